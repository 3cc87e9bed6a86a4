"""The exercises of lesson 1: multipliers."""

import numpy as np
import pandas as pd

from .. import datasets
from ._judge import Exercise, exercise

_TWO_SECTORS = np.array([[0.15, 0.25], [0.20, 0.05]])


def _inverse(a: np.ndarray) -> np.ndarray:
    return np.linalg.inv(np.eye(len(a)) - a)


@exercise("1.1")
def _output_needed() -> Exercise:
    a, f = _TWO_SECTORS, np.array([600, 1500])
    mistakes = {
        "The matrix is transposed. Output is L @ f, with demand as a column on the right.": f @ _inverse(a),
        "That stops after the first round of purchases. The inverse adds up all of them.": f + a @ f,
        "That multiplies by I - A. Solve with it instead.": f - a @ f,
    }
    return Exercise(pd.Series(_inverse(a) @ f, ["farm", "mill"]), mistakes)


@exercise("1.2")
def _type_1() -> Exercise:
    mistakes = {
        "The matrix is transposed. Intensities are a row on the left: s @ L.": lambda a, s: _inverse(a) @ s,
        "That stops after the first round.": lambda a, s: s + s @ a,
        "That inverts A. Invert I - A.": lambda a, s: s @ np.linalg.inv(a),
    }
    three = np.array([[0.1, 0.4, 0.0], [0.0, 0.2, 0.3], [0.25, 0.0, 0.1]])
    inputs = [(_TWO_SECTORS, np.array([2.0, 1.0])), (three, np.array([1.0, 0.0, 5.0]))]
    return Exercise(lambda a, s: s @ _inverse(a), mistakes, inputs)


@exercise("1.3")
def _closure() -> Exercise:
    india = datasets.load_economy()

    def jobs(scope: str, closure: str) -> float:
        return 1000 * india.multipliers(scope, closure=closure).at["jobs", "construction"]

    mistakes = {
        "That is the default closure, by household spending. Divide by labour income.": jobs("induced", "spending"),
        "That is Type I: the households are missing.": jobs("indirect", "spending"),
    }
    return Exercise(jobs("induced", "labour_income"), mistakes)


@exercise("1.4")
def _jobs_per_tonne() -> Exercise:
    m = datasets.load_economy().multipliers()
    mistakes = {
        "That sector has the most jobs per dollar, but it emits a lot too. Take the ratio.": m.loc["jobs"].idxmax(),
        "The ratio is upside down: that sector has the fewest jobs per tonne.": (m.loc["ghg"] / m.loc["jobs"]).idxmax(),
    }
    return Exercise((m.loc["jobs"] / m.loc["ghg"]).idxmax(), mistakes)
