"""A portfolio, and what it yields."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from .._common import _checks, _text
from ..errors import InputError
from ..interval import Interval
from ._problem import Problem


@dataclass(frozen=True, eq=False)
class Portfolio:
    """`shares` of the budget for every candidate, and what they yield per USD of support.

    `sir` is the return as an Interval, in kWh; `sir_at` is its point at the strategy's pessimism. `gain` is the
    guaranteed net gain (the paper's "risk", where more is better), in the unit of `saved`: at that pessimism, or in the
    strategy's worst scenario, or under its budget of uncertainty.
    """

    shares: pd.Series
    sir: Interval
    sir_at: float
    gain: float

    @property
    def funded(self) -> pd.Series:
        """The shares above zero."""
        return self.shares[self.shares > 0]

    def _repr_html_(self) -> str:
        low, high, gain = map(_text.rounded, (self.sir.low, self.sir.high, self.gain))
        table = _text.table_html(self.funded.map(_text.percent).to_frame("share of budget"))
        return f"<p>Return (SIR) {low} to {high} and gain {gain}, per USD of support</p>{table}"


def valued(problem: Problem, x: np.ndarray) -> Portfolio:
    """The result for shares `x`. The gain comes from the shares, since `v` is slack when it has no weight."""
    shares = pd.Series(problem.restore(x), problem.labels, name="share")
    ends = Interval(problem.values[0] @ x, problem.values[1] @ x)
    return Portfolio(shares, ends, float(problem.sir @ x), problem.gain_of(x))


def budget_shares(shares: pd.Series, labels: pd.Index) -> np.ndarray:
    """Shares that spend the whole budget, as an array over all the technologies."""
    x = spread_over(shares, labels, "shares", 1)
    if abs(x.sum() - 1) > 1e-6:
        raise InputError(f"shares must add up to 1, but add up to {x.sum():g}.")
    return x


def spread_over(values: pd.Series, labels: pd.Index, what: str, highest: float = np.inf) -> np.ndarray:
    """Amounts for some technologies as an array over all of them."""
    if not isinstance(values, pd.Series):
        raise InputError(f"{what} must be a Series by technology, not {type(values).__name__}.")
    _checks.unique(values.index, what)
    if not values.index.equals(labels) and len(unknown := values.index.difference(labels)):
        raise InputError(f"{what}: unknown technology {_checks.listing(unknown)}.")
    return _checks.within(values.reindex(labels, fill_value=0.0), what, 0, highest)
