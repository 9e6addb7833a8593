"""How a depth of rust, a gap or a section loss grows. Times are in years."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import accumulate

import numpy as np


@dataclass(frozen=True)
class CorrosionLaw:
    """D = r t^b up to the age `steady_after`, and along its tangent after that.

    r is the amount in the first year. With b = 1 it is a steady rate.

    Source: ISO 9224, as secondary sources give it.
    """

    first_year: float
    exponent: float = 1.0
    steady_after: float = 1.0

    def amount(self, age: float) -> float:
        """A steady rate held before age 0 too. Under any other law, the metal was painted."""
        if age < 0:
            return self.first_year * age if self.exponent == 1 else 0.0
        young = min(age, self.steady_after)
        return self.first_year * math.pow(young, self.exponent) + self.rate(age) * (age - young)

    def rate(self, age: float) -> float:
        """In the first year, where the slope has no bound, it is that year's mean."""
        if age < 1:
            return self.first_year
        slowing = math.pow(min(age, self.steady_after), self.exponent - 1)
        return self.first_year * self.exponent * slowing

    def age_at(self, amount: float) -> float:
        """Return the age at which so much is lost."""
        if not self.first_year:
            return math.inf
        if (beyond := amount - self.amount(self.steady_after)) >= 0:
            return self.steady_after + beyond / self.rate(self.steady_after)
        return math.pow(amount / self.first_year, 1 / self.exponent)


@dataclass(frozen=True)
class Growth:
    """A law that runs on from the value `start` at `start_time`. At time 0 the law is `age` old."""

    law: CorrosionLaw
    age: float
    start: float
    start_time: float

    @property
    def rate(self) -> float:
        return self.law.rate(self.age)

    def at(self, time: float) -> float:
        grown = self._amount(max(time, self.start_time)) - self._amount(self.start_time)
        return self.start + grown

    def time_at(self, value: float) -> float:
        if value < self.start:
            return self.start_time
        return self.law.age_at(value - self.start + self._amount(self.start_time)) - self.age

    def time_at_limit(self, limit_at: Callable[[float], float], latest: float) -> float:
        """Return when it meets a limit that never rises, or `latest` if that is sooner."""
        from scipy.optimize import brentq

        def room(time: float) -> float:
            return limit_at(time) - self.at(time)

        first = self.start_time
        last = min(self.time_at(limit_at(first)), max(latest, first))
        if last in (first, math.inf) or room(last) >= 0:
            return last
        return float(brentq(room, first, last, xtol=1e-4, maxiter=500))

    def _amount(self, time: float) -> float:
        return self.law.amount(self.age + time)


def fitted_rate(times: Sequence[float], values: Sequence[float]) -> float:
    """Return the slope of the least-squares line."""
    return float(np.polyfit(times, values, 1)[0])


def largest_fall(values: Sequence[float]) -> tuple[float, int]:
    """Return the largest fall below an earlier value, and its index."""
    peaks = accumulate(values, max)
    return max((round(peak - values[index], 9), index) for index, peak in enumerate(peaks))
