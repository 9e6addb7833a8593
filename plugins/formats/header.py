"""Finds the column names in a grid of cells, below any titles and above the data."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import takewhile

from rivetwise import Cell, Column, is_unit
from rivetwise.plugins.formats.cells import Line, as_text, is_gap, is_number, is_value, is_word
from rivetwise.plugins.formats.columns import ROWS_SAMPLED, column_from

Cells = Sequence[Cell]
_COMMENT = re.compile(r"(?:#+|%|//)(?:\s+|$)|```")
_RULE = re.compile(r":?[-=_*]{3,}:?")
_AXIS = r"(?:stress |strain )?(?:ranges?|means?|from|to)(?: ?[\[(][^\])]*[\])])?"
_MATRIX_CORNER = re.compile(rf"{_AXIS} ?[\\/] ?{_AXIS}", re.I)
"""It heads a rainflow matrix, whose columns are named by numbers."""
_TOTAL = re.compile(r"(?:grand )?(?:totals?|sum|summe|gesamt|totaal|totale|somme|suma|σ):?", re.I)


@dataclass(frozen=True)
class Header:
    columns: tuple[Column, ...]
    first_line: int
    """The line from which all is data."""
    above: frozenset[tuple[Cell, ...]] = frozenset()
    """The rows above the data, which come again where files were joined end to end."""

    def is_aside(self, cells: Cells) -> bool:
        """Is this row a comment, a row of totals or the header again, and so no data?"""
        first = next((cell for cell in cells if cell != ""), "")
        if is_number(first):
            return False
        if _TOTAL.fullmatch(as_text(first)):
            return sum(map(is_word, cells)) == 1 and any(map(is_number, cells))
        alone = len(cells) == 1 < len(self.columns) and as_text(first).startswith("#")
        comment = alone or (_COMMENT.match(as_text(first)) and not any(map(is_value, cells)))
        return bool(comment) or tuple(cells) in self.above


def find_header(head: Sequence[Line], *, by_position: bool = False) -> Header:
    """Return the header of a file whose first rows are `head`, which has at least one.

    `by_position` is for cells parted by spaces, where a header must have a word for each column.
    """
    body = _Body([cells for _, cells in head], by_position)
    rows = [_uncommented(cells) for _, cells in head]
    names_at = body.names_row(rows)
    names: Cells = ()
    units: Cells = ()
    if names_at is None:
        start = next((i for i, (_, cells) in enumerate(head) if body.may_start(cells)), len(head))
    else:
        names = rows[names_at]
        units, start = body.rest_of_header(rows, names_at)
    data = rows[start : start + ROWS_SAMPLED] + rows[start + ROWS_SAMPLED :][-ROWS_SAMPLED:]
    columns = tuple(
        column_from(
            _at(names, i), _at(units, i), _column(data if _at(names, i) else data[:ROWS_SAMPLED], i)
        )
        for i in range(len(names) or body.width)
    )
    above = frozenset(tuple(cells) for _, cells in head[:start] if any(map(is_word, cells)))
    first_line = head[start][0] if start < len(head) else head[-1][0] + 1
    return Header(columns, first_line, above)


class _Body:
    """The shape of the data, taken from the last rows of a file's head."""

    def __init__(self, rows: Sequence[Cells], by_position: bool) -> None:
        valued = [cells for cells in rows if any(map(is_value, cells))]
        sample = (valued[len(valued) // 3 :] or rows[len(rows) // 2 :])[-ROWS_SAMPLED:]
        self._by_position = by_position
        self.width = Counter(map(len, reversed(sample))).most_common(1)[0][0]
        self._numeric: list[int] = []
        self._textual: list[int] = []
        for index in range(max(map(len, sample))):
            cells = _column(sample, index)
            values, words = sum(map(is_value, cells)), sum(map(is_word, cells))
            if words > values:
                self._textual.append(index)
            elif any(cell != "" for cell in cells):
                self._numeric.append(index)
        self._used = sorted(self._numeric + self._textual)
        self._first_column = _column(sample, 0)

    def names_row(self, rows: Sequence[Cells]) -> int | None:
        """Return the row above the data that names the most columns."""
        if (numbers_at := _row_of_numbered_names(rows)) is not None:
            return numbers_at
        end = next(
            (i for i in range(len(rows)) if all(map(self._fits, rows[i : i + 3]))), len(rows)
        )
        naming = [i for i in range(end) if self._may_name(rows[i])]
        # Words below a row of data are a fault in it. As names, they would hide the rows above.
        first_data = next((i for i in range(end) if self._is_data(rows[i])), end)
        if first_data < end and (self.width == 1 or any(i == first_data - 1 for i in naming)):
            naming = [i for i in naming if i < first_data or rows[i] in rows[:first_data]]
            end = first_data
        if not naming:
            above = rows[end - 1] if end else ()
            numbered = len(above) == self.width > 1 and is_word(above[0]) and "" not in above
            return end - 1 if numbered and not self._by_position else None
        most = max(self._named(rows[i]) for i in naming)
        best = [i for i in naming if self._named(rows[i]) == most]
        for index in best:
            if index + 1 < len(rows) and self.is_units(rows[index + 1]):
                return index
        for index in best:
            if index - 1 in naming and self.is_units(rows[index - 1]):
                return index
        best = [i for i in best if not self.is_units(rows[i])] or best
        if with_units := [i for i in best if _has_units(rows[i])]:
            best = best if self._textual else with_units
        # A row of text may be data only where the data has text.
        return best[0] if self._textual else rows.index(rows[best[-1]])

    def is_units(self, cells: Cells) -> bool:
        filled = [as_text(cell) for cell in cells if cell != ""]
        units = [text for text in filled if is_unit(text) or text[0] + text[-1] in ("[]", "()")]
        dashes = filled.count("-")
        if any(is_value(cell) and cell != "1" for cell in cells) or not self._numeric:
            return False
        if len(units) + dashes == len(filled):
            return bool(units or self._textual) or len(self._used) > 1
        plain_units = [text for text in units if len(text) > 1 or text == "s"]
        over_numbers = sum(_at(cells, i) in plain_units for i in self._numeric)
        beside_text = over_numbers < 2 and any(is_word(_at(cells, i)) for i in self._textual)
        return (
            not beside_text and bool(plain_units) and 2 * len(plain_units) + dashes >= len(filled)
        )

    def rest_of_header(self, rows: Sequence[Cells], names_at: int) -> tuple[Cells, int]:
        """Return the row of units, if there is one, and the index of the first row of data."""
        below = range(names_at + 1, len(rows))
        # Rows of words are taken for a header only if they come with units.
        wordy = list(takewhile(lambda i: self._is_more_header(rows[i], True, words=True), below))
        near = [*wordy, *below[len(wordy) :][:1]]
        if (at := next((i for i in near if self.is_units(rows[i])), None)) is not None:
            units, below = rows[at], range(at + 1, len(rows))
        else:
            units = rows[names_at - 1] if names_at and self.is_units(rows[names_at - 1]) else ()
            units = units if len(units) == len(rows[names_at]) > 1 and any(units[1:]) else ()
        # A column that rises evenly may be a clock, but may as well be a spectrum's ranges.
        titles = [_at(rows[names_at], 0), *([""] if units else [])]
        timed = any(column_from(title, "", self._first_column).role == "time" for title in titles)
        data = (i for i in below if not self._is_more_header(rows[i], timed, words=bool(units)))
        return units, next(data, len(rows))

    def _is_more_header(self, cells: Cells, timed: bool, *, words: bool) -> bool:
        """Is it a rule, or a logger's set-up such as `Gain, 2, 2`? A range `>100` is neither."""
        if all(_RULE.fullmatch(as_text(cell)) for cell in cells if cell != ""):
            return True
        if len(self._used) < 2 or self._textual:
            return False
        labelled = timed and is_word(cells[0]) and not any(map(str.isdigit, as_text(cells[0])))
        return labelled or (words and self._may_name(cells))

    def may_start(self, cells: Cells) -> bool:
        """Can this be the first row of data, in a file with no header?"""
        if not self._numeric or len(cells) == 1 < self.width:
            return False
        first = _at(cells, self._numeric[0])
        return not is_word(cells[0] if 0 in self._numeric else first) and not _is_comment(cells)

    def _fits(self, cells: Cells) -> bool:
        numbers = [_at(cells, i) for i in self._numeric]
        whole = len(cells) > 1 or self.width == 1
        labelled = as_text(cells[0]).endswith((":", "="))
        return (
            whole
            and not labelled
            and any(map(is_value, numbers))
            and not any(map(is_word, numbers))
        )

    def _is_data(self, cells: Cells) -> bool:
        full = len(cells) >= self.width and all(is_value(_at(cells, i)) for i in self._numeric)
        return full and self._fits(cells)

    def _may_name(self, cells: Cells) -> bool:
        if self._by_position and (len(cells) != self.width or not all(map(_has_letter, cells))):
            return False
        numbers = [_at(cells, i) for i in self._numeric]
        if any(map(is_value, numbers)) or (numbers and not any(map(is_word, numbers))):
            return False
        title_alone = len(self._used) > 1 and self._named(cells) == 1 and cells[0] != ""
        return not title_alone and self._named(cells) > 0

    def _named(self, cells: Cells) -> int:
        return len({text for i in self._used if not is_gap(text := _at(cells, i))})


def _at(cells: Cells, index: int) -> str:
    return as_text(cells[index]) if index < len(cells) else ""


def _column(rows: Sequence[Cells], index: int) -> list[Cell]:
    return [cells[index] for cells in rows if index < len(cells)]


def _row_of_numbered_names(rows: Sequence[Cells]) -> int | None:
    if _is_numbered_by_pandas(rows[0]) and _column(rows[1:3], 0) in (["0", "1"], [0, 1]):
        return 0
    for index, cells in enumerate(rows[:ROWS_SAMPLED]):
        if _MATRIX_CORNER.fullmatch(as_text(cells[0])) and sum(map(is_value, cells)) > 1:
            return index
    return None


def _is_numbered_by_pandas(cells: Cells) -> bool:
    """pandas calls columns that have no names 0, 1, 2, and leaves its index without one."""
    texts = [as_text(cell) for cell in cells]
    return len(texts) > 1 and texts == ["", *map(str, range(len(texts) - 1))]


def _has_units(cells: Cells) -> bool:
    return any(is_unit(column_from(as_text(cell)).unit) for cell in cells)


def _has_letter(cell: Cell) -> bool:
    return cell == "-" or any(char.isalnum() or char in "[(%" for char in as_text(cell))


def _is_comment(cells: Cells) -> bool:
    return bool(_COMMENT.match(as_text(cells[0])))


def _uncommented(cells: Cells) -> Cells:
    """Return `# time, stress` without its mark, since NumPy and gnuplot write headers so."""
    if isinstance(first := cells[0], str) and not is_gap(first):
        return [re.sub(r"^(?:#+|%|//)\s*(?=[^\W\d])", "", first), *cells[1:]]
    return cells
