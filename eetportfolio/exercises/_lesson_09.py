"""The exercises of lesson 9: your own case."""

from typing import Any

import pandas as pd

from .. import datasets, lca, study
from ._judge import Exercise, exercise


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
