"""The `crack-growth` policy: look again before a crack that was missed reaches its final size."""

import math
from datetime import date
from typing import Annotated, Any, NamedTuple

from pydantic import Field

from rivetwise import (
    Case,
    Declaration,
    Distance,
    Duration,
    Method,
    NotAssessable,
    Note,
    Number,
    Plan,
    Sheet,
    Step,
    Value,
)
from rivetwise.core.contracts.geometry import ROUNDING
from rivetwise.plugins.cracks.access import SEE_THROUGH, AccessFacts
from rivetwise.plugins.cracks.life import CrackLife, Run
from rivetwise.plugins.cracks.sources import PAPER

GIVES = {"growth_life": "Growth life of a crack, from the last inspection"}


class CrackGrowthSettings(Declaration):
    safety_factor: Annotated[Number, Field(ge=1)] = 1.0
    """Divides the years of growth."""
    critical_safety_factor: Annotated[Number, Field(ge=1)] = 1.0
    """The least that divides the years to the critical size, at which the plate breaks."""
    longest_interval: Duration | None = None
    method: Method = "visual"
    hidden_method: Method = "radiography"
    """For a crack under another plate, or under the head where `method` sees only the surface, as
    all but ultrasound and radiography are taken to."""
    visible_length: Distance | None = None
    """The length that can be seen at the surface. A shorter initial crack gets a warning."""
    analysis: str | None = None
    """The id of the `paris` analysis to follow. By default, the one with the fewest years."""


class Allowed(NamedTuple):
    """The years that one run of growth takes, and the factor on them."""

    run: Run
    years: float
    factor: float

    @property
    def interval(self) -> float:
        return self.years / self.factor


def plan(case: Case, facts: AccessFacts, settings: CrackGrowthSettings) -> Plan:
    lives: list[CrackLife] = handed_over(case, "paris", settings.analysis)
    today = case.context.structure.assessed
    life = min(lives, key=lambda x: min(one.interval for one in _allowed(x, settings, None, today)))
    covered = facts.hidden or _showing(life) <= 0
    method = _method(case, facts, settings, covered)
    since = _last_look(case, life, method)
    allowed = _allowed(life, settings, since, today)
    shortest = min(allowed, key=lambda one: one.interval)
    interval = min(shortest.interval, settings.longest_interval or math.inf)
    reason = _reason(life, settings, shortest, interval) + _why_covered(facts.hidden, covered)
    if shortest.years < shortest.run.timing.years:
        reason += f" That allows for heavier traffic that has ended since {since}."
    length, look_for = _target(life, at_surface=not _sees_through(method, settings))
    return Plan(
        interval=interval,
        method=method,
        reason=reason,
        since=since,
        look_for=look_for,
        crack_length=Value(length, "mm"),
        values={"growth_life": Value(min(one.years for one in allowed), "year")},
        working=_working(case, life, settings, shortest, interval),
        notes=_warnings(length, method, settings),
    )


def _method(case: Case, facts: AccessFacts, settings: CrackGrowthSettings, covered: bool) -> str:
    chosen = facts.inspection_method
    method = settings.hidden_method if facts.hidden else settings.method
    if chosen is not None and chosen in case.methods_as_good_as(method):
        method = chosen
    if covered and not _sees_through(method, settings):
        method = settings.hidden_method
    if chosen not in (None, method):
        text = f"The inspection_method is {chosen}, but this crack needs {method}."
        case.note(Note("warning", text))
    return method


def _sees_through(method: str, settings: CrackGrowthSettings) -> bool:
    return method in (*SEE_THROUGH, settings.hidden_method)


def handed_over(case: Case, model: str, wanted: str | None) -> list[Any]:
    """Return what a model's analyses hand to a policy: all, or that of the one that is named."""
    found = [one.handover for name, one in case.analyses(model).items() if wanted in (None, name)]
    if not found:
        which = f"analysis '{wanted}'" if wanted else "analysis"
        raise NotAssessable(f"no {which} by the model {model} gave a result for this detail")
    return found


def _showing(life: CrackLife) -> float:
    crack = life.crack
    return life.assumed.start - (crack.head_radius or crack.hole_radius)


