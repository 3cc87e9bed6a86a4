"""Writing an economy in the format that `readers.read_economy` reads."""

from pathlib import Path

import pandas as pd

from .._common import _checks, _formats
from ..economy import Economy
from ..errors import InputError
from ._write import csv_bytes, workbook_bytes, write_all


def economy_tables(economy: Economy) -> dict[str, pd.DataFrame]:
    """An economy as the tables of its format, in the money that its figures were given in."""
    fields = dict(vars(economy))
    if economy._converted_at != 1:
        fields |= economy._money_times(1 / economy._converted_at)
    settings = {name: fields[name] for name in (*_formats.ABOUT_TEXT, *_formats.ABOUT_NUMBERS)}
    about = pd.Series({"format": _formats.ECONOMY_VERSION} | settings, dtype=object)
    columns = {name: fields[name] for name in _formats.FIELD_COLUMNS if fields[name] is not None}
    for account, row in fields["accounts"].iterrows():
        columns[_formats.ACCOUNT_COLUMNS.get(account, f"{_formats.OTHER_ACCOUNT}{account}")] = row
    corner = "sector"
    while corner in map(str.casefold, map(str, economy.sectors)):  # the corner cell must not read as a sector
        corner += " name"
    tables = {
        "about": about.rename_axis("setting").to_frame("value"),
        "sectors": pd.DataFrame(columns).rename_axis("sector"),
        "flows": fields["flows"].rename_axis(corner),
    }
    if economy.imports is not None:
        tables["imports"] = fields["imports"].rename_axis(corner)
    for name in ("flows", "imports"):
        if name in tables:
            tables[name] = tables[name].copy()  # in one block: pandas warns of a table built column by column
    return tables


def economy_files(economy: Economy, path: Path) -> dict[Path, bytes]:
    """The bytes of each file that holds an economy at `path`."""
    if path.suffix.lower() == ".xlsx":
        return {path: workbook_bytes(economy_tables(economy))}
    files = {path / f"{name}.csv": csv_bytes(table) for name, table in economy_tables(economy).items()}
    for name in _formats.TABLES:
        for other in set(path.glob(f"{name}.*")) - set(files):
            if other.suffix.lower() in _formats.TABLE_SUFFIXES:
                raise InputError(
                    f"{other} would be read as part of this economy. Move it away, or choose another folder."
                )
    return files


def write_economy(economy: Economy, path: str | Path, *, overwrite: bool = False) -> list[Path]:
    """Write an economy, in its own units, as a folder of CSV tables, or as one workbook if `path` ends in .xlsx.

    >>> import tempfile
    >>> from eetportfolio import datasets
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     [file.name for file in write_economy(datasets.load_economy(), folder)]
    ['about.csv', 'sectors.csv', 'flows.csv', 'imports.csv']
    """
    return write_all(economy_files(economy, _checks.path(path, "path")), overwrite)
