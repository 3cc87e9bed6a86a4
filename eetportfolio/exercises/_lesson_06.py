"""The exercises of lesson 6: impacts."""

import numpy as np
import pandas as pd

from .. import datasets, impacts, lca, study
from ..case import Case
from ..portfolio import SOLUTIONS
from ._judge import Exercise, exercise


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
