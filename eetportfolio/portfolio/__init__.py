"""The paper's model (3): which technologies get what share of the budget."""

from ._choose import choose
from ._fill import DUST, clean, fill, never_crowded
from ._optimum import best, best_many
from ._problem import COLUMNS, Problem, prepare
from ._rule import Rule, checked_rules
from ._settings import SOLUTIONS, Limits, Pessimism, Strategy, checked_min_share, limit, solution_name
from ._solve import Portfolio, budget_shares, evaluate, explain, solve, spread_over

__all__ = ["SOLUTIONS", "Limits", "Pessimism", "Portfolio", "Rule", "Strategy", "evaluate", "explain", "solve"]
