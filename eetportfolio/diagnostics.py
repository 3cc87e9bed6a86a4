"""Checks on an economy that reads without error and may still be wrong."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from ._common import _checks, _text
from .economy import Economy
from .errors import InputError

__all__ = ["check_economy"]

_BALANCE = 0.01  # of a sector's output

# Each ratio's unit and the range outside which it is flagged. The ranges are assumed, and far wider than the spread
# of the shipped economies: they are there to catch a factor of 1,000.
_PLAUSIBLE = {
    "total output": ("million USD", 100, 1e8),
    "flows per output": ("USD per USD", 0.02, 1),
    "energy per output": ("MJ per USD", 0.1, 100),
    "ghg per output": ("kg per USD", 0.005, 10),
    "value_added per output": ("USD per USD", 0.05, 1),
    "labour_income per output": ("USD per USD", 0.02, 1),
    "jobs per output": ("jobs per thousand USD", 0.0005, 1),
    "household_spending per output": ("USD per USD", 0.02, 2),
    "electricity sector's output per kWh": ("USD", 0.01, 3),
}


def check_economy(economy: Economy) -> pd.DataFrame:
    """A row for each check, with its `result` ("ok", "note", "warning" or "not checked") and the `detail`.

    Rows balance when `Z 1 + final demand` is within 1% of output. The other checks look for flows given as
    coefficients or the reverse, inputs into a sector with no output, negative cells, an unproductive table, and
    magnitudes that suggest a wrong unit.

    >>> from eetportfolio import datasets
    >>> check_economy(datasets.load_economy()).at["rows balance", "result"]
    'ok'
    """
    checks = {
        "rows balance": _balance,
        "flows or coefficients": _kind,
        "sectors with no output": _idle,
        "negative cells": _negative,
        "productive": _productive,
        "magnitudes": _magnitudes,
    }
    rows = {name: check(economy) for name, check in checks.items()}
    return pd.DataFrame.from_dict(rows, orient="index", columns=["result", "detail"]).rename_axis("check")


def _balance(economy: Economy) -> tuple[str, str]:
    sold, output = economy.flows.sum(axis=1), economy.output
    if economy.final_demand is None:
        over = economy.sectors[sold > output * (1 + _BALANCE)]
        excess = f" Sales to other sectors alone exceed output in {_checks.listing(over)}." * bool(len(over))
        return "not checked", f"The economy has no final_demand.{excess}"
    gap = (sold + economy.final_demand - output).abs()
    off = gap[gap > _BALANCE * output + 1e-9 * output.sum()].sort_values(ascending=False)
    if off.empty:
        return "ok", f"Sales plus final demand are within {_BALANCE:.0%} of output in every sector."
    return "warning", (
        f"Sales plus final demand differ from output in {_checks.listing(off.index)}, by up to "
        f"{_text.rounded(off.iloc[0])} million USD. Is the table transposed, or a final use left out?"
    )


def _kind(economy: Economy) -> tuple[str, str]:
    used, made = economy.flows.to_numpy().sum(), economy.output.sum()
    if economy.flows.abs().to_numpy().max() <= 1 and used < 0.02 * made:
        return "warning", "No flow is above 1, so these look like coefficients. If so, name the table 'coefficients'."
    if used > made:
        return "warning", (
            f"Sectors buy {_text.rounded(used)} in all and make only {_text.rounded(made)}. Were flows given as "
            "coefficients, or in a smaller unit than output?"
        )
    return "ok", "The flows are of the size that the outputs suggest."


def _idle(economy: Economy) -> tuple[str, str]:
    idle = economy.output == 0
    parts = [part for part in (economy.flows, economy.imports, economy.accounts) if part is not None]
    busy = idle & np.any([part.ne(0).any() for part in parts], axis=0)
    if busy.any():
        return (
            "warning",
            f"{_checks.listing(economy.sectors[busy])} has inputs or accounts but no output, so they are lost.",
        )
    if idle.any():
        return "note", f"{_checks.listing(economy.sectors[idle])} has no output and no inputs, which is fine."
    return "ok", "Every sector has output."


def _negative(economy: Economy) -> tuple[str, str]:
    negative = economy.flows.to_numpy() < 0
    if not negative.any():
        return "ok", "No flow is negative."
    where = _checks.place(economy.flows, negative)
    return "note", f"Negative flows: {negative.sum()}, the first{where}. They are allowed: by-products can cause them."


def _productive(economy: Economy) -> tuple[str, str]:
    try:
        output = economy.multipliers().loc["output"]
    except InputError as error:
        return "warning", str(error)
    return "ok", f"Type I output multipliers run from {output.min():.2f} to {output.max():.2f}."


def _ratios(economy: Economy) -> Iterator[tuple[str, float]]:
    made = economy.output.sum()
    yield "total output", made
    totals = {"flows": economy.flows.to_numpy().sum(), "household_spending": economy.household_spending}
    for name, total in (totals | economy.accounts.sum(axis=1).to_dict()).items():
        if total is not None and made and f"{name} per output" in _PLAUSIBLE:
            yield f"{name} per output", total / made
    if economy.electricity_twh and economy.electricity_sector is not None:
        yield (
            "electricity sector's output per kWh",
            economy.output[economy.electricity_sector] / economy.electricity_twh / 1e3,
        )


def _magnitudes(economy: Economy) -> tuple[str, str]:
    odd = []
    for name, value in _ratios(economy):
        unit, low, high = _PLAUSIBLE[name]
        if not low <= value <= high:
            odd.append(
                f"{name} is {_text.rounded(value)} {unit} (expected {_text.rounded(low)} to {_text.rounded(high)})"
            )
    if odd:
        return "warning", f"Thousands for millions, or the reverse? {'; '.join(odd)}."
    return "ok", "Totals and intensities are within the ranges of real economies."
