"""Opening a whole case: a shipped one by its name, or your own from its folder or its results workbook."""

from dataclasses import replace
from pathlib import Path
from typing import Any

import pandas as pd

from .. import readers
from .._common import _checks
from ..case import LIFE, Assumptions, Case, peak_names
from ..economy import Economy
from ..errors import InputError
from ._first_workbook import first_assumptions
from ._rules import open_rules, read_rules
from ._settings import Settings, open_settings, read_settings
from ._shipped import folder, load_case, load_economy
from ._store import Store

_ECONOMY_OF = {"india_2011": "india", "india_2024": "india_2014"}
CASES = tuple(_ECONOMY_OF)


def starter() -> Assumptions:
    """The settings of a new folder. They are the defaults, but for two limits that a short sheet could not meet.

    The paper's payback cap starts at the sheet's mean, which shuts out about half of any sheet, and its share cap of
    25% needs four technologies. Here a device must repay its making within its life, and two are enough.

    >>> starter().changed()
    {'max_share': Interval(0.5, 0.5), 'epbt_cap': 'life', 'gpbt_cap': 'life'}
    """
    return Assumptions(max_share=0.5, epbt_cap=LIFE, gpbt_cap=LIFE)  # type: ignore[arg-type]


def open_case(
    name_or_folder: str | Path = "india_2011",
    *,
    economy: str | Path | None = None,
    technologies: str | Path | None = None,
    encoding: str | None = None,
    decimal: str | None = None,
) -> Case:
    """One of `CASES`, a folder that `eetportfolio new` wrote, or a `results.xlsx`, with its settings and rules.

    "india_2011" is `load_case()`. A shipped name wins over a folder called the same; write "./india_2024" for the
    folder. `economy` and `technologies` replace the case's own, and are given as in `load_case`. `encoding` and
    `decimal` apply to your own files, as in `readers`.

    >>> open_case("india_2011")
    Case: 9 technologies in India 2011 (WIOD 2013)
    """
    reading = {"encoding": encoding, "decimal": decimal}
    if name_or_folder in CASES and Path(name_or_folder).is_dir():
        readers.warn(f"{name_or_folder} is the shipped case. For your folder of that name, write ./{name_or_folder}.")
    if name_or_folder == "india_2011":
        return load_case(economy or "india", technologies, **reading)
    store = store_of(name_or_folder, **reading)
    loaded = load_economy(economy, **reading) if economy else _economy(name_or_folder, store)
    if technologies:
        sheet = readers.read_technologies(technologies, sectors=loaded.sectors, **reading)
    else:
        sheet = readers.read_technologies(
            _part(store, "technologies"), sectors=loaded.sectors, encoding=store.encoding, decimal=store.decimal
        )
    if store.book and "settings" not in store.found and "assumptions" in store.found:
        return Case(loaded, sheet, first_assumptions(store))
    return _assembled(store, loaded, sheet)


def economy_of(name_or_folder: str | Path, *, encoding: str | None = None, decimal: str | None = None) -> Economy:
    """A case's economy alone, which can be checked even when the rest cannot be read."""
    if name_or_folder in CASES:
        return load_economy(_ECONOMY_OF[str(name_or_folder)])
    return _economy(name_or_folder, store_of(name_or_folder, encoding=encoding, decimal=decimal))


def store_of(name_or_folder: str | Path, *, encoding: str | None = None, decimal: str | None = None) -> Store:
    """The files of a case."""
    if name_or_folder in CASES:
        return Store(folder() / "cases" / name_or_folder)
    path = _checks.path(name_or_folder, "The case")
    if not str(name_or_folder) or not path.exists():
        raise InputError(
            f"{name_or_folder}: neither a shipped case ({_checks.listing(CASES)}) nor a folder or workbook. "
            "`eetportfolio new FOLDER` writes one.",
            file=str(name_or_folder),
        )
    return Store(path, encoding, decimal)


def _economy(name_or_folder: str | Path, store: Store) -> Economy:
    if name_or_folder in CASES:
        return load_economy(_ECONOMY_OF[str(name_or_folder)])
    return readers.read_economy(_part(store, "economy"), encoding=store.encoding, decimal=store.decimal)


def _part(store: Store, part: str) -> str | Path:
    """The file or folder that holds the technologies or the economy."""
    if store.book and ("sectors" if part == "economy" else part) in store.found:
        return store.path
    if not store.book and part in store.found:
        return store.found[part][0]
    raise InputError(
        f"{store.path}: this case has no {part}. Put it there, as `eetportfolio new FOLDER` does, or name it with "
        f"--{part} ({part}=).",
        file=str(store.path),
    )


def _assembled(store: Store, economy: Economy, sheet: pd.DataFrame) -> Case:
    """The case under its settings and rules. Every bad cell of both tables is listed at once."""
    codes, settings, rules = sheet.index.tolist(), Settings(), []
    if "settings" in store.found:
        table, at = open_settings(store)
        settings = read_settings(table, at, codes)
    if "rules" in store.found:
        rules = read_rules(*open_rules(store), codes)

    def refused(error: InputError) -> None:
        """Note an error at the cell of the setting that it names, or raise it if the table has no such cell."""
        if error.setting not in settings.rows or error.row is not None:
            readers.refuse(store.problems)
            raise error
        table.complain(settings.rows[error.setting][0], at["value"], str(error).removesuffix("."))

    good: dict[str, Any] = {}
    for setting, value in settings.values.items():
        try:
            Assumptions(**{setting: value})
            _check_name(setting, value, economy, sheet)
            good[setting] = value
        except InputError as error:
            refused(error)
    readers.refuse(store.problems)
    try:
        assumptions = replace(Assumptions(**good), rules=tuple(rules))
        return Case(economy, sheet, assumptions, name=settings.name, sources=settings.sources)
    except InputError as error:
        refused(error)
    raise store.problems[0]


def _check_name(setting: str, value: Any, economy: Economy, sheet: pd.DataFrame) -> None:
    """Refuse a sector or a peak that the case lacks. A default may stand, since it matters only once it is used."""
    if value == getattr(Assumptions(), setting):
        return
    if setting.endswith("_sector"):
        names = economy.sectors.tolist()
    elif setting == "peak" and peak_names(sheet):
        names = peak_names(sheet)
    else:
        return
    if value not in names:
        raise InputError(f"{setting} must be one of {_checks.listing(names, 20)}, but is {value!r}.", setting=setting)
