"""A crack's growth along its path, under traffic that may change."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date
from functools import cached_property, lru_cache

import numpy as np

from rivetwise import Array, Case, Crack, DetailStress, Loading, MissingFact, Spectrum
from rivetwise.mechanics.fracture import ParisLaw
from rivetwise.mechanics.fracture.laws import Law, Rate, block_rate, power_law
from rivetwise.mechanics.fracture.life import FINE_STEPS, Path, steps_for

REFERENCE_CYCLES = 2e6
"""Where an S-N curve is named by its stress range."""


# Many details of a bridge have the same plate, and the same law and spectrum.
@lru_cache(maxsize=128)
def path_of(crack: Crack, start: float, end: float, steps: int) -> Path:
    crack.require(start, end)
    steps = steps if crack.smooth else max(steps, FINE_STEPS)
    return Path.of(crack.factor, start, end, crack.hole_radius, steps)


@lru_cache(maxsize=16)
def _shared_rate(law: ParisLaw, spectrum: Spectrum) -> Rate:
    return block_rate(law, spectrum.ranges, spectrum.counts)


def peak_stresses(case: Case, stress: DetailStress) -> dict[Spectrum, Array]:
    """Return each cycle's greatest stress. A dead stress of 0 would be an unsafe guess."""
    if stress.dead_stress(case) is None:
        raise MissingFact("the growth law needs it for the stress ratio", field="dead_stress")
    spectra = (stress.loading.spectrum, *(period.spectrum for period in stress.loading.periods))
    return {one: stress.means(case, one) + stress.ranges(one) / 2 for one in spectra}


@dataclass(frozen=True)
class CrackLoading:
    """What makes a crack grow: a law, and a loading whose ranges are multiplied by `scale`."""

    law: Law
    loading: Loading
    scale: float
    peaks: Mapping[Spectrum, Array] | None = None
    """Given where the law uses the stress ratio."""
    speed: float = 1.0
    """Multiplies the law's rate, for a crack that was measured to grow faster."""

    @property
    def power(self) -> ParisLaw | None:
        """The law, if it is one of Paris's kind that takes every cycle alike."""
        return None if self.peaks else power_law(self.law)

    @property
    def plain(self) -> ParisLaw | None:
        """The same, if one equivalent range can stand for a spectrum."""
        return power if (power := self.power) and not power.holds_from else None

    @property
    def annual_cycles(self) -> float:
        return self.loading.spectrum.annual_cycles

    @cached_property
    def equivalent_range(self) -> float:
        """By the law's exponent, or else the cubic mean."""
        return self.scale * self.loading.spectrum.equivalent_range(
            self.power.m if self.power else 3
        )

    def cycles_in(self, years: float) -> float:
        return years if math.isinf(years) else years * self.annual_cycles

    def rate(self, spectrum: Spectrum) -> Rate:
        """Return the growth in a year."""
        if power := self.power:
            rate = _shared_rate(power, spectrum)
        elif self.peaks:
            peaks = self.peaks[spectrum]
            ranges, counts, peaks = (
                x[peaks > 0] for x in (spectrum.ranges, spectrum.counts, peaks)
            )
            rate = block_rate(self.law, ranges, counts, 1 - self.scale * ranges / peaks)
        else:
            rate = block_rate(self.law, spectrum.ranges, spectrum.counts)
        return lambda unit_k: self.speed * rate(self.scale * unit_k)

    def along(self, crack: Crack, start: float, end: float) -> "Growth":
        return Growth(self, path_of(crack, start, end, steps_for(self.law)))


@dataclass(frozen=True)
class Timing:
    """When a crack reaches the end of its path."""

    years: float
    """From the date on which it starts."""
    remaining: float
    """From the assessment date."""
    size_today: float


@dataclass(frozen=True)
class Growth:
    load: CrackLoading
    path: Path

    def step_years(self, spectrum: Spectrum) -> Array:
        """Return the years that each step takes: infinite where no cycle moves the crack."""
        return self.path.blocks_by_step(self.load.rate(spectrum))

    @cached_property
    def steady_years(self) -> Array:
        """The years to each of the path's sizes, if today's traffic never changed."""
        steps = self.step_years(self.load.loading.spectrum)
        return np.concatenate(([0.0], steps.cumsum()))

    @cached_property
    def cycles(self) -> float:
        return self.load.cycles_in(float(self.steady_years[-1]))

    @property
    def is_unstable(self) -> bool:
        """Whether the law's rate is infinite where K is greatest."""
        rate = self.load.rate(self.load.loading.spectrum)
        return math.isinf(rate(self.path.unit_k.max(keepdims=True))[0])

    @cached_property
    def reference_range(self) -> float:
        """The constant range under which a power law takes `REFERENCE_CYCLES`, or else 0."""
        law = self.load.power
        return self.path.range_for(law, REFERENCE_CYCLES * self.load.speed) if law else 0.0

    def timing(self, start: date, today: date) -> Timing:
        loading, sizes = self.load.loading, self.path.sizes
        if start == today and not (loading.periods or loading.growth):
            years = float(self.steady_years[-1])
            return Timing(years, years, float(sizes[0]))
        place, elapsed = 0.0, 0.0
        for spectrum, years in loading.stretches(start, today):
            steps = self.step_years(spectrum)
            if (needed := _years_left(steps, place)) <= years:
                return Timing(elapsed + needed, 0.0, float(sizes[-1]))
            place, elapsed = _advance(steps, place, years), elapsed + years
        remaining = self._years_to_come(place, today)
        size = float(np.interp(place, np.arange(sizes.size), sizes))
        return Timing(elapsed + remaining, remaining, size)

    def _years_to_come(self, place: float, today: date) -> float:
        loading, passed = self.load.loading, 0.0
        for spectrum, volume in loading.volumes(today):
            steps = self.step_years(spectrum)
            if (needed := _years_left(steps, place)) <= volume:
                return loading.years_for(passed + needed)
            place, passed = _advance(steps, place, volume), passed + volume
        return math.inf


def _ahead(steps: Array, place: float) -> Array:
    """Return the years to the end of each step ahead. A `place` counts steps, and parts of one."""
    ahead = steps[int(place) :].copy()
    ahead[:1] *= 1 - place % 1
    return ahead.cumsum()


def _years_left(steps: Array, place: float) -> float:
    return float(_ahead(steps, place).max(initial=0.0))


def _advance(steps: Array, place: float, years: float) -> float:
    ahead = _ahead(steps, place)
    passed = min(int(np.searchsorted(ahead, years)), ahead.size - 1)
    step = int(place) + passed
    if math.isinf(steps[step]):
        return max(place, step)
    return step + 1 - float((ahead[passed] - years) / steps[step])
