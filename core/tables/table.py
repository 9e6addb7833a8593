"""Reads a whole table, and spells its numbers and dates in one way."""

import re
from collections.abc import Callable, Iterable, Sequence
from datetime import date
from itertools import islice
from pathlib import Path

from rivetwise.core.contracts.cells import (
    Cell,
    DecimalMark,
    as_text,
    marks_shown,
    numbers_in,
    split_unit,
)
from rivetwise.core.contracts.tables import (
    Line,
    PerCent,
    ReadOptions,
    Row,
    Source,
    Table,
    TableFormat,
)
from rivetwise.core.errors import InputError, Problems
from rivetwise.core.tables.opening import open_source

MOST_CELLS = 4_000_000
MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")
_DAY_OR_MONTH_FIRST = re.compile(r"(\d\d?)([-/.])(\d\d?)\2(\d{4})")
_MONTH_NAMED = re.compile(r"(\d\d?)[- ]([A-Za-z]{3,9})[- ](\d{4})")
_YEAR_FIRST = re.compile(r"(\d{4})([-/.])(\d\d?)\2(\d\d?)")


def read_table(
    path: Path,
    formats: Iterable[TableFormat],
    *,
    sheet: str | None = None,
    most_cells: int = MOST_CELLS,
) -> Table:
    """Return the table in a file of any format, without its titles, totals and empty rows."""
    source = open_source(path, formats, ReadOptions(sheet=sheet))
    lines = _lines(source, most_cells)
    kept = [
        index
        for index, column in enumerate(source.columns)
        if column.name or any(cells[index] != "" for _, cells in lines)
    ]
    typed = [[_as_shown(cells[index]) for index in kept] for _, cells in lines]
    spelt = zip(*_spelt_columns(source, lines, kept), strict=True)
    return Table(
        columns=tuple(source.columns[index] for index in kept),
        rows=tuple(
            Row(line, cells, tuple(texts))
            for (line, _), cells, texts in zip(lines, spelt, typed, strict=True)
        ),
        where=lambda line, column: source.where(line, kept[column]),
        notes=tuple(source.notes),
    )


def _as_shown(cell: Cell) -> str:
    return f"{100 * cell:.15g} %" if isinstance(cell, PerCent) else as_text(cell)


def _lines(source: Source, most_cells: int) -> list[Line]:
    most_rows = most_cells // max(len(source.columns), 4)
    lines = list(islice(source.rows(), most_rows + 1))
    if not lines:
        raise InputError("the table has no rows below its header", where=source.path.name)
    if len(lines) > most_rows:
        message = f"past the limit of {most_rows:,} rows for a table of this width"
        raise InputError(message, where=source.path.name)
    return lines


def _spelt_columns(source: Source, lines: Sequence[Line], kept: Sequence[int]) -> list[list[str]]:
    columns = {index: [cells[index] for _, cells in lines] for index in kept}
    texts = {
        index: {cell for cell in cells if isinstance(cell, str)}
        for index, cells in columns.items()
        if source.columns[index].key != "id"
    }
    shown = {i: marks_shown(split_unit(text)[0] for text in texts[i]) for i in texts}
    in_table = set[DecimalMark]().union(*shown.values())
    problems = Problems()
    spelt = []
    for index, cells in columns.items():
        marks = shown.get(index) or in_table or ({source.decimal} if source.decimal else set())
        spellings, doubts = _spellings(texts.get(index, set()), marks)
        for (line, _), cell in zip(lines, cells, strict=True) if doubts else ():
            if cell in doubts:
                problems.add(
                    doubts[cell], source.where(line, index), field=source.columns[index].name
                )
        spelt.append([spellings.get(cell) or as_text(cell) for cell in cells])
    problems.raise_any()
    return spelt


def _spellings(texts: set[str], marks: set[DecimalMark]) -> tuple[dict[Cell, str], dict[Cell, str]]:
    """Return the plain spelling of each number and date, and why any has two meanings."""
    spellings: dict[Cell, str] = {}
    doubts: dict[Cell, str] = {}
    as_date = _date_reader(texts)
    for text in texts:
        number, unit = split_unit(text)
        found = numbers_in(number)
        meanings = set(found.values())
        if len(meanings) > 1 and len(marks) == 1:
            meanings = {found[mark] for mark in marks}
        if len(meanings) > 1:
            whole = max(meanings, key=lambda meaning: abs(float(meaning)))
            doubts[text] = (
                f"the mark in '{text}' may be for thousands or for decimals, and the table's other"
                f" numbers don't say which. Write {whole} or {number}0."
            )
        else:
            spellings[text] = meanings.pop() + unit if meanings else as_date(text)
    return spellings, doubts


def _date_reader(texts: Iterable[str]) -> Callable[[str], str]:
    """Return what makes a column's dates ISO. One that is still in doubt stays as typed."""
    dates = [match for text in texts if (match := _DAY_OR_MONTH_FIRST.fullmatch(text))]
    day_first = any(int(match[1]) > 12 or match[2] == "." for match in dates)
    month_first = any(int(match[3]) > 12 for match in dates)

    def as_date(text: str) -> str:
        if match := _YEAR_FIRST.fullmatch(text):
            parts = match.group(1, 3, 4)
        elif (match := _MONTH_NAMED.fullmatch(text)) and match[2][:3].lower() in MONTHS:
            parts = match[3], str(MONTHS.index(match[2][:3].lower()) + 1), match[1]
        elif day_first != month_first and (match := _DAY_OR_MONTH_FIRST.fullmatch(text)):
            parts = match.group(4, 3, 1) if day_first else match.group(4, 1, 3)
        else:
            return text
        try:
            return date(*map(int, parts)).isoformat()
        except ValueError:
            return text

    return as_date
