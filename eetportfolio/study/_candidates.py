"""The model's coefficients for a case: as intervals, as scenarios, and at drawn values of its inputs."""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from .. import lca
from .._common import _checks
from ..case import FUEL_USE, Case
from ..errors import InputError
from ..interval import Interval, as_interval
from . import _money
from ._gains import Gain, formulation_of, gain_of

Values = Callable[[Any, Any, Any, Any], tuple[np.ndarray, np.ndarray]]


class _Device(NamedTuple):
    """All that the coefficients need to know of one device, by technology. `kwh` is the saving that return counts."""

    kwh: np.ndarray
    life: np.ndarray
    payback: np.ndarray
    gain: Gain


def _device(case: Case, formulation: str) -> _Device:
    payback = formulation_of(formulation).payback
    multipliers, per_kwh = lca.factors(case)
    assessed = lca.assessment(case, multipliers, per_kwh)
    kwh = assessed["saving_kwh_per_year"]
    if "fuel" in case.technologies:
        kwh = lca.as_kwh(lca.central_saving(case), per_kwh)
    return _Device(kwh, assessed["life_years"], assessed[payback], gain_of(case, formulation, assessed, multipliers))


def sir(saving: Any, life_years: Any, discount_rate: Any, support: Any) -> Interval:
    """The savings-to-investment ratio in kWh per USD: `SIR = sum_{t=1..T} saving / (1 + d)^t / I`.

    The low end takes the low yearly `saving` (kWh), the high rate and the high `support` (USD); the high end the
    opposite. The sum is the annuity `(1 - (1 + d)^-T) / d`, which also serves for part years.

    >>> sir(Interval(80, 120), 2, Interval(0, 1), Interval(10, 20))
    Interval(3, 24)
    """
    if any(isinstance(each, tuple) for each in (saving, discount_rate, support)):
        raise InputError("Give a range as Interval(low, high). A tuple could as well be two devices.")
    rate, saving, support = as_interval(discount_rate), as_interval(saving), as_interval(support)
    for end in (rate.low, rate.high):
        _checks.number(end, "discount_rate", 0, 1)
    _checks.within(life_years, "life_years", 0)
    _checks.within(support.low, "support", 0, strict=True)

    worth = Interval(_money.annuity(rate.high, life_years), _money.annuity(rate.low, life_years))
    return saving * worth / support


def candidates(case: Case, formulation: str = "ghg") -> pd.DataFrame:
    """The table that `portfolio.solve` takes, per USD of support `I`.

    `saved = yearly saving * life * avoided per kWh / I`, undiscounted, and `embodied = embodied per device / I` over
    the range of `basic_price_share`. Both are in kg CO2e for "ghg", whose `payback` is the EPBT, and in MJ for
    "energy", whose `payback` is the GPBT. The SIR is `sir`; another fuel counts in it as the kWh that take as much
    primary energy.

    Three more formulations are ours, and their `payback` is the EPBT. Gain is always `saved - embodied`.

        "peak"      saved: kW taken off the peak              embodied: nothing
        "jobs"      saved: jobs from respending lower bills   embodied: jobs lost by paying the extra price
        "benefit"   saved: USD of supply avoided, discounted  embodied: the extra cost, and administration

    Jobs are those of `impacts.balanced`, in job-years per thousand USD.

    >>> from eetportfolio import datasets
    >>> candidates(datasets.load_case(), "ghg").loc["TFL", ["sir_low", "sir_high"]].round(1).tolist()
    [15.3, 35.3]
    """
    device, assumed = _device(case, formulation), case.assumptions
    band, cost = Interval(*lca.band_ends(case)), Interval(*_money.support_ends(case))
    # Each term moves one way with each input, so its extremes are at the ends of the inputs' ranges.
    rates = (assumed.discount_rate.low, assumed.discount_rate.high)
    basics = (assumed.basic_price_share.low, assumed.basic_price_share.high)
    saved = _span([device.gain.saved(rate) for rate in rates])
    charged = _span([device.gain.charged(rate, basic) for rate in rates for basic in basics])
    ratio = sir(band * device.kwh, device.life, assumed.discount_rate, cost)
    saved, charged = band * saved / cost, charged / cost
    table = {
        "sir_low": ratio.low,
        "sir_high": ratio.high,
        "saved_low": saved.low,
        "saved_high": saved.high,
        "embodied_low": charged.low + device.gain.overhead,
        "embodied_high": charged.high + device.gain.overhead,
        "payback": device.payback,
    }
    return case.noted(pd.DataFrame(table, case.technologies.index))


