"""Checks for the course's exercises. Each computes its answer from the data, and names the common mistakes.

The exercises of lesson 5 are in `_lesson_05.py`, and those of the primer, P.1 and so on, in `_lesson_p.py`.
"""

import pkgutil
from collections.abc import Callable
from dataclasses import dataclass
from importlib import import_module
from typing import Any

from .._common import _checks, _text
from ._forms import form, shown
from ._judge import EXERCISES, Exercise, judge, verdict

__all__ = ["Feedback", "check"]

_MARKS = {"correct": ("#029e73", "✓"), "wrong": ("#d55e00", "✗"), "unanswered": ("#949494", "○")}


@dataclass(frozen=True, repr=False)
class Feedback:
    """The `status` of an answer ("correct", "wrong" or "unanswered") and a `message` for the student.

    `value` says in words what a correct answer came to.
    """

    exercise: str
    status: str
    message: str
    value: str = ""

    @property
    def passed(self) -> bool:
        """Whether the answer is right."""
        return self.status == "correct"

    def __repr__(self) -> str:
        return f"Exercise {self.exercise}: {self.message} {self.value}".strip()

    def _repr_html_(self) -> str:
        shade, mark = _MARKS[self.status]
        return f'<p style="border-left:4px solid {shade};padding:4px 10px">{mark} {_text.escape(repr(self))}</p>'


def catalogue(lesson: str = "") -> dict[str, Callable[[], Exercise]]:
    """The function that builds each exercise, by number: for one lesson ("5", "P"), or for the whole course."""
    for module in pkgutil.iter_modules(__path__):
        its_lesson = module.name.removeprefix("_lesson_").lstrip("0").upper()
        if module.name.startswith("_lesson_") and lesson in ("", its_lesson):
            import_module(f"{__name__}.{module.name}")
    return {number: build for number, build in EXERCISES.items() if lesson in ("", number.partition(".")[0])}


def check(exercise: str, answer: Any) -> Feedback:
    """Say whether an answer is right, to 0.5% unless it is a count. It never raises on an answer, so Run All passes.

    `...` or None means not answered yet. A function is tried on simple inputs and on random ones. A python-mip model
    or a `portfolio.Program` is solved. A threshold must be met from its own side.

    >>> check("1.1", [1247.5, 1841.6])
    Exercise 1.1: Correct. The answer is [1248, 1842].
    >>> check("1.1", ...).passed
    False
    """
    number = str(exercise).strip().upper()
    known = catalogue(number.partition(".")[0]) or catalogue()
    _checks.one_of(number, known, "exercise")
    status, message, value = verdict(known[number](), answer)
    if status == "unanswered":
        message += " Replace the three dots when you are ready; the hints are above."
    return Feedback(number, status, message, value)
