"""Gathers a frame's nodes, members and materials from its entry or tables, and checks them."""

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from functools import cache
from itertools import islice
from typing import Annotated, Any, TypeVar

from pydantic import BeforeValidator, create_model

from rivetwise import (
    Context,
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
    return Parts(entry, nodes, members, moduli, notes)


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
