"""Numbers, quantities and prose in the report's units, with sensible digits."""

import math
import re
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import lru_cache

from rivetwise.core.contracts.messages import Message
from rivetwise.core.contracts.working import Value
from rivetwise.core.digits import UNBOUNDED, figures, rounded
from rivetwise.core.fields import in_result_units
from rivetwise.core.report.phrases import counted
from rivetwise.core.result.model import Plain
from rivetwise.core.text import UnitSystem, printable
from rivetwise.core.units import DAYS_A_YEAR, SECONDS_A_YEAR, parse_unit, unit_factor

HEADLINE_DIGITS = 3
WORKING_DIGITS = 4
"""Enough for a calculator to reach the next line's result."""
STATED_DIGITS = 6
LARGEST_WHOLE = 1e6
"""A whole number below this is a count or a stated value, and is printed in full."""
SHORTEST_SPAN = 2500
"""From here on [mm], a length is no plate size."""
MOST_ITEMS = 12
NO_BREAK = "\u00a0"

_WHOLE_UNITS: dict[UnitSystem, dict[str, str]] = {
    "si": {"N": "kN", "mm/s": "km/h"},
    "us": {"mm/s": "mph", "km/h": "mph", "N/mm^1.5": "ksi√in", "MPa√m": "ksi√in"}
    | dict.fromkeys(("N/mm^2", "N/mm2", "N/mm²"), "ksi"),
}
_US_NAMES = {"mm": "in", "cm": "in", "m": "ft", "MPa": "ksi", "GPa": "ksi", "N": "kip", "kN": "kip"}
_MILE_AN_HOUR = 447.04
_LIVES = ("year", "cycles", "h", "min", "s")
_SHORT_TIMES = ((1, "s"), (60, "min"), (3600, "h"))
_RAISED = str.maketrans("0123456789-.", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻·")

_NUMBER = r"\d+(?:\.\d+)?(?:e[-+]?\d+)?"
_SCIENTIFIC = re.compile(r"(?<![\w.-])(\d\.\d+)e([-+]?\d{1,3})(?![\w-])")
_NAME = "(?:mm|cm|m|MPa|GPa|kN|N)"
_POWER = r"(?:\^-?\d+(?:\.\d+)?|[²³⁴])?"
_NOT_A_TAIL = r"(?<![\w.])(?<!\d[,/-])(?!(?<=\d )\d{3}\b)"
"""Of `1,500`, `3/4`, `2 500` or a date."""
_MORE_NUMBERS = rf"(?:, {_NUMBER})*(?: and | or ){_NUMBER}|(?: × {_NUMBER})+|(?: to |–){_NUMBER}"
_COUNT_OR_YEAR = re.compile(r"\d × |(?:1[7-9]|20)\d\d(?:,| to| and| or) ")
"""The first number of `2 × 20 mm` or `in 2015 to 14 mm` may be no length, so neither is touched."""
_QUANTITY = re.compile(
    rf"{_NOT_A_TAIL}(?P<numbers>{_NUMBER}(?:{_MORE_NUMBERS})?)[ {NO_BREAK}]"
    rf"(?P<unit>km/h|MPa√m|N/mm2|{_NAME}{_POWER}(?:[/·](?:{_NAME}|s|year){_POWER})*)(?![\w√^])"
)


def number_text(number: float, digits: int = HEADLINE_DIGITS, *, down: bool = False) -> str:
    """Return a number as it is printed, as in `−0.474` or `4.22×10⁵`."""
    if math.isnan(number):
        return "not a number"
    if math.isinf(number):
        return UNBOUNDED
    if float(number).is_integer() and abs(number) < LARGEST_WHOLE:
        return f"{number + 0.0:.0f}".replace("-", "−")
    mantissa, _, exponent = figures(number, digits, down=down).partition("e")
    if not math.isclose(rounded(number, digits), number, rel_tol=1e-9):
        # 13.95 is 14.0, where 14 would pass for exact.
        lacking = digits - len(mantissa.replace(".", "").lstrip("-0"))
        mantissa += "." * (lacking > 0 and "." not in mantissa) + "0" * lacking
    return mantissa.replace("-", "−") + (f"×10{raised(exponent)}" if exponent else "")


def raised(exponent: str) -> str:
    """No font has a raised point, so a middle dot stands for it."""
    return f"{float(exponent):g}".translate(_RAISED)


def unit_text(unit: str) -> str:
    unit = re.sub(r"\^(-?\d+)(?![\d.])", lambda power: raised(power[1]), unit)
    return {"year": "years", "1/year": "/year"}.get(unit, unit)


@lru_cache(maxsize=512)
def _conversion(unit: str, system: UnitSystem) -> tuple[float, str]:
    if to := _WHOLE_UNITS[system].get(unit):
        if to == "mph":
            return unit_factor(unit, "mm/s") / _MILE_AN_HOUR, to
        return unit_factor(unit, to), to
    if system == "si":
        return 1.0, unit
    to = re.sub("[A-Za-zµμ]+", lambda name: _US_NAMES.get(name[0], name[0]), unit)
    # A strain needs no converting, and a unit that can't be read is best left as it is.
    with suppress(ValueError):
        if to != unit and any(parse_unit(unit).powers):
            return unit_factor(unit, to), to
    return 1.0, unit


@dataclass(frozen=True)
class Printer:
    system: UnitSystem

    def conversion(self, unit: str) -> tuple[float, str]:
        """Return the factor to the unit that is printed, and that unit."""
        return _conversion(unit, self.system)

    def converted(self, value: Value) -> Value:
        if isinstance(value.value, bool | str):
            return value
        factor, unit = self.conversion(value.unit)
        return Value(float(value.value) * factor, unit)

    def parts(self, value: Value, digits: int, *, down: bool = False) -> tuple[str, str]:
        """Return the number and the unit. Lives and intervals always round down."""
        number, unit = self.converted(value)
        if isinstance(number, bool):
            return "yes" if number else "no", ""
        if isinstance(number, str):
            return self.prose(number), ""
        if math.isinf(number):
            # "Unlimited" would read as good news of a utilisation.
            return UNBOUNDED if unit in _LIVES else "−" * (number < 0) + "infinite", ""
        down = down or unit in _LIVES
        # A ratio just past 1 must not read as 1.
        while not unit and number != 1 and figures(number, digits) == "1" and digits < 9:
            digits += 1
        text = number_text(number, digits, down=down)
        return text, "year" if (text, unit) == ("1", "year") else unit_text(unit)

    def value(self, value: Value, digits: int = HEADLINE_DIGITS, *, down: bool = False) -> str:
        number, unit = self.parts(value, digits, down=down)
        return f"{number}{NO_BREAK if len(number + unit) < 13 else ' '}{unit}" if unit else number

    def interval(self, years: float) -> str:
        if not years:
            return "none is safe"
        text = self.value(Value(years, "year"))
        if years >= 1:
            return text
        days = math.floor(years * DAYS_A_YEAR + 1e-9)
        return f"{text} ({counted(days, 'day').replace(' ', NO_BREAK) if days else 'under a day'})"

    def compared(self, values: Mapping[str, Value], limits: Sequence[float]) -> dict[str, str]:
        """Print with as many digits as it takes for numbers that differ to look different.

        A rule's own `limits` are in SI, so what is set against them is given in SI too.
        """
        numbers = {v.value for v in values.values() if not isinstance(v.value, bool | str)}
        numbers.update(limits)
        digits = WORKING_DIGITS
        while digits < 10 and len({figures(n, digits) for n in numbers}) < len(numbers):
            digits += 1
        printed = {name: self.value(value, digits) for name, value in values.items()}
        for name, value in values.items() if any(limits) else ():
            if printed[name] != (in_si := Printer("si").value(value, digits)):
                printed[name] += f" ({in_si})"
        return printed

    def plain(self, given: Plain) -> str:
        """Print a fact, a setting or a parameter."""
        if quantity := as_value(given):
            return self.value(as_spoken(quantity), STATED_DIGITS if self.system == "si" else 5)
        if isinstance(given, Mapping):
            stated = {key: item for key, item in given.items() if not is_empty(item)}
            return _some([f"{key}:{NO_BREAK}{self.inner(item)}" for key, item in stated.items()])
        if isinstance(given, list | tuple | set | frozenset):
            items = sorted(given) if isinstance(given, set | frozenset) else given
            return _some([self.inner(item) for item in items[:MOST_ITEMS]], len(items))
        return "none" if given is None else str(given)

    def inner(self, given: Plain) -> str:
        nested = isinstance(given, Mapping | list | tuple) and not as_value(given)
        return f"({self.plain(given)})" if nested else self.plain(given)

    def prose(self, text: str) -> str:
        """Convert the quantities in a text, and keep each with its unit.

        In a plain string, as from an older plugin or ruleset, they must be found by their look.
        """
        if isinstance(text, Message):
            converted = printable(text.worded(self._in_message))
        else:
            converted = _QUANTITY.sub(self._in_plain_text, printable(text))
        scientific = _SCIENTIFIC.sub(lambda found: f"{found[1]}×10{raised(found[2])}", converted)
        return scientific.replace(" 1/year", " a year")

    def _in_message(self, quantity: Value, spec: str) -> str:
        number, unit = in_result_units(float(quantity.value), quantity.unit)
        if self.system == "us" and self.conversion(unit)[1] != unit:
            long = unit == "mm" and abs(number) >= SHORTEST_SPAN
            factor, unit = (unit_factor("mm", "ft"), "ft") if long else self.conversion(unit)
            return f"{number_text(number * factor)}{NO_BREAK}{unit_text(unit)}"
        return f"{number:{spec}}{NO_BREAK}{unit_text(unit)}"

    def _in_plain_text(self, found: re.Match[str]) -> str:
        numbers, unit = found["numbers"], found["unit"]
        if self.system == "us" and not _COUNT_OR_YEAR.match(numbers):
            factor, to = self.conversion(unit)
            if unit == "mm" and min(map(float, re.findall(_NUMBER, numbers))) >= SHORTEST_SPAN:
                factor, to = unit_factor("mm", "ft"), "ft"
            unit = to
            numbers = re.sub(
                _NUMBER, lambda number: number_text(float(number[0]) * factor), numbers
            )
        return f"{numbers}{NO_BREAK}{unit_text(unit)}"


def as_spoken(value: Value) -> Value:
    """Return a span in metres, and a part of a year in the months or days that were stated."""
    number, unit = value
    if isinstance(number, bool | str) or not math.isfinite(number):
        return value
    if unit == "mm" and abs(number) >= SHORTEST_SPAN:
        return Value(number / 1000, "m")
    if unit == "year" and 0 < number < 1 / DAYS_A_YEAR:
        seconds = number * SECONDS_A_YEAR
        size, name = max((size, name) for size, name in _SHORT_TIMES if size <= max(seconds, 1))
        return Value(seconds / size, name)
    if unit == "year" and 0 < number < 1:
        for name, in_a_year in (("month", 12), ("day", DAYS_A_YEAR)):
            if math.isclose(count := round(number * in_a_year), number * in_a_year):
                return Value(count, name + "s" * (count != 1))
    return value


def as_value(given: Plain) -> Value | None:
    """Return a plain number, flag or quantity as a value."""
    if isinstance(given, Value):
        return given
    if isinstance(given, bool | int | float):
        return Value(given)
    if isinstance(given, Mapping) and "value" in given and set(given) <= _QUANTITY_KEYS:
        number = math.inf if given.get("unbounded") else given["value"]
        if isinstance(number, int | float) and len(given) > 1:
            return Value(number, str(given.get("unit") or ""))
    return None


_QUANTITY_KEYS = {"value", "unit", "unbounded"}


def is_empty(given: Plain) -> bool:
    return given is None or (isinstance(given, Mapping | list | tuple | frozenset) and not given)


def _some(items: list[str], count: int = 0) -> str:
    more = f", … ({count} in all)" if count > len(items) else ""
    return ", ".join(items) + more or "none"
