"""One solved strategy with all that is said about it, shared by the dashboard, the explorer and the report."""

from dataclasses import dataclass
from functools import cached_property

import pandas as pd

from .. import impacts, portfolio, study
from .._common import _checks, _text
from ..case import Case
from ..portfolio import Limits, Portfolio, Strategy


@dataclass(frozen=True, eq=False)
class Decision:
    """`table` joins `portfolio.explain` and `study.devices`, with each technology's full `name`."""

    case: Case
    formulation: str
    strategy: Strategy
    candidates: pd.DataFrame
    limits: Limits
    result: Portfolio
    table: pd.DataFrame

    @property
    def gain_unit(self) -> str:
        return study.FORMULATIONS[self.formulation].gain_unit

    @cached_property
    def funded(self) -> pd.DataFrame:
        """The rows of `table` that get a share, in the sheet's order."""
        return self.table[self.table["share"] > 0]

    @cached_property
    def e3s(self) -> pd.DataFrame:
        """`impacts.e3s` at the case's own scope."""
        return impacts.e3s(self.case, self.result.shares, self.strategy, scopes=[self.case.assumptions.scope])

    @cached_property
    def headline(self) -> str:
        funded = self.funded.sort_values("rank")
        return "Fund " + ", ".join(
            f"{name} {_text.percent(x)}" for name, x in zip(funded["name"], funded["share"], strict=True)
        )

    def impacts(self) -> pd.DataFrame:
        """`e3s` by full name and unit."""
        names = ["{} ({})".format(*impacts.INDICATORS[name]) for _, name in self.e3s.index]
        return self.e3s.drop(columns="unit").set_axis(pd.Index(names, name="over the devices' lives"))

    def reasons(self) -> pd.DataFrame:
        """Why each technology is in or out, best first, with the funded ones on top."""
        ranked = self.table.assign(out=self.table["share"] == 0).sort_values(["out", "rank"])
        return pd.DataFrame({"technology": ranked["name"], "why": ranked["reason"]}).reset_index(drop=True)

    def cautions(self) -> list[str]:
        """What a reader must know about the funded technologies."""
        funded = self.funded
        doubts = {
            "More devices are funded than are installed": funded["exceeds_stock"],
            "The installed stock is unknown, so the count is unchecked": funded["installed"].isna(),
            "Making the device may cost more than it ever saves (negative gain)": funded["gain"] < 0,
        }
        return [f"{doubt}: {_checks.listing(funded['name'][which])}." for doubt, which in doubts.items() if which.any()]


def decide(case: Case, formulation: str, strategy: Strategy) -> Decision:
    """Solve, explain and count."""
    candidates, limits = study.model(case, formulation)
    explained = portfolio.explain(candidates, strategy, limits)
    result = portfolio.evaluate(candidates, explained["share"], strategy)
    table = pd.concat([case.names, explained, study.devices(case, result.shares, strategy)], axis=1)
    return Decision(case, formulation, strategy, candidates, limits, result, table)
