"""What would change the decision: one input at a time, through the whole chain."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial

import numpy as np
import pandas as pd

from . import lca, study
from ._common import _checks, _progress
from .case import Case
from .economy import MAX_GRID_FACTOR
from .errors import InputError
from .interval import Interval
from .portfolio import Limits, Optimiser, Strategy, prepare

__all__ = ["thresholds", "tornado"]

_FACTORS = 1.25 ** np.arange(1, 22)  # the search looks outward in steps of a quarter, to about a hundredfold

Variation = Callable[[float], Case]


def thresholds(case: Case, formulation: str, strategy: Strategy, *, progress: bool = True) -> pd.DataFrame:
    """For each technology, the price or yearly saving at which it leaves the portfolio if `funded`, or enters if not.

    Columns: `price_usd` and `saving_kwh` as they are, and `price_threshold_usd` and `saving_threshold_kwh`, each with
    all else unchanged, found by bisection to 0.01%. Support and embodied impacts follow the price, the BAU's price
    moves in proportion, and the payback cap is recomputed. The weights of any rules stay as they are. NaN means that no
    change does it: none of a hundredfold, and no saving up to all of the BAU's use. For a technology with another fuel,
    its kWh and its MJ move together, and the columns `fuel_saving_mj` and `fuel_saving_threshold_mj` give the MJ.

    >>> from eetportfolio import datasets
    >>> table = thresholds(datasets.load_case(), "ghg", Strategy(1, 0))
    >>> round(table.at["FR", "price_usd"]), round(table.at["FR", "price_threshold_usd"])
    (397, 219)
    """
    funded = _start(case, formulation, strategy, "thresholds")[1]
    sheet, prices = case.technologies, lca.price(case)
    kwh = sheet["bau_kwh_per_year"] - sheet["bat_kwh_per_year"]
    fuel = sheet.reindex(columns=["bau_fuel_mj_per_year", "bat_fuel_mj_per_year"]).fillna(0.0)
    mj = fuel["bau_fuel_mj_per_year"] - fuel["bat_fuel_mj_per_year"]

    def switch(start: Case, code: str, what: str, near: float, steps: np.ndarray) -> float:
        model_at = _scaled_models(start, formulation, code, what)
        return _first(
            lambda factor: (code in _outcome(*model_at(factor), strategy)[2]) != (code in funded), near, steps
        )

    rows = []
    with _progress.bar("Thresholds", len(sheet), progress) as bar:
        for code in sheet.index:
            dearer = _FACTORS if code in funded else 1 / _FACTORS  # or cheaper, for one that is out
            price = prices[code] * switch(case, code, "price", 1, dearer)
            use, factor = sheet.at[code, "bau_kwh_per_year"], np.nan
            if mj[code]:
                factor = switch(case, code, "saving", 1, 1 / dearer)
                saving = kwh[code] * factor
            elif use:  # measured as a fraction of the BAU's use, so that a saving of nothing can grow
                now = kwh[code] / use
                steps = now / _FACTORS if code in funded else _rising_to_one(now)
                saving = use * switch(case.editing(code, bat_kwh_per_year=0), code, "saving", now, steps[steps > 0])
            else:
                saving = np.nan
            rows.append((code in funded, prices[code], price, kwh[code], saving, mj[code], mj[code] * factor))
            bar.update()
    columns = ["funded", "price_usd", "price_threshold_usd", "saving_kwh", "saving_threshold_kwh"]
    table = pd.DataFrame(rows, sheet.index, [*columns, "fuel_saving_mj", "fuel_saving_threshold_mj"])
    return case.noted(table if mj.any() else table[columns])


def _scaled_models(
    case: Case, formulation: str, code: str, what: str
) -> Callable[[float], tuple[pd.DataFrame, Limits]]:
    """The candidates and limits for any factor on one technology's "price" or "saving", from two runs of the chain.

    Its coefficients lie on a straight line in the factor; or in one over the factor, if support follows the price.
    """
    table, limits = study.model(case, formulation)
    doubled, row = study.candidates(_scaled(case, code, what, 2), formulation), table.index.get_loc(code)
    values, given = table.to_numpy(), case.assumptions.support_usd
    rise = doubled.to_numpy()[row, :6] - values[row, :6]
    support_follows = what == "price" and (given is None or code not in given.low.index)

    def model_at(factor: float) -> tuple[pd.DataFrame, Limits]:
        changed, market = values.copy(), limits.market_share
        changed[row, :6] += rise * (2 - 2 / factor if support_follows else factor - 1)
        changed[row, 1:6:2] = np.maximum(changed[row, 1:6:2], changed[row, 0:6:2])  # against rounding
        changed[row, 6] *= factor if what == "price" else 1 / factor
        if support_follows and market is not None:
            market = market * np.where(market.low.index == code, factor, 1.0)
        cap = study.payback_cap(case, formulation, changed[:, 6])
        return pd.DataFrame(changed, table.index, table.columns), replace(limits, max_payback=cap, market_share=market)

    return model_at


def _start(case: Case, formulation: str, strategy: Strategy, analysis: str) -> tuple[tuple[float, float], set[str]]:
    """The objective's weights and what is funded, before anything is varied. Raises if there is no portfolio."""
    _checks.kind(strategy, Strategy, "strategy", "a portfolio.Strategy")
    if strategy.scenarios is not None:
        raise InputError(
            f"{analysis} cannot honour the strategy's scenarios: their gains are fixed numbers, which would not follow "
            "the input that is varied. Give it a strategy with no scenarios; an uncertainty_budget does follow.",
            setting="scenarios",
        )
    table, limits = study.model(case, formulation)
    optimiser = Optimiser(prepare(table, strategy, limits))
    shares = optimiser.problem.restore(optimiser.best(*optimiser.weights))
    return optimiser.weights, set(table.index[shares > 0])


