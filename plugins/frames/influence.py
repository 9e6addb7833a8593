"""Vehicles over a bridge's frame, as the `frame` influence line or as a joint's forces."""

from collections.abc import Callable
from functools import partial

import numpy as np

from rivetwise import (
    Array,
    Calculation,
    Context,
    Influence,
    InputError,
    Message,
    Note,
    Step,
    Transient,
    Value,
    Vehicle,
)
from rivetwise.mechanics.frames import Frame
from rivetwise.mechanics.frames.frame import Effect
from rivetwise.mechanics.frames.loads import Track
from rivetwise.mechanics.frames.passages import frame_runner, vibration
from rivetwise.mechanics.moving_loads import Line
from rivetwise.plugins.frames.declarations import FrameInfluence
from rivetwise.plugins.frames.drawing import sketches
from rivetwise.plugins.frames.frame import ADD_MASS, open_frame, refusing

TERMS = (
    (0, "N", "A", "N", "mm^2"),
    (4, "M_y", "W_y", "N·mm", "mm^3"),
    (5, "M_z", "W_z", "N·mm", "mm^3"),
)
UNIT_LOAD = 1000.0
SOURCE = "The frame, by the stiffness method; My pulls the top, and Mz the right"
_SLACK = Note(
    "assumption",
    "Tension-only members go slack under each vehicle alone. For load models, reference ranges and "
    "simultaneous presence, effects are added as if those members stayed as they are.",
)


@refusing()
def frame_influence(
    settings: FrameInfluence, context: Context, transient: Transient | None
) -> Influence:
    frame = open_frame(context, settings.frame)
    effect = frame.stress(settings.member, settings.at, settings.fibre)
    track = frame.named_track(settings.track)
    line = effect.influence(track)
    run = histories_of(effect, track, transient) if transient or frame.tension_only else None
    modes = vibration_working(frame, track, transient)
    notes = [*frame.notes, *modes.notes, *([_SLACK] if frame.tension_only else [])]
    if not line.ordinates.any():
        text = Message("A load on the track doesn't stress {member}.", member=settings.member)
        notes.append(Note("warning", text))
    return Influence(
        positions=line.positions,
        ordinates=line.ordinates[:, 0],
        history=(lambda *how: _first_column(run(*how))) if run else None,
        refined=True,
        working=[*_stress_working(effect, track, settings.member), *modes.working],
        notes=notes,
        dead_stress=None if effect.dead is None else float(effect.dead[0]),
        vehicle_listings=lambda vehicle: [frame.ranking(settings.track, vehicle)],
        figures=partial(sketches, frame, settings.member, None, settings.track),
    )


@refusing(highest_frequency="transient.highest_frequency")
def histories_of(
    effect: Effect, track: Track, transient: Transient | None
) -> Callable[[Vehicle, float | None, bool], Line]:
    """Return what gives each column's history, for a vehicle, its speed and its way."""
    if transient and not effect.frame.has_mass:
        raise InputError(f"a run in time needs the mass; {ADD_MASS}", field="transient")
    in_time = (
        vibration(effect, track, transient.damping, transient.highest_frequency)
        if transient
        else None
    )
    runner = frame_runner(effect, track, in_time)

    @refusing()
    def run(vehicle: Vehicle, speed: float | None, backward: bool) -> Line:
        if transient and (vehicle.spread or vehicle.adverse_only):
            text = f"{vehicle.name} is a load model with a spread load, so it can't be run in time"
            raise InputError(f"{text}; give real vehicles", field="transient")
        if transient and speed is None:
            text = f"a run in time needs the speed of {vehicle.name}; give it one, or a line_speed"
            raise InputError(text, field="transient")
        return runner(vehicle, speed, backward)

    return run


def _first_column(history: Line) -> tuple[Array, Array]:
    return history.positions, history.ordinates[:, 0]


def _stress_working(stress: Effect, track: Track, member: str) -> list[Step]:
    """Return the largest ordinate and the dead stress, each from the section's forces."""
    columns = stress.columns
    forces = stress.frame.effect([columns.members[0]] * 6, [columns.along[0]] * 6, np.eye(6))
    line = forces.influence(track)
    peak = np.abs(line.ordinates @ columns.weights[0]).round(15).argmax()
    place = Message("Place of the axle that stresses {member} most", member=member)
    axle = Message("Stress from an axle of {load:g} there", load=Value(UNIT_LOAD, "N"))
    steps = [
        Step(place, "x", Value(line.positions[peak] / 1e3, "m")),
        _stress(axle, r"\sigma_1", UNIT_LOAD * line.ordinates[peak], stress),
    ]
    if forces.dead is not None:
        steps.append(_stress("Stress from self-weight", r"\sigma_G", forces.dead, stress))
    return steps


def vibration_working(frame: Frame, track: Track, transient: Transient | None) -> Calculation:
    """Return the frequencies, to compare with a measurement, and what a run in time leaves out."""
    if transient is None:
        return Calculation()
    frequencies = frame.modes(track, transient.highest_frequency).frequencies.tolist()
    steps = [Step("Lowest natural frequency of the frame", "f_1", Value(frequencies[0], "Hz"))]
    if len(frequencies) > 1:
        title = Message(
            "Highest of the {count} modes that vibrate; the rest act statically",
            count=len(frequencies),
        )
        steps.append(Step(title, "f_n", Value(frequencies[-1], "Hz")))
    texts = [
        "In time, the axles are moving forces on a smooth deck: the vehicles' mass and springs, "
        "and defects of the track or the road, are left out."
    ]
    if frame.tension_only:
        texts.append("The frame vibrates as if its tension-only bars were all taut.")
    return Calculation(working=steps, notes=[Note("assumption", text) for text in texts])


def _stress(title: str, symbol: str, forces: Array, stress: Effect) -> Step:
    weights, formula, terms = stress.columns.weights[0], "", {}
    for index, force, size, force_unit, size_unit in TERMS:
        if weight := weights[index]:
            formula += rf" {'+' if weight > 0 else '-'} \frac{{[[{force}]]}}{{[[{size}]]}}"
            terms[force] = Value(round(float(forces[index]), 6) + 0.0, force_unit)
            terms[size] = Value(1 / abs(weight), size_unit)
    result = Value(float(forces @ weights), "MPa")
    return Step(title, symbol, result, formula.removeprefix(" + "), terms, SOURCE)
