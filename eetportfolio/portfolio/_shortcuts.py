"""Exact ways to the optimum of `program` that need no solver. Arrays only.

They apply when the objective is a plain sum over the shares, so never with scenarios or a budget of uncertainty.

- Under the paper's limits, the best way to spend the budget on a chosen set is to fill its best members first. So
  `best` fills in order, and searches the sets only when that would use more than `most` technologies.
- Under any limits, the optimum is a corner of what is allowed. Where `corners` can list them all, thousands of
  objectives are one product of matrices.

Each says so when it cannot settle the choice, and the model then does.
"""

import itertools
import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

DUST = 1e-9  # a share below this is rounding, not funding
_MOST_STEPS = 20_000  # of the search for a set
_MOST_TRIALS = 3_000_000  # points tried as corners
_MOST_CORNERS = 30_000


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


def reach(caps: np.ndarray, most: int) -> float:
    """How much of the budget the `most` largest caps can take."""
    return float(np.sort(caps)[::-1][:most].sum())


def spends(caps: np.ndarray, most: int) -> bool:
    """Whether some `most` items can take the whole budget."""
    return reach(caps, most) >= 1 - DUST


def never_crowded(caps: np.ndarray, most: int) -> bool:
    """Whether any `most` usable items can take the whole budget, so that filling in order is always exact."""
    return bool(np.sort(caps[caps > 0])[:most].sum() >= 1 - DUST)


def fill_each(scores: np.ndarray, tiebreaks: np.ndarray, caps: np.ndarray) -> np.ndarray:
    """Fill in order for each row of scores, whatever the count. Every cap is above zero."""
    depth = int(np.searchsorted(np.cumsum(np.sort(caps)), 1 - DUST)) + 1  # any so many items take the whole budget
    if caps.min() == caps.max():  # then a cut-off score settles each row that has no tie at it, with no ranking
        cutoff = np.sort(scores, axis=1)[:, -depth, None]
        shares, last = (scores > cutoff) * caps[0], scores == cutoff
        np.putmask(shares, last, min(caps[0], 1 - (depth - 1) * caps[0]))
        if np.count_nonzero(last) > len(scores):
            tied = np.flatnonzero(last.sum(axis=1) > 1)
            shares[tied] = fill(rank(scores[tied], tiebreaks[tied]), caps)
        return shares
    return fill(ranked(scores, tiebreaks, depth), caps)


def ranked(scores: np.ndarray, tiebreaks: np.ndarray, depth: int) -> np.ndarray:
    """The first `depth` places of `rank` for each row. The slow sort on two keys is kept for the rows with ties."""
    order = np.argsort(-scores, axis=1)[:, : depth + 1]
    in_order = np.take_along_axis(scores, order, axis=1)
    tied = (in_order[:, 1:] == in_order[:, :-1]).any(axis=1)
    order[tied] = rank(scores[tied], tiebreaks[tied])[:, : depth + 1]
    return order[:, :depth]


def best(score: np.ndarray, tiebreak: np.ndarray, caps: np.ndarray, most: int) -> np.ndarray | None:
    """The shares with the highest score, then tiebreak, under caps that can be met; or None if the search is long."""
    order = ranked(score[None], tiebreak[None], len(caps))[0]
    shares = fill(order, caps)
    if np.count_nonzero(shares) <= most:
        return shares
    order = contenders(order, caps, most)
    sets = _promising_sets(score[order], caps[order], most)
    if sets is None:
        return None
    options = np.array([fill(np.array(chosen), caps[order]) for chosen in sets])
    shares = np.zeros(len(caps))
    shares[order] = best_of(options, score[order], tiebreak[order])
    return shares


def contenders(order: np.ndarray, caps: np.ndarray, most: int) -> np.ndarray:
    """The ranking without items that `most` better ones match in cap: one of those is always free to take its place."""
    left, kept = caps[order], np.zeros(len(order), bool)
    for _ in range(most):  # each round takes the items whose cap is larger than any before it that is left
        largest_before = np.maximum.accumulate(np.append(0, left[:-1]))
        kept |= left > largest_before
        left = np.where(kept, 0.0, left)
    return order[kept]


def _promising_sets(score: np.ndarray, caps: np.ndarray, most: int) -> list[list[int]] | None:
    """The sets, of items ranked best first, that fill the budget for the highest score or within rounding of it.

    It adds one item at a time, and gives up on a branch that cannot catch the best set so far. Whatever `level` we
    pick, the money left earns at most that level, plus the largest bonuses `cap * (score - level)` that have a place.
    """
    bonuses = caps * np.maximum(score - score[:, None], 0)  # a row for each score that might serve as the level
    tightest = (score + np.sort(bonuses, axis=1)[:, -most:].sum(axis=1)).argmin()
    level, rounding = float(score[tightest]), 1e-13 * np.abs(score).max()
    most_bonus, most_room = _largest_sums(bonuses[tightest], most), _largest_sums(caps, most)
    scores, rooms = score.tolist(), caps.tolist()
    found: list[tuple[float, list[int]]] = []
    waiting: list[tuple[list[int], int, float, float]] = [([], 0, 1.0, 0.0)]  # chosen, next item, money left, earned
    to_beat = -math.inf
    for _ in range(_MOST_STEPS):
        if not waiting:
            return [chosen for earned, chosen in found if earned >= to_beat]
        chosen, item, left, earned = waiting.pop()
        places = most - len(chosen)
        if most_room[item][places] < left - DUST:
            continue
        if earned + min(left * scores[item], left * level + most_bonus[item][places]) < to_beat:
            continue
        waiting.append((chosen, item + 1, left, earned))  # without this item
        share = min(rooms[item], left)
        earned += share * scores[item]
        if left - share > DUST:
            waiting.append(([*chosen, item], item + 1, left - share, earned))
        else:
            found.append((earned, [*chosen, item]))
            to_beat = max(to_beat, earned - rounding)
    return None


