"""One solved strategy with all that is said about it, shared by the dashboard, the explorer and the report."""

from dataclasses import dataclass
from functools import cached_property

import pandas as pd

from .. import appraisal, impacts, portfolio, study
from .._common import _checks, _text
from ..case import Case
from ..portfolio import Limits, Portfolio, Strategy

# The totals of `appraisal.programme` that a reader is shown: each one's words, and how many of it make its unit.
_MONEY = {
    "support": ("Support paid (million USD)", 1e6),
    "administration": ("Administration (million USD)", 1e6),
    "extra_cost": ("Extra cost of the devices (million USD)", 1e6),
    "bill_saving_per_year": ("Household bills saved (million USD a year)", 1e6),
    "avoided_cost": ("Cost of supply avoided (million USD, present value)", 1e6),
    "net_benefit": ("Net benefit to the country (million USD, present value)", 1e6),
    "kwh_per_year": ("Electricity saved (GWh a year)", 1e6),
    "fuel_mj_per_year": ("Other fuels saved (TJ a year)", 1e6),
    "peak_kw": ("Peak demand saved (MW)", 1e3),
    "tonnes": ("CO2e abated over the devices' lives (million tonnes)", 1e6),
    "support_per_tonne": ("Support for each tonne (USD)", 1),
    "cost_per_tonne": ("Net cost of each tonne (USD)", 1),
}
_PHYSICAL, _ECONOMIC = ("electricity", "energy", "ghg"), ("value_added", "jobs")


