"""Excel's xlsx and xlsm workbooks.

calamine reads the values. It shows an error or an uncalculated formula as an empty cell, says nothing of hidden rows
and columns, and sets memory aside for whatever rectangle the cells reach. So each sheet's XML is surveyed first.
"""

import io
import posixpath
import re
import string
import warnings
import zipfile
from collections.abc import Iterator
from functools import cached_property, lru_cache
from typing import Any
from xml.parsers import expat

from ..errors import InputError
from ._grid import MAX_CELLS, MAX_CHARACTERS, MAX_COLUMNS, UNSAVED, Row, Span, Survey, Unreadable

MAX_TEXTS = 2_000_000
_TRUE = ("1", "true")
_AFTER_THE_CELLS = ("oleObjects", "controls")  # which have elements named `row` and `col` of their own
# A plain number with another to its right, or an empty cell, tells the survey nothing. Most cells are such, and
# cutting them out before parsing makes it several times quicker. A cell written in any other way is simply parsed.
_STYLED = rb'(?: s="\d+")?(?: t="n")?'
_INNER_NUMBER = rb'[A-G]?[A-Z]{1,2}(\d+)"%s><v>[^<]*</v></c>(?=<c r="[A-Z]+\1"%s><v>)' % (_STYLED, _STYLED)
_INNER_BLANK = rb'[A-Z]+\d+"%s ?/>(?=<c r=)' % _STYLED
_UNTELLING = re.compile(rb'<c r="(?:%s|%s)' % (_INNER_NUMBER, _INNER_BLANK))
Attributes = dict[str, str]


