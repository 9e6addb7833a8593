"""How a gap or a section loss grows from its survey on. Time is in years from the assessment."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date, timedelta

from rivetwise import DAYS_A_YEAR, Note, Step, years_between
from rivetwise.common.surveys import Reading, largest


@dataclass(frozen=True)
class Law:
    """D = r t^b up to an age, and along its tangent after that. With b = 1 it is a steady rate."""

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
        if not self.first_year:
            return math.inf
        if (beyond := amount - self.amount(self.steady_after)) >= 0:
            return self.steady_after + beyond / self.rate(self.steady_after)
        return math.pow(amount / self.first_year, 1 / self.exponent)


@dataclass(frozen=True, kw_only=True)
class Pace:
    """A law, with where it comes from."""

    law: Law
    basis: str
    age: float = 0.0
    """The law's time on the assessment date."""
    working: Sequence[Step] = ()
    notes: Sequence[Note] = ()


@dataclass(frozen=True)
class Growth:
    """It starts at the last survey, from the largest reading: rust doesn't go away."""

    readings: Sequence[Reading]
    pace: Pace
    today: date

    @property
    def start(self) -> Reading:
        return self.readings[-1]._replace(value=largest(self.readings))

    @property
    def start_time(self) -> float:
        return years_between(self.today, self.start.date)

    @property
    def rate(self) -> float:
        return self.pace.law.rate(self.pace.age)

    def at(self, time: float) -> float:
        grown = self._amount(max(time, self.start_time)) - self._amount(self.start_time)
        return self.start.value + grown

    def time_at(self, value: float) -> float:
        if value < self.start.value:
            return self.start_time
        needed = value - self.start.value + self._amount(self.start_time)
        return self.pace.law.age_at(needed) - self.pace.age

    def date_at(self, time: float) -> date | None:
        """Round down. A date past the calendar's end is None."""
        days = round(time * DAYS_A_YEAR, 4)
        return (
            self.today + timedelta(math.floor(days))
            if days < (date.max - self.today).days
            else None
        )

    def _amount(self, time: float) -> float:
        return self.pace.law.amount(self.pace.age + time)
