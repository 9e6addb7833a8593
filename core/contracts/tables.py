"""What a file format gives: the rows of a table, or a long channel in blocks."""

import re
import unicodedata
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import KW_ONLY, dataclass, replace
from itertools import islice
from pathlib import Path
from typing import Literal

import numpy as np
from numpy.typing import NDArray

from rivetwise.core.contracts.cells import (
    Cell,
    DecimalMark,
    cell_kind,
    marks_shown,
    numbers_in,
    sheet_fault,
    split_unit,
)
from rivetwise.core.contracts.figures import Array
from rivetwise.core.errors import InputError, Problems, suggest
from rivetwise.core.text import quote
from rivetwise.core.units import split_quantity, unit_factor

CELLS_AT_ONCE = 500_000
_BY_NUMBER = re.compile(r"(?:column ?)?(\d{1,9})", re.IGNORECASE | re.ASCII)

Line = tuple[int, Sequence[Cell]]
"""A row's cells, after its line number."""
Role = Literal["channel", "time", "text"]
Clock = Literal["date", "seconds", "unknown"]
"""What a `Block`'s times count from."""


class PerCent(float):
    """A share that a workbook stores as 0.12, and shows as 12 %."""


@dataclass(frozen=True)
class Column:
    name: str
    """As typed, less its unit. Empty if the file names no columns."""
    unit: str = ""
    _: KW_ONLY
    title: str = ""
    """As typed, with its unit, where that differs from `name`."""
    role: Role = "channel"
    statistic: str = ""
    """What a logger made of each interval's readings, such as `Avg`. Empty for plain samples."""

    @property
    def key(self) -> str:
        """The name in lower_snake_case."""
        return "_".join(re.findall(r"[^\W_]+", self.name.lower()))


def find_column(
    columns: Sequence[Column],
    wanted: str,
    *,
    field: str,
    alias: Callable[[Column], str] = lambda column: "",
    by_number: bool = True,
    if_missing: str = "",
) -> int:
    """Return the index of the column that a user means, or raise an `InputError` about `field`.

    An exact heading wins, and then an exact name or `alias`. A match that ignores case, spaces or
    punctuation must be the only one. Failing these, `3` or `column 3` counts from 1.
    """
    wanted = wanted.strip()
    found = _named(columns, wanted, alias) if wanted else []
    if len(found) == 1:
        return found[0]
    if found:
        titles = " and ".join(quote(columns[i].title or columns[i].name) for i in found)
        numbers = " or ".join(f"'column {index + 1}'" for index in found)
        advice = f"Write {numbers}." if by_number else "Write one exactly, or rename the other."
        text = f"{quote(wanted)} may mean several columns: {titles}. {advice}"
        raise InputError(text, field=field)
    if by_number and (match := _BY_NUMBER.fullmatch(wanted)) and 0 < int(match[1]) <= len(columns):
        return int(match[1]) - 1
    names = [column.name or str(number) for number, column in enumerate(columns, 1)]
    text = if_missing or f"there is no column {quote(wanted)}. {suggest(wanted, names, 40)}"
    raise InputError(text, field=field)


def _named(columns: Sequence[Column], wanted: str, alias: Callable[[Column], str]) -> list[int]:
    headings = [
        (one.title, f"{one.name} [{one.unit}]", f"{one.name} ({one.unit})")
        if one.unit
        else (one.title,)
        for one in columns
    ]
    names, aliases = [(one.name,) for one in columns], [(alias(one),) for one in columns]
    for spellings in (headings, names, aliases):
        if found := [index for index, own in enumerate(spellings) if wanted in own]:
            return found
    loose, key = _loose(wanted), Column(wanted).key
    return [
        index
        for index, column in enumerate(columns)
        if loose in map(_loose, (*headings[index], column.name, alias(column)))
        or (key and key in (column.key, Column(alias(column)).key))
    ]


def _loose(name: str) -> str:
    return "".join(unicodedata.normalize("NFKC", name).casefold().replace("μ", "u").split())


@dataclass(frozen=True)
class Block:
    """The next samples of one channel."""

    values: Array
    """NaN where the file has no number."""
    _: KW_ONLY
    times: Array | None = None
    clock: Clock = "seconds"
    """What `times` holds: seconds since 1970, seconds from any start, or steps of unknown size."""
    step: float | None = None
    """The seconds between samples, in a format whose segments each state their own."""
    progress: float = 1.0
    """The share of the file that has been read."""


@dataclass(frozen=True, eq=False)
class NumberRows:
    """The next rows of a long table, as numbers."""

    lines: NDArray[np.int64]
    numbers: Mapping[int, Array]
    """By column. A gap is NaN, and a cell that is no number is infinite."""


