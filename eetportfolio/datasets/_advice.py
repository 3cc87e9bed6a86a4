"""What to change when a case has no portfolio, as a flag to type or a cell to edit.

The model proposes remedies for one strategy at a time. A command solves several, so each remedy is tried here on all
of them, and taken further if it falls short. None is offered that was not seen to work.
"""

import math
from collections.abc import Collection, Iterable, Iterator, Sequence
from decimal import ROUND_DOWN, Context
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from .. import lca, portfolio, study
from ..case import Case
from ..errors import InfeasibleError, Remedy
from ..interval import Interval
from ..portfolio import SOLUTIONS, Pessimism, Rule, Strategy
from ._cells import PAYBACK_CAPS, Cells, as_flag
from ._rules import SIDES

Task = tuple[str, Strategy]  # a formulation and a strategy
_MOST_STEPS = 6


class Change(NamedTuple):
    """New `settings` that follow a `remedy`."""

    remedy: Remedy
    settings: dict[str, Any]


def advice(
    case: Case,
    tasks: Sequence[Task] | None = None,
    *,
    path: str | Path | None = None,
    flags: Collection[str] = (),
    encoding: str | None = None,
) -> str:
    """Which of the `tasks` (by default the 14 solutions) have no portfolio, why, and what mends them all; or "".

    With the `path` that the case was opened from, the cells are named too, but for the settings in `flags`, which a
    flag overrides.

    >>> from eetportfolio import datasets
    >>> print(advice(datasets.load_case().assuming(max_technologies=3), [("ghg", SOLUTIONS[1])]))
    ghg solution 1: No portfolio can spend the whole budget...
      - raise max_technologies to 4: use --max-technologies 4
    ...
    """
    if tasks is None:
        tasks = [(formulation, strategy) for formulation in study.FORMULATIONS for strategy in SOLUTIONS.values()]
    failures = list(_failures(case, tasks))
    if not failures:
        return ""
    lines = _causes(failures)
    plans = _plans(case, tasks, failures)
    if not plans:
        return "\n".join(
            [*lines, "No change to the limits was found to mend it. Add technologies, or check the sheet."]
        )
    cells = Cells(path, flags, encoding)
    if len(plans[0]) > 1:
        lines.append("Make all of these changes to mend it:")
    else:
        lines.append("Make any one of these changes to mend it:" if len(plans) > 1 else "Make this change to mend it:")
    for change in (change for plan in plans for change in plan):
        first, *others = _ways(change, cells)
        lines.append(f"  - {change.remedy.words}: {first}")
        lines += [f"      or {way}" for way in others]
    return "\n".join(lines)


def _failures(case: Case, tasks: Iterable[Task]) -> Iterator[tuple[Task, InfeasibleError]]:
    """The tasks that have no portfolio. That turns on the pessimism and not on the weight, so few need solving."""
    models: dict[str, Any] = {}
    outcomes: dict[tuple[str, float], InfeasibleError | None] = {}
    for formulation, strategy in tasks:
        pessimism = strategy.pessimism
        key = formulation, id(pessimism) if isinstance(pessimism, Pessimism) else pessimism
        if key not in outcomes:
            try:
                if formulation not in models:
                    models[formulation] = study.model(case, formulation)
                candidates, limits = models[formulation]
                portfolio.solve(candidates, Strategy(1, pessimism), limits)
                outcomes[key] = None
            except InfeasibleError as error:
                outcomes[key] = error
        if failure := outcomes[key]:
            yield (formulation, strategy), failure


def _causes(failures: list[tuple[Task, InfeasibleError]]) -> list[str]:
    """A line for each cause, after the solutions that it stops."""
    stopped: dict[str, dict[str, list[str]]] = {}
    for (formulation, strategy), error in failures:
        numbers = stopped.setdefault(error.cause, {}).setdefault(formulation, [])
        numbers += [str(number) for number, each in SOLUTIONS.items() if each == strategy]
    lines = []
    for cause, where in stopped.items():
        names = [f"{name} solution {', '.join(numbers)}" if numbers else name for name, numbers in where.items()]
        lines.append(f"{' and '.join(names)}: {cause}")
    return lines


def _plans(case: Case, tasks: Sequence[Task], failures: list[tuple[Task, InfeasibleError]]) -> list[list[Change]]:
    """Every single change that mends all the tasks, or if there is none, the fewest changes found to do so together."""
    starts = {_target(remedy): remedy for _, error in reversed(failures) for remedy in reversed(error.remedies)}
    followed = [_followed(case, tasks, remedy) for remedy in reversed(starts.values())]
    plans = [plan for plan in followed if plan]
    plans.sort(key=lambda plan: (len(plan), any("budget" in change.settings for change in plan)))  # a cut comes last
    return [plan for plan in plans if len(plan) == 1] or plans[:1]


