"""The paper's model (3): which technologies get what share of the budget. Read it with `program??`."""

from ._explain import explain
from ._optimum import Optimiser
from ._problem import COLUMNS, Problem, prepare, scores
from ._program import Program, optimum, program, shares_in, total
from ._result import Portfolio, budget_shares, spread_over
from ._rule import Rule, checked_rules
from ._settings import SOLUTIONS, Limits, Pessimism, Strategy, checked_min_share, limit, solution_name
from ._shortcuts import DUST, clean, fill, never_crowded
from ._solve import evaluate, solve

__all__ = [
    "SOLUTIONS",
    "Limits",
    "Pessimism",
    "Portfolio",
    "Program",
    "Rule",
    "Strategy",
    "evaluate",
    "explain",
    "program",
    "solve",
]
