"""A frame that has been factorised, and what a loading may ask of it."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from rivetwise import Array, Context, InputError, Listing, Note, Sketch, quote
from rivetwise.plugins.frames.building import DENSITY, POISSON, build_model
from rivetwise.plugins.frames.checks import unknown
from rivetwise.plugins.frames.declarations import CrossSection, FrameEntry
from rivetwise.plugins.frames.drawing import sketches
from rivetwise.plugins.frames.elements import cantilever
from rivetwise.plugins.frames.fibres import Fibre, stress_weights
from rivetwise.plugins.frames.gauges import Gauges
from rivetwise.plugins.frames.loads import Track, Wheels, own_weight
from rivetwise.plugins.frames.modes import Modes, find_modes
from rivetwise.plugins.frames.parts import Parts, at_rows, read_parts
from rivetwise.plugins.frames.ranking import member_ends, rank_joints
from rivetwise.plugins.frames.slack import Hangers
from rivetwise.plugins.frames.statics import Statics
from rivetwise.plugins.frames.tracks import lay_track

PIECES = 48
"""The straight pieces that stand for an influence line's cubic on one beam: within 0.1 %."""
MOST_PIECES = 6000
ROUNDING = 1e-9
UNIT_WEIGHT = 1e3
"""[N] Less than any frame weighs, so that only rounding is taken from a dead stress."""
MOST_HANGERS = 400
ADD_MASS = "give the sections their mass, as in 'mass: 250 kg/m', or the nodes their masses"


@dataclass(frozen=True, eq=False)
class Member:
    name: str
    row: int
    start: str
    end: str
    length: float
    axes: Array
    """Its own x (start to end), y (left) and z (top), as rows."""
    section: CrossSection
    is_bar: bool


def open_frame(context: Context, name: str) -> "Frame":
    """Return one of the bridge file's frames. It is factorised once for the whole assessment."""

    def make() -> Frame:
        entry = context.entry("frames", name, FrameEntry)
        rows: dict[str, str] = {}
        try:
            return Frame(name, read_parts(entry, context, rows))
        except InputError as error:
            raise context.in_entry("frames", name, at_rows(error, rows)) from None

    return context.once((Frame, name), make)


