"""The forms of dynamic factor. Their coefficients come from the ruleset or the bridge file."""

import math
from dataclasses import dataclass, field
from typing import Annotated, Literal, Self

from pydantic import BeforeValidator, Field, model_validator

from rivetwise import (
    Declaration,
    InputError,
    Measure,
    Message,
    Note,
    Number,
    Position,
    Share,
    Span,
    Speed,
    Step,
    Value,
    Vehicle,
    unit_factor,
)

METRE = 1000.0
Amplification = Annotated[float, Field(ge=1, le=5), Measure("", "1.15")]
Coefficient = Annotated[Number, Field(ge=0)]


@dataclass(frozen=True, kw_only=True)
class Site:
    """What a dynamic factor may depend on, other than the vehicle."""

    determinant_length: float | None = None
    line_speed: float | None = None
    ballasted: bool = False
    girder_spacing: float | None = None
    impact_share: float | None = None

    @property
    def length(self) -> float:
        if self.determinant_length is None:
            raise InputError(
                "the dynamic factor needs the member's determinant length; add it, as in "
                "'determinant_length: 12 m', or state your own dynamic_factor",
                field="determinant_length",
            )
        return self.determinant_length

    def speed_of(self, vehicle: Vehicle) -> float | None:
        return min(filter(None, (vehicle.speed, self.line_speed)), default=None)


@dataclass(frozen=True)
class Dynamics:
    """A factor, as the result of the last step of its working."""

    working: list[Step]
    notes: list[Note] = field(default_factory=list)
    speed: float | None = None

    @property
    def factor(self) -> float:
        return float(self.working[-1].result.value) if self.working else 1.0


class Form(Declaration):
    source: str = ""
    """The clause that the working cites."""

    def step(self, factor: float, formula: str = "", **terms: Value) -> Step:
        return Step("Dynamic factor", r"\Phi", Value(factor), formula, terms, self.source)


class Constant(Form):
    """One factor for every vehicle. A number alone means this."""

    type: Literal["constant"]
    value: Amplification

    def work_out(self, site: Site, vehicle: Vehicle) -> Dynamics:
        return Dynamics([self.step(self.value)])


class ByRootOfSpan(Form):
    """numerator / (√(L / 1 m) − shift) + constant, within limits, as Φ2 and Φ3 of EN 1991-2."""

    type: Literal["root-span"]
    numerator: Coefficient
    shift: Coefficient
    constant: Number
    least: Amplification
    most: Amplification

    def work_out(self, site: Site, vehicle: Vehicle) -> Dynamics:
        below = math.sqrt(site.length / METRE) - self.shift
        free = self.numerator / below + self.constant if below > 0 else math.inf
        terms = {"a": self.numerator, "b": self.shift, "c": self.constant}
        terms |= {r"\Phi_{min}": self.least, r"\Phi_{max}": self.most}
        step = self.step(
            min(max(free, self.least), self.most),
            r"\min(\max(\frac{[[a]]}{\sqrt{[[L]] / [[L_0]]} - [[b]]} + [[c]], [[\Phi_{min}]]), "
            r"[[\Phi_{max}]])",
            L=metres(site.length),
            L_0=metres(METRE),
            **{symbol: Value(number) for symbol, number in terms.items()},
        )
        return Dynamics([step])


class BySpeed(Form):
    """1 + speed_share · φ′ + track_share · φ″ for a real train, as in EN 1991-2, Annex D."""

    type: Literal["speed"]
    highest_speed: Speed
    """A faster train, or one of unknown speed, is taken at this speed."""
    speed_share: Coefficient
    track_share: Coefficient
    critical_speed: Speed
    """φ′ = K / (1 − K + K⁴), where K is the train's speed over this one."""
    short_span: Span
    """Above this length, `long_critical_speed` × (L / 1 m)^`exponent` takes its place."""
    long_critical_speed: Speed
    exponent: Annotated[Number, Field(ge=0, le=2)]
    track_defects: Coefficient
    """φ″ = `track_defects` × exp(−(L / `track_length`)²)."""
    track_length: Span
    load_models: ByRootOfSpan | None = None
    """Takes this form's place for a load model such as LM71, which is no real train."""

    def work_out(self, site: Site, vehicle: Vehicle) -> Dynamics:
        if vehicle.adverse_only and self.load_models:
            return self.load_models.work_out(site, vehicle)
        speed = min(site.speed_of(vehicle) or math.inf, self.highest_speed)
        ratio = self._speed_ratio(speed, site.length)
        k = float(ratio.result.value)
        moving = Value(k / (1 - k + k**4))
        track = self._track_defects(site.length)
        factor = 1 + self.speed_share * float(moving.value)
        factor += self.track_share * float(track.result.value)
        terms = {"a": Value(self.speed_share), "b": Value(self.track_share)}
        terms |= {r"\varphi_v": moving, r"\varphi_t": track.result}
        formula = r"\frac{[[K]]}{1 - [[K]] + [[K]]^4}"
        working = [
            ratio,
            Step("Part from speed", r"\varphi_v", moving, formula, {"K": Value(k)}, self.source),
            track,
            self.step(
                factor, r"1 + [[a]] \cdot [[\varphi_v]] + [[b]] \cdot [[\varphi_t]]", **terms
            ),
        ]
        return Dynamics(working, self._speed_notes(site.speed_of(vehicle)), speed)

    def _speed_ratio(self, speed: float, length: float) -> Step:
        short = length <= self.short_span
        critical = self.critical_speed if short else self.long_critical_speed
        terms = {"v": Value(speed / METRE, "m/s"), "v_0": Value(critical / METRE, "m/s")}
        formula = r"\frac{[[v]]}{[[v_0]]}"
        if not short:
            critical *= (length / METRE) ** self.exponent
            formula = r"\frac{[[v]]}{[[v_0]] \cdot ([[L]] / [[L_0]])^{[[p]]}}"
            terms |= {"L": metres(length), "L_0": metres(METRE), "p": Value(self.exponent)}
        return Step("Speed ratio", "K", Value(speed / critical), formula, terms, self.source)

    def _track_defects(self, length: float) -> Step:
        return Step(
            "Part from track defects",
            r"\varphi_t",
            Value(self.track_defects * math.exp(-((length / self.track_length) ** 2))),
            r"[[c]] \cdot \exp(-([[L]] / [[L_t]])^2)",
            {"c": Value(self.track_defects), "L": metres(length), "L_t": metres(self.track_length)},
            self.source,
        )

    def _speed_notes(self, speed: float | None) -> list[Note]:
        limit = Value(self.highest_speed * unit_factor("mm/s", "km/h"), "km/h")
        if speed is None:
            text = "With no speed and no line_speed, a train's dynamic factor is that at {limit}."
        elif speed > self.highest_speed * (1 + 1e-9):
            text = (
                "The dynamic factor holds up to {limit}, and faster trains are taken at that "
                "speed. Resonance is not assessed."
            )
        else:
            return []
        return [Note("assumption", Message(text, limit=limit))]


