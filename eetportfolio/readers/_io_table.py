"""A symmetric input-output table as its publisher saves it: finding the candidates, and choosing one."""

import re
from functools import cached_property
from pathlib import Path
from typing import Any, NamedTuple

from .._common import _checks, _money
from ..economy import Economy
from ..errors import InputError
from . import _files, _io_square, _io_titles
from ._files import Grid, label
from ._io_faults import Unconfirmed
from ._io_figures import Figures
from ._io_lines import upright
from ._io_roles import ELECTRICITY, role_of
from ._io_search import DAMAGED, HALF, SOUND, Candidate, search
from ._io_square import Square
from ._table import warn

_NOTES_SHEET = re.compile(
    r"not[ea]|content|menu|read.?me|info|meta|summary|cover|index|about|intro|legend|\bunits?\b|hinweis|inhalt|sommaire",
    re.IGNORECASE,
)
_POWER_CODES = ("D35", "CPA_D35", "CPA_D", "D35T39")


class Published(NamedTuple):
    """An economy, and the full name of each of its sectors."""

    economy: Economy
    names: dict[str, str]


def read_table(
    path: str | Path,
    *,
    sheet: str | None = None,
    year: int | None = None,
    currency_per_usd: float | None = None,
    unit: str | float | None = None,
    at: str | None = None,
    encoding: str | None = None,
    decimal: str | None = None,
) -> Economy:
    """A symmetric input-output table as published, in CSV or a workbook, as an economy in million USD.

    The table is found by its structure, and accepted if `Z 1 + final uses = x` and `1' Z + primary inputs = x'`.
    The result's `notes` say what was found, and where. Choose among several tables by `sheet`, by `year`, or by `at`,
    the cell of the first flow. Money that is not USD needs `currency_per_usd`. `unit` is "thousand", "million",
    "crore" and so on; by default it is what the file says, or else million.

    >>> import tempfile
    >>> text = "Toyland 2020\\n£ million\\n,farm,mill,Households,Total\\nfarm,15,50,35,100\\nmill,20,10,170,200\\n"
    >>> text += "Imports,5,20,10,\\nValue added,60,120,,\\nOutput,100,200,,\\n"
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     _ = Path(folder, "toy.csv").write_text(text, encoding="utf-8")
    ...     toy = read_table(Path(folder, "toy.csv"), currency_per_usd=0.5)
    >>> toy.output.to_dict(), toy.year, toy.flow_kind, toy.notes[0]
    ({'farm': 200.0, 'mill': 400.0}, 2020, 'domestic', 'Flows: 2 sectors in B4:C5.')
    """
    return read_published(path, sheet, year, currency_per_usd, unit, at, encoding, decimal).economy


