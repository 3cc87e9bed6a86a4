"""Lesson 9 keeps a student's edits, hands them in, and prints only commands that work."""

import re
import runpy
import shlex
import shutil

import pandas as pd
import pytest

from eetportfolio import datasets
from eetportfolio.cli import main
from scripts.refresh import NOTEBOOKS

from .reading import source, stored

LESSON = NOTEBOOKS / "09_your_case.py"


@pytest.fixture(autouse=True)
def _in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def run_the_commands(place):
    """The exit code of each command in one of the lesson's two blocks."""
    blocks = re.findall(r"(?s)```sh\n(.*?)```", source(stored(LESSON), "markdown"))
    assert len(blocks) == 2
    return [main(shlex.split(command)[1:]) for command in blocks[place].splitlines()]


def test_the_commands_for_a_real_download_work(reference, tmp_path):
    for file in ("wiod/IDN_NIOT_nov16.xlsx", "jrc/NAMEA_GEU5610_IDN.xls", "jrc/CO2 emissions.xlsx"):
        shutil.copy(reference / file, tmp_path)
    assert run_the_commands(0) == [0, 0, 0]
    assert "Indonesia 2014" in (tmp_path / "mine/report/brief.html").read_text(encoding="utf-8")


def test_the_commands_for_a_shipped_economy_work(tmp_path):
    assert run_the_commands(1) == [0, 0]
    assert "Brazil" in (tmp_path / "my_brazil/report/brief.html").read_text(encoding="utf-8")


def edit(file, row, column, value):
    table = pd.read_csv(file, index_col=0, dtype=str)
    table.loc[row, column] = str(value)
    table.to_csv(file)


@pytest.mark.slow
def test_a_second_run_keeps_every_edit_and_hands_in_the_edited_case(tmp_path, capsys):
    runpy.run_path(str(LESSON))
    (suggested,) = re.findall(r"Next: eetportfolio (.*)", capsys.readouterr().out)
    assert main(shlex.split(suggested)) == 0
    folder = tmp_path / "lesson_9"
    edit(folder / "my_case/economy/about.csv", "electricity_twh", "value", 900)
    edit(folder / "my_case/technologies.csv", "LED lamp", "bat_price", 275)
    edit(folder / "my_case/settings.csv", "budget", "value", 5_000_000)
    edit(folder / "accounts.csv", "metals", "ghg_kt", 1)
    for name in ("survey.csv", "india.csv", "report_1/brief.html"):
        with (folder / name).open("a", encoding="utf-8") as file:
            file.write("\n")
    edited = {file: file.read_bytes() for file in folder.rglob("*") if file.is_file()}

    runpy.run_path(str(LESSON))
    assert {file: file.read_bytes() for file in edited} == edited
    handed_in = datasets.open_case(folder / "report_2/results.xlsx")
    assert handed_in.economy.electricity_twh == 900
    assert handed_in.technologies.at["LED lamp", "bat_price"] == 275
    assert handed_in.assumptions.budget == 5_000_000
    assert main(["report", "marked", "--case", "lesson_9/report_2/results.xlsx", "--draws", "200"]) == 0
