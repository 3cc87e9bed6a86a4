"""How often each technology is funded."""

from collections.abc import Iterable, Iterator

import numpy as np
import pandas as pd

from .._common import _checks, _progress
from ..portfolio import Limits, Problem, Strategy, best_many, prepare

_BATCH_CELLS = 40_000  # draws times technologies at once: it stays in the processor's cache, and memory stays flat


def indices(solutions: pd.DataFrame, technologies: Iterable[str] | None = None) -> pd.DataFrame:
    """Robustness indices (our definition) over a table from `study.solve_all`, or some of its solutions.

    `selected` is the fraction of solutions that fund a technology, and `mean_share` its mean share of the budget.
    Name all the `technologies` to get rows for those never funded.

    >>> from eetportfolio import solve_case
    >>> float(indices(solve_case()).at["TFL", "selected"])
    1.0
    """
    keys = ["formulation", "solution", "technology"]
    _checks.table(solutions.reset_index(drop=True), "solutions", [*keys, "share"])
    shares = solutions.pivot_table("share", keys[:2], keys[2], fill_value=0.0)
    names = solutions["technology"].unique() if technologies is None else list(technologies)
    shares = shares.reindex(columns=pd.Index(names, name="technology"), fill_value=0.0)
    return pd.DataFrame({"selected": (shares > 0).mean(), "mean_share": shares.mean()})


def sample(problem: Problem, draws: int, seed: int | None) -> Iterator[tuple[np.ndarray, np.ndarray]]:
    """Batches of return and gain, draws by technologies."""
    random, n = np.random.default_rng(seed), len(problem.labels)
    batch = min(draws, max(1, _BATCH_CELLS // n))
    low, high = (np.repeat(problem.values[end:6:2, None], batch, axis=1) for end in (0, 1))  # quicker than broadcasting
    width = high - low
    for start in range(0, draws, batch):
        drawn = random.random((3, min(batch, draws - start), n))
        drawn *= width[:, : drawn.shape[1]]
        drawn += low[:, : drawn.shape[1]]
        yield drawn[0], drawn[1] - drawn[2]


def acceptability(
    candidates: pd.DataFrame,
    strategy: Strategy,
    limits: Limits,
    *,
    draws: int = 10_000,
    seed: int | None = 0,
    progress: bool = True,
) -> pd.DataFrame:
    """Draw each SIR, saved and embodied value independently and uniformly in its interval, and solve each draw exactly.

    The limits, and the scales of scaled weights, stay at the strategy's pessimism. A row a technology: `selected` (the
    fraction of draws that fund it), `mean_share` (of the budget), and their standard errors `selected_error`
    (`sqrt(p (1 - p) / draws)`) and `mean_share_error`.

    >>> from eetportfolio import datasets, study
    >>> case = datasets.load_case()
    >>> table = acceptability(study.candidates(case), Strategy(0.5, 1), study.limits(case), draws=1000, seed=1)
    >>> table.loc["TFL", ["selected", "mean_share"]].tolist()
    [1.0, 0.25]
    """
    draws = _checks.whole(draws, "draws", 1, _checks.MAX_DRAWS)
    seed = None if seed is None else _checks.whole(seed, "seed", 0, 2**128)
    problem = prepare(candidates, strategy, limits)
    weights, caps, totals = problem.weights(), problem.caps, np.zeros((3, len(problem.labels)))
    with _progress.bar("Draws", draws, progress) as bar:
        for sir, gain in sample(problem, draws, seed):
            shares = best_many(*problem.scores(sir, gain, weights), caps, problem.most, bar.update)
            ones = np.ones(len(shares))
            totals += ones @ (shares > 0), ones @ shares, ones @ shares**2
    selected, mean, square = problem.restore(totals / draws)
    variance = np.where(square - mean**2 > 1e-13, square - mean**2, 0.0)
    return pd.DataFrame(
        {
            "selected": selected,
            "mean_share": mean,
            "selected_error": np.sqrt(selected * (1 - selected) / draws),
            "mean_share_error": np.sqrt(variance / draws),
        },
        problem.labels,
    )
