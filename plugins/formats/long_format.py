"""Refuses a file in long format, whose rows belong to several gauges in turn."""

import re
from collections.abc import Callable, Sequence
from itertools import pairwise

from rivetwise import InputError, Source, quote
from rivetwise.core.contracts.cells import Cell

ROWS_LOOKED_AT = 200
_NAMES_A_GAUGE = re.compile(r"(?:sensor|channel|gauge|gage|tag|variable|kanal)(?:_?(?:id|name))?")


def refuse_long_format(
    source: Source, channel: int, times: Sequence[Cell], head_of: Callable[[int], Sequence[Cell]]
) -> None:
    """Counted as one signal, the steps from gauge to gauge would be its largest cycles."""
    times_repeat = any(times) and 2 * len(set(times)) <= len(times) + 1
    for index, column in enumerate(source.columns):
        signs = column.role == "text", bool(_NAMES_A_GAUGE.fullmatch(column.key)), times_repeat
        if index == channel or sum(signs) < 2:
            continue
        labels = head_of(index)
        changes = sum(one != other for one, other in pairwise(labels))
        if "" not in labels and 2 * len(set(labels)) <= len(labels) < 1.5 * changes:
            raise InputError(
                f"by the column {quote(column.name)}, the rows belong to several gauges in turn."
                " Give each gauge a column or a file of its own.",
                where=source.path.name,
            )
