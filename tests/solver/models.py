"""Seeded random problems, of the kinds on which a solver goes wrong."""

import itertools
from dataclasses import dataclass

import mip
import numpy as np
from scipy.optimize import linprog

from eetportfolio import solver

SCALINGS = ["units", "every entry", "round numbers", "loose bounds"]
KINDS = ["plain", "near ties", "very near ties", "exact ties", "thirds", "floor just out of reach"]


def linear(rng, scaling, most=4):
    """A linear program with numbers from 1e-8 to 1e11: its objective, matrix, senses and right-hand side."""
    n, m = rng.integers(2, most + 1, 2)

    def numbers(*shape):
        if scaling == "round numbers":
            sizes = 10.0 ** rng.integers(-8, 12, shape)
        else:
            sizes = 10 ** rng.uniform(-8, 11, shape) if scaling == "every entry" else rng.uniform(1, 10, shape)
        return sizes * rng.choice([1, -1, 0], shape, p=[0.65, 0.2, 0.15])

    c, a, b = numbers(n), numbers(m, n), numbers(m)
    senses = rng.choice(["<=", ">=", "="], m, p=[0.7, 0.2, 0.1]).tolist()
    if scaling == "units":
        rows, columns = 10 ** rng.uniform(-4, 5, m), 10 ** rng.uniform(-4, 5, n)
        return c * columns, a * columns * rows[:, None], senses, b * rows
    if scaling == "loose bounds":
        return c, np.vstack([a, np.eye(n)]), senses + ["<="] * n, np.append(b, 10 ** rng.uniform(-8, 11, n))
    return c, a, senses, b


@dataclass
class Choice:
    """Shares of at most `most` items that maximise `level + step * min(gains @ x)`, in some `unit`."""

    gains: np.ndarray
    level: float
    step: float
    unit: float
    caps: np.ndarray
    least: float
    most: int
    jobs: np.ndarray
    floor: float
    second: np.ndarray

    def build(self):
        """The model, its shares and its tiebreak."""
        model = solver.new_model()
        x = [model.add_var(ub=1) for _ in self.caps]
        y = [model.add_var(var_type=mip.BINARY) for _ in self.caps]
        v = model.add_var(lb=-mip.INF, obj=1)
        model += mip.xsum(x) == 1
        model += mip.xsum(y) <= self.most
        for share, chosen, cap in zip(x, y, self.caps.tolist(), strict=True):
            model += share <= cap * chosen
            model += share >= self.least * chosen
        for row in (self.level + self.step * self.gains) * self.unit:
            model += v <= mip.LinExpr(x, row.tolist())
        model += mip.LinExpr(x, (self.jobs / self.unit).tolist()) >= self.floor / self.unit
        return model, x, mip.LinExpr(x, (self.second * self.unit).tolist())

    def enumerated(self):
        """The best `min(gains @ x)` and the best tiebreak with it, over every set, in well-scaled numbers; or None."""
        found = []
        for size in range(1, self.most + 1):
            for chosen in map(list, itertools.combinations(range(len(self.caps)), size)):
                if self.reach(chosen) >= self.floor:
                    found.append((-self._best(chosen, np.append(np.zeros(size), 1), None), chosen))
        if not found:
            return None
        top = max(value for value, _ in found)
        tied = [chosen for value, chosen in found if value > top - 1e-10]
        return top, max(-self._best(chosen, np.append(self.second[chosen], 0), top - 1e-11) for chosen in tied)

    def reach(self, chosen):
        """The most jobs that a set can give: minus infinity if it cannot spend the budget."""
        caps, left = self.caps[chosen], 1 - self.least * len(chosen)
        if caps.sum() < 1 - 1e-13 or left < 0:
            return -np.inf
        total = self.least * self.jobs[chosen].sum()
        for jobs, cap in sorted(zip(self.jobs[chosen], caps, strict=True), reverse=True):
            extra = min(left, cap - self.least)
            total, left = total + extra * jobs, left - extra
        return total

    def _best(self, chosen, objective, least_v):
        rows = np.column_stack([-self.gains[:, chosen], np.ones(len(self.gains))])
        return linprog(
            -objective,
            np.vstack([rows, np.append(-self.jobs[chosen], 0)]),
            np.append(np.zeros(len(rows)), -self.floor),
            [[1] * len(chosen) + [0]],
            [1],
            [*((self.least, cap) for cap in self.caps[chosen]), (least_v, None)],
            options={"primal_feasibility_tolerance": 1e-10, "dual_feasibility_tolerance": 1e-10},
        ).fun


def choice(rng, kind, items=6, scenarios=None):
    shape = (scenarios or rng.integers(1, 5), items)
    gains = rng.integers(0, 3, shape).astype(float) if kind == "exact ties" else rng.uniform(-0.3, 1, shape)
    level, step = {"near ties": (1, 1e-3), "very near ties": (1, 1e-7)}.get(kind, (0, 1))
    caps = rng.choice([0.333333, 0.333333, 1 / 3, 0.4] if kind == "thirds" else [0.25, 0.3, 0.4, 0.5, 0.7], items)
    unit, least, jobs = 10 ** rng.uniform(-8, 11), rng.choice([0, 0.1]), rng.uniform(0, 1, items)
    made = Choice(gains, level, step, unit, caps, least, 3, jobs, rng.uniform(0, 0.5), rng.uniform(0, 1, items))
    if kind == "floor just out of reach":
        favourite = np.argsort(-gains.min(axis=0))[:3].tolist()
        made.floor = max(made.reach(favourite), 0.1) + rng.choice([1e-6, 1e-7, 1e-9])
    return made
