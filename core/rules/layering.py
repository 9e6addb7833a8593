"""Lays a ruleset's files over each other, and refuses a change that would miss its mark."""

import re
from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from rivetwise.core.contracts.model import DamageModel, InspectionPolicy
from rivetwise.core.errors import Problems, nearest
from rivetwise.core.files.free_values import TypedNumber, free_number
from rivetwise.core.files.merging import merged
from rivetwise.core.registry import Registry
from rivetwise.core.text import BlankKey, Text, quote, where_is
from rivetwise.core.validation import fields_by_key

Layer = dict[str, Any]

_NOT_INHERITED = ("id", "title", "version", "tests", "extends", "units")
_NEEDED = {"analyses": "model", "schedule": "policy", "rules": "require"}
_RECORDS: dict[str, Any] = {"analyses": DamageModel, "schedule": InspectionPolicy}
_SLIP = 0.8
"""A new name that is this like an inherited one is taken for a mistake."""


def flattened(layers: Sequence[Layer], registry: Registry, problems: Problems) -> Layer:
    typed: Layer = {}
    read = _parameters_read(layers)
    for whole in layers:
        # `rules:` with all its entries commented out must not remove every inherited rule.
        layer = {key: value for key, value in whole.items() if value is not None or key == "uses"}
        base = {key: value for key, value in typed.items() if key not in _NOT_INHERITED}
        _check_removals(base, layer, problems)
        _check_new_names(base, layer, read, problems)
        for name, old, new in _restated(base, layer, "parameters"):
            _check_units(_value_of(old), _value_of(new), f"parameters.{name}", problems)
        typed = merged(merged(base, _stale(base, layer, registry)), layer)
    return typed


def unread_parameters(layers: Sequence[Layer]) -> list[str]:
    """Return those of the top layer that can change nothing."""
    read = _parameters_read(layers)
    return [
        name for name, one in entries(layers[-1], "parameters").items() if one and name not in read
    ]


def entries(layer: Layer, section: str) -> Layer:
    return found if isinstance(found := layer.get(section), dict) else {}


def ids_in(layers: Iterable[Layer], section: str) -> set[str]:
    """Return the ids that any layer gives, even those that a later one removes."""
    return {name for layer in layers for name, one in entries(layer, section).items() if one}


def _parameters_read(layers: Sequence[Layer]) -> set[str]:
    spellings = re.findall(r"parameters(?:\.(\w+)|\[\W+([\w -]+))", repr(layers))
    return {dotted or quoted for dotted, quoted in spellings}


def _restated(base: Layer, layer: Layer, section: str) -> Iterator[tuple[str, Any, Any]]:
    below = entries(base, section)
    return (
        (name, below[name], new) for name, new in entries(layer, section).items() if name in below
    )


def _value_of(parameter: object) -> object:
    return parameter.get("value") if isinstance(parameter, dict) else parameter


def _check_removals(base: Layer, layer: Layer, problems: Problems) -> None:
    for key, value in layer.items():
        if isinstance(value, dict):
            _check_removals(entries(base, key), value, problems)
        elif value is None and key in base and isinstance(key, BlankKey):
            message = "nothing follows it; write 'null' to remove it, or drop the line"
            problems.add(message, key.where, field=key[:60])
        elif value is None and key not in base and (near := nearest(key, base, _SLIP)):
            message = f"there is no such entry to remove. Did you mean '{near}'?"
            problems.add(message, where_is(key), field=key[:60])


def _check_new_names(base: Layer, layer: Layer, read: set[str], problems: Problems) -> None:
    for section in ("parameters", *_NEEDED):
        below = entries(base, section)
        for name, entry in entries(layer, section).items():
            if name in below or entry is None:
                continue
            if section == "parameters":
                fault = "" if name in read else "no expression reads it"
            else:
                whole = not isinstance(entry, dict) or _NEEDED[section] in entry
                fault = "" if whole else f"it is new, so it needs its '{_NEEDED[section]}'"
            if fault and (near := nearest(name, below, _SLIP)):
                message = f"{fault}. Did you mean '{near}'?"
                problems.add(message, where_is(name), field=f"{section}.{name[:60]}")


def _check_units(old: object, new: object, field: str, problems: Problems) -> None:
    """Expressions compare bare numbers, so a limit of `10` in place of `10 %` would pass all."""
    if isinstance(old, dict) and isinstance(new, dict):
        for key in (key for key in new if key in old):
            _check_units(old[key], new[key], f"{field}.{key}", problems)
    elif isinstance(old, Text) and isinstance(new, Text) and not _is_like(old, new):
        message = f"{quote(new)} can't stand for {quote(old)}; write it in the same way"
        problems.add(message, new.where, field=field)


def _is_like(old: Text, new: Text) -> bool:
    before, after = free_number(old), free_number(new)
    if not isinstance(before, TypedNumber):
        return True
    if not isinstance(after, TypedNumber):
        return not new[:1].isdecimal()
    if before.unit is None:
        return after.unit is None and ("%" in new or "%" not in old or abs(after) < 1)
    may_be_bare = before.unit in ("mm", "MPa") and new.origin.units == "si"
    return after.unit == before.unit or (after.unit is None and may_be_bare)


def _stale(base: Layer, layer: Layer, registry: Registry) -> Layer:
    """Return, as removals, what is inherited but belongs to something that is replaced."""
    stale: Layer = {section: {} for section in ("parameters", "assume", *_RECORDS)}
    for section in ("parameters", "assume"):
        for name, _, new in _restated(base, layer, section):
            # A clause vouches for one value. A mapping merges by key, so most of that one stays.
            if isinstance(new, dict) and "value" in new and not isinstance(new["value"], dict):
                stale[section][name] = dict.fromkeys(("value", "clause", "known"))
    for section, kind in _RECORDS.items():
        records, key = {one.name: one for one in registry.all(kind)}, _NEEDED[section]
        for name, old, new in _restated(base, layer, section):
            record = records.get(str(new.get(key))) if isinstance(new, dict) else None
            if record and isinstance(old, dict) and record.name != old.get(key):
                known = fields_by_key(record.settings).keys()
                stale[section][name] = {"with": dict.fromkeys(entries(old, "with").keys() - known)}
    return {section: removals for section, removals in stale.items() if removals}
