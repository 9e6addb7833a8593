"""A spectrum's table: a list of ranges or of classes, or a rainflow matrix."""

import math
import re
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from itertools import pairwise
from pathlib import Path
from typing import Annotated, Any, Literal, NamedTuple

from pydantic import AliasChoices, Field, PlainValidator

from rivetwise import (
    Column,
    Context,
    Declaration,
    InputError,
    Measure,
    Problems,
    ReadOptions,
    Table,
    cell_kind,
    numbers_in,
    quote,
    split_quantity,
    unit_factor,
    where_is,
)
from rivetwise.plugins.basics.classes import Edges, StressReader, is_class, is_open

Axes = Literal["range-mean", "mean-range", "from-to"]

_AXES: dict[tuple[str, ...], Axes] = {
    ("range", "mean"): "range-mean",
    ("mean", "range"): "mean-range",
    ("from", "to"): "from-to",
    ("to", "from"): "from-to",
}
_RANGES = ("range", "ranges", "stress_range", "strain_range", "δσ", "δε")
_CLASSES = ("class", "bin", "range_class", "range_bin", "stress_range_class")
_COUNTS = ("cycles", "count", "counts", "n", "number_of_cycles", "no_of_cycles", "cycle_count")
_TURNING_POINTS = "If they are the turning points of cycles, add 'matrix: from-to'."
_AMPLITUDES = "the table is of amplitudes; give ranges, which are twice as large"
_NO_MATRIX = "no matrix is found; head its columns with one row of classes, after a corner cell"
PER_MISSING = "missing; add the time in which these cycles occur, as in 'per: 1 year'"
_NOTHING = ("", "-", "–", "—")

# The cell is kept as text, with its header's unit and its place.
_StressCell = Annotated[Any, Measure("MPa"), PlainValidator(lambda cell: cell)]
_CountCell = Annotated[Any, Measure(""), PlainValidator(lambda cell: cell)]


def _edge_names(*words: str) -> AliasChoices:
    forms = ("{}", "range_{}", "{}_range", "stress_range_{}", "{}_edge", "{}_bound", "{}_limit")
    return AliasChoices(*(form.format(word) for word in words for form in forms))


_FROM = _edge_names("from", "lower")


class _Row(Declaration):
    cycles: _CountCell = Field(validation_alias=AliasChoices(*_COUNTS))
    mean: _StressCell = Field(
        None, validation_alias=AliasChoices("mean", "means", "mean_stress", "mean_strain")
    )
    remarks: str = Field("", validation_alias=AliasChoices("remarks", "comments", "notes"))
    """For people, and not read."""


class _RangeRow(_Row):
    range: _StressCell = Field(validation_alias=AliasChoices(*_RANGES))


class _ClassRow(_Row):
    range: _StressCell = Field(validation_alias=AliasChoices("range", *_CLASSES))


class _EdgesRow(_Row):
    start: _StressCell = Field(alias="from", validation_alias=_FROM)
    to: _StressCell = Field(validation_alias=_edge_names("to", "upper"))


class Bin(NamedTuple):
    range: Edges
    mean: Edges | None
    cycles: float
    per: float | None = None
    """The time [years] for which the table itself says that it counts."""


def read_bins(
    file: Path, sheet: str | None, axes: Axes | None, reader: StressReader, context: Context
) -> tuple[list[Bin], Axes | None]:
    """Return the table's cycles, and its axes if it is a matrix."""
    columns = context.source(file, ReadOptions(sheet=sheet)).columns
    keys = {column.key.replace("_", "") for column in columns}

    def has(names: Iterable[object]) -> bool:
        return any(str(name).replace("_", "") in keys for name in names)

    if not has(_COUNTS) and sum(_is_label(column.name) for column in columns[1:]) > 1:
        return _matrix(context.table(file, sheet), axes, reader)
    if keys == {""} and _is_headed_by_first_row(table := context.table(file, sheet)):
        return _matrix(table, axes, reader)
    if axes not in (None, "from-to"):
        raise InputError(_NO_MATRIX, field="matrix")
    if not has(_RANGES) and any("ampl" in key for key in keys):
        raise InputError(_AMPLITUDES, field="file")
    if reader.modulus is None and has(("strain_range", "δε", "mean_strain")):
        text = "the table is of strain, so add the modulus, as in 'modulus: 210 GPa'"
        raise InputError(text, field="modulus")
    row: type[_RangeRow | _ClassRow | _EdgesRow] = _RangeRow
    if axes or (has(_FROM.choices) and not has(_RANGES)):
        row = _EdgesRow
    elif has(_CLASSES) and not has(_RANGES):
        row = _ClassRow
    return _listed(context.rows(file, row, sheet), axes == "from-to", reader), axes


@contextmanager
def _at(problems: Problems, where: str, field: str = "") -> Iterator[None]:
    try:
        yield
    except ValueError as error:
        problems.add(str(error), where, field=field)


def _listed(rows: Sequence[_Row], turning: bool, reader: StressReader) -> list[Bin]:
    bins, problems = [], Problems()
    for row in rows:
        with _at(problems, where_is(row.cycles)):
            cycles, per = _count(row.cycles)
            if turning and isinstance(row, _EdgesRow):
                ends = reader.edges(row.start), reader.edges(row.to)
                bins.append(Bin(*_between(*ends), cycles, per))
            elif cycles or not is_open(getattr(row, "range", "")):
                mean = None if row.mean is None else reader.edges(row.mean)
                bins.append(Bin(_range(row, reader), mean, cycles, per))
    problems.raise_any()
    if not turning:
        _refuse_overlaps(bins, from_to=any(isinstance(row, _EdgesRow) for row in rows))
    return bins


