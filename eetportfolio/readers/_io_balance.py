"""Confirming a square by the table's two identities, which also tell the output, the final uses and the inputs.

along a row:    sales to sectors + final uses     = output
down a column:  purchases from sectors + primary inputs = output
"""

from __future__ import annotations

from dataclasses import dataclass, field, replace

import numpy as np

from .._common import _text
from . import _io_faults as faults
from . import _io_roles as roles
from ._io_faults import Unconfirmed
from ._io_lines import Line, Side, Terms, added
from ._io_square import Square

_LOOSE = 0.01  # of a sector's output: the most that a publisher's own imbalance is taken to be
_SLIGHT = 0.001  # an imbalance that is not worth a warning


@dataclass(eq=False)
class Balance:
    """A confirmed table. `inputs` or `uses` is None where that identity could not be shown."""

    square: Square
    below: Side
    beside: Side
    output: Line
    inputs: Terms | None
    uses: Terms | None
    supply_imports: Terms = field(default_factory=dict)  # rows that take output up to total supply
    doubts: list[str] = field(default_factory=list)

    def errors(self) -> tuple[np.ndarray, np.ndarray]:
        """By how much each sector's row, and each sector's column, misses its output."""
        along = self.beside.error(self.output, self.uses or {}) - added(self.supply_imports)
        return along, self.below.error(self.output, self.inputs or {})


def confirm(square: Square, below: Side, beside: Side) -> Balance:
    """The table that the square belongs to, if it adds up."""
    faults.check_cells(square, below, beside)
    faults.check_strays(square, below, beside)
    balance = _both_ways(square, below, beside)
    if balance is None:
        faults.check_not_coefficients(square, below)
        faults.check_formulas(square, below, beside)
        balance = _nearly(square, below, beside) or _one_way(square, below, beside)
    faults.check_leftovers(square, balance.inputs or {}, balance.uses or {}, faults.kind_of(below, beside))
    balance.doubts += faults.islands(square, balance.inputs or {}, balance.uses or {})
    return balance


def _outputs(square: Square, below: Side, beside: Side) -> list[Line]:
    """The lines that could be the output, those that say so first. The last is for a table that prints no totals."""
    lines = [*reversed(below.lines), *reversed(beside.lines)]
    lines.sort(key=lambda line: line.role != "output")
    if beside.parts and not _prints_output(below, beside):
        total = beside.sums + added(dict.fromkeys(beside.parts, 1.0))
        lines.append(Line([], "", "the sum of each row", total, None))
    used = square.flows.sum()
    return [line for line in lines if line.values.min() >= 0 and line.values.sum() > used * 1.001 > 0]


def _prints_output(below: Side, beside: Side) -> bool:
    """Whether a line says that it is the output, or a row and a column mostly agree, as only the output does."""
    if any(line.role == "output" for line in below.lines + beside.lines):
        return True
    columns = np.array([line.values for line in beside.lines])
    return any(
        (np.isclose(columns, row.values) & (row.values > below.sums)).mean(axis=1).max() >= 0.5 for row in below.lines
    )


def _both_ways(square: Square, below: Side, beside: Side) -> Balance | None:
    if not below.lines or not beside.lines:
        return None
    for output in _outputs(square, below, beside):
        inputs = below.reach(output)
        uses = beside.reach(output) if inputs else None
        if inputs and uses:
            return _without_imports(Balance(square, below, beside, output, inputs, uses))
    return None


def _without_imports(balance: Balance) -> Balance:
    """Where the rows add up to total supply, which is output plus imports, take the imports off again."""
    below, inputs, supply = balance.below, balance.inputs or {}, balance.output
    for line in below.lines:
        if line in inputs or not below.slack.off(line.values - supply.values, line.values).any():
            continue
        own = below.reach(line) or {}
        rest = {part: sign for part, sign in inputs.items() if part not in own}
        only_imports = bool(rest) and all(part.role in ("imports", "adjustment") for part in rest)
        has_value_added = any(part.role in roles.IN_VALUE_ADDED for part in own)
        if own and only_imports and (line.role == "output" or (has_value_added and supply.role != "output")):
            return replace(balance, output=line, inputs=own, supply_imports=rest)
        if line.role == "output" and own and rest:
            cause = f"{balance.square.range} adds up to {supply}, which is more than the output in {line}."
            raise Unconfirmed(balance.square, "use", cause)
        if line.role == "output" and not own and supply not in below.lines:
            balance.doubts.append(f"{line} does not fit the rest of the table, so output is taken from {supply}")
    # With no row for output, imports that come last, just above a row named for supply, are still no inputs.
    last = max(inputs, key=lambda line: line.positions[0])
    if last.role == "imports" and supply in below.lines and supply.role == "total" and "supply" in supply.name.lower():
        output = Line([], "", f"{supply} less {last}", supply.values - last.values, "output")
        own = {part: sign for part, sign in inputs.items() if part is not last}
        return replace(balance, output=output, inputs=own, supply_imports={last: 1.0})
    return balance


def _relaxed(side: Side, **slack: float) -> Side:
    return Side(side.sums, side.lines, replace(side.slack, **slack))  # type: ignore[arg-type]


