"""`eetportfolio replicate`."""

from __future__ import annotations

import argparse
from typing import TYPE_CHECKING, Any

from ._shared import add_format, add_reading, command, print_data, wrapped

if TYPE_CHECKING:
    pass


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
    print("Singh, Henriques & Martins (2019). We have the main text only; the appendices may explain what we cannot.")
    print(
        "Audit: the paper's numbers alone. Calibration: fitted to them, so no evidence for its data. "
        "Rebuild: open data."
    )
    if coefficients:
        print("Your coefficients are solved under the paper's payback caps, and not under their own mean and largest.")
    for row in table.itertuples():
        print("", wrapped(f"{row.claim}: {row.verdict} [{row.evidence}]", 0), sep="\n")
        print(wrapped(f"published: {row.published}", 2), wrapped(f"ours: {row.ours}", 2), sep="\n")
    print("", headline(table), sep="\n")
