"""The `section-loss` model: what rust has taken, and when it will have taken too much."""

from typing import Annotated

from pydantic import Field

from rivetwise import (
    Analysis,
    Axis,
    Case,
    InputError,
    Length,
    Measure,
    MissingFact,
    SectionLoss,
    SurveyFacts,
    Value,
)
from rivetwise.plugins.corrosion import forecast
from rivetwise.plugins.corrosion.forecast import Forecast
from rivetwise.plugins.corrosion.rates import (
    CorrosionRate,
    ExposureFacts,
    ExposureSettings,
    depth_rate,
)

GIVES = {
    "section_loss": "Share of the section lost",
    "limit": "Limit of that share",
    "years_to_limit": "Years until that limit",
} | forecast.GIVES

SECTION_LOSS = forecast.Subject(
    name="section loss",
    symbol="c",
    unit="",
    axis=Axis("Section loss", "%"),
    axis_scale=100,
    rate_facts="loss_rate, corrosion_rate or corrosivity",
    where="the section loss where the member is thinnest",
)


class LossForecastFacts(ExposureFacts, SurveyFacts):
    loss_rate: Annotated[float, Field(ge=0, lt=1), Measure("1/year", "0.2 %/year")] | None = None
    """The share of the section as built that is lost, for a forecast from a single survey."""
    thickness: Length | None = None
    """The plate's thickness as built, which turns a depth of rust into a share of the section."""
    exposed_faces: int = Field(2, ge=1, le=2)
    """The faces of the plate that rust."""


class LossSettings(ExposureSettings):
    limit: SectionLoss
    """The share of the section whose loss is forecast."""


def run(case: Case, facts: LossForecastFacts, settings: LossSettings) -> Analysis:
    if not (found := facts.readings(case, "section_loss")):
        raise MissingFact(
            "a forecast starts from what is lost so far; give it as in `section_loss: 4 %` (0 if "
            "nothing is), or in `surveys`",
            field="section_loss",
        )
    growth, notes = forecast.growth_of(case, SECTION_LOSS, found, _stated(case, facts, settings))
    limit = settings.limit
    ahead = None
    if growth:
        ahead = Forecast(SECTION_LOSS, growth, limit, lambda _: limit, growth.time_at(limit))
    values = {"section_loss": Value(facts.largest_loss(case)), "limit": Value(limit)}
    return forecast.analysis(SECTION_LOSS, found, ahead, values, notes)


def _stated(case: Case, facts: LossForecastFacts, settings: LossSettings) -> CorrosionRate | None:
    depth = depth_rate(case, facts, settings)
    if facts.loss_rate is not None:
        if facts.corrosion_rate is not None:
            raise InputError("give loss_rate or corrosion_rate, not both", field="loss_rate")
        return CorrosionRate.stated("loss_rate", Value(facts.loss_rate, "1/year"))
    if not depth:
        return None
    if not facts.thickness:
        raise MissingFact(
            f"{depth.basis} gives a depth of rust; give the plate's thickness, to make it a share",
            field="thickness",
        )
    terms = {"n_f": Value(facts.exposed_faces), "h": Value(facts.thickness, "mm")}
    formula = r"[[n_f]] \cdot [[r_d]] / [[h]]"
    return depth.scaled(facts.exposed_faces / facts.thickness, "1/year", formula, terms)
