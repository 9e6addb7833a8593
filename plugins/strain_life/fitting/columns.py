"""Finds what a laboratory's table holds, from its headers."""

import math
import re
from collections.abc import Mapping
from dataclasses import dataclass, field, replace

import numpy as np

from rivetwise import (
    Array,
    Column,
    InputError,
    Problems,
    ReadingScale,
    Table,
    find_column,
    is_unit,
    quote,
)

LARGEST_NUMBER = 1e30
RUNOUT_MARKS = ">≥* "
MODULI_OF_IRONS = (120e3, 280e3)
"""MPa. A wrong unit, or a strain from the crosshead's travel, falls outside."""

_HEADERS = {
    "strain": r"strain|dehnung|ε|(^|_)(eps|epsilon|e_(true|eng|nom))",
    "stress": r"stress|spannung|σ|(^|_)(sig|sigma|s_(true|eng|nom))",
    "reversals": r"reversal|half_?cycle|(^|_)2_?n_?[fi]?($|_)",
    "cycles": r"cycles|life|^n_?(?:[fi]|\d\d|init\w*|fail\w*)?$",
    "modulus": r"modulus|^e(?:_?(?:\d|mod|static|cyclic|monotonic|dynamic))?$",
    "runout": r"run_?out",
}
_NOT_THE_TOTAL = re.compile(r"elastic|plastic|rate|mean|max|min|ratio|lateral|transverse|_(e|p)l?_")


@dataclass(frozen=True, kw_only=True)
class Hints:
    """What the user says that the table doesn't."""

    columns: Mapping[str, str | None] = field(default_factory=dict)
    units: Mapping[str, str | None] = field(default_factory=dict)
    sheet: str | None = None
    modulus: str | None = None
    true: bool | None = None
    ranges: bool | None = None

    def stated_modulus(self) -> float | None:
        if self.modulus is None:
            return None
        try:
            modulus = ReadingScale.of_quantity(self.modulus).size
        except ValueError:
            modulus = 0
        if not MODULI_OF_IRONS[0] <= modulus <= MODULI_OF_IRONS[1]:
            text = f"{quote(self.modulus)} is no modulus of iron or steel; write it as in '200 GPa'"
            raise InputError(text, field="--modulus")
        return modulus


class Readings:
    """A table's columns by their roles. It gathers what had to be presumed."""

    def __init__(self, table: Table, hints: Hints) -> None:
        self.table, self.hints = table, hints
        self.notes = list(table.notes)

    def find(self, role: str) -> int | None:
        if (wanted := self.hints.columns.get(role)) is not None:
            return find_column(self.table.columns, wanted, field=f"--{role}")
        if role in ("cycles", "reversals") and self._lives_named:
            return None
        found = [index for index in range(len(self.table.columns)) if self._role(index) == role]
        if role in ("cycles", "reversals"):
            self._refuse_unlike_lives()
        if len(found) > 1:
            names = ", ".join(self.header(index) for index in found)
            if role == "modulus":
                text = f"several columns may hold the modulus: {names}. Give it, as in '200 GPa'"
                raise InputError(text, field="--modulus")
            if role == "runout":
                raise InputError(f"several columns may mark the runouts: {names}. Keep one")
            raise InputError(f"say which column is the {role}: {names}", field=f"--{role}")
        return found[0] if found else None

    def require(self, role: str) -> int:
        if (index := self.find(role)) is None:
            names = ", ".join(map(self.header, range(len(self.table.columns))))
            raise InputError(f"say which column is the {role}: {names}", field=f"--{role}")
        return index

    def header(self, index: int) -> str:
        column = self.table.columns[index]
        return column.title or column.name or str(index + 1)

    def measured(self, role: str) -> Array:
        """Return the stresses [MPa] or the plain strains, with NaN for an empty cell."""
        index, stated, option = self.require(role), self.hints.units.get(role), f"--{role}-unit"
        column, numbers = self.quantities(index)
        unit = column.unit
        own = ReadingScale.of_unit(unit)
        if own is None and is_unit(unit):
            raise InputError(f"{quote(self.header(index))} is no {role}", field=f"--{role}")
        scale = own if stated is None else ReadingScale.of_unit(stated)
        if stated is None and own is None:
            plain = "MPa" if role == "stress" else "a plain strain, not in %"
            self.notes.append(f"{self.header(index)} has no unit, and is read as {plain}.")
            return numbers
        if scale is None or scale.quantity != role:
            raise InputError(f"{quote(stated or self.header(index))} is no {role}", field=option)
        if own not in (None, scale):
            raise InputError(f"the header says {quote(self.header(index))}", field=option)
        return numbers * scale.size

    def quantities(self, index: int) -> tuple[Column, Array]:
        """A test machine writes NaN for a lost reading, which counts as an empty cell."""
        rows = tuple(
            replace(row, cells=("",) * len(row.cells)) if row.cells[index].lower() == "nan" else row
            for row in self.table.rows
        )
        return replace(self.table, rows=rows).quantities(index)

    def numbers(self, index: int, marks: str = "") -> Array:
        """`marks` may stand round a number, such as the > of a runout."""
        problems, numbers = Problems(), np.full(len(self.table.rows), math.nan)
        for at, row in enumerate(self.table.rows):
            if text := row.cells[index].strip(marks):
                try:
                    numbers[at] = float(text)
                except ValueError:
                    numbers[at] = math.inf
                if abs(numbers[at]) > LARGEST_NUMBER:
                    problems.add(f"{quote(text)} is not a number", self.where(at, index))
        problems.raise_any()
        return numbers

    def where(self, row: int, column: int) -> str:
        return self.table.where(self.table.rows[row].line, column)

    def _refuse_unlike_lives(self) -> None:
        """Ni and Nf are different lives, but Nf and 2Nf are the same."""
        roles = {index: self._role(index) for index in range(len(self.table.columns))}
        lives = {role: [i for i in roles if roles[i] == role] for role in ("cycles", "reversals")}
        cycles, reversals = lives.values()
        if len(cycles) == len(reversals) == 1:
            once, twice = (self.numbers(i, RUNOUT_MARKS) for i in (*cycles, *reversals))
            if np.allclose(2 * once, twice, rtol=0.02, equal_nan=True):
                return
        if len(cycles) + len(reversals) > 1:
            names = ", ".join(map(self.header, sorted(cycles + reversals)))
            options = " or ".join(f"--{role}" for role, found in lives.items() if found)
            raise InputError(f"say which column is the life: {names}", field=options)

    @property
    def _lives_named(self) -> bool:
        return any(self.hints.columns.get(role) for role in ("cycles", "reversals"))

    def _role(self, index: int) -> str | None:
        column = self.table.columns[index]
        scale = ReadingScale.of_unit(column.unit)
        if column.key == "e" and scale and scale.quantity == "strain":
            return "strain"
        role = next((one for one, text in _HEADERS.items() if re.search(text, column.key)), None)
        if role == "cycles" and re.search(_HEADERS["reversals"], Column(column.unit).key):
            return "reversals"
        partial = role in ("strain", "stress") and _NOT_THE_TOTAL.search(f"{column.key}_")
        return None if partial and "nomin" not in column.key else role
