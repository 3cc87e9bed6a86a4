"""Answers in exact fractions, by listing vertices. Nothing here shares a method with the package."""

import itertools
from fractions import Fraction

import numpy as np


def _solved(rows, rhs):
    """Gauss-Jordan elimination; None if the rows are dependent."""
    table = [[*row, b] for row, b in zip(rows, rhs, strict=True)]
    for j in range(len(table)):
        pivot = next((i for i in range(j, len(table)) if table[i][j]), None)
        if pivot is None:
            return None
        table[j], table[pivot] = table[pivot], table[j]
        table[j] = [value / table[j][j] for value in table[j]]
        for i, row in enumerate(table):
            if i != j and row[j]:
                table[i] = [a - row[j] * b for a, b in zip(row, table[j], strict=True)]
    return [row[-1] for row in table]


def _dot(row, x):
    return sum(a * b for a, b in zip(row, x, strict=True))


def _vertices(rows, senses, rhs, n):
    axes = [[Fraction(i == j) for j in range(n)] for i in range(n)]
    limits = [*zip(rows, senses, rhs, strict=True), *((axis, ">=", Fraction(0)) for axis in axes)]
    for tight in itertools.combinations(limits, n):
        x = _solved([row for row, _, _ in tight], [b for _, _, b in tight])
        if x is not None and all(
            (sense == ">=" or _dot(row, x) <= b) and (sense == "<=" or _dot(row, x) >= b) for row, sense, b in limits
        ):
            yield x


def maximum(cost, matrix, senses, rhs):
    """The status and value of `max cost @ x` subject to the rows and `x >= 0`."""
    c, b = [Fraction(float(each)) for each in cost], [Fraction(float(each)) for each in rhs]
    rows, n = [[Fraction(float(each)) for each in row] for row in matrix], len(c)
    values = [_dot(c, x) for x in _vertices(rows, senses, b, n)]
    if not values:
        return "infeasible", -np.inf
    rays = _vertices([*rows, [Fraction(1)] * n], [*senses, "="], [Fraction(0)] * len(b) + [Fraction(1)], n)
    if any(_dot(c, ray) > 0 for ray in rays):
        return "unbounded", np.inf
    return "optimal", float(max(values))


def maximin(returns):
    """The best worst return of a portfolio. The free `v` is the difference of two variables."""
    scenarios, assets = returns.shape
    matrix = [[*-row, 1, -1] for row in returns] + [[1] * assets + [0, 0]]
    return maximum([0] * assets + [1, -1], matrix, ["<="] * scenarios + ["="], [0] * scenarios + [1])[1]
