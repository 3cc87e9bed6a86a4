"""Settings written out as the Python that would make them again."""

from dataclasses import fields
from typing import Any

import numpy as np
import pandas as pd

from ..case import Assumptions
from ..interval import Interval
from ..portfolio import Pessimism, Strategy


def source(value: Any) -> str:
    """An expression for a value."""
    if isinstance(value, pd.Series):
        return f"pd.Series({value.to_dict()!r})"
    if isinstance(value, Interval):
        return f"Interval({source(value.low)}, {source(value.high)})"
    if isinstance(value, Pessimism):
        return f"Pessimism({keywords({field.name: getattr(value, field.name) for field in fields(value)})})"
    if isinstance(value, Strategy):
        return f"Strategy({source(value.return_weight)}, {source(value.pessimism)}{', scaled=True' * value.scaled})"
    return repr(value.item() if isinstance(value, np.generic) else value)


def keywords(values: dict[str, Any]) -> str:
    """Keyword arguments."""
    return ", ".join(f"{name}={source(value)}" for name, value in values.items())


def assuming(assumptions: Assumptions, base: Assumptions | None = None) -> str:
    """The call that turns a case under `base` (or the defaults) into one under `assumptions`; "" if none is needed."""
    changed = assumptions.changed(base)
    return f".assuming({keywords(changed)})" if changed else ""


def script(*lines: str) -> str:
    """The lines, under the imports that they need."""
    body = "\n".join(lines)
    modules = [
        name
        for name in ("datasets", "impacts", "plots", "portfolio", "readers", "report", "study")
        if f"{name}." in body
    ]
    imports = ["import pandas as pd"] * ("pd." in body) + [f"from eetportfolio import {', '.join(modules)}"]
    for module, name in (
        ("case", "Case"),
        ("interval", "Interval"),
        ("portfolio", "Pessimism"),
        ("portfolio", "Strategy"),
    ):
        imports += [f"from eetportfolio.{module} import {name}"] * (f"{name}(" in body)
    return "\n".join([*imports, "", body])
