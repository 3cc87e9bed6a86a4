"""Drawing a case's inputs, so that technologies which share one rise and fall together."""

import numpy as np
import pandas as pd

from .. import study
from ..case import Case
from ..portfolio import Optimiser, Strategy, budget_shares, prepare
from ._frequency import Batches, Draws, batch_size, checked_draws, refuse_hedges, tally

SHARED = "Each has one discount rate, support share and basic price share, and a saving for each technology."


def simulate(
    case: Case,
    formulation: str,
    strategy: Strategy,
    *,
    draws: int = 10_000,
    seed: int | None = 0,
    shares: pd.Series | None = None,
    progress: bool = True,
) -> Draws:
    """Draw the inputs, each uniformly in its range, work out every return and gain from them, and solve exactly.

    A draw has one discount rate, one support share and one basic price share for all technologies, and a saving for
    each, which moves its return and its gain together. The rules hold in every draw. The limits, and the scales of
    scaled weights, stay at the strategy's pessimism.

    The table is that of `acceptability`. Its `.regret` gives the `mean` and the `largest` of
    `best objective - objective of shares` over the draws, and the fraction of draws in which `shares` is the `best`.
    The objective is `beta SIR + (1 - beta) gain`, and `shares` is the strategy's own portfolio unless it is given.

    >>> from eetportfolio import datasets
    >>> table = simulate(datasets.load_case(), "ghg", Strategy(0.5, 1), draws=1000, seed=1)
    >>> float(table.at["TFL", "selected"]), round(table.regret.mean, 1)
    (1.0, 0.2)
    """
    draws, seed = checked_draws(draws, seed)
    refuse_hedges(strategy, "simulate")
    candidates, limits = study.model(case, formulation)
    problem = prepare(candidates, strategy, limits)
    optimiser = Optimiser(problem)
    if shares is None:
        held = optimiser.best(*optimiser.weights)
    else:
        held = budget_shares(shares, problem.labels)[problem.order]
    in_order = ((sir[:, problem.order], gain[:, problem.order]) for sir, gain in drawn(case, formulation, draws, seed))
    return tally(optimiser, in_order, draws, progress, f"{SHARED} {case.counterfactual_note}", held)


def drawn(case: Case, formulation: str, draws: int, seed: int | None) -> Batches:
    """Return and gain in the sheet's order. The draws themselves do not depend on that order."""
    values_at, band, assumed = study.values_at(case, formulation), study.saving_band(case), case.assumptions
    shared = (assumed.discount_rate, assumed.support_share, assumed.basic_price_share)
    low, width, n = band.low.to_numpy(), band.width.to_numpy(), len(case.technologies)
    places = np.argsort(np.argsort([str(code) for code in case.technologies.index], kind="stable"))
    random, batch = np.random.default_rng(seed), batch_size(draws, n)
    for start in range(0, draws, batch):
        along = random.random((min(batch, draws - start), n + 3))  # how far along its range each input lies
        rate, support, basic = (ends.low + ends.width * along[:, n + k] for k, ends in enumerate(shared))
        yield values_at(low + width * along[:, places], rate, support, basic)
