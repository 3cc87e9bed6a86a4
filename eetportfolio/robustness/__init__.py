"""How sure a recommendation is: across strategies, across the intervals, and in the worst case."""

from ._frequency import Draws, Regret, acceptability, indices
from ._regret import RegretPortfolio, max_regret, minimax_regret
from ._simulate import simulate

__all__ = ["RegretPortfolio", "acceptability", "indices", "max_regret", "minimax_regret", "simulate"]
