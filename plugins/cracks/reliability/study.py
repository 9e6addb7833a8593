"""From one detail and the ruleset's settings to its probability of failure."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import date

from rivetwise import DAYS_A_YEAR, Case, Crack, CrackGrowth, DetailStress, InputError, NotAssessable
from rivetwise.mechanics.fracture import ParisLaw
from rivetwise.mechanics.reliability.prior import PATH_STEPS, Lognormal, Prior
from rivetwise.plugins.cracks.critical_size import Fracture, fracture_of
from rivetwise.plugins.cracks.detected_cracks import AccessFacts, detections
from rivetwise.plugins.cracks.growth import path_of
from rivetwise.plugins.cracks.growth_patterns import symmetric
from rivetwise.plugins.cracks.laws import GrowthProperties, require_credible, stage
from rivetwise.plugins.cracks.life import capped, reaches
from rivetwise.plugins.cracks.reliability.detection import (
    Evidence,
    MethodPod,
    counted,
    measured_sizes,
    pod_of,
    searches_of,
)
from rivetwise.plugins.cracks.reliability.failure_probability import (
    Forecast,
    History,
    TrafficExposure,
)
from rivetwise.plugins.cracks.reliability.settings import ReliabilitySettings, UncertainFactor

CERTAIN = UncertainFactor(sigma_ln=0)


@dataclass(frozen=True, kw_only=True)
class Study:
    """What the `crack-reliability` model found, and hands to the `risk` policy."""

    settings: ReliabilitySettings
    crack: Crack
    law: ParisLaw
    """With the median C."""
    fracture: Fracture | None
    final_size: float
    pods: Mapping[str, MethodPod]
    inspections: list[Evidence]
    """The inspections that count."""
    histories: Sequence[History]
    """Of a crack that is not on record, and then of any detected one."""
    has_room: bool
    """Whether a crack has room to grow."""
    forecasts: Sequence[Forecast]
    """One for each history. Empty if failure is certain."""
    methods: Sequence[str]
    """The ruleset's inspection methods, the least capable first."""

    @property
    def forecast(self) -> Forecast | None:
        """The one with the highest probability of failure."""
        return max(self.forecasts, key=lambda one: one.probability(1), default=None)

    def interval(self) -> tuple[date, float]:
        """Return the last inspection, and the years that an assessment on that day would give.

        So survival since then earns nothing, and a missed inspection stays overdue.
        """
        found = []
        for history in self.histories:
            then = replace(history, traffic=history.traffic.back_to(history.last))
            forecast = _forecast(then, self.settings) if self.has_room else None
            found.append((history.last, forecast.due if forecast else 0.0))
        return min(found, key=due_day)

    @property
    def reaches_edge(self) -> bool:
        return reaches(self.final_size, self.crack.edge)

    @property
    def found(self) -> Evidence | None:
        """The last measurement of a detected crack."""
        return next(reversed(self.histories[-1].measurements), None)


def due_day(interval: tuple[date, float]) -> float:
    return interval[0].toordinal() + interval[1] * DAYS_A_YEAR


def study_of(case: Case, settings: ReliabilitySettings, stress: DetailStress) -> Study:
    crack, law = case.crack(settings.geometry), _law(case, settings)
    fracture = fracture_of(case, crack, stress, settings.fracture_factor)
    critical = fracture.critical_size(symmetric(crack)) if fracture else None
    final = capped(settings.final_size, critical, crack)
    hidden = case.facts(AccessFacts).hidden
    pods = {name: pod_of(name, x, crack, hidden) for name, x in settings.detection.items()}
    if "visual" in pods:
        pods.setdefault("hands-on", replace(pods["visual"], method="hands-on"))
    earliest, window = _earliest_start(case, settings), round(settings.repeat_window * DAYS_A_YEAR)
    searches = searches_of(case, pods, earliest, final)
    measurements = measured_sizes(case, crack, settings.sizing_error, window)
    today, start = case.context.structure.assessed, None if settings.start == "worst" else earliest
    traffic = TrafficExposure(stress.loading, stress.scale, law.m, case.installed, today)
    histories = [History(_prior(settings, crack, law, final), traffic, searches, window, start)]
    if measurements:
        first = min(one.date for one in detections(case))
        before = [inspection for inspection in searches if inspection.date < first]
        histories.append(replace(histories[0], inspections=[*before, *measurements]))
    initial = crack.hole_radius + settings.initial_length.median
    largest = max([initial, *(inspection.size or 0.0 for inspection in measurements)])
    forecasts = []
    if has_room := not (reaches(final, crack.edge) or reaches(largest, final)):
        crack.require(initial, final)
        forecasts = [_forecast(history, settings) for history in histories]
        if not (forecasts[0] or measurements):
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
        pods=pods,
        methods=case.context.methods,
        inspections=counted(histories[-1].inspections, window),
        histories=histories,
        has_room=has_room,
        forecasts=[one for one in forecasts if one] if all(forecasts) else [],
    )


def _forecast(history: History, settings: ReliabilitySettings) -> Forecast | None:
    forecast = Forecast.of(history, settings.target)
    if forecast is None and history.measurements:
        return Forecast.of(history.from_measurement(settings.sizing_error), settings.target)
    return forecast


def _law(case: Case, settings: ReliabilitySettings) -> ParisLaw:
    for name, analysis in case.analyses().items():
        growth = analysis.handover
        if isinstance(growth, CrackGrowth) and growth.law not in ("", "paris", "two-stage"):
            raise NotAssessable(
                f"{name} grows the crack by the law {growth.law}, but crack-reliability can use "
                "only Paris's law; plan this detail with the policy crack-growth"
            )
    given = settings.paris_c
    law = stage(given.median, given.m or case.material(GrowthProperties).paris.m, given.units)
    try:
        require_credible(law)
    except ValueError as error:
        raise InputError(str(error), field="paris_c") from None
    return law


def _prior(settings: ReliabilitySettings, crack: Crack, law: ParisLaw, final: float) -> Prior:
    length, factor = settings.initial_length, settings.stress_scatter or CERTAIN
    sigma = math.hypot(settings.paris_c.sigma_ln, law.m * factor.sigma_ln)
    rate = Lognormal(law.c * factor.median**law.m, sigma)
    return Prior(
        lambda start: path_of(crack, max(start, crack.smallest), final, PATH_STEPS),
        crack.hole_radius,
        law.m,
        Lognormal(length.median, length.sigma_ln),
        rate,
    )


def _earliest_start(case: Case, settings: ReliabilitySettings) -> date:
    if not isinstance(settings.start, date):
        return case.installed
    if settings.start > (today := case.context.structure.assessed):
        raise InputError(f"{settings.start} is after the assessment date, {today}", field="start")
    return max(settings.start, case.installed)
