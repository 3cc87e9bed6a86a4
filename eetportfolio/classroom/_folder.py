"""The lecturer's folder: its secret, and for each student a key that holds their papers whole.

Grading reads the stored key and draws nothing, so papers keep their answers when the package or NumPy changes.
"""

import hashlib
import json
import re
import unicodedata
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Any

from ..errors import InputError
from ._paper import Paper, Part, Question
from ._roster import Student

FORMAT = 1
SETTINGS, KEYS, STUDENTS, MARKS = "class.json", "keys", "students", "marks"

_LONGEST_NAME = 80  # bytes, which leaves room within Windows' limit on a path
_RESERVED = re.compile(r"(con|prn|aux|nul|com[\d¹²³]|lpt[\d¹²³]|conin\$|conout\$) *(\..*)?", re.IGNORECASE)


@dataclass(frozen=True)
class Key:
    """A student's papers and answers. `folder` names their folder and files, and `place` orders the class."""

    student: Student
    folder: str
    place: int
    papers: list[Paper]


def folded(name: str) -> str:
    """One spelling for all the names that Windows or macOS would take as the same."""
    return unicodedata.normalize("NFKC", name).upper().casefold()


def folder_name(student_id: str, taken: set[str]) -> str:
    """The id itself if every system allows it as a name and it is free. Otherwise a safe form, with a suffix."""
    safe = "".join("_" if each in '<>:"/\\|?*' or not each.isprintable() else each for each in student_id)
    safe = safe.encode()[:_LONGEST_NAME].decode(errors="ignore").strip(". ")
    if _RESERVED.fullmatch(safe):
        safe = "_" + safe
    name, digest = safe, hashlib.sha256(student_id.encode()).hexdigest()
    if safe != student_id or folded(name) in taken:
        name = f"{safe}-{digest[:6]}".lstrip("-")
    while folded(name) in taken:
        name += "_"
    return name


def file_bytes(content: dict[str, Any]) -> bytes:
    """One of the folder's files, with the format's version."""
    return (json.dumps({"format": FORMAT} | content, indent=1, ensure_ascii=False) + "\n").encode()


def key_bytes(key: Key) -> bytes:
    """A key's file."""
    return file_bytes(asdict(key))


@contextmanager
def _opened(file: Path) -> Iterator[dict[str, Any]]:
    try:
        content = json.loads(file.read_bytes())
        version = content.pop("format")
        if version != FORMAT:
            cause = f"this is format {version}, and this eetportfolio reads format {FORMAT}. Upgrade eetportfolio"
            raise InputError(f"{file}: {cause}.", file=str(file))
        yield content
    except InputError:
        raise
    except (ValueError, LookupError, TypeError, AttributeError) as error:
        raise InputError(f"{file} is damaged ({error}). Restore it from your backup.", file=str(file)) from None


def read_settings(folder: Path) -> tuple[bytes, str]:
    """The secret, and the heading of the column that gave the ids."""
    if not (folder / SETTINGS).is_file():
        cause = f"{folder} has no {SETTINGS}. Name the folder that `eetportfolio assign` wrote, or restore that file"
        raise InputError(f"{cause}.", file=str(folder))
    with _opened(folder / SETTINGS) as content:
        secret = bytes.fromhex(content["secret"])
        if len(secret) < 16:
            raise ValueError("the secret is too short")
        return secret, str(content["id_column"])


def read_keys(folder: Path) -> list[Key]:
    """Every student's key, in the order in which they joined."""
    keys = []
    for file in (folder / KEYS).glob("[!.]*.json"):
        with _opened(file) as content:
            student, papers = Student(**content["student"]), [_paper(each) for each in content["papers"]]
            keys.append(Key(student, content["folder"], int(content["place"]), papers))
    by_id = {key.student.id: key for key in keys}  # a file that a backup has doubled counts once
    return sorted(by_id.values(), key=lambda key: (key.place, key.folder))


def _paper(stored: dict[str, Any]) -> Paper:
    stored["parts"] = [
        Part(part["text"], part["code"], [Question(**question) for question in part["questions"]])
        for part in stored["parts"]
    ]
    return Paper(**stored)
