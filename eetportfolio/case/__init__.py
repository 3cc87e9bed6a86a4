"""A case: an economy, a technology sheet, and the assumptions that join them."""

from ._assumptions import COUNTERFACTUALS, LIFE, Assumptions
from ._case import Case
from ._columns import (
    ADDED,
    FRACTIONS,
    FUEL_USE,
    PEAK,
    REQUIRED,
    SALES,
    SHARE,
    SHEET_FORMAT,
    STOCK,
    TEXT,
    figures,
    is_added,
    is_format_2,
    is_meant,
    out_of_range,
    passed_over,
    peak_names,
    sector_of,
    share_columns,
    unknown_sector,
)
from ._fuels import FUELS, fuel_name
from ._prices import consumer_prices_over_appliances
from ._sheet import faults

__all__ = ["Assumptions", "Case"]
