"""The units of a table's columns."""

import math
import re
from contextlib import suppress

from rivetwise import Column, InputError, quote, unit_factor

GRAVITY = 9806.65
"""Standard gravity [mm/s²], and so the newtons in a tonne's weight."""
_MICROSTRAIN = re.compile(r"microstrain|[µμu](?:strain|[εe])\b", re.IGNORECASE)


def column_factor(column: Column, stated: str | None, *, to: str, field: str, like: str) -> float:
    """Return what takes a column's numbers to the unit `to`. `like` is a unit to suggest."""
    name = quote(column.name) if column.name else "without a name"
    key = field.rpartition(".")[2]
    if stated is None and not column.unit and to:
        raise InputError(f"the column {name} has no unit; add '{key}: {like}'", field=field)
    try:
        factor = _factor(column.unit if stated is None else stated, to)
    except ValueError as error:
        raise InputError(
            f"the column {name} needs a unit such as {like}, but {error}", field=field
        ) from None
    try:
        own = _factor(column.unit, to) if column.unit else factor
    except ValueError:
        return factor
    if not math.isclose(own, factor):
        raise InputError(
            f"the column {name} says that it is in {column.unit}, not {stated}", field=field
        )
    return factor


def _factor(unit: str, to: str) -> float:
    """Where a force is wanted, a mass stands for its weight."""
    unit = _MICROSTRAIN.sub("um/m", unit)
    if to == "N":
        with suppress(ValueError):
            return unit_factor(unit, "t") * GRAVITY
    return unit_factor(unit, to)
