"""Tells a cell of data from a word of a header."""

import re
import unicodedata
from collections.abc import Iterable, Sequence

from rivetwise import DecimalMark
from rivetwise.core.contracts.cells import Cell, cell_kind, numbers_in

Line = tuple[int, Sequence[Cell]]
"""A row's cells, after its line number."""
_BLANKS = " \t\r\n\0\x1a\u00a0\u2009\u200b\u202f\u3000\ufeff"
_DATE = r"\d{1,4}[-/.]\d\d?[-/.]\d{1,4}|\d\d?[- ][a-z]{3,9}[- ]\d{2,4}"
STAMP = re.compile(
    rf"(?=\d)(?P<date>{_DATE})?(?:^|$|(?:, |[ t_-]+)(?=\d))"
    r"(?:(?P<first>\d{1,9}):(?P<second>\d\d)(?::(?P<third>\d\d))?(?:[.,:](?P<part>\d+))?"
    r" ?(?P<noon>[ap]m)? ?(?:z|utc|(?-i:[A-Z]{2,3}T))?"
    r"(?:(?P<sign>[+-])(?P<hours>\d\d):?(?P<minutes>\d\d)?)?)?",
    re.IGNORECASE,
)


def trimmed(text: str) -> str:
    text = text.strip(_BLANKS)
    return text if text.isascii() else unicodedata.normalize("NFC", text)


def as_text(cell: Cell) -> str:
    return cell if isinstance(cell, str) else repr(cell).removesuffix(".0")


def marks_shown(texts: Iterable[str]) -> set[DecimalMark]:
    """Return the decimal marks of those numbers that can be read in only one way."""
    return {mark for text in texts if len(found := numbers_in(text)) == 1 for mark in found}


def is_number(cell: Cell) -> bool:
    return not isinstance(cell, str) or bool(numbers_in(cell))


def is_gap(cell: Cell) -> bool:
    return cell_kind(cell) == "gap"


def is_stamp(cell: Cell) -> bool:
    """Is it a date, a time of day, or both?"""
    return isinstance(cell, str) and bool(STAMP.fullmatch(cell))


def is_value(cell: Cell) -> bool:
    return cell_kind(cell) in ("number", "quantity") or is_stamp(cell)


def is_word(cell: Cell) -> bool:
    return cell_kind(cell) == "text" and not is_stamp(cell)
