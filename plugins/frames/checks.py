"""What can be wrong with a frame's entry, short of a mechanism."""

import math
from collections.abc import Iterable
from itertools import islice

from rivetwise import InputError, Problems, quote, suggest
from rivetwise.mechanics.frames.tracks import SHORTEST
from rivetwise.plugins.frames.declarations import MemberKind
from rivetwise.plugins.frames.parts import Parts

MOST_NODES = 20_000
MOST_MEMBERS = 60_000
MOST_NAMED = 20


def unknown(noun: str, name: str, known: Iterable[str]) -> str:
    return f"there is no {noun} {quote(name)}. {suggest(name, known)}"


def check_parts(parts: Parts) -> None:
    if len(parts.nodes) > MOST_NODES or not 0 < len(parts.members) <= MOST_MEMBERS:
        limits = f"from 1 to {MOST_MEMBERS} members, and at most {MOST_NODES} nodes"
        raise InputError(f"a frame must have {limits}", field="members")
    problems = Problems()
    for field, message in (*_node_faults(parts), *_member_faults(parts), *_section_faults(parts)):
        problems.add(message, field=field)
    problems.raise_any()


def _node_faults(parts: Parts) -> Iterable[tuple[str, str]]:
    entry = parts.entry
    for key, names in (("supports", entry.supports), ("masses", entry.masses)):
        for name in sorted(names.keys() - parts.nodes.keys())[:MOST_NAMED]:
            yield f"{key}.{name}", unknown("node", name, parts.nodes)
    joined = {node for start, end, _ in parts.members.values() for node in (start, end)}
    first = next(iter(parts.nodes.values()), (0.0, 0.0, 0.0))
    for name, place in parts.nodes.items():
        if name not in joined:
            yield f"nodes.{name}", "no member reaches this node; join it or remove it"
        if entry.plane and abs(place[1] - first[1]) > 1e-6:
            yield f"nodes.{name}", "in a plane frame every node has the same y, and z is up"


def _member_faults(parts: Parts) -> Iterable[tuple[str, str]]:
    def faults(name: str, start: str, end: str, kind: MemberKind) -> Iterable[tuple[str, str]]:
        if kind.section not in parts.entry.sections:
            yield f"members.{name}.section", unknown("section", kind.section, parts.entry.sections)
        if missing := [node for node in (start, end) if node not in parts.nodes]:
            yield f"members.{name}.nodes", unknown("node", missing[0], parts.nodes)
        elif math.dist(parts.nodes[start], parts.nodes[end]) < SHORTEST:
            yield f"members.{name}.nodes", "its two nodes are at one place; check length_unit"

    every = (fault for name, joined in parts.members.items() for fault in faults(name, *joined))
    return islice(every, MOST_NAMED)


def _section_faults(parts: Parts) -> Iterable[tuple[str, str]]:
    used = {kind.section for *_, kind in parts.members.values() if kind.type == "beam"}
    needed = ("iy",) if parts.entry.plane else ("iy", "iz", "j")
    for name, section in parts.entry.sections.items():
        missing = [key for key in needed if getattr(section, key) is None]
        if name in used and missing:
            frame = "" if parts.entry.plane else " in a frame that is not plane"
            yield f"sections.{name}", f"a beam{frame} needs {' and '.join(missing)}, in mm^4"
