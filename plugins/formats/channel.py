"""Turns rows of cells into one channel's samples and their times."""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import islice

import numpy as np

from rivetwise import Array, Block, Cell, Clock, DecimalMark, InputError, TextChunk
from rivetwise.plugins.formats.cells import Line, as_text, is_stamp, is_word, marks_shown
from rivetwise.plugins.formats.columns import seconds_in, time_column
from rivetwise.plugins.formats.grid import HEAD_ROWS, GridSource
from rivetwise.plugins.formats.long_format import ROWS_LOOKED_AT, GaugeLabels, LabelsAt
from rivetwise.plugins.formats.numbers import BadCell, NumberReader
from rivetwise.plugins.formats.timestamps import StampReader

FEWEST_ALONG_A_ROW = 8
MOST_NAMED_WITHOUT_CLOCK = 50


class ChannelReader:
    def __init__(self, source: GridSource, column: int) -> None:
        self.source = source
        self.column = column
        head = [cells for _, cells in islice(source.data_in(source.lines()), ROWS_LOOKED_AT)]
        _refuse_time_along_rows(source, head)
        likely = _likely_mark(source, head)
        self.numbers = NumberReader(source.stated_decimal, likely)
        self.time_numbers = NumberReader(source.stated_decimal, likely)
        self.time_columns = _time_columns(source, column, head)
        """None, one, or a date and a time of day."""
        first = next(filter(None, map(self._time_cell, head)), "")
        self.stamps = StampReader(as_text(first)) if is_stamp(first) else None
        self.step = source.steps.get(column)
        self._samples_read, self._step_began = 0, 0.0
        times = [self._time_cell(cells) for cells in head]
        self._labels = GaugeLabels(source, column, times, lambda i: [cells[i] for cells in head])

    def may_skim(self, chunk: TextChunk) -> bool:
        """May this chunk go the quick way, which knows nothing of a format's own lines?"""
        return True

    def from_lines(self, lines: Iterable[Line], progress: float) -> Iterator[Block]:
        yield self.from_rows(self.source.samples_in(lines), progress)

    def change_step(self, step: float | None) -> None:
        self._step_began += self._samples_read * (self.step or 0.0)
        self.step, self._samples_read = step, 0

    def from_rows(self, rows: Sequence[Line], progress: float) -> Block:
        if self.time_columns:
            # A slower channel ends above the others, and its time column with it.
            at = self.time_columns[0]
            rows = [row for row in rows if row[1][self.column] != "" or row[1][at] != ""]
        cells = [cells[self.column] for _, cells in rows]
        values = self._read(self.numbers.read, cells, rows, self.column)
        times = None
        if self.time_columns:
            cells = [self._time_cell(cells) for _, cells in rows]
            read = (self.stamps or self.time_numbers).read
            times = self._read(read, cells, rows, self.time_columns[-1])

        def labels_at(index: int, places: Sequence[int] | None) -> list[Cell]:
            return [rows[at][1][index] for at in places or range(len(rows))]

        return self.block(values, times, progress, labels_at)

    def block(
        self, values: Array, times: Array | None, progress: float, labels_at: LabelsAt
    ) -> Block:
        """Return the next samples, with their times in seconds if the file says enough."""
        self._labels.check(times, labels_at)
        first, self._samples_read = self._samples_read, self._samples_read + len(values)
        if self.stamps:
            return Block(values, times=times, clock=self.stamps.clock, progress=progress)
        unit = seconds_in(self.source.columns[self.time_columns[0]]) if self.time_columns else None
        start = self.source.started or 0.0
        if unit is None and (unit := self.step):
            times = np.arange(first, self._samples_read, dtype=np.float64)
            start += self._step_began
        if unit is None or times is None:
            return Block(values, times=times, clock="unknown", progress=progress)
        clock: Clock = "seconds" if self.source.started is None else "date"
        times = times * unit + start
        return Block(values, times=times, clock=clock, step=self.step, progress=progress)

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


def _refuse_time_along_rows(source: GridSource, head: Sequence[Sequence[Cell]]) -> None:
    """A table that is wider than it is long, with no clock down its side, lies on its side."""
    columns, width = source.columns, len(source.columns)
    if not head or width < FEWEST_ALONG_A_ROW or width <= len(head):
        return
    clocks = [i for i, column in enumerate(columns) if column.role == "time"]
    # A column with no name may rise evenly by chance, or number the gauges.
    long = clocks[:1] == [0] and len(head) >= max(FEWEST_ALONG_A_ROW, width / 4)
    if long or any(is_word(columns[i].name) or is_stamp(head[0][i]) for i in clocks):
        return
    named = 2 * sum(is_word(column.name) for column in columns) > width
    rows = sum(1 for _ in islice(source.data_in(source.lines()), min(width, HEAD_ROWS)))
    if rows < min(width, HEAD_ROWS) and not (named and width <= MOST_NAMED_WITHOUT_CLOCK):
        raise InputError(
            f"the table has {width:,} columns and only {rows:,} row{'s' * (rows > 1)}, so time"
            " seems to run along its rows. Transpose it, so that each gauge has a column. If time"
            " does run downwards, add a column 'Time [s]'.",
            where=source.path.name,
        )


def _likely_mark(source: GridSource, head: Sequence[Sequence[Cell]]) -> DecimalMark | None:
    texts = [cell for cells in head for cell in cells[:200] if isinstance(cell, str)]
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
