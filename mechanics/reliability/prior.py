"""The prior: the cracks that may be there, before any inspection.

By Paris's law, G(a) = ∫ da / (F √(πa))^m rises by k = C B^m for each unit of exposure Σ n Δσ^m,
where B is the factor on the stress. So a crack is known by k, and by the G that it has left.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from rivetwise.mechanics import Array
from rivetwise.mechanics.fracture.life import Path

REACH = 8.0
"""In standard deviations. Beyond it lies a probability of 1e-15."""
PATH_STEPS = 400
LEAST_SIGMA = 1e-4
"""Stands for certainty, so that it needs no code of its own."""


@dataclass(frozen=True)
class Lognormal:
    """A quantity whose natural logarithm is normal, with the standard deviation `sigma`."""

    median: float
    sigma: float

    def at(self, scores: Array | float) -> Array:
        return np.asarray(self.median * np.exp(max(self.sigma, LEAST_SIGMA) * scores))

    def score(self, values: Array) -> Array:
        with np.errstate(divide="ignore"):
            return np.asarray(np.log(values / self.median) / max(self.sigma, LEAST_SIGMA))


@dataclass(frozen=True)
class Prior:
    path_from: Callable[[float], Path]
    """From a size, or the smallest that the geometry holds, to the limiting size."""
    hole_radius: float
    exponent: float
    length: Lognormal
    """At the start. One that is shorter than the geometry holds is taken at its shortest."""
    rate: Lognormal
    """k."""

    def size(self, left: Array) -> Array:
        """Return the size of a crack that has this much of G left."""
        return np.asarray(np.interp(left, *self._table))

    def left(self, scores: Array | float) -> Array:
        """Return the G that is left at the start, by the initial length's standard score."""
        return self.left_at(self.hole_radius + self.length.at(scores))

    def left_at(self, size: Array | float) -> Array:
        """The inverse of `size`."""
        left, sizes = self._table
        return np.asarray(np.interp(size, sizes[::-1], left[::-1]))

    def score(self, left: Array) -> Array:
        """The inverse of `left`."""
        scores = self.length.score(self.size(left) - self.hole_radius)
        return np.where(left >= self._table[0][-1], -math.inf, scores)

    @property
    def median_life(self) -> float:
        """The exposure that the median crack takes from the start to the limiting size."""
        return float(self.left(0.0)) / self.rate.median

    @cached_property
    def _table(self) -> tuple[Array, Array]:
        path = self.path_from(self.hole_radius + float(self.length.at(-REACH)))
        steps = path.by_step(path.unit_k**-self.exponent)
        return np.append(0.0, steps[::-1].cumsum()), path.sizes[::-1].copy()
