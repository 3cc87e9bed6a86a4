"""From a case to the model's coefficients and limits, and on to the paper's 14 solutions."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from . import lca, portfolio
from ._common import _checks
from .case import Case
from .errors import InfeasibleError, InputError, Remedy
from .interval import Interval, as_interval
from .portfolio import SOLUTIONS, Limits, Portfolio, Strategy, spread_over

__all__ = ["candidates", "devices", "limits", "sir", "solve", "solve_all", "support"]


class Formulation(NamedTuple):
    """The columns of `lca.assess` that a formulation reads, the assumption that caps payback, and the gain's unit."""

    embodied: str
    avoided: str
    payback: str
    cap: str
    gain_unit: str


FORMULATIONS = {
    "ghg": Formulation("embodied_ghg_kg", "avoided_ghg_kg_per_year", "epbt_years", "epbt_cap", "kg CO2e per USD"),
    "energy": Formulation("embodied_energy_mj", "avoided_energy_mj_per_year", "gpbt_years", "gpbt_cap", "MJ per USD"),
}


def formulation_of(name: str) -> Formulation:
    """The formulation called "ghg" or "energy"."""
    _checks.one_of(name, FORMULATIONS, "formulation")
    return FORMULATIONS[name]


def support(case: Case) -> Interval:
    """USD of support per device: `I = support_share * the BAT's price` (or its premium), unless `support_usd` names it.

    >>> from eetportfolio import datasets
    >>> round(float(support(datasets.load_case()).high["TFL"]), 2)
    9.12
    """
    assumed, basis = case.assumptions, lca.price(case)
    if assumed.support_basis == "premium":
        basis = basis - lca.price(case, "bau")
    low, high = basis * assumed.support_share.low, basis * assumed.support_share.high
    if (given := assumed.support_usd) is not None:
        spread_over(given.low, basis.index, "support_usd")
        low.loc[given.low.index], high.loc[given.low.index] = given.low, given.high
    if (low <= 0).any():
        raise InputError(
            f"The BAT costs no more than the BAU for {_checks.listing(low.index[low <= 0])}, so there is no premium "
            "to support. Use support_basis='price', or give support_usd."
        )
    return Interval(low, high)


def sir(saving: Any, life_years: Any, discount_rate: Any, support: Any) -> Interval:
    """The savings-to-investment ratio in kWh per USD: `SIR = sum_{t=1..T} saving / (1 + d)^t / I`.

    The low end takes the low yearly `saving` (kWh), the high rate and the high `support` (USD); the high end the
    opposite. The sum is the annuity `(1 - (1 + d)^-T) / d`, which also serves for part years.

    >>> sir(Interval(80, 120), 2, Interval(0, 1), Interval(10, 20))
    Interval(3, 24)
    """
    if any(isinstance(each, tuple) for each in (saving, discount_rate, support)):
        raise InputError("Give a range as Interval(low, high). A tuple could as well be two devices.")
    rate, saving, support = as_interval(discount_rate), as_interval(saving), as_interval(support)
    for end in (rate.low, rate.high):
        _checks.number(end, "discount_rate", 0, 1)
    _checks.within(life_years, "life_years", 0)
    _checks.within(support.low, "support", 0, strict=True)

    def annuity(d: float) -> Any:
        return -np.expm1(-life_years * np.log1p(d)) / d if d else life_years

    return saving * Interval(annuity(rate.high), annuity(rate.low)) / support


