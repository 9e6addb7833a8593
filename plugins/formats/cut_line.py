"""Leaves out a last line that was cut short, as in a file copied while its logger was writing.

Many programs end a whole file without a line end, so the line must also look cut.
"""

import os
import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path

from rivetwise import TextChunk, TextFile, numbers_in, quote
from rivetwise.plugins.formats.cells import is_stamp, is_value
from rivetwise.plugins.formats.channel import ChannelReader
from rivetwise.plugins.formats.dialect import SPACES, split_lines

ROWS_COMPARED = 20
FEWEST_COMPARED = 5
_HALF_A_NUMBER = re.compile(r"[-+]|[-+]?[\d.,]+[eE][-+]?|N|NA|Na")


def without_cut_line(file: TextFile, separator: str, reader: ChannelReader) -> Iterator[TextChunk]:
    source, name = reader.source, file.path.name
    for chunk in file.chunks():
        if chunk.progress == 1 and not _ends_a_line(file.path):
            number = chunk.first_line + chunk.lines - 1
            count = min(ROWS_COMPARED + 1, chunk.lines, number + 1 - source.header.first_line)
            lines = chunk.data.rsplit(b"\n", count + 1)[-count - 1 : -1] if count > 1 else []
            rows = [next(split_lines([line.decode()], separator, name))[1] for line in lines]
            needed = max((reader.column, *reader.time_columns))
            if rows and _is_cut(rows[-1], rows[:-1], needed, spaced=separator == SPACES):
                last = quote(lines[-1].decode().rstrip("\0")[-40:])
                note = f"The last line of {name}, which ends {last}, is cut short and is left out."
                source.notes.append(note)
                chunk = replace(
                    chunk, data=chunk.data[: -len(lines[-1]) - 1], lines=chunk.lines - 1
                )
        yield chunk


def _ends_a_line(path: Path) -> bool:
    with path.open("rb") as file:
        file.seek(max(file.seek(0, os.SEEK_END) - 4096, 0))
        return file.read().rstrip(b"\0\x1a").endswith((b"\n", b"\r"))


def _is_cut(last: list[str], above: list[list[str]], needed: int, *, spaced: bool) -> bool:
    above = [cells for cells in above if any(map(is_value, cells))]
    at = len(last) - 1
    if not above or not any(last) or (at > needed and not spaced):
        return False
    if len(last) < min(map(len, above)):
        return True
    return at == needed and _is_cut_cell(last[at], [row[at] for row in above if at < len(row)])


def _is_cut_cell(cell: str, above: Sequence[str]) -> bool:
    if _HALF_A_NUMBER.fullmatch(cell):
        return True
    if not cell or len(above) < FEWEST_COMPARED:
        return False
    if all(map(is_stamp, above)):
        return len(cell) < min(map(len, above))
    numbers = [number for text in above if (number := _number(text)) is not None]
    if (own := _number(cell)) is None or len(numbers) < FEWEST_COMPARED:
        return False
    above = [text for text in above if _number(text) is not None]
    tails = {len(_after_mark(text)) for text in above}
    fixed_decimals = len(tails) == 1 and any(text.endswith("0") for text in above)
    # A record that was typed may end with a plain 0.
    typed_zero = cell == "0" and not above[-1].startswith("0")
    if fixed_decimals and len(_after_mark(cell)) < min(tails) and not typed_zero:
        return True
    low, high = min(numbers), max(numbers)
    stands_out = not 2 * low - high <= own <= 2 * high - low
    return stands_out and any(_starts_alike(cell, text) for text in above)


def _starts_alike(cell: str, other: str) -> bool:
    return len(other) > len(cell) and other.startswith(cell[: 1 + cell.startswith(("-", "+"))])


def _after_mark(text: str) -> str:
    return re.sub(r"^[^.,]*", "", text)


def _number(text: str) -> float | None:
    return min(map(float, numbers_in(text).values()), key=abs, default=None)
