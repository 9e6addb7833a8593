"""Miner's sum for one detail: each spectrum on the net section, with its mean stress."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from rivetwise import Array, Case, DetailStress, MissingFact, Note, Spectrum
from rivetwise.mechanics.fatigue import SnCurve
from rivetwise.mechanics.fatigue.sn_curve import counted_ranges, equivalent_range
from rivetwise.plugins.sn.settings import SnSettings

DECIMALS = 7
MOST_CYCLES_MERGED = 20_000
"""More than this come from measurements, where no two are alike."""


@dataclass(frozen=True, eq=False)
class NetCycles:
    """No partial factor is in these. `means` is None where they change nothing."""

    ranges: Array
    counts: Array
    means: Array | None
    counted: Array
    """The range at zero minimum stress that does the same damage."""

    @property
    def largest(self) -> float:
        return float(self.counted.max(initial=0.0))

    def effective_range(self, slope: float, gate: float) -> float:
        """Return the equivalent range of the cycles from `gate` up."""
        kept = self.counted >= gate
        return equivalent_range(self.counted[kept], self.counts[kept], slope=slope)


def net_cycles(
    case: Case, stress: DetailStress, spectrum: Spectrum, settings: SnSettings
) -> NetCycles:
    occurs = (spectrum.counts > 0) & (spectrum.ranges > 0)
    ranges, counts = stress.ranges(spectrum)[occurs], spectrum.counts[occurs]
    if settings.compression_share == settings.minimum_share == 1:
        return _merged(ranges, counts, None, ranges)
    means = stress.means(case, spectrum)[occurs]
    if settings.minimum_share < 1:
        means = _never_too_low(case, stress, spectrum, ranges, means)
    elif (means >= ranges / 2).all():
        return _merged(ranges, counts, None, ranges)
    counted = counted_ranges(
        ranges,
        means,
        compression_share=settings.compression_share,
        minimum_share=settings.minimum_share,
    )
    return _merged(ranges, counts, means, counted)


def _merged(ranges: Array, counts: Array, means: Array | None, counted: Array) -> NetCycles:
    """Identical wagons give identical cycles, which a checker wants on one line."""
    if len(ranges) > MOST_CYCLES_MERGED:
        return NetCycles(ranges, counts, means, counted)
    keys = ranges.round(DECIMALS) + 1j * counted.round(DECIMALS)
    _, first, group = np.unique(keys, return_index=True, return_inverse=True)
    totals = np.bincount(group, counts, len(first)).astype(float)
    return NetCycles(ranges[first], totals, None if means is None else means[first], counted[first])


def _never_too_low(
    case: Case, stress: DetailStress, spectrum: Spectrum, ranges: Array, means: Array
) -> Array:
    """Where tension lowers the strength, to start each cycle at zero is not on the safe side."""
    if stress.dead_stress(case) is None:
        raise MissingFact(
            "this curve's strength falls as the mean stress rises; state the stress from "
            "permanent load, as in 'dead_stress: 25 MPa'",
            field="dead_stress",
        )
    if spectrum.means is not None:
        return means
    text = "With unknown means, every cycle is taken to reach the peak of the largest."
    case.note(Note("assumption", text))
    return means + (float(ranges.max(initial=0.0)) - ranges)


@dataclass(frozen=True)
class Damage:
    settings: SnSettings
    curve: SnCurve
    cycles: Mapping[Spectrum, NetCycles]
    """Of every period in which the detail has carried load, or will."""
    range_factor: float
    """γFf, and any further factors on the ranges."""
    opposed: tuple[float, float] | None = None
    """For `tension_screen`: the traffic's greatest tension, and the dead compression."""

    @property
    def factor(self) -> float:
        """To divide the curve by γMf is to multiply each range by it."""
        return self.range_factor * self.settings.gamma_mf

    @property
    def limit(self) -> float | None:
        """The constant-amplitude fatigue limit (CAFL), before γMf."""
        cycles = self.settings.limit_cycles
        return self.curve.range_at(cycles) if cycles else self.settings.limit_range

    @cached_property
    def largest(self) -> float:
        return max(cycles.largest for cycles in self.cycles.values())

    @cached_property
    def effective_for_peak(self) -> float:
        peak = self.settings.peak
        if peak is None or peak.of_effective is None:
            return 0.0
        slope, gate = self.curve.branches[0].slope, peak.gate or 0.0
        return max(cycles.effective_range(slope, gate) for cycles in self.cycles.values())

    @property
    def on_largest(self) -> float:
        """The factor on the largest range, for the fatigue limit."""
        settings = self.settings
        load_factor = settings.peak.of_largest if settings.peak else settings.gamma_ff
        return load_factor * settings.range_factor() / settings.gamma_ff

    @cached_property
    def peak(self) -> float:
        """The maximum stress range, for the check against the CAFL. It is alike at every level."""
        peak, factor = self.settings.peak, self.settings.range_factor()
        on_effective = (peak.of_effective or 0.0) * factor if peak else 0.0
        return max(self.on_largest * self.largest, on_effective * self.effective_for_peak)

    @cached_property
    def below_limit(self) -> bool:
        return self.limit is not None and self.peak * self.settings.gamma_mf <= self.limit

    @property
    def stays_in_compression(self) -> bool:
        if self.opposed is None:
            return False
        tension, compression = self.opposed
        factor = (self.settings.tension_screen or math.inf) * self.settings.range_factor()
        return factor * tension <= compression

    @property
    def infinite(self) -> bool:
        return self.below_limit or self.stays_in_compression

    @property
    def harmless_range(self) -> float:
        """The largest net range that may do no damage."""
        limit = (self.limit or 0.0) / (self.on_largest * self.settings.gamma_mf)
        present = self.largest if self.infinite else 0.0
        return max(limit, present, self.curve.cutoff / self.factor, self.settings.gate or 0.0)

    def raised(self, rise: float) -> "Damage":
        """Return it with the harmless ranges so much higher, and no larger range below those.

        A limit or a cut-off is a cliff, which a few large cycles beside the many small ones must
        not hide. Ranges well beyond it stay as they are.
        """
        top, more = self.harmless_range, 1 + rise
        cycles = {
            spectrum: replace(one, counted=np.maximum(one.counted, more * one.counted.clip(0, top)))
            for spectrum, one in self.cycles.items()
        }
        opposed = self.opposed and (more * self.opposed[0], self.opposed[1])
        return replace(self, cycles=cycles, opposed=opposed)

    @cached_property
    def by_cycle(self) -> Mapping[Spectrum, Array]:
        """Each cycle's n / N a year."""
        gate = math.inf if self.infinite else self.settings.gate or 0.0
        return {
            spectrum: one.counts
            * (one.counted >= gate)
            * self.curve.damage(one.counted * self.factor)
            for spectrum, one in self.cycles.items()
        }

    def annual(self, spectrum: Spectrum) -> float:
        return float(self.by_cycle[spectrum].sum())

    def effective_range(self, spectrum: Spectrum) -> float:
        """Return the mean of the ranges above the cut-off, factored, on the first slope."""
        gate = max(self.curve.cutoff / self.factor, self.settings.gate or 0.0)
        slope = self.curve.branches[0].slope
        return self.range_factor * self.cycles[spectrum].effective_range(slope, gate)
