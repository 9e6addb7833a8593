"""A crack's exposure to traffic: the sum of n Δσ^m, counted from the assessment date."""

import math
from dataclasses import dataclass, replace
from datetime import date, timedelta
from functools import cached_property

import numpy as np

from rivetwise import DAYS_A_YEAR, Loading, Spectrum, years_between


@dataclass(frozen=True)
class TrafficExposure:
    loading: Loading
    scale: float
    exponent: float
    installed: date
    today: date

    def back_to(self, day: date) -> "TrafficExposure":
        """Return the exposure as an assessment on a past day would count it.

        Traffic then grows from that day on. A decline is left out, since it would begin too soon.
        """
        loading = replace(self.loading, growth=max(self.loading.growth, 0.0))
        return replace(self, loading=loading, today=day)

    def annual(self, spectrum: Spectrum) -> float:
        return math.pow(self.scale, self.exponent) * spectrum.moment(self.exponent)

    def on(self, day: date) -> float:
        """Return the exposure on a past date, which is negative."""
        return self.after(years_between(self.today, day))

    def after(self, years: float) -> float:
        """Return the exposure some years after the assessment date, or before it."""
        if years <= 0:
            return float(np.interp(years, *self._past))
        volumes = self.loading.volumes(self.today, years)
        return sum(self.annual(spectrum) * volume for spectrum, volume in volumes)

    def years_until(self, exposure: float) -> float:
        return self.loading.years_until(self.annual, exposure, self.today)

    def day(self, years: float) -> date:
        return self.today + timedelta(round(years * DAYS_A_YEAR))

    def past_day(self, exposure: float) -> date:
        """Return the date of a past exposure, but none before the detail was installed."""
        years, exposures = self._past
        return self.day(float(np.interp(exposure, exposures, years)))

    @cached_property
    def _past(self) -> tuple[list[float], list[float]]:
        years, exposures = [0.0], [0.0]
        for spectrum, span in reversed(list(self.loading.stretches(self.installed, self.today))):
            years.insert(0, years[0] - span)
            exposures.insert(0, exposures[0] - span * self.annual(spectrum))
        return years, exposures
