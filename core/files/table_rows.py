"""Turns a table's rows into the entries that YAML would have given."""

import re
from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from pydantic.fields import FieldInfo

from rivetwise.core.contracts.tables import Column, Row, Table
from rivetwise.core.errors import InputError, Problems, suggest
from rivetwise.core.fields import Measure, unwrap
from rivetwise.core.text import Origin, Text, UnitSystem, quote
from rivetwise.core.units import COMMON_UNITS, split_quantity

Entry = dict[str, Any]

REMARK_NAMES = {"comment", "comments", "note", "notes", "remark", "remarks"}
_NOTHING = ("", "-", "–", "—")
_SHEET_ERROR = re.compile(r"#(?:N/A|NV|[A-Z][A-Z/0]+[!?])|=.* \(never calculated\)", re.DOTALL)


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


def entries_of(table: Table, layout: Layout, path: Path, units: UnitSystem) -> list[Entry]:
    """Return each row as keys and text. An empty cell says nothing."""
    origin = _Sheet(path.name, path.parent, units, place=table.where)
    entries: list[Entry] = [{} for _ in table.rows]
    problems = Problems()
    taken: set[tuple[str, ...]] = set()
    for index, column in enumerate(table.columns):
        rows = zip(table.rows, entries, strict=True)
        filled = [(row, entry) for row, entry in rows if row.typed[index] not in _NOTHING]
        if not filled or column.key in layout.ignored:
            continue
        with problems.gathering(where=table.where(filled[0][0].line, index)):
            keys = _keys(column, layout, taken)
            field = layout.fields.get(keys[0])
            as_typed = field is not None and unwrap(field)[0] is str
            texts = [row.typed[index] if as_typed else _value(row, index) for row, _ in filled]
            if field is None or any(isinstance(mark, Measure) for mark in unwrap(field)[1]):
                texts = _with_unit(texts, column)
            for (row, entry), text in zip(filled, texts, strict=True):
                cell = Text(text, origin, row.line, index)
                if _SHEET_ERROR.fullmatch(row.typed[index]):
                    message = f"{quote(row.typed[index])} is a spreadsheet's error; mend the cell"
                    problems.add(message, cell.where, field=column.name)
                _put(entry, keys, cell)
    problems.raise_any()
    return [entry for entry in entries if entry]


def _keys(column: Column, layout: Layout, taken: set[tuple[str, ...]]) -> tuple[str, ...]:
    group, _, rest = column.key.partition("_")
    if name := _field_named(column.key, layout.fields):
        keys: tuple[str, ...] = (name,)
    elif group in layout.groups and rest:
        inner = re.split(r"\s*\.\s*", column.name.strip())[1:] or [rest]
        keys = (group, *(Column(part).key for part in inner))
    elif column.key in REMARK_NAMES and "extra" in layout.groups:
        keys = ("extra", column.key)
    elif not column.key:
        raise InputError("this column has no header; name it, or empty it")
    else:
        hint = suggest(column.key, layout.fields)
        stem, _, unit = column.key.rpartition("_")
        if stem in layout.fields and unit in COMMON_UNITS:
            unit = f"1/{unit}" if "/" in column.name else unit
            hint = f"Put a unit in brackets, as in '{stem} [{unit}]'."
        elif group in layout.lists:
            hint = f"Keep them in a table of their own, and name it under '{group}:'."
        elif "extra" in layout.groups and not hint.endswith("?"):
            hint = f"To keep it as a free fact, name it 'extra.{column.key}'."
        raise InputError(f"unknown column. {hint}", field=column.name)
    if any(keys[: len(other)] == other[: len(keys)] for other in taken):
        raise InputError("this column is given twice; keep one", field=column.name)
    taken.add(keys)
    return keys


def _field_named(key: str, fields: Mapping[str, FieldInfo]) -> str | None:
    """`EdgeDistance` is `edge_distance`, and a field may declare other names."""
    if key in fields:
        return key
    for name, field in fields.items():
        others = getattr(field.validation_alias, "choices", ())
        if key.replace("_", "") in (one.replace("_", "") for one in (name, *others)):
            return name
    return None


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
