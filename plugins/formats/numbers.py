"""Reads a column's cells as numbers, under one decimal mark."""

import math
from collections.abc import Iterable, Sequence

import numpy as np

from rivetwise import Array, DecimalMark, quote
from rivetwise.core.contracts.cells import Cell, numbers_in
from rivetwise.plugins.formats.cells import is_gap, marks_shown

_MARK_NAMES = {".": "point", ",": "comma"}


class BadCell(Exception):
    """A cell that cannot be read. Whoever knows its line turns this into an InputError."""

    def __init__(self, cell: Cell, reason: str) -> None:
        super().__init__(f"{quote(cell)} {reason}")
        self.cell = cell


class NumberReader:
    def __init__(self, mark: DecimalMark | None, likely: DecimalMark | None) -> None:
        self.mark = mark
        """Set for good by the user, or by the first number that has a mark."""
        self._likely = likely
        """Settles a number such as 1.234, if nothing in its column does."""

    def read(self, cells: Sequence[Cell]) -> Array:
        """Return the numbers, with NaN for each gap."""
        if self.mark is None:
            self.mark = _first_mark(cell for cell in cells if isinstance(cell, str))
        return np.array([self._number(cell) for cell in cells], dtype=np.float64)

    def _number(self, cell: Cell) -> float:
        if not isinstance(cell, str):
            return cell
        if not (found := numbers_in(cell)):
            if is_gap(cell):
                return math.nan
            raise BadCell(cell, "is not a number. Mend it, or leave the cell empty for a gap.")
        if self.mark is None and len(set(found.values())) > 1:
            self.mark = self._presumed(cell)
        if (mark := self.mark or ".") not in found:
            raise BadCell(cell, f"doesn't fit this column's decimal {_MARK_NAMES[mark]}")
        return float(found[mark])

    def _presumed(self, cell: str) -> DecimalMark:
        if self._likely is None:
            raise BadCell(
                cell,
                "has a mark that may be for thousands or for decimals, and no other number says"
                " which. State the decimal mark with `decimal`.",
            )
        return self._likely


def _first_mark(texts: Iterable[str]) -> DecimalMark | None:
    return next((mark for text in texts for mark in marks_shown([text])), None)
