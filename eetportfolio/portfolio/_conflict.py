"""Which limits and rules conflict, and how far each must give: found by solving the model with some left out."""

import itertools
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from .. import solver
from .._common._checks import rounded_towards
from ..errors import Remedy
from ..interval import Interval
from ._problem import Problem, prepare
from ._program import Program, optimum, program, total
from ._settings import SMALLEST_SHARE, Limits
from ._shortcuts import spends

_MOST_TRIALS = 200  # in the search for a conflict smaller than the first one found
_TOKEN_SHARE = 1e-4  # the least share that stays when it is left out, so that rules on the selection keep their meaning


class Part(NamedTuple):
    """Something that can be left out: a limit, one bound of the rule `name`, or a "row" that was added by hand."""

    setting: str
    name: str = ""
    place: int = 0

    def __str__(self) -> str:
        if not self.name:
            return self.setting
        return f"{'row' if self.setting == 'row' else 'rule'} {self.name!r}"


Parts = dict[Part, Any]


class Trials:
    """The `parts` of a problem, each with its value, and the model for any choice of them."""

    def __init__(self, problem: Problem, built: Program | None) -> None:
        self.problem, self._built, limits = problem, built, problem.limits
        self.parts: Parts = {
            Part("max_technologies"): problem.most,
            Part("max_share"): pd.Series(problem.restore(problem.share_cap), problem.labels),
        }
        if limits.max_payback is not None:
            self.parts[Part("max_payback")] = pd.Series(problem.restore(problem.payback_cap), problem.labels)
        if limits.market_share is not None:
            market = pd.Series(problem.restore(problem.market_cap), problem.labels)
            self.parts[Part("market_share")] = market[np.isfinite(market)]
        if limits.min_share:
            self.parts[Part("min_share")] = limits.min_share
        for place, rule in enumerate(limits.rules):
            for side in ("at_least", "at_most"):
                if getattr(rule, side) is not None:
                    self.parts[Part(side, rule.name, place)] = getattr(rule, side)
        if built is not None:
            for place in range(built._built_rows, built.model.num_rows):
                row = built.model.constrs[place]
                self.parts[Part("row", row.name, place)] = row.rhs

    def _limits(self, parts: Parts) -> Limits:
        rules = []
        for place, rule in enumerate(self.problem.limits.rules):
            bounds = {side: parts.get(Part(side, rule.name, place)) for side in ("at_least", "at_most")}
            if any(bound is not None for bound in bounds.values()):
                rules.append(replace(rule, **bounds))
        token = min(_TOKEN_SHARE, self.problem.limits.min_share) if any(r.needs_min_share for r in rules) else 0
        market = parts.get(Part("market_share"))
        return Limits(
            parts.get(Part("max_technologies"), len(self.problem.names)),
            parts.get(Part("max_share"), 1),
            parts.get(Part("max_payback")),
            market_share=None if market is None else Interval(market, market),
            min_share=parts.get(Part("min_share"), token),
            rules=rules,
        )

    def _program(self, parts: Parts) -> Program:
        trial = program(self.problem.candidates, replace(self.problem.strategy, scaled=False), self._limits(parts))
        trial.model.objective = total(np.zeros(len(trial.x)), trial.x)
        if self._built is not None:
            for old in self._built.model.vars:  # with any that were added, and any bounds that were changed
                if old.idx >= trial.model.num_cols:
                    trial.model.add_var(old.name, var_type=old.var_type)
                trial.model.vars[old.idx].lb, trial.model.vars[old.idx].ub = old.lb, old.ub
        for part, bound in parts.items():
            if part.setting == "row":
                left, sense = self._left_side(part, trial)
                trial.model += left <= bound if sense == "<" else left >= bound if sense == ">" else left == bound
        return trial

    def _left_side(self, part: Part, trial: Program) -> tuple[Any, str]:
        """A rule's or an added row's sum over the trial's variables, and its sense."""
        if part.setting != "row":
            on = trial.x if self.problem.limits.rules[part.place].on == "shares" else trial.y
            return total(self.problem.rule_weights[part.place], on), "<" if part.setting == "at_most" else ">"
        assert self._built is not None
        row = self._built.model.constrs[part.place].expr
        variables = {old.idx: trial.model.vars[old.idx] for old in row.expr}
        return total(np.array(list(row.expr.values())), variables), row.sense

    def feasible(self, parts: Parts) -> bool:
        """Whether some portfolio meets these parts."""
        problem = prepare(self.problem.candidates, self.problem.strategy, self._limits(parts))
        if not spends(problem.caps, problem.most):
            return False
        return (self._built is None and not problem.has_rules) or optimum(self._program(parts)) is not None

    def only(self, kept: Any) -> Parts:
        """Some of the parts, in their usual order."""
        return {part: value for part, value in self.parts.items() if part in kept}

    def conflict(self) -> list[Part]:
        """A smallest set of parts that cannot all hold.

        Leaving out one part at a time gives a set with no member to spare. Smaller sets are then tried in turn.
        """
        found = list(self.parts)
        for part in self.parts:
            if not self.feasible(self.only(set(found) - {part})):
                found.remove(part)
        in_every_conflict = {part for part in found if self.feasible(self.only(set(self.parts) - {part}))}
        others = [part for part in self.parts if part not in in_every_conflict]
        sizes = range(len(found) - len(in_every_conflict))
        smaller = itertools.chain.from_iterable(itertools.combinations(others, size) for size in sizes)
        for more in itertools.islice(smaller, _MOST_TRIALS):
            if not self.feasible(trial := self.only(in_every_conflict | set(more))):
                return list(trial)
        return found

    def single_remedies(self, conflict: list[Part]) -> list[Remedy]:
        """Each change to one part that is enough by itself. A rule comes before a limit."""
        remedies = []
        for part in reversed(conflict):
            if self.feasible(others := self.only(set(self.parts) - {part})):
                remedies.append(self._loosened(part, others)[0])
        return remedies

    def joint_remedies(self) -> list[Remedy]:
        """Changes that are enough together: keep as many parts as can hold, then loosen the others one by one."""
        kept: Parts = {}
        for part, value in self.parts.items():
            if self.feasible(kept | {part: value}):
                kept[part] = value
        remedies = []
        for part in [part for part in self.parts if part not in kept]:
            remedy, value = self._loosened(part, kept)
            remedies.append(remedy)
            if value is not None:
                kept[part] = value
        return remedies

    def _loosened(self, part: Part, others: Parts) -> tuple[Remedy, Any]:
        """The tightest short number for `part` that works beside the others, tried before it is offered."""
        edge, up = self._edge(part, others)
        if edge is None:
            return remedy(part, None), None
        for margin in (0, 1e-6):
            number = rounded_towards(edge + (margin if up else -margin) * (abs(edge) or 1), up=up)
            if part.setting == "min_share" and number < SMALLEST_SHARE:
                break
            if part.setting == "market_share" and not 0 < number < 1:
                break
            value = self.parts[part] / number if part.setting == "market_share" else number
            if self.feasible(others | {part: value}):
                return remedy(part, number, up), value
        return remedy(part, None), None

    def _edge(self, part: Part, others: Parts) -> tuple[float | None, bool]:
        """How far the part must give, or None if it must go; and whether that is upward."""
        trial, problem = self._program(others), self.problem
        model, pairs = trial.model, list(zip(trial.x.values(), trial.y.values(), strict=True))
        edge, up = model.add_var("edge", lb=-np.inf), part.setting != "min_share"
        if part.name:
            left, sense = self._left_side(part, trial)
            if sense == "=":
                return None, up
            model += edge == left
            up = sense == "<"
        elif part.setting == "max_technologies":
            model += edge == total(np.ones(len(pairs)), trial.y)
        else:
            edge.lb = 0
            for (x, y), payback, market in zip(
                pairs, problem.payback.tolist(), problem.market_cap.tolist(), strict=True
            ):
                if part.setting == "max_share":
                    model += x <= edge
                elif part.setting == "min_share":
                    model += edge <= x + 1 - y
                elif part.setting == "max_payback":
                    model += payback * y <= edge if payback < np.inf else y <= 0
                elif market < np.inf:  # a smaller budget makes each market a larger share of it
                    model += x <= market * edge
        model.objective = total(np.array([-1.0 if up else 1.0]), {"edge": edge})
        found = solver.optimize(model)
        if found.status != "optimal":
            return None, up
        value = float(found.x[edge.idx])
        return (1 / value, False) if part.setting == "market_share" and value > 0 else (value, up)


def remedy(part: Part, value: float | None, up: bool = True) -> Remedy:
    """A change to one part, with its words."""
    if value is None:
        if part.setting == "min_share":
            return Remedy("min_share", 0, "set the least share (min_share) to 0")
        what = {"market_share": "the market cap", "max_payback": "the payback cap (max_payback)"}.get(part.setting)
        return Remedy(part.setting, None, f"drop {what or part}", part.name or None)
    if part.setting == "market_share":
        return Remedy("budget", value, f"cut the budget to {100 * value:g}% of its size")
    verb = "raise" if up else "lower"
    words = {
        "max_technologies": f"raise max_technologies to {value:g}",
        "max_share": f"raise the share cap (max_share) to {value:g}",
        "min_share": f"lower the least share (min_share) to {value:g}",
        "max_payback": f"raise the payback cap (max_payback) to {value:g} years",
        "row": f"{verb} the right-hand side of {part} to {value:g}",
    }
    return Remedy(
        part.setting,
        value,
        words.get(part.setting) or f"{verb} {part.setting} of {part} to {value:g}",
        part.name or None,
    )
