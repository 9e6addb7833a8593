"""Tracks, the wheels on them and the frame's own weight, as loads on nodes and members."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate, pairwise

import numpy as np

from rivetwise.mechanics import Array
from rivetwise.mechanics.frames.model import Flags, FrameError, Indices, Model
from rivetwise.mechanics.frames.statics import Sparse, Statics, sparse

GRAVITY = 9806.65
NUDGE = 1e-5
"""How far [mm] a load stands to one side of a place at which an influence line may jump."""
DECIMALS = 3
SHORTEST = 1.0
"""Nodes closer than this [mm] are at one place."""


@dataclass(frozen=True, eq=False)
class Wheels:
    """Downward loads, each in one load case and on one leg of a track."""

    case: Indices
    load: Array
    nodes: Indices
    """[wheel, 2]: the ends of its leg; on a beam, in the beam's order."""
    along: Array
    """From 0 at the first of those nodes to 1 at the second."""
    side: Array
    """The sign of the nudge, in that same direction."""
    member: Indices | None
    """The beam on which each stands. None if simple spans hand them to the nodes."""
    cases: int

    def on_beams(self, statics: Statics, member: Indices) -> tuple[Array, Array]:
        """Return each wheel's force in its beam's axes, and the loads that its nodes take."""
        force = -self.load[:, None] * statics.model.members.axes[member, :, 2]
        return force, np.einsum("wi,wij->wj", force, statics.elements.shapes(member, self.along))

    def nodal(self, statics: Statics) -> Sparse:
        """Return the loads [dof, case]."""
        if self.member is None:
            loads = -self.load[:, None] * np.column_stack((1 - self.along, self.along))
            at = 6 * self.nodes + 2
        else:
            loads = self.on_beams(statics, self.member)[1]
            at = statics.model.members.dofs[self.member]
        return sparse(loads, at, self.case[:, None], (statics.size, self.cases))


@dataclass(frozen=True, eq=False)
class Track:
    """The legs of all its wheel lines. Positions run along the first line, from its first node."""

    lines: Sequence[slice]
    """The legs of each wheel line."""
    shares: Sequence[float]
    nodes: Indices
    """[leg, 2]; on a beam, in the beam's order."""
    stations: Array
    """[leg, 2]: the positions of those nodes."""
    members: Indices | None

    @cached_property
    def corners(self) -> Array:
        return np.unique(self.stations)

    def places(self, pieces: int, more: Array) -> tuple[Array, Array]:
        """Return positions and sides: both sides of each corner and of `more`, and a grid."""
        corners = np.union1d(self.corners, more)
        steps = np.arange(1, pieces) / pieces
        grid = self.corners[:-1, None] + np.diff(self.corners)[:, None] * steps
        between = np.setdiff1d(grid.round(DECIMALS), corners)
        places = np.concatenate((corners, corners, between))
        sides = np.repeat([-1.0, 1.0, 1.0], [len(corners), len(corners), len(between)])
        order = np.lexsort((sides, places))
        return places[order], sides[order]

    def positions_of(self, members: Indices, along: Array) -> Array:
        """Return where the track passes any of these sections."""
        if self.members is None:
            return np.empty(0)
        cut, leg = matches(members, self.members)
        first, second = self.stations[leg].T
        return np.asarray(np.round(first + along[cut] * (second - first), DECIMALS))

    def wheels(self, places: Array, sides: Array, axles: Array) -> Wheels:
        """Return the wheels of axles at `places` [case, axle]. Those off the track are dropped."""
        found = [self._on_line(line, places + NUDGE * sides[:, None]) for line in self.lines]
        leg = np.concatenate([legs for _, legs in found])
        line, case, axle = np.nonzero([on for on, _ in found])
        first, second = self.stations[leg].T
        return Wheels(
            case=case,
            load=np.array(self.shares)[line] * axles[axle],
            nodes=self.nodes[leg],
            along=np.clip((places[case, axle] - first) / (second - first), 0, 1),
            side=sides[case] * np.sign(second - first),
            member=None if self.members is None else self.members[leg],
            cases=len(places),
        )

    def unit_loads(self, places: Array, sides: Array) -> Wheels:
        return self.wheels(places[:, None], sides, np.ones(1))

    def _on_line(self, line: slice, places: Array) -> tuple[Flags, Indices]:
        stations = np.unique(self.stations[line])
        on = (stations[0] < places) & (places < stations[-1])
        return on, line.start + np.searchsorted(stations, places[on]) - 1


def matches(first: Indices, second: Indices) -> tuple[Indices, Indices]:
    """Return every pair of places at which the two arrays hold the same number."""
    order = np.argsort(second, kind="stable")
    low, high = (np.searchsorted(second[order], first, side) for side in ("left", "right"))
    counts = high - low
    within = np.arange(counts.sum()) - np.repeat(counts.cumsum() - counts, counts)
    return np.repeat(np.arange(len(first)), counts), order[np.repeat(low, counts) + within]


def own_weight(statics: Statics) -> tuple[Array, Array]:
    """Return the loads on the nodes [dof], and along the members [member, own axis]."""
    members = statics.model.members
    spread = -GRAVITY * members.mass[:, None] * members.axes[:, :, 2]
    nodal = np.zeros(statics.size)
    np.add.at(nodal, members.dofs, spread_to_nodes(statics, np.arange(len(spread)), spread))
    nodal[2::6] -= GRAVITY * statics.model.node_mass
    return nodal, spread


def spread_to_nodes(statics: Statics, rows: Indices, spread: Array) -> Array:
    """Return [row, 12]: what the nodes take of uniform loads on some members."""
    total = spread * statics.model.members.length[rows, None]
    return np.asarray(np.einsum("mi,mij->mj", total, statics.elements.mean_shape[rows]))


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
