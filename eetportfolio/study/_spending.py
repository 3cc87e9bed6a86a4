"""Where every dollar goes when a household buys one efficient device (ours): the terms of the balanced account."""

from typing import Any

import numpy as np
import pandas as pd

from .. import lca
from .._common import _checks
from ..case import Case, consumer_prices_over_appliances
from . import _money

MONEY_ACCOUNTS = ("output", "value_added", "labour_income")


def account_lacks(case: Case) -> str:
    """What the case lacks for the balanced account, in words; "" if nothing."""
    assumed, economy = case.assumptions, case.economy
    if assumed.tariff is None:
        return "the setting tariff, the retail price of electricity in USD a kWh"
    if fuels := _money.unpriced_fuels(case, assumed.fuel_prices):
        return f"the setting fuel_prices to give the retail price of {_checks.listing(fuels)}, in USD a MJ"
    if economy.household is None or economy.household_spending is None:
        return f"the economy {economy.name!r} to have its household column and its household_spending"
    settings = ["assembly_sector", "margin_sector"]
    if lca.central_saving(case).mj.any():
        settings.append("fuel_sector")
    for setting in settings:
        if getattr(assumed, setting) not in economy.sectors:
            sectors = _checks.listing(economy.sectors, 20)
            return f"the setting {setting} to be one of {sectors}, and it is {getattr(assumed, setting)!r}"
    return ""


def dollars(case: Case, basic_price_share: Any) -> dict[str, np.ndarray]:
    """The change in spending over one device's life, undiscounted, by where it goes. The six add up to zero.

    Households pay the extra price, partly at the till and partly in the taxes that fund the support. They spend what
    their lower bills leave over. A free rider would have done all this anyway, and so counts for nothing.
    """
    price = lca.extra_price(case, case.prices.money) * lca.persuaded(case)
    parts = lca.cost_shares(case).sum(axis=1)
    life, bills = case.technologies["life_years"].to_numpy(), _money.bills(case, lca.central_saving(case))
    return {
        "materials": price * basic_price_share * parts,
        "assembly": price * basic_price_share * (1 - parts),
        "margins": price * (1 - basic_price_share),
        "electricity": -bills.electricity * life,
        "fuel": -bills.fuel * life,
        "respending": bills.total * life - price,
    }


def effects_per_usd(case: Case, multipliers: pd.DataFrame, account: str) -> dict[str, np.ndarray]:
    """An account per USD of each row of `dollars`, by technology.

    Multipliers are per USD of the economy's year. For jobs and emissions, a device's price is therefore moved to that
    year by the appliance index, and bills and respending by the consumer index. Value added is a share of the USD
    spent, and stays in the case's price year.
    """
    assumed, economy, m = case.assumptions, case.economy, multipliers.loc[account]
    shares = lca.cost_shares(case)
    parts = shares.sum(axis=1)
    basket = economy._need("household") / economy._need("household_spending")  # the rest goes to imports and taxes
    if account in MONEY_ACCOUNTS:
        device = consumer = np.ones(len(parts))
    else:
        usd = case.prices
        device = usd.economy["bat"] / usd.money["bat"]
        consumer = device / consumer_prices_over_appliances(economy, usd.year, assumed)
    return {
        "materials": device * (shares @ m.to_numpy()) / np.where(parts > 0, parts, 1),
        "assembly": device * m[assumed.assembly_sector],
        "margins": device * m[assumed.margin_sector],
        "electricity": consumer * m[economy.electricity_sector],
        "fuel": consumer * m.get(assumed.fuel_sector, 0.0),  # the sector need not exist if no fuel is saved
        "respending": consumer * float(basket @ m),
    }
