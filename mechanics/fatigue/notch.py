"""From the cycles of one place to the stress, strain and damage at its notch."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal, Self

import numpy as np

from rivetwise.mechanics import Array
from rivetwise.mechanics.fatigue.strain_life import CyclicCurve, StrainLifeCurve

MeanStress = Literal["none", "morrow", "swt"]
Given = Literal["elastic", "stress", "strain"]
"""What is known at the notch: a linear model's stress, the true stress, or E × the true strain."""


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
