"""Reads some columns of a table as numbers, a few megabytes at a time."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import islice

import numpy as np
import polars as pl
from numpy.typing import NDArray

from rivetwise import Array, DecimalMark, InputError, Source, quote
from rivetwise.core.contracts.tables import Cell, Line
from rivetwise.core.tables.cells import as_text, is_gap, marks_shown, readings
from rivetwise.plugins.formats.encoding import Chunk
from rivetwise.plugins.formats.text import TextSource
from rivetwise.plugins.traffic.wim.layout import Layout

CELLS_AT_ONCE = 500_000
Integers = NDArray[np.int64]


@dataclass(frozen=True, eq=False)
class Rows:
    lines: Integers
    numbers: dict[int, Array]
    """By column. An empty cell is NaN, and one that is no number is infinite."""


class Reader:
    """Yields the rows that `only` keeps. Polars reads plain text, and Python whatever is not."""

    def __init__(self, source: Source, layout: Layout, decimal: DecimalMark | None) -> None:
        self._source = source
        self._numeric = layout.numeric
        self._only = {index: set(map(_label, kept)) for index, kept in layout.only.items()}
        self._decimal = decimal or source.decimal

    def __iter__(self) -> Iterator[Rows]:
        source = self._source
        if not isinstance(source, TextSource) or len(source.separator.encode()) != 1:
            yield from self._cell_by_cell(source.rows())
            return
        for chunk in source.file.chunks():
            if rows := self._plain(source, chunk):
                yield rows
            else:
                yield from self._cell_by_cell(source.data_in(source.lines_in(chunk)))

    def _plain(self, source: TextSource, chunk: Chunk) -> Rows | None:
        """Return None unless each line is one row, whose numbers can be read in only one way."""
        above = max(source.header.first_line - chunk.first_line, 0)
        data = chunk.data.split(b"\n", above)[-1]
        separators = (len(source.columns) - 1) * (chunk.lines - above)
        if not data or data.count(source.separator.encode()) != separators:
            return None
        number = pl.Float64 if self._decimal else pl.Int64
        schema = {
            str(index): number if index in self._numeric else pl.String
            for index in range(len(source.columns))
        }
        try:
            frame = pl.read_csv(
                data,
                has_header=False,
                separator=source.separator,
                schema=schema,
                decimal_comma=self._decimal == ",",
            )
        except pl.exceptions.PolarsError:
            return None
        if frame.height != chunk.lines - above or self._points_among_commas(source, data):
            return None
        return self._from_frame(frame, chunk.first_line + above)

    def _points_among_commas(self, source: TextSource, data: bytes) -> bool:
        """Polars would read 1.520 as one and a half, where its point marks the thousands."""
        if self._decimal != "," or b"." not in data:
            return False
        texts = pl.read_csv(data, has_header=False, separator=source.separator, infer_schema=False)
        return any(texts[:, i].str.contains(".", literal=True).any() for i in self._numeric)

    def _from_frame(self, frame: pl.DataFrame, first_line: int) -> Rows | None:
        numbers = {i: frame[:, i].cast(pl.Float64).to_numpy() for i in self._numeric}
        if np.isnan(list(numbers.values())).all(axis=0).any():
            return None
        keep = np.ones(frame.height, dtype=bool)
        for index, kept in self._only.items():
            texts = frame[:, index].cast(pl.String).fill_null("")
            keep &= texts.is_in([x for x in texts.unique() if _label(x) in kept]).to_numpy()
        lines = first_line + np.flatnonzero(keep)
        return Rows(lines, {index: column[keep] for index, column in numbers.items()})

    def _cell_by_cell(self, lines: Iterable[Line]) -> Iterator[Rows]:
        kept = (
            (line, cells)
            for line, cells in lines
            if all(_label(cells[index]) in labels for index, labels in self._only.items())
        )
        while rows := list(islice(kept, CELLS_AT_ONCE // len(self._source.columns))):
            distinct = {cells[index] for _, cells in rows for index in self._numeric}
            numbers = self._numbers(distinct)
            yield Rows(
                np.array([line for line, _ in rows]),
                {i: np.array([numbers[cells[i]] for _, cells in rows]) for i in self._numeric},
            )

    def _numbers(self, cells: set[Cell]) -> dict[Cell, float]:
        marks = marks_shown(cell for cell in cells if isinstance(cell, str))
        if self._decimal is None and len(marks) == 1:
            self._decimal = marks.pop()
        return {cell: self._number(cell) for cell in cells}

    def _number(self, cell: Cell) -> float:
        if not isinstance(cell, str):
            return cell
        if is_gap(cell):
            return np.nan
        found = readings(cell)
        meanings: Sequence[str] = sorted(set(found.values()))
        if len(meanings) < 2:
            return float(meanings[0]) if meanings else np.inf
        if self._decimal is None:
            raise InputError(
                f"the mark in {quote(cell)} may be for thousands or for decimals; add "
                "decimal: '.' or decimal: ','",
                field="decimal",
            )
        return float(found[self._decimal])


def _label(cell: Cell) -> str:
    """Lane `01`, `1` and `1.0` are the same, as are `North` and `north`."""
    text = as_text(cell).strip().casefold()
    try:
        return as_text(float(text.replace(",", ".")))
    except ValueError:
        return text
