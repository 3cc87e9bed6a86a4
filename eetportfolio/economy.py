"""A national input-output table with its accounts."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import KW_ONLY, dataclass, replace
from typing import Any

import pandas as pd

from . import leontief
from ._common import _checks, _formats, _text
from .errors import InputError

__all__ = ["Economy"]

SCOPES = ("direct", "indirect", "induced")
CLOSURES = ("spending", "labour_income", "value_added")
MAX_GRID_FACTOR = 10  # far above any grid in kg a kWh, and below most in grams
_BY_SECTOR = _formats.FIELD_COLUMNS


@dataclass(frozen=True, eq=False, repr=False)
class Economy:
    """Domestic `flows` (sellers by buyers) and `output` in million USD, and whatever else is known.

    `accounts` is accounts by sectors. The method uses `energy` (TJ), `ghg` (kt CO2e), `value_added` and
    `labour_income` (million USD) and `jobs` (thousand), so that per USD they are MJ, kg, USD and thousandths of a job.
    `imports` is shaped like `flows`. `final_demand` is all final use of domestic output, `household` the households'
    part of it, `household_imports` their imports, and `household_spending` all that they spend, taxes included.
    `electricity_twh` is what `electricity_sector` delivers in a year. Change any of them with `replace`.

    >>> from eetportfolio import datasets
    >>> round(datasets.load_economy("india").output.sum())
    3609764
    """

    flows: pd.DataFrame
    output: pd.Series
    _: KW_ONLY
    accounts: pd.DataFrame = None
    imports: pd.DataFrame | None = None
    final_demand: pd.Series | None = None
    household: pd.Series | None = None
    household_imports: pd.Series | None = None
    household_spending: float | None = None
    electricity_sector: str | None = None
    electricity_twh: float | None = None
    name: str = "economy"
    source: str = ""

    def __post_init__(self) -> None:
        _checks.table(self.flows, "flows")
        sectors = self.flows.columns
        _checks.whole(len(sectors), "The number of sectors", 1, _checks.MAX_SECTORS)
        if self.accounts is None:
            object.__setattr__(self, "accounts", pd.DataFrame(columns=sectors, dtype=float))
        for name in ("flows", "imports", "accounts", *_BY_SECTOR):
            value = getattr(self, name)
            if value is None and name != "output":
                continue
            kind = pd.Series if name in _BY_SECTOR else pd.DataFrame
            if not isinstance(value, kind):
                raise InputError(f"{name} must be a pandas {kind.__name__}, not {type(value).__name__}.")
            for axis in (0,) if kind is pd.Series else (1,) if name == "accounts" else (0, 1):
                value = _checks.aligned(value, sectors, f"{name} (against the columns of flows)", axis)
            _checks.finite(value, name)
            object.__setattr__(self, name, value.astype(float))
        _checks.within(self.output, "output")
        _checks.unique(self.accounts.index, "accounts")
        for name in ("household_spending", "electricity_twh"):
            if getattr(self, name) is not None:
                _checks.number(getattr(self, name), name, 0, strict=True)
        if self.electricity_sector is not None:
            _checks.one_of(self.electricity_sector, sectors, "electricity_sector")

    @property
    def sectors(self) -> pd.Index:
        """The sectors' names, in the order of every table here."""
        return self.flows.columns

    @property
    def intensities(self) -> pd.DataFrame:
        """The accounts per USD of output, `s = account / x`."""
        return leontief.coefficients(self.accounts, self.output) if len(self.accounts) else self.accounts

    @property
    def grid_factor(self) -> float:
        """kg CO2e per kWh delivered: the electricity sector's `ghg` over `electricity_twh`."""
        return float(self._account("ghg")[self._need("electricity_sector")] / self._need("electricity_twh") / 1000)

    def coefficients(self, *, imports: bool = False) -> pd.DataFrame:
        """`A = Z / x`, in USD per USD. With `imports`, imported inputs count as if made at home.

        >>> from eetportfolio import datasets
        >>> datasets.load_economy().coefficients().shape
        (18, 18)
        """
        return leontief.coefficients(self.flows + self._need("imports") if imports else self.flows, self.output)

    def closure(self, closure: str = "spending", *, imports: bool = False) -> dict[str, pd.Series]:
        """The `income` row and `consumption` column that make multipliers Type II, both in USD per USD.

        Income is `labour_income / x`. Consumption is household purchases over the total that `closure` names: all
        household `spending`, all `labour_income`, or all `value_added`.

        >>> from eetportfolio import datasets
        >>> round(float(datasets.load_economy().closure()["consumption"].sum()), 1)
        0.9
        """
        _checks.one_of(closure, CLOSURES, "closure")
        bought = self._need("household") + (self._need("household_imports") if imports else 0)
        total = self._need("household_spending") if closure == "spending" else self._account(closure).sum()
        _checks.number(total, f"Total {closure}", 0, strict=True)
        self._account("labour_income")
        return {"income": self.intensities.loc["labour_income"], "consumption": bought / total}

    def multipliers(self, scope: str = "indirect", *, closure: str = "spending", imports: bool = False) -> pd.DataFrame:
        """Every account, and `output`, per USD of final demand: `s` (direct), Type I (indirect) or Type II (induced).

        `imports` applies to `energy`, `ghg` and `co2` alone: output, income and jobs are always domestic.

        >>> from eetportfolio import datasets
        >>> round(float(datasets.load_economy().multipliers().at["energy", "metals"]), 1)
        33.6
        """
        _checks.one_of(scope, SCOPES, "scope")
        ones = pd.DataFrame(1.0, ["output"], self.sectors)
        s = pd.concat([ones, self.intensities.drop("output", errors="ignore")]) if len(self.accounts) else ones
        if scope == "direct":
            return s

        def total(imported: bool) -> pd.DataFrame:
            households = self.closure(closure, imports=imported) if scope == "induced" else {}
            return leontief.multipliers(self.coefficients(imports=imported), s, **households)

        result = total(False)
        if imports:
            physical = result.index.intersection(["energy", "ghg", "co2"])
            result.loc[physical] = total(True).loc[physical]
        return result

    def replace(self, **changes: Any) -> Economy:
        """A copy with some fields changed, checked again.

        >>> from eetportfolio import datasets
        >>> datasets.load_economy().replace(electricity_twh=900).electricity_twh
        900
        """
        for name in changes:
            _checks.one_of(name, vars(self), "A field")
        return replace(self, **changes)

    def with_accounts(self, accounts: pd.DataFrame) -> Economy:
        """A copy with these accounts (accounts by sectors, as yearly totals) added or replaced.

        >>> from eetportfolio import datasets
        >>> india = datasets.load_economy()
        >>> "water" in india.with_accounts(pd.DataFrame(1.0, ["water"], india.sectors)).multipliers().index
        True
        """
        _checks.table(accounts, "accounts")
        new = _checks.aligned(accounts, self.sectors, "accounts (sectors go in the columns)", axis=1)
        new = new.rename(_formats.ACCOUNT_OF_COLUMN)
        kept = self.accounts.drop(new.index, errors="ignore")
        return self.replace(accounts=pd.concat([kept, new]) if len(kept) else new)

    def with_grid_factor(self, kg_per_kwh: float) -> Economy:
        """A copy whose electricity sector emits `kg_per_kwh` CO2e a kWh delivered, in factories as in homes.

        >>> from eetportfolio import datasets
        >>> round(datasets.load_economy().with_grid_factor(0.1).grid_factor, 6)
        0.1
        """
        self._account("ghg")
        accounts = self.accounts.copy()
        kilotonnes = (
            _checks.number(kg_per_kwh, "grid_factor (kg a kWh)", 0, MAX_GRID_FACTOR)
            * self._need("electricity_twh")
            * 1000
        )
        accounts.loc["ghg", self._need("electricity_sector")] = kilotonnes
        return self.replace(accounts=accounts)

    def aggregate(self, concordance: Mapping[Any, str] | pd.Series) -> Economy:
        """Add sectors up into the groups that `concordance` maps them to: `Z' = G Z G^T`. Every total is kept.

        >>> from eetportfolio import datasets
        >>> india = datasets.load_economy()
        >>> india.aggregate({s: "power" if s == "utilities" else "rest" for s in india.sectors}).sectors.tolist()
        ['rest', 'power']
        """
        mapping = pd.Series(concordance)
        _checks.unique(mapping.index, "concordance")
        groups = mapping.reindex(self.sectors)
        if groups.isna().any():
            raise InputError(f"concordance: no group for sector {_checks.listing(self.sectors[groups.isna()])}.")
        names = pd.Index([name for name in mapping.unique() if name in set(groups)])
        g = pd.DataFrame(groups.to_numpy()[None, :] == names.to_numpy()[:, None], names, self.sectors).astype(float)
        changes: dict[str, Any] = {"accounts": self.accounts @ g.T}
        for name in ("flows", "imports", *_BY_SECTOR):
            if (value := getattr(self, name)) is not None:
                changes[name] = g @ value if name in _BY_SECTOR else g @ value @ g.T
        if self.electricity_sector is not None:
            changes["electricity_sector"] = groups[self.electricity_sector]
        return self.replace(**changes)

    def _need(self, field: str) -> Any:
        if getattr(self, field) is None:
            table = "sectors" if field in _BY_SECTOR else "imports" if field == "imports" else "about"
            raise InputError(
                f"The economy {self.name!r} has no {field}, which this step needs. "
                f"Add it to its {table!r} table, or use replace({field}=...)."
            )
        return getattr(self, field)

    def _account(self, account: str) -> pd.Series:
        if account not in self.accounts.index:
            raise InputError(
                f"The economy {self.name!r} has no {account!r} account, which this step needs. "
                f"Add the column {_formats.ACCOUNT_COLUMNS[account]} to its sectors table, or use with_accounts(...)."
            )
        return self.accounts.loc[account]

    def __repr__(self) -> str:
        accounts = ", ".join(map(str, self.accounts.index)) or "none"
        size = f"{len(self.sectors)} sectors, output {self.output.sum():,.0f} million USD"
        return f"{self.name}: {size}; accounts: {accounts}"

    def _repr_html_(self) -> str:
        return f"<p>{_text.escape(repr(self))}</p>"
