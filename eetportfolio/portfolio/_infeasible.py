"""Saying why no portfolio meets the limits, and what would mend it."""

import math
from collections.abc import Callable

import numpy as np

from .._common._checks import rounded_towards
from .._common._text import percent
from ..errors import InfeasibleError, Remedy
from ._conflict import Part, Trials, remedy
from ._problem import Problem
from ._program import Program
from ._shortcuts import DUST, reach, spends


def diagnosis(problem: Problem, built: Program | None = None) -> InfeasibleError:
    """The error for a problem that has no portfolio. `built` is its model, if rows may have been added to that."""
    trials = Trials(problem, built)
    if trials.feasible(trials.parts) or not trials.feasible({}):
        return InfeasibleError("No portfolio meets the model. Undo the changes to its own rows or to its bounds.")
    conflict, remedies, advice = trials.conflict(), [], []
    papers_limits_alone = not problem.has_rules and all(not part.name for part in trials.parts)
    if papers_limits_alone and not spends(problem.caps, problem.most):
        cause, remedies = f"No portfolio can spend the whole budget: {_cause(problem)}.", _remedies(problem)
        n = len(problem.names)
        if problem.eligible.all() and problem.most == n and not spends(problem.share_cap, n):
            advice.append("add technologies")
    else:
        names = list(dict.fromkeys(map(str, conflict)))
        listed = names[0] if len(names) == 1 else f"{', '.join(names[:-1])} and {names[-1]} at once"
        cause, remedies = f"No portfolio can meet {listed}.", trials.single_remedies(conflict)
    together = False
    if not remedies:
        remedies = trials.joint_remedies()
        together = len(remedies) > 1
    if together:
        mend = f"No one change is enough. Make these together: {', and '.join(map(_typed, remedies))}"
    else:
        mend = f"To mend it, {', or '.join([each.words for each in remedies] + advice)}"
    in_conflict = dict.fromkeys(part.name or part.setting for part in conflict)
    return InfeasibleError(f"{cause} {mend}.", cause=cause, conflict=in_conflict, remedies=remedies, together=together)


def _typed(change: Remedy) -> str:
    """A change as it would be typed."""
    if change.value is None or change.setting in ("budget", "row"):
        return change.words
    return f"{change.setting}={change.value:g}" + (f" in rule {change.rule!r}" if change.rule else "")


def _cause(problem: Problem) -> str:
    """Which of the paper's limits stops the budget from being spent."""
    most, n, entering = problem.most, len(problem.names), int(problem.eligible.sum())
    share_caps, share = problem.share_cap * problem.eligible, problem.share_cap[0]
    if spends(share_caps, most):
        return f"the sales or the installed stock can absorb only {percent(reach(problem.caps, most))} of the budget"
    if share > 0 and (problem.share_cap == share).all():
        need = f"a {percent(share)} share cap needs {math.ceil(1 / share - 1e-9)}"
    else:
        need = f"their share caps add up to {percent(reach(share_caps, most))}"
    if spends(share_caps, n) or most < entering:
        return f"max_technologies allows only {_count(most)}, and {need}"
    if entering < n:
        years = np.unique(problem.payback_cap)
        cap = f"{years[0]:.3g} years" if len(years) == 1 else "their payback caps"
        return f"only {_count(entering)} {'pays' if entering == 1 else 'pay'} back within {cap}, and {need}"
    return f"the list has only {_count(n)}, and {need}"


def _remedies(problem: Problem) -> list[Remedy]:
    """Each single change to the paper's limits that lets the budget be spent. It takes no solver, so it is quick."""
    most, eligible, payback = problem.most, problem.eligible, problem.payback
    share, market, found = problem.share_cap, problem.market_cap, []
    if spends(share * eligible, most):
        if smaller := _edge(lambda part: spends(np.minimum(share, market / part) * eligible, most), 1e-9, 1):
            found.append(remedy(Part("market_share"), rounded_towards(smaller, up=False)))
        found.append(remedy(Part("market_share"), None))
    if spends(problem.caps, len(share)):
        enough = int(np.searchsorted(np.cumsum(np.sort(problem.caps)[::-1]), 1 - DUST)) + 1
        found.append(remedy(Part("max_technologies"), enough))
    for years in np.unique(payback[np.isfinite(payback)]) if not eligible.all() else ():
        if spends(np.minimum(share, market) * (payback <= years), most):
            found.append(remedy(Part("max_payback"), rounded_towards(years, up=True)))
            break
    if larger := _edge(lambda cap: spends(np.minimum(cap, market) * eligible, most), 1, 1e-9):
        cap = rounded_towards(larger, up=True)
        found.append(Remedy("max_share", cap, f"raise the share cap (max_share) to {100 * cap:g}% ({cap:g})"))
    return found


def _edge(works: Callable[[float], bool], good: float, bad: float) -> float | None:
    """The value nearest to `bad` that works, by bisection; None if not even `good` does."""
    if not works(good):
        return None
    for _ in range(50):
        middle = math.sqrt(good * bad)
        good, bad = (middle, bad) if works(middle) else (good, middle)
    return float(f"{good:.8g}")  # without the tolerance of `spends`, so that a quarter is 0.25


def _count(n: int) -> str:
    return f"{n} technolog{'y' if n == 1 else 'ies'}"
