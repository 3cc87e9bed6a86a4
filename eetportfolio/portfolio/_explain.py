"""Why each technology is in or out, which rules and scenarios bind, and what each costs."""

from dataclasses import replace
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd

from .. import solver
from .._common import _checks, _text
from ._optimum import Optimiser
from ._problem import prepare, scores
from ._program import total
from ._settings import Limits, Strategy
from ._shortcuts import DUST, rank

_ROUNDING = 1e-9  # of a value's own size


def explain(
    candidates: pd.DataFrame, strategy: Strategy, limits: Limits, *, about: str = "technologies"
) -> pd.DataFrame:
    """Why each technology is in or out: its `share`, `sir` and `gain` (as in `solve`, if it had the whole budget),
    `rank` on the weighted objective, and a `reason`, which names any rule or scenario that moves it.

    With `about="rules"`, a row for the least share, each rule, each scenario and the budget of uncertainty:

        kind     which of those it is
        value    what the portfolio gives, between the bounds `at_least` and `at_most`; for a scenario, its gain
        binds    whether it holds the portfolio back: it is met exactly, or it has a cost
        price    the objective's rise for each unit by which it is loosened, with the selection held fixed (its dual)
        cost     the objective's rise if it alone is dropped, and the selection may change

    A price holds for small changes only, and a rule on the selection has none. Costs need not add up.

    >>> from eetportfolio import datasets, portfolio, study
    >>> case = datasets.load_case()
    >>> explain(study.candidates(case, "ghg"), Strategy(1, 0), study.limits(case, "ghg")).at["TFL", "reason"]
    'In: ranks 1 and fills its 50% share cap'
    >>> limits = Limits(5, 0.5, None, rules=[portfolio.Rule("lights", {"TFL": 1}, at_most=0.4)])
    >>> explain(study.candidates(case), Strategy(1, 0), limits, about="rules")[["binds", "price", "cost"]].round(2)
            binds  price  cost
    name
    lights   True  27.62  2.76
    """
    _checks.one_of(about, ("technologies", "rules"), "about")
    solved = _Solved(Optimiser(prepare(candidates, strategy, limits)))
    return _technologies(solved) if about == "technologies" else _rules(solved)


class _Solved:
    """A solved problem, and how its answer changes when a rule or a scenario is dropped."""

    def __init__(self, optimiser: Optimiser) -> None:
        self.optimiser, self.problem, self.weights = optimiser, optimiser.problem, optimiser.weights
        self.shares = optimiser.best(*self.weights)
        self.gain = self.problem.gain_of(self.shares)
        self._terms = self.weights[0] * self.problem.sir @ self.shares, self.weights[1] * self.gain

    def without(self, strategy: Strategy, limits: Limits) -> tuple[float, np.ndarray]:
        """How much more the objective reaches in a looser problem, under the same weights, and with what shares."""
        looser = prepare(self.problem.candidates, strategy, limits)
        shares = Optimiser(looser).best(*self.weights)
        rise = self.weights[0] * looser.sir @ shares + self.weights[1] * looser.gain_of(shares) - sum(self._terms)
        return (float(rise), shares) if rise > _ROUNDING * np.abs(self._terms).sum() else (0.0, self.shares)

    @cached_property
    def without_rule(self) -> dict[str, tuple[float, np.ndarray]]:
        limits, found = self.problem.limits, {}
        for rule in limits.rules:
            others = [other for other in limits.rules if other is not rule]
            found[rule.name] = self.without(self.problem.strategy, replace(limits, rules=others))
        return found

    @cached_property
    def worst(self) -> np.ndarray:
        """For each scenario, whether it is one that sets the gain."""
        scenarios = self.problem.scenarios
        return scenarios @ self.shares <= self.gain + _ROUNDING * (np.abs(scenarios) @ self.shares)

    def without_scenarios(self, dropped: np.ndarray) -> float:
        """The cost of some scenarios. With no row left, the gain would have no limit, so that has no cost to give."""
        strategy = self.problem.strategy
        assert strategy.scenarios is not None
        if dropped.all() and strategy.uncertainty_budget is None:
            return np.nan
        left = None if dropped.all() else strategy.scenarios[~dropped]
        return self.without(replace(strategy, scenarios=left), self.problem.limits)[0]


