"""The glossary is in order, gives each symbol once, and has the letters that the lessons use."""

import re

import pytest

from eetportfolio import datasets
from scripts.refresh import NOTEBOOKS

from .reading import LESSONS, each, source, stored

GLOSSARY = source(stored(NOTEBOOKS / "glossary.py"), "markdown")
TERMS = re.findall(r"(?m)^\*\*(.+?)\*\* \(\[.+?\]\((\w+)\.ipynb\)\)", GLOSSARY)
GREEK = r"\\(?:var)?(alpha|gamma|delta|epsilon|[bz]?eta|theta|kappa|lambda|[mn]u|[xp]i|rho|sigma|tau|[pc]hi|psi|omega)"


def test_terms_are_in_alphabetical_order_and_appear_once():
    terms = [term.casefold() for term, _ in TERMS]
    assert len(terms) > 80 and terms == sorted(set(terms))


def test_no_symbol_has_two_meanings():
    first_cells = re.findall(r"(?m)^\| (\$.+?) \|", GLOSSARY)
    symbols = [symbol for cell in first_cells for symbol in re.findall(r"\$(.+?)\$", cell)]
    assert len(symbols) > 40 and len(symbols) == len(set(symbols))


@pytest.mark.parametrize("case_name", datasets.CASES)
def test_it_names_every_technology(case_name):
    case = datasets.open_case(case_name)
    assert [code for code, name in case.names.items() if f"| `{code}` | {name}" not in GLOSSARY] == []


@each(LESSONS)
def test_a_lesson_uses_no_greek_letter_that_the_glossary_lacks(twin):
    used, defined = (
        set(re.findall(GREEK, text, re.IGNORECASE)) for text in (source(stored(twin), "markdown"), GLOSSARY)
    )
    assert used <= defined