def read_published(
    path: str | Path,
    sheet: str | None,
    year: int | None,
    currency_per_usd: float | None,
    unit: str | float | None,
    at: str | None,
    encoding: str | None,
    decimal: str | None,
) -> Published:
    """`read_table`, with the sectors' full names."""
    _checks.one_of(decimal, (None, ".", ","), "decimal")
    if year is not None:
        year = _checks.whole(year, "year", 1000, 9999)
    source = _Source(path, encoding, decimal)
    candidates = [candidate for grid in source.grids(sheet) for candidate in search(grid, year, decimal)]
    chosen = _choose(source, candidates, sheet, year, at)
    balance, square = chosen.balance(), chosen.square
    sectors, names = _io_titles.sector_names(square)
    figures = Figures(balance, sectors)
    for other in [candidate.square for candidate in candidates] + source.squares_of_imports(sheet):
        if len(other.rows) >= len(sectors) and "imports" not in figures.fields and other is not square:
            _offer_imports(figures, other)
    grid = square.cells.grid
    where = f"sheet {grid.sheet!r}, {square.range}" if grid.sheet else square.range
    turned = ", with sellers across and buyers down" if square.cells.turned else ""
    if not upright(balance.below, balance.beside):
        figures.doubts.append("no name tells sellers from buyers, so sellers are taken to run down and buyers across")
    for sector, name, share in zip(sectors, names, balance.output.values / balance.output.values.sum(), strict=True):
        if name.casefold() in ("household", "households") and share > 0.05:
            figures.doubts.append(
                f"{sector!r} has a row and a column, and so counts as a sector, as in a Type II model"
            )
    if "flow_kind" not in figures.fields and re.search("domestic", " ".join(chosen.titles), re.IGNORECASE):
        figures.fields["flow_kind"] = "domestic"
    named_year = _io_titles.year_in([Path(path).stem])
    if chosen.year is None and year and named_year and year != named_year:
        figures.doubts.append(f"the table is taken to be for {year}, as given, but the file is named for {named_year}")
    year = chosen.year or year or named_year
    figures.fields |= _money_fields(chosen, source, figures, currency_per_usd, unit)
    figures.notes.append(f"Year: {year or 'not stated'}.")
    economy = Economy(
        **figures.fields,
        electricity_sector=_power_sector(sectors, names, [line.name for line in balance.below.lines]),
        name=_io_titles.name_of(path, source.country, year),
        source=f"{Path(path).name}, {where}",
        year=year,
        notes=(f"Flows: {len(sectors)} sectors in {where}{turned}.", *figures.notes),
    )
    if figures.doubts and not square.cells.turned:
        grid.doubt_hidden(square.rows, square.columns)  # adding up has not vouched for every cell
        grid.doubt_merged(square.rows, square.columns)
    for doubt in figures.doubts:
        warn(f"{grid.place}: {doubt}.")
    return Published(economy, dict(zip(sectors, names, strict=True)))


class _Source:
    """A text file or a workbook, whose sheets are read when they are needed."""

    def __init__(self, path: str | Path, encoding: str | None, decimal: str | None) -> None:
        self.place, self.decimal = str(path), decimal
        data = _files.load(path)
        self.book = _files.Workbook(data, self.place) if _files.is_workbook(data) else None
        self.text = [] if self.book else _files.grids(data, self.place, _figures_in, encoding, "")
        self.names = self.book.names if self.book else []

    def grids(self, sheet: str | None) -> list[Grid]:
        if self.book is None:
            if sheet is not None:
                raise InputError(f"{self.place} is a text file, which has no sheets. Leave it out.", setting="sheet")
            return self.text
        if sheet is None:
            return [self.book.sheet(name) for name in self.names]
        alike = [name for name in self.names if name.strip().casefold() == str(sheet).strip().casefold()]
        if not alike:
            hidden = " It is hidden: unhide it to read it." if sheet in self.book.hidden else ""
            cause = f"there is no sheet {sheet!r} among {_checks.listing(self.names, 50)}.{hidden}"
            raise InputError(f"{self.place}: {cause}", file=self.place, setting="sheet")
        return [self.book.sheet(alike[0])]

    def squares_of_imports(self, sheet: str | None) -> list[Square]:
        """Where one sheet was asked for, the squares on any others that are named for imports."""
        names = [name for name in self.names if sheet is not None and role_of(name) == "imports"]
        return [candidate.square for name in names for candidate in search(self.grids(name)[0], None, self.decimal)]

    @cached_property
    def notes(self) -> list[list[str]]:
        """The first rows of the sheets of notes."""
        grids = [self.grids(name)[0] for name in self.names if _NOTES_SHEET.search(name)]
        return [[label(cell) for cell in row if label(cell)] for grid in grids for row in grid.rows[:30]]

    @property
    def country(self) -> str | None:
        return next((row[1] for row in self.notes if len(row) > 1 and row[0] == "Country"), None)


def _figures_in(row: _files.Row) -> int:
    """How well a delimiter suits a text file: the right one leaves the most cells that are numbers."""
    return sum(bool(re.fullmatch(r"\s*[-−(]?\d[\d.,' \u00a0\u202f]*\)?", cell)) and cell.count(",") < 5 for cell in row)


