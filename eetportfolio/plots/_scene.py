"""A picture as a list of plain marks, which can be drawn two ways.

As SVG it takes a millisecond, is sharp on any screen, and follows the page's theme and fonts. As a matplotlib figure it
can be stored and saved like any other.
"""

import html
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from matplotlib.patches import Circle, Rectangle

from ._picture import DPI, INK, Picture, theme

TEXT = "currentColor"  # the colour of the page's own text


class Text(NamedTuple):
    x: float
    y: float
    words: str
    align: str = "left"
    size: float = 12
    bold: bool = False
    colour: str = TEXT
    opacity: float = 1


class Box(NamedTuple):
    x: float
    y: float
    width: float
    height: float
    colour: str = TEXT
    opacity: float = 1


class Line(NamedTuple):
    points: list[tuple[float, float]]
    colour: str = TEXT
    opacity: float = 1
    width: float = 1


class Dot(NamedTuple):
    """A disc, or a ring if it is `hollow`. A browser shows the `tip` under the pointer."""

    x: float
    y: float
    radius: float
    colour: str = TEXT
    hollow: bool = False
    tip: str = ""


Mark = Text | Box | Line | Dot


@dataclass
class Scene:
    """`marks` on a page of `width` by `height` pixels, from its top left corner. A text's `y` is its middle."""

    width: int
    height: int
    alt: str
    marks: list[Mark] = field(default_factory=list)

    def svg(self) -> str:
        """The scene as an element of a web page. MathJax is told to leave its text alone."""
        style = f"width:100%;max-width:{self.width}px;display:block;font-family:var(--jp-ui-font-family,sans-serif)"
        return (
            f'<svg class="eet-scene tex2jax_ignore mathjax_ignore" viewBox="0 0 {self.width} {self.height}" role="img" '
            f'aria-label="{html.escape(self.alt)}" style="{style}">{"".join(map(_element, self.marks))}</svg>'
        )

    @theme()
    def picture(self) -> Picture:
        """The scene as a matplotlib figure."""
        figure = Figure((self.width / DPI, self.height / DPI), DPI)
        FigureCanvasAgg(figure)
        axes: Any = figure.add_axes((0, 0, 1, 1), xlim=(0, self.width), ylim=(self.height, 0))
        axes.set_axis_off()
        points = 72 / DPI
        look: dict[str, Any]
        for layer, mark in enumerate(self.marks):
            colour = INK if mark.colour == TEXT else mark.colour
            if isinstance(mark, Text):
                font = {"fontsize": mark.size * points, "fontweight": "bold" if mark.bold else "normal"}
                place = {"ha": mark.align, "va": "center_baseline", "zorder": layer}
                axes.text(mark.x, mark.y, mark.words, color=colour, alpha=mark.opacity, **font, **place)
            elif isinstance(mark, Box):
                look = {"facecolor": colour, "alpha": mark.opacity, "linewidth": 0, "zorder": layer}
                axes.add_patch(Rectangle((mark.x, mark.y), mark.width, mark.height, **look))
            elif isinstance(mark, Line):
                xs, ys = zip(*mark.points, strict=True)
                axes.plot(xs, ys, color=colour, alpha=mark.opacity, linewidth=mark.width * points, zorder=layer)
            else:
                look = {
                    "color": colour,
                    "fill": not mark.hollow,
                    "linewidth": 2 * points * mark.hollow,
                    "zorder": layer,
                }
                axes.add_patch(Circle((mark.x, mark.y), mark.radius, **look))
        return Picture(figure, self.alt)


def _element(mark: Mark) -> str:
    if isinstance(mark, Text):
        anchor = {"left": "start", "center": "middle", "right": "end"}[mark.align]
        return (
            f'<text x="{mark.x:.1f}" y="{mark.y + 0.35 * mark.size:.1f}" text-anchor="{anchor}" '
            f'font-size="{mark.size}" font-weight="{600 if mark.bold else 400}" fill="{mark.colour}" '
            f'opacity="{mark.opacity}">'
            f"{html.escape(mark.words)}</text>"
        )
    if isinstance(mark, Box):
        return (
            f'<rect x="{mark.x:.1f}" y="{mark.y:.1f}" width="{mark.width:.1f}" height="{mark.height:.1f}" '
            f'fill="{mark.colour}" opacity="{mark.opacity}"/>'
        )
    if isinstance(mark, Line):
        points = " ".join(f"{x:.1f},{y:.1f}" for x, y in mark.points)
        return (
            f'<polyline points="{points}" fill="none" stroke="{mark.colour}" stroke-width="{mark.width}" '
            f'opacity="{mark.opacity}"/>'
        )
    paint = f'fill="none" stroke="{mark.colour}" stroke-width="2"' if mark.hollow else f'fill="{mark.colour}"'
    return (
        f'<circle cx="{mark.x:.1f}" cy="{mark.y:.1f}" r="{mark.radius}" {paint} pointer-events="all">'
        f"<title>{html.escape(mark.tip)}</title></circle>"
    )