class Frame:
    def __init__(self, name: str, parts: Parts) -> None:
        self.name, self.parts, self.plane = name, parts, parts.entry.plane
        model = build_model(parts)
        self._tracks = {track: lay_track(track, parts, model) for track in parts.entry.tracks}
        self._rows = {member: row for row, member in enumerate(parts.members)}
        self._rankings: dict[object, Listing] = {}
        self._modes: dict[object, Modes] = {}
        self.statics = Statics(model)
        self.hangers = self._hangers()

    def position(self, node: str) -> Array:
        if node not in self.parts.nodes:
            raise InputError(unknown("node", node, self.parts.nodes), field="node")
        return np.array(self.parts.nodes[node], dtype=float)

    def members_at(self, node: str) -> list[str]:
        self.position(node)
        return [name for name, joined in self.parts.members.items() if node in joined[:2]]

    def member(self, name: str) -> Member:
        if name not in self._rows:
            raise InputError(unknown("member", name, self._rows), field="member")
        row, (start, end, kind) = self._rows[name], self.parts.members[name]
        arrays = self.statics.model.members
        section = self.parts.entry.sections[kind.section]
        length, axes = float(arrays.length[row]), arrays.axes[row]
        return Member(name, row, start, end, length, axes, section, kind.type == "bar")

    def track(self, name: str | None) -> Track:
        if name is None and len(self._tracks) > 1:
            raise InputError(f"say which track: {', '.join(self._tracks)}", field="track")
        if name is not None and name not in self._tracks:
            raise InputError(unknown("track", name, self._tracks), field="track")
        return self._tracks[name or next(iter(self._tracks))]

    def effect(self, rows: Sequence[int], along: Sequence[float], weights: Array) -> "Effect":
        members = np.array(rows, dtype=np.int64)
        return Effect(self, Gauges(self.statics, members, np.array(along, dtype=float), weights))

    def stress(self, member: str, at: float | None = None, fibre: Fibre | None = None) -> "Effect":
        """Return the gross normal stress at one point of a member."""
        found = self.member(member)
        if found.is_bar and fibre not in (None, "centre"):
            raise InputError("a bar doesn't bend, so it has no fibre; remove it", field="fibre")
        if not found.is_bar and (at is None or fibre is None):
            text = "a beam's stress varies; say where, as in 'at: 0.5, fibre: bottom'"
            raise InputError(text, field="at" if at is None else "fibre")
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
                raise InputError(f"{quote(name)} doesn't reach node {quote(node)}", field="member")
            if not 0 <= distance <= member.length:
                text = f"{quote(name)} is {member.length:.0f} mm long, so it can't be cut at"
                raise InputError(f"{text} {distance:.0f} mm", field="member")
            share, outward = distance / member.length, node == member.start
            rows += [member.row] * 6
            along += [share if outward else 1 - share] * 6
            weights.append(np.kron(np.eye(2), member.axes.T) * (1 if outward else -1))
        return self.effect(rows, along, np.vstack(weights))

    def flexibility(self, member: str, reach: float) -> Array:
        """Return how the tip of a piece of a member moves under its forces, as `cantilever`."""
        return cantilever(self.statics.model.members, self.member(member).row, reach)

    def releases(self, member: str, node: str) -> Array:
        """Return each way in which a member's end is free of its node, as a row of six motions."""
        found = self.member(member)
        at_ends = self.statics.model.members.released[found.row].reshape(2, 6)
        return np.asarray(np.kron(np.eye(2), found.axes)[at_ends[int(node == found.end)]])

    def ranking(
        self, track: str | None, axles: Sequence[float], offsets: Sequence[float]
    ) -> Listing:
        """Return the joints with the largest stress range under one vehicle."""
        way = self.track(track)
        key = way.name, *axles, *offsets
        if key not in self._rankings:
            ends = member_ends(self.parts)
            weights = np.array([end.weights for end in ends])
            effect = self.effect([end.row for end in ends], [end.along for end in ends], weights)
            vehicle = np.array(axles), np.array(offsets)
            self._rankings[key] = rank_joints(self.name, ends, effect.under, way, *vehicle)
        return self._rankings[key]

    def sketches(
        self, member: str | None = None, node: str | None = None, track: str | None = None
    ) -> list[Sketch]:
        return sketches(self.name, self.parts, member, node, track and self.track(track).name)

    def modes(self, track: str | None, highest: float | None = None) -> Modes:
        """Return the modes that a load on the track needs, or those up to a frequency [Hz]."""
        if not self.weighed:
            raise InputError(f"a run in time needs the mass; {ADD_MASS}", field="transient")
        way = self.track(track)
        if (way.name, highest) not in self._modes:
            self._modes[way.name, highest] = find_modes(self.statics, way, highest)
        return self._modes[way.name, highest]

    def dead_readings(self, gauges: Gauges) -> Array:
        motions, spread = self._under_own_weight
        return gauges.with_spread(motions, spread[gauges.members])

    @cached_property
    def weighed(self) -> bool:
        """Whether the entry says anything of mass. Bare steel alone is seldom the dead load."""
        return bool(self.parts.entry.masses) or any(one.mass for one in self._sections.values())

    @cached_property
    def notes(self) -> list[Note]:
        notes, model = list(self.parts.notes), self.statics.model
        own = f"Frame {quote(self.name)}"
        bare = [name for name, section in self._sections.items() if not section.mass]
        if not self.weighed:
            notes.append(Note("note", f"{own} states no mass, so it gives no dead stress."))
        elif bare:
            steel = f"their steel alone, at {DENSITY * 1e12:g} kg/m³"
            text = f"{own}: sections with no mass ({', '.join(bare)}) weigh {steel}."
            notes.append(Note("assumption", text))
        beams = ~model.members.is_bar
        if np.isfinite(model.members.shear).any() or (beams.any() and not self.plane):
            text = f"{own}: the shear modulus follows from a Poisson's ratio of {POISSON}."
            notes.append(Note("assumption", text))
        text = f"{own} is elastic and of first order: buckling and stiffening by tension are not"
        return [*notes, Note("note", f"{text} in it.")]

    @cached_property
    def _sections(self) -> dict[str, CrossSection]:
        used = {kind.section for *_, kind in self.parts.members.values()}
        return {name: one for name, one in self.parts.entry.sections.items() if name in used}

    @cached_property
    def _under_own_weight(self) -> tuple[Array, Array]:
        nodal, spread = own_weight(self.statics)
        return self.statics.solve(nodal), spread

    def _hangers(self) -> Hangers | None:
        names = [name for name, (*_, kind) in self.parts.members.items() if kind.tension_only]
        if not names:
            return None
        field = f"members.{names[0]}.tension_only"
        if not self.weighed:
            raise InputError(f"the dead load decides when it goes slack; {ADD_MASS}", field=field)
        if len(names) > MOST_HANGERS:
            raise InputError(f"at most {MOST_HANGERS} members may be tension-only", field=field)
        axial = np.tile(np.eye(6)[0], (len(names), 1))
        forces = self.effect([self._rows[name] for name in names], [0.5] * len(names), axial).gauges
        return Hangers(names, forces, self.dead_readings(forces))


