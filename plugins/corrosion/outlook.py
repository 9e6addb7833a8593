"""What the two forecasts share: the choice of a rate, the dates, the table and the plot."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial

import numpy as np

from rivetwise import (
    Analysis,
    Axis,
    Case,
    Listing,
    Marker,
    Note,
    Plot,
    Series,
    Step,
    Value,
    calendar_year,
    years_between,
)
from rivetwise.common.surveys import Reading
from rivetwise.plugins.corrosion.growth import Growth, Pace
from rivetwise.plugins.corrosion.trend import rate_unit, shrinkage, surveyed_pace

LONGEST_DRAWN = 60
"""Years ahead."""

GIVES = {
    "limit_date": "Date of reaching the limit",
    "rate": "Rate of growth",
    "rate_basis": "The rate comes from",
    "forecast_today": "Forecast for the assessment date",
    "shrinkage": "Largest fall between surveys",
    "shrinkage_date": "Date of that fall",
}


@dataclass(frozen=True, kw_only=True)
class Subject:
    """What is surveyed."""

    name: str
    symbol: str
    unit: str
    axis: Axis
    axis_scale: float = 1.0
    rate_facts: str
    where: str
    """For the surveyor."""


@dataclass(frozen=True)
class Outlook:
    """A growth and its limit."""

    subject: Subject
    growth: Growth
    limit: float
    """With everything as it was surveyed."""
    limit_at: Callable[[float], float]
    time: float
    """When the two meet, in years from the assessment."""

    @property
    def was_past_when_surveyed(self) -> bool:
        return self.growth.start.value > self.limit


@dataclass(frozen=True)
class Surveyed:
    """What a forecast hands on. With no rate there is no outlook, but a survey still ages."""

    subject: Subject
    last: Reading
    outlook: Outlook | None


def growth_of(
    case: Case, subject: Subject, found: Sequence[Reading], stated: Pace | None
) -> tuple[Growth | None, list[Note]]:
    """Measurements outrank a stated rate."""
    surveyed = surveyed_pace(found, subject.symbol, subject.unit)
    text = f"The {subject.name} is stated with no date, so it counts as measured at assessment."
    undated = [] if found[-1].dated else [Note("assumption", text)]
    if not (pace := surveyed or stated):
        text = (
            f"Nothing is forecast for the {subject.name}, since it has no rate. Give dated surveys "
            f"a year or more apart, or state {subject.rate_facts}."
        )
        return None, [Note("note", text), *undated]
    notes = [*pace.notes, *undated]
    if surveyed and stated:
        text = f"The {subject.name} grows at its surveyed rate, not by {stated.basis}."
        notes.append(Note("note", text))
    return Growth(found, pace, case.context.structure.assessed), notes


def forecast(
    subject: Subject,
    found: Sequence[Reading],
    outlook: Outlook | None,
    values: dict[str, Value],
    notes: Sequence[Note],
) -> Analysis:
    rows = [
        [
            Value(str(r.date) if r.dated else "not dated"),
            Value(r.value * subject.axis_scale, subject.axis.unit),
        ]
        for r in found
    ]
    listing = Listing("Surveys", ["Date", subject.name.capitalize()], rows)
    dates = _dates(outlook) if outlook else {}
    return Analysis(
        values=dates | values | (shrinkage(found, subject.unit) if len(found) > 1 else {}),
        working=_working(outlook) if outlook else (),
        notes=notes,
        listings=[listing] if found[0].dated else [],
        figures=partial(_plot, outlook) if outlook else (),
        handover=Surveyed(subject, found[-1], outlook),
    )


def _dates(outlook: Outlook) -> dict[str, Value]:
    growth, unit = outlook.growth, outlook.subject.unit
    values = {"years_to_limit": Value(max(outlook.time, 0.0), "year")}
    if not outlook.was_past_when_surveyed and (day := growth.date_at(outlook.time)):
        values["limit_date"] = Value(str(day))
    return values | {
        "rate": Value(growth.rate, rate_unit(unit)),
        "rate_basis": Value(growth.pace.basis),
        "forecast_today": Value(growth.at(0), unit),
    }


def _working(outlook: Outlook) -> list[Step]:
    growth, symbol, unit = outlook.growth, outlook.subject.symbol, outlook.subject.unit
    if outlook.was_past_when_surveyed or not growth.rate:
        return list(growth.pace.working)
    limit = Value(outlook.limit_at(outlook.time), unit)
    title = f"Time to the limit, from the survey of {growth.start.date}"
    years = Value(outlook.time - growth.start_time, "year")
    law = growth.pace.law
    if law.rate(growth.pace.age + growth.start_time) != law.rate(law.steady_after):
        last = Step(f"{title}, as the rate slows", "t", years)
    else:
        terms = {f"{symbol}_L": limit, symbol: Value(growth.start.value, unit)}
        terms["r"] = Value(growth.rate, rate_unit(unit))
        last = Step(title, "t", years, f"([[{symbol}_L]] - [[{symbol}]]) / [[r]]", terms)
    reached = Step(f"The {outlook.subject.name} at the limit", f"{symbol}_L", limit)
    return [*growth.pace.working, reached, last]


def _plot(outlook: Outlook) -> Iterator[Plot]:
    growth, scale = outlook.growth, outlook.subject.axis_scale
    now = calendar_year(growth.today)
    surveyed = np.array([years_between(growth.today, r.date) for r in growth.readings])
    end = min(max(1.2 * outlook.time, 5), LONGEST_DRAWN)
    ahead, whole = np.linspace(growth.start_time, end, 30), np.linspace(surveyed[0], end, 12)
    series = [
        Series(
            "Surveys", now + surveyed, [scale * r.value for r in growth.readings], style="points"
        ),
        Series("Forecast", now + ahead, [scale * growth.at(time) for time in ahead]),
        Series("Limit", now + whole, [scale * outlook.limit_at(time) for time in whole]),
    ]
    title = f"The {outlook.subject.name}, surveyed and forecast"
    yield Plot(
        title, Axis("Year"), outlook.subject.axis, series, markers=[Marker("Assessed", x=now)]
    )
