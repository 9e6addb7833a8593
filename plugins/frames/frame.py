"""One of a bridge file's frames, which says in the file's words what is wrong with it."""

from collections.abc import Iterator
from contextlib import contextmanager
from functools import cached_property

import numpy as np

from rivetwise import Context, InputError, Listing, Message, NotAssessable, Note, Vehicle, quote
from rivetwise.mechanics import OutOfRange
from rivetwise.mechanics.frames import Frame, Member, SectionProperties
from rivetwise.mechanics.frames.frame import PlacedMember
from rivetwise.mechanics.frames.loads import Track
from rivetwise.mechanics.frames.members import DENSITY, POISSON
from rivetwise.mechanics.frames.model import FrameError
from rivetwise.plugins.frames.declarations import FrameEntry
from rivetwise.plugins.frames.parts import Parts, at_rows, check_parts, read_parts, unknown
from rivetwise.plugins.frames.ranking import rank_joints

SHORTEST_TRACK = 500.0
MOST_TENSION_ONLY = 400
ADD_MASS = "give the sections their mass, as in 'mass: 250 kg/m', or the nodes their masses"


@contextmanager
def refusing(**fields: str) -> Iterator[None]:
    """Pass the mechanics' refusals on to the engine. `fields` has the keys that differ."""
    try:
        yield
    except FrameError as error:
        raise InputError(str(error), field=fields.get(error.field, error.field)) from None
    except OutOfRange as error:
        raise NotAssessable(str(error)) from None


def open_frame(context: Context, name: str) -> "BridgeFrame":
    """Return one of the bridge file's frames. It is factorised once for the whole assessment."""

    def make() -> BridgeFrame:
        entry = context.entry("frames", name, FrameEntry)
        rows: dict[str, str] = {}
        try:
            return BridgeFrame(name, read_parts(entry, context, rows))
        except InputError as error:
            raise context.in_entry("frames", name, at_rows(error, rows)) from None

    return context.once((BridgeFrame, name), make)


class BridgeFrame(Frame):
    def __init__(self, name: str, parts: Parts) -> None:
        check_parts(parts)
        self.name, self.parts, entry = name, parts, parts.entry
        self._rankings: dict[object, Listing] = {}
        with refusing():
            super().__init__(
                parts.nodes, _members(parts), entry.supports, masses=entry.masses, plane=entry.plane
            )
            self._tracks = {track: self._laid(track) for track in entry.tracks}
            _ = self.statics  # This finds a mechanism.
        self._check_tension_only()

    def members_at(self, node: str) -> list[str]:
        if node not in self.nodes:
            raise InputError(unknown("node", node, self.nodes), field="node")
        return [name for name, one in self.members.items() if node in (one.start, one.end)]

    def member(self, name: str) -> PlacedMember:
        if name not in self.members:
            raise InputError(unknown("member", name, self.members), field="member")
        return super().member(name)

    def named_track(self, name: str | None) -> Track:
        if name is None and len(self._tracks) > 1:
            raise InputError(f"say which track: {', '.join(self._tracks)}", field="track")
        if name is not None and name not in self._tracks:
            raise InputError(unknown("track", name, self._tracks), field="track")
        return self._tracks[name or next(iter(self._tracks))]

    def ranking(self, track: str | None, vehicle: Vehicle) -> Listing:
        """Return the joints with the largest stress range under one vehicle."""
        way = self.named_track(track)
        key = way, vehicle.name, *vehicle.axles, *vehicle.offsets
        if key not in self._rankings:
            with refusing():
                self._rankings[key] = rank_joints(self.name, self, way, vehicle)
        return self._rankings[key]

    @cached_property
    def notes(self) -> list[Note]:
        notes, members, own = list(self.parts.notes), self.model.members, quote(self.name)
        used = {kind.section for *_, kind in self.parts.members.values()}
        bare = [
            name for name, one in self.parts.entry.sections.items() if name in used and not one.mass
        ]
        if not self.has_mass:
            text = "Frame {own} states no mass, so it gives no dead stress."
            notes.append(Note("note", Message(text, own=own)))
        elif bare:
            text = Message(
                "Frame {own}: sections with no mass ({bare}) weigh their steel alone, at "
                "{density:g} kg/m³.",
                own=own,
                bare=", ".join(bare),
                density=DENSITY * 1e12,
            )
            notes.append(Note("assumption", text))
        if np.isfinite(members.shear).any() or not (members.is_bar.all() or self.plane):
            text = "Frame {own}: the shear modulus follows from a Poisson's ratio of {ratio}."
            notes.append(Note("assumption", Message(text, own=own, ratio=POISSON)))
        text = "Frame {own} is elastic and of first order: buckling and stiffening by tension are"
        return [*notes, Note("note", Message(text + " not in it.", own=own))]

    def _laid(self, name: str) -> Track:
        entry = self.parts.entry.tracks[name]
        lines = entry.wheel_lines or [entry.nodes or []]
        field = f"tracks.{name}.{'wheel_lines' if entry.wheel_lines else 'nodes'}"
        if missing := [node for line in lines for node in line if node not in self.nodes]:
            raise InputError(unknown("node", missing[0], self.nodes), field=field)
        with refusing(wheel_lines=field):
            track = self.track(*lines, direct=entry.transfer == "direct", shares=entry.shares)
        if (length := np.ptp(track.stations)) < SHORTEST_TRACK:
            raise InputError(
                f"the track is only {length:g} mm long; check length_unit", field=field
            )
        return track

    def _check_tension_only(self) -> None:
        if not (names := [name for name, member in self.members.items() if member.tension_only]):
            return
        field = f"members.{names[0]}.tension_only"
        if not self.has_mass:
            raise InputError(f"the dead load decides when it goes slack; {ADD_MASS}", field=field)
        if len(names) > MOST_TENSION_ONLY:
            raise InputError(
                f"at most {MOST_TENSION_ONLY} members may be tension-only", field=field
            )


def _members(parts: Parts) -> dict[str, Member]:
    sections = {name: SectionProperties(**dict(one)) for name, one in parts.entry.sections.items()}
    return {
        name: Member(
            start,
            end,
            sections[kind.section],
            parts.moduli[kind.material],
            bar=kind.type == "bar",
            tension_only=kind.tension_only,
            release_start=kind.release_start,
            release_end=kind.release_end,
            up=kind.up,
        )
        for name, (start, end, kind) in parts.members.items()
    }
