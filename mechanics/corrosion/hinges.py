"""Malerba and Sgambi's closed forms: a flat is elastic until a plastic hinge forms."""

import math
from dataclasses import dataclass
from math import pi
from typing import Literal, NamedTuple

from rivetwise.mechanics.corrosion.tie import Flat, require_tension

Shape = Literal["A", "B"]


class Stage(NamedTuple):
    """What the flat takes on until its next hinge forms."""

    load: float
    """f L² / M"""
    deflection: float
    """v E I / (M L²)"""


class Point(NamedTuple):
    gap: float
    pressure: float


STAGES: dict[Shape, tuple[Stage, ...]] = {
    "A": (
        # Eq. 11 and 12
        Stage(24 * pi**2 / (3 + pi**2), (48 + pi**4) / (32 * pi**2 * (3 + pi**2))),
        # Eq. 18 and 19. The paper prints 48 for this 96, against its own Eq. 15.
        Stage(
            8 * pi**4 / ((3 + pi**2) * (4 + pi**2)),
            (5 * pi**4 + 12 * pi**2 + 48) / (96 * (3 + pi**2) * (4 + pi**2)),
        ),
    ),
    # Eq. 21 and 22
    "B": (Stage(pi**2, 1 / pi**2),),
}


@dataclass(frozen=True)
class HingedFlat:
    """Shape A is clamped under a cosine pressure; shape B is pinned under a sine."""

    flat: Flat
    shape: Shape

    def moment(self, force_ratio: float) -> float:
        """Return the plastic moment that the tension leaves (Eq. 10)."""
        require_tension(force_ratio)
        return (1 - min(force_ratio, 1) ** 2) * self.flat.plastic_moment

    def knees(self, force_ratio: float) -> list[Point]:
        """Return the point at which each hinge forms. The last is collapse."""
        flat, moment = self.flat, self.moment(force_ratio)
        gap, pressure, knees = 0.0, 0.0, []
        for stage in STAGES[self.shape]:
            gap += 2 * stage.deflection * moment * flat.pitch**2 / (flat.modulus * flat.inertia)
            pressure += stage.load * moment / (flat.width * flat.pitch**2)
            knees.append(Point(gap, pressure))
        return knees

    def hinge_gap(self, force_ratio: float) -> float:
        """Return the gap at the first plastic hinge (Eq. 12 or 22)."""
        return self.knees(force_ratio)[0].gap

    def curve(self, force_ratio: float, widest: float) -> list[Point]:
        """Return the corners of the pressure-gap curve, which is level after collapse."""
        knees = self.knees(force_ratio)
        return [Point(0.0, 0.0), *knees, Point(max(widest, knees[-1].gap), knees[-1].pressure)]

    def residual_ratio(self, gap: float) -> float:
        """Return ν = √(1 − gap / gap₀), at which this gap forms the first hinge (Fig. 10)."""
        if not gap >= 0:
            raise ValueError(f"a gap can't be {gap}")
        return math.sqrt(max(1 - gap / self.hinge_gap(0), 0))
