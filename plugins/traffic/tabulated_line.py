"""An influence line from a table: of stress, or of a force, a moment or a strain."""

import math
from contextlib import suppress
from typing import Annotated, Self

import numpy as np
from pydantic import Field, model_validator

from rivetwise import (
    Array,
    Context,
    Declaration,
    File,
    InputError,
    Measure,
    Message,
    Modulus,
    Name,
    Note,
    Problems,
    Step,
    Table,
    quote,
)
from rivetwise.core.contracts.influence import Influence
from rivetwise.core.contracts.tables import find_column
from rivetwise.mechanics.moving_loads.lines import Line
from rivetwise.plugins.traffic.beam_lines import SectionModulus, metres, per_kilonewton
from rivetwise.plugins.traffic.columns import column_factor

LARGEST_NUMBER = 1e30
MOST_POINTS = 20_000
LONGEST_LINE = 1e7
OPEN_END = 0.05
"""An end above this share of the peak suggests that the table stops short."""


class Tabulated(Declaration):
    """A line that is straight between a table's rows. A position given twice is a jump."""

    file: File
    sheet: Name | None = None
    position: Name | None = None
    """The column of the load's position. Left out, it is `position`, or else the first."""
    column: Name | None = None
    """The column of the effect per unit load. It may be left out if there is only one other."""
    position_unit: Name | None = None
    """Where the header gives none."""
    unit: Name | None = None
    """The effect's, where the header gives none, as in `MPa/kN`."""
    area: Annotated[float, Field(gt=0), Measure("mm^2", "8000 mm^2")] | None = None
    """The gross area, if the table holds an axial force (kN/kN)."""
    section_modulus: SectionModulus | None = None
    """Of the gross section, if the table holds a moment (kN·m/kN) that pulls the detail's fibre."""
    modulus: Modulus | None = None
    """The elastic modulus, if the table holds a strain (µm/m/kN)."""

    @model_validator(mode="after")
    def _one_conversion(self) -> Self:
        if sum(bool(given) for given in (self.area, self.section_modulus, self.modulus)) > 1:
            raise ValueError("give only one of area, section_modulus and modulus")
        return self

    def influence(self, context: Context) -> Influence:
        table = context.table(self.file, self.sheet)
        along, effect = self._columns(table)
        to, like, to_stress = self._conversion()
        positions = _numbers(table, along) * column_factor(
            table.columns[along], self.position_unit, to="mm", field="position_unit", like="m"
        )
        ordinates = _numbers(table, effect) * column_factor(
            table.columns[effect], self.unit, to=to, field="unit", like=like
        )
        line = _line(positions, ordinates * to_stress, table, along)
        peak = np.abs(line.ordinates).argmax()
        stress = per_kilonewton(line.ordinates[peak])
        working = [
            Step("Place of the load with the largest effect", "x", metres(line.positions[peak])),
            Step("Stress from a unit load there", r"\eta", stress, source=self.file.name),
        ]
        notes = []
        if np.abs(line.ordinates[[0, -1]]).max() > OPEN_END * abs(line.ordinates[peak]):
            text = (
                "The influence line in {file} does not end at zero, so each axle makes "
                "the stress jump there. Check that the table covers the whole line."
            )
            notes.append(Note("warning", Message(text, file=self.file.name)))
        return Influence(
            positions=line.positions,
            ordinates=line.ordinates,
            refined=True,
            working=working,
            notes=notes,
        )

    def _columns(self, table: Table) -> tuple[int, int]:
        keys = [column.key for column in table.columns]
        along = 0
        if self.position is not None or "position" in keys:
            along = find_column(table.columns, self.position or "position", field="position")
        others = [index for index in range(len(keys)) if index != along]
        if self.column is not None:
            others = [find_column(table.columns, self.column, field="column")]
        elif keys.count("stress") == 1:
            others = [keys.index("stress")]
        if len(others) > 1:
            names = ", ".join(table.columns[index].name or str(index + 1) for index in others)
            raise InputError(f"say which column holds the line: {names}", field="column")
        if others in ([], [along]):
            raise InputError("the line needs two columns: a position and an effect", field="file")
        return along, others[0]

    def _conversion(self) -> tuple[str, str, float]:
        """Return the unit of the effect per load, one like it, and its factor to MPa per N."""
        if self.area:
            return "", "kN/kN", 1 / self.area
        if self.section_modulus:
            return "mm", "kN·m/kN", 1 / self.section_modulus
        if self.modulus:
            return "1/N", "µm/m/kN", self.modulus
        return "MPa/N", "MPa/kN", 1.0


def _numbers(table: Table, column: int) -> Array:
    """Return a column's numbers, with NaN for an empty cell."""
    problems = Problems()
    numbers = np.full(len(table.rows), math.nan)
    for index, row in enumerate(table.rows):
        # A workbook stores 12 % as 0.12.
        shown = table.columns[column].unit == "%" and row.typed[column].endswith("%")
        if text := row.typed[column].removesuffix("%") if shown else row.cells[column]:
            with suppress(ValueError):
                numbers[index] = float(text)
            if not abs(numbers[index]) < LARGEST_NUMBER:
                problems.add(f"{quote(text)} is not a number", table.where(row.line, column))
    problems.raise_any()
    return numbers


def _line(positions: Array, ordinates: Array, table: Table, along: int) -> Line:
    """Where lines share a table, one may start later or end sooner; a gap within is an error."""

    def refuse(message: str, row: int) -> InputError:
        return InputError(message, where=table.where(table.rows[row].line, along))

    filled = np.flatnonzero(~np.isnan(ordinates))
    if not 2 <= len(filled) <= MOST_POINTS:
        raise refuse(f"a line needs from 2 to {MOST_POINTS:,} rows, not {len(filled):,}", 0)
    rows = slice(filled[0], filled[-1] + 1)
    x, y = positions[rows], ordinates[rows]
    if (empty := np.isnan(x + y)).any():
        raise refuse("this row needs both a position and an effect", rows.start + empty.argmax())
    way = -1 if x[-1] < x[0] else 1
    if (back := way * np.diff(x) < 0).any():
        raise refuse("the positions turn back here; sort them", rows.start + back.argmax() + 1)
    line = Line(x[::way], y[::way])
    if not 100 <= line.length <= LONGEST_LINE:
        raise refuse(f"the line is {line.length:g} mm long; check the positions' unit", 0)
    if not y.any():
        raise refuse("the line is zero everywhere; check its column", 0)
    return line
