"""Checks for the course's exercises. Each computes its answer from the data, and names the common mistakes."""

from typing import Any

from .._common import _checks
from . import _decisions, _foundations
from ._judge import EXERCISES, Feedback, judge

__all__ = ["Feedback", "check"]


def check(exercise: str, answer: Any) -> Feedback:
    """Say whether an answer is right, to 0.5% unless it is a count. It never raises on an answer, so Run All passes.

    `...` or None means not answered yet. A function is tried on several inputs.

    >>> check("1.1", [1247.5, 1841.6])
    Exercise 1.1: Correct.
    >>> check("1.1", ...).passed
    False
    """
    _checks.one_of(str(exercise), EXERCISES, "exercise")
    return Feedback(str(exercise), *judge(EXERCISES[str(exercise)](), answer))