def candidates(case: Case, formulation: str = "ghg") -> pd.DataFrame:
    """The table that `portfolio.solve` takes, per USD of support `I`.

    `saved = yearly saving * life * avoided per kWh / I`, undiscounted, and `embodied = embodied per device / I` over
    the range of `basic_price_share`. Both are in kg CO2e for "ghg", whose `payback` is the EPBT, and in MJ for
    "energy", whose `payback` is the GPBT. The SIR is `sir`.

    >>> from eetportfolio import datasets
    >>> candidates(datasets.load_case(), "ghg").loc["TFL", ["sir_low", "sir_high"]].round(1).tolist()
    [15.3, 35.3]
    """
    columns, assessed, assumed = formulation_of(formulation), lca.assess(case), case.assumptions
    cost, basic = support(case), assumed.basic_price_share
    life, spread = assessed["life_years"].to_numpy(), case.technologies["saving_uncertainty"].to_numpy()
    band, cost = Interval(1 - spread, 1 + spread), Interval(cost.low.to_numpy(), cost.high.to_numpy())
    intervals = {
        "sir": sir(band * assessed["saving_kwh_per_year"].to_numpy(), life, assumed.discount_rate, cost),
        "saved": band * (assessed[columns.avoided].to_numpy() * life) / cost,
        "embodied": basic * (assessed[columns.embodied].to_numpy() / (basic.mid or 1)) / cost,
    }
    ends = {f"{name}_{end}": getattr(value, end) for name, value in intervals.items() for end in ("low", "high")}
    return pd.DataFrame(ends | {"payback": assessed[columns.payback].to_numpy()}, assessed.index)


def limits(case: Case, formulation: str = "ghg") -> Limits:
    """The limits of a case. The payback cap is `[mean, largest]` of the finite payback times, in years, unless set.

    With the `market_cap` assumption, `market_share = installed stock * I / budget` where the stock is known.

    >>> from eetportfolio import datasets
    >>> limits(datasets.load_case(), "ghg").max_share
    Interval(0.25, 0.5)
    """
    return limits_for(case, formulation, lca.assess(case)[formulation_of(formulation).payback])


def payback_cap(case: Case, formulation: str, payback: np.ndarray) -> Interval:
    """The cap that the assumptions set, or else the mean to the largest of the finite payback times."""
    if (cap := getattr(case.assumptions, FORMULATIONS[formulation].cap)) is not None:
        return cap
    finite = payback[np.isfinite(payback)]
    if not len(finite):
        raise InfeasibleError(
            f"No technology ever pays back ({FORMULATIONS[formulation].payback} is infinite for all), because a kWh "
            "saved avoids nothing or none is saved. Use the other formulation or a wider scope, or check the savings."
        )
    return Interval(min(finite.mean(), finite.max()), finite.max())


def limits_for(case: Case, formulation: str, payback: pd.Series) -> Limits:
    """`limits`, for payback times that are known already."""
    assumed, cap = case.assumptions, payback_cap(case, formulation, payback.to_numpy())
    market = None
    if assumed.market_cap:
        cost, stock = support(case), case.technologies["stock_million"].dropna() * 1e6 / assumed.budget
        market = Interval(stock * cost.low[stock.index], stock * cost.high[stock.index])
    return Limits(assumed.max_technologies, assumed.max_share, cap, market_share=market)


def model(case: Case, formulation: str) -> tuple[pd.DataFrame, Limits]:
    """`candidates` and `limits` from one assessment."""
    table = candidates(case, formulation)
    return table, limits_for(case, formulation, table["payback"])


def solve(case: Case, formulation: str, strategy: Strategy) -> Portfolio:
    """`portfolio.solve` on a case's own `candidates` and `limits`, with the units given there.

    >>> from eetportfolio import datasets
    >>> solve(datasets.load_case(), "ghg", Strategy(0.5, 0)).funded.to_dict()
    {'TFL': 0.5, 'CF': 0.5}
    """
    table, bounds = model(case, formulation)
    return portfolio.solve(table, strategy, bounds)


