"""`eetportfolio lab`."""

from __future__ import annotations

import argparse
from pathlib import Path
from typing import Any

from ._shared import command


def add_command(commands: Any) -> None:
    """Declare the command and its options."""
    parser = command(
        commands, "lab", _run, "Open the course in JupyterLab. Other options, as --name=value, go to Jupyter."
    )
    parser.add_argument("folder", metavar="FOLDER", nargs="?", type=Path, help="where to keep your copy of the course")
    parser.add_argument("--port", type=int)


def _run(options: argparse.Namespace) -> int:
    from . import _course

    for_jupyter = list(options.rest)
    if options.port is not None:
        for_jupyter.append(f"--port={options.port}")
    return _course.launch(_course.locate(options.folder), for_jupyter)
