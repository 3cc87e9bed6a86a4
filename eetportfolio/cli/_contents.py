"""How JupyterLab lists and opens the files of the course.

A notebook stands alone, and its text twin is the authors' source, which a student need not see. In a copy made by the
first release, though, jupytext pairs each notebook with its twin, and refuses to open a pair in which another editor
has changed the notebook. Such a pair is brought into agreement as it is opened.
"""

import hashlib
import json
import shutil
import time
from pathlib import Path
from typing import Any

import jupytext
import nbformat

from .. import datasets

PAIRED = "ipynb,py:percent"
KEPT = "earlier_versions"
# The fingerprints of the paired notebooks as they were released. Cells with one of these hold no work of a student's.
RELEASED = {
    "33605291ebea", "88a423ff9a66", "40b9cdaab735", "ee7618d4d39e", "f2cd1bd45a05", "196c74e0d93b", "983e77d9cd0a",
    "c4b17c2e845a", "7ddcd9679a16", "1756b9940f87", "f547d2b93190", "31d695fe38b8", "ea61eb0b9bbf", "4f976886b54d",
    "52bf35e542f8", "690b7dfe2cad", "d04e589fd668", "2d150a29c323", "474fa55ef3e1",
}  # fmt: skip


def fingerprint(notebook: Any) -> str:
    """A short digest of what a notebook's cells say, whatever their outputs."""
    cells = [[cell.cell_type, cell.source.strip()] for cell in notebook.cells]
    return hashlib.sha256(json.dumps(cells).encode()).hexdigest()[:12]


def keep(file: Path) -> None:
    """Put a dated copy of a file aside, where its owner can see it."""
    folder = file.parent / KEPT
    folder.mkdir(exist_ok=True)
    changed = time.strftime("%Y-%m-%d_%H%M%S", time.localtime(file.stat().st_mtime))
    digest = hashlib.sha256(file.read_bytes()).hexdigest()[:6]
    shutil.copy2(file, folder / f"{file.stem}_{changed}_{digest}{file.suffix}")


def reconcile(file: Path) -> None:
    """Make a paired notebook and its twin agree, on the one that was edited.

    If both were, the later edit stands and the other file is kept. File times decide only then, since copying or
    unzipping a folder changes them.
    """
    twin = file.with_suffix(".py")
    if not twin.is_file():
        return
    notebook = nbformat.read(file, 4)
    if notebook.metadata.get("jupytext", {}).get("formats") != PAIRED:
        return
    text = jupytext.read(twin, fmt="py:percent")
    notebook_edited = fingerprint(notebook) not in RELEASED
    twin_edited = fingerprint(text) not in RELEASED
    twin_is_newer = twin.stat().st_mtime > file.stat().st_mtime

    if fingerprint(notebook) == fingerprint(text):
        if not twin_is_newer:
            twin.touch()  # or jupytext may refuse a difference in the metadata alone
    elif twin_edited and (twin_is_newer or not notebook_edited):
        if notebook_edited:
            keep(file)
        twin.touch()  # jupytext reads the cells from a twin that is the newer of the two
    else:
        if twin_edited:
            keep(twin)
        jupytext.write(notebook, twin, fmt="py:percent")


def without_twins(listing: list[dict[str, Any]]) -> list[dict[str, Any]]:
    """A folder's entries, less the twin of each course notebook that is among them."""
    course = {notebook.name for notebook in datasets.shipped("notebooks").glob("*.ipynb")}
    twins = {entry["name"].removesuffix(".ipynb") + ".py" for entry in listing if entry["name"] in course}
    return [entry for entry in listing if entry["name"] not in twins]


class CourseFiles(jupytext.AsyncTextFileContentsManager):
    """Jupyter's view of a course folder. `_jupyter/jupyter_server_config.json` names this class."""

    async def get(self, path: str, content: bool = True, *arguments: Any, **options: Any) -> dict[str, Any]:
        """A file or a folder, as Jupyter's contents API gives it."""
        if content and path.endswith(".ipynb"):
            try:
                reconcile(Path(self._get_os_path(path.strip("/"))))
            except (OSError, ValueError, nbformat.ValidationError) as error:  # Jupyter goes on to say what is wrong
                self.log.warning("Could not compare %s with its twin: %s", path, error)
        model = await super().get(path, content, *arguments, **options)
        if content and model["type"] == "directory":
            model["content"] = without_twins(model["content"])
        return model