def devices(case: Case, shares: pd.Series, strategy: Strategy) -> pd.DataFrame:
    """`devices = share * budget / I`, with support at the strategy's pessimism on return; a row a technology.

    `installed` is the stock in devices, NaN if unknown, and `exceeds_stock` flags funding for more than that.

    >>> from eetportfolio import datasets
    >>> fans = devices(datasets.load_case(), pd.Series({"CF": 1.0}), Strategy(1, 1)).loc["CF"]
    >>> round(float(fans["devices"]) / 1e6, 1), bool(fans["exceeds_stock"])
    (44.6, False)
    """
    _checks.kind(strategy, Strategy, "strategy", "a portfolio.Strategy")
    labels = case.technologies.index
    cost = support(case).at(strategy.indices.sir, favourable="low").to_numpy()
    count = spread_over(shares, labels, "shares", 1) * case.assumptions.budget / cost
    installed = case.technologies["stock_million"].to_numpy() * 1e6
    return pd.DataFrame(
        {"devices": count, "installed": installed, "exceeds_stock": count > installed * (1 + 1e-9)}, labels
    )


def solve_all(case: Case, *, scaled: bool = False) -> pd.DataFrame:
    """The seven solutions of both formulations, with a row for each funded technology.

    Columns: `formulation`, `solution`, `return_weight`, `pessimism`, `technology`, `name`, `share` (0 to 1), `devices`,
    `exceeds_stock`, and the portfolio's `sir_low` and `sir_high` (kWh per USD), `gain` and `gain_unit`. Raises
    `InfeasibleError`, naming the solutions, if any cannot be solved.

    >>> from eetportfolio import datasets
    >>> solve_all(datasets.load_case()).query("formulation == 'ghg' and solution == 2")["technology"].tolist()
    ['TFL', 'CF']
    """
    table, failure = solve_feasible(case, scaled=scaled)
    if failure:
        raise InfeasibleError(failure)
    return table


def solve_feasible(case: Case, *, scaled: bool = False) -> tuple[pd.DataFrame, str]:
    """The rows of `solve_all` that can be solved, and why the others cannot ("" if there are none)."""
    parts: list[pd.DataFrame] = []
    failures: dict[str, dict[str, list[str]]] = {}
    remedies: list[Remedy] = []
    for formulation in FORMULATIONS:
        for number, outcome in _outcomes(case, formulation, scaled):
            if isinstance(outcome, InfeasibleError):
                failures.setdefault(str(outcome), {}).setdefault(formulation, []).append(str(number))
                remedies += outcome.remedies
            else:
                parts.append(_rows(case, formulation, number, outcome))
    lines = [
        " and ".join(f"{name} solution {', '.join(numbers)}" for name, numbers in where.items()) + f": {why}"
        for why, where in failures.items()
    ]
    if any(remedy.setting == "max_payback" for remedy in remedies):
        lines.append(
            "Unless epbt_cap and gpbt_cap (--payback-cap) set it, the cap is this sheet's mean to its longest."
        )
    return pd.concat(parts, ignore_index=True) if parts else pd.DataFrame(), "\n".join(lines)


def _outcomes(case: Case, formulation: str, scaled: bool) -> Iterator[tuple[int, Portfolio | InfeasibleError]]:
    table = candidates(case, formulation)
    for number, strategy in SOLUTIONS.items():
        try:
            bounds = limits_for(case, formulation, table["payback"])
            yield number, portfolio.solve(table, replace(strategy, scaled=scaled), bounds)
        except InfeasibleError as error:
            yield number, error


def _rows(case: Case, formulation: str, number: int, result: Portfolio) -> pd.DataFrame:
    strategy, funded = SOLUTIONS[number], result.shares.to_numpy() > 0
    bought = devices(case, result.shares, strategy)
    return pd.DataFrame(
        {
            "formulation": formulation,
            "solution": number,
            "return_weight": float(strategy.return_weight),
            "pessimism": float(strategy.indices.sir),
            "technology": result.shares.index[funded],
            "name": case.names.to_numpy()[funded],
            "share": result.shares.to_numpy()[funded],
            "devices": bought["devices"].to_numpy()[funded],
            "exceeds_stock": bought["exceeds_stock"].to_numpy()[funded],
            "sir_low": result.sir.low,
            "sir_high": result.sir.high,
            "gain": result.gain,
            "gain_unit": FORMULATIONS[formulation].gain_unit,
        }
    )
