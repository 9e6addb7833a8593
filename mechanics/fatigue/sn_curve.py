"""S-N curves, Miner's sum and equivalent ranges. Stresses are ranges [MPa], not amplitudes."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise, zip_longest
from typing import NamedTuple, Self

import numpy as np
from numpy.typing import ArrayLike

from rivetwise.mechanics import Array


class SnBranch(NamedTuple):
    """Basquin's line N = N₀ (Δσ₀ / Δσ)^m, through (`cycles`, `strength`), from `end` up."""

    slope: float
    strength: float
    cycles: float
    end: float = 0.0

    def cycles_at(self, stress_range: float) -> float:
        return self.cycles * math.pow(self.strength / stress_range, self.slope)

    def range_at(self, cycles: float) -> float:
        return self.strength * math.pow(self.cycles / cycles, 1 / self.slope)


@dataclass(frozen=True)
class SnCurve:
    """Straight branches, from the highest ranges down. No partial factor is in it."""

    branches: Sequence[SnBranch]

    def __post_init__(self) -> None:
        if not self.branches or not all(0 < x < math.inf for b in self.branches for x in b[:3]):
            raise ValueError("a curve needs branches with a positive slope, strength and cycles")
        if not all(above.end > below.end for above, below in pairwise(self.branches)):
            raise ValueError("each branch must end below the one before it")

    @classmethod
    def from_category(
        cls, category: float, *, cycles: float, slopes: Sequence[float], ends: Sequence[float] = ()
    ) -> Self:
        """Return the unbroken curve whose strength at `cycles` is the detail category.

        `ends` are the cycles at each knee. One for the last slope too is the cut-off.
        """
        if len(slopes) - len(ends) not in (0, 1):
            raise ValueError("give an end for each slope, or for each but the last")
        branches, strength = [], category
        for slope, end in zip_longest(slopes, ends):
            branch = SnBranch(slope, strength, cycles)
            if end is not None:
                strength, cycles = branch.range_at(end), end
                branch = branch._replace(end=strength)
            branches.append(branch)
        return cls(tuple(branches))

    @property
    def category(self) -> float:
        return self.branches[0].strength

    @property
    def cutoff(self) -> float:
        """The range below which there is no damage."""
        return self.branches[-1].end

    def branch_at(self, stress_range: float) -> SnBranch:
        return next((one for one in self.branches if stress_range >= one.end), self.branches[-1])

    def range_at(self, cycles: float) -> float:
        """Return the range whose endurance is so many cycles, or the cut-off if that is higher."""
        for branch in self.branches:
            if (stress_range := branch.range_at(cycles)) >= branch.end:
                return stress_range
        return self.cutoff

    def damage(self, ranges: ArrayLike) -> Array:
        """Return 1 / N for each range."""
        ranges = _as_ranges(ranges)
        damage, top = np.zeros(ranges.shape), math.inf
        for branch in self.branches:
            on = (ranges >= branch.end) & (ranges < top)
            damage[on] = (ranges[on] / branch.strength) ** branch.slope / branch.cycles
            top = branch.end
        return damage

    def miner_sum(self, ranges: ArrayLike, counts: ArrayLike) -> float:
        """Return D = Σ n / N, by the Palmgren-Miner rule."""
        return float(np.dot(np.asarray(counts, dtype=float), self.damage(ranges)))


def equivalent_range(ranges: ArrayLike, counts: ArrayLike, *, slope: float) -> float:
    """Return Δσe = (Σ n Δσ^m / Σ n)^(1/m), or 0 if there are no cycles.

    As many cycles of it give the same Miner's sum, on a curve of the one slope m.

    Source: Van Maarschalkerwaart, IABSE Reports 59, 1990.
    """
    ranges, counts = _as_ranges(ranges), np.asarray(counts, dtype=float)
    total = counts.sum()
    return math.pow(counts @ ranges**slope / total, 1 / slope) if total else 0.0


def counted_ranges(
    ranges: Array, means: Array, *, compression_share: float, minimum_share: float
) -> Array:
    """Return the tensile part of each cycle, plus a share of its compressive part.

    For σmax > 0 this is σmax − k σmin, which is Δσ / f with f = (1 − R) / (1 − k R).
    """
    high, low = means + ranges / 2, means - ranges / 2
    tensile: Array = np.maximum(high, 0) - minimum_share * np.maximum(low, 0)
    compressive: Array = np.minimum(high, 0) - np.minimum(low, 0)
    return tensile + compression_share * compressive


def _as_ranges(given: ArrayLike) -> Array:
    """A NaN lies on no branch, so it would pass for a range that does no damage."""
    ranges = np.asarray(given, dtype=float)
    if ranges.size and not 0 <= ranges.min() <= ranges.max() < math.inf:
        raise ValueError("a stress range must be a finite number, and not negative")
    return ranges
