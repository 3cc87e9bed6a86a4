"""What holds for every exercise of the course. Each lesson's own file tries it on answers worked apart from it."""

from functools import cache
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

from eetportfolio.errors import InputError
from eetportfolio.exercises import catalogue, check, judge

NUMBERS = sorted(catalogue())


def lesson_of(number):
    lesson = number.partition(".")[0]
    return f"lesson_{lesson.zfill(2) if lesson.isdigit() else lesson.lower()}"


every_exercise = pytest.mark.parametrize("number", NUMBERS, ids=lambda number: f"{lesson_of(number)}-{number}")


@cache
def built(number):
    return catalogue()[number]()


def as_handed_in(task):
    """A mistake may be listed as a bare value where the student hands in a model."""
    return task if task.model != "required" else type(task)(**vars(task) | {"model": "optional"})


@every_exercise
def test_each_known_mistake_fails_with_its_own_diagnosis(number):
    task = as_handed_in(built(number))
    assert task.mistakes
    assert [judge(task, right)[0] for right in (task.right, *task.also)] == ["correct"] * (1 + len(task.also))
    for diagnosis, wrong in task.mistakes.items():
        status, message = judge(task, wrong)
        assert status == "wrong" and diagnosis in message


@every_exercise
def test_a_function_meets_random_inputs_so_that_a_look_up_table_fails(number):
    task = as_handed_in(built(number))
    assert bool(task.inputs) == bool(task.draw) == callable(task.right)
    if task.inputs:
        table = {repr(arguments): task.right(*arguments) for arguments in task.inputs}
        first = task.right(*task.inputs[0])
        assert judge(task, lambda *arguments: table.get(repr(arguments), first))[0] == "wrong"


@every_exercise
def test_nonsense_gets_feedback_and_never_an_exception(number):
    task = built(number)
    nonsense = [-123.456, "x", [[1, 2], [3]], object(), np.nan, pd.Series({"q": 1}), 10**400, pd.DataFrame([["a"]])]
    for answer in (*nonsense, lambda *_: "x", lambda: 1 / 0):
        assert judge(task, answer)[0] == "wrong"
    assert {judge(task, blank)[0] for blank in (..., None)} == {"unanswered"}


@every_exercise
def test_its_lesson_tries_it_on_right_and_wrong_answers(number):
    tests = "".join(Path(__file__).with_name(f"test_{lesson_of(number)}.py").read_text(encoding="utf-8").split())
    assert f'accepts("{number}"' in tests and f'refuses("{number}"' in tests


def test_the_course_has_enough_exercises_and_enough_models():
    assert len(NUMBERS) >= 55
    assert sum(built(number).model is not None for number in NUMBERS) >= 12


def test_the_released_numbers_all_remain():
    assert {f"{lesson}.{number}" for lesson in range(1, 10) for number in range(1, 5)} <= set(NUMBERS)


def test_an_exercise_is_found_by_its_number_however_that_is_written():
    assert check(1.1, ...).exercise == check(" 1.1", ...).exercise == "1.1"
    assert all(check(number.lower(), ...).exercise == number for number in NUMBERS if number == "P.1")
    assert set(catalogue("1")) == {number for number in NUMBERS if number.startswith("1.")}
    for unknown in ("99", "1.99", ""):
        with pytest.raises(InputError, match="exercise must be one of"):
            check(unknown, 1)
