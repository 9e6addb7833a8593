"""The Jinja environment of expressions: a short list of what is allowed, each at a bounded cost."""

import math
import operator
import re
from collections.abc import Callable, Iterator, Sized
from functools import partial
from typing import Any

import numpy as np
from jinja2 import StrictUndefined, Undefined, pass_context
from jinja2.runtime import Context
from jinja2.sandbox import SandboxedEnvironment

from rivetwise.core import limits
from rivetwise.core.contracts.messages import Message
from rivetwise.core.contracts.working import Value
from rivetwise.core.digits import UNBOUNDED, rounded, significant_figures
from rivetwise.core.files.free_values import Day, Entries, TypedNumber
from rivetwise.core.rules.values import View, absent
from rivetwise.core.units import parse_unit, split_quantity, unit_factor

WORK_LEFT = " work"
"""The scope's counter. No expression can spell its name."""

_ITEM = 10
"""The characters that cost as much as an item of a list."""
_REPEATING = ("join", "replace")
_TEXT_METHODS = ("startswith", "endswith", "lower", "upper")
_JINJA_FILTERS = (
    *("abs", "default", "first", "join", "last", "length", "list", "lower", "map", "max", "min"),
    *("reject", "rejectattr", "select", "selectattr", "sort", "upper"),
    *("capitalize", "count", "d", "replace", "reverse", "string", "title", "trim", "unique"),
)
_JINJA_TESTS = (
    *("defined", "undefined", "none", "true", "false", "number", "string", "mapping", "in"),
    *("eq", "equalto", "ne", "lt", "le", "gt", "ge", "==", "!=", "<", "<=", ">", ">="),
    *("lessthan", "greaterthan", "odd", "even", "boolean", "divisibleby"),
)
_ARITHMETIC: dict[str, Callable[[float, float], float]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": operator.truediv,
    "//": operator.floordiv,
    "%": operator.mod,
    "**": math.pow,
}
_ROUNDINGS: dict[str, Callable[[float], int]] = {
    "common": round,
    "floor": math.floor,
    "ceil": math.ceil,
}


def _number(value: object) -> float:
    if not isinstance(value, int | float | Undefined):
        raise TypeError("arithmetic takes numbers; join text with ~")
    return float(value)


def _round(value: object, precision: int = 0, method: str = "common") -> float:
    number, scale = _number(value), 10.0 ** min(max(precision, -15), 15)
    if math.isinf(number):
        return number
    return _ROUNDINGS[method](number * scale) / scale


def _format(pattern: str, *values: object) -> str:
    if re.search(r"%[^a-zA-Z%]*(\d{3}|\*)", str(pattern)):
        raise ValueError("a format's width must be under 100")
    return str(pattern) % values


def _figures(value: object, digits: int = 3, *, down: bool = False) -> str:
    return significant_figures(_number(value), min(max(int(digits), 1), 12), down=down)


class _Quantity(Message):
    """Jinja calls `str` on what it prints."""

    def __str__(self) -> str:
        return self


def _quantity(value: object, unit: str, digits: int = 3, *, down: bool = False) -> str:
    if isinstance(value, str):  # A parameter in a unit that expressions don't compute in.
        number, own = split_quantity(value)
        value = number * unit_factor(own, str(unit))
    parse_unit(unit := str(unit))
    number = rounded(_number(value), min(max(int(digits), 1), 12), down=down)
    return _Quantity("{it:.12g}", it=Value(number, unit)) if math.isfinite(number) else UNBOUNDED


def _interpolate(x: object, xs: list[object], ys: list[object]) -> float:
    known = [_number(value) for value in xs]
    if known != sorted(known):
        raise ValueError("interpolate needs its xs in rising order")
    return float(np.interp(_number(x), known, [_number(value) for value in ys]))


FUNCTIONS: dict[str, Callable[..., object]] = {
    "min": min,
    "max": max,
    "abs": abs,
    "sqrt": math.sqrt,
    "exp": math.exp,
    "log": math.log,
    "round": _round,
    "floor": partial(_round, method="floor"),
    "ceil": partial(_round, method="ceil"),
    "interpolate": _interpolate,
}
_OWN_FILTERS: dict[str, Callable[..., object]] = {
    "round": _round,
    "format": _format,
    "figures": _figures,
    "down": partial(_figures, down=True),
    "quantity": _quantity,
    "sum": lambda values: math.fsum(map(_number, values)),
    # Jinja's own turn what they can't read into 0.
    "int": lambda value: int(float(value)),
    "float": float,
}


