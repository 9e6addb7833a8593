"""Checks data against a declaration, and says each fault in the user's terms."""

import re
from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace
from typing import Any, TypeVar, get_args

from pydantic import BaseModel, ValidationError
from pydantic.fields import FieldInfo
from pydantic_core import ErrorDetails

from rivetwise.core.errors import (
    MOST_PROBLEMS_SHOWN,
    InputError,
    MissingFact,
    Problem,
    nearest,
    suggest,
)
from rivetwise.core.text import printable, quote, where_is

ModelT = TypeVar("ModelT", bound=BaseModel)

_EXPECTED = {
    "model_type": "keys and values",
    "model_attributes_type": "keys and values",
    "dict_type": "keys and values",
    "list_type": "a list in [ ]",
    "tuple_type": "a list in [ ]",
    "frozen_set_type": "a list in [ ]",
    "string_type": "text",
    "float_type": "a number",
    "float_parsing": "a number",
    "finite_number": "a finite number",
    "int_type": "a whole number",
    "int_parsing": "a whole number",
    "int_from_float": "a whole number",
    "bool_type": "true or false",
    "bool_parsing": "true or false",
    "path_type": "a file's name",
}
_LENGTHS = {
    "too_short": "it needs at least {min_length}, but has {actual_length}",
    "too_long": "it is past the limit of {max_length} entries",
    "string_too_short": "it is empty or too short; write its name",
}


def validated(
    declaration: type[ModelT],
    data: object,
    *,
    typed: object = None,
    within: Sequence[str] = (),
    other_keys: Collection[str] = (),
) -> ModelT:
    """Return `data` as the declaration, or raise all its faults at once.

    `typed` is the data as it stands in the file, where `data` has been read from it already.
    For the messages, `within` is its key, and `other_keys` are those taken out of it.
    """
    try:
        return declaration.model_validate(data)
    except ValidationError as error:
        faults = _without_echoes(error.errors(include_url=False))
    source = data if typed is None else typed
    problems = [
        _problem(_message(declaration, fault, other_keys), fault, source, within)
        for fault in faults[: MOST_PROBLEMS_SHOWN + 1]
    ]
    only_missing = all(fault["type"] == "missing" for fault in faults)
    raise (MissingFact if only_missing else InputError)(problems)


def located(error: InputError, subject: str, *sources: object) -> InputError:
    """Give each problem the place of its field in the first source that has it."""
    return type(error)(
        replace(problem, where=problem.where or _where(problem.field, sources))
        for problem in error.problems
    ).about(subject)


def _where(field: str, sources: Sequence[object]) -> str:
    path = tuple(int(step) if step.isdecimal() else step for step in field.split("."))
    holder = next((s for s in sources if isinstance(s, dict) and path[0] in s), sources[0])
    return where_is(holder, path)


def _without_echoes(faults: list[ErrorDetails]) -> list[ErrorDetails]:
    """A list whose entry is wrong is not also too short."""
    inside = {fault["loc"][:depth] for fault in faults for depth in range(len(fault["loc"]))}
    return [fault for fault in faults if fault["type"] != "too_short" or fault["loc"] not in inside]


def _problem(message: str, fault: ErrorDetails, source: object, within: Sequence[str]) -> Problem:
    path = _typed_path(source, fault)
    field = ".".join(printable(str(step)[:60]) for step in (*within, *path))
    return Problem(message, where_is(source, path), field=field)


def _typed_path(source: Any, fault: ErrorDetails) -> tuple[int | str, ...]:
    """pydantic's path also names the branches of unions, which the user never typed."""
    path: list[int | str] = []
    branched = None
    for position, step in enumerate(fault["loc"], start=1):
        if path and isinstance(source, dict) and source is not branched:
            branched = source
            if step == source.get("type"):  # The branch `frame` may have a key `frame` too.
                continue
        in_list = isinstance(source, list) and isinstance(step, int) and step < len(source)
        if in_list or (isinstance(source, dict) and step in source):
            source = source[step]
            path.append(step)
        elif position == 1 or (position == len(fault["loc"]) and fault["type"] == "missing"):
            path.append(step)
    return tuple(path)


def _message(declaration: type[BaseModel], fault: ErrorDetails, other_keys: Collection[str]) -> str:
    kind, given, context = fault["type"], fault["input"], fault.get("ctx", {})
    if kind == "extra_forbidden":
        known = [*_fields_at(declaration, fault["loc"][:-1]), *other_keys]
        return f"unknown field. {suggest(str(fault['loc'][-1]), known)}"
    if kind == "missing":
        field = _fields_at(declaration, fault["loc"][:-1]).get(str(fault["loc"][-1]))
        meaning = " ".join((field.description or "").split()) if field else ""
        return f"missing; add it. {meaning}".strip()
    if kind in ("value_error", "assertion_error"):
        return str(context["error"])
    if kind == "literal_error":
        near = nearest(str(given), re.findall(r"'([^']+)'", context["expected"]))
        hint = f". Did you mean '{near}'?" if near else ""
        return f"{quote(given)} is not one of {context['expected']}{hint}"
    if kind in _LENGTHS:
        return _LENGTHS[kind].format(**context)
    if kind == "union_tag_invalid":
        tags = context["expected_tags"].replace("'", "").split(", ")
        return f"there is no type {quote(context['tag'])}. {suggest(context['tag'], tags)}"
    if kind == "union_tag_not_found":
        return f"needs {context['discriminator']}"
    if kind in _EXPECTED:
        return f"expected {_EXPECTED[kind]}, but found {quote(given)}"
    shown = f"{given:g}" if isinstance(given, float) else quote(given)
    return re.sub(r"^\w+ should", "must", fault["msg"]) + f", but is {shown}"


def _fields_at(declaration: type[BaseModel], path: Sequence[int | str]) -> dict[str, FieldInfo]:
    fields = fields_by_key(declaration)
    for step in path:
        if step in fields:
            fields = fields_by_key(*_models_in(fields[str(step)].annotation))
    return fields


def fields_by_key(*models: type[BaseModel]) -> dict[str, FieldInfo]:
    return {
        field.alias or name: field for model in models for name, field in model.model_fields.items()
    }


def _models_in(annotation: Any) -> Iterator[type[BaseModel]]:
    if isinstance(annotation, type) and issubclass(annotation, BaseModel):
        yield annotation
    for argument in get_args(annotation):
        yield from _models_in(argument)
