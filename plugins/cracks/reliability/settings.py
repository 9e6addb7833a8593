"""What a ruleset says to the `crack-reliability` model."""

from datetime import date
from typing import Annotated, Literal

from pydantic import Field, TypeAdapter, ValidatorFunctionWrapHandler, WrapValidator

from rivetwise import (
    DAYS_A_YEAR,
    Declaration,
    Duration,
    Factor,
    Length,
    Measure,
    Method,
    Number,
    Year,
)
from rivetwise.plugins.cracks.laws import Exponent, LawUnits

Probability = Annotated[float, Field(ge=1e-9, lt=1), Measure("", "1e-3")]


class Uncertain(Declaration):
    distribution: Literal["lognormal"] = "lognormal"
    sigma_ln: Annotated[Number, Field(ge=0, le=2)]
    """The standard deviation of its natural logarithm. With 0 it is certain."""


class UncertainLength(Uncertain):
    median: Length


class UncertainFactor(Uncertain):
    median: Annotated[Number, Field(ge=0.1, le=10)] = 1.0


class UncertainC(Uncertain):
    median: Factor
    units: LawUnits
    """Of the growth in a cycle, then of ΔK: `mm, N/mm^1.5`, `m, MPa√m` or `in, ksi√in`."""
    m: Exponent | None = None
    """The exponent that goes with this C. Left out, it is the material's."""


class Detection(Declaration):
    """One inspection detects a length x with the probability 1 − 1 / (1 + (x / x0)^b)."""

    x0: Length
    """The length that is detected half of the time."""
    b: Annotated[Number, Field(gt=0, le=50)]
    beyond: Literal["head", "hole"] | None = None
    """Where x starts. Left out, it is the hole for ultrasound and radiography, else the head.
    A method that sees beyond the head sees nothing of a `hidden` crack."""


def _or_worst(given: object, handler: ValidatorFunctionWrapHandler) -> object:
    """A mistake in a date gets the date's own message, and not one for each side of a union."""
    return handler(given if given == "worst" else TypeAdapter(Year).validate_python(given))


class ReliabilitySettings(Declaration):
    geometry: str
    """`hole-cracks`, `edge-crack`, or any other. Both tips grow alike."""
    start: Annotated[date | Literal["worst"], WrapValidator(_or_worst)] | None = None
    """The date on which the crack has its initial length; by default, when the detail was
    installed. `worst` tries dates from then on, and takes the worst that fits the inspections."""
    initial_length: UncertainLength
    """From the hole's edge, or from the plate's."""
    final_size: Length
    """Reaching this size counts as failure. A smaller critical size takes its place."""
    paris_c: UncertainC
    stress_scatter: UncertainFactor | None = None
    """A factor on all stresses."""
    detection: dict[Method, Detection] = Field({}, max_length=20)
    """A curve for each method of inspection. With none of its own, `hands-on` takes `visual`'s."""
    repeat_window: Annotated[Duration, Field(le=100)] = 30 / DAYS_A_YEAR
    """Inspections by one method that are no further apart count as one. By default, 30 days."""
    sizing_error: Annotated[Length, Field(ge=0.1)] = 1.0
    """The standard deviation of the measured length of a detected crack."""
    target: Probability
    """The probability of failure that may build up before the next inspection."""
    fracture_factor: Factor = 1.0
    """Multiplies the peak stress in the check of fracture and collapse."""
