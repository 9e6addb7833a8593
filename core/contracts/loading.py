"""Stress cycles a year, and how they change over a bridge's life."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import KW_ONLY, dataclass, field, replace
from datetime import date
from functools import cached_property
from typing import Literal, get_args

import numpy as np

from rivetwise.core.contracts.figures import Array
from rivetwise.core.contracts.type_checks import require_type, require_word
from rivetwise.core.contracts.working import Calculation
from rivetwise.core.errors import NotAssessable
from rivetwise.core.fields import Declaration
from rivetwise.core.units import DAYS_A_YEAR

Basis = Literal["gross", "net", "local-elastic", "local"]
Effect = Literal["section-loss"]

LOADING_VALUES = {
    "annual_cycles": "Cycles a year",
    "max_range": "Largest range",
    "equivalent_range": "Equivalent range (cubic mean)",
}
"""The values that every loading has, with their labels."""


def years_between(start: date, end: date) -> float:
    """Return the time in years of 365 days."""
    return (end - start).days / DAYS_A_YEAR


def calendar_year(day: date) -> float:
    """Return a date as a year with its fraction, for a plot's axis."""
    return day.year + years_between(date(day.year, 1, 1), day)


@dataclass(frozen=True, eq=False)
class Spectrum:
    """Ranges [MPa] and their cycles a year. `means` is None where the zero is not known."""

    ranges: Array
    counts: Array
    means: Array | None = None
    _moments: dict[float, float] = field(default_factory=dict, init=False, repr=False)

    def __post_init__(self) -> None:
        for array in (self.ranges, self.counts, self.ranges if self.means is None else self.means):
            require_type("each part of a spectrum", array, np.ndarray)

    @cached_property
    def annual_cycles(self) -> float:
        return float(self.counts.sum())

    @cached_property
    def max_range(self) -> float:
        return float(np.max(self.ranges[self.counts > 0], initial=0.0))

    def moment(self, exponent: float) -> float:
        """Return Σ n Δσ^m for a year."""
        if exponent not in self._moments:
            self._moments[exponent] = float(np.sum(self.counts * self.ranges**exponent))
        return self._moments[exponent]

    def equivalent_range(self, exponent: float = 3) -> float:
        """Return (Σ n Δσ^m / Σ n)^(1/m)."""
        cycles = self.annual_cycles
        return math.pow(self.moment(exponent) / cycles, 1 / exponent) if cycles else 0.0


@dataclass(frozen=True)
class Period:
    """The cycles in force before a date, and after the period that comes before it."""

    until: date
    spectrum: Spectrum


@dataclass(frozen=True, eq=False)
class Point:
    """One of many places that a loading covers, such as an angle round a hole."""

    group: str
    label: str
    spectrum: Spectrum
    _: KW_ONLY
    quantity: Literal["stress", "strain"] = "stress"
    material: str | None = None
    """Set where it is not the detail's."""

    @property
    def name(self) -> str:
        return f"{self.group}, {self.label}" if self.label else self.group


@dataclass(frozen=True, kw_only=True, eq=False)
class Loading(Calculation):
    """What a loading type works out, with any dynamic factor but no load or partial factor.

    The engine adds `annual_cycles`, `max_range` and `equivalent_range` to its values.
    """

    spectrum: Spectrum
    """The cycles on the assessment date."""
    basis: Basis = "gross"
    includes: frozenset[Effect] = frozenset()
    periods: Sequence[Period] = ()
    """The whole life in order, the last until `date.max`. Empty if the traffic never changes."""
    growth: float = 0.0
    """Compound growth of the counts a year, from the assessment date on."""
    dead_stress: float | None = None
    """The gross stress from self-weight, where the loading knows it."""
    points: Sequence[Point] = ()
    """Where there are several places, `spectrum` is that of the most stressed."""

    def __post_init__(self) -> None:
        super().__post_init__()
        require_word("its basis", self.basis, get_args(Basis))
        for effect in self.includes:
            require_word("each of `includes`", effect, get_args(Effect))

    def accumulated(self, annual: Callable[[Spectrum], float], start: date, end: date) -> float:
        """Return the sum between two past dates of a yearly amount, such as damage."""
        return sum(annual(spectrum) * years for spectrum, years in self.stretches(start, end))

    def years_until(self, annual: Callable[[Spectrum], float], amount: float, today: date) -> float:
        """Return the years from the assessment date until a yearly amount adds up to `amount`."""
        if amount <= 0:
            return 0.0
        passed = 0.0
        for spectrum, volume in self.volumes(today):
            yearly = annual(spectrum)
            needed = amount / yearly if yearly > 0 else math.inf
            if needed <= volume:
                return self.years_for(passed + needed)
            amount, passed = amount - yearly * volume, passed + volume
        return math.inf

    def volumes(self, today: date, years: float = math.inf) -> Iterator[tuple[Spectrum, float]]:
        """Yield each spectrum of so many `years` from the assessment date, with its volume.

        A volume is the number of years that the same traffic would take if it didn't grow.
        """
        rate, elapsed = math.log1p(self.growth), 0.0
        for spectrum, span in self.stretches(today, date.max):
            if (span := min(span, years - elapsed)) <= 0:
                return
            grown = math.exp(rate * elapsed) * math.expm1(rate * span) / rate if rate else span
            yield spectrum, grown
            elapsed += span

    def years_for(self, volume: float) -> float:
        """Return the years from the assessment date in which this volume of traffic passes."""
        if not (rate := math.log1p(self.growth)):
            return volume
        return math.log1p(rate * volume) / rate if rate * volume > -1 else math.inf

    def stretches(self, start: date, end: date) -> Iterator[tuple[Spectrum, float]]:
        """Yield each spectrum in force between two dates, with its years. `date.max` has no end."""
        for period in self.periods or (Period(date.max, self.spectrum),):
            stop = min(period.until, end)
            if stop > start:
                yield period.spectrum, math.inf if stop == date.max else years_between(start, stop)
                start = stop


def scaled_from(day: date, loading: Loading, factor: float) -> Loading:
    """Return a loading whose cycles to come are scaled. The damage that is done stays done."""
    if loading.points:
        raise NotAssessable("a point has no periods, so its cycles can't be changed from a date")

    def scaled(spectrum: Spectrum) -> Spectrum:
        means = None if spectrum.means is None else spectrum.means * factor
        return Spectrum(spectrum.ranges * factor, spectrum.counts, means)

    periods = loading.periods or [Period(date.max, loading.spectrum)]
    past = [period for period in periods if period.until < day]
    running = next(period for period in periods if period.until >= day)
    coming = [Period(one.until, scaled(one.spectrum)) for one in periods if one.until > day]
    whole = [*past, Period(day, running.spectrum), *coming]
    return replace(loading, spectrum=scaled(loading.spectrum), periods=whole)


class StressMeaning(Declaration):
    """A base for the settings of a loading whose stress the user supplies."""

    basis: Basis = "gross"
    """`gross` or `net` section; `local-elastic`, from a linear model of the notch; or `local`."""
    includes: frozenset[Effect] = frozenset()
    """What the stress holds already, so that it is not counted twice."""