def spend(context: Context, work: int) -> None:
    work_left = context[WORK_LEFT]
    work_left[0] -= work
    if work_left[0] < 0:
        raise ValueError(f"the work for one detail is past the limit of {limits.EXPRESSION_WORK}")


def spend_on(context: Context, value: object) -> int:
    """Pay for all that a value holds, however it is nested or repeated, and return its size.

    That is about its length as text: a list of references is cheap only until it is printed.
    """
    most, size, waiting = context[WORK_LEFT][0] * _ITEM, 0, [value]
    while waiting and size <= most + _ITEM:
        one = waiting.pop()
        if isinstance(one, str):
            size += len(one)
        elif isinstance(one, list | tuple | dict):
            size += _ITEM * len(one)
            waiting += (*one, *one.values()) if isinstance(one, dict) else one
    spend(context, size // _ITEM)
    return size


def _metered(name: str, function: Callable[..., object]) -> Callable[..., object]:
    @pass_context
    def call(context: Context, /, *arguments: Any, **options: Any) -> object:
        given = [one for one in (*arguments, *options.values()) if _has_size(one)]
        whole = [spend_on(context, one) for one in given]
        sizes = [len(one) for one in given]
        if name in _REPEATING:
            # `join` repeats its separator once for each item, and `replace` for each letter.
            sizes = sizes[:1] + whole[1:] if name == "join" else whole
        spend(context, math.prod(size + 1 for size in sorted(sizes)[-2:]))
        result = context.call(function, *arguments, **options)
        if isinstance(result, Iterator):
            result = list(result)
        if isinstance(result, str | list):
            spend_on(context, result)
        return result

    return call


def _has_size(value: object) -> bool:
    return isinstance(value, Sized) and not isinstance(value, Undefined)


def _printed(value: object) -> object:
    if isinstance(value, float) and not isinstance(value, Day):
        plain = isinstance(value, TypedNumber) and re.fullmatch(r"0\d+", value.typed)
        return value if plain else significant_figures(value, 6)
    return value


class Sandbox(SandboxedEnvironment):
    intercepted_binops = frozenset(_ARITHMETIC)

    def __init__(self) -> None:
        super().__init__(undefined=StrictUndefined, optimized=False, finalize=_printed)
        allowed = {name: self.filters[name] for name in _JINJA_FILTERS} | _OWN_FILTERS
        self.filters = {name: _metered(name, function) for name, function in allowed.items()}
        self.tests = {name: self.tests[name] for name in _JINJA_TESTS}
        self.globals = {}

    def call_binop(self, context: Context, operator: str, left: Any, right: Any) -> Any:
        if operator == "%" and isinstance(left, str):
            spend_on(context, (left, right))
            return _format(left, *(right if isinstance(right, tuple) else [right]))
        result = _ARITHMETIC[operator](_number(left), _number(right))
        if math.isnan(result):
            raise ValueError(f"{left} {operator} {right} has no value")
        return result

    def getattr(self, obj: Any, attribute: str) -> Any:
        if isinstance(obj, View):
            return obj.look_up(attribute)
        if isinstance(obj, Undefined):
            return obj
        if isinstance(obj, dict):
            return obj.get if attribute == "get" and "get" not in obj else _entry(obj, attribute)
        if isinstance(obj, str) and attribute in _TEXT_METHODS:
            return getattr(obj, attribute)
        if isinstance(obj, Day) and attribute in ("year", "month", "day"):
            return getattr(obj.day, attribute)
        if isinstance(obj, int) and attribute == "year":
            return obj
        raise ValueError(f"this value has no '{attribute}'")

    def getitem(self, obj: Any, argument: Any) -> Any:
        if isinstance(obj, dict):
            return _entry(obj, argument)
        if isinstance(obj, list | tuple | str) and not isinstance(argument, str):
            if not -len(obj) <= int(argument) < len(obj):
                return absent(lambda: ValueError(f"there is no item {argument} among {len(obj)}"))
            return obj[int(argument)]
        return self.getattr(obj, str(argument))


def _entry(mapping: dict[Any, Any], key: Any) -> Any:
    if key in mapping:
        return mapping[key]
    return absent(
        partial((mapping if isinstance(mapping, Entries) else Entries(mapping)).lack, key)
    )


SANDBOX = Sandbox()
