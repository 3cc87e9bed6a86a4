"""Going through a folder or a zip of submissions, within limits. Nothing is unpacked to disk, so no name does harm."""

import io
import os
import re
import time
import zipfile
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import IO

from ..errors import InputError

MAX_NOTEBOOK_BYTES = 20_000_000
MAX_INNER_ZIP_BYTES = 200_000_000
MAX_TOTAL_BYTES = 2_000_000_000
MAX_DEPTH = 4  # of zips within zips
LEAST_CHARGE = 50_000  # the bytes that any file counts as, which limits the number of files too
_HEAD = 50_000
_ZIP = (b"PK\x03\x04", b"PK\x05\x06")
_LITTER = {"__macosx", ".ipynb_checkpoints", ".virtual_documents", ".git", ".ds_store", "thumbs.db", "desktop.ini"}


@dataclass(frozen=True)
class File:
    """A file that was handed in. With a `fault` (its kind, then its cause), `data` is at most its opening."""

    path: str
    data: bytes = b""
    saved: float = 0.0
    fault: tuple[str, str] | None = None


@dataclass(frozen=True)
class _Entry:
    path: str
    size: int
    saved: float
    open: Callable[[], IO[bytes]]


class _Allowance:
    """The bytes that may yet be read. A zip inside gets a quarter of what is left, so it cannot use up the rest."""

    def __init__(self, outer: "_Allowance | None" = None) -> None:
        self.outer = outer
        self.limit: int = outer.left // 4 if outer else MAX_TOTAL_BYTES
        self.left: int = self.limit

    def spend(self, size: int) -> None:
        self.left -= size
        if self.outer:
            self.outer.spend(size)


def _is_litter(path: str) -> bool:
    parts = re.split(r"[/\\]", path.casefold())
    return not _LITTER.isdisjoint(parts) or parts[-1].startswith("._")


def _on_disk(file: Path, path: str) -> _Entry:
    def open_plain_file() -> IO[bytes]:
        if not file.is_file() or file.is_symlink():
            raise OSError("it is a link or a device, and not a plain file")
        return file.open("rb")

    status = file.lstat()
    return _Entry(path, status.st_size, status.st_mtime, open_plain_file)


def _in_folder(folder: Path) -> Iterator[_Entry]:
    unread: list[OSError] = []
    for parent, folders, names in os.walk(folder, onerror=unread.append):
        folders[:] = sorted(name for name in folders if not _is_litter(name))
        links = [name for name in folders if Path(parent, name).is_symlink()]
        for name in sorted(names + links):
            if not _is_litter(name):
                yield _on_disk(Path(parent, name), Path(parent, name).relative_to(folder).as_posix())
    for error in unread:
        yield _on_disk(Path(error.filename), Path(error.filename).relative_to(folder).as_posix())


def _open_member(archive: zipfile.ZipFile, member: zipfile.ZipInfo) -> IO[bytes]:
    if member.flag_bits & 1:
        raise OSError("it has a password")
    if member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):  # Python unpacks the others unbounded
        raise OSError("it is packed by an unusual method")
    return archive.open(member)


def _in_zip(archive: zipfile.ZipFile, prefix: str) -> Iterator[_Entry]:
    for member in archive.infolist():
        if member.filename.endswith(("/", "\\")) or _is_litter(member.filename):
            continue
        saved = 0.0
        with suppress(OverflowError, ValueError):
            saved = time.mktime((*member.date_time, 0, 0, -1))
        yield _Entry(prefix + member.filename, member.file_size, saved, partial(_open_member, archive, member))


def _over(size: int, limit: int) -> tuple[str, str]:
    return "oversized", f"it has {size / 1e6:,.1f} MB, and the limit is {limit / 1e6:,.0f} MB"


def _read(entry: _Entry, allowance: _Allowance, depth: int) -> Iterator[File]:
    """The file itself or, if it is a zip, the files in it. What a file is called counts for nothing."""
    with entry.open() as stream:
        head = stream.read(_HEAD)
        is_zip = head.startswith(_ZIP)
        is_json = head.lstrip(b"\xef\xbb\xbf\xff\xfe\x00 \t\r\n").startswith(b"{")
        limit = MAX_INNER_ZIP_BYTES if is_zip else MAX_NOTEBOOK_BYTES
        fault = None
        if not is_zip and not is_json and not entry.path.casefold().endswith(".ipynb"):
            fault = "not a notebook", "hand in the .ipynb file itself"
        elif entry.size > limit:
            fault = _over(entry.size, limit)
        elif is_zip and depth >= MAX_DEPTH:
            fault = "oversized", f"zips are nested more than {MAX_DEPTH} deep"
        if fault:
            yield File(entry.path, head, entry.saved, fault)
            return
        rest = max(entry.size - len(head), 0)
        allowance.spend(rest)
        data = head + stream.read(rest)
    if not is_zip:
        yield File(entry.path, data, entry.saved)
        return
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        if {"[Content_Types].xml", "mimetype"} & set(archive.namelist()):  # an office document
            yield File(entry.path, fault=("not a notebook", "hand in the .ipynb file itself"))
        else:
            yield from _each(_in_zip(archive, entry.path + "/"), _Allowance(allowance), depth + 1)


def _each(entries: Iterator[_Entry], allowance: _Allowance, depth: int) -> Iterator[File]:
    for entry in entries:
        if allowance.left <= 0:
            cause = f"what it came in unpacks to more than {allowance.limit / 1e6:,.0f} MB, or holds too many files"
            yield File(entry.path, fault=("oversized", f"{cause}. This file and those after it there were not read"))
            return
        allowance.spend(LEAST_CHARGE)
        try:
            yield from _read(entry, allowance, depth)
        except Exception as error:  # on damaged bytes, zipfile and zlib raise errors of many kinds
            yield File(entry.path, fault=("damaged", f"it cannot be read: {error}"))


def files(submissions: Path) -> Iterator[File]:
    """Every file in a folder, in a zip or in the zips within them, or else the one file that is named."""
    if submissions.is_dir():
        yield from _each(_in_folder(submissions), _Allowance(), 0)
        return
    if not submissions.is_file():
        raise InputError(f"{submissions}: there is no such folder or file.", file=str(submissions))
    with submissions.open("rb") as stream:
        is_zip = stream.read(4).startswith(_ZIP)
    if not is_zip and submissions.suffix.casefold() != ".zip":
        yield from _each(iter([_on_disk(submissions.resolve(), submissions.name)]), _Allowance(), 0)
        return
    try:
        archive = zipfile.ZipFile(submissions)
    except (zipfile.BadZipFile, ValueError, NotImplementedError) as error:
        cause = f"the zip is damaged ({error}). Download it again"
        raise InputError(f"{submissions}: {cause}.", file=str(submissions)) from None
    with archive:
        yield from _each(_in_zip(archive, ""), _Allowance(), 1)
