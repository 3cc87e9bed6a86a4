"""A programme in money: the four cost tests, the cost of a kWh and of a tonne, and the abatement cost curve.

All of it is ours, and none of it is in the paper. Money is in USD of the case's price year. Present values are at the
midpoint of the discount rate, and savings are central estimates.
"""

import numpy as np
import pandas as pd

from . import lca, study
from .case import SALES, STOCK, Case, figures
from .errors import InputError
from .portfolio import Strategy

__all__ = ["cost_curve", "cost_tests", "per_device", "programme"]

_COST_NOTE = "Costs are always net of the ordinary purchases avoided."


def _flows(case: Case, support: np.ndarray) -> pd.DataFrame:
    """Everything that one supported device costs and saves, a row a technology. Each column adds up over devices."""
    assumed, assessed = case.assumptions, lca.assess(case)
    life, rate = assessed["life_years"].to_numpy(), assumed.discount_rate.mid
    years = study.annuity(rate, life)
    # A buyer saves whether or not the support changed their mind. The programme gets credit only where it did.
    own, caused = lca.central_saving(case, for_the_buyer=True), lca.central_saving(case)
    bills, supply = study.bills(case, own), study.supply_costs(case, caused)
    cost = study.extra_cost(case, rate)
    abated_kg = assessed["avoided_ghg_kg_per_year"].to_numpy() * life - assessed["embodied_ghg_kg"].to_numpy()
    flows = {
        "support": support,
        "administration": support * assumed.admin_share,
        "extra_cost": cost,
        "cost_caused": cost * lca.persuaded(case),
        "bill_saving_per_year": bills.total,
        "bill_saving": bills.total * years,
        "revenue_lost": study.bills(case, caused).electricity * years,
        "electricity_avoided": supply.electricity * years,
        "avoided_cost": supply.total * years,
        "kwh_per_year": caused.kwh,
        "fuel_mj_per_year": caused.mj,
        "peak_kw": np.nan if study.peak_name(case) is None else study.peak_kw(case, caused.kwh),
        "tonnes": abated_kg / 1000,
    }
    flows["net_benefit"] = flows["avoided_cost"] - flows["cost_caused"] - flows["administration"]
    return pd.DataFrame(flows, case.technologies.index)


def _tests(flows: pd.DataFrame) -> pd.DataFrame:
    programme_cost = flows["support"] + flows["administration"]
    tests = {
        "participant": _ratio(flows["bill_saving"] + flows["support"], flows["extra_cost"]),
        "administrator": _ratio(flows["electricity_avoided"], programme_cost),
        "total_resource": _ratio(flows["avoided_cost"], flows["cost_caused"] + flows["administration"]),
        "ratepayer": _ratio(flows["electricity_avoided"], flows["revenue_lost"] + programme_cost),
    }
    return pd.DataFrame(tests)


def _ratio(benefit: pd.Series, cost: pd.Series) -> pd.Series:
    """Benefit over cost, made so that it is above 1 exactly when the benefit is the larger.

    A cost below zero is a gain. Beside a benefit, there is then nothing to pay and the ratio is infinite. Beside a
    benefit below zero, the two change places.
    """
    ratio = benefit / cost
    ratio = ratio.mask((cost <= 0) & (benefit >= 0) & (benefit > cost), np.inf)
    return ratio.mask((cost <= 0) & (benefit < 0), cost.abs() / benefit.abs())


def _per(cost: pd.Series, amount: pd.Series) -> pd.Series:
    """A cost for each unit saved. Where nothing is saved there is no such figure."""
    return cost / amount.where(amount > 0)


def cost_tests(case: Case) -> pd.DataFrame:
    """Benefit over cost from four points of view, a row a technology. A ratio above 1 passes.

        participant     (bill + I) / C                      Is the buyer better off?
        administrator   n avoided / (I + K)                 Is the programme cheaper than supplying the electricity?
        total_resource  n avoided / (n C + K)               Is the country better off?
        ratepayer       n avoided / (n bill + I + K)        Do other customers' tariffs fall?

    They follow California's Standard Practice Manual, in the variant that docs/appraisal.md states. `bill` is the
    saving at retail prices and `avoided` at the cost of supply; the second and fourth tests count electricity alone.
    `I` is the support at its midpoint, `K = admin_share * I`, `n = 1 - free_riders`, and `C` is the BAT's price less
    the BAU purchases that it avoids. A ratio is NaN if a price that it needs is not set, and infinite if the device
    costs nothing extra.

    >>> from eetportfolio import datasets
    >>> case = datasets.load_case().assuming(tariff=0.065, avoided_cost=0.105, discount_rate=0.1)
    >>> cost_tests(case).loc["FR"].round(2).to_dict()
    {'participant': 9.04, 'administrator': 0.49, 'total_resource': 3.4, 'ratepayer': 0.38}
    """
    flows = _flows(case, _support_at(case, 0.5))
    if case.assumptions.tariff is None and case.assumptions.avoided_cost is None:
        raise InputError(
            "The cost tests need the settings tariff and avoided_cost, the retail price of electricity and the cost of "
            "supplying it, in USD a kWh. For example: case.assuming(tariff=0.08, avoided_cost=0.1).",
            setting="tariff",
        )
    return case.noted(_tests(flows), _COST_NOTE)


