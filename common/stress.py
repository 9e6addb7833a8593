"""From a loading's stress to a detail's: its factor, its section loss, its basis, its dead load."""

from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass
from typing import Annotated, Literal, Self, get_args

import numpy as np
from pydantic import Field

from rivetwise.common.surveys import SurveyFacts
from rivetwise.core.contracts.figures import Array
from rivetwise.core.contracts.loading import Loading, Spectrum
from rivetwise.core.contracts.messages import Message
from rivetwise.core.contracts.model import Case
from rivetwise.core.contracts.type_checks import require_word
from rivetwise.core.contracts.working import Note, Step, Value
from rivetwise.core.errors import InputError, MissingFact
from rivetwise.core.fields import Declaration, Factor, Length, Number, Stress


class StressFacts(Declaration):
    stress_factor: Factor = 1.0
    """Scales the loading's stress to this detail."""


class DeadLoadFacts(Declaration):
    dead_stress: Stress | None = None
    """The gross stress from permanent load, tension positive. Compression earns credit only
    where this is stated."""


class NetSectionFacts(Declaration):
    """A plate and the holes across it."""

    width: Length
    """The plate's width, across the stress."""
    hole_diameter: Length
    """The rivet's hole, which a net stress leaves out of the width."""
    holes: int = Field(1, ge=0, le=1000)
    """The holes in one cross-section."""


class NetFactorFacts(Declaration):
    net_factor: Annotated[Number, Field(ge=1, le=10)] | None = None
    """The net stress over the gross stress, as of a whole built-up section. It takes the place of
    the ratio that the plate's width and holes give."""


class SectionFacts(NetSectionFacts, NetFactorFacts, SurveyFacts, DeadLoadFacts, StressFacts):
    """All the facts that `detail_stress` reads."""


class PlateFacts(Declaration):
    width: Length | None = None
    hole_diameter: Length | None = None
    holes: int = 1


class HeadFacts(Declaration):
    head_diameter: Length | None = None


Wanted = Literal["gross", "net", "net-or-gross", "gross-or-local"]
_NOMINAL = ("gross", "net")


@dataclass(frozen=True)
class DetailStress:
    """A loading's stress at one detail."""

    loading: Loading
    scale: float
    """Multiplies each of the loading's stresses."""
    dead_scale: float
    """Multiplies a gross dead stress."""
    working: tuple[Step, ...]
    plate: NetSectionFacts | None = None
    """The plate and its holes, where they give the ratio of a net stress to a gross one."""

    @classmethod
    def from_loading(cls, loading: Loading, case: Case, basis: Wanted) -> Self:
        """As `detail_stress`, for another loading, and with no warning of a range above yield."""
        require_word("the basis", basis, get_args(Wanted))
        if loading.basis not in _NOMINAL and basis != "gross-or-local":
            raise InputError(
                f"this analysis needs the stress on the {basis.replace('-', ' ')} section, but the "
                f"loading's basis is {loading.basis}; give the detail a gross or net loading",
                field="loading",
            )
        plate, net = None, None
        if basis == "net-or-gross" or "net" in (basis, loading.basis):
            plate, net = _net_section(case, may_be_gross=basis == "net-or-gross")
            basis = "net" if basis == "net-or-gross" else basis
        factors = {"k_s": case.facts(StressFacts).stress_factor}
        working: list[Step] = []
        dead_scale = 1.0
        if loss := _loss_step(case):
            dead_scale = float(loss.result.value)
            if "section-loss" in loading.includes:
                text = "The loading includes the section loss, so it is not added."
                case.note(Note("note", text))
            else:
                factors["k_c"] = dead_scale
                working.append(loss)
        if net:
            ratio = float(net.result.value)
            dead_scale *= ratio if basis == "net" else 1
            if basis != loading.basis:
                working.append(net)
                factors["k_n" if basis == "net" else "/k_n"] = ratio
        working += _product(factors)
        scale = float(working[-1].result.value) if working else 1.0
        return cls(loading, scale, dead_scale, tuple(working), plate)

    def ranges(self, spectrum: Spectrum) -> Array:
        return spectrum.ranges * self.scale

    def extremes(self, spectra: Iterable[Spectrum]) -> tuple[float, float]:
        """Return the traffic's least and greatest stress. Unknown means may be of either sign."""
        low = high = 0.0
        for spectrum in spectra:
            if spectrum.means is None:
                low, high = min(low, -spectrum.max_range), max(high, spectrum.max_range)
            else:
                occurs, half = spectrum.counts > 0, spectrum.ranges / 2
                low = float(np.min(spectrum.means - half, where=occurs, initial=low))
                high = float(np.max(spectrum.means + half, where=occurs, initial=high))
        return low * self.scale, high * self.scale

    def dead_stress(self, case: Case) -> float | None:
        """Return the stated dead stress, or else the one that the loading's own model gives."""
        dead = case.facts(DeadLoadFacts).dead_stress
        if dead is None and self.loading.dead_stress is not None:
            dead = self.loading.dead_stress * case.facts(StressFacts).stress_factor
            if "section-loss" in self.loading.includes and (loss := _loss_step(case)):
                dead /= float(loss.result.value)
        return None if dead is None else dead * self.dead_scale

    def means(self, case: Case, spectrum: Spectrum, dead_factor: float = 1.0) -> Array:
        """Return each cycle's mean with the dead stress, which `dead_factor` takes to a notch.

        Credit for compression needs known means and a stated dead stress. Without both, every
        cycle is lifted until it is wholly tensile.
        """
        dead = self.dead_stress(case)
        amplitudes = self.ranges(spectrum) / 2
        if spectrum.means is None:
            case.note(_wholly_tensile("the loading's mean stresses are not known"))
            return amplitudes + max(dead or 0.0, 0.0) * dead_factor
        if dead is None:
            case.note(_wholly_tensile("no dead_stress is stated"))
            return np.maximum(spectrum.means * self.scale, amplitudes)
        return spectrum.means * self.scale + dead * dead_factor


