"""The exercises of lesson 2: life cycle and payback."""

from typing import Any

import numpy as np

from .. import datasets, lca, leontief
from ._judge import Exercise, codes_by_name, exercise


@exercise("2.1")
def _embodied() -> Exercise:
    case = datasets.load_case()
    right = lca.embodied(case).at["RAC", "ghg"]
    mistakes = {
        "Mixed units: the price is in rupees, and the multipliers are per USD.": right
        * case.technologies.at["RAC", "currency_per_usd"],
        "That uses the retail price. Strip taxes and margins first.": right / case.assumptions.basic_price_share.mid,
        "That uses direct intensities. Use Type I multipliers.": lca.embodied(case.assuming(scope="direct")).at[
            "RAC", "ghg"
        ],
        "That is CO2 alone. Use the ghg account.": lca.embodied(case).at["RAC", "co2"],
        "That is the BAU device. Use the BAT's price.": lca.embodied(case, "bau").at["RAC", "ghg"],
    }
    return Exercise(right, mistakes)


@exercise("2.2")
def _epbt() -> Exercise:
    def dividing_by(per_kwh: Any) -> Any:
        return lambda mj, kwh, factor: mj / (kwh * (per_kwh or factor)) if kwh else np.inf

    mistakes = {
        "Mixed units: that divides primary MJ by electric kWh.": dividing_by(1.0),
        "Mixed units: 3.6 MJ is the energy in a kWh at the socket, not the primary energy behind it.": dividing_by(3.6),
        "A device that saves nothing never pays back: return infinity.": lambda mj, kwh, f: (
            mj / (kwh * f) if kwh else 0.0
        ),
    }
    return Exercise(dividing_by(None), mistakes, [(2400.0, 200.0, 12.0), (900.0, 30.0, 9.5), (500.0, 0.0, 12.0)])


@exercise("2.3")
def _truncation() -> Exercise:
    case = datasets.load_case()
    by_tier = (
        leontief.tiers(case.economy.coefficients(), lca.demand(case).loc["CF"], 30)
        @ case.economy.intensities.loc["ghg"]
    )
    k = int((by_tier.cumsum() >= 0.99 * lca.embodied(case).at["CF", "ghg"]).idxmax())
    mistakes = {
        "One too many: the first tier is number 0.": k + 1,
        "One too few: that tier is still short of 99%.": k - 1,
    }
    return Exercise(k, mistakes)


@exercise("2.4")
def _wider_boundary() -> Exercise:
    case = datasets.load_case()

    def late(**options: bool) -> set[str]:
        return set(lca.assess(case.assuming(**options)).query("not repays_energy").index)

    mistakes = {"That is the list under the narrower boundary. Turn on both assembly and imports.": late()}
    return Exercise(late(assembly=True, imports=True), mistakes, aliases=codes_by_name(case))
