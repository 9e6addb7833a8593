"""Finds what parts the cells of a text file, and splits its lines."""

import csv
import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise

from rivetwise import DecimalMark, InputError
from rivetwise.core.contracts.cells import is_unit
from rivetwise.core.tables.text_file import TextChunk
from rivetwise.plugins.formats.cells import is_gap, is_stamp, is_value, is_word, trimmed

SPACES = " "
ONE_COLUMN = "\x1f"
_DECLARED = re.compile(r'"?sep=(.)"?\s*', re.IGNORECASE)
_WORD = re.compile(r'"([^"]*)"|([\[(][^\])]*[\])]|[^ \t]+(?: [\[(][^\])]*[\])])?)')
_COMMA_NUMBER = re.compile(r"[+-]?(?:\d+|\d{1,3}(?:\.\d{3})+(?=,))(?:,\d+)?(?:[eE][+-]?\d+)?")


def split_lines(
    lines: Iterable[str], separator: str, name: str, first_line: int = 1
) -> Iterator[tuple[int, list[str]]]:
    """Yield the line number and the trimmed cells of each row of the file called `name`."""
    if separator == SPACES:
        yield from enumerate(map(_words, lines), first_line)
        return
    taken: list[str] = []

    def remembered() -> Iterator[str]:
        for line in lines:
            taken.append(line + "\n")
            yield taken[-1]

    try:
        for cells in csv.reader(remembered(), delimiter=separator, skipinitialspace=True):
            if len(taken) > 1:
                # Only a quote that is properly closed may hold a line break.
                list(csv.reader(taken, delimiter=separator, skipinitialspace=True, strict=True))
            yield first_line, [trimmed(cell) for cell in cells]
            first_line += len(taken)
            taken.clear()
    except csv.Error as error:
        raise InputError(
            'a quote (") opens here and is not closed, or a cell is far too long',
            where=f"{name}:{first_line}",
        ) from error


def split_chunk(chunk: TextChunk, separator: str, name: str) -> Iterator[tuple[int, list[str]]]:
    return split_lines(chunk.data.decode().split("\n")[:-1], separator, name, chunk.first_line)


def declared_separator(head: Sequence[str]) -> str | None:
    """Return the separator of a first line such as `sep=;`, which Excel obeys."""
    match = _DECLARED.fullmatch(head[0]) if head else None
    return match[1] if match else None


def find_separator(head: Sequence[str], name: str, decimal: DecimalMark | None) -> str:
    lines = [line for line in head if line.strip(" \t,;\0\x1a") and not line.startswith("```")]
    lines = [re.sub(r'"[^"]*"', _masked, line) for line in lines]
    body = [line for line in lines[len(lines) // 2 :] if not line.startswith("# ")][-60:]
    common = [mark for mark in "\t;|," if 2 * sum(mark in line for line in body) > len(body)]
    if "," in common and _commas_are_in_numbers(lines, name, decimal):
        return ONE_COLUMN
    if common == [","] and 2 * sum(map(_commas_do_both, body)) > len(body) and decimal != ".":
        raise InputError(
            f"in '{body[0][:40]}', commas seem both to part the cells and to mark decimals."
            " Save the file with semicolons or tabs between its cells.",
            where=name,
        )
    values = {mark: _count_values(body, mark) for mark in common}
    for mark in common:
        in_header = any(mark in line and not re.search(r"\d,\d", line) for line in lines[:1])
        padding = mark == "\t" and all(re.search("[,;]\t", line) for line in body)
        if mark != "," and not padding and (in_header or values[mark] >= max(values.values())):
            return SPACES if mark == "\t" and _tabs_only_align(lines, body) else mark
    if "," in common and _commas_follow_stamps(body):
        return ","
    words = [_words(line) for line in body]
    share = sum(is_value(word) or is_gap(word) for row in words for word in row) / max(
        sum(map(len, words)), 1
    )
    if 2 * sum(len(row) > 1 for row in words) > len(body) and share > (0.9 if common else 0.5):
        return SPACES
    return common[-1] if common else ONE_COLUMN


def _masked(quoted: re.Match[str]) -> str:
    return "0.0" if is_value(quoted[0][1:-1]) else "x"


def _words(line: str) -> list[str]:
    line = re.sub(r"^\s*(#+|%)\s+", r"\1", line)
    return [trimmed(quoted or bare) for quoted, bare in _WORD.findall(line)]


def _count_values(lines: Sequence[str], separator: str) -> int:
    """An empty cell counts too, or one gap would tip the choice to the decimal comma."""
    return sum(not is_word(trimmed(cell)) for line in lines for cell in line.split(separator))


def _commas_do_both(line: str) -> bool:
    """As in `0,1, 12,5`."""
    cells = [cell.strip() for cell in line.split(", ")]
    numbers = all(map(_COMMA_NUMBER.fullmatch, cells))
    return len(cells) > 1 and numbers and "," in cells[-1]


def _commas_follow_stamps(body: Sequence[str]) -> bool:
    """In `2024-04-01 12:00,20`, the space parts no cells and the comma marks no decimals."""
    rows = [[trimmed(cell) for cell in line.split(",")] for line in body]
    return all(any(map(is_stamp, row)) and not any(map(is_word, row)) for row in rows)


def _tabs_only_align(lines: Sequence[str], body: Sequence[str]) -> bool:
    """Are there several tabs between cells, as typed to line them up, and no empty cells?"""
    cells = {len([cell for cell in line.split("\t") if cell.strip()]) for line in lines}
    tabs = {line.strip().count("\t") for line in lines}
    return len(cells) == 1 and len(tabs) > 1 and all(len(_words(line)) in cells for line in body)


def _names_one_column(header: str) -> bool:
    """`Stress, MPa` is a name and its unit."""
    _, comma, rest = header.partition(",")
    return not comma or (len(rest.strip()) > 1 and is_unit(rest.strip()))


def _commas_are_in_numbers(lines: Sequence[str], name: str, decimal: DecimalMark | None) -> bool:
    """Is `12,5` one number in a file of one column, rather than two whole ones?"""
    texts = [re.sub("[−–]", "-", text) for line in lines if not is_gap(text := trimmed(line))]
    start = next((i for i, text in enumerate(texts) if _COMMA_NUMBER.fullmatch(text)), len(texts))
    numbers = [text for text in texts[start:] if _COMMA_NUMBER.fullmatch(text)]
    if not numbers or len(numbers) < 0.7 * len(texts[start:]) or decimal == ".":
        return False
    if decimal == "," or (start and _names_one_column(texts[start - 1])):
        return True
    if any(re.search(r",0\d|^-0,", text) for text in numbers):
        return True
    if start or any(text not in numbers and "," in text for text in texts[:200]):
        return False
    if any("," not in text for text in numbers):
        return True
    wholes = [int(text.split(",")[0].replace(".", "")) for text in numbers]
    steps = {after - before for before, after in pairwise(wholes)}
    if len(wholes) > 2 and len(steps) == 1 and min(steps) > 0:
        return False
    raise InputError(
        f"'{numbers[0]}' may be one number with a decimal comma, or two whole numbers."
        " Add a header, or state the decimal mark.",
        where=name,
    )
