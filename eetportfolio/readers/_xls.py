"""Excel's older xls workbooks, read by xlrd, which unlike calamine tells of error cells and hidden rows and columns."""

import io
from typing import Any

from ._grid import UNSAVED, Row, Span, Survey, Unreadable


class Xls:
    """`visible` has the name of every worksheet, and says whether it is shown."""

    def __init__(self, data: bytes) -> None:
        import xlrd

        self._book = xlrd.open_workbook(
            file_contents=data, formatting_info=True, on_demand=True, ragged_rows=True, logfile=io.StringIO()
        )
        states = self._book._sheet_visibility  # the public `Sheet.visibility` would load every hidden sheet
        self.visible = {name: state == 0 for name, state in zip(self._book.sheet_names(), states, strict=True)}

    def read(self, name: str, survey: Survey) -> list[Row]:
        """A sheet's values. xlrd's rows end at their last cell, so a stray one costs little until it is refused."""
        import xlrd

        sheet = self._book.sheet_by_name(name)
        self._book.unload_sheet(name)
        count = 0
        for row in range(sheet.nrows):
            kinds = sheet.row_types(row)
            if filled := [j for j, kind in enumerate(kinds) if kind not in (xlrd.XL_CELL_EMPTY, xlrd.XL_CELL_BLANK)]:
                survey.reach(row, filled[-1])
                count += len(filled)
                survey.count_text(sum(len(cell) for cell in sheet.row_values(row) if isinstance(cell, str)))
        survey.check_filled(count)
        for top, below, left, beyond in sheet.merged_cells:
            survey.merged.append(Span(top, left, below - 1, beyond - 1))
        for row, about in sheet.rowinfo_map.items():
            if about.hidden or about.height == 0:
                survey.hidden_rows.append(range(row, row + 1))
        for column, about in sheet.colinfo_map.items():
            if about.hidden or about.width == 0:
                survey.hidden_columns.append(range(column, column + 1))

        def value(kind: int, cell: Any) -> Any:
            if kind == xlrd.XL_CELL_ERROR:
                return Unreadable(xlrd.error_text_from_code.get(cell, "#ERROR"))
            if kind == xlrd.XL_CELL_TEXT and not cell:  # how a program saves a formula that it cannot calculate
                return UNSAVED
            if kind == xlrd.XL_CELL_BOOLEAN:
                return bool(cell)
            if kind == xlrd.XL_CELL_DATE and 0 <= cell < 2_900_000:  # days, up to about the year 9999
                return xlrd.xldate_as_datetime(cell, self._book.datemode)
            return cell

        return [
            list(map(value, sheet.row_types(row)[: survey.width], sheet.row_values(row)))
            for row in range(survey.height)
        ]
