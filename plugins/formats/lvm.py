"""LabVIEW's measurement text (LVM), whose segments each state their own step and unit."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import islice
from pathlib import Path

from rivetwise import Block, Cell, Column, InputError, ReadOptions, Source, TextChunk, TextFile
from rivetwise.plugins.formats.cells import Line, as_text, is_number
from rivetwise.plugins.formats.channel import ChannelReader
from rivetwise.plugins.formats.columns import time_column
from rivetwise.plugins.formats.grid import HEAD_ROWS, GridSource, filled
from rivetwise.plugins.formats.header import Header
from rivetwise.plugins.formats.loggers import cells_of, columns_of, header_number, separator_after
from rivetwise.plugins.formats.segments import refuse_other_unit
from rivetwise.plugins.formats.streaming import text_blocks
from rivetwise.plugins.formats.text import TextSource, rows_of
from rivetwise.plugins.formats.timestamps import moment_of

Tags = dict[str, list[str]]
"""The lines of a header, by their first cell."""
_TAG = re.compile(
    r"\*\*\*.*|Channels|Samples|Date|Time|Notes|X0|Delta_X|[XY]_(?:Unit_Label|Dimension)"
    r"|Test_\w+|UUT_\S+|Packet_Notes"
)


def open_lvm(path: Path, options: ReadOptions) -> Source:
    """A file header, then segments that may each repeat the channels' header."""
    file = TextFile(path)
    separator = separator_after("LabVIEW Measurement", file)
    lines = islice(filled(_SpecialBlocks().left_out(rows_of(file, separator))), HEAD_ROWS // 5)
    rows = [(line, [as_text(cell) for cell in cells]) for line, cells in lines]
    names_at = next((i for i, (_, cells) in enumerate(rows) if cells[0] == "X_Value"), None)
    if names_at is None:
        raise InputError("the line of channel names, X_Value, is missing", where=path.name)
    tags = {cells[0]: cells for _, cells in rows[:names_at]}
    line, names = rows[names_at]
    data = rows[names_at + 1 :]
    columns = columns_of(names, ["", *tags.get("Y_Unit_Label", [])[1:]], data)
    columns = tuple(_column(one, cells_of(data, i), _timed(tags)) for i, one in enumerate(columns))
    header = _LvmHeader(columns, line + 1, frozenset({tuple(names)}))
    source = _LvmSource(file, separator, header, options)
    if not source.decimal and _tag(tags, "Decimal_Separator", 1) == ",":
        source.decimal = ","
    if _timed(tags):
        source.steps = {i: step for i in range(len(columns)) if (step := _step(tags, i))}
        if 1 in source.steps.values() and time_column(columns, -1) is None:
            source.notes.append(
                f"{path.name} gives a step of 1 s, which LabVIEW also writes where it knows none."
            )
        source.started = moment_of(f"{_tag(tags, 'Date', 1)} {_tag(tags, 'Time', 1)}".strip())
    return source


class _SpecialBlocks:
    """A special block holds a program's own notes, in any layout."""

    def __init__(self) -> None:
        self.within = False

    def left_out(self, lines: Iterable[Line]) -> Iterator[Line]:
        for row in lines:
            first = row[1][0] if row[1] else ""
            if first in ("***Start_Special***", "***End_Special***"):
                self.within = first == "***Start_Special***"
            elif not self.within:
                yield row


@dataclass(frozen=True)
class _LvmHeader(Header):
    def is_aside(self, cells: Sequence[Cell]) -> bool:
        first = as_text(cells[0])
        if first == "X_Value" and tuple(cells) not in self.above:
            raise InputError("a later segment of the LVM file has other channels. Split the file.")
        return first == "X_Value" or bool(_TAG.fullmatch(first))


class _LvmSource(TextSource):
    def lines(self) -> Iterator[Line]:
        return _SpecialBlocks().left_out(super().lines())

    def blocks(self, column: int) -> Iterator[Block]:
        return text_blocks(_SegmentReader(self, column), self.file, self.separator)


class _SegmentReader(ChannelReader):
    def __init__(self, source: GridSource, column: int) -> None:
        super().__init__(source, column)
        self._special = _SpecialBlocks()
        self._tags: Tags = {}
        self._unit = ""

    def may_skim(self, chunk: TextChunk) -> bool:
        return not self._special.within and b"_" not in chunk.data

    def from_lines(self, lines: Iterable[Line], progress: float) -> Iterator[Block]:
        rows: list[Line] = []
        for line, cells in self._special.left_out(lines):
            first = as_text(cells[0]) if cells else ""
            if first in ("Samples", "Delta_X", "X_Dimension", "Y_Unit_Label"):
                self._tags[first] = [as_text(cell) for cell in cells]
            elif first == "X_Value":
                self._check_unit(line)
                if (step := _step(self._tags, self.column)) != self.step:
                    yield self._block_of(rows, progress)
                    rows = []
                    self.change_step(step)
            if first.startswith("X_V") or not self._is_padding(cells):
                rows.append((line, cells))
        yield self._block_of(rows, progress)

    def _block_of(self, rows: list[Line], progress: float) -> Block:
        return self.from_rows(self.source.samples_in(rows), progress)

    def _is_padding(self, cells: Sequence[Cell]) -> bool:
        """A channel with fewer samples than the others ends above them, in each segment."""
        if self.column < len(cells) and cells[self.column] != "":
            return False
        return len(set(self._tags.get("Samples", [])[1:]) - {""}) > 1

    def _check_unit(self, line: int) -> None:
        unit = _tag(self._tags, "Y_Unit_Label", self.column)
        if line < self.source.header.first_line:
            self._unit = unit
        name = self.source.columns[self.column].name
        refuse_other_unit(name, self._unit, unit, self.source.where(line, self.column))


def _tag(tags: Tags, name: str, column: int) -> str:
    return "".join(tags.get(name, [])[column : column + 1])


def _timed(tags: Tags) -> bool:
    return "Time" in tags.get("X_Dimension", ["Time"])


def _step(tags: Tags, column: int) -> float | None:
    step = header_number(_tag(tags, "Delta_X", column)) if _timed(tags) else None
    # For readings that are written one by one, LabVIEW knows no step, and writes 1.
    return None if step == 1 and _tag(tags, "Samples", 1) == "1" else step or None


def _column(column: Column, cells: Sequence[Cell], timed: bool) -> Column:
    if column.name == "X_Value" and timed and any(map(is_number, cells)):
        return replace(column, unit="s", role="time")
    return replace(column, role="text") if column.name in ("X_Value", "Comment") else column
