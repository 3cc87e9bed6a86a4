"""From a file's bytes to rows of cells: size limits, encodings, delimiters and workbooks."""

import codecs
import csv
import io
import itertools
import re
import unicodedata
import warnings
import zipfile
import zlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any
from xml.etree import ElementTree

from .._common import _checks, _formats
from ..errors import InputError, InputWarning

MAX_FILE_BYTES = 200_000_000
MAX_UNPACKED_BYTES = 500_000_000
MAX_ROWS = 20_000
MAX_CELLS = 30_000_000
HEADER_DEPTH = 40  # how far down a header is looked for

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF8: "utf-8-sig",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_INVISIBLE = dict.fromkeys(map(ord, "\ufeff\u200b\u200e\u200f\x1a"))
Row = list[Any]


@dataclass(frozen=True)
class Grid:
    """Rows of cells, and the `place` to name in messages. A workbook's sheet has no `delimiter`."""

    place: str
    rows: list[Row]
    delimiter: str = ""


def label(cell: Any) -> str:
    """A cell as a name: trimmed, on one line, and never turned into a number or a missing value."""
    if isinstance(cell, float) and cell.is_integer():
        return str(int(cell))
    text = unicodedata.normalize("NFC", str(cell)).translate(_INVISIBLE)
    return _formats.unguard(" ".join(text.split()))


def load(path: str | Path) -> bytes:
    """A file's bytes, if it is within the limit."""
    file = _checks.path(path, "The file")
    try:
        if not file.is_file():
            raise InputError(f"{path}: {'this is not a file' if file.exists() else 'there is no such file'}.")
        _check_size(file.stat().st_size, str(path))
        return file.read_bytes()
    except OSError as error:
        raise InputError(f"{path}: cannot be read ({error.strerror}).") from None


def _check_size(size: int, place: str) -> None:
    if not size:
        raise InputError(f"{place}: the file is empty.")
    if size > MAX_FILE_BYTES:
        raise InputError(
            f"{place}: the file has {size / 1e6:,.0f} MB, and the limit is {MAX_FILE_BYTES / 1e6:,.0f} MB."
        )


def grids(data: bytes, place: str, score: Callable[[Row], int], encoding: str | None, prefer: str) -> list[Grid]:
    """The tables in a file that may be the one wanted. `score` says how much a row looks like its header."""
    _check_size(len(data), place)
    if not is_workbook(data):
        return [_split(_decode(data, place, encoding), place, score)]
    book = Workbook(data, place)
    return [book.sheet(name) for name in [n for n in book.names if n.strip().casefold() == prefer] or book.names]


def is_workbook(data: bytes) -> bool:
    """By content, whatever the file is called."""
    return data.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0"))


def _decode(data: bytes, place: str, encoding: str | None) -> str:
    encoding = next((name for mark, name in _MARKS.items() if data.startswith(mark)), encoding)
    if encoding is None and data[:400].count(0) > len(data[:400]) / 4:
        encoding = "utf-16-le" if data[1:400:2].count(0) > data[:400:2].count(0) else "utf-16-be"
    for attempt in [encoding] if encoding else ["utf-8", "cp1252"]:
        try:
            text = data.decode(attempt)
        except LookupError:
            raise InputError(f"{place}: {attempt!r} is not a known text encoding.") from None
        except UnicodeError as error:
            line = data[: getattr(error, "start", 0)].count(b"\n") + 1
            continue
        if re.search(r"[\x00-\x08]", text):
            raise InputError(f"{place}: this is neither a text table nor a workbook. Save it as CSV or xlsx.")
        if attempt == "cp1252" and not encoding:  # a code page leaves no mark, so say what was assumed
            word = next(word for word in re.split(r"[,;\t\r\n]", text) if not word.isascii())
            warnings.warn(
                f"{place} is not UTF-8, so it was read as Windows-1252, giving {word!r}. "
                "If that is garbled, name the encoding (such as cp1251) or save the file as CSV UTF-8.",
                InputWarning,
                stacklevel=2,
            )
        return text
    raise InputError(
        f"{place}, row {line}: not {encoding or 'UTF-8'} text. Name its encoding, or save it as CSV UTF-8."
    )


def _split(text: str, place: str, score: Callable[[Row], int]) -> Grid:
    def parse(delimiter: str, part: str) -> Any:
        return csv.reader(io.StringIO(part, newline=""), delimiter=delimiter, skipinitialspace=True)

    def fit(delimiter: str) -> int:
        try:
            return max(map(score, itertools.islice(parse(delimiter, text[:2_000_000]), HEADER_DEPTH)), default=0)
        except csv.Error:
            return 0

    delimiter = max(",;\t|", key=fit)
    rows: list[Row] = []
    try:
        rows.extend(itertools.islice(parse(delimiter, text), MAX_ROWS))
    except csv.Error as error:
        raise InputError(f"{place}, row {len(rows) + 1}: {error}. Is a quotation mark left open?") from None
    if len(rows) == MAX_ROWS and text.count("\n") > MAX_ROWS and text.split("\n", MAX_ROWS)[-1].strip(",;|\t\r\n "):
        raise InputError(f"{place}: the table has more than {MAX_ROWS:,} rows, which is the limit.")
    for number, row in enumerate(rows if '"' in text else [], 1):
        # An open quotation mark swallows the rows after it, silently.
        if any("\n" in cell and cell.count(delimiter) >= max(2, len(rows[-1]) - 1, len(row) - 1) for cell in row):
            raise InputError(f"{place}, row {number}: a quotation mark is left open, and hides the rows after it.")
    return Grid(place, rows, delimiter)


