"""Gathers the files of a loading into one value for each step and point."""

import math
import re
from collections import Counter
from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

import numpy as np

from rivetwise import Array, Column, Context, InputError, Note, quote
from rivetwise.plugins.fe_results.components import Components, choose
from rivetwise.plugins.fe_results.settings import MOST_POINTS, ResultsSettings
from rivetwise.plugins.fe_results.solver_output import Export, Row, recognise
from rivetwise.plugins.fe_results.tables import table_rows

MOST_ROWS = 1_000_000
LARGEST_NUMBER = 1e30
NARROW_IT = "export only the holes' walls, or name their points under `groups`"


class Place(NamedTuple):
    group: str
    name: str
    turn: int
    """A shell's node is listed once for each face, and an element for each of its points."""


@dataclass(frozen=True, eq=False)
class Results:
    files: Sequence[Path]
    export: Export | None
    choice: Components
    places: Sequence[Place]
    values: Array
    """[step, place, column], in the file's unit."""
    notes: Sequence[Note]


def read_results(settings: ResultsSettings, context: Context) -> Results:
    files = sorted(context.files(settings.file), key=_by_numbers)
    exports = [recognise(path) for path in files]
    if len(set(exports)) > 1:
        raise InputError("the files are not all of one kind", field="file")
    rows, notes = list[Row](), list[Note]()
    groups = {point: name for name, group in settings.groups.items() for point in group.points}
    for path in files:
        if exports[0]:
            _gather(rows, exports[0].rows(path), path, groups)
        else:
            table = context.table(path, settings.sheet)
            notes += [Note("assumption", text) for text in table.notes]
            _gather(rows, table_rows(table), path, groups)
    if absent := sorted(groups.keys() - {row.point for row in rows}):
        text = f"the results have no point {', '.join(map(quote, absent[:10]))}"
        raise InputError(text, field=f"groups.{groups[absent[0]]}.points")
    tables = list(dict.fromkeys(row.columns for row in rows))
    choice = choose(tables, settings.component, settings.unit)
    _check_every_file_has(choice, rows, files)
    return Results(files, exports[0], choice, *_arranged(rows, choice), notes)


def _by_numbers(path: Path) -> list[tuple[int, str]]:
    """Step 10 comes after step 9."""
    return [(int(n or -1), text) for n, text in re.findall(r"(\d{0,18})(\D*)", str(path).lower())]


def _gather(rows: list[Row], more: Iterable[Row], path: Path, groups: dict[str, str]) -> None:
    empty = True
    for row in more:
        empty = False
        if not groups or row.point in groups:
            rows.append(row._replace(step=(path, row.step), group=groups.get(row.point, row.group)))
        if len(rows) > MOST_ROWS:
            raise InputError(f"there are over {MOST_ROWS:,} rows; {NARROW_IT}", field="file")
    if empty:
        raise InputError("the file holds no stress or strain", where=path.name)


def _check_every_file_has(choice: Components, rows: Sequence[Row], files: Sequence[Path]) -> None:
    """A step that was passed over in silence might be the worst."""
    tables = {(row.step[0], row.columns) for row in rows if isinstance(row.step, tuple)}
    holding = {path for path, columns in tables if set(choice.columns) <= set(columns)}
    for path in files:
        if path not in holding:
            raise InputError(f"the file has no {choice} at the points read", where=path.name)


def _arranged(rows: Sequence[Row], choice: Components) -> tuple[list[Place], Array]:
    steps: dict[Hashable, dict[Place, Row]] = {}
    turns = Counter[Hashable]()
    tables = {row.columns for row in rows}
    at = {
        one: list(map(one.index, choice.columns)) for one in tables if {*choice.columns} <= {*one}
    }
    for row in rows:
        if row.columns in at:
            turns[key := (row.step, row.group, row.name)] += 1
            steps.setdefault(row.step, {})[Place(row.group, row.name, turns[key])] = row
    places = list(dict.fromkeys(place for step in steps.values() for place in step))
    if len(places) > MOST_POINTS:
        raise InputError(f"there are over {MOST_POINTS:,} points; {NARROW_IT}", field="file")
    for step in steps.values():
        if len(step) < len(places):
            missing = next(place for place in places if place not in step)
            raise InputError(
                f"the step that starts here lacks {quote(missing.name)}, which another step has",
                where=next(iter(step.values())).where,
            )
    ordered = [step[place] for step in steps.values() for place in places]
    values = np.array([_numbers(row, at[row.columns]) for row in ordered])
    return places, values.reshape(len(steps), len(places), -1)


def _numbers(row: Row, indices: list[int]) -> list[float]:
    if len(row.cells) != len(row.columns):
        text = f"this row has {len(row.cells)} values, but {len(row.columns)} are expected"
        raise InputError(text, where=row.where)
    return [_number(row.cells[index], row.columns[index], row.where) for index in indices]


def _number(cell: str, column: Column, where: str) -> float:
    try:
        number = float(cell)
    except ValueError:
        number = math.nan
    if not abs(number) < LARGEST_NUMBER:
        raise InputError(f"{column.name} must be a number, not {quote(cell)}", where=where)
    return number
