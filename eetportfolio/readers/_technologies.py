"""Tables with a row a technology: the technology sheet, and a table of the model's coefficients."""

from collections.abc import Callable, Iterable
from pathlib import Path

import numpy as np
import pandas as pd

from .._common import _checks
from ..case import (
    ADDED,
    FRACTIONS,
    FUELS,
    PEAK,
    REQUIRED,
    SALES,
    SHARE,
    SHEET_FORMAT,
    STOCK,
    TEXT,
    faults,
    fuel_name,
    is_added,
    is_format_2,
    is_meant,
    out_of_range,
    passed_over,
    sector_of,
    unknown_sector,
)
from ..errors import InputError
from ..portfolio import COLUMNS
from ..study import FORMULATIONS
from . import _files, _numbers
from ._files import Row, Unreadable, label
from ._table import TOTAL, Record, Table, refuse, squashed, warn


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
_ADDED_COLUMNS = {squashed(name): name for name in ADDED} | {"sources": "source"}


def _prefixed(text: str, prefix: str) -> str | None:
    """The name of a column such as share_metals, "Share (metals)" or shareMetals; None if it lacks the prefix."""
    word = prefix.rstrip("_")
    if _checks.key(text).startswith(prefix):
        return _checks.key(text)
    if text[: len(word)] in (word, word.title()) and text[len(word) :][:1].isupper():
        return prefix + _checks.key(text[len(word) :])
    return None


def _sheet_column(text: str) -> str | None:
    if name := _prefixed(text, SHARE):
        return None if TOTAL.fullmatch(name.removeprefix(SHARE)) else name
    return _SHEET_COLUMNS.get(squashed(text))


def _added_column(text: str) -> str | None:
    name = _prefixed(text, PEAK) or _ADDED_COLUMNS.get(squashed(text))
    return name if is_added(name) else None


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
    _doubt_other_columns(table, at)
    if sectors is not None:
        known = pd.Index(list(sectors))
        for name in shares:
            if sector_of(name, known) is None:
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
    added = _added_columns(table, records, _format(table, records, at))
    at |= added
    _refuse_failed_cells(table, records, added)

    may_be_blank = [STOCK, *(name for name in added if name not in TEXT)]
    figures = [name for name in (*REQUIRED, *may_be_blank, *shares) if name in at]
    values = table.numbers(
        records,
        [at[name] for name in figures],
        blanks={at[name]: 0.0 for name in shares} | {at[name]: np.nan for name in may_be_blank if name in at},
        fractions={at[name] for name in (*shares, *FRACTIONS) if name in at},
    )
    sheet = pd.DataFrame(values, pd.Index(codes, name="technology"), figures)
    sheet = sheet.reindex(columns=[*REQUIRED, *may_be_blank, *shares])
    if "fuel" in added:
        sheet.insert(len(REQUIRED) + 1, "fuel", [fuel_name(label(cells[at["fuel"]])) for _, cells in records])
    for row, column, cause in sorted(faults(sheet)):
        number, cells = records[row]
        if column not in at or not isinstance(cells[at[column]], Unreadable):
            table.complain(number, at.get(column, column), f"for {codes[row]!r}, {cause}")
    _check_currency(table, sheet)
    refuse(table.problems)
    names = _free_text(table, records, at.get("name", at["technology"]))
    sheet.insert(0, "name", [name or code for name, code in zip(names, codes, strict=True)])
    sources = [_free_text(table, records, j) for j, text in enumerate(table.header) if _added_column(text) == "source"]
    if sources:  # a sheet may have one beside each figure
        sheet["source"] = ["; ".join(filter(None, texts)) for texts in zip(*sources, strict=True)]
    if "price_year" in added or "bau_price_year" in added:  # only a case knows its index, and it will name the row
        sheet.attrs["origin"] = table.place, {code: number for code, (number, _) in zip(codes, records, strict=True)}
    return sheet


def _refuse_failed_cells(table: Table, records: list[Record], added: dict[str, int]) -> None:
    """Note the errors that would otherwise pass: any as a fuel's name, and #N/A where a blank stands for a figure."""
    for name, column in added.items():
        for number, cells in records:
            cell = cells[column]
            if isinstance(cell, Unreadable) and (name == "fuel" or (label(cell) == "#N/A" and name != SALES)):
                table.complain(number, column, cell.cause)


def _free_text(table: Table, records: list[Record], column: int) -> list[str]:
    """A column that no result depends on. A cell in error is left blank, with a warning."""
    texts = []
    for number, cells in records:
        cell = cells[column]
        if isinstance(cell, Unreadable):
            warn(f"{table.place}, row {number}, column {table.header[column]!r} is left blank: {cell.cause}.")
            cell = ""
        texts.append(label(cell))
    return texts


def _doubt_other_columns(table: Table, at: dict[str, int]) -> None:
    """Warn of a column that is ignored and nearly has the name of an optional one."""
    added = {name: j for j, text in enumerate(table.header) if (name := _added_column(text))}
    optional = [STOCK, *(name for name in ADDED if name != "source")]
    for text in table.header:  # any column might be a cost share or a peak factor, with its prefix misspelt
        start, _, ending = _checks.key(text).partition("_")
        if start.startswith("s"):
            optional.append(SHARE + ending)
        elif start.startswith("p") and len(start) <= len(PEAK) and is_added(PEAK + ending):
            optional.append(PEAK + ending)
    table.doubt(at | added, optional)


def _format(table: Table, records: list[Record], at: dict[str, int]) -> float | None:
    """The format that the sheet says it has, if it says."""
    if "format" not in at:
        return None
    mark = pd.Series(table.numbers(records, [at["format"]], blanks={at["format"]: np.nan})[:, 0]).max()
    if mark > SHEET_FORMAT:
        cause = f"format {mark:g} is newer than this release reads"
        raise InputError(f"{table.place}: {cause}. Upgrade eetportfolio.", file=table.place)
    return None if pd.isna(mark) else mark


def _added_columns(table: Table, records: list[Record], mark: float | None) -> dict[str, int]:
    """The position of each column of format 2 that counts. One that only shares its name is passed over."""
    named = [(name, j) for j, text in enumerate(table.header) if (name := _added_column(text)) and name != "source"]
    certain = is_format_2(mark, [name for name, _ in named])
    kept: dict[str, int] = {}
    for name, j in named:
        fitting, misfits = _sorted_cells(name, table.header[j], [label(cells[j]) for _, cells in records])
        if mark is not None and not certain:
            warn(f"{table.place}: column {table.header[j]!r} is passed over, as 'format' says {mark:g}, and not 2.")
        elif not certain and not is_meant(name, fitting, misfits):
            warn(f"{table.place}: {passed_over(table.header[j], [*misfits, *fitting][0])}")
        elif kept.setdefault(name, j) != j:
            table.complain(table.header_row, j, f"duplicate column (columns {kept[name] + 1} and {j + 1})")
    return kept


def _sorted_cells(column: str, heading: str, texts: list[str]) -> tuple[list[str], list[str]]:
    """The filled cells of an added column: those that fit it, and those that do not."""
    fitting, misfits = [], []
    for text in texts:
        if text.casefold() in _numbers.MISSING or text in _numbers.DASHES:
            continue
        if column == "fuel":
            fits = fuel_name(text) in FUELS or not fuel_name(text)
        else:
            readings = np.array(list(_numbers.read(text).values.values()))  # one for each decimal mark that it allows
            if "%" in heading:
                readings = readings / 100
            fits = len(out_of_range(column, readings)) < len(readings)
        if fits:
            fitting.append(text)
        else:
            misfits.append(text)
    return fitting, misfits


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
