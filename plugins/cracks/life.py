"""One detail's crack, from its first size to its last."""

from dataclasses import dataclass, replace
from datetime import date

import numpy as np

from rivetwise import Case, Crack, DetailStress, GrowthLaw, GrowthRate, Message, NotAssessable, Note
from rivetwise.plugins.cracks.constants import ROUNDING
from rivetwise.plugins.cracks.critical_size import Fracture, collapse_of, fracture_of
from rivetwise.plugins.cracks.detected_cracks import MeasuredGrowth, Measurement, measurements_of
from rivetwise.plugins.cracks.growth import CrackLoading, Growth, Timing, peak_stresses
from rivetwise.plugins.cracks.growth_patterns import CrackTips, symmetric, tips_backward, tips_of
from rivetwise.plugins.cracks.settings import ParisSettings, chosen_law, require_consistent
from rivetwise.plugins.cracks.to_failure import Failure, follow_to_failure


@dataclass(frozen=True, kw_only=True)
class Run:
    """The growth from one size and date. It has none if there is no room to grow."""

    start: float
    final: float
    timing: Timing
    tips: CrackTips | None = None
    growth: Growth | None = None
    critical: float | None = None


@dataclass(frozen=True, kw_only=True)
class GrowthStudy:
    """What the `paris` model worked out."""

    law: str
    rate: GrowthRate
    settings: ParisSettings
    crack: Crack
    load: CrackLoading
    fracture: Fracture | None
    """With no toughness, it checks plastic collapse alone."""
    run: Run
    """From the detected crack, or else from the assumed one."""
    assumed: Run
    """From the crack that an inspection could miss."""
    to_critical: Run | None
    """The same crack up to its critical size, where that is below the limiting size or near it."""
    found: Measurement | None
    measured: MeasuredGrowth | None
    failure: Failure | None

    @property
    def runs(self) -> list[Run]:
        return [run for run in (self.run, self.assumed, self.to_critical) if run]

    @property
    def reaches_edge(self) -> bool:
        return reaches(self.run.final, self.crack.edge)


def reaches(size: float, limit: float) -> bool:
    return size >= limit * (1 - ROUNDING)


def capped(final: float, critical: float | None, crack: Crack) -> float:
    """The geometry's end is no critical size, and must not quietly shorten the crack."""
    return min(final, critical) if critical is not None and critical < crack.largest else final


def growth_study(case: Case, settings: ParisSettings, stress: DetailStress) -> GrowthStudy:
    require_consistent(settings)
    crack, today = case.crack(settings.geometry), case.context.structure.assessed
    law, law_settings = chosen_law(settings)
    rate = case.context.record(GrowthLaw, law).build(case, law_settings)
    factored = replace(stress, scale=stress.scale * settings.load_factor)
    peaks = peak_stresses(case, factored) if rate.uses_ratio else None
    load = CrackLoading(rate.per_cycle, stress.loading, factored.scale, peaks)
    fracture = fracture_of(case, stress, settings.fracture_factor)
    collapse = (
        None if fracture or not crack.width else collapse_of(case, stress, settings.fracture_factor)
    )
    measurements = measurements_of(case, crack)
    measured = _fastest(crack, settings, load, measurements)
    if measured and (ratio := measured.ratio or 0.0) > 1:
        load = replace(load, speed=ratio)

    def run_from(size: float, day: date) -> Run:
        limit = fracture or (collapse if measurements else None)
        return _run(crack, settings, load, limit, Measurement(day, size), today)

    if measurements:
        run = run_from(max(measurements[-1].size, crack.smallest), measurements[-1].date)
        # A crack that was detected at its limiting size must fail, even where the other has no F.
        missed = settings.initial_size
        assumed = run_from(missed, today) if run.growth else replace(run, start=missed)
    else:
        run = assumed = run_from(settings.initial_size, today)
    return GrowthStudy(
        law=law,
        rate=rate,
        settings=settings,
        crack=crack,
        load=load,
        fracture=fracture or collapse,
        run=run,
        assumed=assumed,
        to_critical=_to_critical(crack, settings, load, collapse, assumed, today),
        found=measurements[-1] if measurements else None,
        measured=measured,
        failure=_failure(case, settings, load, fracture, run) if settings.to_failure else None,
    )


def _run(
    crack: Crack,
    settings: ParisSettings,
    load: CrackLoading,
    fracture: Fracture | None,
    start: Measurement,
    today: date,
) -> Run:
    tips, critical = None, None
    if fracture:
        for tips in tips_backward(crack, settings, load, start.size):
            critical = fracture.critical_size(tips, 2 * crack.hole_radius)
            if critical > tips.crack.smallest:
                break
    final = capped(settings.final_size, critical, crack)
    if reaches(final, crack.edge) or reaches(start.size, final):
        timing = Timing(0.0, 0.0, start.size)
        return Run(start=start.size, final=final, timing=timing, tips=tips, critical=critical)
    crack.require(start.size, final)
    reach = crack.largest if settings.to_failure else final
    tips = tips or tips_of(crack, settings, load, start.size, reach)
    growth = load.along(tips.crack, start.size, final)
    timing = growth.timing(start.date, today)
    return Run(
        start=start.size, final=final, timing=timing, tips=tips, growth=growth, critical=critical
    )


def _to_critical(
    crack: Crack,
    settings: ParisSettings,
    load: CrackLoading,
    collapse: Fracture | None,
    assumed: Run,
    today: date,
) -> Run | None:
    """A critical size is near if it lies within one more extension of the limiting size."""
    if assumed.growth is None:
        return None
    near = min(2 * settings.final_size - assumed.start, crack.largest)
    tips, critical, hole = assumed.tips, assumed.critical, 2 * crack.hole_radius
    if critical is None and collapse:
        tips = symmetric(crack)
        if not collapse.state(tips, np.array([near]), hole).holds[0]:
            critical = collapse.critical_size(tips, hole)
    if critical is None or critical >= near:
        return None
    if critical == assumed.final:
        return assumed
    until = settings.model_copy(update={"final_size": critical, "to_failure": False})
    run = _run(crack, until, load, None, Measurement(today, assumed.start), today)
    return replace(run, tips=tips, critical=critical)


def _fastest(
    crack: Crack, settings: ParisSettings, load: CrackLoading, measurements: list[Measurement]
) -> MeasuredGrowth | None:
    """Try each earlier measurement against the last: a quick repeat must not hide its growth."""
    spans = (
        _measure(crack, settings, load, first, measurements[-1]) for first in measurements[-2::-1]
    )
    return max(spans, key=lambda measured: measured.ratio or 0.0, default=None)


def _measure(
    crack: Crack, settings: ParisSettings, load: CrackLoading, first: Measurement, last: Measurement
) -> MeasuredGrowth:
    measured, start = MeasuredGrowth(first, last), max(first.size, crack.smallest)
    if reaches(start, last.size) or last.size > crack.largest:
        return measured
    tips = tips_of(crack, settings, load, start, last.size)
    return measured.against(load.along(tips.crack, start, last.size))


def _failure(
    case: Case, settings: ParisSettings, load: CrackLoading, fracture: Fracture | None, run: Run
) -> Failure | None:
    if run.tips is None or run.growth is None:
        return None
    arrested = settings.pattern == "one-sided"
    try:
        return follow_to_failure(case, run.tips, load, run.start, fracture, arrested)
    except NotAssessable as error:
        text = Message("The crack is not followed through the edge, since {why}.", why=error.reason)
        case.note(Note("note", text))
        return None
