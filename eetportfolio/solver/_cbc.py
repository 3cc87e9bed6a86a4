"""The call to CBC, through python-mip."""

import time

import numpy as np

from ._program import Program

_STATUS = {"OPTIMAL": "optimal", "INFEASIBLE": "infeasible", "INT_INFEASIBLE": "infeasible", "UNBOUNDED": "unbounded"}


class Cbc:
    """One program, loaded once. Solving it again with other bounds starts from the last answer, and is far quicker."""

    def __init__(self, program: Program) -> None:
        import mip

        self._program = program
        self._model = model = mip.Model(sense=mip.MAXIMIZE, solver_name=mip.CBC)
        model.verbose = 0
        model.max_mip_gap = model.max_mip_gap_abs = 0.0
        model.integer_tol = model.infeas_tol = model.opt_tol = 1e-9
        # On portfolio models, cuts and preprocessing cost more than they save, and both round near ties.
        model.cuts = model.preprocess = model.clique = model.pump_passes = 0
        # The relaxation does not read the model's tolerances, so these go to the library itself.
        mip.cbc.cbclib.Cbc_setPrimalTolerance(model.solver._model, 1e-9)
        mip.cbc.cbclib.Cbc_setDualTolerance(model.solver._model, 1e-9)
        columns = (program.cost, program.lower, program.upper, program.integer)
        self._variables = [
            model.add_var(obj=cost, lb=lower, ub=upper, var_type=mip.INTEGER if whole else mip.CONTINUOUS)
            for cost, lower, upper, whole in zip(*(each.tolist() for each in columns), strict=True)
        ]
        terms: list[dict[mip.Var, float]] = [{} for _ in range(program.height)]
        for i, j, value in zip(program.rows.tolist(), program.columns.tolist(), program.values.tolist(), strict=True):
            terms[i][self._variables[j]] = value
        senses = np.where(np.isinf(program.floor), "<", np.where(np.isinf(program.ceiling), ">", "="))
        self._rows = [
            model.add_constr(mip.LinExpr(expr=row, const=-rhs, sense=sense))
            for row, rhs, sense in zip(terms, program.rhs.tolist(), senses.tolist(), strict=True)
        ]

    def is_far_from(self, program: Program) -> bool:
        """Whether so many bounds differ that a fresh start, which begins by simplifying the program, is quicker."""
        return len(self._changes(program)) > 500

    def _changes(self, program: Program) -> np.ndarray:
        return np.flatnonzero((program.lower != self._program.lower) | (program.upper != self._program.upper))

    def run(self, program: Program, seconds: float) -> tuple[str, np.ndarray, np.ndarray]:
        """As `_highs.run`, for a program that differs from the loaded one only in its bounds."""
        for j in self._changes(program):
            self._variables[j].lb, self._variables[j].ub = program.lower[j], program.upper[j]
        self._program = program
        is_linear, start = not program.integer.any(), time.monotonic()
        ending = self._model.optimize(max_seconds=seconds, relax=is_linear).name
        status, duals = _STATUS.get(ending, "failed"), np.zeros(program.height)
        if status != "optimal":
            # Out of time, CBC can say "infeasible" of a program that it has not finished.
            late = ending in ("FEASIBLE", "TRUNCATED") or time.monotonic() - start > 0.9 * seconds
            return "stopped" if late else status, np.empty(0), duals
        if is_linear:
            duals[:] = [row.pi for row in self._rows]
        return status, np.array([variable.x for variable in self._variables]), duals