def _span(values: list[np.ndarray]) -> Interval:
    return Interval(np.min(values, axis=0), np.max(values, axis=0))


def scenarios(case: Case, formulation: str, surviving: pd.DataFrame) -> pd.DataFrame:
    """Gains per USD for `Strategy(scenarios=...)` (ours): `surviving * saved - embodied`, scenarios by technologies.

    `surviving` holds the fraction of each technology's saving that survives in each scenario, from 0 to 1. A
    technology that it leaves out keeps all of its saving. `saved` and `embodied` are the midpoints of `candidates`, so
    a scenario in which everything survives has the gain of pessimism 0.5.

    >>> from eetportfolio import datasets
    >>> surviving = pd.DataFrame({"TFL": [1.0, 0.4]}, ["as planned", "early failure"])
    >>> scenarios(datasets.load_case(), "ghg", surviving)["TFL"].round().tolist()
    [35.0, 14.0]
    """
    table = candidates(case, formulation)
    _checks.table(surviving, "surviving")
    if len(unknown := surviving.columns.difference(table.index, sort=False)):
        raise InputError(
            f"surviving: {_checks.listing(unknown)} is not a technology of this case. Give a row a scenario, and a "
            "column a technology."
        )
    _checks.within(surviving, "surviving (the fraction of a saving)", 0, 1)
    fractions = surviving.astype(float).reindex(columns=table.index, fill_value=1.0)
    saved = (table["saved_low"] + table["saved_high"]) / 2
    embodied = (table["embodied_low"] + table["embodied_high"]) / 2
    return case.noted(fractions * saved - embodied)


def values_at(case: Case, formulation: str) -> Values:
    """A function `f(saving, discount_rate, support_share, basic_price_share)` that gives return and gain per USD.

    `saving` is a factor on the central saving, draws by technologies, and so are both results. The other three have
    a value a draw. Support that `support_usd` fixes lies as far along its range as the drawn share does along its own.
    """
    device, assumed = _device(case, formulation), case.assumptions
    basis, (low, high) = _money.support_basis(case), _money.support_ends(case)
    named = [] if assumed.support_usd is None else assumed.support_usd.low.index
    fixed, shares = case.technologies.index.isin(named), assumed.support_share

    def values(saving: Any, discount_rate: Any, support_share: Any, basic_price_share: Any) -> tuple[Any, Any]:
        rate, share, basic = (np.reshape(each, (-1, 1)) for each in (discount_rate, support_share, basic_price_share))
        cost = basis * share
        if fixed.any():
            along = np.clip((share - shares.low) / shares.width, 0, 1) if shares.width else 0.5
            cost = np.where(fixed, low + along * (high - low), cost)
        ratio = saving * device.kwh * _money.annuity(rate, device.life) / cost
        gain = (saving * device.gain.saved(rate) - device.gain.charged(rate, basic)) / cost - device.gain.overhead
        return ratio, gain

    return values


def scaled(case: Case, technology: str, *, price: float = 1, saving: float = 1, life: float = 1) -> Case:
    """A copy with one technology's two prices, its saving of every fuel, or its life multiplied by a factor."""
    _checks.one_of(technology, case.technologies.index, "technology")
    _checks.number(saving, "saving", 0)
    row = case.technologies.loc[technology]
    changes = {"bat_price": row["bat_price"] * price, "bau_price": row["bau_price"] * price}
    changes["life_years"] = row["life_years"] * life
    for columns in (("bau_kwh_per_year", "bat_kwh_per_year"), FUEL_USE):
        use = {column: float(np.nan_to_num(row.get(column, 0.0))) for column in columns}
        smaller, larger = sorted(use, key=use.__getitem__)
        if saving != 1 and use[larger] > use[smaller]:  # moving the larger use keeps both at zero or more
            changes[larger] = use[smaller] + saving * (use[larger] - use[smaller])
    return case.editing(technology, **changes)
