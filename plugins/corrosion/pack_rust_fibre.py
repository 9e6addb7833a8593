"""The `rust-swelling-fibre` model: a tie with pack rust, its holes and its second-order moment."""

import math
from dataclasses import replace
from functools import partial
from typing import Annotated

from pydantic import Field

from rivetwise import Analysis, Case, Length, Measure, Note, Sheet, Step, Value
from rivetwise.mechanics.corrosion import Tie
from rivetwise.mechanics.corrosion.fibre_beam import WIDEST_GAP, FibreBeam
from rivetwise.plugins.corrosion import figures, working
from rivetwise.plugins.corrosion.tie import (
    PAPER,
    Limit,
    TieFacts,
    TieSettings,
    read_tie,
    within_range,
)

HINGE_STRAIN = 0.02
"""Past this, a perfectly plastic section is a hinge: its strain runs away as the gap opens."""

GIVES = {
    "utilisation": "Force over capacity, fibre beam",
    "residual_capacity": "Residual capacity, at the plastic strain limit",
    "axial_force": "Force in the tie",
    "gap": "Surveyed gap",
    "yield_gap": "Gap at the plastic strain limit",
    "yield_pressure": "Rust pressure at the plastic strain limit",
    "plastic_strain": "Plastic strain at the surveyed gap",
    "pressure": "Rust pressure at the surveyed gap",
    "prying_force": "Prying force on a rivet",
    "unloaded_yield_gap": "Gap at the plastic strain limit, with no force",
    "net_squash_load": "Tensile yield resistance of the net section",
    "net_force_ratio": "Force over that resistance",
}

_YIELDED = Note(
    "warning",
    "The force alone yields the section, so there is no state of bending at the surveyed gap: no "
    "pressure and no prying force are given.",
)
_NO_BEAM = Note(
    "warning",
    f"The gap is more than {WIDEST_GAP:g} of the pitch, so the flats are no longer beams: no "
    "pressure and no prying force are given.",
)
_HINGED = Note(
    "warning",
    "At the surveyed gap a plastic hinge has formed at the rivets, so the model puts no bound on "
    "the strain. Real metal hardens there, and the prying force may be above the one given.",
)
_PRYING = Note("note", "The paper gives no limit for the prying force on a rivet.")


class FibreFacts(TieFacts):
    hole_diameter: Length
    """The hole for the one rivet in a cross-section."""


class FibreSettings(TieSettings):
    strain_limit: Annotated[float, Field(ge=0, le=HINGE_STRAIN / 2), Measure("", "0.2 %")]
    """The plastic strain in the outer fibre at which the capacity is reached."""
    with_holes: bool = True
    """Follow the net width along the round hole."""
    second_order: bool = True
    """Take the moment N v of the tension about the deflected flat."""


@within_range()
def run(case: Case, facts: FibreFacts, settings: FibreSettings) -> Analysis:
    tie, strain = read_tie(case, facts, settings), settings.strain_limit
    holed = FibreBeam(tie.flat, facts.hole_diameter, settings.second_order)
    beam = holed if settings.with_holes else replace(holed, hole=0)
    at_limit = beam.at_strain(tie.force_ratio, strain)
    at_gap, notes = _at_surveyed_gap(tie, beam)
    capacity = beam.residual_ratio(tie.gap, strain) * tie.yield_resistance
    values = working.capacity_values(tie, capacity) | {
        "yield_gap": Value(at_limit.gap, "mm"),
        "yield_pressure": Value(at_limit.pressure, "MPa"),
        **at_gap,
        "unloaded_yield_gap": Value(beam.at_strain(0, strain).gap, "mm"),
        "net_squash_load": Value(tie.yield_resistance * holed.net_share, "N"),
        # Rounded, so that a force typed as the resistance is not a last bit below it.
        "net_force_ratio": Value(round(tie.force_ratio / holed.net_share, 12)),
    }
    sheet = working.tie_sheet(tie)
    sheet.terms["d_0"] = Value(facts.hole_diameter, "mm")
    source = case.source_of("strain_limit")
    sheet.add("Plastic strain limit", r"\varepsilon_R", Value(strain), "", source)
    return Analysis(
        values=values,
        working=_working(sheet, values, at_limit.moment),
        notes=[*working.tie_notes(tie), _assumptions(settings), *notes],
        figures=partial(figures.both_models, tie, holed, strain),
        handover=Limit("fibre beam", tie, lambda ratio: beam.at_strain(ratio, strain).gap),
    )


def _at_surveyed_gap(tie: Tie, beam: FibreBeam) -> tuple[dict[str, Value], list[Note]]:
    unbounded = {"plastic_strain": Value(math.inf)}
    if beam.yields_in_tension(tie.force_ratio):
        return unbounded, [_YIELDED]
    if tie.gap > WIDEST_GAP * tie.flat.pitch:
        return unbounded, [_NO_BEAM]
    state = beam.at_gap(tie.force_ratio, tie.gap)
    values = {
        "plastic_strain": Value(state.plastic_strain),
        "pressure": Value(state.pressure, "MPa"),
        "prying_force": Value(tie.flat.prying_force(state.pressure), "N"),
    }
    if state.plastic_strain > HINGE_STRAIN:
        return values | unbounded, [_HINGED, _PRYING]
    return values, [_PRYING]


def _assumptions(settings: FibreSettings) -> Note:
    holes = "follows the net width along the round hole" if settings.with_holes else "has no holes"
    order = "takes" if settings.second_order else "leaves out"
    return Note(
        "assumption",
        "The fibre beam is elastic and perfectly plastic, clamped at the rivets, pulled first and "
        f"then pushed by a cosine pressure. It {holes}, and {order} the second-order moment.",
    )


def _working(sheet: Sheet, values: dict[str, Value], moment: float) -> list[Step]:
    formula = r"[[N_p]] \cdot (1 - [[d_0]] / [[b]])"
    sheet.add(GIVES["net_squash_load"], "N_n", values["net_squash_load"], formula)
    solved = "Solved with the fibre beam"
    title = "Moment in a flat at the rivet, at that strain under this force"
    sheet.add(title, "M_y", Value(moment, "N·mm"), source=solved)
    sheet.add("Rust pressure then", "p_y", values["yield_pressure"], source=solved)
    sheet.add("Gap then", "g_y", values["yield_gap"], source=solved)
    if "pressure" in values:
        sheet.add(GIVES["pressure"], "p", values["pressure"], source=solved)
        formula = r"[[p]] \cdot [[b]] \cdot [[L]] / 2"
        sheet.add(GIVES["prying_force"], "F", values["prying_force"], formula, f"{PAPER}, Eq. 2")
    if (capacity := values["residual_capacity"]).value:
        title = "Residual capacity: the force under which the surveyed gap brings that strain"
        sheet.add(title, "N_R", capacity, source=solved)
    working.add_utilisation(sheet, values)
    return sheet.steps
