"""Every claim of the paper with its verdict, computed."""

from collections.abc import Iterator, Mapping

import numpy as np
import pandas as pd

from .. import impacts, lca, portfolio, study
from .._common import _text
from ..case import Case
from ..errors import InfeasibleError
from ..portfolio import SOLUTIONS, Strategy
from ._audit import audit
from ._calibration import Calibration, calibrate
from ._paper import (
    CALIBRATED,
    INCONSISTENT,
    LABEL_ROUNDING,
    NOT_REPRODUCED,
    REPRODUCED,
    UNTESTABLE,
    VERDICTS,
    Entry,
    Paper,
)
from ._rebuild import compare

_AGGRESSIVE, _CONSERVATIVE = [2, 4, 6], [1, 3, 5]
_SMALL_TRADE_OFF = 0.10  # our reading of "small": neither objective gives up more than this to the other
_CLEAN_GRID = 0.1  # a low-carbon grid, as a fraction of the case's own emission factor
Claim = tuple[str, str, str, bool | None]  # the claim, the published value, ours, and whether it holds, if we can tell
_VERDICT = {True: REPRODUCED, False: NOT_REPRODUCED, None: UNTESTABLE}


def ledger(paper: Paper, case: Case, coefficients: Mapping[str, pd.DataFrame] | None = None) -> pd.DataFrame:
    """A row for each `claim`: its `evidence` (audit, calibration or rebuild), `published`, `ours` and `verdict`.

    Verdicts are "reproduced", "by calibration only", "not reproduced", "inconsistent in the paper" and "cannot be
    tested". With `coefficients` (from `readers.read_coefficients`), that table under the paper's limits takes the place
    of the rebuild and the calibration, and what needs more than coefficients cannot be tested.

    >>> from eetportfolio import datasets
    >>> table = ledger(datasets.load_paper(), datasets.load_case()).set_index("claim")
    >>> table.at["TFL is always funded", "verdict"]
    'reproduced'
    """
    calibration, own = calibrate(paper), coefficients is None
    candidates = coefficients or {name: study.candidates(case, name) for name in study.FORMULATIONS}
    limits = {name: study.limits(case, name) if own else paper.limits(name) for name in study.FORMULATIONS}
    results, evidence = compare(paper, candidates, limits), "rebuild" if own else "your coefficients"
    entries = list(_results(paper, results, calibration, evidence, own))
    claims = list(_coefficient_claims(paper, results, candidates, limits))
    claims += [
        each if own else (*each[:2], "needs more than the coefficients", None) for each in _case_claims(paper, case)
    ]
    entries += [Entry(claim, evidence, published, ours, _VERDICT[holds]) for claim, published, ours, holds in claims]
    for claim, where in (("The robustness indices", "Appendix E"), ("The sizes of the E3S impacts", "Appendix F")):
        entries.append(Entry(claim, "audit", f"in {where}", "we have the main text only", UNTESTABLE))
    return pd.concat([audit(paper), pd.DataFrame(entries)], ignore_index=True)


def headline(table: pd.DataFrame) -> str:
    """A ledger's verdicts, counted."""
    counts = table["verdict"].value_counts()
    return f"{len(table)} claims: " + ", ".join(f"{counts.get(verdict, 0)} {verdict}" for verdict in VERDICTS) + "."


def _results(
    paper: Paper, results: pd.DataFrame, calibration: Calibration, evidence: str, own: bool
) -> Iterator[Entry]:
    fitted = compare(paper, calibration.candidates)
    for key, row in results.iterrows():
        claim = "{} solution {}".format(*key)
        if row["same"]:
            yield Entry(claim, evidence, row["published"], row["ours"], REPRODUCED)
        elif key in calibration.left_out:
            yield Entry(
                claim,
                "audit",
                row["published"],
                f"no coefficients fit it and Figure 2; {evidence}: {row['ours']}",
                INCONSISTENT,
            )
        elif own and fitted.at[key, "same"]:
            yield Entry(
                claim, "calibration", row["published"], f"the same when calibrated; rebuild: {row['ours']}", CALIBRATED
            )
        else:
            yield Entry(claim, evidence, row["published"], row["ours"], NOT_REPRODUCED)
    total = paper.labels.size
    hits, fits = (
        int(((t[paper.labels.columns] - paper.labels).abs() <= LABEL_ROUNDING).sum().sum()) for t in (results, fitted)
    )
    claim, published = f"Figure 2's labels, within {LABEL_ROUNDING}", f"{total} labels"
    if own and hits < total == fits:
        yield Entry(claim, "calibration", published, f"{fits} when calibrated; rebuild: {hits}", CALIBRATED)
    else:
        yield Entry(claim, evidence, published, f"{hits} match", REPRODUCED if hits == total else NOT_REPRODUCED)


def _by_mood(values: pd.Series) -> tuple[pd.Series, pd.Series]:
    numbers = values.index.get_level_values("solution")
    return values[numbers.isin(_AGGRESSIVE)], values[numbers.isin(_CONSERVATIVE)]


