"""Comparing an answer with the right one, and with the wrong ones that students often give."""

import copy
from collections.abc import Callable, Sequence
from dataclasses import KW_ONLY, dataclass, field
from numbers import Integral
from operator import attrgetter
from typing import Any, Literal

import numpy as np

from ..case import Case
from ..errors import EETPortfolioError
from . import _forms, _models

_SEED = 2019
_ROUNDING_ERROR = 1e-9
_FACTORS = {
    1e3: "a thousand. Check the units: kg or tonnes, thousands or millions",
    1e6: "a million. Check the units: USD or million USD, devices or million devices",
    1e9: "a billion. Check the units: a TWh is a billion kWh, and a Mt a billion kg",
    100: "100. Check whether a fraction or a percentage is asked for",
    3.6: "3.6. Check the units: a kWh is 3.6 MJ",
}


@dataclass(frozen=True)
class Exercise:
    """The `right` answer, and the `mistakes`: what each wrong method gives, under its diagnosis.

    | Field | Meaning |
    |---|---|
    | `inputs` | Telling arguments. With them the answer, `right`, `also` and the mistakes are all functions |
    | `draw`, `draws` | `draw(rng)` makes the arguments of one more call, and is used `draws` times |
    | `aliases` | Other accepted spellings of a name, each mapped to the right one |
    | `also` | Other answers that are right |
    | `tolerance` | The relative error allowed: 0.5%, or 2% with a `side`. An integer must be exact |
    | `side` | For a threshold: the answer must be "at_least" or "at_most" the right one |
    | `model` | Whether a model is "required" as the answer, or "optional" beside its bare value |
    | `read` | What is compared, from a `Solved` model: its objective value, unless this says otherwise |
    """

    right: Any
    mistakes: dict[str, Any] = field(default_factory=dict)
    inputs: Sequence[tuple[Any, ...]] = ()
    aliases: dict[str, str] = field(default_factory=dict)
    _: KW_ONLY
    draw: Callable[[np.random.Generator], tuple[Any, ...]] | None = None
    draws: int = 12
    also: Sequence[Any] = ()
    tolerance: float | None = None
    side: Literal["at_least", "at_most"] | None = None
    model: Literal["required", "optional"] | None = None
    read: Callable[[_models.Solved], Any] = attrgetter("value")

    def drawn(self) -> list[tuple[Any, ...]]:
        """The random inputs, which are the same at every check."""
        rng = np.random.default_rng(_SEED)
        return [self.draw(rng) for _ in range(self.draws)] if self.draw else []


EXERCISES: dict[str, Callable[[], Exercise]] = {}


def exercise(number: str) -> Callable[[Callable[[], Exercise]], Callable[[], Exercise]]:
    """Register a function that builds an exercise, under its number."""

    def register(build: Callable[[], Exercise]) -> Callable[[], Exercise]:
        EXERCISES[number] = build
        return build

    return register


def codes_by_name(case: Case) -> dict[str, str]:
    """The aliases that let a student write "Refrigerator" for FR."""
    return {name: code for code, name in case.names.items()}


class _Refusal(Exception):
    """An answer that cannot even be compared. Its text tells the student why."""


def _value(task: Exercise, answer: Any) -> Any:
    """What is compared: the answer itself or, if it is a model, what the exercise reads from its solution."""
    if not _models.is_model(answer):
        return answer
    try:
        solved = _models.solve(answer)
    except EETPortfolioError as error:
        raise _Refusal(f"The model could not be solved: {error}") from error
    if solved.status != "optimal":
        return solved.status
    try:
        return task.read(solved)
    except KeyError as error:
        raise _Refusal(f"The model has no variable or row named {error}.") from error
    except AttributeError as error:
        raise _Refusal("Pass the program itself, and not only its model.") from error


def _call(function: Any, arguments: tuple[Any, ...] | None) -> Any:
    """A function's result on its own copy of the arguments. With no arguments, the "function" is a plain answer."""
    return function if arguments is None else function(*copy.deepcopy(arguments))


def _same(task: Exercise, answer: Any, right: Any, *, sided: bool = False) -> bool:
    """Whether two values agree. Raises ValueError or TypeError if they differ even in form."""
    if _forms.is_names(right):
        given_names, right_names = _forms.names(answer, task.aliases), _forms.names(right, task.aliases)
        in_order = isinstance(right, list | tuple)
        return given_names == right_names if in_order else set(given_names) == set(right_names)
    given, wanted = _forms.numbers(answer, right, task.aliases), _forms.numbers(right, right, task.aliases)
    if given.shape != wanted.shape:
        raise ValueError("the shapes differ")
    tolerance = task.tolerance
    if tolerance is None:
        tolerance = 0 if isinstance(right, Integral) else 0.02 if task.side else 0.005
    if not np.allclose(given, wanted, rtol=tolerance, atol=_ROUNDING_ERROR):
        return False
    if not (sided and task.side):
        return True
    on_its_side = given >= wanted if task.side == "at_least" else given <= wanted
    return bool((on_its_side | np.isclose(given, wanted, rtol=1e-6, atol=0)).all())


def _agrees(task: Exercise, answers: list[Any], other: Any, calls: list[Any], *, sided: bool = False) -> bool:
    """Whether the answers are those that another method gives, on every call."""
    try:
        return all(
            _same(task, answer, _value(task, _call(other, arguments)), sided=sided)
            for answer, arguments in zip(answers, calls, strict=True)
        )
    except (TypeError, ValueError, ArithmeticError, LookupError):  # a wrong method may not even run on some inputs
        return False


