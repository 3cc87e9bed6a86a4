"""The paper's model (3) in python-mip, row for row, with our additions."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd

from .. import solver
from .._common import _text
from ..errors import SolverError
from ._problem import Problem, prepare
from ._result import Portfolio, valued
from ._settings import Limits, Strategy
from ._shortcuts import DUST

if TYPE_CHECKING:
    import mip

_DENOMINATOR = 27_720  # the smallest that halves, thirds and so on to twelfths have in common


def program(candidates: pd.DataFrame, strategy: Strategy, limits: Limits) -> Program:
    """Build the paper's model (3), with arguments and units as `solve`. Add rows to `.model`, then call `.solve()`.

    >>> from eetportfolio import datasets, study
    >>> case = datasets.load_case()
    >>> mine = program(study.candidates(case), Strategy(1, 0), study.limits(case))
    >>> mine.model += mine.x["TFL"] + mine.x["CF"] <= 0.8, "lights and fans"
    >>> mine.solve().funded.round(2).to_dict()
    {'TFL': 0.5, 'CF': 0.3, 'FR': 0.2}
    """
    from mip import BINARY, INF, xsum

    given = Given(prepare(candidates, strategy, limits))  # each interval at the strategy's pessimism, by technology
    model, technologies = solver.new_model("portfolio"), given.technologies
    x = {i: model.add_var(f"x[{i}]", ub=1) for i in technologies}  # the share of the budget
    y = {i: model.add_var(f"y[{i}]", var_type=BINARY) for i in technologies}  # 1 if chosen
    v = model.add_var("v", lb=-INF)  # the guaranteed gain

    model += xsum(x[i] for i in technologies) == 1, "budget"
    model += xsum(y[i] for i in technologies) <= given.max_technologies, "count"
    for i in given.payback_cap:
        model += given.payback[i] * y[i] <= given.payback_cap[i], f"payback[{i}]"
    for i in technologies:
        model += x[i] <= given.share_cap[i] * y[i], f"share[{i}]"
    for name, gain in given.gains:  # the paper has one such row; Young's rule has one for each scenario
        model += v <= xsum(gain[i] * x[i] for i in technologies), name

    # The rest is ours.
    if limits.min_share:
        for i in technologies:
            model += x[i] >= limits.min_share * y[i], f"least[{i}]"
    for rule in limits.rules:
        total = xsum(weight * (x[i] if rule.on == "shares" else y[i]) for i, weight in rule.weights.items())
        if rule.at_least is not None:
            model += total >= rule.at_least, f"{rule.name} (at least)"
        if rule.at_most is not None:
            model += total <= rule.at_most, f"{rule.name} (at most)"
    if strategy.uncertainty_budget is not None:  # each fall that counts is a common part t and an own part q
        t, q = model.add_var("t"), {i: model.add_var(f"q[{i}]") for i in technologies}
        for i in technologies:
            model += t + q[i] >= (given.mid[i] - given.low[i]) * x[i], f"fall[{i}]"
        lost = given.uncertainty_budget * t + xsum(q.values())
        model += v <= xsum(given.mid[i] * x[i] for i in technologies) - lost, "uncertainty budget"

    built = Program(model, x, y, v, given.problem)
    on_return, on_gain = built._weights()  # beta and 1 - beta, unless the strategy is scaled
    model.objective = on_return * xsum(given.sir[i] * x[i] for i in technologies) + on_gain * v
    return built


class Given:
    """The numbers in the rows of `program`, as dicts by technology."""

    def __init__(self, problem: Problem) -> None:
        self.problem, self.technologies, self.max_technologies = problem, problem.names, problem.most
        strategy = problem.strategy
        self.sir = self._by_technology(problem.sir)
        caps = np.minimum(problem.share_cap, problem.market_cap)
        fractions = (caps * _DENOMINATOR).round() / _DENOMINATOR
        caps = np.where(np.abs(fractions - caps) < DUST / 3, fractions, caps)  # 0.3333333333 means a third
        self.share_cap = self._by_technology(np.where(caps > DUST, caps, 0.0))
        # A row cannot hold infinity, so a device that never pays back is given a time well past its cap.
        self.payback = self._by_technology(np.minimum(problem.payback, 1000 * (problem.payback_cap + 1)))
        self.payback_cap = {} if problem.limits.max_payback is None else self._by_technology(problem.payback_cap)
        self.low = self._by_technology(problem.gain_low)
        self.mid = self._by_technology((problem.gain_low + problem.gain_high) / 2)
        self.uncertainty_budget = min(strategy.uncertainty_budget or 0, len(self.technologies))
        self.gains = []
        if problem.one_gain_row:
            self.gains.append(("gain", self._by_technology(problem.gain)))
        if strategy.scenarios is not None:
            for scenario, gains in zip(strategy.scenarios.index, problem.scenarios, strict=True):
                self.gains.append((f"scenario[{scenario}]", self._by_technology(gains)))

    def _by_technology(self, values: np.ndarray) -> dict[Any, float]:
        return dict(zip(self.technologies, values.tolist(), strict=True))


class Program:
    """What `program` returns: a python-mip `model`, its shares `x` and choices `y` by technology, and its gain `v`.

    A technology can be chosen and get nothing, unless the limits have a `min_share`. So without one, write "fund it" as
    a row on `x`, and not as `y == 1`.
    """

    def __init__(
        self, model: mip.Model, x: dict[Any, mip.Var], y: dict[Any, mip.Var], v: mip.Var, problem: Problem
    ) -> None:
        self.model, self.x, self.y, self.v = model, x, y, v
        self._problem, self._built_rows = problem, model.num_rows

    def solve(self) -> Portfolio:
        """Solve the model as it now stands, scaled and checked. Ties are broken on the other objective.

        If no portfolio meets the rows, `InfeasibleError` names a smallest set that conflict, your own among them.
        """
        shares = optimum(self, self._tiebreak(self._problem.strategy.return_weight))
        return valued(self._problem, self._required(shares))

    def _tiebreak(self, on_return: float) -> mip.LinExpr:
        return total(np.ones(1), {"v": self.v}) if on_return else total(self._problem.sir, self.x)

    def _required(self, shares: np.ndarray | None) -> np.ndarray:
        from ._infeasible import diagnosis  # it builds programs of its own

        if shares is None:
            raise diagnosis(self._problem, self)
        return shares

    def _weights(self) -> tuple[float, float]:
        return self._problem.weights(lambda on_return, on_gain: self._required(self._best(on_return, on_gain)))

    def _best(self, on_return: float, on_gain: float) -> np.ndarray | None:
        """Change the objective to these weights on return and gain, and find its optimum."""
        self.model.objective = on_return * total(self._problem.sir, self.x) + on_gain * self.v
        return optimum(self, self._tiebreak(on_return))

    def __repr__(self) -> str:
        return f"Program: {len(self.x)} technologies, {self.model.num_cols} variables, {self.model.num_rows} rows"

    def _repr_html_(self) -> str:
        """The rows by kind, since a row for each technology would fill the page."""
        kinds: dict[str, list[mip.Constr]] = {}
        for row in self.model.constrs:
            kinds.setdefault(row.name.partition("[")[0], []).append(row)
        listed = [(rows[0].name, len(rows), _written(rows[0].expr)) for rows in kinds.values()]
        table = pd.DataFrame(listed, columns=["row", "rows like it", "reads"])
        return f"<p>Maximise {_text.escape(_written(self.model.objective))}</p>{_text.table_html(table)}"


def _written(expression: mip.LinExpr, most: int = 4) -> str:
    """A row or an objective as text, rounded and cut short."""
    terms = []
    for variable, size in expression.expr.items():
        factor = "" if abs(size) == 1 else f"{_text.rounded(abs(size))} "
        terms.append(f"{'+' if size >= 0 else '−'} {factor}{variable.name}")
    if len(terms) > most:
        terms = [*terms[: most - 1], "…", terms[-1]]
    text = " ".join(terms).removeprefix("+ ") or "0"
    if not expression.sense:
        return text
    sign = {"<": "≤", ">": "≥", "=": "="}[expression.sense]
    return f"{text} {sign} {_text.rounded(-expression.const)}"


def total(weights: np.ndarray, variables: dict[Any, mip.Var]) -> mip.LinExpr:
    """`sum_i weights_i variables_i`, for an array in the order of a problem's names."""
    from mip import LinExpr

    return LinExpr(list(variables.values()), weights.tolist())


def optimum(built: Program, tiebreak: mip.LinExpr | None = None) -> np.ndarray | None:
    """The best shares for the model's own objective, or None if no portfolio meets its rows."""
    found = solver.optimize(built.model, tiebreak=tiebreak)
    if found.status == "unbounded":
        raise SolverError("The objective has no limit. Does each variable that you added have one?", status="unbounded")
    return shares_in(found, built) if found.status == "optimal" else None


def shares_in(found: solver.Solution, built: Program) -> np.ndarray:
    """The shares of a solution, without the solver's dust."""
    x = found.x[[variable.idx for variable in built.x.values()]]
    typed = x.round(11)  # 0.25, where the solver says 0.24999999999999994
    return np.where(x > DUST, np.where(np.abs(x - typed) < 1e-14, typed, x), 0.0)
