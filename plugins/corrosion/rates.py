"""Rates of corrosion: from surveys, as stated, or by a category of ISO 9223."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Annotated, Literal, Self

from pydantic import BeforeValidator, Field

from rivetwise import (
    Case,
    Declaration,
    InputError,
    Length,
    Measure,
    Message,
    Note,
    Step,
    SurveyReading,
    Value,
    Year,
    years_between,
)
from rivetwise.mechanics.corrosion.growth import CorrosionLaw, fitted_rate, largest_fall

SHORTEST_SPAN = 1.0
"""Years. Between surveys that are closer, a gauge's error can outweigh the growth."""
DepthRate = Annotated[float, Field(ge=0), Measure("mm/year", "0.05 mm/year")]
Corrosivity = Annotated[
    Literal["C1", "C2", "C3", "C4", "C5", "CX"],
    BeforeValidator(lambda typed: typed.strip().upper() if isinstance(typed, str) else typed),
]

_OPEN_AIR = Note(
    "estimate",
    "A corrosivity category gives the loss of bare steel in open air. Crevices, ponding and "
    "de-icing salt can be far worse, so replace it with a second survey.",
)


@dataclass(frozen=True, kw_only=True)
class CorrosionRate:
    """A law, with where it comes from."""

    law: CorrosionLaw
    basis: str
    age: float = 0.0
    """The law's time on the assessment date."""
    working: Sequence[Step] = ()
    notes: Sequence[Note] = ()

    @classmethod
    def stated(cls, fact: str, rate: Value, title: str = "Stated rate", symbol: str = "r") -> Self:
        law, step = CorrosionLaw(float(rate.value)), Step(title, symbol, rate)
        return cls(law=law, basis=f"the stated {fact}", working=[step])

    def scaled(self, factor: float, unit: str, formula: str, terms: dict[str, Value]) -> Self:
        """Return the rate of what grows with this depth of rust, whose own rate is `r_d`."""
        law = replace(self.law, first_year=self.law.first_year * factor)
        terms = terms | {"r_d": self.working[-1].result}
        step = Step("Rate of growth", "r", Value(law.rate(self.age), unit), formula, terms)
        return replace(self, law=law, working=[*self.working, step])


def rate_unit(unit: str) -> str:
    return f"{unit or 1}/year"


def shrinkage(found: Sequence[SurveyReading], unit: str) -> dict[str, Value]:
    """Return the largest fall below an earlier reading, and its date."""
    fall, index = largest_fall([reading.value for reading in found])
    day = Value(str(found[index].date))
    return {"shrinkage": Value(fall, unit)} | ({"shrinkage_date": day} if fall else {})


def surveyed_rate(found: Sequence[SurveyReading], symbol: str, unit: str) -> CorrosionRate | None:
    """Return the faster of the whole trend and the latest, so that a spurt is not averaged out.

    Readings that fall, or that stay level for under a year, give no rate.
    """
    if len(found) < 2:
        return None
    earlier = [r for r in found if years_between(r.date, found[-1].date) >= SHORTEST_SPAN]
    steps = [_latest_rate((earlier or found[:1])[-1], found[-1], symbol, unit)]
    if len(found) > 2:
        steps.append(_fitted_rate(found, unit))
        faster = max(step.result for step in steps)
        terms = {step.symbol: step.result for step in steps}
        steps.append(
            Step("The faster of the two", "r", faster, r"\max([[r_l]]; \; [[r_f]])", terms)
        )
    rate = round(float(steps[-1].result.value), 12)
    if rate <= 0 and (not earlier or shrinkage(found, unit)["shrinkage"].value):
        return None
    short = Note("warning", "The surveys span less than a year, so their rate is uncertain.")
    notes = [] if earlier else [short]
    return CorrosionRate(
        law=CorrosionLaw(max(rate, 0.0)), basis="surveys", working=steps, notes=notes
    )


