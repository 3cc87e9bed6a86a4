"""What gain can be measured in: the paper's two formulations, and three of ours."""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from .. import lca
from .._common import _checks
from ..case import Case
from ..errors import InputError
from . import _money, _spending


class Formulation(NamedTuple):
    """The columns of `lca.assess` that a formulation reads, the assumption that caps payback, and the gain's unit."""

    embodied: str
    avoided: str
    payback: str
    cap: str
    gain_unit: str
    title: str


FORMULATIONS = {
    "ghg": Formulation(
        "embodied_ghg_kg", "avoided_ghg_kg_per_year", "epbt_years", "epbt_cap", "kg CO2e per USD", "Greenhouse gases"
    ),
    "energy": Formulation(
        "embodied_energy_mj", "avoided_energy_mj_per_year", "gpbt_years", "gpbt_cap", "MJ per USD", "Primary energy"
    ),
}
GAINS = FORMULATIONS | {
    "peak": Formulation("", "", "epbt_years", "epbt_cap", "kW per USD", "Peak demand"),
    "jobs": Formulation("", "", "epbt_years", "epbt_cap", "job-years per thousand USD", "Extra jobs"),
    "benefit": Formulation("", "", "epbt_years", "epbt_cap", "USD per USD", "Net benefit"),
}


class Gain(NamedTuple):
    """One device's gain is `saved(discount rate) - charged(discount rate, basic price share)`, at the central saving.

    Each USD of support loses a further `overhead`. Both functions take one value, or a column of draws.
    """

    saved: Callable[[Any], np.ndarray]
    charged: Callable[[Any, Any], np.ndarray]
    overhead: float = 0.0


def formulation_of(name: str) -> Formulation:
    """The formulation called "ghg", "energy", "peak", "jobs" or "benefit"."""
    _checks.one_of(name, GAINS, "formulation")
    return GAINS[name]


def formulations(case: Case) -> list[str]:
    """What gain can be measured in, with this case's inputs: "ghg", "energy", and any of "peak", "jobs", "benefit".

    >>> from eetportfolio import datasets
    >>> formulations(datasets.load_case().assuming(tariff=0.065))
    ['ghg', 'energy', 'jobs']
    """
    return [name for name in GAINS if not lacks(case, name)]


def lacks(case: Case, formulation: str) -> str:
    """A sentence on what the case lacks for this formulation; "" if nothing."""
    title, lacking = formulation_of(formulation).title, ""
    if formulation == "peak":
        lacking = _money.peak_lacks(case)
    elif formulation == "benefit":
        lacking = _benefit_lacks(case)
    elif formulation == "jobs":
        lacking = _spending.account_lacks(case)
        if "jobs" not in case.economy.accounts.index:
            lacking = f"the economy {case.economy.name!r} to have a column jobs_thousand"
    return f"The formulation {formulation!r} ({title.lower()}) needs {lacking}." if lacking else ""


def _benefit_lacks(case: Case) -> str:
    if case.assumptions.avoided_cost is None:
        return "the setting avoided_cost, the cost of supplying electricity in USD a kWh"
    if fuels := _money.unpriced_fuels(case, _money.fuel_costs(case)):
        return f"the setting fuel_prices or fuel_costs to give the price of {_checks.listing(fuels)}, in USD a MJ"
    return _money.peak_lacks(case) if case.assumptions.capacity_cost else ""


def gain_of(case: Case, formulation: str, assessed: dict[str, np.ndarray], multipliers: pd.DataFrame) -> Gain:
    """The terms of a formulation's gain, from the case's `lca.assessment` and multipliers."""
    if lacking := lacks(case, formulation):
        raise InputError(lacking, setting="formulation")
    if formulation == "peak":
        return _peak(case, assessed)
    if formulation == "jobs":
        return _jobs(case, multipliers)
    if formulation == "benefit":
        return _benefit(case)
    return _life_cycle(case, GAINS[formulation], assessed)


def _life_cycle(case: Case, columns: Formulation, assessed: dict[str, np.ndarray]) -> Gain:
    """GHG or energy avoided over the life, less that embodied, which is in proportion to the basic price share."""
    avoided = assessed[columns.avoided] * assessed["life_years"]
    embodied_in_full = assessed[columns.embodied] / (case.assumptions.basic_price_share.mid or 1)
    return Gain(lambda rate: avoided, lambda rate, basic: basic * embodied_in_full)


def _peak(case: Case, assessed: dict[str, np.ndarray]) -> Gain:
    """kW taken off the peak. Nothing is charged against it."""
    kw = _money.peak_kw(case, assessed["saving_kwh_per_year"])
    return Gain(lambda rate: kw, lambda rate, basic: np.zeros(len(kw)))


def _jobs(case: Case, multipliers: pd.DataFrame) -> Gain:
    """The balanced account's jobs: those of each USD where it is spent, less those of households spending it."""
    jobs = _spending.effects_per_usd(case, multipliers, "jobs")

    def beyond_respending(spent: dict[str, np.ndarray], *rows: str) -> np.ndarray:
        return np.sum([spent[row] * (jobs[row] - jobs["respending"]) for row in rows], axis=0)

    # The jobs of the price are linear in the basic price share, so its two extremes give all the rest.
    at_0, at_1 = _spending.dollars(case, 0.0), _spending.dollars(case, 1.0)
    from_bills = beyond_respending(at_0, "electricity", "fuel")
    all_margins, all_making = beyond_respending(at_0, "margins"), beyond_respending(at_1, "materials", "assembly")
    return Gain(lambda rate: from_bills, lambda rate, basic: -(basic * all_making + (1 - basic) * all_margins))


def _benefit(case: Case) -> Gain:
    """The total resource test as a difference: the cost of supply avoided, less the extra cost and administration."""
    life, persuaded = case.technologies["life_years"].to_numpy(), lca.persuaded(case)
    yearly = _money.supply_costs(case, lca.central_saving(case)).total
    return Gain(
        lambda rate: yearly * _money.annuity(rate, life),
        lambda rate, basic: persuaded * _money.extra_cost(case, rate),
        case.assumptions.admin_share,
    )
