"""Writing inputs and results. Each write is atomic, and replaces a file only with `overwrite=True`."""

from ._inputs import coefficient_table, economy_tables, write_economy, write_template
from ._write import check_free, csv_bytes, csv_text, workbook_bytes, write_all

__all__ = ["write_economy", "write_template"]
