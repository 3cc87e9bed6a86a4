"""Units in which a solver sees numbers near 1. Its tolerances are absolute, so in other units they mean nothing."""

from dataclasses import dataclass

import numpy as np

from ._program import Program, magnitude

COST_SIZE = 1e3  # the largest objective coefficient that a solver sees
_PASSES = 8


@dataclass(frozen=True, eq=False)
class Units:
    """A unit for each variable and for each row. All are powers of two, so that converting loses no digit."""

    of_columns: np.ndarray
    of_rows: np.ndarray

    def of_cost(self, program: Program) -> float:
        return float(_power_of_two(magnitude(program.cost * self.of_columns) / COST_SIZE))

    def applied(self, program: Program) -> Program:
        """The same program, in these units."""
        return Program(
            program.cost * self.of_columns / self.of_cost(program),
            program.rows,
            program.columns,
            program.values * self.of_columns[program.columns] / self.of_rows[program.rows],
            program.floor / self.of_rows,
            program.ceiling / self.of_rows,
            program.lower / self.of_columns,
            program.upper / self.of_columns,
            program.integer,
        )


def natural(program: Program) -> Units:
    """Measure a variable by its bounds. One with none takes its unit from the rows that it shares with the others.

    In `v <= 3e9 x1 + 5e9 x2` with shares up to 1, the row's terms are near 5e9, and so `v` is measured in 5e9s.
    """
    largest = np.maximum(np.abs(program.lower), np.abs(program.upper))
    unit = np.where(program.integer, 1.0, np.where(np.isfinite(largest), largest, 0.0))  # 0 stands for not yet known
    for _ in range(_PASSES):
        suggested = np.maximum(_largest_terms(program, unit), np.abs(program.rhs))[program.rows] / np.abs(
            program.values
        )
        votes = program.by_column(suggested > 0)
        settled = (unit == 0) & (votes > 0)
        if not settled.any():
            break
        logarithms = program.by_column(np.log(np.where(suggested > 0, suggested, 1.0)))
        unit[settled] = np.exp(logarithms[settled] / votes[settled])
    return _with_rows(program, unit)


def balanced(program: Program) -> Units:
    """Ignore the bounds, and bring the geometric mean of each row's and each column's coefficients to 1."""
    logarithms, column = np.log(np.abs(program.values)), np.zeros(program.width)
    in_row, in_column = (
        np.maximum(total(np.ones(len(logarithms))), 1) for total in (program.by_row, program.by_column)
    )
    for _ in range(_PASSES):
        row = program.by_row(logarithms + column[program.columns]) / in_row
        column = program.by_column(row[program.rows] - logarithms) / in_column
    return _with_rows(program, np.exp(column))


def _with_rows(program: Program, unit: np.ndarray) -> Units:
    unit = _power_of_two(unit)
    largest = _largest_terms(program, unit)
    return Units(unit, _power_of_two(np.where(largest > 0, largest, np.abs(program.rhs))))


def _largest_terms(program: Program, unit: np.ndarray) -> np.ndarray:
    largest = np.zeros(program.height)
    np.maximum.at(largest, program.rows, np.abs(program.values) * unit[program.columns])
    return largest


def _power_of_two(sizes: np.ndarray) -> np.ndarray:
    return np.exp2(np.round(np.log2(np.where(sizes > 0, sizes, 1.0))))
