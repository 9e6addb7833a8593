"""The size at which a crack breaks its plate, by fracture or by collapse."""

import math
from dataclasses import dataclass, replace
from datetime import date
from typing import Annotated, NamedTuple

import numpy as np
from numpy.typing import NDArray
from pydantic import Field

from rivetwise import (
    Array,
    Case,
    Crack,
    Declaration,
    DetailStress,
    Elastic,
    Length,
    Measure,
    Message,
    MissingFact,
    NotAssessable,
    Note,
    Strength,
    Tensile,
    Value,
    Yielding,
)
from rivetwise.mechanics import OutOfRange
from rivetwise.mechanics.fracture.failure_assessment import (
    CHARPY_RANGE,
    FailureAssessmentDiagram,
    charpy_toughness,
    plastic_limit_width,
)
from rivetwise.plugins.cracks.growth_patterns import CrackTips
from rivetwise.plugins.cracks.laws import Intensity

SEARCH_POINTS = 200
SAME_STRESS = 0.01
"""Stresses that are this close, as a share, differ only by their rounding."""
NOT_CHECKED = Note(
    "assumption",
    "Fracture was not checked, since the material has no toughness or charpy_energy.",
)
_UNCHECKED = Note(
    "unchecked",
    "The failure assessment diagram and the Charpy correlation are from secondary sources, and "
    "have not been compared with the text of BS 7910. Residual stress is left out, and collapse is "
    "that of the whole section.",
)
_LIVE_ALONE = Note(
    "assumption",
    "With no dead_stress or peak_stress, the cracked section is checked under the live stress "
    "alone. That can show it to fail, but not to hold.",
)
_HIGHEST_CYCLE = Note(
    "assumption",
    "The cracked section is checked under the dead stress and the loading's highest cycle. If a "
    "rarer load gives more, state the peak_stress.",
)


class Toughness(Declaration):
    toughness: Intensity | None = None
    """Kmat at the lowest service temperature, as in `60 MPa√m`."""
    charpy_energy: Annotated[float, Field(gt=0), Measure("J", "12 J")] | None = None
    """At the lowest service temperature. It gives the toughness where that is not stated."""


class FractureProperties(Elastic, Yielding, Tensile):
    yield_plateau: bool | None = None
    """Whether a tensile test shows one. Left out, the worse is taken."""


class Strengths(Declaration):
    yield_strength: Strength | None = None
    tensile_strength: Strength | None = None


class FractureFacts(Declaration):
    peak_stress: Strength | None = None
    """The greatest gross tension from all loads together, for yield and for fracture."""
    thickness: Length | None = None
    """The plate's."""
    holes: int = Field(1, ge=0, le=1000)
    """The holes in one cross-section."""


class AssessmentPoint(NamedTuple):
    """A crack's place in the failure assessment diagram, at each of several sizes."""

    cut: Array
    eccentricity: Array
    load_ratio: Array
    intensity: Array
    holds: NDArray[np.bool_]


@dataclass(frozen=True, kw_only=True)
class Fracture:
    """One detail's steel and peak stress."""

    diagram: FailureAssessmentDiagram
    toughness: float | None = None
    """With none, only plastic collapse is checked."""
    charpy: tuple[float, float] | None = None
    """The energy and the thickness, where the toughness comes from them."""
    stress: float
    stress_parts: dict[str, float]
    """The stresses whose sum, times `factor`, is `stress`."""
    factor: float
    other_holes: int
    hole_diameter: float

    @property
    def whole_stress(self) -> bool:
        return set(self.stress_parts) != {r"\sigma_q"}

    def state(self, tips: CrackTips, sizes: Array) -> AssessmentPoint:
        crack = tips.crack
        if crack.width is None:
            raise MissingFact(
                "the check of collapse needs the plate's width, and a hole's edge_distance",
                field="width",
            )
        cut = sizes + tips.far_size(sizes)
        centre = cut / 2 + (0 if crack.from_edge else crack.edge - sizes)
        eccentricity = np.abs(crack.width / 2 - centre)
        bearing = plastic_limit_width(width=crack.width, cut=cut, eccentricity=eccentricity)
        bearing = np.maximum(bearing - self.other_holes * self.hole_diameter, 1e-9)
        load_ratio = self.stress * crack.width / bearing / self.diagram.yield_strength
        if self.toughness is None:
            collapse = load_ratio < self.diagram.cut_off
            return AssessmentPoint(cut, eccentricity, load_ratio, np.zeros_like(sizes), collapse)
        intensity = self.stress * tips.greatest_unit_k(sizes)
        holds = intensity <= self.toughness * self.diagram.limit(load_ratio)
        return AssessmentPoint(cut, eccentricity, load_ratio, intensity, holds)

    def required_toughness(self, tips: CrackTips, size: float) -> float:
        """Return the least Kmat with which a crack of this size holds."""
        sizes = np.array([size])
        limit = float(self.diagram.limit(self.state(tips, sizes).load_ratio)[0])
        return self.stress * float(tips.greatest_unit_k(sizes)[0]) / limit if limit else math.inf

    def critical_size(self, tips: CrackTips, start: float = 0.0) -> float:
        """Return the size up to which the crack holds, or the geometry's largest if it always does.

        Only sizes from `start` are tried; if that one fails already, it is returned.
        """
        low, high = max(start, tips.crack.smallest), tips.crack.largest
        for _ in range(3):
            sizes = np.linspace(low, high, SEARCH_POINTS)
            holds = self.state(tips, sizes).holds
            if holds.all() or not holds[0]:
                return high if holds[0] else low
            first = int(holds.argmin())
            low, high = float(sizes[first - 1]), float(sizes[first])
        return low


