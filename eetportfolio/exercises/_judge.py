"""Comparing an answer with the right one, and with the wrong ones that students often give."""

import copy
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np
import pandas as pd

from .._common import _checks, _text
from ..interval import Interval

_TOLERANCE = 0.005
_FACTORS = {
    1e3: "a thousand. Check the units: kg or tonnes, thousands or millions",
    1e6: "a million. Check the units: USD or million USD, devices or million devices",
    1e9: "a billion. Check the units: a TWh is a billion kWh, and a Mt a billion kg",
    100: "100. Check whether a fraction or a percentage is asked for",
    3.6: "3.6. Check the units: a kWh is 3.6 MJ",
}
_FORMS = {
    str: "one name in quotes",
    set: "a set of names",
    bool: "True or False",
    Interval: "an Interval, or a pair (low, high)",
}
_UNANSWERED = "unanswered", "Not answered yet. Replace the three dots when you are ready; the hint is above."


@dataclass(frozen=True)
class Exercise:
    """The `right` answer and the `mistakes` by diagnosis. With `inputs`, all of them are functions to call on those.

    `aliases` maps other accepted spellings of a name to the right one.
    """

    right: Any
    mistakes: dict[str, Any]
    inputs: Sequence[tuple[Any, ...]] = ()
    aliases: dict[str, str] = field(default_factory=dict)


EXERCISES: dict[str, Callable[[], Exercise]] = {}


def exercise(number: str) -> Callable[[Callable[[], Exercise]], Callable[[], Exercise]]:
    """Register a function that builds an exercise, under its number."""
    return lambda build: EXERCISES.setdefault(number, build)


@dataclass(frozen=True, repr=False)
class Feedback:
    """The `status` of an answer ("correct", "wrong" or "unanswered") and a `message` for the student."""

    exercise: str
    status: str
    message: str

    @property
    def passed(self) -> bool:
        """Whether the answer is right."""
        return self.status == "correct"

    def __repr__(self) -> str:
        return f"Exercise {self.exercise}: {self.message}"

    def _repr_html_(self) -> str:
        shade, mark = {"correct": ("#029e73", "✓"), "wrong": ("#d55e00", "✗"), "unanswered": ("#949494", "○")}[
            self.status
        ]
        return f'<p style="border-left:4px solid {shade};padding:4px 10px">{mark} {_text.escape(repr(self))}</p>'


def _blank(value: Any) -> bool:
    return value is None or value is ... or (isinstance(value, list | tuple | set) and any(v is ... for v in value))


def _numbers(value: Any, like: Any) -> np.ndarray:
    """An answer as floats in the order of the right one. Raises ValueError or TypeError if it has no such form."""
    if isinstance(value, Interval):
        value = [value.low, value.high]
    if isinstance(value, dict):
        value = pd.Series(value)
    if isinstance(like, pd.Series) and isinstance(value, pd.Series) and not isinstance(value.index, pd.RangeIndex):
        value = _checks.aligned(value, like.index, "your answer")
    return np.asarray(value, dtype=float).squeeze()


def _same(answer: Any, right: Any, aliases: dict[str, str]) -> bool:
    if isinstance(right, str | set):
        known = {_checks.key(alias): name for alias, name in aliases.items()}
        named, expected = (
            {_checks.key(known.get(_checks.key(n), n)) for n in ([v] if isinstance(v, str) else v)}
            for v in (answer, right)
        )
        return named == expected
    given, wanted = _numbers(answer, right), _numbers(right, right)
    if given.shape != wanted.shape:
        raise ValueError
    return bool(np.allclose(given, wanted, rtol=0 if isinstance(right, int) else _TOLERANCE, atol=1e-9))


def _form(right: Any) -> str:
    for kind, form in _FORMS.items():
        if isinstance(right, kind):
            return form
    if isinstance(right, pd.Series):
        return f"a number for each of {_checks.listing(right.index)}"
    return f"{np.size(right)} numbers" if np.ndim(right) else "one number"


def _diagnosis(answers: list[Any], rights: list[Any], mistakes: dict[str, list[Any]], aliases: dict[str, str]) -> str:
    for diagnosis, wrongs in mistakes.items():
        if all(_same(answer, wrong, aliases) for answer, wrong in zip(answers, wrongs, strict=True)):
            return diagnosis
    if not isinstance(rights[0], str | set | bool):
        pairs = [
            (_numbers(answer, right), _numbers(right, right)) for answer, right in zip(answers, rights, strict=True)
        ]
        for factor, advice in _FACTORS.items():
            if any(all(_same(given * scale, wanted, {}) for given, wanted in pairs) for scale in (factor, 1 / factor)):
                return f"It is off by a factor of {advice}."
        if all(_same(-given, wanted, {}) for given, wanted in pairs):
            return "The size is right and the sign is wrong."
        if all(_same(np.flip(given), wanted, {}) for given, wanted in pairs):
            return "The numbers are right, in the reverse order."
        if not isinstance(rights[0], int) and all(np.allclose(given, wanted, rtol=0.05) for given, wanted in pairs):
            return "It is close. If you rounded, give three significant figures; if not, check each step."
    return "Open the hint, and check each step."


def _call(arguments: tuple[Any, ...]) -> str:
    shown = (
        a.tolist() if isinstance(a, np.ndarray) else a.to_dict() if hasattr(a, "to_dict") else a for a in arguments
    )
    return f"({', '.join(map(repr, shown))})"


def judge(task: Exercise, answer: Any) -> tuple[str, str]:
    """The status and the message."""
    if _blank(answer):
        return _UNANSWERED
    if task.inputs and not callable(answer):
        return "wrong", "Pass the function itself, without calling it, so that it can be tried on several inputs."
    answers = [] if task.inputs else [answer]
    for arguments in task.inputs:
        try:
            answers.append(answer(*copy.deepcopy(arguments)))
        except Exception as error:  # a student's bug is feedback, not a failure of the notebook
            return "wrong", f"Not yet. On {_call(arguments)} your function raised {type(error).__name__}: {error}"
    if all(map(_blank, answers)):
        return _UNANSWERED

    def values(of: Any) -> list[Any]:
        return [of(*arguments) for arguments in task.inputs] or [of]

    rights = values(task.right)
    try:
        hits = [_same(given, right, task.aliases) for given, right in zip(answers, rights, strict=True)]
        if all(hits):
            return "correct", f"Correct on all {len(hits)} inputs." if task.inputs else "Correct."
        why = _diagnosis(answers, rights, {text: values(wrong) for text, wrong in task.mistakes.items()}, task.aliases)
    except (TypeError, ValueError):
        return (
            "wrong",
            f"Not yet. The {'function should return' if task.inputs else 'answer should be'} {_form(rights[0])}.",
        )
    if task.inputs:
        first = hits.index(False)
        why += f" On {_call(task.inputs[first])} it gives {_shown(answers[first])}, not {_shown(rights[first])}."
    return "wrong", f"Not yet. {why}"


def _shown(value: Any) -> str:
    if isinstance(value, set):
        return str(sorted(value, key=str))
    return ", ".join(_text.rounded(each, 4) for each in np.ravel(value).tolist())
