"""Writing safely: whole or not at all, never over a file unless told to, and with text kept as text."""

import csv
import io
import math
import os
import re
import secrets
import shutil
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from .._common import _formats
from ..errors import InputError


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
    return text.getvalue()


def csv_bytes(frame: pd.DataFrame) -> bytes:
    """`csv_text` as UTF-8, with the byte-order mark that Excel needs if any character is outside ASCII."""
    text = csv_text(frame)
    return text.encode("utf-8" if text.isascii() else "utf-8-sig")


def workbook_bytes(sheets: Mapping[str, pd.DataFrame]) -> bytes:
    """An xlsx workbook with a sheet for each table. Text is stored as text, whatever it starts with."""
    import openpyxl
    from openpyxl.cell import WriteOnlyCell
    from openpyxl.styles import Font
    from openpyxl.utils import get_column_letter

    def cell(sheet: Any, value: Any, heading: bool) -> Any:
        if isinstance(value, float) and math.isinf(value):
            value = str(value)
        if not isinstance(value, str):
            return value
        text = WriteOnlyCell(sheet, re.sub(r"[\x00-\x08\x0b\x0c\x0e-\x1f]", "\ufffd", value))
        text.data_type = "s"
        if heading:
            text.font = Font(bold=True)
        if _formats.guard(value) != value:
            text.quotePrefix = True  # and it stays text when someone edits the cell
        return text

    book = openpyxl.Workbook(write_only=True)
    for name, frame in sheets.items():
        sheet, rows = book.create_sheet(name), list(_cells(frame))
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
            raise InputError(f"{path} is a folder, so the file cannot be written. Choose another name.")
        if os.path.lexists(path) and not overwrite:
            raise InputError(
                f"{path} exists, and nothing was written. Choose another name, or use --overwrite (overwrite=True)."
            )


def write_all(files: Mapping[Path, bytes], overwrite: bool) -> list[Path]:
    """Write every file beside its place first, and move them in only when all are complete."""
    check_free(list(files), overwrite)
    staged = {path: path.with_name(f".{secrets.token_hex(6)}.part") for path in files}
    try:
        for path, part in staged.items():
            path.parent.mkdir(parents=True, exist_ok=True)
            with part.open("xb") as stream:
                stream.write(files[path])
                stream.flush()
                os.fsync(stream.fileno())
            if path.exists():
                shutil.copymode(path, part)
        check_free(list(files), overwrite)
        for path, part in staged.items():
            part.replace(path)
    except OSError as error:
        raise InputError(f"{path}: cannot be written ({error.strerror}).") from None
    finally:
        for part in staged.values():
            if os.path.lexists(part):
                part.unlink()
    return list(files)
