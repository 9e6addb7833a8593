"""Stress intensity factors of a strip that is free to bend: K = F(a) σ √(πa)."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from rivetwise.mechanics import Array, OutOfRange
from rivetwise.mechanics.fracture.solver.strip import DEEPEST, Strip


def edge_crack_factor(depth: Array) -> Array:
    """Return F for one edge crack in a strip in tension, where a/W = `depth`.

    Source: Tada, Paris and Irwin, The Stress Analysis of Cracks Handbook.
    """
    angle = np.pi * depth / 2
    shape = 0.752 + 2.02 * depth + 0.37 * (1 - np.sin(angle)) ** 3
    return np.asarray(np.sqrt(np.tan(angle) / angle) * shape / np.cos(angle))


@dataclass(frozen=True, kw_only=True)
class RivetedStrip:
    """A strip with a crack on each side of a rivet. Sizes run from the hole's centre.

    `edge_distance` is to the nearer edge, and a `hole_radius` of 0 gives a plain slit. The rivet
    passes on the `load_share` of the force in a strip that is one `gauge` wide.
    """

    width: float
    edge_distance: float
    hole_radius: float
    load_share: float = 0.0
    gauge: float = 0.0

    def __post_init__(self) -> None:
        if not 0 <= self.hole_radius < self.edge_distance <= self.width / 2 * (1 + 1e-9):
            raise ValueError("the hole must lie inside the strip, measured from the nearer edge")
        if self.load_share and not self.gauge:
            raise ValueError("a load_share needs the gauge")

    def factor(self, sizes: Array) -> Array:
        """Return F at the tip nearer the edge, for two cracks of equal size."""
        return with_rivet(self, *self._near_tip(sizes)) / np.sqrt(np.pi * sizes)

    def _near_tip(self, sizes: Array) -> tuple[Array, Array]:
        low, high = self.hole_radius, DEEPEST * self.edge_distance
        if not np.all((low < sizes) & (sizes <= high * (1 + 1e-9))):
            raise OutOfRange(f"F is known for sizes above {low:g} mm, up to {high:g} mm")
        k = np.array([solver_for(self).tips(size, size)[0] for size in np.ravel(sizes)])
        return k[:, 0].reshape(np.shape(sizes)), k[:, 1].reshape(np.shape(sizes))


def with_rivet(strip: RivetedStrip, tension: Array, forces: Array) -> Array:
    """Return K = (1 − s/2) Kσ + K_P/2 with P = s σ g t, and never less than Kσ.

    Source: van Maarschalkerwaart, IABSE Reports 59 (1990), §3.2.
    """
    if not strip.load_share:
        return tension
    half_share = strip.load_share / 2
    return np.maximum(tension, (1 - half_share) * tension + half_share * strip.gauge * forces)


@lru_cache(maxsize=16)
def solver_for(strip: RivetedStrip) -> Strip:
    return Strip(
        width=strip.width, edge_distance=strip.edge_distance, hole_radius=strip.hole_radius
    )
