import numpy as np
import pandas as pd
import pytest

from eetportfolio.errors import InputError
from eetportfolio.exercises import check
from eetportfolio.exercises._judge import EXERCISES


@pytest.mark.parametrize("number", sorted(EXERCISES))
def test_each_known_mistake_fails_with_its_own_diagnosis(number):
    task = EXERCISES[number]()
    assert task.mistakes and len(task.inputs) != 1
    for diagnosis, wrong in task.mistakes.items():
        feedback = check(number, wrong)
        assert not feedback.passed and diagnosis in feedback.message


@pytest.mark.parametrize("number", ["1.1", "1.2", "1.4", "2.3", "2.4", "3.1", "4.4", "8.2"])
def test_nonsense_gets_feedback_and_never_an_exception(number):
    for answer in (
        -123.456,
        "x",
        [[1, 2], [3]],
        object(),
        np.nan,
        pd.Series({"q": 1}),
        lambda *_: "x",
        lambda: 1 / 0,
        {},
    ):
        assert check(number, answer).status == "wrong"
    assert {check(number, blank).status for blank in (..., None)} == {"unanswered"}


def test_an_empty_function_is_unanswered_and_a_constant_one_is_wrong():
    assert check("9.2", lambda crore, rate: ...).status == "unanswered"
    assert "On (125000.0, 67.0)" in check("9.2", lambda crore, rate: 70_000 / 46.5782).message


def test_general_slips_and_other_forms_of_the_right_answer():
    assert "factor of a thousand" in check("8.1", 16_145).message
    assert "three significant figures" in check("8.1", 16).message
    assert "sign" in check("8.1", -16.145).message
    assert check("1.1", {"mill": 1841.6, "farm": 1247.5}).passed
    assert check("2.4", ["Washing machine", "com"]).passed
    with pytest.raises(InputError, match="exercise must be one of"):
        check("99", 1)
