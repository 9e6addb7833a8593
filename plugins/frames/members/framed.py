"""A member of a frame. Its forces come from the frame's one factorisation."""

from dataclasses import dataclass
from functools import partial

import numpy as np

from rivetwise import Array, Context, Influence, Message, NotAssessable, Note, Place, Places, Value
from rivetwise.mechanics.frames.frame import Effect, PlacedMember
from rivetwise.mechanics.frames.loads import Track
from rivetwise.mechanics.moving_loads import Line
from rivetwise.plugins.frames.frame import BridgeFrame, open_frame, refusing
from rivetwise.plugins.frames.influence import SLACK, history_of
from rivetwise.plugins.frames.members.settings import FramedSettings
from rivetwise.plugins.frames.members.stations import (
    Action,
    Fibre,
    fibres_of,
    net_factors,
    place_working,
    section_notes,
    stations_of,
)

FORCES = np.eye(6)[[0, 4, 5]]
"""N, My and Mz among a section's six forces."""
IN_LINE = 0.9995
"""The cosine of the angle up to which two members run straight on."""
_SIDEWAYS = Note(
    "assumption",
    "Most of the stress at the worst place is from sideways bending through the model's rigid "
    "joints, and crack growth takes that corner's stress over the whole plate. If the connections "
    "give, release rz there; or measure it.",
)


def members_of(name: str, context: Context) -> dict[str, dict[str, str]]:
    members = open_frame(context, name).parts.members.items()
    return {id: {"section": one.section, "material": one.material} for id, (*_, one) in members}


@dataclass(frozen=True, eq=False)
class _Forces:
    """The forces at each station of one member: [station, force, ...]."""

    frame: BridgeFrame
    member: PlacedMember
    track: Track
    line: Line
    of_lines: Array
    """From the columns of `line`."""
    dead: Array | None


@refusing()
def framed_places(name: str, settings: FramedSettings, context: Context) -> Places:
    frame = open_frame(context, settings.frame)
    member, track = frame.member(name), frame.named_track(settings.track)
    if (entry := frame.parts.built_up.get(settings.section)) is None:
        text = (
            "Its section '{section}' is one of the frame's own, which has no plates or rivets. "
            "Describe it under the bridge's sections, or give the member a reason to leave_out."
        )
        raise NotAssessable(Message(text, section=settings.section))
    action: Action = "axial" if member.is_bar else "plane" if frame.plane else "spatial"
    # A bar's own weight goes to its nodes, so only its section varies along it.
    regular = np.linspace(0, member.length, 11) if action != "axial" else [member.length / 2]
    stations = stations_of(settings, regular, member.length)
    fibres = fibres_of(entry, settings, stations, member.length, action)
    forces = _forces(frame, member, track, stations / member.length)
    net, gross = (
        np.array([one.weights(net=net) @ forces.of_lines[one.station] for one in fibres])
        for net in (True, False)
    )
    lines = forces.line.ordinates
    factors = net_factors(fibres, lines @ net.T, lines @ gross.T).tolist()
    dead = forces.dead
    (x0, y0, z0), (x1, y1, z1) = frame.nodes[member.start], frame.nodes[member.end]
    return Places(
        places=[
            Place(
                one.name(member.start), one.facts(factor), partial(_influence, forces, one, factor)
            )
            for one, factor in zip(fibres, factors, strict=True)
        ],
        positions=forces.line.positions,
        ordinates=lines,
        weights=net,
        dead=None if dead is None else np.array([x.weights() @ dead[x.station] for x in fibres]),
        axis=((x0, y0, z0), (x1, y1, z1)),
        values=_values(frame, member, track),
        notes=[*section_notes(settings), *_frame_notes(frame)],
    )


def _frame_notes(frame: BridgeFrame) -> list[Note]:
    parts = frame.parts
    masses = [one.mass for one in parts.entry.sections.values()]
    masses += [one.mass for one in parts.built_up.values()]
    text = (
        "Frame '{name}' weighs only its members' steel, so the dead stresses are too low. Add the "
        "deck and the track, as `masses` or as a section's `mass`."
    )
    bare = not (parts.entry.masses or any(masses))
    warnings = [Note("warning", Message(text, name=frame.name))] * bare
    return [*frame.notes, *warnings, *[SLACK] * bool(frame.tension_only)]


