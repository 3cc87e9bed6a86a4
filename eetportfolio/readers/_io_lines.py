"""The rows below a square and the columns beside it, and which of them add up to what."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from .._common import _sums
from . import _io_roles as roles
from ._io_cells import Cells
from ._io_square import Pairs, Square

_MOST_LINES = 400


@dataclass(frozen=True, eq=False)
class Line:
    """A row or column beside the square, with a value for each sector. A block of imports is one line of many rows."""

    positions: list[int]
    name: str
    where: str
    values: np.ndarray
    role: str | None

    def __str__(self) -> str:
        return f"{self.where} ({self.name!r})" if self.name else self.where


Terms = dict[Line, float]  # lines, each with its sign


@dataclass(eq=False)
class Side:
    """The square's own sums, and the `lines` that may be added to them: the rows below, or the columns beside."""

    sums: np.ndarray
    lines: list[Line]
    slack: _sums.Slack

    @cached_property
    def parts(self) -> list[Line]:
        """The lines that are not totals."""
        stacked = np.array([self.sums, *(line.values for line in self.lines)])
        return [self.lines[position - 1] for position in _sums.parts(stacked, self.slack)[1:]]

    def explain(self, target: np.ndarray, lines: list[Line], total: np.ndarray | None = None) -> Terms | None:
        """Those of `lines` that add up to `target`."""
        signs = _sums.explain(target, np.array([line.values for line in lines]), self.slack, total)
        return None if signs is None else {line: sign for line, sign in zip(lines, signs, strict=True) if sign}

    def reach(self, output: Line) -> Terms | None:
        """The parts that take the square's sums up to `output`."""
        return self.explain(
            output.values - self.sums, [line for line in self.parts if line is not output], output.values
        )

    def error(self, output: Line, terms: Terms) -> np.ndarray:
        """By how much each sector misses its output."""
        return self.sums + added(terms) - output.values


def added(terms: Terms) -> np.ndarray:
    """The sum of some lines."""
    return np.sum([sign * line.values for line, sign in terms.items()], axis=0)


def sides(square: Square, block: Pairs | None = None) -> tuple[Side, Side]:
    """The rows and the columns of figures around a square. The rows of `block` count as one line of imports."""
    cells, rows, columns = square.cells, square.rows, square.columns
    in_block = [block[column] for column in columns] if block else []
    left = max(square.heading_columns, default=min(columns)) + 1
    skipped = [*in_block, *square.heading_rows]
    below = _lines(cells, rows, columns, range(square.top, square.bottom), skipped, square.row_label)
    beside = _lines(cells.T, columns, rows, range(left, square.right), [], square.column_label)
    if in_block:
        where = f"{cells.row_name(min(in_block))} to {cells.row_name(max(in_block))}"
        below.insert(0, Line(in_block, "", where, cells.values[np.ix_(in_block, columns)].sum(axis=0), "imports"))
    # Publishers often round the totals and the final uses more coarsely than the flows.
    steps = [_sums.rounding_step(line.values) for line in below + beside if np.count_nonzero(line.values) > 1]
    step = max(_sums.rounding_step(square.flows), float(np.median(steps)) if steps else 0.0)
    return (
        Side(square.flows.sum(axis=0), below, _sums.Slack(step, len(rows) + len(in_block) + len(below))),
        Side(square.flows.sum(axis=1), beside, _sums.Slack(step, len(rows) + len(beside))),
    )


def _lines(
    cells: Cells,
    own: list[int],
    across: list[int],
    within: range,
    skipped: Iterable[int],
    name_of: Callable[[int], str],
) -> list[Line]:
    """The rows of figures `within` a table that are not its sectors' `own`, those after the sectors first."""
    first, passed_over = min(own), {*own, *skipped}
    most = min(_MOST_LINES, 2 * len(own) + 25)  # whatever lies further off is another table
    lines: list[Line] = []
    for position in [*range(first, within.stop), *range(within.start, first)]:
        if position in passed_over or len(lines) == most:
            continue
        values = cells.values[position, across]
        is_constant_label = position < first and np.ptp(values) == 0  # such as a column of years
        if values.any() and not is_constant_label and cells.is_text[position, across].mean() <= 0.5:
            name = name_of(position)
            lines.append(Line([position], name, cells.row_name(position), values, roles.role_of(name)))
    return lines


def upright(below: Side, beside: Side) -> int:
    """Above 0 if the names say that sellers run down and buyers across, below 0 if they say the reverse."""

    def vote(side: Side) -> int:
        return sum((line.role in roles.BUYERS) - (line.role in roles.IN_VALUE_ADDED) for line in side.lines)

    return vote(beside) - vote(below)
