"""Controls for any function that returns a Picture."""

import inspect
from collections.abc import Callable
from typing import Any

import ipywidgets as ipw

from .._common._text import escape, rounded
from ..display import keywords
from ..errors import InputError
from ..plots import Picture
from ._panel import Panel, choice, labelled


def _control(name: str, choices: Any, default: Any) -> Any:
    start = {} if default is inspect.Parameter.empty else {"value": default}
    if isinstance(choices, tuple) and len(choices) == 3:
        low, high, step = choices
        kind = ipw.IntSlider if all(isinstance(each, int) for each in choices) else ipw.FloatSlider
        control = kind(min=low, max=high, step=step, **start)
    elif isinstance(choices, dict):
        control = choice(list(choices.items()), **start)
    elif isinstance(choices, list):
        control = choice([(rounded(each).replace("_", " "), each) for each in choices], **start)
    else:
        raise InputError(f"{name}: give (low, high, step) for a slider, or a list or dict of choices.")
    return labelled(control, name.replace("_", " ").capitalize())


class Live(Panel):
    """What `live` returns. `controls` holds the widgets by name, and `call` is the code for their state."""

    def __init__(self, function: Callable[..., Picture], choices: dict[str, Any]) -> None:
        self._function = function
        parameters = inspect.signature(function).parameters
        if unknown := [name for name in choices if name not in parameters]:
            raise InputError(f"{function.__name__} has no parameter {unknown[0]!r}.")
        controls = {name: _control(name, each, parameters[name].default) for name, each in choices.items()}
        fitted = {"max_width": "100%", "align_self": "flex-start", "object_fit": "contain"}
        self.image = ipw.Image(format="png", layout=fitted)
        self._spoken = ipw.HTML().add_class("eet-spoken")  # an Image widget has no alt text, so screen readers get this
        above = ipw.HBox(list(controls.values()), layout={"flex_flow": "row wrap"})
        super().__init__(controls, above, self.image, self._spoken)

    def _values(self) -> dict[str, Any]:
        values = {name: control.value for name, control in self.controls.items()}
        return {name: round(value, 10) if isinstance(value, float) else value for name, value in values.items()}

    def _describe(self) -> str:
        return f"{self._function.__name__}({keywords(self._values())})"

    def _draw(self) -> None:
        self._spoken.value = ""
        picture = self._function(**self._values())
        self.image.value, self.alt, self._spoken.value = picture.png, picture.alt, escape(picture.alt)

    def _still(self) -> bytes:
        return bytes(self.image.value)


def live(function: Callable[..., Picture], **controls: Any) -> Live:
    """Redraw a function's Picture in place as its arguments are moved. Each starts at the function's own default.

    A tuple `(low, high, step)` makes a slider; a list, or a dict from labels to values, makes a row of buttons.

    >>> import pandas as pd
    >>> from eetportfolio import plots
    >>> def bill(hours=4):
    ...     return plots.bars(pd.Series({"fan": 0.075 * hours}), "A day's use", "kWh")
    >>> widget = live(bill, hours=(0, 24, 1))
    >>> widget.controls["hours"].value = 8
    >>> widget.call
    'bill(hours=8)'
    """
    return Live(function, controls)
