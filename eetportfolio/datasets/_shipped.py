"""The economies, technologies and published figures that come with the package."""

from functools import cache
from pathlib import Path

import pandas as pd

from .. import readers
from .._common import _checks
from ..case import Case, sector_of, share_columns
from ..economy import Economy
from ..errors import InputError
from ..interval import Interval
from ..replication import Paper

ECONOMIES = ("india", "india_2016", "brazil", "france", "portugal", "india_2014")


def shipped(name: str) -> Path:
    """The "data" or "notebooks" folder: inside the package when it came from a wheel, beside it in a checkout."""
    package = Path(__file__).resolve().parents[1]
    return package / "_shipped" / name if (package / "_shipped").is_dir() else package.parent / name


def folder() -> Path:
    """Where the shipped data files are. Its README gives every figure's unit, source and status.

    >>> (folder() / "technologies.csv").is_file()
    True
    """
    return shipped("data")


def load_economy(name: str | Path = "india", *, encoding: str | None = None, decimal: str | None = None) -> Economy:
    """One of `ECONOMIES` (18 sectors, units as `Economy`), or your own folder or workbook by its path.

    All are for 2011 but "india_2014"; "india_2016" is named after its release of WIOD. A shipped name wins over a
    folder called the same; write "./india" for the folder.

    >>> load_economy("india").flows.shape
    (18, 18)
    """
    if isinstance(name, str) and name in ECONOMIES:
        return _shipped_economy(name).replace()  # a copy, so that no caller can change the cached one
    if not _checks.path(name, "The economy").exists():
        raise InputError(f"{name}: neither a shipped economy ({_checks.listing(ECONOMIES)}) nor a folder or workbook.")
    return readers.read_economy(name, encoding=encoding, decimal=decimal)


@cache
def _shipped_economy(name: str) -> Economy:
    return readers.read_economy(folder() / "economies" / name)


def load_case(
    economy: str | Path = "india",
    technologies: str | Path | None = None,
    *,
    encoding: str | None = None,
    decimal: str | None = None,
) -> Case:
    """An economy and a technology sheet (by default the shipped nine appliances), under the default assumptions.

    `encoding` and `decimal` apply to your own files, as in `readers`.

    >>> load_case("brazil")
    Case: 9 technologies in Brazil 2011 (WIOD 2016)
    """
    loaded = load_economy(economy, encoding=encoding, decimal=decimal)
    if technologies is None:
        sheet = readers.read_technologies(folder() / "technologies.csv")
        if lacking := [c for c in share_columns(sheet) if sector_of(c, loaded.sectors) is None]:
            raise InputError(
                f"{economy}: the shipped sheet's columns {_checks.listing(lacking)} name sectors that this economy "
                "lacks. Give a sheet of your own: `eetportfolio new FOLDER` writes one, whose share_ columns "
                "you rename."
            )
        return Case(loaded, sheet)
    return Case(
        loaded, readers.read_technologies(technologies, sectors=loaded.sectors, encoding=encoding, decimal=decimal)
    )


def load_process_lca() -> pd.DataFrame:
    """ADEME's process-LCA footprints before use, `ghg_kg` CO2e a device, for comparison with `lca.embodied`.

    >>> float(load_process_lca().at["FR", "ghg_kg"])
    257.0
    """
    return pd.read_csv(folder() / "process_lca.csv", index_col="technology", encoding="utf-8")


def load_paper() -> Paper:
    """The results that Singh, Henriques & Martins (2019) publish in their main text, in the units given at `Paper`.

    >>> load_paper().labels.loc["ghg"].loc[2].tolist()
    [100, 161, 247]
    """

    def read(name: str, *index: str) -> pd.DataFrame:
        return pd.read_csv(folder() / "paper" / f"{name}.csv", index_col=index, encoding="utf-8").drop(columns="source")

    solution = ("formulation", "solution")
    labels, shares = read("labels", *solution), read("portfolios", *solution, "technology")["share"]
    return Paper(
        shares=shares.unstack(fill_value=0.0).loc[labels.index, shares.index.unique("technology")],
        labels=labels,
        devices=read("devices", *solution, "technology")["million"],
        settings={name: Interval(low, high) for name, low, high in read("settings", "setting").itertuples()},
    )
