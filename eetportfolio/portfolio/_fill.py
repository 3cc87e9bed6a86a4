"""The ways to spend a budget of 1 on a few items, each up to its cap. Arrays only."""

import itertools
import math
from functools import lru_cache

import numpy as np

DUST = 1e-9  # a share below this is rounding, not funding
_MAX_CORNER_SETS = 5_000


def clean(shares: np.ndarray) -> np.ndarray:
    """A solver's shares without its dust, adding up to 1."""
    kept = np.where(shares > DUST, shares.round(11), 0.0)
    return kept / kept.sum()


def rank(score: np.ndarray, tiebreak: np.ndarray) -> np.ndarray:
    """Positions from best to worst along the last axis; complete ties keep their order."""
    return np.lexsort((-tiebreak, -score))


def fill(order: np.ndarray, caps: np.ndarray) -> np.ndarray:
    """Shares from filling the items in `order` (one ranking, or a row each) until the budget is spent."""
    room = caps[order]
    left = 1 - (np.cumsum(room, axis=-1) - room)
    shares = np.zeros((*order.shape[:-1], len(caps)))
    np.put_along_axis(shares, order, np.where(left > DUST, np.minimum(room, left), 0.0), axis=-1)
    return shares


def never_crowded(caps: np.ndarray, most: int) -> bool:
    """Whether any `most` usable items can take the whole budget, so that filling in order is always exact."""
    return bool(np.sort(caps[caps > 0])[:most].sum() >= 1 - DUST)


def corners(caps: np.ndarray, most: int) -> np.ndarray | None:
    """Every portfolio that a linear objective can pick (all at their caps but one), or None if there are too many."""
    totals = itertools.accumulate(math.comb(len(caps), size) for size in range(1, most + 1))
    return None if any(total > _MAX_CORNER_SETS for total in totals) else _listed_corners(tuple(caps.tolist()), most)


@lru_cache(maxsize=4)  # batch after batch of draws asks for the same ones
def _listed_corners(limits: tuple[float, ...], most: int) -> np.ndarray:
    caps, usable, sizes = np.array(limits), range(len(limits)), range(1, min(most, len(limits)) + 1)
    found = []
    for size in sizes:
        sets = np.array(list(itertools.combinations(usable, size)))
        sets = sets[caps[sets].sum(axis=1) >= 1 - DUST]
        found += [fill(np.roll(sets, turn, axis=1), caps) for turn in range(size)]
    return np.unique(np.vstack(found), axis=0)
