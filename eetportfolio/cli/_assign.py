"""`eetportfolio assign`."""

from __future__ import annotations

import argparse
from pathlib import Path
from typing import Any

from ._shared import command


def add_command(commands: Any) -> None:
    """Declare the command and its options."""
    parser = command(commands, "assign", _run, "Write four assignments for each student, with their own numbers.")
    parser.add_argument("roster", metavar="ROSTER", type=Path, help="the class list, as CSV or a workbook")
    parser.add_argument("folder", metavar="FOLDER", type=Path, help="the class's folder. Nothing in it is replaced")
    parser.add_argument("--id-column", metavar="HEADING", help="the column that identifies a student")
    parser.add_argument("--encoding", help="of the class list, if a message asks for it; for example cp1251")


def _run(options: argparse.Namespace) -> None:
    from .. import classroom

    folder = options.folder
    students = classroom.assign(options.roster, folder, id_column=options.id_column, encoding=options.encoding)
    served = students[students["new_papers"] > 0]
    print(f"Students in the class: {len(students)}, with ids from the column {students.attrs['id_column']!r}.")
    print(f"Papers written: {served['new_papers'].sum()}. Files that were there are untouched.")
    for student, place in served["folder"].items():
        if place != f"students/{student}":
            print(f"The papers of {student!r} are in {folder / place}, since that id cannot name a folder of its own.")
        elif len(served) < len(students):
            print(f"New papers are in {folder / place}.")
    print(f"Give each student their own folder from {folder / 'students'}, and no one else's.")
    print(f"Keep the rest of {folder} private, and back it up: it holds the secret and the answers.")
    print("The marking code is public. A student cannot get the key from it, but can use it to solve their own paper.")
    print(f'To mark: eetportfolio grade "{folder}" SUBMISSIONS')
