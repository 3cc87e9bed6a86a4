"""What one device costs and saves, in USD of the case's price year. All of it but `support` is ours."""

from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from .. import lca
from .._common import _checks
from ..case import PEAK, Case, figures, peak_names
from ..errors import InputError
from ..interval import Interval
from ..portfolio import spread_over

HOURS_A_YEAR = 8760


class Yearly(NamedTuple):
    """USD a year by technology, for `electricity` and for the other `fuel`. NaN where a price is not known."""

    electricity: np.ndarray
    fuel: np.ndarray

    @property
    def total(self) -> np.ndarray:
        return self.electricity + self.fuel


def support(case: Case) -> Interval:
    """USD of support per device: `I = support_share * the BAT's price` (or its premium), unless `support_usd` names it.

    >>> from eetportfolio import datasets
    >>> round(float(support(datasets.load_case()).high["TFL"]), 2)
    9.12
    """
    low, high = support_ends(case)
    labels = case.technologies.index
    return Interval(pd.Series(low, labels), pd.Series(high, labels))


def support_basis(case: Case) -> np.ndarray:
    """USD that the `support_share` is a share of: the BAT's price, or its premium over the BAU's."""
    usd = case.prices.money
    return usd["bat"] - usd["bau"] if case.assumptions.support_basis == "premium" else usd["bat"]


def support_ends(case: Case) -> tuple[np.ndarray, np.ndarray]:
    """The two ends of `support`, as plain arrays."""
    _checks.kind(case, Case, "case", "a Case, such as datasets.load_case()")
    assumed, labels, basis = case.assumptions, case.technologies.index, support_basis(case)
    low, high = basis * assumed.support_share.low, basis * assumed.support_share.high
    if (given := assumed.support_usd) is not None:
        spread_over(given.low, labels, "support_usd")  # refuses a name that the sheet lacks
        rows = labels.get_indexer(given.low.index)
        low[rows], high[rows] = given.low.to_numpy(), given.high.to_numpy()
    if (low <= 0).any():
        raise InputError(
            f"The BAT costs no more than the BAU for {_checks.listing(labels[low <= 0])}, so there is no premium "
            "to support. Use support_basis='price', or give support_usd.",
            setting="support_basis",
        )
    return low, high


def annuity(rate: Any, years: Any) -> Any:
    """The present value of 1 at the end of each year: `(1 - (1 + d)^-T) / d`, or `T` if `d` is 0."""
    discounted = -np.expm1(-years * np.log1p(rate)) / np.where(rate == 0, 1.0, rate)
    return discounted + np.where(rate == 0, 1.0, 0.0) * years  # the first term is 0 where the rate is


def extra_cost(case: Case, rate: Any) -> np.ndarray:
    """`C`: the BAT's price, less the present value of the BAU purchases that it avoids.

    Buying a BAU device every `L` years costs as much as a rent of `price / annuity(L)` a year, and the BAT saves that
    rent for its own life `T`. If `T` is a whole number of BAU lives, this is exactly the sum of those purchases.
    """
    usd, life = case.prices.money, case.technologies["life_years"].to_numpy()
    return usd["bat"] - usd["bau"] * (annuity(rate, life) / annuity(rate, lca.bau_lives(case)))


def peak_name(case: Case) -> str | None:
    """The peak that counts: the one that is set, or else the sheet's only one. None if there is no such."""
    names, chosen = peak_names(case.technologies), case.assumptions.peak
    if chosen is None:
        return names[0] if len(names) == 1 else None
    for name in names:
        if _checks.key(name) == _checks.key(chosen):
            return name
    return None


def peak_lacks(case: Case) -> str:
    """What the case lacks for peak demand, in words; "" if nothing."""
    if peak_name(case) is not None:
        return ""
    names, chosen = peak_names(case.technologies), case.assumptions.peak
    if not names:
        return f"a column {PEAK}{chosen or '<name>'} in the sheet, with the load in that peak over the year's mean load"
    return f"the setting peak to be one of {_checks.listing(names)}" + (f", and it is {chosen!r}" if chosen else "")


def peak_kw(case: Case, kwh: np.ndarray) -> np.ndarray:
    """kW saved in the peak by a yearly saving: `kWh * peak factor / 8,760`. An unknown factor counts as 0."""
    if lacking := peak_lacks(case):
        raise InputError(f"Peak demand needs {lacking}.", setting="peak")
    return kwh * figures(case.technologies, f"{PEAK}{peak_name(case)}", 0) / HOURS_A_YEAR


def bills(case: Case, saved: lca.Saving) -> Yearly:
    """A yearly saving at retail prices."""
    assumed = case.assumptions
    return Yearly(_valued(saved.kwh, assumed.tariff), _valued(saved.mj, _by_row(case, assumed.fuel_prices or {})))


def supply_costs(case: Case, saved: lca.Saving) -> Yearly:
    """A yearly saving at the cost of supply, with the cost of any peak capacity."""
    assumed = case.assumptions
    electricity = _valued(saved.kwh, assumed.avoided_cost)
    if assumed.capacity_cost:
        electricity = electricity + peak_kw(case, saved.kwh) * assumed.capacity_cost
    return Yearly(electricity, _valued(saved.mj, _by_row(case, fuel_costs(case))))


def fuel_costs(case: Case) -> dict[str, float]:
    """USD that supplying a MJ of each fuel costs: its retail price, unless `fuel_costs` names it."""
    return {**(case.assumptions.fuel_prices or {}), **(case.assumptions.fuel_costs or {})}


def unpriced_fuels(case: Case, prices: Mapping[str, float] | None) -> list[str]:
    """The fuels whose use some technology changes, and that `prices` does not name."""
    if "fuel" not in case.technologies:
        return []
    changed = case.technologies["fuel"][lca.central_saving(case, for_the_buyer=True).mj != 0]
    return [fuel for fuel in changed.unique() if fuel not in (prices or {})]


def _by_row(case: Case, prices: Mapping[str, float]) -> np.ndarray | None:
    if "fuel" not in case.technologies:
        return None
    return np.array([prices.get(fuel, np.nan) for fuel in case.technologies["fuel"].tolist()])


def _valued(amount: np.ndarray, price: Any) -> np.ndarray:
    """`amount * price`. Nothing saved is worth nothing, whether or not its price is known."""
    return np.where(amount == 0, 0.0, amount * (np.nan if price is None else price))
