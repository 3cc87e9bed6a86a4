"""Minimax regret over interval objective coefficients, by generating worst cases as they are needed."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from .. import solver
from .._common import _progress, _text
from ..portfolio import (
    DUST,
    Limits,
    Problem,
    Strategy,
    best,
    best_many,
    budget_shares,
    choose,
    clean,
    never_crowded,
    prepare,
)

_GAP = 1e-8  # of the range of the coefficients
_MAX_TRIED = 10  # holdings whose two ends are tried directly; above that, a mixed-integer program searches them


@dataclass(frozen=True, eq=False)
class RegretPortfolio:
    """All `shares`, their largest `regret` in the objective's unit, and the `rival` that inflicts it."""

    shares: pd.Series
    regret: float
    rival: pd.Series

    def _repr_html_(self) -> str:
        both = pd.DataFrame({"share of budget": self.shares, "best in its worst case": self.rival})
        table = _text.table_html(both[both.sum(axis=1) > 0].map(_text.percent))
        return f"<p>Largest regret {_text.rounded(self.regret)}</p>{table}"


def _coefficients(problem: Problem) -> tuple[np.ndarray, np.ndarray]:
    sir_low, sir_high, saved_low, saved_high, embodied_low, embodied_high, _ = problem.values
    a, b = problem.weights()
    return a * sir_low + b * (saved_low - embodied_high), a * sir_high + b * (saved_high - embodied_low)


def _worst_cases(
    x: np.ndarray, low: np.ndarray, high: np.ndarray, caps: np.ndarray, most: int
) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Coefficients, the best rival under each, and the regret of `x`, from the worst case down.

    What `x` does not hold is worst at its high end, and what it holds in full at its low end. Only the rest is open.
    """
    base, open_ = np.where(x > 0, low, high), np.flatnonzero((x > 0) & (x < caps - DUST) & (high > low))
    k = len(open_)
    if k <= (_MAX_TRIED if never_crowded(caps, most) else 3):
        raised = (np.arange(2**k)[:, None] >> np.arange(k)) % 2 == 1
    else:
        raised = _search(x, base, high - low, open_, caps, most)[None]
    cases = np.tile(base, (len(raised), 1))
    cases[:, open_] = np.where(raised, high[open_], low[open_])
    rivals = best_many(cases, cases, caps, most)
    cases = np.where(rivals > 0, cases, low)  # the rival stays best, and the case now tells against more portfolios
    regrets = (cases * (rivals - x)).sum(axis=1)
    order = np.argsort(-regrets, kind="stable")
    return cases[order], rivals[order], regrets[order]


def _search(
    x: np.ndarray, base: np.ndarray, width: np.ndarray, open_: np.ndarray, caps: np.ndarray, most: int
) -> np.ndarray:
    """Which open coefficients are high in the worst case: `b_i = 1` where the rival `z` holds `w_i` more than `x`."""
    n, k = len(x), len(open_)
    one, held = np.eye(k), x[open_]
    rows = np.block(
        [
            [np.zeros((k, n)), -one, one * (caps[open_] - held)],  # w <= (cap - x) b
            [1.0 * (open_[:, None] == np.arange(n)), -one, -one * held],  # w <= z - x b
        ]
    )
    objective = np.concatenate([base - base.min(), width[open_], np.zeros(k)])
    kinds = np.repeat([0, 1], k)
    found = choose(objective, caps, most, rows=rows, floors=np.zeros(2 * k), upper=np.ones(2 * k), binary=kinds)
    return found[n + k :] > 0.5


def max_regret(candidates: pd.DataFrame, shares: pd.Series, strategy: Strategy, limits: Limits) -> RegretPortfolio:
    """The largest regret of given shares `x`: `max_c max_z c (z - x)`, with `c`, `z` and the unit as `minimax_regret`.

    Only the rival is held to the limits, so shares that break them can have a negative regret.

    >>> from eetportfolio import datasets, study
    >>> case = datasets.load_case()
    >>> halves = pd.Series({"TFL": 0.5, "CF": 0.5})
    >>> round(max_regret(study.candidates(case), halves, Strategy(1, 0), study.limits(case)).regret, 2)
    1.11
    """
    problem = prepare(candidates, strategy, limits)
    return _result(problem, budget_shares(shares, problem.labels)[problem.order])


def _result(problem: Problem, x: np.ndarray) -> RegretPortfolio:
    _, rivals, regrets = _worst_cases(x, *_coefficients(problem), problem.caps, problem.most)
    shares, rival = (pd.Series(problem.restore(each), problem.labels, name="share") for each in (x, rivals[0]))
    return RegretPortfolio(shares, float(regrets[0]), rival)


def minimax_regret(
    candidates: pd.DataFrame, strategy: Strategy, limits: Limits, *, progress: bool = True
) -> RegretPortfolio:
    """The portfolio whose largest shortfall from the best one is least: `min_x max_c max_z c (z - x)`.

    Each `c_i = beta SIR_i + (1 - beta) (saved_i - embodied_i)` ranges over its whole interval, and the regret is in
    that sum's unit. Both `x` and the rival `z` keep to the limits at the strategy's pessimism. The method alternates
    between the best `x` against the worst cases found so far and the worst case for that `x`, until the two agree.

    >>> pair = pd.DataFrame({"sir_low": [0, 1], "sir_high": [4, 1], "payback": 1}, ["bold", "safe"])
    >>> pair = pair.assign(saved_low=0, saved_high=0, embodied_low=0, embodied_high=0)
    >>> result = minimax_regret(pair, Strategy(1, 1), Limits(2, 1, 5))
    >>> result.shares.round(6).tolist(), round(result.regret, 6)
    ([0.75, 0.25], 0.75)
    """
    problem = prepare(candidates, strategy, limits)
    usable, most = problem.caps > 0, problem.most
    low, high, caps = (each[usable] for each in (*_coefficients(problem), problem.caps))
    size = solver.magnitude(high - low.min())
    low, high = (low - low.min()) / size, (high - low.min()) / size
    x = leader = best(low + high, low, caps, most)
    rows: list[np.ndarray] = []
    floors: list[float] = []
    bound, least = 0.0, np.inf
    with _progress.bar("Worst cases", None, progress) as bar:
        while True:
            cases, rivals, regrets = _worst_cases(x, low, high, caps, most)
            if regrets[0] < least:
                leader, least = x, regrets[0]
            if least <= bound + _GAP:
                break
            known = len(rows)
            for case, rival in list(zip(cases, rivals, strict=True))[: min(8, (regrets > bound + _GAP).sum())]:
                if not any(np.array_equal(case, row[:-1]) for row in rows):
                    rows.append(np.append(case, 1.0))  # c x + regret >= the best value under c
                    floors.append(case @ rival)
            if len(rows) == known:  # what is left of the gap is the solver's tolerance
                break
            objective = np.append(np.zeros(len(caps)), -1.0)
            found = choose(objective, caps, most, rows=rows, floors=floors, upper=[2], binary=[0])
            x, bound = clean(found[:-1]), found[-1]
            bar.update()
    shares = np.zeros(len(usable))
    shares[usable] = leader
    return _result(problem, shares)
