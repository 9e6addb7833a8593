"""What expressions see: plain values in the result's units, and nothing of Python."""

from collections.abc import Callable
from datetime import date
from pathlib import Path
from typing import Any

from jinja2 import StrictUndefined

from rivetwise.core.contracts.working import Value
from rivetwise.core.fields import Computed, in_result_units
from rivetwise.core.files.free_values import Day


class View:
    """A name such as `detail`, whose attributes are looked up when they are read."""

    __slots__ = ("look_up",)

    def __init__(self, look_up: Callable[[str], object]) -> None:
        self.look_up = look_up

    def __contains__(self, name: str) -> bool:
        return not isinstance(self.look_up(name), StrictUndefined)

    def __repr__(self) -> str:
        raise ValueError("name one of its values, as in detail.id")


def absent(error: Callable[[], Exception]) -> StrictUndefined:
    """Return a value that `is defined` can test, and that raises on any other use."""
    raising: Any = lambda _: error()  # noqa: E731 - Jinja expects an exception's class
    return StrictUndefined(hint="absent", exc=raising)


def seen(dumped: object) -> Any:
    """Turn a declaration's dump, or a model's value, into what an expression sees."""
    if isinstance(dumped, Value):
        if isinstance(dumped.value, bool | str):
            return dumped.value
        number, unit = in_result_units(dumped.value, dumped.unit)
        return Computed(number, unit or None)
    if isinstance(dumped, dict):
        if dumped.keys() == {"value", "unit"}:
            return Computed(dumped["value"], dumped["unit"])
        return {key: seen(value) for key, value in dumped.items() if value is not None}
    if isinstance(dumped, frozenset | set):
        return sorted(dumped)
    if isinstance(dumped, list | tuple):
        return [seen(item) for item in dumped]
    if isinstance(dumped, date):
        return Day(dumped)
    return dumped.name if isinstance(dumped, Path) else dumped