def _technologies(solved: _Solved) -> pd.DataFrame:
    problem = solved.problem
    gain = problem.gain
    if not problem.one_gain_row:
        gain = problem.scenarios.min(axis=0, initial=np.inf)
        if (budget := problem.strategy.uncertainty_budget) is not None:
            fall = (problem.gain_high - problem.gain_low) / 2
            gain = np.minimum(gain, problem.gain_low + fall * (1 - min(budget, 1)))
    ranks = np.argsort(rank(*scores(problem.sir, gain, solved.weights))) + 1
    last, eligible = ranks[solved.shares > 0].max(), problem.eligible
    reasons = []
    for i, place in enumerate(ranks):
        reason = _reason(solved, i, place, passed_over=place < last) if eligible[i] else _too_slow(solved, i)
        reasons.append(f"{reason}; its gain is negative" if gain[i] < 0 else reason)
    parts = {"share": solved.shares, "sir": problem.sir, "gain": gain, "rank": ranks, "reason": np.array(reasons)}
    return pd.DataFrame({name: problem.restore(part) for name, part in parts.items()}, problem.labels)


def _too_slow(solved: _Solved, i: int) -> str:
    years = solved.problem.payback[i]
    slow = "never pays back" if np.isinf(years) else f"pays back in {years:.3g} years"
    return f"Out: {slow}, and the cap is {solved.problem.payback_cap[i]:.3g}"


def _reason(solved: _Solved, i: int, place: int, *, passed_over: bool) -> str:
    problem, share, cap = solved.problem, solved.shares[i], solved.problem.caps[i]
    if cap == 0:
        small = min(problem.share_cap[i], problem.market_cap[i]) > DUST
        return f"Out: its share or market cap is {'below the least share' if small else 'zero'}"
    moves = []
    for name, (cost, shares) in solved.without_rule.items():
        if abs(shares[i] - share) > 1e-7:
            instead = _text.percent(shares[i]) if shares[i] else "nothing"
            moves.append(f"without the rule {name!r}, which costs {_text.rounded(cost)}, it would get {instead}")
    ruled, hedged = "; ".join(moves), _hedge(solved)
    if share == 0:
        if ruled:
            return f"Out: ranks {place}; {ruled}"
        if hedged:
            return f"Out: ranks {place} alone, and others do more for the mix {hedged}"
        if passed_over and problem.has_rules:
            return f"Out: ranks {place}, but others fit the limits and rules better"
        if passed_over:
            return f"Out: ranks {place}, but its cap is too small to earn one of the {problem.most} places"
        return f"Out: ranks {place}, and better ones take the whole budget"
    if share >= cap - DUST and problem.market_cap[i] < problem.share_cap[i]:
        held = "takes its whole market"
    elif share >= cap - DUST:
        held = f"fills its {_text.percent(cap)} share cap"
    elif share <= problem.limits.min_share + DUST:
        held = f"gets the least share, {_text.percent(share)}"
    elif hedged:
        held = f"its {_text.percent(share)} balances the mix {hedged}"
    else:
        held = f"gets {_text.percent(share)}" if problem.has_rules else "takes what is left"
    return f"In: ranks {place} and {held}; {ruled}" if ruled else f"In: ranks {place} and {held}"


def _hedge(solved: _Solved) -> str:
    """What the mix is hedged against, or "" if the gain is a plain sum or has no weight."""
    strategy = solved.problem.strategy
    if solved.problem.one_gain_row or not solved.weights[1]:
        return ""
    if strategy.scenarios is not None and solved.worst.any():
        return f"in the worst case ({_checks.listing(strategy.scenarios.index[solved.worst], 4)})"
    return f"when {strategy.uncertainty_budget:g} of the gains may fall"


