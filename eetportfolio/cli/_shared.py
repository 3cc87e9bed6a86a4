"""What several commands have in common: how files are read and written, and how results are printed."""

from __future__ import annotations

import argparse
import json
import shutil
import textwrap
from pathlib import Path
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    import pandas as pd


def command(commands: Any, name: str, run: Any, summary: str) -> argparse.ArgumentParser:
    """Add a command, which calls `run(options)`."""
    parser = commands.add_parser(name, help=summary, description=summary, allow_abbrev=False)
    parser.set_defaults(run=run)
    return parser


def add_reading(parser: argparse.ArgumentParser) -> None:
    """What a text file cannot always tell about itself."""
    parser.add_argument("--encoding", help="of your text files, if a message asks for it; for example cp1251")
    parser.add_argument(
        "--decimal", choices=[".", ","], metavar="MARK", help="their decimal mark, if a message asks for it"
    )


def add_format(parser: argparse.ArgumentParser) -> None:
    """How to print a table."""
    parser.add_argument("--format", choices=["table", "csv", "json"], default="table")


def add_folder(parser: argparse.ArgumentParser) -> None:
    """Where to write."""
    parser.add_argument("folder", metavar="FOLDER", type=Path)
    parser.add_argument("--overwrite", action="store_true", help="replace files that exist")


def print_data(table: pd.DataFrame, form: str) -> None:
    from ..export import csv_text

    print(csv_text(table) if form == "csv" else json.dumps(table.to_dict("records"), indent=1) + "\n", end="")


def wrapped(text: str, indent: int) -> str:
    width = min(max(shutil.get_terminal_size().columns, 60), 120)
    return textwrap.fill(
        text, width, initial_indent=" " * indent, subsequent_indent=" " * (indent + 4), break_on_hyphens=False
    )
