"""From one detail and the ruleset's settings to its outlook."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import date

from rivetwise import DAYS_A_YEAR, Case, Crack, DetailStress, InputError, NotAssessable
from rivetwise.plugins.cracks.access import AccessFacts
from rivetwise.plugins.cracks.fracture import Fracture, fracture_of
from rivetwise.plugins.cracks.laws import GrowthProperties, Stage
from rivetwise.plugins.cracks.life import capped, reaches
from rivetwise.plugins.cracks.routes import symmetric
from rivetwise.plugins.reliability.clock import Clock
from rivetwise.plugins.reliability.looks import (
    Look,
    Sight,
    counted,
    finds_of,
    searches_of,
    sight_of,
)
from rivetwise.plugins.reliability.outlook import History, Outlook
from rivetwise.plugins.reliability.prior import Prior, Spread
from rivetwise.plugins.reliability.settings import ReliabilitySettings, UncertainFactor

CERTAIN = UncertainFactor(sigma_ln=0)


@dataclass(frozen=True, kw_only=True)
class Study:
    """What the `crack-reliability` model found, and hands to the `risk` policy."""

    settings: ReliabilitySettings
    crack: Crack
    law: Stage
    """With the median C."""
    fracture: Fracture | None
    final_size: float
    sights: Mapping[str, Sight]
    looks: list[Look]
    """The inspections that count."""
    histories: Sequence[History]
    """Of a crack that is not on record, and then of any detected one."""
    has_room: bool
    """Whether a crack has room to grow."""
    outlooks: Sequence[Outlook]
    """One for each history. Empty if failure is certain."""
    methods: Sequence[str]
    """The ruleset's inspection methods, the least capable first."""

    @property
    def outlook(self) -> Outlook | None:
        """The one with the highest probability of failure."""
        return max(self.outlooks, key=lambda one: one.chance(1), default=None)

    def interval(self) -> tuple[date, float]:
        """Return the last inspection, and the years that an assessment on that day would give.

        So survival since then earns nothing, and a missed inspection stays overdue.
        """
        found = []
        for history in self.histories:
            then = replace(history, clock=history.clock.back_to(history.last))
            outlook = _outlook(then, self.settings) if self.has_room else None
            found.append((history.last, outlook.due if outlook else 0.0))
        return min(found, key=due_day)

    @property
    def reaches_edge(self) -> bool:
        return reaches(self.final_size, self.crack.edge)

    @property
    def found(self) -> Look | None:
        return next((look for look in reversed(self.looks) if look.size is not None), None)


def due_day(interval: tuple[date, float]) -> float:
    return interval[0].toordinal() + interval[1] * DAYS_A_YEAR


def study_of(case: Case, settings: ReliabilitySettings, stress: DetailStress) -> Study:
    crack, law = case.crack(settings.geometry), _law(case, settings)
    fracture = fracture_of(case, stress, settings.fracture_factor)
    final = _final_size(crack, fracture, settings.final_size)
    hidden = case.facts(AccessFacts).hidden
    sights = {name: sight_of(name, x, crack, hidden) for name, x in settings.detection.items()}
    if "visual" in sights:
        sights.setdefault("hands-on", replace(sights["visual"], method="hands-on"))
    earliest, window = _earliest_start(case, settings), round(settings.repeat_window * DAYS_A_YEAR)
    searches = searches_of(case, sights, earliest, final)
    finds = finds_of(case, crack, settings.sizing_error, window)
    today, start = case.context.structure.assessed, None if settings.start == "worst" else earliest
    clock = Clock(stress.loading, stress.scale, law.m, case.installed, today)
    histories = [History(_prior(settings, crack, law, final), clock, searches, window, start)]
    if finds:
        first = min(
            one.date for one in case.inspections if one.found and one.date >= case.installed
        )
        before = [look for look in searches if look.date < first]
        histories.append(replace(histories[0], looks=[*before, *finds]))
    initial = crack.hole_radius + settings.initial_length.median
    largest = max([initial, *(look.size or 0.0 for look in finds)])
    outlooks = []
    if has_room := not (reaches(final, crack.edge) or reaches(largest, final)):
        crack.require(initial, final)
        outlooks = [_outlook(history, settings) for history in histories]
        if not (outlooks[0] or finds):
            raise NotAssessable(
                "by the assumed initial length, C and stress, a crack would have been detected or "
                "have reached its limiting size long ago; check the loading, or set a later start "
                "or 'worst'"
            )
    return Study(
        settings=settings,
        crack=crack,
        law=law,
        fracture=fracture,
        final_size=final,
        sights=sights,
        methods=case.context.methods,
        looks=counted(histories[-1].looks, window),
        histories=histories,
        has_room=has_room,
        outlooks=[one for one in outlooks if one] if all(outlooks) else [],
    )


def _outlook(history: History, settings: ReliabilitySettings) -> Outlook | None:
    outlook = Outlook.of(history, settings.target)
    if outlook is None and history.finds:
        return Outlook.of(history.from_measurement(settings.sizing_error), settings.target)
    return outlook


def _law(case: Case, settings: ReliabilitySettings) -> Stage:
    given = settings.paris_c
    law = Stage.of(given.median, given.m or case.material(GrowthProperties).paris.m, given.units)
    try:
        law.require_credible()
    except ValueError as error:
        raise InputError(str(error), field="paris_c") from None
    return law


def _final_size(crack: Crack, fracture: Fracture | None, stated: float) -> float:
    if fracture is None:
        return stated
    return capped(stated, fracture.critical_size(symmetric(crack), 2 * crack.hole_radius), crack)


def _prior(settings: ReliabilitySettings, crack: Crack, law: Stage, final: float) -> Prior:
    length, factor = settings.initial_length, settings.stress_scatter or CERTAIN
    sigma = math.hypot(settings.paris_c.sigma_ln, law.m * factor.sigma_ln)
    rate = Spread(law.c * factor.median**law.m, sigma)
    return Prior(crack, law.m, final, Spread(length.median, length.sigma_ln), rate)


def _earliest_start(case: Case, settings: ReliabilitySettings) -> date:
    if not isinstance(settings.start, date):
        return case.installed
    if settings.start > (today := case.context.structure.assessed):
        raise InputError(f"{settings.start} is after the assessment date, {today}", field="start")
    return max(settings.start, case.installed)
