"""Marking recorded answers with the lessons' judge, and noting those that fit another student's numbers."""

from collections import defaultdict
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..exercises import Exercise, judge
from ._collect import Problem, Submission
from ._folder import Key
from ._paper import TOLERANCE, Paper, Question

FITS_NEEDED = 3  # in a large class, one or two wrong answers will fit somebody's numbers by chance
UNEXPLAINED = "This is not the answer, and it matches none of the usual mistakes. Check each step."


@dataclass(frozen=True)
class Mark:
    """A question's `status` ("correct", "wrong" or "unanswered"), the feedback, and the answer that was recorded."""

    status: str
    message: str
    answer: Any = None

    @property
    def score(self) -> int:
        return int(self.status == "correct")


@dataclass(frozen=True)
class Script:
    """One student's paper, marked. `submission` is None if none could be read."""

    key: Key
    paper: Paper
    submission: Submission | None
    marks: dict[str, Mark]

    @property
    def score(self) -> int:
        return sum(mark.score for mark in self.marks.values())


def _mark(question: Question, answer: Any) -> Mark:
    as_judged: Any = set if question.form == "names" else np.asarray
    mistakes = {why: as_judged(wrong) for why, wrong in question.mistakes.items()}
    status, message = judge(Exercise(as_judged(question.right), mistakes, tolerance=TOLERANCE), as_judged(answer))
    return Mark(status, message.removeprefix("Not yet. ").replace("Check each step.", UNEXPLAINED), answer)


def mark(key: Key, paper: Paper, submission: Submission | None) -> Script:
    """A mark for each question."""
    marks = {}
    for label, question in paper.questions.items():
        if submission is None:
            marks[label] = Mark("unanswered", "Not handed in.")
        elif label in submission.answers.values:
            marks[label] = _mark(question, submission.answers.values[label])
        else:
            marks[label] = Mark("unanswered", submission.answers.unrecorded.get(label, "Not answered."))
    return Script(key, paper, submission, marks)


def faults(script: Script, owners: dict[str, str]) -> list[Problem]:
    """What is amiss with a notebook that was marked. `owners` gives the student for each paper's code."""
    if script.submission is None:
        return []
    answers, found = script.submission.answers, []
    if not answers.was_run:
        found.append(("unrun", "it was saved with no outputs, so it has no recorded answers"))
    elif answers.unrecorded:
        found.append(("unrun", f"{', '.join(answers.unrecorded)}: attempted, but not recorded"))
    elif not answers.values:
        found.append(("blank", "no question is answered"))
    if answers.stale:
        found.append(("unrun", f"{', '.join(answers.stale)}: changed since it was run. The recorded answer was marked"))
    if others := sorted({owners.get(code, "another class") for code in answers.foreign} - {script.key.student.id}):
        found.append(("fits another", f"some answers were recorded on the paper of {', '.join(others)}"))
    student, number, path = script.key.student.id, script.paper.number, script.submission.path
    return [Problem(student, number, kind, path, detail) for kind, detail in found]


def _many_figures(values: np.ndarray) -> bool:
    """Whether some number goes on past five figures, as a limit that a paper prints does not."""
    return any(abs(float(f"{value:.5g}") - value) > 1e-7 * abs(value) for value in values)


def resemblances(scripts: list[Script]) -> list[Problem]:
    """Among the scripts of one assignment, those whose wrong answers are right for one other student.

    It takes three such answers, or one that agrees to eight figures.
    """
    fits: dict[tuple[int, int], list[str]] = defaultdict(list)
    exact = set()
    papers = [script.paper.questions for script in scripts]
    for label, question in papers[0].items():
        if question.form == "names":
            continue
        rights = np.array([np.atleast_1d(questions[label].right) for questions in papers])
        for one, script in enumerate(scripts):
            if script.marks[label].status != "wrong":
                continue
            given = np.atleast_1d(script.marks[label].answer)
            for other in np.flatnonzero(np.isclose(given, rights, rtol=TOLERANCE, atol=0).all(axis=1)).tolist():
                fits[one, other].append(label)
                if np.allclose(given, rights[other], rtol=1e-8, atol=0) and _many_figures(given):
                    exact.add((one, other))
    problems = []
    for (one, other), labels in fits.items():
        script = scripts[one]
        if script.submission and (len(labels) >= FITS_NEEDED or (one, other) in exact):
            detail = f"{', '.join(labels)}: wrong here, and right for the numbers of {scripts[other].key.student.id}"
            student, path = script.key.student.id, script.submission.path
            problems.append(Problem(student, script.paper.number, "fits another", path, detail))
    return problems
