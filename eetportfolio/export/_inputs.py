"""Writing inputs in the formats that `readers` reads."""

from pathlib import Path

import pandas as pd

from .. import datasets, study
from .._common import _checks
from ..case import Case
from ._economy import economy_files
from ._write import csv_bytes, write_all


def write_template(folder: str | Path, case: Case | None = None, *, overwrite: bool = False) -> list[Path]:
    """Write editable copies of a case (the shipped one by default): `technologies.csv`, the folder `economy`, and
    `coefficients.csv`, its `study.candidates` in the form that `readers.read_coefficients` takes.

    >>> import tempfile
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     write_template(folder)[0].name
    'technologies.csv'
    """
    case, folder = case or datasets.load_case(), _checks.path(folder, "folder")
    files = {folder / "technologies.csv": csv_bytes(case.technologies)} | economy_files(
        case.economy, folder / "economy"
    )
    return write_all(files | {folder / "coefficients.csv": csv_bytes(coefficient_table(case))}, overwrite)


def coefficient_table(case: Case) -> pd.DataFrame:
    """The candidates of both formulations, one under the other."""
    return pd.concat({name: study.candidates(case, name) for name in study.FORMULATIONS}, names=["formulation"])
