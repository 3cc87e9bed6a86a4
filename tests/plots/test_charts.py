"""What the charts draw, read back from matplotlib's own objects."""

import itertools

import matplotlib as mpl
import numpy as np
import pandas as pd
import pytest

from eetportfolio import plots
from eetportfolio.errors import InputError
from eetportfolio.interval import Interval

pytestmark = pytest.mark.filterwarnings("error::UserWarning", "error::RuntimeWarning")
PARTS = pd.DataFrame({"a": [3.0, 4.0], "b": [-2.0, 5.0], "c": [1.0, 0.0]}, ["p", "q"])


def axes_of(picture):
    assert picture.png.startswith(b"\x89PNG")
    return picture.figure.axes[0]


def test_stacked_parts_lie_end_to_end_on_their_own_side_of_zero():
    axes = axes_of(plots.bars(PARTS, "Parts", "kg", stacked=True))
    spans = [(bar.get_x(), bar.get_x() + bar.get_width()) for bar in axes.patches]
    assert spans == [(0, 3), (0, 4), (0, -2), (4, 9), (3, 4), (9, 9)]
    assert {"net 2", "net 9"} <= {text.get_text() for text in axes.texts} and axes.get_xlim()[1] > 9.5


def test_a_highlight_sets_one_line_or_row_apart():
    widths = [
        line.get_linewidth()
        for line in axes_of(plots.lines(PARTS.T.set_axis([0, 1, 2]), "T", "x", "y", highlight="q")).lines
    ]
    assert widths[1] > 2 * widths[0]
    for picture in (
        plots.bars(PARTS["a"], "T", "kg", highlight=["q"]),
        plots.ranges(Interval(PARTS["a"], PARTS["a"] + 1), "T", "kg", highlight="q", mark=4),
    ):
        is_grey = [len(set(bar.get_facecolor()[:3])) == 1 for bar in axes_of(picture).patches]
        assert is_grey == [True, False]
    with pytest.raises(InputError, match="'r', but the chart has only 'p', 'q'"):
        plots.bars(PARTS, "T", "kg", highlight="r")


@pytest.mark.parametrize("seed", range(3))
def test_the_names_of_crowded_points_do_not_overlap(seed):
    xy = np.random.default_rng(seed).normal(size=(9, 2)) ** 3
    table = pd.DataFrame(xy, [f"Technology {k}" for k in range(9)])
    axes = axes_of(plots.scatter(table, "Nine", "x", "y", joined=True))
    boxes = [mpl.text.Text.get_window_extent(text).padded(-1) for text in axes.texts]
    assert [text.get_text() for text in axes.texts] == list(table.index)
    assert not any(one.overlaps(other) for one, other in itertools.combinations(boxes, 2))


def test_named_points_reach_the_alt_text_and_a_missing_one_is_passed_over():
    picture = plots.lines(pd.Series([1.0, 3.0]), "Up", "x", "y", points={"$a_$": (0.5, 2), "lost": (np.nan, 1)})
    assert [text.get_text() for text in axes_of(picture).texts] == ["$a_$"] and "$a_$ is at (0.5, 2)" in picture.alt
    with pytest.raises(InputError, match="two columns"):
        plots.scatter(PARTS, "T", "x", "y")


def test_each_objective_line_passes_through_its_optimum_at_the_objectives_slope():
    rows = Interval([[1, 1], [1, 0]], [[2, 2], [1, 0]])
    axes = axes_of(plots.regions(Interval([3, 2], [4, 2]), rows, Interval([4, 1], [4, 1]), 0.5, "T", "xy"))
    # Best: 4x + 2y = 10, at (1, 3). Worst: 3x + 2y = 5, at (1, 1).
    for line, weights, value in zip(axes.lines, ([4, 2], [3, 2]), (10, 5), strict=False):
        ends = (line.get_transform() - axes.transData).transform(line.get_xydata())
        assert ends @ weights == pytest.approx([value, value], rel=1e-3)


def test_a_sketch_has_the_house_style_and_alt_text_and_leaves_matplotlib_as_it_was():
    before = mpl.rcParams["axes.prop_cycle"]
    with plots.sketch("Two days", "It <b>rises</b>.", panels=2, sharey=True) as (picture, (left, _)):
        (line,) = left.plot([1, 3])
        left.set_xlabel("$not_math_$")
    assert line.get_color() == "#0173b2" and mpl.rcParams["axes.prop_cycle"] == before
    assert 'alt="Two days. It &lt;b&gt;rises' in picture._repr_mimebundle_()[0]["text/html"]
    with pytest.raises(InputError, match="alt must say"), plots.sketch("Two days", " "):
        pass
