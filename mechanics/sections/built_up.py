"""A built-up section's properties, by the parallel axis theorem."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from rivetwise.mechanics import Array, OutOfRange
from rivetwise.mechanics.sections.fit import check_holes, check_parts
from rivetwise.mechanics.sections.parts import TOUCHING, Hole, Part, Rivet

DENSITY = 7.85e-9
"""Of steel [t/mm³]."""
MOST_SKEW = 0.01
"""The share by which M z / I may miss the stress, before the axes count as inclined."""
YZ = tuple[float, float]


@dataclass(frozen=True, kw_only=True)
class Plate:
    """A plate or an angle's leg, with the holes across it [mm]."""

    name: str
    width: float
    thickness: float
    edge_distance: float
    """From a hole's centre to the nearest free edge, which for an angle is its toe."""
    holes: int
    hole_diameter: float
    head_diameter: float | None


@dataclass(frozen=True, kw_only=True)
class Corner:
    """An extreme fibre, at y (to the left) and z (up) from the gross centroid [mm]."""

    name: str
    y: float
    z: float
    plate: Plate
    """The plate or leg there. If that has no hole, it is the nearest one that has."""


def stagger_allowance(*, stagger: float, gauge: float) -> float:
    """Return the width [mm] that a zigzag between two holes gains on a straight cut: s² / (4 g).

    Source: EN 1993-1-1:2005, 6.2.2.2, Eq. (6.3). Unverified: secondary source.
    """
    return stagger**2 / (4 * gauge)


