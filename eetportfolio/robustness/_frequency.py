"""How often each technology is funded."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from .._common import _checks, _progress, _text
from ..errors import InputError
from ..portfolio import Limits, Optimiser, Problem, Strategy, prepare, scores

INDEPENDENT = "Each interval varies independently, although return and gain share their inputs."
_BATCH_CELLS = 40_000  # draws times technologies at once: it stays in the processor's cache, and memory stays flat

Batches = Iterator[tuple[np.ndarray, np.ndarray]]  # of return and gain, each draws by technologies


@dataclass(frozen=True)
class Regret:
    """How far a portfolio's objective falls short of each draw's best: the `mean` and the `largest` shortfall, in the
    objective's unit, and the fraction of draws in which it is the `best`. More draws can only raise the largest."""

    mean: float
    largest: float
    best: float


class Draws(pd.DataFrame):
    """A table of results over draws that says, in `attrs["note"]` and when it is shown, what was drawn."""

    @property
    def regret(self) -> Regret:
        """The regret of the portfolio that `simulate` was given."""
        if "regret" not in self.attrs:
            raise AttributeError("Only the result of simulate has a regret. For independent intervals, use max_regret.")
        return self.attrs["regret"]

    def __repr__(self) -> str:
        return f"{self.attrs.get('note', '')}\n{super().__repr__()}"

    def _repr_html_(self) -> str:
        return _text.table_html(self)


def refuse_hedges(strategy: Strategy, analysis: str) -> None:
    """An analysis that varies the gains itself cannot also hold them to a strategy's scenarios or budget."""
    _checks.kind(strategy, Strategy, "strategy", "a portfolio.Strategy")
    for name in ("scenarios", "uncertainty_budget"):
        if getattr(strategy, name) is not None:
            raise InputError(
                f"{analysis} cannot honour the strategy's {name}, because it varies the gains itself. Give it a "
                f"strategy with no {name}. To test a hedged portfolio, pass its shares to simulate or max_regret.",
                setting=name,
            )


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


def batch_size(draws: int, technologies: int) -> int:
    """How many draws to work on at once."""
    return min(draws, max(1, _BATCH_CELLS // technologies))


def checked_draws(draws: Any, seed: Any) -> tuple[int, int | None]:
    """The number of draws, and the seed."""
    seed = None if seed is None else _checks.whole(seed, "seed", 0, 2**128)
    return _checks.whole(draws, "draws", 1, _checks.MAX_DRAWS), seed


def sample(problem: Problem, draws: int, seed: int | None) -> Batches:
    """Return and gain with each interval drawn on its own."""
    random, n = np.random.default_rng(seed), len(problem.labels)
    batch = batch_size(draws, n)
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

    Independent draws overstate how much the technologies can differ. `simulate` draws the inputs that they share.

    >>> from eetportfolio import datasets, study
    >>> case = datasets.load_case()
    >>> table = acceptability(study.candidates(case), Strategy(0.5, 1), study.limits(case), draws=1000, seed=1)
    >>> table.loc["TFL", ["selected", "mean_share"]].tolist()
    [1.0, 0.25]
    """
    draws, seed = checked_draws(draws, seed)
    refuse_hedges(strategy, "acceptability")
    problem = prepare(candidates, strategy, limits)
    return tally(Optimiser(problem), sample(problem, draws, seed), draws, progress, INDEPENDENT)


def tally(
    optimiser: Optimiser, batches: Batches, draws: int, progress: bool, note: str, held: np.ndarray | None = None
) -> Draws:
    """Solve every draw, and count. With the shares of a `held` portfolio, keep its regret too."""
    optimiser.check_feasible()
    totals = np.zeros((3, len(optimiser.problem.names)))
    regret_sum, regret_largest, times_best = 0.0, -np.inf, 0
    with _progress.bar("Draws", draws, progress) as bar:
        for sir, gain in batches:
            score, tiebreak = scores(sir, gain, optimiser.weights)
            shares = optimiser.for_scores(score, tiebreak, bar.update)
            ones = np.ones(len(shares))
            totals += ones @ (shares > 0), ones @ shares, ones @ shares**2
            if held is not None:
                regrets = (score * (shares - held)).sum(axis=1)
                regrets[np.abs(regrets) <= 1e-10 * (np.abs(score) @ held)] = 0
                regret_sum, regret_largest = regret_sum + regrets.sum(), max(regret_largest, regrets.max())
                times_best += int(np.count_nonzero(regrets <= 0))
    selected, mean, square = optimiser.problem.restore(totals / draws)
    variance = np.where(square - mean**2 > 1e-13, square - mean**2, 0.0)
    columns = {
        "selected": selected,
        "mean_share": mean,
        "selected_error": np.sqrt(selected * (1 - selected) / draws),
        "mean_share_error": np.sqrt(variance / draws),
    }
    table = Draws(columns, optimiser.problem.labels)
    table.attrs["note"] = f"{draws:,} draws. {note}"
    if held is not None:
        table.attrs["regret"] = Regret(float(regret_sum / draws), float(regret_largest), times_best / draws)
    return table
