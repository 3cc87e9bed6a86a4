"""The exercises of lesson 5: the portfolio model."""

import numpy as np

from .. import datasets, lca, portfolio, study
from ..portfolio import SOLUTIONS, fill
from ._judge import Exercise, exercise


@exercise("5.1")
def _fans() -> Exercise:
    case = datasets.load_case()
    spent, support = study.solve(case, "ghg", SOLUTIONS[7]).shares["CF"] * case.assumptions.budget, study.support(case)
    mistakes = {
        "Wrong end of an interval: that is the low support, for pessimism 0. Take the point at 0.5.": spent
        / support.low["CF"],
        "Wrong end of an interval: that is the high support, for pessimism 1. Take the point at 0.5.": spent
        / support.high["CF"],
        "That divides by the whole price. The state pays only the support.": spent / lca.price(case)["CF"],
    }
    return Exercise(spent / support.mid["CF"], mistakes)


@exercise("5.2")
def _greedy() -> Exercise:
    def filled(scores: np.ndarray, cap: float) -> np.ndarray:
        return fill(np.argsort(-scores), np.full(len(scores), cap))

    mistakes = {
        "That fills the lowest scores first.": lambda scores, cap: filled(-scores, cap),
        "The shares add up to more than 1: the last one in gets only what is left.": lambda s, cap: (
            cap * (filled(s, cap) > 0)
        ),
        "The shares are in rank order. Put each back in its technology's place.": lambda s, cap: (
            -np.sort(-filled(s, cap))
        ),
    }
    return Exercise(
        filled,
        mistakes,
        [(np.array([2.0, 9, 4, 7]), 0.375), (np.array([-1.0, -5, 3]), 0.5), (np.array([1.0, 2, 3]), 0.8)],
    )


@exercise("5.3")
def _either() -> Exercise:
    table, limits = study.model(datasets.load_case(), "ghg")

    def best(*without: str) -> float:
        result = portfolio.solve(table.drop(list(without)), SOLUTIONS[5], limits)
        return 0.5 * result.sir_at + 0.5 * result.gain

    mistakes = {
        "That is the objective without the new rule. Add the row, and optimise again.": best(),
        "That bans both. One of the two may stay.": best("TFL", "CF"),
        "That keeps the weaker of the two. Let the solver choose.": min(best("TFL"), best("CF")),
    }
    return Exercise(max(best("TFL"), best("CF")), mistakes)


@exercise("5.4")
def _tightest_cap() -> Exercise:
    table, limits = study.model(datasets.load_case(), "ghg")
    mistakes = {
        "That assumes that all nine may enter, but the payback cap keeps some out.": 1 / len(table),
        "That keeps the limit on the number of technologies, which the exercise lifts.": 1
        / limits.max_technologies.low,
    }
    return Exercise(1 / (table["payback"] <= limits.max_payback.low).sum(), mistakes)
