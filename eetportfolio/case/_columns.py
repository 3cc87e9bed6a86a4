"""The columns of a technology sheet: their names, the values they allow, and whether a column is one of ours."""

import math
import re
from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from .._common import _checks
from ._fuels import fuel_name, misspelt_fuel

SHEET_FORMAT = 2
SHARE = "share_"
PEAK = "peak_"
STOCK = "stock_million"
SALES = "sales_million"
FUEL_USE = ("bau_fuel_mj_per_year", "bat_fuel_mj_per_year")
TEXT = ("fuel", "source")


class Allowed(NamedTuple):
    """A column's figures run from `low` to `high`. `advice` is for one that is too high."""

    low: float = 0
    high: float = math.inf
    advice: str = ""
    above_zero: bool = False
    whole: bool = False


_AMOUNT = Allowed()
_POSITIVE = Allowed(above_zero=True)
_FRACTION = Allowed(high=1, advice="is above 1; write 20% as 0.2 or as 20%")
_STOCK = Allowed(high=100_000, advice="million is more than the world has; give the stock in millions")
_YEAR = Allowed(1900, 2100, whole=True)
_PEAK_FACTOR = Allowed(high=100, advice="is above 100; give the load in the peak over the year's mean load")

_REQUIRED = {
    "bau_kwh_per_year": _AMOUNT,
    "bat_kwh_per_year": _AMOUNT,
    "bau_price": _AMOUNT,
    "bat_price": _POSITIVE,
    "currency_per_usd": _POSITIVE,
    "life_years": _POSITIVE,
    "saving_uncertainty": _FRACTION,
}
# The figures that format 2 adds, beside `TEXT` and the peak factors. Any cell of theirs may be blank.
_ADDED = {
    "bau_fuel_mj_per_year": _AMOUNT,
    "bat_fuel_mj_per_year": _AMOUNT,
    "fuel_kg_per_mj": Allowed(high=1, advice="is far above any fuel; give kg a MJ, such as 0.0631 for LPG"),
    "price_year": _YEAR,
    "bau_price_year": _YEAR,
    "bau_life_years": _POSITIVE,
    "saving_uncertainty_down": _FRACTION,
    "saving_uncertainty_up": Allowed(high=10, advice="is above 10; write 20% as 0.2 or as 20%"),
    "free_riders": _FRACTION,
    "rebound": _FRACTION,
    SALES: Allowed(high=100_000, advice="million is more than the world buys; give the sales in millions"),
}
_ALLOWED = _REQUIRED | _ADDED | {STOCK: _STOCK}
REQUIRED = list(_REQUIRED)
ADDED = ["fuel", *_ADDED, "source"]
FRACTIONS = ("saving_uncertainty", "saving_uncertainty_down", "saving_uncertainty_up", "free_riders", "rebound")

# Nobody gives a column of their own one of these names by chance, so a sheet that has one is of format 2.
_TELLTALE = (*FUEL_USE, "fuel_kg_per_mj", "saving_uncertainty_down", "saving_uncertainty_up")
# A column such as peak_watts holds a device's rating. It does not name a time of day.
_RATINGS = ("w", "watt", "watts", "kw", "mw", "kva", "kwh", "power", "hours")


def is_added(column: object) -> bool:
    """Whether format 2 gives a meaning to a column of this name."""
    name = str(column)
    if name.startswith(PEAK):
        return name != PEAK and name.rpartition("_")[2] not in _RATINGS
    return name in ADDED


def peak_names(sheet: pd.DataFrame) -> list[str]:
    """The peaks that a checked sheet has factors for."""
    return [column.removeprefix(PEAK) for column in sheet.columns if column.startswith(PEAK)]


def share_columns(sheet: pd.DataFrame) -> list[str]:
    """The columns that hold cost shares."""
    return [column for column in sheet.columns if str(column).startswith(SHARE)]


def sector_of(column: str, sectors: pd.Index) -> Any:
    """The sector that a cost-share column names, exactly or but for letter case and punctuation; None if not one."""
    name = column.removeprefix(SHARE)
    if name in sectors:
        return name
    alike = [sector for sector in sectors if _checks.key(sector) == _checks.key(name)]
    return alike[0] if len(alike) == 1 else None


def unknown_sector(column: str, sectors: pd.Index) -> str:
    """The complaint about a cost share that names no sector."""
    return (
        f"a cost share for {column.removeprefix(SHARE)!r}, which is not one of the economy's sectors "
        f"({_checks.listing(sectors, 20)})"
    )


def figures(sheet: pd.DataFrame, column: str, blank: Any = np.nan) -> np.ndarray:
    """A column's figures, with `blank` (one number, or one a row) where a cell is empty or the column is absent."""
    if column not in sheet.columns:
        return np.full(len(sheet), blank, dtype=float)
    values = sheet[column].to_numpy(float)
    return np.where(np.isnan(values), blank, values)


def out_of_range(column: str, values: np.ndarray) -> dict[int, str]:
    """Why each figure that its column does not allow is wrong, by row position. NaN is passed over."""
    allowed = _PEAK_FACTOR if column.startswith(PEAK) else _ALLOWED.get(column, _AMOUNT)
    too_low = values <= 0 if allowed.above_zero else values < allowed.low
    wrong = too_low | (values > allowed.high)
    if allowed.whole:
        wrong |= np.floor(values) < values
    causes = {}
    for row in np.flatnonzero(wrong).tolist():
        if allowed.whole:
            cause = "is not a year; write one such as 2024"
        elif too_low[row]:
            cause = "must be above zero" if allowed.above_zero else "must be zero or more"
        else:
            cause = allowed.advice
        causes[row] = f"{values[row]:g} {cause}"
    return causes


def is_format_2(mark: float | None, columns: Iterable[Any]) -> bool:
    """Whether a sheet says that it is of format 2, by its `format` column or by a column that only format 2 has."""
    return mark == 2 if mark is not None else any(column in _TELLTALE for column in columns)


def is_meant(column: str, fitting: Sequence[str], misfits: Sequence[str]) -> bool:
    """Whether a column with one of the added names is ours, in a sheet that does not say which format it has.

    The arguments are the texts of its filled cells. A column of the user's own misfits all the way down, and a slip
    of the hand misfits here and there. So a column is ours, and its bad cells are refused, when at least half of it
    fits, or when its only misfit is an attempt at a number.
    """
    if column == "fuel":  # our column is for other fuels, so one that lists electricity is likely the user's own
        misspelt = any(misspelt_fuel(fuel_name(text)) for text in misfits)
        lists_electricity = any(text.casefold().startswith("electric") for text in fitting)
        return misspelt or (len(fitting) >= len(misfits) and not lists_electricity)
    if len(fitting) >= len(misfits):
        return True
    return len(misfits) == 1 and re.fullmatch(r"\S*\d\S*( ?%)?", misfits[0]) is not None


def passed_over(column: str, example: str) -> str:
    """The warning about a column that `is_meant` takes for the user's own."""
    return (
        f"column {column!r} is passed over, since it does not hold what format 2 expects there (it has {example!r}). "
        "If it is your own, rename it. If it should count, add a column 'format' that holds 2, and its faults will be "
        "listed."
    )