def _nearly(square: Square, below: Side, beside: Side) -> Balance | None:
    """A table with its publisher's small imbalances. One that fails in just a few sectors is refused by name."""
    balance = _both_ways(square, _relaxed(below, share=_LOOSE), _relaxed(beside, share=_LOOSE))
    is_near = balance is not None
    if balance is None:
        spare = min(max(2, len(square.rows) // 5), len(square.rows) - 1)
        balance = _both_ways(square, _relaxed(below, spare=spare), _relaxed(beside, spare=spare))
    if balance is None:
        return None
    output, cells = balance.output, square.cells
    along, down = balance.errors()
    rows_off, columns_off = beside.slack.off(along, output.values), below.slack.off(down, output.values)
    i, j = np.abs(along * rows_off).argmax(), np.abs(down * columns_off).argmax()
    row, column = square.rows[i], square.columns[j]
    misses = []
    if rows_off.any():
        misses.append(_miss(cells.row_name(row), square.row_label(row), along[i], output, i))
    if columns_off.any():
        misses.append(_miss(cells.T.row_name(column), square.column_label(column), down[j], output, j))
    # One wrong flow puts its row and its column out alike. A publisher's imbalance is slight, or is spread about.
    is_one_flow = len(misses) == 2 and np.isclose(along[i], down[j], rtol=0.1, atol=2 * below.slack.step)
    padded = output.values + 0.01 * output.values.sum()  # a tiny sector is judged against the economy
    is_slight = not replace(below.slack, share=_SLIGHT).off(np.array([along, down]), padded).any()
    is_spread = len(square.rows) >= 10 and max(rows_off.sum(), columns_off.sum()) > 2
    errors = np.concatenate([along[rows_off], down[columns_off]])
    is_swap = len(errors) == 2 and np.isclose(errors[0], -errors[1], rtol=0.05)  # two sectors under each other's name
    if is_near and not (is_one_flow or is_swap) and (is_slight or is_spread):
        if not is_slight:
            balance.doubts.append(f"the table balances only to within {_LOOSE:.0%}: {'; '.join(misses)}")
        return balance
    suspect = f"cell {cells.address(row, column)}" if is_one_flow else "the figures there"
    cause = f"the table at {square.range} does not add up: {'; '.join(misses)}. Check {suspect} against the source"
    raise Unconfirmed(square, "damaged", f"{cause}{_merged(square)}.", row if rows_off.any() else None)


def _miss(where: str, name: str, error: float, output: Line, sector: np.intp) -> str:
    stated = output.values[sector]
    total, wanted = _text.rounded(stated + error, 7), _text.rounded(stated, 7)
    return f"{where} ({name!r}) comes to {total}, against an output of {wanted}"


def _merged(square: Square) -> str:
    cells = square.cells.T if square.cells.turned else square.cells
    spans = [span for span in cells.grid.merged if cells.values[span.top, span.left]]
    return f", and unmerge {spans[0]}" if spans else ""


def _one_way(square: Square, below: Side, beside: Side) -> Balance:
    """A table that leaves out final uses or primary inputs. What adding up cannot confirm, the names must."""
    named = [line for line in _outputs(square, below, beside) if line.role in ("output", "total")]
    named = [line for line in named if line.role == "output"] or named
    for output in named:
        inputs, uses = below.reach(output), beside.reach(output)
        if inputs and any(
            line.role in ("total", "output") and line in _outputs(square, below, beside) and beside.reach(line)
            for line in beside.lines
        ):
            cause = f"the columns of {square.range} add up to {output}, but its rows add up to other totals."
            raise Unconfirmed(square, "use", cause)
        lacking = []
        for side, terms, expected, what in (
            (below, inputs, roles.PRIMARY_INPUTS, "primary inputs"),
            (beside, uses, roles.FINAL_USES, "final uses"),
        ):
            parts = [line for line in side.parts if not np.allclose(line.values, output.values)]
            if any(line.role not in expected for line in terms or parts):
                break
            if terms is None:
                short = -side.error(output, dict.fromkeys(parts, 1.0))
                off = side.slack.off(short, output.values)
                if (off & (short < 0)).any() or 2 * off.sum() <= len(short) or (parts and not (inputs or uses)):
                    break
                lacking.append(what)
        else:
            if inputs or uses or output.role == "output":
                doubt = (
                    f"not all of the {' or '.join(lacking)} are given, so adding up cannot confirm the whole reading"
                )
                return Balance(square, below, beside, output, inputs, uses, doubts=[doubt])
    if not below.lines and not beside.lines:
        cause = (
            f"{square.range} has flows, but no output. Add a row named Output below them, and if you can, the final "
            "uses beside them and the imports and value added below."
        )
        raise Unconfirmed(square, "bare", cause)
    cause = (
        f"{square.range} names the same {len(square.rows)} sectors in its rows and columns, but no output fits both: "
        "sales plus final uses along each row, and purchases plus imports, taxes and value added down each column. "
        "Is a row or column missing, or shifted?"
    )
    raise Unconfirmed(square, faults.kind_of(below, beside), cause)
