"""The `simple-span` and `continuous` influence lines."""

from dataclasses import replace
from typing import Annotated, Literal, Self

import numpy as np
from pydantic import Field, model_validator

from rivetwise import (
    Context,
    CrossSectionEntry,
    Declaration,
    Factor,
    Influence,
    InputError,
    Measure,
    Message,
    Name,
    Position,
    Span,
    Step,
    Value,
    quote,
)
from rivetwise.mechanics.moving_loads.beams import (
    continuous_moment,
    simple_span_moment,
    span_holding,
)

SectionModulus = Annotated[float, Field(gt=0), Measure("mm^3", "2.4e7 mm^3")]
Fibre = Literal["bottom", "top"]
METRE = 1000.0
SIGNS = {"bottom": 1, "top": -1}


def metres(length: float) -> Value:
    return Value(length / METRE, "m")


def per_kilonewton(ordinate: float) -> Value:
    return Value(ordinate * 1000, "MPa/kN")


class SimpleSpan(Declaration):
    """The bending stress in a beam on two supports."""

    span: Span
    at: Position | None = None
    """The section's distance from the first support. Left out, it is midspan."""
    section_modulus: SectionModulus | None = None
    """Of the gross section, at the detail's fibre."""
    section: Name | None = None
    """One of the file's `sections`, in place of `section_modulus`."""
    fibre: Fibre = "bottom"

    @model_validator(mode="after")
    def _within(self) -> Self:
        _one_section(self.section_modulus, self.section)
        if self.at is not None and not 0 < self.at < self.span:
            raise ValueError("'at' must lie between the supports, where there is a moment")
        return self

    def influence(self, context: Context) -> Influence:
        modulus, named = _modulus(self, context)
        at = self.span / 2 if self.at is None else self.at
        line = simple_span_moment(span=self.span, at=at)
        line = line.scaled(SIGNS[self.fibre] / modulus)
        sign = "-" if self.fibre == "top" else ""
        step = Step(
            Message("Stress from a unit load at the section, {fibre} fibre", fibre=self.fibre),
            r"\eta",
            per_kilonewton(line.ordinates[1]),
            sign + r"\frac{[[x]] \cdot ([[L]] - [[x]])}{[[L]] \cdot [[W]]}",
            {"x": metres(at), "L": metres(self.span), "W": Value(modulus, "mm^3")},
        )
        values = {"span": Value(self.span, "mm")}
        return Influence(
            positions=line.positions,
            ordinates=line.ordinates,
            simple_span=self.span,
            values=values,
            working=[*named, step],
        )


class Continuous(Declaration):
    """The bending stress in a beam over three or more rigid supports."""

    spans: list[Span] = Field(min_length=2, max_length=50)
    at: Position
    """The section's distance from the first support."""
    section_modulus: SectionModulus | None = None
    """Of the gross section, at the detail's fibre."""
    section: Name | None = None
    """One of the file's `sections`, in place of `section_modulus`."""
    fibre: Fibre
    """Traffic pulls the bottom within a span, and the top over a support."""
    stiffnesses: list[Factor] | None = None
    """Each span's bending stiffness, as ratios. Left out, they are equal."""

    @model_validator(mode="after")
    def _within(self) -> Self:
        _one_section(self.section_modulus, self.section)
        if not 0 < self.at < sum(self.spans):
            raise ValueError("'at' must lie between the end supports, where there is a moment")
        if self.stiffnesses is not None and len(self.stiffnesses) != len(self.spans):
            raise ValueError(f"{len(self.spans)} spans need {len(self.spans)} stiffnesses")
        return self

    def influence(self, context: Context) -> Influence:
        modulus, named = _modulus(self, context)
        stiffnesses = self.stiffnesses or [1.0] * len(self.spans)
        moments = continuous_moment(spans=self.spans, stiffnesses=stiffnesses, at=self.at)
        line = moments.scaled(SIGNS[self.fibre] / modulus)
        peak = np.abs(line.ordinates).argmax()
        moment = metres(moments.ordinates[peak])
        working = [
            *named,
            Step(
                "Place of the load that bends the section most", "x", metres(line.positions[peak])
            ),
            Step("Moment from a unit load there", "m", moment, source="Equation of three moments"),
            Step(
                Message("Stress from a unit load there, {fibre} fibre", fibre=self.fibre),
                r"\eta",
                per_kilonewton(line.ordinates[peak]),
                ("-" if self.fibre == "top" else "") + r"\frac{[[m]]}{[[W]]}",
                {"m": moment, "W": Value(modulus, "mm^3")},
            ),
        ]
        to_support = float(np.abs(np.cumsum(self.spans[:-1]) - self.at).min())
        values = {
            "span": Value(self.spans[span_holding(self.spans, self.at)], "mm"),
            "support_distance": Value(to_support, "mm"),
        }
        return Influence(
            positions=line.positions, ordinates=line.ordinates, values=values, working=working
        )


def _one_section(modulus: float | None, name: str | None) -> None:
    if (modulus is None) == (name is None):
        raise ValueError(
            "give either section_modulus, as in '2.4e7 mm^3', or section, to name one of the "
            "file's sections"
        )


def _modulus(line: SimpleSpan | Continuous, context: Context) -> tuple[float, list[Step]]:
    if line.section_modulus:
        return line.section_modulus, []
    name = line.section or ""
    try:
        section = context.entry("sections", name, CrossSectionEntry).built()
    except InputError as error:
        placed = (one if one.where else replace(one, field="section") for one in error.problems)
        raise InputError(placed) from None
    if section.inclined:
        text = f"{quote(name)} has inclined principal axes, so M / W is not its bending stress"
        raise InputError(f"{text}; give a section_modulus that allows for this", field="section")
    modulus = section.wy if line.fibre == "bottom" else section.wy_top
    title = Message("Gross modulus of section {name}, {fibre} fibre", name=name, fibre=line.fibre)
    return modulus, [Step(title, "W", Value(modulus, "mm^3"))]
