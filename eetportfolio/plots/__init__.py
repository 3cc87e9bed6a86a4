"""Figures. Each function returns a `Picture`, which shows itself in a notebook with alt text.

None uses pyplot, so no figure stays open. Give each a `title` that states the finding, and the `unit` of its values.
"""

from ._appraisal import cost_curve
from ._charts import bars, heatmap, lines, ranges, scatter
from ._dashboard import dashboard, scene
from ._decisions import frontier, portfolios, return_and_gain, strategy_map, tornado
from ._method import payback, regions
from ._picture import GREY, INK, Picture, bundle, image_html, sketch

__all__ = [
    "Picture",
    "bars",
    "cost_curve",
    "dashboard",
    "frontier",
    "heatmap",
    "lines",
    "payback",
    "portfolios",
    "ranges",
    "regions",
    "return_and_gain",
    "scatter",
    "sketch",
    "strategy_map",
    "tornado",
]
