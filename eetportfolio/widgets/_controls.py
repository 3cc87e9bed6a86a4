"""The explorer's controls: each one's name and line of help, and how it stands for a setting."""

from typing import Any

import ipywidgets as ipw
import numpy as np

from .. import study
from .._common._text import escape
from ..case import Case, peak_names
from ..interval import Interval
from ._panel import choice, labelled

# A control's key is the name of its setting in Python.
WORDS = {
    "case": ("Case", "The appliances, their prices, and the economy."),
    "formulation": ("Second aim", "What gain measures. Return is always electricity saved."),
    "return_weight": ("Weight on return", "1: save the most electricity. 0: do most for the second aim."),
    "pessimism": ("Pessimism", "0: uncertain figures turn out well. 1: all turn out badly."),
    "support_basis": ("State pays part of", "The efficient model's price, or its extra over the ordinary one."),
    "budget": ("Budget", "In million USD. All of it is spent."),
    "max_share": ("Share cap (%)", "The most that one gets. Pessimism 1 takes the low end."),
    "max_technologies": ("Most technologies", "How many may be funded. Pessimism 1 takes the low end."),
    "min_share": ("Least share (%)", "The least that a funded technology gets."),
    "market_cap": ("Cap at the stock", "Fund no more devices than are installed."),
    "counterfactual": ("Making counted", "Whole: a working device is scrapped. Extra: a purchase is steered."),
    "scope": ("Effects counted", "Makers alone; with their suppliers; with wages spent too."),
    "peak": ("Peak hours", "Which peak the second aim means."),
    "uncertainty_budget": ("Gains that fall", "At most so many fall to their low end. Off: pessimism decides."),
    "scaled": ("Weights apply to", "The paper uses raw figures, so their units matter."),
}
FIRST = ("case", "formulation", "return_weight", "pessimism", "support_basis")
ASSUMPTIONS = tuple(WORDS)[4:13]
_AIMS = {"ghg": "carbon", "energy": "energy", "peak": "peak", "jobs": "jobs", "benefit": "benefit"}


def make(cases: list[tuple[str, str]]) -> dict[str, Any]:
    """Every control, by key. `fit` sets them for a case."""
    made = {
        "case": choice(cases),
        "formulation": choice([("carbon", "ghg")]),
        "return_weight": ipw.FloatSlider(min=0, max=1, step=0.05),
        "pessimism": ipw.FloatSlider(min=0, max=1, step=0.05),
        "support_basis": choice([("whole price", "price"), ("extra price", "premium")]),
        "budget": ipw.BoundedFloatText(1, min=1e-9, max=1e12, step=100),
        "max_share": ipw.IntRangeSlider(min=0, max=100),
        "max_technologies": ipw.IntRangeSlider(min=1, max=9),
        "min_share": ipw.IntSlider(min=0, max=50),
        "market_cap": choice([("no", False), ("yes", True)]),
        "counterfactual": choice([("whole", "whole"), ("extra", "extra")]),
        "scope": choice([(scope, scope) for scope in ("direct", "indirect", "induced")]),
        "peak": choice([("none known", "")]),
        "uncertainty_budget": ipw.SelectionSlider(options=["off"]),
        "scaled": choice([("whichever suits", "auto"), ("raw", False), ("ranges", True)]),
    }
    return {key: labelled(control, WORDS[key][0], 125) for key, control in made.items()}


def with_help(key: str, control: Any) -> Any:
    """A control over its line of help."""
    return ipw.VBox([control, ipw.HTML(escape(WORDS[key][1])).add_class("eet-help")], layout={"width": "425px"})


def fit(controls: dict[str, Any], case: Case) -> None:
    """Offer what this case has the inputs for, and keep the second aim if it still can be measured."""
    aim, count, peaks = controls["formulation"], controls["max_technologies"], peak_names(case.technologies)
    with_peak = case.assuming(peak=peaks[0]) if peaks else case
    was, offered = aim.value, study.formulations(with_peak)
    aim.options = [(_AIMS[name], name) for name in offered]
    aim.value = was if was in offered else offered[0]
    count.max = max(count.max, min(len(case.technologies), 30), int(case.assumptions.max_technologies.high))
    controls["peak"].options = [(name, name) for name in peaks] or [("none known", "")]
    controls["peak"].value = study.peak_name(case) or controls["peak"].options[0][1]


def set_to(controls: dict[str, Any], case: Case) -> None:
    """Move the controls to a case's assumptions, as nearly as each can show them."""
    assumed = case.assumptions
    for key in ("support_basis", "market_cap", "counterfactual", "scope"):
        controls[key].value = getattr(assumed, key)
    controls["budget"].value = assumed.budget / 1e6
    controls["max_share"].value = [round(100 * np.max(end)) for end in (assumed.max_share.low, assumed.max_share.high)]
    controls["max_technologies"].value = [int(assumed.max_technologies.low), int(assumed.max_technologies.high)]
    controls["min_share"].value = round(100 * assumed.min_share)


def assumption(key: str, value: Any) -> Any:
    """A control's value as the assumption that it stands for."""
    if key == "budget":
        return value * 1e6
    if key == "min_share":
        return value / 100
    if key == "max_share":
        return Interval(value[0] / 100, value[1] / 100)
    return Interval(*value) if key == "max_technologies" else value
