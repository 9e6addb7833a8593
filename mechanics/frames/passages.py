"""Vehicles over a frame: on its influence lines, with bars that go slack, or in time."""

import numpy as np

from rivetwise.mechanics.frames.frame import Effect
from rivetwise.mechanics.frames.loads import Track
from rivetwise.mechanics.frames.model import FrameError
from rivetwise.mechanics.moving_loads.dynamics import Vibration
from rivetwise.mechanics.moving_loads.lines import Line, added
from rivetwise.mechanics.moving_loads.passages import MovingLoad, Runner, line_runner

PIECES = 128
NEGLIGIBLE = 1e-4
SLACK_STEPS = 2000
"""A bar goes slack between a history's corners, so a peak may lie there."""


def frame_passage(
    effect: Effect,
    track: Track,
    vehicle: MovingLoad,
    *,
    speed: float | None = None,
    damping: float | None = None,
) -> Line:
    """Return each column's history, less its dead part, against the first axle's position.

    With a `speed` [mm/s] and a share of critical `damping` it is run in time, against seconds.
    """
    if (speed is None) != (damping is None):
        raise FrameError("a run in time needs both a speed and a damping", field="damping")
    in_time = None if damping is None else vibration(effect, track, damping)
    return frame_runner(effect, track, in_time)(vehicle, speed, False)


def frame_runner(effect: Effect, track: Track, in_time: Vibration | None) -> Runner:
    """Return what gives `frame_passage` for many vehicles, either way."""
    linear = line_runner(effect.influence(track))
    if not (in_time or effect.frame.tension_only):
        return linear
    taut: Runner = in_time.passage if in_time else line_runner(effect.taut_influence(track))

    def run(vehicle: MovingLoad, speed: float | None, backward: bool) -> Line:
        if vehicle.adverse_only and not in_time:
            return linear(vehicle, speed, backward)
        history = taut(vehicle, speed, backward)
        if not in_time:
            steps = np.linspace(history.positions[0], history.positions[-1], SLACK_STEPS)
            history = added(history, Line(steps, np.zeros((SLACK_STEPS, 1))))
        return Line(history.positions, effect.settled(history.ordinates))

    return run


def vibration(
    effect: Effect, track: Track, damping: float, highest_frequency: float | None = None
) -> Vibration:
    """Return the modes that an effect feels. The columns are those of `Effect.taut`."""
    if not 0 < damping < 1:
        raise FrameError("damping is a share of the critical, as in 0.02", field="damping")
    modes, bars = effect.frame.modes(track, highest_frequency), effect.frame.tension_only
    places, sides = effect.places(track, PIECES)
    wheels = track.unit_loads(places, sides)
    columns = [effect.columns, bars.forces] if bars else [effect.columns]
    loads, readings = modes.loads(wheels), np.hstack([modes.readings(one) for one in columns])
    static = effect.taut(wheels)
    sizes = np.abs(loads).max(axis=0)[:, None] * np.abs(readings)
    felt = (sizes > NEGLIGIBLE * np.abs(static).max(axis=0) + effect.noise).any(axis=1)
    loads, readings = loads[:, felt], readings[felt]
    remainder = static - loads @ readings
    remainder[np.abs(remainder) < effect.noise] = 0
    shortest = float(np.abs(np.diff(track.stations)).min())
    frequencies = modes.frequencies[felt]
    return Vibration(places, remainder, loads, readings, frequencies, damping, shortest)
