"""The call to CBC, through python-mip. For speed, arrays go straight to its C library."""

import signal
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from typing import Any

import numpy as np

from ._program import Program

_STATUS = {"OPTIMAL": "optimal", "INFEASIBLE": "infeasible", "INT_INFEASIBLE": "infeasible", "UNBOUNDED": "unbounded"}
_ENDINGS = {0: "OPTIMAL", 1: "TRUNCATED", 2: "INFEASIBLE", 3: "UNBOUNDED"}  # of `Cbc_resolve`
_TOLERANCE = 1e-9

# Each array of a program that can change after it is loaded, and the C function that changes one entry.
_SETTERS = {
    "cost": "Cbc_setObjCoeff",
    "lower": "Cbc_setColLower",
    "upper": "Cbc_setColUpper",
    "floor": "Cbc_setRowLower",
    "ceiling": "Cbc_setRowUpper",
}


@cache
def _library() -> Any:
    from mip import cbc

    for name in ("Cbc_setRowLower", "Cbc_setRowUpper"):  # which CBC has, and python-mip does not declare
        cbc.ffi.cdef(f"void {name}(Cbc_Model *model, int row, double value);", override=True)
    return cbc.cbclib


class Cbc:
    """One matrix, loaded once. Solving again with other costs or limits starts from the last answer, and is quick."""

    def __init__(self, program: Program) -> None:
        import mip

        self._program = program
        self._model = model = mip.Model(sense=mip.MAXIMIZE, solver_name=mip.CBC)
        library, handle = _library(), model.solver._model
        model.verbose = 0
        model.max_mip_gap = model.max_mip_gap_abs = 0.0
        model.integer_tol = model.infeas_tol = model.opt_tol = _TOLERANCE
        library.Cbc_setPrimalTolerance(handle, _TOLERANCE)  # a relaxation does not read the model's own
        library.Cbc_setDualTolerance(handle, _TOLERANCE)
        # On portfolio models, cuts and preprocessing cost more than they save, and both round near ties.
        model.cuts = model.preprocess = model.clique = model.pump_passes = 0
        columns = (program.cost, program.lower, program.upper, program.integer)
        for cost, lower, upper, whole in zip(*(each.tolist() for each in columns), strict=True):
            model.add_var(obj=cost, lb=lower, ub=upper, var_type=mip.INTEGER if whole else mip.CONTINUOUS)
        order = np.argsort(program.rows, kind="stable")
        places, values = program.columns[order].tolist(), program.values[order].tolist()
        starts = np.searchsorted(program.rows[order], np.arange(program.height + 1)).tolist()
        senses = np.where(np.isinf(program.floor), b"<", np.where(np.isinf(program.ceiling), b">", b"=")).tolist()
        for i, rhs in enumerate(program.rhs.tolist()):
            row = slice(starts[i], starts[i + 1])
            used = places[row] or [0]  # CBC would drop an empty row
            library.Cbc_addRow(handle, b"r%d" % i, len(used), used, values[row] or [0.0], senses[i], rhs)

    def is_far_from(self, program: Program) -> bool:
        """Whether the matrix differs, or so much else that a fresh start, which simplifies first, is quicker."""
        loaded = self._program
        if not (np.array_equal(program.rows, loaded.rows) and np.array_equal(program.values, loaded.values)):
            return True
        return program.width > 500 and sum(len(self._changed(program, name)) for name in _SETTERS) > 500

    def _changed(self, program: Program, name: str) -> list[int]:
        return (getattr(program, name) != getattr(self._program, name)).nonzero()[0].tolist()

    def run(self, program: Program, seconds: float) -> tuple[str, np.ndarray, np.ndarray]:
        """As `_highs.run`, for a program with the loaded matrix."""
        library, handle = _library(), self._model.solver._model
        for name, setter in _SETTERS.items():
            for k in self._changed(program, name):
                getattr(library, setter)(handle, k, getattr(program, name)[k])
        self._program = program
        is_linear, start = not program.integer.any(), time.monotonic()
        if is_linear and self._model.status.name != "LOADED":  # solved before, so its settings are in place
            library.Cbc_setMaximumSeconds(handle, seconds)
            again = getattr(library, "Cbc_resolve", library.Cbc_solveLinearProgram)  # mip 1.17 has only the second
            ending = _ENDINGS.get(again(handle), "ERROR")
        else:
            ending = self._first_solve(seconds, is_linear)
        status, duals = _STATUS.get(ending, "failed"), np.zeros(program.height)
        if status != "optimal":
            # Out of time, CBC can say "infeasible" of a program that it has not finished.
            late = ending in ("FEASIBLE", "TRUNCATED") or time.monotonic() - start > 0.9 * seconds
            return "stopped" if late else status, np.empty(0), duals
        if is_linear and program.height:
            duals[:] = list(library.Cbc_getRowPrice(handle)[0 : program.height])
        return status, np.array(list(library.Cbc_getColSolution(handle)[0 : program.width])), duals

    def _first_solve(self, seconds: float, is_linear: bool) -> str:
        """While it starts a solve, CBC takes Ctrl-C for itself and merely stops. Hand the signal on to Python."""
        wall, cpu = time.monotonic(), time.process_time()
        with _ctrl_c_deferred():
            ending = self._model.optimize(max_seconds=seconds, relax=is_linear).name
        spent = max(time.monotonic() - wall, time.process_time() - cpu)
        if ending == "TRUNCATED" and spent < seconds / 2:  # the signal reached CBC through another thread
            signal.raise_signal(signal.SIGINT)
        return ending


@contextmanager
def _ctrl_c_deferred() -> Iterator[None]:
    if sys.platform == "win32":
        yield
        return
    before = signal.pthread_sigmask(signal.SIG_BLOCK, [])
    try:
        signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT])
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)
