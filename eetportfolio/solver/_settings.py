"""Which solver runs, and for how long."""

import os
import time
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from .._common import _checks
from ..errors import InputError, SolverError

_DEFAULT_SECONDS = 600.0
_chosen: dict[str, Any] = {}


@contextmanager
def using(name: str | None = None, *, time_limit: float | None = None) -> Iterator[None]:
    """Inside the block, solve on "cbc" or "highs", and give each solve up to `time_limit` seconds.

    Outside it, the environment variables EETPORTFOLIO_SOLVER and EETPORTFOLIO_TIME_LIMIT say the same. The defaults are
    CBC where it loads, and 600 seconds. The block holds for every thread of the process.

    >>> from eetportfolio.minimax import minimax_portfolio
    >>> with using(time_limit=30):
    ...     minimax_portfolio([[4, 0], [0, 4]]).worst
    2.0
    """
    changes: dict[str, Any] = {}
    if name is not None:
        changes["name"] = _checked_name(name, "name")
    if time_limit is not None:
        changes["seconds"] = _checks.number(time_limit, "time_limit", 0, strict=True)
    before = dict(_chosen)
    _chosen.update(changes)
    try:
        yield
    finally:
        _chosen.clear()
        _chosen.update(before)


def requested() -> str | None:
    """The solver that the user has asked for, if any."""
    name = _chosen.get("name") or os.environ.get("EETPORTFOLIO_SOLVER", "").strip()
    return _checked_name(name, "EETPORTFOLIO_SOLVER") if name else None


def _checked_name(name: str, what: str) -> str:
    _checks.one_of(str(name).lower(), ("cbc", "highs"), what)
    return name.lower()


class Clock:
    """The time that one solve has left."""

    def __init__(self) -> None:
        typed = os.environ.get("EETPORTFOLIO_TIME_LIMIT", "").strip()
        try:
            self.limit = _chosen.get("seconds") or float(typed or _DEFAULT_SECONDS)
        except ValueError:
            self.limit = 0.0
        if not self.limit > 0:
            raise InputError(
                f"EETPORTFOLIO_TIME_LIMIT must be a number of seconds above 0, but is {typed!r}.",
                setting="EETPORTFOLIO_TIME_LIMIT",
            )
        self._end = time.monotonic() + self.limit

    def left(self) -> float:
        """The seconds that remain. Raises if there are none."""
        seconds = self._end - time.monotonic()
        if seconds <= 0:
            raise self.expired()
        return seconds

    def expired(self) -> SolverError:
        return SolverError(
            f"The solver reached its time limit of {self.limit:g} seconds before it had proved an answer. To allow "
            "more, set the environment variable EETPORTFOLIO_TIME_LIMIT, or solve inside "
            "`with solver.using(time_limit=...)`.",
            status="time_limit",
        )
