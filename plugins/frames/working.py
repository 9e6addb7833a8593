"""Shows how a frame's forces become the stress at one point, and how it vibrates."""

import numpy as np

from rivetwise import Array, Calculation, Note, Step, Value
from rivetwise.plugins.frames.frame import Effect, Frame
from rivetwise.plugins.frames.settings import Transient

TERMS = (
    (0, "N", "A", "N", "mm^2"),
    (4, "M_y", "W_y", "N·mm", "mm^3"),
    (5, "M_z", "W_z", "N·mm", "mm^3"),
)
UNIT_LOAD = 1000.0
SOURCE = "The frame, by the stiffness method; My pulls the top, and Mz the right"


def stress_working(stress: Effect, track: str | None, member: str) -> list[Step]:
    """Return the largest ordinate and the dead stress, each from the section's forces."""
    gauges = stress.gauges
    forces = stress.frame.effect([gauges.members[0]] * 6, [gauges.along[0]] * 6, np.eye(6))
    places, ordinates = forces.influence(track)
    peak = np.abs(ordinates @ gauges.weights[0]).round(15).argmax()
    steps = [
        Step(f"Place of the axle that stresses {member} most", "x", Value(places[peak] / 1e3, "m")),
        _stress(
            "Stress from an axle of 1 kN there", r"\sigma_1", UNIT_LOAD * ordinates[peak], stress
        ),
    ]
    if forces.dead is not None:
        steps.append(_stress("Stress from self-weight", r"\sigma_G", forces.dead, stress))
    return steps


def vibration_working(frame: Frame, track: str | None, transient: Transient | None) -> Calculation:
    """Return the frequencies, to compare with a measurement, and what a run in time leaves out."""
    if transient is None:
        return Calculation()
    frequencies = frame.modes(track, transient.highest_frequency).frequencies.tolist()
    steps = [Step("Lowest natural frequency of the frame", "f_1", Value(frequencies[0], "Hz"))]
    if len(frequencies) > 1:
        title = f"Highest of the {len(frequencies)} modes that vibrate; the rest act statically"
        steps.append(Step(title, "f_n", Value(frequencies[-1], "Hz")))
    texts = [
        "In time, the axles are moving forces on a smooth deck: the vehicles' mass and springs, "
        "and defects of the track or the road, are left out."
    ]
    if frame.hangers:
        texts.append("The frame vibrates as if its tension-only bars were all taut.")
    return Calculation(working=steps, notes=[Note("assumption", text) for text in texts])


def _stress(title: str, symbol: str, forces: Array, stress: Effect) -> Step:
    weights, formula, terms = stress.gauges.weights[0], "", {}
    for index, force, size, force_unit, size_unit in TERMS:
        if weight := weights[index]:
            formula += rf" {'+' if weight > 0 else '-'} \frac{{[[{force}]]}}{{[[{size}]]}}"
            terms[force] = Value(round(float(forces[index]), 6) + 0.0, force_unit)
            terms[size] = Value(1 / abs(weight), size_unit)
    result = Value(float(forces @ weights), "MPa")
    return Step(title, symbol, result, formula.removeprefix(" + "), terms, SOURCE)
