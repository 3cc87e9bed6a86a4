import subprocess
import sys

import numpy as np
import pytest

from eetportfolio import solver
from eetportfolio.errors import InputError

PROGRAM = """
from eetportfolio import minimax
print("before", flush=True)
minimax.minimax_portfolio([[1, 2], [2, 1]])
print("after")
"""


def test_a_continuous_program_prints_nothing_in_a_terminal():
    done = subprocess.run([sys.executable, "-c", PROGRAM], capture_output=True, text=True, check=True)
    assert (done.stdout + done.stderr).split() == ["before", "after"]


def test_output_comes_back_after_an_error(capfd):
    with pytest.raises(ZeroDivisionError), solver.quiet():
        subprocess.run([sys.executable, "-c", "print('hidden')"], check=True)
        raise ZeroDivisionError
    subprocess.run([sys.executable, "-c", "print('shown')"], check=True)
    assert capfd.readouterr().out.split() == ["shown"]


def test_nan_in_a_row_is_refused_and_not_dropped():
    with pytest.raises(InputError, match="not a finite"):
        solver.maximize([1], [[np.nan]], ["<="], [1], upper=5)


def test_a_row_of_zeros_still_counts():
    assert solver.maximize([1], [[0]], [">="], [1], upper=5).status == "infeasible"


def test_infeasible_and_unbounded_are_told_apart():
    assert solver.maximize([1, 1], [[1, -1]], ["<="], [1]).status == "unbounded"
    assert solver.maximize([1, 1], [[1, -1], [1, -1]], ["<=", ">="], [1, 2]).status == "infeasible"
