"""The depth that rust takes from one face: at a stated rate, or by a category of ISO 9223."""

from dataclasses import replace
from typing import Annotated, Literal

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
    Value,
    Year,
    years_between,
)
from rivetwise.mechanics.corrosion import CorrosionLaw
from rivetwise.plugins.corrosion.rates import CorrosionRate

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
        step = Step("Stated loss from one face", "r_d", Value(facts.corrosion_rate, "mm/year"))
        return CorrosionRate(
            law=CorrosionLaw(facts.corrosion_rate),
            basis="the stated corrosion_rate",
            working=[step],
        )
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


def scaled(
    depth: CorrosionRate, factor: float, unit: str, formula: str, terms: dict[str, Value]
) -> CorrosionRate:
    """Return the rate of what grows with the depth. `formula` uses the depth's rate, `r_d`."""
    law = replace(depth.law, first_year=depth.law.first_year * factor)
    terms = terms | {"r_d": depth.working[-1].result}
    step = Step("Rate of growth", "r", Value(law.rate(depth.age), unit), formula, terms)
    return replace(depth, law=law, working=[*depth.working, step])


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
