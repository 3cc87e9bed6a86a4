"""The exercises of lessons 5 to 9."""

import math
from typing import Any

import numpy as np
import pandas as pd

from .. import datasets, impacts, lca, portfolio, replication, sensitivity, study
from ..case import Case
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


def _impacts(number: int) -> tuple[Case, pd.Series, pd.DataFrame]:
    case = datasets.load_case()
    shares = study.solve(case, "ghg", SOLUTIONS[number]).shares
    return case, study.devices(case, shares, SOLUTIONS[number])["devices"], impacts.e3s(case, shares, SOLUTIONS[number])


@exercise("6.1")
def _potential() -> Exercise:
    case, devices, table = _impacts(7)
    saving, life = lca.saving(case), case.technologies["life_years"]
    mistakes = {
        "That is one year's saving. Multiply each device's by its life.": devices @ saving.mid / 1e9,
        "Wrong end of an interval: use the central saving, not the low one.": devices @ (saving.low * life) / 1e9,
        "Wrong end of an interval: use the central saving, not the high one.": devices @ (saving.high * life) / 1e9,
    }
    return Exercise(-table.at[("direct", "electricity"), "net"], mistakes)


@exercise("6.2")
def _extra() -> Exercise:
    mistakes = {
        "That is the gross effect. Subtract the BAU devices that would have been made anyway.": lambda n, bat, bau, m: (
            n @ bat @ m
        ),
        "The matrices are transposed. Rows are technologies, so devices go on the left.": lambda n, bat, bau, m: (
            m @ (bat - bau) @ n
        ),
        "That is for one device of each kind. Weight by the numbers funded.": lambda n, bat, bau, m: (
            (bat - bau) @ m
        ).sum(),
    }
    cases = [
        ([10, 4], [[5, 1], [2, 8]], [[3, 1], [2, 5]], [0.5, 2]),
        ([1, 0, 7], [[9, 0, 2], [1, 1, 1], [4, 6, 0]], [[4, 0, 1], [1, 1, 0], [5, 2, 0]], [1, 3, 0.2]),
    ]
    return Exercise(
        lambda n, bat, bau, m: n @ (bat - bau) @ m, mistakes, [tuple(map(np.array, case)) for case in cases]
    )


@exercise("6.3")
def _per_tonne() -> Exercise:
    case, _, table = _impacts(5)

    def cost(scope: str, column: str = "net") -> float:
        return case.assumptions.budget / abs(table.at[(scope, "ghg"), column] * 1e6)

    mistakes = {
        "That is the direct scope. Use the indirect one.": cost("direct"),
        "That is the induced scope. Use the indirect one.": cost("induced"),
        "That leaves out the extra emissions of making the devices. Use the net column.": cost("indirect", "utilities"),
    }
    return Exercise(cost("indirect"), mistakes)


@exercise("6.4")
def _respending() -> Exercise:
    case, _, table = _impacts(5)
    m, jobs = case.economy.multipliers(), table.loc[("indirect", "jobs")]
    lost_sales = (
        -table.at[("indirect", "electricity"), "net"] * 1e3 * lca.avoided(case)["output"] / m.at["output", "utilities"]
    )
    if_all_spent = lost_sales * m.loc["jobs"] @ case.economy.closure()["consumption"]
    mistakes = {
        "That offsets the utilities' whole loss, but making the devices offsets part already.": -jobs["utilities"]
        / if_all_spent
    }
    return Exercise(-jobs["net"] / if_all_spent, mistakes)


@exercise("7.1")
def _swap() -> Exercise:
    def weight(a: tuple[float, float], b: tuple[float, float]) -> float:
        return (a[1] - b[1]) / (a[1] - b[1] + b[0] - a[0])

    mistakes = {
        "That is the weight on gain. The weight on return is one minus it.": lambda a, b: 1 - weight(a, b),
        "That is the slope between the two. The weights must add up to 1.": lambda a, b: (a[1] - b[1]) / (b[0] - a[0]),
    }
    return Exercise(weight, mistakes, [((1.0, 9.0), (4.0, 8.0)), ((55.0, 201.0), (58.0, 195.0))])


@exercise("7.2")
def _draws() -> Exercise:
    mistakes = {
        "The error falls with the square root of the draws, so square it.": lambda q, error: q * (1 - q) / error,
        "That is the bound for q = 0.5. Use the q that is given.": lambda q, error: 0.25 / error**2,
    }
    return Exercise(lambda q, error: q * (1 - q) / error**2, mistakes, [(0.4, 0.005), (0.95, 0.001)])


@exercise("7.3")
def _regret() -> Exercise:
    def regret(x: np.ndarray, low: np.ndarray, high: np.ndarray) -> float:
        return max(np.where(z > x, high, low) @ (z - x) for z in np.eye(len(x)))

    mistakes = {
        "A score cannot be high for the rival and low for you at once.": lambda x, low, high: high.max() - low @ x,
        "Wrong end of an interval: the rival's own score is high.": lambda x, low, high: low.max() - low @ x,
    }
    cases = [([0.5, 0.5], [0, 1], [4, 1]), ([0.6, 0.4, 0], [3, 2, 1], [9, 4, 5]), ([1, 0], [5, 1], [6, 2])]
    return Exercise(regret, mistakes, [tuple(map(np.array, case)) for case in cases])


