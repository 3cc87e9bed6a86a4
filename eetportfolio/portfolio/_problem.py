"""Candidates, a strategy and limits, checked and reduced to the plain arrays of model (3)."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from .._common import _checks, _text
from ..errors import InfeasibleError, InputError, Remedy
from ..interval import Interval, between
from . import _fill, _optimum
from ._settings import Limits, Strategy

COLUMNS = ["sir_low", "sir_high", "saved_low", "saved_high", "embodied_low", "embodied_high", "payback"]


def columns(candidates: pd.DataFrame) -> np.ndarray:
    """The seven `COLUMNS` as rows of an array. Only a payback may be infinite: that of a device that saves nothing."""
    _checks.table(candidates, "candidates", COLUMNS)
    _checks.whole(len(candidates), "The number of technologies", 1, _checks.MAX_TECHNOLOGIES)
    frame = candidates if candidates.columns.tolist() == COLUMNS else candidates[COLUMNS]
    values = _checks.floats(frame, "candidates").T
    if not np.isfinite(values[:6]).all():
        _checks.finite(frame[COLUMNS[:6]], "candidates")
    if not (values[6] >= 0).all():
        _checks.within(frame[["payback"]].replace(np.inf, 0), "candidates: payback")
    for row, item in np.argwhere(values[0:6:2] > values[1:6:2])[:1]:
        raise InputError(
            f"candidates: {_checks.listing(frame.index[[item]])} has an interval with swapped ends: {COLUMNS[2 * row]} "
            f"{values[2 * row, item]:g} is above {COLUMNS[2 * row + 1]} {values[2 * row + 1, item]:g}."
        )
    return values


def objectives(values: np.ndarray, strategy: Strategy) -> tuple[np.ndarray, np.ndarray]:
    """Each technology's return and gain at the strategy's pessimism."""
    sir_low, sir_high, saved_low, saved_high, embodied_low, embodied_high, _ = values
    p = strategy.indices
    return between(sir_high, sir_low, p.sir), between(saved_high - embodied_low, saved_low - embodied_high, p.gain)


@dataclass(frozen=True, eq=False)
class Problem:
    """Arrays run over `names`, which are sorted, so that no result depends on the order of the caller's rows."""

    labels: pd.Index
    order: np.ndarray
    values: np.ndarray
    strategy: Strategy
    sir: np.ndarray
    gain: np.ndarray
    payback_cap: np.ndarray
    share_cap: np.ndarray
    market_cap: np.ndarray
    most: int

    @property
    def names(self) -> pd.Index:
        return self.labels[self.order]

    @property
    def eligible(self) -> np.ndarray:
        return self.values[6] <= self.payback_cap * (1 + 1e-12)  # a mean of equal paybacks may round below them

    @property
    def caps(self) -> np.ndarray:
        """The most that each technology can get, under every limit but the count."""
        caps = np.minimum(self.share_cap, self.market_cap)
        return np.where(self.eligible & (caps > _fill.DUST), caps, 0.0)

    def restore(self, values: np.ndarray) -> np.ndarray:
        """Values by technology (the last axis) back in the caller's order."""
        return values[..., np.argsort(self.order)]

    def weights(self) -> tuple[float, float]:
        """What multiplies return and gain in the objective."""
        beta = self.strategy.return_weight
        ranges = self.payoff_ranges() if self.strategy.scaled else (1.0, 1.0)
        return beta / ranges[0], (1 - beta) / ranges[1]

    def payoff_ranges(self) -> tuple[float, float]:
        """How far each objective moves between its own optimum and the other's."""
        for_sir = _optimum.best(self.sir, self.gain, self.caps, self.most)
        for_gain = _optimum.best(self.gain, self.sir, self.caps, self.most)
        ranges = np.array([self.sir @ (for_sir - for_gain), self.gain @ (for_gain - for_sir)])
        sizes = np.array([abs(self.sir @ for_sir), abs(self.gain @ for_gain)])
        if (ranges <= 1e-12 * sizes).any():  # no conflict, so no range: the optima themselves remove the units
            ranges = np.where(sizes > 0, sizes, 1.0)
        return float(ranges[0]), float(ranges[1])

    def scores(self, sir: np.ndarray, gain: np.ndarray, weights: tuple[float, float]) -> tuple[np.ndarray, np.ndarray]:
        """The weighted objective, and the one that breaks its ties."""
        return weights[0] * sir + weights[1] * gain, (gain if weights[0] else sir)


