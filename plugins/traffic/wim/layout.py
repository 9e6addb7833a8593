"""Which of a table's columns hold what, and the factors that take them to N and mm."""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import islice

import numpy as np

from rivetwise import (
    Array,
    Cell,
    Column,
    InputError,
    Source,
    cell_kind,
    find_column,
    quote,
    suggest,
)
from rivetwise.plugins.traffic.columns import column_factor
from rivetwise.plugins.traffic.wim.settings import WeighInMotion

ROWS_SAMPLED = 50
Sum = dict[int, float]
"""Some columns by their index, each with its factor, that add up to one quantity."""


@dataclass(frozen=True)
class Layout:
    loads: Sequence[Sum]
    lengths: Sequence[Sum]
    """The spacings or the positions."""
    axle_number: Sequence[Sum]
    """Empty if it is not given, as are the next two."""
    speed: Sequence[Sum]
    gross_weight: Sequence[Sum]
    only: dict[int, Callable[[Cell], bool]]
    """The test of each column by which rows are kept."""

    @property
    def numeric(self) -> list[int]:
        groups = self.loads, self.lengths, self.axle_number, self.speed, self.gross_weight
        return sorted({index for sums in groups for one in sums for index in one})


def added_up(sums: Sequence[Sum], numbers: Mapping[int, Array]) -> Array:
    """Return [row, quantity]. Where an empty cell is added to a filled one, that is NaN."""
    totals = []
    for one in sums:
        parts = np.array([numbers[index] * factor for index, factor in one.items()])
        totals.append(np.where(np.isnan(parts).all(axis=0), 0.0, parts.sum(axis=0)))
    return np.stack(totals, axis=1)


def take_units_from_cells(source: Source) -> None:
    """Give a column the unit that its first cells all have, where its header has none."""
    notes = list(source.notes)
    rows = [cells for _, cells in islice(source.rows(), ROWS_SAMPLED)]
    source.notes = notes
    columns = list(source.columns)
    for index, column in enumerate(columns):
        cells = [row[index] for row in rows if row[index] not in ("", "0", 0)]
        if not column.unit and cells and all(cell_kind(cell) == "quantity" for cell in cells):
            columns[index] = replace(column, unit=re.sub(r"^[-+\d\s.,]+", "", str(cells[0])))
    source.columns = tuple(columns)


def find_layout(settings: WeighInMotion, columns: Sequence[Column]) -> Layout:
    def sums(field: str, unit_field: str, to: str, like: str) -> list[Sum]:
        unit = getattr(settings, unit_field)
        return [
            {i: column_factor(columns[i], unit, to=to, field=unit_field, like=like) for i in group}
            for group in _groups(columns, getattr(settings, field), field)
        ]

    lengths = "positions" if settings.spacings is None else "spacings"
    numbered = _groups(columns, settings.axle_number, "axle_number")
    layout = Layout(
        loads=sums("axles", "load_unit", "N", "kN"),
        lengths=sums(lengths, "length_unit", "mm", "m"),
        axle_number=[dict.fromkeys(group, 1.0) for group in numbered],
        speed=sums("speed", "speed_unit", "mm/s", "km/h"),
        gross_weight=_gross_weight(settings, columns),
        only={
            find_column(columns, name, field=f"only.{name}"): _one_of(kept)
            for name, kept in settings.only.items()
        },
    )
    _check_counts(layout, lengths)
    return layout


def _one_of(kept: str | list[str]) -> Callable[[Cell], bool]:
    labels = set(map(_label, [kept] if isinstance(kept, str) else kept))
    return lambda cell: _label(cell) in labels


def _label(cell: Cell) -> str:
    """Lane `01`, `1` and `1.0` are the same, as are `North` and `north`."""
    text = str(cell).strip().casefold()
    try:
        return repr(float(text.replace(",", ".")))
    except ValueError:
        return text


def _gross_weight(settings: WeighInMotion, columns: Sequence[Column]) -> list[Sum]:
    """Its header's unit holds, since whole weights are often in tonnes beside axles in kg."""
    if settings.gross_weight is None:
        return []
    index = find_column(columns, settings.gross_weight, field="gross_weight")
    unit = None if columns[index].unit else settings.load_unit
    return [{index: column_factor(columns[index], unit, to="N", field="load_unit", like="kN")}]


def _check_counts(layout: Layout, lengths: str) -> None:
    axles = len(layout.loads)
    if layout.axle_number and axles > 1:
        raise InputError("with axle_number, each row is one axle; name one column", field="axles")
    if not layout.axle_number and axles < 2:
        raise InputError(
            "name a column for each axle; or, if each row is one axle, add axle_number",
            field="axles",
        )
    needed = axles - (lengths == "spacings" and not layout.axle_number)
    if len(layout.lengths) != needed:
        raise InputError(
            f"{axles} columns of axles need {needed} of {lengths}, but there are "
            f"{len(layout.lengths)}; list them, as in '[A, B, C]'",
            field=lengths,
        )


def _groups(
    columns: Sequence[Column], given: str | list[str] | None, field: str
) -> list[tuple[int, ...]]:
    """Return the columns of each axle."""
    groups: list[tuple[int, ...]] = []
    for entry in [given] if isinstance(given, str) else given or ():
        whole = any(entry in (column.name, column.title) for column in columns)
        terms = [entry] if whole else entry.split("+")
        found = [_matching(columns, term.strip(), field) for term in terms]
        if len(set(map(len, found))) > 1:
            raise InputError(f"the parts of {quote(entry)} match unlike numbers", field=field)
        groups += zip(*found, strict=True)
    used = [index for group in groups for index in group]
    if len(set(used)) < len(used):
        raise InputError("a column is named twice", field=field)
    return groups


def _matching(columns: Sequence[Column], wanted: str, field: str) -> list[int]:
    """Return a column, or those that a pattern matches, in the order of their numbers."""
    if "*" not in wanted:
        return [find_column(columns, wanted, field=field)]
    before, _, after = map(re.escape, wanted.partition("*"))
    pattern = re.compile(rf"{before}(\d{{1,4}})(?:[-_]\d{{1,4}})?{after}", re.IGNORECASE)
    found = sorted(
        (int(match[1]), index)
        for index, column in enumerate(columns)
        if (match := pattern.fullmatch(column.name) or pattern.fullmatch(column.title))
    )
    if not found:
        names = suggest(wanted, [column.name for column in columns], 40)
        raise InputError(f"no column is {quote(wanted)} with a number for *. {names}", field=field)
    if len(set(np.diff([number for number, _ in found]))) > 1 or len(dict(found)) < len(found):
        raise InputError(f"the numbers of {quote(wanted)} skip or repeat; list them", field=field)
    return [index for _, index in found]
