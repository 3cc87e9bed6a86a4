"""The ways in: a python-mip model, or a matrix."""

from __future__ import annotations

from dataclasses import replace
from typing import TYPE_CHECKING, Any

import numpy as np

from .._common import _checks
from ..errors import InputError
from . import _search
from ._program import Program, Solution
from ._settings import Clock

if TYPE_CHECKING:
    import mip

_INFINITE = 1e27  # CBC stores no bound as its largest float, and takes any beyond this for none


def new_model(name: str = "") -> mip.Model:
    """An empty python-mip model that maximises and keeps no log. It runs on CBC, or on HiGHS where CBC cannot load.

    >>> new_model("subsidies").sense
    'MAX'
    """
    import mip

    model = mip.Model(name, sense=mip.MAXIMIZE, solver_name=mip.CBC)
    model.verbose = 0
    return model


def optimize(model: mip.Model, *, tiebreak: mip.LinExpr | mip.Var | None = None) -> Solution:
    """Solve a python-mip model, in any units, and check the answer. The model is left as it was.

    A linear optimum is accepted only if it meets every row, and its duals `y` close the duality gap: `c x = y b`, with
    the bounds counted among the rows. Among equally good solutions, the one with the highest `tiebreak` is given.

    >>> model = new_model()
    >>> x, y = model.add_var(ub=2), model.add_var()
    >>> budget = model.add_constr(x + y <= 4)
    >>> model.objective = 3 * x + 2 * y
    >>> found = optimize(model)
    >>> found.value, found.x.tolist(), float(found.duals[budget.idx])
    (10.0, [2.0, 2.0], 2.0)
    """
    import mip

    _checks.kind(model, mip.Model, "model", "a python-mip Model")
    return solve_model(model, read(model), _coefficients(tiebreak, model))


def solve_model(model: mip.Model, program: Program, tiebreak: np.ndarray | None = None) -> Solution:
    """Solve what was read from `model`, and give the answer in the model's own sense."""
    sign = 1.0 if model.sense == "MAX" else -1.0
    constant = _checks.number(model.objective_const, "The objective's constant")
    found = _solved(replace(program, cost=sign * program.cost), tiebreak)
    return replace(found, value=sign * found.value + constant, duals=sign * found.duals + 0.0)


def maximize(
    objective: Any,
    matrix: Any,
    senses: list[str],
    rhs: Any,
    *,
    lower: Any = 0.0,
    upper: Any = np.inf,
    binary: Any = False,
) -> Solution:
    """`optimize` for arrays: maximise `objective @ x` subject to `matrix @ x (senses) rhs`, with "<=", ">=" or "="."""
    c, b = _checks.finite(objective, "objective"), _checks.finite(rhs, "right-hand side")
    a = _checks.finite(matrix, "matrix").reshape(len(b), len(c))
    lower, upper = np.full(c.shape, lower, float), np.full(c.shape, upper, float)
    if np.isnan(lower).any() or np.isnan(upper).any():
        raise InputError("bounds: nan is not a number.")
    integer = np.full(c.shape, binary, bool)
    upper[integer] = np.minimum(upper[integer], 1)
    rows, columns = a.nonzero()
    return _solved(Program(c, rows, columns, a[rows, columns], *_ends(senses, b), lower, upper, integer), None)


def _solved(program: Program, tiebreak: np.ndarray | None) -> Solution:
    if not program.width:  # a solver needs a variable
        nothing, no = np.zeros(1), np.zeros(1, bool)
        found = _solved(replace(program, cost=nothing, lower=nothing, upper=nothing, integer=no), None)
        return replace(found, x=np.empty(0))
    found = _search.solve(program, tiebreak, Clock())
    return replace(found, x=found.x + 0.0)  # adding zero turns -0.0 into 0.0


def _ends(senses: list[str], rhs: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    kinds = np.array([sense[0] for sense in senses], dtype=str)
    return np.where(kinds == "<", -np.inf, rhs), np.where(kinds == ">", np.inf, rhs)


def read(model: mip.Model) -> Program:
    """A model as arrays, with its objective's coefficients as they stand. Refuses what a solver would drop unsaid."""
    _refuse_what_cannot_be_read(model)
    rows, columns, values, senses, rhs = [], [], [], [], []
    for constraint in model.constrs:
        try:
            row = constraint.expr
        except ValueError:  # CBC stores a row whose right-hand side is NaN or infinite as one with no sense
            row = None
        if row is None or not abs(row.const) < _INFINITE:
            raise InputError(f"Row {constraint.name!r}: its right-hand side is not a finite number.")
        rows += [constraint.idx] * len(row.expr)
        columns += [variable.idx for variable in row.expr]
        values += row.expr.values()
        senses.append(row.sense)
        rhs.append(-row.const)
    i, j, a = np.array(rows, int), np.array(columns, int), np.array(values, float)
    for k in np.flatnonzero(~np.isfinite(a)):
        row_name, name = model.constrs[rows[k]].name, model.vars[columns[k]].name
        raise InputError(f"Row {row_name!r}: the coefficient of {name!r} is {a[k]}, which is not a finite number.")
    table = np.array([(each.obj, each.lb, each.ub, each.var_type != "C") for each in model.vars], float)
    cost, lower, upper, integer = table.reshape(-1, 4).T
    for k in np.flatnonzero(~np.isfinite(cost)):
        raise InputError(f"The objective: the coefficient of {model.vars[k].name!r} is not a finite number.")
    for k in np.flatnonzero(~((lower < _INFINITE) & (upper > -_INFINITE))):
        raise InputError(f"Variable {model.vars[k].name!r}: no number lies from {lower[k]:g} to {upper[k]:g}.")
    lower, upper = np.where(lower > -_INFINITE, lower, -np.inf), np.where(upper < _INFINITE, upper, np.inf)
    used = a != 0
    return Program(cost, i[used], j[used], a[used], *_ends(senses, np.array(rhs, float)), lower, upper, integer > 0)


def _refuse_what_cannot_be_read(model: mip.Model) -> None:
    import mip

    on_cbc = type(model.solver).__name__ == "SolverCbc"
    if model.lazy_constrs_generator or (on_cbc and mip.cbc.cbclib.Cbc_numberSOS(model.solver._model)):
        raise InputError("Special ordered sets and lazy rows cannot be read from a model. Write them as ordinary rows.")


def _coefficients(tiebreak: mip.LinExpr | mip.Var | None, model: mip.Model) -> np.ndarray | None:
    import mip

    if tiebreak is None:
        return None
    _checks.kind(tiebreak, mip.LinExpr | mip.Var, "tiebreak", "a linear expression of the model's variables")
    coefficients = np.zeros(model.num_cols)
    for variable, value in mip.xsum([tiebreak]).expr.items():
        if variable.model is not model or variable.idx < 0:
            raise InputError("tiebreak holds a variable that is not in this model.", setting="tiebreak")
        coefficients[variable.idx] = value
    return _checks.finite(coefficients, "tiebreak") if coefficients.any() else None
