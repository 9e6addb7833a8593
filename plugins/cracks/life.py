"""One detail's crack, from its first size to its last."""

from dataclasses import dataclass, replace
from datetime import date

import numpy as np

from rivetwise import Case, Crack, DetailStress, NotAssessable, Note
from rivetwise.core.contracts.geometry import ROUNDING
from rivetwise.plugins.cracks.failure import Failure, follow_to_failure
from rivetwise.plugins.cracks.finds import Measured, Sizing, sizings
from rivetwise.plugins.cracks.fracture import Fracture, collapse_of, fracture_of
from rivetwise.plugins.cracks.growth import Drive, Growth, Timing
from rivetwise.plugins.cracks.routes import Route, route_of, routes_backward, symmetric
from rivetwise.plugins.cracks.settings import ParisSettings, growth_law, require_consistent


@dataclass(frozen=True, kw_only=True)
class Run:
    """The growth from one size and date. It has none if there is no room to grow."""

    start: float
    final: float
    timing: Timing
    route: Route | None = None
    growth: Growth | None = None
    critical: float | None = None


@dataclass(frozen=True, kw_only=True)
class CrackLife:
    """What the `paris` model found, and hands to an inspection policy."""

    settings: ParisSettings
    crack: Crack
    drive: Drive
    fracture: Fracture | None
    """With no toughness, it checks plastic collapse alone."""
    run: Run
    """From the crack that was found, or else from the assumed one."""
    assumed: Run
    """From the crack that an inspection could miss."""
    to_critical: Run | None
    """The same crack up to its critical size, where that is below the final size or near it."""
    found: Sizing | None
    measured: Measured | None
    failure: Failure | None

    @property
    def least_years(self) -> float:
        """A small crack that was found says nothing of a larger one that could be missed."""
        return min(run.timing.years for run in self.runs)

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


def crack_life(case: Case, settings: ParisSettings, stress: DetailStress) -> CrackLife:
    require_consistent(settings)
    crack, today = case.crack(settings.geometry), case.context.structure.assessed
    drive = Drive(growth_law(case, settings), stress.loading, stress.scale * settings.load_factor)
    fracture = fracture_of(case, stress, settings.fracture_factor)
    collapse = (
        None if fracture or not crack.width else collapse_of(case, stress, settings.fracture_factor)
    )
    finds = sizings(case, crack)
    measured = _fastest(crack, settings, drive, finds)
    if measured and (ratio := measured.ratio or 0.0) > 1:
        drive = replace(drive, law=drive.law.faster(ratio))

    def run_from(size: float, day: date) -> Run:
        limit = fracture or (collapse if finds else None)
        return _run(crack, settings, drive, limit, Sizing(day, size), today)

    if finds:
        run = run_from(max(finds[-1].size, crack.smallest), finds[-1].date)
        # A crack that was found at its final size must fail, even where the other has no F.
        missed = settings.initial_size
        assumed = run_from(missed, today) if run.growth else replace(run, start=missed)
    else:
        run = assumed = run_from(settings.initial_size, today)
    return CrackLife(
        settings=settings,
        crack=crack,
        drive=drive,
        fracture=fracture or collapse,
        run=run,
        assumed=assumed,
        to_critical=_to_critical(crack, settings, drive, collapse, assumed, today),
        found=finds[-1] if finds else None,
        measured=measured,
        failure=_failure(case, settings, drive, fracture, run) if settings.to_failure else None,
    )


def _run(
    crack: Crack,
    settings: ParisSettings,
    drive: Drive,
    fracture: Fracture | None,
    start: Sizing,
    today: date,
) -> Run:
    route, critical = None, None
    if fracture:
        for route in routes_backward(crack, settings, drive, start.size):
            critical = fracture.critical_size(route, 2 * crack.hole_radius)
            if critical > route.crack.smallest:
                break
    final = capped(settings.final_size, critical, crack)
    if reaches(final, crack.edge) or reaches(start.size, final):
        timing = Timing(0.0, 0.0, start.size)
        return Run(start=start.size, final=final, timing=timing, route=route, critical=critical)
    crack.require(start.size, final)
    reach = crack.largest if settings.to_failure else final
    route = route or route_of(crack, settings, drive, start.size, reach)
    growth = drive.along(route.crack, start.size, final)
    timing = growth.timing(start.date, today)
    return Run(
        start=start.size, final=final, timing=timing, route=route, growth=growth, critical=critical
    )


def _to_critical(
    crack: Crack,
    settings: ParisSettings,
    drive: Drive,
    collapse: Fracture | None,
    assumed: Run,
    today: date,
) -> Run | None:
    """A critical size is near if it lies within one more extension of the final size."""
    if assumed.growth is None:
        return None
    near = min(2 * settings.final_size - assumed.start, crack.largest)
    route, critical, hole = assumed.route, assumed.critical, 2 * crack.hole_radius
    if critical is None and collapse:
        route = symmetric(crack)
        if not collapse.state(route, np.array([near]), hole).holds[0]:
            critical = collapse.critical_size(route, hole)
    if critical is None or critical >= near:
        return None
    if critical == assumed.final:
        return assumed
    until = settings.model_copy(update={"final_size": critical, "to_failure": False})
    run = _run(crack, until, drive, None, Sizing(today, assumed.start), today)
    return replace(run, route=route, critical=critical)


def _fastest(
    crack: Crack, settings: ParisSettings, drive: Drive, finds: list[Sizing]
) -> Measured | None:
    """Try each earlier sizing against the last: to size it again soon must not hide its growth."""
    spans = (_measure(crack, settings, drive, first, finds[-1]) for first in finds[-2::-1])
    return max(spans, key=lambda measured: measured.ratio or 0.0, default=None)


def _measure(
    crack: Crack, settings: ParisSettings, drive: Drive, first: Sizing, last: Sizing
) -> Measured:
    measured, start = Measured(first, last), max(first.size, crack.smallest)
    if reaches(start, last.size) or last.size > crack.largest:
        return measured
    route = route_of(crack, settings, drive, start, last.size)
    return measured.against(drive.along(route.crack, start, last.size))


def _failure(
    case: Case, settings: ParisSettings, drive: Drive, fracture: Fracture | None, run: Run
) -> Failure | None:
    if run.route is None or run.growth is None:
        return None
    arrested = settings.pattern == "one-sided"
    try:
        return follow_to_failure(case, run.route, drive, run.start, fracture, arrested)
    except NotAssessable as reason:
        case.note(Note("note", f"The crack is not followed through the edge, since {reason}."))
        return None
