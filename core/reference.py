"""What is installed, described from its declarations."""

import types
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Annotated, Any, Literal, Union, get_args, get_origin

from pydantic import BaseModel
from pydantic.fields import FieldInfo

from rivetwise.core.contracts.loading import LOADING_VALUES
from rivetwise.core.contracts.material import Material
from rivetwise.core.contracts.model import LoadingType
from rivetwise.core.contracts.vehicles import Vehicle
from rivetwise.core.engine.materials import MaterialBasics, Materials
from rivetwise.core.engine.provenance import in_words
from rivetwise.core.errors import InputError, suggest
from rivetwise.core.fields import Measure
from rivetwise.core.files.free_values import plain_of
from rivetwise.core.files.inputs import Inputs
from rivetwise.core.files.workspace import Workspace
from rivetwise.core.registry import KINDS, Registry
from rivetwise.core.rules.resolve import Ruleset, resolve_ruleset
from rivetwise.core.text import quote

_BY_PLURAL = {kind.plural: record for record, kind in KINDS.items()}
KIND_NAMES = ("rulesets", *_BY_PLURAL)
_TYPE_NAMES = {"str": "text", "float": "number", "int": "whole number", "bool": "true or false"}


@dataclass(frozen=True)
class Table:
    columns: Sequence[str]
    rows: Sequence[Sequence[str]]


@dataclass(frozen=True)
class Page:
    lines: Sequence[str]
    tables: Sequence[Table]


def summaries(kind: str, registry: Registry) -> list[tuple[str, str]]:
    if kind == "rulesets":
        return [(name, _ruleset(name, registry).title) for name in registry.rulesets]
    records: list[Any] = registry.all(_BY_PLURAL[kind])
    return [(record.name, record.summary) for record in records]


def pages(name: str, registry: Registry) -> list[Page]:
    """Return a page for each record of this name: two kinds may share one."""
    kinds: list[type[Any]] = list(KINDS)
    records = [(kind, one) for kind in kinds for one in registry.all(kind)]
    found = [_record_page(kind, one, registry) for kind, one in records if one.name == name]
    if name in registry.rulesets:
        found.append(_ruleset_page(_ruleset(name, registry)))
    if name == "detail":
        found.append(
            Page(["Every fact of a detail."], [fields_table("Fact", registry.facts.fields)])
        )
    if name == "material":
        fields = MaterialBasics.model_fields | registry.properties.fields
        found.append(Page(["Every property of a material."], [fields_table("Property", fields)]))
    if not found:
        known = ["detail", "material", *registry.rulesets, *(one.name for _, one in records)]
        hint = suggest(name, known)
        hint = hint if hint.endswith("?") else "`rivetwise list` names all there is."
        raise InputError(f"nothing installed is called {quote(name)}. {hint}")
    return found


def _ruleset(name: str, registry: Registry) -> Ruleset:
    return resolve_ruleset(name, registry, Inputs(Path()))


def _record_page(kind: type, record: Any, registry: Registry) -> Page:
    source = getattr(record, "source", "")
    lines = [
        f"{record.name}: {KINDS[kind].noun}, from {registry.provider_of(record)}",
        record.summary,
        source and f"Source: {source}",
    ]
    return Page(lines, record_tables(kind, record, registry))


def record_tables(kind: type, record: Any, registry: Registry) -> list[Table]:
    if kind is Material:
        return [_properties(record.name, registry)]
    if kind is Vehicle:
        return [_axles(record)]
    tables = []
    for title, key in (
        ("Fact", "facts"),
        ("Setting", "settings"),
        ("Key", "entry"),
        ("Property", "properties"),
    ):
        declared = getattr(record, key, ())
        each = declared if isinstance(declared, Sequence) else [declared]
        tables.append(
            fields_table(title, {k: v for one in each for k, v in one.model_fields.items()})
        )
    gives = (LOADING_VALUES if kind is LoadingType else {}) | dict(getattr(record, "gives", {}))
    return [*tables, Table(["Gives", ""], list(gives.items()))]


