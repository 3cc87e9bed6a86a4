"""Solve a linear program, and accept only what can be proved. An answer that fails is sought again, another way."""

from dataclasses import replace

import numpy as np

from ..errors import SolverError
from . import _exact, _proof, _scaling
from ._engine import Engine
from ._program import INFEASIBLE, UNBOUNDED, Program, Solution
from ._refine import proved_optimum
from ._settings import Clock

_EXACT_IS_QUICK, _EXACT_IS_POSSIBLE = 400, 40_000  # rows times columns
_WILD = 1e7  # numbers this far apart, after scaling, can hide each other from any check in floats


class Linear:
    """Solves linear programs that share one matrix, and differ in their costs and limits."""

    def __init__(self, program: Program, clock: Clock) -> None:
        self.units, self._clock = _scaling.natural(program), clock
        self._usual = _Attempt(self.units, clock)
        is_small = program.height * program.width <= _EXACT_IS_QUICK
        self._exactly = is_small and not program.integer.any() and _is_wild(self.units.applied(program))

    def solve(self, program: Program) -> Solution:
        """The proved answer to a program that has no integer variable."""
        if (program.lower > program.upper).any():
            return INFEASIBLE
        if not self._exactly:
            found = self._usual.solve(program)
            for units in (_scaling.natural, _scaling.balanced):
                found = found or _Attempt(units(program), self._clock).solve(program)
            if found:
                return found
        if program.height * program.width <= _EXACT_IS_POSSIBLE:
            return _exact.solve(program, self._clock)
        raise SolverError(
            "The solver's answer failed its check, however the model was scaled. Look for a coefficient or a bound "
            "that is many orders of magnitude from the others.",
            status="unproved",
        )


def _is_wild(scaled: Program) -> bool:
    for numbers in (scaled.values, scaled.cost, np.concatenate([scaled.rhs, scaled.lower, scaled.upper])):
        sizes = np.abs(numbers[np.isfinite(numbers) & (numbers != 0)])
        if len(sizes) and sizes.max() > _WILD * sizes.min():
            return True
    return False


class _Attempt:
    """Solves in one choice of units. Its methods give None where they have no proof."""

    def __init__(self, units: _scaling.Units, clock: Clock) -> None:
        self._units, self._clock = units, clock
        self._engine, self._elastic_engine = Engine(clock), Engine(clock)

    def solve(self, program: Program) -> Solution | None:
        # The units are powers of two, so each check of the scaled program is, digit for digit, one of the caller's.
        units, scaled = self._units, self._units.applied(program)
        if point := proved_optimum(scaled, self._engine, self._clock):
            x, duals = point[0] * units.of_columns, point[1] * units.of_cost(program) / units.of_rows
            return Solution("optimal", float(program.cost @ x), x, duals)
        feasible = self._is_feasible(scaled)
        if feasible is False:
            return INFEASIBLE
        return UNBOUNDED if feasible and self._has_ray(scaled) else None

    def _is_feasible(self, program: Program) -> bool | None:
        """Miss the rows by as little as possible. If that least is proved to be above zero, nothing is feasible."""
        if _proof.has_impossible_row(program):
            return False
        width = program.width
        elastic = replace(program, cost=np.zeros(width)).elastic(1.0)
        if not (point := proved_optimum(elastic, self._elastic_engine, self._clock)):
            return None
        x, duals = point
        if _proof.holds(program, x[:width]):
            return True
        return False if x[width:].sum() > 20 * _proof.noise(elastic, x, duals) else None

    def _has_ray(self, program: Program) -> bool:
        """Whether some direction raises the objective and never meets a limit."""
        directions = replace(
            program,
            floor=np.where(np.isfinite(program.floor), 0.0, -np.inf),
            ceiling=np.where(np.isfinite(program.ceiling), 0.0, np.inf),
            lower=np.where(np.isfinite(program.lower), 0.0, -1.0),
            upper=np.where(np.isfinite(program.upper), 0.0, 1.0),
        )
        point = proved_optimum(directions, self._engine, self._clock)
        return point is not None and program.cost @ point[0] > 20 * _proof.noise(directions, *point)
