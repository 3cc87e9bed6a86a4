"""`eetportfolio lab`."""

from __future__ import annotations

import argparse
from pathlib import Path
from typing import TYPE_CHECKING, Any

from ._shared import command

if TYPE_CHECKING:
    pass


def add_command(commands: Any) -> None:
    """Declare the command and its options."""
    parser = command(
        commands, "lab", _run, "Open the course in JupyterLab. Other options, as --name=value, go to Jupyter."
    )
    parser.add_argument("folder", metavar="FOLDER", nargs="?", type=Path, help="where to keep your copy of the course")
    parser.add_argument("--port", type=int)


def _run(options: argparse.Namespace) -> int:
    from . import _course

    return _course.launch(
        _course.locate(options.folder), options.rest + [f"--port={options.port}"] * (options.port is not None)
    )
