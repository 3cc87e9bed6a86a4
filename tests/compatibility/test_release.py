"""What worked with the first release still works. `record.py` made the folder `first_release` from commit 32ead90."""

import ast
import json
from pathlib import Path

import matplotlib
import pandas as pd
import pytest
from pandas.testing import assert_frame_equal

from eetportfolio import cli, datasets, lca, readers, solve_case, study
from eetportfolio.exercises import Feedback

from . import surface

RELEASE = Path(__file__).parent / "first_release"


def recorded(name):
    return json.loads((RELEASE / f"{name}.json").read_text(encoding="utf-8"))


def breaks(old, new):
    """How a call written for the parameters `old` could fail on `new`."""
    now = {name: (place, kind, default) for place, (name, kind, default) in enumerate(new)}
    found = []
    for place, (name, kind, default) in enumerate(old):
        if name not in now:
            found.append(f"{name} is gone")
        elif now[name][1] != kind or (kind.startswith("POSITIONAL") and now[name][0] != place):
            found.append(f"{name} has moved")
        elif default is not None and now[name][2] != default:
            found.append(f"{name} has another default")
    added = [each for each in new if each[0] not in [name for name, _, _ in old]]
    return found + [f"{name} is required" for name, kind, default in added if default is None and "VAR" not in kind]


def test_a_break_is_noticed():
    def changed(b, a, d, *, c=2): ...

    assert breaks(surface.parameters(lambda a, b, *, c=1, e=0: 0), surface.parameters(changed)) == [
        "a has moved",
        "b has moved",
        "c has another default",
        "e is gone",
        "d is required",
    ]


def test_every_released_name_takes_the_released_arguments():
    old, new = recorded("names"), surface.names()
    assert [name for name in old if name not in new] == []
    assert {name: found for name in old if old[name] and (found := breaks(old[name], new[name] or []))} == {}


def test_every_released_flag_takes_the_released_values():
    old, new = recorded("flags"), surface.flags()
    for flag, (count, required, choices) in old.items():
        new_count, new_required, new_choices = new[flag]
        assert new_count == count and new_required <= required, flag
        assert not new_choices or (choices and set(choices) <= set(new_choices)), flag
    commands = {flag.split()[0] for flag in old}
    assert [flag for flag in new if flag.split()[0] in commands and flag not in old and new[flag][1]] == []


def assert_as_released(table, name, **options):
    """Every released column has its released values. There may be more columns."""
    old = pd.read_csv(RELEASE / name, **options)
    lax = {"check_dtype": False, "check_index_type": False, "check_column_type": False, "check_names": False}
    assert_frame_equal(table[old.columns], old, rtol=1e-9, atol=0, **lax)


def test_the_released_case_keeps_its_numbers(case):
    assert_as_released(solve_case(), "solutions.csv")
    assert_as_released(lca.assess(case), "life_cycle.csv", index_col=0)
    assert_as_released(study.candidates(case, "ghg"), "candidates.csv", index_col=0)


@pytest.mark.parametrize(
    ("economy", "sheet"),
    [("economy", "technologies.csv"), ("economy.xlsx", "technologies.csv"), ("results.xlsx", "results.xlsx")],
)
def test_stored_files_open_whole_and_give_the_released_numbers(economy, sheet):
    case = datasets.load_case(RELEASE / economy, RELEASE / sheet)
    assert_as_released(study.solve_all(case), "solutions.csv")
    assert_as_released(case.economy.flows, "economy/flows.csv", index_col=0)
    assert_as_released(case.economy.imports, "economy/imports.csv", index_col=0)
    stored = pd.read_csv(RELEASE / "technologies.csv", index_col=0).drop(columns="format", errors="ignore")
    assert_frame_equal(case.technologies[stored.columns], stored, check_dtype=False, check_index_type=False)
    sectors = pd.read_csv(RELEASE / "economy/sectors.csv", index_col=0)
    for column in ("output", "household", "household_imports", "final_demand"):
        assert getattr(case.economy, column).tolist() == pytest.approx(sectors[column].tolist())
    assert len(case.economy.accounts) == len(sectors.columns) - 4


@pytest.mark.parametrize("file", ["coefficients.csv", "results.xlsx"])
def test_a_stored_coefficient_table_opens(file):
    tables = readers.read_coefficients(RELEASE / file)
    assert set(tables) == {"ghg", "energy"}
    assert_as_released(tables["ghg"], "candidates.csv", index_col=0)


def test_the_command_takes_stored_files(capsys):
    files = ["--economy", str(RELEASE / "economy"), "--technologies", str(RELEASE / "technologies.csv")]
    assert cli.main(["solve", *files, "--format", "json"]) == 0
    assert_as_released(pd.DataFrame(json.loads(capsys.readouterr().out)), "solutions.csv")


def shown_by(cell, namespace):
    """Run a cell, and give the value of its last line, as a notebook does."""
    body = ast.parse(cell).body
    last = body.pop() if body and isinstance(body[-1], ast.Expr) else None
    exec(compile(ast.Module(body, []), "cell", "exec"), namespace)
    return last and eval(compile(ast.Expression(last.value), "cell", "eval"), namespace)


@pytest.mark.slow
@pytest.mark.parametrize("name", recorded("notebooks"))
def test_a_students_copy_of_a_released_notebook_runs(name, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    matplotlib.use("agg")
    cells, namespace = recorded("notebooks")[name], {"display": lambda *_: None}
    shown = [shown_by(cell, namespace) for cell in cells]
    verdicts = [each for each in shown if isinstance(each, Feedback)]
    if name.startswith("solutions/"):
        assert len(verdicts) == sum("check(" in cell for cell in cells) > 0
        assert [verdict for verdict in verdicts if not verdict.passed] == []
    else:
        assert all(verdict.status == "unanswered" for verdict in verdicts)
