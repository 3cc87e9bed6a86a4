"""A case: an economy, a technology sheet, and the assumptions that join them."""

from ._case import Assumptions, Case
from ._sheet import REQUIRED, SHARE, STOCK, faults, sector_of, share_columns, unknown_sector

__all__ = ["Assumptions", "Case"]