def _range(row: _Row, reader: StressReader) -> Edges:
    if isinstance(row, _EdgesRow):
        start, end = reader.edges(row.start), reader.edges(row.to)
        if start.low < 0 or start.high >= end.low or start.low < start.high:
            raise ValueError(f"From and To are no class of ranges here. {_TURNING_POINTS}")
        return Edges(start.low, end.high)
    assert isinstance(row, _RangeRow | _ClassRow)
    if isinstance(row, _ClassRow) and cell_kind(row.range) == "number":
        raise ValueError(f"{quote(row.range)} may be only a class's number; add the column Range")
    return _not_negative(reader.edges(row.range))


def _not_negative(edges: Edges) -> Edges:
    if edges.low < 0:
        raise ValueError(f"a range can't be negative, but this is {edges.low:g} MPa")
    return edges


def _refuse_overlaps(bins: Sequence[Bin], *, from_to: bool) -> None:
    classes = sorted({one.range for one in bins if one.range.low < one.range.high})
    if any(one.high > other.low + 1e-9 * one.high for one, other in pairwise(classes)):
        advice = _TURNING_POINTS if from_to else "Give the cycles of each class alone."
        raise InputError(f"the table's classes overlap. {advice}", field="file")
    keys = [(one.range, one.mean) for one in bins if one.range.low < one.range.high]
    if len(set(keys)) < len(keys):
        text = "a class is given twice. Give each gauge or period a table of its own, or add them."
        raise InputError(text, field="file")


def _between(start: Edges, end: Edges) -> tuple[Edges, Edges]:
    """Return the range and the mean of the cycles between two classes of turning points."""
    middle = abs(end.at("middle") - start.at("middle"))
    largest = max(end.high - start.low, start.high - end.low)
    mean = (start.at("middle") + end.at("middle")) / 2
    return Edges(2 * middle - largest, largest), Edges(mean, mean)


def _count(cell: str) -> tuple[float, float | None]:
    number, unit = split_quantity(cell)
    if unit.endswith("%"):
        raise ValueError("a share of the cycles doesn't say how many there are; give their number")
    if number < 0:
        raise ValueError(f"the cycles can't be negative, but are {quote(cell)}")
    if re.search(r"/|per\b", unit):
        return number, 1 / unit_factor(unit, "1/year")
    return number * unit_factor(unit, ""), None


def _is_label(text: str) -> bool:
    return cell_kind(text) in ("number", "quantity") or is_class(text) or is_open(text)


def _is_headed_by_first_row(table: Table) -> bool:
    """A header of numbers looks like data, but for its corner."""
    corner, *labels = table.rows[0].cells
    return len(labels) > 1 and not _is_label(corner) and all(map(_is_label, labels))


def _matrix(table: Table, stated: Axes | None, reader: StressReader) -> tuple[list[Bin], Axes]:
    rows, problems = list(table.rows), Problems()
    corner, *heads = table.columns
    if not any(column.name for column in table.columns):
        corner, *heads = (Column(text, title=text) for text in rows.pop(0).cells)
    title = corner.title or corner.name
    if _is_label(corner.name):
        raise InputError(_NO_MATRIX, field="matrix")
    axes = _axes(title, stated)
    units = {*re.findall(r"[\[(]([^\[\]()]+)[\])]", title), corner.unit} - {""}
    if len(units) > 1:
        raise InputError(f"{quote(title)} has several units; give both axes one", field="file")
    unit, bins = "".join(units), []
    for row in rows:
        for index, head in enumerate(heads, 1):
            if row.cells[index] in _NOTHING or head.key in ("total", "sum"):
                continue
            with _at(problems, table.where(row.line, index)):
                cycles, per = _count(row.cells[index])
                if cycles:
                    down = reader.edges(row.cells[0], unit)
                    across = reader.edges(_spelt(head.name), head.unit or unit)
                    bins.append(Bin(*_on_axes(down, across, axes), cycles, per))
    problems.raise_any()
    if not bins:
        raise InputError("the matrix holds no cycles", field="file")
    return bins, axes


def _spelt(label: str) -> str:
    """A header's decimal comma is still as it was typed."""
    meanings = set(numbers_in(label).values())
    return meanings.pop() if len(meanings) == 1 else label


def _axes(corner: str, stated: Axes | None) -> Axes:
    if "amplitude" in corner.lower():
        raise InputError(_AMPLITUDES, field="file")
    own = _AXES.get(tuple(re.findall(r"(?<![a-z])(range|mean|from|to)s?(?![a-z])", corner.lower())))
    if axes := stated or own:
        return axes
    raise InputError(
        "say what the matrix's rows and then its columns are, as in 'matrix: range-mean', "
        "'matrix: mean-range' or 'matrix: from-to'",
        field="matrix",
    )


def _on_axes(down: Edges, across: Edges, axes: Axes) -> tuple[Edges, Edges]:
    if axes == "from-to":
        return _between(down, across)
    ranges, means = (down, across) if axes == "range-mean" else (across, down)
    return _not_negative(ranges), means


def counted_time(bins: Sequence[Bin], stated: float | None) -> float:
    """Return the time [years] in which the cycles occur, from `per` or from the table."""
    times = {one.per for one in bins if one.cycles or one.per} or {None}
    if len(times) > 1:
        raise InputError("the rows count their cycles over unlike times; use one", field="file")
    if (own := times.pop()) is None:
        if stated is None:
            raise InputError(PER_MISSING, field="per")
        return stated
    if stated is not None and not math.isclose(own, stated):
        text = "the table gives its cycles for another time; leave this out, to take the table's"
        raise InputError(text, field="per")
    return own
