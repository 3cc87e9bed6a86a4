"""Tables with a row a technology: the technology sheet, and a table of the model's coefficients."""

from collections.abc import Callable, Iterable
from pathlib import Path

import numpy as np
import pandas as pd

from .._common import _checks, _formats
from ..case import REQUIRED, SHARE, STOCK, faults, sector_of, unknown_sector
from ..errors import InputError
from ..portfolio import COLUMNS
from ..study import FORMULATIONS
from . import _files
from ._files import Row, label
from ._table import TOTAL, Table, refuse, squashed, warn


def read_technologies(
    path: str | Path, *, sectors: Iterable[str] | None = None, encoding: str | None = None, decimal: str | None = None
) -> pd.DataFrame:
    """Read a technology sheet (CSV, TSV or a workbook), a row a technology, with units as in its columns' names.

    Given the economy's `sectors`, a cost share for any other is listed with the file's other problems.

    >>> from eetportfolio import datasets
    >>> float(read_technologies(datasets.folder() / "technologies.csv").at["FR", "bat_kwh_per_year"])
    400.0
    """
    return parse_technologies(_files.load(path), str(path), sectors, encoding, decimal)


def _open(
    data: bytes, place: str, sheet: str, name_of: Callable[[str], str | None], encoding: str | None, decimal: str | None
) -> tuple[Table, dict[str, int]]:
    def score(row: Row) -> int:
        return len({name_of(label(cell)) for cell in row[: 2 * _checks.MAX_SECTORS]} - {None})

    wanted = "'technology' and the template's other columns (`eetportfolio new FOLDER` writes one)"
    table = Table(_files.grids(data, place, score, encoding, sheet), score, wanted, decimal, [])
    if not table.records and not table.problems:
        table.complain(None, None, "there is no row under the header")
    if len(table.records) > _checks.MAX_TECHNOLOGIES:
        cause = f"{len(table.records):,} technologies, and the limit is {_checks.MAX_TECHNOLOGIES:,}"
        raise InputError(f"{table.place}: {cause}.", file=table.place)
    return table, table.columns(name_of)


_SHEET_COLUMNS = {squashed(name): name for name in ("technology", "name", "format", *REQUIRED, STOCK)}


def _sheet_column(text: str) -> str | None:
    name = _checks.key(text)
    if name.startswith(SHARE):
        return None if TOTAL.fullmatch(name.removeprefix(SHARE)) else name
    if text[:5] in ("share", "Share") and text[5:6].isupper():  # shareMetals
        return SHARE + _checks.key(text[5:])
    return _SHEET_COLUMNS.get(squashed(text))


def parse_technologies(
    data: bytes,
    place: str,
    sectors: Iterable[str] | None = None,
    encoding: str | None = None,
    decimal: str | None = None,
) -> pd.DataFrame:
    """`read_technologies` for bytes, such as an upload."""
    table, at = _open(data, place, "technologies", _sheet_column, encoding, decimal)
    if "technology" not in at and "name" in at:
        at["technology"] = at["name"]
    shares = sorted(name for name in at if name.startswith(SHARE))
    found = [*at, "share_<sector>"] if shares else list(at)
    table.require(found, ["technology", *REQUIRED, "share_<sector>"])
    # Any column might be a cost share with its prefix misspelt.
    endings = [_checks.key(text).partition("_")[2] for text in table.header if squashed(text).startswith("s")]
    table.doubt(at, [STOCK, *(SHARE + ending for ending in endings)])
    if sectors is not None:
        known = pd.Index(list(sectors))
        for name in (name for name in shares if sector_of(name, known) is None):
            table.complain(table.header_row, at[name], unknown_sector(name, known))
    if "technology" not in at or not shares or not table.records:
        refuse(table.problems)
    records = []
    for number, cells in table.records:
        if squashed(cells[at["technology"]]) in ("total", "totals", "grandtotal"):
            warn(f"{table.place}, row {number}: taken for a row of totals, and left out.")
        else:
            records.append((number, cells))
    codes = table.names(records, at["technology"])
    figures = [name for name in (*REQUIRED, STOCK, *shares, "format") if name in at]
    values = table.numbers(
        records,
        [at[name] for name in figures],
        blanks={at[name]: 0.0 for name in shares} | {at[n]: np.nan for n in (STOCK, "format") if n in at},
        fractions={at[name] for name in (*shares, "saving_uncertainty") if name in at},
    )
    sheet = pd.DataFrame(values, pd.Index(codes, name="technology"), figures)
    if "format" in sheet and sheet["format"].max() > _formats.VERSION:
        cause = f"format {sheet['format'].max():g} is newer than this release reads"
        raise InputError(f"{table.place}: {cause}. Upgrade eetportfolio.", file=table.place)
    sheet = sheet.reindex(columns=[*REQUIRED, STOCK, *shares])
    for row, column, cause in sorted(faults(sheet)):
        table.complain(records[row][0], at.get(column, column), f"for {codes[row]!r}, {cause}")
    _check_currency(table, sheet)
    refuse(table.problems)
    names = [label(row[at.get("name", at["technology"])]) for _, row in records]
    sheet.insert(0, "name", [name or code for name, code in zip(names, codes, strict=True)])
    return sheet