def _outcome(table: pd.DataFrame, limits: Limits, strategy: Strategy) -> tuple[float, float, set[str]]:
    """The best portfolio's return and gain, and what it funds. With no portfolio, nothing is funded."""
    optimiser = Optimiser(problem := prepare(table, strategy, limits))
    shares = None
    if not strategy.scaled or optimiser.best_or_none(1, 0) is not None:  # scales need a portfolio to be measured on
        shares = optimiser.best_or_none(*optimiser.weights)
    if shares is None:
        return np.nan, np.nan, set()
    return float(problem.sir @ shares), problem.gain_of(shares), set(table.index[problem.restore(shares) > 0])


def _scaled(case: Case, code: str, what: str, factor: float) -> Case:
    return study.scaled(case, code, **{what: factor})


def _rising_to_one(fraction: float) -> np.ndarray:
    """Steps upward from a fraction, however small, that end at 1."""
    steps = np.concatenate([fraction * _FACTORS, 1 / _FACTORS if fraction * _FACTORS[-1] < 1 else [], [1]])
    return np.unique(steps[(steps > fraction) & (steps <= 1)])


def _first(flips: Callable[[float], bool], near: float, steps: np.ndarray) -> float:
    """Walk outward from `near` until the decision flips, then halve the last step."""
    for far in steps:
        if flips(far):
            for _ in range(40):
                if abs(far - near) <= 1e-4 * near:
                    break
                middle = np.sqrt(near * far) if near else far / 2
                near, far = (near, middle) if flips(middle) else (middle, far)
            return float(far)
        near = far
    return np.nan


def _variations(case: Case, formulation: str) -> Iterator[tuple[str, Variation]]:
    """Each input's name, and the case with that input multiplied by a factor."""
    assumed = case.assumptions

    def fraction(name: str, factor: float) -> Case:
        ends = getattr(assumed, name)
        return case.assuming(**{name: Interval(min(ends.low * factor, 1), min(ends.high * factor, 1))})

    yield "Discount rate", partial(fraction, "discount_rate")
    yield "Support share", partial(fraction, "support_share")
    yield "Basic price share", partial(fraction, "basic_price_share")
    grid = case.economy.grid_factor if assumed.grid_factor is None else assumed.grid_factor
    yield "Grid emissions", lambda factor: case.assuming(grid_factor=min(grid * factor, MAX_GRID_FACTOR))
    if formulation == "jobs" and (tariff := assumed.tariff):
        yield "Tariff", lambda factor: case.assuming(tariff=tariff * factor)
    if formulation == "benefit" and (cost := assumed.avoided_cost):
        yield "Cost of supply", lambda factor: case.assuming(avoided_cost=cost * factor)
    for code, name in case.names.items():
        for what in ("saving", "price", "life"):
            yield f"{name}: {what}", partial(_scaled, case, code, what)


def tornado(
    case: Case, formulation: str, strategy: Strategy, *, change: float = 0.2, progress: bool = True
) -> pd.DataFrame:
    """The best objective, `beta SIR + (1 - beta) gain`, with each input `down` and `up` by the fraction `change`.

    Rows run from the widest `swing` down. `base` is the objective as it stands, in the units of `portfolio.solve`, and
    `changes_choice` says whether either move changes which technologies are funded. NaN marks an infeasible model.

    >>> from eetportfolio import datasets
    >>> tornado(datasets.load_case(), "ghg", Strategy(1, 1)).index[1]
    'Tube light: price'
    """
    _checks.number(change, "change", 0, 0.99, strict=True)
    on_return, on_gain = _start(case, formulation, strategy, "tornado")[0]

    def outcome(varied: Case) -> tuple[float, set[str]]:
        sir, gain, funded = _outcome(*study.model(varied, formulation), strategy)
        return on_return * sir + on_gain * gain, funded

    base, chosen = outcome(case)
    variations, rows = dict(_variations(case, formulation)), {}
    with _progress.bar("Tornado", len(variations), progress) as bar:
        for name, vary in variations.items():
            (down, with_less), (up, with_more) = outcome(vary(1 - change)), outcome(vary(1 + change))
            swing = np.nanmax([down, base, up]) - np.nanmin([down, base, up])
            if swing <= 1e-12 * abs(base):
                swing = 0.0
            rows[name] = (down, base, up, swing, with_less != chosen or with_more != chosen)
            bar.update()
    result = pd.DataFrame.from_dict(rows, orient="index", columns=["down", "base", "up", "swing", "changes_choice"])
    ranked = result.sort_values("swing", key=lambda s: -(s / (abs(base) or 1)).round(9), kind="stable")
    return case.noted(ranked.rename_axis("input"))
