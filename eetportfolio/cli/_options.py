"""The options that name a case and change its settings, and the case that they give."""

from __future__ import annotations

import argparse
import warnings
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import TYPE_CHECKING, Any

from ..errors import InfeasibleError, InputError, InputWarning
from ._shared import UNSET, Range

if TYPE_CHECKING:
    from ..case import Case
    from ..datasets import Task
    from ..economy import Economy


def _number_or_unset(text: str) -> float | str:
    try:
        return UNSET if text == UNSET else float(text)
    except ValueError:
        raise argparse.ArgumentTypeError(f"{text!r} is neither a number nor {UNSET}") from None


# The settings that have a flag, with what argparse needs to know of each. The rest are set in a case's settings.csv.
_FLAGS: dict[str, dict[str, Any]] = {
    "budget": {"type": float, "metavar": "USD", "help": "all the support that is paid"},
    "max_share": {"action": Range, "help": "largest share of the budget for one, such as 0.5, or a range: 0.25 0.5"},
    "min_share": {"type": float, "metavar": "SHARE", "help": "least share of the budget for one that is funded"},
    "max_technologies": {"action": Range, "help": "most technologies funded: one number, or a range"},
    "payback_cap": {
        "action": Range,
        "words": ("life", UNSET),
        "help": "years: one number, a range, life (each device's own), or unset (the sheet's mean to its longest)",
    },
    "market_cap": {"action": argparse.BooleanOptionalAction, "help": "fund no more devices than are installed"},
    "programme_years": {"type": _number_or_unset, "metavar": "YEARS", "help": "fund at most this many years of sales"},
    "support_basis": {"choices": ["price", "premium"], "help": "what support is a share of"},
    "support_share": {"action": Range, "help": "support as a share of that basis: one number, or a range"},
    "discount_rate": {"action": Range, "help": "a year, such as 0.08, or a range"},
    "counterfactual": {"choices": ["whole", "extra"], "help": "charge all of a device's making, or only the extra"},
    "scope": {"choices": ["direct", "indirect", "induced"], "help": "how far into the economy effects are followed"},
    "grid_factor": {"type": _number_or_unset, "metavar": "KG", "help": "grid emissions, kg CO2e a kWh delivered"},
    "tariff": {"type": _number_or_unset, "metavar": "USD", "help": "retail price of a kWh"},
    "avoided_cost": {"type": _number_or_unset, "metavar": "USD", "help": "cost of supplying a kWh"},
    "peak": {"metavar": "NAME", "help": "which of the sheet's peak_<name> columns counts"},
}


def add_case(parser: argparse.ArgumentParser) -> None:
    """Which files to read."""
    parser.add_argument(
        "--case", metavar="NAME_OR_FOLDER", help="india_2011 (default), india_2024, your folder, or a results.xlsx"
    )
    parser.add_argument("--technologies", metavar="FILE", help="your technology sheet, in place of the case's")
    parser.add_argument(
        "--economy",
        metavar="NAME_OR_PATH",
        help="in place of the case's: india, india_2014, india_2016, brazil, france, portugal, or your own",
    )


def add_assumptions(parser: argparse.ArgumentParser) -> None:
    """The settings that a flag can change."""
    group = parser.add_argument_group("settings", "Each overrides the case's own. `new` writes a table of them all.")
    for name, details in _FLAGS.items():
        group.add_argument("--" + name.replace("_", "-"), **details)


def economy_from(options: argparse.Namespace) -> Economy:
    """The economy alone, with no word on its soundness."""
    from .. import datasets

    if options.economy is not None:
        return datasets.load_economy(options.economy, **_reading(options))
    return datasets.economy_of(_case_name(options), **_reading(options))


def case_from(options: argparse.Namespace, *, doubts: bool = True) -> Case:
    """The case under its flags. With `doubts`, what `check` would doubt in a user's own economy is warned of."""
    from .. import datasets, diagnostics

    name = _case_name(options)
    case = datasets.open_case(name, economy=options.economy, technologies=options.technologies, **_reading(options))
    source = options.economy or name
    if doubts and source not in (datasets.ECONOMIES if options.economy else datasets.CASES):
        for detail in diagnostics.check_economy(case.economy).query("result == 'warning'")["detail"]:
            warnings.warn(f"{source}: {detail}", InputWarning, stacklevel=1)
    with advising(options, case):
        return case.assuming(**flagged(options))


def _case_name(options: argparse.Namespace) -> str:
    return "india_2011" if options.case is None else options.case


def _reading(options: argparse.Namespace) -> dict[str, Any]:
    return {"encoding": options.encoding, "decimal": options.decimal}


def flagged(options: argparse.Namespace) -> dict[str, Any]:
    """The settings that flags give, as keywords for `Case.assuming`."""
    from ..datasets import PAYBACK_CAPS, flag_of
    from ..interval import Interval

    given = {}
    for name in _FLAGS:
        value = getattr(options, name, None)
        if value is None:
            continue
        if isinstance(value, list):
            low, high = value
            if low > high:
                raise InputError(f"{flag_of(name)} takes the low end first, but got {low:g} {high:g}.")
            value = Interval(low, high)
        for setting in PAYBACK_CAPS if name == "payback_cap" else [name]:
            given[setting] = None if value == UNSET else value
    return given


@contextmanager
def advising(options: argparse.Namespace, case: Case, tasks: Sequence[Task] | None = None) -> Iterator[None]:
    """Let an error raised inside name the flag or the cell to change. `tasks` are as in `datasets.advice`."""
    from .. import datasets

    flags = flagged(options)
    try:
        yield
    except InfeasibleError as error:
        text = datasets.advice(case, tasks, path=options.case, flags=flags, encoding=options.encoding)
        raise InfeasibleError(text or error, cause=error.cause, remedies=error.remedies) from None
    except InputError as error:
        if error.setting not in vars(case.assumptions) or error.setting == "rules":
            raise
        ways = []
        if hasattr(options, "payback_cap" if error.setting in datasets.PAYBACK_CAPS else error.setting):
            ways.append(f"with {datasets.flag_of(error.setting)}")
        if cell := datasets.Cells(options.case, flags, options.encoding).where(error.setting):
            ways.append(f"in {cell}")
        how = ", or ".join(ways) or "in the settings.csv that `eetportfolio new FOLDER` writes"
        raise InputError(f"{error} Set {error.setting} {how}.", setting=error.setting) from None
