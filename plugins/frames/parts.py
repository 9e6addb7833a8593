"""Gathers a frame's nodes, members and materials, from its entry or from its tables."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from functools import cache
from typing import Annotated, Any, TypeVar

from pydantic import BeforeValidator, create_model

from rivetwise import Context, Declaration, Elastic, InputError, Note, Position, Problems, quote
from rivetwise.core.text import where_is
from rivetwise.plugins.frames.declarations import (
    FrameEntry,
    MemberEntry,
    MemberKind,
    MemberRow,
    RowId,
    with_unit,
)

T = TypeVar("T")
Joined = tuple[str, str, MemberKind]
"""A member's first node, its second, and the rest of its entry."""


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


def listed_parts(entry: FrameEntry, moduli: Mapping[str, float]) -> Parts:
    """Return the parts of an entry that names no table, for use outside an assessment."""
    if not isinstance(entry.nodes, dict) or not isinstance(entry.members, dict):
        raise TypeError("a table can be read only within an assessment")
    return Parts(entry, entry.nodes, _listed(entry.members), moduli)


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
        return _listed(entry.members)
    table = context.rows(entry.members, MemberRow, entry.members_sheet)
    return _by_id(((row.id, (row.start, row.end, row)) for row in table), "members", rows)


def _listed(members: Mapping[str, MemberEntry]) -> dict[str, Joined]:
    return {name: (one.nodes[0], one.nodes[1], one) for name, one in members.items()}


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