def _rules(solved: _Solved) -> pd.DataFrame:
    problem, x = solved.problem, solved.shares
    strategy, limits, rows = problem.strategy, problem.limits, []
    duals, t = _duals(solved) if problem.has_rules or not problem.one_gain_row else ([], 0.0)

    def add(
        name: Any, kind: str, value: float, bounds: tuple[Any, Any], exact: bool, price: float, cost: float
    ) -> None:
        rows.append((name, kind, value, *bounds, bool(exact or cost > 0), price, cost))

    if limits.min_share:
        smallest, cost = x[x > 0].min(), np.nan  # some rules would lose their meaning without it
        if not any(rule.needs_min_share for rule in limits.rules):
            cost = solved.without(strategy, replace(limits, min_share=0))[0]
        by_technology = np.array([dual for name, dual in duals if name.startswith("least[")][: len(x)])
        exact, price = smallest <= limits.min_share + DUST, by_technology[x > 0].sum()
        add("min_share", "least share", smallest, (limits.min_share, None), exact, price, cost)
    for rule, weights in zip(limits.rules, problem.rule_weights, strict=True):
        bounds, cost = (rule.at_least, rule.at_most), solved.without_rule[rule.name][0]
        if rule.on == "selection":
            add(rule.name, "rule on the selection", weights @ (x > 0), bounds, False, np.nan, cost)
            continue
        exact = any(abs(weights @ x - end) <= _ROUNDING * np.abs(weights) @ x for end in bounds if end is not None)
        price = sum(dual for name, dual in duals if name in (f"{rule.name} (at least)", f"{rule.name} (at most)"))
        add(rule.name, "rule on shares", weights @ x, bounds, exact, price, cost)
    if strategy.scenarios is not None:
        prices = [dual for name, dual in duals if name.startswith("scenario[")]
        # A scenario that is not the worst can still have a cost, by ruling out another selection. Mostly none does.
        others_matter = not solved.worst.all() and solved.without_scenarios(~solved.worst) > 0
        for s, name in enumerate(strategy.scenarios.index):
            matters = solved.worst[s] or others_matter
            cost = solved.without_scenarios(np.arange(len(solved.worst)) == s) if matters else 0.0
            add(name, "scenario", problem.scenarios[s] @ x, (solved.gain, None), solved.worst[s], prices[s], cost)
    if (budget := strategy.uncertainty_budget) is not None:
        value, cost = problem.budgeted_gain(x), solved.without(replace(strategy, uncertainty_budget=0), limits)[0]
        exact = value <= solved.gain + _ROUNDING * abs(value)
        price = dict(duals)["uncertainty budget"] * t if budget <= len(x) else 0.0
        add("uncertainty_budget", "budget of uncertainty", value, (solved.gain, None), exact, price, cost)
    table = pd.DataFrame(rows, columns=["name", "kind", "value", "at_least", "at_most", "binds", "price", "cost"])
    numbers = dict.fromkeys(["value", "at_least", "at_most", "price", "cost"], float)
    return table.astype(numbers | {"binds": bool}).set_index("name")


def _duals(solved: _Solved) -> tuple[list[tuple[str, float]], float]:
    """Each row's name and the size of its dual, with the selection fixed; and `t`, the last fall that counts."""
    built = solved.optimiser.new_program()
    for y, share in zip(built.y.values(), solved.shares, strict=True):
        y.lb = y.ub = int(share > 0)
    built.model.objective = solved.weights[0] * total(solved.problem.sir, built.x) + solved.weights[1] * built.v
    found = solver.optimize(built.model)
    t = 0.0 if solved.problem.strategy.uncertainty_budget is None else found.x[built.v.idx + 1]
    return [(row.name, abs(float(found.duals[row.idx]))) for row in built.model.constrs], float(t)
