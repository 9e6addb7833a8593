"""A frame of beams and bars, by the stiffness method: elastic, and of first order."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from rivetwise.mechanics import Array
from rivetwise.mechanics.frames.elements import cantilever
from rivetwise.mechanics.frames.loads import Track, Wheels, lay_track, own_weight
from rivetwise.mechanics.frames.members import Member, Nodes, build_model
from rivetwise.mechanics.frames.model import Dof, FrameError
from rivetwise.mechanics.frames.modes import Modes, find_modes
from rivetwise.mechanics.frames.section_forces import SectionForces
from rivetwise.mechanics.frames.sections import Fibre, SectionProperties, stress_weights
from rivetwise.mechanics.frames.statics import Statics
from rivetwise.mechanics.frames.tension_only import TensionOnly
from rivetwise.mechanics.moving_loads import Line

PIECES = 48
"""The straight pieces that stand for an influence line's cubic on one beam: within 0.1 %."""
MOST_PIECES = 6000
ROUNDING = 1e-9
UNIT_WEIGHT = 1e3
"""[N] Less than any frame weighs, so that only rounding is taken from a dead stress."""


@dataclass(frozen=True, eq=False)
class PlacedMember:
    name: str
    row: int
    start: str
    end: str
    length: float
    axes: Array
    """Its own x (start to end), y (left) and z (top), as rows."""
    section: SectionProperties
    is_bar: bool


class Frame:
    """`nodes` are [x, y, z] in mm, with z up, and `masses` are in t. A `plane` frame is in x-z.

    It is factorised once, at the first load, and a mechanism is refused then.
    """

    def __init__(
        self,
        nodes: Nodes,
        members: Mapping[str, Member],
        supports: Mapping[str, Collection[Dof]],
        *,
        masses: Mapping[str, float] | None = None,
        plane: bool = False,
    ) -> None:
        self.nodes, self.members, self.plane = nodes, members, plane
        self.model = build_model(nodes, members, supports, masses or {}, plane)
        # Bare steel alone is seldom the dead load.
        self.has_mass = bool(masses) or any(one.section.mass for one in members.values())
        self._rows = {member: row for row, member in enumerate(members)}
        self._modes: dict[object, Modes] = {}

    @cached_property
    def statics(self) -> Statics:
        return Statics(self.model)

    def member(self, name: str) -> PlacedMember:
        row, one, arrays = self._rows[name], self.members[name], self.model.members
        length, axes = float(arrays.length[row]), arrays.axes[row]
        return PlacedMember(name, row, one.start, one.end, length, axes, one.section, one.bar)

    def track(
        self, *wheel_lines: Sequence[str], direct: bool, shares: Sequence[float] | None = None
    ) -> Track:
        """Return the way that axles take, along one line of nodes or several side by side.

        A `direct` load stands on the beams. Otherwise, simple spans hand it to the nodes.
        """
        return lay_track(self.model, self.nodes, wheel_lines, shares, direct)

    def effect(self, rows: Sequence[int], along: Sequence[float], weights: Array) -> "Effect":
        members = np.array(rows, dtype=np.int64)
        return Effect(
            self, SectionForces(self.statics, members, np.array(along, dtype=float), weights)
        )

    def stress(self, member: str, at: float | None = None, fibre: Fibre | None = None) -> "Effect":
        """Return the gross normal stress at a share `at` of a member's length."""
        found = self.member(member)
        if found.is_bar and fibre not in (None, "centre"):
            raise FrameError("a bar doesn't bend, so it has no fibre; remove it", field="fibre")
        if not found.is_bar and (at is None or fibre is None):
            text = "a beam's stress varies; say where, as in 'at: 0.5, fibre: bottom'"
            raise FrameError(text, field="at" if at is None else "fibre")
        if at is not None and not 0 <= at <= 1:
            raise FrameError("it is a share of the member's length, from 0 to 1", field="at")
        weights = stress_weights(found.section, fibre or "centre", self.plane)
        return self.effect([found.row], [0.5 if at is None else at], weights[None])

    def forces(self, node: str, cuts: Sequence[tuple[str, float]]) -> "Effect":
        """Return Fx, Fy, Fz, Mx, My and Mz on each stub of a joint, in the frame's axes.

        A cut is a member and a distance from the node. Moments are about the cut's centroid.
        """
        rows, along, weights = list[int](), list[float](), []
        for name, distance in cuts:
            member = self.member(name)
            if node not in (member.start, member.end):
                raise FrameError(f"'{name}' doesn't reach node '{node}'", field="member")
            if not 0 <= distance <= member.length:
                text = f"'{name}' is {member.length:.0f} mm long, so it can't be cut at"
                raise FrameError(f"{text} {distance:.0f} mm", field="member")
            share, outward = distance / member.length, node == member.start
            rows += [member.row] * 6
            along += [share if outward else 1 - share] * 6
            weights.append(np.kron(np.eye(2), member.axes.T) * (1 if outward else -1))
        return self.effect(rows, along, np.vstack(weights))

    def flexibility(self, member: str, reach: float) -> Array:
        """Return how the tip of a piece of a member moves under its forces, as `cantilever`."""
        return cantilever(self.model.members, self.member(member).row, reach)

    def releases(self, member: str, node: str) -> Array:
        """Return each way in which a member's end is free of its node, as a row of six motions."""
        found = self.member(member)
        at_ends = self.model.members.released[found.row].reshape(2, 6)
        return np.asarray(np.kron(np.eye(2), found.axes)[at_ends[int(node == found.end)]])

    def modes(self, track: Track, highest_frequency: float | None = None) -> Modes:
        """Return the modes that a load on the track needs, or those up to a frequency [Hz]."""
        if (key := (track, highest_frequency)) not in self._modes:
            self._modes[key] = find_modes(self.statics, track, highest_frequency)
        return self._modes[key]

    def dead_readings(self, columns: SectionForces) -> Array:
        motions, spread = self._under_own_weight
        return columns.with_spread(motions, spread[columns.members])

    @cached_property
    def _under_own_weight(self) -> tuple[Array, Array]:
        nodal, spread = own_weight(self.statics)
        return self.statics.solve(nodal), spread

    @cached_property
    def tension_only(self) -> TensionOnly | None:
        names = [name for name, member in self.members.items() if member.tension_only]
        if not names:
            return None
        axial = np.tile(np.eye(6)[0], (len(names), 1))
        forces = self.effect(
            [self._rows[name] for name in names], [0.5] * len(names), axial
        ).columns
        return TensionOnly(names, forces, self.dead_readings(forces))


