"""Check a solver's answer, with no solver. Each test compares a sum with its own terms, so units do not matter."""

import numpy as np

from ._program import Program

PRECISION = 1e-12  # a difference this small, beside the terms that make it, is rounding


def holds(program: Program, x: np.ndarray, precision: float = PRECISION) -> bool:
    """Whether `x`, which is within its bounds, meets every row."""
    activity = program.activity(x)
    missed_by = np.maximum(program.floor - activity, activity - program.ceiling)
    return bool((missed_by <= precision * program.row_sizes(x)).all())


def has_impossible_row(program: Program) -> bool:
    """Whether some row is missed even with each of its variables at the bound that suits it best."""
    at_lower, at_upper = (program.values * bound[program.columns] for bound in (program.lower, program.upper))
    for sign, limit in ((1, program.ceiling), (-1, program.floor)):
        least = np.minimum(sign * at_lower, sign * at_upper)
        rounding = 20 * PRECISION * program.by_row(np.abs(least))
        if (program.by_row(least) - rounding > sign * limit).any():
            return True
    return False


def signed(program: Program, duals: np.ndarray) -> np.ndarray:
    """Duals with the signs that duality requires: a ceiling's is not negative, and a floor's is not positive."""
    wrong = np.where(duals > 0, np.isinf(program.ceiling), np.isinf(program.floor))
    return np.where(wrong, 0.0, duals)


def reduced_costs(program: Program, duals: np.ndarray) -> np.ndarray:
    """`c - A'y`: what a unit of each variable earns, less what its rows charge. Zero where that is only rounding."""
    charges = program.values * duals[program.rows]
    reduced = program.cost - program.by_column(charges)
    sizes = np.abs(program.cost) + program.by_column(np.abs(charges))
    return np.where(np.abs(reduced) > PRECISION / 10 * sizes, reduced, 0.0)


def noise(program: Program, x: np.ndarray, duals: np.ndarray) -> float:
    """How far the objective can move through rounding alone. Two values closer than this are a tie."""
    return PRECISION * float(np.abs(program.cost) @ np.abs(x) + np.abs(duals) @ program.row_sizes(x) / 100)


def is_optimal(program: Program, x: np.ndarray, duals: np.ndarray) -> bool:
    """Whether `x` is feasible, and `signed` duals prove that nothing feasible is better.

    No feasible point is worth more than `y b + d z`, where `d` is the reduced costs and `z` puts each variable at the
    bound that `d` favours. That exceeds `c x` by the duality gap, `y (b - A x) + d (z - x)`.
    """
    if not holds(program, x):
        return False
    reduced = reduced_costs(program, duals)
    favoured = np.where(reduced > 0, program.upper, np.where(reduced < 0, program.lower, x))
    gap = np.abs(duals) @ np.abs(program.rhs - program.activity(x)) + reduced @ (favoured - x)
    return bool(gap <= noise(program, x, duals))
