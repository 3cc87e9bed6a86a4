"""What a first visitor to JupyterLite downloads and waits for. It needs the `site` extra and EETPORTFOLIO_PYODIDE.

python -m tests.benchmarks.website
"""

import os
import statistics
import tempfile
import time
from contextlib import contextmanager
from pathlib import Path

from playwright.sync_api import sync_playwright

from scripts import build_site

from ..browser.lab import FLAGS, find_chromium
from ..browser.website import COMPRESSED, NOTEBOOK_IS_OPEN, as_sent, served
from .timing import header, row

RUN_ALL = """() => {
    jupyterapp.commands.execute('notebook:clear-all-cell-outputs');
    window.finished = jupyterapp.commands.execute('notebook:run-all-cells').then(() => null);
}"""
HAS_A_PICTURE = """[...jupyterapp.shell.currentWidget.model.cells].some(cell => cell.outputs?.toJSON().some(
    ({data}) => data && (data['image/png'] || data['application/vnd.jupyter.widget-view+json'])))"""


@contextmanager
def new_profile(playwright, site):
    """A browser with a cache on disk, as a visitor's has. A private window would fetch the largest files twice."""
    options = {"executable_path": find_chromium(), "args": FLAGS, "proxy": site.proxy}
    with tempfile.TemporaryDirectory() as profile:
        context = playwright.chromium.launch_persistent_context(profile, **options)
        context.set_default_timeout(180_000)
        yield context
        context.close()


def visit(site, page, notebook):
    """Seconds from following the link until the notebook can be read, draws a picture and ends; megabytes sent."""
    site.sent.clear()
    start = time.perf_counter()
    site.open(notebook, page, until=NOTEBOOK_IS_OPEN)
    readable = time.perf_counter() - start
    page.evaluate(RUN_ALL)
    page.wait_for_function(HAS_A_PICTURE, polling=50)
    picture = time.perf_counter() - start
    page.evaluate("finished")
    return readable, picture, time.perf_counter() - start, sum(size for _, size in site.sent) / 1e6


def main():
    pyodide = os.environ.get("EETPORTFOLIO_PYODIDE")
    if not pyodide:
        print("Skipped: EETPORTFOLIO_PYODIDE does not name a copy of Pyodide.")
        return
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name).resolve()
        build_site.build(folder, Path(pyodide))
        for file in (folder / "lite").rglob("*"):
            if file.suffix in COMPRESSED and file.is_file():
                as_sent(file)  # a real host has compressed its files beforehand
        start, *lessons = sorted(file.name for file in (folder / "lite/files").glob("[0-9]*.ipynb"))
        with_solver = next(lesson for lesson in lessons if "minimax" in lesson)
        first, second = [], []
        with sync_playwright() as playwright, served(folder, None) as site:
            for _ in range(3):
                with new_profile(playwright, site) as context:
                    page = context.new_page()
                    first.append(visit(site, page, start))
                    page.close()
                    second.append(visit(site, context.new_page(), f"{with_solver}&reset"))
    header("Median of 3", "Readable (s)", "First picture (s)", "Run All ends (s)", "Download (MB)")
    for words, trials in ((f"First visit: {start}", first), (f"Then {with_solver}", second)):
        row(words, *(f"{statistics.median(column):.1f}" for column in zip(*trials, strict=True)))


if __name__ == "__main__":
    main()
