"""Input-output life-cycle assessment: what a device embodies, what it avoids, and how soon the two are equal."""

from typing import NamedTuple

import numpy as np
import pandas as pd

from ._common import _checks
from .case import FUEL_USE, FUELS, Case, figures, sector_of, share_columns
from .economy import SCOPES, Economy
from .errors import InputError
from .interval import Interval

__all__ = ["assess", "avoided", "demand", "embodied", "payback_times", "price", "saving"]

_LONGEST_PAYBACK = 1000.0  # years; on a grid that gets cleaner, a longer one counts as never


class Saving(NamedTuple):
    """What one device saves in a year, by technology: `kwh`, and `mj` of another fuel, which would have emitted `kg`.

    Either saving is negative where the device uses more.
    """

    kwh: np.ndarray
    mj: np.ndarray
    kg: np.ndarray


def price(case: Case, device: str = "bat") -> pd.Series:
    """The retail price of each "bat" or "bau" device in USD of the case's price year: `price / currency_per_usd`.

    A price of another year is first moved by the price index (ours).

    >>> from eetportfolio import datasets
    >>> round(price(datasets.load_case())["FR"])
    397
    """
    _checks.one_of(device, ("bat", "bau"), "device")
    return pd.Series(case.prices.money[device], case.technologies.index, name="price_usd")


def saving(case: Case) -> Interval:
    """kWh saved by a device in a year: `(BAU use - BAT use) (1 -/+ saving_uncertainty)`.

    Ours: the range may be lopsided, and the saving is multiplied by `(1 - free_riders) (1 - rebound)`. It is negative
    for a device that uses more electricity in order to save another fuel.

    >>> from eetportfolio import datasets
    >>> round(saving(datasets.load_case()).mid["FR"])
    226
    """
    return saving_band(case) * pd.Series(central_saving(case).kwh, case.technologies.index)


def saving_band(case: Case) -> Interval:
    """The factor on the central saving, by technology: from 1 less its uncertainty to 1 plus it."""
    return Interval(*(pd.Series(end, case.technologies.index) for end in band_ends(case)))


def band_ends(case: Case) -> tuple[np.ndarray, np.ndarray]:
    """The two ends of `saving_band`, as plain arrays."""
    sheet = case.technologies
    spread = sheet["saving_uncertainty"].to_numpy()
    return 1 - figures(sheet, "saving_uncertainty_down", spread), 1 + figures(sheet, "saving_uncertainty_up", spread)


def persuaded(case: Case) -> np.ndarray:
    """The fraction of buyers whose choice the programme changes: `1 - free_riders`."""
    return 1 - figures(case.technologies, "free_riders", 0)


def central_saving(case: Case, *, for_the_buyer: bool = False) -> Saving:
    """The saving that the programme causes. A buyer's own is larger, since a free rider's bills fall too."""
    sheet = case.technologies
    kept = 1 - figures(sheet, "rebound", 0)
    if not for_the_buyer:
        kept = kept * persuaded(case)
    kwh = (sheet["bau_kwh_per_year"].to_numpy() - sheet["bat_kwh_per_year"].to_numpy()) * kept
    bau_mj, bat_mj = (figures(sheet, column, 0) for column in FUEL_USE)
    mj = (bau_mj - bat_mj) * kept
    cited = [FUELS.get(fuel, 0.0) for fuel in sheet["fuel"].tolist()] if "fuel" in sheet else 0.0
    return Saving(kwh, mj, mj * figures(sheet, "fuel_kg_per_mj", cited))


def as_kwh(saved: Saving, per_kwh: pd.Series) -> np.ndarray:
    """A saving of both kinds in kWh: `kWh + MJ / e`, where `e` is the primary MJ that a kWh takes."""
    if not saved.mj.any():
        return saved.kwh
    e = _checks.number(per_kwh["energy"], "To count another fuel as kWh, the primary energy of a kWh", 0, strict=True)
    return saved.kwh + saved.mj / e


def bau_lives(case: Case) -> np.ndarray:
    """How long each ordinary device lasts, in years: as long as the efficient one, unless the sheet says."""
    return figures(case.technologies, "bau_life_years", case.technologies["life_years"].to_numpy())


def displaced(case: Case) -> np.ndarray:
    """Ordinary devices that one efficient one displaces: none if "whole", and `life / the BAU's life` if "extra"."""
    if case.assumptions.counterfactual == "whole":
        return np.zeros(len(case.technologies))
    return case.technologies["life_years"].to_numpy() / bau_lives(case)


