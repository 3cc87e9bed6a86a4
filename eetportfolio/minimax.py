"""Young's minimax rule: the portfolio whose worst scenario is best."""

from dataclasses import dataclass
from decimal import ROUND_CEILING, ROUND_FLOOR, Context
from typing import Any

import numpy as np
import pandas as pd

from . import solver
from ._common import _checks, _text
from .errors import InfeasibleError, InputError, Remedy, SolverError
from .portfolio import DUST, clean, fill

__all__ = ["MinimaxPortfolio", "minimax_portfolio"]

_ROUNDING = 1e-12  # of a sum, beside its terms


@dataclass(frozen=True, eq=False)
class MinimaxPortfolio:
    """`weights` by asset; the `worst` and `mean` return; and by scenario, the `outcomes` and the dual `prices`.

    A price is the rise in `worst` if that scenario's returns all rose by one unit. Prices add up to 1, and only a
    scenario that binds has one.
    """

    weights: pd.Series
    worst: float
    mean: float
    outcomes: pd.Series
    prices: pd.Series

    def _repr_html_(self) -> str:
        held = self.weights[self.weights > 0].map(_text.percent).to_frame("weight")
        summary = f"<p>Worst return {_text.rounded(self.worst, 4)}, mean {_text.rounded(self.mean, 4)}</p>"
        return summary + _text.table_html(held)


def minimax_portfolio(returns: Any, *, min_mean: float | None = None, max_share: Any = 1.0) -> MinimaxPortfolio:
    """Maximise `v` subject to `v <= sum_i r_si x_i` in each scenario `s`, `sum_i x_i = 1` and `0 <= x_i <= max_share`.

    `returns` is scenarios by assets, in any one unit, which is also that of `min_mean`, the floor on the mean over
    scenarios. `max_share` is a number or a Series by asset. From Young (1998), Management Science 44:673-683.

    >>> result = minimax_portfolio(pd.DataFrame({"fan": [4, 0], "heater": [0, 4]}, ["hot year", "cold year"]))
    >>> result.weights.tolist(), result.worst
    ([0.5, 0.5], 2.0)
    """
    if not isinstance(returns, pd.DataFrame):
        if _checks.finite(returns, "returns").ndim != 2:
            raise InputError("returns must be a table of scenarios by assets.")
        returns = pd.DataFrame(returns)
    _checks.table(returns, "returns")
    r, assets = _checks.finite(returns, "returns"), returns.columns
    share = _checks.aligned(max_share, assets, "max_share") if np.ndim(max_share) else max_share
    caps = np.broadcast_to(_checks.within(share, "max_share", 0, 1), len(assets))
    floor = None if min_mean is None else _checks.number(min_mean, "min_mean")
    _refuse_if_infeasible(r, caps, floor)
    caps = caps / min(caps.sum(), 1)  # caps of 0.3333333333 are meant to spend the budget
    if floor is not None:
        floor = min(floor, _highest_mean(r, caps))
    weights, worst, prices = _solve(r, caps, floor)
    if np.abs(r @ (clean(weights) - weights)).max() <= 1e-9 * abs(worst):  # a tiny weight on a huge return stays
        weights = clean(weights)
    outcomes = r @ weights
    if abs(outcomes.min() - worst) > 1e-9 * abs(worst):  # large gains and losses cancel, and leave rounding behind
        outcomes[np.abs(outcomes - worst) <= _ROUNDING * (np.abs(r) @ weights)] = worst
    return MinimaxPortfolio(
        pd.Series(weights, assets, name="weight"),
        float(outcomes.min()),
        float(outcomes.mean()),
        pd.Series(outcomes, returns.index, name="outcome"),
        pd.Series(clean(prices), returns.index, name="price"),
    )


def _solve(r: np.ndarray, caps: np.ndarray, floor: float | None) -> tuple[np.ndarray, float, np.ndarray]:
    """The weights, `v` and each scenario's price. The program's columns are the weights, then `v`."""
    scenarios, assets = r.shape
    fixed, senses, rhs = [np.append(np.ones(assets), 0)], ["="], [1.0]
    if floor is not None:
        fixed.append(np.append(r.mean(axis=0), 0))
        senses.append(">=")
        rhs.append(floor)
    # Few scenarios bind, so start from the likely ones and add those that the answer violates.
    batch = max(60, 3 * assets)
    rows = np.argsort(r.mean(axis=1), kind="stable")[:batch]
    while True:
        found = solver.maximize(
            np.append(np.zeros(assets), 1),
            np.vstack([np.column_stack([-r[rows], np.ones(len(rows))]), *fixed]),
            ["<="] * len(rows) + senses,
            np.append(np.zeros(len(rows)), rhs),
            lower=np.append(np.zeros(assets), -np.inf),  # v is free: the best worst case may be a loss
            upper=np.append(caps, np.inf),
        )
        if found.status != "optimal":
            raise SolverError(f"The solver found a feasible minimax problem {found.status}.", status=found.status)
        weights, worst = found.x[:-1], found.value
        slack = r @ weights - worst
        slack[rows] = np.inf
        if (slack >= -_ROUNDING / 100 * (np.abs(r) @ weights)).all():
            prices = np.zeros(scenarios)
            prices[rows] = found.duals[: len(rows)]
            return weights, worst, prices
        rows = np.append(rows, np.argsort(slack, kind="stable")[: min(batch, scenarios - len(rows))])


def _highest_mean(r: np.ndarray, caps: np.ndarray) -> float:
    means = r.mean(axis=0)
    return float(fill(np.argsort(-means), caps) @ means)


def _refuse_if_infeasible(r: np.ndarray, caps: np.ndarray, floor: float | None) -> None:
    """Raise with advice that works as it is printed, so a cap is rounded up and a floor down."""
    causes, remedies = [], []
    if caps.sum() < 1 - DUST:
        cap = float(Context(4, ROUND_CEILING).divide(1, len(caps)))
        causes.append(f"max_share lets the {len(caps)} assets hold only {100 * caps.sum():.10g}% of the budget.")
        remedies.append(Remedy("max_share", cap, f"Raise it to {cap:g} or more, or add assets."))
        caps = np.full(len(caps), cap)
    highest = _highest_mean(r, caps)
    rounding = _ROUNDING * fill(np.argsort(-r.mean(axis=0)), caps) @ np.abs(r).mean(axis=0)
    if floor is not None and floor > highest + rounding:
        lower = float(Context(6, ROUND_FLOOR).create_decimal(repr(highest)))
        opening = "Even then, min_mean" if causes else "min_mean"
        causes.append(f"{opening} is {floor:.15g}, but no portfolio has a mean return above {lower:g} (rounded down).")
        remedies.append(Remedy("min_mean", lower, f"Lower min_mean to {lower:g}."))
    if remedies:
        raise InfeasibleError(
            " ".join(f"{cause} {remedy.words}" for cause, remedy in zip(causes, remedies, strict=True)),
            cause=causes[0],
            conflict=[remedies[0].setting],
            remedies=remedies,
            together=len(remedies) > 1,
        )
