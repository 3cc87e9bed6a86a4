import csv
import os

import pytest

from eetportfolio import datasets, export, report
from eetportfolio.errors import InputError

from ..oracles import HOSTILE
from ..pages import hostile
from ..report.cases import first_rows


def test_names_stay_text_in_csv(case, tmp_path):
    sheet = export.write_template(tmp_path, hostile(case))[0]
    assert not any(cell[:1] in tuple("=+-@") for row in csv.reader(sheet.read_text().splitlines()) for cell in row)
    assert datasets.load_case(technologies=sheet).technologies.index.tolist() == HOSTILE


@pytest.mark.parametrize(
    "write",
    [
        lambda case, folder, **options: report.write(first_rows(case, 2), folder, draws=10, **options),
        lambda case, folder, **options: export.write_template(folder, case, **options),
        lambda case, folder, **options: export.write_economy(case.economy, folder, **options),
    ],
)
def test_writes_are_whole_and_replace_only_when_told(case, tmp_path, monkeypatch, write):
    def files():
        return {file: file.read_bytes() for file in tmp_path.rglob("*") if file.is_file()}

    *others, last = write(case, tmp_path)
    for file in others:
        file.unlink()
    last.write_bytes(b"mine")
    with pytest.raises(InputError, match="exists, and nothing was written"):
        write(case, tmp_path)
    calls = iter([None])

    def full_disk(_):
        if next(calls, "second") == "second":
            raise OSError(28, "No space left on device")

    with monkeypatch.context() as patch, pytest.raises(InputError, match="No space left"):
        patch.setattr(os, "fsync", full_disk)
        write(case, tmp_path, overwrite=True)
    assert files() == {last: b"mine"}
    assert set(write(case, tmp_path, overwrite=True)) == set(files()) and last.read_bytes() != b"mine"


def test_a_stale_table_cannot_join_a_new_economy(india, tmp_path):
    export.write_economy(india, tmp_path)
    with pytest.raises(InputError, match="imports.csv would be read as part"):
        export.write_economy(india.replace(imports=None), tmp_path, overwrite=True)
