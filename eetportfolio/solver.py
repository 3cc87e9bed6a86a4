"""The one place that runs python-mip, with its traps closed: scale, gaps, values that are not finite, and noise."""

import ctypes
import os
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from functools import cache
from typing import Any

import numpy as np

from ._common import _checks
from .errors import InputError, SolverError

__all__ = ["quiet"]

_LOCK = threading.RLock()
_MAX_SECONDS = 600

# CBC's tolerances are absolute: it drops a branch that gains under 1e-5. With the largest objective coefficient at
# this size, that is one part in 1e11.
_OBJECTIVE_SIZE = 1e6


@cache
def _c_runtimes() -> list[ctypes.CDLL]:
    found = []
    for name in ("ucrtbase", "msvcrt") if sys.platform == "win32" else (None,):
        with suppress(OSError):
            found.append(ctypes.CDLL(name))
    return found


def _flush() -> None:
    for runtime in _c_runtimes():
        runtime.fflush(None)


@contextmanager
def quiet() -> Iterator[None]:
    """Silence what CBC prints from C, which `model.verbose = 0` does not reach. Wrap `model.optimize()` in it.

    It points the process's standard output at the null device, so other threads' output is hidden meanwhile.

    >>> import mip
    >>> model = mip.Model(sense=mip.MAXIMIZE, solver_name="CBC")
    >>> x = model.add_var(ub=2, obj=3)
    >>> with quiet():
    ...     status = model.optimize()
    >>> model.objective_value
    6.0
    """
    with _LOCK:
        _flush()
        try:
            saved = os.dup(1)
        except OSError:  # a process with no standard output is quiet already
            saved = None
        if saved is None:
            yield
            return
        null = os.open(os.devnull, os.O_WRONLY)
        try:
            os.dup2(null, 1)
            yield
        finally:
            _flush()
            os.dup2(saved, 1)
            os.close(saved)
            os.close(null)


@dataclass(frozen=True, eq=False)
class Solution:
    """`status` is optimal, infeasible or unbounded. `x` and `duals` (one a row, for an LP) are empty unless optimal."""

    status: str
    x: np.ndarray
    duals: np.ndarray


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
    """Maximise `objective @ x` subject to `matrix @ x (senses) rhs`, with senses "<=", ">=" or "=".

    Rows and objective are scaled here. The caller keeps the variables of similar size.
    """
    c, b = _checks.finite(objective, "objective"), _checks.finite(rhs, "right-hand side")
    a = _checks.finite(matrix, "matrix").reshape(len(b), len(c))
    lower, upper, binary = (np.broadcast_to(each, c.shape) for each in (lower, upper, binary))
    if np.isnan(lower).any() or np.isnan(upper).any():
        raise InputError("bounds: nan is not a number.")
    row_size = magnitude(a, axis=1)
    cost_size = float(magnitude(c)) / (_OBJECTIVE_SIZE if binary.any() else 1e3)
    problem = (a / row_size[:, None], senses, b / row_size, lower, upper, binary)
    status, x, duals = _run(c / cost_size, *problem)
    if status == "OPTIMAL":
        return Solution("optimal", x, duals * cost_size / row_size)
    if status not in ("INFEASIBLE", "INT_INFEASIBLE", "UNBOUNDED"):
        raise SolverError(f"CBC stopped with status {status}. Check the inputs for extreme magnitudes.")
    # CBC reports some unbounded problems as infeasible, and the reverse. With no objective it cannot confuse them.
    bounded = not c.any() or (np.isfinite(lower).all() and np.isfinite(upper).all())
    feasible = not bounded and _run(0 * c, *problem)[0] == "OPTIMAL"
    return Solution("unbounded" if feasible else "infeasible", np.empty(0), np.empty(0))


def magnitude(values: np.ndarray, axis: int | None = None) -> np.ndarray:
    """The largest absolute value, or 1 where all are zero: what to divide by to scale."""
    largest = np.abs(values).max(axis=axis, initial=0.0)
    return np.where(largest > 0, largest, 1.0)


def _run(
    c: np.ndarray,
    a: np.ndarray,
    senses: list[str],
    b: np.ndarray,
    lower: np.ndarray,
    upper: np.ndarray,
    binary: np.ndarray,
) -> tuple[str, np.ndarray, np.ndarray]:
    import mip

    nothing = np.empty(0)
    model = mip.Model(sense=mip.MAXIMIZE, solver_name="CBC")
    model.verbose = 0
    model.max_mip_gap = model.max_mip_gap_abs = 0.0
    model.integer_tol = model.infeas_tol = 1e-9
    # On models this small, cuts and preprocessing cost more than they save, and both round near ties.
    model.cuts = model.preprocess = model.clique = model.pump_passes = 0
    variables = [
        model.add_var(obj=cost, lb=low, ub=high, var_type=mip.BINARY if is_binary else mip.CONTINUOUS)
        for cost, low, high, is_binary in zip(c.tolist(), lower.tolist(), upper.tolist(), binary.tolist(), strict=True)
    ]
    rows = {}
    for i, (row, sense, bound) in enumerate(zip(a, senses, b.tolist(), strict=True)):
        used = row.nonzero()[0]
        if len(used):
            terms = [variables[j] for j in used.tolist()]
            rows[i] = model.add_constr(mip.LinExpr(terms, row[used].tolist(), -bound, sense[0]))
        elif (bound < 0 and sense != ">=") or (bound > 0 and sense != "<="):  # python-mip would drop this empty row
            return "INFEASIBLE", nothing, nothing
    with quiet():
        status = model.optimize(max_seconds=_MAX_SECONDS)
    if status != mip.OptimizationStatus.OPTIMAL:
        return status.name, nothing, nothing
    duals = np.zeros(len(b))
    if not binary.any():
        duals[list(rows)] = [row.pi for row in rows.values()]
    return "OPTIMAL", np.array([variable.x for variable in variables], dtype=float), duals
