"""The parts of a cross-section and its rivets, in mm. y is to the left, and z is up."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple, Self

import numpy as np

from rivetwise.mechanics import Array

Extent = tuple[float, float]
"""From the lesser coordinate to the greater."""
TOUCHING = 1e-6


def extent(start: float, length: float) -> Extent:
    return min(start, start + length), max(start, start + length)


def about(middle: float, length: float) -> Extent:
    return middle - length / 2, middle + length / 2


def moments_of(area: float, y: float, z: float, iy: float, iz: float) -> Array:
    """Return ∫1, ∫y, ∫z, ∫z², ∫y² and ∫yz over an area, by the parallel axis theorem."""
    return np.array([area, area * y, area * z, iy + area * z * z, iz + area * y * y, area * y * z])


class Rectangle(NamedTuple):
    y: Extent
    z: Extent

    @property
    def sides(self) -> tuple[float, float]:
        return self.y[1] - self.y[0], self.z[1] - self.z[0]

    @property
    def centre(self) -> tuple[float, float]:
        return sum(self.y) / 2, sum(self.z) / 2

    @property
    def moments(self) -> Array:
        b, h = self.sides
        return moments_of(b * h, *self.centre, b * h**3 / 12, h * b**3 / 12)

    @property
    def points(self) -> list[tuple[float, float]]:
        (right, left), (low, high) = self
        return [(right, low), (left, low), (left, high), (right, high)]

    def overlaps(self, other: "Rectangle") -> bool:
        pairs = zip(self, other, strict=True)
        return all(min(a[1], b[1]) - max(a[0], b[0]) > TOUCHING for a, b in pairs)


class Strip(NamedTuple):
    """A plate, or one leg, flange or web of a rolled part, with its heel."""

    name: str
    """Empty for a plate."""
    upright: bool
    across: Extent
    through: Extent

    @property
    def width(self) -> float:
        return self.across[1] - self.across[0]

    @property
    def thickness(self) -> float:
        return self.through[1] - self.through[0]

    @property
    def outline(self) -> Rectangle:
        y, z = (self.through, self.across) if self.upright else (self.across, self.through)
        return Rectangle(y, z)


@dataclass(frozen=True)
class Part:
    """One plate or rolled bar, with sharp corners. Its other strips branch from its first."""

    name: str
    strips: tuple[Strip, ...]
    fillets: tuple[float, ...] = (0.0,) * 6
    """What a table's properties add to the `moments` of its rectangles."""

    @classmethod
    def plate(
        cls, name: str, *, width: float, thickness: float, y: float, z: float, upright: bool = False
    ) -> Self:
        """Return a plate with its centre at y, z."""
        across, through = (z, y) if upright else (y, z)
        return cls(name, (Strip("", upright, about(across, width), about(through, thickness)),))

    @classmethod
    def angle(
        cls, name: str, *, leg_y: float, leg_z: float, thickness: float, y: float, z: float
    ) -> Self:
        """Return an angle with its heel at y, z. A negative leg points to the right, or down."""
        side, rise = float(np.sign(leg_y)), float(np.sign(leg_z))
        upright = Strip("upright leg", True, extent(z, leg_z), extent(y, side * thickness))
        level = Strip("outstanding leg", False, extent(y, leg_y), extent(z, rise * thickness))
        return cls(name, (upright, level))

    @cached_property
    def rectangles(self) -> tuple[Rectangle, ...]:
        """One for each strip, with no heel counted twice."""
        first, *others = self.strips
        found = [first.outline]
        for strip in others:
            (low, high), at_low = strip.across, self.heels(strip)[0]
            rest = (first.through[1], high) if at_low else (low, first.through[0])
            found.append(strip._replace(across=rest).outline)
        return tuple(found)

    @cached_property
    def moments(self) -> Array:
        return np.asarray(np.sum([one.moments for one in self.rectangles], axis=0) + self.fillets)

    @property
    def area(self) -> float:
        return float(self.moments[0])

    @property
    def centre(self) -> tuple[float, float]:
        return float(self.moments[1] / self.area), float(self.moments[2] / self.area)

    @property
    def iy(self) -> float:
        """About its own centroid."""
        return float(self.moments[3]) - self.area * self.centre[1] ** 2

    @property
    def iz(self) -> float:
        return float(self.moments[4]) - self.area * self.centre[0] ** 2

    @property
    def thickness(self) -> float:
        """Its least."""
        return min(strip.thickness for strip in self.strips)

    def heels(self, strip: Strip) -> list[bool]:
        """Say of each end of a strip whether it joins another, and so is no free edge."""
        others = [one.through for one in self.strips if one.upright != strip.upright]
        return [any(abs(strip.across[i] - one[i]) < TOUCHING for one in others) for i in (0, 1)]

    def thinned(self, loss: float) -> Self:
        """Return it with half of `loss` gone from each face."""

        def thin(strip: Strip) -> Strip:
            (low, high), (at_low, at_high) = strip.across, self.heels(strip)
            return strip._replace(
                across=(low + at_low * loss / 2, high - at_high * loss / 2),
                through=(strip.through[0] + loss / 2, strip.through[1] - loss / 2),
            )

        return replace(self, strips=tuple(map(thin, self.strips)))


@dataclass(frozen=True, kw_only=True)
class Rivet:
    """A line of rivets along the member, which makes one hole in each strip that it joins."""

    through: Sequence[tuple[str, int]]
    """Each part's name, and the number of its strip: an angle's upright leg is 0, its other 1."""
    at: float
    """Its z if those strips are upright, and otherwise its y."""
    hole_diameter: float
    head_diameter: float | None = None


class Hole(NamedTuple):
    part: Part
    strip: Strip
    rivet: Rivet
    share: float = 1.0
    """How much of it is deducted: less than all, where it is staggered."""

    @property
    def outline(self) -> Rectangle:
        return self.strip._replace(across=about(self.rivet.at, self.rivet.hole_diameter)).outline

    @property
    def area(self) -> float:
        """What is deducted."""
        return self.share * self.rivet.hole_diameter * self.strip.thickness

    @property
    def edge_distance(self) -> float:
        """From its centre to the nearest free edge; an angle's is its toe."""
        ends = [self.rivet.at - self.strip.across[0], self.strip.across[1] - self.rivet.at]
        heels = self.part.heels(self.strip)
        return min([end for end, heel in zip(ends, heels, strict=True) if not heel] or ends)

    @property
    def place(self) -> str:
        return ", ".join(filter(None, (self.part.name, self.strip.name)))
