"""Results to hand in: a workbook, and a brief that needs no other file."""

from pathlib import Path

from .._common import _checks
from ..case import Case
from ..export import check_free, write_all
from ..portfolio import SOLUTIONS, Strategy
from ._brief import brief
from ._findings import BRIEF, WORKBOOK, gather
from ._workbook import workbook

__all__ = ["write"]


def write(
    case: Case,
    folder: str | Path,
    *,
    formulation: str = "ghg",
    strategy: Strategy = SOLUTIONS[5],
    draws: int = 10_000,
    seed: int = 0,
    overwrite: bool = False,
) -> list[Path]:
    """Write `results.xlsx` and `brief.html`, recommending the portfolio of one strategy, with units on every figure.

    Both give the other solutions, the robustness over `draws`, every assumption, and the code that repeats them. The
    workbook holds the inputs too. Neither is written unless both can be.

    >>> import tempfile
    >>> from eetportfolio import datasets
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     [file.name for file in write(datasets.load_case(), folder)]
    ['results.xlsx', 'brief.html']
    """
    paths = [_checks.path(folder, "folder") / name for name in (WORKBOOK, BRIEF)]
    check_free(paths, overwrite)
    findings = gather(case, formulation, strategy, draws, seed)
    return write_all({paths[0]: workbook(findings), paths[1]: brief(findings).encode()}, overwrite)