@dataclass(frozen=True, eq=False)
class Effect:
    """Stresses or forces at chosen places, one to a column. Traffic's part excludes the dead."""

    frame: Frame
    gauges: Gauges

    @cached_property
    def dead(self) -> Array | None:
        """The columns under self-weight. None if the frame states no mass."""
        if not self.frame.weighed:
            return None
        dead, hangers = self.frame.dead_readings(self.gauges), self.frame.hangers
        dead = dead + hangers.at_rest @ self._per_slack if hangers else dead
        return np.where(np.abs(dead) < UNIT_WEIGHT * self.noise[: len(dead)], 0.0, dead)

    def influence(self, track: str | None = None) -> tuple[Array, Array]:
        """Return positions, and ordinates [position, column] per N of axle load.

        A position given twice is a jump. Tension-only bars stay as self-weight leaves them.
        """
        places, ordinates = self.taut_influence(track)
        if hangers := self.frame.hangers:
            own, live = np.hsplit(ordinates, [len(self.gauges.members)])
            ordinates = own + hangers.slack_rate(live) @ self._per_slack
        return places, ordinates

    def taut_influence(self, track: str | None) -> tuple[Array, Array]:
        """As `influence`, with every tension-only bar taut, and their forces as more columns."""
        way = self.frame.track(track)
        places, sides = self.places(way, PIECES)
        ordinates = self.taut(way.unit_loads(places, sides))
        ordinates[np.abs(ordinates) < self.noise] = 0
        jumps = (np.abs(np.diff(ordinates, axis=0)) > self.noise).any(axis=1)
        keep = np.append(True, jumps | (np.diff(places) > 0))
        return places[keep], ordinates[keep]

    def places(self, track: Track, pieces: int) -> tuple[Array, Array]:
        """Return where a unit load must stand to trace the lines. Between nodes they may curve."""
        pieces = max(min(pieces, MOST_PIECES // len(track.corners)), 12)
        sections = track.positions_of(self.gauges.members, self.gauges.along)
        return track.places(1 if track.members is None else pieces, sections)

    def under(self, wheels: Wheels) -> Array:
        """Return [case, column] for wheels that stand still."""
        return self.settled(self.taut(wheels))

    def taut(self, wheels: Wheels) -> Array:
        """Return [case, column] with every tension-only bar taut, and then those bars' forces."""
        readings, hangers = self.gauges.under(wheels), self.frame.hangers
        return np.hstack((readings, hangers.forces.under(wheels))) if hangers else readings

    def settled(self, taut: Array) -> Array:
        """Return [case, column] once the bars that would be compressed have gone slack."""
        if not (hangers := self.frame.hangers):
            return taut
        own, live = np.hsplit(taut, [len(self.gauges.members)])
        return np.asarray(own + (hangers.slack(live) - hangers.at_rest) @ self._per_slack)

    @cached_property
    def _per_slack(self) -> Array:
        hangers = self.frame.hangers
        return hangers.per_slack(self.gauges) if hangers else np.empty((0, 0))

    @cached_property
    def noise(self) -> Array:
        """For each column of `taut`, the ordinate below which there is only rounding."""
        weights = np.abs(self.gauges.weights)
        length = self.frame.statics.model.members.length[self.gauges.members]
        sizes = weights[:, :3].sum(axis=1) + length * weights[:, 3:].sum(axis=1)
        hangers = self.frame.hangers
        return ROUNDING * np.append(sizes, np.ones(len(hangers.names) if hangers else 0))
