"""Choose the integers.

A solver's own search accepts or drops, by chance, a choice that only just misses a row, and it rounds near ties. So a
small model is searched here, by branch and bound over proved linear programs. A search that grows long is handed to
the solver, and its choice is checked.
"""

from dataclasses import replace

import numpy as np

from . import _proof
from ._engine import Engine
from ._linear import Linear
from ._optimum import Optimum
from ._program import INFEASIBLE, UNBOUNDED, Program, Solution, magnitude
from ._settings import Clock

# Up to so many integer variables, we search so many nodes before we ask the solver. With more, only the first.
_NODES = {20: 2_000, 500: 40}
# In the solver's search each row may be missed by this much, at a cost, which makes a near miss plainly feasible.
# The figure is odd on purpose: no limits that people type fall just short of it in turn.
_ELASTIC = 3.7e-7
_PENALTY = 100  # the cost of missing a row, beside the largest coefficient of the objective
_SOLVER_SEES = 1e-6  # the least difference, beside that coefficient, that we trust the solver's search to notice


def solve(program: Program, tiebreak: np.ndarray | None, clock: Clock) -> Solution:
    """The best solution, and among the best the one with the highest `tiebreak @ x`."""
    if not program.integer.any():
        return Optimum(program, Linear(program, clock), tiebreak).tie_broken()
    lower = np.where(program.integer, np.ceil(program.lower - 1e-9), program.lower)
    upper = np.where(program.integer, np.floor(program.upper + 1e-9), program.upper)
    return _Search(replace(program, lower=lower, upper=upper), tiebreak, clock).run()


class _Search:
    def __init__(self, program: Program, tiebreak: np.ndarray | None, clock: Clock) -> None:
        self._program, self._tiebreak, self._clock = program, tiebreak, clock
        self._relaxed, self._linear = program.relaxed(), Linear(program, clock)
        self._best: Optimum | None = None

    def run(self) -> Solution:
        program = self._program
        patience = next((nodes for most, nodes in _NODES.items() if program.integer.sum() <= most), 1)
        waiting: list[tuple[np.ndarray, np.ndarray, Optimum | None]] = [(program.lower, program.upper, None)]
        while waiting:
            lower, upper, parent = waiting.pop()
            if parent is not None and not parent.beats(self._best):
                continue
            patience -= 1
            node = self._relaxation(lower, upper)
            if parent is None:
                bound = node.found.value
            if node.found.status == "unbounded":  # then so is the program, if it has any solution at all
                aimless = _Search(replace(program, cost=np.zeros(program.width)), None, self._clock)
                return UNBOUNDED if aimless.run().status == "optimal" else INFEASIBLE
            if node.beats(self._best):
                tied = self._best is not None and node.ties_with(self._best)
                waiting += [(*bounds, node) for bounds in self._branches(node, breaking_tie=tied)]
            if patience == 0 and waiting and self._solver_settles_it(bound):
                break
        return self._best.tie_broken() if self._best else INFEASIBLE

    def _relaxation(self, lower: np.ndarray, upper: np.ndarray) -> Optimum:
        return Optimum(replace(self._relaxed, lower=lower, upper=upper), self._linear, self._tiebreak)

    def _try(self, x: np.ndarray) -> Optimum:
        """Hold the integers at `x`, solve for the other variables, and keep the result if it is the best so far."""
        program, whole = self._program, np.round(x) + 0.0
        held = self._relaxation(*(np.where(program.integer, whole, end) for end in (program.lower, program.upper)))
        if held.beats(self._best):
            self._best = held
        return held

    def _branches(self, node: Optimum, *, breaking_tie: bool) -> list[tuple[np.ndarray, np.ndarray]]:
        """Round the node's answer. Unless that loses nothing, split its bounds in two, the likelier half last."""
        program, integer = node.program, self._program.integer
        x = node.tie_broken().x if breaking_tie else node.found.x
        can_rise, can_fall = _can_move(program, x, np.ceil(x)), _can_move(program, x, np.floor(x))
        nearest = np.round(x)
        distance = np.where(integer, np.abs(x - nearest), 0.0)
        has_one_way = (can_rise != can_fall) & (distance > 1e-9)
        rounded = np.where(has_one_way, np.where(can_rise, np.ceil(x), np.floor(x)), nearest)
        if not distance.any() or _proof.holds(program, np.where(integer, rounded, x), 1e-9):
            self._try(rounded)
            if not node.beats(self._best):
                return []
        if not distance.any():  # these integers are as good as any here, but others may win the tie
            return [] if breaking_tie or self._tiebreak is None else self._branches(node, breaking_tie=True)
        stuck = (distance > 1e-9) & ~can_rise & ~can_fall
        j = int(np.argmax(distance + stuck))
        split = np.floor(x[j])
        below, above = program.upper.copy(), program.lower.copy()
        below[j], above[j] = split, split + 1
        halves = [(program.lower, below), (above, program.upper)]
        return halves if rounded[j] > split else halves[::-1]

    def _solver_settles_it(self, bound: float) -> bool:
        """Ask the solver for the integers. Its choice stands if it is worth as much with no row missed.

        No solution is worth more than `bound`. If the choice is very near that, so are its rivals, and the solver
        cannot have told them apart.
        """
        units = self._linear.units
        scaled = units.applied(self._program)
        largest = float(magnitude(self._program.cost * units.of_columns))
        objective = self._program.cost * units.of_columns / largest
        objectives = [objective]
        is_sum = np.bincount(scaled.rows, minlength=scaled.height) > 2  # a shorter row only links two variables
        if self._tiebreak is not None:  # a nudge, since a floor on the objective would be a row that is only just met
            nudge = self._tiebreak * units.of_columns
            objectives.append(objective + _SOLVER_SEES * nudge / magnitude(nudge))
        for each in objectives:
            # CBC drops a branch that gains under 1e-5. Beside coefficients of 1e6, that is one part in 1e11.
            elastic = replace(scaled, cost=1e6 * each).elastic(1e6 * _PENALTY, _ELASTIC, is_sum)
            status, x, _ = Engine(self._clock).run(elastic)
            if status != "optimal":
                return status == "infeasible" and self._best is None
            x = x[: scaled.width]
            held = self._try(x)
            if self._best is None or held.found.status != "optimal" or not held.ties_with(self._best):
                return False
            if held.found.value < (objective @ x - 1e-9) * largest:
                return False
            if held.noise < bound - held.found.value < _SOLVER_SEES * largest:
                return False
        return True


def _can_move(program: Program, x: np.ndarray, target: np.ndarray) -> np.ndarray:
    """For each variable, whether its rows still hold if it alone moves to its target."""
    moved = program.activity(x)[program.rows] + program.values * (target - x)[program.columns]
    missed_by = np.maximum(program.floor[program.rows] - moved, moved - program.ceiling[program.rows])
    return program.by_column(missed_by > 1e-9 * program.row_sizes(x)[program.rows]) == 0
