"""A case: an economy, a technology sheet, and the assumptions that join them."""

from __future__ import annotations

import warnings
from collections.abc import Mapping
from dataclasses import KW_ONLY, dataclass, field, fields, replace
from typing import Any, TypeVar

import numpy as np
import pandas as pd

from .._common import _checks
from ..economy import Economy
from ..errors import InputError, InputWarning
from . import _columns, _prices, _sheet
from ._assumptions import COUNTERFACTUALS, Assumptions, in_words

Result = TypeVar("Result", pd.DataFrame, pd.Series)


@dataclass(frozen=True, eq=False, repr=False)
class Case:
    """An `economy`, a sheet of `technologies` (a row each, with the columns of `technologies.csv`) and `assumptions`.

    A case may have a `name`, and `sources` that say where each setting's value comes from.

    >>> from eetportfolio import datasets
    >>> datasets.load_case().assuming(scope="direct").assumptions.scope
    'direct'
    """

    economy: Economy
    technologies: pd.DataFrame
    assumptions: Assumptions = field(default_factory=Assumptions)
    _: KW_ONLY
    name: str = ""
    sources: Mapping[str, str] = field(default_factory=dict)

    def __post_init__(self) -> None:
        if not isinstance(self.economy, Economy) or not isinstance(self.assumptions, Assumptions):
            raise InputError("A Case takes an Economy, a technology sheet and Assumptions, in that order.")
        origin = getattr(self.technologies, "attrs", {}).get("origin")
        object.__setattr__(self, "technologies", _sheet.checked(self.technologies, self.economy.sectors))
        object.__setattr__(self, "sources", dict(self.sources))
        for setting in self.sources:
            _checks.one_of(setting, [f.name for f in fields(Assumptions)], "A setting in sources")
        if doubt := _prices.prices(self.economy, self.technologies, self.assumptions, origin).doubt:
            warnings.warn(doubt, InputWarning, stacklevel=3)

    @property
    def names(self) -> pd.Series:
        """Each technology's full name, for `table.rename(case.names)`."""
        return self.technologies["name"]

    @property
    def prices(self) -> _prices.Prices:
        """The sheet's prices in USD, of the case's price year and of the economy's year."""
        return _prices.prices(self.economy, self.technologies, self.assumptions)

    @property
    def price_year(self) -> int | None:
        """The year that all money is in: the setting, or else that of most of the sheet. None if it is not known."""
        return self.prices.year

    @property
    def counterfactual_note(self) -> str:
        """A sentence that names the counterfactual, to stand beside a result."""
        name = self.assumptions.counterfactual
        return f"Counterfactual: {name} ({COUNTERFACTUALS[name]})."

    def noted(self, result: Result, more: str = "") -> Result:
        """The result, with the counterfactual named in its `attrs`."""
        result.attrs["counterfactual"] = self.assumptions.counterfactual
        result.attrs["note"] = f"{self.counterfactual_note} {more}".strip()
        return result

    def settings(self) -> pd.DataFrame:
        """Each setting's meaning, value and status, with the case's own `sources` as the status where it has them.

        >>> from eetportfolio import datasets
        >>> datasets.load_case().assuming(tariff=0.08).settings().at["tariff", "status"]
        'set by you'
        """
        table = self.assumptions.table()
        for setting, source in self.sources.items():
            table.loc[setting, "status"] = source
        return table

    def assuming(self, **changes: Any) -> Case:
        """A copy with some `Assumptions` changed. A setting that changes loses its entry in `sources`.

        >>> from eetportfolio import datasets
        >>> datasets.load_case().assuming(max_share=0.3).assumptions.max_share
        Interval(0.3, 0.3)
        """
        if not changes:
            return self
        for name in changes:
            _checks.one_of(name, [f.name for f in fields(Assumptions)], "An assumption")
        assumptions = replace(self.assumptions, **changes)
        sources = {
            name: source
            for name, source in self.sources.items()
            if name not in changes or getattr(assumptions, name) == getattr(self.assumptions, name)
        }
        return replace(self, assumptions=assumptions, sources=sources)

    def editing(self, technology: str, **changes: float | str | None) -> Case:
        """A copy with some of one technology's cells changed, in the sheet's own units.

        An optional column is added if the sheet lacks it, and None leaves one of its cells blank.

        >>> from eetportfolio import datasets
        >>> float(datasets.load_case().editing("FR", life_years=15).technologies.at["FR", "life_years"])
        15.0
        """
        _checks.one_of(technology, self.technologies.index, "technology")
        sheet = self.technologies.copy()
        for column, value in changes.items():
            if not _columns.is_added(column):
                absent = [name for name in _columns.ADDED if name not in sheet]
                _checks.one_of(column, [*sheet.columns.drop("name"), *absent], "A column")
            is_text = column in _columns.TEXT
            if column not in sheet:
                sheet[column] = "" if is_text else np.nan
            if is_text:
                sheet.loc[technology, column] = "" if value is None else str(value)
            else:
                sheet.loc[technology, column] = np.nan if value is None else _checks.number(value, column)
        return replace(self, technologies=sheet.assign(format=_columns.SHEET_FORMAT))

    def __repr__(self) -> str:
        changed = "".join(f", {name}={in_words(name, self.assumptions)}" for name in self.assumptions.changed())
        return f"Case: {len(self.technologies)} technologies in {self.economy.name}{changed}"