@dataclass(frozen=True, eq=False)
class Effect:
    """Stresses or forces at chosen places, one to a column. Traffic's part excludes the dead."""

    frame: Frame
    columns: SectionForces

    @cached_property
    def dead(self) -> Array | None:
        """The columns under self-weight. None if the frame states no mass."""
        if not self.frame.has_mass:
            return None
        dead, bars = self.frame.dead_readings(self.columns), self.frame.tension_only
        dead = dead + bars.at_rest @ self._per_slack if bars else dead
        return np.where(np.abs(dead) < UNIT_WEIGHT * self.noise[: len(dead)], 0.0, dead)

    def influence(self, track: Track) -> Line:
        """Return the influence lines, as ordinates [position, column] per N of axle load.

        Tension-only bars stay as self-weight leaves them.
        """
        line = self.taut_influence(track)
        if bars := self.frame.tension_only:
            own, live = np.hsplit(line.ordinates, [len(self.columns.members)])
            return Line(line.positions, own + bars.slack_rate(live) @ self._per_slack)
        return line

    def taut_influence(self, track: Track) -> Line:
        """As `influence`, with every tension-only bar taut, and their forces as more columns."""
        places, sides = self.places(track, PIECES)
        ordinates = self.taut(track.unit_loads(places, sides))
        ordinates[np.abs(ordinates) < self.noise] = 0
        jumps = (np.abs(np.diff(ordinates, axis=0)) > self.noise).any(axis=1)
        keep = np.append(True, jumps | (np.diff(places) > 0))
        return Line(places[keep], ordinates[keep])

    def places(self, track: Track, pieces: int) -> tuple[Array, Array]:
        """Return where a unit load must stand to trace the lines. Between nodes they may curve."""
        pieces = max(min(pieces, MOST_PIECES // len(track.corners)), 12)
        sections = track.positions_of(self.columns.members, self.columns.along)
        return track.places(1 if track.members is None else pieces, sections)

    def under(self, wheels: Wheels) -> Array:
        """Return [case, column] for wheels that stand still."""
        return self.settled(self.taut(wheels))

    def taut(self, wheels: Wheels) -> Array:
        """Return [case, column] with every tension-only bar taut, and then those bars' forces."""
        readings, bars = self.columns.under(wheels), self.frame.tension_only
        return np.hstack((readings, bars.forces.under(wheels))) if bars else readings

    def settled(self, taut: Array) -> Array:
        """Return [case, column] once the bars that would be compressed have gone slack."""
        if not (bars := self.frame.tension_only):
            return taut
        own, live = np.hsplit(taut, [len(self.columns.members)])
        return np.asarray(own + (bars.slack(live) - bars.at_rest) @ self._per_slack)

    @cached_property
    def _per_slack(self) -> Array:
        bars = self.frame.tension_only
        return bars.per_slack(self.columns) if bars else np.empty((0, 0))

    @cached_property
    def noise(self) -> Array:
        """For each column of `taut`, the ordinate below which there is only rounding."""
        weights = np.abs(self.columns.weights)
        length = self.frame.model.members.length[self.columns.members]
        sizes = weights[:, :3].sum(axis=1) + length * weights[:, 3:].sum(axis=1)
        bars = self.frame.tension_only
        return ROUNDING * np.append(sizes, np.ones(len(bars.names) if bars else 0))