@dataclass(frozen=True, eq=False)
class Decision:
    """`table` joins `portfolio.explain` and `study.devices`, with each technology's full `name`.

    All else is worked out when it is first asked for, and then kept.
    """

    case: Case
    formulation: str
    strategy: Strategy
    candidates: pd.DataFrame
    limits: Limits
    result: Portfolio
    table: pd.DataFrame

    @property
    def gain_unit(self) -> str:
        return study.formulation_of(self.formulation).gain_unit

    @cached_property
    def funded(self) -> pd.DataFrame:
        """The rows of `table` that get a share, in the sheet's order."""
        return self.table[self.table["share"] > 0]

    @cached_property
    def headline(self) -> str:
        funded = self.funded.sort_values("rank")
        return "Fund " + ", ".join(
            f"{name} {_text.percent(x)}" for name, x in zip(funded["name"], funded["share"], strict=True)
        )

    @cached_property
    def programme(self) -> pd.Series:
        """`appraisal.programme`: the totals in USD, kWh and tonnes. NaN where a price is not set."""
        return appraisal.programme(self.case, self.result.shares, self.strategy)

    @cached_property
    def account(self) -> pd.DataFrame | None:
        """`impacts.balanced`, or None if the case lacks something that it needs, such as a tariff."""
        if impacts.lacks(self.case):
            return None
        return impacts.balanced(self.case, self.result.shares, self.strategy)

    @cached_property
    def rules(self) -> pd.DataFrame:
        """`portfolio.explain(about="rules")`. It has no rows if there is no rule, least share, scenario or budget."""
        return portfolio.explain(self.candidates, self.strategy, self.limits, about="rules")

    @cached_property
    def caveats(self) -> list[str]:
        """What the case leaves unknown, whatever is funded."""
        return study.caveats(self.case)

    def money(self) -> pd.DataFrame:
        """`programme` in words and readable units. What is unknown is left out, and the note says what it needs."""
        rows = {}
        for name, (words, size) in _MONEY.items():
            value = self.programme[name]
            unused = name in ("administration", "fuel_mj_per_year") and value == 0
            if pd.notna(value) and not unused:
                rows[words] = value / size
        table = pd.DataFrame({"in all": rows}).rename_axis("the programme")
        return self.case.noted(table, self.money_lacks())

    def money_lacks(self) -> str:
        """Sentences on the money that cannot be worked out, and the setting that each needs; "" if there is none."""
        assumed, lacking = self.case.assumptions, []
        if pd.isna(self.programme["bill_saving"]):
            price = "tariff, the retail price of a kWh" if assumed.tariff is None else "fuel_prices"
            lacking.append(f"Bill savings need the setting {price}.")
        if pd.isna(self.programme["net_benefit"]):
            price = "avoided_cost, the cost of supplying a kWh" if assumed.avoided_cost is None else "fuel_prices"
            lacking.append(f"The net benefit and the net cost of a tonne need the setting {price}.")
        return " ".join(lacking)

    def impacts(self) -> pd.DataFrame:
        """The programme's effect over the devices' lives, on the case's counterfactual, with a note on how to read it.

        Value added and jobs are those of the balanced account. Without one they are gross, and named so: the net of
        `impacts.e3s` counts one side of the account, and is never shown here.
        """
        physical = self._e3s(self.case)
        rows = {_named(name): physical.at[name, "net"] for name in _PHYSICAL if name in physical.index}
        if self.account is None:
            gross, note = self._gross()
            rows |= gross
        else:
            rows[_named("ghg", " added by respending")] = self.account.at["respending", "ghg"]
            for name in _ECONOMIC:
                if name in self.account:
                    rows[_named(name, ", net")] = self.account.at["total", name]
            note = (
                "Net figures follow every dollar: the extra price of the devices, the energy not sold, and households "
                "spending what is left."
            )
        if "jobs" not in physical.index:
            note += " The economy has no account of jobs."
        table = pd.DataFrame({"change": rows}).rename_axis("over the devices' lives")
        return self.case.noted(table, note)

    def _e3s(self, case: Case) -> pd.DataFrame:
        scope = case.assumptions.scope
        return impacts.e3s(case, self.result.shares, self.strategy, scopes=[scope], matched=True).droplevel("scope")

    def _gross(self) -> tuple[dict[str, float], str]:
        """The value added and jobs that making the devices sustains, and a note on what they leave out."""
        case, making = self.case, "the devices' materials"
        if case.assumptions.assembly_sector in case.economy.sectors:
            case, making = case.assuming(assembly=True), "the devices' materials and assembly"
        made = self._e3s(case)["bat"]
        rows = {_named(name, " in making the devices, gross"): made[name] for name in _ECONOMIC if name in made.index}
        note = f"Gross figures count {making} alone, and are not the programme's net effect. " if rows else ""
        note += (
            f"{impacts.lacks(case)} It would add the energy not sold and households' spending of their lower bills, "
            "and give the net effect."
        )
        return rows, note

    def reasons(self) -> pd.DataFrame:
        """Why each technology is in or out, best first, with the funded ones on top."""
        ranked = self.table.assign(out=self.table["share"] == 0).sort_values(["out", "rank"])
        return pd.DataFrame({"technology": ranked["name"], "why": ranked["reason"]}).reset_index(drop=True)

    def binding(self) -> list[str]:
        """A sentence for each rule, scenario, least share or budget of uncertainty that holds the portfolio back."""
        strategy, limits = self.strategy, self.limits
        hedged = strategy.scenarios is not None or strategy.uncertainty_budget is not None
        if not (hedged or limits.rules or limits.min_share):
            return []
        sentences = []
        for name, row in self.rules[self.rules["binds"]].iterrows():
            what = f"The {row['kind']}"
            if row["kind"] == "scenario":
                what = f"The scenario {name!r}"
            elif row["kind"].startswith("rule"):
                what = f"The rule {name!r}"
            if row["cost"] > 0:
                sentences.append(f"{what} binds: without it the score would be {_text.rounded(row['cost'])} higher.")
            elif row["cost"] == 0:
                sentences.append(f"{what} is met exactly, but dropping it alone would gain nothing.")
            else:
                sentences.append(f"{what} binds, and cannot be dropped alone.")
        return sentences

    def cautions(self) -> list[str]:
        """What a reader must know about the funded technologies."""
        funded = self.funded
        unchecked = "The installed stock is unknown, so the count is unchecked", funded["installed"].isna()
        if "market_unknown" in funded:
            unchecked = "Yearly sales are unknown, so they do not cap the count", funded["market_unknown"]
        losses = {
            "ghg": "The device may add more emissions than it ever saves",
            "energy": "The device may take more energy than it ever saves",
            "peak": "The device may add to the peak",
            "jobs": "The device may cost more jobs than it sustains",
            "benefit": "The device may cost the country more than it saves",
        }
        doubts = [
            ("More devices are funded than are installed", funded["exceeds_stock"]),
            unchecked,
            (f"{losses[self.formulation]} (negative gain)", funded["gain"] < 0),
        ]
        return [f"{doubt}: {_checks.listing(funded['name'][which])}." for doubt, which in doubts if which.any()]


def _named(indicator: str, more: str = "") -> str:
    name, unit, _ = impacts.INDICATORS[indicator]
    return f"{name}{more} ({unit})"


def decide(case: Case, formulation: str, strategy: Strategy) -> Decision:
    """Solve, explain and count."""
    candidates, limits = study.model(case, formulation)
    explained = portfolio.explain(candidates, strategy, limits)
    result = portfolio.evaluate(candidates, explained["share"], strategy)
    table = pd.concat([case.names, explained, study.devices(case, result.shares, strategy)], axis=1)
    return Decision(case, formulation, strategy, candidates, limits, result, table)
