"""Writing inputs and results. Each write is atomic, and replaces a file only with `overwrite=True`."""

from ._case import case_files, case_tables, coefficient_table, write_template
from ._economy import economy_tables, write_economy
from ._write import check_free, csv_bytes, csv_text, workbook_bytes, write_all

__all__ = ["write_economy", "write_template"]
