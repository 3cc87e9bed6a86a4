"""The call to HiGHS. To use another build of it, replace `run`."""

import warnings

import numpy as np

from ..errors import SolverError
from ._program import Program
from ._settings import requested
from ._switch import cbc_fault

_STATUS = {0: "optimal", 1: "stopped", 2: "infeasible", 3: "unbounded"}


def run(program: Program, seconds: float) -> tuple[str, np.ndarray, np.ndarray]:
    """The status, the variables and the duals (zeros, if any variable is an integer). The arrays matter if optimal.

    The status is "optimal", "infeasible", "unbounded", "stopped" (out of time) or "failed". A dual is the rise in the
    maximum for each unit added to the row's right-hand side.
    """
    try:
        from scipy.optimize import linprog
        from scipy.sparse import csr_array
    except ImportError:
        cause = "HiGHS was asked for" if requested() else f"CBC is the usual solver, but {cbc_fault()}"
        raise SolverError(
            f"There is no solver to run. {cause}. HiGHS comes with SciPy, which is not installed: run "
            "`pip install scipy`.",
            status="no_solver",
        ) from None
    equal = program.floor == program.ceiling
    sign = np.where(np.isinf(program.ceiling), -1.0, 1.0)  # SciPy minimises, and takes ceilings but no floors
    entries = (program.values * sign[program.rows], (program.rows, program.columns))
    matrix, rhs = csr_array(entries, (program.height, program.width)), program.rhs * sign
    options = {"time_limit": seconds, "mip_rel_gap": 0, "mip_abs_gap": 0}
    options |= {f"{kind}_feasibility_tolerance": 1e-9 for kind in ("primal", "dual", "mip")}
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Unrecognized options")  # which SciPy passes on to HiGHS, as we wish
        found = linprog(
            -program.cost,
            A_ub=matrix[np.flatnonzero(~equal)],
            b_ub=rhs[~equal],
            A_eq=matrix[np.flatnonzero(equal)],
            b_eq=rhs[equal],
            bounds=np.column_stack([program.lower, program.upper]),
            integrality=program.integer.astype(int),
            options=options,
        )
    duals = np.zeros(program.height)
    if found.status == 0 and not program.integer.any():
        duals[~equal], duals[equal] = found.ineqlin.marginals, found.eqlin.marginals
    return _STATUS.get(found.status, "failed"), found.x, -sign * duals
