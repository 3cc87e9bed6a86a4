"""The open model against SciPy's `milp`, and drawing the inputs against a loop of solves."""

from dataclasses import replace
from unittest.mock import patch

import numpy as np
import pandas as pd
from numpy.testing import assert_allclose

from eetportfolio import datasets, portfolio, robustness, study
from eetportfolio.portfolio import Rule, Strategy, _shortcuts
from eetportfolio.robustness._simulate import drawn

from ..oracles import candidates
from ..portfolio.models import by_milp, random_model, value
from .timing import header, medians, row, shown, shown_ratio


def five_rules(technologies, scenarios, weight, count):
    rng, found = np.random.default_rng(0), []
    while len(found) < count:
        additions = {"min_share", "share rules", "selection rules", "scenarios"}
        table, strategy, limits = random_model(rng, additions, technologies, scenarios, weight)
        fifth = Rule("imports", pd.Series(rng.random(technologies), table.index), at_most=0.55)
        model = table, strategy, replace(limits, rules=[*limits.rules, fifth])
        if (expected := by_milp(*model)) is not None:
            assert_allclose(value(portfolio.solve(*model), strategy), expected, atol=1e-5)
            found.append(model)
    return found


def against_scipy(technologies, scenarios, weight, count, repeats):
    models = five_rules(technologies, scenarios, weight, count)
    ours, theirs = medians(
        lambda: [portfolio.solve(*model) for model in models],
        lambda: [by_milp(*model) for model in models],
        repeats=repeats,
    )
    work = f"{technologies} technologies, 5 rules, {scenarios} scenarios, weight {weight}"
    row(work, shown(ours / count), "SciPy `milp`", shown(theirs / count), f"{theirs / ours:.2g}x")


def draws_under_rules(work, draws):
    rules = [
        Rule("lights and fans", {"TFL": 1, "CF": 1}, at_most=0.65),
        Rule("one of two", {"FR": 1, "EG": 1}, at_most=1, on="selection"),
    ]
    case, strategy = datasets.load_case().assuming(min_share=0.1, max_share=0.4, rules=rules), Strategy(0.5, 1)
    table, limits = study.model(case, "ghg")
    [(sirs, gains)] = drawn(case, "ghg", 50, 0)

    def loop():
        for sir, gain in zip(sirs, gains, strict=True):
            portfolio.solve(candidates(sir, gain, table.payback.to_numpy(), list(table.index)), strategy, limits)

    ours, looped = medians(
        lambda: robustness.simulate(case, "ghg", strategy, draws=draws, progress=False), loop, repeats=3
    )
    looped *= draws / 50
    row(work, shown(ours), "a loop of `solve`", shown(looped), shown_ratio(looped / ours))


def main():
    header("Work", "Ours", "Peer", "Peer's time", "Ratio")
    for weight in (0, 0.5, 1):
        against_scipy(9, 20, weight, 12, 5)
    against_scipy(90, 200, 0.5, 2, 1)
    draws_under_rules("`simulate` under rules, 100,000 draws", 100_000)
    with patch.object(_shortcuts, "corners", lambda *_: None):
        draws_under_rules("The same with no list of corners, 200 draws", 200)
    case = datasets.load_case()
    [seconds] = medians(lambda: robustness.simulate(case, "ghg", Strategy(0.5, 1), draws=100_000), repeats=5)
    print(f"\n`simulate`, 100,000 draws of the 2011 case: {shown(seconds)}.")
