"""What a first visitor to JupyterLite downloads and waits for. It needs the `site` extra and EETPORTFOLIO_PYODIDE.

python -m tests.benchmarks.website
"""

import os
import statistics
import tempfile
import time
from pathlib import Path

from scripts import build_site

from ..browser.lab import chromium
from ..browser.website import COMPRESSED, NOTEBOOK_IS_OPEN, as_sent, served
from .timing import header, row

RUN_ALL = """() => {
    jupyterapp.commands.execute('notebook:clear-all-cell-outputs');
    window.finished = jupyterapp.commands.execute('notebook:run-all-cells').then(() => null);
}"""
HAS_A_PICTURE = """[...jupyterapp.shell.currentWidget.model.cells].some(cell => cell.outputs?.toJSON().some(
    ({data}) => data && (data['image/png'] || data['application/vnd.jupyter.widget-view+json'])))"""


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
        with chromium() as browser, served(folder, browser) as site:
            for _ in range(3):
                page = site.visitor()
                first.append(visit(site, page, start))
                context = page.context
                page.close()
                second.append(visit(site, context.new_page(), f"{with_solver}&reset"))
                context.close()
    header("Median of 3", "Readable (s)", "First picture (s)", "Run All ends (s)", "Download (MB)")
    for words, trials in ((f"First visit: {start}", first), (f"Then {with_solver}", second)):
        row(words, *(f"{statistics.median(column):.1f}" for column in zip(*trials, strict=True)))


if __name__ == "__main__":
    main()
