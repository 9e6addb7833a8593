"""What a bridge file says to the `fe-results` loading."""

import re
from typing import Annotated, Literal, Self

from pydantic import AfterValidator, BeforeValidator, Field, model_validator

from rivetwise import Basis, Declaration, File, Modulus, Name, Rate, StressMeaning
from rivetwise.mechanics.fatigue import Residue

MOST_POINTS = 20_000


def _spelt_out(names: list[str]) -> list[str]:
    points: list[str] = []
    for name in names:
        if run := re.fullmatch(r"(\d{1,12}) ?- ?(\d{1,12})", name):
            first, last = map(int, run.groups())
            if not 0 <= last - first < MOST_POINTS - len(points):
                raise ValueError(f"'{name}' must rise, and a group holds {MOST_POINTS:,} at most")
            points += map(str, range(first, last + 1))
        else:
            points.append(name)
    return points


Names = Annotated[
    list[Name], BeforeValidator(lambda given: [given] if isinstance(given, str | int) else given)
]


class Group(Declaration):
    points: Annotated[list[Name], Field(min_length=1), AfterValidator(_spelt_out)]
    """Node numbers or the names of points. `101-116` is a run of numbers."""
    material: Name | None = None
    """Where it is not the detail's."""


class ResultsSettings(StressMeaning):
    file: File
    """A table, a CalculiX .frd, an Abaqus report or an ANSYS listing. A glob gives many steps."""
    sheet: Name | None = None
    basis: Basis
    """`local-elastic` at a notch in a linear model, `local` in a plastic one; `gross` or `net`."""
    unit: Name | None = None
    """Such as `MPa` or `Pa`; or `strain`, `%` or `microstrain`. A table's header may give it."""
    modulus: Modulus | None = None
    """Your model's, if the file is read for strain."""
    component: Name | None = None
    """The column to count. Left out, a tensor is read in each point's worst direction."""
    step_columns: Names = Field([])
    """A table's columns that name the step, the outermost first. Usual headers need none."""
    point_columns: Names = Field([])
    """A table's columns that together name the point. `groups` refers to the first."""
    value_columns: Names = Field([])
    """A table's columns of signed stress or strain, each counted as a point of its own."""
    load_cases: Names = Field([])
    """A table's load cases that make the passage, in order. `Live*` stands for many."""
    dead_load: Literal["included", "excluded"]
    """`excluded`: the steps are traffic alone, so the passage starts and ends at zero.
    `included`: they hold the self-weight too, and one of them is the empty bridge."""
    first_step: int = Field(1, ge=1)
    """Earlier steps, such as clamping and a first yielding, are left out."""
    groups: dict[Name, Group] = Field({})
    """The points of each hole. Left out, all are read."""
    repeats: Rate
    """How often the passage recurs."""
    residue: Residue = "repeat"
    """`repeat` closes every cycle of a passage; `half` counts what stays open as half cycles."""

    @model_validator(mode="after")
    def _values_named_once(self) -> Self:
        if self.component and self.value_columns:
            raise ValueError("give either component or value_columns, not both")
        return self

    @model_validator(mode="after")
    def _one_group_each(self) -> Self:
        seen: dict[str, str] = {}
        for name, group in self.groups.items():
            for point in group.points:
                if seen.setdefault(point, name) != name:
                    raise ValueError(f"the point {point} is in both {seen[point]} and {name}")
        return self