class Workbook:
    """An xlsx, xls or ods file, refused before it is unpacked if it is too large."""

    def __init__(self, data: bytes, place: str) -> None:
        from python_calamine import CalamineWorkbook

        self.place = place
        self._parts: dict[str, str] = {}
        with self._reading():
            if data.startswith(b"PK"):
                self._zip = zipfile.ZipFile(io.BytesIO(data))
                if (size := sum(part.file_size for part in self._zip.infolist())) > MAX_UNPACKED_BYTES:
                    limit = f"{MAX_UNPACKED_BYTES / 1e6:,.0f} MB"
                    raise InputError(
                        f"{place}: the workbook unpacks to {size / 1e6:,.0f} MB, and the limit is {limit}."
                    )
                self._parts = self._sheet_parts()
            self._book = CalamineWorkbook.from_filelike(io.BytesIO(data))
        self.names: list[str] = self._book.sheet_names

    @contextmanager
    def _reading(self) -> Iterator[None]:
        from python_calamine import CalamineError

        broken = (
            CalamineError,
            zipfile.BadZipFile,
            zlib.error,
            ElementTree.ParseError,
            KeyError,
            RuntimeError,
            OSError,
        )
        try:
            yield
        except broken as error:
            raise InputError(f"{self.place}: the workbook is damaged or has a password ({error}).") from None

    def _sheet_parts(self) -> dict[str, str]:
        if "xl/workbook.xml" not in self._zip.namelist():
            return {}
        links = ElementTree.fromstring(self._zip.read("xl/_rels/workbook.xml.rels"))
        targets = {
            link.get("Id"): "xl/" + link.get("Target", "").removeprefix("/").removeprefix("xl/") for link in links
        }
        return {
            sheet.attrib["name"]: targets[value]
            for sheet in ElementTree.fromstring(self._zip.read("xl/workbook.xml")).iterfind("{*}sheets/{*}sheet")
            for attribute, value in sheet.items()
            if attribute.endswith("}id")
        }

    def sheet(self, name: str) -> Grid:
        """One sheet, with its rows and columns where the spreadsheet shows them."""
        place = f"{self.place}, sheet {name!r}"
        with self._reading():
            xml = self._zip.read(self._parts[name]) if name in self._parts else b""
            _check_extent(xml, place)
            rows: list[Row] = self._book.get_sheet_by_name(name).to_python(skip_empty_area=False)
        for reference, text in _valueless(xml):
            row, column = _position(reference)
            rows.extend([] for _ in range(row + 1 - len(rows)))
            rows[row].extend([""] * (column + 1 - len(rows[row])))
            rows[row][column] = text
        width = max(map(len, rows), default=0)
        return Grid(place, [row + [""] * (width - len(row)) for row in rows])


def _position(reference: bytes) -> tuple[int, int]:
    letters = reference.rstrip(b"0123456789")
    return int(reference[len(letters) :]) - 1, sum((c - 64) * 26**i for i, c in enumerate(reversed(letters))) - 1


def _check_extent(xml: bytes, place: str) -> None:
    """A sheet is held as a full rectangle, so one stray cell far away can cost more memory than there is."""
    last = xml.rfind(b"<row ", 0, max(xml.rfind(b"<v>"), xml.rfind(b"<is>"), xml.rfind(b"<f>"), 0))
    found = re.search(rb' r="(\d+)"', xml[last : last + 300]) if last > 0 else None
    rows = int(found[1]) if found else 0
    columns = _position(max(re.findall(rb' r="([A-Z]{3})\d', xml), default=b"A") + b"1")[1] + 1
    if rows > MAX_ROWS or rows * columns > MAX_CELLS:
        raise InputError(
            f"{place}: it reaches row {rows:,}, and the limit is {MAX_ROWS:,} rows or {MAX_CELLS:,} cells. "
            "Delete any stray cells beyond the table."
        )


def _valueless(xml: bytes) -> Iterator[tuple[bytes, str]]:
    """Cells that calamine shows as blank although they are not: errors, and formulas saved without their value."""
    if b't="e"' in xml:
        for cell in re.findall(rb'<c ([^>]*\bt="e"[^>]*)>', xml):
            yield from ((reference, "#ERROR") for reference in re.findall(rb'\br="([A-Z]+\d+)"', cell))
    if b"</f>" in xml:
        unsaved = rb'<c r="([A-Z]+\d+)"(?![^>]*t="str")[^>]*><f[^>]*>[^<]*</f>(?:<v ?/>|<v></v>)?</c>'
        yield from ((reference, "a formula with no saved value") for reference in re.findall(unsaved, xml))