def prepare(candidates: pd.DataFrame, strategy: Strategy, limits: Limits, *, feasible: bool = True) -> Problem:
    """Check everything, and unless `feasible` is off, that some portfolio meets the limits."""
    _checks.kind(strategy, Strategy, "strategy", "a portfolio.Strategy")
    _checks.kind(limits, Limits, "limits", "a portfolio.Limits")
    values, labels, p = columns(candidates), candidates.index, strategy.indices
    order = np.argsort([str(label) for label in labels.tolist()], kind="stable")

    def by_technology(value: Any, what: str) -> Any:
        return _checks.aligned(value, labels, what).to_numpy(float)[order] if isinstance(value, pd.Series) else value

    def at(limit: Interval, pessimism: Any, what: str) -> np.ndarray:
        ends = by_technology(limit.high, what), by_technology(limit.low, what)
        return between(*ends, by_technology(pessimism, f"pessimism on {what}")) + np.zeros(len(labels))

    unlimited = np.full(len(labels), np.inf)
    market_cap = unlimited
    if limits.market_share is not None:
        if len(unknown := limits.market_share.low.index.difference(labels)):
            raise InputError(f"market_share: the labels do not match: unexpected {_checks.listing(unknown)}.")
        market = limits.market_share.at(p.sir, favourable="low")
        market_cap = market.reindex(labels, fill_value=np.inf).to_numpy(float)[order]
    values = values[:, order]
    problem = Problem(
        labels,
        order,
        values,
        strategy,
        *objectives(values, strategy),
        unlimited if limits.max_payback is None else at(limits.max_payback, p.payback, "max_payback"),
        at(limits.max_share, p.share, "max_share"),
        market_cap,
        min(
            len(labels), math.floor(between(limits.max_technologies.high, limits.max_technologies.low, p.count) + 1e-9)
        ),
    )
    if feasible and not _spends(problem.caps, problem.most):
        raise _diagnosis(problem)
    return problem


def _reach(caps: np.ndarray, most: int) -> float:
    return float(np.sort(caps)[::-1][:most].sum())


def _spends(caps: np.ndarray, most: int) -> bool:
    return _reach(caps, most) >= 1 - _fill.DUST


def _up(value: float, digits: int = 3) -> float:
    """Rounded upward, so that a limit quoted as the remedy does work."""
    step = 10.0 ** (math.floor(math.log10(value)) - digits + 1)
    return math.ceil(value / step - 1e-9) * step


def _diagnosis(problem: Problem) -> InfeasibleError:
    """Which limit stops the budget from being spent, and each single change that would mend it."""
    caps, most, payback, n = problem.caps, problem.most, problem.values[6], len(problem.labels)
    uncapped = np.minimum(problem.share_cap, problem.market_cap)
    entering, share = int(problem.eligible.sum()), problem.share_cap[0]
    even = bool((problem.share_cap == share).all()) and share > 0
    need = f"a {_text.percent(share)} share cap needs {math.ceil(1 / share - 1e-9)}" if even else ""
    need = need or f"their share caps add up to {_text.percent(_reach(problem.share_cap * problem.eligible, most))}"
    causes, remedies = [], []
    if _spends(problem.share_cap * problem.eligible, most):
        causes.append(f"the installed stock can absorb only {_text.percent(_reach(caps, most))} of the budget")
        part = math.floor(100 * _reach(caps, most))
        words = f"cut the budget to {part}% of its size" if part else "cut the budget"
        remedies += [Remedy("budget", part / 100 or None, words), Remedy("market_share", None, "drop the market cap")]
    elif _spends(problem.share_cap * problem.eligible, n) or most < entering:
        causes.append(f"max_technologies allows only {_count(most)}, and {need}")
    elif entering < n:
        years = np.unique(problem.payback_cap)
        cap = f"{years[0]:.3g} years" if len(years) == 1 else "their payback caps"
        causes.append(f"only {_count(entering)} {'pays' if entering == 1 else 'pay'} back within {cap}, and {need}")
    else:
        causes.append(f"the list has only {_count(n)}, and {need}")
    if _spends(caps, n):
        enough = int(np.searchsorted(np.cumsum(np.sort(caps)[::-1]), 1 - _fill.DUST)) + 1
        remedies.append(Remedy("max_technologies", enough, f"raise max_technologies to {enough}"))
    for years in np.unique(payback[~problem.eligible & np.isfinite(payback)]):
        if _spends(uncapped * (payback <= years), most):
            words = f"raise the payback cap (max_payback) to {_up(years):.3g} years"
            remedies.append(Remedy("max_payback", _up(years), words))
            break
    if (usable := min(most, entering)) and _spends(np.minimum(1 / usable, problem.market_cap) * problem.eligible, most):
        words = f"raise the share cap (max_share) to {100 * _up(1 / usable):.3g}%"
        remedies.append(Remedy("max_share", _up(1 / usable), words))
    advice = [remedy.words for remedy in remedies]
    if entering == n and most == n and not _spends(problem.share_cap, n):
        advice.append("add technologies")
    mend = ", or ".join(advice) or "loosen max_technologies, max_share and max_payback together, or add technologies"
    cause = f"No portfolio can spend the whole budget: {'; '.join(causes)}."
    return InfeasibleError(f"{cause} To mend it, {mend}.", cause=cause, remedies=remedies)


def _count(n: int) -> str:
    return f"{n} technolog{'y' if n == 1 else 'ies'}"
