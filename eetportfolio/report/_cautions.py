"""What a reader must know before acting on a decision, the gravest first."""

import numpy as np
import pandas as pd

from .. import lca, study
from .._common._checks import listing
from .._common._text import rounded
from ..display import Decision
from ._doubt import Doubt


def cautions(decision: Decision, doubt: Doubt, assessed: pd.DataFrame, tests: pd.DataFrame | None) -> list[str]:
    """Sentences on the funded technologies and on how they were chosen."""
    names, totals, found = decision.funded["name"], decision.programme, []

    def say(sentence: str, which: pd.Series) -> None:
        if len(chosen := names[which[names.index]]):
            found.append(f"{sentence}: {listing(chosen, 4)}.")

    if doubt.no_choice:
        found.append(
            "The limits leave no choice: this is the only portfolio that they allow, whatever the figures. Add "
            "technologies, or loosen the limits, to compare anything."
        )
    else:
        say("Funded because the limits allow no portfolio without it", names.index.to_series().isin(doubt.forced))
    say("Funded, but never repays its GHG within its life", ~assessed["repays_ghg"])
    if tests is not None:
        say("Funded, but costs the country more than it saves (total resource test)", tests["total_resource"] < 1)
        say(
            "Buyers lose money even with the support, so few may take it up (participant test)",
            tests["participant"] < 1,
        )
    found += decision.cautions()
    unsure = doubt.simulated["selected"] < 0.5
    say("A close call, funded in under half of the random draws of the inputs", unsure)
    if _gain_has_no_say(decision, doubt):
        aim = study.formulation_of(decision.formulation).title.lower()
        found.append(
            f"Return all but decides the choice, since the figures for {aim} are small in their unit. To choose for "
            f"{aim}, use --solution 3, or --scaled for an even balance."
        )
    found += _low_savings(decision, assessed)
    if totals["support"] > 1.001 * totals["extra_cost"] > 0:
        found.append(
            f"Support is {rounded(totals['support'] / totals['extra_cost'], 2)} times the extra cost of the efficient "
            "devices, so less might persuade the same buyers."
        )
    return found


def _gain_has_no_say(decision: Decision, doubt: Doubt) -> bool:
    """Whether a raw weight that looks like a balance gives the gain under 5% of the score, where that matters."""
    weight, result = decision.strategy.return_weight, decision.result
    trade_off = doubt.frontiers.get(decision.formulation)
    if decision.strategy.scaled or weight == 1 or trade_off is None or len(trade_off.points) == 1:
        return False
    forgone = trade_off.points["gain"].iloc[0] - result.gain
    return forgone > 1e-6 * abs(result.gain) and (1 - weight) * abs(result.gain) < 0.05 * weight * abs(result.sir_at)


def _low_savings(decision: Decision, assessed: pd.DataFrame) -> list[str]:
    """The tonnes if every saving is at the unfavourable end of its range, and whose range matters most."""
    avoided = decision.table["devices"] * assessed["avoided_ghg_kg_per_year"] * assessed["life_years"] / 1000
    band, central = lca.saving_band(decision.case), decision.programme["tonnes"]
    lost = avoided - np.minimum(avoided * band.low, avoided * band.high)
    if central <= 0 or lost.sum() < 0.005 * central:
        return []
    name = decision.case.names[lost.idxmax()]
    return [
        f"Savings are central estimates. With each at the low end of its range, {lost.sum() / central:.0%} of the "
        f"tonnes are lost. The largest doubt is the saving of {name!r}."
    ]
