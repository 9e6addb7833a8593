"""The details of a bridge file."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, replace
from typing import Any

from pydantic.fields import FieldInfo

from rivetwise.core import limits
from rivetwise.core.contracts.bridge import Structure
from rivetwise.core.errors import InputError, Problems, suggest
from rivetwise.core.files.free_values import free_value
from rivetwise.core.files.listed import listed, listed_facts, logged
from rivetwise.core.files.merging import stated
from rivetwise.core.files.table_rows import Entry, Layout
from rivetwise.core.files.workspace import Workspace
from rivetwise.core.text import printable, quote, where_is
from rivetwise.core.validation import located
from rivetwise.core.vocabulary import Vocabulary

GROUPS = ("extra", "overrides")
Logged = tuple[str, Entry]
"""The name of a listed fact, and one entry of it."""


@dataclass(frozen=True)
class Detail:
    typed: Entry
    facts: Mapping[str, Any]
    """Those that are stated, in the code's units."""
    plain: Mapping[str, Any]
    """The same, in the result's."""
    extra: Mapping[str, Any]
    overrides: Mapping[str, Entry]
    implied: frozenset[str] = frozenset()
    """The facts that follow from others, as a plate's sizes do from a section."""
    read: tuple[str, ...] = ()
    """Those from which they follow."""

    def with_facts(self, facts: Mapping[str, Any], vocabulary: Vocabulary) -> "Detail":
        """Return it with further facts, in the code's units. Its own win."""
        values, plain = vocabulary.read({k: v for k, v in facts.items() if k not in self.facts})
        facts, plain = {**self.facts, **values}, {**self.plain, **plain}
        return replace(self, facts=facts, plain=plain, implied=self.implied | values.keys())

    @property
    def id(self) -> str:
        return str(self.facts["id"])

    @property
    def subject(self) -> str:
        return _subject(self.typed)


@dataclass(frozen=True)
class Known:
    """What a detail is checked against."""

    structure: Structure | None
    materials: Collection[str]
    loadings: Collection[str]


def read_details(
    data: Entry, known: Known, workspace: Workspace, problems: Problems
) -> tuple[list[Detail], list[Logged]]:
    """Return the details that are sound, and add the faults of the others to `problems`.

    Also return the entries of the logs, such as `inspections`, that may be about members.
    """
    entries = listed(data.get("details") or [], layout_of(workspace), workspace, problems)
    if len(entries) > limits.DETAILS:
        message = f"past the limit of {limits.DETAILS} details; make a file for each span"
        problems.add(message, where_is(data, ("details",)), field="details")
        return [], []
    by_id, unread, others = _by_id(entries, problems), Problems(), []
    lists = listed_facts(workspace.registry).keys() & data.keys()
    for name in sorted(lists) if entries or data.get("members") else ():
        for entry in logged(name, data[name], workspace, unread):
            if data.get("members") and str(entry.get("id")).strip() not in by_id:
                others.append((name, entry))
            else:
                hand_over(name, entry, by_id, problems)
    details = details_of(entries, known, workspace, problems)
    with problems.gathering():
        unread.raise_any()
    # Without a table of their facts, they would only be refused for lacking those.
    return [] if unread else details, others


def layout_of(workspace: Workspace, more: Mapping[str, FieldInfo] | None = None) -> Layout:
    lists = listed_facts(workspace.registry).keys()
    fields = {**workspace.registry.facts.fields, **(more or {})}
    return Layout({k: field for k, field in fields.items() if k not in lists}, GROUPS, lists=lists)


def details_of(
    entries: list[Entry], known: Known, workspace: Workspace, problems: Problems
) -> list[Detail]:
    details = []
    for entry in entries:
        try:
            details.append(_detail(entry, workspace.registry.facts, known))
        except InputError as error:
            problems.take(located(error, _subject(entry), entry))
    return details


def _subject(entry: Entry) -> str:
    name = entry.get("id")
    return f"detail {printable(name[:60])}" if isinstance(name, str) else "a detail"


def _by_id(entries: list[Entry], problems: Problems) -> dict[str, Entry]:
    by_id: dict[str, Entry] = {}
    for entry in entries:
        name = entry.get("id")
        if isinstance(name, str) and (first := by_id.setdefault(name.strip(), entry)) is not entry:
            message = f"given twice, first at {where_is(first, ('id',))}; each needs its own"
            problems.add(message, where_is(name), _subject(entry), "id")
    return by_id


def hand_over(name: str, entry: Entry, by_id: Mapping[str, Entry], problems: Problems) -> None:
    """Add an entry of a log to the list of the detail that it names."""
    with problems.gathering(name, where_is(entry, ("id",))):
        owner = entry.pop("id", None)
        if not isinstance(owner, str):
            raise InputError("missing; say which detail it is about", field="id")
        if (detail := by_id.get(owner.strip())) is None:
            message = f"there is no detail {quote(owner)}. {suggest(owner, by_id)}"
            raise InputError(message, field="id")
        # An alias may give several details the same list.
        if isinstance(own := detail.get(name, []), list):
            detail[name] = [*own, entry]


def _detail(entry: Entry, vocabulary: Vocabulary, known: Known) -> Detail:
    problems = Problems()
    for name, hint in (("id", "id: B1"), ("kind", "kind: rivet-hole")):
        if name not in entry:
            problems.add(f"missing; add it, as in '{hint}'", field=name)
    for name, names in (("material", known.materials), ("loading", known.loadings)):
        if isinstance(given := entry.get(name), str) and given.strip() not in names:
            problems.add(f"there is no {name} {quote(given)}. {suggest(given, names)}", field=name)
    with problems.gathering():
        extra = _extra(entry.get("extra", {}))
    with problems.gathering():
        overrides = _overrides(entry.get("overrides", {}))
    with problems.gathering():
        facts, plain = vocabulary.read({k: v for k, v in entry.items() if k not in GROUPS}, GROUPS)
        if known.structure:
            _check_dates(facts, known.structure, problems)
    problems.raise_any()
    return Detail(entry, facts, plain, extra, overrides)


def _extra(typed: object) -> dict[str, Any]:
    if not isinstance(typed, dict):
        raise InputError("expected keys and values, as in '{line: main}'", field="extra")
    try:
        return dict(free_value(stated(typed)))
    except ValueError as error:
        raise InputError(str(error), field="extra") from None


def _overrides(typed: object) -> dict[str, Entry]:
    if not isinstance(typed, dict) or not all(isinstance(one, dict) for one in typed.values()):
        raise InputError(
            "expected an analysis and its settings, as in '{ANALYSIS: {SETTING: 1, reason: Why}}'",
            field="overrides",
        )
    for name, override in typed.items():
        if not isinstance(override.get("reason"), str | None):
            raise InputError("expected text", field=f"overrides.{name}.reason")
    return {name: stated(override) for name, override in typed.items()}


def _check_dates(facts: Mapping[str, Any], structure: Structure, problems: Problems) -> None:
    dates = {
        f"inspections.{i}.date": one.date for i, one in enumerate(facts.get("inspections", ()))
    }
    if "installed" in facts:
        dates["installed"] = facts["installed"]
    for field, day in dates.items():
        if day > structure.assessed:
            problems.add(f"{day} is after the assessment, on {structure.assessed}", field=field)
        if day < structure.built:
            problems.add(
                f"{day} is before the bridge was built, in {structure.built.year}", field=field
            )