def _target(remedy: Remedy) -> tuple[str, str | None]:
    return remedy.setting, remedy.rule


def _followed(case: Case, tasks: Sequence[Task], remedy: Remedy) -> list[Change]:
    """Take a remedy, then those of whatever still fails, keeping to the limits already changed where possible."""
    plan: dict[tuple[str, str | None], Change] = {}
    for _ in range(_MOST_STEPS):
        remedy = _with_value(case, remedy)
        settings = _settings(case, remedy)
        if not settings:
            break
        plan[_target(remedy)] = Change(_reworded(remedy, settings), settings)
        case = case.assuming(**settings)
        failure = next(_failures(case, tasks), None)
        if failure is None:
            return list(plan.values())
        further = [each for each in failure[1].remedies if _settings(case, _with_value(case, each))]
        if not further:
            break
        remedy = next((each for each in further if _target(each) in plan), further[0])
    return []


def _with_value(case: Case, remedy: Remedy) -> Remedy:
    """A case cannot do without the paper's three limits, so dropping one becomes raising it out of the way."""
    if remedy.value is not None:
        return remedy
    if remedy.setting == "max_share":
        return Remedy("max_share", 1, "raise the share cap (max_share) to 100%")
    if remedy.setting == "max_technologies":
        return Remedy("max_technologies", count := len(case.technologies), f"raise max_technologies to {count}")
    if remedy.setting == "max_payback":
        times = lca.assess(case)[["epbt_years", "gpbt_years"]].to_numpy()
        years = math.floor(times[np.isfinite(times)].max(initial=0)) + 1
        return Remedy("max_payback", years, f"raise the payback cap (max_payback) to {years} years")
    return remedy


def _settings(case: Case, remedy: Remedy) -> dict[str, Any]:
    """The case's settings that a remedy, which speaks of the model's limits, would change."""
    assumed, value = case.assumptions, remedy.value
    if remedy.rule is not None:
        changed = [_bounded(rule, remedy) if rule.name == remedy.rule else rule for rule in assumed.rules]
        return {"rules": tuple(rule for rule in changed if rule is not None)}
    if remedy.setting == "market_share":
        lifted = {"market_cap": False, "programme_years": None}
        return {name: off for name, off in lifted.items() if getattr(assumed, name)}
    if remedy.setting == "min_share":
        return {"min_share": value or 0.0}
    if value is None:
        return {}
    if remedy.setting == "budget":
        three_figures = Context(prec=3, rounding=ROUND_DOWN)
        return {"budget": float(three_figures.create_decimal(assumed.budget * value))}
    if remedy.setting == "max_payback":
        raised = _raised([getattr(assumed, name) for name in PAYBACK_CAPS], value)
        return dict.fromkeys(PAYBACK_CAPS, raised)
    return {remedy.setting: _raised([getattr(assumed, remedy.setting)], value)}


def _raised(limits: list[Any], value: float) -> Interval:
    """A range that starts at `value`, and keeps the upper end of these limits where that is higher."""
    value = float(f"{value:.12g}")
    highs = [each.high for each in limits if isinstance(each, Interval) and not isinstance(each.high, pd.Series)]
    return Interval(value, max([value, *highs]))


def _bounded(rule: Rule, remedy: Remedy) -> Rule | None:
    """The rule with one bound moved or dropped; None if it is left with no bound."""
    bounds = {side: getattr(rule, side) for side in SIDES} | {remedy.setting: remedy.value}
    if all(bound is None for bound in bounds.values()):
        return None
    return Rule(rule.name, rule.weights, on=rule.on, **bounds)


def _reworded(remedy: Remedy, settings: dict[str, Any]) -> Remedy:
    """A cut is a fraction of the budget before it, which may have been cut already. So say what is left."""
    if remedy.setting == "budget":
        return remedy._replace(words=f"cut the budget to {settings['budget']:,.0f} USD")
    return remedy


def _ways(change: Change, cells: Cells) -> list[str]:
    """How to make a change: by flags, and by cells where the case has them."""
    remedy = change.remedy
    if remedy.rule is not None:
        kept = any(rule.name == remedy.rule for rule in change.settings["rules"])
        return [cells.rule_edit(remedy.rule, remedy.setting, remedy.value, kept)]
    flags = dict.fromkeys(as_flag(setting, value) for setting, value in change.settings.items())
    ways = [f"use {' '.join(flags)}"]
    if edit := cells.edit(change.settings):
        ways.append(edit)
    return ways
