"""The best way to spend the budget, for one objective or for many at once. Arrays only.

Within any chosen set, filling the best items first is optimal. So the only hard part is choosing the set, and that is
hard only when filling in order would use more than `most` items.
"""

import heapq
from typing import Any

import numpy as np

from .. import solver
from ..errors import SolverError
from ._choose import choose
from ._fill import DUST, corners, fill, rank

_CHASM = 1e4


def best(
    score: np.ndarray, tiebreak: np.ndarray, caps: np.ndarray, most: int, *, use_solver: bool = False
) -> np.ndarray:
    """The shares with the highest score, and among those the highest tiebreak. The limits must be feasible."""
    order, options = rank(score, tiebreak), None
    if not use_solver:
        shares = fill(order, caps)
        if np.count_nonzero(shares) <= most:
            return shares
        order = _undominated(order, caps, most)
        options = corners(caps[order], most)
    if options is None:
        order = order[caps[order] > 0]
        options = _proposals(score[order], tiebreak[order], caps[order], most)
    shares = np.zeros(len(caps))
    shares[order] = _best_of(options, score[order], tiebreak[order])
    return shares


def _proposals(score: np.ndarray, tiebreak: np.ndarray, caps: np.ndarray, most: int) -> np.ndarray:
    """The solver's choices among items ranked best first, a row each. It picks the set; the shares are then exact."""
    objectives = [_spread(score)]
    if (closer := _without_chasms(score)) is not None:
        objectives.append(closer)
    if not np.array_equal(score, tiebreak):
        # A nudge, and not a floor on the score: CBC is unreliable with a row that a near tie only just misses.
        objectives.append(objectives[-1] + 1e-7 * _spread(tiebreak))
    chosen = [choose(objective, caps, most) for objective in objectives]
    if not all(map(len, chosen)):
        raise SolverError("CBC found no portfolio, although the limits allow one. Check the caps for extreme values.")
    return np.array([_refilled(x, caps) for x in chosen])


def _refilled(x: np.ndarray, caps: np.ndarray) -> np.ndarray:
    """Exact shares for the set that `x` holds. The last may be a crumb, too small for the solver to place well."""
    held = np.flatnonzero(fill(np.flatnonzero(x > DUST), caps))
    able = caps >= 1 - caps[held[:-1]].sum() - DUST
    able[held[:-1]] = False
    return fill(np.sort([*held[:-1], able.argmax()]), caps)


def _best_of(options: np.ndarray, score: np.ndarray, tiebreak: np.ndarray) -> np.ndarray:
    """The best row of `options`, judged by its differences from the leader, so that what both hold cancels."""
    leader = options[0]
    while True:
        change = np.where(np.abs(options - leader) > 1e-14, options - leader, 0.0)
        gained, noise = change @ score, 1e-14 * np.abs(change) @ np.abs(score)
        if (gained <= noise).all():
            return options[np.where(gained >= -noise, change @ tiebreak, -np.inf).argmax()]
        leader = options[np.where(gained > noise, gained, -np.inf).argmax()]


def _without_chasms(descending: np.ndarray) -> np.ndarray | None:
    """Scores with any gap that dwarfs all smaller ones narrowed, so the solver sees those; or None."""
    gaps, narrowed = -np.diff(descending), False
    by_size = np.argsort(gaps)
    for k in range(1, len(gaps)):
        if 0 < (widest := _CHASM * gaps[by_size[:k]].sum()) < gaps[by_size[k]]:
            gaps[by_size[k:]] *= widest / gaps[by_size[k]]
            narrowed = True
    return _spread(-np.append(0, np.cumsum(gaps))) if narrowed else None


def _spread(values: np.ndarray) -> np.ndarray:
    """Values shifted and scaled to run from 0 to 1, which pulls near ties apart and leaves the optimum where it is."""
    shifted = values - values.min()
    return shifted / solver.magnitude(shifted)


def _undominated(order: np.ndarray, caps: np.ndarray, most: int) -> np.ndarray:
    """Drop each item that `most` better ones match in cap: one of those is always free to take its place."""
    largest, kept = [0.0] * most, []
    for item, cap in zip(order.tolist(), caps[order].tolist(), strict=True):
        if cap > largest[0]:
            heapq.heapreplace(largest, cap)
            kept.append(item)
    return np.array(kept)


def best_many(
    scores: np.ndarray, tiebreaks: np.ndarray, caps: np.ndarray, most: int, tick: Any = lambda done: None
) -> np.ndarray:
    """`best` for each row: by filling where that is exact, else by comparing all corners, else by the solver."""
    if not (usable := caps > 0).all():
        shares = np.zeros(scores.shape)
        shares[:, usable] = best_many(scores[:, usable], tiebreaks[:, usable], caps[usable], most, tick)
        return shares
    depth = int(np.searchsorted(np.cumsum(np.sort(caps)), 1 - DUST)) + 1  # any so many items take the whole budget
    if caps.min() == caps.max():  # then a cut-off score settles each row that has no tie at it, with no ranking
        cutoff = np.sort(scores, axis=1)[:, -depth, None]
        shares, last = (scores > cutoff) * caps[0], scores == cutoff
        np.putmask(shares, last, min(caps[0], 1 - (depth - 1) * caps[0]))
        if np.count_nonzero(last) > len(scores):
            tied = np.flatnonzero(last.sum(axis=1) > 1)
            shares[tied] = fill(rank(scores[tied], tiebreaks[tied]), caps)
        tick(len(scores))
        return shares
    order = np.argsort(-scores, axis=1)[:, : depth + 1]
    ranked = np.take_along_axis(scores, order, axis=1)
    tied = np.unique((ranked[:, 1:] == ranked[:, :-1]).nonzero()[0])
    order[tied] = rank(scores[tied], tiebreaks[tied])[:, : depth + 1]
    shares = fill(order[:, :depth], caps)
    hard = np.flatnonzero(np.count_nonzero(shares, axis=1) > most) if depth > most else np.empty(0, int)
    tick(len(scores) - len(hard))
    options = corners(caps, most) if len(hard) else None
    if options is None:
        for row in hard:
            shares[row] = best(scores[row], tiebreaks[row], caps, most)
            tick(1)
        return shares
    for rows in np.array_split(hard, 1 + len(hard) * len(options) // 500_000):
        values, noise = scores[rows] @ options.T, 1e-14 * np.abs(scores[rows]).max(axis=1, keepdims=True)
        top = values >= values.max(axis=1, keepdims=True) - noise
        shares[rows] = options[np.where(top, tiebreaks[rows] @ options.T, -np.inf).argmax(axis=1)]
        tick(len(rows))
    return shares
