"""What a ruleset tells the `s-n` model, and the S-N curve that it declares."""

import math
from collections.abc import Sequence
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from rivetwise import Declaration, Factor, InputError, Measure, Number, Share, Strength, suggest
from rivetwise.mechanics.fatigue import SnBranch, SnCurve

STRONGEST_CATEGORY = 400.0
"""MPa. Plain steel reaches about 160, so more is a mistake in the unit."""

CycleCount = Annotated[float, Field(ge=1, le=1e12), Measure("", "5e6")]
Slope = Annotated[Number, Field(ge=1, le=30)]
Category = Annotated[Strength, Field(ge=1, le=STRONGEST_CATEGORY)]
Constant = Annotated[float, Field(ge=1e6, le=1e15), Measure("MPa^3", "22e8 ksi^3")]
PartialFactor = Annotated[Factor, Field(ge=0.1, le=10)]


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


class Peak(Declaration):
    """The maximum stress range, which is compared with the fatigue limit: the larger of two."""

    of_largest: PartialFactor
    """Multiplies the largest range in place of `gamma_ff`. The `range_factors` stay."""
    of_effective: PartialFactor | None = None
    """Multiplies the effective range, with all factors in it, where the largest may be missed."""
    gate: Strength | None = None
    """Smaller ranges are left out of that effective range, which they would only dilute."""


class SnSettings(Declaration):
    category: Category | None = None
    """The detail category: the fatigue strength at `reference_cycles`, on the net section."""
    reference_cycles: CycleCount
    branches: list[Branch] = Field(min_length=1, max_length=20)
    """The curve's straight parts, from the highest ranges down."""
    gamma_mf: PartialFactor
    """Divides the strength, with the knee, the cut-off and the fatigue limit."""
    gamma_ff: PartialFactor
    """Multiplies each range."""
    range_factors: dict[str, PartialFactor] = Field({}, max_length=9)
    """By title, further factors on each range."""
    gate: Strength | None = None
    """Net ranges below this, before any factor, do no damage."""
    failure_damage: Factor | None = None
    """Miner's sum at which the life is exhausted. It wins over that of the `level`."""
    levels: dict[str, Factor] = Field({}, max_length=20)
    """By level of confidence, Miner's sum at failure. The life at each is listed."""
    level: str | None = None
    """The level whose life is judged."""
    factors_left_out: dict[str, tuple[str, ...]] = {}
    """By level, the titles of the `range_factors` that don't apply at it."""
    limit_cycles: CycleCount | None = None
    """Where the fatigue limit lies on the curve. If no range of the whole life exceeds it, there
    is no damage."""
    limit_range: Strength | None = None
    """The same, as a stress range."""
    peak: Peak | None = None
    """By default, the largest range times `gamma_ff` is compared with the fatigue limit."""
    section: Literal["net", "net-or-gross"] = "net"
    """`net-or-gross` takes the gross section of a detail that states no hole."""
    stress_rise: Share | None = None
    """The life is also found with the ranges that do no damage so much higher."""
    tension_screen: PartialFactor | None = None
    """There is no damage if the dead stress is a compression that exceeds the traffic's greatest
    factored tension, times this."""
    compression_share: Share = 1.0
    """The part of a cycle's compression that counts."""
    minimum_share: Share = 1.0
    """k of σmax − k σmin, for a cycle that stays in tension. Below 1, it needs `dead_stress`."""
    summation: Literal["continuous", "yearly"] = "continuous"
    """`yearly` counts whole years, both the first and the present one, and grows once a year."""
    opening_share: Annotated[Number, Field(ge=1e-6, le=1e3)] | None = None
    """For `yearly`: the traffic when the detail was new, over today's. It grew steadily since."""
    growth_limit: Annotated[Number, Field(le=1e6)] | None = None
    """For `yearly`: the most traffic that there can be, over today's."""

    @property
    def damage_at_failure(self) -> float:
        return self.failure_damage or self.levels[self.level or ""]

    def factors_at(self, level: str | None) -> dict[str, float]:
        left_out = self.factors_left_out.get(level or "", ())
        return {title: k for title, k in self.range_factors.items() if title not in left_out}

    def range_factor(self, level: str | None = None) -> float:
        """Return `gamma_ff` times the further factors: those of a level, or else all."""
        return self.gamma_ff * math.prod(self.factors_at(level).values())

    @model_validator(mode="after")
    def _levels_fit(self) -> Self:
        if self.failure_damage is None and self.level is None:
            raise ValueError("give failure_damage, or levels and a level")
        for level in (*self.factors_left_out, *([] if self.level is None else [self.level])):
            if level not in self.levels:
                raise ValueError(f"there is no level '{level}'. {suggest(level, self.levels)}")
        for titles in self.factors_left_out.values():
            if unknown := set(titles) - self.range_factors.keys():
                raise ValueError(
                    f"factors_left_out names '{min(unknown)}', which is no range factor"
                )
        return self

    @model_validator(mode="after")
    def _sound(self) -> Self:
        if self.limit_cycles and self.limit_range:
            raise ValueError("give limit_cycles or limit_range, not both")
        if self.summation != "yearly" and (self.opening_share or self.growth_limit):
            raise ValueError("opening_share and growth_limit need 'summation: yearly'")
        if self.growth_limit is not None and self.growth_limit < 1 - 1e-9:
            raise ValueError(
                f"the limit to the traffic is {self.growth_limit:.3g} times today's traffic; "
                "it can't be less than today's"
            )
        return self