def _wholly_tensile(reason: str) -> Note:
    return Note("assumption", f"Every cycle counts as wholly tensile, since {reason}.")


def detail_stress(case: Case, basis: Wanted) -> DetailStress:
    """Return the detail's stress on the basis that a model needs, or refuse.

    With `net-or-gross`, it is net if the detail states a width and a hole. With `gross-or-local`, a
    stress at the notch stays there: see `loading.basis`.
    """
    stress = DetailStress.from_loading(case.loading, case, basis)
    _warn_above_yield(case, stress)
    return stress


def _loss_step(case: Case) -> Step | None:
    loss = case.facts(SurveyFacts).largest_loss(case)
    return SurveyFacts.loss_step(loss) if loss else None


def _net_section(case: Case, may_be_gross: bool) -> tuple[NetSectionFacts | None, Step | None]:
    if factor := case.facts(NetFactorFacts).net_factor:
        return None, Step("Gross to net section, by the net_factor", "k_n", Value(factor))
    plate = _plate_with_holes(case) if may_be_gross else case.facts(NetSectionFacts)
    return plate, _net_section_step(plate) if plate else None


def _plate_with_holes(case: Case) -> NetSectionFacts | None:
    """A hole whose size is left out is no larger than its rivet's head."""
    plate = case.facts(PlateFacts)
    hole = plate.hole_diameter
    if hole is None:
        with suppress(MissingFact):  # A ruleset may assume the head from the hole.
            hole = case.facts(HeadFacts).head_diameter
    if plate.width and hole:
        return NetSectionFacts(width=plate.width, hole_diameter=hole, holes=plate.holes)
    text = "No hole is deducted from the section, since no width and hole_diameter are stated."
    case.note(Note("assumption", text))
    return None


def _net_section_step(plate: NetSectionFacts) -> Step:
    net_width = plate.width - plate.holes * plate.hole_diameter
    if net_width <= 0:
        raise InputError(
            f"{plate.holes} × {plate.hole_diameter:g} mm of holes leave nothing of a width of "
            f"{plate.width:g} mm",
            field="hole_diameter",
        )
    return Step(
        "Gross to net section",
        "k_n",
        Value(plate.width / net_width),
        r"\frac{[[W]]}{[[W]] - [[n]] \cdot [[d_0]]}",
        {"W": Value(plate.width, "mm"), "n": Value(plate.holes)}
        | {"d_0": Value(plate.hole_diameter, "mm")},
    )


def _product(factors: dict[str, float]) -> list[Step]:
    """A symbol that starts with a slash divides."""
    if factors == {"k_s": 1}:
        return []
    scale, formula, terms = 1.0, "", {}
    for written, factor in factors.items():
        symbol = written.removeprefix("/")
        scale *= factor if symbol == written else 1 / factor
        joint = " / " if symbol != written else r" \cdot " if formula else ""
        formula += f"{joint}[[{symbol}]]"
        terms[symbol] = Value(factor)
    return [Step("Factor on the loading's stress", "k", Value(scale), formula, terms)]


def _warn_above_yield(case: Case, stress: DetailStress) -> None:
    """A nominal range above yield is most often a wrong unit or a spike in a record."""
    largest = stress.scale * stress.loading.spectrum.max_range
    strength = case.peek_material("yield_strength") if stress.loading.basis in _NOMINAL else None
    if strength and largest > strength:
        text = Message(
            "The largest stress range, {largest:.4g}, is above the yield strength of "
            "{strength:.4g}. Check the loading's unit, and look for spikes.",
            largest=Value(largest, "MPa"),
            strength=Value(strength, "MPa"),
        )
        case.note(Note("warning", text))
