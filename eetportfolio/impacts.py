"""Economic, energy, environmental and social (E3S) impacts of a portfolio."""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np
import pandas as pd

from . import lca, study
from .case import Case
from .economy import SCOPES
from .errors import InputError
from .portfolio import Strategy

__all__ = ["balanced", "e3s"]

# Each indicator's full name, its unit, and how many of the account's units per USD make one of that.
INDICATORS = {
    "electricity": ("Electricity", "TWh", 1e9),
    "energy": ("Primary energy", "PJ", 1e9),
    "ghg": ("Greenhouse gases", "Mt CO2e", 1e9),
    "value_added": ("Value added", "million USD", 1e6),
    "jobs": ("Jobs", "thousand job-years", 1e6),
}
MISMATCH = "The gain and the payback times follow that rule, but these impacts are net of making one ordinary device."
_ONE_SIDED = "The net of value added and of jobs is one side of the account, and not the programme's effect."
_UNITS = "Money is in million USD, jobs in thousand job-years, and GHG in Mt CO2e."


def e3s(
    case: Case, shares: pd.Series, strategy: Strategy, *, scopes: Iterable[str] = SCOPES, matched: bool = False
) -> pd.DataFrame:
    """What the funded devices change over their lives. Rows are (scope, indicator), each with its `unit`.

        bat = sum_i n_i embodied_i(BAT)      making the efficient devices
        bau = sum_i n_i embodied_i(BAU)      making the ordinary ones that would have been bought instead
        utilities = -avoided per kWh * sum_i n_i saving_i life_i      the electricity no longer sold
        net = bat - bau + utilities

    The counts `n` are `study.devices`; savings are central estimates, undiscounted. `-utilities` for `electricity` is
    the technical savings potential. An account that the economy lacks is left out. A sheet with another fuel adds a
    column `fuel` to the net, for the energy and GHG of the fuel no longer burnt (ours).

    On the "extra" counterfactual, `bau` counts every ordinary device displaced, as the gain does. On "whole" it counts
    one, as the paper's comparison does, though the gain counts none; with `matched` it counts none too.

    The net of value added and of jobs is one-sided: it leaves out most of the price, and all that households do with
    their lower bills. `balanced` gives the programme's effect.

    >>> from eetportfolio import datasets
    >>> table = e3s(datasets.load_case(), pd.Series({"CF": 1.0}), Strategy(1, 1))
    >>> round(float(table.at[("indirect", "electricity"), "net"]), 1)
    -20.2
    """
    count = study.devices(case, shares, strategy)["devices"].to_numpy()
    mismatch = case.assumptions.counterfactual == "whole" and not matched
    ordinary = count if mismatch else count * lca.displaced(case)
    bought = np.array([count @ lca.demand(case, "bat").to_numpy(), ordinary @ lca.demand(case, "bau").to_numpy()])
    saved = _saved_over_life(case, count)
    fuel_of = {"energy": saved.fuel_mj, "ghg": saved.fuel_kg}
    rows = {}
    for scope in [scopes] if isinstance(scopes, str) else scopes:
        m, per_kwh = lca.factors(case if scope == case.assumptions.scope else case.assuming(scope=scope))
        for name, (_, unit, size) in INDICATORS.items():
            if name == "electricity":
                bat, bau, utilities = 0.0, 0.0, -saved.kwh / size
            elif name in m.index:
                bat, bau = bought @ m.loc[name].to_numpy() / size
                kwh = saved.kwh_of_todays_grid if name == "ghg" else saved.kwh
                utilities = -kwh * per_kwh[name] / size
            else:
                continue
            fuel = 0.0 - fuel_of.get(name, 0.0) / size
            rows[scope, name] = (bat, bau, utilities, fuel, bat - bau + utilities + fuel, unit)
    index = pd.MultiIndex.from_tuples(rows, names=["scope", "indicator"])
    table = pd.DataFrame(list(rows.values()), index, ["bat", "bau", "utilities", "fuel", "net", "unit"])
    if "fuel" not in case.technologies:
        table = table.drop(columns="fuel")
    return case.noted(table, f"{MISMATCH} {_ONE_SIDED}" if mismatch else _ONE_SIDED)


class _Saved(NamedTuple):
    """A portfolio's savings over its life. On a grid that gets cleaner, later kWh count as fewer of today's."""

    kwh: float
    kwh_of_todays_grid: float
    fuel_mj: float
    fuel_kg: float


def _saved_over_life(case: Case, count: np.ndarray) -> _Saved:
    yearly, life = lca.central_saving(case), case.technologies["life_years"].to_numpy()
    todays = lca.grid_years(life, case.assumptions.grid_decline)
    totals = (yearly.kwh * life, yearly.kwh * todays, yearly.mj * life, yearly.kg * life)
    return _Saved(*(float(count @ total) for total in totals))


def lacks(case: Case) -> str:
    """A sentence on what the case lacks for `balanced`; "" if nothing."""
    lacking = study.account_lacks(case)
    return f"The balanced account needs {lacking}." if lacking else ""


def balanced(case: Case, shares: pd.Series, strategy: Strategy) -> pd.DataFrame:
    """The programme's effect on value added, jobs and GHG, following every dollar (ours). It needs a `tariff`.

        materials + assembly + margins = the extra price of the devices, on the case's counterfactual
        electricity + fuel = -(bill savings over their lives)
        respending = bill savings - the extra price, spent as households spend now

    `spending` is in million USD, undiscounted, and its `total` is zero: support moves money from taxpayers to buyers,
    and makes none. Each row's `value_added` (million USD), `jobs` (thousand job-years) and `ghg` (Mt CO2e) are its
    spending times the multipliers of where it goes, at the case's scope. The GHG of `electricity` and `fuel` comes from
    the kWh and MJ saved, and that of `respending` is the indirect rebound. An account that the economy lacks is left
    out.

    >>> from eetportfolio import datasets
    >>> case = datasets.load_case().assuming(tariff=0.065, counterfactual="extra")
    >>> balanced(case, pd.Series({"CF": 1.0}), Strategy(1, 1))["spending"].round().to_dict()
    {'materials': 89.0, 'assembly': 214.0, 'margins': 130.0, 'electricity': -1314.0, 'fuel': 0.0, 'respending': 882.0,
     'total': 0.0}
    """
    count = study.devices(case, shares, strategy)["devices"].to_numpy()
    if lacking := lacks(case):
        raise InputError(lacking, setting="tariff" if case.assumptions.tariff is None else None)
    m, per_kwh = lca.factors(case)
    per_device = study.dollars(case, case.assumptions.basic_price_share.mid)
    spent = {row: count * usd for row, usd in per_device.items()}
    columns = {"spending": {row: usd.sum() / 1e6 for row, usd in spent.items()}}
    for account in ("value_added", "jobs", "ghg"):
        if account in m.index:
            per_usd, size = study.effects_per_usd(case, m, account), INDICATORS[account][2]
            columns[account] = {row: usd @ per_usd[row] / size for row, usd in spent.items()}
    saved, size = _saved_over_life(case, count), INDICATORS["ghg"][2]
    columns["ghg"]["electricity"] = -saved.kwh_of_todays_grid * per_kwh["ghg"] / size
    columns["ghg"]["fuel"] = -saved.fuel_kg / size
    table = pd.DataFrame(columns).rename_axis("where the money goes")
    total, turnover = table.sum(), table.abs().sum()
    table.loc["total"] = total.where(total.abs() > 1e-12 * turnover, 0.0)  # rounding error is no effect
    return case.noted(table + 0.0, _UNITS)  # adding zero turns -0 into 0
