"""The units of a table's columns."""

import math

from rivetwise import Column, InputError, quote, unit_factor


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
    try:
        own = unit_factor(column.unit, to) if column.unit else factor
    except ValueError:
        return factor
    if not math.isclose(own, factor):
        raise InputError(
            f"the column {name} says that it is in {column.unit}, not {stated}", field=field
        )
    return factor
