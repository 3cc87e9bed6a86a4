"""Put HiGHS behind python-mip where CBC cannot load, so that a student's own `mip.Model()` still works.

python-mip imports its module `mip.cbc` when the first model is made. We watch for that import, so importing this
package loads no solver, and the order of a notebook's imports does not matter.
"""

import logging
import os
import sys
from contextlib import chdir
from functools import cache
from importlib import import_module
from importlib.machinery import ModuleSpec, PathFinder
from types import ModuleType
from typing import Any

from ..errors import SolverError
from ._settings import requested

_why_no_cbc: list[str] = []


def watch_for_cbc() -> None:
    """Arrange that `mip.cbc` is prepared, whether it has been imported or is yet to be."""
    if "mip.cbc" in sys.modules:
        _prepare(sys.modules["mip.cbc"])
    else:
        sys.meta_path.insert(0, _Finder())


def in_use() -> str:
    """The solver that runs: "cbc" or "highs"."""
    name = requested()
    if name == "highs" or sys.platform == "emscripten":
        return "highs"
    if import_module("mip.cbc").has_cbc:
        return "cbc"
    if name == "cbc":
        raise SolverError(f"CBC was asked for, but {cbc_fault()}.", status="no_solver")
    return "highs"


def cbc_fault() -> str:
    """Why CBC is not in use, as a clause that follows its name."""
    return f"it could not be loaded ({_why_no_cbc[0]})" if _why_no_cbc else "it could not be loaded"


@cache
def announce_highs() -> None:
    """Say, once, that HiGHS stands in for CBC."""
    logging.getLogger("eetportfolio").warning("Solving with HiGHS in place of CBC, since %s.", cbc_fault())


class _Finder:
    """An import hook, which loads python-mip's two native modules through `_Loader`."""

    def find_spec(self, name: str, path: Any = None, target: Any = None) -> ModuleSpec | None:
        spec = PathFinder.find_spec(name, path) if name in ("mip.cbc", "mip.gurobi") else None
        if spec is not None:
            spec.loader = _Loader(spec.loader)  # type: ignore[assignment]
        return spec


class _Loader:
    def __init__(self, loader: Any) -> None:
        self._loader = loader

    def __getattr__(self, name: str) -> Any:
        return getattr(self._loader, name)

    def exec_module(self, module: Any) -> None:
        faults: list[str] = []

        def note(record: logging.LogRecord) -> bool:
            faults.append(record.getMessage())
            return False

        logger = logging.getLogger(module.__name__)
        logger.addFilter(note)
        try:
            with chdir(os.curdir):  # python-mip goes to the library's folder, and stays there if it fails to load
                self._loader.exec_module(module)
        except Exception as error:  # as in a browser, where nothing native can be loaded
            faults.append(str(error))
            module.has_cbc = module.has_gurobi = False
        finally:
            logger.removeFilter(note)
        if module.__name__ == "mip.cbc":
            if library := os.environ.get("PMIP_CBC_LIBRARY"):
                faults = [f"PMIP_CBC_LIBRARY names {library}"]
            _why_no_cbc.extend(" ".join(fault.split()) for fault in faults)
            _prepare(module)


def _prepare(cbc: ModuleType) -> None:
    """Make `SolverCbc(...)`, which `mip.Model` calls, give our stand-in whenever HiGHS is in use."""

    def new(cls: type, *arguments: Any, **keywords: Any) -> Any:
        if in_use() == "cbc":
            return object.__new__(cls)
        from ._stand_in import StandIn

        return StandIn(*arguments, **keywords)

    if not hasattr(cbc, "SolverCbc"):
        vars(cbc)["SolverCbc"] = type("SolverCbc", (), {})
    cbc.SolverCbc.__new__ = staticmethod(new)
