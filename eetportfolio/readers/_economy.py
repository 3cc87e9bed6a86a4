"""An economy stored as a folder of tables, or as one workbook with a sheet for each."""

from collections import Counter
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from .._common import _checks, _formats
from ..economy import Economy
from ..errors import InputError
from . import _files
from ._files import Row, label
from ._table import TOTAL, Table, refuse, squashed, warn, warn_of_typos

_SECTOR_COLUMNS = {
    squashed(c): c for c in ("sector", "code", *_formats.FIELD_COLUMNS, *_formats.ACCOUNT_COLUMNS.values())
}
_SETTINGS = {squashed(name): name for name in ("format", *_formats.ABOUT_TEXT, *_formats.ABOUT_NUMBERS)}


def read_economy(path: str | Path, *, encoding: str | None = None, decimal: str | None = None) -> Economy:
    """Read the tables `sectors`, `flows` (or `coefficients`), and if present `imports` and `about`; units as `Economy`.

    `export.write_economy` writes the format, so any shipped economy is a template.

    >>> from eetportfolio import datasets
    >>> read_economy(datasets.folder() / "economies" / "france").name
    'France 2011 (WIOD 2016)'
    """
    store = _Store(Path(path), encoding, decimal)
    about = _about(store) if "about" in store.tables else {}
    by_sector = _sectors(store)
    sectors = by_sector.index
    squares = {name: _square(store, name, sectors) for name in _formats.TABLES[2:] if name in store.tables}
    if (power := about.get("electricity_sector")) is not None:
        about["electricity_sector"] = _matcher(sectors)(power)
        if about["electricity_sector"] is None:
            message = f"{path}, table 'about': electricity_sector {power!r} is not in the sectors table."
            store.problems.append(InputError(message, file=str(path)))
    refuse(store.problems)
    accounts = by_sector.drop(columns=list(_formats.FIELD_COLUMNS), errors="ignore").sort_index(axis=1)
    fields = {name: by_sector[name] for name in _formats.FIELD_COLUMNS if name in by_sector}
    fields |= {"name": Path(path).resolve().stem} | about
    return Economy(
        squares["flows"] if "flows" in squares else squares["coefficients"] * by_sector["output"],
        accounts=accounts.rename(columns=_account).T,
        imports=squares.get("imports"),
        **fields,
    )


class _Store:
    """The tables of one economy, wherever they are kept, and the problems found in them so far."""

    def __init__(self, path: Path, encoding: str | None, decimal: str | None) -> None:
        self.encoding, self.decimal = encoding, decimal
        self.problems: list[InputError] = []
        self.book = None
        if path.is_dir():
            files = [file for file in sorted(path.iterdir()) if file.suffix.lower() in _formats.TABLE_SUFFIXES]
            found = [(squashed(file.stem), str(file)) for file in files if not file.name.startswith((".", "~"))]
        else:
            data = _files.load(path)
            if not _files.is_workbook(data):
                raise InputError(f"{path}: an economy is a folder of tables or one workbook. Give the folder instead.")
            self.book = _files.Workbook(data, str(path))
            found = [(squashed(sheet), sheet) for sheet in self.book.names]
        self.tables = {name: where for name, where in found if name in _formats.TABLES}
        warn_of_typos(str(path), [n for n, _ in found if n not in self.tables], set(_formats.TABLES) - set(self.tables))
        for name in self.tables:
            if len(rivals := [where for other, where in found if other == name]) > 1:
                message = f"{path}: {_checks.listing(rivals)} could each be the {name} table. Keep one."
                self.problems.append(InputError(message, file=str(path)))
        if "sectors" not in self.tables or ("flows" in self.tables) == ("coefficients" in self.tables):
            hint = " Read a WIOD workbook with readers.read_wiod." * any(name == "notes" for name, _ in found)
            message = (
                f"{path}: an economy needs a table named 'sectors' and one named either 'flows' or 'coefficients', "
                f"but this has {_checks.listing(name for name, _ in found) or 'no tables'}.{hint}"
            )
            self.problems.append(InputError(message, file=str(path)))
        refuse(self.problems)

    def open(self, name: str, score: Callable[[Row], int], wanted: str) -> Table:
        where = self.tables[name]
        grids = (
            [self.book.sheet(where)]
            if self.book
            else _files.grids(_files.load(where), where, score, self.encoding, name)
        )
        return Table(grids, score, wanted, self.decimal, self.problems)


def _about(store: _Store) -> dict[str, Any]:
    def name_of(text: Any) -> str | None:
        return squashed(text) if squashed(text) in ("setting", "value") else None

    table = store.open("about", lambda row: len(set(map(name_of, row)) - {None}), "'setting' and 'value'")
    at = table.columns(name_of)
    if not table.require(at, ["setting", "value"]):
        return {}
    about: dict[str, Any] = {}
    for number, row in table.records:
        setting, text = _SETTINGS.get(squashed(row[at["setting"]])), label(row[at["value"]])
        if setting is None or not text:
            continue
        if setting in about:
            table.complain(number, at["setting"], f"duplicate setting {setting!r}")
        about[setting] = text if setting in _formats.ABOUT_TEXT else (number, row)
    figures = [setting for setting in about if setting not in _formats.ABOUT_TEXT]
    records = [about[setting] for setting in figures]
    for setting, (number, _), [value] in zip(figures, records, table.numbers(records, [at["value"]]), strict=True):
        about[setting] = float(value)
        if value <= 0:
            table.complain(number, at["value"], f"{setting} must be above zero")
    if (version := about.pop("format", _formats.VERSION)) > _formats.VERSION:
        cause = f"format {version:g} is newer than this release reads"
        raise InputError(f"{table.place}: {cause}. Upgrade eetportfolio.", file=table.place)
    return about


