"""The stress, strain and damage at a notch, and the rise in stress that a required life allows."""

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, partial
from typing import Literal, Self

import numpy as np

from rivetwise.mechanics import Array, OutOfRange
from rivetwise.mechanics.fatigue.strain_life import CyclicCurve, StrainLifeCurve

MeanStress = Literal["none", "morrow", "swt"]
Given = Literal["elastic", "stress", "strain"]
"""What is known at the notch: a linear model's stress, the true stress, or E × the true strain."""
LARGEST_MARGIN = 10.0
"""The search ends here, so this margin means "at least"."""
TOLERANCE = 1e-6


@dataclass(frozen=True, eq=False)
class NotchCycles:
    """Cycles at a notch. `amplitudes` and `means` are in MPa, and are what `given` says."""

    cyclic: CyclicCurve
    curve: StrainLifeCurve
    given: Given
    amplitudes: Array
    counts: Array
    correction: MeanStress
    means: Array
    dead: Array | float = 0.0
    """The part of each mean that is not the traffic's."""

    def scaled(self, factor: float) -> Self:
        """Return the cycles with the traffic's stress multiplied, and the dead stress as it is."""
        if factor == 1:
            return self
        amplitudes = self.amplitudes * factor
        means = self.dead + (self.means - self.dead) * factor
        if self.correction == "swt" and factor > 1:
            # If a peak could fall, a large rise might pass where a small one fails.
            means = np.maximum(means, self.means + self.amplitudes - amplitudes)
        return replace(self, amplitudes=amplitudes, means=means)

    def true_stress(self, given: Array) -> Array:
        if self.given == "strain":
            return self.cyclic.stress(given / self.cyclic.modulus)
        return self.cyclic.neuber(given) if self.given == "elastic" else given

    @cached_property
    def stresses(self) -> Array:
        return self.true_stress(self.amplitudes)

    @cached_property
    def strains(self) -> Array:
        return self.cyclic.strain(self.stresses)

    @cached_property
    def peaks(self) -> Array:
        return self.true_stress(self.means + self.amplitudes)

    @cached_property
    def lives(self) -> Array:
        """The cycles to a crack at each amplitude."""
        if self.correction == "none":
            return self.curve.cycles(self.strains)
        if self.correction == "swt":
            return self.curve.cycles_swt(self.strains, self.peaks)
        return self.curve.cycles(self.strains, self.peaks - self.stresses)

    @cached_property
    def damages(self) -> Array:
        """Miner's n/N of each amplitude, for a year. Source: Liu et al., Eq. 4."""
        return self.counts / np.maximum(self.lives, np.finfo(float).tiny ** 0.5)

    @cached_property
    def annual_damage(self) -> float:
        return float(self.damages.sum())

    def peak_raised_by_compression(self) -> float:
        """Return the most [MPa] by which yield at a cycle's valley would lift its peak."""
        lifted = self.true_stress(self.means - self.amplitudes) + 2 * self.stresses
        return float(np.max(lifted - self.peaks, where=self.means < 0, initial=0.0))


Exposure = Sequence[tuple[NotchCycles, float]]
"""Each traffic that a point carries, with its years."""


def least_margin(exposures: Iterable[Exposure], failure_damage: float) -> tuple[int, float]:
    """Return the index and the margin of the point that has the least.

    That need not be the point with the shortest life. Put that first all the same: then most of
    the others take one trial each.
    """
    worst, least = 0, LARGEST_MARGIN
    for index, exposure in enumerate(exposures):
        excess = partial(_excess, exposure, failure_damage)
        if excess(bound := math.log1p(least)) > 0:
            worst, least = index, math.expm1(_zero_below(bound, excess))
    return worst, least


def _excess(exposure: Exposure, failure_damage: float, log_factor: float) -> float:
    """Return ln(D / D_f), which is nearly a straight line in the logarithm of the stress."""
    factor = math.exp(log_factor)
    try:
        damage = sum(cycles.scaled(factor).annual_damage * years for cycles, years in exposure)
    except OutOfRange:  # Morrow's mean has reached σf', so no life can be shown.
        return math.inf
    return math.log(damage / failure_damage) if damage else -math.inf


def _zero_below(high: float, rising: Callable[[float], float]) -> float:
    """Return a point at the zero or just below it, by secants that fall back on bisection."""
    low, x, slope = math.log(TOLERANCE), min(high, 0.0), 10.0
    y, secants = rising(x), 12
    while True:
        low, high = (low, x) if y > 0 else (x, high)
        # Aimed a little low, so as to end on the safe side.
        step = -y / slope - TOLERANCE / 2 if slope > 0 and secants > 0 else math.nan
        if high - low < TOLERANCE or (abs(step) < TOLERANCE and -1e-3 < y <= 0):
            return low
        trial = x + step if low < x + step < high else (low + high) / 2
        found = rising(trial)
        x, y, slope, secants = trial, found, (found - y) / (trial - x), secants - 1
