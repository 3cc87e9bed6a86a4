"""Solve a linear program, and accept only what can be proved. An answer that fails is sought again, another way."""

from dataclasses import replace
from functools import cached_property

import numpy as np

from ..errors import SolverError
from . import _exact, _proof, _scaling
from ._engine import Engine
from ._program import INFEASIBLE, UNBOUNDED, Program, Solution
from ._refine import proved_optimum
from ._settings import Clock

_EXACT_IS_QUICK, _EXACT_IS_POSSIBLE = 400, 40_000  # rows times columns
_WILD = 1e7  # numbers this far apart, after scaling, can hide each other from any check in floats


def solve(program: Program, clock: Clock) -> Solution:
    """One linear program's proved answer."""
    linear = Linear(program, clock)
    if (
        program.height * program.width <= _EXACT_IS_QUICK
        and linear.is_wild()
        and (program.lower <= program.upper).all()
    ):
        return _exact.solve(program, clock)
    return linear.solve(program.lower, program.upper)


class Linear:
    """A program's linear relaxation, to be solved under one set of bounds after another."""

    def __init__(self, program: Program, clock: Clock) -> None:
        self._program, self._clock = program.relaxed(), clock
        self._usual = _Attempt(self._program, _scaling.natural(program), clock)

    def is_wild(self) -> bool:
        """Whether the numbers span many orders of magnitude, even in their natural units."""
        scaled = self._usual.scaled
        for numbers in (scaled.values, scaled.cost, np.concatenate([scaled.rhs, scaled.lower, scaled.upper])):
            sizes = np.abs(numbers[np.isfinite(numbers) & (numbers != 0)])
            if len(sizes) and sizes.max() > _WILD * sizes.min():
                return True
        return False

    def solve(self, lower: np.ndarray, upper: np.ndarray) -> Solution:
        if (lower > upper).any():
            return INFEASIBLE
        program = replace(self._program, lower=lower, upper=upper)
        found = self._usual.solve(lower, upper)
        for units in (_scaling.natural, _scaling.balanced):
            found = found or _Attempt(program, units(program), self._clock).solve(lower, upper)
        if found:
            return found
        if program.height * program.width <= _EXACT_IS_POSSIBLE:
            return _exact.solve(program, self._clock)
        raise SolverError(
            "The solver's answer failed its check, however the model was scaled. Look for a coefficient or a bound "
            "that is many orders of magnitude from the others.",
            status="unproved",
        )


class _Attempt:
    """A program in one choice of units. Its methods give None where they have no proof."""

    def __init__(self, program: Program, units: _scaling.Units, clock: Clock) -> None:
        self._units, self._clock, self._engine = units, clock, Engine(clock)
        self._cost_unit = units.of_cost(program)
        self.scaled = units.applied(program)

    def solve(self, lower: np.ndarray, upper: np.ndarray) -> Solution | None:
        # The units are powers of two, so each check of the scaled program is, digit for digit, one of the caller's.
        unit = self._units.of_columns
        program = replace(self.scaled, lower=lower / unit, upper=upper / unit)
        if point := proved_optimum(program, self._engine, self._clock):
            x, duals = point
            value = float(program.cost @ x) * self._cost_unit
            return Solution("optimal", value, x * unit, duals * self._cost_unit / self._units.of_rows)
        feasible = self._is_feasible(program)
        if feasible is False:
            return INFEASIBLE
        return UNBOUNDED if feasible and self._has_ray(program) else None

    @cached_property
    def _elastic(self) -> tuple[Program, Engine]:
        return replace(self.scaled, cost=np.zeros(self.scaled.width)).elastic(1.0), Engine(self._clock)

    def _is_feasible(self, program: Program) -> bool | None:
        """Miss the rows by as little as possible. If that least is proved to be above zero, nothing is feasible."""
        (elastic, engine), width = self._elastic, program.width
        lower, upper = np.append(program.lower, elastic.lower[width:]), np.append(program.upper, elastic.upper[width:])
        elastic = replace(elastic, lower=lower, upper=upper)
        if not (point := proved_optimum(elastic, engine, self._clock)):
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
        point = proved_optimum(directions, Engine(self._clock), self._clock)
        return point is not None and program.cost @ point[0] > 20 * _proof.noise(directions, *point)