def _effect(frame: BridgeFrame, member: PlacedMember, along: Array) -> Effect:
    rows = [member.row] * (len(along) * len(FORCES))
    return frame.effect(rows, along.repeat(len(FORCES)).tolist(), np.tile(FORCES, (len(along), 1)))


def _forces(frame: BridgeFrame, member: PlacedMember, track: Track, along: Array) -> _Forces:
    """With no wheel on a member, the traffic's forces are straight between its ends."""
    loaded = track.members is not None and member.row in track.members
    shares = np.eye(len(along)) if loaded else np.column_stack((1 - along, along))
    at_stations = _effect(frame, member, along)
    traced = at_stations if loaded else _effect(frame, member, np.array([0.0, 1.0]))
    # A bar that is slack at rest must not look unstressed.
    line = traced.taut_influence(track)
    count = len(traced.columns.members)
    of_lines = np.kron(shares, np.eye(len(FORCES))).reshape(len(along), len(FORCES), count)
    felt = np.flatnonzero(line.ordinates[:, :count].any(axis=0))
    felt = felt if len(felt) else np.arange(1)
    dead = None if at_stations.dead is None else at_stations.dead.reshape(len(along), -1)
    line = Line(line.positions, line.ordinates[:, felt])
    return _Forces(frame, member, track, line, of_lines[..., felt].astype(float), dead)


@refusing()
def _influence(forces: _Forces, fibre: Fibre, net_factor: float) -> Influence:
    frame, member, weights = forces.frame, forces.member, fibre.weights()
    per_newton = forces.line.ordinates @ forces.of_lines[fibre.station].T
    ordinates = per_newton @ weights
    peak = np.abs(ordinates).round(15).argmax()
    dead = None if forces.dead is None else forces.dead[fibre.station]
    sideways = abs(per_newton[peak, 2] * weights[2]) > abs(ordinates[peak]) / 2
    history = None
    if frame.tension_only:
        effect = frame.effect([member.row], [fibre.at / member.length], (weights @ FORCES)[None])
        history = history_of(effect, forces.track, None)
    return Influence(
        positions=forces.line.positions,
        ordinates=ordinates,
        basis="net",
        history=history,
        refined=True,
        notes=[_SIDEWAYS] if sideways else [],
        dead_stress=None if dead is None else float(weights @ dead) / net_factor,
        working=place_working(fibre, forces.line.positions[peak], per_newton[peak], dead),
    )


def _values(frame: BridgeFrame, member: PlacedMember, track: Track) -> dict[str, Value]:
    values = {
        "length": Value(member.length, "mm"),
        "whole_length": Value(_whole_length(frame, member), "mm"),
    }
    if span := _only_span(frame, track):
        values |= {"spans": Value(1), "mean_span": Value(span, "mm")}
        values["longest_span"] = values["mean_span"]
    return values


def _whole_length(frame: BridgeFrame, member: PlacedMember) -> float:
    """A cross girder is cut into several members where the stringers meet it."""
    length = member.length
    for node, way in ((member.end, member.axes[0]), (member.start, -member.axes[0])):
        while following := [
            (other, other.end if other.start == node else other.start)
            for other in map(frame.member, frame.members_at(node))
            if other.section is member.section
            and other.axes[0] @ way * (1 if other.start == node else -1) > IN_LINE
        ]:
            length, node = length + following[0][0].length, following[0][1]
    return length


def _only_span(frame: BridgeFrame, track: Track) -> float | None:
    """Return the span of a frame on two rows of bearings, square to a straight track."""
    places = np.array(list(frame.nodes.values()), dtype=float)[:, :2]
    on_track = places[track.nodes[track.lines[0]].ravel()]
    way = on_track[np.linalg.norm(on_track - on_track[0], axis=1).argmax()] - on_track[0]
    bearings = places[frame.model.held[:, 2]] @ way / np.linalg.norm(way)
    rows = np.unique(bearings.round())
    return float(rows[1] - rows[0]) if len(rows) == 2 else None
