"""A column that is none of a table's own: a mistake to refuse, or one to list as unused."""

import re
from collections.abc import Collection, Mapping, Sequence
from contextlib import suppress

from pydantic.fields import FieldInfo

from rivetwise.core.contracts.cells import cell_kind, is_unit, split_unit
from rivetwise.core.contracts.tables import Column
from rivetwise.core.errors import nearest, suggest
from rivetwise.core.fields import Measure, unwrap
from rivetwise.core.units import unit_factor

_CONDITION = re.compile(
    r"crack|(?<![a-z])riss|fissur|fractured|(?<![a-z])(?:loss|rust)|corro[ds]|hinge|pinned|release"
)
_ALARMING = re.compile(rf"{_CONDITION.pattern}|critical|severe|unsafe|loose|broken|missing")
_NEGATIVE = {"no", "none", "nil", "false", "n", "0", "n/a"}
_LINKING_WORDS = {"of", "at", "no", "id", "up", "sl", "per"}


def objection(
    column: Column,
    cells: Sequence[str],
    fields: Mapping[str, FieldInfo],
    given: Collection[str],
    *,
    kept: bool,
) -> str | None:
    """Say why a column can't be left unread. `given` are the fields that have their columns."""
    absent = {name: field for name, field in fields.items() if name not in given}
    if near := _near_miss(column, cells, fields, absent):
        return f"Did you mean '{near}'?"
    if column.key in ("unit", "units") or all(len(cell) > 1 and is_unit(cell) for cell in cells):
        return "Put each unit in its column's header, in brackets, or beside its number."
    unit = column.unit or split_unit(cells[0])[1].strip()
    alike = [name for name, field in absent.items() if measures(field, unit)]
    # A size that a model needs is asked for, so a chainage may be kept beside the details.
    if alike and not (kept and measures(fields[alike[0]], "mm")):
        return f"By its unit it may be {_either(alike)}; if so, name it so."
    if _CONDITION.search(column.key) and not _NEGATIVE.issuperset(map(str.lower, cells)):
        known = suggest(column.key, fields, 60)
        return f"It may bear on the verdict, so use the table's own columns. {known}"
    return None


def may_matter(column: Column, cells: Sequence[str]) -> bool:
    """Does it hold numbers, answers or words of damage, rather than names and dates?"""
    said = {cell.lower() for cell in cells}
    return (
        _has_numbers(column, cells)
        or bool(said & {"yes", "true", "y", "x"})
        or any(map(_ALARMING.search, said))
    )


def _near_miss(
    column: Column,
    cells: Sequence[str],
    fields: Mapping[str, FieldInfo],
    absent: Mapping[str, FieldInfo],
) -> str | None:
    if near := nearest(column.key, fields, 0.85):
        return near
    numeric, words = _has_numbers(column, cells), set(column.key.split("_")) - _LINKING_WORDS
    # Words are no misnamed quantity, and `Section` is not `section_loss`.
    possible = [name for name, field in absent.items() if numeric or not _unit_of(field)]
    if near := nearest(column.key, possible):
        return near
    quantities = [name for name, field in fields.items() if numeric and _unit_of(field)]
    held = [name for name in (*possible, *quantities) if words >= set(name.split("_"))]
    shared = [name for name in quantities if name in absent and words & set(name.split("_"))]
    if words & {"cumulative", "cum"}:
        return None
    return nearest(column.key, held or shared, 0)


def measures(field: FieldInfo, unit: str) -> bool:
    """Can the field be given in this unit?"""
    if unit and (measure := _unit_of(field)):
        with suppress(ValueError):
            return unit_factor(unit, measure.unit) > 0
    return False


def _unit_of(field: FieldInfo) -> Measure | None:
    return next((mark for mark in unwrap(field)[1] if isinstance(mark, Measure)), None)


def _has_numbers(column: Column, cells: Sequence[str]) -> bool:
    return is_unit(column.unit) or any(cell_kind(cell) in ("number", "quantity") for cell in cells)


def _either(names: Sequence[str]) -> str:
    return " or ".join(f"'{name}'" for name in names)
