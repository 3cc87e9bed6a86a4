"""The rules of a technology sheet, whether it comes from a file or from a DataFrame."""

from collections.abc import Iterator
from typing import Any

import numpy as np
import pandas as pd

from .._common import _checks
from ..errors import InputError

SHARE = "share_"
REQUIRED = [
    "bau_kwh_per_year",
    "bat_kwh_per_year",
    "bau_price",
    "bat_price",
    "currency_per_usd",
    "life_years",
    "saving_uncertainty",
]
STOCK = "stock_million"
_MAX_STOCK = 100_000
_POSITIVE = ("bat_price", "currency_per_usd", "life_years")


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


def faults(sheet: pd.DataFrame) -> Iterator[tuple[int, str, str]]:
    """(row position, column, cause) for each figure that breaks a rule. Cells that are NaN are passed over."""
    shares = share_columns(sheet)
    columns = [*REQUIRED, STOCK, *shares]
    values = dict(zip(columns, sheet[columns].to_numpy(float).T, strict=True))
    for column, x in values.items():
        for row in np.flatnonzero(x <= 0 if column in _POSITIVE else x < 0).tolist():
            yield row, column, f"{x[row]:g} must be {'above zero' if column in _POSITIVE else 'zero or more'}"
    spread, bau, bat = (values[name] for name in ("saving_uncertainty", "bau_kwh_per_year", "bat_kwh_per_year"))
    for row in np.flatnonzero(spread > 1).tolist():
        yield row, "saving_uncertainty", f"{spread[row]:g} is above 1; write 20% as 0.2 or as 20%"
    for row in np.flatnonzero(bat > bau).tolist():
        yield row, "bat_kwh_per_year", f"the BAT uses more than its BAU ({bat[row]:g} against {bau[row]:g} kWh a year)"
    for row in np.flatnonzero(values[STOCK] > _MAX_STOCK).tolist():
        yield row, STOCK, f"{values[STOCK][row]:g} million is more than the world has; give the stock in millions"
    total = np.nansum([values[column] for column in shares], axis=0)
    for row in np.flatnonzero(total > 1 + 1e-9).tolist():
        yield row, f"{SHARE}*", f"the cost shares add up to {total[row]:g}, which is more than 1"


def checked(sheet: pd.DataFrame, sectors: pd.Index) -> pd.DataFrame:
    """A copy with just the known columns, as floats, and the optional ones filled in. Lists every fault at once."""
    if isinstance(sheet, pd.DataFrame) and "technology" in sheet:
        sheet = sheet.set_index("technology")
    _checks.table(sheet, "technologies", REQUIRED)
    _checks.whole(len(sheet), "The number of technologies", 1, _checks.MAX_TECHNOLOGIES)
    shares = share_columns(sheet)
    if not shares:
        raise InputError(f"technologies: no cost shares. Add a column {SHARE}<sector> for each sector bought from.")
    figures = sheet.reindex(columns=[*REQUIRED, STOCK, *shares])
    values = _checks.floats(figures, "technologies")
    result = pd.DataFrame(values, sheet.index.rename("technology"), figures.columns, copy=True)
    _checks.finite(result.fillna({STOCK: 0.0}), "technologies")  # an unknown stock is left blank
    found = [
        f"{_checks.listing(sheet.index[[row]])}, column {column}: {cause}" for row, column, cause in faults(result)
    ]
    named = [sector_of(column, sectors) for column in shares]
    found += [f"column {c}: {unknown_sector(c, sectors)}" for c, s in zip(shares, named, strict=True) if s is None]
    if found:
        raise InputError("technologies: " + "\n  ".join(found[:50]))
    _checks.unique(pd.Index(named), "technologies: cost shares")
    codes = sheet.index.to_series().astype(str)
    names = sheet["name"].fillna(codes).astype(str) if "name" in sheet else codes
    names = names.where(names != "", codes)
    if not names.is_unique:  # full names label tables and figures, so two rows may not share one
        names = names.where(~names.duplicated(keep=False), names + " (" + codes + ")")
    result.insert(0, "name", names)
    return result
