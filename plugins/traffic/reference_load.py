"""What a damage-equivalence check needs: a load model's range on the same line."""

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from rivetwise import Calculation, Context, InputError, Message, Note, Step, Value, Vehicle
from rivetwise.mechanics.moving_loads import extremes
from rivetwise.plugins.traffic.settings import Reference
from rivetwise.plugins.traffic.tracks import Track


def reference_values(
    reference: Reference, tracks: Sequence[Track], context: Context
) -> Calculation:
    first, form = tracks[0], reference.dynamic_factor
    vehicle, notes = first.settings.vehicle(reference.vehicle, "reference.vehicle", context)
    factor, working = 1.0, []
    if form:
        try:
            dynamics = form.work_out(first.settings.site(first.simple_span), vehicle)
        except InputError:  # A factor can lack nothing else.
            text = "The range of {name} is not given, since it needs determinant_length."
            return Calculation(notes=[Note("note", Message(text, name=vehicle.name))])
        factor, notes = dynamics.factor, [*dynamics.notes, *notes]
        working = [
            replace(step, title=Message.joined((step.title, vehicle.name), ", "))
            for step in dynamics.working
        ]
    limits = [_limits(track, vehicle) for track in tracks]
    cases = [("reference_range", "Range of {name}", limits[0])]
    if len(tracks) > 1:
        both = limits[0][0] + limits[1][0], limits[0][1] + limits[1][1]
        cases += [("reference_range_second", "Range of {name} on track 2", limits[1])]
        cases += [("reference_range_both", "Range of {name} on both tracks", both)]
    steps = {
        name: _range_step(Message(title, name=vehicle.name), factor, *ends)
        for name, title, ends in cases
    }
    values = {name: step.result for name, step in steps.items()}
    values["reference_factor"] = Value(factor)
    for name, track in zip(("equivalent_weight", "second_equivalent_weight"), tracks, strict=False):
        if reference.exponent and (weight := _mean_weight(track, reference.exponent)):
            values[name] = Value(weight, "N")
    return Calculation(values=values, working=[*working, *steps.values()], notes=notes)


def _limits(track: Track, vehicle: Vehicle) -> tuple[float, float]:
    """Return the least and the largest stress, with the vehicle facing either way."""
    line = track.line
    lines = [line] if _symmetric(vehicle) else [line, line.mirrored()]
    ways = np.array([extremes(way, vehicle) for way in lines])
    return float(ways.min()), float(ways.max())


def _symmetric(vehicle: Vehicle) -> bool:
    length = sum(vehicle.spacings)
    spread = sorted(tuple(load) for load in vehicle.spread)
    mirrored = sorted((load, length - end, length - start) for load, start, end in spread)
    rows = (list(vehicle.axles), list(vehicle.spacings))
    return spread == mirrored and all(row == row[::-1] for row in rows)


def _range_step(title: str, factor: float, least: float, most: float) -> Step:
    terms = {r"\sigma_{max}": Value(most, "MPa"), r"\sigma_{min}": Value(least + 0.0, "MPa")}
    return Step(
        title,
        r"\Delta\sigma_p",
        Value(factor * (most - least), "MPa"),
        r"[[\Phi]] \cdot ([[\sigma_{max}]] - [[\sigma_{min}]])",
        {r"\Phi": Value(factor), **terms},
    )


def _mean_weight(track: Track, exponent: float) -> float | None:
    weights, counts = np.transpose(track.weights)
    if not counts.any() or math.inf in weights:
        return None
    return float(np.average(weights**exponent, weights=counts) ** (1 / exponent))
