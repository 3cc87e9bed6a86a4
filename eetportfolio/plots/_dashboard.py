"""The explorer's picture: what is funded on the left, and the trade-off on the right."""

from collections.abc import Callable, Iterator

import numpy as np
import pandas as pd
from matplotlib.ticker import MaxNLocator

from .. import frontier, portfolio, study
from .._common._text import percent, rounded
from ..case import Case
from ..display import Decision, decide
from ..portfolio import Strategy
from ._picture import Picture, short
from ._scene import TEXT, Box, Dot, Line, Mark, Scene, Text

_WIDTH, _HEIGHT = 860, 296
_ROWS = 12  # of a longer sheet, the funded and the next best are shown
_POINTS = 10  # of a curve with more corners, so many get a dot and a name
_BLUE, _ORANGE = "#2b8cce", "#d9730d"  # both read on white and on black
_LEFT, _RIGHT, _TOP, _BOTTOM = 545, 675, 92, 252  # the frame of the curve


def dashboard(case: Case, formulation: str, strategy: Strategy, *, pinned: pd.Series | None = None) -> Picture:
    """The explorer's picture for one strategy: each technology's share, devices, return and gain per USD, and the
    portfolios that other weights would choose. `pinned` gives the shares of a portfolio to compare with.

    >>> from eetportfolio import datasets
    >>> dashboard(datasets.load_case(), "ghg", Strategy(1, 0))
    Fund Tube light 50%, Ceiling fan 50%: 134 million devices, ...
    """
    return scene(decide(case, formulation, strategy), pinned).picture()


def scene(decision: Decision, pinned: pd.Series | None = None) -> Scene:
    """The marks of `dashboard`."""
    result, strategy = decision.result, decision.strategy
    hedges = {"scenarios": strategy.scenarios, "uncertainty_budget": strategy.uncertainty_budget}
    curve = frontier.weight_ranges(decision.candidates, strategy.pessimism, decision.limits, **hedges)
    factor, unit = _gain_unit(decision)
    yields = (
        f"{rounded(decision.table['devices'].sum() / 1e6)} million devices, a return of {rounded(result.sir_at)} kWh "
        f"per USD and a gain of {rounded(factor * result.gain)} {unit}"
    )
    counterfactual = f"Counterfactual: {decision.case.assumptions.counterfactual}"
    choices = len(curve.points)
    others = f"Other weights would choose among {choices} portfolios" if choices > 1 else "Every weight chooses it"
    drawn = Scene(_WIDTH, _HEIGHT, f"{decision.headline}: {yields}. {others}. {counterfactual}.")
    drawn.marks.append(Text(2, 12, short(decision.headline, 104), size=14, bold=True))
    drawn.marks.append(Text(2, 32, f"{yields}. {counterfactual}.", opacity=0.8))
    drawn.marks += _technologies(decision, pinned)
    drawn.marks += _trade_off(decision, curve, pinned)
    return drawn


def _gain_unit(decision: Decision) -> tuple[float, str]:
    """What to multiply gains by, and their unit. A dollar takes far less than a kW off the peak."""
    return (1000, "W per USD") if decision.formulation == "peak" else (1, decision.gain_unit)


def _technologies(decision: Decision, pinned: pd.Series | None) -> Iterator[Mark]:
    """A row a technology, so that each has its name and its figures however small they are."""
    table = decision.table.assign(pinned=0.0 if pinned is None else pinned).fillna({"pinned": 0.0})
    table["gain"] *= _gain_unit(decision)[0]
    rows = table.iloc[np.sort(np.lexsort((table["rank"], -table["pinned"], -table["share"]))[:_ROWS])]
    headings = (("Share of", "the budget"), ("Devices", "(million)"), ("Return", "per USD"), ("Gain", "per USD"))
    for x, align, lines in zip((170, 340, 408, 476), ("left", "right", "right", "right"), headings, strict=True):
        yield Text(x, 57, lines[0], align, 11, opacity=0.8)
        yield Text(x, 70, lines[1], align, 11, opacity=0.8)
    pitch = min(23.0, 198 / len(rows))
    widest = max(0.5, rows["share"].max(), rows["pinned"].max())
    for place, row in enumerate(rows.itertuples()):
        y, funded = 82 + pitch * (place + 0.5), row.share > 0
        top, height, opacity = y - 0.36 * pitch, 0.72 * pitch, 1 if funded else 0.7
        yield Text(163, y, short(row.name, 25), "right", opacity=opacity)
        yield Line([(170, y - pitch / 2), (170, y + pitch / 2)], opacity=0.3)
        length, was = 76 * row.share / widest, 76 * row.pinned / widest
        if funded:
            yield Box(170, top, max(length, 1.5), height, _BLUE)
            yield Text(340, y, rounded(row.devices / 1e6), "right")
        if row.pinned:
            yield Box(169 + was, top - 2, 3, height + 4, _ORANGE)
        if funded or row.pinned:
            yield Text(175 + max(length, was), y, percent(row.share), bold=True)
        for right, column in ((408, "sir"), (476, "gain")):
            value, largest = getattr(row, column), rows[column].abs().max() or 1
            yield Box(right + 2 - 62 * max(value, 0) / largest, top, 62 * max(value, 0) / largest, height, opacity=0.13)
            yield Text(right, y, rounded(value, 2 if abs(value) < 0.01 else 3), "right", 11, opacity=opacity)
    if pinned is not None:
        yield Text(476, 289, "Orange marks the pinned portfolio", "right", 11, colour=_ORANGE)
    if len(table) > len(rows):
        yield Text(163, 289, f"and {len(table) - len(rows):,} more", "right", 11, opacity=0.7)