def _choose(source: _Source, found: list[Candidate], sheet: str | None, year: int | None, at: str | None) -> Candidate:
    """The one table that was asked for."""
    tried = [candidate for candidate in found if candidate.outcome is not None]
    least = DAMAGED if any(candidate.rank == SOUND for candidate in tried) else HALF
    tables = [candidate for candidate in tried if candidate.rank >= least]
    # A table that does not add up is listed beside the sound ones, unless it is plainly a lesser thing.
    largest = max((len(candidate.square.rows) for candidate in tables), default=0)
    tables = [table for table in tables if table.rank != DAMAGED or len(table.square.rows) >= 0.8 * largest]
    if year is not None and any(candidate.year == year for candidate in tables):
        tables = [candidate for candidate in tables if candidate.year == year]
    if at is not None and tables:
        there = [candidate for candidate in tables if candidate.first_cell == str(at).strip().upper()]
        if not there:
            raise InputError(f"{source.place}: no table starts at {at!r}.\n{_menu(tables)}", setting="at")
        tables = there
    if len(tables) > 1 and any(table.rank != DAMAGED for table in tables):
        raise InputError(f"{source.place} has {len(tables)} tables.\n{_menu(tables)}", file=source.place)
    if tables:
        return tables[0]
    years = sorted({candidate.year for candidate in found if candidate.outcome is None and candidate.year})
    if years and not any(candidate.year == year for candidate in tried):
        cause = f"there is no table for {year}. The file has {', '.join(map(str, years))}"
        raise InputError(f"{source.place}: {cause}.", file=source.place, setting="year")
    raise _refusal(source, tried, sheet)


def _menu(tables: list[Candidate]) -> str:
    """The tables, each with the fewest options that choose it."""
    keys = [{"year": t.year, "sheet": t.square.cells.grid.sheet or None, "at": t.first_cell} for t in tables]
    for names in (["year"], ["sheet"], ["sheet", "year"], ["sheet", "at"]):
        options = [{name: key[name] for name in names if key[name] is not None} for key in keys]
        if all(options) and len({str(each) for each in options}) == len(tables):
            break
    lines = []
    for table, key, chosen in zip(tables, keys, options, strict=True):
        flags = " ".join(
            f'--{name} "{value}"' if name == "sheet" else f"--{name} {value}" for name, value in chosen.items()
        )
        where = f"sheet {key['sheet']!r}, " if key["sheet"] else ""
        title = next((f", {text[:70]!r}" for text in table.titles if len(text.split()) > 2), "")
        fault = " (it does not add up)" if table.rank == DAMAGED else ""
        lines.append(f"  {flags}: {len(table.square.rows)} sectors in {where}{table.square.range}{title}{fault}")
    sound = [chosen for table, chosen in zip(tables, options, strict=True) if table.rank != DAMAGED]
    in_python = ", ".join(f"{name}={value!r}" for name, value in (sound or options)[-1].items())
    return "\n".join([*lines, f"Choose one by the option before it (in Python, as in {in_python})."])


def _refusal(source: _Source, tried: list[Candidate], sheet: str | None) -> InputError:
    """Why there is no table."""
    grids = source.grids(sheet)
    words = [grid.sheet for grid in grids] + [label(c) for grid in grids for row in grid.rows[:6] for c in row[:4]]
    named = [text for text in words if _io_titles.SUPPLY_USE.search(text)]
    errors = [candidate.outcome for candidate in tried if isinstance(candidate.outcome, Unconfirmed)]
    signs = [f"it says {text!r}." for text in named] + [e.cause for e in errors if e.kind == "use"]
    if signs:
        cause = (
            f"this looks like a supply-use table, with products in its rows and industries in its columns: {signs[0]} "
            "It needs converting to a symmetric table first (industry by industry, or product by product, at basic "
            "prices). Look for the publisher's own conversion, often called the analytical or input-output table; "
            "the OECD and the Asian Development Bank publish one for many countries"
        )
    elif errors and any(error.kind in ("damaged", "bare") or len(error.square.rows) > 3 for error in errors):
        return max(errors, key=lambda error: len(error.square.rows)).plain()
    else:
        cause = (
            "found no symmetric input-output table: a square whose rows and columns name the same sectors, with final "
            "uses beside it, and value added and output below it. A supply-use table needs converting first, a list "
            "with a figure a row needs pivoting, and a folder written by `eetportfolio new` is read by --case"
        )
    if source.book and source.book.hidden and sheet is None:
        cause += f". Hidden sheets were passed over: {_checks.listing(source.book.hidden)}"
    return InputError(f"{source.place}: {cause}.", file=source.place)


