"""The brief on A4, printed by Chromium."""

import re

import pytest

from eetportfolio import datasets, report

from ..browser.conftest import has_chromium  # noqa: F401
from ..browser.lab import chromium
from .cases import crowded

A4_POINTS = pytest.approx([595, 842], abs=1)
PRINTED_WIDTH = round((210 - 2 * 16) / 25.4 * 96)  # pixels between the margins


def sheets_of_paper(page):
    pdf = page.pdf(prefer_css_page_size=True)
    return [[float(side) for side in size] for size in re.findall(rb"/MediaBox \[0 0 ([\d.]+) ([\d.]+)\]", pdf)]


@pytest.mark.slow
@pytest.mark.usefixtures("has_chromium")
def test_the_first_page_is_one_page_and_nothing_runs_off_the_paper(case, tmp_path):
    cases = {"released": case, "recent": datasets.open_case("india_2024"), "crowded": crowded()}
    with chromium() as browser:
        page = browser.new_page(viewport={"width": PRINTED_WIDTH, "height": 1000})
        page.emulate_media(media="print")
        for name, each in cases.items():
            page.goto(report.write(each, tmp_path / name, draws=50)[1].as_uri())
            assert page.evaluate("document.documentElement.scrollWidth") <= PRINTED_WIDTH, name
            whole = sheets_of_paper(page)
            assert 4 < len(whole) < 20 and all(size == A4_POINTS for size in whole), name
            page.evaluate("document.body.replaceChildren(document.getElementById('summary'))")
            assert len(sheets_of_paper(page)) == 1, name
