"""How a ruleset declares an S-N curve."""

import math
from collections.abc import Sequence
from typing import Annotated, Self

from pydantic import Field, model_validator

from rivetwise import Declaration, InputError, Measure, Number, Strength
from rivetwise.mechanics.fatigue import SnBranch, SnCurve

STRONGEST_CATEGORY = 400.0
"""MPa. Plain steel reaches about 160, so more is a mistake in the unit."""

CycleCount = Annotated[float, Field(ge=1, le=1e12), Measure("", "5e6")]
Slope = Annotated[Number, Field(ge=1, le=30)]
Category = Annotated[Strength, Field(ge=1, le=STRONGEST_CATEGORY)]
Constant = Annotated[float, Field(ge=1e6, le=1e15), Measure("MPa^3", "22e8 ksi^3")]


class Branch(Declaration):
    """One straight part. It starts where the one above it ends, unless it has a `constant`."""

    slope: Slope
    constant: Constant | None = None
    """A of N = A / Δσ³, for a branch of slope 3 that its standard gives in that form."""
    end_cycles: CycleCount | None = None
    """Where it ends. The end of the last branch is the cut-off; with no end, there is none."""
    end_range: Strength | None = None
    """The same, as a stress range."""

    @model_validator(mode="after")
    def _sound(self) -> Self:
        if self.end_cycles and self.end_range:
            raise ValueError("give end_cycles or end_range, not both")
        if self.constant and self.slope != 3:
            raise ValueError("a constant is for a slope of 3; give a category instead")
        return self


def build_curve(category: float | None, cycles: float, branches: Sequence[Branch]) -> SnCurve:
    """`category` is the strength at `cycles`. It wins over the first branch's constant."""
    lines: list[SnBranch] = []
    for index, branch in enumerate(branches):
        if category and not lines:
            through = category, cycles
        else:
            through = _start(branch, cycles, lines[-1] if lines else None)
        line = SnBranch(branch.slope, *through, end=branch.end_range or 0.0)
        if branch.end_cycles:
            line = line._replace(end=line.range_at(branch.end_cycles))
        _require_order(lines, line, last=index == len(branches) - 1)
        lines.append(line)
    return SnCurve(lines)


def _start(branch: Branch, cycles: float, above: SnBranch | None) -> tuple[float, float]:
    if branch.constant:
        return math.cbrt(branch.constant / cycles), cycles
    if above is None:
        raise InputError("give a category, or a constant on the first branch", field="category")
    return above.end, above.cycles_at(above.end)


def _require_order(above: Sequence[SnBranch], line: SnBranch, last: bool) -> None:
    field = f"branches.{len(above)}"
    if not line.end and not last:
        raise InputError("every branch but the last needs end_cycles or end_range", field=field)
    if above and line.end >= above[-1].end:
        raise InputError(
            f"it ends at {line.end:.4g} MPa, which is not below the end of the branch before it, "
            f"{above[-1].end:.4g} MPa; list the branches from the highest ranges down",
            field=field,
        )