def _slip(task: Exercise, answers: list[Any], rights: list[Any]) -> str:
    """A slip that any exercise invites: of side, units, sign, order or rounding. Empty if it is none of these."""
    if _forms.is_names(rights[0]) or isinstance(rights[0], bool | np.bool_):
        return ""
    given = [_forms.numbers(answer, right, task.aliases) for answer, right in zip(answers, rights, strict=True)]
    wanted = [_forms.numbers(right, right, task.aliases) for right in rights]

    def mended_by(change: Callable[[np.ndarray], np.ndarray]) -> bool:
        return all(_same(task, change(each), right) for each, right in zip(given, wanted, strict=True))

    if task.side and mended_by(np.asarray):
        way = "up" if task.side == "at_least" else "down"
        return f"That is on the wrong side of the threshold: try it, and see. Round a limit like this one {way}."
    for factor, advice in _FACTORS.items():
        if any(mended_by(lambda each, scale=scale: each * scale) for scale in (factor, 1 / factor)):  # type: ignore[misc]
            return f"It is off by a factor of {advice}."
    if mended_by(np.negative):
        return "The size is right and the sign is wrong."
    if mended_by(np.flip):
        return "The numbers are right, in the reverse order."
    # Being near is no sign of a right method. Only the very digits that rounding would give count as rounding.
    two_figures = [float(f"{each:.2g}") for each in wanted[0].flat]
    if not task.inputs and not isinstance(rights[0], Integral) and given[0].ravel().tolist() == two_figures:
        return "Give at least three significant figures."
    return ""


def _fault(task: Exercise, answers: list[Any], calls: list[Any]) -> tuple[int, str] | None:
    """None if the answers are right. Otherwise the first call that is wrong, and the diagnosis if there is one."""
    rights = [_value(task, _call(task.right, arguments)) for arguments in calls]
    hits, malformed = [], False
    for answer, right in zip(answers, rights, strict=True):
        try:
            hits.append(_same(task, answer, right, sided=True))
        except (TypeError, ValueError, OverflowError):
            hits.append(False)
            malformed = True
    if all(hits) or any(_agrees(task, answers, other, calls, sided=True) for other in task.also):
        return None
    first = hits.index(False)
    for diagnosis, wrong in task.mistakes.items():
        if _agrees(task, answers, wrong, calls):
            return first, diagnosis
    if not malformed:
        return first, _slip(task, answers, rights)
    if task.model and isinstance(answers[first], str) and answers[first] == "infeasible":
        return first, "The model is infeasible: nothing meets all its rows. Check each row's direction, and the bounds."
    if task.model and isinstance(answers[first], str) and answers[first] == "unbounded":
        return first, "The model is unbounded: no row holds the objective back. Is one missing, or turned round?"
    return first, f"The {'function should return' if task.inputs else 'answer should be'} {_forms.form(rights[0])}."


def _on(task: Exercise, arguments: tuple[Any, ...]) -> str:
    """Which call is meant. Random inputs are never shown, so that feedback cannot be used to build a look-up table."""
    if any(arguments is telling for telling in task.inputs):
        return f"On ({', '.join(map(_forms.shown, arguments))})"
    return "On an input drawn at random"


def _results(task: Exercise, answer: Any, calls: list[Any]) -> list[Any]:
    """What the student's answer gives on each call, with any model solved."""
    results = []
    for arguments in calls:
        try:
            result = _call(answer, arguments)
        except Exception as error:  # a student's bug is feedback, not a failure of the notebook
            raise _Refusal(f"{_on(task, arguments)} your function raised {type(error).__name__}: {error}") from error
        if task.model == "required" and not _models.is_model(result) and not _forms.blank(result):
            raise _Refusal(f"{'Return' if task.inputs else 'Pass'} the model itself. The check will solve it.")
        results.append(_value(task, result))
    return results


def verdict(task: Exercise, answer: Any) -> tuple[str, str, str]:
    """The status, the message and, if the answer is right, its value in words."""
    unanswered = "unanswered", "Not answered yet.", ""
    if _forms.blank(answer):
        return unanswered
    if task.inputs and (not callable(answer) or _models.is_model(answer)):
        return "wrong", "Pass the function itself, without calling it, so that it can be tried on several inputs.", ""
    calls: list[Any] = []
    answers: list[Any] = []
    # The telling inputs go first, since a student can work those by hand.
    batches: list[list[Any]] = [list(task.inputs) or [None], task.drawn()]
    for batch in batches:
        if not batch:
            continue
        calls += batch
        try:
            answers += _results(task, answer, batch)
        except _Refusal as refusal:
            return "wrong", f"Not yet. {refusal}", ""
        if all(map(_forms.blank, answers)):
            return unanswered
        if fault := _fault(task, answers, calls):
            first, why = fault
            message = f"Not yet. {why or 'Check each step.'}"
            if first < len(task.inputs):
                message += f" {_on(task, calls[first])} yours gives {_forms.shown(answers[first])}. Try it by hand."
            elif task.inputs:
                message += " It passes the simple inputs, and fails on others drawn at random."
            return "wrong", message, ""
    value = _forms.shown(answers[0])
    if task.inputs:
        return "correct", f"Correct on all {len(calls)} inputs.", f"{_on(task, calls[0])} it gives {value}."
    return "correct", "Correct.", f"The {'model gives' if _models.is_model(answer) else 'answer is'} {value}."


def judge(task: Exercise, answer: Any) -> tuple[str, str]:
    """The status ("correct", "wrong" or "unanswered") and a message, which never holds the right answer.

    >>> judge(Exercise(0.25, {"That is the share left over.": 0.75}), 0.75)
    ('wrong', 'Not yet. That is the share left over.')
    """
    status, message, _ = verdict(task, answer)
    return status, message
