"""A parameter or an `extra` fact, which no declaration describes, in the result's units."""

import math
import re
from datetime import date
from functools import lru_cache
from typing import Any, Self

from rivetwise.core import limits
from rivetwise.core.errors import suggest
from rivetwise.core.fields import Computed
from rivetwise.core.text import Text, quote, where_is
from rivetwise.core.units import DAYS_A_YEAR, parse_unit, split_quantity, unit_factor

_RESULT_UNITS = ("", "mm", "MPa", "kN", "year", "1/year", "mm/s", "mm^2", "kN·mm", "kN/mm")
_WORDS = {"true": True, "false": False}
_ANSWERS = {"yes": True, "on": True, "no": False, "off": False}


class Day(float):
    """A date counts in years, so that `structure.built < 1920` and differences both work."""

    __slots__ = ("day",)
    day: date

    def __new__(cls, day: date) -> Self:
        self = super().__new__(cls, day.year + min(day.timetuple().tm_yday - 1, 364) / DAYS_A_YEAR)
        self.day = day
        return self

    def __str__(self) -> str:
        return self.day.isoformat()


class TypedNumber(Computed):
    """A free value such as `010` or `6 m` equals both its number and its text."""

    __slots__ = ("typed",)
    typed: str

    def __eq__(self, other: object) -> bool:
        return self.typed == other if isinstance(other, str) else float(self) == other

    def __ne__(self, other: object) -> bool:
        return not self == other

    __hash__ = float.__hash__

    def __str__(self) -> str:
        return str(self.typed)

    def read_as(self, name: str, unit: str) -> str:
        """Return the warning for a number that was typed with no unit."""
        place = f"{where}: " if (where := where_is(self.typed)) else ""
        spoken = {"1/year": "a year", "year": "years"}.get(unit, unit)
        return f"{place}{name} has no unit, so {self} is read as {self} {spoken}. Write its unit."


class Answer(str):
    """A free value such as `no` is false, and still equals its text."""

    __slots__ = ()

    def __bool__(self) -> bool:
        return _ANSWERS[self.lower()]

    def __eq__(self, other: object) -> bool:
        return bool(self) == other if isinstance(other, bool) else str.__eq__(self, other)

    def __ne__(self, other: object) -> bool:
        return not self == other

    __hash__ = str.__hash__


class Entries(dict[str, Any]):
    """A file's keys are text, so the number 2 must find the key `2`, and true the key `true`."""

    def key_for(self, wanted: object) -> str:
        if isinstance(wanted, bool):
            return str(wanted).lower()
        if isinstance(wanted, int | float) and not super().__contains__(str(wanted)):
            return next((key for key in self if _is_number(key, wanted)), str(wanted))
        return str(wanted)

    def __contains__(self, wanted: object) -> bool:
        return super().__contains__(self.key_for(wanted))

    def __getitem__(self, wanted: object) -> Any:
        return super().__getitem__(self.key_for(wanted))

    def get(self, wanted: object, default: Any = None) -> Any:
        return super().get(self.key_for(wanted), default)

    def lack(self, wanted: object) -> Exception:
        hint = suggest(str(wanted), map(str, self))
        return ValueError(f"there is no entry {quote(wanted)}. {hint}")


def _is_number(key: str, number: float) -> bool:
    return isinstance(found := free_number(key), float) and math.isclose(found, number)


def free_value(typed: object) -> Any:
    """Read a parameter or an `extra`, which no declaration describes."""
    if len(repr(typed)) > limits.FREE_VALUE_SIZE:
        raise ValueError(f"it is past the limit of {limits.FREE_VALUE_SIZE} characters")
    return _free(typed)


def _free(typed: object) -> Any:
    if isinstance(typed, dict):
        return Entries({str(key): _free(value) for key, value in typed.items()})
    if isinstance(typed, list):
        return [_free(item) for item in typed]
    if not isinstance(typed, Text):
        return typed
    if not typed.quoted and typed.lower() in _WORDS:
        return _WORDS[typed.lower()]
    if not typed.quoted and typed.lower() in _ANSWERS:
        return Answer(typed)
    if re.fullmatch(r"[12]\d{3}-\d\d-\d\d", typed):
        try:
            return Day(date.fromisoformat(typed))
        except ValueError:
            raise ValueError(f"{quote(typed)} is not a day of the calendar") from None
    return free_number(typed)


def free_number(typed: str) -> TypedNumber | str:
    """A label such as the track `2a` is no time."""
    try:
        number, unit = split_quantity(typed)
    except ValueError:
        return str(typed)
    if re.fullmatch(r"\d+[A-Za-ln-z]", typed) or not (found := _result_unit(unit)):
        return str(typed)
    value = TypedNumber(number * found[0], found[1] or None)
    value.typed = typed
    return value


@lru_cache(maxsize=1024)
def _result_unit(unit: str) -> tuple[float, str] | None:
    try:
        powers = parse_unit(unit).powers
    except ValueError:
        return None
    alike = (one for one in _RESULT_UNITS if parse_unit(one).powers == powers)
    return next(((unit_factor(unit, one), one) for one in alike), None)


def plain_of(free: object) -> Any:
    """Turn a free value into what a result holds."""
    if isinstance(free, dict):
        return {key: plain_of(value) for key, value in free.items()}
    if isinstance(free, list):
        return [plain_of(item) for item in free]
    if isinstance(free, TypedNumber):
        if re.fullmatch(r"0\d+", free.typed):
            return str(free)
        return {"value": float(free), "unit": free.unit} if free.unit else float(free)
    if isinstance(free, Day):
        return free.day
    return str(free) if isinstance(free, str) else free
