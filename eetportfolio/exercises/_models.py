"""Solving a model that was handed in as an answer."""

import sys
from dataclasses import dataclass, field
from typing import Any

from .. import solver
from ..portfolio import Portfolio


@dataclass(frozen=True)
class Solved:
    """A model's `status`, its objective `value`, its variables `x` and its rows' `duals`, both by name.

    A `portfolio.Program` also gives its `portfolio`.
    """

    status: str
    value: float | None = None
    x: dict[str, float] = field(default_factory=dict)
    duals: dict[str, float] = field(default_factory=dict)
    portfolio: Portfolio | None = None


def is_model(answer: Any) -> bool:
    """Whether an answer is a `mip.Model`, or a `portfolio.Program`, which holds one."""
    mip = sys.modules.get("mip")  # whoever has built a model has imported it
    return mip is not None and isinstance(getattr(answer, "model", answer), mip.Model) and not _is_part(answer)


def _is_part(answer: Any) -> bool:
    """A variable, a row and an expression each have a `model` too."""
    mip = sys.modules["mip"]
    return isinstance(answer, mip.Var | mip.Constr | mip.LinExpr)


def solve(answer: Any) -> Solved:
    """Solve a model afresh, and leave it as it was."""
    model = getattr(answer, "model", answer)
    solution = solver.optimize(model)
    if solution.status != "optimal":
        return Solved(solution.status)
    return Solved(
        solution.status,
        solution.value,
        x={variable.name: float(solution.x[variable.idx]) for variable in model.vars},
        duals={row.name: float(solution.duals[row.idx]) for row in model.constrs},
        portfolio=None if model is answer else answer.solve(),
    )
