"""What would change the decision: one input at a time, through the whole chain."""

from collections.abc import Callable, Iterator
from dataclasses import replace

import numpy as np
import pandas as pd

from . import lca, portfolio, study
from ._common import _checks, _progress
from .case import Case
from .economy import MAX_GRID_FACTOR
from .errors import InfeasibleError
from .interval import Interval
from .portfolio import Optimiser, Strategy, prepare

__all__ = ["thresholds", "tornado"]

_FACTORS = 1.25 ** np.arange(1, 22)  # the search looks outward in steps of a quarter, to about a hundredfold


def thresholds(case: Case, formulation: str, strategy: Strategy, *, progress: bool = True) -> pd.DataFrame:
    """For each technology, the price or yearly saving at which it leaves the portfolio if `funded`, or enters if not.

    Columns: `price_usd` and `saving_kwh` as they are, and `price_threshold_usd` and `saving_threshold_kwh`, each with
    all else unchanged, found by bisection to 0.01%. Support and embodied impacts follow the price, the BAU's price
    moves in proportion, and the payback cap is recomputed. NaN means that no change up to a hundredfold does it; a
    saving cannot exceed the BAU's use.

    >>> from eetportfolio import datasets
    >>> table = thresholds(datasets.load_case(), "ghg", Strategy(1, 0))
    >>> round(table.at["FR", "price_usd"]), round(table.at["FR", "price_threshold_usd"])
    (397, 219)
    """
    base, bounds = study.model(case, formulation)
    values, given = base.to_numpy(), case.assumptions.support_usd
    funded = portfolio.solve(base, strategy, bounds).shares.to_numpy() > 0

    def flips(i: int, price: float, saving: float) -> bool:
        """The coefficients are proportional to these inputs, so scaling them equals running the chain again."""
        support = 1.0 if given is not None and base.index[i] in given.low.index else price
        changed = values.copy()
        changed[i] *= [*[saving / support] * 4, *[price / support] * 2, price / saving]
        table = pd.DataFrame(changed, base.index, base.columns)
        market = bounds.market_share
        if market is not None:
            market = market * np.where(market.low.index == base.index[i], support, 1.0)
        limits = replace(bounds, max_payback=study.payback_cap(case, formulation, changed[:, 6]), market_share=market)
        try:
            return bool((portfolio.solve(table, strategy, limits).shares.iloc[i] > 0) != funded[i])
        except InfeasibleError:  # with no portfolio, nothing is funded
            return bool(funded[i])

    prices, savings = lca.price(case).to_numpy(), lca.saving(case).mid.to_numpy()
    uses, rows = case.technologies["bau_kwh_per_year"].to_numpy(), []
    with _progress.bar("Thresholds", len(base), progress) as bar:
        for i, is_in in enumerate(funded):
            most = uses[i] / savings[i] if savings[i] else 1.0
            price = _first(lambda k, i=i: flips(i, k, 1), _FACTORS if is_in else 1 / _FACTORS)
            saving = _first(
                lambda k, i=i: flips(i, 1, k), 1 / _FACTORS if is_in else np.unique(_FACTORS.clip(max=most))
            )
            rows.append((is_in, prices[i], prices[i] * price, savings[i], savings[i] * saving))
            bar.update()
    columns = ["funded", "price_usd", "price_threshold_usd", "saving_kwh", "saving_threshold_kwh"]
    return pd.DataFrame(rows, base.index, columns)


def _first(flips: Callable[..., bool], factors: np.ndarray) -> float:
    near = 1.0
    for far in factors:
        if flips(far):
            while abs(far / near - 1) > 1e-4:
                middle = np.sqrt(near * far)
                near, far = (near, middle) if flips(middle) else (middle, far)
            return float(far)
        near = far
    return np.nan


def _variations(case: Case) -> Iterator[tuple[str, Callable[[float], Case]]]:
    assumed = case.assumptions

    def fraction(name: str) -> Callable[[float], Case]:
        ends = getattr(assumed, name)
        return lambda k: case.assuming(**{name: Interval(min(ends.low * k, 1), min(ends.high * k, 1))})

    yield "Discount rate", fraction("discount_rate")
    yield "Support share", fraction("support_share")
    yield "Basic price share", fraction("basic_price_share")
    grid = case.economy.grid_factor if assumed.grid_factor is None else assumed.grid_factor
    yield "Grid emissions", lambda k: case.assuming(grid_factor=min(grid * k, MAX_GRID_FACTOR))
    for code, row in case.technologies.iterrows():

        def edits(what: str, code: str = code, row: pd.Series = row) -> Callable[[float], Case]:
            bau, bat = row["bau_kwh_per_year"], row["bat_kwh_per_year"]
            changes: dict[str, Callable[[float], dict[str, float]]] = {
                "saving": lambda k: {"bau_kwh_per_year": bat + k * (bau - bat)},
                "price": lambda k: {"bat_price": k * row["bat_price"], "bau_price": k * row["bau_price"]},
                "life": lambda k: {"life_years": k * row["life_years"]},
            }
            return lambda k: case.editing(code, **changes[what](k))

        for what in ("saving", "price", "life"):
            yield f"{row['name']}: {what}", edits(what)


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
    table, bounds = study.model(case, formulation)
    weights = Optimiser(prepare(table, strategy, bounds)).weights

    def outcome(varied: Case) -> tuple[float, frozenset[str]]:
        try:
            result = study.solve(varied, formulation, strategy)
        except InfeasibleError:
            return np.nan, frozenset()
        return weights[0] * result.sir_at + weights[1] * result.gain, frozenset(result.funded.index)

    base, chosen = outcome(case)
    variations, rows = dict(_variations(case)), {}
    with _progress.bar("Tornado", len(variations), progress) as bar:
        for name, vary in variations.items():
            (down, with_less), (up, with_more) = outcome(vary(1 - change)), outcome(vary(1 + change))
            swing = np.nanmax([down, base, up]) - np.nanmin([down, base, up])
            rows[name] = (
                down,
                base,
                up,
                swing if swing > 1e-12 * abs(base) else 0.0,
                not with_less == with_more == chosen,
            )
            bar.update()
    result = pd.DataFrame.from_dict(rows, orient="index", columns=["down", "base", "up", "swing", "changes_choice"])
    ranked = result.sort_values("swing", key=lambda s: -(s / (abs(base) or 1)).round(9), kind="stable")
    return ranked.rename_axis("input")