def _account(column: str) -> str:
    return _formats.ACCOUNT_OF_COLUMN.get(column, column.removeprefix(_formats.OTHER_ACCOUNT))


def _sector_column(text: str) -> str | None:
    if _checks.key(text).startswith(_formats.OTHER_ACCOUNT):
        return _checks.key(text)
    return _SECTOR_COLUMNS.get(squashed(text))


def _sectors(store: _Store) -> pd.DataFrame:
    table = store.open(
        "sectors", lambda row: len({_sector_column(label(c)) for c in row} - {None}), "'sector' and 'output'"
    )
    at = table.columns(_sector_column)
    table.doubt(at, _SECTOR_COLUMNS.values())
    if (code := at.pop("code", None)) is not None:
        at.setdefault("sector", code)
    if not table.records:
        table.complain(None, None, "there is no row under the header")
    if len(table.records) > _checks.MAX_SECTORS + 1:
        cause = f"{len(table.records):,} sectors, and the limit is {_checks.MAX_SECTORS:,}"
        raise InputError(f"{table.place}: {cause}.", file=table.place)
    if not table.require(at, ["sector", "output"]) or not table.records:
        refuse(store.problems)
    key, records = at.pop("sector"), table.records
    records = [r for r in records if squashed(r[1][key]) not in ("total", "totals", "sum", "grandtotal")]
    at = {name: column for name, column in at.items() if name == "output" or any(label(r[column]) for _, r in records)}
    frame = pd.DataFrame(table.numbers(records, list(at.values())), table.names(records, key), list(at))
    for row in np.flatnonzero(frame["output"] < 0):
        table.complain(records[row][0], at["output"], "output is negative")
    _check_currency(table)
    return frame[~frame.index.duplicated() & (frame.index != "")]


def _matcher(sectors: pd.Index) -> Callable[[Any], str | None]:
    """From a cell to the sector that it names, exactly or but for letter case, spacing and punctuation."""
    counts = Counter(map(_checks.key, sectors))
    loose = {_checks.key(sector): sector for sector in sectors if counts[_checks.key(sector)] == 1}
    loose.pop("", None)
    exact = set(sectors)
    return lambda cell: text if (text := label(cell)) in exact else loose.get(_checks.key(text))


def _square(store: _Store, name: str, sectors: pd.Index) -> pd.DataFrame | None:
    sector_of = _matcher(sectors)
    table = store.open(
        name, lambda row: len(set(map(sector_of, row)) - {None}), f"the sectors {_checks.listing(sectors)}"
    )
    named = [position for position, text in enumerate(table.header) if sector_of(text) is not None]
    others = sorted(set(range(len(table.header))) - set(named))
    if not others:
        table.complain(table.header_row, None, "no column holds the sellers' names. Add one, headed 'sector'")
        return None
    key = max(others, key=lambda c: len({sector_of(row[c]) for _, row in table.records if c < len(row)} - {None}))
    columns = table.columns(sector_of)
    records = [record for record in table.records if sector_of(record[1][key]) is not None]
    rows = [sector_of(row[key]) for _, row in records]
    first: dict[str | None, int] = {}
    for (number, _), sector in zip(records, rows, strict=True):
        if first.setdefault(sector, number) != number:
            table.complain(number, key, f"duplicate name {sector!r}, also in row {first[sector]}")

    def strangers(labels: list[str]) -> list[str]:
        return [text for text in labels if text and sector_of(text) is None and not TOTAL.fullmatch(_checks.key(text))]

    extra = {
        "column": strangers([text for position, text in enumerate(table.header) if position != key]),
        "row": strangers([label(row[key]) for _, row in table.records]),
    }
    for side, present in (("column", columns), ("row", first)):
        if missing := [sector for sector in sectors if sector not in present]:
            unexpected = f"; unexpected {_checks.listing(extra[side])}" * bool(extra[side])
            table.complain(None, None, f"no {side} for sector {_checks.listing(missing)}{unexpected}")
    if both := sorted(set(extra["row"]) & set(extra["column"])):
        table.complain(
            None, None, f"{_checks.listing(both)} has a row and a column here, but is not in the sectors table"
        )
    values = table.numbers(records, list(columns.values()), fractions=set(named) if name == "coefficients" else ())
    _check_currency(table)
    return pd.DataFrame(values, rows, list(columns)).loc[sectors, sectors] if not store.problems else None


def _check_currency(table: Table) -> None:
    if foreign := [sign for sign in table.currencies if sign != "$"]:
        warn(f"{table.place}: figures are marked {foreign[0]}, but an economy's money is taken to be million USD.")
