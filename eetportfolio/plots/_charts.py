"""Plain charts of any labelled numbers."""

from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.patches import Patch
from matplotlib.ticker import FuncFormatter, MaxNLocator, NullFormatter

from .._common._checks import listing
from .._common._text import rounded, words
from ..errors import InputError
from ..interval import Interval
from ._labels import name_points
from ._picture import (
    FADED,
    GREY,
    INK,
    SERIES,
    Picture,
    canvas,
    colours,
    ink_on,
    legend,
    name_rows,
    picture,
    short,
    theme,
)


def logarithmic(axes: Any, which: str = "x") -> None:
    """A log scale labelled in plain numbers."""
    axes.set(**{f"{which}scale": "log"})
    axis = getattr(axes, f"{which}axis")
    axis.set_major_formatter(FuncFormatter(lambda value, _: rounded(value)))
    axis.set_minor_formatter(NullFormatter())


def _frame(values: pd.Series | pd.DataFrame) -> pd.DataFrame:
    return values.to_frame() if isinstance(values, pd.Series) else values


def _chosen(highlight: Any, labels: pd.Index) -> list[bool]:
    """Which labels keep their colour: those in `highlight`, which is a label or a list of them, or else all."""
    if highlight is None:
        return [True] * len(labels)
    wanted = list(highlight) if isinstance(highlight, list | set | pd.Index) else [highlight]
    if unknown := [label for label in wanted if label not in labels]:
        raise InputError(f"highlight names {listing(unknown)}, but the chart has only {listing(labels)}.")
    return [label in wanted for label in labels]


def _shades(labels: pd.Index, highlight: Any) -> list[str]:
    """A colour for each row of a chart with one series."""
    own = colours(labels) or [SERIES[0]] * len(labels)
    return [shade if chosen else FADED for shade, chosen in zip(own, _chosen(highlight, labels), strict=True)]


def _side_by_side(axes: Any, frame: pd.DataFrame, shades: list[Any], errors: pd.Series | None) -> list[Any]:
    rows, groups = frame.shape
    thickness, drawn = 0.8 / groups, []
    spread = None if errors is None else errors.reindex(frame.index).to_numpy()
    for k in range(groups):
        column = frame.iloc[:, k].to_numpy(float)
        places = np.arange(rows) - 0.4 + thickness * (k + 0.5)
        lengths = np.where(np.isfinite(column), column, 0)
        drawn.append(axes.barh(places, lengths, thickness, color=shades[k], xerr=spread))
        axes.bar_label(drawn[-1], [rounded(value) for value in column], padding=3, fontsize=9)
    return drawn


def _stacked(axes: Any, frame: pd.DataFrame, shades: list[Any]) -> list[Any]:
    """Positive parts go to the right of zero and negative parts to the left. The total is written at the end."""
    parts = np.nan_to_num(frame.to_numpy(float), posinf=0, neginf=0)
    span = parts.clip(min=0).sum(axis=1).max() - parts.clip(max=0).sum(axis=1).min()
    rows, drawn = np.arange(len(frame)), []
    right, left = np.zeros(len(frame)), np.zeros(len(frame))
    for part, shade in zip(parts.T, shades, strict=True):
        drawn.append(axes.barh(rows, part, 0.72, np.where(part < 0, left, right), color=shade))
        notes = [rounded(each) if abs(each) > 0.016 * span * len(rounded(each)) else "" for each in part]
        axes.bar_label(drawn[-1], notes, label_type="center", color=ink_on(shade), fontsize=8.5)
        right, left = right + part.clip(min=0), left + part.clip(max=0)
    word = "net " if (parts < 0).any() else ""
    for row, end, total in zip(rows, right, frame.sum(axis=1), strict=True):
        style = {"va": "center", "fontsize": 9, "fontweight": "bold"}
        axes.annotate(word + rounded(total), (end, row), (4, 0), textcoords="offset points", **style)
    for series in drawn[1:]:
        for bar in series:
            bar.sticky_edges.x.clear()  # or the axis might end at a joint, and leave no room for the total
    return drawn


