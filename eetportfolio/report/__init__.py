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

    The brief opens with one page to act on, and prints on A4. Both files give the money, the other solutions, the
    robustness over `draws` (fewer on a long sheet), every assumption, and the code that repeats them. The workbook can
    be opened as a case. Neither is written unless both can be.

    `formulation` is one of `study.formulations(case)`. The strategy's weight is raw unless it is `scaled`, so for
    "peak", "jobs" or "benefit", whose figures are small, give `Strategy(0, 1)` or a scaled one.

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
