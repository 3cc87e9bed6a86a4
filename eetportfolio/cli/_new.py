"""`eetportfolio new`."""

from __future__ import annotations

import argparse
from typing import TYPE_CHECKING, Any

from ._options import add_case, case_from
from ._shared import add_folder, add_reading, command

if TYPE_CHECKING:
    pass


def add_command(commands: Any) -> None:
    """Declare the command and its options."""
    parser = command(commands, "new", _run, "Write editable copies of a technology sheet and an economy.")
    add_folder(parser)
    add_case(parser)
    add_reading(parser)


def _run(options: argparse.Namespace) -> None:
    from .. import export

    print(*export.write_template(options.folder, case_from(options), overwrite=options.overwrite), sep="\n")
    sheet, economy = options.folder / "technologies.csv", options.folder / "economy"
    print(f'Edit them, then run: eetportfolio solve --technologies "{sheet}" --economy "{economy}"')
