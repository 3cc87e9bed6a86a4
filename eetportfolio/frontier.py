"""The whole trade-off between return and gain, where the paper looks at three weights."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np
import pandas as pd

from ._common import _checks, _progress, _text
from .portfolio import Limits, Optimiser, Pessimism, Problem, Strategy, optimum, prepare, total

__all__ = ["Frontier", "efficient", "strategy_map", "weight_ranges"]

# How far a floor is raised past a portfolio, as a fraction of the spread of the technologies' gains.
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
    shares = pd.DataFrame(problem.restore(np.array(found)), columns=problem.labels)
    names = [describe(row) for _, row in shares.iterrows()]
    sir, gain = _values(problem, found)
    return Frontier(pd.DataFrame({"portfolio": names, "sir": sir, "gain": gain} | more), shares)


def _values(problem: Problem, portfolios: list[np.ndarray]) -> tuple[np.ndarray, np.ndarray]:
    """The return and the gain of each portfolio."""
    return np.array(portfolios) @ problem.sir, np.array([problem.gain_of(x) for x in portfolios])


def _gain_rise(problem: Problem, before: np.ndarray, after: np.ndarray) -> float:
    if problem.one_gain_row:
        return float(problem.gain @ (after - before))  # what both hold cancels, however large
    return problem.gain_of(after) - problem.gain_of(before)


def _crossing(problem: Problem, left: np.ndarray, right: np.ndarray) -> float:
    """The weight at which two portfolios score the same."""
    more_sir, less_gain = problem.sir @ (right - left), _gain_rise(problem, right, left)
    return float(less_gain / (more_sir + less_gain))


def _corners(optimiser: Optimiser) -> list[np.ndarray]:
    """The portfolios that some range of weights selects, from the highest gain to the highest return.

    Start with the two ends. Solve at the weight where two neighbours tie: if something beats them there, it lies
    between them, and if nothing does, they are true neighbours.
    """
    problem, sir = optimiser.problem, optimiser.problem.sir
    rounding = 1e-13 if problem.one_gain_row and not problem.has_rules else 1e-10
    done, waiting = [optimiser.best(0, 1)], [optimiser.best(1, 0)]
    if sir @ (waiting[0] - done[0]) <= rounding * np.abs(sir) @ done[0]:
        return done
    while waiting:
        beta = _crossing(problem, done[-1], waiting[-1])
        between = optimiser.best(beta, 1 - beta)
        lead = beta * sir @ (between - done[-1]) + (1 - beta) * _gain_rise(problem, done[-1], between)
        size = beta * np.abs(sir) @ between + (1 - beta) * _gain_sizes(problem) @ between
        # It must also lie strictly between the two, or rounding in beta could offer one of them again for ever.
        if lead > rounding * size and sir @ done[-1] < sir @ between < sir @ waiting[-1]:
            waiting.append(between)
        else:
            done.append(waiting.pop())
    return done


def _gain_rows(problem: Problem) -> np.ndarray:
    """The gains by technology that the model's rows hold."""
    if problem.one_gain_row:
        return problem.gain[None]
    if problem.strategy.uncertainty_budget is None:
        return problem.scenarios
    return np.vstack([problem.scenarios, problem.gain_low, (problem.gain_low + problem.gain_high) / 2])


def _gain_sizes(problem: Problem) -> np.ndarray:
    return np.abs(_gain_rows(problem)).max(axis=0)


def weight_ranges(
    candidates: pd.DataFrame,
    pessimism: float | Pessimism,
    limits: Limits,
    *,
    scenarios: pd.DataFrame | None = None,
    uncertainty_budget: float | None = None,
) -> Frontier:
    """Each portfolio that a weighted sum selects, with the exact weights, `weight_from` to `weight_to`, that select it.

    Neighbours `a` and `b` swap at `beta = (gain_a - gain_b) / (gain_a - gain_b + SIR_b - SIR_a)`. Weights are raw, and
    `sir` and `gain` are at the given pessimism, in the units of `portfolio.solve`. `scenarios` and
    `uncertainty_budget` are those of a `Strategy`.

    >>> pair = pd.DataFrame({"sir_low": [1, 4], "saved_low": [2, 1], "embodied_low": 0, "payback": 1}, ["A", "B"])
    >>> pair = pair.assign(sir_high=pair["sir_low"], saved_high=pair["saved_low"], embodied_high=0)
    >>> weight_ranges(pair, 1, Limits(1, 1, 5)).points[["portfolio", "weight_from", "weight_to"]]
      portfolio  weight_from  weight_to
    0    A 100%         0.00       0.25
    1    B 100%         0.25       1.00
    """
    strategy = Strategy(0, pessimism, scenarios=scenarios, uncertainty_budget=uncertainty_budget)
    problem = prepare(candidates, strategy, limits)
    corners = _corners(Optimiser(problem))
    swaps = [_crossing(problem, a, b) for a, b in zip(corners, corners[1:], strict=False)]
    return _frontier(problem, corners, weight_from=[0.0, *swaps], weight_to=[*swaps, 1.0])


