"""Recognising totals by adding up, whatever they are called.

A line is a row or a column of a table, as a vector. Published figures are rounded, so a sum may miss by a little.
"""

import itertools
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

_MOST_TRIED = 8  # lines whose every subset is tried
_MOST_FITTED = 60  # lines that least squares is tried on


def rounding_step(values: np.ndarray) -> float:
    """The last digit that the figures keep: 1 for whole numbers, 0.1 for one decimal, and 0 if they are not rounded."""
    for decimals in range(7):
        scaled = values * 10.0**decimals
        if (np.abs(scaled - np.round(scaled)) < 1e-4).all():
            return 10.0**-decimals
    return 0.0


@dataclass(frozen=True)
class Slack:
    """How far a sum may miss: by the rounding of `count` figures to `step`, plus `share` of it, bar `spare` sectors."""

    step: float
    count: int
    share: float = 2e-5
    spare: int = 0

    def off(self, error: np.ndarray, total: np.ndarray) -> np.ndarray:
        """Where an error is more than is allowed."""
        # Each rounding is at most half a step. Many of them mostly cancel: the second term is 3.5 standard deviations.
        rounding = self.step * min((self.count + 1) / 2, 1 + self.count**0.5)
        size = np.abs(total)
        rounding = min(rounding, 0.05 * size.max(initial=0))  # or small whole numbers would all pass for one another
        return np.abs(error) > rounding + self.share * (size + 0.01 * size.max(initial=0))

    def best(self, sums: np.ndarray, target: np.ndarray, total: np.ndarray) -> int | None:
        """Which of `sums` is nearest to `target`, if any is near enough. `total` is the size to judge errors by."""
        errors = np.abs(sums - target)
        off = self.off(errors, total)
        small = np.where(off, 0, errors).sum(axis=1)
        # Rounding is no excuse where it would be much of the line, as in a column of a few small figures.
        fits = (off.sum(axis=1) <= self.spare) & (small <= 0.02 * np.abs(total).sum())
        if self.spare:
            fits &= 2 * off.sum(axis=1) <= np.count_nonzero(total)
        if not fits.any():
            return None
        noise = 1e-9 * np.abs(total).sum() or 1.0  # errors that differ by less are a tie, which goes to the first
        return int(min(np.flatnonzero(fits), key=lambda row: (off[row].sum(), round(small[row] / noise))))


def _trials(target: np.ndarray, lines: np.ndarray) -> Iterator[np.ndarray]:
    """Likely ways to add lines up, as rows of 1, 0 and -1, the likeliest first."""
    count, length = lines.shape
    first_few = np.tri(count)[::-1]
    yield np.vstack([first_few, first_few[:, ::-1], np.eye(count)])
    yield np.vstack([1 - np.eye(count), 1 - 2 * np.eye(count)])  # all but one; all, with one taken away
    if count < length and count <= _MOST_FITTED:
        yield np.linalg.lstsq(lines.T, target, rcond=None)[0].round().clip(-1, 1)[None, :]
    if count <= _MOST_TRIED:
        yield np.array(list(itertools.product((1.0, 0.0), repeat=count))[:-1])


def explain(target: np.ndarray, lines: np.ndarray, slack: Slack, total: np.ndarray | None = None) -> np.ndarray | None:
    """The signs (1, 0 or -1) with which `lines` add up to `target`, or None if no way is found."""
    if not len(lines):
        return None
    signs = np.vstack(list(_trials(target, lines)))
    signs = signs[signs.any(axis=1)]
    found = slack.best(signs @ lines, target, target if total is None else total)
    return None if found is None else signs[found]


def parts(lines: np.ndarray, slack: Slack) -> list[int]:
    """The positions of the lines that are neither empty nor a total of others. The first line is never a total."""
    filled = [position for position in range(1, len(lines)) if lines[position].any()]
    later: list[int] = []
    for position in reversed(filled):  # first, totals that stand before their parts
        sums = np.cumsum(lines[later], axis=0)[1:]
        if slack.best(sums, lines[position], lines[position]) is None:
            later.insert(0, position)
    kept = [0]
    for position in later:
        signs = explain(lines[position], lines[kept], slack)
        if signs is None:
            kept.append(position)
        elif (signs > 0).sum() == 1 and (signs < 0).any() and signs[0] <= 0:
            # This line is an earlier one less some others, so the earlier one is the total.
            kept.remove(kept[int(signs.argmax())])
            kept.append(position)
    return kept


def totals(lines: np.ndarray, slack: Slack, among: list[int] | None = None) -> dict[int, list[int]]:
    """Each line that is the sum of two or more lines just before or after it, or of all others, with those lines.

    Only the positions in `among` are suspected, if it is given.
    """
    sizes, found = lines.sum(axis=1), {}
    suspects = set(range(len(lines)) if among is None else among)
    # A total is no smaller than its parts, so going up by size takes out subtotals before the total over them.
    live = np.ones(len(lines), bool)
    for position in np.argsort(np.abs(sizes), kind="stable"):
        if position not in suspects or not lines[position].any():
            continue
        others = np.flatnonzero(live)
        before, after = others[others < position][::-1], others[others > position]
        allowed = slack.step * slack.count * lines.shape[1] + 2 * slack.share * abs(sizes[position])
        for run in (before, after, np.concatenate([before, after])):
            ends = np.flatnonzero(np.abs(np.cumsum(sizes[run]) - sizes[position]) <= allowed)
            ends = ends[ends > 0]
            if not len(ends):
                continue
            # A few cells settle most cases, before whole lines are added up.
            probe = np.argsort(-np.abs(lines[position]))[:3]
            errors = np.cumsum(lines[np.ix_(run, probe)], axis=0)[ends] - lines[position, probe]
            ends = ends[~slack.off(errors, lines[position, probe]).any(axis=1)]
            sums = np.array([lines[run[: end + 1]].sum(axis=0) for end in ends]).reshape(len(ends), lines.shape[1])
            best = slack.best(sums, lines[position], lines[position])
            if best is not None and lines[run[: ends[best] + 1]].any(axis=1).sum() > 1:
                found[int(position)], live[position] = sorted(run[: ends[best] + 1].tolist()), False
                break
    return found


def total_sectors(flows: np.ndarray, output: np.ndarray | None = None) -> list[int]:
    """The positions in a square whose row, column and output are each the sum of the same other sectors'."""
    if len(flows) < 3:
        return []
    lines = np.hstack([flows, flows.T] if output is None else [flows, flows.T, output[:, None]])
    found = totals(lines, Slack(rounding_step(flows), len(flows)))
    return sorted(position for position in found if flows[position].any())
