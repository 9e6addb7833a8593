"""Excel and OpenDocument workbooks."""

import zipfile
from collections.abc import Iterator
from dataclasses import replace
from datetime import date, datetime, time, timedelta
from functools import cached_property
from itertools import islice
from pathlib import Path

from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

from rivetwise import Block, Cell, InputError, PerCent, ReadOptions, Source, suggest
from rivetwise.plugins.formats.cells import Line, is_number, trimmed
from rivetwise.plugins.formats.grid import HEAD_ROWS, GridSource, filled
from rivetwise.plugins.formats.header import find_header
from rivetwise.plugins.formats.read_errors import read_errors_refused
from rivetwise.plugins.formats.sheet_extent import (
    column_letters,
    refuse_vast,
    refuse_vast_xls,
    repacked,
)
from rivetwise.plugins.formats.sheet_xml import Marks, ods_marks, xlsx_marks

MOST_UNPACKED_BYTES = 1 << 30


def open_workbook(path: Path, options: ReadOptions) -> Source:
    with read_errors_refused(path, "workbook", "locked, or is no workbook"):
        book, marks = _opened(path)
        names = _sheet_names(book, options.sheet, path)
        refuse_vast((f"{path.name}: sheet '{n}'", marks[n].extent) for n in names if n in marks)
        sheets = [_Sheet(book, name, marks.get(name)) for name in names]
    return _SheetSource(path, _only_table(sheets, path), options)


def _opened(path: Path) -> tuple[CalamineWorkbook, dict[str, Marks]]:
    """Return the workbook, and each sheet's marks. In .xls and .xlsb they can't be found."""
    marks: dict[str, Marks] = {}
    with path.open("rb") as file:
        if file.read(2) != b"PK":
            refuse_vast_xls(path)
        else:
            archive = zipfile.ZipFile(file)
            if sum(entry.file_size for entry in archive.infolist()) > MOST_UNPACKED_BYTES:
                text = "the workbook unpacks to over 1 GB. Save it as CSV."
                raise InputError(text, where=path.name)
            if "xl/workbook.xml" in archive.namelist():
                marks, parts = xlsx_marks(archive, path.name)
                if parts:
                    return CalamineWorkbook.from_filelike(repacked(archive, parts)), marks
            elif "content.xml" in archive.namelist():
                marks = ods_marks(archive, path.name)
        file.seek(0)
        return CalamineWorkbook.from_filelike(file), marks


class _Sheet:
    def __init__(self, book: CalamineWorkbook, name: str, marks: Marks | None) -> None:
        self.name = name
        self.shows_errors = marks is not None
        self.marks = marks or Marks()
        sheet = book.get_sheet_by_name(name)
        self._rows = sheet.to_python(skip_empty_area=False)
        self._merged = sheet.merged_cell_ranges or self.marks.merged
        self.head = list(islice(filled(self.lines()), HEAD_ROWS))

    def lines(self) -> Iterator[Line]:
        for line in range(1, max(len(self._rows), *self.marks.errors, 0) + 1):
            cells = [_cell(value) for row in self._rows[line - 1 : line] for value in row]
            for index, text in self.marks.errors.get(line, {}).items():
                cells += [""] * (index + 1 - len(cells))
                cells[index] = text
            yield line, cells

    def tops(self, first_line: int) -> dict[tuple[int, int], int]:
        """Return, by line and column, the line at which each cell merged down the data starts."""
        return {
            (row + 1, left): top + 1
            for (top, left), (bottom, _) in self._merged
            if top + 1 >= first_line
            for row in range(top + 1, min(bottom + 1, len(self._rows)))
        }

    def holds_a_table(self) -> bool:
        """Is it more than a page of notes?"""
        rows = [[cell for cell in cells if cell != ""] for _, cells in self.head]
        return sum(len(cells) > 1 or is_number(cells[0]) for cells in rows) > 1


