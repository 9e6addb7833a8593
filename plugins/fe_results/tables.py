"""Reads a table with a row for each step and point, or with a column for each point."""

from collections.abc import Callable, Hashable, Iterator, Sequence
from dataclasses import replace
from operator import itemgetter
from typing import NamedTuple

from rivetwise import Column, InputError, ReadingScale, Table, numbers_in, quote
from rivetwise.plugins.fe_results import steps
from rivetwise.plugins.fe_results.components import Components
from rivetwise.plugins.fe_results.headers import heading, is_signed, no_history
from rivetwise.plugins.fe_results.layout import Layout, follows, layout_of, plain_name
from rivetwise.plugins.fe_results.programs import refuse_other_analyses
from rivetwise.plugins.fe_results.settings import ResultsSettings
from rivetwise.plugins.fe_results.solver_output import Row
from rivetwise.plugins.fe_results.understood import Understood, of_result
from rivetwise.plugins.fe_results.values import Parts, counted, each_a_point

SHELL_FACES = 2
"""More entries of a node are steps. As points, each would lose its change of sign."""


class TableResults(NamedTuple):
    rows: list[Row]
    """In the order of their steps, and all with the columns of `choice`."""
    choice: Components
    counted: str
    understood: list[Understood]
    steps: list[str]


def read_table(table: Table, settings: ResultsSettings, *, alone: bool) -> TableResults:
    """`alone` says that no other file gives further steps."""
    layout = layout_of(table, settings)
    if not layout.values or not (layout.cases or layout.steps or layout.points or layout.groups):
        raise InputError(
            "the table needs the columns step, point (or node, or hole and angle) and a value; "
            "or step, and a column for each point. It has "
            + ", ".join(quote(column.name) for column in table.columns[:12])
            + ". Say which is which in `step_columns`, `point_columns` and `value_columns`",
            where=table.where(table.rows[0].line, 0),
        )
    table, by_step, order = _passage(table, layout, settings)
    _refuse_unnamed(table, [*layout.points, *layout.groups])
    _refuse_repeats(table, layout, by_step, alone)
    wide = not (layout.points or layout.groups)
    if not settings.value_columns:
        parts = counted(table, layout.values, settings, wide=wide)
    else:
        parts = each_a_point(_all_named(table, layout))
        parts = parts if wide or len(parts) > 1 else {"": parts.popitem()[1]}
    choice = _for_all(parts, table)
    rank: dict[Hashable, int] = {key: index for index, key in enumerate(order)}
    rows = sorted(_rows(table, layout, by_step, parts, choice), key=lambda row: rank[row.step])
    names = [str(part) for part in parts.values()]
    return TableResults(
        rows,
        choice,
        "; ".join(names) if len(names) <= 4 else f"{names[0]} and {len(names) - 1} more like it",
        list(_understood(table, layout, by_step, parts)),
        [" / ".join(key) for key in order if key],
    )


def _all_named(table: Table, layout: Layout) -> list[Column]:
    columns = {index: table.columns[index] for index in layout.values}
    return [replace(one, name=one.name or f"column {i + 1}") for i, one in columns.items()]


def _passage(
    table: Table, layout: Layout, settings: ResultsSettings
) -> tuple[Table, list[int], list[steps.Key]]:
    """Return the rows of the passage, the columns that tell its steps apart, and their order."""
    by_step, stated = [*layout.cases, *layout.steps], list[str]()
    if settings.load_cases:
        if not by_step:
            text = "the table has no column of load cases; name it in `step_columns`"
            raise InputError(text, field="load_cases")
        stated = steps.chosen(_distinct(table, by_step[0]), settings.load_cases)
        wanted = set(stated)
        table = replace(table, rows=tuple(r for r in table.rows if r.cells[by_step[0]] in wanted))
        by_step = [index for index in by_step if any(_distinct(table, index))]
    refuse_other_analyses(table)
    midas = any(column.key == "elem" for column in table.columns)
    for index in by_step[bool(stated) :]:
        name = plain_name(table.columns[index])
        steps.refuse_strangers(
            [cell for cell in _distinct(table, index) if cell],
            traffic_alone=settings.dead_load == "excluded",
            one_series=name == "outputcase" or (name == "load" and (midas or not layout.steps)),
        )
    if not (stated or settings.step_columns):
        by_step = [index for index in by_step if not _is_label(table, layout, index, midas)]
    _refuse_blanks(table, by_step)
    keys = map(_cells_at(by_step), (row.cells for row in table.rows))
    return table, by_step, steps.in_order(keys, stated)


def _is_label(table: Table, layout: Layout, index: int, midas: bool) -> bool:
    """Beside steps that are numbered right through, a load case is only their label."""
    if index not in layout.cases or not layout.steps:
        return False
    numbers = _distinct(table, layout.steps[0])
    if not all(map(numbers_in, numbers)) or not follows(table, index, layout.steps[:1]):
        return False
    remark = table.columns[index].key in ("load", "stage") and not midas
    return remark or numbers == steps.by_number(numbers)


def _cells_at(indices: list[int]) -> Callable[[tuple[str, ...]], steps.Key]:
    if len(indices) > 1:
        return itemgetter(*indices)
    return itemgetter(slice(indices[0], indices[0] + 1) if indices else slice(0))


def _distinct(table: Table, index: int) -> list[str]:
    return list(dict.fromkeys(row.cells[index] for row in table.rows))