class Xlsx:
    """`visible` has the name of every worksheet, and says whether it is shown."""

    def __init__(self, data: bytes, archive: zipfile.ZipFile, place: str) -> None:
        self._data, self._archive, self._place = data, archive, place
        self._stored_as = {name.replace("\\", "/").lower(): name for name in archive.namelist()}
        self._main = next(part for kind, part in self._links("").values() if kind == "officeDocument")
        if self._main.endswith(".bin"):
            raise InputError(f"{place}: a binary workbook (xlsb) cannot be read. Save it as xlsx.", file=place)
        links = self._links(self._main)
        self.visible: dict[str, bool] = {}
        self._parts: dict[str, str] = {}
        for sheet in self._elements(self._main, "sheet"):
            kind, part = links.get(sheet.get("id", ""), ("", ""))
            if kind == "worksheet":  # and not a chart
                self.visible[sheet["name"]] = sheet.get("state", "visible") == "visible"
                self._parts[sheet["name"]] = part
        # XlsxWriter, which pandas uses, signs as this build of Excel and asks for the formulas to be calculated.
        signed = any(each.get("rupBuild") == "4505" for each in self._elements(self._main, "fileVersion"))
        asks = any(each.get("fullCalcOnLoad") in _TRUE for each in self._elements(self._main, "calcPr"))
        self._by_xlsxwriter = signed and asks
        usual = posixpath.join(posixpath.dirname(self._main), "sharedStrings.xml")
        self._lengths = self._text_lengths(next((p for kind, p in links.values() if kind == "sharedStrings"), usual))

    def _chunks(self, part: str) -> Iterator[bytes]:
        with self._archive.open(self._stored_as[part.lower()]) as stream:
            while chunk := stream.read(1 << 20):
                yield chunk

    def _parse(self, part: str, parser: Any) -> int:
        """Give a part's XML to the parser, and return about how many values it holds."""
        values = 0
        for chunk in self._chunks(part):
            values += sum(chunk.count(ending) for ending in (b"/v>", b"/is>", b":v>", b":is>"))
            parser.Parse(_UNTELLING.sub(b"", chunk))
        parser.Parse(b"", True)
        return values

    def _count_cells(self, part: str, survey: Survey) -> None:
        """Empty cells take no memory, but a vast number would take minutes to survey. Counting them is quick."""
        if self._archive.getinfo(self._stored_as[part.lower()]).file_size <= len("<c/>") * MAX_CELLS:
            return
        cells = 0
        for chunk in self._chunks(part):
            cells += sum(chunk.count(opening) for opening in (b"<c", b":c ", b":c/"))
            if cells > MAX_CELLS:
                survey.refuse(f"it has more than {MAX_CELLS:,} cells, empty ones included, which is the limit")

    def _elements(self, part: str, tag: str) -> list[Attributes]:
        """The attributes of each such element in a part, with any namespace prefix taken off their names."""
        found = []

        def start(name: str, attributes: Attributes) -> None:
            if _local(name) == tag:
                found.append({_local(key): value for key, value in attributes.items()})

        parser = expat.ParserCreate()
        parser.StartElementHandler = start
        self._parse(part, parser)
        return found

    def _links(self, part: str) -> dict[str, tuple[str, str]]:
        """The kind and the path of each part that this one refers to."""
        folder, name = posixpath.split(part)
        links = {}
        for link in self._elements(posixpath.join(folder, "_rels", name + ".rels"), "Relationship"):
            path = posixpath.normpath(posixpath.join("/", folder, link["Target"]))
            links[link["Id"]] = posixpath.basename(link["Type"]), path.lstrip("/")
        return links

    def _text_lengths(self, part: str) -> list[int]:
        """The length of each text that the workbook stores once, for its cells to refer to by number."""
        lengths: list[int] = []
        total = 0

        def check(count: int) -> None:
            if count > MAX_TEXTS or total > MAX_CHARACTERS:
                cause = f"its text passes the limit of {MAX_TEXTS:,} different texts or {MAX_CHARACTERS:,} characters"
                raise InputError(f"{self._place}: {cause}. Save the table as CSV.", file=self._place)

        def start(name: str, attributes: Attributes) -> None:
            if _local(name) == "sst":
                check(int(attributes.get("uniqueCount", 0)))
            elif _local(name) == "si":
                lengths.append(0)
                check(len(lengths))

        def text(characters: str) -> None:
            nonlocal total
            if lengths:
                lengths[-1] += len(characters)
                total += len(characters)
                check(len(lengths))

        if part.lower() in self._stored_as:
            parser = expat.ParserCreate()
            parser.StartElementHandler, parser.CharacterDataHandler = start, text
            self._parse(part, parser)
        return lengths

    def read(self, name: str, survey: Survey) -> list[Row]:
        """A sheet's values, once the survey has found it within the limits."""
        self._count_cells(self._parts[name], survey)
        walk = _Walk(survey, self._lengths)
        values = self._parse(self._parts[name], walk.parser)
        survey.check_filled(values)
        rows = self._values(name, survey) if survey.height else []

        def value(span: Span) -> Any:
            inside = span.top < len(rows) and span.left < len(rows[span.top])
            return rows[span.top][span.left] if inside else ""

        # XlsxWriter saves 0 for every formula, unless it is told their values.
        placeholders = self._by_xlsxwriter and all(value(span) in (0, "") for span in walk.formulas)
        for span in walk.formulas:
            missing = value(span) == "" and (span.top, span.left) not in walk.saved_texts
            if missing or (placeholders and value(span) == 0):
                survey.unreadable.setdefault(span, UNSAVED)
        return rows

    @cached_property
    def _book(self) -> Any:
        try:
            from python_calamine import CalamineWorkbook
        except ImportError:  # as in a browser, for which calamine is not built
            import openpyxl

            with warnings.catch_warnings(action="ignore"):  # of styles and drawings, which are not wanted
                return openpyxl.load_workbook(io.BytesIO(self._data), read_only=True, data_only=True)
        return CalamineWorkbook.from_filelike(io.BytesIO(self._data))

    def _values(self, name: str, survey: Survey) -> list[Row]:
        if hasattr(self._book, "sheets_metadata"):  # calamine's
            return self._book.get_sheet_by_name(name).to_python(skip_empty_area=False)
        with warnings.catch_warnings(action="ignore"):
            rows = self._book[name].iter_rows(1, survey.height, 1, survey.width, values_only=True)
            return [[_as_calamine(cell) for cell in row] for row in rows]


