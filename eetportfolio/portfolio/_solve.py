"""Solving model (3), and valuing any portfolio."""

import pandas as pd

from .._common import _checks
from ._optimum import Optimiser
from ._problem import prepare
from ._result import Portfolio, budget_shares, valued
from ._settings import Limits, Strategy

_NO_LIMITS = Limits(1, 1, None)


def solve(candidates: pd.DataFrame, strategy: Strategy, limits: Limits, *, method: str = "auto") -> Portfolio:
    """Solve the paper's model (3), with every interval taken at the strategy's pessimism:

        maximise   beta sum_i SIR_i x_i + (1 - beta) v
        such that  v <= sum_i (saved_i - embodied_i) x_i,   sum_i x_i = 1,   sum_i y_i <= h,
                   x_i <= u_i y_i,   y_i payback_i <= cap_i,   x >= 0,   y binary

    `program` writes it out, with the rows for a least share, rules, scenarios and a budget of uncertainty.

    `candidates` has a row a technology: `sir_low`, `sir_high` (kWh per USD), `saved_low`, `saved_high`,
    `embodied_low`, `embodied_high` (kg or MJ per USD) and `payback` (years). Ties are broken on the other objective.
    `method="mip"` always solves that program; "auto" is exact too, and solves it unless a shortcut settles the choice.
    Raises `InfeasibleError`, with what conflicts and the remedy, if the limits cannot be met.

    >>> from eetportfolio import datasets, study
    >>> case = datasets.load_case()
    >>> solve(study.candidates(case, "ghg"), Strategy(1, 0), study.limits(case, "ghg")).funded.to_dict()
    {'TFL': 0.5, 'CF': 0.5}
    """
    _checks.one_of(method, ("auto", "mip"), "method")
    optimiser = Optimiser(prepare(candidates, strategy, limits), shortcuts=method == "auto")
    return valued(optimiser.problem, optimiser.best(*optimiser.weights))


def evaluate(candidates: pd.DataFrame, shares: pd.Series, strategy: Strategy) -> Portfolio:
    """Value given shares, optimal or not: `sum_i SIR_i x_i` and the largest `v` that they allow, units as `solve`.

    A technology that `shares` leaves out gets 0.

    >>> from eetportfolio import datasets, study
    >>> candidates = study.candidates(datasets.load_case(), "ghg")
    >>> bool(evaluate(candidates, pd.Series({"CF": 1.0}), Strategy(1, 1)).sir_at == candidates.at["CF", "sir_low"])
    True
    """
    problem = prepare(candidates, strategy, _NO_LIMITS)
    return valued(problem, budget_shares(shares, problem.labels)[problem.order])
