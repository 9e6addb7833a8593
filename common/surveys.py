"""Dated measurements of rust, and what it has taken from a section."""

import math
from collections.abc import Sequence
from datetime import date
from typing import Annotated, Literal, NamedTuple, Self

from pydantic import AfterValidator, Field, model_validator

from rivetwise import Case, Date, Declaration, Distance, InputError, Measure, Step, Value

MOST_SURVEYS = 1000


def _leaves_something(loss: float) -> float:
    if loss >= 1:
        raise ValueError(f"{loss:g} is the whole section or more; write a share, as in '12 %'")
    return loss


Loss = Annotated[float, Field(ge=0), Measure("", "12 %"), AfterValidator(_leaves_something)]


class Survey(Declaration):
    """What was measured on one day."""

    date: Date
    gap: Distance | None = None
    """The widest opening between a tie's two rods."""
    section_loss: Loss | None = None
    """The share of the section as built that has rusted away, as in `12 %`."""
    remarks: str | None = Field(None, max_length=2000)

    @model_validator(mode="after")
    def _measures_something(self) -> Self:
        if self.gap is None and self.section_loss is None:
            raise ValueError(f"the survey of {self.date} needs a gap or a section_loss")
        return self


class SurveyFacts(Declaration):
    surveys: Annotated[tuple[Survey, ...], Field(max_length=MOST_SURVEYS)] = ()
    """Dated measurements of `gap` and `section_loss`. Two or more give a rate."""


class Reading(NamedTuple):
    date: date
    value: float
    dated: bool = True


def readings(
    case: Case, name: Literal["gap", "section_loss"], stated: float | None
) -> list[Reading]:
    """Return the largest reading of each day, oldest first.

    A `stated` value has no date. Unless it repeats the last survey, it counts as today's.
    """
    by_day: dict[date, float] = {}
    for survey in _surveys(case):
        if (value := getattr(survey, name)) is not None:
            by_day[survey.date] = max(value, by_day.get(survey.date, 0.0))
    found = [Reading(*entry) for entry in sorted(by_day.items())]
    if stated is None or (found and math.isclose(stated, found[-1].value)):
        return found
    today = case.context.structure.assessed
    if today in by_day:
        return [*found[:-1], Reading(today, max(stated, by_day[today]))]
    return [*found, Reading(today, stated, dated=False)]


def largest(found: Sequence[Reading]) -> float:
    """Rust doesn't go away, so a later and smaller reading earns no credit."""
    return max((reading.value for reading in found), default=0.0)


def _surveys(case: Case) -> Sequence[Survey]:
    surveys, assessed = case.facts(SurveyFacts).surveys, case.context.structure.assessed
    for index, survey in enumerate(surveys):
        if not case.installed <= survey.date <= assessed:
            raise InputError(
                f"the survey of {survey.date} is not between {case.installed}, when the detail was "
                f"installed, and the assessment on {assessed}; correct its date or leave it out",
                field=f"surveys.{index}.date",
            )
    return surveys


class LossFacts(SurveyFacts):
    section_loss: Loss | None = None
    """The share of the section that has rusted away, as in `12 %`. Give sizes as built."""


def loss_readings(case: Case) -> list[Reading]:
    return readings(case, "section_loss", case.facts(LossFacts).section_loss)


def section_loss(case: Case) -> float:
    """Return the largest loss that is stated or surveyed."""
    facts = case.facts(LossFacts)
    return largest(loss_readings(case)) if facts.surveys else facts.section_loss or 0.0


def loss_factor(loss: float) -> float:
    """Return what the stress is raised by, when the same force crosses what is left."""
    return 1 / (1 - loss)


def loss_step(loss: float) -> Step:
    title = "Factor on the stress for section loss"
    return Step(title, "k_c", Value(loss_factor(loss)), "1 / (1 - [[c]])", {"c": Value(loss)})
