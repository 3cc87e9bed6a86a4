"""Minimax regret over interval objective coefficients, by generating worst cases as they are needed."""

import itertools
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from .._common import _progress, _text
from ..errors import SolverError
from ..portfolio import DUST, Limits, Optimiser, Strategy, budget_shares, never_crowded, prepare, shares_in, total
from ..solver import Solution, magnitude, optimize
from ._frequency import INDEPENDENT, refuse_hedges

_GAP = 1e-8  # of the range of the coefficients
_MAX_TRIED = 10  # holdings whose two ends are tried directly; above that, a mixed-integer program searches them


@dataclass(frozen=True, eq=False)
class RegretPortfolio:
    """All `shares`, their largest `regret` in the objective's unit, and the `rival` that inflicts it.

    The `note` says what was allowed to vary.
    """

    shares: pd.Series
    regret: float
    rival: pd.Series
    note: str = INDEPENDENT

    def _repr_html_(self) -> str:
        both = pd.DataFrame({"share of budget": self.shares, "best in its worst case": self.rival})
        table = _text.table_html(both[both.sum(axis=1) > 0].map(_text.percent))
        return f"<p>Largest regret {_text.rounded(self.regret)}. {_text.escape(self.note)}</p>{table}"


def _coefficients(optimiser: Optimiser) -> tuple[np.ndarray, np.ndarray]:
    """The low and the high end of each technology's weighted objective."""
    problem, (on_return, on_gain) = optimiser.problem, optimiser.weights
    sir_low, sir_high = problem.values[:2]
    return on_return * sir_low + on_gain * problem.gain_low, on_return * sir_high + on_gain * problem.gain_high


