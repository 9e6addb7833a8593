"""JSON Schemas of the three kinds of file, made from the declarations."""

import json
from typing import Any, Literal, Union

from pydantic import Field, create_model
from pydantic.json_schema import GenerateJsonSchema, JsonSchemaValue
from pydantic_core import core_schema

from rivetwise.core.contracts.bridge import Name, Structure
from rivetwise.core.contracts.context import Section
from rivetwise.core.contracts.model import LoadingType
from rivetwise.core.contracts.report import Signatory
from rivetwise.core.engine.materials import MaterialBasics
from rivetwise.core.fields import Declaration
from rivetwise.core.files.listed import TableFile, listed_facts, member_fields
from rivetwise.core.registry import Registry
from rivetwise.core.result.json import result_schema
from rivetwise.core.rules.schema import RulesetFile

_REMOVABLE = {"type": "null"}


class _AsTyped(GenerateJsonSchema):
    """An editor reads `id: 12` as a number, though we keep it as text."""

    def str_schema(self, schema: core_schema.StringSchema) -> JsonSchemaValue:
        return {**super().str_schema(schema), "type": ["string", "number"]}

    def emit_warning(self, kind: Any, detail: str) -> None:
        """A default that JSON can't hold is only left out."""


def schema_text(document: str, registry: Registry) -> str:
    if document == "result":
        schema = result_schema()
    else:
        declaration = _bridge(registry) if document == "bridge" else RulesetFile
        schema = declaration.model_json_schema(schema_generator=_AsTyped)
        _allow_layers(schema, schema if document == "ruleset" else schema["$defs"]["RulesetFile"])
    whole = {"$schema": GenerateJsonSchema.schema_dialect, **schema}
    return json.dumps(whole, indent=1, ensure_ascii=False) + "\n"


def _allow_layers(schema: dict[str, Any], ruleset: dict[str, Any]) -> None:
    """A ruleset that extends another may state part of an entry, or remove it."""
    for key, entries in ruleset["properties"].items():
        for by_pattern in entries.pop("patternProperties", {}).values():
            entries["additionalProperties"] = by_pattern
        if isinstance(entry := entries.get("additionalProperties"), dict):
            if "$ref" in entry:
                schema["$defs"][entry["$ref"].rpartition("/")[2]].pop("required", None)
            alone = [{"not": {"type": "object"}}] if key in ("parameters", "assume") else []
            entries["additionalProperties"] = {"anyOf": [entry, _REMOVABLE, *alone]}


def _bridge(registry: Registry) -> type[Declaration]:
    detail: Any = create_model(
        "Detail",
        __base__=registry.facts.declaration,
        id=(Name, ...),
        kind=(Name, Field(description=registry.facts.fields["kind"].description)),
        extra=(dict[str, Any], Field({}, description="Free facts, for an owner's rules.")),
        overrides=(
            dict[str, dict[str, Any]],
            Field({}, description="By analysis: settings in place of the ruleset's, and a reason."),
        ),
    )
    bases = (registry.properties.declaration, MaterialBasics)
    material: Any = create_model("Material", __base__=bases)
    loading: Any = Union[*(_typed(kind.name, kind.settings) for kind in registry.all(LoadingType))]
    of_member: dict[str, Any] = {
        name: (field.rebuild_annotation(), Field(None, description=field.description))
        for name, field in member_fields(registry).items()
    } | {"id": (Name, None), "kind": (Name, None)}
    fields: dict[str, Any] = {
        "format": (Literal[1], ...),
        "ruleset": (str | RulesetFile, "papers"),
        "units": (Literal["si", "us"], "si"),
        "structure": (Structure, ...),
        "sign_off": (dict[str, str | Signatory], {}),
        "materials": (dict[str, material], {}),
        "loadings": (dict[str, loading], {}),
        "details": (_listed(detail), None),
        "members": (_listed(create_model("Member", __base__=detail, **of_member)), None),
    }
    for name, entry in listed_facts(registry).items():
        fields[name] = (_listed(create_model(f"{name}-row", __base__=entry, id=(Name, ...))), None)
    for section in registry.all(Section):
        entries: Any = section.entry
        fields[section.name] = (dict[str, entries], Field({}, description=section.summary))
    return create_model("Bridge", __base__=Declaration, **fields)


def _typed(name: str, settings: type[Declaration]) -> type[Declaration]:
    tag: Any = Literal[name]
    return create_model(f"{name}-loading", __base__=settings, type=(tag, ...))


def _listed(entry: Any) -> Any:
    return list[entry | TableFile | str] | TableFile | str
