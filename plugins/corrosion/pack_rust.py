"""The `rust-swelling` model: what a tie with pack rust can still carry, in closed form."""

from functools import partial

from rivetwise import Analysis, Case, Note, Sheet, Step, Value
from rivetwise.mechanics.corrosion import Tie
from rivetwise.mechanics.corrosion.hinges import STAGES, HingedFlat, Shape
from rivetwise.plugins.corrosion import figures, working
from rivetwise.plugins.corrosion.tie import (
    PAPER,
    Limit,
    TieFacts,
    TieSettings,
    read_tie,
    within_range,
)

GIVES = {
    "utilisation": "Force over capacity, closed form",
    "residual_capacity": "Residual capacity, at the first plastic hinge",
    "axial_force": "Force in the tie",
    "gap": "Surveyed gap",
    "hinge_gap": "Gap at the first hinge",
    "hinge_pressure": "Rust pressure at the first hinge",
    "collapse_gap": "Gap at collapse in bending",
    "collapse_pressure": "Rust pressure at collapse in bending",
    "unloaded_hinge_gap": "Gap at the first hinge, with no force",
    "squash_load": "Tensile yield resistance of the gross section",
    "force_ratio": "Force over that resistance, ν",
}

_ENDS = {
    "A": "Shape A: the flats are clamped at the rivets, and the rust's pressure is a cosine.",
    "B": "Shape B: the flats are free to turn at the rivets, and the rust's pressure is a sine.",
}
_PRESSURE = r"\frac{[[M]]}{[[b]] \cdot ([[L]])^2}"
_GAP = r"\frac{[[M]] \cdot ([[L]])^2}{[[E]] \cdot [[I]]}"


class ClosedFormSettings(TieSettings):
    shape: Shape = "A"
    """`A`: clamped at the rivets, under a cosine pressure. `B`: pinned, under a sine."""


@within_range()
def run(case: Case, facts: TieFacts, settings: ClosedFormSettings) -> Analysis:
    tie = read_tie(case, facts, settings)
    hinged = HingedFlat(tie.flat, settings.shape)
    values = _values(tie, hinged)
    return Analysis(
        values=values,
        working=_working(tie, hinged, values),
        notes=[
            *working.tie_notes(tie),
            Note("assumption", f"{_ENDS[settings.shape]} Holes are left out."),
        ],
        figures=partial(figures.closed_form, tie, hinged, facts.hole_diameter),
        handover=Limit(f"closed form, shape {settings.shape}", tie, hinged.hinge_gap),
    )


def _values(tie: Tie, hinged: HingedFlat) -> dict[str, Value]:
    knees = hinged.knees(tie.force_ratio)
    return working.capacity_values(tie, hinged.residual_ratio(tie.gap) * tie.yield_resistance) | {
        "hinge_gap": Value(knees[0].gap, "mm"),
        "hinge_pressure": Value(knees[0].pressure, "MPa"),
        "collapse_gap": Value(knees[-1].gap, "mm"),
        "collapse_pressure": Value(knees[-1].pressure, "MPa"),
        "unloaded_hinge_gap": Value(hinged.hinge_gap(0), "mm"),
        "squash_load": Value(tie.yield_resistance, "N"),
        "force_ratio": Value(tie.force_ratio),
    }


def _working(tie: Tie, hinged: HingedFlat, values: dict[str, Value]) -> list[Step]:
    sheet = working.tie_sheet(tie)
    inertia = Value(tie.flat.inertia, "mm^4")
    sheet.add("Second moment of area of a flat", "I", inertia, r"[[b]] \cdot ([[h]])^3 / 12")
    moment = Value(hinged.moment(tie.force_ratio), "N·mm")
    if moment.value:
        formula = r"(1 - ([[\nu]])^2) \cdot [[b]] \cdot ([[h]])^2 \cdot [[f_y]] / 4"
        sheet.add(
            "Plastic moment that the force leaves", "M", moment, formula, f"{PAPER}, Eq. 8-10"
        )
    else:
        sheet.add("The force alone yields the flats, and leaves no moment", "M", moment)
    _add_hinges(sheet, hinged.shape, values)
    _add_capacity(sheet, hinged.shape, values)
    return sheet.steps


def _add_hinges(sheet: Sheet, shape: Shape, values: dict[str, Value]) -> None:
    first, *later = STAGES[shape]
    place, load, deflection = ("at the rivets", 11, 12) if later else ("in the middle", 21, 22)
    title, formula = f"Pressure at a hinge {place}", rf"{first.load:.5g} \cdot {_PRESSURE}"
    sheet.add(title, "p_1", values["hinge_pressure"], formula, f"{PAPER}, Eq. {load}")
    title = "Gap then, which is twice a flat's deflection"
    formula = rf"2 \cdot {first.deflection:.5g} \cdot {_GAP}"
    sheet.add(title, "g_1", values["hinge_gap"], formula, f"{PAPER}, Eq. {deflection}")
    for stage in later:
        title = "Pressure at collapse, with a hinge in the middle too"
        formula = rf"[[p_1]] + {stage.load:.5g} \cdot {_PRESSURE}"
        sheet.add(title, "p_2", values["collapse_pressure"], formula, f"{PAPER}, Eq. 18")
        formula = rf"[[g_1]] + 2 \cdot {stage.deflection:.5g} \cdot {_GAP}"
        source = f"{PAPER}, Eq. 15 and 18; its Eq. 19 is printed twice too large"
        sheet.add("Gap at collapse", "g_2", values["collapse_gap"], formula, source)


def _add_capacity(sheet: Sheet, shape: Shape, values: dict[str, Value]) -> None:
    formula = (
        rf"6 \cdot {STAGES[shape][0].deflection:.5g} \cdot "
        r"\frac{[[f_y]] \cdot ([[L]])^2}{[[E]] \cdot [[h]]}"
    )
    sheet.add("Gap at the first hinge, with no force", "g_0", values["unloaded_hinge_gap"], formula)
    capacity = values["residual_capacity"]
    if capacity.value:
        title, formula = "Residual capacity", r"[[N_p]] \cdot \sqrt{1 - [[g]] / [[g_0]]}"
        sheet.add(title, "N_R", capacity, formula, f"{PAPER}, Fig. 10")
    working.add_utilisation(sheet, values)
