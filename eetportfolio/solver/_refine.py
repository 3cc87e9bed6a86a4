"""From a solver's answer, good to about nine digits, to an optimum that passes its check."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from . import _proof, _scaling
from ._engine import Engine
from ._program import Program, magnitude
from ._settings import Clock

_HUGE = 1e18  # the solvers take a number not far above this for infinity, and CBC can crash on one
_DENSE = 200_000  # the most rows times columns to hold as a full matrix
_REFINEMENTS, _ZOOM = 3, 2.0**17


def proved_optimum(program: Program, engine: Engine, clock: Clock) -> tuple[np.ndarray, np.ndarray] | None:
    """The variables and duals of a proved optimum of a scaled program."""
    status, x, duals = engine.run(_tamed(program))
    for refinements_left in range(_REFINEMENTS, -1, -1):
        if status != "optimal" or not np.isfinite(np.append(x, duals)).all():
            break
        x, duals = np.clip(x, program.lower, program.upper), _proof.signed(program, duals)
        for point in _readings(program, x, duals):
            if _proof.is_optimal(program, *point):
                return point
        if refinements_left:
            status, x, duals = _refined(program, x, duals, clock)
    return None


def _tamed(program: Program) -> Program:
    """The program with no number too large for a solver. Its answer is checked against the true one."""
    limits = {}
    for name in ("floor", "ceiling", "lower", "upper"):
        values = getattr(program, name)
        if ((np.abs(values) > _HUGE) & np.isfinite(values)).any():
            limits[name] = np.where(np.isfinite(values), np.clip(values, -_HUGE, _HUGE), values)
    return replace(program, **limits) if limits else program


def _readings(program: Program, x: np.ndarray, duals: np.ndarray) -> Iterator[tuple[np.ndarray, np.ndarray]]:
    """What a solver may have meant, likeliest first. It leaves 1e-17 for 0, and CBC stops 1e-12 from a limit."""
    clean_duals = np.where(np.abs(duals) < 1e-14 * _scaling.COST_SIZE, 0.0, duals)
    yield _snapped(program, x, 1e-14), clean_duals
    yield _snapped(program, _at_corner(program, x), 1e-14), clean_duals
    yield x, duals


def _snapped(program: Program, x: np.ndarray, near: float) -> np.ndarray:
    """`x`, with each value that is `near` zero or a bound put exactly there."""
    for exact in (0.0, program.lower, program.upper):
        x = np.where(np.abs(x - exact) < near, exact, x)
    return np.clip(x, program.lower, program.upper)


def _at_corner(program: Program, x: np.ndarray) -> np.ndarray:
    """The nearest point that meets exactly each bound and row that `x` nearly meets."""
    x = _snapped(program, x, 1e-10)
    residual = program.rhs - program.activity(x)
    free = (program.lower < x) & (x < program.upper)
    tight = (np.abs(residual) < 1e-9) & (program.by_row(free[program.columns]) > 0)
    if tight.sum() * free.sum() <= _DENSE:
        x[free] += np.linalg.lstsq(program.dense(tight, free), residual[tight], rcond=None)[0]
    return x


def _refined(program: Program, x: np.ndarray, duals: np.ndarray, clock: Clock) -> tuple[str, np.ndarray, np.ndarray]:
    """Solve for the error in an answer, magnified until the solver can see it, and correct the answer.

    This is iterative refinement. The origin moves to `x`, the objective becomes the reduced costs, and each row's total
    becomes a variable whose cost is the row's dual.
    """
    activity, zeros = program.activity(x), np.zeros(program.height)
    steps = replace(
        program,
        cost=_proof.reduced_costs(program, duals),
        floor=zeros,
        ceiling=zeros,
        lower=(program.lower - x) * _ZOOM,
        upper=(program.upper - x) * _ZOOM,
    ).with_columns(
        np.arange(program.height), -1, duals, (program.floor - activity) * _ZOOM, (program.ceiling - activity) * _ZOOM
    )
    could_gain = np.where(steps.cost > 0, steps.upper, -steps.lower) > 1e-6
    cost_unit = max(float(magnitude(steps.cost[could_gain])), 1e-100)
    steps = replace(steps, cost=np.clip(steps.cost / cost_unit, -1e6, 1e6))
    status, step, dual_step = Engine(clock).run(_tamed(steps))
    if status != "optimal":
        return status, x, duals
    return status, x + step[: program.width] / _ZOOM, duals + dual_step * cost_unit
