"""Solving model (3), valuing any portfolio, and saying why each technology is in or out."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from .._common import _checks, _text
from ..errors import InputError
from ..interval import Interval
from . import _fill, _optimum
from ._problem import columns, objectives, prepare
from ._settings import Limits, Strategy


@dataclass(frozen=True, eq=False)
class Portfolio:
    """`shares` of the budget for every candidate, and what they yield per USD of support.

    `sir` is the return as an Interval, in kWh; `sir_at` is its point at the strategy's pessimism. `gain` is the
    guaranteed net gain at that pessimism (the paper's "risk", where more is better), in the unit of `saved`.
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


def solve(candidates: pd.DataFrame, strategy: Strategy, limits: Limits, *, method: str = "auto") -> Portfolio:
    """Solve the paper's model (3), with every interval taken at the strategy's pessimism:

        maximise   beta sum_i SIR_i x_i + (1 - beta) v
        such that  v <= sum_i (saved_i - embodied_i) x_i,   sum_i x_i = 1,   sum_i y_i <= h,
                   x_i <= u_i y_i,   y_i payback_i <= cap_i,   x >= 0,   y binary

    `candidates` has a row a technology: `sir_low`, `sir_high` (kWh per USD), `saved_low`, `saved_high`,
    `embodied_low`, `embodied_high` (kg or MJ per USD) and `payback` (years). Ties are broken on the other objective.
    `method="mip"` always runs python-mip; "auto" is exact too, and runs it only when neither filling in order nor
    comparing all corners settles the choice. Raises `InfeasibleError`, with the remedy, if the limits cannot be met.

    >>> from eetportfolio import datasets, study
    >>> case = datasets.load_case()
    >>> solve(study.candidates(case, "ghg"), Strategy(1, 0), study.limits(case, "ghg")).funded.to_dict()
    {'TFL': 0.5, 'CF': 0.5}
    """
    _checks.one_of(method, ("auto", "mip"), "method")
    problem = prepare(candidates, strategy, limits)
    score, tiebreak = problem.scores(problem.sir, problem.gain, problem.weights())
    shares = _optimum.best(score, tiebreak, problem.caps, problem.most, use_solver=method == "mip")
    return valued(problem.labels, problem.restore(problem.values), problem.restore(shares), strategy)


def evaluate(candidates: pd.DataFrame, shares: pd.Series, strategy: Strategy) -> Portfolio:
    """Value given shares, optimal or not: `sum_i SIR_i x_i` and `sum_i (saved_i - embodied_i) x_i`, units as `solve`.

    A technology that `shares` leaves out gets 0.

    >>> from eetportfolio import datasets, study
    >>> candidates = study.candidates(datasets.load_case(), "ghg")
    >>> bool(evaluate(candidates, pd.Series({"CF": 1.0}), Strategy(1, 1)).sir_at == candidates.at["CF", "sir_low"])
    True
    """
    values = columns(candidates)
    return valued(candidates.index, values, budget_shares(shares, candidates.index), strategy)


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


def valued(labels: pd.Index, values: np.ndarray, x: np.ndarray, strategy: Strategy) -> Portfolio:
    """The result for shares `x`. The gain comes from the shares, since `v` is slack when it has no weight."""
    sir, gain = objectives(values, strategy)
    ends = Interval(values[0] @ x, values[1] @ x)
    return Portfolio(pd.Series(x, labels, name="share"), ends, float(sir @ x), float(gain @ x))


def explain(candidates: pd.DataFrame, strategy: Strategy, limits: Limits) -> pd.DataFrame:
    """Why each technology is in or out: its `share`, `sir` and `gain` (as in `solve`), `rank` on the weighted
    objective, and a `reason`.

    >>> from eetportfolio import datasets, study
    >>> case = datasets.load_case()
    >>> explain(study.candidates(case, "ghg"), Strategy(1, 0), study.limits(case, "ghg")).at["TFL", "reason"]
    'In: ranks 1 and fills its 50% share cap'
    """
    problem = prepare(candidates, strategy, limits)
    score, tiebreak = problem.scores(problem.sir, problem.gain, problem.weights())
    caps, eligible, payback = problem.caps, problem.eligible, problem.values[6]
    shares = _optimum.best(score, tiebreak, caps, problem.most)
    ranks = np.argsort(_fill.rank(score, tiebreak)) + 1

    def reason(i: int) -> str:
        if not eligible[i]:
            slow = "never pays back" if np.isinf(payback[i]) else f"pays back in {payback[i]:.3g} years"
            return f"Out: {slow}, and the cap is {problem.payback_cap[i]:.3g}"
        if caps[i] == 0:
            return "Out: its share or market cap is zero"
        if shares[i] == 0 and ranks[i] < ranks[shares > 0].max():
            return f"Out: ranks {ranks[i]}, but its cap is too small to earn one of the {problem.most} places"
        if shares[i] == 0:
            return f"Out: ranks {ranks[i]}, and better ones take the whole budget"
        if shares[i] < caps[i] - _fill.DUST:
            return f"In: ranks {ranks[i]} and takes what is left"
        if problem.market_cap[i] < problem.share_cap[i]:
            return f"In: ranks {ranks[i]} and replaces every installed device"
        return f"In: ranks {ranks[i]} and fills its {_text.percent(caps[i])} share cap"

    reasons = np.array(
        [reason(i) + ("; its gain is negative" if problem.gain[i] < 0 else "") for i in range(len(caps))]
    )
    parts = {"share": shares, "sir": problem.sir, "gain": problem.gain, "rank": ranks, "reason": reasons}
    return pd.DataFrame({name: problem.restore(part) for name, part in parts.items()}, problem.labels)
