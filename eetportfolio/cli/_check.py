"""`eetportfolio check`: can this be trusted, and can it be solved?"""

from __future__ import annotations

import argparse
import warnings
from collections.abc import Collection
from typing import TYPE_CHECKING, Any

from ..errors import InputWarning
from ._options import add_assumptions, add_case, advising, case_from, economy_from, flagged
from ._shared import add_reading, command, wrapped

if TYPE_CHECKING:
    from ..economy import Economy


def add_command(commands: Any) -> None:
    """Declare the command and its options."""
    parser = command(commands, "check", _run, "Say whether an economy or a case can be trusted, and can be solved.")
    add_case(parser)
    add_assumptions(parser)
    add_reading(parser)


def print_checks(economy: Economy, results: Collection[str] = ("ok", "note", "warning", "not checked")) -> bool:
    """Print the checks that have these results, and whatever a portfolio still needs. True if nothing is doubted."""
    from .. import diagnostics

    checks, needs = diagnostics.check_economy(economy), diagnostics.missing(economy)
    for name, result, detail in checks.itertuples():
        if name == diagnostics.READY and needs:
            print(wrapped(f"{name}: no. A portfolio still needs:", 2))
            for need in needs:
                print(wrapped(f"- {need}", 4))
        elif result in results or (result == "ok" and name in ("GDP", "a kWh", diagnostics.READY)):
            print(wrapped(f"{name}: {result}. {detail}", 2))
    return not (checks["result"] == "warning").any()


def _run(options: argparse.Namespace) -> int:
    from .. import diagnostics

    with warnings.catch_warnings(record=True) as caught:
        economy = economy_from(options)
        print(repr(economy))
        is_trusted = print_checks(economy)
        can_solve = not diagnostics.missing(economy)
        if options.case or options.technologies or flagged(options):
            can_solve = _check_case(options, caught)
        elif can_solve and options.economy:
            _check_shipped_sheet(economy)
    doubts = dict.fromkeys(str(each.message) for each in caught)  # a case's economy is read twice
    for doubt in doubts:
        print(wrapped(f"warning: {doubt}", 2))
    return 0 if is_trusted and can_solve and not doubts else 1


def _check_case(options: argparse.Namespace, doubts: list[warnings.WarningMessage]) -> bool:
    """Read the sheet and the settings, and solve them. True if the limits can be met."""
    from .. import datasets, diagnostics, study

    case, source = case_from(options, doubts=False), options.technologies or options.case or "india_2011"
    summary = f"{source}: {len(case.technologies)} technologies"
    if options.case and diagnostics.missing(case.economy):
        print(f"{summary}, which cannot be solved until the economy has what is listed above")
        return False
    with advising(options, case):
        if study.candidates(case).eval("saved_high < embodied_low").all():
            doubt = f"{source}: no device repays its making. Is currency_per_usd upside down?"
            warnings.warn(doubt, InputWarning, stacklevel=1)
        advice, flags = "", flagged(options)
        if options.case or flags:  # a sheet alone has no limits of its own to be held to
            advice = datasets.advice(case, path=options.case, flags=flags, encoding=options.encoding)
    print(summary if doubts or advice else f"{summary}, no problem found")
    if advice:
        print(advice)
    return not advice


def _check_shipped_sheet(economy: Economy) -> None:
    from .. import datasets, readers

    sheet = datasets.load_case().technologies
    if lacking := readers.sectors_lacking(sheet, economy):
        print(
            wrapped(
                f"note: the shipped appliances are made from {', '.join(lacking)}, which are not sectors here. "
                "Give --technologies a sheet whose share_ columns name this economy's sectors.",
                2,
            )
        )
