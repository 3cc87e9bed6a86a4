"""What the decision maker chooses: a strategy and limits."""

from dataclasses import KW_ONLY, dataclass, fields
from types import MappingProxyType
from typing import Any

import numpy as np
import pandas as pd

from .._common import _checks
from ..errors import InputError
from ..interval import Interval, as_interval
from ._rule import checked_rules

SMALLEST_SHARE = 1e-5  # a least share below this would be lost in the solver's tolerance


@dataclass(frozen=True)
class Pessimism:
    """The five indices one by one, each from 0 (aggressive) to 1 (conservative).

    The paper calls `sir` rho, `gain` omega, `count` delta, `payback` mu_i and `share` delta_i. The last two may be
    Series by technology.

    >>> Pessimism(sir=1, gain=1, count=0, payback=0.5, share=0).payback
    0.5
    """

    sir: float
    gain: float
    count: float
    payback: float | pd.Series
    share: float | pd.Series

    def __post_init__(self) -> None:
        for field in fields(self):
            value, what = getattr(self, field.name), f"pessimism ({field.name})"
            by_technology = field.name in ("payback", "share") and isinstance(value, pd.Series)
            (_checks.within if by_technology else _checks.number)(value, what, 0, 1)


@dataclass(frozen=True, eq=False, repr=False)
class Strategy:
    """The weight on return (1 is return alone, 0 gain alone) and the pessimism: one number, or a `Pessimism`.

    The weight multiplies the raw objectives, as in the paper, so its effect depends on their units. With `scaled`,
    each objective is first divided by its range in the payoff table.

    Two additions of ours say what the gain is guaranteed against, in place of the pessimism on gain. `scenarios` is a
    table of gains per USD, scenarios by technologies, and the gain is that of the worst one (Young's rule). With an
    `uncertainty_budget` of `G`, the gains are at their midpoints but for the `G` whose fall to the low end would hurt
    most (Bertsimas & Sim, 2004). Given both, the gain holds against both.

    >>> Strategy(0.5, 1).indices
    Pessimism(sir=1, gain=1, count=1, payback=1, share=1)
    """

    return_weight: float
    pessimism: float | Pessimism
    _: KW_ONLY
    scaled: bool = False
    scenarios: pd.DataFrame | None = None
    uncertainty_budget: float | None = None

    def __post_init__(self) -> None:
        _checks.number(self.return_weight, "return_weight", 0, 1)
        if not isinstance(self.pessimism, Pessimism):
            _checks.number(self.pessimism, "pessimism", 0, 1)
        if self.uncertainty_budget is not None:
            _checks.number(self.uncertainty_budget, "uncertainty_budget", 0)
        if self.scenarios is not None:
            _checks.table(self.scenarios, "scenarios")
            gains = _checks.finite(self.scenarios, "scenarios")
            own_copy = pd.DataFrame(gains, self.scenarios.index, self.scenarios.columns, copy=True)
            object.__setattr__(self, "scenarios", own_copy)

    def _key(self) -> tuple[Any, ...]:
        gains = None if self.scenarios is None else frozenset(self.scenarios.unstack().items())
        return self.return_weight, self.pessimism, self.scaled, gains, self.uncertainty_budget

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Strategy) and self._key() == other._key()

    def __hash__(self) -> int:
        return hash(self._key())

    def __repr__(self) -> str:
        text = f"return_weight={self.return_weight!r}, pessimism={self.pessimism!r}, scaled={self.scaled!r}"
        if self.scenarios is not None:
            text += f", scenarios=<{_checks.listing(self.scenarios.index)}>"
        if self.uncertainty_budget is not None:
            text += f", uncertainty_budget={self.uncertainty_budget!r}"
        return f"Strategy({text})"

    @property
    def indices(self) -> Pessimism:
        """The five indices, however they were given."""
        p = self.pessimism
        return p if isinstance(p, Pessimism) else Pessimism(p, p, p, p, p)


@dataclass(frozen=True)
class Limits:
    """At most `max_technologies`, each with at most `max_share` of the budget and a payback within `max_payback` years.

    Each is an Interval, or a number for one of no width; the ends of the last two may be Series by technology.
    `max_payback=None` lets every technology in. `market_share` adds a cap for each technology that it names: the share
    of the budget that would replace every installed device, at low and at high support per device.

    Two additions are ours: a technology that is funded gets at least `min_share`, and every `Rule` in `rules` holds.

    >>> Limits(Interval(4, 5), Interval(0.25, 0.5), 2.3).max_payback
    Interval(2.3, 2.3)
    """

    max_technologies: Any
    max_share: Any
    max_payback: Any
    _: KW_ONLY
    market_share: Interval | None = None
    min_share: float = 0
    rules: Any = ()

    def __post_init__(self) -> None:
        for name in ("max_technologies", "max_share", "max_payback", "market_share"):
            if getattr(self, name) is None and name in ("max_payback", "market_share"):
                continue
            object.__setattr__(self, name, limit(getattr(self, name), name, 1 if name == "max_share" else np.inf))
        _checks.number(self.max_technologies.low, "max_technologies")
        if self.market_share is not None and not isinstance(self.market_share.low, pd.Series):
            raise InputError("market_share must be an Interval of Series by technology.")
        object.__setattr__(self, "rules", checked_rules(self.rules, checked_min_share(self.min_share)))


def checked_min_share(value: Any) -> float:
    """A least share: zero for none, or a fraction of the budget that the solver can tell from zero."""
    share = _checks.number(value, "min_share", 0, 1)
    if 0 < share < SMALLEST_SHARE:
        raise InputError(
            f"min_share must be 0, or at least {SMALLEST_SHARE:.5f}, but is {share:g}.", setting="min_share"
        )
    return share


def limit(value: Any, name: str, highest: float = np.inf, *, strict: bool = False) -> Interval:
    """A number, a Series or an Interval of either, as an Interval from 0 to `highest`."""
    if not isinstance(value, Interval):
        _checks.finite(value, name)
    ends = as_interval(value)
    if np.ndim(ends.low) and not isinstance(ends.low, pd.Series):
        raise InputError(f"{name} must be a number, a Series by technology, or Interval(low, high) of either.")
    _checks.within(ends.low, name, 0, highest, strict=strict)
    _checks.within(ends.high, name, 0, highest)
    return ends


# The paper's seven solutions, by number.
SOLUTIONS = MappingProxyType(
    {
        1: Strategy(1, 1),
        2: Strategy(1, 0),
        3: Strategy(0, 1),
        4: Strategy(0, 0),
        5: Strategy(0.5, 1),
        6: Strategy(0.5, 0),
        7: Strategy(0.5, 0.5),
    }
)


def solution_name(number: int) -> str:
    """The paper's number for a solution, with its strategy in words."""
    strategy = SOLUTIONS[number]
    mood = {1: "conservative", 0: "aggressive", 0.5: "combined"}[strategy.indices.sir]
    aim = {1: "return", 0: "gain", 0.5: "both"}[strategy.return_weight]
    return f"{number} {mood}, {aim}"
