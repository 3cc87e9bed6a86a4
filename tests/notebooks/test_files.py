"""Every stored notebook matches its twin, and can be read with no kernel."""

import re

import jupytext
import nbformat

from scripts import refresh

from .reading import LESSONS, REFRESH, TWINS, each, outputs, seen_in, solutions_to, source, stored

LONGEST_LINE = 100  # what the website shows without scrolling sideways


def test_every_notebook_has_a_twin_and_every_lesson_its_solutions():
    notebooks = {*refresh.NOTEBOOKS.glob("*.ipynb"), *refresh.NOTEBOOKS.glob("solutions/*.ipynb")}
    assert notebooks == {twin.with_suffix(".ipynb") for twin in TWINS}
    assert LESSONS and all(solutions_to(lesson) in TWINS for lesson in LESSONS)


@each(TWINS)
def test_it_has_not_drifted_from_its_twin(twin):
    assert refresh.cells(jupytext.read(twin)) == refresh.cells(stored(twin)), REFRESH


@each(TWINS)
def test_it_reads_with_no_kernel(twin):
    content = twin.with_suffix(".ipynb").read_text(encoding="utf-8")
    nbformat.validate(stored(twin))
    assert len(content.encode()) < 1_000_000 and "vnd.jupyter.widget" not in content and "/tmp/" not in seen_in(twin)
    for output in outputs(stored(twin)):
        if "image/png" in output.get("data", {}):
            assert re.search(r'<img alt="[^"]{30}', output.data.get("text/html", "")), "a figure has no alt text"
    assert re.findall(r"<[\w.]+[^>]* at 0x\w+>|dtype[:=] ?\w+|np\.(?:float|int)64\(|np\.True_", seen_in(twin)) == []
    assert [line for line in source(stored(twin), "code").splitlines() if len(line) > LONGEST_LINE] == []


@each(TWINS)
def test_its_links_lead_somewhere(twin):
    links = re.findall(r"\]\(([\w./]+\.ipynb)[#)]", source(stored(twin), "markdown"))
    assert [link for link in links if not (twin.parent / link).exists()] == []
