"""Which of a file's columns are counted, and what they hold."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from rivetwise import Column, InputError, ReadingScale, find_column, quote
from rivetwise.plugins.fe_results.headers import (
    heading,
    is_signed,
    names_a_place,
    no_history,
    refuse_no_history,
)

_WHOLE = ({0, 1, 3}, {0, 1, 2, 3}, {0, 1, 3, 4, 5}, set(range(6)))
"""The tensor of a plane, of a plane with its normal, of a thick shell and of a solid."""


@dataclass(frozen=True)
class Components:
    """One column, or the components of one tensor."""

    columns: tuple[Column, ...]
    axes: tuple[int, ...] = ()
    """For a tensor, each column's place in AXES."""

    @property
    def kind(self) -> str | None:
        """One of `stress`, and the `total`, `elastic` or `plastic` strain, if its name says."""
        return heading(self.columns[0]).kind

    def __str__(self) -> str:
        return ", ".join(column.name for column in self.columns)


def choose(tables: Sequence[tuple[Column, ...]], name: str | None, unit: str | None) -> Components:
    """`tables` has the columns of each kind of table in the file."""
    if name is not None:
        return Components((_named(tables, name),))
    if tensors := [one for table in tables for one in whole_tensors(table, unit)]:
        return min(tensors, key=lambda one: one.kind == "elastic")
    columns = list(dict.fromkeys(column for table in tables for column in table))
    if all(map(no_history, columns)):
        refuse_no_history(*columns)
    if len(columns) > 1:
        names = ", ".join(column.name for column in columns[:40] if not no_history(column))
        raise InputError(f"say which column to count: {names}", field="component")
    own = heading(column := columns[0])
    if not (is_signed(column) and own.quantity and (names_a_place(column) or not own.place)):
        raise InputError(
            f"the column {quote(column.name)} isn't known as a signed stress or strain. If it is "
            f"one, add component: {quote(column.name or 'its name')}. An equivalent (von Mises), "
            "principal or maximum shear stress can't be counted",
            field="component",
        )
    return Components((column,))


def scale_for(choice: Components, unit: str | None) -> ReadingScale:
    for column in choice.columns:
        if column.unit and not ReadingScale.of_unit(column.unit):
            raise InputError(
                f"the header gives {quote(column.name)} in {quote(column.unit)}, which is no known "
                "unit of stress or strain, and `unit` can't overrule it. Export a stress, or "
                "correct the header, as in [MPa] or [kN/m^2]",
                field="unit",
            )
    own = {ReadingScale.of_unit(column.unit) for column in choice.columns}
    scales = [scale for scale in (*own, _scale(unit) if unit else None) if scale]
    if not scales:
        raise InputError(
            f"the file doesn't give the unit of {choice}. Add your model's, as in 'unit: MPa', "
            "'unit: Pa' or 'unit: strain'",
            field="unit",
        )
    if len({(scale.quantity, f"{scale.size:.9e}") for scale in scales}) > 1:
        units = " and ".join(sorted({column.unit for column in choice.columns} - {""}))
        raise InputError(f"the file gives {choice} in {units}; the units must agree", field="unit")
    scale = min(scales, key=lambda one: one.size)
    if choice.kind and (scale.quantity == "stress") != (choice.kind == "stress"):
        held = "stress" if choice.kind == "stress" else "strain"
        raise InputError(f"{choice} is a {held}, but the unit is not", field="unit")
    return scale


def _scale(unit: str) -> ReadingScale:
    if (scale := ReadingScale.of_unit(unit)) is None:
        text = f"{quote(unit)} is no unit of stress or strain; write MPa, Pa, strain or the like"
        raise InputError(text, field="unit")
    return scale


def _named(tables: Sequence[tuple[Column, ...]], name: str) -> Column:
    """A column that several tables share is one. Two alike in one table are ambiguous."""
    columns: list[Column] = []
    for table in tables:
        columns += [column for column in table if column not in columns]
    found = columns[find_column(columns, name, field="component", alias=_short, by_number=False)]
    refuse_no_history(found)
    return found


def _short(column: Column) -> str:
    """Abaqus names the variable before its component, as in S.S11."""
    return re.sub(r"^([a-z]+)_(?=\1)", "", column.key)


def whole_tensors(columns: Sequence[Column], unit: str | None) -> list[Components]:
    """Return each whole tensor of stress, or of strain if `unit` is one."""
    strain = unit is not None and _scale(unit).quantity == "strain"
    kinds = ("total", "elastic") if strain else ("stress", None)
    families: dict[object, list[tuple[int, Column]]] = {}
    for column in columns:
        own = heading(column)
        if own.axis is not None and own.kind in kinds and is_signed(column):
            families.setdefault(own.family, []).append((own.axis, column))
    return [
        Components(tuple(dict(own).values()), tuple(dict(own)))
        for own in families.values()
        if set(dict(own)) in _WHOLE and len(dict(own)) == len(own)
    ]
