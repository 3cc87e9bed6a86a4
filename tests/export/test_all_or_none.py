"""Writing several files when one of them cannot be changed, and text or numbers that a file could spoil."""

import io
import os
import zipfile
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import openpyxl
import pandas as pd
import pytest

from eetportfolio import datasets, export, readers
from eetportfolio.errors import InputError


def contents(folder):
    return {path: path.is_file() and path.read_bytes() for path in folder.rglob("*")}


def lock(patch, locked, error=None):
    """As Windows does while Excel has a file open: it can be read, but not renamed, replaced or deleted."""

    def guarded(call):
        def refusing(*paths, **options):
            if locked in map(Path, paths):
                raise error or PermissionError(13, "Permission denied")
            return call(*paths, **options)

        return refusing

    for name in ("replace", "rename", "unlink"):
        patch.setattr(os, name, guarded(getattr(os, name)))


@pytest.mark.parametrize("name", ["about.csv", "sectors.csv", "flows.csv", "imports.csv"])
def test_one_locked_table_leaves_the_old_economy_whole(india, tmp_path, monkeypatch, name):
    export.write_economy(india, tmp_path)
    before = contents(tmp_path)
    lock(monkeypatch, tmp_path / name)
    with pytest.raises(InputError, match="Nothing was changed. If it is open in another program") as caught:
        export.write_economy(datasets.load_economy("brazil"), tmp_path, overwrite=True)
    assert caught.value.file == str(tmp_path / name)
    assert contents(tmp_path) == before


@pytest.mark.parametrize("seed", range(20))
def test_any_mix_of_new_replaced_and_removed_files_is_all_or_none(tmp_path, monkeypatch, seed):
    rng = np.random.default_rng(seed)
    paths = [tmp_path / name for name in rng.permutation(list("abcdefg"))]
    replaced, removed, new = paths[:3], paths[3:5], [paths[5], paths[6] / "deep" / "file"]
    for path in replaced + removed:
        path.write_bytes(b"old " + path.name.encode())
    files = dict.fromkeys(rng.permutation(replaced + new), b"new")
    before = contents(tmp_path)
    interrupted = seed % 4 == 0
    with monkeypatch.context() as patch, pytest.raises(KeyboardInterrupt if interrupted else InputError):
        lock(patch, rng.choice(replaced + removed + new), KeyboardInterrupt() if interrupted else None)
        export.write_all(files, True, remove=removed)
    assert contents(tmp_path) == before
    export.write_all(files, True, remove=removed)
    assert {path: data for path, data in contents(tmp_path).items() if data} == files


def test_nothing_is_removed_without_leave_to_overwrite(tmp_path):
    (tmp_path / "stale").write_bytes(b"mine")
    with pytest.raises(InputError, match="stale exists"):
        export.write_all({tmp_path / "new": b"new"}, False, remove=[tmp_path / "stale"])
    assert contents(tmp_path) == {tmp_path / "stale": b"mine"}


def test_a_file_that_cannot_be_put_back_is_kept_and_named(tmp_path, monkeypatch):
    first, second = tmp_path / "first", tmp_path / "second"
    first.write_bytes(b"mine")
    calls = [os.replace]

    def only_once(source, target):
        if not calls:
            raise OSError(5, "Input/output error")
        calls.pop()(source, target)

    monkeypatch.setattr(os, "replace", only_once)
    with pytest.raises(InputError, match="Not every change could be undone") as caught:
        export.write_all({first: b"new", second: b"new"}, True)
    [kept] = [path for path, data in contents(tmp_path).items() if data == b"mine"]
    assert str(kept) in str(caught.value)


def test_every_character_leaves_a_workbook_that_opens():
    every = "".join(map(chr, [*range(0x100), *range(0xD7F0, 0xE010), *range(0xFDD0, 0x10010), 0x10FFFF]))
    frame = pd.DataFrame({"a\uffff": pd.Series([every, "fan\ufffe"], dtype=object)})
    data = export.workbook_bytes({"b\ufffe": frame})
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        for name in archive.namelist():
            ElementTree.fromstring(archive.read(name))
    sheet = openpyxl.load_workbook(io.BytesIO(data))["b\ufffd"]
    assert [sheet["A1"].value, sheet["A3"].value] == ["a\ufffd", "fan\ufffd"]
    [grid] = readers.grids(export.csv_bytes(frame), "names.csv", len, None, "")
    assert grid.rows[-1] == ["fan\ufffe"]


def test_a_workbook_gives_back_every_digit_and_text_that_looks_like_an_escape():
    rng = np.random.default_rng(0)
    numbers = [0.1 + 0.2, *(rng.normal(size=200) * 10.0 ** rng.integers(-300, 300, 200))]
    data = export.workbook_bytes({"table": pd.DataFrame({"fan_x0041_": numbers})})
    rows = readers.Workbook(data, "table.xlsx").sheet("table").rows
    assert [row[0] for row in rows] == ["fan_x0041_", *numbers]
