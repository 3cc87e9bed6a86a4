"""Random open models, and their optimum worked out without the package: by SciPy's `milp`, and by enumeration."""

import itertools

import numpy as np
import pandas as pd
from scipy.optimize import Bounds, LinearConstraint, linprog

from eetportfolio.portfolio import Limits, Rule, Strategy

from ..oracles import exact_milp, objectives, random_candidates

ADDITIONS = ("min_share", "share rules", "selection rules", "scenarios", "budget")
COMBINATIONS = [set(chosen) for size in range(6) for chosen in itertools.combinations(ADDITIONS, size)]


def random_model(rng, additions, n=6, scenarios=4, beta=None):
    """Candidates, a strategy and limits. The limits have no width, so that the oracles can read them as they are."""
    table = random_candidates(rng, n)
    names, rules = table.index, []
    if "share rules" in additions:
        rules.append(Rule("jobs", pd.Series(rng.uniform(0, 2, n), names), at_least=rng.uniform(0.7, 1.2)))
        group = dict.fromkeys(rng.choice(names, n // 2, replace=False).tolist(), 1)
        rules.append(Rule("group", group, at_least=0.1 if rng.random() < 0.3 else None, at_most=rng.uniform(0.2, 0.7)))
    if "selection rules" in additions:
        a, b, c, d = rng.choice(names, 4, replace=False).tolist()
        rules.append(Rule("either", {a: 1, b: 1}, at_most=1, on="selection"))
        if "min_share" in additions:
            rules.append(Rule("needs", {c: 1, d: -1}, at_most=0, on="selection"))
    strategy = Strategy(
        rng.choice([0, 1, rng.random(), rng.random()]) if beta is None else beta,
        rng.random(),
        scenarios=pd.DataFrame(rng.normal(3, 4, (scenarios, n)), columns=names) if "scenarios" in additions else None,
        uncertainty_budget=rng.choice([1, 2, rng.uniform(0, 3)]) if "budget" in additions else None,
    )
    caps = pd.Series(rng.uniform(0.25, 0.7, n), names)
    least = rng.uniform(0.05, 0.2) if "min_share" in additions else 0
    return table, strategy, Limits(int(rng.integers(3, 5)), caps, 2.8, min_share=least, rules=rules)


def weights(rule, names):
    return rule.weights.reindex(names, fill_value=0.0).to_numpy()


def ends(rule):
    return -np.inf if rule.at_least is None else rule.at_least, np.inf if rule.at_most is None else rule.at_most


def gain_rows(table, strategy):
    """Every row that `v` must be under. A budget of uncertainty is written out: a row for each way to use it up."""
    rows = [] if strategy.scenarios is None else list(strategy.scenarios[table.index].to_numpy())
    if (budget := strategy.uncertainty_budget) is not None:
        low, mid = objectives(table, 1)[1], objectives(table, 0.5)[1]
        falls = np.clip(budget - np.arange(min(len(table), int(np.ceil(budget)))), 0, 1)
        for chosen in map(list, itertools.permutations(range(len(table)), len(falls))):
            rows.append(mid.copy())
            rows[-1][chosen] -= falls * (mid - low)[chosen]
    return np.array(rows or [objectives(table, strategy.pessimism)[1]])


def keeps_to(x, table, limits, slack=1e-9):
    held, fine = x > 0, abs(x.sum() - 1) < slack and (x >= 0).all()
    for rule in limits.rules:
        value = weights(rule, table.index) @ (x if rule.on == "shares" else held)
        fine = fine and ends(rule)[0] - slack <= value <= ends(rule)[1] + slack
    within = (x <= np.asarray(limits.max_share.low) + slack).all() and (x[held] >= limits.min_share - slack).all()
    quick = limits.max_payback is None or (table.payback[held] <= limits.max_payback.low).all()
    return bool(fine and within and quick and held.sum() <= limits.max_technologies.low)


def selections(table, limits):
    """The bounds on the shares for each set that the count, the payback cap and the rules on the selection allow."""
    n, caps = len(table), np.broadcast_to(limits.max_share.low, len(table))
    quick = range(n) if limits.max_payback is None else np.flatnonzero(table.payback <= limits.max_payback.low)
    on_selection = [(weights(rule, table.index), *ends(rule)) for rule in limits.rules if rule.on == "selection"]
    for size in range(1, int(limits.max_technologies.low) + 1):
        for chosen in itertools.combinations(quick, size):
            y = np.isin(np.arange(n), chosen)
            if caps @ y >= 1 - 1e-12 and all(low <= w @ y <= high for w, low, high in on_selection):
                yield list(zip(limits.min_share * y, caps * y, strict=True))


def share_rows(table, limits):
    """The rules on shares as `matrix @ x <= rhs`."""
    rows = [np.zeros(len(table) + 1)]
    for rule in limits.rules:
        for sign, end in zip((-1, 1), ends(rule), strict=True):
            if rule.on == "shares" and np.isfinite(end):
                rows.append(sign * np.append(weights(rule, table.index), end))
    return np.array(rows)[:, :-1], np.array(rows)[:, -1]


def by_enumeration(table, strategy, limits, floor=None):
    """The best objective, by one linear program for each set; None if no set has a portfolio."""
    n, beta, gains = len(table), strategy.return_weight, gain_rows(table, strategy)
    matrix, rhs = share_rows(table, limits)
    cost = -np.append(beta * objectives(table, strategy.pessimism)[0], 1 - beta)
    upper = np.block([[-gains, np.ones((len(gains), 1))], [matrix, np.zeros((len(rhs), 1))]])
    found = [
        linprog(cost, upper, np.append(np.zeros(len(gains)), rhs), [[1] * n + [0]], [1], [*bounds, (floor, None)])
        for bounds in selections(table, limits)
    ]
    return max((-each.fun for each in found if each.status == 0), default=None)


def by_milp(table, strategy, limits):
    """The best objective over (x, y, v), or None."""
    n, beta, gains = len(table), strategy.return_weight, gain_rows(table, strategy)
    one, none, caps = np.eye(n), np.zeros((n, 1)), np.broadcast_to(limits.max_share.low, n)
    rows = [
        LinearConstraint(np.r_[np.ones(n), np.zeros(n + 1)], 1, 1),
        LinearConstraint(np.r_[np.zeros(n), np.ones(n), 0], ub=limits.max_technologies.low),
        LinearConstraint(np.hstack([one, -one * caps, none]), ub=0),
        LinearConstraint(np.hstack([one, -one * limits.min_share, none]), lb=0),
        LinearConstraint(np.hstack([0 * one, one * table.payback.to_numpy(), none]), ub=limits.max_payback.low),
        LinearConstraint(np.hstack([-gains, 0 * gains, np.ones((len(gains), 1))]), ub=0),
    ]
    for rule in limits.rules:
        w = weights(rule, table.index)
        rows.append(LinearConstraint(np.r_[w, 0 * w, 0] if rule.on == "shares" else np.r_[0 * w, w, 0], *ends(rule)))
    found = exact_milp(
        -np.r_[beta * objectives(table, strategy.pessimism)[0], np.zeros(n), 1 - beta],
        constraints=rows,
        integrality=np.r_[np.zeros(n), np.ones(n), 0],
        bounds=Bounds(np.r_[np.zeros(2 * n), -np.inf], np.r_[np.ones(2 * n), np.inf]),
    )
    return -found.fun if found.status == 0 else None


def value(result, strategy):
    return strategy.return_weight * result.sir_at + (1 - strategy.return_weight) * result.gain
