"""Gathers a frame's nodes, members and materials from its entry or tables, and checks them."""

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from dataclasses import field as default
from functools import cache, cached_property
from itertools import islice
from typing import Annotated, Any, TypeVar

from pydantic import BeforeValidator, create_model

from rivetwise import (
    Context,
    CrossSectionEntry,
    Declaration,
    Elastic,
    InputError,
    Note,
    Position,
    Problems,
    quote,
    suggest,
    where_is,
)
from rivetwise.mechanics.frames import SectionProperties
from rivetwise.mechanics.frames.loads import SHORTEST
from rivetwise.plugins.frames.declarations import (
    FrameEntry,
    MemberKind,
    MemberRow,
    RowId,
    with_unit,
)

T = TypeVar("T")
Joined = tuple[str, str, MemberKind]
"""A member's first node, its second, and the rest of its entry."""
MOST_NODES = 20_000
MOST_MEMBERS = 60_000
MOST_NAMED = 20


@dataclass(frozen=True, eq=False)
class Parts:
    """A frame's nodes and members by name, whether they were listed or came from tables."""

    entry: FrameEntry
    nodes: Mapping[str, Sequence[float]]
    members: Mapping[str, Joined]
    moduli: Mapping[str, float]
    notes: Sequence[Note] = ()
    built_up: Mapping[str, CrossSectionEntry] = default(default_factory=dict)
    """Those of the bridge file's `sections` that its members name."""
    rows: Mapping[str, str] = default(default_factory=dict)

    @cached_property
    def sections(self) -> Mapping[str, SectionProperties]:
        own = {name: SectionProperties(**dict(one)) for name, one in self.entry.sections.items()}
        return own | {name: _properties(one) for name, one in self.built_up.items()}


def _properties(entry: CrossSectionEntry) -> SectionProperties:
    section = entry.built()
    keys = ("area",) if section.inclined else ("area", "iy", "iz", "j", "wy", "wy_top", "wz")
    sizes = {key: getattr(section, key) for key in keys}
    return SectionProperties(**sizes, mass=entry.mass or section.mass)


def read_parts(entry: FrameEntry, context: Context, rows: dict[str, str]) -> Parts:
    """`rows` gains the place of each row of a table, under a key such as `members.AB`."""
    nodes, members = _nodes(entry, context, rows), _members(entry, context, rows)
    moduli, notes = {}, list[Note]()
    for member, (*_, kind) in members.items():
        if kind.material in moduli:
            continue
        with at_field(f"members.{member}.material"):
            elastic, more = context.material(kind.material, Elastic)
        moduli[kind.material] = elastic.modulus
        notes += more
    return Parts(entry, nodes, members, moduli, notes, _built_up(entry, members, context), rows)


def _built_up(
    entry: FrameEntry, members: Mapping[str, Joined], context: Context
) -> dict[str, CrossSectionEntry]:
    names, problems = context.names("sections"), Problems()
    for name in sorted(entry.sections.keys() & names):
        text = f"the file's own `sections` has a {quote(name)} too; rename or remove one"
        problems.add(text, field=f"sections.{name}")
    known = {*entry.sections, *names}
    lacking = (name for name, (*_, kind) in members.items() if kind.section not in known)
    for name in islice(lacking, MOST_NAMED):
        text = unknown("section", members[name][2].section, known)
        problems.add(text, field=f"members.{name}.section")
    used = {kind.section for *_, kind in members.values()}
    problems.raise_any()
    return {n: context.entry("sections", n, CrossSectionEntry) for n in names if n in used}


@contextmanager
def at_field(field: str) -> Iterator[None]:
    """Give an entry's own field to faults that have no place yet."""
    try:
        yield
    except InputError as error:
        placed = (one if one.where else replace(one, field=field) for one in error.problems)
        raise InputError(placed) from None


def at_rows(error: InputError, rows: Mapping[str, str]) -> InputError:
    """Give each fault of a node or a member the place of its row, if it came from a table."""

    def row_of(field: str) -> str:
        return rows.get(field) or rows.get(field.rpartition(".")[0], "")

    return InputError(replace(one, where=one.where or row_of(one.field)) for one in error.problems)


@cache
def _node_row(unit: str | None) -> Any:
    in_unit = BeforeValidator(lambda given: with_unit(given, unit) if unit else given)
    coordinate: Any = Annotated[Position, in_unit]
    places: dict[str, Any] = dict.fromkeys("xyz", (coordinate, ...))
    return create_model("Node", __base__=Declaration, id=(RowId, ...), **places)


def _nodes(
    entry: FrameEntry, context: Context, rows: dict[str, str]
) -> Mapping[str, Sequence[float]]:
    if isinstance(entry.nodes, dict):
        return entry.nodes
    table = context.rows(entry.nodes, _node_row(entry.length_unit), entry.nodes_sheet)
    return _by_id(((row.id, (row.x, row.y, row.z)) for row in table), "nodes", rows)


def _members(entry: FrameEntry, context: Context, rows: dict[str, str]) -> Mapping[str, Joined]:
    if isinstance(entry.members, dict):
        return {name: (one.nodes[0], one.nodes[1], one) for name, one in entry.members.items()}
    table = context.rows(entry.members, MemberRow, entry.members_sheet)
    return _by_id(((row.id, (row.start, row.end, row)) for row in table), "members", rows)


def _by_id(table: Iterable[tuple[str, T]], field: str, rows: dict[str, str]) -> dict[str, T]:
    found: dict[str, T] = {}
    problems = Problems()
    for name, row in table:
        key, where = f"{field}.{name}", where_is(name)
        if name in found:
            text = f"the id {quote(name)} is taken already, at {rows[key]}; rename one"
            problems.add(text, where, field=field)
        else:
            found[str(name)], rows[key] = row, where
    problems.raise_any()
    return found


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
        built_up = parts.built_up.get(kind.section)
        if built_up and kind.type == "beam" and built_up.built().inclined:
            text = "has inclined principal axes, so it can't bend as a beam; say 'type: bar'"
            yield f"members.{name}.section", f"{quote(kind.section)} {text}"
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
