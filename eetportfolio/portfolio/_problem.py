"""Candidates, a strategy and limits, checked and reduced to the plain arrays of model (3)."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd

from .._common import _checks
from ..errors import InputError
from ..interval import Interval, between
from ._settings import Limits, Strategy
from ._shortcuts import DUST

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
    for low, high in ((0, 1), (2, 3), (4, 5)):
        if (swapped := values[low] > values[high]).any():
            item = swapped.argmax()
            raise InputError(
                f"candidates: {_checks.listing(frame.index[[item]])} has an interval with swapped ends: {COLUMNS[low]} "
                f"{values[low, item]:g} is above {COLUMNS[high]} {values[high, item]:g}."
            )
    return values


@dataclass(frozen=True, eq=False)
class Problem:
    """Arrays run over `names`, which are sorted, so that no result depends on the order of the caller's rows.

    `values` holds the seven `COLUMNS`. `sir`, `gain` and the limits are at the strategy's pessimism. `scenarios` and
    `rule_weights` have a row for each scenario and each rule.
    """

    candidates: pd.DataFrame
    strategy: Strategy
    limits: Limits
    order: np.ndarray
    values: np.ndarray
    sir: np.ndarray
    gain: np.ndarray
    scenarios: np.ndarray
    payback_cap: np.ndarray
    share_cap: np.ndarray
    market_cap: np.ndarray
    most: int
    rule_weights: np.ndarray

    @property
    def labels(self) -> pd.Index:
        """The technologies in the caller's order."""
        return self.candidates.index

    @cached_property
    def names(self) -> list[Any]:
        return self.labels[self.order].tolist()

    @property
    def payback(self) -> np.ndarray:
        return self.values[6]

    @property
    def gain_low(self) -> np.ndarray:
        return self.values[2] - self.values[5]

    @property
    def gain_high(self) -> np.ndarray:
        return self.values[3] - self.values[4]

    @property
    def eligible(self) -> np.ndarray:
        return self.payback <= self.payback_cap * (1 + 1e-12)  # a mean of equal paybacks may round below them

    @cached_property
    def caps(self) -> np.ndarray:
        """The most that each technology can get, under every limit but the count and the rules."""
        caps = np.minimum(self.share_cap, self.market_cap)
        return np.where(self.eligible & (caps > DUST) & (caps >= self.limits.min_share - DUST), caps, 0.0)

    @property
    def has_rules(self) -> bool:
        """Whether the limits go beyond the paper's."""
        return bool(self.limits.rules or self.limits.min_share)

    @property
    def one_gain_row(self) -> bool:
        """Whether the gain is the paper's single sum, with no scenarios and no budget of uncertainty."""
        return self.strategy.scenarios is None and self.strategy.uncertainty_budget is None

    def restore(self, values: np.ndarray) -> np.ndarray:
        """Values by technology (the last axis) back in the caller's order."""
        return values[..., np.argsort(self.order)]

    def budgeted_gain(self, x: np.ndarray) -> float:
        """The gain at the midpoints, less the falls that hurt most, as many as the budget of uncertainty allows."""
        falls = np.sort((self.gain_high - self.gain_low) / 2 * x)[::-1]
        happens = np.clip((self.strategy.uncertainty_budget or 0) - np.arange(len(x)), 0, 1)  # 1.5: one, and half one
        return float((self.gain_low + self.gain_high) / 2 @ x - happens @ falls)

    def gain_of(self, x: np.ndarray) -> float:
        """The largest `v` that the shares `x` allow."""
        if self.one_gain_row:
            return float(self.gain @ x)
        ceilings = list(self.scenarios @ x)
        if self.strategy.uncertainty_budget is not None:
            ceilings.append(self.budgeted_gain(x))
        return float(min(ceilings))

    def weights(self, best: Callable[[float, float], np.ndarray]) -> tuple[float, float]:
        """What multiplies return and gain in the objective. `best(on_return, on_gain)` finds an optimum."""
        beta = self.strategy.return_weight
        ranges = self.payoff_ranges(best(1, 0), best(0, 1)) if self.strategy.scaled else (1.0, 1.0)
        return beta / ranges[0], (1 - beta) / ranges[1]

    def payoff_ranges(self, for_sir: np.ndarray, for_gain: np.ndarray) -> tuple[float, float]:
        """How far each objective moves between its own optimum and the other's."""
        ranges = np.array([self.sir @ (for_sir - for_gain), self.gain_of(for_gain) - self.gain_of(for_sir)])
        sizes = np.array([abs(self.sir @ for_sir), abs(self.gain_of(for_gain))])
        rounding = 1e-12 if self.one_gain_row and not self.has_rules else 1e-9
        if (ranges <= rounding * sizes).any():  # no conflict, so no range: the optima themselves remove the units
            ranges = np.where(sizes > 0, sizes, 1.0)
        return float(ranges[0]), float(ranges[1])


