"""Turns rows of cells into one channel's samples and their times."""

import re
from collections.abc import Callable, Sequence
from itertools import islice

import numpy as np

from rivetwise import Array, Block, DecimalMark, InputError
from rivetwise.core.contracts.cells import Cell
from rivetwise.core.contracts.tables import Clock
from rivetwise.plugins.formats.cells import Line, as_text, is_stamp, marks_shown
from rivetwise.plugins.formats.columns import seconds_in, time_column
from rivetwise.plugins.formats.grid import GridSource
from rivetwise.plugins.formats.long_format import ROWS_LOOKED_AT, refuse_long_format
from rivetwise.plugins.formats.numbers import BadCell, NumberReader
from rivetwise.plugins.formats.timestamps import StampReader


class ChannelReader:
    def __init__(self, source: GridSource, column: int) -> None:
        self.source = source
        self.column = column
        head = [cells for _, cells in islice(source.data_in(source.lines()), ROWS_LOOKED_AT)]
        likely = _likely_mark(source, head)
        self.numbers = NumberReader(source.stated_decimal, likely)
        self.time_numbers = NumberReader(source.stated_decimal, likely)
        self.time_columns = _time_columns(source, column, head)
        """None, one, or a date and a time of day."""
        first = next(filter(None, map(self._time_cell, head)), "")
        self.stamps = StampReader(as_text(first)) if is_stamp(first) else None
        self._samples_read = 0
        times = [self._time_cell(cells) for cells in head]
        refuse_long_format(source, column, times, lambda index: [cells[index] for cells in head])

    def from_rows(self, rows: Sequence[Line], progress: float) -> Block:
        if self.time_columns:
            # A slower channel ends above the others, and its time column with it.
            at = self.time_columns[0]
            rows = [row for row in rows if row[1][self.column] != "" or row[1][at] != ""]
        cells = [cells[self.column] for _, cells in rows]
        values = self._read(self.numbers.read, cells, rows, self.column)
        if not self.time_columns:
            return self.block(values, None, progress)
        cells = [self._time_cell(cells) for _, cells in rows]
        read = (self.stamps or self.time_numbers).read
        return self.block(values, self._read(read, cells, rows, self.time_columns[-1]), progress)

    def block(self, values: Array, times: Array | None, progress: float) -> Block:
        """Return the next samples, with their times in seconds if the file says enough."""
        first, self._samples_read = self._samples_read, self._samples_read + len(values)
        if self.stamps:
            return Block(values, times=times, clock=self.stamps.clock, progress=progress)
        unit = seconds_in(self.source.columns[self.time_columns[0]]) if self.time_columns else None
        if unit is None and (unit := self.source.steps.get(self.column)):
            times = np.arange(first, self._samples_read, dtype=np.float64)
        if unit is None or times is None:
            return Block(values, times=times, clock="unknown", progress=progress)
        clock: Clock = "seconds" if self.source.started is None else "date"
        return Block(
            values,
            times=times * unit + (self.source.started or 0.0),
            clock=clock,
            progress=progress,
        )

    def _time_cell(self, cells: Sequence[Cell]) -> Cell:
        if len(self.time_columns) == 1:
            return cells[self.time_columns[0]]
        return " ".join(as_text(cells[index]) for index in self.time_columns).strip()

    def _read(
        self,
        read: Callable[[Sequence[Cell]], Array],
        cells: list[Cell],
        rows: Sequence[Line],
        column: int,
    ) -> Array:
        try:
            return read(cells)
        except BadCell as error:
            line = rows[[as_text(cell) for cell in cells].index(as_text(error.cell))][0]
            name = self.source.columns[column].name or f"column {column + 1}"
            raise InputError(f"{name}: {error}", where=self.source.where(line, column)) from None


def _likely_mark(source: GridSource, head: Sequence[Sequence[Cell]]) -> DecimalMark | None:
    texts = [cell for cells in head for cell in cells if isinstance(cell, str)]
    shown = marks_shown(texts)
    if len(shown) == 1:
        return shown.pop()
    points_only = not any("," in text for text in texts)
    return source.decimal or source.usual_decimal(points_only)


def _time_columns(source: GridSource, channel: int, head: Sequence[Sequence[Cell]]) -> list[int]:
    stamps = {
        index: as_text(cell)
        for index, cell in enumerate(head[0] if head else ())
        if is_stamp(cell) and source.columns[index].role == "time"
    }
    clocks = [index for index, text in stamps.items() if ":" in text]
    dates = [index for index in stamps if index not in clocks]
    if not head or (at := time_column(source.columns, channel, clocks)) is None:
        return []
    if at in clocks:
        return [*dates[:1], at] if StampReader(stamps[at]).clock != "date" else [at]
    if at not in dates and (seconds_in(source.columns[at]) or not dates):
        return [at]
    # 10.11.12 may be a time of day, which as a date would cover years.
    return [] if re.fullmatch(r"\d\d?\.\d\d\.\d\d", stamps[dates[0]]) else dates[:1]
