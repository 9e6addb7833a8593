"""Reads a table with a row for each step and point, or with a column for each point."""

import re
from collections import Counter
from collections.abc import Hashable, Iterator, Sequence

from rivetwise import Column, InputError, Table, quote
from rivetwise.core.contracts.cells import numbers_in
from rivetwise.plugins.fe_results.components import refuse_invariant, whole_tensors
from rivetwise.plugins.fe_results.solver_output import Row

_SUFFIX = r"(?:_(?:number|label|no|id|name))?"
_STEP = re.compile(
    rf"(?:(?:load_?|sub_?)?(?:step|case)|lc|(?:step_|total_)?time|frame|increment|set){_SUFFIX}"
)
_POINT = re.compile(rf"(node|point|element|angle){_SUFFIX}")
_GROUP = re.compile(rf"(?:hole|group|part_instance){_SUFFIX}")
_PLACE = re.compile(r"[xyz](?:_location|_coordinate)?")
_WIDE = "value"
SHELL_FACES = 2
"""More entries of a node are steps. As points, each would lose its change of sign."""


def table_rows(table: Table) -> list[Row]:
    """Return the rows in the order of their steps: by number, or else as first met."""
    steps, points, groups = (_named(table, pattern) for pattern in (_STEP, _POINT, _GROUP))
    skipped = {*steps, *points, *groups, *_named(table, _PLACE), *_remarks(table)}
    values = [index for index in range(len(table.columns)) if index not in skipped]
    if not values or not (steps or points or groups):
        raise InputError(
            "the table needs the columns step, point (or node, or hole and angle) and a value; "
            "or step, and a column for each point. It has "
            + ", ".join(quote(column.name) for column in table.columns[:12]),
            where=table.where(table.rows[0].line, 0),
        )
    keys = [tuple(row.cells[index] for index in steps) for row in table.rows]
    _refuse_blanks(table, [*steps, *points, *groups])
    if points or groups:
        rows = list(_long(table, keys, points or groups, groups if points else [], values))
    elif whole_tensors([table.columns[index] for index in values]):
        rows = list(_one_point(table, keys, values))
    else:
        rows = list(_wide(table, keys, values))
    if steps:
        _refuse_repeats(rows, 1, "comes twice in this step; check the step and point columns")
    elif not any(table.columns[index].key.startswith("element") for index in points):
        _refuse_repeats(rows, SHELL_FACES, "comes again and again; add a column 'Step'")
    try:
        numbers: dict[Hashable, list[float]] = {key: list(map(float, key)) for key in keys}
    except ValueError:
        return rows
    return sorted(rows, key=lambda row: numbers[row.step])


def _named(table: Table, pattern: re.Pattern[str]) -> list[int]:
    """A step comes before its substeps, whatever the order of the columns."""
    found = [index for index, column in enumerate(table.columns) if pattern.fullmatch(column.key)]
    return sorted(
        found, key=lambda i: not re.match(r"step(?!_time)|load|node", table.columns[i].key)
    )


def _remarks(table: Table) -> list[int]:
    wordy = [index for index, column in enumerate(table.columns) if column.role == "text"]
    return [i for i in wordy if not any(numbers_in(row.cells[i]) for row in table.rows)]


def _long(
    table: Table, keys: Sequence[Hashable], points: list[int], groups: list[int], values: list[int]
) -> Iterator[Row]:
    nouns = [table.columns[index].key.partition("_")[0] for index in points]
    columns = tuple(table.columns[index] for index in values)
    for row, key in zip(table.rows, keys, strict=True):
        names = [
            _name(noun, row.cells[i], row.typed[i]) for noun, i in zip(nouns, points, strict=True)
        ]
        group = ", ".join(_name(table.columns[i].key, "", row.typed[i]) for i in groups)
        cells = [row.cells[index] for index in values]
        where = table.where(row.line, values[0])
        yield Row(where, key, row.typed[points[0]], ", ".join(names), columns, cells, group)


def _name(noun: str, number: str, typed: str) -> str:
    if noun == "angle":
        degrees = number.removesuffix("°")
        return f"{float(degrees):g}°" if numbers_in(degrees) else typed
    return f"{noun.partition('_')[0]} {typed}" if typed.isdecimal() else typed


def _one_point(table: Table, keys: Sequence[Hashable], values: list[int]) -> Iterator[Row]:
    """A tensor's components are no points: at 45°, each holds only half of the hoop stress."""
    columns = tuple(table.columns[index] for index in values)
    for row, key in zip(table.rows, keys, strict=True):
        cells = [row.cells[index] for index in values]
        yield Row(table.where(row.line, values[0]), key, "the point", "the point", columns, cells)


def _wide(table: Table, keys: Sequence[Hashable], values: list[int]) -> Iterator[Row]:
    """A unit in one header alone stands for all."""
    units = {table.columns[index].unit for index in values} - {""}
    if len(units) > 1:
        text = f"its columns are in {' and '.join(sorted(units))}, but each is read as a point"
        raise InputError(f"{text}; give them one unit", where=table.where(table.rows[0].line, 0))
    columns = (Column(_WIDE, min(units, default="")),)
    for row, key in zip(table.rows, keys, strict=True):
        for index in values:
            name = table.columns[index].name or f"column {index + 1}"
            refuse_invariant(name)
            yield Row(table.where(row.line, index), key, name, name, columns, [row.cells[index]])


def _refuse_blanks(table: Table, columns: list[int]) -> None:
    for row in table.rows:
        for index in columns:
            if not row.cells[index]:
                where, name = table.where(row.line, index), quote(table.columns[index].name)
                raise InputError(f"every row needs its {name}", where=where)


def _refuse_repeats(rows: Sequence[Row], most: int, fault: str) -> None:
    seen = Counter[Hashable]()
    for row in rows:
        seen[key := (row.step, row.group, row.name)] += 1
        if seen[key] > most:
            raise InputError(f"{quote(row.name)} {fault}", where=row.where)