@exercise("7.4")
def _pump_price() -> Exercise:
    case = datasets.load_case()
    row, rate = (
        sensitivity.thresholds(case, "ghg", SOLUTIONS[5]).loc["WEP"],
        case.technologies.at["WEP", "currency_per_usd"],
    )
    mistakes = {
        "Mixed units: that is in USD. Convert it to rupees.": row["price_threshold_usd"],
        "That is the cut in price. Give the price after the cut.": (row["price_usd"] - row["price_threshold_usd"])
        * rate,
    }
    return Exercise(row["price_threshold_usd"] * rate, mistakes)


@exercise("8.1")
def _support() -> Exercise:
    pump = replication.implied_support(datasets.load_paper()).loc["WEP"]
    mistakes = {
        "Wrong end of an interval: that is the aggressive count. Use solution 1.": pump["low"],
        "That uses a share of 50%. A conservative portfolio gives each technology 25%.": 2 * pump["high"],
    }
    return Exercise(pump["high"], mistakes)


@exercise("8.2")
def _dominates() -> Exercise:
    mistakes = {
        "The paper's “risk” is a gain: more is better.": lambda a, b: a[0] >= b[0] and a[1] <= b[1] and a != b,
        "A portfolio does not dominate its equal: it must be better in at least one.": lambda a, b: (
            a[0] >= b[0] and a[1] >= b[1]
        ),
        "A tie in one objective is allowed, if the other is better.": lambda a, b: a[0] > b[0] and a[1] > b[1],
    }
    inputs = [((58, 195), (57, 193)), ((58, 195), (55, 201)), ((5, 5), (5, 5)), ((5, 6), (5, 5)), ((1, 1), (2, 2))]
    return Exercise(lambda a, b: a[0] >= b[0] and a[1] >= b[1] and a != b, mistakes, inputs)


@exercise("8.3")
def _shortfall() -> Exercise:
    paper = datasets.load_paper()
    mistakes = {
        "That leaves out the labels, without which one solution is always possible.": replication.margin(
            paper, [("energy", 5)], labels=False
        ),
        "That is the ghg formulation.": replication.margin(paper, [("ghg", 5)]),
    }
    return Exercise(replication.margin(paper, [("energy", 5)]), mistakes)


@exercise("8.4")
def _loosest_needed() -> Exercise:
    assessed, needed = lca.assess(datasets.load_case()), math.ceil(1 / datasets.load_paper().settings["max_share"].low)
    epbt, gpbt = (np.sort(assessed[column]) for column in ("epbt_years", "gpbt_years"))
    mistakes = {
        "That lets in three technologies, and a 25% cap needs four.": epbt[needed - 2],
        "That lets in five technologies, and four are enough.": epbt[needed],
        "That is a GPBT. The ghg formulation caps the EPBT.": gpbt[needed - 1],
    }
    return Exercise(epbt[needed - 1], mistakes)


@exercise("9.1")
def _brazil() -> Exercise:
    brazil, india = (lca.assess(datasets.load_case(name)).loc["FR"] for name in ("brazil", "india"))
    mistakes = {
        "That is India's. Load Brazil's economy.": india["gpbt_years"],
        "That is the energy payback time. Give the GHG one.": brazil["epbt_years"],
        "That makes the refrigerator in India and runs it in Brazil. Do both in Brazil.": india["embodied_ghg_kg"]
        / brazil["avoided_ghg_kg_per_year"],
    }
    return Exercise(brazil["gpbt_years"], mistakes)


@exercise("9.2")
def _crore() -> Exercise:
    mistakes = {
        "The rate is upside down: divide rupees by rupees per USD.": lambda crore, rate: crore * 10 * rate,
        "Mixed units: that is crore USD. A crore is ten million.": lambda crore, rate: crore / rate,
        "Mixed units: that treats a crore as a lakh, which is 100,000.": lambda crore, rate: crore / 10 / rate,
    }
    return Exercise(lambda crore, rate: crore * 10 / rate, mistakes, [(7000.0, 46.5782), (125000.0, 67.0)])


@exercise("9.3")
def _new_row() -> Exercise:
    case = datasets.load_case()

    def fan(**changes: Any) -> pd.Series:
        return study.candidates(case.editing("CF", **changes)).loc["CF"]

    figures = {"bat_kwh_per_year": 31.5, "bat_price": 3200}
    new = fan(**figures, saving_uncertainty=0.3)
    mistakes = {
        "Wrong end of an interval: give the low one.": new["sir_high"],
        "The new row still has the old fan's uncertainty. Set it to 0.3.": fan(**figures)["sir_low"],
        "That is the old fan's.": fan()["sir_low"],
    }
    return Exercise(new["sir_low"], mistakes)


@exercise("9.4")
def _break_even_grid() -> Exercise:
    case = datasets.load_case()
    zero, one, now = (lca.assess(case.assuming(grid_factor=factor)).loc["WM"] for factor in (0, 1, None))
    # Embodied and avoided GHG are both linear in the grid's factor, so two points give the root.
    surplus = [row["avoided_ghg_kg_per_year"] * row["life_years"] - row["embodied_ghg_kg"] for row in (zero, one)]
    mistakes = {
        "That keeps embodied emissions fixed, but factories use the cleaner grid too.": case.economy.grid_factor
        * now["gpbt_years"]
        / now["life_years"]
    }
    return Exercise(surplus[0] / (surplus[0] - surplus[1]), mistakes)
