"""`eetportfolio check`."""

from __future__ import annotations

import argparse
import warnings
from typing import TYPE_CHECKING, Any

from ..errors import InputWarning
from ._options import add_case, economy_from
from ._shared import add_reading, command, wrapped

if TYPE_CHECKING:
    pass


def add_command(commands: Any) -> None:
    """Declare the command and its options."""
    parser = command(commands, "check", _run, "Report on an economy, and read a sheet against it.")
    add_case(parser)
    add_reading(parser)


def _run(options: argparse.Namespace) -> int:
    from .. import diagnostics, readers, study
    from ..case import Case

    reading = {"encoding": options.encoding, "decimal": options.decimal}
    with warnings.catch_warnings(record=True) as doubts:
        economy = economy_from(options)
        checks = diagnostics.check_economy(economy)
        print(repr(economy))
        for name, result, detail in checks.itertuples():
            print(wrapped(f"{name}: {result}. {detail}", 2))
        if options.technologies:
            case = Case(economy, readers.read_technologies(options.technologies, sectors=economy.sectors, **reading))
            if (study.candidates(case).eval("saved_high < embodied_low")).all():
                doubt = f"{options.technologies}: no device repays its making. Is currency_per_usd upside down?"
                warnings.warn(doubt, InputWarning, stacklevel=1)
            print(
                f"{options.technologies}: {len(case.technologies)} technologies" + ", no problem found" * (not doubts)
            )
    for each in doubts:
        print(wrapped(f"warning: {each.message}", 2))
    return int(bool(doubts) or (checks["result"] == "warning").any())
