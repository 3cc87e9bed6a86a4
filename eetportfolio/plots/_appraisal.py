"""The abatement cost curve."""

from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.patches import Patch

from .._common import _checks
from .._common._text import rounded
from ._picture import FADED, INK, Picture, canvas, colour, picture, short, theme

_MOST_NAMED = 20  # of a longer curve, the widest bars are named
_NAME_WIDTH = 0.03  # the room that one bar's number needs, as a fraction of the axis


def _size(tonnes: float) -> tuple[float, str]:
    """The unit in which a total reads best, and how many tonnes it is."""
    if tonnes >= 1e6:
        return 1e6, "million tonnes"
    if tonnes >= 1e3:
        return 1e3, "thousand tonnes"
    return 1.0, "tonnes"


def _spread(middles: np.ndarray) -> np.ndarray:
    """Places from 0 to 1, in order, each as near to its middle as the room for its neighbours allows."""
    places = middles.copy()
    for k in range(1, len(places)):
        places[k] = max(places[k], places[k - 1] + _NAME_WIDTH)
    limit = 1.0
    for k in reversed(range(len(places))):
        places[k] = min(places[k], limit)
        limit = places[k] - _NAME_WIDTH
    return places


@theme()
def cost_curve(curve: pd.DataFrame, title: str, *, names: pd.Series | Mapping[Any, str] | None = None) -> Picture:
    """The table of `appraisal.cost_curve`: each bar is as wide as its tonnes and as high as its net cost a tonne.

    A bar's area is therefore its net cost in USD, and a bar below zero saves money. Each has a number that leads to
    its name and figures, however thin it is. `names`, such as `case.names`, turns codes into full names. Of more than
    20 bars, the 20 widest are named.

    >>> curve = pd.DataFrame({"cost_per_tonne": [-40, 25], "tonnes": [3e6, 1e6]}, ["fan", "heater"])
    >>> cost_curve(curve, "Fans pay")
    Cost curve: Fans pay. fan: -40 USD a tonne for 3 million tonnes; heater: 25 USD a tonne for 1 million tonnes.
    """
    left_out = list(getattr(curve, "attrs", {}).get("left_out", []))
    if not (left_out and curve.empty):
        _checks.table(curve, "curve", ["cost_per_tonne", "tonnes"])
    full = {} if names is None else dict(names)
    size, unit = _size(curve["tonnes"].sum())
    costs, widths = curve["cost_per_tonne"].to_numpy(float), curve["tonnes"].to_numpy(float) / size
    starts, total = widths.cumsum() - widths, widths.sum() or 1.0
    named = np.sort(np.argsort(-widths, kind="stable")[:_MOST_NAMED])

    figure, axes = canvas(title, 3.7 + 0.11 * (len(named) + len(left_out[:1])))
    if len(curve) > len(named):  # one outline is much quicker than thousands of bars
        axes.stairs(costs, [*starts, total], fill=True, color=FADED, linewidth=0)
    handles, keys, facts = [], [], []
    places = _spread((starts + widths / 2)[named] / total)
    for number, (k, place) in enumerate(zip(named, places, strict=True), 1):
        name = str(full.get(curve.index[k], curve.index[k]))
        shade, cost = colour(name), rounded(costs[k])
        axes.bar(starts[k], costs[k], widths[k], align="edge", color=shade, edgecolor=INK, linewidth=0.6)
        # The number stands across the zero line from its bar, where there is room for it.
        below = costs[k] > 0
        axes.annotate(
            str(number),
            (starts[k] + widths[k] / 2, 0),
            (place * total, -16 if below else 16),
            textcoords=("data", "offset points"),
            ha="center",
            va="center",
            fontsize=9,
            bbox={"boxstyle": "round,pad=0.15", "facecolor": "white", "linewidth": 0},
            arrowprops={"arrowstyle": "-", "color": INK, "linewidth": 0.6, "shrinkA": 0, "shrinkB": 0},
        )
        handles.append(Patch(facecolor=shade))
        keys.append(f"{number}  {short(name, 30)}: {cost} USD a tonne")
        facts.append(f"{name}: {cost} USD a tonne for {rounded(widths[k])} {unit}")
    if left_out:
        missing = ", ".join(str(full.get(code, code)) for code in left_out)
        handles.append(Patch(facecolor="none"))
        keys.append(f"No bar: {short(missing, 40)}")
        facts.insert(0, f"No bar, since nothing is abated or a price is missing, for {short(missing, 200)}")

    lowest, highest = costs.min(initial=0), costs.max(initial=0)
    room = 0.16 * (highest - lowest) or 1.0
    axes.axhline(0, color=INK, linewidth=1)
    axes.grid(False, axis="x")
    axes.set(xlim=(-0.015 * total, 1.015 * total), ylim=(min(1.06 * lowest, -room), max(1.06 * highest, room)))
    axes.set(xlabel=f"CO2e abated over the devices' lives ({unit})", ylabel="Net cost (USD a tonne)")
    figure.legend(handles, keys, loc="outside lower center", ncols=2, fontsize=9)
    return picture(figure, "Cost curve", title, facts)
