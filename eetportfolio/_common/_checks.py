"""Input checks shared by every layer. Each refuses by name."""

import math
import os
import re
from collections.abc import Collection, Iterable
from numbers import Integral, Real
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from ..errors import InputError

MAX_SECTORS = 5_000
MAX_TECHNOLOGIES = 5_000
MAX_DRAWS = 100_000_000


def listing(labels: Iterable[Any], most: int = 8) -> str:
    """Labels in quotes, cut short when there are many."""
    quoted = [repr(label.item() if isinstance(label, np.generic) else label) for label in labels]
    return ", ".join(quoted[:most]) + (f" and {len(quoted) - most} more" if len(quoted) > most else "")


def key(text: object) -> str:
    """A header without its letter case, spacing and punctuation: `Life (years)` is `life_years`."""
    return re.sub(r"[\W_]+", "_", str(text).casefold()).strip("_")


def place(values: Any, wrong: np.ndarray) -> str:
    """Where `wrong` is first true, in the labels of `values`."""
    if wrong.ndim == 0:
        return ""
    first = np.argwhere(wrong)[0].tolist()
    if isinstance(values, pd.DataFrame):
        return f" at row {listing([values.index[first[0]]])}, column {listing([values.columns[first[1]]])}"
    if isinstance(values, pd.Series):
        return f" at {listing([values.index[first[0]]])}"
    return f" at position {', '.join(map(str, first))}"


def floats(values: Any, what: str) -> np.ndarray:
    """`values` as an array of floats."""
    labelled = isinstance(values, pd.Series | pd.DataFrame)
    try:
        return values.to_numpy(dtype=float) if labelled else np.asarray(values, dtype=float)
    except (TypeError, ValueError):
        cells = np.asarray(values, dtype=object)
        wrong = np.array([not isinstance(cell, Real) for cell in cells.flat]).reshape(cells.shape)
        raise InputError(f"{what}: {cells[wrong][0]!r}{place(values, wrong)} is not a number.") from None


def finite(values: Any, what: str) -> np.ndarray:
    """`values` as an array of finite floats."""
    array = floats(values, what)
    if not np.isfinite(array).all():
        wrong = ~np.isfinite(array)
        raise InputError(f"{what}: {array[wrong][0]}{place(values, wrong)} is not a finite number.")
    return array


def within(values: Any, what: str, low: float = 0.0, high: float = math.inf, *, strict: bool = False) -> np.ndarray:
    """`values` as an array of floats from `low` (above it, if `strict`) to `high`."""
    array = finite(values, what)
    wrong = (array <= low if strict else array < low) | (array > high)
    if wrong.any():
        rule = f"{'above' if strict else 'at least'} {low:g}" + (f" and at most {high:g}" if high < math.inf else "")
        raise InputError(f"{what} must be {rule}, but is {array[wrong][0]:g}{place(values, wrong)}.")
    return array


def number(value: Any, what: str, low: float = -math.inf, high: float = math.inf, *, strict: bool = False) -> float:
    """One finite number in a range."""
    if not isinstance(value, Real):
        raise InputError(f"{what} must be one number, not {type(value).__name__}.")
    return float(within(value, what, low, high, strict=strict))


def whole(value: Any, what: str, low: int, high: int) -> int:
    """One whole number in a range."""
    is_whole = isinstance(value, Integral) or (isinstance(value, float) and value.is_integer())
    if not is_whole or isinstance(value, bool) or not low <= value <= high:
        raise InputError(f"{what} must be a whole number from {low:,} to {high:,}, but is {value!r}.")
    return int(value)


def kind(value: Any, expected: Any, what: str, wanted: str) -> None:
    """Refuse an argument of the wrong type, as when two are swapped."""
    if not isinstance(value, expected):
        raise InputError(f"{what} must be {wanted}, not {type(value).__name__}. Are the arguments in the right order?")


def path(value: Any, what: str) -> Path:
    """A file's or folder's name as a Path."""
    kind(value, str | os.PathLike, what, "a path")
    return Path(value)


def one_of(value: Any, options: Collection[Any], what: str) -> None:
    """Refuse a value that is not among the options."""
    if value not in list(options):
        raise InputError(f"{what} must be one of {listing(options, 20)}, but is {value!r}.")


def unique(labels: pd.Index, what: str) -> None:
    """Refuse a label that stands twice."""
    if not labels.is_unique:
        raise InputError(f"{what}: duplicate name {listing(labels[labels.duplicated()].unique())}.")


def aligned(values: Any, labels: pd.Index, what: str, axis: int = 0) -> Any:
    """A pandas object with the given axis in the order of `labels`, which must be the same set."""
    if not isinstance(values, pd.Series | pd.DataFrame):
        raise InputError(f"{what} must be a labelled pandas object, not {type(values).__name__}.")
    own = values.axes[axis]
    unique(own, what)
    if own.equals(labels):
        return values
    faults = {"missing": labels.difference(own, sort=False), "unexpected": own.difference(labels, sort=False)}
    if found := [f"{kind} {listing(names)}" for kind, names in faults.items() if len(names)]:
        raise InputError(f"{what}: the labels do not match: {'; '.join(found)}.")
    return values.reindex(columns=labels) if axis else values.reindex(labels)


def table(frame: Any, what: str, columns: Iterable[str] = ()) -> None:
    """Refuse what is not a DataFrame with rows, unique labels and these columns."""
    if not isinstance(frame, pd.DataFrame):
        raise InputError(f"{what} must be a pandas DataFrame, not {type(frame).__name__}.")
    if missing := [column for column in columns if column not in frame.columns]:
        raise InputError(f"{what}: missing column {listing(missing)}.")
    if frame.empty:
        raise InputError(f"{what}: the table is empty.")
    unique(frame.index, what)
    unique(frame.columns, what)


def rounded_towards(value: float, *, up: bool, digits: int = 3) -> float:
    """A bound cut to a few figures on its safe side, so that advice which quotes it works when it is typed in."""
    if value == 0:
        return 0.0
    step = 10.0 ** (math.floor(math.log10(abs(value))) - digits + 1)
    steps = math.ceil(value / step - 1e-10) if up else math.floor(value / step + 1e-10)
    return float(f"{steps * step:.{digits + 1}g}")
