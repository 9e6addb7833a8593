"""Drives a joint by the frame's motions, and compares the forces that it then takes."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from rivetwise import Calculation, InputError, NotAssessable, Note, Value
from rivetwise.plugins.frames.joints.cuts import MOST_IMBALANCE, about_origin
from rivetwise.plugins.frames.joints.layout import Floats
from rivetwise.plugins.frames.joints.levels import Solution
from rivetwise.plugins.frames.joints.load_histories import LoadHistory
from rivetwise.plugins.frames.joints.placing import MOST_TILT, Placed


def driven(placed: Placed, histories: Sequence[LoadHistory]) -> tuple[Placed, list[LoadHistory]]:
    """Return the joint and its passages, with the frame's motions on the cuts."""
    _refuse_hinges(placed)
    moved = [
        replace(history, motions=frame_motions(placed, history.loads)) for history in histories
    ]
    return replace(placed, layout=replace(placed.layout, driven=placed.carried)), moved


def frame_motions(placed: Placed, loads: Floats) -> Floats:
    """Return [step, cut, component]: how the frame's members move at the cuts, past the held one.

    A member's forces fix how it bends away from the joint's origin. So the bridge's own sag, which
    is far larger and strains nothing here, never enters. A fixed edge moves with the node.
    """
    arms, turn = placed.layout.arms, _turn(placed)
    motions = np.zeros_like(loads)
    for cut, member in enumerate(placed.members, -len(placed.members)):
        reach = float(arms[cut] @ placed.axes @ member.axes[0])
        flexibility = turn @ placed.frame.flexibility(member.name, reach) @ turn.T
        motions[:, cut] = loads[:, cut] / placed.joint.share @ flexibility
    held = motions[:, :1].copy()
    motions[..., :3] -= np.cross(held[..., 3:], arms - arms[0])
    return motions - held


def force_check(placed: Placed, solution: Solution, tolerance: float) -> Calculation:
    """Say how far the forces that the joint took are from the frame's, or refuse."""
    if not placed.layout.driven:
        return Calculation()
    difference = _difference(placed, solution)
    text = (
        "Under the frame's motions, the forces that traffic puts on the joint differ from the "
        f"frame's by {100 * difference:.3g} %"
    )
    if not difference <= tolerance:
        raise NotAssessable(
            f"{text}, and force_tolerance is {100 * tolerance:g} %. The joint and its stubs are "
            "softer or stiffer than the members that they stand for. Compare the plates with the "
            "frame's sections, give longer stubs, or use `driven_by: forces`."
        )
    note = Note("note", f"{text}.")
    if difference > MOST_IMBALANCE:
        why = (
            "That is right only if the rest of the bridge is stiff enough to take the difference. "
            "Compare the ranges with those by forces: a few per cent more can halve the life."
        )
        note = Note("warning", f"{text}. {why}")
    return Calculation(values={"force_difference": Value(difference)}, notes=[note])


def _difference(placed: Placed, solution: Solution) -> float:
    """Each force counts by the stress that it gives its member's plate, at the joint's origin."""

    def largest(passages: Sequence[Floats]) -> float:
        traffic = np.concatenate([loads - loads[0] for loads in passages])
        forces = about_origin(placed.layout, traffic)[:, -len(placed.members) :]
        return float(placed.nominal_stresses(forces).sum(axis=2).max())

    carried = [history.loads for history in solution.histories]
    missed = [taken - own for taken, own in zip(solution.loads, carried, strict=True)]
    return largest(missed) / largest(carried)


def _refuse_hinges(placed: Placed) -> None:
    if not (gusset := placed.joint.gusset):
        return
    for name in gusset.members:
        free = placed.frame.releases(name, gusset.node) @ _turn(placed).T
        if (np.abs(free[:, list(placed.carried)]) > MOST_TILT).any():
            raise InputError(
                f"in the frame, {name} is pinned or released at {gusset.node}, so its motions are "
                "not those of a riveted end; join it rigidly as a beam, or drive by `forces`",
                field="driven_by",
            )


def _turn(placed: Placed) -> Floats:
    """Return the matrix that takes six forces or motions from the frame's axes to the joint's."""
    return np.kron(np.eye(2), placed.axes).astype(float)
