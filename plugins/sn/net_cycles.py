"""A spectrum as the S-N curve sees it: on the net section, with its mean stress allowed for."""

from dataclasses import dataclass

import numpy as np

from rivetwise import Array, Case, DetailStress, MissingFact, Note, Spectrum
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