def _target(life: CrackLife, *, at_surface: bool) -> tuple[float, str]:
    crack = life.crack
    length, origin = life.assumed.start - crack.hole_radius, "beyond the hole's edge"
    if crack.from_edge:
        origin = "in from the plate's edge"
    elif at_surface and crack.head_radius:
        length, origin = max(_showing(life), 0.0), "beyond the rivet's head"
    elif not crack.hole_radius:
        origin = "from the hole's centre"
    text = f"A crack across the stress, {length:.3g} mm or more {origin}."
    if not crack.from_edge:
        text += " Look on both sides of the rivet, and first towards the nearer edge."
    return length, text


def _reason(
    life: CrackLife, settings: CrackGrowthSettings, shortest: Allowed, interval: float
) -> str:
    run, _, factor = shortest
    crack = "The detected crack" if life.found and run is life.run else "A crack that was missed"
    if life.reaches_edge:
        return f"No interval is safe: a crack of {run.final:.4g} mm would reach the edge."
    if not interval:
        return f"No interval is safe: a crack of {run.start:.4g} mm is at or past its final size."
    if interval == settings.longest_interval:
        return f"This is the longest interval allowed. {crack} would take longer to grow."
    if math.isinf(interval):
        return "This loading doesn't make a crack grow to its final size."
    span = "this time" if factor == 1 else f"{factor:.3g} times this interval"
    end = f"{'its critical size of ' * (run.final == run.critical)}{run.final:.4g} mm"
    return f"{crack} could grow from {run.start:.4g} mm to {end} in {span}."


def _why_covered(hidden: bool, covered: bool) -> str:
    if not covered:
        return ""
    return f" It can't be seen, since {'other plates cover' if hidden else 'the head covers'} it."


def _last_look(case: Case, life: CrackLife, method: str) -> date | None:
    """A later look that missed a known crack doesn't stop it growing."""
    accepted = case.methods_as_good_as(method)
    looks = [i.date for i in case.inspections if i.method in accepted and i.date >= case.installed]
    if not looks:
        return None
    return min(looks[-1], life.found.date) if life.found else looks[-1]


def _allowed(
    life: CrackLife, settings: CrackGrowthSettings, since: date | None, today: date
) -> list[Allowed]:
    """The interval counts from `since`, so it allows for heavier traffic that has ended since."""
    allowed = []
    for run in life.runs:
        years, factor = run.timing.years, settings.safety_factor
        if run.final == run.critical:
            factor = max(factor, settings.critical_safety_factor)
        missed = run is not life.run or not life.found
        if missed and since and run.growth and life.drive.loading.periods:
            sooner = run.growth.timing(since, today).years
            years = sooner if sooner < years * (1 - ROUNDING) else years
        allowed.append(Allowed(run, years, factor))
    return allowed


def _working(
    case: Case, life: CrackLife, settings: CrackGrowthSettings, shortest: Allowed, interval: float
) -> list[Step]:
    sheet, (run, years, factor) = Sheet(), shortest
    if life.found and life.run.growth:
        sheet.add("Years for the detected crack", "T_1", Value(life.run.timing.years, "year"))
        missed = Value(life.assumed.timing.years, "year")
        sheet.add("Years for a crack that could be missed", "T_2", missed)
    title = f"Years of growth from {run.start:.4g} mm to {run.final:.4g} mm"
    if years < run.timing.years:
        title += ", from the last inspection, as the traffic changed"
    sheet.add(title, "T", Value(years, "year"))
    setting = "safety_factor" if factor == settings.safety_factor else "critical_safety_factor"
    sheet.add("Safety factor", r"\gamma", Value(factor), source=case.source_of(setting))
    formula = r"[[T]] / [[\gamma]]"
    if longest := settings.longest_interval:
        source = case.source_of("longest_interval")
        sheet.add("Longest interval", "T_{max}", Value(longest, "year"), source=source)
        formula = rf"\min({formula},\ [[T_{{max}}]])"
    formula *= math.isfinite(years)
    sheet.add("Interval", r"\Delta T", Value(interval, "year"), formula, f"{PAPER}, §4")
    return sheet.steps


def _warnings(length: float, method: str, settings: CrackGrowthSettings) -> list[Note]:
    least = settings.visible_length
    if method not in ("visual", "hands-on") or least is None or length >= least * 0.999:
        return []
    text = (
        f"The interval holds only if a crack of {length:.3g} mm is found, but one can be seen "
        f"only from {least:.3g} mm. Start from a larger crack, or use a better method."
    )
    return [Note("warning", text)]