@theme()
def bars(
    values: pd.Series | pd.DataFrame,
    title: str,
    unit: str,
    *,
    errors: pd.Series | None = None,
    stacked: bool = False,
    highlight: Any = None,
) -> Picture:
    """Horizontal bars with their values: one for each row, or a group if there are several columns.

    Columns that are parts of a whole can be `stacked`, with their total. Rows other than `highlight` are faded.

    >>> bars(pd.Series({"fan": 30.2, "lamp": 33.1}), "Lamps save more", "kWh a year")
    Bar chart: Lamps save more. In kWh a year; fan 30.2; lamp 33.1.
    """
    frame = _frame(values)
    rows, groups = frame.shape
    legend_height = 0.3 if groups > 1 else 0
    row_height = 0.36 if stacked else 0.11 + 0.17 * groups
    figure, axes = canvas(title, 1.2 + legend_height + rows * row_height)
    shades: list[Any] = [SERIES[k % len(SERIES)] for k in range(groups)]
    if stacked:
        shades = colours(frame.columns) or shades
        drawn = _stacked(axes, frame, shades)
    else:
        drawn = _side_by_side(axes, frame, shades if groups > 1 else [_shades(frame.index, highlight)], errors)
    axes.axvline(0, color=GREY, linewidth=1)
    axes.set_xlabel(unit)
    axes.margins(x=0.12)
    name_rows(axes, frame.index)
    if groups > 1:
        for series in drawn:
            for bar, chosen in zip(series, _chosen(highlight, frame.index), strict=True):
                bar.set_alpha(None if chosen else 0.4)
        across = 4 if groups == 4 and sum(len(words(column)) for column in frame.columns) < 70 else 3
        legend(figure, [Patch(facecolor=shade) for shade in shades], list(frame.columns), across)
    facts = [f"{words(label)} {', '.join(map(rounded, row))}" for label, row in frame.iterrows()]
    key = f" for {', '.join(map(words, frame.columns))}" if groups > 1 else ""
    return picture(figure, "Stacked bars" if stacked else "Bar chart", title, [f"In {unit}{key}", *facts])


@theme()
def lines(
    values: pd.Series | pd.DataFrame,
    title: str,
    xlabel: str,
    ylabel: str,
    *,
    mark: float | None = None,
    log: bool = False,
    highlight: Any = None,
    points: Mapping[str, tuple[float, float]] | None = None,
) -> Picture:
    """A line for each column against the index, with an upright line at `mark`, and the y axis logarithmic if `log`.

    The columns in `highlight` are drawn bold, and the others thin. `points` puts a named dot at each (x, y).

    >>> lines(pd.DataFrame({"total": [1, 1.5, 1.75]}), "The rounds add up", "tier", "USD")
    Line chart: The rounds add up. USD against tier, from 0 to 2; total goes from 1 to 1.75.
    """
    frame = _frame(values)
    figure, axes = canvas(title, 3.9)
    shades, drawn = colours(frame.columns) or SERIES, []
    for k, chosen in enumerate(_chosen(highlight, frame.columns)):
        marker = "osD^v"[k % 5] if len(frame) <= 15 else ""
        style: dict[str, Any] = {"linewidth": 2, "linestyle": ("-", "--", "-.")[k % 3], "marker": marker}
        if highlight is not None and chosen:
            style |= {"linewidth": 3.5, "linestyle": "-"}
        elif highlight is not None:
            style |= {"linewidth": 1.2, "marker": "", "zorder": 2.5}  # on top, or a bold line would hide it
        drawn += axes.plot(frame.index, frame.iloc[:, k], color=shades[k % len(shades)], markersize=5, **style)
    if mark is not None:
        axes.axvline(mark, color=INK, linewidth=1, linestyle=":")
    if log:
        logarithmic(axes, "y")
    elif frame.min().min() < 0:
        axes.axhline(0, color=GREY, linewidth=1)
    if pd.api.types.is_integer_dtype(frame.index):
        axes.xaxis.set_major_locator(MaxNLocator(integer=True))
    axes.set(xlabel=xlabel, ylabel=ylabel)
    if frame.shape[1] > 1:
        legend(figure, drawn, list(frame.columns), 3 if max(len(words(c)) for c in frame.columns) > 20 else 4)
    facts = [
        f"{words(name)} goes from {rounded(line.iloc[0])} to {rounded(line.iloc[-1])}" for name, line in frame.items()
    ]
    if points:
        axes.scatter(*zip(*points.values(), strict=True), s=45, color=INK, edgecolor="white", zorder=4)
        name_points(axes, list(points.items()))
        facts = [f"{name} is at ({rounded(x)}, {rounded(y)})" for name, (x, y) in points.items()] + facts
    span = f"{ylabel} against {xlabel}, from {rounded(frame.index[0])} to {rounded(frame.index[-1])}"
    return picture(figure, "Line chart", title, [span, *facts])


