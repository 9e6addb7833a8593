"""The life integral, N = ∫ da / (da/dN), along a crack's path."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from numpy.typing import ArrayLike

from rivetwise.mechanics import Array
from rivetwise.mechanics.fracture.laws import Law, ParisLaw, Rate, block_rate, power_law

STEPS = 40
FINE_STEPS = 1200
"""For a rate or an F that has kinks or jumps."""


@lru_cache(maxsize=8)
def _shares(steps: int) -> Array:
    return np.linspace(0, 1, 2 * steps + 1)


@dataclass(frozen=True)
class Path:
    """The sizes that a crack passes through, and K at each under a gross stress of 1 MPa.

    Every second point lies midway between its neighbours, as Simpson's rule needs.
    """

    points: Array
    unit_k: Array

    @staticmethod
    def of(
        factor: Callable[[Array], Array], start: float, end: float, hole_radius: float, steps: int
    ) -> "Path":
        origin = hole_radius if start > hole_radius else 0.0
        stretch = (end - origin) / (start - origin)
        # A short crack spends most of its life being short, so its steps start small.
        if stretch > 2:
            points = origin + (start - origin) * stretch ** _shares(steps)
            points[1::2] = (points[:-1:2] + points[2::2]) / 2
        else:
            points = start + (end - start) * _shares(steps)
        return Path(points, factor(points) * np.sqrt(np.pi * points))

    @property
    def sizes(self) -> Array:
        return self.points[::2]

    def by_step(self, per_mm: Array) -> Array:
        """Return the integral over each step, of a quantity given at `points`."""
        steps = self.points[2::2] - self.points[:-1:2]
        return steps / 6 * (per_mm[:-1:2] + 4 * per_mm[1::2] + per_mm[2::2])

    def growth_integral(self, exponent: float) -> float:
        """Return G over the whole path. By Paris's law it rises by C Δσ^m in every cycle."""
        return float(self.by_step(self.unit_k**-exponent).sum())

    def blocks_by_step(self, rate: Rate) -> Array:
        """Return the blocks of cycles that each step takes: infinite where none moves the crack."""
        with np.errstate(divide="ignore", over="ignore"):
            return self.by_step(1 / rate(self.unit_k))

    def range_for(self, law: ParisLaw, cycles: float) -> float:
        """Return the constant stress range under which the path takes so many cycles."""
        low = math.pow(self.growth_integral(law.m) / (law.c * cycles), 1 / law.m)
        high = max(low, law.holds_from / float(self.unit_k.min()))
        while high > low * (1 + 1e-6):
            middle = math.sqrt(low * high)
            with np.errstate(divide="ignore"):
                taken = self.by_step(1 / law(middle * self.unit_k)).sum()
            low, high = (middle, high) if taken > cycles else (low, middle)
        return high


def steps_for(law: Law) -> int:
    power = power_law(law)
    return STEPS if power and not power.holds_from else FINE_STEPS


def crack_life(
    *,
    law: Law,
    factor: Callable[[Array], Array],
    initial_size: float,
    final_size: float,
    ranges: ArrayLike,
    counts: ArrayLike = 1.0,
    ratios: ArrayLike = 0.0,
    hole_radius: float = 0.0,
) -> float:
    """Return the cycles in which a crack grows between two sizes [mm]; `inf` if it never does.

    N = ∫ da / law(ΔK, R), with ΔK = F(a) Δσ √(πa) and F = `factor`. The stress `ranges` [MPa]
    repeat in the proportions of `counts`, with the stress `ratios` R. For a crack from a hole,
    sizes run from its centre, and `hole_radius` crowds the steps towards its edge.

    Source: van Maarschalkerwaart, IABSE Reports 59 (1990), Eq. 2.
    """
    if not 0 < initial_size < final_size < math.inf:
        raise ValueError("the sizes must be positive and finite, and the final one the larger")
    given = (np.atleast_1d(np.asarray(one, float)) for one in (ranges, counts, ratios))
    stress, number, ratio = np.broadcast_arrays(*given)
    if not (np.all((stress >= 0) & (number >= 0) & (ratio < 1)) and number.any()):
        raise ValueError("it needs some cycles, no negative range or count, and ratios below 1")
    path = Path.of(factor, initial_size, final_size, hole_radius, steps_for(law))
    return float(path.blocks_by_step(block_rate(law, stress, number, ratio)).sum() * number.sum())
