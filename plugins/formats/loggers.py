"""The text files of Campbell loggers (TOA5), LabVIEW (LVM) and HBM catman."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import islice, zip_longest
from pathlib import Path

from rivetwise import Column, InputError, ReadOptions, Source
from rivetwise.core.contracts.cells import Cell, numbers_in
from rivetwise.core.tables.text_file import TextFile
from rivetwise.plugins.formats.cells import as_text, is_number, is_word
from rivetwise.plugins.formats.columns import ROWS_SAMPLED, column_from, seconds_in, time_column
from rivetwise.plugins.formats.grid import HEAD_ROWS, filled
from rivetwise.plugins.formats.header import Header
from rivetwise.plugins.formats.text import TextSource, rows_of
from rivetwise.plugins.formats.timestamps import moment_of

Rows = list[tuple[int, list[str]]]
_LVM_TAGS = re.compile(
    r"\*\*\*.*|Channels|Samples|Date|Time|Notes|X0|Delta_X|[XY]_(?:Unit_Label|Dimension)"
    r"|Test_\w+|UUT_\S+|Packet_Notes"
)


def open_toa5(path: Path, options: ReadOptions) -> Source:
    """Four lines of header: the logger, the names, the units and the processing."""
    file = TextFile(path)
    separator = _separator_after("TOA5", file)
    lines = rows_of(file, separator)
    # The row of units, or of the processing, may be nothing but empty cells.
    rows = list(islice((row for row in lines if row[1]), ROWS_SAMPLED + 4))
    if len(rows) < 4 or any(map(is_number, rows[3][1])):
        raise InputError("a TOA5 file starts with four lines of header", where=path.name)
    units = ["" if unit in ("TS", "RN") else unit for unit in rows[2][1]]
    columns = _columns(rows[1][1], units, rows[4:])
    above = frozenset(tuple(cells) for _, cells in rows[:4])
    return TextSource(file, separator, Header(columns, rows[3][0] + 1, above), options)


def open_catman(path: Path, options: ReadOptions) -> Source:
    """A preamble, the names, the units, and then many lines on each channel's set-up."""
    file = TextFile(path)
    code = re.search(r"^SEPARATOR: *(\d\d?\d?)", "\n".join(file.head()[:20]), re.MULTILINE)
    separator = chr(int(code[1])) if code and int(code[1]) not in (0, 10, 13, 34) else "\t"
    rows = _head(file, separator)
    keyed = [i for i, (_, cells) in enumerate(rows[:12]) if re.match(r"[A-Z]{5,}: *\d", cells[0])]
    names_at = max(keyed, default=len(rows)) + 1
    start = next((i for i in range(names_at + 2, len(rows)) if _all_numbers(rows[i][1])), None)
    if start is None:
        raise InputError("no channels' names and numbers follow catman's header", where=path.name)
    names_line, names = rows[names_at]
    units = rows[names_at + 1][1] if rows[names_at + 1][0] == names_line + 1 else []
    header = Header(_columns(names, units, rows[start:]), rows[start][0])
    source = TextSource(file, separator, header, options)
    for _, cells in rows[names_at:start]:
        if cells[0].startswith("T0 ="):
            source.started = moment_of(cells[0].removeprefix("T0 =").strip())
        source.steps |= {i: step for i, cell in enumerate(cells) if (step := _catman_step(cell))}
    return source


def open_lvm(path: Path, options: ReadOptions) -> Source:
    """A file header, then segments that may each repeat the channels' header."""
    file = TextFile(path)
    separator = _separator_after("LabVIEW Measurement", file)
    rows = _head(file, separator)
    names_at = next((i for i, (_, cells) in enumerate(rows) if cells[0] == "X_Value"), None)
    if names_at is None:
        raise InputError("the line of channel names, X_Value, is missing", where=path.name)
    tags = {cells[0]: cells for _, cells in rows[:names_at]}
    line, names = rows[names_at]
    data = rows[names_at + 1 :]
    columns = _columns(names, ["", *tags.get("Y_Unit_Label", [])[1:]], data)
    timed = "Time" in tags.get("X_Dimension", ["Time"])
    columns = tuple(_lvm_column(column, _cells(data, i), timed) for i, column in enumerate(columns))
    header = _LvmHeader(columns, line + 1, frozenset({tuple(names)}))
    source = TextSource(file, separator, header, options)
    if not source.decimal and tags.get("Decimal_Separator", [])[1:2] == [","]:
        source.decimal = ","
    if timed:
        steps = enumerate(map(_number, tags.get("Delta_X", [])))
        # For readings that are written one by one, LabVIEW knows no step, and writes 1.
        singly = tags.get("Samples", [])[1:2] == ["1"]
        source.steps = {i: step for i, step in steps if step and not (singly and step == 1)}
        if 1 in source.steps.values() and time_column(columns, -1) is None:
            source.notes.append(
                f"{path.name} gives a step of 1 s, which LabVIEW also writes where it knows none."
            )
        source.started = moment_of(" ".join(tags.get("Date", [])[1:2] + tags.get("Time", [])[1:2]))
    return source


@dataclass(frozen=True)
class _LvmHeader(Header):
    def is_aside(self, cells: Sequence[Cell]) -> bool:
        first = as_text(cells[0])
        if first == "X_Value" and tuple(cells) not in self.above:
            raise InputError("a later segment of the LVM file has other channels. Split the file.")
        return first == "X_Value" or bool(_LVM_TAGS.fullmatch(first))


def _lvm_column(column: Column, cells: Sequence[Cell], timed: bool) -> Column:
    if column.name == "X_Value" and timed and any(map(is_number, cells)):
        return replace(column, unit="s", role="time")
    return replace(column, role="text") if column.name in ("X_Value", "Comment") else column


def _separator_after(title: str, file: TextFile) -> str:
    """A spreadsheet that saves the file again may have changed its separator."""
    head = "\n".join(file.head()[:3]).partition(title)[2]
    found = re.search(r"[\t,;]", head)
    return found[0] if found else "\t"


def _head(file: TextFile, separator: str) -> Rows:
    lines = islice(filled(rows_of(file, separator)), HEAD_ROWS // 5)
    return [(line, [as_text(cell) for cell in cells]) for line, cells in lines]


def _columns(names: Sequence[str], units: Sequence[str], data: Rows) -> tuple[Column, ...]:
    pairs = zip_longest(names, units[: len(names)], fillvalue="")
    return tuple(column_from(*pair, _cells(data, index)) for index, pair in enumerate(pairs))


def _cells(data: Rows, index: int) -> list[Cell]:
    rows = [cells for _, cells in data if not is_word(cells[0])]
    return [cells[index] for cells in rows[:ROWS_SAMPLED] if index < len(cells)]


def _all_numbers(cells: Sequence[str]) -> bool:
    return any(map(is_number, cells)) and not any(map(is_word, cells))


def _number(text: str) -> float | None:
    """A header has no thousands marks."""
    return min(map(float, numbers_in(text).values()), default=None)


def _catman_step(cell: str) -> float | None:
    if not (match := re.fullmatch(r"dt *= *(\S+) (\S+)", cell)):
        return None
    return (_number(match[1]) or 0) * (seconds_in(Column("", match[2])) or 0)
