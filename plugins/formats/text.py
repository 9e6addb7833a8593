"""Delimited text: CSV and its kin."""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from itertools import islice
from pathlib import Path

from rivetwise import (
    Block,
    Cell,
    DecimalMark,
    InputError,
    NumberRows,
    ReadOptions,
    Source,
    TextFile,
)
from rivetwise.plugins.formats.cells import Line, is_word, trimmed
from rivetwise.plugins.formats.dialect import (
    SPACES,
    declared_separator,
    find_separator,
    split_chunk,
    split_lines,
)
from rivetwise.plugins.formats.grid import HEAD_ROWS, GridSource, filled
from rivetwise.plugins.formats.header import Header, find_header


def open_text(path: Path, options: ReadOptions) -> Source:
    file = TextFile(path)
    head = file.head()[:HEAD_ROWS]
    declared = declared_separator(head)
    separator = declared or find_separator(head, path.name, options.decimal)
    rows = list(islice(filled(rows_of(file, separator)), bool(declared), HEAD_ROWS))
    if not rows:
        raise InputError("the file is empty", where=path.name)
    if separator == SPACES:
        rows = _with_spaced_names(rows, head)
    return TextSource(file, separator, find_header(rows, by_position=separator == SPACES), options)


def _with_spaced_names(rows: list[Line], head: list[str]) -> list[Line]:
    """Keep `Strain gauge 1` whole, in a header whose names stand further apart than its words."""
    width = len(rows[-1][1])
    for index, (line, cells) in enumerate(rows):
        if width < len(cells) and line <= len(head) and is_word(cells[0]):
            names = re.split(r" {2,}|\s*\t\s*", trimmed(head[line - 1]))
            rows[index] = line, names if len(names) == width > 1 else cells
    return rows


def rows_of(file: TextFile, separator: str) -> Iterator[tuple[int, list[str]]]:
    return split_lines(file.lines(), separator, file.path.name)


class TextSource(GridSource):
    def __init__(
        self, file: TextFile, separator: str, header: Header, options: ReadOptions
    ) -> None:
        super().__init__(file.path, header, options)
        self.file = file
        self.separator = separator
        self.decimal = options.decimal or ("." if separator == "," else None)
        if file.code_page:
            self.notes.append(
                f"{file.path.name} doesn't state its encoding, and was read as {file.code_page}."
                " If names look wrong, save it as UTF-8."
            )

    def lines(self) -> Iterator[Line]:
        return rows_of(self.file, self.separator)

    def numbers(
        self, columns: Sequence[int], only: Mapping[int, Callable[[Cell], bool]] | None = None
    ) -> Iterator[NumberRows]:
        if len(self.separator.encode()) != 1:
            yield from super().numbers(columns, only)
            return
        from rivetwise.plugins.formats.fast_rows import plain_rows

        for chunk in self.file.chunks():
            if rows := plain_rows(chunk, self, self.separator, columns, only or {}):
                yield rows
            else:
                lines = self.data_in(split_chunk(chunk, self.separator, self.path.name))
                yield from self.numbers_of(lines, columns, only)

    def blocks(self, column: int) -> Iterator[Block]:
        from rivetwise.plugins.formats.channel import ChannelReader
        from rivetwise.plugins.formats.streaming import text_blocks

        return text_blocks(ChannelReader(self, column), self.file, self.separator)

    def usual_decimal(self, points_only: bool) -> DecimalMark | None:
        if self.separator == ";":
            return None if points_only else ","
        return super().usual_decimal(points_only)

    def fitted(self, row: Line) -> Line:
        line, cells = row
        if self.separator == SPACES and len(cells) < len(self.columns):
            raise InputError(
                f"the row has {len(cells)} of {len(self.columns)} cells, and spaces don't show"
                f" which is missing: '{' '.join(map(str, cells))[:60]}'. Write NaN for a gap.",
                where=self.where(line, 0),
            )
        return super().fitted(row)
