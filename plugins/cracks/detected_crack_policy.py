"""The `detected-crack` policy: when a known crack is measured again, and when it is repaired."""

import math
from collections.abc import Iterator
from datetime import date, timedelta
from typing import Annotated

from pydantic import Field

from rivetwise import (
    DAYS_A_YEAR,
    Case,
    CrackGrowth,
    Declaration,
    Duration,
    NotAssessable,
    Number,
    Plan,
    Sheet,
    Value,
)
from rivetwise.plugins.cracks.detected_cracks import detections

GIVES = {"repair_date": "Repair it by", "repair_overdue": "That date has passed"}


class DetectedCrackSettings(Declaration):
    safety_factor: Annotated[Number, Field(ge=1)]
    """Divides the crack's growth life, for its next measurement and for its repair."""
    longest_interval: Duration
    repair_within: Annotated[Duration, Field(le=1000)]
    """The longest time from the crack's first detection to its repair."""


def plan(case: Case, _: Declaration, settings: DetectedCrackSettings) -> Plan:
    """Only a measured length counts: an inspection that misses the crack doesn't stop it."""
    if not (found := detections(case)):
        raise NotAssessable("no crack was detected; give this entry `for: detail.crack_detected`")
    first, last, sheet = found[0], found[-1], Sheet()
    years = min(_growth_lives(case), default=math.inf)
    share = years / settings.safety_factor
    interval = min(share, settings.longest_interval)
    today, repair = case.context.structure.assessed, _after(first.date, settings.repair_within)
    source = case.source_of("longest_interval")
    sheet.add("Longest interval", "T_{max}", Value(settings.longest_interval, "year"), "", source)
    if math.isfinite(years):
        repair = min(repair, _after(last.date, min(share, settings.repair_within)))
        sheet.add(f"Growth life of the crack, from {last.date}", "T", Value(years, "year"))
        source = case.source_of("safety_factor")
        sheet.add("Safety factor", r"\gamma", Value(settings.safety_factor), source=source)
        formula = r"\min([[T]] / [[\gamma]],\ [[T_{max}]])"
        sheet.add("Interval", r"\Delta T", Value(interval, "year"), formula)
    within, source = Value(settings.repair_within, "year"), case.source_of("repair_within")
    sheet.add(f"Longest time to the repair, from {first.date}", "T_R", within, source=source)
    return Plan(
        interval=interval,
        method=last.method,
        since=last.date,
        reason=_reason(interval, share, settings),
        look_for=f"Measure the crack of {last.date} again, and look for others beside it.",
        values={"repair_date": Value(str(repair)), "repair_overdue": Value(repair < today)},
        working=sheet.steps,
    )


def _growth_lives(case: Case) -> Iterator[float]:
    """Yield the years from the last measurement, by each analysis that grew the crack."""
    for one in case.analyses().values():
        if isinstance(one.handover, CrackGrowth) and one.handover.detected:
            yield one.handover.detected.years
        elif "found_date" in one.values and "years" in one.values:
            yield float(one.values["years"].value)


def _after(day: date, years: float) -> date:
    return day + timedelta(math.floor(years * DAYS_A_YEAR))


def _reason(interval: float, share: float, settings: DetectedCrackSettings) -> str:
    if not interval:
        return "The crack has no growth life left."
    if interval < share:
        return "This is the longest interval allowed for a detected crack."
    return f"This is {100 / settings.safety_factor:.3g} % of the detected crack's growth life."
