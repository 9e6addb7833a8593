"""Laws of crack growth: Paris's, or two stages of it, with or without a threshold."""

import math
import re
from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache
from typing import Annotated, NamedTuple, Self

import numpy as np
from pydantic import AfterValidator, BeforeValidator, Field, model_validator

from rivetwise import Array, Declaration, Factor, Measure, Spectrum, quote, unit_factor

K_UNIT = "N/mm^1.5"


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


class Stage(NamedTuple):
    """da/dN = c ΔK^m, in mm and N/mm^1.5."""

    c: float
    m: float

    @classmethod
    def of(cls, c: float, m: float, units: str) -> "Stage":
        growth, intensity = _unit_sizes(units)
        return cls(c * growth / math.pow(intensity, m), m)

    @property
    def c_unit(self) -> str:
        return f"{self.g_unit}·MPa^-{self.m:g}".lstrip("·")

    @property
    def g_unit(self) -> str:
        return "" if self.m == 2 else f"mm^{1 - self.m / 2:g}"

    def doubt(self, leeway: float = 1) -> str:
        """Return a sentence if the constants are unlike any iron's or steel's."""
        rate = self.c * TYPICAL_K**self.m
        low, high = USUAL_RATES
        if low / leeway <= rate <= high * leeway:
            return ""
        return (
            f"C and m give a growth of {rate:.2g} mm a cycle at ΔK = {TYPICAL_K:g} {K_UNIT}, where "
            f"{low:g} mm to {high:g} mm is usual. Check C and its units."
        )

    def require_credible(self) -> None:
        if doubt := self.doubt(leeway=100):
            raise ValueError(doubt)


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
            Stage.of(c, self.m, self.units).require_credible()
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
    def stages(self) -> tuple[Stage, Stage]:
        return Stage.of(self.c_a, self.m_a, self.units), Stage.of(self.c_b, self.m_b, self.units)

    @model_validator(mode="after")
    def _credible(self) -> Self:
        if self.m_a < self.m_b + 0.1:
            raise ValueError("stage A is the steeper, so m_a must be above m_b")
        steep, main = self.stages
        main.require_credible()
        if steep.c * (2 * TYPICAL_K) ** steep.m < main.c * (2 * TYPICAL_K) ** main.m:
            raise ValueError(
                f"stage A stays below stage B beyond ΔK = {2 * TYPICAL_K:g} {K_UNIT}, which no "
                "steel's does; check c_a and its units"
            )
        return self


Rate = Callable[[Array], Array]
"""The growth in a year [mm], from K under a gross stress of 1 MPa."""


@dataclass(frozen=True)
class GrowthLaw:
    main: Stage
    steep: Stage | None = None
    threshold: float = 0.0
    """A cycle whose ΔK is below this does nothing."""

    @property
    def is_plain(self) -> bool:
        """Whether one equivalent range can stand for a spectrum."""
        return self.steep is None and not self.threshold

    @property
    def transition(self) -> float:
        """The ΔK at which the main stage takes over."""
        if self.steep is None:
            return 0.0
        return math.pow(self.main.c / self.steep.c, 1 / (self.steep.m - self.main.m))

    def faster(self, times: float) -> "GrowthLaw":
        steep = self.steep and Stage(self.steep.c * times, self.steep.m)
        return GrowthLaw(Stage(self.main.c * times, self.main.m), steep, self.threshold)

    def per_cycle(self, delta_k: Array) -> Array:
        rate = self.main.c * delta_k**self.main.m
        if self.steep is not None:
            rate = np.minimum(rate, self.steep.c * delta_k**self.steep.m)
        return np.where(delta_k < self.threshold, 0.0, rate)

    def rate(self, spectrum: Spectrum, scale: float) -> Rate:
        """Return the yearly growth under a spectrum whose ranges are multiplied by `scale`."""
        main, steep = self.main, self.steep
        if self.is_plain:
            yearly = main.c * scale**main.m * spectrum.moment(main.m)
            return lambda unit_k: yearly * unit_k**main.m

        def each_cycle_alone(unit_k: Array) -> Array:
            k = scale * unit_k
            change = max(self.threshold, self.transition) / k
            rate = main.c * k**main.m * _moment_between(spectrum, main.m, change, np.inf)
            if steep is not None:
                moment = _moment_between(spectrum, steep.m, self.threshold / k, change)
                rate += steep.c * k**steep.m * moment
            return np.asarray(rate)

        return each_cycle_alone


@lru_cache(maxsize=8)
def _running_moment(spectrum: Spectrum, exponent: float) -> tuple[Array, Array]:
    order = np.argsort(spectrum.ranges)
    ranges = spectrum.ranges[order]
    return ranges, np.append(0.0, np.cumsum(spectrum.counts[order] * ranges**exponent))


def _moment_between(spectrum: Spectrum, exponent: float, low: Array, high: Array | float) -> Array:
    """Return Σ n Δσ^m over the ranges from `low` up to, but not including, `high`."""
    ranges, running = _running_moment(spectrum, exponent)
    return np.asarray(
        running[np.searchsorted(ranges, high)] - running[np.searchsorted(ranges, low)]
    )
