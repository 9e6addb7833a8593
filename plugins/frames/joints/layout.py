"""A joint as flat plates, rivets and cut faces, in the joint's own axes.

Every plate lies in the x-y plane, and z runs through the stack. Lengths are in mm.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Indices = NDArray[np.int64]
Point = tuple[float, float]

TOUCHING = 1e-4
"""Points closer than this [mm] are one point."""
IN_PLANE = (0, 1, 5)
"""Fx, Fy and Mz, of a cut's six forces."""


@dataclass(frozen=True)
class Steel:
    """A steel as the solver sees it. With no `yield_stress` it stays elastic."""

    modulus: float
    poisson: float
    yield_stress: float | None = None
    hardening: float = 0.0
    """The slope of stress against plastic strain."""
    name: str = ""


@dataclass(frozen=True)
class Stub:
    """The plain length of member that runs from an edge of its plate out to the cut."""

    edge: tuple[Point, Point]
    """Two neighbouring corners of the outline, anticlockwise."""
    length: float
    flange_width: float = 0.0
    flange_thickness: float = 0.0

    @property
    def outward(self) -> Floats:
        dx, dy = np.subtract(self.edge[1], self.edge[0])
        direction: Floats = np.array([dy, -dx]) / np.hypot(dx, dy)
        return direction

    @property
    def far_edge(self) -> tuple[Point, Point]:
        (x0, y0), (x1, y1) = (np.add(self.edge, self.length * self.outward)).tolist()
        return (x0, y0), (x1, y1)


@dataclass(frozen=True)
class Plate:
    name: str
    steel: Steel
    outline: tuple[Point, ...]
    """Anticlockwise."""
    bottom: float
    top: float
    stub: Stub | None = None


@dataclass(frozen=True)
class Rivet:
    name: str
    centre: Point
    plates: tuple[int, ...]
    """The plates that it passes through."""
    heading: float = 0.0
    """The direction [rad] of its member, from which angles round the hole are counted."""


@dataclass(frozen=True)
class Cut:
    """A face that stays plane and moves with a pilot node on the beam's axis."""

    plates: tuple[int, ...]
    edge: tuple[Point, Point]
    pilot: tuple[float, float, float]


@dataclass(frozen=True)
class Layout:
    plates: tuple[Plate, ...]
    rivets: tuple[Rivet, ...]
    cuts: tuple[Cut, ...]
    """The first is held, and the others are loaded."""
    diameter: float
    head_diameter: float
    rivet_steel: Steel
    mirrored: bool = False
    """The joint and its loads are symmetric about z = 0, so only z ≥ 0 is modelled."""
    driven: tuple[int, ...] = ()
    """Which of a cut's six degrees of freedom take the frame's motions, in place of its forces."""

    @property
    def is_symmetric(self) -> bool:
        """Whether each plate is its own mirror image about z = 0, or another's."""
        shapes = {(p.outline, p.steel, round(p.bottom, 6), round(p.top, 6)) for p in self.plates}
        return all((*plan, -top, -bottom) in shapes for *plan, bottom, top in shapes)

    @property
    def modelled(self) -> list[int]:
        """The plates that are meshed."""
        return [i for i, plate in enumerate(self.plates) if plate.top > 0 or not self.mirrored]

    @property
    def holes(self) -> list[tuple[int, int]]:
        """Each meshed hole, as its rivet and its plate."""
        meshed = self.modelled
        return [(r, p) for r, rivet in enumerate(self.rivets) for p in rivet.plates if p in meshed]

    @property
    def dofs(self) -> tuple[int, ...]:
        """Which of a cut's Fx, Fy, Fz, Mx, My, Mz the model can carry."""
        return IN_PLANE if self.mirrored else (0, 1, 2, 3, 4, 5)

    @property
    def arms(self) -> Floats:
        """From the joint's origin to each pilot, along the members' axes, which share one z."""
        return np.array([(*cut.pilot[:2], 0.0) for cut in self.cuts])

    @property
    def share(self) -> float:
        """The part of the joint that is modelled."""
        return 0.5 if self.mirrored else 1.0

    def span(self, plate: int) -> tuple[float, float]:
        """Return the lowest and the highest z of the meshed part of a plate."""
        bottom, top = self.plates[plate].bottom, self.plates[plate].top
        return (max(bottom, 0.0) if self.mirrored else bottom), top


def distance_to_outline(point: Point, outline: tuple[Point, ...]) -> float:
    """Return the distance from a point to the nearest edge; negative if the point is outside."""
    starts = np.array(outline) - point
    ends = np.roll(starts, -1, axis=0)
    edges = ends - starts
    along = np.clip(-(starts * edges).sum(axis=1) / (edges**2).sum(axis=1), 0, 1)
    distance = float(np.hypot(*(starts + along[:, None] * edges).T).min())
    winding = np.arctan2(cross(starts, ends), (starts * ends).sum(axis=1)).sum()
    return distance if abs(winding) > np.pi else -distance


def cross(first: Floats, second: Floats) -> Floats:
    """Return the z component of the cross product of plane vectors."""
    return first[..., 0] * second[..., 1] - first[..., 1] * second[..., 0]


def on_line(points: Floats, line: tuple[Point, Point]) -> NDArray[np.bool_]:
    """Return which points, seen along z, lie on the line through two others."""
    direction = np.subtract(line[1], line[0])
    return np.abs(cross(points[..., :2] - line[0], direction / np.hypot(*direction))) < TOUCHING
