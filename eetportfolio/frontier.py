"""The whole trade-off between return and gain, where the paper looks at three weights."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np
import pandas as pd

from ._common import _checks, _progress, _text
from .errors import InfeasibleError
from .portfolio import Limits, Pessimism, Problem, Strategy, best, best_many, choose, prepare

__all__ = ["Frontier", "efficient", "strategy_map", "weight_ranges"]

# How far a floor is raised past a portfolio, as a fraction of the spread of the technologies' gains. When a choice
# misses a row by about 1e-6, CBC's answer changes from run to run, so the floor must clear it by far more.
_CLEARANCE = 5e-5


@dataclass(frozen=True, eq=False)
class Frontier:
    """Portfolios from highest gain to highest return: `points` has their values, and `shares` a column a technology."""

    points: pd.DataFrame
    shares: pd.DataFrame

    def _repr_html_(self) -> str:
        return _text.table_html(self.points, 4)


def describe(shares: pd.Series) -> str:
    """A portfolio in a few words, such as "A 50%, B 50%"."""
    return ", ".join(f"{name} {_text.percent(share)}" for name, share in shares[shares > 0].items())


def _frontier(problem: Problem, found: list[np.ndarray], **more: object) -> Frontier:
    x = np.array(found)
    shares = pd.DataFrame(problem.restore(x), columns=problem.labels)
    names = [describe(row) for _, row in shares.iterrows()]
    return Frontier(pd.DataFrame({"portfolio": names, "sir": x @ problem.sir, "gain": x @ problem.gain} | more), shares)


def _crossing(problem: Problem, left: np.ndarray, right: np.ndarray) -> float:
    """The weight at which two portfolios score the same."""
    more_sir, less_gain = problem.sir @ (right - left), problem.gain @ (left - right)
    return float(less_gain / (more_sir + less_gain))


def _corners(problem: Problem, among: np.ndarray | bool = True) -> list[np.ndarray]:
    """The portfolios that some range of weights selects, by dichotomic search from the two ends."""
    sir, gain, caps, most = problem.sir, problem.gain, problem.caps * among, problem.most
    done, waiting = [best(gain, sir, caps, most)], [best(sir, gain, caps, most)]
    if sir @ (waiting[0] - done[0]) <= 1e-13 * np.abs(sir) @ done[0]:
        return done
    while waiting:
        beta = _crossing(problem, done[-1], waiting[-1])
        score = beta * sir + (1 - beta) * gain
        between = best(score, gain, caps, most)
        above = score @ (between - done[-1]) > 1e-13 * (beta * np.abs(sir) + (1 - beta) * np.abs(gain)) @ between
        # It must also lie strictly between the two, or rounding in beta could offer one of them again for ever.
        if above and sir @ done[-1] < sir @ between < sir @ waiting[-1]:
            waiting.append(between)
        else:
            done.append(waiting.pop())
    return done


def weight_ranges(candidates: pd.DataFrame, pessimism: float | Pessimism, limits: Limits) -> Frontier:
    """Each portfolio that a weighted sum selects, with the exact weights, `weight_from` to `weight_to`, that select it.

    Neighbours `a` and `b` swap at `beta = (gain_a - gain_b) / (gain_a - gain_b + SIR_b - SIR_a)`. Weights are raw, and
    `sir` and `gain` are at the given pessimism, in the units of `portfolio.solve`.

    >>> pair = pd.DataFrame({"sir_low": [1, 4], "saved_low": [2, 1], "embodied_low": 0, "payback": 1}, ["A", "B"])
    >>> pair = pair.assign(sir_high=pair["sir_low"], saved_high=pair["saved_low"], embodied_high=0)
    >>> weight_ranges(pair, 1, Limits(1, 1, 5)).points[["portfolio", "weight_from", "weight_to"]]
      portfolio  weight_from  weight_to
    0    A 100%         0.00       0.25
    1    B 100%         0.25       1.00
    """
    problem = prepare(candidates, Strategy(0, pessimism), limits)
    corners = _corners(problem)
    swaps = [_crossing(problem, a, b) for a, b in zip(corners, corners[1:], strict=False)]
    return _frontier(problem, corners, weight_from=[0.0, *swaps], weight_to=[*swaps, 1.0])


def efficient(
    candidates: pd.DataFrame, pessimism: float | Pessimism, limits: Limits, *, steps: int = 40, progress: bool = True
) -> Frontier:
    """The efficient portfolios, by epsilon-constraints: maximise `SIR` subject to `gain >= epsilon`, as it rises.

    `supported` is false for those that no weighted sum finds. Where the frontier is a set of separate points, as it is
    when every funded technology fills its cap, all are found, but for any whose gain is within 0.005% of the
    technologies' spread of another's. Where shares can slide, the stretch is sampled at `1 / steps` of the range of
    gain, and a point within one such step of its end can be missed. Units as `portfolio.solve`.

    >>> trio = pd.DataFrame({"sir_low": [0, 4, 10], "saved_low": [10, 4, 0], "embodied_low": 0, "payback": 1}, [*"ABC"])
    >>> trio = trio.assign(sir_high=trio["sir_low"], saved_high=trio["saved_low"], embodied_high=0)
    >>> efficient(trio, 1, Limits(1, 1, 5)).points["supported"].tolist()
    [True, False, True]
    """
    steps = _checks.whole(steps, "steps", 1, 10_000)
    problem = prepare(candidates, Strategy(0, pessimism), limits)
    corners = _corners(problem)
    if len(corners) == 1:
        return _frontier(problem, corners, supported=True)
    # Measure both objectives from 0 to 1 between the frontier's two ends.
    ends = corners[0], corners[-1]
    sir = (problem.sir - problem.sir @ ends[0]) / (problem.sir @ (ends[1] - ends[0]))
    gain = (problem.gain - problem.gain @ ends[1]) / (problem.gain @ (ends[0] - ends[1]))
    usable = problem.caps > 0
    clear = _CLEARANCE * np.ptp(gain[usable])
    found, floor, sliding = list(corners), clear, False
    with _progress.bar("Efficient portfolios", None, progress) as bar:
        while floor < 1 - clear:
            objective = (sir + 1e-6 * gain)[usable]  # the small term picks the better of two equal returns
            chosen = choose(objective, problem.caps[usable], problem.most, rows=[gain[usable]], floors=[floor])
            if not len(chosen):
                break
            held = np.zeros(len(sir), bool)
            held[usable] = chosen > 0
            # The solver picks the technologies. Their shares are then exact: their own frontier, at the floor.
            own = np.array(_corners(problem, held)[::-1])
            x = np.array([np.interp(floor, own @ gain, column) for column in own.T])
            if gain @ x < floor - clear / 2:  # it met the floor only within the solver's tolerance: push further
                floor += floor - gain @ x
                continue
            on_floor = len(own) > 1 and gain @ x < floor + clear / 2
            if sliding or not on_floor or np.abs(x - found[-1]).max() > 0.01:  # not just a nudge from the last
                found.append(x)
            floor, sliding = max(floor, gain @ x) + max(clear, on_floor / steps), on_floor
            bar.update()
    kept: list[np.ndarray] = []
    for x in sorted(found, key=lambda x: (-round(gain @ x, 8), -(sir @ x))):
        if not kept or sir @ x > sir @ kept[-1] + 1e-8:
            kept.append(x)
    hull = np.interp(np.array(kept) @ sir, np.array(corners) @ sir, np.array(corners) @ gain)
    return _frontier(problem, kept, supported=np.array(kept) @ gain >= hull - 1e-7)


def strategy_map(
    candidates: pd.DataFrame,
    limits: Limits,
    *,
    weights: Iterable[float] | None = None,
    pessimisms: Iterable[float] | None = None,
    scaled: bool = False,
    progress: bool = True,
) -> pd.DataFrame:
    """Which technologies `portfolio.solve` funds, as text, for each pessimism (rows) and weight (columns).

    Both run from 0 to 1 in 40 steps unless given. A setting that no portfolio meets reads "infeasible".

    >>> from eetportfolio import datasets, study
    >>> case = datasets.load_case()
    >>> strategy_map(study.candidates(case), study.limits(case)).at[0.0, 0.5]
    'TFL + CF'
    """
    betas, levels = (
        np.arange(41) / 40 if given is None else _checks.within(list(given), what, 0, 1)
        for given, what in ((weights, "weights"), (pessimisms, "pessimisms"))
    )
    rows = []
    with _progress.bar("Strategy map", len(betas) * len(levels), progress) as bar:
        for level in levels:
            try:
                problem = prepare(candidates, Strategy(0, level), limits)
            except InfeasibleError:
                rows.append(["infeasible"] * len(betas))
                continue
            ranges = problem.payoff_ranges() if scaled else (1.0, 1.0)
            scores = np.outer(betas / ranges[0], problem.sir) + np.outer((1 - betas) / ranges[1], problem.gain)
            tiebreaks = np.where(betas[:, None] > 0, problem.gain, problem.sir)
            shares = problem.restore(best_many(scores, tiebreaks, problem.caps, problem.most, bar.update))
            names = np.array([str(label) for label in problem.labels])
            rows.append([" + ".join(names[row > 0]) for row in shares])
    return pd.DataFrame(rows, pd.Index(levels, name="pessimism"), pd.Index(betas, name="return_weight"))
