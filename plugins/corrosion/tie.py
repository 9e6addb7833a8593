"""A tie of two flats riveted face to face, as both models of pack rust see it."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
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
    Message,
    MissingFact,
    NotAssessable,
    Note,
    Relief,
    Stress,
    Value,
    Yielding,
)
from rivetwise.common.surveys import SurveyFacts, SurveyReading
from rivetwise.mechanics import OutOfRange
from rivetwise.mechanics.corrosion import Flat, Tie

PAPER = "Malerba and Sgambi"
SOURCE = (
    "P. G. Malerba and L. Sgambi, Residual bearing capacity of riveted steel ties deformed by the "
    "swelling of interstitial rust, ASEM13, Jeju, 2013"
)


class GapFacts(Declaration):
    gap: Distance | None = None
    """The widest opening between the two flats, midway between rivets. Or give dated `surveys`."""


class TieFacts(GapFacts):
    width: Length
    """The width of a flat, as built."""
    thickness: Length
    """The thickness of one flat, as built."""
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


@dataclass(frozen=True)
class Limit:
    """What a model of pack rust hands to the forecast."""

    model: str
    tie: Tie
    gap_at: Callable[[float], float]
    """The gap at the model's limit, for a force ratio."""


@contextmanager
def within_range() -> Iterator[None]:
    """A tie that the mechanics refuse is not assessable."""
    try:
        yield
    except OutOfRange as error:
        raise NotAssessable(str(error)) from error


def gap_readings(case: Case) -> list[SurveyReading]:
    stated = case.facts(GapFacts).gap
    return case.facts(SurveyFacts).readings(case, "gap", stated)


def read_tie(case: Case, facts: TieFacts, settings: TieSettings) -> Tie:
    if not (gaps := gap_readings(case)):
        raise MissingFact(
            "give the opening between the flats, as in `gap: 1.5` (0 if they are tight), or "
            "`surveys` with a date and a gap",
            field="gap",
        )
    steel = case.material(TieProperties)
    _check_hole(facts)
    _check_tension(facts.axial_force)
    flat = Flat(
        width=facts.width,
        thickness=facts.thickness,
        pitch=facts.pitch,
        modulus=steel.modulus,
        yield_strength=steel.yield_strength,
    )
    loss, force = case.facts(SurveyFacts).largest_loss(case), facts.axial_force
    net_area = 2 * facts.thickness * (facts.width - (facts.hole_diameter or 0.0)) * (1 - loss)
    if (from_stress := (settings.net_stress or 0.0) * net_area) > force:
        text = Message(
            "The axial_force is {stated:.4g}, but the detail's own stresses mean {found:.4g}. "
            "The tie is checked under the larger.",
            stated=Value(force, "N"),
            found=Value(from_stress, "N"),
        )
        case.note(Note("warning", text))
    gap = max(reading.value for reading in gaps)
    return Tie(flat=flat, force=max(force, from_stress), gap=gap, loss=loss)


def _check_hole(facts: TieFacts) -> None:
    for name, size in (("width", facts.width), ("pitch", facts.pitch)):
        if facts.hole_diameter and facts.hole_diameter >= size:
            raise InputError(
                f"a hole of {facts.hole_diameter:g} mm must be smaller than the {name}, which is "
                f"{size:g} mm; check both",
                field="hole_diameter",
            )


def _check_tension(force: float) -> None:
    if force < 0:
        reason = Message(
            "the member is in compression ({force:.4g}), and the method holds only for tension: "
            "flats that pack rust has bent may buckle in compression",
            force=Value(force, "N"),
        )
        raise NotAssessable(reason)
