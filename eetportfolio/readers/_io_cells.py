"""A published sheet as arrays: which cells are figures, which stand for zero, and which are text."""

from __future__ import annotations

import math
import re
from collections import Counter
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from . import _numbers
from ._files import Grid, Unreadable, address, label, letters

# How publishers write "nothing". The table's identities then show whether nothing was meant.
_NIL = re.compile(r"[\s.…·:\-–—−_]*")
_SAMPLE = 300  # how many numbers that show their decimal mark are enough to settle it


@dataclass(frozen=True, eq=False)
class Cells:
    """`values` has 0 where a cell is not a figure, and `is_figure` and `is_text` say where that is.

    A sheet that is `turned` has its rows and columns swapped, and still names its cells as the user sees them.
    """

    grid: Grid
    values: np.ndarray
    is_figure: np.ndarray
    is_text: np.ndarray
    turned: bool = False

    @cached_property
    def T(self) -> Cells:
        """The same sheet, turned."""
        return Cells(self.grid, self.values.T, self.is_figure.T, self.is_text.T, not self.turned)

    def cell(self, row: int, column: int) -> Any:
        """What the cell holds."""
        if self.turned:
            row, column = column, row
        cells = self.grid.rows[row]
        return cells[column] if column < len(cells) else ""

    def label(self, row: int, column: int) -> str:
        """The cell as a name, or "" if it has none."""
        cell = self.cell(row, column)
        if isinstance(cell, Unreadable) or not (self.is_figure[row, column] or self.is_text[row, column]):
            return ""
        return label(cell)

    def address(self, row: int, column: int) -> str:
        """Such as "C7"."""
        return address(column, row) if self.turned else address(row, column)

    def row_name(self, row: int) -> str:
        """Such as "row 7"."""
        return f"column {letters(row)}" if self.turned else f"row {row + 1}"

    @cached_property
    def heading_rows(self) -> list[int]:
        """The rows that may name the columns: much of each is text, or its numbers look like codes."""
        texts, figures = self.is_text.sum(axis=1), self.is_figure.sum(axis=1)
        rows = []
        for row in np.flatnonzero(texts + figures >= 2):
            is_wordy = texts[row] >= 2 and texts[row] >= 0.3 * (texts[row] + figures[row])
            if is_wordy or are_codes(self.values[row, self.is_figure[row]]):
                rows.append(int(row))
        return rows


def are_codes(numbers: np.ndarray) -> bool:
    """Whether numbers could be a heading's: most of them rise, or they count from 1 in some order."""
    if len(numbers) < 2:
        return False
    return bool((np.diff(numbers) > 0).mean() >= 0.75 or (np.sort(numbers) == np.arange(len(numbers)) + 1).all())


def cells_of(grid: Grid, mark: str) -> Cells:
    """Sort a grid's cells, with `mark` as the decimal mark of any number that is stored as text."""
    values = np.full((len(grid.rows), max(map(len, grid.rows), default=0)), np.nan)
    for position, row in enumerate(grid.rows):
        values[position, : len(row)] = [cell if type(cell) is float else _number(cell, mark) for cell in row]
    is_figure = np.isfinite(values)
    return Cells(grid, np.where(is_figure, values, 0.0), is_figure, np.isinf(values))


def _number(cell: Any, mark: str) -> float:
    """A cell's figure, NaN if it stands for nothing, and infinity if it is text."""
    if type(cell) is int:
        return float(cell)
    if type(cell) is not str:
        return math.inf
    if not cell:
        return math.nan
    if cell[-1].isdigit() and "_" not in cell and (mark == "." or "." not in cell):
        try:  # the quick way, for a file that a program wrote
            return float(cell.replace(mark, "."))
        except ValueError:
            pass
    if _NIL.fullmatch(cell):
        return math.nan
    reading = _numbers.read(label(cell))
    return math.inf if reading.percent or reading.currency else reading.values.get(mark, math.inf)


def decimal_marks(grid: Grid) -> list[str]:
    """The mark that most of the numbers allow, or both if none tells, as 1.250 does not."""
    votes: Counter[str] = Counter()
    is_ambiguous = False
    for row in grid.rows:
        for cell in row:
            if type(cell) is str and ("." in cell or "," in cell) and cell.strip()[-1].isdigit():
                readings = _numbers.read(label(cell)).values
                if len(readings) == 1:
                    votes.update(readings.keys())
                elif len(set(readings.values())) == 2:
                    is_ambiguous = True
        if votes.total() > _SAMPLE:
            break
    if votes:
        return [votes.most_common(1)[0][0]]
    return [".", ","] if is_ambiguous and grid.delimiter not in ("", ",") else ["."]
