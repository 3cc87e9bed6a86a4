"""The limits of a case, the devices that a portfolio funds, and what the case leaves unknown."""

import numpy as np
import pandas as pd

from .. import lca
from .._common import _checks
from ..case import LIFE, PEAK, SALES, STOCK, Case, figures
from ..errors import InfeasibleError
from ..interval import Interval, between
from ..portfolio import Limits, Strategy, spread_over
from . import _money
from ._candidates import candidates
from ._gains import formulation_of


def limits(case: Case, formulation: str = "ghg") -> Limits:
    """The limits of a case. The payback cap is `[mean, largest]` of the finite payback times, in years, unless set.

    Ours: a cap of "life" is each device's own life. `market_share = devices * I / budget`, where the devices are the
    installed stock (with `market_cap`) or `programme_years` of sales, whichever is less, as far as they are known.
    The case's `min_share` and `rules` are passed on.

    >>> from eetportfolio import datasets
    >>> limits(datasets.load_case(), "ghg").max_share
    Interval(0.25, 0.5)
    """
    return limits_for(case, formulation, lca.assess(case)[formulation_of(formulation).payback])


def payback_cap(case: Case, formulation: str, payback: np.ndarray) -> Interval:
    """The cap that the assumptions set, or else the mean to the largest of the finite payback times."""
    columns = formulation_of(formulation)
    cap = getattr(case.assumptions, columns.cap)
    if cap == LIFE:
        return Interval(case.technologies["life_years"], case.technologies["life_years"])
    if cap is not None:
        return cap
    finite = payback[np.isfinite(payback)]
    if not len(finite):
        raise InfeasibleError(
            f"No technology ever pays back ({columns.payback} is infinite for all), because a kWh "
            "saved avoids nothing or none is saved. Use the other formulation or a wider scope, or check the savings."
        )
    return Interval(min(finite.mean(), finite.max()), finite.max())


def market(case: Case) -> np.ndarray:
    """The most devices that the case's caps allow, by technology. NaN where no cap is set, or its size is unknown."""
    assumed, sheet = case.assumptions, case.technologies
    most = np.full(len(sheet), np.nan)
    if assumed.market_cap:
        most = figures(sheet, STOCK) * 1e6
    if assumed.programme_years is not None:
        most = np.fmin(most, figures(sheet, SALES) * 1e6 * assumed.programme_years)
    return most


def limits_for(case: Case, formulation: str, payback: pd.Series) -> Limits:
    """`limits`, for payback times that are known already."""
    assumed, cap = case.assumptions, payback_cap(case, formulation, payback.to_numpy())
    market_share = None
    if assumed.market_cap or assumed.programme_years is not None:
        per_usd = market(case) / assumed.budget
        low, high = (pd.Series(per_usd * cost, case.technologies.index).dropna() for cost in _money.support_ends(case))
        market_share = Interval(low, high)
    return Limits(
        assumed.max_technologies,
        assumed.max_share,
        cap,
        market_share=market_share,
        min_share=assumed.min_share,
        rules=assumed.rules,
    )


def model(case: Case, formulation: str) -> tuple[pd.DataFrame, Limits]:
    """`candidates` and `limits` from one assessment."""
    table = candidates(case, formulation)
    return table, limits_for(case, formulation, table["payback"])


def devices(case: Case, shares: pd.Series, strategy: Strategy) -> pd.DataFrame:
    """`devices = share * budget / I`, with support at the strategy's pessimism on return; a row a technology.

    `installed` is the stock in devices, NaN if unknown, and `exceeds_stock` flags funding for more than that. With
    `programme_years` (ours), `market` is the devices sold in those years, and `market_unknown` flags a technology
    that is funded though the sheet gives no sales to cap it by.

    >>> from eetportfolio import datasets
    >>> fans = devices(datasets.load_case(), pd.Series({"CF": 1.0}), Strategy(1, 1)).loc["CF"]
    >>> round(float(fans["devices"]) / 1e6, 1), bool(fans["exceeds_stock"])
    (44.6, False)
    """
    _checks.kind(strategy, Strategy, "strategy", "a portfolio.Strategy")
    sheet, assumed = case.technologies, case.assumptions
    low, high = _money.support_ends(case)
    count = spread_over(shares, sheet.index, "shares", 1) * assumed.budget / between(low, high, strategy.indices.sir)
    installed = sheet[STOCK].to_numpy() * 1e6
    table = {"devices": count, "installed": installed, "exceeds_stock": count > installed * (1 + 1e-9)}
    if assumed.programme_years is not None:
        table["market"] = figures(sheet, SALES) * 1e6 * assumed.programme_years
        table["market_unknown"] = (count > 0) & np.isnan(table["market"])
    return pd.DataFrame(table, sheet.index)


def caveats(case: Case) -> list[str]:
    """Sentences to print beside a case's results (ours): what it leaves unknown, and how its prices were moved.

    >>> from eetportfolio import datasets
    >>> caveats(datasets.load_case().assuming(market_cap=True))
    ["The installed stock is unknown, so it sets no cap, for 'Water pump'."]
    """
    assumed, sheet, found = case.assumptions, case.technologies, []

    def say(sentence: str, blank_column: str) -> None:
        if len(names := case.names[np.isnan(figures(sheet, blank_column))]):
            found.append(f"{sentence}, for {_checks.listing(names)}.")

    if assumed.programme_years is not None:
        say("Yearly sales are unknown, so they set no cap", SALES)
    if assumed.market_cap:
        say("The installed stock is unknown, so it sets no cap", STOCK)
    if (peak := _money.peak_name(case)) is not None:
        say(f"The {peak} peak factor is unknown, and counts as zero", PEAK + peak)
    elif assumed.peak is not None:
        found.append(f"Peak demand is left out: it needs {_money.peak_lacks(case)}.")
    if assumed.tariff is not None and (fuels := _money.unpriced_fuels(case, assumed.fuel_prices)):
        found.append(f"No price is set for {_checks.listing(fuels)} (fuel_prices), so bills that include it are blank.")
    if assumed.programme_years is None and not np.isnan(figures(sheet, SALES)).all():
        found.append("The sheet's yearly sales set no cap, since programme_years is not set.")
    prices = case.prices
    if prices.doubt:
        found.append(prices.doubt)
    if prices.moved:
        index = "India's wholesale index for appliances, which is interpolated from 2020 to 2024"
        if assumed.price_index is not None:
            index = "the case's own price index"
        found.append(
            f"Money is in USD of {prices.year}, and the economy is that of {case.economy.year}. "
            f"Prices are moved between years by {index}."
        )
    return found
