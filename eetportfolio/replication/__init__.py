"""Replicating Singh, Henriques & Martins (2019), with three kinds of evidence kept apart.

The audit uses the paper's numbers alone. The calibration fits coefficients to its results, and so is no evidence for
its data. The rebuild uses open data alone. We have the main text only: the appendices may explain what we cannot.
"""

from ._audit import audit, device_counts, implied_support
from ._calibration import Calibration, calibrate, margin
from ._ledger import findings, headline, ledger
from ._paper import VERDICTS, Paper
from ._rebuild import bridge, compare
from ._variations import sensitivities

__all__ = [
    "VERDICTS",
    "Calibration",
    "Paper",
    "audit",
    "bridge",
    "calibrate",
    "compare",
    "device_counts",
    "findings",
    "implied_support",
    "ledger",
    "margin",
    "sensitivities",
]
