"""Everything that the workbook and the brief say, computed once."""

from dataclasses import dataclass
from importlib.metadata import version

import pandas as pd

from .. import __version__, datasets, diagnostics, lca, robustness, study
from .._common import _checks
from ..case import Case
from ..display import Decision, decide, keywords, script
from ..portfolio import Strategy

WORKBOOK, BRIEF = "results.xlsx", "brief.html"
MAX_STORED_SECTORS = 500  # a larger table would make the workbook slow to write and to open
MAX_REGRET_TECHNOLOGIES = 30


@dataclass(frozen=True, eq=False)
class Findings:
    decision: Decision
    solutions: pd.DataFrame
    assessed: pd.DataFrame
    acceptability: pd.DataFrame
    regret: tuple[robustness.RegretPortfolio, robustness.RegretPortfolio] | None  # the recommendation's, and the least
    cautions: list[str]
    draws: int
    provenance: pd.Series
    code: str


def gather(case: Case, formulation: str, strategy: Strategy, draws: int, seed: int) -> Findings:
    """Solve the case every way that a report needs."""
    decision = decide(case, formulation, strategy)
    model = (decision.candidates, strategy, decision.limits)
    acceptability = robustness.acceptability(*model, draws=draws, seed=seed)
    solutions, failures = study.solve_outcomes(case, scaled=strategy.scaled)
    assessed, checks = lca.assess(case), diagnostics.check_economy(case.economy)
    regret = None
    if len(case.technologies) <= MAX_REGRET_TECHNOLOGIES:
        own = robustness.max_regret(decision.candidates, decision.result.shares, strategy, decision.limits)
        regret = own, robustness.minimax_regret(*model)
    cautions = [*decision.cautions(), *checks["detail"][checks["result"] == "warning"]]
    if failures:
        cautions.append(" ".join(datasets.advice(case).split()))
    if (unpaid := ~assessed["repays_ghg"] & (decision.result.shares > 0)).any():
        cautions.insert(0, f"Funded, but never repays its GHG within its life: {_checks.listing(case.names[unpaid])}.")
    economy = "" if len(case.economy.sectors) <= MAX_STORED_SECTORS else ", economy='path/to/the/economy'"
    settings = keywords({"formulation": formulation, "strategy": strategy, "draws": draws, "seed": seed})
    code = script(
        f"case = datasets.open_case({WORKBOOK!r}{economy})",
        f"report.write(case, 'repeated', {settings})",
    )
    provenance = {
        "method": "Singh, Henriques & Martins (2019), doi:10.5278/ijsepm.2408",
        "economy": repr(case.economy),
        "economy's source": case.economy.source or "not stated",
        "technologies": _sheet_source(case),
        "eetportfolio": __version__,
    } | {name: version(name) for name in ("mip", "numpy", "pandas")}
    return Findings(
        decision,
        solutions,
        assessed,
        acceptability,
        regret,
        cautions,
        draws,
        pd.Series(provenance, name="value").rename_axis("item"),
        code,
    )


def _sheet_source(case: Case) -> str:
    if case.technologies.equals(datasets.load_case().technologies):
        return (
            "The sheet shipped with eetportfolio, built for teaching from open Indian sources and proxies. "
            "The computer, washing machine, water heater and pump rest largely on assumed figures."
        )
    return "Supplied by the author of this report."
