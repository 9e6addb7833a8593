"""Turns a table's rows into the entries that YAML would have given."""

import re
from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass, replace
from itertools import compress
from pathlib import Path
from typing import Any

from pydantic.fields import FieldInfo

from rivetwise.core.contracts.cells import sheet_fault
from rivetwise.core.contracts.tables import Column, Row, Table
from rivetwise.core.contracts.working import Note, NoteKind
from rivetwise.core.errors import InputError, Problems, nearest
from rivetwise.core.fields import Measure, unwrap
from rivetwise.core.files.further_columns import may_matter, measures, objection
from rivetwise.core.text import Origin, Text, UnitSystem, quote
from rivetwise.core.units import COMMON_UNITS, split_quantity

Entry = dict[str, Any]

REMARK_NAMES = {"comment", "comments", "note", "notes", "remark", "remarks"}
_NOTHING = ("", "-", "–", "—")
_PER = re.compile(r"(.+?)(?: ?/ ?|[ _]per[ _])(\w+)", re.IGNORECASE)
_CLASS = re.compile(r"(?!.*1/\D)(?:[\d\s.,;<>≤≥=+\-−–—…()\[\]]|to|bis|(?<=\d)[eE])+")
_ADVICE = {"unused": "", "warning": " Check that they hold no fact that the assessment needs."}


@dataclass(eq=False, kw_only=True)
class _Sheet(Origin):
    place: Callable[[int, int], str]

    def where(self, line: int, column: int) -> str:
        return self.place(line, column)


@dataclass(frozen=True)
class Layout:
    """The columns that a table may have."""

    fields: Mapping[str, FieldInfo]
    groups: Collection[str] = ()
    """Keys that hold more keys, as in the column `extra.line`."""
    ignored: Collection[str] = ()
    lists: Collection[str] = ()
    """Fields that hold several entries, which no cell can."""


def entries_of(
    table: Table, layout: Layout, path: Path, units: UnitSystem
) -> tuple[list[Entry], list[Note]]:
    """Return each row as keys and text, and notes of unused columns. An empty cell says nothing."""
    origin = _Sheet(path.name, path.parent, units, place=table.where)
    entries: list[Entry] = [{} for _ in table.rows]
    problems = Problems()
    taken: set[tuple[str, ...]] = set()
    unused: dict[NoteKind, list[str]] = {}
    columns = [_as_rate(column, layout) for column in table.columns]
    filled_in = [[row.typed[i] not in _NOTHING for row in table.rows] for i in range(len(columns))]
    given = {
        _field_named(one.key, layout.fields) or "" for one in compress(columns, map(any, filled_in))
    }
    for index, column in enumerate(columns):
        filled = list(compress(zip(table.rows, entries, strict=True), filled_in[index]))
        if not filled or column.key in layout.ignored:
            continue
        with problems.gathering(where=table.where(filled[0][0].line, index)):
            if not (keys := _keys(column, layout)):
                cells = [row.typed[index] for row, _ in filled]
                keys, kind = _further(column, cells, layout, given)
                if not keys or kind == "warning":
                    unused.setdefault(kind, []).append(quote(column.title or column.name))
                if not keys:
                    continue
            if any(keys[: len(other)] == other[: len(keys)] for other in taken):
                raise InputError("this column is given twice; keep one", field=column.name)
            taken.add(keys)
            texts = _texts([row for row, _ in filled], index, column, layout.fields.get(keys[0]))
            for (row, entry), text in zip(filled, texts, strict=True):
                cell = Text(text, origin, row.line, index)
                if fault := sheet_fault(row.typed[index]):
                    problems.add(fault, cell.where, field=column.name)
                _put(entry, keys, cell)
    problems.raise_any()
    notes = [
        Note(kind, f"Columns of {path.name} that are not used: {', '.join(names)}.{_ADVICE[kind]}")
        for kind, names in unused.items()
    ]
    return [entry for entry in entries if entry], notes


def _as_rate(column: Column, layout: Layout) -> Column:
    """`Cycles/day` and `Cycles per day` are `Cycles [1/day]`."""
    match = None if column.unit else _PER.fullmatch(column.name)
    if not match or _field_named(column.key, layout.fields) or match[2].lower() not in COMMON_UNITS:
        return column
    rate = replace(column, name=match[1], unit=f"1/{match[2]}")
    return rate if _field_named(rate.key, layout.fields) else column