def _coefficient_claims(
    paper: Paper, results: pd.DataFrame, candidates: Mapping[str, pd.DataFrame], limits: Mapping[str, portfolio.Limits]
) -> Iterator[Claim]:
    for name, table in candidates.items():
        cap, times = paper.limits(name).max_payback, table["payback"][np.isfinite(table["payback"])]
        holds = bool(np.allclose([times.mean(), times.max()], [cap.low, cap.high], atol=0.005, rtol=0))
        measure = study.FORMULATIONS[name].payback[:4].upper()
        yield (
            f"Mean and largest {measure}",
            f"{cap.low:.2f}, {cap.high:.2f} years",
            f"{times.mean():.2f}, {times.max():.2f} years",
            holds,
        )
    total = len(results)
    for name, published in (("TFL", total), ("WEP", total), ("TV", 0), ("COM", 0), ("FR", 0)):
        count = sum(name in funded for funded in results["funded"])
        offered = all(name in table.index for table in candidates.values())
        ours = f"{count} of {total}" if offered else "not among the candidates"
        yield (
            f"{name} is {'always' if published else 'never'} funded",
            f"{published} of {total}",
            ours,
            count == published if offered else None,
        )
    (bold, careful), printed = _by_mood(results["funded"].map(len)), _by_mood((paper.shares > 0).sum(axis=1))
    yield (
        "Aggressive portfolios are less diversified",
        f"{printed[0].max()} technologies against {printed[1].min()}",
        f"{bold.max()} against {careful.min()}",
        bool(0 < bold.max() < careful.min()),
    )
    ends = paper.labels[["sir_low", "gain"]]
    printed_loss = max(_loss(*ends.loc[(name, 1)], *ends.loc[(name, 3)]) for name in candidates)
    try:
        pairs = [
            [portfolio.solve(candidates[n], SOLUTIONS[k], limits[n]) for k in pair]
            for n in candidates
            for pair in ((1, 3), (2, 4))
        ]
        loss = max(_loss(a.sir_at, a.gain, b.sir_at, b.gain) for a, b in pairs)
    except InfeasibleError:
        loss = np.inf
    claim = f"The trade-off between return and gain is small (our test: under {_SMALL_TRADE_OFF:.0%})"
    yield (
        claim,
        f"up to {printed_loss:.0%}",
        f"up to {loss:.0%}" if loss < np.inf else "infeasible",
        loss < _SMALL_TRADE_OFF,
    )


def _loss(best_sir: float, its_gain: float, its_sir: float, best_gain: float) -> float:
    return max((best_sir - its_sir) / (abs(best_sir) or 1), (best_gain - its_gain) / (abs(best_gain) or 1))


def _case_claims(paper: Paper, case: Case) -> Iterator[Claim]:
    rows = {}
    for (name, number), funded in study.solve_all(case).groupby(["formulation", "solution"]):
        shares = funded.set_index("technology")["share"]
        table = impacts.e3s(case, shares, SOLUTIONS[number], scopes=[case.assumptions.scope]).droplevel("scope")
        rows[name, number] = {
            "fund more devices (million)": funded["devices"].sum() / 1e6,
            "save more electricity (TWh)": -table.at["electricity", "net"],
            "add more value (million USD, gross)": table.at["value_added", "bat"],
            "create more jobs (thousand job-years, gross)": table.at["jobs", "bat"],
            "extra": table.at["value_added", "bat"] - table.at["value_added", "bau"],
        }
    outcomes = pd.DataFrame.from_dict(rows, orient="index").rename_axis(["formulation", "solution"])
    for what in outcomes.columns.drop("extra"):
        bold, careful = _by_mood(outcomes[what])
        ours = f"{_text.rounded(bold.min())} against {_text.rounded(careful.max())}"
        yield f"Aggressive portfolios {what}", "always", ours, bool(bold.min() > careful.max())
    ahead = int((outcomes["extra"] > 0).sum())
    yield "BAT adds more value than BAU", "always", f"in {ahead} of {len(outcomes)}", ahead == len(outcomes)
    assessed = lca.assess(case)
    slow = assessed[~assessed["repays_energy"]]
    ours = "; ".join(
        f"{name}: {row['epbt_years']:.1f} years, life {row['life_years']:g}" for name, row in slow.iterrows()
    )
    yield "Every EPBT is below the device's life", "all", f"not {ours}" if ours else "all", slow.empty
    lamps, stock = paper.devices.xs("TFL", level="technology").max(), case.technologies.at["TFL", "stock_million"]
    yield (
        "There are that many lamps to replace",
        f"{lamps:g} million",
        f"about {stock:.0f} million installed (our estimate)",
        bool(lamps <= stock),
    )
    clean = case.assuming(grid_factor=case.economy.grid_factor * _CLEAN_GRID)
    on_dirty, on_clean = _wins(case, "ghg", "energy"), _wins(clean, "energy", "ghg")
    yield (
        "ghg may suit high-carbon grids and energy low-carbon ones (our test: each beats the other there)",
        "suggested",
        f"ghg gains more in {on_dirty} of {len(SOLUTIONS)} on this grid; energy in {on_clean} at "
        f"{_CLEAN_GRID:.0%} of its emissions",
        on_dirty > 0 and on_clean > 0,
    )


def _wins(case: Case, formulation: str, other: str) -> int:
    """In how many solutions a formulation's portfolio has more of its own gain than the other's portfolio has."""
    ours, theirs = study.model(case, formulation), study.model(case, other)

    def gain(model: tuple[pd.DataFrame, portfolio.Limits], strategy: Strategy) -> float:
        return portfolio.evaluate(ours[0], portfolio.solve(model[0], strategy, model[1]).shares, strategy).gain

    return sum(gain(ours, strategy) > gain(theirs, strategy) + 1e-9 for strategy in SOLUTIONS.values())
