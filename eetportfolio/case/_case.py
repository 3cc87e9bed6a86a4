"""A case: an economy, a technology sheet, and the assumptions that join them."""

from __future__ import annotations

from dataclasses import dataclass, field, fields, replace
from typing import Any

import numpy as np
import pandas as pd

from .._common import _checks, _text
from ..economy import CLOSURES, MAX_GRID_FACTOR, SCOPES, Economy
from ..errors import InputError
from ..interval import Interval
from ..portfolio import limit
from . import _sheet


def _setting(default: Any, meaning: str, status: str) -> Any:
    return field(default_factory=lambda: default, metadata={"meaning": meaning, "status": status})


@dataclass(frozen=True)
class Assumptions:
    """Every setting that is in neither the economy nor the sheet. `table()` gives each one's meaning, unit and status.

    >>> Assumptions().support_share
    Interval(0.65, 0.85)
    """

    budget: float = _setting(1466e6, "Budget, USD", "the paper's")
    max_technologies: Interval = _setting(Interval(4, 5), "Most technologies funded", "the paper's")
    max_share: Interval = _setting(Interval(0.25, 0.5), "Largest share of the budget for one", "the paper's")
    epbt_cap: Interval | None = _setting(None, "Cap on EPBT, years; unset: mean to largest", "the paper's rule")
    gpbt_cap: Interval | None = _setting(None, "Cap on GPBT, years; unset: mean to largest", "the paper's rule")
    market_cap: bool = _setting(False, "Fund no more devices than are installed", "ours")
    discount_rate: Interval = _setting(Interval(0.06, 0.1025), "Discount rate, a year", "sourced: India, 2011-17")
    support_share: Interval = _setting(Interval(0.65, 0.85), "Support, as a share of its basis", "assumed")
    support_basis: str = _setting("price", "Basis of support: the BAT's price, or its premium", "assumed")
    support_usd: Interval | None = _setting(None, "Support per device, USD, for those it names", "ours")
    basic_price_share: Interval = _setting(Interval(0.6, 0.8), "Retail price left after tax and margins", "assumed")
    scope: str = _setting("indirect", "Scope: direct, indirect (Type I) or induced (Type II)", "ours")
    closure: str = _setting("spending", "Total that household purchases are divided by", "ours")
    assembly: bool = _setting(False, "Count the rest of the basic price as assembly", "the paper's")
    assembly_sector: str = _setting("electrical", "Sector that assembles", "assumed")
    imports: bool = _setting(False, "Count imported inputs as if made at home", "the paper's")
    grid_factor: float | None = _setting(None, "Grid emissions, kg CO2e a kWh; unset: the economy's", "ours")

    def __post_init__(self) -> None:
        _checks.number(self.budget, "budget", 0, strict=True)
        _checks.one_of(self.scope, SCOPES, "scope")
        _checks.one_of(self.closure, CLOSURES, "closure")
        _checks.one_of(self.support_basis, ("price", "premium"), "support_basis")
        for name in ("market_cap", "assembly", "imports"):
            _checks.one_of(getattr(self, name), (False, True), name)
        if self.grid_factor is not None:
            _checks.number(self.grid_factor, "grid_factor (kg a kWh)", 0, MAX_GRID_FACTOR)
        fractions = ("max_share", "discount_rate", "support_share", "basic_price_share")
        optional = ("epbt_cap", "gpbt_cap", "support_usd")
        for name in ("max_technologies", *fractions, *optional):
            if getattr(self, name) is not None or name not in optional:
                highest, strict = 1 if name in fractions else np.inf, name.startswith("support")
                object.__setattr__(self, name, limit(getattr(self, name), name, highest, strict=strict))
        for name in ("max_technologies", *fractions[1:]):
            _checks.number(getattr(self, name).low, name)
        if self.support_usd is not None and not isinstance(self.support_usd.low, pd.Series):
            raise InputError("support_usd must be a Series by technology, or an Interval of two.")

    def changed(self, base: Assumptions | None = None) -> dict[str, Any]:
        """The settings that differ from those of `base`, or from the defaults.

        >>> Assumptions(scope="direct").changed()
        {'scope': 'direct'}
        """
        default = base or Assumptions()
        return {
            f.name: getattr(self, f.name) for f in fields(self) if getattr(self, f.name) != getattr(default, f.name)
        }

    def table(self) -> pd.DataFrame:
        """Each setting's meaning, value and status.

        >>> Assumptions().table().loc["support_share", ["value", "status"]].tolist()
        ['0.65 to 0.85', 'assumed']
        """
        changed = self.changed()
        rows = {
            f.name: [f.metadata["meaning"], _words(getattr(self, f.name))]
            + ["set by you" if f.name in changed else f.metadata["status"]]
            for f in fields(self)
        }
        return pd.DataFrame.from_dict(rows, orient="index", columns=["meaning", "value", "status"]).rename_axis(
            "setting"
        )

    def _repr_html_(self) -> str:
        return _text.table_html(self.table())


def _words(value: Any) -> str:
    if not isinstance(value, Interval):
        return "unset" if value is None else _text.rounded(value, 4)
    if isinstance(value.low, pd.Series):
        return "; ".join(f"{name}: {_words(Interval(low, value.high[name]))}" for name, low in value.low.items())
    return " to ".join(dict.fromkeys(_text.rounded(end, 4) for end in (value.low, value.high)))


@dataclass(frozen=True, eq=False, repr=False)
class Case:
    """An `economy`, a sheet of `technologies` (a row each, with the columns of `technologies.csv`) and `assumptions`.

    >>> from eetportfolio import datasets
    >>> datasets.load_case().assuming(scope="direct").assumptions.scope
    'direct'
    """

    economy: Economy
    technologies: pd.DataFrame
    assumptions: Assumptions = field(default_factory=Assumptions)

    def __post_init__(self) -> None:
        if not isinstance(self.economy, Economy) or not isinstance(self.assumptions, Assumptions):
            raise InputError("A Case takes an Economy, a technology sheet and Assumptions, in that order.")
        object.__setattr__(self, "technologies", _sheet.checked(self.technologies, self.economy.sectors))

    @property
    def names(self) -> pd.Series:
        """Each technology's full name, for `table.rename(case.names)`."""
        return self.technologies["name"]

    def assuming(self, **changes: Any) -> Case:
        """A copy with some `Assumptions` changed.

        >>> from eetportfolio import datasets
        >>> datasets.load_case().assuming(max_share=0.3).assumptions.max_share
        Interval(0.3, 0.3)
        """
        for name in changes:
            _checks.one_of(name, [f.name for f in fields(Assumptions)], "An assumption")
        return replace(self, assumptions=replace(self.assumptions, **changes)) if changes else self

    def editing(self, technology: str, **changes: float) -> Case:
        """A copy with some of one technology's figures changed, in the sheet's own units.

        >>> from eetportfolio import datasets
        >>> float(datasets.load_case().editing("FR", life_years=15).technologies.at["FR", "life_years"])
        15.0
        """
        _checks.one_of(technology, self.technologies.index, "technology")
        sheet = self.technologies.copy()
        for column, value in changes.items():
            _checks.one_of(column, sheet.columns.drop("name"), "A column")
            sheet.loc[technology, column] = _checks.number(value, column)
        return replace(self, technologies=sheet)

    def __repr__(self) -> str:
        changed = "".join(f", {name}={_words(value)}" for name, value in self.assumptions.changed().items())
        return f"Case: {len(self.technologies)} technologies in {self.economy.name}{changed}"