def _offer_imports(figures: Figures, other: Square) -> None:
    for part in _io_square.trimmed(other):
        if len(part.rows) == len(figures.sectors) and part.heading_rows and part.heading_columns:
            try:
                figures.offer_imports(part, _io_titles.sector_names(part)[0])
            except InputError:  # its sectors have no names of their own, so it is not ours
                return


def _money_fields(
    chosen: Candidate, source: _Source, figures: Figures, rate: float | None, unit: str | float | None
) -> dict[str, Any]:
    labels = [line.name for line in figures.balance.below.lines]
    stated, words = _io_titles.money_of(chosen.titles, labels)
    if stated.currency is None:
        further = [chosen.square.cells.grid.sheet, *(text for row in source.notes for text in row)]
        stated, words = _io_titles.money_of(chosen.titles + further, labels)
    currency, place = stated.currency, chosen.square.cells.grid.place
    if rate is not None:
        rate = _checks.number(rate, "currency_per_usd", 0, strict=True)
    if currency not in (None, "USD") and rate is None:
        cause = (
            f"money is in {currency} ({words}), so it needs a rate. Give --currency-per-usd (currency_per_usd=): "
            f"the {currency} that 1 USD bought in {chosen.year or 'the year of the table'}, on average"
        )
        raise InputError(f"{place}: {cause}.", file=source.place, setting="currency_per_usd")
    if currency == "USD" and rate not in (None, 1):
        if re.search(r"US|United States|OECD", words):
            cause = f"money is in USD already ({words}). Leave out --currency-per-usd (currency_per_usd=)"
            raise InputError(f"{place}: {cause}.", file=source.place, setting="currency_per_usd")
        currency = "dollars"  # of the country's own, as the rate shows
    if unit is not None and stated.unit not in (None, _money.unit_of(unit)):
        figures.doubts.append(f"the unit was given as {unit!r}, and so read, but {words}")
    assumed = []
    if unit is None and stated.unit is None:
        assumed.append("in millions (else give --unit)")
        if currency is not None:
            figures.doubts.append(f"{words}, with no unit that we know, so millions are assumed. If not, give --unit")
    if currency is None and rate is None:
        assumed.append("USD (else give --currency-per-usd)")
    unit = _money.unit_of(stated.unit or "million" if unit is None else unit)
    note = f"Money: {_money.words(currency or (None if rate else 'USD'), unit)}"
    if rate not in (None, 1):
        note += f", at {rate:g} per USD"
    if words:
        note += f"; {words}"
    if assumed:
        note += f". The file does not say, so it is assumed to be {' and '.join(assumed)}"
    figures.notes.append(f"{note}.")
    return {"currency": currency, "unit": unit, "currency_per_usd": rate}


def _power_sector(sectors: list[str], names: list[str], labels: list[str]) -> str | None:
    """The one sector that is named for electricity, or that has its code in ISIC, NACE or the OECD's tables."""
    named = [sector for sector, name in zip(sectors, names, strict=True) if ELECTRICITY.search(name)]
    codes = (*_POWER_CODES, "D") if "VALU" in labels else _POWER_CODES
    for found in (named, [sector for sector in sectors if sector in codes]):
        if len(found) == 1:
            return found[0]
    return None
