"""Answers worked out without the package: by enumeration, and by SciPy's solver."""

import itertools
from fractions import Fraction
from pathlib import Path

import numpy as np
import pandas as pd
from scipy.optimize import Bounds, LinearConstraint, milp

from eetportfolio.portfolio import Limits

NEARLY_THIRDS = [0.33333, 0.333333, 0.3333333, 0.33333333]
ROOT = Path(__file__).resolve().parent.parent
HOSTILE = ["=1+1", "<b>x</b>", "$a_b$", "$\\frac{$", "@SUM(A1)", "NA", "01", "_hidden", "</script><img src=x>"]


def candidates(sir, gain, payback=1.0, names=None):
    """Candidates whose intervals have no width."""
    columns = {"sir_low": sir, "sir_high": sir, "saved_low": gain, "saved_high": gain}
    names = names or [f"t{i:03}" for i in range(len(sir))]
    return pd.DataFrame(columns | {"embodied_low": 0.0, "embodied_high": 0.0, "payback": payback}, names)


def random_candidates(rng, n):
    low = rng.uniform(1, 10, (3, n)) * [[1], [1], [0.3]]
    high = low * rng.uniform(1, 2.5, (3, n))
    ends = {"low": low, "high": high}
    columns = {f"{name}_{end}": ends[end][i] for i, name in enumerate(["sir", "saved", "embodied"]) for end in ends}
    return pd.DataFrame(columns | {"payback": rng.uniform(0, 3, n)}, [f"t{i:03}" for i in range(n)])


def objectives(table, p):
    sir = (1 - p) * table.sir_high + p * table.sir_low
    gain = (1 - p) * (table.saved_high - table.embodied_low) + p * (table.saved_low - table.embodied_high)
    return sir.to_numpy(), gain.to_numpy()


def vertices(caps, most):
    """Every portfolio with all its holdings at their caps but one."""
    found = []
    for size in range(1, most + 1):
        for chosen in itertools.combinations(np.flatnonzero(caps), size):
            for last in chosen:
                x = np.zeros(len(caps))
                x[list(chosen)] = caps[list(chosen)]
                x[last] = 1 - (x.sum() - x[last])
                if 1e-9 < x[last] <= caps[last] + 1e-9:
                    found.append(x)
    return np.array(found)


def just_short_cases(third, count):
    """Candidates, limits and all corner portfolios, where three caps of nearly a third do not spend the budget."""
    rng = np.random.default_rng(0)
    while count:
        table, most = random_candidates(rng, 8), int(rng.choice([3, 3, 4]))
        caps = np.where(rng.random(8) < 0.7, third, rng.choice([0.25, 0.5, 0.4], 8))
        if len(options := vertices(caps, most)):
            count -= 1
            yield table, Limits(most, pd.Series(caps, table.index), 9), options


def exact_best(options, score, tiebreak):
    """The best of the options, in exact arithmetic."""

    def value(x, c):
        return sum(Fraction(a).limit_denominator(10**6) * Fraction(b) for a, b in zip(x, c, strict=True) if a)

    return max(options, key=lambda x: (value(x, score), value(x, tiebreak)))


def exact_milp(cost, **model):
    """SciPy's `milp` with no gap. It tries twice, since 1.12's presolve calls some feasible models infeasible."""
    found = milp(cost, **model, options={"mip_rel_gap": 0})
    return found if found.status == 0 else milp(cost, **model, options={"mip_rel_gap": 0, "presolve": False})


def scipy_portfolio(sir, gain, payback, beta, caps, most, payback_cap):
    """Model (3) as printed, over (x, y, v)."""
    n, one, zeros = len(sir), np.eye(len(sir)), np.zeros((len(sir), 1))
    rows = np.vstack(
        [
            np.r_[np.ones(n), np.zeros(n + 1)],
            np.r_[np.zeros(n), np.ones(n), 0],
            np.r_[-gain, np.zeros(n), 1],
            np.hstack([one, -one * caps, zeros]),
            np.hstack([0 * one, one * payback, zeros]),
        ]
    )
    high = np.r_[1, most, 0, np.zeros(n), np.full(n, payback_cap)]
    return exact_milp(
        -np.r_[beta * sir, np.zeros(n), 1 - beta],
        constraints=LinearConstraint(rows, np.r_[1, np.full(len(rows) - 1, -np.inf)], high),
        integrality=np.r_[np.zeros(n), np.ones(n), 0],
        bounds=Bounds(np.r_[np.zeros(2 * n), -np.inf], np.r_[np.ones(2 * n), np.inf]),
    )
