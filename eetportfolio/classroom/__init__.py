"""Setting and marking a class, with different numbers for every student. docs/teaching.md has the routine."""

from ._assign import assign
from ._grade import Results, grade

__all__ = ["Results", "assign", "grade"]
