"""Why a square is not a sound table: the faults that are looked for beside adding up."""

import itertools

import numpy as np

from .._common import _sums
from ..errors import InputError
from . import _io_roles as roles
from ._files import Unreadable
from ._io_lines import Side, Terms
from ._io_square import Square


class Unconfirmed(InputError):
    """A square that is not a sound table.

    `kind` is "damaged" if it nearly is one, "use" for a use table, "bare" for flows alone, "turned" if sellers run
    across, and else "other".
    """

    def __init__(self, square: Square, kind: str, cause: str, row: int | None = None) -> None:
        grid = square.cells.grid
        number = None if row is None or square.cells.turned else row + 1
        super().__init__(f"{grid.place}: {cause}", file=grid.file, sheet=grid.sheet or None, row=number)
        self.square, self.kind, self.cause = square, kind, cause

    def plain(self) -> InputError:
        """The error to raise to a caller, which does not keep the sheet in memory."""
        return InputError(str(self), file=self.file, sheet=self.sheet, row=self.row)


def kind_of(below: Side, beside: Side) -> str:
    """Whether a square that does not add up has the parts of a table all the same."""
    has_inputs = any(line.role in ("output", *roles.IN_VALUE_ADDED) for line in below.lines)
    return "damaged" if has_inputs and len(beside.lines) > 1 else "other"


def check_not_coefficients(square: Square, below: Side) -> None:
    """Coefficients add up down each column to the same round number."""
    for line in below.lines:
        made = line.values[line.values > 0]
        if len(made) > 2 and any(np.allclose(made, whole, rtol=1e-3) for whole in (1, 100, 1000)):
            cause = f"{square.range} holds coefficients, since {line} is {made[0]:g} throughout. Give the flows."
            raise Unconfirmed(square, "other", cause)


def check_cells(square: Square, below: Side, beside: Side) -> None:
    """No text in the square, and no failed formula in it or around it."""
    cells = square.cells
    rows = [*square.rows, *(position for line in below.lines for position in line.positions)]
    columns = [*square.columns, *(line.positions[0] for line in beside.lines)]
    size = len(square.rows)
    texts = np.argwhere(cells.is_text[np.ix_(rows, columns)])
    for i, j in texts.tolist():
        cell = cells.cell(rows[i], columns[j])
        if isinstance(cell, Unreadable) and min(i, j) < size:
            cause = cell.cause
        elif max(i, j) < size:
            cause = f"{cells.label(rows[i], columns[j])!r} is not a number; type its value, or 0 for none"
        else:
            continue
        kind = "damaged" if below.lines and beside.lines else "other"
        raise Unconfirmed(square, kind, f"cell {cells.address(rows[i], columns[j])}: {cause}.", rows[i])


def check_formulas(square: Square, below: Side, beside: Side) -> None:
    """A whole row or column of failed formulas is no line of figures, and may be why the table does not add up."""
    cells = square.cells
    rows, columns = range(min(square.rows), square.bottom), range(min(square.columns), square.right)
    for i, j in np.argwhere(cells.is_text[np.ix_(rows, columns)]).tolist():
        if isinstance(cell := cells.cell(rows[i], columns[j]), Unreadable):
            kind = "damaged" if below.lines or beside.lines else "other"
            raise Unconfirmed(square, kind, f"cell {cells.address(rows[i], columns[j])}: {cell.cause}.", rows[i])


def check_strays(square: Square, below: Side, beside: Side) -> None:
    """A line that lies among the sectors is a subtotal, which is passed over, or a sector that lacks its other half."""
    for side, own, flows, name_of, other in (
        (below, square.rows, square.flows, square.row_label, "column"),
        (beside, square.columns, square.flows.T, square.column_label, "row"),
    ):
        first, last = min(own), max(own)
        strays = [line for line in side.lines if len(line.positions) == 1 and first < line.positions[0] < last]
        if not strays:
            continue
        positions = [*own, *(line.positions[0] for line in strays)]
        names = [name_of(position) for position in sorted(positions)]
        # A download that is sorted by code mixes the final uses in with the sectors.
        is_sorted = all(names) and names == sorted(names) and roles.role_of(name_of(last)) is None and len(own) >= 10
        order = np.argsort(positions)
        lines = np.vstack([flows, *(line.values for line in strays)])[order]
        places = np.argsort(order)[len(own) :].tolist()
        totals = _sums.totals(lines, side.slack, places)
        for line, place in zip(strays, places, strict=True):
            repeats_a_neighbour = any(np.array_equal(lines[place], lines[place + step]) for step in (-1, 1))
            if place in totals or repeats_a_neighbour:
                side.lines.remove(line)
            elif line.role is None or not is_sorted:
                cause = f"{line} lies among the sectors, but is no total and has no {other} of the same name."
                kind = kind_of(below, beside)
                raise Unconfirmed(square, kind, f"{cause} Add that {other}, or spell the two names alike.")


def check_leftovers(square: Square, inputs: Terms, uses: Terms, kind: str) -> None:
    """A sector mistaken for a final use and a primary input breaks neither identity, so look for one."""
    values = square.cells.values
    every_row = [*square.rows, *(position for line in inputs for position in line.positions)]
    every_column = [*square.columns, *(line.positions[0] for line in uses)]
    sold = {line: values[line.positions[0], every_column].sum() for line in inputs if len(line.positions) == 1}
    bought = {line: values[every_row, line.positions[0]].sum() for line in uses}
    added_rows = [line.positions[0] for line in inputs if line.role in roles.IN_VALUE_ADDED]
    doubtful = [line for line in uses if line.role is None or line.positions[0] < max(square.columns)]
    suspects = [line for line in doubtful if values[added_rows, line.positions[0]].any()]
    suspects += [line for line in uses if line.role is None and line.positions[0] < min(square.columns)]
    suspects += [line for line in sold if line.role is None and line.positions[0] < min(square.rows)]
    for row, column in itertools.product(sold, bought):
        if row.role in roles.PRIMARY_INPUTS or (row.role is None and column.role in roles.FINAL_USES):
            continue
        same_name = (row.positions[0], column.positions[0]) in square.namesakes
        same_total = len(inputs) > 1 and len(uses) > 1 and np.isclose(sold[row], bought[column], rtol=1e-3)
        if same_name or same_total:
            suspects += [row, column]
    if suspects:
        cause = f"{suspects[0]} looks like a sector, but is not in the square {square.range}."
        advice = "Give each sector a row and a column of the same name, and no other sector that name."
        raise Unconfirmed(square, kind, f"{cause} {advice}")


def islands(square: Square, inputs: Terms, uses: Terms) -> list[str]:
    """A sector that trades with no other can lose its row or its column, and the rest of the table still adds up.

    Purchases by visitors, under a name that we do not know, can look much the same. So this is a doubt, and no refusal.
    """
    doubts = []
    for cells, own, across, terms, name_of in (
        (square.cells, square.rows, square.columns, uses, square.row_label),
        (square.cells.T, square.columns, square.rows, inputs, square.column_label),
    ):
        beyond = [line.positions[0] for line in terms]
        for position in (min(own) - 1, max(own) + 1):
            if not 0 <= position < len(cells.values) or cells.values[position, across].any():
                continue
            name = name_of(position)
            if name and roles.role_of(name) is None and (cells.values[position, beyond] > 0).sum() > 1:
                where = f"{cells.row_name(position)} ({name!r})"
                doubts.append(f"{where} looks like a sector, but is left out: a sector needs a row and a column")
    return doubts