@theme()
def scatter(
    values: pd.DataFrame, title: str, xlabel: str, ylabel: str, *, highlight: Any = None, joined: bool = False
) -> Picture:
    """A named dot for each row of a table whose two columns are x and y. Rows other than `highlight` are faded.

    If `joined`, a line runs through the highlighted dots, or through all of them, in the table's order.

    >>> scatter(pd.DataFrame({"x": [3, 8], "y": [33, 30]}, ["lamp", "fan"]), "Lamps are cheaper", "USD", "kWh")
    Scatter plot: Lamps are cheaper. kWh against USD; lamp (3, 33); fan (8, 30).
    """
    if values.shape[1] != 2:
        raise InputError(f"A scatter plot needs a table of two columns, x and y, but this has {values.shape[1]}.")
    figure, axes = canvas(title, 4.4)
    xy = values.to_numpy(float)
    if joined:
        axes.plot(*xy[_chosen(highlight, values.index)].T, color=GREY, linewidth=1.2)
    axes.scatter(*xy.T, s=70, color=_shades(values.index, highlight), edgecolor=INK, linewidth=0.6, zorder=3)
    axes.margins(0.12)
    axes.set(xlabel=xlabel, ylabel=ylabel)
    points = [(label, (x, y)) for label, (x, y) in zip(values.index, xy, strict=True)]
    name_points(axes, points)
    facts = [f"{words(label)} ({rounded(x)}, {rounded(y)})" for label, (x, y) in points]
    return picture(figure, "Scatter plot", title, [f"{ylabel} against {xlabel}", *facts])


@theme()
def heatmap(values: pd.DataFrame, title: str, unit: str, *, rows: str = "", columns: str = "") -> Picture:
    """A table as colours, with the numbers written in if it is small. `rows` and `columns` name the axes.

    >>> heatmap(pd.DataFrame([[1, 4]], ["coal"], ["farm", "mill"]), "Mills burn more", "USD")
    Heat map: Mills burn more. 1 by 2 cells in USD; the largest is 4, for coal and mill.
    """
    import seaborn as sns

    figure, axes = canvas(title, 2.2 + 0.25 * len(values))
    shown = values.rename(index=short, columns=short)
    decimals = max(0, 2 - int(np.floor(np.log10(values.abs().max().max() or 1))))
    if (values.fillna(0) % 1 == 0).all(axis=None):  # counts
        decimals = 0
    notes = (values.round(decimals) + 0.0).map(f"{{:,.{decimals}f}}".format).to_numpy() if values.size <= 100 else False
    sns.heatmap(shown, ax=axes, cmap="mako_r", annot=notes, fmt="", linewidths=0.5, cbar_kws={"label": unit})
    axes.set(xlabel=columns, ylabel=rows)
    axes.set_xticks(np.arange(shown.shape[1]) + 0.5, shown.columns, rotation=40, ha="right", rotation_mode="anchor")
    axes.set_yticks(np.arange(len(shown)) + 0.5, shown.index, rotation=0)
    i, j = np.unravel_index(np.nanargmax(values.to_numpy(float)), values.shape)
    largest = f"the largest is {rounded(values.iat[i, j])}, for {values.index[i]} and {values.columns[j]}"
    return picture(figure, "Heat map", title, [f"{len(values)} by {values.shape[1]} cells in {unit}", largest])


@theme()
def ranges(
    values: Interval,
    title: str,
    unit: str,
    *,
    points: pd.Series | None = None,
    log: bool = False,
    highlight: Any = None,
    mark: float | None = None,
) -> Picture:
    """An Interval of Series as a bar from low to high for each label, with a dot at `points`.

    Rows other than `highlight` are faded, and `mark` puts an upright line at that value.

    >>> ranges(Interval(pd.Series({"fan": 5}), pd.Series({"fan": 14})), "A wide range", "kWh per USD")
    Range chart: A wide range. In kWh per USD; fan 5 to 14.
    """
    labels = values.low.index
    figure, axes = canvas(title, 1.3 + 0.3 * len(labels))
    axes.barh(range(len(labels)), values.width, 0.6, values.low, color=_shades(labels, highlight))
    if mark is not None:
        axes.axvline(mark, color=INK, linewidth=1, linestyle=":")
    spans = [f"{rounded(low)} to {rounded(high)}" for low, high in zip(values.low, values.high, strict=True)]
    for row, (high, span) in enumerate(zip(values.high, spans, strict=True)):
        axes.annotate(span, (high, row), (8, 0), textcoords="offset points", va="center", fontsize=9)
    if points is not None:
        axes.scatter(points.reindex(labels), range(len(labels)), color="white", edgecolor=INK, zorder=3)
    if log:
        logarithmic(axes)
    axes.use_sticky_edges = False
    axes.margins(x=0.16)
    axes.set_xlim(left=values.low.min() / 1.5 if log else min(0, values.low.min() - 0.03 * values.width.max()))
    axes.set_xlabel(unit)
    name_rows(axes, labels)
    facts = [f"{words(label)} {span}" for label, span in zip(labels, spans, strict=True)]
    return picture(figure, "Range chart", title, [f"In {unit}", *facts])
