"""How a lesson's tests say what a check should accept, and what it should refuse."""

from eetportfolio.exercises import check


def accepts(number, *answers):
    for position, answer in enumerate(answers, 1):
        feedback = check(number, answer)
        assert feedback.passed, f"answer {position}: {feedback}"


def refuses(number, *answers, saying=""):
    for position, answer in enumerate(answers, 1):
        feedback = check(number, answer)
        assert feedback.status == "wrong" and saying in feedback.message, f"answer {position}: {feedback}"
