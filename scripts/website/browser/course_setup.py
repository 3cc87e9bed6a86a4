"""Run in the browser by start.js, as each kernel starts, so that a notebook needs no cell of set-up."""

import errno
import gc
import importlib
import io
import logging
import os
import site
import sys
import types
import warnings
import zipfile
from importlib.machinery import ModuleSpec, PathFinder
from pathlib import Path
from typing import Any

import course_page
import pyodide_js
from pyodide.code import find_imports

ZIPS = course_page.zips.to_py()
# What nearly every notebook imports. It is done now, while the student reads the top of the page.
FIRST = {"pyodide_kernel": "the kernel", "numpy": "NumPy", "pandas": "pandas", "matplotlib.figure": "Matplotlib"}


class OnDemand:
    """The last place in which Python looks for a module: the site."""

    @staticmethod
    def find_spec(name: str, *_: Any) -> ModuleSpec | None:
        if name not in ZIPS:
            return None
        content = course_page.fetchNow(ZIPS[name], f"Loading {name}").to_bytes()
        zipfile.ZipFile(io.BytesIO(content)).extractall(site.getsitepackages()[0])
        importlib.invalidate_caches()
        if name == "mip":
            prepare_for_mip()
        return PathFinder.find_spec(name)


def prepare_for_mip() -> None:
    """Put HiGHS behind python-mip, and answer for cffi, which it then asks only for the size of an int."""
    stand_in: Any = types.ModuleType("cffi")
    stand_in.FFI = lambda: types.SimpleNamespace(sizeof=lambda _: 4)
    sys.modules.setdefault("cffi", stand_in)
    importlib.import_module("eetportfolio.solver")


async def load_for_cell(code: str) -> None:
    """Fetch those of Pyodide's packages that a cell imports, such as SciPy, unless the site has its own."""
    try:
        names = [name for name in find_imports(code) if name.partition(".")[0] not in {*ZIPS, *sys.modules}]
    except SyntaxError:  # the kernel reports it when it runs the cell
        return
    await pyodide_js.loadPackagesFromImports("\n".join(f"import {name}" for name in names))


def skip_the_terminal() -> None:
    """Spare IPython the loading of its terminal, which is of no use here."""
    terminal: Any = types.ModuleType("IPython.terminal.embed")
    terminal.embed = None
    sys.modules[terminal.__name__] = terminal


def guard_folders() -> None:
    """Make `rmdir` refuse a folder that holds files, as it does everywhere else. JupyterLite would delete them."""
    remove = os.rmdir

    def rmdir(path: Any, *, dir_fd: int | None = None) -> None:
        if dir_fd is None and any(Path(os.fsdecode(path)).iterdir()):
            raise OSError(errno.ENOTEMPTY, os.strerror(errno.ENOTEMPTY), os.fspath(path))
        remove(path, dir_fd=dir_fd)

    os.rmdir = rmdir


def prepare() -> None:
    """Make this Python ready for the course."""
    # JupyterLite's folder of notebooks is slow to search, so only what is found nowhere else is sought there.
    sys.path.sort(key=lambda folder: folder == "")
    sys.meta_path.insert(sys.meta_path.index(PathFinder) + 1, OnDemand)
    os.environ["EETPORTFOLIO_SOLVER"] = "highs"
    logging.getLogger("matplotlib.font_manager").setLevel(logging.ERROR)  # or it announces its font cache
    warnings.filterwarnings("ignore", "tqdm:disabling monitor support")  # a browser has no threads
    skip_the_terminal()
    guard_folders()

    gc.disable()  # imports make many objects and little garbage
    for step, (module, words) in enumerate(FIRST.items()):
        course_page.say(f"Starting {words}", 0.55 + 0.4 * step / len(FIRST))
        importlib.import_module(module)
    gc.freeze()
    gc.enable()
    kernel: Any = sys.modules["pyodide_kernel"]
    kernel.kernel._load_packages_from_imports = load_for_cell
    kernel.ipython_shell.Completer.use_jedi = False  # Tab completes without it, and it is 1.6 MB
