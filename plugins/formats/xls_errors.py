"""Finds the errors in an .xls workbook, which the main reader gives as empty cells."""

import io
from pathlib import Path

import xlrd


def has_no_errors(path: Path, sheet: str) -> bool:
    """False also where that can't be told, as in an .xlsb workbook."""
    try:
        with xlrd.open_workbook(
            file_contents=path.read_bytes(), logfile=io.StringIO(), on_demand=True, ragged_rows=True
        ) as book:
            cells = book.sheet_by_name(sheet)
            return not any(xlrd.XL_CELL_ERROR in cells.row_types(row) for row in range(cells.nrows))
    except Exception:  # A damaged file raises almost anything.
        return False