def _largest_sums(values: np.ndarray, most: int) -> list[list[float]]:
    """`table[i][k]` is the sum of the `k` largest values from position `i` on."""
    n = len(values)
    from_each = np.triu(np.tile(values, (n + 1, 1)))
    table = np.zeros((n + 1, max(n, most) + 1))
    table[:, 1 : n + 1] = np.sort(from_each, axis=1)[:, ::-1]
    return table[:, : most + 1].cumsum(axis=1).tolist()


def best_of(options: np.ndarray, score: np.ndarray, tiebreak: np.ndarray) -> np.ndarray:
    """The best row of `options`, judged by its differences from the leader, so that what both hold cancels."""
    leader = options[0]
    while len(options) > 1:
        change = np.where(np.abs(options - leader) > 1e-14, options - leader, 0.0)
        gained, noise = change @ score, 1e-14 * np.abs(change) @ np.abs(score)
        if (gained <= noise).all():
            return options[np.where(gained >= -noise, change @ tiebreak, -np.inf).argmax()]
        leader = options[np.where(gained > noise, gained, -np.inf).argmax()]
    return leader


def best_corners(options: np.ndarray, scores: np.ndarray, tiebreaks: np.ndarray) -> np.ndarray:
    """The best of the `options` for each row of scores."""
    values = scores @ options.T
    winners, rows = values.argmax(axis=1), np.arange(len(scores))
    close = values >= (values[rows, winners] - 1e-13 * np.abs(scores).max(axis=1))[:, None]
    shares = options[winners]
    for row in np.flatnonzero(close.sum(axis=1) > 1):
        shares[row] = best_of(options[close[row]], scores[row], tiebreaks[row])
    return shares


class Row(NamedTuple):
    """A rule as `low <= weights @ shares <= high`, or the same on the selection. A missing bound is infinite."""

    weights: np.ndarray
    low: float
    high: float
    on_shares: bool


def allowed(shares: np.ndarray, least: float, rows: list[Row]) -> np.ndarray:
    """Which portfolios, a row each, keep to the least share and the rules."""
    kept = ((shares == 0) | (shares >= least - 1e-12)).all(axis=1)
    for row in rows:
        held = shares if row.on_shares else shares > 0
        value, rounding = held @ row.weights, 1e-12 * (held @ np.abs(row.weights))
        kept &= (value >= row.low - rounding) & (value <= row.high + rounding)
    return kept


def corners(caps: np.ndarray, most: int, least: float, rows: list[Row]) -> np.ndarray | None:
    """Every portfolio that a plain sum can pick, or None if there are too many. Every cap is above zero.

    Take a set of technologies, and `m` rules on shares that hold exactly. With the budget, those are `m + 1` equations,
    so they settle `m + 1` shares once each of the others is put at its cap or at the least share.
    """
    n = len(caps)
    edges = [(row.weights, end) for row in rows if row.on_shares for end in {row.low, row.high} if math.isfinite(end)]
    sizes, trials = range(1, min(most, n) + 1), 0
    for size in sizes:
        for m in range(min(size - 1, len(edges)) + 1):
            ways = math.comb(len(edges), m) * math.comb(size, m + 1) * (2 ** (size - m - 1) if least else 1)
            trials += ways * (math.comb(n, size) + 300)  # each way also has an overhead, of about so many points
            if trials * max(1, n / 10) > _MOST_TRIALS:
                return None
    found = [np.empty((0, n))]
    for size in sizes:
        sets = np.array(list(itertools.combinations(range(n), size)))
        sets = sets[caps[sets].sum(axis=1) >= 1 - DUST]
        for m in range(min(size - 1, len(edges)) + 1 if len(sets) else 0):
            for exact in itertools.combinations(edges, m):
                for shares in _meeting_points(sets, caps, least, [(np.ones(n), 1.0), *exact]):
                    found.append(shares[allowed(shares, least, rows)])
    options = np.vstack(found)
    _, firsts = np.unique(options.round(12), axis=0, return_index=True)
    return options[firsts[::-1]] if 0 < len(firsts) <= _MOST_CORNERS else None  # a tie goes to the earlier names


def _meeting_points(
    sets: np.ndarray, caps: np.ndarray, least: float, equations: list[tuple[np.ndarray, float]]
) -> Iterator[np.ndarray]:
    """The portfolios on `sets` that meet the equations, with as many shares free and the rest at a bound."""
    sizes = np.array([np.abs(weights).max() or 1.0 for weights, _ in equations])
    matrix = np.array([weights for weights, _ in equations]).T / sizes  # technologies by equations
    ends = np.array([end for _, end in equations]) / sizes
    for places in itertools.combinations(range(sets.shape[1]), len(equations)):
        square = matrix[sets[:, places]].transpose(0, 2, 1)
        solvable = np.linalg.det(square) != 0
        square, free, bound = square[solvable], sets[solvable][:, places], np.delete(sets[solvable], places, axis=1)
        for at_cap in itertools.product((True, False) if least else (True,), repeat=bound.shape[1]):
            shares = np.zeros((len(free), len(caps)))
            np.put_along_axis(shares, bound, np.where(at_cap, caps[bound], least), axis=1)
            settled = np.linalg.solve(square, (ends - shares @ matrix)[..., None])[..., 0]
            fits = ((settled > DUST) & (settled <= caps[free] + DUST)).all(axis=1)
            np.put_along_axis(shares, free, np.minimum(settled, caps[free]), axis=1)
            yield shares[fits]
