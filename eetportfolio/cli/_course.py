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
# Jupyter's settings for the course, which Binder uses too: no prompt about news, the file list of `_contents`, and
# messages to a kernel of up to 256 MiB. An upload is one message, and past tornado's 10 MiB it cuts the connection.
SETTINGS = Path(__file__).with_name("_jupyter")


def copy(folder: Path) -> list[Path]:
    """Copy the notebooks that `folder` lacks, and return them.

    A text twin with no notebook may hold a student's work, which a fresh notebook beside it would hide.
    """
    source = datasets.shipped("notebooks")
    files: dict[Path, bytes] = {}
    for notebook in sorted([*source.glob("*.ipynb"), *source.glob("solutions/*.ipynb")]):
        target = folder / notebook.relative_to(source)
        if not os.path.lexists(target) and not os.path.lexists(target.with_suffix(".py")):
            files[target] = notebook.read_bytes()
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
    copied = len(copy(folder))
    print(
        f"Copied {copied} {'file' if copied == 1 else 'files'} to {folder}. Files that were there are untouched.",
        flush=True,
    )
    return folder


def launch(folder: Path, options: list[str]) -> int:
    """Run JupyterLab on the start notebook, with Jupyter's own token and loopback address."""
    command = [
        sys.executable,
        "-m",
        "jupyterlab",
        f"--ServerApp.root_dir={folder}",
        f"--LabApp.default_url=/lab/tree/{START}",
    ]
    if hasattr(os, "geteuid") and os.geteuid() == 0:  # usual in a container, where Jupyter would refuse to start
        command.append("--allow-root")
    command += options
    search_path = [os.environ.get("JUPYTER_CONFIG_PATH"), str(SETTINGS)]
    os.environ["JUPYTER_CONFIG_PATH"] = os.pathsep.join(filter(None, search_path))
    if sys.platform == "win32":
        return subprocess.call(command)
    return os.execv(sys.executable, command)  # Jupyter takes this process over, so Ctrl-C reaches it alone