def _worst_cases(
    optimiser: Optimiser, x: np.ndarray, low: np.ndarray, high: np.ndarray
) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Coefficients, the best rival under each, and the regret of `x`, from the worst case down.

    What `x` does not hold is worst at its high end, and what it holds in full at its low end. Only the rest is open.
    """
    problem = optimiser.problem
    base, open_ = np.where(x > 0, low, high), np.flatnonzero((x > 0) & (x < problem.caps - DUST) & (high > low))
    quick = never_crowded(problem.caps, problem.most) and not problem.has_rules
    if len(open_) <= (_MAX_TRIED if quick else 3):
        raised = np.array(list(itertools.product((False, True), repeat=len(open_))), dtype=bool)
    else:
        raised = _search(optimiser, x, base, high - low, open_)[None]
    cases = np.tile(base, (len(raised), 1))
    cases[:, open_] = np.where(raised, high[open_], low[open_])
    rivals = optimiser.for_scores(cases, cases)
    cases = np.where(rivals > 0, cases, low)  # the rival stays best, and the case now tells against more portfolios
    regrets = (cases * (rivals - x)).sum(axis=1)
    order = np.argsort(-regrets, kind="stable")
    return cases[order], rivals[order], regrets[order]


def _search(optimiser: Optimiser, x: np.ndarray, base: np.ndarray, width: np.ndarray, open_: np.ndarray) -> np.ndarray:
    """Which open coefficients are high in the worst case: those where the rival holds `more` than `x` does."""
    rival, problem = optimiser.new_program(), optimiser.problem
    model, objective, switches = rival.model, total(base - base.min(), rival.x), []
    for i in open_:
        held, cap, share = float(x[i]), float(problem.caps[i]), rival.x[problem.names[i]]
        is_high, more = model.add_var(var_type="B"), model.add_var(ub=1)
        model += more <= (cap - held) * is_high
        model += more <= share - held * is_high
        objective += float(width[i]) * more
        switches.append(is_high.idx)
    model.objective = objective
    return _solved(model).x[switches] > 0.5


def _solved(model: Any) -> Solution:
    found = optimize(model)
    if found.status != "optimal":
        raise SolverError(f"The solver found a feasible regret problem {found.status}.", status=found.status)
    return found


def max_regret(candidates: pd.DataFrame, shares: pd.Series, strategy: Strategy, limits: Limits) -> RegretPortfolio:
    """The largest regret of given shares `x`: `max_c max_z c (z - x)`, with `c`, `z` and the unit as `minimax_regret`.

    Only the rival is held to the limits and rules, so shares that break them can have a negative regret.

    >>> from eetportfolio import datasets, study
    >>> case = datasets.load_case()
    >>> halves = pd.Series({"TFL": 0.5, "CF": 0.5})
    >>> round(max_regret(study.candidates(case), halves, Strategy(1, 0), study.limits(case)).regret, 2)
    1.11
    """
    optimiser = _optimiser(candidates, strategy, limits, "max_regret")
    return _result(optimiser, budget_shares(shares, optimiser.problem.labels)[optimiser.problem.order])


def _optimiser(candidates: pd.DataFrame, strategy: Strategy, limits: Limits, analysis: str) -> Optimiser:
    refuse_hedges(strategy, analysis)
    optimiser = Optimiser(prepare(candidates, strategy, limits))
    optimiser.check_feasible()
    return optimiser


def _result(optimiser: Optimiser, x: np.ndarray) -> RegretPortfolio:
    problem = optimiser.problem
    _, rivals, regrets = _worst_cases(optimiser, x, *_coefficients(optimiser))
    shares, rival = (pd.Series(problem.restore(each), problem.labels, name="share") for each in (x, rivals[0]))
    return RegretPortfolio(shares, float(regrets[0]), rival)


def minimax_regret(
    candidates: pd.DataFrame, strategy: Strategy, limits: Limits, *, progress: bool = True
) -> RegretPortfolio:
    """The portfolio whose largest shortfall from the best one is least: `min_x max_c max_z c (z - x)`.

    Each `c_i = beta SIR_i + (1 - beta) (saved_i - embodied_i)` ranges over its whole interval, independently of the
    others, and the regret is in that sum's unit. Both `x` and the rival `z` keep to the rules, and to the limits at the
    strategy's pessimism. The method finds the best `x` against the worst cases seen so far, then the worst case for
    that `x`, and repeats until that case is no worse than those it had seen.

    >>> pair = pd.DataFrame({"sir_low": [0, 1], "sir_high": [4, 1], "payback": 1}, ["bold", "safe"])
    >>> pair = pair.assign(saved_low=0, saved_high=0, embodied_low=0, embodied_high=0)
    >>> result = minimax_regret(pair, Strategy(1, 1), Limits(2, 1, 5))
    >>> result.shares.round(6).tolist(), round(result.regret, 6)
    ([0.75, 0.25], 0.75)
    """
    optimiser = _optimiser(candidates, strategy, limits, "minimax_regret")
    # Shifting and scaling all coefficients alike changes no choice, so let the usable ones run from 0 to 1.
    usable, (low, high) = optimiser.problem.caps > 0, _coefficients(optimiser)
    start = low[usable].min()
    size = magnitude(high[usable] - start)
    low, high = usable * (low - start) / size, usable * (high - start) / size
    built = optimiser.new_program()
    regret = built.model.add_var("regret", ub=2)
    built.model.objective = -1.0 * regret
    x = leader = optimiser.for_scores((low + high)[None], low[None])[0]
    seen: set[bytes] = set()
    bound, least = 0.0, np.inf
    with _progress.bar("Worst cases", None, progress) as bar:
        while True:
            cases, rivals, regrets = _worst_cases(optimiser, x, low, high)
            if regrets[0] < least:
                leader, least = x, regrets[0]
            if least <= bound + _GAP:
                break
            known = len(seen)
            for case, rival, shortfall in zip(cases[:8], rivals, regrets, strict=False):
                if shortfall > bound + _GAP and case.tobytes() not in seen:
                    seen.add(case.tobytes())
                    built.model += regret >= float(case @ rival) - total(case, built.x)
            if len(seen) == known:  # what is left of the gap is the solver's tolerance
                break
            found = _solved(built.model)
            x, bound = shares_in(found, built), found.x[regret.idx]
            bar.update()
    return _result(optimiser, leader)
