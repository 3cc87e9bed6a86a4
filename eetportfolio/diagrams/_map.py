"""The whole method on one page."""

from .._common import _checks
from ..plots import GREY, INK, Picture
from ._board import BLUE, ORANGE, board

# Each stage: its name, what it yields, and its lessons by number.
_STAGES = [
    (
        "Measure",
        "what each appliance\ncosts and saves",
        {"1": ("Multipliers", "what a dollar sets off"), "2": ("Payback", "making against saving")},
    ),
    (
        "Choose",
        "a portfolio: each one's\nshare of the budget",
        {
            "P": ("Linear programs", "the best within limits"),
            "3": ("Intervals", "numbers known roughly"),
            "4": ("Minimax", "guarding the worst case"),
            "5": ("Strategies", "the whole model"),
        },
    ),
    (
        "Question",
        "how far to trust\nthat portfolio",
        {
            "6": ("Impacts", "energy, carbon and jobs"),
            "7": ("Robustness", "what would change it"),
            "8": ("Replication", "the paper, checked"),
        },
    ),
    (
        "Advise",
        "a recommendation,\nwith its reasons",
        {
            "9": ("Your case", "from data to a brief"),
            "10": ("Who pays", "and who gains"),
            "11": ("India today", "peaks, scenarios, rules"),
        },
    ),
]
_LESSONS = {number: name for _, _, lessons in _STAGES for number, (name, _) in lessons.items()}


def method_map(here: int | str | None = None) -> Picture:
    """The four stages of the method and the lessons in each, with "you are here" at a lesson's number, or at "P".

    >>> method_map(2)
    Map of the method. You are here: 2, Payback. Four stages follow one another. Measure yields ...
    """
    number = None if here is None else str(here).upper()
    title = "Map of the method"
    if number is not None:
        _checks.one_of(number, _LESSONS, "here")
        title += f". You are here: {number}, {_LESSONS[number]}"
    alt = "Four stages follow one another."
    for stage, result, lessons in _STAGES:
        listed = ", ".join(f"{each} {_LESSONS[each]}" for each in lessons)
        alt += f" {stage} yields {' '.join(result.split())} ({listed})."
    with board(title, alt, 272) as page:
        for column, (stage, result, lessons) in enumerate(_STAGES):
            x = 89 + 207.3 * column
            page.box((x, 136), (176, 268), GREY)
            page.note((x, 19), stage, size=11.5, fontweight="bold")
            page.note((x, 48), result, size=9, style="italic")
            if column > 0:
                page.arrow((x - 117, 35), (x - 89, 35), INK, width=2)
            for row, (lesson, (name, topic)) in enumerate(lessons.items()):
                current = lesson == number
                detail, colour = ("you are here", ORANGE) if current else (topic, BLUE)
                page.card((x, 94 + 49 * row), (162, 42), f"{lesson}  {name}", detail, colour, solid=current)
        page.note((89, 222), "from an economy's table\nand a sheet of appliances", size=8.5, style="italic")
    return page.picture
