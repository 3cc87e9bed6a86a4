"""Delimited text: its encoding, its delimiter and its size."""

import codecs
import csv
import io
import itertools
import re
import warnings
from collections.abc import Callable, Iterator

from ..errors import InputError, InputWarning
from ._grid import ERROR, MAX_CELLS, MAX_COLUMNS, MAX_ROWS, Grid, Row, Unreadable, check_extent

HEADER_DEPTH = 40  # how far down a header is looked for
_DELIMITERS = ",;\t|"
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF8: "utf-8-sig",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}


def decode(data: bytes, place: str, encoding: str | None) -> str:
    """A byte-order mark decides the encoding; then the one that was named; then UTF-8; then, aloud, Windows-1252."""
    encoding = next((name for mark, name in _MARKS.items() if data.startswith(mark)), encoding)
    if encoding is None and data[:400].count(0) > len(data[:400]) / 4:
        encoding = "utf-16-le" if data[1:400:2].count(0) > data[:400:2].count(0) else "utf-16-be"
    for attempt in [encoding] if encoding else ["utf-8", "cp1252"]:
        try:
            text = data.decode(attempt)
        except LookupError:
            message = f"{place}: {attempt!r} is not a known text encoding."
            raise InputError(message, file=place, setting="encoding") from None
        except UnicodeError as error:
            line = data[: getattr(error, "start", 0)].count(b"\n") + 1
            continue
        if any(chr(control) in text for control in range(9)):
            message = f"{place}: this is neither a text table nor a workbook. Save it as CSV or xlsx."
            raise InputError(message, file=place)
        if re.match(r"\s*<(\?xml|!doctype|html|table)\b", text[:1000], re.IGNORECASE):
            cause = "this is a web page or XML, whatever it is called"
            raise InputError(f"{place}: {cause}. Open it in a spreadsheet, and save it as xlsx.", file=place)
        if attempt == "cp1252" and not encoding:  # a code page leaves no mark, so say what was assumed
            word = next(found[0] for found in re.finditer(r"[^,;\t\r\n]+", text) if not found[0].isascii())
            warnings.warn(
                f"{place} is not UTF-8, so it was read as Windows-1252, giving {word!r}. "
                "If that is garbled, name the encoding (such as cp1251) or save the file as CSV UTF-8.",
                InputWarning,
                stacklevel=2,
            )
        return text
    message = f"{place}, row {line}: not {encoding or 'UTF-8'} text. Name its encoding, or save it as CSV UTF-8."
    raise InputError(message, file=place, row=line, setting="encoding")


def split(text: str, place: str, score: Callable[[Row], int]) -> Grid:
    """The text's cells, at the delimiter that gives the best `score` for a header."""

    def fit(delimiter: str) -> tuple[int, int]:
        """With no header to tell them apart, the commonest delimiter is taken."""
        opening = text[:2_000_000]
        try:
            rows = itertools.islice(_rows(io.StringIO(opening, newline=""), delimiter), HEADER_DEPTH)
            best = max((score(row[:MAX_COLUMNS]) for row in rows), default=0)
        except csv.Error:
            best = 0
        return best, 0 if best else opening.count(delimiter)

    delimiter = max(_DELIMITERS, key=fit)
    _check_cells(text, delimiter, place)
    stream = io.StringIO(text, newline="")
    rows: list[Row] = []
    try:
        rows.extend(itertools.islice(_rows(stream, delimiter), MAX_ROWS))
    except csv.Error as error:
        number = len(rows) + 1
        message = f"{place}, row {number}: {error}. Is a quotation mark left open?"
        raise InputError(message, file=place, row=number) from None
    if stream.read().strip(_DELIMITERS + '\r\n "'):
        raise InputError(f"{place}: the table has more than {MAX_ROWS:,} rows, which is the limit.", file=place)
    check_extent(len(rows), max(map(len, rows), default=0), place)
    if '"' in text:
        _check_quotes(rows, delimiter, place)
    if ("#" in text or "Err:" in text) and ERROR.search(text):
        rows = [[Unreadable(cell) if ERROR.fullmatch(cell.strip()) else cell for cell in row] for row in rows]
    return Grid(place, rows, delimiter)


def _rows(stream: io.StringIO, delimiter: str) -> Iterator[Row]:
    return csv.reader(stream, delimiter=delimiter, skipinitialspace=True)


def _check_cells(text: str, delimiter: str, place: str) -> None:
    """Count the cells before any is made. An empty one takes a byte in the file, and eight in memory."""
    cells = 0
    for line in itertools.islice(re.finditer(r"[^\r\n]+", text), MAX_ROWS):
        width = text.count(delimiter, *line.span()) + 1
        check_extent(1, width, place)
        cells += width
        if cells > MAX_CELLS:
            cause = f"the table has more than {MAX_CELLS:,} cells, empty ones included, which is the limit"
            raise InputError(f"{place}: {cause}. Delete the rows and columns beyond the table.", file=place)


def _check_quotes(rows: list[Row], delimiter: str, place: str) -> None:
    """An open quotation mark swallows the rows after it, silently."""
    for number, row in enumerate(rows, 1):
        if "\n" not in (joined := "".join(row)) and "\r" not in joined:
            continue
        a_rows_worth = max(2, len(rows[-1]) - 1, len(row) - 1)
        if any(("\n" in cell or "\r" in cell) and cell.count(delimiter) >= a_rows_worth for cell in row):
            message = f"{place}, row {number}: a quotation mark is left open, and hides the rows after it."
            raise InputError(message, file=place, row=number)
