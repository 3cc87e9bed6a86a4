"""The website's pages, as a reader meets them."""

import json

import nbformat
import pytest
from playwright.sync_api import expect

from scripts.website import ROOT, notebooks, pages, reference

pytestmark = pytest.mark.slow
TOO_WIDE = "document.documentElement.scrollWidth - innerWidth"
# The lightness of some text, and that of the first colour behind it, each from 0 to 255.
LIGHTNESS = """element => {
    const parts = colour => colour.match(/[\\d.]+/g).map(Number);
    const lightness = ([red, green, blue]) => 0.3 * red + 0.59 * green + 0.11 * blue;
    let behind = element;
    while ((parts(getComputedStyle(behind).backgroundColor)[3] ?? 1) < 0.5) behind = behind.parentElement;
    return [getComputedStyle(element).color, getComputedStyle(behind).backgroundColor].map(c => lightness(parts(c)));
}"""


def test_every_notebook_page_and_public_name_is_there(built):
    for path in notebooks():
        notebook = nbformat.read(ROOT / path, 4)
        in_lite = json.loads((built / "lite/files" / path.relative_to("notebooks")).read_text(encoding="utf-8"))
        assert in_lite == notebook
        page = (built / path.with_suffix(".html")).read_text(encoding="utf-8")
        outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
        assert page.count("<img alt=") >= sum("image/png" in output.get("data", {}) for output in outputs), path
        assert f"lite/lab/index.html?path={path.relative_to('notebooks').as_posix()}" in page
        assert f"mybinder.org/v2/gh/OWNER/NAME/HEAD?labpath={path.as_posix()}" in page
    assert all((built / "docs" / f"{page.stem}.html").is_file() for page in ROOT.glob("docs/*.md"))
    for module in reference.public_modules()[1:]:
        page = (built / "reference" / f"{module.__name__}.html").read_text(encoding="utf-8")
        assert [name for name in module.__all__ if f'id="{module.__name__}.{name}"' not in page] == []
    assert not list((built / "lite/files").rglob("*.py"))


def test_every_page_fits_a_phone_and_its_equations_are_set(website):
    page = website.visitor(width=375, height=700)
    paths = [*notebooks(), *pages.manual()]
    for path in ["index.html", "reference/eetportfolio.portfolio.html", *(each.with_suffix(".html") for each in paths)]:
        page.goto(f"{website.address}{path}")
        page.evaluate("window.MathJax?.startup?.promise.then(() => null)")
        assert page.locator(".math:not(:has(mjx-container)), mjx-merror").all_inner_texts() == [], path
        assert page.evaluate(TOO_WIDE) <= 0, path


def test_dark_mode_follows_the_system_and_tables_stay_legible(website):
    page = website.visitor(color_scheme="dark")
    page.goto(f"{website.address}{notebooks()[1].with_suffix('.html')}")
    for selector in ("article p", ".cell_output td", ".cell_output th", ".cell_input pre"):
        text, behind = page.locator(selector).first.evaluate(LIGHTNESS)
        assert behind < 70 and text > 170, selector


def test_search_finds_a_lesson_and_a_function(website):
    page = website.visitor()
    page.goto(f"{website.address}search.html?q=multipliers")
    for found in ("01_multipliers.html", "#eetportfolio.leontief.multipliers"):
        expect(page.locator(f"#search-results a[href*='{found}']").first).to_be_visible(timeout=30_000)


def test_a_request_to_another_host_would_be_blocked_and_recorded(website):
    page = website.visitor()
    page.goto(website.address)
    elsewhere = website.address.replace("127.0.0.1", "localhost")  # this same server, by a name that is not let through
    worker = f"fetch('{elsewhere}').catch(() => null).then(() => postMessage(0))"
    start = "code => new Promise(done => new Worker(URL.createObjectURL(new Blob([code]))).onmessage = () => done())"
    page.evaluate(start, worker)
    assert website.outside == [elsewhere]
    website.outside.clear()
