"""The built-in growth laws, and their constants as a file states them."""

import math
import re
from dataclasses import replace
from functools import lru_cache
from typing import Annotated, Any, Literal, Self

from pydantic import AfterValidator, BeforeValidator, Field, model_validator

from rivetwise import (
    Case,
    Declaration,
    Factor,
    GrowthLaw,
    GrowthRate,
    Measure,
    Message,
    MissingFact,
    Note,
    Number,
    Sheet,
    Value,
    quote,
    unit_factor,
)
from rivetwise.mechanics.fracture import ParisLaw, TwoStageLaw, WalkerLaw
from rivetwise.plugins.cracks.constants import K_UNIT, PAPER


def _plain_roots(text: str) -> str:
    """Respell `MPa*sqrt(m)`, `MPa.m^(1/2)` and `N/mm^3/2` as the reader of units takes them."""
    text = re.sub(r"[\s*·.]*(?:sqrt|√)\s*\(?\s*(\w+)\s*\)?", r"√\1", text[:100])
    text = re.sub(r"\^\(?(-?[13])/2\)?", lambda power: f"^{int(power[1]) / 2}", text)
    return re.sub(r"(?<=[a-zA-Z])\.(?=[a-zA-Z])", "·", text)


Intensity = Annotated[
    float,
    Field(gt=0),
    Measure(K_UNIT, "2 MPa√m"),
    BeforeValidator(lambda given: _plain_roots(given) if isinstance(given, str) else given),
]
"""A stress intensity above zero [N/mm^1.5]. It needs its unit."""
Exponent = Annotated[float, Field(ge=1, le=12), Measure("", "3")]

TYPICAL_K = 600.0
USUAL_RATES = (1e-5, 1e-3)
"""In mm a cycle, at `TYPICAL_K`. The paper's bounds give 2e-5 and 9e-5."""


@lru_cache(maxsize=64)
def _unit_sizes(units: str) -> tuple[float, float]:
    """Return the growth's unit in mm, and ΔK's in N/mm^1.5."""
    growth, _, intensity = re.sub(r"\s*(?:;|\band\b)\s*", ",", units).partition(",")
    try:
        return unit_factor(growth, "mm"), unit_factor(_plain_roots(intensity), K_UNIT)
    except ValueError:
        raise ValueError(
            f"{quote(units)} must name the unit of the growth and then that of ΔK, as in "
            "'mm, N/mm^1.5', 'm, MPa√m' or 'in, ksi√in'"
        ) from None


def _checked_units(units: str) -> str:
    _unit_sizes(units)
    return units


LawUnits = Annotated[str, Field(max_length=100), AfterValidator(_checked_units)]
"""The units for which a C holds: of the growth in a cycle, then of ΔK."""


def stage(c: float, m: float, units: str) -> ParisLaw:
    """Return da/dN = c ΔK^m in mm and N/mm^1.5."""
    growth, intensity = _unit_sizes(units)
    return ParisLaw(c=c * growth / math.pow(intensity, m), m=m)


def integral_unit(m: float) -> str:
    return "" if m == 2 else f"mm^{1 - m / 2:g}"


def c_value(c: float, m: float) -> Value:
    return Value(c, f"{integral_unit(m)}·MPa^-{m:g}".lstrip("·"))


def doubt(law: ParisLaw, leeway: float = 1) -> str:
    """Return a sentence if the constants are unlike any iron's or steel's."""
    rate = law.c * TYPICAL_K**law.m
    low, high = USUAL_RATES
    if low / leeway <= rate <= high * leeway:
        return ""
    return Message(
        "C and m give a growth of {rate:.2g} a cycle at ΔK = {k}, where {low} to {high} is usual. "
        "Check C and its units.",
        rate=Value(rate, "mm"),
        k=Value(TYPICAL_K, K_UNIT),
        low=Value(low, "mm"),
        high=Value(high, "mm"),
    )


def require_credible(law: ParisLaw) -> None:
    if text := doubt(law, leeway=100):
        raise ValueError(text)


class ParisConstants(Declaration):
    """da/dN = c ΔK^m."""

    c: Factor
    """The upper bound, or the one value that is known."""
    c_lower: Factor | None = None
    m: Exponent
    units: LawUnits
    """Of the growth in a cycle, then of ΔK: `mm, N/mm^1.5`, `m, MPa√m` or `in, ksi√in`."""

    @model_validator(mode="after")
    def _credible(self) -> Self:
        if self.c_lower is not None and self.c_lower > self.c:
            raise ValueError("c_lower is above c, which is the upper bound")
        for c in (self.c, self.c_lower or self.c):
            require_credible(stage(c, self.m, self.units))
        return self


class GrowthProperties(Declaration):
    paris: ParisConstants
    """The constants of Paris's law, with their units."""


