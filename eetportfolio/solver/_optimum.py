"""Compare the optima of linear programs: by their objective, and where that ties, by a second one."""

from dataclasses import replace
from functools import cached_property

import numpy as np

from . import _proof
from ._linear import Linear
from ._program import Program, Solution


class Optimum:
    """A linear program's answer. Its ties are broken only if someone asks, since that takes a second program."""

    def __init__(self, program: Program, linear: Linear, tiebreak: np.ndarray | None) -> None:
        self.program, self._linear, self._tiebreak = program, linear, tiebreak
        self.found = linear.solve(program)

    @cached_property
    def noise(self) -> float:
        return _proof.noise(self.program, self.found.x, self.found.duals)

    @cached_property
    def among_ties(self) -> Solution:
        """Maximise the tiebreak over the optima: the points that keep each priced row and bound where it is."""
        assert self._tiebreak is not None
        program, x, duals = self.program, self.found.x, self.found.duals
        reach = np.maximum(self._linear.units.of_columns, np.abs(x))
        pinned = np.abs(_proof.reduced_costs(program, duals)) * reach > self.noise
        tight = np.abs(duals) * program.row_sizes(reach) > self.noise
        optima = replace(
            program,
            cost=self._tiebreak,
            floor=np.where(tight, program.rhs, program.floor),
            ceiling=np.where(tight, program.rhs, program.ceiling),
            lower=np.where(pinned, x, program.lower),
            upper=np.where(pinned, x, program.upper),
        )
        if not _is_flat(self._linear.units.applied(optima)):
            found = self._linear.solve(optima)
            if found.status != "infeasible":  # as it is if a row has a price, but `x` leaves it a trace of slack
                return found
        return Solution("optimal", float(self._tiebreak @ x), x)

    def tie_broken(self) -> Solution:
        if self._tiebreak is None or self.found.status != "optimal" or self.among_ties.status != "optimal":
            return self.found
        return replace(self.found, x=self.among_ties.x)

    def ties_with(self, other: "Optimum") -> bool:
        return abs(self.found.value - other.found.value) <= self.noise + other.noise

    def beats(self, other: "Optimum | None") -> bool:
        if self.found.status != "optimal" or other is None:
            return self.found.status == "optimal"
        if not self.ties_with(other):
            return self.found.value > other.found.value
        if self._tiebreak is None:
            return False
        rounding = 10 * _proof.PRECISION * float(np.abs(self._tiebreak) @ np.abs(other.tie_broken().x))
        return self.among_ties.value > other.among_ties.value + rounding


def _is_flat(scaled: Program) -> bool:
    """Whether the equalities alone fix the objective's value. Decided only where that is cheaper than solving."""
    free, equal = scaled.lower < scaled.upper, scaled.floor == scaled.ceiling
    if not scaled.cost[free].any():
        return True
    if not equal.any() or free.sum() * equal.sum() > 200_000:
        return False
    rows, cost = scaled.dense(equal, free).T, scaled.cost[free]
    mixture = np.linalg.lstsq(rows, cost, rcond=1e-6)[0]
    return bool((np.abs(rows @ mixture - cost) <= 1e-13 * np.abs(cost).max()).all())
