"""K for cracks that are equal on both sides, as Chebyshev series fitted to the solver's answers.

tools/crack_tables.py computes the series. A look-up takes microseconds, where a solution takes
milliseconds.
"""

import math
from dataclasses import dataclass

import numpy as np

from rivetwise.mechanics.fracture.solver.potentials import Reals
from rivetwise.mechanics.fracture.solver.strip import DEEPEST

EDGE_RATIOS = (0.01, 0.5)
"""The range of d/W."""
HOLE_RATIOS = (0.01, 0.75)
"""The range of r/d."""


def _between(value: float, low: float, high: float) -> float:
    return 2 * (value - low) / (high - low) - 1


def edge_coordinate(edge_ratio: float) -> float:
    """Spread out d/W near 0.5, where the far tip also comes close to an edge."""
    value, low, high = (math.log(0.52 - ratio) for ratio in (edge_ratio, *EDGE_RATIOS))
    return _between(value, low, high)


def hole_coordinate(hole_ratio: float) -> float:
    value, low, high = (math.log(r / (1 - r)) for r in (hole_ratio, *HOLE_RATIOS))
    return _between(value, low, high)


def size_coordinate(depth: Reals, hole_ratio: float) -> Reals:
    """Spread out a/d next to the hole and next to the edge, where F changes fastest."""
    both = np.concatenate((depth, [DEEPEST]))
    stretch = (1 - hole_ratio) / (1 - both)
    if hole_ratio:
        stretch *= 2 * both / hole_ratio - 1
    logs = np.log(stretch)
    return np.asarray(2 * logs[:-1] / logs[-1] - 1)


def scales(depth: Reals, hole_ratio: float) -> Reals:
    """Return what K is divided by, for each load, so that the rest is smooth and near 1."""
    root = np.sqrt(np.pi * (depth - hole_ratio))
    return np.array([root, root / (np.pi * depth)])


def _polynomials(x: float, count: int) -> Reals:
    return np.asarray(np.cos(math.acos(max(-1, min(1, x))) * np.arange(count)))


@dataclass(frozen=True)
class EqualCracks:
    """The series for one plate. A `hole_radius` of 0 gives the plain crack."""

    edge_distance: float
    hole_radius: float
    series: Reals

    @classmethod
    def of(
        cls, series: Reals, *, width: float, edge_distance: float, hole_radius: float
    ) -> "EqualCracks":
        """`series` holds the coefficients by load, size, hole ratio (if any) and edge ratio."""
        series = series @ _polynomials(edge_coordinate(edge_distance / width), series.shape[-1])
        if hole_radius:
            x = hole_coordinate(hole_radius / edge_distance)
            series = series @ _polynomials(x, series.shape[-1])
        return cls(edge_distance, hole_radius, series)

    def near_tip(self, sizes: Reals) -> tuple[Reals, Reals]:
        """Return K under a gross stress of 1 MPa, and under opening forces of 1 N/mm."""
        depth, hole_ratio = sizes / self.edge_distance, self.hole_radius / self.edge_distance
        x = size_coordinate(depth, hole_ratio)
        angles = np.arccos(np.minimum(np.maximum(x, -1), 1))
        polynomials = np.cos(np.arange(self.series.shape[-1])[:, None] * angles)
        tension, forces = np.exp(self.series @ polynomials) * scales(depth, hole_ratio)
        root = math.sqrt(self.edge_distance)
        return tension * root, forces / root