def _latest_rate(first: SurveyReading, last: SurveyReading, symbol: str, unit: str) -> Step:
    years = years_between(first.date, last.date)
    return Step(
        Message("Rate from {first} to {last}", first=first.date, last=last.date),
        "r_l",
        Value((last.value - first.value) / years, rate_unit(unit)),
        rf"([[{symbol}_2]] - [[{symbol}_1]]) / [[\Delta t]]",
        {f"{symbol}_1": Value(first.value, unit), f"{symbol}_2": Value(last.value, unit)}
        | {r"\Delta t": Value(years, "year")},
    )


def _fitted_rate(found: Sequence[SurveyReading], unit: str) -> Step:
    times = [years_between(found[0].date, reading.date) for reading in found]
    slope = fitted_rate(times, [reading.value for reading in found])
    title = Message("Slope of the line through all {n} readings, by least squares", n=len(found))
    return Step(title, "r_f", Value(slope, rate_unit(unit)))


class ExposureFacts(Declaration):
    corrosion_rate: DepthRate | None = None
    """The depth that rust takes from one face, for a forecast from a single survey."""
    corrosivity: Corrosivity | None = None
    """The atmosphere's category in ISO 9223, for a forecast from a single survey."""
    bare_since: Year | None = None
    """When the paint failed, for `corrosivity`. By default, when the detail was installed."""


class CategoryLaw(Declaration):
    first_year: Length
    """The depth lost from one face in the first year."""
    exponent: Annotated[float, Field(ge=0.1, le=1), Measure("", "0.575")]
    steady_after: Annotated[float, Field(ge=1), Measure("year", "20 years")]
    """The age from which the rate stays as it is."""


class ExposureSettings(Declaration):
    category_law: CategoryLaw | None = None
    """ISO 9224's law for the detail's `corrosivity`."""


def depth_rate(
    case: Case, facts: ExposureFacts, settings: ExposureSettings
) -> CorrosionRate | None:
    if facts.corrosion_rate is not None and facts.corrosivity:
        raise InputError("give corrosion_rate or corrosivity, not both", field="corrosion_rate")
    if facts.corrosion_rate is not None:
        rate = Value(facts.corrosion_rate, "mm/year")
        return CorrosionRate.stated("corrosion_rate", rate, "Stated loss from one face", "r_d")
    if not facts.corrosivity:
        return None
    if not (given := settings.category_law):
        raise InputError(
            "the ruleset gives no category_law for it; state a corrosion_rate instead",
            field="corrosivity",
        )
    law, age = CorrosionLaw(given.first_year, given.exponent, given.steady_after), _age(case, facts)
    since_new = Note("assumption", "The metal has been bare since new; if not, give bare_since.")
    return CorrosionRate(
        law=law,
        basis=f"corrosivity {facts.corrosivity}",
        age=age,
        working=[_category_step(law, age, case.source_of("category_law"))],
        notes=[_OPEN_AIR] if facts.bare_since else [_OPEN_AIR, since_new],
    )


def _age(case: Case, facts: ExposureFacts) -> float:
    today, since = case.context.structure.assessed, facts.bare_since or case.installed
    if not case.installed <= since <= today:
        raise InputError(
            f"{since} is not between {case.installed}, when the detail was installed, and the "
            f"assessment on {today}",
            field="bare_since",
        )
    return years_between(since, today)


def _category_step(law: CorrosionLaw, age: float, source: str) -> Step:
    title = Message("Loss from one face now, after {age:.3g} years bare", age=age)
    rate = Value(law.rate(age), "mm/year")
    if age < 1:
        return Step(title, "r_d", rate, source=source)
    terms = {"r_1": Value(law.first_year, "mm/year"), "B": Value(law.exponent)}
    terms["n"] = Value(min(age, law.steady_after))
    title += Message("; n counts them up to {most:g}", most=law.steady_after)
    return Step(title, "r_d", rate, r"[[r_1]] \cdot [[B]] \cdot ([[n]])^{[[B]] - 1}", terms, source)
