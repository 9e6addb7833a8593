"""What inspections can see, the cracks that they detected, and how fast those really grew."""

import math
from dataclasses import dataclass
from datetime import date
from typing import Annotated, NamedTuple

from rivetwise import (
    Case,
    Crack,
    Declaration,
    InputError,
    Inspection,
    Message,
    Method,
    MissingFact,
    NotAssessable,
    Note,
    Relief,
    Value,
    years_between,
)
from rivetwise.plugins.cracks.growth import Growth

SEE_THROUGH = ("ultrasound", "radiography")
"""Any other method is taken to see only the surface, beyond the rivet's head."""


class AccessFacts(Declaration):
    hidden: bool = False
    """Whether other plates cover the crack's path, as in a splice."""
    inspection_method: Annotated[Method | None, Relief()] = None
    """The method that the owner will use. A ruleset may take the initial size from it."""


class Measurement(NamedTuple):
    date: date
    size: float


def detections(case: Case) -> list[Inspection]:
    """Return the inspections that detected a crack in the part that is there now, oldest first."""
    return [one for one in case.inspections if one.found and one.date >= case.installed]


def detected_size(crack: Crack, inspection: Inspection) -> float:
    """Return the size of the crack that an inspection detected, as the geometry measures it."""
    if inspection.beyond_head is None:
        if not (crack.from_edge or crack.hole_radius):
            raise MissingFact("beyond_hole needs the hole's size", field="hole_diameter")
        return crack.hole_radius + (inspection.beyond_hole or 0.0)
    if crack.from_edge:
        raise InputError(
            f"the crack found on {inspection.date} is at a plate's edge, where there is no "
            "rivet's head; give its length from the edge as beyond_hole",
            field="inspections",
        )
    if crack.head_radius is None:
        raise MissingFact("beyond_head needs the head's size", field="head_diameter")
    return crack.head_radius + inspection.beyond_head


def measurements_of(case: Case, crack: Crack) -> list[Measurement]:
    """Return one size for each date with a detected crack, oldest first. A crack never shrinks."""
    by_date: dict[date, float] = {}
    largest = 0.0
    for inspection in detections(case):
        size = detected_size(crack, inspection)
        if size < largest and inspection.date not in by_date:
            text = "The crack measured less on {day} than before. The larger size is kept."
            case.note(Note("warning", Message(text, day=inspection.date)))
        by_date[inspection.date] = largest = max(largest, size)
    if by_date and (last := case.inspections[-1].date) > max(by_date):
        text = Message(
            "No crack was recorded on {last}, but the crack of {detected} is taken to be still "
            "there. If the part was replaced, state when it was installed.",
            last=last,
            detected=max(by_date),
        )
        case.note(Note("warning", text))
    return [Measurement(*item) for item in by_date.items()]


@dataclass(frozen=True)
class MeasuredGrowth:
    """The growth between two measurements."""

    first: Measurement
    last: Measurement
    predicted_years: float | None = None
    """What the assumed law takes for the same growth, where the geometry reaches that far."""

    @property
    def years(self) -> float:
        return years_between(self.first.date, self.last.date)

    @property
    def rate(self) -> float:
        return (self.last.size - self.first.size) / self.years

    @property
    def ratio(self) -> float | None:
        """The real rate over the assumed one."""
        if not self.rate:
            return 0.0
        return None if self.predicted_years is None else self.predicted_years / self.years

    def against(self, growth: Growth) -> "MeasuredGrowth":
        """Set it against the growth between the same sizes, under the traffic of the time."""
        if not growth.steady_years[-1]:  # The law has it unstable, so no crack can be faster.
            return MeasuredGrowth(self.first, self.last, 0.0)
        share = growth.load.loading.accumulated(
            lambda spectrum: 1 / float(growth.step_years(spectrum).sum()),
            self.first.date,
            self.last.date,
        )
        if not share or math.isinf(self.years / share):
            raise NotAssessable(
                Message(
                    "the crack grew from {first} to {last}, but this loading and law give it no "
                    "growth; check the loading and any threshold",
                    first=Value(self.first.size, "mm"),
                    last=Value(self.last.size, "mm"),
                )
            )
        return MeasuredGrowth(self.first, self.last, self.years / share)
