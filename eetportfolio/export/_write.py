"""Writing safely: whole or not at all, never over a file unless told to, and with text kept as text."""

import csv
import io
import math
import os
import re
import secrets
import shutil
import stat
from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from .._common import _formats
from ..errors import InputError

_NOT_IN_XML = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_NOT_IN_CSV = re.compile(r"[\x00-\x08\ud800-\udfff]")  # UTF-8 has no half characters, and controls mark a binary file
_REPLACEMENT = "\ufffd"


def _cells(frame: pd.DataFrame) -> Iterator[list[Any]]:
    """The header and the rows as plain values; a named index comes first."""
    if any(frame.index.names):
        frame = frame.reset_index(allow_duplicates=True)
    yield [str(column) for column in frame.columns]
    for row in frame.to_numpy(dtype=object).tolist():
        plain = (cell.item() if isinstance(cell, np.generic) else cell for cell in row)
        yield [None if isinstance(cell, float) and math.isnan(cell) else cell for cell in plain]


def csv_text(frame: pd.DataFrame) -> str:
    """CSV in which no text starts a formula, and every number reads back exactly."""

    def shown(cell: Any) -> Any:
        if isinstance(cell, float):
            return repr(cell + 0.0).removesuffix(".0")
        return _formats.guard(cell) if isinstance(cell, str) else cell

    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows(map(shown, row) for row in _cells(frame))
    return _NOT_IN_CSV.sub(_REPLACEMENT, text.getvalue())


def csv_bytes(frame: pd.DataFrame) -> bytes:
    """`csv_text` as UTF-8, with the byte-order mark that Excel needs if any character is outside ASCII."""
    text = csv_text(frame)
    return text.encode("utf-8" if text.isascii() else "utf-8-sig")


def _xml_text(text: str) -> str:
    """Text as a workbook can hold it. There _x0041_ stands for "A", so the underscore of such a text is escaped."""
    return re.sub(r"_(?=x[0-9A-Fa-f]{4}_)", "_x005F_", _NOT_IN_XML.sub(_REPLACEMENT, text))


def workbook_bytes(sheets: Mapping[str, pd.DataFrame]) -> bytes:
    """An xlsx workbook with a sheet for each table. Text is stored as text, and every number reads back exactly."""
    import openpyxl
    from openpyxl.cell import WriteOnlyCell
    from openpyxl.styles import Font
    from openpyxl.utils import get_column_letter

    def cell(sheet: Any, value: Any, heading: bool) -> Any:
        if isinstance(value, float) and math.isinf(value):
            value = str(value)
        if isinstance(value, float) and float(f"{value:.16g}") != value:  # openpyxl would drop the 17th digit
            number = WriteOnlyCell(sheet, repr(value))
            number.data_type = "n"
            return number
        if not isinstance(value, str):
            return value
        text = WriteOnlyCell(sheet, _xml_text(value))
        text.data_type = "s"
        if heading:
            text.font = Font(bold=True)
        if _formats.guard(value) != value:
            text.quotePrefix = True  # and it stays text when someone edits the cell
        return text

    book = openpyxl.Workbook(write_only=True)
    for name, frame in sheets.items():
        sheet, rows = book.create_sheet(_NOT_IN_XML.sub(_REPLACEMENT, name)), list(_cells(frame))
        sheet.freeze_panes = "A2"
        for column, values in enumerate(zip(*rows[:200], strict=True), 1):
            longest = max(len(value) if isinstance(value, str) else 12 for value in values)
            sheet.column_dimensions[get_column_letter(column)].width = min(longest + 2, 70)
        for number, row in enumerate(rows):
            sheet.append([cell(sheet, value, number == 0) for value in row])
    data = io.BytesIO()
    book.save(data)
    return data.getvalue()


def check_free(paths: list[Path], overwrite: bool) -> None:
    """Refuse before any work is done if a file would be replaced."""
    for path in paths:
        if path.is_dir():
            raise InputError(f"{path} is a folder, so the file cannot be written. Choose another name.", file=str(path))
        if os.path.lexists(path) and not overwrite:
            raise InputError(
                f"{path} exists, and nothing was written. Choose another name, or use --overwrite (overwrite=True).",
                file=str(path),
            )


def write_all(files: Mapping[Path, bytes], overwrite: bool, remove: Iterable[Path] = ()) -> list[Path]:
    """Write these files and `remove` those, all or none.

    Each new file is written beside its place, and each old one is copied. Only then is anything changed, and if one
    change fails, the copies undo those before it.
    """
    unwanted = [path for path in dict.fromkeys(remove) if path not in files and os.path.lexists(path)]
    paths = [*files, *unwanted]
    check_free(paths, overwrite)
    new_folders = {folder for path in files for folder in path.parents if not os.path.lexists(folder)}
    parts = {path: _beside(path, "part") for path in files}
    copies = {path: _beside(path, "old") for path in paths if os.path.lexists(path)}
    changed: list[Path] = []
    try:
        for path, part in parts.items():
            _stage(files[path], part, path)
        for path, copy in copies.items():
            shutil.copy2(path, copy, follow_symlinks=False)
        check_free(paths, overwrite)
        for path in paths:
            if path in parts:
                parts[path].replace(path)
            else:
                path.unlink()
            changed.append(path)
    except BaseException as error:  # Ctrl-C too
        outcome = _undo(changed, copies)
        if not isinstance(error, OSError):
            raise
        advice = " If it is open in another program, close it there." if isinstance(error, PermissionError) else ""
        message = f"{path}: cannot be written ({error.strerror or error}). {outcome}{advice}"
        raise InputError(message, file=str(path)) from None
    finally:
        for leftover in [*parts.values(), *copies.values()]:
            _discard(leftover)
        for folder in sorted(new_folders, reverse=True):
            with suppress(OSError):  # as when the files are in it
                folder.rmdir()
    return list(files)


def _beside(path: Path, ending: str) -> Path:
    return path.with_name(f".{secrets.token_hex(6)}.{ending}")


def _stage(data: bytes, part: Path, path: Path) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    with part.open("xb") as stream:
        stream.write(data)
        stream.flush()
        os.fsync(stream.fileno())
    if path.exists():
        shutil.copymode(path, part)


def _undo(changed: list[Path], copies: dict[Path, Path]) -> str:
    """Put back what was changed, and say how that went. A copy that cannot be put back leaves `copies`, to be kept."""
    stuck = []
    for path in changed:
        copy = copies.pop(path, None)
        try:
            if copy is None:
                path.unlink()
            else:
                copy.replace(path)
        except OSError:
            stuck.append(f"{path} is new" if copy is None else f"the earlier {path} is kept as {copy}")
    return f"Not every change could be undone: {'; '.join(stuck)}." if stuck else "Nothing was changed."


def _discard(path: Path) -> None:
    with suppress(OSError):
        if not path.is_symlink():
            path.chmod(stat.S_IRUSR | stat.S_IWUSR)  # Windows deletes no read-only file
    with suppress(OSError):
        path.unlink()
