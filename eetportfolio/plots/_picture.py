"""The look of every figure, and how one reaches a page."""

import base64
import html
import io
import itertools
import textwrap
import warnings
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cache, cached_property
from typing import Any

import matplotlib as mpl
import pandas as pd
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.colors import to_rgb
from matplotlib.figure import Figure
from matplotlib.rcsetup import cycler
from PIL import Image

from .. import datasets
from .._common import _text
from ..errors import InputError

WIDTH, DPI = 8.2, 100  # 820 pixels: what JupyterLab leaves an output in a window of 1,280
INK, GREY, FADED = "#222222", "#8a8a8a", "#c4c4c4"
# The colours of seaborn's "colorblind" palette. Importing seaborn for them would delay the first picture.
SERIES = ["#0173b2", "#de8f05", "#029e73", "#d55e00", "#cc78bc", "#ca9161", "#fbafe4", "#949494", "#ece133", "#56b4e9"]
# Paul Tol's "muted" scheme: nine colours that stay apart under the common forms of colour blindness.
_MUTED = ["#DDCC77", "#88CCEE", "#AA4499", "#882255", "#44AA99", "#332288", "#999933", "#CC6677", "#117733"]
_NEXT_COLOUR = itertools.cycle(_MUTED)
_THEME: Any = {
    "figure.facecolor": "white",
    "axes.facecolor": "white",
    "axes.edgecolor": "#cccccc",
    "axes.prop_cycle": cycler(color=SERIES),
    "axes.grid": True,
    "axes.axisbelow": True,
    "patch.edgecolor": "white",
    "patch.force_edgecolor": True,
    "xtick.bottom": False,
    "ytick.left": False,
    **dict.fromkeys(["text.color", "axes.labelcolor", "xtick.color", "ytick.color"], INK),
    "font.family": "DejaVu Sans",  # it comes with matplotlib, so figures are the same everywhere
    "font.size": 10,
    "axes.titlesize": 10,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "grid.color": "#e6e6e6",
    "legend.frameon": False,
    "text.parse_math": False,  # a name such as $a_b$ is text
    "text.usetex": False,
}


@contextmanager
def theme() -> Iterator[None]:
    """Our style, for this block only. Drawing needs it too, since matplotlib makes tick labels late."""
    with mpl.rc_context(_THEME), warnings.catch_warnings():
        warnings.filterwarnings("ignore", r"Glyph \d+|Matplotlib currently does not support")
        yield


@cache
def _shipped_colours() -> dict[str, str]:
    """A colour of its own for each technology of a shipped case, by code and by name."""
    shades = {}
    for folder in (datasets.folder() / "cases" / "india_2024", datasets.folder()):
        names = pd.read_csv(folder / "technologies.csv", index_col="technology", encoding="utf-8")["name"]
        for (code, name), shade in zip(names.items(), _MUTED, strict=False):
            shades[code] = shades[name] = shade
    return shades


@cache
def colour(technology: str) -> str:
    """One colour for a technology wherever it appears. A new name takes the next colour and keeps it."""
    return _shipped_colours().get(technology) or next(_NEXT_COLOUR)


def colours(labels: pd.Index) -> list[str] | None:
    """The labels' own colours, if they are technologies."""
    if labels.name == "technology" or all(label in _shipped_colours() for label in labels):
        return [colour(label) for label in labels]
    return None


def ink_on(shade: Any) -> str:
    """Black or white, whichever reads better on a colour."""
    red, green, blue = to_rgb(shade)
    return INK if 0.3 * red + 0.59 * green + 0.11 * blue > 0.52 else "white"


def short(label: object, width: int = 42) -> str:
    """A label that cannot push the axes out of the figure."""
    text = _text.words(label)
    return text if len(text) <= width else text[: width - 1] + "…"


def name_rows(axes: Any, labels: Sequence[Any] | pd.Index) -> None:
    """Label the rows of a horizontal chart from the top down."""
    axes.set_yticks(range(len(labels)), [short(label) for label in labels])
    axes.set_ylim(len(labels) - 0.5, -0.5)
    axes.grid(False, axis="y")


