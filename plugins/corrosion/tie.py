"""A tie of two rods riveted face to face, as both models of swelling see it."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Annotated

from rivetwise import (
    Case,
    Declaration,
    Distance,
    Elastic,
    Force,
    InputError,
    Length,
    MissingFact,
    NotAssessable,
    Note,
    Relief,
    Stress,
    Value,
    Yielding,
)
from rivetwise.common.surveys import Reading, largest, loss_factor, readings, section_loss

PAPER = "Malerba and Sgambi"
SOURCE = (
    "P. G. Malerba and L. Sgambi, Residual bearing capacity of riveted steel ties deformed by the "
    "swelling of interstitial rust, ASEM13, Jeju, 2013"
)
SLENDERNESS = (3, 200)
"""The pitch over the thickness, between which a rod is taken to be a beam."""

FIRST_PLASTICISATION = Note(
    "note",
    "The residual capacity is the force at first plasticisation, not at rupture. A tie beyond it "
    "has yielded at its rivets and may still stand, but this method shows no reserve for it.",
)
_THINNED = Note(
    "assumption",
    "Section loss raises the stress from the tie's force. In bending the rods keep their thickness "
    "as built, which is on the safe side: a thinner rod opens further before it yields.",
)


class GapFacts(Declaration):
    gap: Distance | None = None
    """The widest opening between the two rods, midway between rivets. Or give dated `surveys`."""


class TieFacts(GapFacts):
    width: Length
    """The width of a rod, as built."""
    thickness: Length
    """The thickness of one rod, as built."""
    pitch: Length
    """The distance between rivets, along the tie."""
    axial_force: Annotated[Force, Relief()]
    """The greatest tension in the whole tie, from dead and live load, with any load factors."""
    hole_diameter: Length | None = None
    """The hole for the one rivet in a cross-section."""


class TieSettings(Declaration):
    net_stress: Stress | None = None
    """A net tension that the detail is known to reach. The tie's force is no less than it gives."""


class TieProperties(Elastic, Yielding):
    pass


@dataclass(frozen=True, kw_only=True)
class Rod:
    """One of the two rods, between two rivets."""

    width: float
    thickness: float
    pitch: float
    modulus: float
    yield_strength: float

    @property
    def plastic_moment(self) -> float:
        return self.width * self.thickness**2 * self.yield_strength / 4

    @property
    def inertia(self) -> float:
        return self.width * self.thickness**3 / 12


@dataclass(frozen=True, kw_only=True)
class Tie:
    rod: Rod
    force: float
    gap: float
    loss: float = 0.0

    @property
    def squash_load(self) -> float:
        """Of both rods, away from the holes."""
        area = 2 * self.rod.width * self.rod.thickness
        return area * self.rod.yield_strength / loss_factor(self.loss)

    @property
    def force_ratio(self) -> float:
        """The paper's ν."""
        return self.force / self.squash_load

    def capacity_values(self, capacity: float) -> dict[str, Value]:
        """With no capacity left, even a tie that carries nothing has yielded."""
        return {
            "utilisation": Value(self.force / capacity if capacity else math.inf),
            "residual_capacity": Value(capacity, "N"),
            "axial_force": Value(self.force, "N"),
            "gap": Value(self.gap, "mm"),
        }

    def notes(self) -> list[Note]:
        return [FIRST_PLASTICISATION, *([_THINNED] if self.loss else [])]


@dataclass(frozen=True)
class Limit:
    """What a model of swelling hands to the forecast."""

    model: str
    tie: Tie
    gap_at: Callable[[float], float]
    """The gap at first plasticisation, for a force ratio."""


def gap_readings(case: Case) -> list[Reading]:
    return readings(case, "gap", case.facts(GapFacts).gap)


def read_tie(case: Case, facts: TieFacts, settings: TieSettings) -> Tie:
    if not (gaps := gap_readings(case)):
        raise MissingFact(
            "give the opening between the rods, as in `gap: 1.5` (0 if they are tight), or "
            "`surveys` with a date and a gap",
            field="gap",
        )
    steel = case.material(TieProperties)
    _check_hole(facts)
    _check_range(facts)
    rod = Rod(
        width=facts.width,
        thickness=facts.thickness,
        pitch=facts.pitch,
        modulus=steel.modulus,
        yield_strength=steel.yield_strength,
    )
    loss, force = section_loss(case), facts.axial_force
    net_area = 2 * facts.thickness * (facts.width - (facts.hole_diameter or 0.0)) * (1 - loss)
    if (from_stress := (settings.net_stress or 0.0) * net_area) > force:
        text = (
            f"The axial_force is {force / 1000:.4g} kN, but the detail's own stresses mean "
            f"{from_stress / 1000:.4g} kN. The tie is checked under the larger."
        )
        case.note(Note("warning", text))
    return Tie(rod=rod, force=max(force, from_stress), gap=largest(gaps), loss=loss)


def _check_hole(facts: TieFacts) -> None:
    for name, size in (("width", facts.width), ("pitch", facts.pitch)):
        if facts.hole_diameter and facts.hole_diameter >= size:
            raise InputError(
                f"a hole of {facts.hole_diameter:g} mm must be smaller than the {name}, which is "
                f"{size:g} mm; check both",
                field="hole_diameter",
            )


def _check_range(facts: TieFacts) -> None:
    if facts.axial_force < 0:
        raise NotAssessable(
            f"the member is in compression ({facts.axial_force / 1000:.4g} kN), and the method "
            "holds only for tension: swollen rods in compression may buckle"
        )
    (low, high), slenderness = SLENDERNESS, facts.pitch / facts.thickness
    if not low <= slenderness <= high:
        raise NotAssessable(
            f"the pitch is {slenderness:.3g} times the thickness, and the rods are taken as beams "
            f"only from {low} to {high} times"
        )