def extra_price(case: Case, usd: dict[str, np.ndarray]) -> np.ndarray:
    """The price whose making the counterfactual charges: the BAT's, less that of the BAU devices `displaced`."""
    return usd["bat"] - displaced(case) * usd["bau"]


def cost_shares(case: Case) -> np.ndarray:
    """The sheet's cost shares, technologies by all the economy's sectors."""
    sheet, sectors = case.technologies, case.economy.sectors
    shares = np.zeros((len(sheet), len(sectors)))
    for column in share_columns(sheet):
        shares[:, sectors.get_loc(sector_of(column, sectors))] = sheet[column].to_numpy()
    return shares


def _bought_per_usd(case: Case) -> np.ndarray:
    """What one USD of retail price buys from each sector."""
    sectors, assumed, shares = case.economy.sectors, case.assumptions, cost_shares(case)
    if assumed.assembly:
        _checks.one_of(assumed.assembly_sector, sectors, "assembly_sector")
        shares[:, sectors.get_loc(assumed.assembly_sector)] += 1 - shares.sum(axis=1)
    if len(idle := sectors[shares.any(axis=0) & (case.economy.output.to_numpy() == 0)]):
        raise InputError(
            f"The sheet buys from {_checks.listing(idle)}, which has no output in {case.economy.name!r}, so "
            "those parts would embody nothing. Move that cost share to the nearest sector that produces."
        )
    return shares * assumed.basic_price_share.mid


def demand(case: Case, device: str = "bat") -> pd.DataFrame:
    """USD that one device buys from each sector, technologies by sectors: `f = price * basic_price_share * cost share`.

    The price is in USD of the economy's year, and the basic price share is taken at its midpoint. With the `assembly`
    assumption, the rest of the basic price goes to the `assembly_sector`.

    >>> from eetportfolio import datasets
    >>> round(float(demand(datasets.load_case()).at["FR", "metals"]), 1)
    48.1
    """
    _checks.one_of(device, ("bat", "bau"), "device")
    usd = case.prices.economy[device]
    return pd.DataFrame(_bought_per_usd(case) * usd[:, None], case.technologies.index, case.economy.sectors)


def embodied(case: Case, device: str = "bat") -> pd.DataFrame:
    """Each account per device made, technologies by accounts: `m f`, the scope's multipliers times the `demand`.

    `energy` is in primary MJ, `ghg` in kg CO2e, money in USD and `jobs` in thousandths of a job-year.

    >>> from eetportfolio import datasets
    >>> round(float(embodied(datasets.load_case()).at["FR", "co2"]), -1)
    200.0
    """
    return demand(case, device) @ factors(case)[0].T


def avoided(case: Case) -> pd.Series:
    """Each account per kWh saved at the socket, in the units of `embodied`: `m_e (x_e - z_ee) / kWh delivered`.

    That values a kWh at the electricity sector's output net of its own use, times its multiplier. At the direct scope
    it is the sector's own account per kWh delivered.

    >>> from eetportfolio import datasets
    >>> round(float(avoided(datasets.load_case())["energy"]), 1)
    12.1
    """
    return factors(case)[1]


def factors(case: Case) -> tuple[pd.DataFrame, pd.Series]:
    """The multipliers under the case's assumptions, and what follows from them for a kWh."""
    _checks.kind(case, Case, "case", "a Case, such as datasets.load_case()")
    assumed = case.assumptions
    economy: Economy = case.economy
    if assumed.grid_factor is not None:
        economy = economy.with_grid_factor(assumed.grid_factor)
    for account in ("energy", "ghg"):
        economy._account(account)
    m = economy.multipliers(assumed.scope, closure=assumed.closure, imports=assumed.imports)
    power = economy._need("electricity_sector")
    sold = economy.output[power] - (0 if assumed.scope == "direct" else economy.flows.at[power, power])
    _checks.number(sold, f"The output of the electricity sector {power!r}, net of own use,", 0, strict=True)
    usd_per_kwh = sold / economy._need("electricity_twh") / 1000
    return m, (m[power] * usd_per_kwh).rename("per_kwh")


def grid_years(years: np.ndarray, decline: float) -> np.ndarray:
    """The years of today's grid that emit as much as `years` of one that gets cleaner: `(1 - (1 - r)^T) / r`."""
    if decline == 0:
        return years
    return -np.expm1(years * np.log1p(-decline)) / decline


