"""Pictures of portfolios and of what moves them."""

from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.colors import ListedColormap
from matplotlib.lines import Line2D
from matplotlib.patches import Patch

from .._common._text import percent, rounded, words
from ..frontier import Frontier, describe
from ..portfolio import solution_name
from ._picture import GREY, INK, SERIES, Picture, canvas, colour, ink_on, legend, name_rows, picture, short, theme

SIR_LABEL = "Return: SIR (kWh per USD)"


def _panels(solutions: pd.DataFrame) -> dict[str, pd.DataFrame]:
    """The rows of `study.solve_all` as a table of shares for each formulation."""
    key = "name" if "name" in solutions else "technology"
    return {
        f"{name} formulation": rows.pivot_table("share", "solution", key, fill_value=0.0, sort=False).rename(
            solution_name
        )
        for name, rows in solutions.groupby("formulation", sort=False)
    }


@theme()
def portfolios(shares: pd.DataFrame | Mapping[str, pd.DataFrame], title: str) -> Picture:
    """Stacked shares of the budget, from the table of `study.solve_all`, from a table of portfolios by technologies,
    or from several of those by panel title.

    >>> portfolios(pd.DataFrame({"fan": [0.25], "lamp": [0.75]}, ["plan"]), "Mostly lamps")
    Stacked bars: Mostly lamps. plan: fan 25%, lamp 75%.
    """
    if isinstance(shares, Mapping):
        panels = dict(shares)
    elif "solution" in shares:
        panels = _panels(shares)
    else:
        panels = {"": shares}
    rows = list(dict.fromkeys(row for table in panels.values() for row in table.index))
    names = list(dict.fromkeys(name for table in panels.values() for name in table.columns[table.sum() > 0]))
    figure, grid = canvas(
        title, 1.5 + 0.32 * len(rows) + 0.22 * (len(names) // 4), len(panels), sharey=True, squeeze=False
    )
    for axes, (heading, table) in zip(grid[0], panels.items(), strict=True):
        table, start = table.reindex(index=rows, columns=names).fillna(0.0), np.zeros(len(rows))
        for name in names:
            share = table[name].to_numpy()
            drawn = axes.barh(range(len(rows)), 100 * share, 0.78, 100 * start, color=colour(name))
            notes = [percent(each) if each >= 0.075 * len(panels) else "" for each in share]
            axes.bar_label(drawn, notes, label_type="center", color=ink_on(colour(name)), fontsize=8.5)
            start = start + share
        for row in np.flatnonzero(start == 0):
            axes.text(50, row, "no feasible portfolio", ha="center", va="center", color=INK)
        axes.set(xlim=(0, 100), xlabel="Share of the budget (%)", title=heading)
        axes.grid(False)
        name_rows(axes, rows)
    across = 5 if max(map(len, map(str, names)), default=0) < 17 else 3
    legend(figure, [Patch(color=colour(name)) for name in names], names, across)
    facts = [
        f"{heading} {words(row)}: {describe(each) or 'infeasible'}".strip()
        for heading, table in panels.items()
        for row, each in table.iterrows()
    ]
    return picture(figure, "Stacked bars", title, facts)


@theme()
def return_and_gain(
    solutions: Mapping[str, pd.DataFrame] | pd.DataFrame, title: str, units: Mapping[str, str]
) -> Picture:
    """Our form of the paper's Figure 2: each solution's range of SIR against its gain, a panel for each formulation.

    `solutions` is indexed by (formulation, solution) with `sir_low`, `sir_high` and `gain`; give several by name to
    compare them. `units` labels the gain's axis by formulation.

    >>> from eetportfolio import datasets
    >>> return_and_gain(datasets.load_paper().labels, "As published", {"ghg": "Gain", "energy": "Gain"})
    Range chart: As published. ghg solution 1: SIR 58 to 93, gain 195; ...
    """
    sources = dict(solutions) if isinstance(solutions, Mapping) else {"": solutions}
    figure, grid = canvas(title, 4.2, len(units), squeeze=False)
    facts, handles = [], []
    for k, (source, table) in enumerate(sources.items()):
        style: dict[str, Any] = {
            "color": SERIES[k],
            "linewidth": 7 if k == 0 else 1.5,
            "marker": "" if k == 0 else "|",
            "markersize": 12,
        }
        handles.append(Line2D([], [], **style))
        for axes, (formulation, unit) in zip(grid[0], units.items(), strict=True):
            same: dict[tuple[float, ...], list[str]] = {}
            for number, row in table.loc[formulation, ["sir_low", "sir_high", "gain"]].iterrows():
                same.setdefault(tuple(row.round(6)), []).append(str(number))
            span, below = np.ptp([gain for *_, gain in same]), -np.inf
            for (low, high, gain), numbers in sorted(same.items(), key=lambda item: item[0][2]):
                axes.plot([low, high], [gain, gain], solid_capstyle="butt", **style)
                below = max(gain, below + 0.06 * span)  # labels of close solutions step apart
                if k == 0:
                    axes.annotate("  " + ", ".join(numbers), (high, below), va="center", fontsize=9)
                facts.append(
                    f"{source} {formulation} solution {', '.join(numbers)}: ".lstrip()
                    + f"SIR {rounded(low)} to {rounded(high)}, gain {rounded(gain)}"
                )
            axes.margins(x=0.2, y=0.12)
            axes.set(title=f"{formulation} formulation, by solution number", xlabel=SIR_LABEL, ylabel=unit)
    if len(sources) > 1:
        legend(figure, handles, list(sources))
    return picture(figure, "Range chart", title, sorted(facts, key=lambda fact: ("ghg" not in fact, fact)))


@theme()
def strategy_map(choices: pd.DataFrame, title: str) -> Picture:
    """The table of `frontier.strategy_map`, with one numbered colour for each set of funded technologies.

    >>> strategy_map(pd.DataFrame([["A", "B"]], [1.0], [0.0, 1.0]), "The weight decides")
    Map: The weight decides. A wins in 50% of the settings; B wins in 50% of the settings.
    """
    codes, names = pd.factorize(choices.to_numpy().ravel())
    codes = codes.reshape(choices.shape)
    shades = ["#dddddd" if name == "infeasible" else SERIES[k % len(SERIES)] for k, name in enumerate(names)]
    figure, axes = canvas(title, 4 + 0.22 * (len(names) // 3))
    axes.pcolormesh(
        choices.columns, choices.index, codes, cmap=ListedColormap(shades), vmin=-0.5, vmax=len(names) - 0.5
    )
    for k in range(len(names)):
        cells = np.argwhere(codes == k)
        i, j = cells[np.linalg.norm(cells - cells.mean(axis=0), axis=1).argmin()]
        box = {"boxstyle": "circle,pad=0.15", "facecolor": "white", "edgecolor": INK}
        axes.text(choices.columns[j], choices.index[i], str(k + 1), ha="center", va="center", fontsize=8, bbox=box)
    axes.grid(False)
    axes.set(xlabel="Weight on return (0 gain alone, 1 return alone)", ylabel="Pessimism (1 conservative)")
    legend(figure, [Patch(color=shade) for shade in shades], [f"{k}: {name}" for k, name in enumerate(names, 1)], 3)
    return picture(
        figure,
        "Map",
        title,
        [f"{name} wins in {(codes == k).mean():.0%} of the settings" for k, name in enumerate(names)],
    )


@theme()
def frontier(efficient: Frontier, title: str, unit: str) -> Picture:
    """The portfolios of `frontier.efficient`, with a line through those that a weighted sum can find.

    >>> points = pd.DataFrame({"portfolio": ["A", "B"], "sir": [1, 2], "gain": [5, 3], "supported": True})
    >>> frontier(Frontier(points, pd.DataFrame()), "Two choices", "kg per USD")
    Scatter plot: Two choices. A: SIR 1, gain 5; B: SIR 2, gain 3.
    """
    points = efficient.points
    found = points["supported"].to_numpy(bool) if "supported" in points else np.ones(len(points), bool)
    figure, axes = canvas(title, 4.8)
    handles = axes.plot(points["sir"][found], points["gain"][found], "o--", color=SERIES[0], linewidth=1)
    handles += axes.plot(points["sir"][~found], points["gain"][~found], "D", color=SERIES[3])
    labels = ["found by some weight", "efficient, but found by no weight"]
    for number, row in enumerate((points if len(points) <= 8 else points.iloc[[0, -1]]).itertuples(), 1):
        axes.annotate(str(number), (row.sir, row.gain), (5, 5), textcoords="offset points")
        handles.append(Line2D([], [], linestyle=""))
        labels.append(f"{number}: {row.portfolio}")
    axes.margins(0.1)
    axes.set(xlabel=SIR_LABEL, ylabel=f"Gain ({unit})")
    legend(figure, handles, labels, 2)
    facts = []
    for row, by_a_weight in zip(points.itertuples(), found, strict=True):
        remark = "" if by_a_weight else ", found by no weight"
        facts.append(f"{row.portfolio}: SIR {rounded(row.sir)}, gain {rounded(row.gain)}{remark}")
    return picture(figure, "Scatter plot", title, facts)


@theme()
def tornado(swings: pd.DataFrame, title: str, unit: str, *, count: int = 10) -> Picture:
    """The first `count` rows of `sensitivity.tornado`, as bars either side of the objective as it stands.

    >>> row = {"down": 8, "base": 10, "up": 11, "swing": 3, "changes_choice": False}
    >>> tornado(pd.DataFrame([row], ["Price"]), "Price matters", "objective")
    Tornado chart: Price matters. Price: 8 when lower, 11 when higher.
    """
    top = swings.head(count)
    figure, axes = canvas(title, 1.7 + 0.3 * len(top))
    handles = [
        axes.barh(range(len(top)), top[side] - top["base"], 0.7, top["base"], color=shade)
        for side, shade in (("down", SERIES[0]), ("up", SERIES[1]))
    ]
    axes.axvline(top["base"].iloc[0], color=GREY)
    axes.use_sticky_edges = False
    axes.set_xlabel(unit + ("; * changes what is funded" if top["changes_choice"].any() else ""))
    name_rows(axes, [short(name, 38) + (" *" if flag else "") for name, flag in top["changes_choice"].items()])
    legend(figure, handles, ["input lower", "input higher"])
    facts = [
        f"{name}: {rounded(row['down'])} when lower, {rounded(row['up'])} when higher" for name, row in top.iterrows()
    ]
    return picture(figure, "Tornado chart", title, facts)
