"""From a case to the model's coefficients and limits, and on to the paper's 14 solutions."""

from ..lca import saving_band
from ._candidates import candidates, scaled, scenarios, sir, values_at
from ._gains import FORMULATIONS, GAINS, Formulation, formulation_of, formulations, lacks
from ._limits import caveats, devices, limits, limits_for, market, model, payback_cap
from ._money import annuity, bills, extra_cost, peak_kw, peak_name, supply_costs, support
from ._solve import solve, solve_all, solve_feasible, solve_outcomes
from ._spending import account_lacks, dollars, effects_per_usd

__all__ = [
    "candidates",
    "caveats",
    "devices",
    "formulations",
    "limits",
    "scenarios",
    "sir",
    "solve",
    "solve_all",
    "support",
]
