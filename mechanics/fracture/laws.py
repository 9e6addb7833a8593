"""Growth laws: da/dN [mm] from ΔK [N/mm^1.5] and the stress ratio R."""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from rivetwise.mechanics import Array, OutOfRange

Law = Callable[[Array, Array], Array]
Rate = Callable[[Array], Array]
"""The growth in a block of cycles [mm], from K under a stress of 1 MPa."""
MOST_AT_ONCE = 250_000
"""Pairs of a size and a cycle, so that a long spectrum needs little memory."""


@dataclass(frozen=True, kw_only=True)
class ParisLaw:
    """da/dN = c ΔK^m at any R, and 0 where ΔK is below the threshold."""

    c: float
    m: float
    threshold: float = 0.0

    def __call__(self, delta_k: Array, ratio: Array | float = 0.0) -> Array:
        return np.where(delta_k < self.threshold, 0.0, self.c * delta_k**self.m)

    @property
    def holds_from(self) -> float:
        """The ΔK from which the rate is c ΔK^m. If it is 0, an equivalent range is exact."""
        return self.threshold


@dataclass(frozen=True, kw_only=True)
class TwoStageLaw(ParisLaw):
    """A steep stage A, c_a ΔK^m_a, up to where it crosses stage B, c ΔK^m."""

    c_a: float
    m_a: float

    def __call__(self, delta_k: Array, ratio: Array | float = 0.0) -> Array:
        return np.minimum(super().__call__(delta_k), self.c_a * delta_k**self.m_a)

    @property
    def transition(self) -> float:
        return math.pow(self.c / self.c_a, 1 / (self.m_a - self.m))

    @property
    def holds_from(self) -> float:
        return max(self.threshold, self.transition)


@dataclass(frozen=True, kw_only=True)
class WalkerLaw:
    """Walker's equation in its textbook form: da/dN = c (ΔK / (1 − R)^(1 − γ))^m, for R < 1.

    `at_zero` is the law at R = 0. Any threshold of it applies to the bracket.
    """

    at_zero: ParisLaw
    gamma: float

    def __call__(self, delta_k: Array, ratio: Array) -> Array:
        return self.at_zero(delta_k / (1 - ratio) ** (1 - self.gamma))


def power_law(law: Law) -> ParisLaw | None:
    """Return the law if its sum over cycles has a closed form, as a subclass's may not."""
    return law if isinstance(law, ParisLaw) and type(law) in (ParisLaw, TwoStageLaw) else None


def block_rate(law: Law, ranges: Array, counts: Array, ratios: Array | float = 0.0) -> Rate:
    """Return the growth in a block of cycles. Each counts alone, whatever their order."""
    if power := power_law(law):
        return _by_moments(power, ranges, counts)
    occurs = (counts > 0) & (ranges > 0)
    ratios = np.broadcast_to(ratios, ranges.shape)[occurs]
    ranges, counts = ranges[occurs], counts[occurs]

    def summed(unit_k: Array) -> Array:
        delta_k = np.outer(unit_k, ranges)
        rates = law(delta_k, np.broadcast_to(ratios, delta_k.shape))
        if not np.all(rates >= 0):
            raise OutOfRange("the growth law gives a rate that is negative or not a number")
        return rates @ counts

    def rate(unit_k: Array) -> Array:
        parts = min(unit_k.size * ranges.size // MOST_AT_ONCE + 1, unit_k.size)
        return np.concatenate([summed(part) for part in np.array_split(unit_k, parts)])

    return rate


def _by_moments(law: ParisLaw, ranges: Array, counts: Array) -> Rate:
    """A stage's growth is c K^m Σ n Δσ^m, over the ranges that fall in that stage."""
    if not law.holds_from:
        whole = law.c * float(counts @ ranges**law.m)
        return lambda unit_k: whole * unit_k**law.m
    order = np.argsort(ranges)
    ranges, counts = ranges[order], counts[order]

    def stage(c: float, m: float, low: float, high: float) -> Rate:
        running = np.append(0.0, np.cumsum(counts * ranges**m))

        def rate(k: Array) -> Array:
            first, last = np.searchsorted(ranges, low / k), np.searchsorted(ranges, high / k)
            return np.asarray(c * k**m * (running[last] - running[first]))

        return rate

    main = stage(law.c, law.m, law.holds_from, math.inf)
    if not isinstance(law, TwoStageLaw):
        return main
    steep = stage(law.c_a, law.m_a, law.threshold, law.holds_from)
    return lambda unit_k: main(unit_k) + steep(unit_k)
