"""`eetportfolio replicate`."""

from __future__ import annotations

import argparse
import textwrap
from typing import TYPE_CHECKING, Any

from ._shared import add_format, add_reading, command, print_data, wrapped

if TYPE_CHECKING:
    import pandas as pd


def add_command(commands: Any) -> None:
    """Declare the command and its options."""
    parser = command(commands, "replicate", _run, "Print the paper's claims with their verdicts.")
    add_format(parser)
    add_reading(parser)
    parser.add_argument("--coefficients", metavar="FILE", help="a coefficient table, such as the appendices would give")


def _run(options: argparse.Namespace) -> None:
    from .. import datasets, readers, replication
    from ..replication import headline

    coefficients = None
    if options.coefficients:
        coefficients = readers.read_coefficients(
            options.coefficients, encoding=options.encoding, decimal=options.decimal
        )
    table = replication.ledger(datasets.load_paper(), datasets.load_case(), coefficients)
    if options.format != "table":
        print_data(table, options.format)
        return
    introduction = (
        "Singh, Henriques & Martins (2019). We have the main text only, so the appendices' tables are not judged, and "
        "they may explain what we cannot. Audit: the paper's numbers alone. Calibration: fitted to them. Rebuild: our "
        "open data, which are stand-ins. Claims that stand or fall together count as one finding. Where aggressive "
        "portfolios are said to do more, we set the least of them against the greatest conservative one."
    )
    if coefficients:
        introduction += " Your coefficients are solved under the paper's payback caps, not their own mean and largest."
    print(textwrap.fill(introduction, 80))
    for verdict, meaning in replication.VERDICTS.items():
        rows = table[table["verdict"] == verdict]
        if len(rows):
            print("", verdict.upper(), wrapped(meaning, 0), sep="\n")
        for finding, claims in rows.groupby("finding", sort=False):
            _print_finding(finding, claims)
    print("", headline(table), sep="\n")


def _print_finding(finding: str, claims: pd.DataFrame) -> None:
    print()
    indent = 2
    if len(claims) > 1:
        print(wrapped(f"{finding} ({len(claims)} claims)", indent))
        indent = 4
    for row in claims.itertuples():
        print(wrapped(f"{row.claim} [{row.evidence}]", indent))
        details = {"published": row.published, "ours": row.ours, "turns on": row.turns_on, "note": row.note}
        for heading, text in details.items():
            if text:
                print(wrapped(f"{heading}: {text}", indent + 2))
