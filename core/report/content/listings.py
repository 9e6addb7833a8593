"""A plugin's tables, fitted to the page."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from rivetwise.core.contracts.working import Listing, Value
from rivetwise.core.report.drawing.picture import FULL_WIDTH
from rivetwise.core.report.fonts import width_of
from rivetwise.core.report.printer import NO_BREAK, WORKING_DIGITS, Printer, unit_text

MOST_ROWS_KEPT_TOGETHER = 14
TYPE, PADDING = 2.75, 3.4
"""As in the style sheet [mm]."""
_LONG_WORD = re.compile(r"\S{24}(?=\S)")


class Column(NamedTuple):
    head: str
    numeric: bool
    cells: Sequence[str]


@dataclass(frozen=True)
class Table:
    title: str
    columns: Sequence[str]
    numeric: Sequence[bool]
    rows: Sequence[Sequence[str]]
    short: bool


def tables(listing: Listing, printer: Printer) -> list[Table]:
    """A listing that is too wide goes on in further tables, each with its first column."""
    if not listing.rows:
        return []
    named = zip(listing.columns, zip(*listing.rows, strict=True), strict=True)
    first, *others = (_column(name, cells, printer) for name, cells in named)
    groups = [[first]]
    for column in others:
        if sum(map(_least_width, (*groups[-1], column))) > FULL_WIDTH:
            groups.append([first])
        groups[-1].append(column)
    return [
        Table(
            title=printer.prose(listing.title) + ", continued" * bool(index),
            columns=[column.head for column in group],
            numeric=[column.numeric for column in group],
            rows=list(zip(*(column.cells for column in group), strict=True)),
            short=len(listing.rows) <= MOST_ROWS_KEPT_TOGETHER,
        )
        for index, group in enumerate(groups)
    ]


def _column(name: str, cells: Sequence[Value], printer: Printer) -> Column:
    """A unit that the whole column shares goes into its head."""
    units = {cell.unit for cell in cells if not isinstance(cell.value, bool | str)}
    shared = unit_text(printer.conversion(min(units))[1]) if len(units) == 1 else ""
    printed = [printer.parts(cell, WORKING_DIGITS) for cell in cells]
    texts = [text if shared or not unit else text + NO_BREAK + unit for text, unit in printed]
    name = printer.prose(name)
    head = f"{name}\n[{shared}]" if shared and shared != name.lower() else name
    return Column(_wrappable(head), bool(units), list(map(_wrappable, texts)))


def _wrappable(text: str) -> str:
    return _LONG_WORD.sub(lambda word: word[0] + "\u200b", text)


def _least_width(column: Column) -> float:
    def longest(text: str, bold: bool) -> float:
        return max(width_of(word, TYPE, bold=bold) for word in re.split("[ \n\u200b]", text))

    return PADDING + max(longest(column.head, True), *(longest(c, False) for c in column.cells))
