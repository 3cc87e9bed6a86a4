"""Prices moved from one year to another (ours): by a price index, and then to USD at that year's rate.

A case needs each price in two years. Multipliers apply to USD of the economy's year, and money results are in USD of
the case's price year.
"""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np
import pandas as pd

from ..economy import Economy
from ..errors import InputError
from ._assumptions import Assumptions
from ._columns import figures
from ._sheet import Fault, Origin, refuse_rows

# India's wholesale price index for domestic appliances (Office of the Economic Adviser, base 2011-12), as means of
# calendar years over that of April to December 2011. We have no figures for 2020 to 2024, which are interpolated, and
# 2025 is worked out from a growth rate. docs/sheet.md has the sources of all three series.
_INDIA_WHOLESALE = {
    2011: 1.0, 2012: 1.056, 2013: 1.131, 2014: 1.166, 2015: 1.179, 2016: 1.197, 2017: 1.211, 2018: 1.222, 2019: 1.209,
    2025: 1.311,
}  # fmt: skip
# India's consumer prices, chained from the World Bank's yearly inflation.
_INDIA_CONSUMER = {
    2011: 1.0, 2012: 1.095, 2013: 1.205, 2014: 1.285, 2015: 1.348, 2016: 1.415, 2017: 1.462, 2018: 1.519, 2019: 1.576,
    2020: 1.68, 2021: 1.766, 2022: 1.885, 2023: 1.991, 2024: 2.09,
}  # fmt: skip
# Rupees per USD, as yearly means.
_RUPEES = {
    2011: 46.5782, 2012: 53.3743, 2013: 58.5149, 2014: 60.9953, 2015: 64.1073, 2016: 67.1572, 2017: 65.0659,
    2018: 68.3734, 2019: 70.3777, 2020: 74.1429, 2021: 73.9351, 2022: 78.5792, 2023: 82.5708, 2024: 83.6566,
}  # fmt: skip
_PASSED_OVER = "The sheet's price_year is passed over, and its prices are taken as they stand, because"


class Prices(NamedTuple):
    """USD per device, by "bat" and "bau": in `money` of the case's price `year`, and in the `economy`'s year.

    `moved` says whether an index was used, and `doubt` is a sentence for the user if something looks amiss.
    """

    year: int | None
    money: dict[str, np.ndarray]
    economy: dict[str, np.ndarray]
    moved: bool = False
    doubt: str = ""


def prices(economy: Economy, sheet: pd.DataFrame, assumed: Assumptions, origin: Origin | None = None) -> Prices:
    """Every price of a checked sheet in both years. A row with no price year is priced in the economy's.

    A sheet of format 1 may have a column price_year as a mere note. So if nothing in the settings asks for prices to be
    moved, and there is no year to move them to or no index for their currency, they stay as they are, with a `doubt`.
    """
    base, rate = economy.year, sheet["currency_per_usd"].to_numpy()
    usd = {device: sheet[f"{device}_price"].to_numpy() / rate for device in ("bat", "bau")}
    dated = {"bat": figures(sheet, "price_year")}
    dated["bau"] = figures(sheet, "bau_price_year", dated["bat"])
    if np.isnan(dated["bau"]).all() and assumed.price_year in (None, base):
        return Prices(base, usd, usd)
    asked = assumed.price_year is not None or assumed.price_index is not None
    if base is None:
        cause = (
            f"the economy {economy.name!r} has no year to move them to. Add a row 'year' to its 'about' table, or use "
            "replace(year=...)."
        )
        if asked:
            raise InputError(f"The prices cannot be moved, as {cause}", setting="price_year")
        return Prices(None, usd, usd, doubt=f"{_PASSED_OVER} {cause}")

    years = {device: np.where(np.isnan(given), base, given) for device, given in dated.items()}
    year = assumed.price_year or _commonest(years["bat"])
    moving = (years["bat"] != base) | (years["bau"] != base) | (year != base)
    if not moving.any():
        return Prices(base, usd, usd)
    doubt = ""
    if assumed.price_index is None:
        foreign = moving & ~_are_rupees(economy, rate, years["bat"])
        if foreign.any() and len(set(rate[moving])) == 1:  # one rate is one currency, though it suits only some years
            foreign = moving
        if not asked and (foreign == moving).all():
            return Prices(base, usd, usd, doubt=f"{_PASSED_OVER} {_not_rupees(economy, rate[foreign][0])}.")
        faults = [(row, "price_year", _not_rupees(economy, rate[row])) for row in _rows(foreign)]
        if not _is_india(economy):
            doubt = (
                "The sheet's exchange rate is the rupee's, so its prices are moved by India's wholesale index, though "
                f"the economy is {economy.name!r}. If they are not Indian prices, set price_index and exchange_rates."
            )
    else:
        cause = "the price is in USD, beside others that are not, and price_index can serve only one currency"
        mixed = (rate[moving] != 1).any()
        faults = [(row, "currency_per_usd", cause) for row in _rows(moving & (rate == 1) & mixed)]
    refuse_rows(sheet.index, faults or _outside_the_index(sheet, assumed), origin=origin)
    _check_covered(base, "The economy's year", assumed)
    _check_covered(year, "The setting price_year", assumed)
    money, at_base = (_in_usd_of(target, sheet, assumed, years) for target in (year, base))
    return Prices(year, money, at_base, True, doubt)


