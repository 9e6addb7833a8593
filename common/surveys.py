"""Dated measurements of rust, and what it has taken from a section."""

import math
from datetime import date
from typing import Annotated, Literal, NamedTuple, Self

from pydantic import AfterValidator, Field, model_validator

from rivetwise import Case, Date, Declaration, Distance, InputError, Measure, Step, Value

MOST_SURVEYS = 1000


def _leaves_something(loss: float) -> float:
    if loss >= 1:
        raise ValueError(f"{loss:g} is the whole section or more; write a share, as in '12 %'")
    return loss


SectionLoss = Annotated[float, Field(ge=0), Measure("", "12 %"), AfterValidator(_leaves_something)]
"""The share of a section that has rusted away: from 0, and below 1."""


class Survey(Declaration):
    """What was measured on one day."""

    date: Date
    gap: Distance | None = None
    """The widest opening between a tie's two flats."""
    section_loss: SectionLoss | None = None
    """The share of the section as built that has rusted away, as in `12 %`."""
    remarks: str | None = Field(None, max_length=2000)

    @model_validator(mode="after")
    def _measures_something(self) -> Self:
        if self.gap is None and self.section_loss is None:
            raise ValueError(f"the survey of {self.date} needs a gap or a section_loss")
        return self


class SurveyReading(NamedTuple):
    """A gap [mm] or a section loss on one day."""

    date: date
    value: float
    dated: bool = True
    """False for a value that is stated with no date, and so counts as measured at assessment."""


class SurveyFacts(Declaration):
    """A detail's corrosion surveys and its section loss. Get them by `case.facts(SurveyFacts)`."""

    surveys: Annotated[tuple[Survey, ...], Field(max_length=MOST_SURVEYS)] = ()
    """Dated measurements of `gap` and `section_loss`. Two or more give a rate."""
    section_loss: SectionLoss | None = None
    """The share of the section that has rusted away, as in `12 %`. Give sizes as built."""

    def readings(
        self, case: Case, name: Literal["gap", "section_loss"], stated: float | None = None
    ) -> list[SurveyReading]:
        """Return the largest reading of each day, oldest first.

        A `stated` value has no date. Unless it repeats the last survey, it counts as today's.
        For the section loss it is by default the detail's own `section_loss`.
        """
        self._check_dates(case)
        if stated is None and name == "section_loss":
            stated = self.section_loss
        by_day: dict[date, float] = {}
        for survey in self.surveys:
            if (value := getattr(survey, name)) is not None:
                by_day[survey.date] = max(value, by_day.get(survey.date, 0.0))
        found = [SurveyReading(*entry) for entry in sorted(by_day.items())]
        if stated is None or (found and math.isclose(stated, found[-1].value)):
            return found
        today = case.context.structure.assessed
        if today in by_day:
            return [*found[:-1], SurveyReading(today, max(stated, by_day[today]))]
        return [*found, SurveyReading(today, stated, dated=False)]

    def largest_loss(self, case: Case) -> float:
        """Return the largest loss, stated or surveyed: a later, smaller one earns no credit."""
        if not self.surveys:
            return self.section_loss or 0.0
        return max((one.value for one in self.readings(case, "section_loss")), default=0.0)

    @staticmethod
    def loss_step(loss: float) -> Step:
        """Return the working for k_c = 1 / (1 − c), by which a loss c raises the stress."""
        title = "Factor on the stress for section loss"
        return Step(title, "k_c", Value(1 / (1 - loss)), "1 / (1 - [[c]])", {"c": Value(loss)})

    def _check_dates(self, case: Case) -> None:
        assessed = case.context.structure.assessed
        for index, survey in enumerate(self.surveys):
            if not case.installed <= survey.date <= assessed:
                raise InputError(
                    f"the survey of {survey.date} is not between {case.installed}, when the detail "
                    f"was installed, and the assessment on {assessed}; correct its date or leave "
                    "it out",
                    field=f"surveys.{index}.date",
                )
