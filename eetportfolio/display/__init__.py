"""Results for reading: tables, a decision with its reasons, and settings written out as Python."""

from ._decision import Decision, decide
from ._source import assuming, keywords, script, source
from ._table import Table, table

__all__ = ["Table", "table"]
