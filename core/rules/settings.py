"""Settings as a ruleset writes them, with expressions among the values."""

from collections.abc import Iterator
from typing import Any

from rivetwise.core.fields import Computed
from rivetwise.core.files.free_values import Day, TypedNumber
from rivetwise.core.rules.expressions import Expression, Scope
from rivetwise.core.text import Text


def with_expressions(typed: object) -> Any:
    """Return the same data, with an `Expression` for each text that holds `{{`."""
    if isinstance(typed, dict):
        return {key: with_expressions(value) for key, value in typed.items()}
    if isinstance(typed, list):
        return [with_expressions(item) for item in typed]
    return Expression.embedded(typed) if isinstance(typed, Text) and "{{" in typed else typed


def expressions_in(setting: object) -> Iterator[Expression]:
    if isinstance(setting, Expression):
        yield setting
    elif isinstance(setting, dict | list):
        for item in setting.values() if isinstance(setting, dict) else setting:
            yield from expressions_in(item)


def worked_out(setting: object, scope: Scope, key: str = "") -> Any:
    """Return a setting as a declaration reads it. An expression that gives `none` says nothing."""
    if isinstance(setting, Expression):
        return _as_setting(setting.evaluate(scope), setting.text, scope, key)
    if isinstance(setting, dict):
        entries = ((name, worked_out(value, scope, name)) for name, value in setting.items())
        return {name: value for name, value in entries if value is not None}
    if isinstance(setting, list):
        return [worked_out(item, scope, key) for item in setting]
    return setting


def _as_setting(value: object, place: Text, scope: Scope, key: str) -> object:
    """Text takes the expression's place, so that a file's name stays in the ruleset's folder."""
    if isinstance(value, dict):
        return {name: _as_setting(item, place, scope, name) for name, item in value.items()}
    if isinstance(value, list | tuple):
        return [_as_setting(item, place, scope, key) for item in value]
    if isinstance(value, Day):
        return value.day
    if isinstance(value, TypedNumber) and value.unit is None:
        if place.origin.units == "us":
            return place.reworded(value.typed)
        return _watched(value, key, scope.warnings)
    if isinstance(value, str):
        return place.reworded(value)
    if isinstance(value, int | float) and not isinstance(value, bool | Computed):
        return Computed(value)
    return value


def _watched(bare: TypedNumber, key: str, warnings: list[str]) -> TypedNumber:
    copy = TypedNumber(bare)
    copy.typed = bare.typed
    if bare:
        copy.on_presumed_unit = lambda unit: warnings.append(bare.read_as(key, unit))
    return copy
