"""The call to HiGHS in a browser, where it is npm's build. The site has this in place of solver/_highs.py."""

from functools import cache
from typing import Any

import course_page
import numpy as np
from js import Object
from pyodide.ffi import to_js

_STATUS = {7: "optimal", 8: "infeasible", 10: "unbounded", 13: "stopped"}  # by HiGHS's number for each
_MAXIMISE = -1


@cache
def _highs() -> Any:
    return course_page.startHighs()


def _for_javascript(fields: dict[str, Any]) -> Any:
    return to_js(fields, dict_converter=Object.fromEntries)


def run(program: Any, seconds: float) -> tuple[str, np.ndarray, np.ndarray]:
    """The status, the variables and the duals (zeros, if any variable is an integer). The arrays matter if optimal."""
    by_row = np.argsort(program.rows, kind="stable")
    size = {"numRows": program.height, "numCols": program.width}
    matrix = size | {
        "format": "csr",
        "starts": np.searchsorted(program.rows[by_row], np.arange(program.height + 1)).tolist(),
        "indices": program.columns[by_row].tolist(),
        "values": program.values[by_row].tolist(),
    }
    data = size | {
        "sense": _MAXIMISE,
        "colCost": program.cost.tolist(),
        "colLower": program.lower.tolist(),
        "colUpper": program.upper.tolist(),
        "rowLower": program.floor.tolist(),
        "rowUpper": program.ceiling.tolist(),
        "matrix": matrix,
    }
    if program.integer.any():
        data["integrality"] = program.integer.astype(int).tolist()
    options = {"output_flag": False, "time_limit": seconds, "mip_rel_gap": 0, "mip_abs_gap": 0}
    options |= {f"{kind}_feasibility_tolerance": 1e-9 for kind in ("primal", "dual", "mip")}

    answer = course_page.solveWith(_highs(), _for_javascript(data), _for_javascript(options)).to_py()
    status = _STATUS.get(answer["status"], "failed")
    if status != "optimal":
        return status, np.empty(0), np.zeros(program.height)
    duals = np.zeros(program.height) if program.integer.any() else np.array(answer["duals"], dtype=float)
    return status, np.array(answer["x"], dtype=float), duals
