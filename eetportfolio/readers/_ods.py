"""OpenDocument spreadsheets (ods).

The format writes a cell or a row once and says how often it repeats, so a small file can stand for a vast sheet.
calamine lays out every sheet as it opens the file, and tells nothing of merged or hidden cells. Here the XML is read
directly, and repeats are kept as blocks until a sheet is asked for and found to be within the limits.
"""

import zipfile
from dataclasses import dataclass, field
from typing import Any
from xml.parsers import expat

from ._grid import ERROR, MAX_CELLS, MAX_ROWS, UNSAVED, Row, Span, Survey, Unreadable, fill

_OFFICE = "urn:oasis:names:tc:opendocument:xmlns:office:1.0 "
_STYLE = "urn:oasis:names:tc:opendocument:xmlns:style:1.0 "
_TABLE = "urn:oasis:names:tc:opendocument:xmlns:table:1.0 "
_TEXT = "urn:oasis:names:tc:opendocument:xmlns:text:1.0 "
_DRAWING = "urn:oasis:names:tc:opendocument:xmlns:drawing:1.0 "
_LIBREOFFICE = "urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0 "
_CELLS = (_TABLE + "table-cell", _TABLE + "covered-table-cell")
_SPACES = (_TEXT + "s", _TEXT + "tab", _TEXT + "line-break")
_ASIDES = (_OFFICE + "annotation", _TABLE + "shapes", _TABLE + "dde-links", _TABLE + "tracked-changes", _DRAWING)
Attributes = dict[str, str]


@dataclass
class _Sheet:
    # Top, left, bottom, right and the one value. Millions of `Span`s would keep the garbage collector busy.
    blocks: list[tuple[int, int, int, int, Any]] = field(default_factory=list)
    merged: list[Span] = field(default_factory=list)
    hidden_rows: list[range] = field(default_factory=list)
    hidden_columns: list[range] = field(default_factory=list)


