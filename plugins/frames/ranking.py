"""Ranks a frame's joints by the stress range at the ends of their members."""

from collections.abc import Callable
from functools import cache
from typing import NamedTuple

import numpy as np

from rivetwise import Array, Listing, Message, Value, Vehicle, quote
from rivetwise.mechanics.frames import Frame, SectionProperties
from rivetwise.mechanics.frames.loads import Track, Wheels
from rivetwise.mechanics.frames.section_forces import AT_ONCE
from rivetwise.mechanics.frames.sections import outer_fibres, stress_weights

Stresses = Callable[[Wheels], Array]
"""Gives [case, end]."""
JOINTS_SHOWN = 12
MOST_STEPS = 1500
HEAVIEST_AXLES = 4


class End(NamedTuple):
    node: str
    member: str
    fibre: str
    row: int
    along: float
    weights: Array


def rank_joints(name: str, frame: Frame, track: Track, vehicle: Vehicle) -> Listing:
    """A screening: by statics, with no factor, and by the worse of the two ways."""
    ends, axles, offsets = _member_ends(frame), np.array(vehicle.axles), np.array(vehicle.offsets)
    weights = np.array([end.weights for end in ends])
    stresses = frame.effect([end.row for end in ends], [end.along for end in ends], weights).under
    ways = [_ranges(stresses, track, axles, sign * offsets) for sign in (1, -1)]
    ranges = np.maximum(*ways).round(6)
    worst: dict[str, int] = {}
    for index in np.argsort(-ranges, kind="stable").tolist():
        worst.setdefault(ends[index].node, index)
    rows = [
        [Value(rank), *map(Value, ends[index][:3]), Value(float(ranges[index]), "MPa")]
        for rank, index in enumerate(list(worst.values())[:JOINTS_SHOWN], 1)
    ]
    title = Message(
        "The joints of {frame} by gross stress range: static, with no factors, under {vehicle}",
        frame=quote(name),
        vehicle=vehicle.name,
    )
    return Listing(title, ["Rank", "Joint", "Member", "Fibre", "Stress range"], rows)


def _member_ends(frame: Frame) -> list[End]:
    @cache
    def points(section: SectionProperties, bar: bool) -> dict[str, Array]:
        fibres = ["centre"] if bar else outer_fibres(section, frame.plane)
        return {fibre: stress_weights(section, fibre, frame.plane) for fibre in fibres}

    return [
        End(node, name, fibre, row, along, weights)
        for row, (name, member) in enumerate(frame.members.items())
        for node, along in ((member.start, 0.0), (member.end, 1.0))
        for fibre, weights in points(member.section, member.bar).items()
    ]


def _ranges(stresses: Stresses, track: Track, axles: Array, offsets: Array) -> Array:
    fronts = _fronts(track, axles, offsets)
    least, most = np.zeros(1), np.zeros(1)
    for batch in np.array_split(fronts, -(-len(fronts) // AT_ONCE)):
        inward = np.where(batch < fronts.mean(), 1.0, -1.0)
        found = stresses(track.wheels(batch[:, None] - offsets, inward, axles))
        least, most = np.minimum(least, found.min(axis=0)), np.maximum(most, found.max(axis=0))
    return most - least


def _fronts(track: Track, axles: Array, offsets: Array) -> Array:
    """Stand each axle on each node, and between them on beams; of many, only the heaviest."""
    places = np.unique(track.places(1 if track.members is None else 6, np.empty(0))[0])
    leading = np.argsort(-axles, kind="stable")[: max(MOST_STEPS // len(places), HEAVIEST_AXLES)]
    return np.unique(places[:, None] + offsets[leading])
