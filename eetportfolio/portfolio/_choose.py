"""The mixed-integer program that chooses which items to fund. Arrays only."""

from typing import Any

import numpy as np

from .. import solver
from ._fill import DUST, fill

# Three caps of 0.333333 miss the budget by 1e-6, and CBC then accepts the set, or drops better ones with it, by chance.
# So it may leave this much unspent, which makes such a set plainly feasible, and we rule the set out in whole numbers.
# The figure is odd on purpose: no caps that people type fall just short of it in turn.
_UNSPENT = 3.7e-5


def choose(
    objective: np.ndarray,
    caps: np.ndarray,
    most: int,
    *,
    rows: Any = (),
    floors: Any = (),
    upper: Any = (),
    binary: Any = (),
) -> np.ndarray:
    """Maximise subject to `sum x = 1`, `sum y <= most`, `x <= caps y`, and `rows @ (x, extra) >= floors`.

    `objective` and `rows` run over the shares, then over any extra variables, which run from 0 to `upper` and may be
    `binary`. Returns the shares and the extras, or an empty array if there is no solution.
    """
    n, width = len(caps), len(objective)
    rows, items = np.reshape(rows, (len(rows), width)), np.arange(n)
    # The columns are x, the extras, what is unspent, and y. Unspent money does worse than any item, in every row.
    matrix = np.zeros((2 + n + len(rows), width + 1 + n))
    matrix[0, :n] = matrix[0, width] = matrix[1, width + 1 :] = 1
    matrix[2 + items, items], matrix[2 + items, width + 1 + items] = 1, -caps
    matrix[2 + n :, :width], matrix[2 + n :, width] = rows, rows[:, :n].min(axis=1)
    costs = np.append(objective, objective[:n].min() - solver.magnitude(objective))
    rhs = np.concatenate([[1, most], np.zeros(n), floors])
    while True:
        switches = np.ones(matrix.shape[1] - width - 1)
        found = solver.maximize(
            np.append(costs, 0 * switches),
            matrix,
            ["="] + ["<="] * (n + 1) + [">="] * (len(rhs) - n - 2),
            rhs,
            upper=np.concatenate([caps, upper, [_UNSPENT], switches]),
            binary=np.concatenate([np.zeros(n), binary, [0], switches]).astype(bool),
        )
        if found.status != "optimal":
            return found.x
        held = found.x[width + 1 : width + 1 + n] > 0.5
        if caps[held].sum() >= 1 - DUST:
            return np.append(_topped_up(found.x[:n], caps * held, objective[:n]), found.x[n:width])
        matrix, rhs = _ruling_out(caps[held], caps, matrix, rhs, width + 1)


def _topped_up(x: np.ndarray, caps: np.ndarray, objective: np.ndarray) -> np.ndarray:
    """Shares within their caps, with whatever the solver's tolerance left unspent given to the best that have room."""
    x = np.clip(x, 0, caps)
    left = 1 - x.sum()
    return x + left * fill(np.argsort(-objective), (caps - x) / left) if left > DUST else x


def _ruling_out(
    short: np.ndarray, caps: np.ndarray, matrix: np.ndarray, rhs: np.ndarray, first_y: int
) -> tuple[np.ndarray, np.ndarray]:
    """The program without the caps `short`, which cannot spend the budget, or any set whose caps are no larger.

    For some `j`, a set must now hold `j` caps above the `j`-th largest of `short`. A new binary stands for each `j`.
    """
    levels = np.append(np.sort(short)[::-1], 0)
    k = len(levels)
    matrix = np.pad(matrix, ((0, k + 1), (0, k)))
    matrix[-k - 1 : -1, first_y : first_y + len(caps)] = caps > levels[:, None]
    matrix[-k - 1 :, -k:] = np.vstack([-np.diag(np.arange(1, k + 1)), np.ones(k)])
    return matrix, np.concatenate([rhs, np.zeros(k), [1]])