def _keys(column: Column, layout: Layout) -> tuple[str, ...]:
    """Return where a column of the table's own goes, or nothing for a further one."""
    group, _, rest = column.key.partition("_")
    if name := _field_named(column.key, layout.fields):
        return (name,)
    if group in layout.groups and rest:
        inner = re.split(r"\s*\.\s*", column.name.strip())[1:] or [rest]
        return (group, *(Column(part).key for part in inner))
    if not column.key and column.name != "#":
        raise InputError("this column has no header; name it, or empty it")
    return ()


def _further(
    column: Column, cells: list[str], layout: Layout, given: Collection[str]
) -> tuple[tuple[str, ...], NoteKind]:
    """Return the keys of the free fact that it is kept as, if any, and how loudly to list it."""
    kept = "extra" in layout.groups and bool(column.key)
    keys = ("extra", column.key) if kept else ()
    group = column.key.partition("_")[0]
    if column.key in REMARK_NAMES or group == "extra":
        return keys, "unused"
    stem, _, unit = column.key.rpartition("_")
    if (name := _field_named(stem, layout.fields)) and measures(layout.fields[name], unit):
        hint: str | None = f"Put a unit in brackets, as in '{name} [{unit}]'."
    elif nearest(group, layout.lists, 0.85) and (group in layout.lists or "." in column.name):
        name = nearest(group, layout.lists)
        hint = f"Keep them in a table of their own, and name it under '{name}:'."
    elif "." in column.name and (name := nearest(group, layout.groups)):
        hint = f"Did you mean '{name}.{column.name.partition('.')[2]}'?"
    else:
        hint = objection(column, cells, layout.fields, given, kept=kept)
    if hint:
        fate = "keep it as a free fact" if kept else "leave it unused"
        text = f"unknown column. {hint} To {fate}, name it 'extra.{column.key}'."
        raise InputError(text, field=column.name)
    return keys, "warning" if may_matter(column, cells) else "unused"


def _field_named(key: str, fields: Mapping[str, FieldInfo]) -> str | None:
    """`EdgeDistance` is `edge_distance`, and a field may declare other names."""
    if key in fields:
        return key
    for name, field in fields.items():
        others = getattr(field.validation_alias, "choices", ())
        if key.replace("_", "") in (one.replace("_", "") for one in (name, *others)):
            return name
    return None


def _texts(rows: list[Row], index: int, column: Column, field: FieldInfo | None) -> list[str]:
    if field is not None and unwrap(field)[0] is str:
        return [row.typed[index] for row in rows]
    texts = [_value(row, index) for row in rows]
    if field is None:
        return _with_unit(texts, column)
    if not any(isinstance(mark, Measure) for mark in unwrap(field)[1]):
        return texts
    # The header's unit also holds for a class, such as `0-20`.
    return [
        f"{text} {column.unit}" if column.unit not in ("", "1") and _CLASS.fullmatch(text) else text
        for text in _with_unit(texts, column)
    ]


def _value(row: Row, index: int) -> str:
    """A workbook's 0.12 that shows as 12 % is read as it shows."""
    typed, spelt = row.typed[index], row.cells[index]
    return typed if typed.endswith("%") and not spelt.endswith("%") else spelt


def _with_unit(texts: list[str], column: Column) -> list[str]:
    if column.unit in ("", "1"):
        return texts
    if re.match(r"(?!1/)[\d.,]", column.unit):
        message = f"[{column.unit}] is no unit; write each number in full"
        raise InputError(message, field=column.name)
    bare = {text: number for text in set(texts) if (number := _bare_number(text)) is not None}
    if column.unit == "%" and bare and 0 < (largest := max(map(abs, bare.values()))) < 1:
        raise InputError(
            f"{quote(f'{largest:g}')} under [%] could be {largest:g} %, or a spreadsheet's "
            f"{largest * 100:g} %. Take [%] from the header, and write the sign in each cell.",
            field=column.name,
        )
    # Under [%/year], `0.2 %` lacks only the year.
    rest = column.unit[1:] if column.unit.startswith("%") else ""
    return [
        f"{text} {column.unit}" if text in bare else text + rest * text.endswith("%")
        for text in texts
    ]


def _bare_number(text: str) -> float | None:
    try:
        number, unit = split_quantity(text)
    except ValueError:
        return None
    return None if unit else number


def _put(entry: Entry, keys: tuple[str, ...], text: Text) -> None:
    for key in keys[:-1]:
        entry = entry.setdefault(text.reworded(key), {})
    entry[text.reworded(keys[-1])] = text
