"""Gathers the files of a loading into one value for each step and point."""

import math
from collections import Counter
from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

import numpy as np

from rivetwise import Array, Column, Context, InputError, Note, Table, TextFile, quote
from rivetwise.plugins.fe_results.components import Components, choose
from rivetwise.plugins.fe_results.headers import heading, is_invariant
from rivetwise.plugins.fe_results.programs import open_table
from rivetwise.plugins.fe_results.settings import MOST_POINTS, ResultsSettings
from rivetwise.plugins.fe_results.solver_output import BYTES_TO_RECOGNISE, Export, Row, recognise
from rivetwise.plugins.fe_results.steps import by_number, natural
from rivetwise.plugins.fe_results.tables import TableResults, read_table
from rivetwise.plugins.fe_results.understood import Understood, of_result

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
    counted: str
    understood: Sequence[Understood]
    steps: Sequence[str]
    """Their names, where the tables or the files give them."""


def read_results(settings: ResultsSettings, context: Context) -> Results:
    files = _in_order(context.files(settings.file))
    exports = [recognise(path) for path in files]
    if len(set(exports)) > 1:
        raise InputError("the files are not all of one kind", field="file")
    rows, notes, tables = list[Row](), list[Note](), list[TableResults]()
    groups = {point: name for name, group in settings.groups.items() for point in group.points}
    for path in files:
        if exports[0]:
            _refuse_table_settings(settings, exports[0])
            _gather(rows, exports[0].rows(path), path, groups)
        else:
            table = open_table(path, settings.sheet, context)
            notes += [Note("assumption", text) for text in table.notes]
            read = read_table(table, settings, alone=len(files) == 1)
            if not (settings.component or settings.value_columns):
                _refuse_titled_invariant(path, table, read.choice)
            _gather(rows, read.rows, path, groups)
            tables.append(read._replace(rows=[]))
    if absent := sorted(groups.keys() - {row.point for row in rows}):
        text = f"the results have no point {', '.join(map(quote, absent[:10]))}"
        raise InputError(text, field=f"groups.{groups[absent[0]]}.points")
    if tables:
        choice, counted = tables[0].choice, tables[0].counted
        understood = [one for read in tables for one in read.understood]
    else:
        kinds = list(dict.fromkeys(row.columns for row in rows))
        choice = choose(kinds, settings.component, settings.unit)
        counted = str(choice)
        understood = [Understood(c.name, "", of_result(c, choice)) for one in kinds for c in one]
    _check_every_file_has(choice, rows, files)
    steps = [step for read in tables for step in read.steps]
    if len(set(steps)) < len(steps) and len(steps) > len(files):
        text = "The files repeat the same steps. They are read one after another, as one passage"
        notes.append(Note("assumption", f"{text} at the same points."))
    if len(files) > 1:
        steps = [path.name for path in files]
    places, values = _arranged(rows, choice)
    return Results(files, exports[0], choice, places, values, notes, counted, understood, steps)


def _in_order(files: Sequence[Path]) -> list[Path]:
    names = sorted(map(str, files), key=natural)
    return list(map(Path, by_number(names) or names))


def _refuse_titled_invariant(path: Path, table: Table, choice: Components) -> None:
    """A column `Value` is whatever the file's name, its title or a label beside it says."""
    own = heading(choice.columns[0])
    if not set(own.quantity) <= {"value", "stress", "strain"}:
        return
    texts = [path.name, *table.rows[0].typed]
    with path.open("rb") as file:
        head = file.read(BYTES_TO_RECOGNISE)
    if TextFile.recognises(head):
        texts += TextFile.decoded(head).splitlines()[: max(table.rows[0].line - 2, 0)]
    for text in filter(is_invariant, texts):
        raise InputError(
            f"the file says {quote(text.strip())}, and an equivalent or a principal value can't be "
            "counted. If its values are signed after all, name their columns in `value_columns`",
            where=path.name,
        )


def _refuse_table_settings(settings: ResultsSettings, export: Export) -> None:
    for field in ("step_columns", "point_columns", "value_columns", "load_cases"):
        if getattr(settings, field):
            text = f"this is for a table, but the file is {export.name}'s output; leave it out"
            raise InputError(text, field=field)


def _gather(rows: list[Row], more: Iterable[Row], path: Path, groups: dict[str, str]) -> None:
    empty, file = True, str(path)
    for row in more:
        empty = False
        if not groups or row.point in groups:
            group = groups.get(row.point, row.group)
            rows.append(Row(row.where, (file, row.step), *row[2:-1], group))
        if len(rows) > MOST_ROWS:
            raise InputError(f"there are over {MOST_ROWS:,} rows; {NARROW_IT}", field="file")
    if empty:
        raise InputError("the file holds no stress or strain", where=path.name)


def _check_every_file_has(choice: Components, rows: Sequence[Row], files: Sequence[Path]) -> None:
    """A step that was passed over in silence might be the worst."""
    tables = {
        (row.step[0], id(row.columns)): row.columns for row in rows if isinstance(row.step, tuple)
    }
    holding = {path for (path, _), columns in tables.items() if set(choice.columns) <= set(columns)}
    for path in files:
        if str(path) not in holding:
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
