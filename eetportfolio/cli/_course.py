"""Putting the course where a student can work on it, and starting JupyterLab there."""

import os
import subprocess
import sys
from pathlib import Path

from .. import datasets
from ..errors import InputError
from ..export import write_all

START = "00_start.ipynb"
DEFAULT_FOLDER = "eetportfolio-course"


def copy(folder: Path) -> list[Path]:
    """Copy the notebooks that `folder` lacks, and return them.

    A notebook and its text twin go together or not at all: jupytext would take a fresh twin's cells over the student's.
    """
    source = datasets.shipped("notebooks")
    files: dict[Path, bytes] = {}
    for notebook in sorted([*source.glob("*.ipynb"), *source.glob("solutions/*.ipynb")]):
        pair = {folder / file.relative_to(source): file for file in (notebook, notebook.with_suffix(".py"))}
        if not any(map(os.path.lexists, pair)):
            files |= {target: file.read_bytes() for target, file in pair.items()}
    return write_all(files, overwrite=False)


def locate(folder: Path | None) -> Path:
    """The folder to open: a checkout's own notebooks unless another is named, and otherwise a copy."""
    if folder is None:
        for notebooks in (datasets.shipped("notebooks"), Path.cwd() / "notebooks"):
            if (notebooks / START).is_file() and (notebooks.parent / "pyproject.toml").is_file():
                return notebooks
    folder = (folder or Path(DEFAULT_FOLDER)).resolve()
    if folder.exists() and not folder.is_dir():
        raise InputError(f"{folder} is a file. Name a folder for the course.")
    print(f"Copied {len(copy(folder))} files to {folder}. Files that were there are untouched.", flush=True)
    return folder


def launch(folder: Path, options: list[str]) -> int:
    """Run JupyterLab on the start notebook, with Jupyter's own token and loopback address."""
    as_root = hasattr(os, "geteuid") and os.geteuid() == 0  # usual in a container, where Jupyter would refuse to start
    command = [
        sys.executable,
        "-m",
        "jupyterlab",
        f"--ServerApp.root_dir={folder}",
        f"--LabApp.default_url=/lab/tree/{START}",
    ]
    command += ["--allow-root"] * as_root + options
    if sys.platform == "win32":
        return subprocess.call(command)
    return os.execv(sys.executable, command)  # Jupyter takes this process over, so Ctrl-C reaches it alone
