"""How damage adds up over the years: continuously, or year by year."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from datetime import date
from typing import NamedTuple

from rivetwise import Loading, Spectrum, years_between


class Life(NamedTuple):
    damage_to_date: float
    remaining: float
    total: float
    """The age at which the life ends, or ended."""


@dataclass(frozen=True)
class ContinuousSum:
    """Follows the loading's own periods and growth."""

    loading: Loading
    installed: date
    assessed: date

    @property
    def age(self) -> float:
        return years_between(self.installed, self.assessed)

    def life(self, annual: Callable[[Spectrum], float], failure_damage: float) -> Life:
        damage = age = 0.0
        used_at = None
        for spectrum, years in self.loading.stretches(self.installed, self.assessed):
            rate = annual(spectrum)
            if used_at is None and damage + rate * years >= failure_damage:
                used_at = age + (failure_damage - damage) / rate
            damage, age = damage + rate * years, age + years
        if used_at is not None:
            return Life(damage, 0.0, used_at)
        remaining = self.loading.years_until(annual, failure_damage - damage, self.assessed)
        return Life(damage, remaining, age + remaining)


@dataclass(frozen=True)
class YearlySum:
    """Traffic whose volume is a geometric series. Amounts are in years of today's volume.

    It steps once a year and may have a limit, so it is not the loading's own continuous growth.

    Source: AASHTO Manual for Bridge Evaluation, 7.2.5.1.
    """

    past: Spectrum
    future: Spectrum
    """Both at today's volume. They differ where the stress changes on the assessment date."""
    age: float
    opening_share: float = 1.0
    growth: float = 0.0
    limit: float = math.inf

    @property
    def past_growth(self) -> float:
        """A detail under a year old has seen no growth."""
        return math.expm1(-math.log(self.opening_share) / self.age) if self.age >= 1 else 0.0

    @property
    def used(self) -> float:
        rate = self.past_growth
        return (1 - self.opening_share) / rate + 1 if rate else self.age + 1

    @property
    def years_to_limit(self) -> float:
        return math.log(self.limit) / math.log1p(self.growth) if self.growth > 0 else math.inf

    def years_for(self, left: float) -> float:
        """Return the years in which the future's traffic adds up to `left`."""
        g, capped = self.growth, self.years_to_limit
        years = _terms(left / (1 + g), g)
        if years <= capped:
            return years
        return capped + (left - (self.limit - 1) * (1 + g) / g) / self.limit

    def life(self, annual: Callable[[Spectrum], float], failure_damage: float) -> Life:
        before, after = annual(self.past), annual(self.future)
        damage = before * self.used
        if damage < failure_damage:
            remaining = self.years_for((failure_damage - damage) / after) if after else math.inf
            return Life(damage, remaining, self.age + remaining)
        first = before * (self.opening_share if self.past_growth else 1.0)
        return Life(damage, 0.0, max(_terms(failure_damage / first, self.past_growth) - 1, 0))


def _terms(total: float, growth: float) -> float:
    """Return how many terms of 1 + (1 + g) + (1 + g)² + ... add up to `total`."""
    if not growth:
        return total
    return math.log1p(growth * total) / math.log1p(growth) if growth * total > -1 else math.inf
