"""Input-output life-cycle assessment: what a device embodies, what it avoids, and how soon the two are equal."""

import numpy as np
import pandas as pd

from ._common import _checks
from .case import Case, sector_of, share_columns
from .economy import SCOPES, Economy
from .errors import InputError
from .interval import Interval

__all__ = ["assess", "avoided", "demand", "embodied", "payback_times", "price", "saving"]


def price(case: Case, device: str = "bat") -> pd.Series:
    """The retail price of each "bat" or "bau" device in USD: `price / currency_per_usd`.

    >>> from eetportfolio import datasets
    >>> round(price(datasets.load_case())["FR"])
    397
    """
    _checks.one_of(device, ("bat", "bau"), "device")
    return (case.technologies[f"{device}_price"] / case.technologies["currency_per_usd"]).rename("price_usd")


def saving(case: Case) -> Interval:
    """kWh saved by a device in a year: `(BAU use - BAT use) (1 -/+ saving_uncertainty)`.

    >>> from eetportfolio import datasets
    >>> round(saving(datasets.load_case()).mid["FR"])
    226
    """
    sheet = case.technologies
    central = sheet["bau_kwh_per_year"] - sheet["bat_kwh_per_year"]
    return Interval(central * (1 - sheet["saving_uncertainty"]), central * (1 + sheet["saving_uncertainty"]))


def demand(case: Case, device: str = "bat") -> pd.DataFrame:
    """USD that one device buys from each sector, technologies by sectors: `f = price * basic_price_share * cost share`.

    The basic price share is taken at its midpoint. With the `assembly` assumption, the rest of the basic price goes to
    the `assembly_sector`.

    >>> from eetportfolio import datasets
    >>> round(float(demand(datasets.load_case()).at["FR", "metals"]), 1)
    48.1
    """
    sheet, sectors, assumed = case.technologies, case.economy.sectors, case.assumptions
    columns = share_columns(sheet)
    shares = np.zeros((len(sheet), len(sectors)))
    shares[:, sectors.get_indexer([sector_of(c, sectors) for c in columns])] = sheet[columns].to_numpy()
    if assumed.assembly:
        _checks.one_of(assumed.assembly_sector, sectors, "assembly_sector")
        shares[:, sectors.get_loc(assumed.assembly_sector)] += 1 - shares.sum(axis=1)
    if len(idle := sectors[shares.any(axis=0) & (case.economy.output.to_numpy() == 0)]):
        raise InputError(
            f"The sheet buys from {_checks.listing(idle)}, which has no output in {case.economy.name!r}, so "
            "those parts would embody nothing. Move that cost share to the nearest sector that produces."
        )
    basic = price(case, device).to_numpy() * assumed.basic_price_share.mid
    return pd.DataFrame(shares * basic[:, None], sheet.index, sectors)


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


def assess(case: Case) -> pd.DataFrame:
    """A row a technology: what its BAT device embodies and avoids, and `payback = embodied / avoided a year`.

    Units are in the columns' names; energy is primary on both sides. A device that avoids nothing has an infinite
    payback time. `repays_energy` and `repays_ghg` say whether the payback falls within its life.

    >>> from eetportfolio import datasets
    >>> round(float(assess(datasets.load_case()).at["FR", "epbt_years"]), 1)
    1.0
    """
    m, per_kwh = factors(case)
    bought, kwh, life = demand(case).to_numpy(), saving(case).mid.to_numpy(), case.technologies["life_years"].to_numpy()
    result = {"saving_kwh_per_year": kwh, "life_years": life}
    for account, unit, payback in (("energy", "mj", "epbt_years"), ("ghg", "kg", "gpbt_years")):
        made, yearly = bought @ m.loc[account].to_numpy(), kwh * per_kwh[account]
        result[f"embodied_{account}_{unit}"] = made
        result[f"avoided_{account}_{unit}_per_year"] = yearly
        result[payback] = np.divide(made, yearly, out=np.full(len(made), np.inf), where=yearly > 0)
        result[f"repays_{account}"] = result[payback] <= life
    return pd.DataFrame(result, case.technologies.index)


def payback_times(case: Case) -> pd.DataFrame:
    """`epbt_years` and `gpbt_years` from `assess` at all three scopes; the columns are (measure, scope).

    >>> from eetportfolio import datasets
    >>> payback_times(datasets.load_case())["epbt_years"].columns.tolist()
    ['direct', 'indirect', 'induced']
    """
    tables = {scope: assess(case.assuming(scope=scope)) for scope in SCOPES}
    times = {(measure, scope): tables[scope][measure] for measure in ("epbt_years", "gpbt_years") for scope in SCOPES}
    return pd.DataFrame(times).rename_axis(columns=["measure", "scope"])
