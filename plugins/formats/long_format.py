"""Refuses a file whose rows belong to several gauges, in turn or one below the other.

Counted as one signal, the steps from gauge to gauge would be its largest cycles.
"""

import math
import re
from collections.abc import Callable, Iterable, Sequence
from itertools import pairwise

import numpy as np

from rivetwise import Array, Cell, Column, InputError, Source, numbers_in, quote
from rivetwise.plugins.formats.cells import as_text, is_gap, trimmed

ROWS_LOOKED_AT = 200
FEWEST_STACKED = 20
MOST_IN_TURN = 32
LabelsAt = Callable[[int, Sequence[int] | None], Iterable[Cell]]
"""Gives a column's cells at some places in a block, or else all that differ."""
_GAUGE = r"sensor|channel|gauge|gage|tag|variable|kanal|messstelle"
_NAMES_A_GAUGE = re.compile(rf"(?:strain_)?(?:{_GAUGE})(?:_?(?:id|name|no|nr|number))?")
_A_GAUGES_NAME = re.compile(rf"(?:{_GAUGE}|sg|dms|fbg|ch)[ _-]?\d+", re.IGNORECASE)
_NAMES_A_PASSAGE = re.compile(
    r"(?:train|vehicle|truck|passage|run|event|test|comment|note|remark|status|flag)s?"
    r"(?:_\w+|id)?"
)


class GaugeLabels:
    """Watches the columns that may say which gauge a row belongs to."""

    def __init__(
        self,
        source: Source,
        channel: int,
        times: Sequence[Cell],
        head_of: Callable[[int], Sequence[Cell]],
    ) -> None:
        self._source, self._head_of = source, head_of
        self._last_time = math.nan
        self._sure: list[int] = []
        """The columns in which any other label is another gauge."""
        self._unsure: list[int] = []
        self._firsts: dict[int, str] = {}
        times_repeat = any(times) and 2 * len(set(times)) <= len(times) + 1
        for index, column in enumerate(source.columns):
            text, named = column.role == "text", bool(_NAMES_A_GAUGE.fullmatch(column.key))
            if index == channel or not (text or named or _may_be_numbers_of_gauges(column)):
                continue
            labels = self._labels(index) if text or named or times_repeat else []
            signs = text + named + times_repeat
            if _in_turn(labels) and (
                signs > 1 or (times_repeat and _zigzags(labels, head_of(channel)))
            ):
                raise self._refusal(column, stacked=False)
            if _NAMES_A_PASSAGE.fullmatch(column.key):
                continue
            # With no clock, nothing shows that a long run of one label is not one gauge's.
            run = len(labels) >= FEWEST_STACKED and set(labels[:FEWEST_STACKED]) == {labels[0]}
            untimed = run and labels[0] != "" and not any(times)
            sure = named or (text and (untimed or _A_GAUGES_NAME.fullmatch(self._first(index))))
            (self._sure if sure else self._unsure).append(index)

    def check(self, times: Array | None, labels_at: LabelsAt) -> None:
        """A label of unknown meaning names a gauge if it changes where the clock starts again."""
        restarts = self._restarts(times) if self._unsure else []
        for index in self._sure + (self._unsure if restarts else []):
            if first := self._first(index):
                cells = set(labels_at(index, None if index in self._sure else restarts))
                labels = {trimmed(as_text(cell)) for cell in cells} - {first}
                if not all(map(is_gap, labels)):
                    raise self._refusal(self._source.columns[index], stacked=True)

    def _labels(self, index: int) -> list[str]:
        return [as_text(cell) for cell in self._head_of(index)]

    def _first(self, index: int) -> str:
        """Return a column's first label, or nothing if it holds readings."""
        if index not in self._firsts:
            column, labels = self._source.columns[index], self._labels(index)
            first, kinds = next(filter(None, labels), ""), len(set(labels))
            in_runs = _changes(labels) < kinds <= len(labels) / 2
            numbered = in_runs and first.isdigit() and not column.unit
            self._firsts[index] = first if column.role == "text" or numbered else ""
        return self._firsts[index]

    def _restarts(self, times: Array | None) -> list[int]:
        if times is None or not len(times):
            return []
        last, self._last_time = self._last_time, times[-1]
        if not (times[0] < last or (times[1:] < times[:-1]).any()):
            return []
        steps = np.diff(times, prepend=last)
        # The rarer way is the restart, since the newest row may come first.
        back, forth = steps < 0, steps > 0
        rarer = back if np.count_nonzero(back) <= np.count_nonzero(forth) else forth
        return [int(place) for place in np.flatnonzero(rarer)]

    def _refusal(self, column: Column, *, stacked: bool) -> InputError:
        by = f"the column {quote(column.name)}" if column.name else "a column of labels"
        how = "stacked one below the other" if stacked else "in turn"
        otherwise = " If they are passages over one gauge, name that column 'Passage'." * stacked
        return InputError(
            f"by {by}, the rows belong to several gauges {how}. Give each gauge a column or a file"
            f" of its own.{otherwise}",
            where=self._source.path.name,
        )


def _may_be_numbers_of_gauges(column: Column) -> bool:
    return column.role == "channel" and bool(column.name) and not column.unit


def _changes(labels: Sequence[str]) -> int:
    return sum(one != other for one, other in pairwise(labels))


def _in_turn(labels: Sequence[str]) -> bool:
    return "" not in labels and 2 * len(set(labels)) <= len(labels) < 1.5 * _changes(labels)


def _zigzags(labels: Sequence[str], cells: Sequence[Cell]) -> bool:
    """Is each reading far nearer to the last with its label than to the one above it?"""
    period = len(set(labels))
    if period > MOST_IN_TURN or labels[period:] != labels[:-period]:
        return False
    found = (numbers_in(as_text(cell)).values() for cell in cells)
    readings = np.array([min(map(float, numbers), default=math.nan) for numbers in found])
    own = np.nansum(np.abs(readings[period:] - readings[:-period]))
    return bool(2 * own < np.nansum(np.abs(np.diff(readings))))
