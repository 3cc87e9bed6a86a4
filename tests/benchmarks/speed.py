"""Each piece of work against its peer. Where both compute a number, they must agree before they are timed."""

import contextlib
import io
import itertools

import ipywidgets
import numpy as np
import pandas as pd
import pymrio
from IPython.core.pylabtools import print_figure
from numpy.testing import assert_allclose
from skfolio import RiskMeasure
from skfolio.optimization import MeanRisk

from eetportfolio import datasets, leontief, minimax, plots, portfolio, robustness, solve_case, study, widgets
from eetportfolio.plots._picture import theme
from eetportfolio.portfolio import Limits, Strategy

from ..oracles import objectives, random_candidates, scipy_portfolio
from .timing import header, medians, row, shown, shown_ratio


def compare(work, peer, target, ours, theirs, repeats, times=1):
    mine, other = medians(ours, theirs, repeats=repeats)
    ratio = times * other / mine
    verdict = "none" if target is None else f"{target:,}x: {'met' if ratio >= target else '**missed**'}"
    row(work, shown(mine), peer, shown(times * other), shown_ratio(ratio), verdict)


def explorer():
    case, ours = datasets.load_case(), widgets.explorer()

    def redraw(pessimism):  # what the inline backend does with a figure
        with theme():
            print_figure(plots.dashboard(case, "ghg", Strategy(0.5, pessimism)).figure)

    def mover(slider):
        levels = itertools.cycle(np.arange(20) / 20)

        def move():
            with contextlib.redirect_stdout(io.StringIO()):
                slider.value = next(levels)

        return move

    with contextlib.redirect_stdout(io.StringIO()):
        theirs = ipywidgets.interact(redraw, pessimism=(0.0, 1.0, 0.05)).widget.children[0]
    compare("Explorer, one move", "`ipywidgets.interact`", 2.5, mover(ours.controls["pessimism"]), mover(theirs), 40)


def economy(n):
    rng, names = np.random.default_rng(0), [f"s{i}" for i in range(n)]
    # Like a real table: cells of very unequal size, own use on the diagonal, and column sums from 0.2 to 0.8.
    a = rng.lognormal(0, 3, (n, n))
    a = (0.85 * a / a.sum(axis=0) + 0.15 * np.eye(n)) * rng.uniform(0.2, 0.8, n)
    return pd.DataFrame(a, names, names), pd.DataFrame(rng.random((5, n)), columns=names)


def multipliers():
    a, s = economy(2000)
    works = lambda: leontief.multipliers(a, s), lambda: pymrio.calc_M(s, pymrio.calc_L(a))
    assert_allclose(works[0](), works[1]())
    compare("Multipliers, 5 accounts, 2,000 sectors", "pymrio", 3, *works, 9)


def young(scenarios, assets, target):
    r = pd.DataFrame(np.random.default_rng(0).normal(0.01, 0.05, (scenarios, assets)))
    works = lambda: minimax.minimax_portfolio(r), lambda: MeanRisk(risk_measure=RiskMeasure.WORST_REALIZATION).fit(r)
    assert_allclose(works[0]().worst, (r @ works[1]().weights_).min(), atol=1e-6)
    compare(f"Minimax, {scenarios:,} by {assets}", "skfolio", target, *works, 21)


def one_portfolio(n, uneven):
    table = random_candidates(np.random.default_rng(1), n)
    sir, gain = objectives(table, 0.5)
    # Uneven: the better half have small caps, so that filling in order breaks the count.
    caps = np.where(sir + gain > np.median(sir + gain), 0.15, 0.5) if uneven else np.full(n, 0.375)
    model = table, Strategy(0.5, 0.5), Limits(4, pd.Series(caps, table.index) if uneven else 0.375, 2.7)
    works = (
        lambda: portfolio.solve(*model),
        lambda: scipy_portfolio(sir, gain, table.payback.to_numpy(), 0.5, caps, 4, 2.7),
    )
    assert_allclose((works[0]().sir_at + works[0]().gain) / 2, -works[1]().fun, rtol=1e-6)
    name = f"One portfolio, {n} technologies" + ", count binding" * uneven
    compare(name, "SciPy `milp`", None if n > 90 else 1, *works, 5 if n > 90 else 31)


def acceptability(method):
    case, rng = datasets.load_case(), np.random.default_rng(0)
    table, strategy, limits = study.candidates(case), Strategy(0.5, 1), study.limits(case)
    values = table.to_numpy()

    def loop():
        for _ in range(100):
            drawn = np.c_[rng.uniform(values[:, 0:6:2], values[:, 1:6:2]).repeat(2, axis=1), values[:, 6]]
            portfolio.solve(pd.DataFrame(drawn, table.index, table.columns), strategy, limits, method=method)

    ours = lambda: robustness.acceptability(table, strategy, limits, draws=100_000)  # noqa: E731
    compare("Acceptability, 100,000 draws", f'a loop of `solve(method="{method}")`', 1000, ours, loop, 5, times=1000)


def main():
    header("Work", "Ours", "Peer", "Peer's time", "Ratio", "Target")
    explorer()
    multipliers()
    young(60, 9, 2)
    young(1000, 20, 1)
    for uneven, n in itertools.product((False, True), (9, 90, 900)):
        one_portfolio(n, uneven)
    acceptability("mip")
    acceptability("auto")

    def from_files():
        datasets._shipped._shipped_economy.cache_clear()
        solve_case()

    print(f"\nAll 14 solutions from the shipped files: {shown(*medians(from_files, repeats=9))}.")
