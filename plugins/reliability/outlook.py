"""The probability of failure from the assessment date on, for the worst date of starting."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import date, timedelta
from functools import cache, partial
from itertools import pairwise
from statistics import NormalDist

from rivetwise.plugins.reliability.belief import Belief
from rivetwise.plugins.reliability.clock import Clock
from rivetwise.plugins.reliability.looks import Look, Sight, likelihood_of
from rivetwise.plugins.reliability.prior import Prior, Spread

LEAST_CHANCE = 1e-12
"""A smaller chance is given as this one, which the quadrature still resolves."""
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


def reliability_index(chance: float) -> float:
    return -NormalDist().inv_cdf(min(max(chance, LEAST_CHANCE), 1 - LEAST_CHANCE)) + 0.0


@dataclass(frozen=True)
class History:
    """A detail's assumptions and its inspections."""

    prior: Prior
    clock: Clock
    looks: Sequence[Look]
    window: int
    """In days. Inspections by one method that are no further apart count as one."""
    start: date | None
    """None if every date that fits the record counts."""

    @property
    def finds(self) -> list[Look]:
        return [look for look in self.looks if look.size is not None]

    @property
    def last(self) -> date:
        """The date of the last inspection that counts, or else that on which a crack may begin."""
        return self.looks[-1].date if self.looks else self.start or self.clock.installed

    def belief(self, start: date, day: date) -> Belief:
        """Return what was known by the end of a day, of a crack that began on `start`."""
        clock = self.clock
        looks = [look for look in self.looks if start <= look.date <= day]
        fine = any(look.size is not None for look in looks)
        belief = Belief.of(self.prior, clock.on(start), clock.on(day), clock.after(1), fine=fine)
        seen = likelihood_of(looks, lambda day: belief.sizes(clock.on(day)), self.window)
        return belief.weighted(seen)

    def possible_starts(self) -> list[date]:
        latest = self.finds[0].date if self.finds else self.clock.today
        if self.start:
            return [self.start] if self.start <= latest else []
        exposures = (self.clock.on(latest) - age * self.prior.median_life for age in AGES)
        starts = {self.clock.installed, *(min(self.clock.past_day(x), latest) for x in exposures)}
        # The result jumps at an inspection that can detect the initial flaw.
        flaw = self.prior.size(self.prior.left(0.0))
        steps = (x.date for x in self.looks if x.date < latest and x.likelihood(flaw) < 1)
        starts |= {day + DAY for day in steps}
        return sorted(starts if self.finds else {*starts, latest + DAY})

    def from_measurement(self, error: float) -> "History":
        """Return the detected crack, begun at its last measured size.

        Its median rate is the fastest of that assumed and those that its sizes imply.
        """
        prior, clock, last = self.prior, self.clock, self.finds[-1]
        points = [(clock.on(self.start or clock.installed), float(prior.left(0.0)))]
        points += [(clock.on(x.date), float(prior.left_at(x.size or 0.0))) for x in self.finds]
        rates = [(g0 - g1) / (x1 - x0) for (x0, g0), (x1, g1) in pairwise(points) if x1 > x0]
        length = max((last.size or 0.0) - prior.crack.hole_radius, prior.length.median)
        prior = replace(
            prior,
            length=Spread(length, math.log1p(error / length)),
            rate=Spread(max([prior.rate.median, *rates]), prior.rate.sigma),
        )
        return replace(self, prior=prior, looks=[], start=last.date)


@dataclass(frozen=True)
class Outlook:
    """Times are in years from the assessment date."""

    history: History
    target: float
    beliefs: Mapping[date, Belief]
    """By the date on which the crack began."""
    plausible: float = 0.0
    """A start counts if it gives the record this chance. It is 0 where the start is stated."""
    unseen: Belief | None = None
    """The cracks that begin tomorrow, where they may. Any later start is this one, delayed."""
    since: float = 0.0
    """The probability of failure counts from this time: the last planned inspection."""

    @classmethod
    def of(cls, history: History, target: float) -> "Outlook | None":
        """Return None if the record contradicts the assumptions."""
        today = history.clock.today
        beliefs = {day: history.belief(day, today) for day in history.possible_starts()}
        found = cls(history, target, beliefs, unseen=beliefs.get(today + DAY))
        if beliefs and history.finds:
            found = found._searched(FINE, lambda one: 1 / max(one.standing(0), LEAST_CHANCE))
        best = max((belief.standing(0) for belief in found.beliefs.values()), default=0.0)
        if best < IMPOSSIBLE:
            return None
        year = history.clock.after(1)
        return replace(found, plausible=0.0 if history.start else PLAUSIBLE * best)._searched(
            FINE, found._left, lambda one: 1 / max(float(one.chance(0, year)), LEAST_CHANCE)
        )

    @property
    def clock(self) -> Clock:
        return self.history.clock

    def chance(self, until: float) -> float:
        span = self.clock.after(self.since), self.clock.after(until)
        return max(LEAST_CHANCE, *(float(one.chance(*span)) for one in self.beliefs.values()))

    @property
    def due(self) -> float:
        """When the chance reaches the target."""
        since = self.clock.after(self.since)
        exposure = min(one.exposure_at(self.target, since) for one in self.beliefs.values())
        return max(self.clock.years_until(exposure), self.since)

    @property
    def start(self) -> date:
        """The date of starting that makes failure in the first year most likely."""
        year = self.clock.after(1)
        return max(self.beliefs, key=lambda day: float(self.beliefs[day].chance(0, year)))

    def nothing_found(self, sight: Sight, time: float) -> "Outlook":
        """Return what a new assessment would give after such an inspection."""
        day, exposure = self.clock.day(time), self.clock.after(time)
        look, past = sight.clean(day), self.history
        history = replace(past, looks=[*past.looks, look])
        repeat = any(look.repeats(earlier, past.window) for earlier in past.looks)
        beliefs = {
            start: history.belief(start, day)
            if repeat
            else one.weighted(sight.missed(one.sizes(exposure)))
            for start, one in self._thinned().items()
            if start <= day
        }
        if self.unseen:
            beliefs[day + DAY] = self.unseen.delayed(exposure)
        after = replace(self, history=history, beliefs=beliefs, since=time)
        return after._searched(COARSE, after._left)

    def _thinned(self) -> Mapping[date, Belief]:
        """Each inspection adds a start, so drop the newest where the one before is nearly alike."""
        *older, newest = sorted(self.beliefs)
        apart = AGES[1] * self.history.prior.median_life
        if older and self.clock.on(newest) - self.clock.on(older[-1]) < apart:
            return {start: self.beliefs[start] for start in older}
        return self.beliefs

    def _left(self, belief: Belief) -> float:
        now = self.clock.after(self.since)
        return belief.exposure_at(self.target, now) - now

    def _searched(self, tolerance: float, *margins: Callable[[Belief], float]) -> "Outlook":
        """Keep the starts that fit the record, and add those at which each margin is least."""
        today, now = self.clock.day(self.since), self.clock.after(self.since)
        beliefs, kept = dict(self.beliefs), set(self.beliefs)
        fits = cache(lambda start: beliefs[start].standing(now) >= self.plausible)
        at = cache(lambda margin, start: margin(beliefs[start]))
        for margin in margins:
            of = partial(at, margin)
            while starts := _unsettled(sorted(beliefs), fits, of, tolerance):
                beliefs |= {start: self.history.belief(start, today) for start in starts}
            fitting = sorted(filter(fits, beliefs))
            kept |= {*fitting[:1], *sorted(fitting, key=of)[:1]}
        return replace(self, beliefs={day: beliefs[day] for day in sorted(kept) if fits(day)})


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