class Ods:
    """`visible` has the name of every sheet, and says whether it is shown."""

    def __init__(self, archive: zipfile.ZipFile) -> None:
        self.visible: dict[str, bool] = {}
        self._sheets: dict[str, _Sheet] = {}
        self._sheet = _Sheet()
        self._style = ""
        self._hiding_styles: set[str] = set()
        self._rows = self._columns = self._described = range(0)  # the last row, cell and column met, with repeats
        self._cell: Attributes = {}
        self._paragraphs: list[list[str]] = []
        self._in_paragraph = False
        self._aside = 0  # how deep inside a comment or a drawing, whose text is not the cell's
        self._parser = parser = expat.ParserCreate(namespace_separator=" ")
        parser.StartElementHandler, parser.EndElementHandler = self._start, self._end
        parser.CharacterDataHandler = self._text
        with archive.open("content.xml") as stream:
            while chunk := stream.read(1 << 20):
                parser.Parse(chunk)
        parser.Parse(b"", True)

    def _start(self, tag: str, attributes: Attributes) -> None:
        if self._aside or tag.startswith(_ASIDES):
            self._aside += 1
        elif tag in _CELLS:
            self._columns = _after(self._columns, attributes, "number-columns-repeated")
            self._cell, self._paragraphs = attributes, []
        elif tag == _TEXT + "p":
            self._paragraphs.append([])
            self._in_paragraph = True
        elif tag in _SPACES:
            self._text(" ")
        elif tag == _TABLE + "table-row":
            self._rows, self._columns = _after(self._rows, attributes, "number-rows-repeated"), range(0)
            if attributes.get(_TABLE + "visibility", "visible") != "visible":
                self._sheet.hidden_rows.append(self._rows)
        elif tag == _TABLE + "table-column":
            self._described = _after(self._described, attributes, "number-columns-repeated")
            if attributes.get(_TABLE + "visibility", "visible") != "visible":
                self._sheet.hidden_columns.append(self._described)
        elif tag == _TABLE + "table":
            name = attributes[_TABLE + "name"]
            self._sheet = self._sheets[name] = _Sheet()
            self._rows = self._described = range(0)
            self.visible[name] = attributes.get(_TABLE + "style-name") not in self._hiding_styles
        elif tag == _STYLE + "style":
            self._style = attributes.get(_STYLE + "name", "")
        elif tag == _STYLE + "table-properties" and attributes.get(_TABLE + "display") == "false":
            self._hiding_styles.add(self._style)

    def _text(self, characters: str) -> None:
        if self._in_paragraph and not self._aside:
            self._paragraphs[-1].append(characters)

    def _end(self, tag: str) -> None:
        if self._aside:
            self._aside -= 1
        elif tag == _TEXT + "p":
            self._in_paragraph = False
        elif tag in _CELLS:
            self._end_cell()

    def _end_cell(self) -> None:
        value = _value(self._cell, ["".join(parts) for parts in self._paragraphs])
        top, left = self._rows.start, self._columns.start
        high = int(self._cell.get(_TABLE + "number-rows-spanned", 1))
        wide = int(self._cell.get(_TABLE + "number-columns-spanned", 1))
        if value != "":
            self._sheet.blocks.append((top, left, self._rows[-1], self._columns[-1], value))
            if self._rows.stop > MAX_ROWS or self._rows.stop * self._columns.stop > MAX_CELLS:
                # The sheet will be refused if it is asked for, so the rest of it need not be kept.
                self._parser.StartElementHandler, self._parser.EndElementHandler = None, self._skip
        if high * wide > 1:  # a row that repeats, repeats its merged cells; they hold one value, so are one block
            self._sheet.merged.append(Span(top, left, self._rows[-1] + high - 1, left + wide - 1))

    def _skip(self, tag: str) -> None:
        if tag == _TABLE + "table":
            self._parser.StartElementHandler, self._parser.EndElementHandler = self._start, self._end

    def read(self, name: str, survey: Survey) -> list[Row]:
        """A sheet's values, once the survey has found it within the limits."""
        sheet = self._sheets[name]
        filled = 0
        for top, left, bottom, right, value in sheet.blocks:
            if bottom >= survey.height or right >= survey.width:
                survey.reach(bottom, right)
            size = (bottom - top + 1) * (right - left + 1)
            filled += size
            if isinstance(value, str):
                survey.count_text(len(value) * size)
        survey.check_filled(filled)
        survey.merged, survey.hidden_rows, survey.hidden_columns = sheet.merged, sheet.hidden_rows, sheet.hidden_columns
        rows: list[Row] = [[""] * survey.width for _ in range(survey.height)]
        for top, left, bottom, right, value in sheet.blocks:
            fill(rows, Span(top, left, bottom, right), value)
        return rows


def _after(last: range, attributes: Attributes, repeats: str) -> range:
    """The positions that an element takes up, after those of the last one."""
    return range(last.stop, last.stop + max(1, int(attributes.get(_TABLE + repeats, 1))))


def _value(cell: Attributes, paragraphs: list[str]) -> Any:
    kind, shown = cell.get(_OFFICE + "value-type"), "\n".join(paragraphs)
    is_formula = _TABLE + "formula" in cell
    # OpenOffice saves a failed formula as the number 0, and only the text that it shows tells the truth.
    if "error" in (kind, cell.get(_LIBREOFFICE + "value-type")) or (is_formula and ERROR.fullmatch(shown)):
        return Unreadable(shown or "#ERROR")
    if kind == "boolean" or (is_formula and shown in ("TRUE", "FALSE")):  # which may be saved as 1 and 0
        return cell.get(_OFFICE + "boolean-value", shown).lower() == "true"
    if kind in ("float", "percentage", "currency") and cell.get(_OFFICE + "value"):
        return float(cell[_OFFICE + "value"])
    if kind in ("date", "time"):
        return cell.get(f"{_OFFICE}{kind}-value", shown)
    gave_text = kind in (None, "string") and (bool(paragraphs) or _OFFICE + "string-value" in cell)
    if is_formula and not shown and not gave_text:
        return UNSAVED
    return cell.get(_OFFICE + "string-value") or shown