class Source(ABC):
    """An opened file. It holds no handle, so it needs no closing."""

    path: Path
    columns: tuple[Column, ...]
    decimal: DecimalMark | None
    """Set it if the user, the file or its format states the decimal mark."""
    notes: list[str]
    """Add whatever had to be presumed in reading it."""

    def __init__(self, path: Path, columns: Sequence[Column]) -> None:
        self.path = path
        self.columns = tuple(columns)
        self.decimal = None
        self.notes = []

    @abstractmethod
    def rows(self) -> Iterator[Line]:
        """Yield each row below the header that holds anything, with one cell for each column."""

    @abstractmethod
    def blocks(self, column: int) -> Iterator[Block]:
        """Yield one column's numbers, a few megabytes at a time. Raise InputError at any text."""

    def where(self, line: int, column: int) -> str:
        """Name the place of a cell, for a message."""
        return f"{self.path.name}:{line}"

    def numbers(
        self, columns: Sequence[int], only: Mapping[int, Callable[[Cell], bool]] | None = None
    ) -> Iterator[NumberRows]:
        """Yield some columns of a table of any length, a few megabytes at a time.

        `only` has a test for some columns, which a row's cells must pass. A format that has a
        quicker way overrides this, and leaves what it can't read to `numbers_of`.
        """
        return self.numbers_of(self.rows(), columns, only)

    def numbers_of(
        self,
        rows: Iterable[Line],
        columns: Sequence[int],
        only: Mapping[int, Callable[[Cell], bool]] | None = None,
    ) -> Iterator[NumberRows]:
        """Read some rows cell by cell. The first numbers that show a mark settle `decimal`."""
        tests = (only or {}).items()
        kept = (row for row in rows if all(test(row[1][index]) for index, test in tests))
        while part := list(islice(kept, CELLS_AT_ONCE // len(self.columns))):
            distinct = {cells[index] for _, cells in part for index in columns}
            marks = marks_shown(split_unit(cell)[0] for cell in distinct if isinstance(cell, str))
            if self.decimal is None and len(marks) == 1:
                self.decimal = marks.pop()
            numbers = {cell: _number(cell, self.decimal) for cell in distinct}
            found = {i: np.array([numbers[cells[i]] for _, cells in part]) for i in columns}
            for index, column in found.items():
                for row in np.flatnonzero(np.isinf(column)):
                    column[row] = _quantity(part[row][1][index], self.columns[index], self.decimal)
            yield NumberRows(np.array([line for line, _ in part]), found)


def _quantity(cell: Cell, column: Column, decimal: DecimalMark | None) -> float:
    """Return a number that has its own unit, in its column's."""
    number, unit = split_unit(str(cell))
    with suppress(ValueError):
        if unit and column.unit:
            return _number(number, decimal) * unit_factor(unit, column.unit)
    return np.inf


def _number(cell: Cell, decimal: DecimalMark | None) -> float:
    if not isinstance(cell, str):
        return cell
    if not (found := numbers_in(cell)):
        return np.nan if cell_kind(cell) == "gap" else np.inf
    if len(meanings := set(found.values())) == 1:
        return float(meanings.pop())
    if decimal is None:
        raise InputError(
            f"the mark in {quote(cell)} may be for thousands or for decimals; add "
            "decimal: '.' or decimal: ','",
            field="decimal",
        )
    return float(found[decimal])


@dataclass(frozen=True, kw_only=True)
class ReadOptions:
    """What the user says about a file that cannot say it itself."""

    sheet: str | None = None
    decimal: DecimalMark | None = None


@dataclass(frozen=True, kw_only=True)
class TableFormat:
    """A kind of file that holds records or tables."""

    name: str
    summary: str
    recognises: Callable[[bytes], bool]
    """Says from a file's first 4096 bytes whether it is of this format."""
    open: Callable[[Path, ReadOptions], Source]
    general: bool = False
    """A general format, such as plain text, gets only the files that no other recognises."""


@dataclass(frozen=True)
class Row:
    line: int
    cells: tuple[str, ...]
    """Trimmed; numbers have a decimal point and no thousands mark, and dates are ISO."""
    typed: tuple[str, ...]
    """Only trimmed, so that an id such as `1,2` survives."""


@dataclass(frozen=True)
class Table:
    columns: tuple[Column, ...]
    rows: tuple[Row, ...]
    where: Callable[[int, int], str]
    """Names the place of a cell, from its row's `line` and its column's index."""
    notes: tuple[str, ...] = ()
    """Whatever had to be presumed in reading it, such as a code page."""

    def quantities(self, index: int) -> tuple[Column, Array]:
        """Return a column's numbers in one unit, with NaN for an empty cell.

        A cell may have its own unit. The column that is returned has the header's, or else that
        of its first such cell.
        """
        column, problems = self.columns[index], Problems()
        found: dict[int, tuple[float, str]] = {}
        for at, row in enumerate(self.rows):
            # A workbook stores 12 % as 0.12.
            typed, text = row.typed[index], row.cells[index]
            shown = column.unit and typed.endswith("%") and not text.endswith("%")
            try:
                if text:
                    found[at] = split_quantity(typed if shown else text)
            except ValueError as error:
                problems.add(sheet_fault(text) or str(error), self.where(row.line, index))
        unit = column.unit or next((own for _, own in found.values() if own), "")
        numbers = np.full(len(self.rows), np.nan)
        for at, (number, own) in found.items():
            try:
                if number and unit and not (own or column.unit):
                    raise ValueError("it has no unit, though others in its column have")
                if own and not column.unit:
                    unit_factor(own, own)
                numbers[at] = number * (unit_factor(own, unit) if own not in ("", unit) else 1)
            except ValueError as error:
                row = self.rows[at]
                text = f"{quote(row.typed[index])} is not a number of this column: {error}"
                problems.add(text, self.where(row.line, index))
        problems.raise_any()
        return replace(column, unit=unit), numbers
