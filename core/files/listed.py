"""Lists that a bridge file writes out, keeps in tables, or both."""

from collections.abc import Mapping
from typing import Any, get_args, get_origin

from pydantic import AliasChoices
from pydantic.fields import FieldInfo

from rivetwise.core.contracts.bridge import Name
from rivetwise.core.contracts.context import Section
from rivetwise.core.contracts.members import MemberType
from rivetwise.core.contracts.model import LoadingType
from rivetwise.core.contracts.working import Note
from rivetwise.core.errors import InputError, Problems
from rivetwise.core.fields import Declaration, File, unwrap
from rivetwise.core.files.merging import stated
from rivetwise.core.files.table_rows import Entry, Layout
from rivetwise.core.files.workspace import Workspace
from rivetwise.core.registry import Registry
from rivetwise.core.text import Text, quote, where_is
from rivetwise.core.validation import fields_by_key, validated

KEYS = (
    *("format", "ruleset", "units", "structure", "materials", "loadings"),
    *("details", "members", "sign_off"),
)
"""A bridge file's own keys. Sections and listed facts have further ones."""
_INSTRUCTIONS = ("where", "look_for", "crack_to_find", "due")
"""The columns of a field sheet that tell the inspector what to do."""
_FILLED_IN_BEFOREHAND = {"id", "method"}
_DETAIL_ID = FieldInfo(annotation=str, validation_alias=AliasChoices("detail", "detail_id"))


class TableFile(Declaration):
    file: File
    sheet: str | None = None


class MemberBasics(Declaration):
    leave_out: Name | None = None
    """Why it is not assessed, such as that it is a rigid link of the model."""


def listed(typed: object, layout: Layout, workspace: Workspace, problems: Problems) -> list[Entry]:
    """Return the entries of a list, in which a table's name stands for its rows."""
    entries: list[Entry] = []
    for item in typed if isinstance(typed, list) else [typed]:
        with problems.gathering(where=where_is(item) or where_is(typed)):
            source = {"file": item} if isinstance(item, Text) else item
            if isinstance(source, dict) and "file" in source and "id" not in source:
                table = validated(TableFile, source)
                entries += workspace.entries(table.file, layout, table.sheet)
            elif isinstance(item, dict) and isinstance(typed, list):
                entries.append(stated(item))
            else:
                raise InputError(
                    "expected a table's name, or a list whose entries start with '- id:', "
                    f"but found {quote(item)}"
                )
    return entries


def listed_facts(registry: Registry) -> Mapping[str, type[Declaration]]:
    """Return the facts that are lists of entries, such as `inspections`, with an entry's type."""
    found, taken = {}, {*KEYS, *(section.name for section in registry.all(Section))}
    for name, field in registry.facts.fields.items():
        annotation = unwrap(field)[0]
        entry = get_args(annotation)[0] if get_origin(annotation) in (list, tuple) else None
        if isinstance(entry, type) and issubclass(entry, Declaration) and name not in taken:
            found[name] = entry
    return found


def logged(name: str, typed: object, workspace: Workspace, problems: Problems) -> list[Entry]:
    """Return the entries of a listed fact for all details, each with its detail's `id`."""
    fields = listed_facts(workspace.registry)[name].model_fields
    layout = Layout({"id": _DETAIL_ID, **fields}, ignored=_INSTRUCTIONS)
    entries = listed(typed, layout, workspace, problems)
    done = [entry for entry in entries if not entry.keys() <= _FILLED_IN_BEFOREHAND]
    if blank := len(entries) - len(done):
        text = f"Rows of the {name} that are not filled in were left out: {blank}."
        workspace.notes.append(Note("note", text))
    return done


def screening_type(registry: Registry) -> LoadingType[Any] | None:
    """Return the type of loading that members carry."""
    return next((one for one in registry.own_first(registry.all(LoadingType)) if one.screen), None)


def member_fields(registry: Registry) -> dict[str, FieldInfo]:
    """Return the keys of an entry of `members`, beside a detail's facts."""
    records: list[Any] = [*filter(None, [screening_type(registry)]), *registry.all(MemberType)]
    fields = {k: field for one in records for k, field in fields_by_key(one.settings).items()}
    fields.pop("influence", None)
    return fields | MemberBasics.model_fields
