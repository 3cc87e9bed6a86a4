"""The explorer's picture. Axes and labels are drawn once and kept as pixels; a move redraws only what changes."""

from typing import Any

import numpy as np
import pandas as pd
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure

from .._common._text import percent, rounded
from ..case import Case
from ..display import Decision, decide
from ..portfolio import Strategy
from ._decisions import SIR_LABEL
from ._picture import DPI, GREY, INK, WIDTH, Picture, colour, encode, name_rows, short, theme

_ROWS = 12  # of a longer sheet, the funded and the next best are shown
_KEPT_BACKGROUNDS = 6


def _shown(decision: Decision) -> pd.DataFrame:
    table = decision.table
    return table.iloc[np.sort(np.lexsort((table["rank"], -table["share"]))[:_ROWS])]


class Dashboard:
    """One figure, reused for every state."""

    @theme()
    def __init__(self) -> None:
        self.figure = Figure((WIDTH, 3.3), DPI)
        self._canvas = FigureCanvasAgg(self.figure)
        boxes = ((0.175, 0.15, 0.19, 0.66), (0.385, 0.15, 0.19, 0.66), (0.675, 0.15, 0.31, 0.66))
        self._share, self._devices, self._plane = (self.figure.add_axes(box) for box in boxes)
        self._title = self.figure.text(0.01, 0.935, "", fontsize=11, fontweight="bold")
        self._bars, self._notes = [], []
        for axes, heading in ((self._share, "Share of the budget"), (self._devices, "Devices funded (million)")):
            axes.set(title=heading, xlim=(0, 1.38), xticks=[], yticks=[])
            axes.spines["bottom"].set_visible(False)
            self._bars.append(axes.barh(range(_ROWS), 0, 0.72, linewidth=0))
            self._notes.append([axes.text(0, row, "", va="center", fontsize=9) for row in range(_ROWS)])
        self._plane.set(title="Each technology, and ★ the portfolio", xlabel=SIR_LABEL)
        self._plane.axhline(0, color=GREY, linewidth=1)
        self._plane.locator_params(nbins=4)
        self._key = self._share.scatter([], [], s=30, clip_on=False, zorder=3)
        self._share.tick_params(axis="y", pad=12, labelsize=9)
        self._dots = self._plane.scatter([], [], linewidths=1.5, zorder=3)
        self._star = self._plane.scatter([], [], s=150, c=INK, marker="*", zorder=4)
        self._moving: list[Any] = [self._title, *self._bars[0], *self._bars[1], *self._notes[0], *self._notes[1]]
        self._moving += [self._dots, self._star]
        self._backgrounds: dict[tuple[Any, ...], Any] = {}
        self.alt = ""

    def show(self, decision: Decision) -> tuple[Any, ...]:
        """Set every artist for a decision. Returns all that the still parts of the figure depend on."""
        rows, ends, result = _shown(decision), decision.candidates, decision.result
        shades, funded = [colour(name) for name in rows["name"]], rows["share"].to_numpy() > 0
        share, millions = rows["share"].to_numpy(), rows["devices"].to_numpy() / 1e6
        columns = (
            (share / max(0.5, share.max()), map(percent, share)),
            (millions / millions.max(), map(rounded, millions)),
        )
        for bars, notes, (lengths, texts) in zip(self._bars, self._notes, columns, strict=True):
            for bar, note in zip(bars, notes, strict=True):
                bar.set_visible(False)
                note.set_visible(False)
            for bar, note, length, text, shade in zip(bars, notes, lengths, texts, shades, strict=False):
                if length > 0:
                    bar.set(width=length, facecolor=shade, visible=True)
                    note.set(x=length + 0.03, text=text, visible=True)
        self._dots.set(offsets=rows[["sir", "gain"]].to_numpy(), sizes=np.where(funded, 60, 22), edgecolor=shades)
        self._dots.set_facecolor([shade if is_in else "white" for shade, is_in in zip(shades, funded, strict=True)])
        self._star.set_offsets([[result.sir_at, result.gain]])
        self._title.set_text(short(decision.headline, 84))
        # The axes span every pessimism, so that they hold still while a slider moves.
        lowest = min(0.0, (ends["saved_low"] - ends["embodied_high"]).min())
        highest = max(0.0, (ends["saved_high"] - ends["embodied_low"]).max())
        widest, pad = ends["sir_high"].max() or 1.0, 0.06 * (highest - lowest) or 1.0
        self._plane.set(xlim=(-0.04 * widest, 1.06 * widest), ylim=(lowest - pad, highest + pad))
        self._plane.set_ylabel(f"Gain ({decision.gain_unit})")
        self._devices.set_ylim(len(rows) - 0.5, -0.5)
        name_rows(self._share, [short(name, 17) for name in rows["name"]])
        self._key.set(offsets=[[-0.07, row] for row in range(len(rows))], color=shades)
        self.alt = (
            f"{decision.headline}: {rounded(decision.table['devices'].sum() / 1e6)} million devices, a return of "
            f"{rounded(result.sir_at)} kWh per USD and a gain of {rounded(result.gain)} {decision.gain_unit}."
        )
        return (*rows["name"], decision.formulation, lowest, highest, widest)

    @theme()
    def png(self, decision: Decision) -> bytes:
        """The picture of a decision, drawn over the kept background."""
        for artist in self._moving:
            artist.set_animated(True)
        key = self.show(decision)
        if key not in self._backgrounds:
            if len(self._backgrounds) == _KEPT_BACKGROUNDS:
                del self._backgrounds[next(iter(self._backgrounds))]
            self._canvas.draw()
            self._backgrounds[key] = self._canvas.copy_from_bbox(self.figure.bbox)
        self._canvas.restore_region(self._backgrounds[key])
        for artist in self._moving:
            if artist.get_visible():
                self.figure.draw_artist(artist)
        return encode(self.figure, small=False)


def dashboard(case: Case, formulation: str, strategy: Strategy) -> Picture:
    """The explorer's picture for one strategy: shares, devices in millions, and return against gain per USD.

    >>> from eetportfolio import datasets
    >>> dashboard(datasets.load_case(), "ghg", Strategy(1, 0))
    Fund Tube light 50%, Ceiling fan 50%: 134 million devices, ...
    """
    return still(decide(case, formulation, strategy))


@theme()
def still(decision: Decision) -> Picture:
    """`dashboard` for a decision that is made already."""
    board = Dashboard()
    board.show(decision)
    return Picture(board.figure, board.alt)