class ByImpact(Form):
    """1 + share × (vertical impact + rocking), as in chapter 15 of the AREMA manual."""

    type: Literal["impact"]
    length_unit: Span
    """The length that counts as 1 in the two formulas of the vertical impact."""
    short: Coefficient
    """Below `change_at`, the vertical impact is `short` − `short_fall` × L²."""
    short_fall: Coefficient
    change_at: Span
    long: Coefficient
    """From there on, it is `long` + `long_numerator` / (L − `long_shift`)."""
    long_numerator: Coefficient
    long_shift: Position
    ballast_factor: Share = 1.0
    """Multiplies the vertical impact on a ballasted deck."""
    rocking: Share = 0.0
    """The share of a wheel's load that presses on one rail and lifts off the other."""
    rail_spacing: Span | None = None
    share: Share = 1.0
    """The part of the whole impact that counts in fatigue."""

    def work_out(self, site: Site, vehicle: Vehicle) -> Dynamics:
        vertical = self._vertical(site.length)
        ballast = self.ballast_factor if site.ballasted else 1.0
        impact = ballast * float(vertical.result.value)
        formula = r"[[k_b]] \cdot [[I_v]]"
        share = self.share_at(site)
        terms = {"s": Value(share), "k_b": Value(ballast), "I_v": vertical.result}
        notes = self._share_notes(site)
        if self.rocking and self.rail_spacing and site.girder_spacing:
            impact += self.rocking * self.rail_spacing / site.girder_spacing
            formula += r" + [[r]] \cdot [[g]] / [[S]]"
            terms |= {"r": Value(self.rocking), "g": metres(self.rail_spacing)}
            terms |= {"S": metres(site.girder_spacing)}
        elif self.rocking:
            text = "The impact leaves out the train's rocking. To add it, state girder_spacing."
            notes.append(Note("warning", text))
        whole = self.step(1 + share * impact, rf"1 + [[s]] \cdot ({formula})", **terms)
        return Dynamics([vertical, whole], notes)

    def share_at(self, site: Site) -> float:
        return self.share if site.impact_share is None else site.impact_share

    def _share_notes(self, site: Site) -> list[Note]:
        usual = self.share * 100
        if site.impact_share is None:
            text = Message(
                "{usual:g} % of the impact counts in fatigue. If this kind of member takes more, "
                "add impact_share.",
                usual=usual,
            )
            return [Note("assumption", text)] if self.share < 1 else []
        text = Message(
            "In place of {usual:g} % of the impact, {own:g} % counts in fatigue.",
            usual=usual,
            own=site.impact_share * 100,
        )
        return [Note("departure" if site.impact_share < self.share else "note", text)]

    def _vertical(self, length: float) -> Step:
        terms = {"L": metres(length), "L_0": metres(self.length_unit)}
        if length < self.change_at:
            impact = self.short - self.short_fall * (length / self.length_unit) ** 2
            formula = r"[[a]] - [[b]] \cdot ([[L]] / [[L_0]])^2"
            terms |= {"a": Value(self.short), "b": Value(self.short_fall)}
        else:
            impact = self.long + self.long_numerator * self.length_unit / (length - self.long_shift)
            formula = r"[[a]] + \frac{[[b]] \cdot [[L_0]]}{[[L]] - [[L_1]]}"
            terms |= {"a": Value(self.long), "b": Value(self.long_numerator)}
            terms |= {"L_1": metres(self.long_shift)}
        return Step("Vertical impact", "I_v", Value(impact), formula, terms, self.source)

    @model_validator(mode="after")
    def _sound(self) -> Self:
        if self.long_shift >= self.change_at:
            raise ValueError("long_shift must be less than change_at")
        if self.short < self.short_fall * (self.change_at / self.length_unit) ** 2:
            raise ValueError("short_fall makes the impact negative before change_at")
        if self.rocking and self.rail_spacing is None:
            raise ValueError("rocking needs rail_spacing")
        return self


def metres(length: float) -> Value:
    return Value(length / METRE, "m")


def _number_is_constant(given: object) -> object:
    if isinstance(given, str | int | float):
        return {"type": "constant", "value": given}
    return given


Forms = Annotated[Constant | BySpeed | ByRootOfSpan | ByImpact, Field(discriminator="type")]
DynamicFactor = Annotated[
    Forms, BeforeValidator(_number_is_constant, json_schema_input_type=Forms | float | str)
]
"""A number, or a form with its coefficients, as a ruleset gives it."""
