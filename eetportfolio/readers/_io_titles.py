"""What the words around a published table say: its title, year and money, and the names of its sectors."""

import re
from collections.abc import Iterable
from pathlib import Path

import numpy as np

from .._common import _money
from ..errors import InputError
from ._io_square import Square

_YEAR = r"(?<![\d.,])(19[4-9]\d|20\d\d)(?!\d|[.,]\d)"
_MONTH = r"(jan|feb|m[aä]r|apr|ma[yi]|jun|jul|aug|sep|o[ck]t|nov|de[cz])\w*"
# A year that is not the table's: a classification's or a release's, or one end of a span of years.
_OTHER_YEAR = re.compile(
    rf"\b(sic|i?sic|nace|naics|cpa|cnae|anzsic|esa|sna|sec|esvg|base|basis|revision|edition|book|released?|updated?"
    rf"|published|extracted|as.of|copyright)\b\D{{0,12}}(\d{{1,2}}\W+\w+\W+)?{_YEAR}|{_YEAR}\s*(basis|edition|release|ed\.)"
    rf"|\d\d?[./]\d\d?[./]\d{{4}}|{_YEAR}-\d\d-\d\d|{_YEAR}\s*(?:-|–|to)\s*{_YEAR}"
    rf"|\b\d\d?\.? {_MONTH},? \d{{4}}|{_MONTH} \d\d?, \d{{4}}|©\D*\d{{4}}",
    re.IGNORECASE,
)
# Where a bare "$" is not the dollar of the United States. The last five write their peso so.
_OWN_DOLLAR = {
    "AUD": "australia",
    "BBD": "barbados",
    "BMD": "bermuda",
    "BND": "brunei",
    "BSD": "bahamas",
    "BZD": "belize",
    "CAD": "canad",
    "FJD": "fiji",
    "GYD": "guyana",
    "HKD": "hong kong",
    "JMD": "jamaica",
    "LRD": "liberia",
    "NAD": "namibia",
    "NZD": "new zealand",
    "SBD": "solomon islands",
    "SGD": "singapore",
    "SRD": "suriname",
    "TTD": "trinidad",
    "TWD": "taiwan",
    "ARS": "argentin",
    "CLP": "chile",
    "COP": "colombia",
    "MXN": r"(?<!new )m[eé]xic",
    "UYU": "uruguay",
}
_NOT_MONEY = re.compile(r"person|people|employ|jobs|hours|tonnes|multiplied|catalog", re.IGNORECASE)
_BESIDE_UNIT = re.compile(
    r"(?i:(?:[mb]illion|thousand)s? (?:of )?(?!(?:of|at|in|and|unless|except|basic|current|constant|for)\b))"
    r"(?P<after>[^\W\d]{2,})|\b(?!(?:A|All|By|In|Of|One|Per|Ten|The|US)\b)"
    r"(?P<before>[A-Z][A-Za-z]{0,2})[.,]? (?:[mb]illion|thousand|mn\b|bn\b|['’]000)"
)
_NAMED_MONEY = re.compile(
    r"(?i:\b(?:currency|moneda|moeda|monnaie|devise|währung)\s*:\s*)(?P<after>[^\W\d]+)"
    r"|(?i:\b(?:values|figures|amounts) (?:are )?in )(?P<code>[A-Z]{2,3})\W*$"
)
_FOOTNOTE = re.compile(r"\W*(not[ea]s?|sources?|quellen?|fuentes?|fontes?|bron)\b", re.IGNORECASE)
SUPPLY_USE = re.compile(
    r"supply\W+(and\W+)?(use|table)|\b(use|make)\W+(table|matrix)|\bsuts?\b|(product|commodity)\W+(by|x|\*)?\W*industry"
    r"|ressources.{1,12}emplois|aufkommenstabelle|verwendungstabelle|oferta.{1,12}utiliza"
    r"|recursos e usos|^(supply|use)$",
    re.IGNORECASE,
)


def titles(square: Square) -> list[str]:
    """The texts above a square and in its corner, the nearest table's first; then those below it."""
    cells = square.cells
    left = min(square.heading_columns, default=0) - 2
    has_a_table_on_its_left = cells.is_figure[square.rows, : max(left, 0)].any()
    edge = left if has_a_table_on_its_left else 0
    filled = cells.is_figure | cells.is_text
    is_data = cells.is_figure[:, square.columns].mean(axis=1) > 0.5
    is_data[square.heading_rows] = False
    first = min(square.rows)
    start = max(np.flatnonzero(is_data[: min(square.top, first)]), default=-1) + 1
    sheet_start = min(np.flatnonzero(is_data), default=start)
    above = [*range(start, first), *range(min(sheet_start, start))]
    below = [row for row in range(max(square.rows), square.bottom) if not cells.is_figure[row].any()]
    if square.bottom < len(filled):
        below = []  # they are the next table's titles
    texts = []
    for row in [*above, *below[:20]]:
        stop = min(square.columns) if row in square.heading_rows else square.right
        texts += [cells.label(row, column) for column in np.flatnonzero(filled[row, :stop]).tolist() if column >= edge]
    # Titles stay at the top of the page when the table below them is turned.
    for column in range(max(left + 2, 0)) if cells.turned else ():
        texts += [cells.label(row, column) for row in np.flatnonzero(filled[:, column])[:5].tolist()]
    return list(dict.fromkeys(text for text in [*texts, *_beside_every_sector(square)] if text))