@dataclass(frozen=True, eq=False)
class BuiltUpSection:
    """Parts that act as one, in powers of mm. One that can't be built raises a `ValueError`.

    Net properties deduct every hole, about the gross section's axes.
    """

    parts: Sequence[Part]
    rivets: Sequence[Rivet]
    stagger: float = 0.0
    """Along the member, between the holes in the two legs of each angle."""

    def __post_init__(self) -> None:
        if len({part.name for part in self.parts}) < len(self.parts) or not self.rivets:
            raise ValueError("a section needs rivets, and a name of its own for each part")
        check_parts(self.parts)
        check_holes(self.parts, self._whole_holes)

    @cached_property
    def holes(self) -> Sequence[Hole]:
        """Each angle takes its own worst path. Plates lose their holes in full."""
        holes = list(self._whole_holes)
        for hole, gauge in self.staggered:
            gained = stagger_allowance(stagger=self.stagger, gauge=gauge)
            share = max(1 - gained / hole.rivet.hole_diameter, 0.0)
            holes[holes.index(hole)] = hole._replace(share=share)
        return holes

    @property
    def staggered(self) -> Iterator[tuple[Hole, float]]:
        """Of each angle with a hole in either leg: the hole nearer to the y axis, and the gauge
        between the two along the middle of its thickness."""
        for part in self.parts if self.stagger else ():
            pair = [hole for hole in self._whole_holes if hole.part is part]
            if len(part.strips) == len(pair) == 2 and pair[0].strip != pair[1].strip:
                (y1, z1), (y2, z2) = (hole.outline.centre for hole in pair)
                inner = min(pair, key=lambda hole: abs(hole.outline.centre[1] - self.centroid[1]))
                yield inner, abs(y1 - y2) + abs(z1 - z2)

    @cached_property
    def centroid(self) -> YZ:
        """Of the gross section, in the parts' coordinates."""
        area, y, z = np.sum([part.moments[:3] for part in self.parts], axis=0).tolist()
        return y / area, z / area

    @property
    def area(self) -> float:
        return self._gross[0]

    @property
    def iy(self) -> float:
        return self._gross[1]

    @property
    def iz(self) -> float:
        return self._gross[2]

    @property
    def iyz(self) -> float:
        return self._gross[3]

    @property
    def net_area(self) -> float:
        return self._net[0]

    @property
    def net_iy(self) -> float:
        return self._net[1]

    @property
    def net_iz(self) -> float:
        return self._net[2]

    @cached_property
    def j(self) -> float:
        """Σ b t³ / 3 of the loose parts."""
        pieces = (zip(part.rectangles, part.strips, strict=True) for part in self.parts)
        return sum(math.prod(r.sides) * s.thickness**2 / 3 for part in pieces for r, s in part)

    @property
    def mass(self) -> float:
        """Of the parts, per length [t/mm]."""
        return DENSITY * self.area

    @property
    def depth(self) -> float:
        return self.corner("top-left").z - self.corner("bottom-left").z

    @property
    def wy(self) -> float:
        """At the bottom fibre. Each modulus raises `OutOfRange` if the axes are `inclined`."""
        return self._modulus(self.iy, self.corner("bottom-left").z)

    @property
    def wy_top(self) -> float:
        return self._modulus(self.iy, self.corner("top-left").z)

    @property
    def wz(self) -> float:
        """At the fibre that lies farthest to a side."""
        return self._modulus(self.iz, max(abs(corner.y) for corner in self.corners))

    @property
    def net_wy(self) -> float:
        return self._modulus(self.net_iy, self.corner("bottom-left").z)

    @cached_property
    def inclined(self) -> bool:
        """Its principal axes are so far from y and z that M z / I is not its bending stress."""
        points = np.array([(corner.z, corner.y) for corner in self.corners])
        simple = points / [self.iy, -self.iz]
        true = np.array([self.unit_stresses(corner)[1:] for corner in self.corners])
        return bool((np.abs(true - simple).max(0) > MOST_SKEW * np.abs(simple).max(0)).any())

    def unit_stresses(self, corner: Corner, *, net: bool = False) -> Array:
        """Return the stress from a unit of N, of My (which pulls the top) and of Mz (the right).

        It holds for inclined axes too, in a member that is free to bend sideways.
        """
        area, iy, iz, iyz = self._net if net else self._gross
        y, z, determinant = corner.y, corner.z, iy * iz - iyz**2
        bending = np.array([iz * z - iyz * y, iyz * z - iy * y]) / determinant
        return np.array([1 / area, *bending])

    @cached_property
    def corners(self) -> Sequence[Corner]:
        """Bottom-left, bottom-right, top-left, top-right, then the rest of the convex outline."""
        owners = {
            (round(y, 7), round(z, 7)): part
            for part in self.parts
            for rectangle in part.rectangles
            for y, z in rectangle.points
        }
        hull, (y0, z0) = _convex_hull(list(owners)), self.centroid
        named = {
            f"{level}-{side}": max((rise * z, left * y, (y, z)) for y, z in hull)[2]
            for level, rise in (("bottom", -1), ("top", 1))
            for side, left in (("left", 1), ("right", -1))
        }
        for point in sorted({*hull} - {*named.values()}, key=lambda point: point[::-1]):
            part = owners[point]
            level = "upper" if self._is_upper(part, point) else "lower"
            name = f"{level} {'left' if point[0] > y0 else 'right'} edge of {part.name}"
            named[f"{name} ({len(named) + 1})" if name in named else name] = point
        return tuple(
            Corner(name=name, y=y - y0, z=z - z0, plate=self._plate(owners[y, z], (y, z)))
            for name, (y, z) in named.items()
        )

    def corner(self, name: str) -> Corner:
        return {corner.name: corner for corner in self.corners}[name]

    @cached_property
    def _whole_holes(self) -> Sequence[Hole]:
        parts = {part.name: part for part in self.parts}
        return [
            Hole(parts[name], parts[name].strips[strip], rivet)
            for rivet in self.rivets
            for name, strip in rivet.through
        ]

    @cached_property
    def _gross(self) -> list[float]:
        return self._central([part.moments for part in self.parts])

    @cached_property
    def _net(self) -> list[float]:
        holes = [-hole.share * hole.outline.moments for hole in self.holes]
        return self._central([*(part.moments for part in self.parts), *holes])

    def _central(self, moments: Sequence[Array]) -> list[float]:
        """Return A, Iy, Iz and Iyz about the gross centroid."""
        (area, sy, sz, zz, yy, yz), (y, z) = np.sum(moments, axis=0).tolist(), self.centroid
        iy, iz = zz - 2 * z * sz + area * z * z, yy - 2 * y * sy + area * y * y
        return [area, iy, iz, yz - y * sz - z * sy + area * y * z]

    def _modulus(self, second_moment: float, distance: float) -> float:
        if self.inclined:
            raise OutOfRange("the section's principal axes are inclined, so M / W doesn't hold")
        return second_moment / abs(distance)

    @staticmethod
    def _is_upper(part: Part, point: YZ) -> bool:
        own = min(part.rectangles, key=lambda one: min(math.dist(point, p) for p in one.points))
        return point[1] > own.centre[1]

    def _plate(self, part: Part, point: YZ) -> Plate:
        def remoteness(hole: Hole) -> tuple[bool, bool, float]:
            (right, left), (low, high) = hole.strip.outline
            off = max(right - point[0], point[0] - left, low - point[1], point[1] - high)
            return hole.part is not part, off > TOUCHING, math.dist(point, hole.outline.centre)

        nearest = min(self.holes, key=remoteness)
        holes = [h for h in self.holes if h.part is nearest.part and h.strip == nearest.strip]
        return Plate(
            name=nearest.place,
            width=round(nearest.strip.width, 7),
            thickness=round(nearest.strip.thickness, 7),
            edge_distance=round(min(hole.edge_distance for hole in holes), 7),
            holes=len(holes),
            hole_diameter=nearest.rivet.hole_diameter,
            head_diameter=nearest.rivet.head_diameter,
        )


def _convex_hull(points: list[YZ]) -> list[YZ]:
    """Andrew's monotone chain, which spares the slow import of scipy.spatial."""

    def turn(a: YZ, b: YZ, c: YZ) -> float:
        return (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])

    hull: list[YZ] = []
    for ordered in (sorted(points), sorted(points, reverse=True)):
        chain: list[YZ] = []
        for point in ordered:
            while len(chain) > 1 and turn(chain[-2], chain[-1], point) <= 0:
                chain.pop()
            chain.append(point)
        hull += chain[:-1]
    return hull
