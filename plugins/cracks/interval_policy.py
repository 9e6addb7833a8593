"""The `crack-growth` policy: inspect before a missed crack reaches its limiting size."""

import math
from datetime import date
from typing import Annotated, NamedTuple, TypeVar

from pydantic import Field

from rivetwise import (
    Case,
    CrackGrowth,
    CrackLife,
    Declaration,
    Distance,
    Duration,
    Message,
    Method,
    NotAssessable,
    Note,
    Number,
    Plan,
    Sheet,
    Step,
    Value,
)
from rivetwise.plugins.cracks.constants import PAPER, ROUNDING
from rivetwise.plugins.cracks.detected_cracks import SEE_THROUGH, AccessFacts, detections

T = TypeVar("T")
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
    """The id of the analysis of crack growth to follow. By default, that with the fewest years."""


class Allowed(NamedTuple):
    """The years that one crack takes, and the factor on them."""

    life: CrackLife
    years: float
    factor: float

    @property
    def interval(self) -> float:
        return self.years / self.factor


def plan(case: Case, facts: AccessFacts, settings: CrackGrowthSettings) -> Plan:
    growths = handed_over(case, CrackGrowth, "of crack growth", settings.analysis)
    if detections(case) and not any(one.detected for one in growths):
        raise NotAssessable("a crack was detected, but no analysis gave its growth life")
    growth = min(growths, key=lambda x: min(one.interval for one in _allowed(x, settings, None)))
    covered = facts.hidden or _showing(growth) <= 0
    method = _method(case, facts, settings, covered)
    since = _last_inspection(case, growth, method)
    allowed = _allowed(growth, settings, since)
    shortest = min(allowed, key=lambda one: one.interval)
    interval = min(shortest.interval, settings.longest_interval or math.inf)
    reason = _reason(growth, settings, shortest, interval) + _why_covered(facts.hidden, covered)
    if shortest.years < shortest.life.years:
        reason += Message(" That allows for heavier traffic that has ended since {day}.", day=since)
    length, look_for = _target(growth, at_surface=not _sees_through(method, settings))
    return Plan(
        interval=interval,
        method=method,
        reason=reason,
        since=since,
        look_for=look_for,
        crack_length=Value(length, "mm"),
        values={"growth_life": Value(min(one.years for one in allowed), "year")},
        working=_working(case, growth, settings, shortest, interval),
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


def handed_over(case: Case, kind: type[T], what: str, wanted: str | None) -> list[T]:
    """Return the handovers of a kind: all, or that of the analysis that is named."""
    every = (one.handover for name, one in case.analyses().items() if wanted in (None, name))
    if not (found := [one for one in every if isinstance(one, kind)]):
        which = f"analysis '{wanted}'" if wanted else "analysis"
        raise NotAssessable(f"no {which} {what} gave a result for this detail")
    return found


def _showing(growth: CrackGrowth) -> float:
    crack = growth.crack
    return growth.missed.initial_size - (crack.head_radius or crack.hole_radius)


def _target(growth: CrackGrowth, *, at_surface: bool) -> tuple[float, str]:
    crack = growth.crack
    length, origin = growth.missed.initial_size - crack.hole_radius, "beyond the hole's edge"
    if crack.from_edge:
        origin = "in from the plate's edge"
    elif at_surface and crack.head_radius:
        length, origin = max(_showing(growth), 0.0), "beyond the rivet's head"
    elif not crack.hole_radius:
        origin = "from the hole's centre"
    text = "A crack across the stress, {length:.3g} or more {origin}."
    if not crack.from_edge:
        text += " Look on both sides of the rivet, and first towards the nearer edge."
    return length, Message(text, length=Value(length, "mm"), origin=origin)


def _between(text: str, life: CrackLife, **more: object) -> Message:
    start, end = Value(life.initial_size, "mm"), Value(life.final_size, "mm")
    return Message(text, start=start, end=end, **more)


def _reason(
    growth: CrackGrowth, settings: CrackGrowthSettings, shortest: Allowed, interval: float
) -> str:
    life, _, factor = shortest
    if growth.reaches_edge:
        text = "No interval is safe: a crack of {end} would reach the edge."
    elif not interval:
        text = "No interval is safe: a crack of {start} is at or past its limiting size."
    elif interval == settings.longest_interval:
        text = "This is the longest interval allowed. {crack} would take longer to grow."
    elif math.isinf(interval):
        text = "This loading doesn't make a crack grow to its limiting size."
    else:
        text = "{crack} could grow from {start} to " + "its critical size of " * life.critical
        text += {1.0: "{end} in this time.", 2.0: "{end} in twice this interval."}.get(
            factor, "{end} in {times:.3g} times this interval."
        )
    crack = "The detected crack" if life is growth.detected else "A crack that was missed"
    return _between(text, life, crack=crack, times=factor)


def _why_covered(hidden: bool, covered: bool) -> str:
    if not covered:
        return ""
    return f" It can't be seen, since {'other plates cover' if hidden else 'the head covers'} it."


def _last_inspection(case: Case, growth: CrackGrowth, method: str) -> date | None:
    """A later inspection that missed a detected crack doesn't stop it growing."""
    accepted = case.methods_as_good_as(method)
    days = [i.date for i in case.inspections if i.method in accepted and i.date >= case.installed]
    measured = growth.detected.measured if growth.detected else None
    return min(days[-1], measured or date.max) if days else None


def _allowed(
    growth: CrackGrowth, settings: CrackGrowthSettings, since: date | None
) -> list[Allowed]:
    """The interval counts from `since`, so it allows for heavier traffic that has ended since."""
    allowed = []
    for life in growth.lives:
        years, factor = life.years, settings.safety_factor
        if life.critical:
            factor = max(factor, settings.critical_safety_factor)
        if since and life.years_from:
            sooner = life.years_from(since)
            years = sooner if sooner < years * (1 - ROUNDING) else years
        allowed.append(Allowed(life, years, factor))
    return allowed


def _working(
    case: Case,
    growth: CrackGrowth,
    settings: CrackGrowthSettings,
    shortest: Allowed,
    interval: float,
) -> list[Step]:
    sheet, (life, years, factor) = Sheet(), shortest
    if growth.detected and growth.detected.years:
        sheet.add("Years for the detected crack", "T_1", Value(growth.detected.years, "year"))
        missed = Value(growth.missed.years, "year")
        sheet.add("Years for a crack that could be missed", "T_2", missed)
    title = _between("Years of growth from {start} to {end}", life)
    if years < life.years:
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
    text = Message(
        "The interval holds only if a crack of {length:.3g} is detected, but one can be seen only "
        "from {least:.3g}. Start from a larger crack, or use a better method.",
        length=Value(length, "mm"),
        least=Value(least, "mm"),
    )
    return [Note("warning", text)]