def per_device(case: Case) -> pd.DataFrame:
    """What one supported device costs and saves, a row a technology. A figure is NaN if a price it needs is not set.

    In USD, with the symbols of `cost_tests`: `support` (I), `extra_cost` (C), the buyer's `bill_saving_per_year` and
    its present value `bill_saving`, `avoided_cost` (n avoided), and `net_benefit = n avoided - n C - K`. Then `peak_kw`
    saved, and `tonnes` of CO2e avoided over its life less those embodied, on the case's counterfactual.

        cost_of_conserved_energy = (n C + K) / discounted kWh saved        USD a kWh; compare it with avoided_cost
        cost_per_tonne = -net_benefit / tonnes                             USD; below zero, abating saves money

    Another fuel counts as the kWh that take as much primary energy. Where nothing is saved, the cost is NaN.

    >>> from eetportfolio import datasets
    >>> fridge = per_device(datasets.load_case().assuming(avoided_cost=0.105, discount_rate=0.1)).loc["FR"]
    >>> round(float(fridge["cost_of_conserved_energy"]), 3), round(float(fridge["cost_per_tonne"]))
    (0.031, -49)
    """
    flows = _flows(case, _support_at(case, 0.5))
    years = study.annuity(case.assumptions.discount_rate.mid, case.technologies["life_years"])
    discounted_kwh = years * lca.as_kwh(lca.central_saving(case), lca.avoided(case))
    shown = ["support", "extra_cost", "bill_saving_per_year", "bill_saving", "avoided_cost", "net_benefit", "peak_kw"]
    table = flows[[*shown, "tonnes"]].assign(
        cost_of_conserved_energy=_per(flows["cost_caused"] + flows["administration"], discounted_kwh),
        cost_per_tonne=_per(-flows["net_benefit"], flows["tonnes"]),
    )
    return case.noted(table, _COST_NOTE)


def programme(case: Case, shares: pd.Series, strategy: Strategy) -> pd.Series:
    """A portfolio's totals: each figure of `per_device` times `study.devices`, and the four tests of the whole.

    Beside those are `devices`, `administration` (USD), `kwh_per_year` and `fuel_mj_per_year` saved, and
    `support_per_tonne`, the USD of budget for each tonne. Support is at the strategy's pessimism, as it is for the
    count of devices, and so adds up to the budget.

    >>> from eetportfolio import datasets
    >>> totals = programme(datasets.load_case().assuming(tariff=0.065), pd.Series({"CF": 1.0}), Strategy(1, 1))
    >>> round(totals["support"] / 1e6), round(totals["bill_saving_per_year"] / 1e6)
    (1466, 88)
    """
    count = study.devices(case, shares, strategy)["devices"]
    funded = count > 0  # a price that is missing matters only for what is funded
    flows = _flows(case, _support_at(case, strategy.indices.sir))[funded]
    total = flows.mul(count[funded], axis=0).sum(skipna=False).to_frame("programme").T
    table = total.drop(columns=["cost_caused", "revenue_lost", "electricity_avoided"])
    table.insert(0, "devices", count.sum())
    table["cost_per_tonne"] = _per(-total["net_benefit"], total["tonnes"])
    table["support_per_tonne"] = _per(total["support"], total["tonnes"])
    return case.noted(table.join(_tests(total)).iloc[0], _COST_NOTE)


def cost_curve(case: Case, shares: pd.Series | None = None, strategy: Strategy | None = None) -> pd.DataFrame:
    """The abatement cost curve: a row a technology, from the lowest `cost_per_tonne` (USD) to the highest.

    Each bar is `tonnes` wide, and runs from `tonnes_from` to `tonnes_to`. Given `shares` and a `strategy`, its
    `devices` are those that the portfolio funds. Otherwise they are the most that the technology could take on its
    own, and `limited_by` says what stops it: the "sales" of `programme_years`, the installed "stock", or the whole
    "budget". Those bars are alternatives, and no one budget buys them all.

    A technology that abates nothing, or whose fuel has no price, has no bar: `attrs["left_out"]` lists them.

    >>> from eetportfolio import datasets
    >>> cost_curve(datasets.load_case().assuming(avoided_cost=0.105)).index[:3].tolist()
    ['FR', 'EG', 'CF']
    """
    if (shares is None) != (strategy is None):
        raise InputError("Give cost_curve both shares and a strategy, or neither.")
    if shares is None or strategy is None:
        support = _support_at(case, 0.5)
        most = _most_devices(case, support)
        count, limited_by = most.min(axis=1), most.idxmin(axis=1)
    else:
        count, limited_by = study.devices(case, shares, strategy)["devices"], "portfolio"
        support = _support_at(case, strategy.indices.sir)
    if case.assumptions.avoided_cost is None:
        raise InputError(
            "The cost curve needs the setting avoided_cost, the cost of supplying electricity in USD a kWh.",
            setting="avoided_cost",
        )
    flows = _flows(case, support)
    cost = _per(-flows["net_benefit"], flows["tonnes"])
    bars = pd.DataFrame({"cost_per_tonne": cost, "devices": count, "tonnes": count * flows["tonnes"]})
    curve = bars[(count > 0) & cost.notna()].sort_values("cost_per_tonne", kind="stable")
    ends = curve["tonnes"].cumsum()
    curve = curve.assign(tonnes_from=ends.shift(fill_value=0.0), tonnes_to=ends)
    curve["limited_by"] = pd.Series(limited_by, bars.index)[curve.index]
    curve.attrs["left_out"] = bars.index[(count > 0) & cost.isna()].tolist()
    return case.noted(curve, _COST_NOTE)


def _most_devices(case: Case, support: np.ndarray) -> pd.DataFrame:
    """The devices that each limit allows. NaN where it is not known."""
    sheet, assumed = case.technologies, case.assumptions
    most = {
        "sales": figures(sheet, SALES) * 1e6 * (assumed.programme_years or np.nan),
        "stock": figures(sheet, STOCK) * 1e6,
        "budget": assumed.budget / support,
    }
    return pd.DataFrame(most, sheet.index)


def _support_at(case: Case, pessimism: float) -> np.ndarray:
    return study.support(case).at(pessimism, favourable="low").to_numpy()
