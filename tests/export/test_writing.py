import csv
import os
import re

import openpyxl
import pandas as pd
import pytest

from eetportfolio import datasets, export, report, study
from eetportfolio.errors import InputError
from eetportfolio.interval import Interval
from eetportfolio.portfolio import Pessimism, Strategy

from ..oracles import HOSTILE
from ..pages import Page, hostile


def test_names_stay_text_in_the_workbook_the_brief_and_csv(case, tmp_path):
    book, brief = report.write(hostile(case), tmp_path, draws=100)
    cells = [cell for sheet in openpyxl.load_workbook(book) for row in sheet.iter_rows() for cell in row]
    assert set(HOSTILE) <= {cell.value for cell in cells} and not any(cell.data_type == "f" for cell in cells)
    page = Page(brief.read_text(encoding="utf-8"))
    assert all(name in "".join(page.texts) for name in HOSTILE)
    assert not {"b", "i", "script", "link"} & {tag for tag, _ in page.tags}
    images = [attributes for tag, attributes in page.tags if tag == "img"]
    assert len(images) == 4 and all(image["src"].startswith("data:") and image["alt"] for image in images)
    sheet = export.write_template(tmp_path, hostile(case))[0]
    assert not any(cell[:1] in tuple("=+-@") for row in csv.reader(sheet.read_text().splitlines()) for cell in row)
    assert datasets.load_case(technologies=sheet).technologies.index.tolist() == HOSTILE


def test_the_briefs_own_code_repeats_it(case, tmp_path, monkeypatch):
    caps = Interval(pd.Series(0.3, case.technologies.index), 0.6)
    changed = case.editing("WEP", bat_price=999).assuming(scope="induced", max_share=caps, budget=5e8)
    strategy = Strategy(0.3, Pessimism(1, 0.5, 0, 1, 0.25), scaled=True)
    book, brief = report.write(changed, tmp_path, formulation="energy", strategy=strategy, draws=300, seed=4)
    monkeypatch.chdir(tmp_path)
    exec("".join(Page(re.search("(?s)<pre>.*</pre>", brief.read_text(encoding="utf-8"))[0]).texts), {})
    first, second = (
        pd.read_excel(file, None, index_col=0, engine="openpyxl") for file in (book, tmp_path / "repeated" / book.name)
    )
    for name in first:
        pd.testing.assert_frame_equal(first[name], second[name])
    assert first["recommendation"]["share"].tolist() == pytest.approx(
        study.solve(changed, "energy", strategy).shares.tolist()
    )


def test_the_brief_warns_of_a_funded_device_that_never_repays(case, tmp_path):
    brief = report.write(case.assuming(grid_factor=0, scope="direct"), tmp_path, draws=10)[1].read_text(
        encoding="utf-8"
    )
    assert "never repays its GHG" in brief and "No technology ever pays back" in brief


@pytest.mark.parametrize(
    "write",
    [
        lambda case, folder, **options: report.write(case, folder, draws=10, **options),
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
