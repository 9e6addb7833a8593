"""The probability of failure from the assessment date on, for the worst date of starting."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import date, timedelta
from functools import cache, cached_property, partial
from itertools import pairwise

import numpy as np

from rivetwise import DAYS_A_YEAR, Loading, Spectrum, years_between
from rivetwise.mechanics.reliability.failure import LEAST_PROBABILITY
from rivetwise.mechanics.reliability.posterior import Posterior
from rivetwise.mechanics.reliability.prior import Lognormal, Prior
from rivetwise.plugins.cracks.reliability.detection import Evidence, MethodPod, likelihood_of

IMPOSSIBLE = 1e-9
"""A record that is less likely than this contradicts the assumptions."""
PLAUSIBLE = 0.05
"""A start date is tried if it makes the record this share as likely as the best date does."""
AGES = (0, 0.12, 0.18, 0.25, 0.35, 0.5, 0.7, 1, 1.4, 2, 2.8, 4)
"""The ages of crack that are tried, in median lives."""
FINE, COARSE = 2e-4, 0.03
"""The worst start is sought until the result is known to this share: today, and in a plan."""
RIVAL = 1.05
"""Between two starts that are both this much better than the worst, none is taken to be worse."""
DAY = timedelta(1)


@dataclass(frozen=True)
class TrafficExposure:
    """A crack's exposure to traffic: the sum of n Δσ^m, counted from the assessment date."""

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


@dataclass(frozen=True)
class History:
    """A detail's assumptions and its inspections."""

    prior: Prior
    traffic: TrafficExposure
    inspections: Sequence[Evidence]
    window: int
    """In days. Inspections by one method that are no further apart count as one."""
    start: date | None
    """None if every date that fits the record counts."""

    @property
    def measurements(self) -> list[Evidence]:
        return [inspection for inspection in self.inspections if inspection.size is not None]

    @property
    def last(self) -> date:
        """The date of the last inspection that counts, or else that on which a crack may begin."""
        earliest = self.start or self.traffic.installed
        return self.inspections[-1].date if self.inspections else earliest

    def posterior(self, start: date, day: date) -> Posterior:
        """Return what was known by the end of a day, of a crack that began on `start`."""
        traffic = self.traffic
        inspections = [one for one in self.inspections if start <= one.date <= day]
        fine = any(inspection.size is not None for inspection in inspections)
        posterior = Posterior.of(
            self.prior, traffic.on(start), traffic.on(day), traffic.after(1), fine=fine
        )
        seen = likelihood_of(inspections, lambda day: posterior.sizes(traffic.on(day)), self.window)
        return posterior.weighted(seen)

    def possible_starts(self) -> list[date]:
        latest = self.measurements[0].date if self.measurements else self.traffic.today
        if self.start:
            return [self.start] if self.start <= latest else []
        exposures = (self.traffic.on(latest) - age * self.prior.median_life for age in AGES)
        starts = {min(self.traffic.past_day(x), latest) for x in exposures}
        starts.add(self.traffic.installed)
        # The result jumps at an inspection that can detect the initial flaw.
        flaw = self.prior.size(self.prior.left(0.0))
        steps = (x.date for x in self.inspections if x.date < latest and x.likelihood(flaw) < 1)
        starts |= {day + DAY for day in steps}
        return sorted(starts if self.measurements else {*starts, latest + DAY})

    def from_measurement(self, error: float) -> "History":
        """Return the detected crack, begun at its last measured size.

        Its median rate is the fastest of that assumed and those that its sizes imply.
        """
        prior, traffic, last = self.prior, self.traffic, self.measurements[-1]
        points = [(traffic.on(self.start or traffic.installed), float(prior.left(0.0)))]
        points += [
            (traffic.on(x.date), float(prior.left_at(x.size or 0.0))) for x in self.measurements
        ]
        rates = [(g0 - g1) / (x1 - x0) for (x0, g0), (x1, g1) in pairwise(points) if x1 > x0]
        length = max((last.size or 0.0) - prior.hole_radius, prior.length.median)
        prior = replace(
            prior,
            length=Lognormal(length, math.log1p(error / length)),
            rate=Lognormal(max([prior.rate.median, *rates]), prior.rate.sigma),
        )
        return replace(self, prior=prior, inspections=[], start=last.date)


