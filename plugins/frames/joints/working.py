"""The numbers with which a checker can follow a submodel."""

from collections.abc import Mapping, Sequence
from itertools import product

import numpy as np

from rivetwise import Calculation, Listing, Message, Note, Step, Value
from rivetwise.plugins.frames.joints.cuts import about_origin
from rivetwise.plugins.frames.joints.holes import Peak, hole_name
from rivetwise.plugins.frames.joints.layout import TOUCHING, Layout, Plate
from rivetwise.plugins.frames.joints.levels import Solution
from rivetwise.plugins.frames.joints.linear import UnitCases
from rivetwise.plugins.frames.joints.plan import least_room

SETTLED_MESH = 0.05
ROOM_FOR_ONE_MESH = 1.5
_ONE_MESH = (
    "The joint was solved on one mesh only. A finer one can raise the range by several per cent, "
    "and so halve the life; finer_mesh checks that."
)
_CRAMPED = (
    f"A rivet is within {ROOM_FOR_ONE_MESH:g} diameters of an edge, or twice that of another. The "
    "usual mesh can then miss a tenth of the stress, and so give twice the life; set finer_mesh."
)
_COMPONENTS = ("Fx", "Fy", "Fz", "Mx", "My", "Mz")


def steps(solution: Solution, cases: UnitCases, peak: Peak) -> list[Step]:
    layout = solution.layout
    plate = layout.holes[peak.hole][1]
    thickness = layout.plates[plate].top - layout.plates[plate].bottom
    loads = solution.loads[peak.history][list(peak.steps)]
    change = np.diff(cases.pin_force(loads, peak.hole), axis=0)
    force = float(np.linalg.norm(change)) * thickness / float(np.ptp(layout.span(plate)))
    hoop = solution.stress(peak.history, peak.hole)[list(peak.steps), peak.level, peak.angle]
    low, high = (Value(float(stress), "MPa") for stress in hoop)
    sizes = {"d": Value(layout.diameter, "mm"), "t": Value(thickness, "mm")}
    place = f"{hole_name(layout, peak.hole)}, {peak.label}"
    return [
        Step(
            Message("Range of hoop stress at {place}", place=place),
            r"\Delta\sigma",
            Value(float(hoop[1] - hoop[0]), "MPa"),
            r"[[\sigma_2]] - [[\sigma_1]]",
            {r"\sigma_2": high, r"\sigma_1": low},
            source="CalculiX",
        ),
        Step(
            "For comparison, the range of bearing stress there from a loose rivet",
            r"\Delta p",
            Value(force / (layout.diameter * thickness), "MPa"),
            r"\frac{[[\Delta F]]}{[[d]] \cdot [[t]]}",
            {r"\Delta F": Value(force, "N"), **sizes},
        ),
    ]


def plates_listing(layout: Layout) -> Listing:
    columns = ["Plate", "Material", "Thickness", "Stub", "Flanges on the stub", "Modulus"]
    if layout.plates[0].steel.yield_stress is not None:
        columns += ["Yields at", "Hardening"]
    rows = [_plate_row(plate)[: len(columns)] for plate in layout.plates]
    return Listing("The joint's plates", columns, rows)


def _plate_row(plate: Plate) -> list[Value]:
    stub, steel, flanges = plate.stub, plate.steel, "–"
    if stub and stub.flange_width:
        flanges = Message(
            "{width:g} × {thickness:g}",
            width=Value(stub.flange_width, "mm"),
            thickness=Value(stub.flange_thickness, "mm"),
        )
    stresses = steel.modulus, steel.yield_stress or 0.0, steel.hardening
    return [
        Value(plate.name),
        Value(steel.name),
        Value(plate.top - plate.bottom, "mm"),
        Value(stub.length, "mm") if stub else Value("–"),
        Value(flanges),
        *(Value(stress, "MPa") for stress in stresses),
    ]


def conventions(layout: Layout) -> Note:
    text = (
        "Holes are numbered as in the sketch, where x runs to the right and y up. Angles run "
        "anticlockwise from the way in which the hole's member leaves the joint."
    )
    if layout.mirrored:
        text += " The joint is symmetric through its thickness, so only its front half is solved."
    return Note("note", text)


def forces_listing(solution: Solution, peak: Peak) -> Listing:
    """The forces are moved to the joint's origin, where they can be compared with the frame's."""
    layout, rows = solution.layout, []
    models = {"": solution.loads[peak.history]}
    if layout.driven:
        models[", in the frame"] = solution.histories[peak.history].loads
    states = zip(("Low", "High"), peak.steps, strict=True)
    for (state, step), (model, loads) in product(states, models.items()):
        for cut, own in zip(layout.cuts, about_origin(layout, loads[step]), strict=True):
            values = [Value(round(float(force)) + 0.0, "N") for force in own[:3]]
            values += [Value(round(float(moment) / 1e6, 3) + 0.0, "kN·m") for moment in own[3:]]
            name = layout.plates[cut.plates[0]].name + model
            rows.append([Value(state), Value(name), *(values[i] for i in layout.dofs)])
    columns = ["Hoop stress", "Cut through", *(_COMPONENTS[i] for i in layout.dofs)]
    return Listing(
        "Forces on the cuts in the largest cycle, about the joint's origin", columns, rows
    )


def ranges_listing(
    layout: Layout, solved: Mapping[str, Sequence[Peak]], *, strains: bool
) -> Listing:
    """Each solution gets a column. The last is the one that counts."""
    *_, used = solved.values()
    centres = [layout.rivets[rivet].centre for rivet, _ in layout.holes]
    rows = [
        [Value(hole_name(layout, peak.hole))]
        + [Value(round(place, 1) + 0.0, "mm") for place in centres[peak.hole]]
        + [Value(peak.label)]
        + [Value(peaks[peak.hole].stress_range, "MPa") for peaks in solved.values()]
        + [Value(peak.size)] * strains
        for peak in sorted(used, key=lambda peak: -peak.rank)
    ]
    columns = ["Hole", "x", "y", "Point", *solved] + ["Strain range"] * strains
    where = "where the strain range is largest" if strains else "where it is largest"
    return Listing(f"Range of hoop stress at each hole, {where}", columns, rows)


def mesh_check(layout: Layout, coarse: Sequence[Peak] | None, fine: Sequence[Peak]) -> Calculation:
    """Say how far the largest hoop range moved with a finer mesh, or that none was tried."""
    if coarse is None:
        notes = [Note("unchecked", _ONE_MESH)]
        if least_room(layout) < ROOM_FOR_ONE_MESH * layout.diameter - TOUCHING:
            notes.append(Note("warning", _CRAMPED))
        return Calculation(values={"mesh_checked": Value(False)}, notes=notes)
    before, after = (max(peak.size for peak in peaks) for peaks in (coarse, fine))
    change = after / before - 1
    text = (
        f"On the finer mesh, which is used, the largest hoop range moved by {100 * change:+.1f} %."
    )
    note = Note("note", text)
    if abs(change) > SETTLED_MESH:
        note = Note("warning", f"{text} It has not settled, and a finer one still may move it.")
    values = {"mesh_checked": Value(True), "mesh_change": Value(change)}
    return Calculation(values=values, notes=[note])