def fracture_of(case: Case, crack: Crack, stress: DetailStress, factor: float) -> Fracture | None:
    """Return None if the material has no toughness."""
    given = case.material(Toughness)
    if given.toughness is None and given.charpy_energy is None:
        return None
    facts, steel = case.facts(FractureFacts), case.material(FractureProperties)
    toughness, charpy = given.toughness or 0.0, None
    if given.toughness is None and given.charpy_energy is not None:
        if facts.thickness is None:
            raise MissingFact("toughness from Charpy energy needs it", field="thickness")
        charpy = given.charpy_energy, facts.thickness
        toughness = _from_charpy(*charpy)
    case.note(_UNCHECKED)
    diagram = FailureAssessmentDiagram(
        modulus=steel.modulus,
        yield_strength=steel.yield_strength,
        tensile_strength=max(steel.tensile_strength, steel.yield_strength),
        plateau=steel.yield_plateau,
    )
    return replace(
        _loaded(case, crack, diagram, stress, factor), toughness=toughness, charpy=charpy
    )


def _from_charpy(energy: float, thickness: float) -> float:
    try:
        return charpy_toughness(energy=energy, thickness=thickness)
    except OutOfRange as error:
        high = CHARPY_RANGE[1]
        advice = f", or write {high:g} J, which is on the safe side" if energy > high else ""
        raise NotAssessable(f"{error}; give the material's toughness{advice}") from None


def collapse_of(case: Case, crack: Crack, stress: DetailStress, factor: float) -> Fracture | None:
    """Return the check that needs no toughness; None if the material has no yield strength."""
    try:
        steel = case.material(Strengths)
    except MissingFact:
        return None
    if (least := steel.yield_strength) is None:
        return None
    # The modulus only shapes the diagram's knee, and an infinite one gives the lowest curve.
    most = max(steel.tensile_strength or least, least)
    diagram = FailureAssessmentDiagram(
        modulus=math.inf, yield_strength=least, tensile_strength=most, plateau=False
    )
    return _loaded(case, crack, diagram, stress, factor)


def _loaded(
    case: Case, crack: Crack, diagram: FailureAssessmentDiagram, stress: DetailStress, factor: float
) -> Fracture:
    facts = case.facts(FractureFacts)
    parts = _stress_parts(case, stress, facts)
    return Fracture(
        diagram=diagram,
        stress=factor * max(sum(parts.values()), 0.0),
        stress_parts=parts,
        factor=factor,
        other_holes=max(facts.holes - 1, 0),
        hole_diameter=2 * crack.hole_radius,
    )


def _stress_parts(case: Case, stress: DetailStress, facts: FractureFacts) -> dict[str, float]:
    """Compression earns credit only with known means and a known dead stress."""
    dead = stress.dead_stress(case)
    coming = [one for one, _ in stress.loading.stretches(case.context.structure.assessed, date.max)]
    low, live = stress.extremes(coming)
    if dead is None:
        live = max(live, -low)
    elif any(spectrum.means is None for spectrum in coming):
        dead = max(dead, 0.0)
    if facts.peak_stress is not None:
        stated, from_loads = facts.peak_stress * stress.dead_scale, (dead or 0.0) + live
        if stated >= from_loads * (1 - SAME_STRESS):
            return {r"\sigma_p": stated}
        text = Message(
            "The peak_stress is {stated:.3g}, but the loading and any dead stress reach "
            "{reached:.3g}. The cracked section is checked under the larger.",
            stated=Value(stated, "MPa"),
            reached=Value(from_loads, "MPa"),
        )
        case.note(Note("warning", text))
    case.note(_LIVE_ALONE if dead is None else _HIGHEST_CYCLE)
    return {r"\sigma_q": live} if dead is None else {r"\sigma_d": dead, r"\sigma_q": live}
