"""Searching a sheet for input-output tables: each square is tried in each of its readings, and the best is kept."""

from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property

from ..errors import InputError
from . import _io_square, _io_titles
from ._files import Grid
from ._io_balance import Balance, confirm
from ._io_cells import Cells, cells_of, decimal_marks
from ._io_faults import Unconfirmed
from ._io_lines import sides, upright
from ._io_roles import role_of
from ._io_square import Square

# How far a square got: no table; one identity holds; a table with a fault in it; both identities hold.
NOTHING, HALF, DAMAGED, SOUND = range(4)


class Candidate:
    """A square, and what comes of trying to confirm it."""

    def __init__(self, square: Square, outcome: Balance | Unconfirmed | None = None) -> None:
        self.square, self.outcome = square, outcome

    @cached_property
    def titles(self) -> list[str]:
        return _io_titles.titles(self.square)

    @cached_property
    def year(self) -> int | None:
        return _io_titles.year_of(self.square, self.titles)

    @property
    def rank(self) -> int:
        """How far the square got. One identity alone also holds in a use table, or a table of imports."""
        if isinstance(self.outcome, Balance):
            if self.outcome.inputs and self.outcome.uses:
                return SOUND
            words = " ".join(
                [self.square.cells.grid.sheet, *self.titles[:3], self.square.row_label(self.square.rows[0])]
            )
            return NOTHING if self.is_supply_use or role_of(words) == "imports" else HALF
        is_damaged = self.outcome is not None and self.outcome.kind == "damaged"
        return DAMAGED if is_damaged and not self.is_supply_use else NOTHING

    @property
    def is_supply_use(self) -> bool:
        if isinstance(self.outcome, Unconfirmed) and self.outcome.kind == "use":
            return True
        return any(map(_io_titles.SUPPLY_USE.search, [self.square.cells.grid.sheet, *self.titles[:4]]))

    @property
    def is_turned(self) -> bool:
        return isinstance(self.outcome, Unconfirmed) and self.outcome.kind == "turned"

    @property
    def first_cell(self) -> str:
        return self.square.range.split(":")[0]

    def balance(self) -> Balance:
        """The confirmed table, or else the reason why it is not one."""
        assert self.outcome is not None, "only a square that was tried can be chosen"
        if isinstance(self.outcome, Unconfirmed):
            raise self.outcome.plain()
        return self.outcome


def _attempts(square: Square) -> Iterator[Balance | Unconfirmed]:
    """Each reading of a square: with its tail cut in several places, and with a neighbouring block as its imports."""
    for part in _io_square.trimmed(square):
        if len(part.rows) < 2:
            continue
        blocks = [(block, bottom) for block, bottom in part.neighbours if set(part.columns) <= set(block)]
        for block, bottom in [(None, part.bottom), *blocks]:
            wider = replace(part, bottom=bottom)
            below, beside = sides(wider, block)
            if upright(below, beside) < (1 if square.cells.turned else 0):
                yield Unconfirmed(wider, "turned", f"{wider.range} has its final uses in rows.")
                continue
            try:
                yield confirm(wider, below, beside)
            except Unconfirmed as error:
                yield error


def _try(square: Square) -> Candidate:
    tried = []
    for outcome in _attempts(square):
        tried.append(Candidate(outcome.square, outcome))
        if tried[-1].rank == SOUND:
            break
    return max(tried, key=_merit, default=Candidate(square))


def _merit(candidate: Candidate) -> tuple[int, bool, bool]:
    """Among readings of one square: a confirmed one, or else the fault that says the most."""
    error = candidate.outcome if isinstance(candidate.outcome, Unconfirmed) else None
    return candidate.rank, bool(error and error.row), bool(error and error.kind != "other")


def search(grid: Grid, year: int | None, decimal: str | None) -> list[Candidate]:
    """The best reading of each table on a sheet. One that is for another year than `year` is noted, and not tried."""
    marks = [decimal] if decimal else decimal_marks(grid)
    readings = [_search(cells_of(grid, mark), year) for mark in marks]
    if len(readings) > 1:  # no number shows its decimal mark, but the table may add up under just one
        readings = [found for found in readings if any(candidate.rank == SOUND for candidate in found)]
    if len(readings) != 1:
        cause = "a number such as 1.250 can be read in two ways, and nothing tells which. Give --decimal (decimal=)"
        raise InputError(f"{grid.place}: {cause}.", file=grid.file, setting="decimal")
    return readings[0]


def _search(cells: Cells, year: int | None) -> list[Candidate]:
    found: list[Candidate] = []

    def consider(square: Square, *, is_named: bool) -> None:
        rivals = [other for other in found if _overlap(other, square)]
        if any(other.rank == SOUND or other.outcome is None for other in rivals):
            return
        candidate = Candidate(square)
        if year is None or candidate.year in (None, year):
            candidate = _try(square)
        if candidate.rank == SOUND:
            found[:] = [other for other in found if other.rank == SOUND or not _overlap(candidate, other.square)]
            found.append(candidate)
        elif not rivals and (is_named or candidate.is_turned):
            found.append(candidate)

    for square in _io_square.by_names(cells):
        consider(square, is_named=True)
    if not any(candidate.rank == SOUND or candidate.outcome is None for candidate in found):
        for square in _io_square.by_totals(cells):
            consider(square, is_named=False)
    if any(candidate.is_turned for candidate in found) and not cells.turned:
        upright_ones = [candidate for candidate in found if candidate.rank == SOUND]
        return upright_ones + _search(cells.T, year)
    return found


def _overlap(candidate: Candidate, square: Square) -> bool:
    rows, columns = set(candidate.square.rows), set(candidate.square.columns)
    if isinstance(candidate.outcome, Balance) and candidate.rank == SOUND:
        rows.update(position for line in candidate.outcome.inputs or {} for position in line.positions)
        columns.update(line.positions[0] for line in candidate.outcome.uses or {})
    return not rows.isdisjoint(square.rows) and not columns.isdisjoint(square.columns)
