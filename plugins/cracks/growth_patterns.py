"""The ways in which a crack's two tips can grow: alike, each at its own rate, or one alone."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from rivetwise import Array, Crack, InputError, MissingFact, Step
from rivetwise.mechanics.fracture.intensity import with_rivet
from rivetwise.mechanics.fracture.laws import Rate
from rivetwise.mechanics.fracture.unequal_tips import (
    FAR_TOLERANCE,
    OfSize,
    follow_far_tip,
    node_sizes,
    unequal_tips,
)
from rivetwise.plugins.cracks.constants import ROUNDING
from rivetwise.plugins.cracks.geometries.strip import StripCrack
from rivetwise.plugins.cracks.growth import CrackLoading
from rivetwise.plugins.cracks.settings import ParisSettings


@dataclass(frozen=True)
class CrackTips:
    """A crack's near tip, and where its far tip is at each size of the near one."""

    crack: Crack
    far_size: OfSize
    far_unit_k: OfSize | None = None
    """Given where the far tip's K may be the greater."""

    def far_at(self, size: float) -> float:
        return float(self.far_size(np.array([size]))[0])

    def greatest_unit_k(self, sizes: Array) -> Array:
        near = self.crack.factor(sizes) * np.sqrt(np.pi * sizes)
        return np.maximum(near, self.far_unit_k(sizes)) if self.far_unit_k else near


def symmetric(crack: Crack) -> CrackTips:
    return CrackTips(crack, np.zeros_like if crack.from_edge else np.copy)


def far_start(crack: Crack, settings: ParisSettings, start: float) -> float:
    """Return the far tip's size when the near one's is `start`."""
    if settings.pattern == "two-tip":
        return min(settings.far_size or start, start)
    if settings.pattern == "one-sided":
        return crack.hole_radius
    return 0.0 if crack.from_edge else start


def tips_of(
    crack: Crack, settings: ParisSettings, load: CrackLoading, start: float, end: float
) -> CrackTips:
    """Return the tips by the settings' pattern. Unequal ones are known from `start` to `end`."""
    if settings.pattern == "symmetric":
        return symmetric(crack)
    strip, far = _with_two_tips(crack, settings), far_start(crack, settings, start)
    crack.require(start, end)
    if settings.pattern == "one-sided":
        return uneven(strip, start, end, far, None)
    crack.require(far)
    return uneven(strip, start, end, far, load.rate(load.loading.spectrum))


def tips_backward(
    crack: Crack, settings: ParisSettings, load: CrackLoading, start: float
) -> Iterator[CrackTips]:
    """Yield tips that cover every size, those that go on from `start` first.

    Below `start` the far tip stays where it is, until the two tips are alike.
    """
    if settings.pattern != "symmetric":
        strip, far = _with_two_tips(crack, settings), far_start(crack, settings, start)
        if start < crack.largest * (1 - ROUNDING):
            yield tips_of(crack, settings, load, start, crack.largest)
        low, high = max(far, crack.smallest), min(start, crack.largest)
        if low < high * (1 - ROUNDING):
            yield uneven(strip, low, high, far, None)
    if settings.pattern != "one-sided":
        yield symmetric(crack)


def _with_two_tips(crack: Crack, settings: ParisSettings) -> StripCrack:
    if not isinstance(crack, StripCrack):
        raise InputError(
            f"the geometry {settings.geometry} has no F for each tip, which the pattern "
            f"{settings.pattern} needs; use hole-cracks, or the pattern symmetric",
            field="pattern",
        )
    if settings.pattern == "one-sided" and not crack.hole_radius:
        raise MissingFact("a one-sided crack needs the hole's size", field="hole_diameter")
    return crack


def uneven(crack: StripCrack, start: float, end: float, far: float, rate: Rate | None) -> CrackTips:
    """Return the tips of a crack whose far one grows at `rate` from `far`, or stays there."""
    plate = crack.plate
    nears = node_sizes(plate, start, end)
    fars = np.full_like(nears, far)
    if rate:
        fars = follow_far_tip(plate, nears, far, crack.largest, rate)
        crack.require(float(fars[-1]) / (1 + 10 * FAR_TOLERANCE))
        fars = np.minimum(fars, crack.largest)
    tension, forces, far_size, far_k = unequal_tips(plate, nears, fars)

    def factor(sizes: Array) -> Array:
        return with_rivet(plate, tension(sizes), forces(sizes)) / np.sqrt(np.pi * sizes)

    def explain(size: float, known: float) -> list[Step]:
        return plate.working(size, known, lambda sizes: (tension(sizes), forces(sizes)))

    near = replace(crack, factor=factor, explain=explain, smallest=start, largest=end)
    return CrackTips(near, far_size, far_k)
