"""The text files of Campbell loggers (TOA5), HBM catman and Luna's ODiSI."""

import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import islice, zip_longest
from pathlib import Path

from rivetwise import Cell, Column, InputError, ReadOptions, Source, TextFile, numbers_in
from rivetwise.plugins.formats.cells import as_text, is_number, is_stamp, is_word
from rivetwise.plugins.formats.columns import ROWS_SAMPLED, column_from, seconds_in
from rivetwise.plugins.formats.grid import HEAD_ROWS, filled
from rivetwise.plugins.formats.header import Header
from rivetwise.plugins.formats.text import TextSource, rows_of
from rivetwise.plugins.formats.timestamps import moment_of

Rows = list[tuple[int, list[str]]]


def open_toa5(path: Path, options: ReadOptions) -> Source:
    """Four lines of header: the logger, the names, the units and the processing."""
    file = TextFile(path)
    separator = separator_after("TOA5", file)
    lines = rows_of(file, separator)
    # The row of units, or of the processing, may be nothing but empty cells.
    rows = list(islice((row for row in lines if row[1]), ROWS_SAMPLED + 4))
    if len(rows) < 4 or any(map(is_number, rows[3][1])):
        raise InputError("a TOA5 file starts with four lines of header", where=path.name)
    units = ["" if unit in ("TS", "RN") else unit for unit in rows[2][1]]
    processing = ["" if kind.lower() == "smp" else kind for kind in rows[3][1]]
    columns = tuple(
        replace(column, statistic="".join(processing[index : index + 1]))
        for index, column in enumerate(columns_of(rows[1][1], units, rows[4:]))
    )
    above = frozenset(tuple(cells) for _, cells in rows[:4])
    return TextSource(file, separator, Header(columns, rows[3][0] + 1, above), options)


def open_catman(path: Path, options: ReadOptions) -> Source:
    """A preamble, the names, the units, and then many lines on each channel's set-up."""
    file = TextFile(path)
    code = re.search(r"^SEPARATOR: *(\d\d?\d?)", "\n".join(file.head()[:20]), re.MULTILINE)
    separator = chr(int(code[1])) if code and int(code[1]) not in (0, 10, 13, 34) else "\t"
    rows = head_of(file, separator)
    keyed = [i for i, (_, cells) in enumerate(rows[:12]) if re.match(r"[A-Z]{5,}: *\d", cells[0])]
    names_at = max(keyed, default=len(rows)) + 1
    start = next((i for i in range(names_at + 2, len(rows)) if _all_numbers(rows[i][1])), None)
    if start is None:
        raise InputError("no channels' names and numbers follow catman's header", where=path.name)
    names_line, names = rows[names_at]
    units = rows[names_at + 1][1] if rows[names_at + 1][0] == names_line + 1 else []
    header = Header(columns_of(names, units, rows[start:]), rows[start][0])
    source = TextSource(file, separator, header, options)
    for _, cells in rows[names_at:start]:
        if cells[0].startswith("T0 ="):
            source.started = moment_of(cells[0].removeprefix("T0 =").strip())
        source.steps |= {i: step for i, cell in enumerate(cells) if (step := _catman_step(cell))}
    return source


def open_odisi(path: Path, options: ReadOptions) -> Source:
    """Lines of `key: value`, the gauges' names, tare and positions, and a row for each scan."""
    file = TextFile(path)
    separator = separator_after("Product:", file, lines=40)
    rows = head_of(file, separator, 80)
    scans = (i for i, (_, cells) in enumerate(rows) if len(cells) > 3 and is_stamp(cells[0]))
    if (start := next(scans, None)) is None:
        raise InputError("no scans with a time stamp follow ODiSI's header", where=path.name)
    tags = {cells[0].lower().rstrip(":"): cells[1:] for _, cells in rows[:start]}
    unit, length = ("".join(tags.get(key, [])[:1]) for key in ("units", "x-axis units"))
    places = [f"x = {x} {length}".strip() for x in tags.get("x-axis", []) if x]
    line, first = rows[start]
    if not places or any(first[3 + len(places) :]) or is_number(first[1]) or is_number(first[2]):
        raise InputError(
            "this scan doesn't fit ODiSI's line x-axis, which gives each gauge's position."
            " Export the test again.",
            where=f"{path.name}:{line}",
        )
    names = tags.get("gage/segment name", [])[2 : 2 + len(places)]
    columns = (
        Column("Time", role="time"),
        Column("Message", role="text"),
        Column("Quantity", role="text"),
        *(Column(name or place, unit, title=place) for name, place in zip_longest(names, places)),
    )
    above = frozenset(tuple(cells) for _, cells in rows[:start])
    return TextSource(file, separator, Header(columns, line, above), options)


def separator_after(title: str, file: TextFile, lines: int = 3) -> str:
    """A spreadsheet that saves the file again may have changed its separator."""
    head = "\n".join(file.head()[:lines]).partition(title)[2]
    found = re.search(r"[\t,;]", head)
    return found[0] if found else "\t"


def head_of(file: TextFile, separator: str, rows: int = HEAD_ROWS // 5) -> Rows:
    lines = islice(filled(rows_of(file, separator)), rows)
    return [(line, [as_text(cell) for cell in cells]) for line, cells in lines]


def columns_of(names: Sequence[str], units: Sequence[str], data: Rows) -> tuple[Column, ...]:
    pairs = zip_longest(names, units[: len(names)], fillvalue="")
    return tuple(column_from(*pair, cells_of(data, index)) for index, pair in enumerate(pairs))


def cells_of(data: Rows, index: int) -> list[Cell]:
    rows = [cells for _, cells in data if not is_word(cells[0])]
    return [cells[index] for cells in rows[:ROWS_SAMPLED] if index < len(cells)]


def _all_numbers(cells: Sequence[str]) -> bool:
    return any(map(is_number, cells)) and not any(map(is_word, cells))


def header_number(text: str) -> float | None:
    """A header has no thousands marks."""
    return min(map(float, numbers_in(text).values()), default=None)


def _catman_step(cell: str) -> float | None:
    if not (match := re.fullmatch(r"dt *= *(\S+) (\S+)", cell)):
        return None
    return (header_number(match[1]) or 0) * (seconds_in(Column("", match[2])) or 0)
