"""The exercises of lesson 3: intervals."""

from typing import Any

from .. import datasets, study
from ..interval import Interval, optimum_range
from ._judge import Exercise, codes_by_name, exercise


@exercise("3.1")
def _gain() -> Exercise:
    row = study.candidates(datasets.load_case()).loc["FR"]
    saved, embodied = Interval(row["saved_low"], row["saved_high"]), Interval(row["embodied_low"], row["embodied_high"])
    mistakes = {
        "Wrong end of an interval: the worst case pairs the low saving with the high embodied value.": (
            saved.low - embodied.low,
            saved.high - embodied.high,
        ),
        "That is what is saved. Subtract what is embodied.": saved,
    }
    return Exercise(saved - embodied, mistakes)


@exercise("3.2")
def _sir_low() -> Exercise:
    def using(saved: str, rate: str, cost: str, first_year: int = 1) -> Any:
        return lambda saving, life, discount, support: (
            sum(
                getattr(saving, saved) / (1 + getattr(discount, rate)) ** t
                for t in range(first_year, first_year + life)
            )
            / getattr(support, cost)
        )

    mistakes = {
        "Wrong end of an interval: a low return comes with high support.": using("low", "high", "low"),
        "Wrong end of an interval: a low return comes with a high discount rate.": using("low", "low", "high"),
        "Wrong end of two intervals: the rate and the support both divide, so take their high ends.": using(
            "low", "low", "low"
        ),
        "That is the high end of the SIR.": using("high", "low", "low"),
        "The first saving comes after one year: t runs from 1 to the life.": using("low", "high", "high", 0),
    }
    inputs = [
        (Interval(20, 40), 8, Interval(0.06, 0.1), Interval(7, 9)),
        (Interval(150, 250), 3, Interval(0, 0.2), Interval(50, 80)),
    ]
    return Exercise(using("low", "high", "high"), mistakes, inputs)


@exercise("3.3")
def _least_cost() -> Exercise:
    cost, saving = Interval([7, 15], [9, 18]), Interval([[20, 45], [1, 0]], [[40, 55], [1, 0]])

    def solved(c: Any, a: Any) -> Any:
        return optimum_range(c, a, [">=", "<="], [6000, 120], maximize=False)

    mistakes = {
        "That is the best optimum. When minimising, the worst is the larger.": solved(cost, saving).best.value,
        "Wrong end of an interval: in a >= row the tightest case has the low coefficients.": solved(
            cost.high, saving.high
        ).best.value,
        "Wrong end of an interval: the worst case pays the high costs.": solved(cost.low, saving.low).best.value,
    }
    return Exercise(solved(cost, saving).worst.value, mistakes)


@exercise("3.4")
def _overlap() -> Exercise:
    case = datasets.load_case()
    table = study.candidates(case)
    fridge, others = table.loc["FR"], table.drop("FR")
    reaches, reached = others["sir_high"] >= fridge["sir_low"], others["sir_low"] <= fridge["sir_high"]
    right = set(others.index[reaches & reached])
    mistakes = {
        "Leave out the refrigerator itself.": right | {"FR"},
        "One of those is surely better: its low end is above the refrigerator's high end.": set(others.index[reaches]),
        "Some of those are surely worse: their high end is below the refrigerator's low end.": set(
            others.index[reached]
        ),
    }
    return Exercise(right, mistakes, aliases=codes_by_name(case))
