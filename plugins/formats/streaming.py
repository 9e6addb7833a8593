"""Streams one channel of a text file. Plain chunks go to polars, and odd ones row by row."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from rivetwise import Block, TextChunk, TextFile
from rivetwise.plugins.formats.channel import ChannelReader
from rivetwise.plugins.formats.cut_line import without_cut_line
from rivetwise.plugins.formats.dialect import split_chunk

BYTES_THAT_REPAY_POLARS = 1 << 19
LEADING_ROWS = 200
CLOSING_ROWS = 20


def text_blocks(reader: ChannelReader, file: TextFile, separator: str) -> Iterator[Block]:
    first_line = reader.source.header.first_line
    chunks = without_cut_line(file, separator, reader)
    parts: Iterable[tuple[TextChunk, bool]]
    if file.path.stat().st_size <= BYTES_THAT_REPAY_POLARS:
        parts = ((chunk, False) for chunk in _without_blank_end(chunks))
    else:
        chunks = _cut_after(chunks, first_line + LEADING_ROWS)
        parts = _middle_marked(_without_blank_end(chunks), first_line)
    for chunk, in_middle in parts:
        if in_middle and reader.may_skim(chunk):
            from rivetwise.plugins.formats.fast_blocks import plain_block

            if block := plain_block(chunk, reader, separator):
                yield block
                continue
        yield from reader.from_lines(split_chunk(chunk, separator, file.path.name), chunk.progress)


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