def efficient(
    candidates: pd.DataFrame,
    pessimism: float | Pessimism,
    limits: Limits,
    *,
    steps: int = 40,
    progress: bool = True,
    scenarios: pd.DataFrame | None = None,
    uncertainty_budget: float | None = None,
) -> Frontier:
    """The efficient portfolios, by epsilon-constraints: maximise `SIR` subject to `gain >= epsilon`, as it rises.

    `supported` is false for those that no weighted sum finds. Where the frontier is a set of separate points, as it is
    when every funded technology fills its cap, all are found, but for any whose gain is within 0.005% of the
    technologies' spread of another's. Where shares can slide, the stretch is sampled at `1 / steps` of the range of
    gain, and a point within one such step of its end can be missed. Units as `portfolio.solve`; `scenarios` and
    `uncertainty_budget` are those of a `Strategy`.

    >>> trio = pd.DataFrame({"sir_low": [0, 4, 10], "saved_low": [10, 4, 0], "embodied_low": 0, "payback": 1}, [*"ABC"])
    >>> trio = trio.assign(sir_high=trio["sir_low"], saved_high=trio["saved_low"], embodied_high=0)
    >>> efficient(trio, 1, Limits(1, 1, 5)).points["supported"].tolist()
    [True, False, True]
    """
    steps = _checks.whole(steps, "steps", 1, 10_000)
    strategy = Strategy(0, pessimism, scenarios=scenarios, uncertainty_budget=uncertainty_budget)
    problem = prepare(candidates, strategy, limits)
    optimiser = Optimiser(problem)
    corners = _corners(optimiser)
    if len(corners) == 1:
        return _frontier(problem, corners, supported=True)
    found = corners + _above_floors(optimiser, corners, steps, progress)
    # Measure both objectives from 0 to 1 between the frontier's two ends, and keep what nothing beats.
    sir, gain = _values(problem, found)
    last = len(corners) - 1
    sir, gain = (sir - sir[0]) / (sir[last] - sir[0]), (gain - gain[last]) / (gain[0] - gain[last])
    kept: list[int] = []
    for place in np.lexsort((-sir, -gain.round(8))):
        if not kept or sir[place] > sir[kept[-1]] + 1e-8:
            kept.append(place)
    hull = np.interp(sir[kept], sir[: last + 1], gain[: last + 1])
    return _frontier(problem, [found[place] for place in kept], supported=gain[kept] >= hull - 1e-7)


def _above_floors(optimiser: Optimiser, corners: list[np.ndarray], steps: int, progress: bool) -> list[np.ndarray]:
    """The portfolio with the highest return above a floor on the gain, as the floor rises from end to end."""
    problem = optimiser.problem
    lowest, highest = problem.gain_of(corners[-1]), problem.gain_of(corners[0])
    clear = _CLEARANCE * (np.ptp(_gain_rows(problem)[:, problem.caps > 0]) or highest - lowest)
    built = optimiser.new_program()
    built.model.objective = total(problem.sir, built.x)
    found, floor, sliding = [corners[-1]], lowest + clear, False
    with _progress.bar("Efficient portfolios", None, progress) as bar:
        while floor < highest - clear:
            built.v.lb = floor
            x = optimum(built, total(np.ones(1), {"v": built.v}))
            if x is None:
                break
            gain = problem.gain_of(x)
            on_floor = gain < floor + clear / 100  # the floor itself stops it, so its shares slide as the floor rises
            if sliding or not on_floor or np.abs(x - found[-1]).max() > 0.01:  # not just a nudge from the last
                found.append(x)
            stride = max(clear, (highest - lowest) / steps) if on_floor else clear
            floor, sliding = max(floor, gain) + stride, on_floor
            bar.update()
    return found[1:]


def strategy_map(
    candidates: pd.DataFrame,
    limits: Limits,
    *,
    weights: Iterable[float] | None = None,
    pessimisms: Iterable[float] | None = None,
    scaled: bool = False,
    progress: bool = True,
    scenarios: pd.DataFrame | None = None,
    uncertainty_budget: float | None = None,
) -> pd.DataFrame:
    """Which technologies `portfolio.solve` funds, as text, for each pessimism (rows) and weight (columns).

    Both run from 0 to 1 in 40 steps unless given. A setting that no portfolio meets reads "infeasible". `scaled`,
    `scenarios` and `uncertainty_budget` are those of a `Strategy`.

    >>> from eetportfolio import datasets, study
    >>> case = datasets.load_case()
    >>> strategy_map(study.candidates(case), study.limits(case)).at[0.0, 0.5]
    'TFL + CF'
    """
    betas, levels = _steps(weights, "weights"), _steps(pessimisms, "pessimisms")
    rows = []
    with _progress.bar("Strategy map", len(levels), progress) as bar:
        for level in levels:
            strategy = Strategy(0, level, scenarios=scenarios, uncertainty_budget=uncertainty_budget)
            rows.append(_funded_by_weight(Optimiser(prepare(candidates, strategy, limits)), betas, scaled))
            bar.update()
    return pd.DataFrame(rows, pd.Index(levels, name="pessimism"), pd.Index(betas, name="return_weight"))


def _steps(given: Iterable[float] | None, what: str) -> np.ndarray:
    return np.arange(41) / 40 if given is None else _checks.within(list(given), what, 0, 1)


def _funded_by_weight(optimiser: Optimiser, betas: np.ndarray, scaled: bool) -> list[str]:
    """One row of the map. Every weight selects one of the frontier's corners, so a few solves serve them all."""
    problem = optimiser.problem
    if optimiser.best_or_none(1, 0) is None:
        return ["infeasible"] * len(betas)
    corners = _corners(optimiser)
    ranges = problem.payoff_ranges(corners[-1], corners[0]) if scaled else (1.0, 1.0)
    on_return, on_gain = betas / ranges[0], (1 - betas) / ranges[1]
    swaps = [_crossing(problem, a, b) for a, b in zip(corners, corners[1:], strict=False)]
    places = np.searchsorted(swaps, on_return / (on_return + on_gain) * (1 - 1e-14))  # a tie goes to the higher gain
    places[betas == 1] = len(swaps)
    names = np.array([str(label) for label in problem.labels])
    return [" + ".join(names[problem.restore(corners[place]) > 0]) for place in places]
