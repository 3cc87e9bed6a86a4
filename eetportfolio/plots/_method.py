"""Pictures of the steps before the portfolio: payback times, and an interval program's feasible regions."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.lines import Line2D
from matplotlib.patches import Polygon

from .._common._text import rounded, words
from ..errors import InputError
from ..interval import Interval, optimum_range
from ._charts import logarithmic
from ._picture import INK, SERIES, Picture, canvas, legend, name_rows, picture, theme


@theme()
def payback(
    times: pd.DataFrame | pd.Series, life: pd.Series, title: str, unit: str = "Payback time (years)"
) -> Picture:
    """Payback times in years, a marker for each column, against each device's `life`, on a log scale.

    A time beyond the life is marked as never repaid, and an infinite one is an arrow at the right edge.

    >>> payback(pd.Series({"fan": 0.5, "lamp": float("inf")}), pd.Series({"fan": 15, "lamp": 8}), "One never repays")
    Dot plot: One never repays. Payback time (years); fan 0.5, life 15; lamp ∞, life 8, not repaid in its life.
    """
    frame = times.to_frame("payback") if isinstance(times, pd.Series) else times
    life, rows = life.reindex(frame.index), np.arange(len(frame))
    known = np.append(frame.to_numpy(float), life)
    known = known[np.isfinite(known) & (known > 0)]
    left, right = known.min() / 2, known.max() * 3
    figure, axes = canvas(title, 1.7 + 0.3 * len(frame))
    handles = [
        axes.barh(rows, life - left, 0.7, left, color="#dfe7ee"),
        axes.barh(rows, right - life, 0.7, life, color="#fbe9dc"),
    ]
    for k in range(frame.shape[1]):
        years, marker, shade = frame.iloc[:, k].to_numpy(float), "osD^v"[k % 5], SERIES[k % len(SERIES)]
        never, places = np.isinf(years), rows + 0.2 * (k - (frame.shape[1] - 1) / 2)
        axes.scatter(years[~never].clip(left), places[~never], s=28, c=shade, marker=marker, zorder=3, clip_on=False)
        axes.scatter(np.full(never.sum(), right), places[never], s=50, c=shade, marker=">", zorder=3, clip_on=False)
        handles.append(Line2D([], [], color=shade, marker=marker, linestyle=""))
    late = frame.gt(life, axis=0).any(axis=1)
    for row in rows[late]:
        word = "never" if np.isinf(frame.iloc[row]).all() else "not repaid"
        axes.annotate(word, (right, row), (-8, 0), textcoords="offset points", ha="right", va="center", fontsize=8.5)
    logarithmic(axes)
    axes.set(xlim=(left, right), xlabel=f"{unit}, log scale")
    name_rows(axes, frame.index)
    legend(figure, handles, ["within its life", "after its life", *frame.columns], 6)
    facts = []
    for name, row in frame.iterrows():
        verdict = ", not repaid in its life" if late[name] else ""
        facts.append(f"{words(name)} {', '.join(map(rounded, row))}, life {rounded(life[name])}{verdict}")
    return picture(figure, "Dot plot", title, [unit, *facts])


def _outline(matrix: np.ndarray, rhs: np.ndarray) -> np.ndarray:
    """The upper edge of `matrix @ x <= rhs`, closed along the axes."""
    a, b = np.vstack([matrix, -np.eye(2)]), np.append(rhs, [0, 0])
    pairs = [[i, j] for i in range(len(a)) for j in range(i) if abs(np.linalg.det(a[[i, j]])) > 1e-12]
    points = np.array([np.linalg.solve(a[pair], b[pair]) for pair in pairs])
    points = points[(points @ a.T <= b + 1e-9 * (1 + np.abs(b))).all(axis=1)]
    return points[np.argsort(np.arctan2(*(points - points.mean(axis=0)).T))]


@theme()
def regions(
    objective: Interval, matrix: Interval, rhs: Interval, pessimism: float, title: str, names: Sequence[str]
) -> Picture:
    """The loosest and tightest regions of `max c x, A x <= b, x >= 0` in two variables, and the one at `pessimism`.

    Each has its optimum marked, with the objective's line through it. `names` label the axes, with their units.

    >>> regions(Interval([1, 1], [1, 2]), Interval([[1, 1]], [[2, 2]]), Interval([4], [4]), 1, "Two regions", "xy")
    Feasible regions: Two regions. best case: 8 at (0, 4); worst case: 2 at ...
    """
    figure, axes = canvas(title, 4.3)
    handles: list[Any] = []
    facts = []
    dashed = {"fill": False, "edgecolor": SERIES[3], "linewidth": 2, "linestyle": "--"}
    level: dict[str, Any] = {"linewidth": 1.1, "linestyle": ":"}
    cases: list[tuple[str, float, dict[str, Any], dict[str, Any]]] = [
        ("best case", 0, {"facecolor": "#cfe3f3"}, {"marker": "o", "s": 40, "c": INK}),
        ("worst case", 1, {"facecolor": "#7fb2d9"}, {"marker": "s", "s": 40, "c": INK}),
        (f"pessimism {pessimism:g}", pessimism, dashed, {"marker": "*", "s": 200, "c": SERIES[3]}),
    ]
    for name, p, region_style, dot_style in cases:
        a, b = np.asarray(matrix.at(p, favourable="low")), np.asarray(rhs.at(p))
        best = optimum_range(np.asarray(objective.at(p)), a, ["<="] * len(b), b).best
        if best.x is None or len(best.x) != 2:
            raise InputError(
                f"Only a bounded, feasible program in two variables can be drawn; the {name} is {best.status}."
            )
        patch = axes.add_patch(Polygon(_outline(a, b), **region_style))
        dot = axes.scatter(*best.x, zorder=3, clip_on=False, **dot_style)
        handles.append((patch, dot))
        weights = np.asarray(objective.at(p))
        if weights.any():
            along = np.array([weights[1], -weights[0]])  # a step this way leaves the objective as it is
            axes.axline(
                tuple(best.x), tuple(best.x + 1e-3 * along / np.abs(along).max()), color=dot_style["c"], **level
            )
        facts.append(f"{name}: {rounded(best.value)} at ({', '.join(map(rounded, best.x))})")
    axes.autoscale_view()
    axes.set(xlim=(0, None), ylim=(0, None), xlabel=names[0], ylabel=names[1])
    handles.append(Line2D([], [], color=INK, **level))
    legend(figure, handles, [*facts, "objective line through each optimum"], 2)
    return picture(figure, "Feasible regions", title, facts)
