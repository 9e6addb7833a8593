"""A plugin's tables, fitted to the page."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from rivetwise.core.contracts.working import Listing, Value
from rivetwise.core.report.drawing.picture import FULL_WIDTH
from rivetwise.core.report.fonts import width_of
from rivetwise.core.report.printer import NO_BREAK, WORKING_DIGITS, Printer, unit_text

MOST_ROWS_KEPT_TOGETHER, ROWS_TO_A_KIND = 14, 10
TYPE, PADDING, SMALL_TYPE, SMALL_PADDING = 2.75, 3.4, 2.37, 2.3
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
    fold: int = 0
    """The number of its own columns, if its rows go on beside themselves."""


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


def compacted(table: Table) -> list[Table]:
    """The last columns of a long table, if they say few things, become a table of kinds."""
    most = min(len(table.rows) // ROWS_TO_A_KIND, MOST_ROWS_KEPT_TOGETHER)
    for start in range(1, len(table.columns) - 1) if most > 3 else ():
        kinds = dict.fromkeys(tuple(row[start:]) for row in table.rows)
        if len(kinds) <= most and not any(table.numeric[start:]):
            numbers = {kind: str(number) for number, kind in enumerate(kinds, 1)}
            rows = [[*row[:start], numbers[tuple(row[start:])]] for row in table.rows]
            columns, numeric = [*table.columns[:start], "Kind"], [*table.numeric[:start], False]
            heads = ["Kind", *table.columns[start:]]
            key = [[number, *kind] for kind, number in numbers.items()]
            return [
                Table(f"{table.title}: their kinds", heads, [False] * len(heads), key, short=True),
                folded(Table(table.title, columns, numeric, rows, table.short)),
            ]
    return [folded(table)]


def folded(table: Table) -> Table:
    """A long, narrow table goes on beside itself. It is set in smaller type, without wrapping."""
    widths = (
        max(*(width_of(x, SMALL_TYPE, bold=True) for x in head.split()), 0, *map(_small, cells))
        for head, cells in zip(table.columns, zip(*table.rows, strict=True), strict=True)
    )
    times = min(int(FULL_WIDTH // sum(x + SMALL_PADDING for x in widths)), len(table.rows) // 4)
    if times < 2:
        return table
    height, blank = -(-len(table.rows) // times), [""] * len(table.columns)
    rows = [*table.rows, *[blank] * (times * height - len(table.rows))]
    return Table(
        title=table.title,
        columns=[*table.columns] * times,
        numeric=[*table.numeric] * times,
        rows=[[cell for row in rows[at::height] for cell in row] for at in range(height)],
        short=height <= MOST_ROWS_KEPT_TOGETHER,
        fold=len(table.columns),
    )


def _small(text: str) -> float:
    return width_of(text, SMALL_TYPE)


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