def scores(sir: np.ndarray, gain: np.ndarray, weights: tuple[float, float]) -> tuple[np.ndarray, np.ndarray]:
    """The weighted objective, and the one that breaks its ties."""
    on_return, on_gain = weights
    return on_return * sir + on_gain * gain, (gain if on_return else sir)


def prepare(candidates: pd.DataFrame, strategy: Strategy, limits: Limits) -> Problem:
    """Check everything, match it by label, and take each interval at the strategy's pessimism."""
    _checks.kind(strategy, Strategy, "strategy", "a portfolio.Strategy")
    _checks.kind(limits, Limits, "limits", "a portfolio.Limits")
    values, labels, pessimism = columns(candidates), candidates.index, strategy.indices
    order = np.argsort([str(label) for label in labels.tolist()], kind="stable")
    n, values = len(labels), values[:, order]
    sir_low, sir_high, saved_low, saved_high, embodied_low, embodied_high, _ = values

    def for_all(value: Any, what: str) -> Any:
        """A number as it is, and a Series, which must name every technology, as an array."""
        return _checks.aligned(value, labels, what).to_numpy(float)[order] if isinstance(value, pd.Series) else value

    def for_some(value: pd.Series, others: float, what: str) -> np.ndarray:
        """A Series that may leave technologies out, as an array."""
        places = labels.get_indexer(value.index)
        if (places < 0).any():
            raise InputError(
                f"{what}: the labels do not match: unexpected {_checks.listing(value.index[places < 0])}. "
                f"The technologies are {_checks.listing(labels, 20)}."
            )
        array = np.full(n, others)
        array[places] = value.to_numpy(float)
        return array[order]

    def at(limit: Interval, level: Any, what: str) -> np.ndarray:
        good, bad = for_all(limit.high, what), for_all(limit.low, what)
        return between(good, bad, for_all(level, f"pessimism on {what}")) + np.zeros(n)

    payback_cap = market_cap = np.full(n, np.inf)
    if limits.max_payback is not None:
        payback_cap = at(limits.max_payback, pessimism.payback, "max_payback")
    if limits.market_share is not None:
        market_cap = for_some(limits.market_share.at(pessimism.sir, favourable="low"), np.inf, "market_share")
    scenarios = np.empty((0, n))
    if strategy.scenarios is not None:
        scenarios = _checks.aligned(strategy.scenarios, labels, "scenarios (a column a technology)", axis=1)
        scenarios = scenarios.to_numpy(float)[:, order]
    count = between(limits.max_technologies.high, limits.max_technologies.low, pessimism.count)
    rule_weights = [for_some(rule.weights, 0.0, f"Rule {rule.name!r}") for rule in limits.rules]
    return Problem(
        candidates=candidates,
        strategy=strategy,
        limits=limits,
        order=order,
        values=values,
        sir=between(sir_high, sir_low, pessimism.sir),
        gain=between(saved_high - embodied_low, saved_low - embodied_high, pessimism.gain),
        scenarios=scenarios,
        payback_cap=payback_cap,
        share_cap=at(limits.max_share, pessimism.share, "max_share"),
        market_cap=market_cap,
        most=min(n, math.floor(count + 1e-9)),
        rule_weights=np.reshape(rule_weights, (len(rule_weights), n)),
    )
