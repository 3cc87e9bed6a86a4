"""The simplex method in exact fractions: too slow for everyday use, but no choice of units can mislead it."""

from fractions import Fraction

import numpy as np

from ._program import INFEASIBLE, UNBOUNDED, Program, Solution
from ._proof import PRECISION
from ._settings import Clock

Bound = Fraction | None  # None is no bound


def solve(program: Program, clock: Clock) -> Solution:
    """Solve a linear program. The answer is exact, until it is rounded to floats."""
    table = _Tableau(program)
    while misses := table.misses():
        clock.left()
        # First become feasible: push each variable that is outside its bounds toward them.
        prices = table.prices(misses)
        if not table.improve(prices):
            if not table.missed_by_rounding(misses, prices):
                return INFEASIBLE
            table.forgive(misses)
    cost = {j: Fraction(value) for j, value in enumerate(program.cost.tolist()) if value}
    while step := table.improve(prices := table.prices(cost)):
        clock.left()
        if step == "unbounded":
            return UNBOUNDED
    x = np.array(table.value[: program.width], dtype=float)
    duals = np.array([prices.get(program.width + i, 0) for i in range(program.height)], dtype=float)
    value = sum(weight * table.value[j] for j, weight in cost.items())
    return Solution("optimal", float(value), np.clip(x, program.lower, program.upper), duals)


class _Tableau:
    """Each row's total is a variable too, numbered after the others, so that every limit is a bound on a variable.

    `basic[i][j]` is how far the basic variable `i` moves when the non-basic variable `j` rises by one.
    """

    def __init__(self, program: Program) -> None:
        self.lower = _bounds(np.append(program.lower, program.floor))
        self.upper = _bounds(np.append(program.upper, program.ceiling))
        self.basic: dict[int, dict[int, Fraction]] = {program.width + i: {} for i in range(program.height)}
        for i, j, value in zip(program.rows.tolist(), program.columns.tolist(), program.values.tolist(), strict=True):
            self.basic[program.width + i][j] = Fraction(value)
        self.value = [Fraction(start) for start in np.clip(0.0, program.lower, program.upper).tolist()]
        self.value += [Fraction(sum(a * self.value[j] for j, a in row.items())) for row in self.basic.values()]

    def misses(self) -> dict[int, Fraction]:
        """The variables outside their bounds: +1 for one that must rise, and -1 for one that must fall."""
        found = {}
        for i in self.basic:
            if (lower := self.lower[i]) is not None and self.value[i] < lower:
                found[i] = Fraction(1)
            elif (upper := self.upper[i]) is not None and self.value[i] > upper:
                found[i] = Fraction(-1)
        return found

    def prices(self, cost: dict[int, Fraction]) -> dict[int, Fraction]:
        """What a unit of each non-basic variable adds to the objective `cost`."""
        prices: dict[int, Fraction] = {}
        for i, weight in cost.items():
            _add(prices, weight, self.basic.get(i, {i: Fraction(1)}))
        return prices

    def improve(self, prices: dict[int, Fraction]) -> str | None:
        """Take one step: "moved", "unbounded", or None if none gains. Lowest numbers first, so it cannot cycle."""
        movable = [j for j, price in prices.items() if self.value[j] != (self.upper if price > 0 else self.lower)[j]]
        if not movable:
            return None
        entering = min(movable)
        direction = 1 if prices[entering] > 0 else -1
        rates = {i: row[entering] * direction for i, row in self.basic.items() if entering in row}
        rates[entering] = Fraction(direction)
        stops = [(room, i) for i, rate in rates.items() if (room := self._room(i, rate)) is not None]
        if not stops:
            return "unbounded"
        distance, leaving = min(stops)
        for i, rate in rates.items():
            self.value[i] += rate * distance
        if leaving != entering:
            self._swap(entering, leaving)
        return "moved"

    def _room(self, i: int, rate: Fraction) -> Bound:
        """How long variable `i` can move at this rate before it meets a bound."""
        behind, ahead = (self.lower[i], self.upper[i]) if rate > 0 else (self.upper[i], self.lower[i])
        if behind is not None and (room := (behind - self.value[i]) / rate) > 0:
            return room
        if ahead is not None and (room := (ahead - self.value[i]) / rate) >= 0:
            return room
        return None

    def _swap(self, entering: int, leaving: int) -> None:
        old = self.basic.pop(leaving)
        pivot = old.pop(entering)
        new = {j: -value / pivot for j, value in old.items()} | {leaving: 1 / pivot}
        for row in self.basic.values():
            if entering in row:
                _add(row, row.pop(entering), new)
        self.basic[entering] = new

    def missed_by_rounding(self, misses: dict[int, Fraction], prices: dict[int, Fraction]) -> bool:
        """Whether the limits conflict by far less than any one of them, as three caps of 1/3 miss 1 in floats."""
        limits = {i: (self.lower if sign > 0 else self.upper)[i] or Fraction(0) for i, sign in misses.items()}
        shortfall = sum(abs(limit - self.value[i]) for i, limit in limits.items())
        terms = [*limits.values(), *(price * self.value[j] for j, price in prices.items())]
        sizes = [abs(term) for term in terms if term]
        return shortfall <= Fraction(PRECISION) * min(sum(sizes), 1000 * min(sizes))

    def forgive(self, misses: dict[int, Fraction]) -> None:
        for i, sign in misses.items():
            (self.lower if sign > 0 else self.upper)[i] = self.value[i]


def _bounds(values: np.ndarray) -> list[Bound]:
    return [Fraction(value) if np.isfinite(value) else None for value in values.tolist()]


def _add(total: dict[int, Fraction], weight: Fraction, terms: dict[int, Fraction]) -> None:
    for j, value in terms.items():
        total[j] = total.get(j, 0) + weight * value
        if not total[j]:
            del total[j]
