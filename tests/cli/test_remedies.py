"""A short sheet solves under a new folder's settings, and every remedy works as it is typed."""

import itertools
import re
import shutil
from dataclasses import replace
from pathlib import Path

import pytest

from eetportfolio import datasets, export, study
from eetportfolio.cli import main
from eetportfolio.portfolio import SOLUTIONS, Rule

from ..datasets.cases import keep_rows, read_rows, write_rows

STUDENTS_SHEET = """\
technology,bau_kwh_per_year,bat_kwh_per_year,bau_price,bat_price,currency_per_usd,life_years,saving_uncertainty,share_metals
LED lamp,82.8,12.4,15,350,46.58,10,0.2,0.05
Air cooler,300,210,5000,6500,46.58,8,0.4,0.15
Rice cooker,180,150,1500,1900,46.58,6,0.5,0.25
Inverter,260,170,9000,11000,46.58,7,0.4,0.2
Set-top box,88,35,1200,1500,46.58,5,0.3,0.04
"""


@pytest.fixture
def run(capfd, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return lambda line: (main(line.split()), *capfd.readouterr())


def test_any_three_rows_or_more_solve_under_a_new_folders_settings(case):
    """A row that is added only widens the choice, so every three rows stand for every longer sheet."""
    for codes in itertools.combinations(case.technologies.index, 3):
        short = replace(case, technologies=case.technologies.loc[list(codes)], assumptions=datasets.starter())
        for formulation in study.FORMULATIONS:
            assert study.solve(short, formulation, SOLUTIONS[5]).shares.sum() == pytest.approx(1)


def test_a_new_folder_cut_short_or_filled_with_ones_own_sheet_reports(run):
    run("new mine")
    keep_rows(Path("mine"), ["TV", "COM", "RAC", "WM", "EG"])  # the five slowest to pay back
    assert run("report five --case mine --draws 20")[0] == run("solve --case mine")[0] == 0
    keep_rows(Path("mine"), ["TV", "WM"])
    assert run("solve --case mine")[0] == 0
    Path("mine/technologies.csv").write_text(STUDENTS_SHEET)
    assert run("report own --case mine --draws 20")[0] == run("solve --case mine")[0] == 0


def remedies(message):
    """Each remedy as its ways: flags, or edits of a file. Those that are all needed make one remedy."""
    items = [re.split(r"\n +or ", item) for item in re.split(r"\n  - ", message.rstrip())[1:]]
    items = [[re.split(r": (?=use |in )", first)[1], *others] for first, *others in items]
    if "all of these" in message:
        return [[ways[0] for ways in items], [ways[-1] for ways in items]]
    return [[way] for ways in items for way in ways]


def follow(ways):
    """Make the edits, and return the flags."""
    flags = []
    for way in ways:
        if way.startswith("use "):
            flags.append(way.removeprefix("use "))
            continue
        file, steps = re.fullmatch(r"in (\S+), (.*)", way).groups()
        rows = read_rows(Path(file))
        for step in steps.split(" and "):
            if found := re.fullmatch(r"delete row (\d+)", step):
                rows[int(found[1]) - 1] = []
            else:
                letter, number, text = re.fullmatch(r"(?:set|empty) cell ([A-Z])(\d+)(?: to (\S+))?", step).groups("")
                rows[int(number) - 1][ord(letter) - ord("A")] = text
        write_rows(Path(file), rows)
    return " ".join(flags)


FIVE = ["TFL", "CF", "TV", "FR", "RAC"]  # only three of them pay back within their mean
TIGHT = {
    "the paper's limits on five rows": ("india_2011", FIVE, {}, ""),
    "one row": ("india_2011", ["CF"], {}, ""),
    "too few places": ("india_2011", None, {"max_technologies": 3}, ""),
    "a flag overrides the cell": ("india_2011", None, {}, "--max-share 0.15"),
    "nothing pays back in time": ("india_2011", None, {"epbt_cap": 0.01, "gpbt_cap": 0.02}, ""),
    "two limits at once": ("india_2011", None, {"epbt_cap": 0.01, "max_technologies": 1}, ""),
    "the least share": ("india_2011", None, {"min_share": 0.3}, ""),
    "a small market": ("india_2024", ["LED", "FAN", "FRFF", "FRDC", "IND"], {}, ""),
    "a floor": ("india_2011", None, {"rules": [Rule("fans", {"CF": 1}, at_least=0.8)]}, ""),
    "rules at odds": (
        "india_2011",
        None,
        {"rules": [Rule("more", {"CF": 1}, at_least=0.2), Rule("less", {"CF": 1, "FR": 1}, at_most=0.1)]},
        "",
    ),
}


SLOW = ("the least share", "a floor", "rules at odds")


@pytest.mark.parametrize(
    ("name", "codes", "settings", "flags"),
    [pytest.param(*each, id=why, marks=[pytest.mark.slow] if why in SLOW else []) for why, each in TIGHT.items()],
)
def test_every_remedy_works_as_typed(run, name, codes, settings, flags):
    export.write_template("start", datasets.open_case(name).assuming(**settings))
    if codes:
        keep_rows(Path("start"), codes)
    shutil.copytree("start", "mine")
    code, _, message = run(f"solve --case mine {flags}")
    offered = remedies(message)
    assert code == 2 and offered and "mine/" in message.replace("\\", "/")
    for ways in offered:
        shutil.copytree("start", "mine", dirs_exist_ok=True)
        code, out, _ = run(f"solve --case mine {flags} {follow(ways)}")
        assert (code, out.count(" solution ")) == (0, 14), ways


def test_a_reports_remedy_works_before_its_folder(run):
    run("new mine")
    keep_rows(Path("mine"), FIVE)
    command = "report --technologies mine/technologies.csv --draws 20"
    code, _, message = run(f"{command} out")
    assert code == 2 and not Path("out").exists()
    assert run(f"{command} {follow(remedies(message)[-1])} out")[0] == 0


def test_a_case_that_solves_gets_no_advice(case):
    assert datasets.advice(case) == ""


def test_a_refused_setting_is_named_by_flag_and_by_cell(run):
    run("new mine --support-basis premium")
    sheet = Path("mine/technologies.csv")
    sheet.write_text(sheet.read_text().replace("45,500", "500,45"))
    code, _, message = run("solve --case mine")
    [row] = [n for n, row in enumerate(read_rows(Path("mine/settings.csv")), 1) if row[0] == "support_basis"]
    assert code == 2 and "--support-basis" in message and f"cell B{row} " in message
