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


@dataclass(frozen=True)
class LoadedCrack:
    """A crack under its loading, which can be grown from any size and date."""

    crack: Crack
    settings: ParisSettings
    load: CrackLoading
    today: date

    def run(self, start: float, day: date, fracture: Fracture | None) -> Run:
        crack, settings, load = self.crack, self.settings, self.load
        tips, critical = None, None
        if fracture:
            for tips in tips_backward(crack, settings, load, start):
                critical = fracture.critical_size(tips)
                if critical > tips.crack.smallest:
                    break
        final = capped(settings.final_size, critical, crack)
        if reaches(final, crack.edge) or reaches(start, final):
            timing = Timing(0.0, 0.0, start)
            return Run(start=start, final=final, timing=timing, tips=tips, critical=critical)
        crack.require(start, final)
        reach = crack.largest if settings.to_failure else final
        tips = tips or tips_of(crack, settings, load, start, reach)
        growth = load.along(tips.crack, start, final)
        timing = growth.timing(day, self.today)
        return Run(
            start=start, final=final, timing=timing, tips=tips, growth=growth, critical=critical
        )

    def to_critical(self, assumed: Run, collapse: Fracture | None) -> Run | None:
        """A critical size is near if it lies within one more extension of the limiting size."""
        if assumed.growth is None:
            return None
        near = min(2 * self.settings.final_size - assumed.start, self.crack.largest)
        tips, critical = assumed.tips, assumed.critical
        if critical is None and collapse:
            tips = symmetric(self.crack)
            if not collapse.state(tips, np.array([near])).holds[0]:
                critical = collapse.critical_size(tips)
        if critical is None or critical >= near:
            return None
        if critical == assumed.final:
            return assumed
        until = self.settings.model_copy(update={"final_size": critical, "to_failure": False})
        run = replace(self, settings=until).run(assumed.start, self.today, None)
        return replace(run, tips=tips, critical=critical)

    def fastest(self, measurements: list[Measurement]) -> MeasuredGrowth | None:
        """Try each earlier measurement against the last: a quick repeat must not hide growth."""
        spans = (self._measure(first, measurements[-1]) for first in measurements[-2::-1])
        return max(spans, key=lambda measured: measured.ratio or 0.0, default=None)

    def _measure(self, first: Measurement, last: Measurement) -> MeasuredGrowth:
        measured, start = MeasuredGrowth(first, last), max(first.size, self.crack.smallest)
        if reaches(start, last.size) or last.size > self.crack.largest:
            return measured
        tips = tips_of(self.crack, self.settings, self.load, start, last.size)
        return measured.against(self.load.along(tips.crack, start, last.size))


def growth_study(case: Case, settings: ParisSettings, stress: DetailStress) -> GrowthStudy:
    require_consistent(settings)
    crack, today = case.crack(settings.geometry), case.context.structure.assessed
    law, law_settings = chosen_law(settings)
    rate = case.context.record(GrowthLaw, law).build(case, law_settings)
    factored = replace(stress, scale=stress.scale * settings.load_factor)
    peaks = peak_stresses(case, factored) if rate.uses_ratio else None
    load = CrackLoading(rate.per_cycle, stress.loading, factored.scale, peaks)
    fracture, collapse = fracture_of(case, crack, stress, settings.fracture_factor), None
    if crack.width and not fracture:
        collapse = collapse_of(case, crack, stress, settings.fracture_factor)
    measurements = measurements_of(case, crack)
    measured = LoadedCrack(crack, settings, load, today).fastest(measurements)
    if measured and (ratio := measured.ratio or 0.0) > 1:
        load = replace(load, speed=ratio)
    loaded = LoadedCrack(crack, settings, load, today)
    if measurements:
        found, limit = measurements[-1], fracture or collapse
        run = loaded.run(max(found.size, crack.smallest), found.date, limit)
        # A crack that was detected at its limiting size must fail, even where the other has no F.
        missed = settings.initial_size
        assumed = loaded.run(missed, today, limit) if run.growth else replace(run, start=missed)
    else:
        run = assumed = loaded.run(settings.initial_size, today, fracture)
    return GrowthStudy(
        law=law,
        rate=rate,
        settings=settings,
        crack=crack,
        load=load,
        fracture=fracture or collapse,
        run=run,
        assumed=assumed,
        to_critical=loaded.to_critical(assumed, collapse),
        found=measurements[-1] if measurements else None,
        measured=measured,
        failure=_failure(case, settings, load, fracture, run) if settings.to_failure else None,
    )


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
