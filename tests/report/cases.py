"""Cases that try the brief: short, long, and with as much to say as its first page can hold."""

import numpy as np
import pandas as pd

from eetportfolio import datasets
from eetportfolio.case import Case


def first_rows(case, count, **settings):
    """A sheet cut short, under the settings that a new folder gets."""
    return Case(case.economy, case.technologies.head(count), datasets.starter()).assuming(**settings)


def long_sheet(case, count):
    random = np.random.default_rng(1)
    sheet = case.technologies.iloc[np.arange(count) % len(case.technologies)].drop(columns="name")
    sheet = sheet.set_axis(pd.Index([f"T{k}" for k in range(count)], name="technology"))
    sheet["bat_price"] *= random.uniform(1, 1.5, count)
    sheet["stock_million"] = random.uniform(1, 60, count)
    return Case(case.economy, sheet)


def crowded():
    """Eight funded measures with long names, most of which deserve a caution."""
    case = datasets.open_case("india_2024")
    sheet = case.technologies.assign(name=case.names.str.upper() + " WITH A MUCH LONGER NAME" * 3, sales_million=np.nan)
    sheet = sheet.assign(stock_million=0.001)
    sheet.loc["IND", "bat_kwh_per_year"] = 300
    limits = {"max_technologies": 8, "max_share": 0.13, "epbt_cap": 1e4, "gpbt_cap": 1e4, "market_cap": False}
    return Case(case.economy, sheet, case.assumptions, name="A VERY WORDY NAME " * 9).assuming(**limits)
