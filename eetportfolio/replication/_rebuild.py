"""Setting any coefficients against the published results, and stepping from open data toward the paper's."""

from collections.abc import Mapping

import numpy as np
import pandas as pd

from .. import portfolio
from ..case import Case
from ..errors import InfeasibleError, InputError
from ..frontier import describe
from ..portfolio import SOLUTIONS, Limits, Portfolio
from ._audit import support_interval
from ._paper import Paper


def compare(
    paper: Paper, candidates: Mapping[str, pd.DataFrame], limits: Mapping[str, Limits] | None = None
) -> pd.DataFrame:
    """Solve all 14 with `portfolio.solve`, from `candidates` and `limits` (by default the paper's) by formulation.

    By (formulation, solution): the `published` portfolio, `ours`, whether they are the `same`, the technologies
    `funded`, and `sir_low`, `sir_high` and `gain` of the *published* portfolio under these candidates, to set against
    Figure 2's labels.

    >>> from eetportfolio import datasets, replication
    >>> paper = datasets.load_paper()
    >>> int(compare(paper, replication.calibrate(paper).candidates)["same"].sum())
    12
    """
    return set_against(paper, candidates, solve_each(paper, candidates, limits))


def solve_each(
    paper: Paper, candidates: Mapping[str, pd.DataFrame], limits: Mapping[str, Limits] | None = None
) -> dict[tuple[str, int], Portfolio | None]:
    """Our portfolio for each of the paper's solutions, or None where the limits cannot be met."""
    solved: dict[tuple[str, int], Portfolio | None] = {}
    for formulation, number in paper.shares.index:
        if formulation not in candidates:
            raise InputError(f"The coefficients have no table for the {formulation!r} formulation.")
        table = candidates[formulation]
        if missing := [name for name in paper.shares.columns if name not in table.index]:
            raise InputError(
                f"The {formulation} coefficients lack {', '.join(missing)}. Use the paper's abbreviations."
            )
        bounds = limits[formulation] if limits else paper.limits(formulation)
        try:
            solved[formulation, number] = portfolio.solve(table, SOLUTIONS[number], bounds)
        except InfeasibleError:
            solved[formulation, number] = None
    return solved


def set_against(
    paper: Paper, candidates: Mapping[str, pd.DataFrame], solved: Mapping[tuple[str, int], Portfolio | None]
) -> pd.DataFrame:
    """The table of `compare`, for portfolios that are solved already."""
    rows = []
    for (formulation, number), shares in paper.shares.iterrows():
        published = portfolio.evaluate(candidates[formulation], shares, SOLUTIONS[number])
        ours = solved[formulation, number]
        rows.append(
            {
                "published": describe(shares),
                "ours": describe(ours.shares) if ours else "infeasible",
                "same": ours is not None and np.allclose(ours.shares, published.shares, atol=1e-6),
                "funded": frozenset(ours.funded.index if ours else []),
                "sir_low": published.sir.low,
                "sir_high": published.sir.high,
                "gain": published.gain,
            }
        )
    return pd.DataFrame(rows, paper.shares.index)


def bridge(paper: Paper, case: Case) -> dict[str, Case]:
    """Three cases: the independent rebuild, then with the paper's support per device, then with its payback caps too.

    The last two borrow from the paper, so they are not independent of it. Support is `implied_support` (USD), with a
    missing low end filled in from the known ratios; technologies that the paper never funds keep ours.

    >>> from eetportfolio import datasets
    >>> list(bridge(datasets.load_paper(), datasets.load_case()))
    ['open data', "+ paper's support", "+ paper's payback caps"]
    """
    supported = case.assuming(support_usd=support_interval(paper))
    capped = supported.assuming(epbt_cap=paper.settings["epbt_cap"], gpbt_cap=paper.settings["gpbt_cap"])
    return {"open data": case, "+ paper's support": supported, "+ paper's payback caps": capped}
