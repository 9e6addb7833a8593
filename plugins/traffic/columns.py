"""A table's columns as a user names them, and their units."""

import math
import re
from collections.abc import Sequence
from contextlib import suppress

from rivetwise import Column, InputError, quote, suggest, unit_factor

GRAVITY = 9806.65
"""Standard gravity [mm/s²], and so the newtons in a tonne's weight."""
_MICROSTRAIN = re.compile(r"microstrain|[µμu](?:strain|[εe])\b", re.IGNORECASE)


def find_column(columns: Sequence[Column], wanted: str, field: str) -> int:
    """Return the index of a column from its name, or from its number, which counts from 1."""
    exact = [i for i, column in enumerate(columns) if wanted in (column.name, column.title)]
    found = exact or [i for i, column in enumerate(columns) if column.key == Column(wanted).key]
    if len(found) > 1:
        raise InputError(
            f"{len(found)} columns are called {quote(wanted)}; give a number", field=field
        )
    if found:
        return found[0]
    if wanted.isdecimal() and 1 <= int(wanted) <= len(columns):
        return int(wanted) - 1
    names = [column.name or str(number) for number, column in enumerate(columns, 1)]
    raise InputError(
        f"there is no column {quote(wanted)}. {suggest(wanted, names, 40)}", field=field
    )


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
