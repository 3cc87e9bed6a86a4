"""Writing names beside points, clear of each other and of the lines."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.transforms import Bbox

from ._picture import short

_DIRECTIONS = [(1, 1), (1, -1), (-1, 1), (-1, -1), (1, 0), (-1, 0), (0, 1), (0, -1)]
_DISTANCES = [7, 22, 38, 56, 76]  # pixels from the point; beyond the first, a thin line leads back to it
_MOST = 60  # more names than this could not be read


def _places(point: np.ndarray, width: float, height: float) -> list[tuple[Bbox, int]]:
    """The boxes in which a name could stand, nearest first, each with its distance."""
    places = []
    for distance in _DISTANCES:
        for across, up in _DIRECTIONS:
            x = point[0] + across * (distance + width / 2)
            y = point[1] + up * (distance + height / 2)
            places.append((Bbox.from_bounds(x - width / 2, y - height / 2, width, height), distance))
    return places


def name_points(axes: Any, points: Sequence[tuple[Any, tuple[float, float]]]) -> None:
    """Write each name in the least crowded place around its (x, y). Call it when all else is drawn."""
    figure = axes.figure
    figure.draw_without_rendering()  # settles the layout, and so the pixel at which each point lies
    renderer = figure.canvas.get_renderer()
    points = [(name, xy) for name, xy in points[:_MOST] if np.isfinite(xy).all()]
    pixels = [axes.transData.transform(xy) for _, xy in points]
    paths = [line.get_transform().transform_path(line.get_path()) for line in axes.lines]
    taken = [Bbox.from_bounds(x - 5, y - 5, 10, 10) for x, y in pixels]

    def crowding(place: tuple[Bbox, int]) -> float:
        box, distance = place
        outside = not (axes.bbox.contains(*box.min) and axes.bbox.contains(*box.max))
        crossed = sum(path.intersects_bbox(box, filled=False) for path in paths)
        return (20 if outside else 0) + 10 * box.count_overlaps(taken) + crossed + distance / 20

    for (name, xy), pixel in zip(points, pixels, strict=True):
        text = axes.text(0, 0, short(name), fontsize=9)
        width, height = text.get_window_extent(renderer).size
        text.remove()
        box, distance = min(_places(pixel, width, height), key=crowding)
        taken.append(box)
        offset = (box.get_points().mean(axis=0) - pixel) * 72 / figure.dpi
        leader = {"arrowstyle": "-", "color": "#8a8a8a", "linewidth": 0.7} if distance > _DISTANCES[0] else None
        style = {"ha": "center", "va": "center", "fontsize": 9, "arrowprops": leader, "in_layout": False}
        axes.annotate(short(name), xy, tuple(offset), textcoords="offset points", **style)