def _as_calamine(cell: Any) -> Any:
    if cell is None:
        return ""
    return float(cell) if type(cell) is int else cell


class _Walk:
    """One pass over a sheet's XML that fills in a survey. A row or cell with no address follows the one before it."""

    def __init__(self, survey: Survey, lengths: list[int]) -> None:
        self.survey, self.lengths = survey, lengths
        self.formulas: list[Span] = []  # the cells that each one fills
        self.saved_texts: set[tuple[int, int]] = set()  # cells whose formula gave a text, which may be empty
        self.row = self.column = -1
        self.kind = ""  # of the present cell: "n" a number, "s" a stored text, "str" a formula's text, "e" an error
        self.text = ""
        self.formula = ""  # the name of a cell's formula, to tell it from a validation rule's `xm:f`
        self.parser = expat.ParserCreate()
        self.parser.StartElementHandler = self.start

    def start(self, name: str, attributes: Attributes) -> None:
        tag = _local(name)
        if tag == "c":
            if "r" in attributes:
                self.row, self.column = _position(attributes["r"])
            else:
                self.column += 1
            self.kind = attributes.get("t", "n")
            if self.kind == "e":
                self.survey.unreadable[self.here()] = Unreadable("#ERROR")
        elif tag in ("v", "is"):
            if self.row >= self.survey.height or self.column >= self.survey.width:
                self.survey.reach(self.row, self.column)
            if self.kind == "str":
                self.saved_texts.add((self.row, self.column))
            elif self.kind in ("s", "e"):  # the only values that the survey needs, so the only ones listened to
                self.text = ""
                self.parser.CharacterDataHandler, self.parser.EndElementHandler = self.add_text, self.end_value
        elif tag == "f" and name == self.formula:
            if attributes.get("t") in ("array", "dataTable") and "ref" in attributes:
                block = _span(attributes["ref"])
                self.survey.reach(block.bottom, block.right)
                self.formulas.append(block)
            else:
                self.formulas.append(self.here())
        elif tag == "row":
            self.row, self.column = int(attributes.get("r", self.row + 2)) - 1, -1
            if attributes.get("hidden") in _TRUE or float(attributes.get("ht", 1)) == 0:
                self.survey.hidden_rows.append(range(self.row, self.row + 1))
        elif tag == "col":
            if attributes.get("hidden") in _TRUE or float(attributes.get("width", 1)) == 0:
                self.survey.hidden_columns.append(range(int(attributes["min"]) - 1, int(attributes["max"])))
        elif tag == "sheetData":
            self.formula = name.removesuffix(tag) + "f"
        elif tag == "mergeCell":
            self.survey.merged.append(_span(attributes["ref"]))
        elif tag in _AFTER_THE_CELLS:
            self.parser.StartElementHandler = None

    def here(self) -> Span:
        """The present cell, which holds something."""
        self.survey.reach(self.row, self.column)
        return Span(self.row, self.column, self.row, self.column)

    def add_text(self, characters: str) -> None:
        self.text += characters

    def end_value(self, _: str) -> None:
        self.parser.CharacterDataHandler = self.parser.EndElementHandler = None
        if self.kind == "e":
            self.survey.unreadable[self.here()] = Unreadable(self.text or "#ERROR")
        elif self.text:
            self.survey.count_text(self.lengths[int(self.text)])


@lru_cache(maxsize=1024)
def _local(name: str) -> str:
    """A name without its namespace prefix, which is the writer's to choose."""
    return name.rpartition(":")[2]


@lru_cache(maxsize=MAX_COLUMNS)
def _column(letters: str) -> int:
    number = 0
    for letter in letters.upper():
        number = 26 * number + string.ascii_uppercase.index(letter) + 1
    return number - 1


def _position(reference: str) -> tuple[int, int]:
    letters = reference.rstrip(string.digits)
    return int(reference[len(letters) :]) - 1, _column(letters)


def _span(reference: str) -> Span:
    first, _, last = reference.replace("$", "").partition(":")
    return Span(*_position(first), *_position(last or first))
