"""`eetportfolio report`."""

from __future__ import annotations

import argparse
from typing import Any

from ._options import add_assumptions, add_case, advising, case_from
from ._shared import add_folder, add_reading, command


def add_command(commands: Any) -> None:
    """Declare the command and its options."""
    parser = command(commands, "report", _run, "Write a workbook and an HTML brief.")
    add_folder(parser)
    add_case(parser)
    add_assumptions(parser)
    add_reading(parser)
    parser.add_argument("--formulation", choices=["ghg", "energy"], default="ghg")
    parser.add_argument(
        "--solution", type=int, choices=range(1, 8), default=5, help="the strategy to recommend (default: 5)"
    )
    parser.add_argument("--draws", type=int, default=10_000)
    parser.add_argument("--seed", type=int, default=0)


def _run(options: argparse.Namespace) -> None:
    from .. import report
    from ..portfolio import SOLUTIONS

    settings = {name: getattr(options, name) for name in ("formulation", "draws", "seed", "overwrite")}
    case, strategy = case_from(options), SOLUTIONS[options.solution]
    with advising(options, case, [(options.formulation, strategy)]):
        print(*report.write(case, options.folder, strategy=strategy, **settings), sep="\n")
