"""What the binary formats share: columns that are read a slice at a time."""

import math
from abc import abstractmethod
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial
from itertools import islice
from typing import Any

import numpy as np
from numpy.typing import NDArray

from rivetwise import Array, Block, Cell, Clock, Column, InputError, Source
from rivetwise.plugins.formats.cells import Line
from rivetwise.plugins.formats.columns import ROWS_SAMPLED, column_from, seconds_in, time_column
from rivetwise.plugins.formats.long_format import ROWS_LOOKED_AT, GaugeLabels
from rivetwise.plugins.formats.numbers import BadCell, NumberReader
from rivetwise.plugins.formats.timestamps import StampReader

SLICE = 1 << 19
Slice = NDArray[Any]


def column_of(title: str, unit: str, first: Slice) -> Column:
    if first.dtype.kind == "m":
        return Column(title, "s", title=title, role="time")
    return column_from(title, unit, _cells(first[:ROWS_SAMPLED]))


class ArraySource(Source):
    @abstractmethod
    def length(self, column: int) -> int: ...

    @abstractmethod
    def slices(self, column: int) -> Iterator[Slice]:
        """Yield a column in slices of `SLICE` entries; the last may be shorter."""

    def rows(self) -> Iterator[Line]:
        columns = [
            (cell for part in self.slices(index) for cell in _cells(part))
            for index in range(len(self.columns))
        ]
        for line in range(1, max(map(self.length, range(len(columns)))) + 1):
            yield line, [next(cells, "") for cells in columns]

    def blocks(self, column: int) -> Iterator[Block]:
        at = self.clock_of(column)
        labels = GaugeLabels(
            self,
            column,
            [] if at is None else self._head(at),
            lambda other: self._head(other) if self.may_time(other, column) else [],
        )
        times, numbers, done = self.times(column), NumberReader(None, "."), 0
        for count, part in enumerate(self.slices(column)):
            values = self._numbers(part, numbers, done, column)
            done += len(part)
            when, clock = next(times, None) or (None, "unknown")
            labels.check(when, partial(self._labels_at, count))
            yield Block(values, times=when, clock=clock, progress=done / self.length(column))

    def slice_at(self, column: int, count: int) -> Slice:
        """Return one of a column's slices. A format that can seek overrides this."""
        return next(islice(self.slices(column), count, None))

    def _labels_at(self, count: int, column: int, places: Sequence[int] | None) -> list[Cell]:
        part = self.slice_at(column, count)
        if places:
            return _cells(part[list(places)])
        return _cells(part[np.append(True, part[1:] != part[:-1])])

    def may_time(self, clock: int, channel: int) -> bool:
        return self.length(clock) == self.length(channel)

    def clock_of(self, channel: int) -> int | None:
        columns = [
            column if self.may_time(index, channel) else replace(column, role="text")
            for index, column in enumerate(self.columns)
        ]
        times = [index for index, column in enumerate(columns) if column.role == "time"]
        stamped = [index for index in times if ":" in str(self._head(index)[:1])]
        return time_column(columns, channel, stamped)

    def _head(self, column: int) -> list[Cell]:
        return _cells(next(self.slices(column), np.empty(0))[:ROWS_LOOKED_AT])

    def times(self, column: int) -> Iterator[tuple[Array, Clock]]:
        """Yield the times of each of a channel's slices, if the file has them."""
        if (at := self.clock_of(column)) is None:
            return
        unit, stamps = seconds_in(self.columns[at]), None
        for index, part in enumerate(self.slices(at)):
            if part.dtype.kind in "mM":
                origin = np.datetime64(0, "s") if part.dtype.kind == "M" else np.timedelta64(0, "s")
                seconds = (part - origin) / np.timedelta64(1, "s")
                yield seconds, "date" if part.dtype.kind == "M" else "seconds"
            elif part.dtype.kind in "fiu":
                yield part.astype(np.float64) * (unit or 1), "seconds" if unit else "unknown"
            else:
                stamps = stamps or StampReader(str(part[0]))
                yield self._numbers(part, stamps, index * SLICE, at), stamps.clock

    def where(self, line: int, column: int) -> str:
        return f"{self.path.name}: row {line}, column {column + 1}"

    def _numbers(
        self, part: Slice, reader: NumberReader | StampReader, done: int, column: int
    ) -> Array:
        if part.dtype.kind in "fiu":
            return part.astype(np.float64, copy=False)
        cells = _cells(part)
        try:
            return reader.read(cells)
        except BadCell as error:
            line = done + cells.index(error.cell) + 1
            raise InputError(str(error), where=self.where(line, column)) from None


def _cells(part: Slice) -> list[Cell]:
    if part.dtype.kind in "fiu":
        return [
            number if math.isfinite(number) else "NaN" for number in part.astype(float).tolist()
        ]
    if part.dtype.kind == "m":
        return _cells(part / np.timedelta64(1, "s"))
    return ["" if entry is None else _text(entry).strip() for entry in part]


def _text(entry: object) -> str:
    return entry.decode(errors="replace") if isinstance(entry, bytes) else str(entry)