def _check_currency(table: Table, sheet: pd.DataFrame) -> None:
    rates = sheet["currency_per_usd"]
    if len(table.currencies) > 1 and rates.nunique() == 1:
        row, column = list(table.currencies.values())[-1]
        table.complain(row, column, f"the sheet mixes {' and '.join(table.currencies)}, with one currency_per_usd")
    elif len(table.currencies) == 1 and rates.nunique() == 1:
        [sign] = table.currencies
        if (sign == "$") != (rates.max() == 1):
            warn(f"{table.place}: prices are marked {sign}, and currency_per_usd is {rates.max():g}. Check that rate.")


_COEFFICIENT_COLUMNS = {squashed(name): name for name in ("formulation", "technology", *COLUMNS)}


def read_coefficients(
    path: str | Path, *, encoding: str | None = None, decimal: str | None = None
) -> dict[str, pd.DataFrame]:
    """Read the model's coefficients: `formulation`, `technology` and the seven columns and units of `portfolio.solve`.

    Returns the candidates of "ghg" and of "energy", as `replication.ledger` takes them.

    >>> import tempfile
    >>> from eetportfolio import export
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     _ = export.write_template(folder)
    ...     read_coefficients(folder + "/coefficients.csv")["ghg"].shape
    (9, 7)
    """
    table, at = _open(
        _files.load(path),
        str(path),
        "coefficients",
        lambda text: _COEFFICIENT_COLUMNS.get(squashed(text)),
        encoding,
        decimal,
    )
    if not table.require(at, list(_COEFFICIENT_COLUMNS.values())) or not table.records:
        refuse(table.problems)
    values = table.numbers(table.records, [at[name] for name in COLUMNS], endless={at["payback"]})
    kinds = [squashed(row[at["formulation"]]) for _, row in table.records]
    for (number, _), kind, row in zip(table.records, kinds, values, strict=True):
        if kind not in FORMULATIONS:
            table.complain(number, at["formulation"], f"{kind!r} is neither 'ghg' nor 'energy'")
        for low, high in ((0, 1), (2, 3), (4, 5)):
            if row[low] > row[high]:
                cause = f"swapped ends: {row[low]:g} is above {COLUMNS[high]} {row[high]:g}"
                table.complain(number, at[COLUMNS[low]], cause)
        if row[-1] < 0:
            table.complain(number, at["payback"], f"{row[-1]:g} must be zero or more")
    result = {}
    for formulation in FORMULATIONS:
        rows = [i for i, kind in enumerate(kinds) if kind == formulation]
        if not rows:
            table.complain(None, at["formulation"], f"there is no row for {formulation!r}")
        names = table.names([table.records[i] for i in rows], at["technology"])
        result[formulation] = pd.DataFrame(values[rows], pd.Index(names, name="technology"), COLUMNS)
    refuse(table.problems)
    return result
