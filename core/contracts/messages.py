"""Text for a reader, with its quantities kept apart so that a report can give them its units."""

from collections.abc import Callable, Iterable
from functools import lru_cache
from string import Formatter
from typing import Any, Self

from rivetwise.core.contracts.working import Value
from rivetwise.core.fields import in_result_units

Spelling = Callable[[Value, str], str]
"""Spells out a quantity, given the format of its number."""


def _in_si(quantity: Value, spec: str) -> str:
    number, unit = in_result_units(float(quantity.value), quantity.unit)
    return f"{number:{spec}} {unit}"


@lru_cache(maxsize=1024)
def _fields(template: str) -> list[tuple[str, str | None, str | None, str | None]]:
    return list(Formatter().parse(template))


class Message(str):
    """A template with named values. It is also its own text, in SI units, so it goes wherever a
    string does: in a note, a title, a reason or a `NotAssessable`.

        Message("The crack is {size:.3g} long.", size=Value(28, "mm"))

    A `Value` is printed with its unit, which a report converts; by default it has four digits. Any
    other value is formatted as Python does. `+` and `Message.joined` keep the quantities, but an
    f-string or a string's own methods give plain text.
    """

    template: str
    values: dict[str, Any]

    def __new__(cls, template: str, /, **values: Any) -> Self:
        self = super().__new__(cls, _worded(template, values, _in_si))
        self.template, self.values = template, values
        return self

    @classmethod
    def joined(cls, parts: Iterable[str], between: str = " ") -> "Message":
        """Return the parts that are not empty, as one."""
        values = {f"_{number}": part for number, part in enumerate(filter(None, parts))}
        return cls(between.join(f"{{{name}}}" for name in values), **values)

    def worded(self, spelling: Spelling) -> str:
        """Return the text with each quantity spelt another way."""
        return _worded(self.template, self.values, spelling)

    def __add__(self, other: str) -> "Message":
        return Message.joined((self, other), "")

    def __radd__(self, other: str) -> "Message":
        return Message.joined((other, self), "")

    def __getnewargs_ex__(self) -> tuple[tuple[str], dict[str, Any]]:
        return (self.template,), self.values


def _worded(template: str, values: dict[str, Any], spelling: Spelling) -> str:
    text = ""
    for literal, name, spec, _ in _fields(template):
        value = values[name] if name else ""
        if isinstance(value, Value):
            value = (
                spelling(value, spec or ".4g") if value.unit else format(value.value, spec or "")
            )
        elif isinstance(value, Message) and spelling is not _in_si:
            value = value.worded(spelling)
        else:
            value = format(value, spec or "")
        text = f"{text}{literal}{value}"
    return text
