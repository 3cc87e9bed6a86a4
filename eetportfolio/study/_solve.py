"""A case solved: for one strategy, or for the paper's 14 solutions."""

import math
from collections.abc import Iterator
from dataclasses import replace

import pandas as pd

from .. import portfolio
from ..case import Case
from ..errors import InfeasibleError, Remedy
from ..portfolio import SOLUTIONS, Portfolio, Strategy
from ._candidates import candidates
from ._gains import FORMULATIONS
from ._limits import devices, limits_for, model

Failures = dict[tuple[str, int], InfeasibleError]


def solve(case: Case, formulation: str, strategy: Strategy) -> Portfolio:
    """`portfolio.solve` on a case's own `candidates` and `limits`, with the units given there.

    >>> from eetportfolio import datasets
    >>> solve(datasets.load_case(), "ghg", Strategy(0.5, 0)).funded.to_dict()
    {'TFL': 0.5, 'CF': 0.5}
    """
    table, bounds = model(case, formulation)
    return portfolio.solve(table, strategy, bounds)


def solve_all(case: Case, *, scaled: bool = False) -> pd.DataFrame:
    """The seven solutions of both formulations, with a row for each funded technology.

    Columns: `formulation`, `solution`, `return_weight`, `pessimism`, `technology`, `name`, `share` (0 to 1), `devices`,
    `exceeds_stock`, and the portfolio's `sir_low` and `sir_high` (kWh per USD), `gain`, `gain_unit` and
    `counterfactual`. A case with `programme_years` also has `market_unknown`, as in `devices`. Raises
    `InfeasibleError`, naming the solutions, if any cannot be solved.

    >>> from eetportfolio import datasets
    >>> solve_all(datasets.load_case()).query("formulation == 'ghg' and solution == 2")["technology"].tolist()
    ['TFL', 'CF']
    """
    table, failures = solve_outcomes(case, scaled=scaled)
    if failures:
        raise _as_one(case, failures)
    return table


def solve_feasible(case: Case, *, scaled: bool = False) -> tuple[pd.DataFrame, str]:
    """The rows of `solve_all` that can be solved, and why the others cannot ("" if there are none)."""
    table, failures = solve_outcomes(case, scaled=scaled)
    return table, _in_words(case, failures)


def solve_outcomes(case: Case, *, scaled: bool = False) -> tuple[pd.DataFrame, Failures]:
    """The rows of `solve_all` that can be solved, and the error of each other one, by formulation and number."""
    parts: list[pd.DataFrame] = []
    failures: Failures = {}
    for formulation in FORMULATIONS:
        for number, outcome in _outcomes(case, formulation, scaled):
            if isinstance(outcome, InfeasibleError):
                failures[formulation, number] = outcome
            else:
                parts.append(_rows(case, formulation, number, outcome))
    return pd.concat(parts, ignore_index=True) if parts else pd.DataFrame(), failures


def _as_one(case: Case, failures: Failures) -> InfeasibleError:
    """One error for several solutions, whose remedies mend them all."""
    offers: dict[tuple[str, str | None], list[Remedy]] = {}
    for error in failures.values():
        for remedy in error.remedies:
            offers.setdefault((remedy.setting, remedy.rule), []).append(remedy)
    # A change will do alone only if every failure offers it alone. Otherwise it takes all the changes together.
    alone = [same for same in offers.values() if len(same) == len(failures)]
    if any(error.together for error in failures.values()):
        alone = []
    first = next(iter(failures.values()))
    return InfeasibleError(
        _in_words(case, failures),
        cause=first.cause,
        conflict=first.conflict,
        remedies=[max(same, key=_looseness) for same in alone or offers.values()],
        together=not alone and len(offers) > 1,
    )


def _looseness(remedy: Remedy) -> float:
    if remedy.value is None:  # the limit is dropped
        return math.inf
    return -remedy.value if remedy.setting in ("budget", "min_share", "at_least") else remedy.value


def _in_words(case: Case, failures: Failures) -> str:
    """A line for each different message, after the solutions that it is about."""
    solutions: dict[str, dict[str, list[str]]] = {}
    blames_own_cap = False
    for (formulation, number), error in failures.items():
        solutions.setdefault(str(error), {}).setdefault(formulation, []).append(str(number))
        if getattr(case.assumptions, FORMULATIONS[formulation].cap) is None:
            blames_own_cap |= any(remedy.setting == "max_payback" for remedy in error.remedies)
    lines = []
    for message, by_formulation in solutions.items():
        which = [f"{name} solution {', '.join(numbers)}" for name, numbers in by_formulation.items()]
        lines.append(f"{' and '.join(which)}: {message}")
    if blames_own_cap:
        lines.append(
            "Unless epbt_cap and gpbt_cap (--payback-cap) set it, the cap is this sheet's mean to its longest."
        )
    return "\n".join(lines)


def _outcomes(case: Case, formulation: str, scaled: bool) -> Iterator[tuple[int, Portfolio | InfeasibleError]]:
    table = candidates(case, formulation)
    for number, strategy in SOLUTIONS.items():
        try:
            bounds = limits_for(case, formulation, table["payback"])
            yield number, portfolio.solve(table, replace(strategy, scaled=scaled), bounds)
        except InfeasibleError as error:
            yield number, error


def _rows(case: Case, formulation: str, number: int, result: Portfolio) -> pd.DataFrame:
    strategy, funded = SOLUTIONS[number], result.shares.to_numpy() > 0
    bought = devices(case, result.shares, strategy)
    rows = pd.DataFrame(
        {
            "formulation": formulation,
            "solution": number,
            "return_weight": float(strategy.return_weight),
            "pessimism": float(strategy.indices.sir),
            "technology": result.shares.index[funded],
            "name": case.names.to_numpy()[funded],
            "share": result.shares.to_numpy()[funded],
            "devices": bought["devices"].to_numpy()[funded],
            "exceeds_stock": bought["exceeds_stock"].to_numpy()[funded],
            "sir_low": result.sir.low,
            "sir_high": result.sir.high,
            "gain": result.gain,
            "gain_unit": FORMULATIONS[formulation].gain_unit,
            "counterfactual": case.assumptions.counterfactual,
        }
    )
    if "market_unknown" in bought:
        rows["market_unknown"] = bought["market_unknown"].to_numpy()[funded]
    return rows
