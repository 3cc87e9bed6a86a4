"""An adapter from pymrio, which is never imported: any object with its attributes will do."""

from collections.abc import Mapping
from typing import Any

import pandas as pd

from .._common import _checks
from ..economy import Economy
from ..errors import InputError


def from_pymrio(
    system: Any, *, accounts: Mapping[str, Any] | None = None, household: str | None = None, **fields: Any
) -> Economy:
    """An Economy from a single-region `pymrio.IOSystem` that has `Z` and `Y` or `x`, or `A` and `x`.

    Every row of every extension's `F` (or `S * x`, if it has no `F`) becomes an account. `accounts` maps our names to
    those rows instead, as in `{"ghg": "CO2e"}`; `household` names a category of `Y`; `fields` are any other fields of
    `Economy`. The system's own units are not read: unless its money is million USD, give `unit` and `currency_per_usd`.

    >>> from types import SimpleNamespace
    >>> index = pd.MultiIndex.from_product([["IN"], ["farm", "mill"]])
    >>> system = SimpleNamespace(Z=pd.DataFrame(1.0, index, index), Y=pd.DataFrame({"homes": [3.0, 8.0]}, index))
    >>> from_pymrio(system).output.to_dict()
    {'farm': 5.0, 'mill': 10.0}
    """
    z, a, x, y = (getattr(system, name, None) for name in ("Z", "A", "x", "Y"))
    if (z is None or (x is None and y is None)) and (a is None or x is None):
        raise InputError("The pymrio system needs Z with Y or x, or A with x. Run system.calc_all() first.")
    square: pd.DataFrame = z if z is not None else a
    if square.index.nlevels > 1 and len(regions := square.index.unique(0)) > 1:
        raise InputError(
            f"The pymrio system has {len(regions)} regions ({_checks.listing(regions)}), and an economy has one. "
            "Aggregate it to one region first."
        )

    def plain(frame: pd.DataFrame, *axes: int) -> pd.DataFrame:
        for axis in axes:
            frame = frame.set_axis(frame.axes[axis].get_level_values(-1).rename(None), axis=axis)
        return frame

    square = plain(square, 0, 1)
    demand = None if y is None else plain(y, 0, 1)
    final_demand = None if demand is None else _checks.aligned(demand.sum(axis=1), square.index, "Y")
    output = square.sum(axis=1) + final_demand if x is None else plain(pd.DataFrame(x), 0).iloc[:, 0]
    extensions = system.get_extensions(data=True) if hasattr(system, "get_extensions") else ()
    totals = []
    for extension in extensions:
        if getattr(extension, "F", None) is not None:
            totals.append(plain(extension.F, 1))
        elif getattr(extension, "S", None) is not None:
            intensities = plain(extension.S, 1)
            totals.append(intensities * _checks.aligned(output, intensities.columns, "x"))
    rows = [(name, row) for table in totals for name, row in table.iterrows()]
    if accounts is not None:
        for name in accounts.values():
            _checks.one_of(name, [label for label, _ in rows], "A row named in accounts")
        rows = [(ours, row) for ours, theirs in accounts.items() for name, row in rows if name == theirs]
    if rows:
        names = [" / ".join(map(str, name)) if isinstance(name, tuple) else name for name, _ in rows]
        fields["accounts"] = pd.DataFrame([row for _, row in rows]).set_axis(names)
    if household is not None:
        _checks.one_of(household, [] if demand is None else demand.columns, "household")
        fields["household"] = pd.DataFrame(demand)[household]
    flows = square if z is not None else square * _checks.aligned(output, square.columns, "x")
    defaults: dict[str, Any] = {"name": getattr(system, "name", None) or "pymrio system", "final_demand": final_demand}
    return Economy(flows, output, **(defaults | fields))
