"""Reads a bridge file: its facts, with no ruleset yet."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from rivetwise.core import limits
from rivetwise.core.contracts.bridge import Structure
from rivetwise.core.contracts.context import Section
from rivetwise.core.contracts.material import Material
from rivetwise.core.contracts.report import Signatory
from rivetwise.core.errors import InputError, Problems, suggest
from rivetwise.core.fields import Declaration
from rivetwise.core.files.details import Detail, Known, Logged, layout_of, read_details
from rivetwise.core.files.inputs import Inputs
from rivetwise.core.files.listed import KEYS, listed, listed_facts, member_fields
from rivetwise.core.files.merging import stated
from rivetwise.core.files.table_rows import Entry
from rivetwise.core.files.workspace import Workspace
from rivetwise.core.files.yaml_reader import read_yaml
from rivetwise.core.text import Origin, quote, where_is
from rivetwise.core.validation import validated

_ONLY_IN_BRIDGES = ("structure", "details", "ruleset")
_ONLY_IN_RULESETS = (
    "id",
    "extends",
    "parameters",
    "assume",
    "analyses",
    "rules",
    "schedule",
    "report",
    "tests",
)


@dataclass(frozen=True)
class Bridge:
    structure: Structure
    materials: Mapping[str, Entry]
    loadings: Mapping[str, Entry]
    """As typed, since a ruleset may add defaults."""
    sections: Mapping[str, Mapping[str, Declaration | InputError]]
    typed_sections: Mapping[str, Mapping[str, Entry]]
    """The same as typed, for the lines of faults that are found later."""
    details: list[Detail]
    members: list[Entry]
    """As typed, since an entry may stand for all the members of a frame."""
    logged: list[Logged]
    """The entries of the logs that are about no detail."""
    known: Known
    sign_off: Mapping[str, Signatory]


def is_bridge_file(path: Path) -> bool:
    """Tell a bridge file from other YAML. One too broken to tell is refused, never passed over."""
    content = Inputs(path.parent).read(path, "bridge")
    if re.search(rb"^details:", content, re.MULTILINE):
        return True
    data = read_yaml(content, Origin(str(path)))
    if not isinstance(data, dict):
        return not isinstance(data, list)
    is_ruleset = not data.keys().isdisjoint(_ONLY_IN_RULESETS)
    return not data.keys().isdisjoint(_ONLY_IN_BRIDGES) or ("format" in data and not is_ruleset)


def read_bridge(typed: Entry, workspace: Workspace, problems: Problems) -> Bridge | None:
    """Return as much as is sound, so that the faults of the later steps are found too."""
    data = stated(typed)
    sections = workspace.installed(Section)
    keys = [*KEYS, *listed_facts(workspace.registry), *(section.name for section in sections)]
    for key in typed:
        if key not in keys:
            problems.add(f"unknown field. {suggest(key, keys)}", where_is(key), field=key[:60])
    for key in ("structure", "members" if data.get("members") else "details"):
        if not data.get(key):
            problems.add("missing; `rivetwise init` shows it", where_is(typed, (key,)), field=key)
    structure = None
    if data.get("structure"):
        with problems.gathering("structure"):
            structure = validated(Structure, _stated(data["structure"]))
    materials, loadings = (named(data, key, problems) for key in ("materials", "loadings"))
    installed = [material.name for material in workspace.installed(Material)]
    known = Known(structure, {*installed, *materials}, loadings)
    details, logged = read_details(data, known, workspace, problems)
    layout = layout_of(workspace, member_fields(workspace.registry))
    members = listed(data["members"], layout, workspace, problems) if data.get("members") else []
    typed_sections = {section.name: named(data, section.name, problems) for section in sections}
    entries = {
        section.name: _section(section, typed_sections[section.name], problems)
        for section in sections
    }
    sign_off = _sign_off(data, problems)
    if structure is None:
        return None
    return Bridge(
        structure,
        materials,
        loadings,
        entries,
        typed_sections,
        details,
        members,
        logged,
        known,
        sign_off,
    )


def _stated(typed: Any) -> Any:
    return stated(typed) if isinstance(typed, dict) else typed


def named(data: Entry, key: str, problems: Problems) -> dict[str, Entry]:
    entries = data.get(key) or {}
    if not isinstance(entries, dict):
        message = f"expected entries by name, as in 'NAME: {{...}}', but found {quote(entries)}"
        problems.add(message, where_is(data, (key,)), field=key)
        return {}
    if len(entries) > limits.NAMED:
        message = f"past the limit of {limits.NAMED} entries; make a file for each span"
        raise InputError(message, where=where_is(data, (key,)), field=key)
    for name, entry in entries.items():
        if not isinstance(entry, dict) or not entry:
            message = f"expected keys and values, but found {quote(entry or None)}"
            problems.add(message, where_is(name), field=f"{key}.{name[:60]}")
    return {name: stated(one) if isinstance(one, dict) else {} for name, one in entries.items()}


def _section(
    section: Section, by_name: Mapping[str, Entry], problems: Problems
) -> dict[str, Declaration | InputError]:
    entries: dict[str, Declaration | InputError] = {}
    for name, typed in by_name.items():
        try:
            entries[name] = validated(section.entry, typed)
        except InputError as error:
            fault = InputError(error.about(f"{section.name}.{name}", where_is(name)).problems)
            entries[name] = fault
            problems.take(fault)
    return entries


def _sign_off(data: Entry, problems: Problems) -> dict[str, Signatory]:
    typed, signed = data.get("sign_off", {}), {}
    if not isinstance(typed, dict):
        message = "expected a name for each role, as in 'prepared: NAME'"
        problems.add(message, where_is(data, ("sign_off",)), field="sign_off")
        return {}
    for role, who in stated(typed).items():
        with problems.gathering(f"sign_off.{role}", where_is(role)):
            signed[role] = validated(Signatory, _stated(who))
    return signed
