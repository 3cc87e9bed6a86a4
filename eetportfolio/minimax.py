"""Young's minimax rule: the portfolio whose worst scenario is best."""

from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from . import solver
from ._common import _checks, _text
from .errors import InfeasibleError, InputError, SolverError
from .portfolio import DUST, clean, fill

__all__ = ["MinimaxPortfolio", "minimax_portfolio"]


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
    if caps.sum() < 1 - DUST:
        raise InfeasibleError(
            f"max_share lets the {len(assets)} assets hold only {_text.percent(caps.sum())} of the budget. "
            f"Raise it to {1 / len(assets):.4g} or more, or add assets."
        )
    # Weights add up to 1, so shifting and scaling all returns alike leaves the answer as it is. The level of the best
    # asset's worst scenario is where the optimum lies or starts.
    level = r.min(axis=0).max()
    size = float(solver.magnitude(r - level))
    scaled = (r - level) / size
    fixed, senses, rhs = [np.append(np.ones(len(assets)), 0)], ["="], [1.0]
    if min_mean is not None:
        floor, means = _checks.number(min_mean, "min_mean"), r.mean(axis=0)
        reachable = float(fill(np.argsort(-means), caps) @ means)
        if floor > reachable + 1e-12 * size:
            raise InfeasibleError(
                f"min_mean is {floor:g}, but no portfolio has a mean return above {reachable:g}. Lower "
                "min_mean to that."
            )
        fixed, senses = [*fixed, np.append(scaled.mean(axis=0), 0)], [*senses, ">="]
        rhs.append((min(floor, reachable) - level) / size)
    # Few scenarios bind, so start from the likely ones and add those that the answer violates.
    batch = max(60, 3 * len(assets))
    rows = np.argsort(scaled.mean(axis=1), kind="stable")[:batch]
    while True:
        found = solver.maximize(
            np.append(np.zeros(len(assets)), 1),
            np.vstack([np.column_stack([-scaled[rows], np.ones(len(rows))]), *fixed]),
            ["<="] * len(rows) + senses,
            np.append(np.zeros(len(rows)), rhs),
            lower=np.append(np.zeros(len(assets)), -np.inf),  # v is free: the best worst case may be a loss
            upper=np.append(caps, np.inf),
        )
        if found.status != "optimal":
            raise SolverError(f"CBC found a feasible minimax problem {found.status}. Check for extreme magnitudes.")
        slack = scaled @ found.x[:-1] - found.x[-1]
        slack[rows] = np.inf
        if slack.min() > -1e-12:
            break
        rows = np.append(rows, np.argsort(slack, kind="stable")[: min(batch, len(r) - len(rows))])
    weights, prices = clean(found.x[:-1]), np.zeros(len(r))
    prices[rows] = clean(found.duals[: len(rows)])
    outcomes = r @ weights
    return MinimaxPortfolio(
        pd.Series(weights, assets, name="weight"),
        float(outcomes.min()),
        float(outcomes.mean()),
        pd.Series(outcomes, returns.index, name="outcome"),
        pd.Series(prices, returns.index, name="price"),
    )
