"""The `rust-survey` policy: measure again well before a forecast meets its limit."""

import math
from datetime import date
from typing import Annotated

from pydantic import Field

from rivetwise import (
    Case,
    Declaration,
    Duration,
    InputError,
    Measure,
    Message,
    Nothing,
    Plan,
    Step,
    Value,
    years_between,
)
from rivetwise.plugins.corrosion.forecast import LastSurvey

METHOD = "survey"


class SurveySettings(Declaration):
    safety_factor: Annotated[float, Field(ge=1), Measure("", "2")]
    """Divides the time from the last survey to the limit."""
    longest_interval: Duration


def plan(case: Case, _: Nothing, settings: SurveySettings) -> Plan:
    handed = [analysis.handover for analysis in case.analyses().values()]
    if not (surveys := [one for one in handed if isinstance(one, LastSurvey)]):
        raise InputError(
            "rust-survey needs a forecast; give it `for: corrosion is defined`, or the like"
        )
    first = min(surveys, key=lambda one: _urgency(one, settings))
    left, interval = _time_left(first), _interval(first, settings)
    terms = {"t": Value(left, "year"), r"\gamma": Value(settings.safety_factor)}
    terms["T_{max}"] = Value(settings.longest_interval, "year")
    formula = r"\min([[t]] / [[\gamma]]; \; [[T_{max}]])" if math.isfinite(left) else ""
    source = case.source_of("safety_factor", "longest_interval")
    return Plan(
        interval=interval,
        method=METHOD,
        accepts=(),
        entered_in="surveys",
        since=first.last.date,
        reason=_reason(first, settings),
        look_for=Message(
            "Measure {what}.", what=Message.joined((one.subject.where for one in surveys), ", and ")
        ),
        working=[
            Step("Time between surveys", "T", Value(interval, "year"), formula, terms, source)
        ],
    )


def _time_left(survey: LastSurvey) -> float:
    """From the last survey to the limit."""
    if (forecast := survey.forecast) is None:
        return math.inf
    return max(forecast.time - years_between(forecast.growth.today, survey.last.date), 0.0)


def _interval(survey: LastSurvey, settings: SurveySettings) -> float:
    return min(_time_left(survey) / settings.safety_factor, settings.longest_interval)


def _urgency(survey: LastSurvey, settings: SurveySettings) -> tuple[float, float]:
    due = years_between(date.min, survey.last.date) + _interval(survey, settings)
    return due, _time_left(survey)


def _reason(survey: LastSurvey, settings: SurveySettings) -> str:
    name = survey.subject.name
    if (forecast := survey.forecast) is None:
        return Message("The {name} has no known rate, so the longest interval holds.", name=name)
    if not _time_left(survey):
        return Message("The {name} has reached its limit.", name=name)
    if _interval(survey, settings) == settings.longest_interval:
        return Message(
            "The {name} is far from its limit, so the longest interval holds.", name=name
        )
    return Message(
        "The {name} is forecast to reach its limit on {day}.",
        name=name,
        day=forecast.growth.date_at(forecast.time),
    )
