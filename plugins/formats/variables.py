"""What MATLAB and HDF5 files share: named arrays, in a tree, as columns."""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from rivetwise import Block, Column, InputError, quote
from rivetwise.plugins.formats.arrays import SLICE, ArraySource, Slice, column_of
from rivetwise.plugins.formats.columns import ROWS_SAMPLED, is_counter, seconds_in

MOST_COLUMNS = 20_000
SAVE_PLAIN = "Save plain numbers, with a column for each channel."
NO_PLAIN_ARRAY = f"is a MATLAB table, timetable or other object, and no plain array. {SAVE_PLAIN}"
Index = tuple[int | slice, ...]


@dataclass(frozen=True)
class Variable:
    path: tuple[str, ...]
    shape: tuple[int, ...] = ()
    read: Callable[[Index], Slice] = lambda index: np.empty(0)
    units: Sequence[str] = ()
    """One for all its columns, or one for each."""
    fault: str = ""
    """Why it can't be read. It is still listed, so that no other is taken for the only channel."""

    @property
    def axes(self) -> list[int]:
        return [axis for axis, size in enumerate(self.shape) if size > 1]

    def part(self, along: int, rows: slice, column: int | slice) -> Slice:
        axes = self.axes
        places = (column if axis in axes else 0 for axis in range(len(self.shape)))
        return self.read(tuple(rows if i == along else at for i, at in enumerate(places)))


@dataclass(frozen=True)
class _Place:
    variable: Variable
    along: int = 0
    """The axis of time."""
    column: int = 0


class VariableSource(ArraySource):
    def __init__(self, path: Path, variables: Sequence[Variable]) -> None:
        super().__init__(path, ())
        variables = [one for one in variables if one.fault or (one.axes and 0 not in one.shape)]
        if not variables:
            raise InputError("the file holds no array of samples", where=path.name)
        self._uses = Counter(one.path[-1] for one in variables)
        self._clock_lengths = {
            max(one.shape)
            for one in variables
            if len(one.axes) == 1
            for _, column in self._columns_of(one)
            if column.role == "time" and not is_counter(column)
        }
        pairs = [pair for one in variables for pair in self._columns_of(one)]
        self._places = [place for place, _ in pairs]
        self.columns = tuple(column for _, column in pairs)

    def _columns_of(self, variable: Variable) -> list[tuple[_Place, Column]]:
        *groups, own = variable.path
        prefix = "".join(f"{group}/" for group in groups) if self._uses[own] > 1 else ""
        name = prefix + own
        axes, shape = variable.axes, variable.shape
        if variable.fault:
            return [(_Place(variable), Column(name))]
        timed = [axis for axis in axes if len(axes) > 1 and shape[axis] in self._clock_lengths]
        along = max(timed or axes, key=lambda axis: shape[axis])
        width = next((shape[axis] for axis in axes if axis != along), 1)
        if len(axes) > 2 or width > MOST_COLUMNS or width == shape[along]:
            fault = f"has the shape {shape}, which doesn't show where time runs. {SAVE_PLAIN}"
            return self._columns_of(replace(variable, fault=fault))
        if len(axes) > 1 and not timed:
            self.notes.append(
                f"In {self.path.name}, time is taken to run along the longer side of {quote(name)}:"
                f" {shape[along]:,} readings of {width:,} channels."
            )
        head = variable.part(along, slice(ROWS_SAMPLED), slice(None))
        heads = [head] if width == 1 else head if along == axes[-1] else head.T
        units = list(variable.units) * (width if len(variable.units) == 1 else 1)
        units = units if len(units) == width else [""] * width
        titles = [own] if width == 1 else [f"{own} {i + 1}" for i in range(width)]
        return [
            (_Place(variable, along, i), _within(prefix, column_of(titles[i], units[i], heads[i])))
            for i in range(width)
        ]

    def length(self, column: int) -> int:
        place = self._checked(column)
        return place.variable.shape[place.along]

    def slices(self, column: int) -> Iterator[Slice]:
        return (self.slice_at(column, count) for count in range(-(-self.length(column) // SLICE)))

    def slice_at(self, column: int, count: int) -> Slice:
        place, rows = self._checked(column), slice(count * SLICE, (count + 1) * SLICE)
        return place.variable.part(place.along, rows, place.column)

    def blocks(self, column: int) -> Iterator[Block]:
        self._checked(column)
        return super().blocks(column)

    def may_time(self, clock: int, channel: int) -> bool:
        """A clock times its own group and those within, unless a nearer one does."""
        timer, timed = (self._places[index].variable for index in (clock, channel))
        if timer.fault or timed.fault or not super().may_time(clock, channel):
            return False
        if timed.path[: len(timer.path) - 1] != timer.path[:-1]:
            return False
        return self.columns[clock].role != "time" or not any(
            column.role == "time"
            and len(timer.path) < len(path := place.variable.path)
            and timed.path[: len(path) - 1] == path[:-1]
            for place, column in zip(self._places, self.columns, strict=True)
        )

    def _checked(self, column: int) -> _Place:
        place = self._places[column]
        if fault := place.variable.fault:
            raise InputError(f"{quote(self.columns[column].name)} {fault}", where=self.path.name)
        return place


def _within(prefix: str, column: Column) -> Column:
    """Put its groups before a column's name, and keep the unit of a name such as `time_s`."""
    if not prefix:
        return column
    unit = column.unit or (column.key.rpartition("_")[2] if seconds_in(column) else "")
    return replace(column, name=prefix + column.name, title=prefix + column.title, unit=unit)
