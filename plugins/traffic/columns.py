"""The units of a table's columns."""

import math
import re
from contextlib import suppress

from rivetwise import Column, InputError, is_unit, quote, unit_factor


def column_factor(column: Column, stated: str | None, *, to: str, field: str, like: str) -> float:
    """Return what takes a column's numbers to the unit `to`. `like` is a unit to suggest."""
    name = quote(column.name) if column.name else "without a name"
    key = field.rpartition(".")[2]
    if stated is None and not column.unit and to:
        raise InputError(f"the column {name} has no unit; add '{key}: {like}'", field=field)
    try:
        factor = unit_factor(column.unit if stated is None else stated, to)
    except ValueError as error:
        raise InputError(
            f"the column {name} needs a unit such as {like}, but {error}", field=field
        ) from None
    if stated is not None and column.unit and not _agrees(column.unit, stated):
        raise InputError(
            f"the column {name} says that it is in {column.unit}, not {stated}", field=field
        )
    return factor


def _agrees(own: str, stated: str) -> bool:
    """A header may give only the effect's unit, as `MPa` beside `MPa/kN`, or a remark."""
    for meant in (stated, stated.rpartition("/")[0] or stated):
        for one, other in ((own, meant), (meant, own)):
            with suppress(ValueError):
                return math.isclose(unit_factor(one, other), 1)
    multiplied = re.search(r"10|1e\d|0\.0*1", own) and not re.search(r"10|0\.0*1", stated)
    return not (multiplied or (is_unit(own) and "/" not in stated))
