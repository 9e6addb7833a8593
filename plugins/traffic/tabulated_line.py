"""An influence line from a table: of stress, or of a force, a moment or a strain."""

import re
from collections.abc import Iterable, Sequence
from typing import Annotated, Self

import numpy as np
from pydantic import Field, model_validator

from rivetwise import (
    Array,
    Column,
    Context,
    Declaration,
    File,
    Influence,
    InputError,
    Measure,
    Message,
    Modulus,
    Name,
    Note,
    Step,
    Table,
    find_column,
)
from rivetwise.mechanics.moving_loads.lines import Line
from rivetwise.plugins.traffic.beam_lines import SectionModulus, metres, per_kilonewton
from rivetwise.plugins.traffic.columns import column_factor

MOST_POINTS = 20_000
LONGEST_LINE = 1e7
OPEN_END = 0.05
"""An end above this share of the peak suggests that the table stops short."""
_POSITION = re.compile(
    r"(?:load_)?(?:x|pos|position|distance|chainage|abscissa)(?:_(?:[cm]?m|ft|in))?"
)
_NUMBERING = re.compile(
    r"(?:node|joint|point|element|elem|member|step|case|load_case|knoten)(?:_?(?:id|no|nr|number))?"
    r"|id|no|nr|number|index|row|unnamed_0"
)
_LENGTH_UNITS = ("mm", "cm", "m", "in", "ft")


class Tabulated(Declaration):
    """A line that is straight between a table's rows. A position given twice is a jump."""

    file: File
    sheet: Name | None = None
    position: Name | None = None
    """The column of the load's position. Left out, it is `position` or `x`, or else the first."""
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
        (of_x, positions), (of_y, ordinates) = table.quantities(along), table.quantities(effect)
        positions *= column_factor(
            of_x, self.position_unit, to="mm", field="position_unit", like="m"
        )
        ordinates *= column_factor(of_y, self.unit, to=to, field="unit", like=like)
        line = _line(positions, ordinates * to_stress, table, along)
        peak = np.abs(line.ordinates).argmax()
        stress = per_kilonewton(line.ordinates[peak])
        working = [
            Step("Place of the load with the largest effect", "x", metres(line.positions[peak])),
            Step("Stress from a unit load there", r"\eta", stress, source=self.file.name),
        ]
        notes = []
        if unused := [i for i in range(len(table.columns)) if i not in (along, effect)]:
            names = _names(table.columns, unused)
            text = f"Columns of {self.file.name} that this line doesn't use: {names}."
            notes.append(Note("unused", text))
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
        if self.position is not None or "position" in keys:
            along = find_column(table.columns, self.position or "position", field="position")
        else:
            along = _position(table)
        others = [
            index
            for index, column in enumerate(table.columns)
            if index != along and not _NUMBERING.fullmatch(column.key)
        ]
        others = [index for index in others if table.columns[index].role != "text"] or others
        if self.column is not None:
            others = [find_column(table.columns, self.column, field="column")]
        elif keys.count("stress") == 1:
            others = [keys.index("stress")]
        if len(others) > 1:
            names = _names(table.columns, others)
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


def _position(table: Table) -> int:
    """The first column holds the positions, unless another has a better claim."""
    columns = table.columns
    named = [i for i, one in enumerate(columns) if _POSITION.fullmatch(one.key)]
    lengths = [i for i, one in enumerate(columns) if one.unit.lower() in _LENGTH_UNITS]
    numbered = _NUMBERING.fullmatch(columns[0].key)
    if 0 in lengths or (0 in named and not numbered):
        return 0
    if len(columns) > 2 and len(found := named or lengths) == 1 and (named or numbered):
        return found[0]
    if numbered or named or (len(columns) > 2 and (lengths or _counts_the_rows(table))):
        raise InputError(
            f"say which column holds the load's position: {_names(columns, range(len(columns)))}",
            field="position",
        )
    return 0


def _counts_the_rows(table: Table) -> bool:
    """Does the first column rise by 1, beside another that always rises?"""
    steps = []
    for index in range(len(table.columns)):
        try:
            steps.append(np.diff(table.quantities(index)[1]))
        except InputError:
            steps.append(np.zeros(1))
    return bool((steps[0] == 1).all()) and any((one > 0).all() for one in steps[1:])


def _names(columns: Sequence[Column], indices: Iterable[int]) -> str:
    return ", ".join(columns[index].name or str(index + 1) for index in indices)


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