@dataclass(frozen=True)
class Forecast:
    """Times are in years from the assessment date."""

    history: History
    target: float
    posteriors: Mapping[date, Posterior]
    """By the date on which the crack began."""
    plausible: float = 0.0
    """A start counts if it gives the record this probability. It is 0 where the start is stated."""
    unseen: Posterior | None = None
    """The cracks that begin tomorrow, where they may. Any later start is this one, delayed."""
    since: float = 0.0
    """The probability of failure counts from this time: the last planned inspection."""

    @classmethod
    def of(cls, history: History, target: float) -> "Forecast | None":
        """Return None if the record contradicts the assumptions."""
        today = history.traffic.today
        posteriors = {day: history.posterior(day, today) for day in history.possible_starts()}
        found = cls(history, target, posteriors, unseen=posteriors.get(today + DAY))
        if posteriors and history.measurements:
            found = found._searched(FINE, lambda one: 1 / max(one.survival(0), LEAST_PROBABILITY))
        best = max((posterior.survival(0) for posterior in found.posteriors.values()), default=0.0)
        if best < IMPOSSIBLE:
            return None
        year = history.traffic.after(1)
        return replace(found, plausible=0.0 if history.start else PLAUSIBLE * best)._searched(
            FINE,
            found._left,
            lambda one: 1 / max(float(one.probability(0, year)), LEAST_PROBABILITY),
        )

    @property
    def traffic(self) -> TrafficExposure:
        return self.history.traffic

    def probability(self, until: float) -> float:
        span = self.traffic.after(self.since), self.traffic.after(until)
        return max(
            LEAST_PROBABILITY, *(float(one.probability(*span)) for one in self.posteriors.values())
        )

    @property
    def due(self) -> float:
        """When the probability reaches the target."""
        since = self.traffic.after(self.since)
        exposure = min(one.exposure_at(self.target, since) for one in self.posteriors.values())
        return max(self.traffic.years_until(exposure), self.since)

    @property
    def start(self) -> date:
        """The date of starting that makes failure in the first year most likely."""
        year = self.traffic.after(1)
        return max(
            self.posteriors, key=lambda day: float(self.posteriors[day].probability(0, year))
        )

    def none_detected(self, pod: MethodPod, time: float) -> "Forecast":
        """Return what a new assessment would give after such an inspection."""
        day, exposure = self.traffic.day(time), self.traffic.after(time)
        inspection, past = pod.clean(day), self.history
        history = replace(past, inspections=[*past.inspections, inspection])
        repeat = any(inspection.repeats(earlier, past.window) for earlier in past.inspections)
        posteriors = {
            start: history.posterior(start, day)
            if repeat
            else one.weighted(pod.missed(one.sizes(exposure)))
            for start, one in self._thinned().items()
            if start <= day
        }
        if self.unseen:
            posteriors[day + DAY] = self.unseen.delayed(exposure)
        after = replace(self, history=history, posteriors=posteriors, since=time)
        return after._searched(COARSE, after._left)

    def _thinned(self) -> Mapping[date, Posterior]:
        """Each inspection adds a start, so drop the newest where the one before is nearly alike."""
        *older, newest = sorted(self.posteriors)
        apart = AGES[1] * self.history.prior.median_life
        if older and self.traffic.on(newest) - self.traffic.on(older[-1]) < apart:
            return {start: self.posteriors[start] for start in older}
        return self.posteriors

    def _left(self, posterior: Posterior) -> float:
        now = self.traffic.after(self.since)
        return posterior.exposure_at(self.target, now) - now

    def _searched(self, tolerance: float, *margins: Callable[[Posterior], float]) -> "Forecast":
        """Keep the starts that fit the record, and add those at which each margin is least."""
        today, now = self.traffic.day(self.since), self.traffic.after(self.since)
        posteriors, kept = dict(self.posteriors), set(self.posteriors)
        fits = cache(lambda start: posteriors[start].survival(now) >= self.plausible)
        at = cache(lambda margin, start: margin(posteriors[start]))
        for margin in margins:
            of = partial(at, margin)
            while starts := _unsettled(sorted(posteriors), fits, of, tolerance):
                posteriors |= {start: self.history.posterior(start, today) for start in starts}
            fitting = sorted(filter(fits, posteriors))
            kept |= {*fitting[:1], *sorted(fitting, key=of)[:1]}
        return replace(self, posteriors={day: posteriors[day] for day in sorted(kept) if fits(day)})


def _unsettled(
    starts: Sequence[date],
    fits: Callable[[date], bool],
    margin: Callable[[date], float],
    tolerance: float,
) -> set[date]:
    """Return the starts to try next: beside each dip in the margin, and where they cease to fit."""
    least, wanted = min(map(margin, filter(fits, starts)), default=0.0), set()
    for index, start in enumerate(starts):
        beside = [*starts[max(index - 1, 0) : index], *starts[index + 1 : index + 2]]
        dip = all(margin(start) <= margin(other) for other in filter(fits, beside))
        for other in beside if fits(start) else ():
            low, high = sorted((margin(start), margin(other)))
            if (dip or not fits(other)) and low < RIVAL * least and high > low * (1 + tolerance):
                wanted.add(start + (other - start) // 2)
    return wanted - set(starts)