def _beside_every_sector(square: Square) -> list[str]:
    """The labels that all the sectors' rows share, as a database's download repeats its year and its unit."""
    shared = []
    for column in range(min(square.columns)):
        first = square.cells.label(square.rows[0], column)
        if first and all(square.cells.label(row, column) == first for row in square.rows):
            shared.append(first)
    return shared


def year_of(square: Square, texts: list[str]) -> int | None:
    """The year in a column beside every sector, or else the one in the sheet's name or the titles."""
    years = [label for label in _beside_every_sector(square) if re.fullmatch(_YEAR, label)]
    own = [text for text in texts if not _FOOTNOTE.match(text)]  # whose year may be that of publication
    return year_in([*years, square.cells.grid.sheet, *own])


def year_in(texts: Iterable[str]) -> int | None:
    """The year in the first text that names just one. A financial year, such as 2021-22, goes by its start."""

    def without(found: re.Match[str]) -> str:
        span = re.findall(r"\d{4}", found[0])
        return span[0] if len(span) == 2 and int(span[1]) == int(span[0]) + 1 else " "

    for text in texts:
        years = set(re.findall(_YEAR, _OTHER_YEAR.sub(without, text.replace("_", " "))))
        if len(years) == 1:
            return int(years.pop())
    return None


def money_of(texts: list[str], labels: list[str]) -> tuple[_money.Stated, str]:
    """The money that the texts name, and the words that name it. `labels` are those of the rows below the square."""
    if {"VALU", "OUTPUT"} <= set(labels) and not any(_money.stated(text).currency for text in texts):
        return _money.Stated("USD", "million"), "the layout is the OECD's, whose files do not state it"
    said = [(_money_in(text), text) for text in texts]
    said.sort(key=lambda pair: not all(pair[0]))  # a text that gives both the currency and the unit is the surest
    currency, currency_text = next(((money.currency, text) for money, text in said if money.currency), (None, ""))
    unit, unit_text = next(((money.unit, text) for money, text in said if money.unit), (None, ""))
    if currency == _money.DOLLARS:
        everything = " ".join([*texts, *labels])
        named = [money.currency for money, _ in said if money.currency not in (None, _money.DOLLARS)]
        own = [code for code, country in _OWN_DOLLAR.items() if re.search(country, everything.casefold())]
        in_wiods_layout = any("r69" in label.split() for label in labels)  # as the ADB's tables are, all in USD
        currency = [*named, _money.dollar_of(everything) or ("USD" if in_wiods_layout or not own else own[0])][0]
    words = " and ".join(repr(text) for text in dict.fromkeys([currency_text, unit_text]) if text)
    return _money.Stated(currency, unit), f"the file says {words}" if words else ""


def _money_in(text: str) -> _money.Stated:
    """What a title says of money. A word that we do not know, beside the unit, is taken for the currency."""
    money = _money.stated(text)
    if money.currency is None and (named := _NAMED_MONEY.search(text)):
        word = named["after"] or named["code"]
        if _money.stated(word).unit is None:
            return _money.Stated(word, money.unit)
    if money.currency is not None or money.unit is None:
        return money
    if _NOT_MONEY.search(text):
        return _money.Stated(None, None)
    found = _BESIDE_UNIT.search(text)
    return _money.Stated(found["after"] or found["before"], money.unit) if found else money


def sector_names(square: Square) -> tuple[list[str], list[str]]:
    """A code for each sector, which is the shortest label that tells them apart, and the longest label as its name."""
    cells = square.cells
    lines = [[cells.label(row, column) for column in square.columns] for row in square.heading_rows]
    lines += [[cells.label(row, column) for row in square.rows] for column in square.heading_columns]
    distinct = [line for line in lines if all(line) and len(set(line)) == len(line)]
    if not distinct:
        line = max(lines, key=lambda line: len(set(line)), default=[""])
        clash = next((name for name in line if not name or line.count(name) > 1), "")
        fault = f"two sectors are called {clash!r}" if clash else "a sector has no name"
        cause = f"in the table at {square.range}, {fault}. Give each a name of its own."
        raise InputError(f"{cells.grid.place}: {cause}", file=cells.grid.file)

    def length(line: list[str]) -> float:
        return sum(map(len, line)) / len(line)

    def rank(line: list[str]) -> tuple[int, float]:
        numbers = [str(number) for number in range(1, len(line) + 1)]
        if line == numbers:
            return 3, 0  # a bare count says less than a name
        if [re.sub(r"^\D+", "", name) for name in line] == numbers:
            return 1, length(line)
        return 0 if length(line) <= 12 else 2, length(line)

    return min(distinct, key=rank), max(lines, key=length)


def name_of(path: str | Path, country: str | None, year: int | None) -> str:
    """A short name for the economy."""
    name = country or Path(path).stem
    return name if year is None or str(year) in name else f"{name} {year}"
