"""The paper's published results, and the words in which we judge them."""

from dataclasses import dataclass
from typing import NamedTuple

import pandas as pd

from .. import study
from ..interval import Interval
from ..portfolio import Limits

FORMULATIONS = ("ghg", "energy")  # the paper's two
AGGRESSIVE, CONSERVATIVE = [2, 4, 6], [1, 3, 5]  # its solutions, by number
LABEL_ROUNDING = 0.5  # Figure 2 prints whole numbers

REPRODUCED = "reproduced"
STRUCTURAL = "follows from the model"
CONSISTENT = "consistent in the paper"
CALIBRATED = "by calibration only"
SENSITIVE = "turns on one input"
NOT_REPRODUCED = "not reproduced"
INCONSISTENT = "inconsistent in the paper"
UNTESTABLE = "cannot be tested"
VERDICTS = {
    REPRODUCED: "It holds on data that were not fitted to the paper, and under each change of input that we try.",
    STRUCTURAL: "The model's own rules make it true, so it says nothing about any data.",
    CONSISTENT: "The paper's own numbers bear it out.",
    CALIBRATED: "It comes back from coefficients fitted to the paper, which is no evidence for the paper's data.",
    SENSITIVE: "It holds or fails as one uncertain input of ours is changed. The input is named.",
    NOT_REPRODUCED: "It fails on our data, and under each change that we try. Our data may be the cause.",
    INCONSISTENT: "The main text's numbers disagree with one another as printed. The appendices may explain why.",
    UNTESTABLE: "What we have cannot tell whether it holds.",
}


class Entry(NamedTuple):
    """One line of the ledger. Claims that stand or fall together share a `finding`."""

    claim: str
    evidence: str
    published: str
    ours: str
    verdict: str
    finding: str
    turns_on: str = ""
    note: str = ""


@dataclass(frozen=True, eq=False)
class Paper:
    """By (formulation, solution): the `shares`, Figure 2's `labels` (in its own unstated units) and `devices` in
    millions. `settings` holds the budget and the limits, as Intervals.

    >>> from eetportfolio import datasets
    >>> datasets.load_paper().limits("ghg").max_payback
    Interval(1.13, 2.3)
    """

    shares: pd.DataFrame
    labels: pd.DataFrame
    devices: pd.Series
    settings: dict[str, Interval]

    def limits(self, formulation: str) -> Limits:
        """The limits that the paper states for a formulation."""
        cap = self.settings[study.formulation_of(formulation).cap]
        return Limits(self.settings["max_technologies"], self.settings["max_share"], cap)
