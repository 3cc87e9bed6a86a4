"""What the package raises and warns of. The text is for people; a program reads the fields."""

from collections.abc import Iterable
from typing import NamedTuple

__all__ = ["EETPortfolioError", "InfeasibleError", "InputError", "InputWarning", "Remedy", "SolverError"]


class EETPortfolioError(Exception):
    """The base of every error that the package raises on purpose."""


class InputError(EETPortfolioError, ValueError):
    """An argument or a file is wrong. The message names the cause and the place.

    Where they are known, `file`, `sheet`, `row` (as a spreadsheet numbers it) and `column` give the place, and
    `setting` names the argument at fault. An error that lists several faults has one error for each in `problems`.
    """

    def __init__(
        self,
        *message: object,
        file: str | None = None,
        sheet: str | None = None,
        row: int | None = None,
        column: str | None = None,
        setting: str | None = None,
        problems: Iterable["InputError"] = (),
    ) -> None:
        super().__init__(*message)
        self.file, self.sheet, self.row, self.column = file, sheet, row, column
        self.setting, self.problems = setting, tuple(problems)


class Remedy(NamedTuple):
    """One change that makes a model feasible: set `setting` to `value`, as `words` says.

    `setting` is a field of `portfolio.Limits`, or "at_least" or "at_most" of the rule named in `rule`. A `value` of
    None drops the limit. The setting "budget" has a fraction of the present budget as its value.
    """

    setting: str
    value: float | None
    words: str
    rule: str | None = None


class InfeasibleError(EETPortfolioError):
    """No portfolio meets the limits. The message gives the `cause`, then the `remedies`, any one of which would do.

    `conflict` names a smallest set of limits and rules that cannot all hold. Where no single change is enough,
    `together` is true, and all the remedies are needed.
    """

    def __init__(
        self,
        *message: object,
        cause: str = "",
        conflict: Iterable[str] = (),
        remedies: Iterable[Remedy] = (),
        together: bool = False,
    ) -> None:
        super().__init__(*message)
        self.cause, self.conflict, self.remedies = cause or str(self), tuple(conflict), tuple(remedies)
        self.together = together


class SolverError(EETPortfolioError):
    """The solver stopped without proving a problem optimal, infeasible or unbounded. `status` says how it stopped."""

    def __init__(self, *message: object, status: str | None = None) -> None:
        super().__init__(*message)
        self.status = status


class InputWarning(UserWarning):
    """An input was read, on a guess or with a doubt that its owner should check."""
