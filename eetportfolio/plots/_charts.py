"""Plain charts of any labelled numbers."""

from typing import Any

import numpy as np
import pandas as pd
from matplotlib.ticker import FuncFormatter, MaxNLocator, NullFormatter

from .._common._text import rounded, words
from ..interval import Interval
from ._picture import GREY, INK, SERIES, Picture, canvas, colours, legend, name_rows, picture, short, theme


def logarithmic(axes: Any, which: str = "x") -> None:
    """A log scale labelled in plain numbers."""
    axes.set(**{f"{which}scale": "log"})
    axis = getattr(axes, f"{which}axis")
    axis.set_major_formatter(FuncFormatter(lambda value, _: rounded(value)))
    axis.set_minor_formatter(NullFormatter())


def _frame(values: pd.Series | pd.DataFrame) -> pd.DataFrame:
    return values.to_frame() if isinstance(values, pd.Series) else values


@theme()
def bars(values: pd.Series | pd.DataFrame, title: str, unit: str, *, errors: pd.Series | None = None) -> Picture:
    """Horizontal bars with their values: one for each row, or a group if there are several columns.

    >>> bars(pd.Series({"fan": 30.2, "lamp": 33.1}), "Lamps save more", "kWh a year")
    Bar chart: Lamps save more. In kWh a year; fan 30.2; lamp 33.1.
    """
    frame = _frame(values)
    rows, groups = frame.shape
    legend_height = 0.3 if groups > 1 else 0
    figure, axes = canvas(title, 1.2 + legend_height + rows * (0.11 + 0.17 * groups))
    own_colours = colours(frame.index) if groups == 1 else None
    thickness, drawn = 0.8 / groups, []
    for k in range(groups):
        column = frame.iloc[:, k].to_numpy(float)
        shade = own_colours or SERIES[k % len(SERIES)]
        spread = None if errors is None else errors.reindex(frame.index).to_numpy()
        places = np.arange(rows) - 0.4 + thickness * (k + 0.5)
        drawn.append(axes.barh(places, np.where(np.isfinite(column), column, 0), thickness, color=shade, xerr=spread))
        axes.bar_label(drawn[-1], [rounded(value) for value in column], padding=3, fontsize=9)
    axes.axvline(0, color=GREY, linewidth=1)
    axes.set_xlabel(unit)
    axes.margins(x=0.12)
    name_rows(axes, frame.index)
    if groups > 1:
        legend(figure, drawn, list(frame.columns), 3)
    facts = [f"{words(label)} {', '.join(map(rounded, row))}" for label, row in frame.iterrows()]
    key = f" for {', '.join(map(words, frame.columns))}" if groups > 1 else ""
    return picture(figure, "Bar chart", title, [f"In {unit}{key}", *facts])


@theme()
def lines(
    values: pd.Series | pd.DataFrame,
    title: str,
    xlabel: str,
    ylabel: str,
    *,
    mark: float | None = None,
    log: bool = False,
) -> Picture:
    """A line for each column against the index, with an upright line at `mark`, and the y axis logarithmic if `log`.

    >>> lines(pd.DataFrame({"total": [1, 1.5, 1.75]}), "The rounds add up", "tier", "USD")
    Line chart: The rounds add up. USD against tier, from 0 to 2; total goes from 1 to 1.75.
    """
    frame = _frame(values)
    figure, axes = canvas(title, 3.9)
    shades, drawn = colours(frame.columns) or SERIES, []
    for k in range(frame.shape[1]):
        style = {"marker": "osD^v"[k % 5] if len(frame) <= 15 else "", "linestyle": ("-", "--", "-.")[k % 3]}
        drawn += axes.plot(
            frame.index, frame.iloc[:, k], color=shades[k % len(shades)], linewidth=2, markersize=5, **style
        )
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
    span = f"{ylabel} against {xlabel}, from {rounded(frame.index[0])} to {rounded(frame.index[-1])}"
    return picture(figure, "Line chart", title, [span, *facts])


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
    notes = (values.round(decimals) + 0.0).map(f"{{:,.{decimals}f}}".format).to_numpy() if values.size <= 100 else False
    sns.heatmap(shown, ax=axes, cmap="mako_r", annot=notes, fmt="", linewidths=0.5, cbar_kws={"label": unit})
    axes.set(xlabel=columns, ylabel=rows)
    axes.set_xticks(np.arange(shown.shape[1]) + 0.5, shown.columns, rotation=40, ha="right", rotation_mode="anchor")
    axes.set_yticks(np.arange(len(shown)) + 0.5, shown.index, rotation=0)
    i, j = np.unravel_index(np.nanargmax(values.to_numpy(float)), values.shape)
    largest = f"the largest is {rounded(values.iat[i, j])}, for {values.index[i]} and {values.columns[j]}"
    return picture(figure, "Heat map", title, [f"{len(values)} by {values.shape[1]} cells in {unit}", largest])


@theme()
def ranges(values: Interval, title: str, unit: str, *, points: pd.Series | None = None, log: bool = False) -> Picture:
    """An Interval of Series as a bar from low to high for each label, with a dot at `points`.

    >>> ranges(Interval(pd.Series({"fan": 5}), pd.Series({"fan": 14})), "A wide range", "kWh per USD")
    Range chart: A wide range. In kWh per USD; fan 5 to 14.
    """
    labels = values.low.index
    figure, axes = canvas(title, 1.3 + 0.3 * len(labels))
    axes.barh(range(len(labels)), values.width, 0.6, values.low, color=colours(labels) or SERIES[0])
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
