"""Brings a table to the usual shape, as those of SAP2000 and Midas need."""

import re
from dataclasses import replace
from pathlib import Path

from rivetwise import Context, InputError, ReadingScale, Row, Table, cell_kind, numbers_in, quote
from rivetwise.plugins.fe_results.headers import with_true_unit
from rivetwise.plugins.fe_results.layout import role_of

_SAP_SHEETS = ("Element Stresses - Frames", "Element Stresses - Area Shells")
_UNIT_NAMES = ("unit", "units", "einheit")
_NUMBER_AND_UNIT = re.compile(r"([-+]?[\d.]+(?:[eE][-+]?\d+)?)\s*(\D.*)")
_NO_PASSAGE = re.compile(r"max|min|mode$|modal|buckling|respspec|moving", re.IGNORECASE)


def open_table(path: Path, sheet: str | None, context: Context) -> Table:
    table = _faces_stacked(_with_units_row(_sheet(path, sheet, context)))
    table = replace(_bottoms_named(table), columns=tuple(map(with_true_unit, table.columns)))
    return _with_units_column(_with_units_of_cells(table))


def _sheet(path: Path, sheet: str | None, context: Context) -> Table:
    """SAP2000 writes further sheets beside the one that was asked for."""
    try:
        return context.table(path, sheet)
    except InputError as error:
        offered = [name for name in _SAP_SHEETS if f"'{name}'" in str(error)]
        if sheet is not None or len(offered) != 1:
            raise
    return context.table(path, offered[0])


def _with_units_row(table: Table) -> Table:
    """Below its names SAP2000 has a row of units, with `Text` where there is none."""
    first, *rest = table.rows
    if not rest or "Text" not in first.typed or any(map(numbers_in, first.typed)):
        return table
    pairs = zip(table.columns, first.typed, strict=True)
    columns = tuple(replace(column, unit=column.unit or unit) for column, unit in pairs)
    return replace(table, columns=columns, rows=tuple(rest))


def _with_units_of_cells(table: Table) -> Table:
    """Move to the header a unit of stress or strain that stands beside each number."""
    columns, cells = list(table.columns), dict[int, list[str]]()
    for index, column in enumerate(table.columns):
        if cell_kind(table.rows[0].cells[index]) != "quantity":
            continue
        split = [_NUMBER_AND_UNIT.fullmatch(row.cells[index]) for row in table.rows]
        units = {found[2] if found else "" for found in split} | ({column.unit} - {""})
        if len(units) == 1 and ReadingScale.of_unit(unit := units.pop()):
            columns[index] = replace(column, unit=unit)
            cells[index] = [found[1] for found in split if found]
    rows = [
        replace(row, cells=tuple(cells[i][n] if i in cells else c for i, c in enumerate(row.cells)))
        for n, row in enumerate(table.rows if cells else ())
    ]
    return replace(table, columns=tuple(columns), rows=tuple(rows) or table.rows)


def _with_units_column(table: Table) -> Table:
    """A column `Unit` gives that of the values. Units that disagree make one that is unknown."""
    at = next((i for i, one in enumerate(table.columns) if one.key in _UNIT_NAMES), None)
    if at is None or not (units := {row.typed[at] for row in table.rows} - {"", "-"}):
        return table
    columns = [
        replace(one, unit=" or ".join(sorted(units | ({one.unit} - {""}))))
        if index != at and role_of(table, index) == "value"
        else one
        for index, one in enumerate(table.columns)
    ]
    return replace(table, columns=tuple(columns))


def _faces_stacked(table: Table) -> Table:
    """Midas may set a plate's bottom beside its top, each after a column `Part`."""
    starts = [index for index, column in enumerate(table.columns) if column.key == "part"]
    if len(starts) != 2 or table.columns[starts[0] : starts[1]] != table.columns[starts[1] :]:
        return table
    top, bottom = starts
    rows = [
        Row(row.line, row.cells[:top] + row.cells[face], row.typed[:top] + row.typed[face])
        for row in table.rows
        for face in (slice(top, bottom), slice(bottom, None))
    ]
    return replace(table, columns=table.columns[:bottom], rows=tuple(rows))


def _bottoms_named(table: Table) -> Table:
    """A row `Bot` with nothing before it belongs to the row `Top` above it."""
    at = next((index for index, column in enumerate(table.columns) if column.key == "part"), 0)
    rows = list(table.rows)
    for index, row in enumerate(rows if at else ()):
        above = rows[index - 1]
        faces = (above.cells[at].lower(), row.cells[at].lower()[:3])
        if index and faces == ("top", "bot") and not any(row.cells[:at]):
            cells, typed = above.cells[:at] + row.cells[at:], above.typed[:at] + row.typed[at:]
            rows[index] = Row(row.line, cells, typed)
    return replace(table, rows=tuple(rows))


def refuse_other_analyses(table: Table) -> None:
    """SAP2000 says in `StepType` and `CaseType` what a row is."""
    for index, column in enumerate(table.columns):
        for row in table.rows if column.key.replace("_", "") in ("steptype", "casetype") else ():
            if _NO_PASSAGE.search(row.cells[index]):
                raise InputError(
                    f"a row whose {column.name} is {quote(row.cells[index])} is an envelope of "
                    "Maximum and Minimum, or a mode shape, and no step of a passage. Export a "
                    "multi-step case step by step, and name it in `load_cases`",
                    where=table.where(row.line, index),
                )