def _for_all(parts: Parts, table: Table) -> Components:
    """Return one part that stands for all. A unit in one header alone holds for the others."""
    choice = min(parts.values(), key=str)
    if len(parts) == 1:
        return choice
    units = {column.unit for part in parts.values() for column in part.columns} - {""}
    if len(units) > 1:
        text = f"its columns are in {' and '.join(sorted(units))}, but each is read as a point"
        raise InputError(f"{text}; give them one unit", where=table.where(table.rows[0].line, 0))
    if len({part.kind for part in parts.values()} - {None}) > 1:
        raise InputError("the columns are not all of one stress or strain", field="value_columns")
    columns = tuple(replace(column, unit=min(units, default="")) for column in choice.columns)
    return replace(choice, columns=columns)


def _indices(table: Table, layout: Layout, part: Components, axes: Sequence[int]) -> list[int]:
    columns = [part.columns[part.axes.index(axis)] for axis in axes] or part.columns
    as_named = dict(zip(_all_named(table, layout), layout.values, strict=True))
    at = as_named | {table.columns[index]: index for index in layout.values}
    return [at[column] for column in columns]


def _rows(
    table: Table, layout: Layout, by_step: list[int], parts: Parts, choice: Components
) -> Iterator[Row]:
    points, groups = layout.points or layout.groups, layout.groups if layout.points else []
    nouns = [table.columns[index].key.partition("_")[0] for index in points]
    at = {name: _indices(table, layout, part, choice.axes) for name, part in parts.items()}
    step_of, place_of = _cells_at(by_step), _cells_at([*points, *groups])
    named: dict[Hashable, tuple[list[str], str]] = {}
    for row in table.rows:
        if (place := place_of(row.typed)) not in named:
            named[place] = (
                [_name(n, row.cells[i], row.typed[i]) for n, i in zip(nouns, points, strict=True)],
                ", ".join(_name(table.columns[i].key, "", row.typed[i]) for i in groups),
            )
        key, (names, group) = step_of(row.cells), named[place]
        for part, indices in at.items():
            name = ", ".join([*names, part] if part else names) or "the point"
            point = row.typed[points[0]] if points else name
            cells = [row.cells[index] for index in indices]
            where = table.where(row.line, indices[0])
            yield Row(where, key, point, name, choice.columns, cells, group)


def _name(noun: str, number: str, typed: str) -> str:
    if noun == "angle":
        degrees = number.removesuffix("°")
        return f"{float(degrees):g}°" if numbers_in(degrees) else typed
    if noun == "station" and numbers_in(number):
        return f"station {float(number):.12g}"
    return f"{noun.partition('_')[0]} {typed}" if typed.isdecimal() else typed


def _understood(
    table: Table, layout: Layout, by_step: list[int], parts: Parts
) -> Iterator[Understood]:
    meanings = dict.fromkeys(layout.cases, "Not used: a label of the steps") | layout.unused
    meanings |= {index: of_result(table.columns[index]) for index in layout.values}
    meanings |= dict.fromkeys(by_step, "The step")
    meanings |= dict.fromkeys(layout.groups, "The point's group" if layout.points else "The point")
    meanings |= dict.fromkeys(layout.points, "The point")
    for name, part in parts.items():
        for index, column in zip(_indices(table, layout, part, ()), part.columns, strict=True):
            meanings[index] = of_result(column, part, name if len(parts) > 1 else "")
    for index, column in enumerate(table.columns):
        meaning = meanings.get(index, "Not used: empty")
        yield Understood(column.name or f"column {index + 1}", column.unit, meaning)


def _refuse_blanks(table: Table, columns: list[int]) -> None:
    for row in table.rows:
        for index in columns:
            if not row.cells[index]:
                where, name = table.where(row.line, index), quote(table.columns[index].name)
                raise InputError(f"every row needs its {name}", where=where)


def _refuse_unnamed(table: Table, points: list[int]) -> None:
    _refuse_blanks(table, points)
    for index in points:
        for name in filter(steps.is_envelope, _distinct(table, index)):
            line = next(row.line for row in table.rows if row.cells[index] == name)
            text = f"{quote(name)} is an extreme over several points, and no history; leave it out"
            raise InputError(text, where=table.where(line, index))


def _refuse_repeats(table: Table, layout: Layout, by_step: list[int], alone: bool) -> None:
    """Rows of one point and step are a shell's faces, if no other column tells them apart."""
    naming = [*layout.points, *layout.groups]
    names = [plain_name(table.columns[index]) for index in naming]
    faces_untold = not by_step and not any(one.key in ("part", "face") for one in table.columns)
    most: float = SHELL_FACES if faces_untold or "station" in names else 1
    if not (by_step or alone) and any(name.startswith("elem") for name in names):
        most = float("inf")
    others = [
        index
        for index, column in enumerate(table.columns)
        if index not in (*by_step, *naming)
        and not (index in layout.values and _is_result(column, len(layout.values)))
        and not ("station" in names or no_history(column))
    ]
    key_of = _cells_at([*by_step, *naming])
    seen: dict[Hashable, list[tuple[str, ...]]] = {}
    for row in table.rows:
        alike = seen.setdefault(key_of(row.cells), [])
        alike.append(row.cells)
        if len(alike) == 1:
            continue
        differing = [table.columns[i].name for i in others if alike[0][i] != row.cells[i]]
        if len(alike) > most or any(differing):
            point = quote(", ".join(row.typed[i] for i in naming)) if naming else "the point"
            fault = "comes twice in this step" if by_step else "comes again"
            advice = "Check the step and point columns" if by_step else "Add a column 'Step'"
            if any(differing):
                advice = (
                    f"If the column {' or '.join(quote(name) for name in differing[:4] if name)} "
                    "tells the rows apart, list it with any others in `step_columns` or "
                    "`point_columns`"
                )
            raise InputError(f"{point} {fault}. {advice}", where=table.where(row.line, 0))


def _is_result(column: Column, among: int) -> bool:
    scaled = ReadingScale.of_unit(column.unit)
    return among == 1 or bool(scaled or (is_signed(column) and heading(column).quantity))
