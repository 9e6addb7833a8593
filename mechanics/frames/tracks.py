"""Lays a frame's tracks over its nodes and beams."""

from collections.abc import Mapping, Sequence
from itertools import accumulate, pairwise

import numpy as np

from rivetwise.mechanics import Array
from rivetwise.mechanics.frames.loads import DECIMALS, Track
from rivetwise.mechanics.frames.model import FrameError, Indices, Model

SHORTEST = 1.0
"""Nodes closer than this [mm] are at one place."""


def lay_track(
    model: Model,
    positions: Mapping[str, Sequence[float]],
    lines: Sequence[Sequence[str]],
    shares: Sequence[float] | None,
    direct: bool,
) -> Track:
    places = [_places(line, positions) for line in lines]
    stations = np.vstack([_stations(line, places[0]) for line in places])
    index = {node: number for number, node in enumerate(model.names)}
    nodes = np.array([(index[a], index[b]) for line in lines for a, b in pairwise(line)])
    members = _beams(nodes, model) if direct else None
    if members is not None:
        against = model.members.ends[members, 0] != nodes[:, 0]
        nodes[against], stations[against] = nodes[against, ::-1], stations[against, ::-1]
    bounds = accumulate((len(line) - 1 for line in lines), initial=0)
    parts = np.array(shares or [1.0] * len(lines))
    legs = [slice(*pair) for pair in pairwise(bounds)]
    return Track(legs, list(parts / parts.sum()), nodes, stations, members)


def _places(line: Sequence[str], nodes: Mapping[str, Sequence[float]]) -> Array:
    places = np.array([nodes[node] for node in line], dtype=float)
    legs = np.diff(places[:, :2], axis=0)
    wrong = np.linalg.norm(legs, axis=1) < SHORTEST
    wrong[1:] |= (legs[1:] * legs[:-1]).sum(axis=1) < 0
    if wrong.any():
        raise FrameError(
            f"the track doesn't advance from '{line[wrong.argmax()]}' to the next node; "
            "list its nodes in the order in which an axle meets them",
            field="wheel_lines",
        )
    return places


def _stations(places: Array, first_line: Array) -> Array:
    """On a skew bridge one wheel arrives before the other."""
    heading = first_line[1] - first_line[0]
    if heading @ (places[1] - places[0]) <= 0:
        raise FrameError("list every wheel line in the same direction", field="wheel_lines")
    start = (places[0] - first_line[0]) @ heading / np.linalg.norm(heading)
    lengths = np.linalg.norm(np.diff(places, axis=0), axis=1)
    stations = np.round(start + np.append(0.0, lengths.cumsum()), DECIMALS)
    return np.column_stack((stations[:-1], stations[1:]))


def _beams(legs: Indices, model: Model) -> Indices:
    beams: dict[frozenset[int], list[int]] = {}
    for row in np.flatnonzero(~model.members.is_bar).tolist():
        beams.setdefault(frozenset(model.members.ends[row].tolist()), []).append(row)
    found = [beams.get(frozenset(leg), []) for leg in legs.tolist()]
    for leg, rows in zip(legs, found, strict=True):
        if len(rows) != 1:
            ends = " and ".join(f"'{model.names[node]}'" for node in leg)
            raise FrameError(
                f"a direct load needs one beam between {ends}, but there are {len(rows)}; "
                "list every node on the way, or say 'transfer: nodes'",
                field="wheel_lines",
            )
    return np.array(found).ravel()
