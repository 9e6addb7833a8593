"""What text files and workbooks share: a header, and below it rows of cells."""

import re
from abc import abstractmethod
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

from rivetwise import DecimalMark, InputError, ReadOptions, Source, quote
from rivetwise.core.contracts.cells import Cell, numbers_in
from rivetwise.plugins.formats.cells import Line, as_text
from rivetwise.plugins.formats.columns import is_counter
from rivetwise.plugins.formats.header import Header

HEAD_ROWS = 1000
_STATISTIC = re.compile(
    r"(?:max(?:imum)?|min(?:imum)?|mean|median|average|avg|mittelwert|range|rms|count"
    r"|st(?:an)?d\w*\.?(?: ?dev\w*)?)\.?:?",
    re.IGNORECASE,
)
_SECONDS = {"s": 1.0, "sec": 1.0, "ms": 1e-3, "min": 60.0}
_HERTZ = {"hz": 1.0, "khz": 1e3}
_SAMPLING = re.compile(
    r"\W*(?:sampl(?:e|ing)[ _]?(?:rate|frequency|interval|period)|abtastrate|messrate)[ :=]*"
    r"(?:[\[(](?P<before>\w+)[\])][ :=]*)?(?P<number>\d[\d.,]*) ?(?P<after>[a-z]*)",
    re.IGNORECASE,
)
_UNUSUAL_UNIT = re.compile(
    r"(?<![\w/])(?<!\d )"
    r"(?:[kp]si|inch(?:es)?|(?:kN/)?cm[2²]?|[kG]Pa|microstrain|[µμ](?:ε|m/m))(?!\w)"
)


def filled(lines: Iterable[Line]) -> Iterator[Line]:
    return (line for line in lines if any(cell != "" for cell in line[1]))


class GridSource(Source):
    def __init__(self, path: Path, header: Header, options: ReadOptions) -> None:
        super().__init__(path, header.columns)
        self.header = header
        self.decimal = self.stated_decimal = options.decimal
        self.steps: dict[int, float] = {}
        """The seconds between the samples of each column, where the header states them."""
        self.started: float | None = None
        """The seconds from 1970 to the time zero, where the header states them."""
        if found := _stated_step(header):
            self.steps = dict.fromkeys(range(len(self.columns)), found[0])
            self.notes.append(f"{path.name} has no times, so they are taken from {found[1]}.")

    @abstractmethod
    def lines(self) -> Iterator[Line]:
        """Yield every row of the file, as it is."""

    def rows(self) -> Iterator[Line]:
        if (note := _unit_left_unread(self.header, self.path.name)) and note not in self.notes:
            self.notes.append(note)
        return self.data_in(self.lines())

    def data_in(self, lines: Iterable[Line]) -> Iterator[Line]:
        """Yield those of `lines` that hold data, each with one cell for each column."""
        for line, cells in filled(lines):
            if line >= self.header.first_line and not self.header.is_aside(cells):
                yield self.fitted((line, cells))

    def samples_in(self, lines: Iterable[Line]) -> list[Line]:
        """Return the rows of a record. In a file of one column, a blank line is an empty cell."""
        if len(self.columns) > 1:
            return [row for row in self.data_in(lines) if not self._sums_up(row[1])]
        return [
            self.fitted((line, cells))
            for line, cells in lines
            if line >= self.header.first_line
            and not (any(cell != "" for cell in cells) and self.header.is_aside(cells))
        ]

    def _sums_up(self, cells: Sequence[Cell]) -> bool:
        """Is it a row such as `Max, 120`, whose label stands in a column of numbers?"""
        first = cells[0]
        labelled = isinstance(first, str) and _STATISTIC.fullmatch(first)
        return bool(labelled) and self.columns[0].role != "text"

    def usual_decimal(self, points_only: bool) -> DecimalMark | None:
        """Return the mark to presume where no number shows it. Loggers mark no thousands."""
        return "." if points_only else None

    def fitted(self, row: Line) -> Line:
        line, cells = row
        width = len(self.columns)
        if len(cells) == width:
            return row
        if extra := [cell for cell in cells[width:] if cell != ""]:
            raise InputError(
                f"the row has more than the table's {width} columns, so '{as_text(extra[0])[:40]}'"
                " belongs to none. Is a separator inside a cell, or a column's name missing?",
                where=self.where(line, width),
            )
        return line, [*cells[:width], *[""] * (width - len(cells))]


def _stated_step(header: Header) -> tuple[float, str] | None:
    """For a file with no clock, return the step [s] that a title states, and that title."""
    if any(column.role == "time" and not is_counter(column) for column in header.columns):
        return None
    found = [match for title in _titles(header) if (match := _SAMPLING.fullmatch(title))]
    if len(found) != 1 or len(numbers := set(numbers_in(found[0]["number"]).values())) != 1:
        return None
    number, unit = float(numbers.pop()), (found[0]["before"] or found[0]["after"]).lower()
    if not 0 < number < 1e9 or unit not in _SECONDS | _HERTZ:
        return None
    step = number * _SECONDS[unit] if unit in _SECONDS else 1 / (number * _HERTZ[unit])
    return step, f"its line {quote(found[0][0])}"


def _unit_left_unread(header: Header, file: str) -> str | None:
    """Return a warning if a title says `in ksi`, since bare numbers are read without it."""
    if any(column.unit for column in header.columns):
        return None
    names = [column.title for column in header.columns]
    for title in _titles(header):
        if (match := _UNUSUAL_UNIT.search(title)) and not any(match[0] in name for name in names):
            return (
                f"A title in {file} names the unit {quote(match[0])}, but units are read only from"
                f" the headers. If the numbers are in it, add [{match[0]}] to theirs."
            )
    return None


def _titles(header: Header) -> list[str]:
    return sorted(" ".join(map(as_text, cells)).strip()[:300] for cells in header.above)