def legend(figure: Figure, handles: Sequence[Any], labels: Sequence[Any], columns: int = 4) -> None:
    """One legend, under the figure."""
    figure.legend(handles, [short(label) for label in labels], loc="outside lower center", ncols=columns)


def canvas(title: str, height: float, panels: int = 1, **sharing: Any) -> tuple[Figure, Any]:
    """A titled figure and its axes. Call it inside `theme`."""
    figure = Figure((WIDTH, min(height, 40)), DPI, layout="constrained")
    FigureCanvasAgg(figure)
    figure.suptitle(textwrap.fill(title, 82), x=0.01, ha="left", fontsize=11.5, fontweight="bold")
    return figure, figure.subplots(1, panels, **sharing)


def encode(figure: Any, *, small: bool) -> bytes:
    """What is on a figure's canvas as PNG: `small` for storing, or quick for a live control."""
    image = Image.frombuffer("RGBA", figure.canvas.get_width_height(), figure.canvas.buffer_rgba()).convert("RGB")
    data = io.BytesIO()
    if small:
        image = image.quantize(256, Image.Quantize.MAXCOVERAGE, dither=Image.Dither.NONE)
    image.save(data, "png", compress_level=6 if small else 1)
    return data.getvalue()


def image_html(png: bytes, alt: str) -> str:
    """An image that needs no other file."""
    source = "data:image/png;base64," + base64.b64encode(png).decode()
    return f'<img alt="{html.escape(alt)}" style="max-width:100%;height:auto" src="{source}">'


def bundle(png: bytes, alt: str, before: str = "", after: str = "") -> tuple[dict[str, Any], dict[str, Any]]:
    """A notebook's output. JupyterLab reads alt text only from HTML, and some other viewers show only the PNG."""
    data = {"text/plain": alt, "text/html": before + image_html(png, alt) + after}
    return data | {"image/png": base64.b64encode(png).decode()}, {"image/png": {"alt": alt}}


@dataclass(frozen=True, eq=False, repr=False)
class Picture:
    """A matplotlib `figure` with its `alt` text. `png` is the image; `figure.savefig` writes other formats."""

    figure: Figure
    alt: str

    def render(self, *, small: bool = True) -> bytes:
        """Draw the figure as it is now, as PNG."""
        with theme():
            self.figure.canvas.draw()
        return encode(self.figure, small=small)

    @cached_property
    def png(self) -> bytes:
        """The figure as PNG, drawn once."""
        return self.render()

    def _repr_mimebundle_(self, **_: Any) -> tuple[dict[str, Any], dict[str, Any]]:
        return bundle(self.png, self.alt)

    def __repr__(self) -> str:
        return self.alt


@contextmanager
def sketch(
    title: str, alt: str, *, height: float = 3.9, panels: int = 1, **sharing: Any
) -> Iterator[tuple[Picture, Any]]:
    """Draw a figure of your own with matplotlib, in the house style. The `with` block gets a Picture and its axes.

    `alt` tells a reader who cannot see the figure what it shows, with its main values. `height` is in inches. With
    several `panels`, side by side, the axes are an array, and `sharey=True` gives them one scale.

    >>> with sketch("Two days' use", "It rises from 1 to 3 kWh.") as (picture, axes):
    ...     _ = axes.plot([1, 2], [1, 3])
    >>> picture
    Two days' use. It rises from 1 to 3 kWh.
    """
    if not isinstance(alt, str) or not alt.strip():
        raise InputError("alt must say in words what the figure shows, for readers who cannot see it.")
    with theme():
        figure, axes = canvas(title, height, panels, **sharing)
        stop = "" if title.endswith((".", "?")) else "."
        yield Picture(figure, f"{title}{stop} {alt}"), axes


def picture(figure: Figure, kind: str, title: str, facts: Sequence[str]) -> Picture:
    """A Picture whose alt text gives the kind of chart, its finding, and its first few values."""
    more = f"; and {len(facts) - 14} more" if len(facts) > 14 else ""
    return Picture(figure, f"{kind}: {title}. {'; '.join(facts[:14])}{more}.")
