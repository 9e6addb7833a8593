"""Takes a joint through its passages, at the linear or the nonlinear level."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import pairwise

import numpy as np

from rivetwise import Message, NotAssessable, Note, Value
from rivetwise.plugins.frames.joints import nonlinear
from rivetwise.plugins.frames.joints.calculix import Solver
from rivetwise.plugins.frames.joints.layout import Floats, Layout
from rivetwise.plugins.frames.joints.linear import UnitCases
from rivetwise.plugins.frames.joints.load_histories import (
    DAMAGE_KEPT,
    MOST_LOAD_STEPS,
    SLOPE,
    LoadHistory,
)
from rivetwise.plugins.frames.joints.plan import Density
from rivetwise.plugins.frames.joints.solid import Solid
from rivetwise.plugins.frames.joints.steels import FITTED_STRAINS

LARGE_STRAIN = 0.005
"""Beyond this the solver's steel is harder than the real one, and a real rivet would yield."""

Hoops = Callable[[int, int], Floats]
"""Gives [step, level, angle] for a passage and a hole."""


@dataclass(frozen=True, kw_only=True, eq=False)
class Solution:
    layout: Layout
    solid: Solid
    histories: Sequence[LoadHistory]
    loads: Sequence[Floats]
    """What the cuts take in each passage. Under motions, that is not what the frame carries."""
    stress: Hoops
    strain: Hoops | None = None
    fields: Callable[[int, int], Mapping[str, Floats]]
    """Gives the nodes' results for a passage and a step."""
    imbalance: float
    values: Mapping[str, Value] = field(default_factory=dict)
    notes: Sequence[Note] = ()


def superposed(cases: UnitCases, histories: Sequence[LoadHistory]) -> Solution:
    loads = [history.taken_by(cases) for history in histories]

    def fields(history: int, step: int) -> dict[str, Floats]:
        stress, displacement = cases.fields(loads[history][step])
        return {"stress": stress, "displacement": displacement}

    text = (
        "The linear level is for screening. Its plates are elastic, and its rivets are loose pins "
        "with no clamping or friction. A tight rivet's hole has a smaller range, but a loose one's "
        "can have a larger."
    )
    return Solution(
        layout=cases.layout,
        solid=cases.solid,
        histories=histories,
        loads=loads,
        stress=lambda history, hole: cases.hoop_stress(loads[history], hole),
        fields=fields,
        imbalance=cases.imbalance,
        notes=[Note("assumption", text)],
    )


def stepped(
    layout: Layout,
    histories: Sequence[LoadHistory],
    density: Density,
    solver: Solver,
    *,
    clamping: float,
    friction: float,
) -> Solution:
    """Solve the passages in turn. The first only lets the joint slip and yield."""
    runs = [(one.loads if one.motions is None else one.motions)[1:] for one in histories]
    ends = np.cumsum([len(run) for run in runs])
    if ends[-1] > MOST_LOAD_STEPS:
        raise NotAssessable(
            f"This traffic needs more than {MOST_LOAD_STEPS} load steps at the nonlinear level. "
            "Give fewer vehicles, leave out `transient`, or use `level: linear`."
        )
    joint = nonlinear.clamp(layout, density, solver, stress=clamping, friction=friction)
    response = joint.solve(np.concatenate(runs), solver, "Passages")
    results = response.results
    passages = [slice(start - 1, end) for start, end in pairwise(ends)]

    def hoops(tensors: Floats) -> Hoops:
        return lambda history, hole: response.hoop(tensors, hole)[passages[history]]

    def fields(history: int, step: int) -> dict[str, Floats]:
        found = {
            "stress": results.stress,
            "strain": results.strain,
            "plastic_strain": results.plastic_strain[..., 0],
            "displacement": results.displacement,
        }
        return {name: values[ends[history] + step] for name, values in found.items()}

    strain = max(np.abs(response.hoop(results.strain, h)).max() for h in range(len(layout.holes)))
    shanks = float(joint.shank_stress(results).mean())
    return Solution(
        layout=layout,
        solid=joint.solid,
        histories=histories[1:],
        loads=[response.loads[passage] for passage in passages],
        stress=hoops(results.stress),
        strain=hoops(results.strain),
        fields=fields,
        imbalance=response.imbalance,
        values={
            "head_diameter": Value(layout.head_diameter, "mm"),
            "shank_stress": Value(shanks, "MPa"),
            "friction": Value(friction),
            "load_steps": Value(int(ends[-1])),
        },
        notes=_stepped_notes(float(strain), clamping),
    )


def _stepped_notes(strain: float, clamping: float) -> list[Note]:
    method = (
        "The joint is solved at the turning points of each passage, after the extremes of the "
        f"worst one have settled it. At the linear level those points keep {100 * DAMAGE_KEPT:g} % "
        f"or more of Σ n Δσ^{SLOPE} at the well-stressed holes; smaller cycles are left out."
    )
    rivets = "The rivets fill their holes and stay elastic"
    if clamping:
        rivets += Message(
            ", and keep their clamping of {stress:g} for the whole life",
            stress=Value(clamping, "MPa"),
        )
    low, high = (f"{100 * one:g} %" for one in FITTED_STRAINS)
    plates = (
        "The plates harden along the straight line that meets their cyclic curve at plastic "
        f"strains of {low} and {high}, and yield where it starts."
    )
    notes = [Note("note", method), Note("assumption", rivets + "."), Note("assumption", plates)]
    if clamping:
        text = "Cracks are sought only on the holes' walls, though a tight rivet's can start beside"
        notes.append(Note("assumption", f"{text} its hole, by fretting."))
    if strain > LARGE_STRAIN:
        text = (
            f"The strain at a hole reaches {100 * strain:.2g} %. The joint is overloaded: real "
            "plates would yield further than these, and real rivets would lose their clamping."
        )
        notes.append(Note("warning", text))
    return notes