def _trade_off(decision: Decision, curve: frontier.Frontier, pinned: pd.Series | None) -> Iterator[Mark]:
    """The portfolios that some weight selects, on axes that span just them, each with a name."""
    factor, unit = _gain_unit(decision)
    points = curve.points[["sir", "gain"]].to_numpy() * [1, factor]
    chosen = decision.result.sir_at, factor * decision.result.gain
    shown = np.vstack([points, chosen])
    if pinned is not None:
        other = portfolio.evaluate(decision.candidates, pinned, decision.strategy)
        shown = np.vstack([shown, (other.sir_at, factor * other.gain)])
    across, x_ticks = _axis(shown[:, 0], _LEFT, _RIGHT, 3)
    up, y_ticks = _axis(shown[:, 1], _BOTTOM, _TOP, 4)
    aim = study.formulation_of(decision.formulation).title.lower()
    title = f"The trade-off: return against {aim}" if len(points) > 1 else "No trade-off: one portfolio is best on both"
    yield Text(500, 57, title, bold=True)
    yield Text(500, 75, f"↑ Gain ({unit})", size=11, opacity=0.8)
    yield Text(_LEFT, 286, "Return (kWh per USD) →", size=11, opacity=0.8)
    for value, words in x_ticks:
        yield Line([(across(value), _TOP), (across(value), _BOTTOM)], opacity=0.12)
        yield Text(across(value), _BOTTOM + 13, words, "center", 11, opacity=0.8)
    for value, words in y_ticks:
        yield Line([(_LEFT, up(value)), (_RIGHT, up(value))], opacity=0.12)
        yield Text(_LEFT - 4, up(value), words, "right", 10, opacity=0.8)
    yield Line([(across(x), up(y)) for x, y in points], _BLUE, width=2)

    here = int(np.abs(curve.shares - decision.result.shares).sum(axis=1).argmin())
    dots = []
    for place in sorted({here, *np.linspace(0, len(points) - 1, _POINTS).round().astype(int).tolist()}):
        x, y = chosen if place == here else points[place]
        mix = frontier.describe(curve.shares.iloc[place].rename(decision.case.names))
        dot = Dot(across(x), up(y), 6.5 if place == here else 3.5, _BLUE, tip=mix)
        dots.append((dot, _point_name(decision, curve, place), place == here))
    if pinned is not None:
        mix = frontier.describe(pinned.rename(decision.case.names))
        dots.append((Dot(across(shown[-1, 0]), up(shown[-1, 1]), 9, _ORANGE, hollow=True, tip=mix), "Pinned", False))
    dots.sort(key=lambda each: each[0].y)
    for (dot, name, is_chosen), y in zip(dots, _apart([dot.y for dot, _, _ in dots]), strict=True):
        yield Line([(dot.x, dot.y), (_RIGHT - 4, dot.y), (_RIGHT + 6, y)], opacity=0.35)
        colour = _BLUE if is_chosen else _ORANGE if dot.hollow else TEXT
        yield Text(_RIGHT + 9, y, short(name, 28), size=11, bold=is_chosen, colour=colour)
    yield from (dot for dot, _, _ in dots)


def _point_name(decision: Decision, curve: frontier.Frontier, place: int) -> str:
    """A corner's name: the main change from the next one, which has the higher return."""
    if place == len(curve.points) - 1:
        return "Best for return" if place else "This portfolio"
    now, before, names = curve.shares.iloc[place], curve.shares.iloc[place + 1], decision.case.names
    added, dropped = now[before == 0], before[now == 0]
    if added.any():
        return f"Add {names[added.idxmax()]}"
    if dropped.any():
        return f"Drop {names[dropped.idxmax()]}"
    grown = (now - before).idxmax()
    return f"{percent(now[grown])} {names[grown]}"


def _axis(values: np.ndarray, start: float, end: float, ticks: int) -> tuple[Callable[[float], float], list]:
    """The pixel of any value on an axis that just holds these, and its ticks with their text."""
    low, high = values.min(), values.max()
    margin = 0.1 * (high - low) if high - low > 1e-9 * abs(high) else 0.25 * abs(high) or 1.0
    low, high = low - margin, high + margin
    steps = MaxNLocator(ticks, steps=[1, 2, 5, 10]).tick_values(low, high)
    labelled = [(value, f"{value + 0.0:,.7g}") for value in np.round(steps, 14) if low <= value <= high]
    return lambda value: start + (end - start) * (value - low) / (high - low), labelled


def _apart(heights: list[float], gap: float = 15) -> list[float]:
    """Rising heights, moved just enough for their labels not to overlap or leave the frame."""
    placed = list(heights)
    for k in range(1, len(placed)):
        placed[k] = max(placed[k], placed[k - 1] + gap)
    placed[-1] = min(placed[-1], _BOTTOM + 6)
    for k in reversed(range(len(placed) - 1)):
        placed[k] = min(placed[k], placed[k + 1] - gap)
    return placed
