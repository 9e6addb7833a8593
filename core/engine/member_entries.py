"""From the entries of `members`, each of which may stand for many, to one for each member."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import partial
from typing import Any

from rivetwise.core import limits
from rivetwise.core.contracts.members import MemberType
from rivetwise.core.engine.context import BridgeContext
from rivetwise.core.engine.plugin_faults import blaming
from rivetwise.core.errors import InputError, NotAssessable, Problems, suggest
from rivetwise.core.files.details import GROUPS, hand_over
from rivetwise.core.files.listed import listed_facts, member_fields
from rivetwise.core.files.merging import merged
from rivetwise.core.files.table_rows import Entry
from rivetwise.core.text import quote, where_is
from rivetwise.core.validation import located

Group = tuple[MemberType[Any], str]
"""A type of member, and an entry of its section, such as one frame."""


@dataclass(frozen=True)
class Member:
    type: MemberType[Any]
    group: str | None
    typed: Entry


def read_members(context: BridgeContext, problems: Problems) -> tuple[list[Member], dict[str, str]]:
    """Return the members to assess; and those that are left out, each with the reason."""
    if not (entries := context.bridge.members):
        return [], {}
    reader, entries = _Reader(context), _one_for_each_id(entries, problems)
    # What is said of one member wins over what is said of alike ones, and that over the frame's.
    for entry in sorted(entries, key=lambda one: ("id" in one, len(reader.selectors(one)))):
        try:
            reader.take(entry)
        except InputError as error:
            subject = f"member {entry['id']}" if "id" in entry else "members"
            problems.take(located(error, subject, entry))
    if len(reader.members) + len(context.bridge.details) > limits.DETAILS:
        raise InputError(f"past the limit of {limits.DETAILS} details", field="members")
    by_id = {name: one.typed for name, one in reader.members.items()}
    for name, entry in context.bridge.logged if not problems else ():
        hand_over(name, entry, by_id, problems)
    left_out = {name: str(one["leave_out"]) for name, one in by_id.items() if "leave_out" in one}
    members = [reader.members[name] for name in reader.in_order() if name not in left_out]
    return members, dict(reader.unnamed()) | left_out


def _one_for_each_id(entries: list[Entry], problems: Problems) -> list[Entry]:
    """A member in a table may have a further entry, for what no cell can hold."""
    by_id: dict[str, Entry] = {}
    for entry in (one for one in entries if "id" in one):
        first = by_id.setdefault(name := str(entry["id"]).strip(), {})
        for key in [key for key in entry if key in first and key != "id"][:1]:
            message = f"given twice, first at {where_is(first, (key,))}"
            problems.add(message, where_is(entry, (key,)), f"member {name}", key)
        first.update(entry)
    return [*(one for one in entries if "id" not in one), *by_id.values()]


class _Reader:
    def __init__(self, context: BridgeContext) -> None:
        self._context, registry = context, context.registry
        self._types = sorted(registry.all(MemberType), key=lambda one: not one.section)
        self._keys = {*member_fields(registry), *registry.facts.fields, *GROUPS}
        self._lists = listed_facts(registry)
        self._taken = {detail.id for detail in context.bridge.details}
        self.members: dict[str, Member] = {}

    def _group(self, entry: Entry) -> Group | None:
        kinds = (one for one in self._types if one.section and one.keys[0] in entry)
        return next(((kind, str(entry[kind.keys[0]]).strip()) for kind in kinds), None)

    def _held(self, group: Group) -> Mapping[str, Mapping[str, str]]:
        (kind, name), context = group, self._context
        if name not in (known := context.bridge.sections[kind.section or ""]) or not kind.members:
            message = f"`{kind.section}` has no {quote(name)}. {suggest(name, known)}"
            raise InputError(message, field=kind.keys[0])
        run = partial(blaming, context.registry, kind, partial(kind.members, name, context))
        try:
            return context.once((MemberType, kind.name, name), run)
        except NotAssessable as error:
            raise InputError(error.reason, field=kind.keys[0]) from None

    def selectors(self, entry: Entry) -> list[str]:
        """Return the keys that choose among a group's members, since those have them already."""
        try:
            held = self._held(group) if (group := self._group(entry)) else {}
        except InputError:
            return []
        return [key for key in next(iter(held.values()), ()) if key in entry]

    def take(self, entry: Entry) -> None:
        problems = Problems()
        for key in (key for key in entry if key not in self._keys or key == "loading"):
            hint = "a member carries `traffic`" if key == "loading" else suggest(key, self._keys)
            problems.add(f"unknown field. {hint}", where_is(key), field=key[:60])
        problems.raise_any()
        if "id" in entry:
            self._take_one(str(entry["id"]).strip(), entry)
        elif group := self._group(entry):
            for name in self._chosen(group, entry):
                self._add(name, group, entry)
        else:
            raise InputError("missing; name the member, or a frame for all of its own", field="id")

    def _chosen(self, group: Group, entry: Entry) -> list[str]:
        held = self._held(group)
        names = list(held)
        for key in self.selectors(entry):
            known, wanted = {held[name][key] for name in names}, str(entry[key]).strip()
            if not (names := [name for name in names if held[name][key] == wanted]):
                message = f"no member of {quote(group[1])} has it. {suggest(wanted, known)}"
                raise InputError(message, field=key)
        return names

    def _take_one(self, name: str, entry: Entry) -> None:
        named = [group] if (group := self._group(entry)) else self._named_groups()
        if holder := next((one for one in named if name in self._held(one)), None):
            for key, own in self._held(holder)[name].items():
                if str(entry.get(key, own)).strip() != own:
                    message = f"in {quote(holder[1])} it is {quote(own)}; change it there"
                    raise InputError(message, field=key)
            self._add(name, holder, entry)
            return
        alone = [kind for kind in self._types if not (kind.section or group)]
        if kind := next((one for one in alone if any(key in entry for key in one.keys)), None):
            self._put(name, Member(kind, None, dict(entry)))
        elif known := [one for holder in named for one in self._held(holder)]:
            message = f"no frame has a member {quote(name)}. {suggest(name, known)}"
            raise InputError(message, field="id")
        else:
            keys = " or ".join(key for kind in self._types for key in kind.keys)
            raise InputError(f"say how it carries its load, with {keys}")

    def _named_groups(self) -> list[Group]:
        groups = filter(None, map(self._group, self._context.bridge.members))
        return list({(kind.name, name): (kind, name) for kind, name in groups}.values())

    def _add(self, name: str, group: Group, entry: Entry) -> None:
        below = self.members.get(name)
        if below is None or (below.type, below.group) != group:
            own = {"id": name, group[0].keys[0]: group[1], **self._held(group)[name]}
            self._put(name, below := Member(*group, own))
        for key, value in entry.items():
            old = below.typed.pop(key, None)
            # What is on record of the whole frame is on record of each member too.
            if key in self._lists and isinstance(old, list) and isinstance(value, list):
                value = [*old, *(one for one in value if one not in old)]
            elif key in GROUPS and isinstance(old, dict) and isinstance(value, dict):
                value = merged(old, value)
            below.typed[key] = value

    def _put(self, name: str, member: Member) -> None:
        if name in self._taken:
            raise InputError(
                f"the id {quote(name)} is that of another member or detail; rename one"
            )
        self._taken.add(name)
        self.members[name] = member

    def in_order(self) -> list[str]:
        """A group's members come in its own order."""
        groups = {(one.type.name, one.group): one for one in self.members.values() if one.group}
        held = (name for one in groups.values() for name in self._held((one.type, one.group or "")))
        return [name for name in dict.fromkeys((*held, *self.members)) if name in self.members]

    def unnamed(self) -> Iterator[tuple[str, str]]:
        for kind in self._types:
            for group in self._context.bridge.sections[kind.section] if kind.section else ():
                try:
                    held = self._held((kind, group))
                except InputError:  # It is told where the group is used.
                    continue
                for name in held:
                    if name not in self.members or self.members[name].group != group:
                        label = f"{name} of {group}" if name in self.members else name
                        yield label, "No entry of `members` names it."
