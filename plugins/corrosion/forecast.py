"""What the two forecasts share: the choice of a rate, the dates, the table and the plot."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from datetime import date, timedelta
from functools import partial
from typing import Self

import numpy as np

from rivetwise import (
    DAYS_A_YEAR,
    Analysis,
    Axis,
    Case,
    Listing,
    Marker,
    Message,
    Note,
    Plot,
    Series,
    Step,
    Value,
    calendar_year,
    years_between,
)
from rivetwise.common.surveys import SurveyReading
from rivetwise.mechanics.corrosion.growth import Growth
from rivetwise.plugins.corrosion.rates import CorrosionRate, rate_unit, shrinkage, surveyed_rate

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
class SurveyedGrowth(Growth):
    """Growth from a detail's last survey on. Time is in years from the assessment."""

    readings: Sequence[SurveyReading]
    origin: CorrosionRate
    today: date

    @classmethod
    def after(cls, readings: Sequence[SurveyReading], origin: CorrosionRate, today: date) -> Self:
        """It starts from the largest reading: rust doesn't go away."""
        start, time = max(one.value for one in readings), years_between(today, readings[-1].date)
        return cls(origin.law, origin.age, start, time, readings, origin, today)

    def date_at(self, time: float) -> date | None:
        """Round down. A date past the calendar's end is None."""
        days = round(time * DAYS_A_YEAR, 4)
        if days < (date.max - self.today).days:
            return self.today + timedelta(math.floor(days))
        return None


@dataclass(frozen=True)
class Forecast:
    """A growth and its limit."""

    subject: Subject
    growth: SurveyedGrowth
    limit: float
    """With everything as it was surveyed."""
    limit_at: Callable[[float], float]
    time: float
    """When the two meet, in years from the assessment."""

    @property
    def was_past_when_surveyed(self) -> bool:
        return self.growth.start > self.limit


@dataclass(frozen=True)
class LastSurvey:
    """What a forecast hands on. With no rate there is no forecast, but a survey still ages."""

    subject: Subject
    last: SurveyReading
    forecast: Forecast | None


def growth_of(
    case: Case, subject: Subject, found: Sequence[SurveyReading], stated: CorrosionRate | None
) -> tuple[SurveyedGrowth | None, list[Note]]:
    """Measurements outrank a stated rate."""
    surveyed = surveyed_rate(found, subject.symbol, subject.unit)
    text = Message(
        "The {name} is stated with no date, so it counts as measured at assessment.",
        name=subject.name,
    )
    undated = [] if found[-1].dated else [Note("assumption", text)]
    if not (rate := surveyed or stated):
        text = Message(
            "Nothing is forecast for the {name}, since it has no rate. Give dated surveys a year "
            "or more apart, or state {facts}.",
            name=subject.name,
            facts=subject.rate_facts,
        )
        return None, [Note("note", text), *undated]
    notes = [*rate.notes, *undated]
    if surveyed and stated:
        text = Message(
            "The {name} grows at its surveyed rate, not by {basis}.",
            name=subject.name,
            basis=stated.basis,
        )
        notes.append(Note("note", text))
    return SurveyedGrowth.after(found, rate, case.context.structure.assessed), notes


def analysis(
    subject: Subject,
    found: Sequence[SurveyReading],
    forecast: Forecast | None,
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
    dates = _dates(forecast) if forecast else {}
    return Analysis(
        values=dates | values | (shrinkage(found, subject.unit) if len(found) > 1 else {}),
        working=_working(forecast) if forecast else (),
        notes=notes,
        listings=[listing] if found[0].dated else [],
        figures=partial(_plot, forecast) if forecast else (),
        handover=LastSurvey(subject, found[-1], forecast),
    )


def _dates(forecast: Forecast) -> dict[str, Value]:
    growth, unit = forecast.growth, forecast.subject.unit
    values = {"years_to_limit": Value(max(forecast.time, 0.0), "year")}
    if not forecast.was_past_when_surveyed and (day := growth.date_at(forecast.time)):
        values["limit_date"] = Value(str(day))
    return values | {
        "rate": Value(growth.rate, rate_unit(unit)),
        "rate_basis": Value(growth.origin.basis),
        "forecast_today": Value(growth.at(0), unit),
    }


def _working(forecast: Forecast) -> list[Step]:
    growth, symbol, unit = forecast.growth, forecast.subject.symbol, forecast.subject.unit
    if forecast.was_past_when_surveyed or not growth.rate:
        return list(growth.origin.working)
    limit = Value(forecast.limit_at(forecast.time), unit)
    title = Message("Time to the limit, from the survey of {day}", day=growth.readings[-1].date)
    years = Value(forecast.time - growth.start_time, "year")
    law = growth.law
    if law.rate(growth.age + growth.start_time) != law.rate(law.steady_after):
        last = Step(title + ", as the rate slows", "t", years)
    else:
        terms = {f"{symbol}_L": limit, symbol: Value(growth.start, unit)}
        terms["r"] = Value(growth.rate, rate_unit(unit))
        last = Step(title, "t", years, f"([[{symbol}_L]] - [[{symbol}]]) / [[r]]", terms)
    reached = Step(
        Message("The {name} at the limit", name=forecast.subject.name), f"{symbol}_L", limit
    )
    return [*growth.origin.working, reached, last]


def _plot(forecast: Forecast) -> Iterator[Plot]:
    growth, scale = forecast.growth, forecast.subject.axis_scale
    now = calendar_year(growth.today)
    surveyed = np.array([years_between(growth.today, r.date) for r in growth.readings])
    end = min(max(1.2 * forecast.time, 5), LONGEST_DRAWN)
    ahead, whole = np.linspace(growth.start_time, end, 30), np.linspace(surveyed[0], end, 12)
    series = [
        Series(
            "Surveys", now + surveyed, [scale * r.value for r in growth.readings], style="points"
        ),
        Series("Forecast", now + ahead, [scale * growth.at(time) for time in ahead]),
        Series("Limit", now + whole, [scale * forecast.limit_at(time) for time in whole]),
    ]
    title = Message("The {name}, surveyed and forecast", name=forecast.subject.name)
    yield Plot(
        title, Axis("Year"), forecast.subject.axis, series, markers=[Marker("Assessed", x=now)]
    )
