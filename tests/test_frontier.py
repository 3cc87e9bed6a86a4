from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose
from scipy.optimize import linprog

from eetportfolio import frontier, portfolio
from eetportfolio.interval import Interval
from eetportfolio.portfolio import Limits, Strategy

from .oracles import NEARLY_THIRDS, candidates, just_short_cases, objectives, random_candidates, vertices
from .portfolio.models import ADDITIONS, by_enumeration, by_milp, keeps_to, random_model


def conflicting(rng, n, units=(1, 1)):
    sir = rng.uniform(1, 10, n)
    return candidates(sir * units[0], (11 - sir + rng.normal(0, 1.5, n)) * units[1])


@pytest.mark.parametrize("seed", range(16))
def test_separate_points_match_enumeration(seed):
    rng = np.random.default_rng(seed)
    table, most = conflicting(rng, 7, 10.0 ** rng.integers(-4, 5, 2)), int(rng.choice([2, 4]))
    points = np.unique(vertices(np.full(7, 1 / most), most), axis=0) @ np.column_stack(objectives(table, 1))
    unbeaten = np.array(sorted(tuple(p) for p in points if not (points > p).all(axis=1).any()))
    found = frontier.efficient(table, 1, Limits(most, 1 / most, 9)).points
    assert_allclose(found[["sir", "gain"]], unbeaten)
    unit = (unbeaten - unbeaten.mean(axis=0)) / (np.ptp(unbeaten, axis=0) + 1e-300)
    some_weight = [linprog([0, 0], unit - p, np.zeros(len(unit)), [[1, 1]], [1]).status == 0 for p in unit]
    assert found["supported"].tolist() == some_weight


@pytest.mark.parametrize("seed", [0, 1, 2, 3, 19, 21])
def test_sliding_shares_are_feasible_and_nothing_beats_them(seed):
    rng = np.random.default_rng(seed)
    table, caps = conflicting(rng, 6), rng.uniform(0.4, 0.8, 6)
    values, corners = np.column_stack(objectives(table, 1)), vertices(caps, 2)
    edges = [(a, b) for a in corners for b in corners if np.count_nonzero(a + b) <= 2]
    dense = np.vstack([np.linspace(a, b, 60) for a, b in edges]) @ values
    found = frontier.efficient(table, 1, Limits(2, pd.Series(caps, table.index), 9), steps=15)
    x = found.shares.to_numpy()
    assert (x <= caps + 1e-9).all() and ((x > 0).sum(axis=1) <= 2).all() and np.allclose(x.sum(axis=1), 1)
    assert not any((dense > point + 1e-5).all(axis=1).any() for point in x @ values)
    step = np.ptp(found.points["gain"]) / 15 + 1e-4 * np.ptp(values[:, 1])  # a step, and the clearance before it
    assert all((x @ values >= point - [1e-5, step]).all(axis=1).any() for point in dense)


@pytest.mark.parametrize("third", NEARLY_THIRDS)
def test_caps_that_only_just_miss_the_budget(third):
    for table, limits, options in just_short_cases(third, 6):
        x, values = frontier.efficient(table, 1, limits, steps=5).shares.to_numpy(), np.array(objectives(table, 1)).T
        assert_allclose(x.sum(axis=1), 1, rtol=0, atol=1e-12)
        assert not any((options @ values > point + 1e-5).all(axis=1).any() for point in x @ values)


@pytest.mark.parametrize("seed", range(12))
def test_the_optimum_changes_exactly_at_the_reported_weights(seed):
    rng = np.random.default_rng(seed)
    table, caps = conflicting(rng, 7), rng.uniform(0.25, 0.6, 7)
    found, options = frontier.weight_ranges(table, 1, Limits(3, pd.Series(caps, table.index), 9)), vertices(caps, 3)
    sir, gain = objectives(table, 1)
    assert (found.points.weight_from.iloc[0], found.points.weight_to.iloc[-1]) == (0, 1)
    for row, shares in zip(found.points.itertuples(), found.shares.to_numpy(), strict=True):
        for beta in (row.weight_from + 1e-8, row.weight_to - 1e-8):
            assert_allclose(options[(options @ (beta * sir + (1 - beta) * gain)).argmax()], shares, atol=1e-12)


@pytest.mark.parametrize("scaled", [False, True])
def test_the_map_agrees_with_the_solver(scaled):
    table = random_candidates(np.random.default_rng(3), 8)[::-1]
    low = pd.Series(np.linspace(0.1, 0.3, 8), table.index)
    limits, grid = Limits(3, Interval(low, 2 * low), 9), [0, 0.3, 0.6, 1]
    found = frontier.strategy_map(table, limits, weights=grid, pessimisms=grid, scaled=scaled)
    assert set(found.loc[1]) == {"infeasible"}
    for (p, beta), names in found.drop(1).stack().items():
        solved = portfolio.solve(table, Strategy(beta, p, scaled=scaled), limits, method="mip")
        assert names == " + ".join(solved.funded.index)


def test_the_answer_is_the_same_every_time():
    table = candidates([0, 4, 10], [10, 4, 0])
    assert {len(frontier.efficient(table, 1, Limits(1, 1, 9)).points) for _ in range(10)} == {3}


@pytest.mark.parametrize(
    "additions", [*({each} for each in ADDITIONS), set(ADDITIONS)], ids=lambda a: "+".join(sorted(a))
)
def test_the_frontier_and_the_map_honour_the_additions(additions):
    rng = np.random.default_rng(len(min(additions)))
    while True:
        table, strategy, limits = random_model(rng, additions)
        hedges = {"scenarios": strategy.scenarios, "uncertainty_budget": strategy.uncertainty_budget}
        model = table, strategy.pessimism, limits
        if (
            by_milp(table, strategy, limits) is not None
            and len((ranges := frontier.weight_ranges(*model, **hedges)).points) > 1
        ):
            break
    middles = (ranges.points.weight_from + ranges.points.weight_to) / 2
    names = frontier.strategy_map(table, limits, weights=middles, pessimisms=[strategy.pessimism], **hedges).iloc[0]
    for beta, point, (_, x) in zip(middles, ranges.points.itertuples(), ranges.shares.iterrows(), strict=True):
        best = by_milp(table, replace(strategy, return_weight=beta), limits)
        assert beta * point.sir + (1 - beta) * point.gain == pytest.approx(best, abs=1e-5)
        assert names[beta] == " + ".join(x.index[x > 0])
    found = frontier.efficient(*model, steps=3, **hedges)
    assert all(keeps_to(x, table, limits) for x in found.shares.to_numpy())
    for point in found.points.iloc[1:4].itertuples():
        best = by_enumeration(table, replace(strategy, return_weight=1), limits, floor=point.gain - 1e-9)
        assert point.sir == pytest.approx(best, abs=1e-5)