def consumer_prices_over_appliances(economy: Economy, year: int | None, assumed: Assumptions) -> float:
    """How much more consumer prices rose than appliance prices, from the economy's year to the case's price year."""
    consumer = assumed.consumer_price_index or (None if assumed.price_index else _INDIA_CONSUMER)
    if year is None or economy.year in (None, year) or consumer is None:
        return 1.0
    both = np.array([economy.year, year])
    if both.min() < min(consumer) or both.max() > max(consumer):
        raise InputError(
            f"Moving households' spending from {year} to {economy.year} needs consumer prices for both years, and the "
            f"index runs from {min(consumer)} to {max(consumer)}. Set consumer_price_index.",
            setting="consumer_price_index",
        )
    before, after = _level(consumer, both) / _level(assumed.price_index or _INDIA_WHOLESALE, both)
    return float(after / before)


def _commonest(years: np.ndarray) -> int:
    """The year that stands most often; of several, the latest."""
    distinct, counts = np.unique(years, return_counts=True)
    return int(distinct[counts == counts.max()].max())


def _level(index: Mapping[int, float], years: np.ndarray | int) -> np.ndarray:
    """An index in these years, growing at a steady rate between the years that it lists."""
    return np.exp(np.interp(years, list(index), np.log(list(index.values()))))


def _in_usd_of(
    year: int, sheet: pd.DataFrame, assumed: Assumptions, years: dict[str, np.ndarray]
) -> dict[str, np.ndarray]:
    """`price * index[year] / index[price year] / rate[year]`, for both devices."""
    index = assumed.price_index or _INDIA_WHOLESALE
    rate = sheet["currency_per_usd"].to_numpy()
    elsewhere = years["bat"] != year
    if (elsewhere & (rate != 1)).any():
        # The sheet's rates belong to other years. Every dated row then takes the one rate, so that rows compare.
        dated = elsewhere | ~np.isnan(figures(sheet, "price_year"))
        rate = np.where(dated & (rate != 1), _rate(year, assumed), rate)
    moved = {}
    for device, own in years.items():
        moved[device] = sheet[f"{device}_price"].to_numpy() * (_level(index, year) / _level(index, own)) / rate
        if assumed.price_index is None:  # the default index is of rupees, so a price in USD goes by way of them
            for row in _rows((rate == 1) & (own != year)):
                moved[device][row] *= _rate(int(own[row]), assumed) / _rate(year, assumed)
    return moved


def _rate(year: int, assumed: Assumptions) -> float:
    rates = ({} if assumed.price_index else _RUPEES) | dict(assumed.exchange_rates or {})
    if year not in rates:
        raise InputError(
            f"Moving prices to {year} needs that year's exchange rate. Give it in the setting exchange_rates, as the "
            "sheet's currency per USD.",
            setting="exchange_rates",
        )
    return rates[year]


def _years_of_the_index(assumed: Assumptions) -> tuple[int, int, str]:
    """The index's first and last year, and those in words."""
    index = assumed.price_index or _INDIA_WHOLESALE
    which = "the setting price_index" if assumed.price_index else "India's wholesale index (the default price_index)"
    return min(index), max(index), f"{min(index)} to {max(index)}, the years of {which}"


def _outside_the_index(sheet: pd.DataFrame, assumed: Assumptions) -> list[Fault]:
    first, last, span = _years_of_the_index(assumed)
    faults = []
    for column in ("price_year", "bau_price_year"):
        given = figures(sheet, column)
        for row in _rows((given < first) | (given > last)):
            faults.append((row, column, f"{given[row]:g} is outside {span}; correct it, or give a longer index"))
    return faults


def _check_covered(year: int, what: str, assumed: Assumptions) -> None:
    first, last, span = _years_of_the_index(assumed)
    if not first <= year <= last:
        raise InputError(f"{what}, {year}, is outside {span}. Give an index that covers it.", setting="price_index")


def _is_india(economy: Economy) -> bool:
    return "india" in economy.name.casefold()


def _are_rupees(economy: Economy, rate: np.ndarray, years: np.ndarray) -> np.ndarray:
    """A sheet does not name its currency, so we go by its exchange rate: loosely in India, and to 1% elsewhere.

    In India a price in USD counts too, since it stands for a price in rupees at its year's rate.
    """
    if _is_india(economy):
        return (rate == 1) | ((rate > 40) & (rate < 100))
    of_the_price = np.isclose(rate, _level(_RUPEES, years), rtol=0.01)
    of_the_economy = np.isclose(rate, _RUPEES.get(economy.year or 0, 0), rtol=0.01)
    return of_the_price | of_the_economy


def _not_rupees(economy: Economy, rate: float) -> str:
    return (
        f"the default index is for India's rupees, and {rate:g} to the USD in {economy.name!r} is not their rate; to "
        "move these prices, give the settings price_index and exchange_rates"
    )


def _rows(chosen: np.ndarray) -> list[int]:
    return np.flatnonzero(chosen).tolist()
