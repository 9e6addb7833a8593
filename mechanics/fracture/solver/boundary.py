"""Frees the strip's edges and its hole of the tractions that an exact field leaves.

The correction is a least-squares sum of poles outside the strip and of multipoles in the hole.
Nothing holds the strip's ends, so it is free to bend.
"""

import math

import numpy as np

from rivetwise.mechanics.fracture.solver import potentials
from rivetwise.mechanics.fracture.solver.potentials import Field, Points, Reals

HALF_LENGTH = 1.5
"""In widths. What a crack disturbs has died away by a factor of 1e5 at that distance."""
POINTS_PER_POLE = 3


class Boundary:
    """The outline of a strip whose near edge is at x = 1, with a hole at the origin."""

    def __init__(self, width: float, radius: float, ligament: float, fineness: float) -> None:
        """Resolve cracks that come as close as `ligament` to the near edge."""
        self._radius = radius
        self._multipoles = math.ceil(fineness * (2 - 7 / math.log(radius))) if radius else 0
        half_length = HALF_LENGTH * width
        sides = [
            _edge(1, 1, ligament, half_length, fineness),
            _edge(1 - width, -1, width - 2 + ligament, half_length, fineness),
            _end(width, half_length, fineness),
            _hole(radius, self._multipoles),
        ]
        points, normals, weights, self._poles = map(np.concatenate, zip(*sides, strict=True))
        points, normals, weights = points[:, None], normals[:, None], np.tile(weights, 2)
        matrix = weights[:, None] * self.corrections(points).traction(normals)
        scale = np.linalg.norm(matrix, axis=0)
        inverse = np.linalg.pinv(matrix / scale, rcond=1e-9) * weights / scale[:, None]
        # The exact fields already leave the hole as it should be, so they load the edges alone.
        on_edges = np.arange(points.size) < points.size - sides[-1][0].size
        self.points: Points = points[on_edges]
        self._normals = normals[on_edges]
        self._inverse = inverse[:, np.tile(on_edges, 2)]

    def corrections(self, z: Points) -> Field:
        """Return each correcting field at the points `z`, one to a column."""
        outer = potentials.outer_poles(z, self._poles)
        if not self._radius:
            return outer
        inner = potentials.hole_multipoles(z, self._radius, self._multipoles)
        return potentials.side_by_side(outer, inner)

    def strengths_to_cancel(self, on_points: Field) -> Reals:
        """Return how much of each correction frees the outline of a field given on `points`."""
        return np.asarray(-self._inverse @ on_points.traction(self._normals))


Side = tuple[Points, Points, Reals, Points]
"""Points on the outline, their normals, their weights, and the poles behind them."""


def _midpoints(count: int) -> Reals:
    return (np.arange(count) + 0.5) / count


def _edge(x: float, outward: int, gap: float, half_length: float, fineness: float) -> Side:
    """Crowd points and poles towards y = 0, where a crack's tip is `gap` away."""
    span = math.asinh(half_length / gap)
    count = math.ceil(fineness * (2 + 2.2 * span))
    along, behind = span * _midpoints(POINTS_PER_POLE * count), span * _midpoints(count)
    return (
        np.asarray(x + 1j * gap * np.sinh(along)),
        np.full(along.size, outward + 0j),
        gap * np.cosh(along),
        x + gap * (outward * np.cosh(behind) + 1j * np.sinh(behind)),
    )


def _end(width: float, y: float, fineness: float) -> Side:
    count = math.ceil(4 * fineness)
    points = 1 - width * _midpoints(POINTS_PER_POLE * count) + 1j * y
    poles = 1 + width * (0.5 - 2 * _midpoints(count)) + 1j * (y + width)
    return (
        np.asarray(points),
        np.full(points.size, 1j),
        np.full(points.size, width),
        np.asarray(poles),
    )


def _hole(radius: float, multipoles: int) -> Side:
    normals = np.exp(1j * np.pi * _midpoints(2 * multipoles))
    return radius * normals, normals, np.full(normals.size, radius), np.empty(0, complex)
