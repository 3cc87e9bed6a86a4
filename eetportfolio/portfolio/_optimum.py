"""The best portfolio for one objective or for many: by a shortcut where one applies, and otherwise by the model."""

from collections.abc import Callable
from dataclasses import replace
from functools import cached_property

import numpy as np
import pandas as pd

from .. import solver
from ..errors import SolverError
from . import _shortcuts
from ._infeasible import diagnosis
from ._problem import COLUMNS, Problem, scores
from ._program import Program, optimum, program, total
from ._settings import Limits, Strategy
from ._shortcuts import DUST, Row, fill

_CHASM = 1e4
_WORTH_LISTING = 16  # objectives at once, from which listing the corners is quicker than settling each


class Optimiser:
    """Solves one problem as often as needed, building its model at most once. Shares run over `problem.names`."""

    def __init__(self, problem: Problem, *, shortcuts: bool = True) -> None:
        self.problem, self._shortcuts = problem, shortcuts

    def new_program(self) -> Program:
        """The problem's model, for a caller that will give it an objective and may add rows."""
        problem = self.problem
        return program(problem.candidates, replace(problem.strategy, scaled=False), problem.limits)

    @cached_property
    def _program(self) -> Program:
        return self.new_program()

    @cached_property
    def weights(self) -> tuple[float, float]:
        """What multiplies return and gain in the strategy's objective."""
        return self.problem.weights(self.best)

    def best(self, on_return: float, on_gain: float) -> np.ndarray:
        """The optimum of `on_return * return + on_gain * gain`. Raises `InfeasibleError` if there is none."""
        shares = self.best_or_none(on_return, on_gain)
        if shares is None:
            raise diagnosis(self.problem)
        return shares

    def best_or_none(self, on_return: float, on_gain: float) -> np.ndarray | None:
        """`best` for a caller that does not need to know why a model is infeasible, which takes many solves."""
        problem = self.problem
        if not _shortcuts.spends(problem.caps, problem.most):
            return None
        if problem.one_gain_row:
            return self._for_score(*scores(problem.sir, problem.gain, (on_return, on_gain)))
        return self._program._best(on_return, on_gain)

    def check_feasible(self) -> None:
        """Raise `InfeasibleError` unless some portfolio meets the limits."""
        if self.problem.has_rules or not _shortcuts.spends(self.problem.caps, self.problem.most):
            self.best(1, 0)

    def _for_score(self, score: np.ndarray, tiebreak: np.ndarray) -> np.ndarray | None:
        problem = self.problem
        if self._shortcuts:
            shares = _shortcuts.best(score, tiebreak, problem.caps, problem.most)
            if shares is not None and self._allowed(shares[None])[0]:  # the best with no rules, and it keeps them
                return shares
        if problem.has_rules:
            built = self._program
            built.model.objective = total(score, built.x)
            return optimum(built, total(tiebreak, built.x))
        order = _shortcuts.rank(score, tiebreak)
        if not self._shortcuts:
            return _exactly(self._program, order[problem.caps[order] > 0], score, tiebreak, problem.caps)
        kept = np.sort(_shortcuts.contenders(order, problem.caps, problem.most))
        score, tiebreak, caps = score[kept], tiebreak[kept], problem.caps[kept]
        shares = np.zeros(len(order))
        shares[kept] = _exactly(
            _bare_program(caps, problem.most), _shortcuts.rank(score, tiebreak), score, tiebreak, caps
        )
        return shares

    def for_scores(
        self, scores: np.ndarray, tiebreaks: np.ndarray, tick: Callable[[int], object] = lambda done: None
    ) -> np.ndarray:
        """The optimum for each row of scores by technology. The limits must be feasible. `tick` hears of progress."""
        problem, usable = self.problem, self.problem.caps > 0
        if usable.all():
            shares = _shortcuts.fill_each(scores, tiebreaks, problem.caps)
        else:
            shares = np.zeros(scores.shape)
            shares[:, usable] = _shortcuts.fill_each(scores[:, usable], tiebreaks[:, usable], problem.caps[usable])
        hard = np.empty(0, int)
        if problem.has_rules or not self._never_crowded:
            crowded = np.count_nonzero(shares, axis=1) > problem.most
            hard = np.flatnonzero(crowded | ~self._allowed(shares))
        tick(len(scores) - len(hard))
        if len(hard) >= _WORTH_LISTING and self._corners is not None:
            for rows in np.array_split(hard, 1 + len(hard) * len(self._corners) // 200_000):
                shares[rows] = _shortcuts.best_corners(self._corners, scores[rows], tiebreaks[rows])
                tick(len(rows))
            return shares
        for row in hard:
            found = self._for_score(scores[row], tiebreaks[row])
            if found is None:
                raise diagnosis(problem)
            shares[row] = found
            tick(1)
        return shares

    @cached_property
    def _never_crowded(self) -> bool:
        return _shortcuts.never_crowded(self.problem.caps, self.problem.most)

    @cached_property
    def _rows(self) -> list[Row]:
        rows = []
        for rule, weights in zip(self.problem.limits.rules, self.problem.rule_weights, strict=True):
            low = -np.inf if rule.at_least is None else rule.at_least
            high = np.inf if rule.at_most is None else rule.at_most
            rows.append(Row(weights, low, high, rule.on == "shares"))
        return rows

    def _allowed(self, shares: np.ndarray) -> np.ndarray:
        if not self.problem.has_rules:
            return np.ones(len(shares), bool)
        return _shortcuts.allowed(shares, self.problem.limits.min_share, self._rows)

    @cached_property
    def _corners(self) -> np.ndarray | None:
        problem, usable = self.problem, self.problem.caps > 0
        rows = [row._replace(weights=row.weights[usable]) for row in self._rows]
        listed = _shortcuts.corners(problem.caps[usable], problem.most, problem.limits.min_share, rows)
        if listed is None:
            return None
        corners = np.zeros((len(listed), len(usable)))
        corners[:, usable] = listed
        return corners


def _bare_program(caps: np.ndarray, most: int) -> Program:
    """The model with these caps and this count alone, for the few contenders among thousands of technologies."""
    names = [f"{place:04}" for place in range(len(caps))]
    return program(pd.DataFrame(0.0, names, COLUMNS), Strategy(1, 1), Limits(most, pd.Series(caps, names), None))


def _exactly(
    built: Program, order: np.ndarray, score: np.ndarray, tiebreak: np.ndarray, caps: np.ndarray
) -> np.ndarray:
    """The optimum under the paper's limits, exact even for scores that differ by less than a solver's tolerance.

    The model picks the set, for scores that are pulled apart in ways that keep their order. The shares are then filled
    in exactly. `order` ranks the items that can be funded.
    """
    versions = [_spread(score[order])]
    if (closer := _without_chasms(score[order])) is not None:
        versions.append(closer)
    options = []
    for version in versions:
        objective, second = np.zeros((2, len(caps)))
        objective[order], second[order] = version, _spread(tiebreak[order])
        built.model.objective = total(objective, built.x)
        chosen = optimum(built, total(second, built.x))
        if chosen is None:
            raise SolverError("The solver found no portfolio, although the limits allow one.", status="infeasible")
        options.append(_refilled(chosen[order], caps[order]))
    shares = np.zeros(len(caps))
    shares[order] = _shortcuts.best_of(np.array(options), score[order], tiebreak[order])
    return shares


def _refilled(x: np.ndarray, caps: np.ndarray) -> np.ndarray:
    """Exact shares for the set that `x` holds. The last may be a crumb, too small for the solver to place well."""
    held = np.flatnonzero(fill(np.flatnonzero(x > DUST), caps))
    able = caps >= 1 - caps[held[:-1]].sum() - DUST
    able[held[:-1]] = False
    return fill(np.sort([*held[:-1], able.argmax()]), caps)


def _without_chasms(descending: np.ndarray) -> np.ndarray | None:
    """Scores with any gap that dwarfs all smaller ones narrowed, so the solver sees those; or None."""
    gaps, narrowed = -np.diff(descending), False
    by_size = np.argsort(gaps)
    for k in range(1, len(gaps)):
        widest = _CHASM * gaps[by_size[:k]].sum()
        if 0 < widest < gaps[by_size[k]]:
            gaps[by_size[k:]] *= widest / gaps[by_size[k]]
            narrowed = True
    return _spread(-np.append(0, np.cumsum(gaps))) if narrowed else None


def _spread(values: np.ndarray) -> np.ndarray:
    """Values shifted and scaled to run from 0 to 1, which pulls near ties apart and leaves the optimum where it is."""
    shifted = values - values.min()
    return shifted / solver.magnitude(shifted)