class _SheetSource(GridSource):
    def __init__(self, path: Path, sheet: _Sheet, options: ReadOptions) -> None:
        header = find_header(sheet.head)
        columns = tuple(
            replace(column, unit=column.unit or " or ".join(sorted(sheet.marks.units.get(i, ()))))
            for i, column in enumerate(header.columns)
        )
        super().__init__(path, replace(header, columns=columns), options)
        self._sheet = sheet

    def lines(self) -> Iterator[Line]:
        return self._sheet.lines()

    def rows(self) -> Iterator[Line]:
        for line, cells in self._as_shown(super().rows()):
            for index, column in enumerate(() if self._sheet.shows_errors else self.columns):
                if column.name and cells[index] == "" and not self._blanks_are_blank:
                    raise InputError(
                        "in this kind of workbook an empty cell can't be told from an error such"
                        " as #REF!. Save it as .xlsx or CSV.",
                        where=self.where(line, index),
                    )
            yield line, cells

    @cached_property
    def _blanks_are_blank(self) -> bool:
        from rivetwise.plugins.formats.xls_errors import has_no_errors

        return has_no_errors(self.path, self._sheet.name)

    def _as_shown(self, rows: Iterator[Line]) -> Iterator[Line]:
        """A cell that is merged over several rows holds for each, but is stored in the first."""
        tops = self._sheet.tops(self.header.first_line)
        seen: dict[int, list[Cell]] = {}
        for line, stored in rows:
            cells = seen[line] = list(stored)
            for index, cell in enumerate(stored):
                if (top := tops.get((line, index))) in seen:
                    cells[index] = seen[top][index]
                elif isinstance(cell, float) and (line, index) in self._sheet.marks.per_cent:
                    cells[index] = PerCent(cell)
            yield line, cells

    def blocks(self, column: int) -> Iterator[Block]:
        from rivetwise.plugins.formats.channel import ChannelReader

        rows = self.samples_in(self.lines())
        while rows and all(cell == "" for cell in rows[-1][1]):
            rows.pop()
        if self._sheet.marks.per_cent:
            rows = [self._in_own_unit(row, column) for row in rows]
        yield ChannelReader(self, column).from_rows(rows, progress=1.0)

    def _in_own_unit(self, row: Line, column: int) -> Line:
        """A strain that is shown as 0.04 % is stored as 0.0004."""
        (line, cells), unit = row, self.columns[column].unit
        if (
            isinstance(cell := cells[column], str)
            or (line, column) not in self._sheet.marks.per_cent
        ):
            return row
        if not unit:
            message = "the readings are shown as per cent, so add [%] to their header"
            raise InputError(message, where=self.where(line, column))
        return line, [*cells[:column], cell * (100 if "%" in unit else 1), *cells[column + 1 :]]

    def where(self, line: int, column: int) -> str:
        place = f"sheet '{self._sheet.name}', row {line}, column {column_letters(column)}"
        return f"{self.path.name}: {place}"


def _sheet_names(book: CalamineWorkbook, wanted: str | None, path: Path) -> list[str]:
    sheets = [sheet for sheet in book.sheets_metadata if sheet.typ == SheetTypeEnum.WorkSheet]
    if wanted is None:
        return [sheet.name for sheet in sheets if sheet.visible == SheetVisibleEnum.Visible]
    names = [sheet.name for sheet in sheets]
    if found := [name for name in names if trimmed(name).lower() == trimmed(wanted).lower()]:
        return found
    raise InputError(f"there is no sheet '{wanted}'. {suggest(wanted, names)}", where=path.name)


def _only_table(sheets: list[_Sheet], path: Path) -> _Sheet:
    sheets = [sheet for sheet in sheets if sheet.head]
    sheets = [sheet for sheet in sheets if sheet.holds_a_table()] or sheets
    if not sheets:
        raise InputError("the sheet is empty", where=path.name)
    if len(sheets) > 1:
        names = ", ".join(f"'{sheet.name}'" for sheet in sheets)
        raise InputError(
            f"several sheets hold a table: {names}. Choose one with `sheet`.", where=path.name
        )
    return sheets[0]


def _cell(value: float | str | time | date | timedelta) -> Cell:
    match value:
        case str():
            return trimmed(value)
        case bool():
            return str(value).lower()
        case int() | float():
            return float(value)
        case timedelta():
            minutes, seconds = divmod(value.total_seconds(), 60)
            return f"{minutes // 60:.0f}:{minutes % 60:02.0f}:{seconds:09.6f}"
        case datetime() if value.time() == time():
            return value.date().isoformat()
        case _:
            return value.isoformat()
