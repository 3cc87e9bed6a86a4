"""A policy rule: one more row of the model, with a name."""

from collections.abc import Mapping
from dataclasses import KW_ONLY, dataclass
from typing import Any

import pandas as pd

from .._common import _checks
from ..errors import InputError

_LONGEST_NAME = 100


@dataclass(frozen=True, eq=False, repr=False)
class Rule:
    """`at_least <= sum_i weights_i x_i <= at_most` on the shares `x`, or with `on="selection"` the same on `y`.

    `weights` is a Series or a dict by technology, and one that is left out weighs 0. The bounds are in the weights'
    unit. `y_i` is 1 for a technology that is chosen. This is our addition to the paper's model.

        a cap on a group     Rule("cooling", {"CF": 1, "RAC": 1}, at_most=0.4)
        a floor on jobs      Rule("jobs", jobs_per_usd, at_least=0.02)
        either, not both     Rule("one heater", {"EG": 1, "SWH": 1}, at_most=1, on="selection")
        RAC needs CF         Rule("fans first", {"RAC": 1, "CF": -1}, at_most=0, on="selection")

    The last could be met by choosing CF and giving it nothing, so it needs a `min_share` in the `Limits`.

    >>> Rule("cooling", pd.Series(1, ["CF", "RAC"]), at_most=0.4)
    Rule('cooling', {'CF': 1.0, 'RAC': 1.0}, at_most=0.4)
    """

    name: str
    weights: Any
    _: KW_ONLY
    at_least: float | None = None
    at_most: float | None = None
    on: str = "shares"

    def __post_init__(self) -> None:
        if not isinstance(self.name, str) or not 0 < len(self.name.strip()) <= _LONGEST_NAME:
            raise InputError(f"A rule's name must be text of 1 to {_LONGEST_NAME} characters, but is {self.name!r}.")
        what = f"Rule {self.name!r}"
        _checks.one_of(self.on, ("shares", "selection"), f"{what}: on")
        if not isinstance(self.weights, pd.Series | Mapping) or not len(self.weights):
            raise InputError(f"{what}: weights must be a Series or a dict by technology, such as {{'CF': 1}}.")
        weights = self.weights if isinstance(self.weights, pd.Series) else pd.Series(dict(self.weights))
        _checks.unique(weights.index, f"{what}: weights")
        numbers = _checks.finite(weights, f"{what}: weights")
        object.__setattr__(self, "weights", pd.Series(numbers, weights.index, copy=True))
        for side in ("at_least", "at_most"):
            if getattr(self, side) is not None:
                object.__setattr__(self, side, _checks.number(getattr(self, side), f"{what}: {side}"))
        if self.at_least is None and self.at_most is None:
            raise InputError(f"{what} has no bound. Give at_least, at_most or both.")
        if self.at_least is not None and self.at_most is not None and self.at_least > self.at_most:
            raise InputError(f"{what}: at_least, {self.at_least:g}, is above at_most, {self.at_most:g}.")

    @property
    def needs_min_share(self) -> bool:
        """Whether choosing a technology and giving it no money could help to meet the rule."""
        if self.on == "shares":
            return False
        highest, lowest = self.weights.clip(lower=0).sum(), self.weights.clip(upper=0).sum()
        helps_floor = self.at_least is not None and self.at_least > lowest and highest > 0
        helps_cap = self.at_most is not None and self.at_most < highest and lowest < 0
        return bool(helps_floor or helps_cap)

    def _key(self) -> tuple[Any, ...]:
        counted = frozenset(self.weights[self.weights != 0].items())
        return self.name, counted, self.at_least, self.at_most, self.on

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Rule) and self._key() == other._key()

    def __hash__(self) -> int:
        return hash(self._key())

    def __repr__(self) -> str:
        parts = [repr(self.name), repr(self.weights.to_dict())]
        for side in ("at_least", "at_most"):
            if getattr(self, side) is not None:
                parts.append(f"{side}={getattr(self, side)!r}")
        if self.on != "shares":
            parts.append(f"on={self.on!r}")
        return f"Rule({', '.join(parts)})"


def checked_rules(rules: Any, min_share: float) -> tuple[Rule, ...]:
    """One rule or several as a tuple, each with its own name, and each with a meaning under this least share."""
    if isinstance(rules, Rule):
        rules = [rules]
    if not isinstance(rules, list | tuple) or not all(isinstance(rule, Rule) for rule in rules):
        raise InputError("rules must be a list of portfolio.Rule.", setting="rules")
    if len(rules) > 1:
        _checks.unique(pd.Index([rule.name for rule in rules]), "rules")
    for rule in rules:
        if not min_share and rule.needs_min_share:
            raise InputError(
                f"Rule {rule.name!r} could be met by choosing a technology and giving it no money, so it would mean "
                "nothing. Set min_share above zero, such as 0.05.",
                setting="min_share",
            )
    return tuple(rules)