def _properties(name: str, registry: Registry) -> Table:
    sheet = Materials({}, Workspace(registry, Inputs(Path()), "si")).sheet(name)
    rows = [
        (one.name, in_words(one.value, 6), one.standing, one.source)
        for one in sheet.properties.values()
    ]
    return Table(["Property", "Value", "Standing", "Source"], rows)


def _axles(vehicle: Vehicle) -> Table:
    axles = zip(vehicle.offsets, vehicle.axles, strict=True)
    return Table(["Axle at", "Load"], [(f"{x / 1e3:g} m", f"{p / 1e3:g} kN") for x, p in axles])


def _ruleset_page(ruleset: Ruleset) -> Page:
    policy, typed = ruleset.policy, ruleset.typed
    lines = [
        f"{ruleset.id}: ruleset, version {ruleset.version}",
        ruleset.title,
        f"For {' and '.join(policy.uses)} bridges." if policy.uses else "",
    ]
    parameters = [
        (name, in_words(plain_of(one.value)), "" if one.checked else "unchecked", one.clause)
        for name, one in policy.parameters.items()
    ]

    def listed(section: str, *keys: str) -> list[list[str]]:
        entries = typed.get(section, {}).items()
        return [
            [name, *(" ".join(one.get(key, "").split()) for key in keys)] for name, one in entries
        ]

    tables = [
        Table(["Parameter", "Value", "", "Clause"], parameters),
        Table(["Analysis", "Model", "For"], listed("analyses", "model", "for")),
        Table(["Rule", "Requires", "Clause"], listed("rules", "require", "clause")),
        Table(["Schedule", "Policy", "For"], listed("schedule", "policy", "for")),
    ]
    return Page(lines, tables)


def fields_table(title: str, fields: Mapping[str, FieldInfo]) -> Table:
    return Table([title, "Takes", "Default", "Meaning"], list(_field_rows(fields, "", {})))


def _field_rows(
    fields: Mapping[str, FieldInfo], prefix: str, listed: dict[type, str]
) -> Iterator[Sequence[str]]:
    """`listed` has the key under which each nested declaration was first written out."""
    for name, field in fields.items():
        key, nested = prefix + (field.alias or name), list[type[BaseModel]]()
        takes = _in_words(field.rebuild_annotation(), nested)
        new = [model for model in dict.fromkeys(nested) if model not in listed]
        if earlier := dict.fromkeys(listed[model] for model in nested if model in listed):
            takes += f" (see {', '.join(earlier)})"
        yield key, takes, _default(field), " ".join((field.description or "").split())
        for model in new:
            listed[model] = key
            yield from _field_rows(model.model_fields, f"{key}.", listed)


def _default(field: FieldInfo) -> str:
    if field.is_required():
        return "required"
    plain = isinstance(field.default, str | int | float)
    return in_words(field.default) if plain and field.default != "" else ""


def _in_words(annotation: Any, nested: list[type[BaseModel]]) -> str:
    """Name a type for a user, and gather in `nested` the declarations inside it."""
    origin, arguments = get_origin(annotation), get_args(annotation)
    if origin is Annotated:
        units = [mark for mark in arguments if isinstance(mark, Measure) and mark.unit]
        return (
            f"as in {units[0].example or units[0].unit}"
            if units
            else _in_words(arguments[0], nested)
        )
    if origin is Literal:
        return " | ".join(map(str, arguments))
    if origin in (Union, types.UnionType):
        options = (_in_words(one, nested) for one in arguments if one is not type(None))
        return " | ".join(dict.fromkeys(options))
    if origin in (dict, Mapping):
        return f"by name: {_in_words(arguments[1], nested)}"
    if arguments:
        return f"list: {_in_words(arguments[0], nested)}"
    if isinstance(annotation, type) and issubclass(annotation, BaseModel):
        nested.append(annotation)
        return "keys"
    name = getattr(annotation, "__name__", "any")
    return _TYPE_NAMES.get(name, name.lower())