class TwoStageConstants(Declaration):
    """A steep stage A at small ΔK, and stage B from where the two lines cross."""

    c_a: Factor
    m_a: Exponent
    c_b: Factor
    m_b: Exponent
    units: LawUnits
    """Of the growth in a cycle, then of ΔK, for both stages."""

    @property
    def law(self) -> TwoStageLaw:
        steep, main = stage(self.c_a, self.m_a, self.units), stage(self.c_b, self.m_b, self.units)
        return TwoStageLaw(c=main.c, m=main.m, c_a=steep.c, m_a=steep.m)

    @model_validator(mode="after")
    def _credible(self) -> Self:
        if self.m_a < self.m_b + 0.1:
            raise ValueError("stage A is the steeper, so m_a must be above m_b")
        require_credible(law := self.law)
        if law.c_a * (2 * TYPICAL_K) ** law.m_a < law.c * (2 * TYPICAL_K) ** law.m:
            raise ValueError(
                f"stage A stays below stage B beyond ΔK = {2 * TYPICAL_K:g} {K_UNIT}, which no "
                "steel's does; check c_a and its units"
            )
        return self


class ParisLawSettings(Declaration):
    constants: ParisConstants | None = None
    """To use in place of the material's `paris`."""
    bound: Literal["upper", "lower"] = "upper"
    """Which C to take."""
    threshold: Intensity | None = None
    """The ΔK below which a cycle does nothing."""


class TwoStageSettings(TwoStageConstants):
    threshold: Intensity | None = None
    """The ΔK below which a cycle does nothing."""


class WalkerSettings(ParisLawSettings):
    """C, m and any threshold are those at R = 0."""

    gamma: Annotated[Number, Field(ge=0, le=1)]
    """Walker's exponent. With 1, R has no effect on a cycle that reaches tension."""


def _paris_law(case: Case, settings: ParisLawSettings, sheet: Sheet, name: str) -> ParisLaw:
    constants = settings.constants or case.material(GrowthProperties).paris
    c = constants.c if settings.bound == "upper" else constants.c_lower
    if c is None:
        raise MissingFact(
            "the lower bound of C is asked for, but none is known; give c_lower in the "
            "material's paris, or use the upper bound",
            field="material",
        )
    law = stage(c, constants.m, constants.units)
    source = case.source_of("law") or case.source_of("paris" if settings.constants else "bound")
    source = source or "The material's constants" * (not settings.constants)
    sheet.add(f"{name}: {settings.bound} bound of C", "C", c_value(law.c, law.m), source=source)
    sheet.add("Its exponent", "m", Value(law.m))
    return replace(law, threshold=settings.threshold or 0.0)


def _rate(case: Case, sheet: Sheet, law: ParisLaw) -> GrowthRate:
    if law.threshold:
        source = case.source_of("law", "threshold")
        sheet.add("Threshold", r"\Delta K_{th}", Value(law.threshold, K_UNIT), source=source)
    notes = [Note("warning", text)] if (text := doubt(law)) else []
    return GrowthRate(per_cycle=law, uses_ratio=False, working=sheet.steps, notes=notes)


def _paris(case: Case, settings: ParisLawSettings) -> GrowthRate:
    sheet = Sheet()
    return _rate(case, sheet, _paris_law(case, settings, sheet, "Paris's law, da/dN = C ΔK^m"))


def _two_stage(case: Case, settings: TwoStageSettings) -> GrowthRate:
    law, sheet = replace(settings.law, threshold=settings.threshold or 0.0), Sheet()
    source = case.source_of("law", "two_stage")
    sheet.add("Stage B: constant", "C", c_value(law.c, law.m), source=source)
    sheet.add("Its exponent", "m", Value(law.m))
    sheet.add("Stage A: constant", "C_A", c_value(law.c_a, law.m_a), source=source)
    sheet.add("Its exponent", "m_A", Value(law.m_a))
    formula = r"([[C]] / [[C_A]])^{1 / ([[m_A]] - [[m]])}"
    sheet.add("Stage B starts at", r"\Delta K_B", Value(law.transition, K_UNIT), formula)
    return _rate(case, sheet, law)


def _walker(case: Case, settings: WalkerSettings) -> GrowthRate:
    sheet = Sheet()
    law = _paris_law(case, settings, sheet, "Walker's law, da/dN = C (ΔK / (1 − R)^(1 − γ))^m")
    sheet.add("Walker's exponent", r"\gamma_W", Value(settings.gamma), source=case.source_of("law"))
    walker = WalkerLaw(at_zero=law, gamma=settings.gamma)
    return replace(_rate(case, sheet, law), per_cycle=walker, uses_ratio=True)


LAWS: tuple[GrowthLaw[Any], ...] = (
    GrowthLaw(
        name="paris",
        summary="da/dN = C ΔK^m, with or without a threshold.",
        source=PAPER,
        settings=ParisLawSettings,
        properties=[GrowthProperties],
        build=_paris,
    ),
    GrowthLaw(
        name="two-stage",
        summary="A steep power law at small ΔK, and a flatter one from where the two cross.",
        source="Paris's law in two stages, with the ruleset's constants",
        settings=TwoStageSettings,
        build=_two_stage,
    ),
    GrowthLaw(
        name="walker",
        summary="Paris's law with the stress ratio: da/dN = C (ΔK / (1 − R)^(1 − γ))^m.",
        source="Walker's equation, in its textbook form",
        settings=WalkerSettings,
        properties=[GrowthProperties],
        build=_walker,
    ),
)
