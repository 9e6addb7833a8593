"""Refuses a file whose rows belong to several gauges, in turn or one below the other.

Counted as one signal, the steps from gauge to gauge would be its largest cycles.
"""

import math
import re
from collections.abc import Callable, Iterable, Sequence
from itertools import pairwise

import numpy as np

from rivetwise import Array, Cell, Column, InputError, Source, quote
from rivetwise.plugins.formats.cells import as_text, is_gap, trimmed

ROWS_LOOKED_AT = 200
LabelsAt = Callable[[int, Sequence[int] | None], Iterable[Cell]]
"""Gives a column's cells at some places in a block, or else all that differ."""
_GAUGE = r"sensor|channel|gauge|gage|tag|variable|kanal|messstelle"
_NAMES_A_GAUGE = re.compile(rf"(?:strain_)?(?:{_GAUGE})(?:_?(?:id|name|no|nr|number))?")
_A_GAUGES_NAME = re.compile(rf"(?:{_GAUGE}|sg|dms|fbg|ch)[ _-]?\d+", re.IGNORECASE)
_NAMES_A_PASSAGE = re.compile(
    r"(?:train|vehicle|truck|passage|run|event|test|comment|note|remark)s?(?:_\w+|id)?"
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
        self._source = source
        self._first: dict[int, str] = {}
        """The first label of each column that is watched."""
        self._sure: set[int] = set()
        self._last_time = math.nan
        times_repeat = any(times) and 2 * len(set(times)) <= len(times) + 1
        for index, column in enumerate(source.columns):
            text, named = column.role == "text", bool(_NAMES_A_GAUGE.fullmatch(column.key))
            if index == channel or not (text or named):
                continue
            labels = [as_text(cell) for cell in head_of(index)]
            changes = sum(one != other for one, other in pairwise(labels))
            few = 2 * len(set(labels)) <= len(labels)
            in_turn = "" not in labels and few and len(labels) < 1.5 * changes
            if in_turn and text + named + times_repeat >= 2:
                raise self._refusal(column, "in turn")
            first = next(filter(None, labels), "")
            numbered = few and not column.unit and first.isdigit() and changes < len(set(labels))
            if first and (text or numbered) and not _NAMES_A_PASSAGE.fullmatch(column.key):
                self._first[index] = first
                if named or _A_GAUGES_NAME.fullmatch(first):
                    self._sure.add(index)

    def check(self, times: Array | None, labels_at: LabelsAt) -> None:
        """A label of unknown meaning names a gauge if it changes where the clock starts again."""
        restarts = self._restarts(times) if len(self._first) > len(self._sure) else []
        for index, first in self._first.items():
            if index in self._sure or restarts:
                cells = set(labels_at(index, None if index in self._sure else restarts))
                labels = {trimmed(as_text(cell)) for cell in cells} - {first}
                if not all(map(is_gap, labels)):
                    raise self._refusal(self._source.columns[index], "stacked one below the other")

    def _restarts(self, times: Array | None) -> list[int]:
        if times is None or not len(times):
            return []
        steps, self._last_time = np.diff(times, prepend=self._last_time), times[-1]
        # The rarer way is the restart, since the newest row may come first.
        back, forth = steps < 0, steps > 0
        rarer = back if np.count_nonzero(back) <= np.count_nonzero(forth) else forth
        return [int(place) for place in np.flatnonzero(rarer)]

    def _refusal(self, column: Column, how: str) -> InputError:
        by = f"the column {quote(column.name)}" if column.name else "a column of labels"
        return InputError(
            f"by {by}, the rows belong to several gauges {how}."
            " Give each gauge a column or a file of its own. If they are passages over one gauge,"
            " name that column 'Passage'.",
            where=self._source.path.name,
        )
