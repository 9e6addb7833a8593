"""A result as strict JSON, and the JSON Schema of that."""

from collections.abc import Iterator
from dataclasses import replace
from functools import cache
from typing import Any

from pydantic import TypeAdapter
from pydantic.json_schema import GenerateJsonSchema
from pydantic_core import to_json

from rivetwise.core.result.model import BridgeResult, Worked

_NAMES_IN_SCHEMA = {
    "InputFile": "Input",
    "InspectionDue": "Inspection",
    "MaterialProperty": "Property",
    "PlannedInspection": "Planned",
    "Provider": "Plugin",
}


@cache
def _adapter(kind: Any) -> TypeAdapter[Any]:
    return TypeAdapter(kind)


def as_json(result: BridgeResult) -> bytes:
    return b"".join(json_pieces(result))


def json_pieces(result: BridgeResult) -> Iterator[bytes]:
    """Yield the JSON a detail at a time, as all of it may be larger than the result."""
    before, key, after = _dumped(replace(result, details=[]), BridgeResult).partition(
        b'\n "details": ['
    )
    entries = {name: own for name, own in result.entries.items() if name not in vars(result)}
    yield before + (_dumped(entries, dict[str, dict[str, Worked]])[1:-2] + b"," if entries else b"")
    yield key
    for index, detail in enumerate(result.details):
        one = _dumped(replace(result, details=[detail]), BridgeResult, {"details"})
        yield b"," * bool(index) + one[len(key) + 1 : one.rindex(b"\n ]")]
    yield b"\n " + after + b"\n"


def _dumped(part: object, kind: Any, only: set[str] | None = None) -> bytes:
    return _adapter(kind).dump_json(part, indent=1, include=only, fallback=_plain, warnings=False)


def as_data(part: object, kind: Any) -> Any:
    """Return a part of a result as it stands in the JSON."""
    return _adapter(kind).dump_python(part, fallback=_plain, warnings=False)


def dumps(data: object) -> bytes:
    return to_json(data, indent=1, inf_nan_mode="null", fallback=_plain) + b"\n"


def _plain(value: Any) -> object:
    return value.tolist() if hasattr(value, "tolist") else str(value)


class _ReleasedNames(GenerateJsonSchema):
    def normalize_name(self, name: str) -> str:
        return _NAMES_IN_SCHEMA.get(name, super().normalize_name(name).removesuffix("Result"))

    def field_is_required(self, field: Any, total: bool) -> bool:
        return field["type"] != "typed-dict-field" or super().field_is_required(field, total)


def result_schema() -> dict[str, Any]:
    return _adapter(BridgeResult).json_schema(mode="serialization", schema_generator=_ReleasedNames)