def payback(made: np.ndarray, power: np.ndarray, fuel: np.ndarray, decline: float = 0) -> np.ndarray:
    """Years until a device has avoided what was `made`, at `power + fuel` a year; `power` falls by `decline` a year.

    It is 0 if the device starts ahead and stays there, and infinite if it never gets ahead.
    """
    if decline == 0:
        yearly = power + fuel
        return np.divide(np.maximum(made, 0), yearly, out=np.full(len(made), np.inf), where=yearly > 0)

    def ahead(years: np.ndarray) -> np.ndarray:
        return power * grid_years(years, decline) + fuel * years >= made

    # Where one of the two is a loss, the running total turns round once. We look for the moment on its rising side.
    fall = -np.log1p(-decline)
    opposed = power * fuel < 0
    ratio = np.divide(-fuel * decline, power * fall, out=np.ones(len(made)), where=opposed)
    turn = np.clip(-np.log(ratio) / fall, 0, _LONGEST_PAYBACK)
    early = np.where(opposed & (fuel > 0), turn, 0.0)
    late = np.where(opposed & (fuel < 0), turn, _LONGEST_PAYBACK)
    at_once = ahead(early)
    ever = ahead(late) & (late > early) & ((power > 0) | (fuel > 0))
    for _ in range(50):  # bisection, to a millionth of a millionth of a year
        middle = (early + late) / 2
        reached = ahead(middle)
        early, late = np.where(reached, early, middle), np.where(reached, middle, late)
    return np.where(ever, np.where(at_once, 0.0, late), np.inf)


def assess(case: Case) -> pd.DataFrame:
    """A row a technology: what its BAT device embodies and avoids, and `payback = embodied / avoided a year`.

    Units are in the columns' names; energy is primary on both sides. A device that avoids nothing has an infinite
    payback time. `repays_energy` and `repays_ghg` say whether the payback falls within its life.

    Ours: what is avoided is `kWh * per kWh + MJ of fuel * per MJ`. On a grid that gets cleaner, the GHG avoided a year
    is the mean over the device's life, and the GPBT follows the years one by one. On the "extra" counterfactual, what
    is embodied is net of the BAU devices displaced; where that is negative, the payback time is 0.

    >>> from eetportfolio import datasets
    >>> round(float(assess(datasets.load_case()).at["FR", "epbt_years"]), 1)
    1.0
    """
    return case.noted(pd.DataFrame(assessment(case, *factors(case)), case.technologies.index))


def assessment(case: Case, m: pd.DataFrame, per_kwh: pd.Series) -> dict[str, np.ndarray]:
    """The columns of `assess`, from `factors` that are known already."""
    saved, life = central_saving(case), case.technologies["life_years"].to_numpy()
    bought = _bought_per_usd(case) * extra_price(case, case.prices.economy)[:, None]
    result = {"saving_kwh_per_year": saved.kwh, "life_years": life}
    accounts = (
        ("energy", "mj", "epbt_years", saved.mj, 0.0),
        ("ghg", "kg", "gpbt_years", saved.kg, case.assumptions.grid_decline),
    )
    for account, unit, payback_column, fuel, decline in accounts:
        made, power = bought @ m.loc[account].to_numpy(), saved.kwh * per_kwh[account]
        yearly = power * (grid_years(life, decline) / life) + fuel
        years = payback(made, power, fuel, decline)
        result[f"embodied_{account}_{unit}"] = made
        result[f"avoided_{account}_{unit}_per_year"] = yearly
        result[payback_column] = years
        # A device that burns more fuel can get ahead and then, as the grid gets cleaner, fall behind again.
        result[f"repays_{account}"] = (years <= life) & (yearly * life >= made - 1e-9 * np.abs(made))
    if "fuel" in case.technologies:
        result["fuel_saving_mj_per_year"] = saved.mj
    return result


def payback_times(case: Case) -> pd.DataFrame:
    """`epbt_years` and `gpbt_years` from `assess` at all three scopes; the columns are (measure, scope).

    >>> from eetportfolio import datasets
    >>> payback_times(datasets.load_case())["epbt_years"].columns.tolist()
    ['direct', 'indirect', 'induced']
    """
    tables = {scope: assess(case.assuming(scope=scope)) for scope in SCOPES}
    times = {(measure, scope): tables[scope][measure] for measure in ("epbt_years", "gpbt_years") for scope in SCOPES}
    return case.noted(pd.DataFrame(times).rename_axis(columns=["measure", "scope"]))
