"""Stress intensity at the tips of cracks that run across a strip from a hole, or from no hole.

A crack is a row of dislocations whose density frees its faces. That singular integral equation is
solved by Gauss quadrature (Erdogan, Gupta and Cook, 1973), and K comes from the density at a tip.
"""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from rivetwise.mechanics.fracture.solver import potentials
from rivetwise.mechanics.fracture.solver.boundary import Boundary
from rivetwise.mechanics.fracture.solver.potentials import Field, Points, Reals

DEEPEST = 0.99
"""The largest a/d that the outline is resolved for."""


class Tip(NamedTuple):
    """K at one tip, for each of the two loads."""

    tension: float
    """Under a gross stress of 1 MPa [√mm]."""
    forces: float
    """Under opening forces of 1 N per mm of thickness [1/√mm]."""


@dataclass(frozen=True)
class _Row:
    """The dislocations of one crack. The unknowns are their strengths."""

    at: Reals
    freed: Reals
    """Where the faces are freed of stress."""
    tips: Reals
    """For each tip, the weights that turn the strengths into K."""


class Strip:
    """A long strip that is free to bend. A `hole_radius` of 0 gives the plain crack."""

    def __init__(
        self, *, width: float, edge_distance: float, hole_radius: float, fineness: float = 1
    ) -> None:
        self._unit = edge_distance
        self._radius = hole_radius / edge_distance
        self._fineness = fineness
        self._boundary = Boundary(width / edge_distance, self._radius, 1 - DEEPEST, fineness)

    def tips(self, near: float, far: float) -> tuple[Tip, Tip]:
        """Return K at the tip nearer the edge and at the other. Sizes run from the hole's centre.

        A `far` that ends at the hole's edge means no crack on that side, and its K is 0.
        """
        near, far = near / self._unit, far / self._unit
        k = self._from_hole(near, far) if self._radius else self._plain(near, far)
        root = math.sqrt(self._unit)
        near_tip, far_tip = (Tip(float(a * root), float(b / root)) for a, b in k)
        return near_tip, far_tip

    def _from_hole(self, near: float, far: float) -> Reals:
        rows = [self._row_from_hole(near, 1)]
        if far > self._radius:
            rows.append(self._row_from_hole(far, -1))
        at = np.concatenate([row.at for row in rows])
        freed = np.concatenate([row.freed for row in rows])[:, None].astype(complex)

        def fields(z: Points) -> Field:
            return potentials.side_by_side(
                potentials.dislocations(z, at, self._radius),
                potentials.tension(z, self._radius),
                potentials.forces_in_hole(z, self._radius),
            )

        stress = fields(freed).opening_stress() + self._correction(
            freed, fields(self._boundary.points)
        )
        strengths = np.linalg.solve(stress[:, :-2], -stress[:, -2:] - [1, 0])
        split = rows[0].at.size
        k_far = rows[1].tips @ strengths[split:] if len(rows) > 1 else np.zeros(2)
        return np.array([rows[0].tips @ strengths[:split], k_far])

    def _plain(self, near: float, far: float) -> Reals:
        """The forces' own field is exact in an endless plate, so only its correction is solved."""
        row = _row_between(near, far, self._count(near))
        freed, outline = row.freed[:, None].astype(complex), self._boundary.points
        stress = self._correction(
            freed,
            potentials.side_by_side(
                potentials.dislocations(outline, row.at, 0),
                potentials.forces_on_crack(outline, near, far),
            ),
        )
        own = potentials.dislocations(freed, row.at, 0).opening_stress() + stress[:, :-1]
        loads = np.column_stack([np.ones(freed.size), stress[:, -1]])
        # The last equation closes the crack at both ends.
        strengths = np.linalg.solve(
            np.vstack([own, np.ones(row.at.size)]), np.vstack([-loads, [0, 0]])
        )
        endless = np.sqrt(np.array([far / near, near / far]) / (np.pi * (near + far) / 2))
        return np.asarray(row.tips @ strengths + np.outer(endless, [0, 1]))

    def _correction(self, freed: Points, on_outline: Field) -> Reals:
        boundary = self._boundary
        stress = boundary.corrections(freed).opening_stress()
        return stress @ boundary.strengths_to_cancel(on_outline)

    def _count(self, size: float) -> int:
        return math.ceil(self._fineness * (14 + 4 / math.sqrt(1 - min(size, DEEPEST))))

    def _row_from_hole(self, size: float, side: int) -> _Row:
        """Place a crack by x = r (a/r)^s(u), which crowds the nodes towards its mouth."""
        count = self._count(size)
        step = np.pi / (2 * count + 1)
        angles: Reals = step * (2 * np.arange(count, dtype=float) + 1)
        stretch = math.log(size / self._radius)

        def place(angle: Reals) -> Reals:
            u = (1 + np.cos(angle)) / 2
            return np.asarray(side * self._radius * np.exp(stretch * u**2 * (2 - u)))

        to_tip = np.sin(count * angles) / (np.pi * np.tan(angles / 2) * (1 + np.cos(angles)))
        slope_at_tip = size * stretch / 2
        to_k = side * 4 * np.pi * math.sqrt(np.pi / slope_at_tip)
        return _Row(place(angles), place(angles + step), to_k * to_tip)


def _row_between(near: float, far: float, count: int) -> _Row:
    centre, half = (near - far) / 2, (near + far) / 2
    index = np.arange(count)
    angles = np.pi * (index + 0.5) / count
    to_tip = (-1.0) ** index / np.tan(angles / 2) * 2 * math.sqrt(np.pi / half)
    return _Row(
        at=centre + half * np.cos(angles),
        freed=centre + half * np.cos(np.pi * index[1:] / count),
        tips=np.array([to_tip, -to_tip[::-1]]),
    )
