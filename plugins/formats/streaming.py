"""Streams one channel of a text file. Plain chunks go to polars, and odd ones row by row."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from rivetwise import Block
from rivetwise.core.tables.text_file import TextChunk, TextFile
from rivetwise.plugins.formats.channel import ChannelReader
from rivetwise.plugins.formats.dialect import split_chunk
from rivetwise.plugins.formats.grid import GridSource

BYTES_THAT_REPAY_POLARS = 1 << 19
LEADING_ROWS = 200
CLOSING_ROWS = 20


def text_blocks(source: GridSource, file: TextFile, separator: str, column: int) -> Iterator[Block]:
    reader = ChannelReader(source, column)
    parts: Iterable[tuple[TextChunk, bool]]
    if source.path.stat().st_size <= BYTES_THAT_REPAY_POLARS:
        parts = ((chunk, False) for chunk in _without_blank_end(file.chunks()))
    else:
        chunks = _cut_after(file.chunks(), source.header.first_line + LEADING_ROWS)
        parts = _middle_marked(_without_blank_end(chunks), source.header.first_line)
    for chunk, in_middle in parts:
        block = None
        if in_middle:
            from rivetwise.plugins.formats.fast_blocks import plain_block

            block = plain_block(chunk, reader, separator)
        if block is None:
            rows = source.samples_in(split_chunk(chunk, separator, file.path.name))
            block = reader.from_rows(rows, chunk.progress)
        yield block


def _cut_after(chunks: Iterable[TextChunk], line: int) -> Iterator[TextChunk]:
    """Part the header and the first rows, which settle the decimal mark, from all the rest."""
    for chunk in chunks:
        if 0 < (count := line - chunk.first_line) < chunk.lines:
            rest = chunk.data.split(b"\n", count)[-1]
            yield replace(chunk, data=chunk.data[: -len(rest)], lines=count)
            chunk = TextChunk(rest, line, chunk.lines - count, chunk.progress)
        yield chunk


def _middle_marked(
    chunks: Iterable[TextChunk], first_line: int
) -> Iterator[tuple[TextChunk, bool]]:
    """Mark the chunks between the header and the last rows, where totals and the like may stand."""
    for chunk in chunks:
        below_header = chunk.first_line > first_line
        if chunk.progress == 1 and (count := chunk.lines - CLOSING_ROWS) > 0:
            body = chunk.data.rsplit(b"\n", CLOSING_ROWS + 1)[0] + b"\n"
            yield replace(chunk, data=body, lines=count), below_header
            chunk = TextChunk(chunk.data[len(body) :], chunk.first_line + count, CLOSING_ROWS, 1.0)
        yield chunk, below_header and chunk.progress < 1


def _without_blank_end(chunks: Iterable[TextChunk]) -> Iterator[TextChunk]:
    """Hold blank lines back until data follows, since at a file's end they are no gaps."""
    held = 0
    for chunk in chunks:
        data, blank = chunk.data, 0
        if data[-2:-1] in b' \t\n\0\x1a"':
            filled = len(data.rstrip(b' \t\n\0\x1a"'))
            end = data.index(b"\n", filled) + 1 if filled else 0
            data, blank = data[:end], data.count(b"\n", end)
        if data:
            lines = chunk.lines + held - blank
            yield TextChunk(b"\n" * held + data, chunk.first_line - held, lines, chunk.progress)
            held = 0
        held += blank
