"""A histogram's classes, such as `0-20 MPa`, as stresses."""

import re
from dataclasses import dataclass
from functools import cache
from typing import Literal, NamedTuple

from pydantic import TypeAdapter

from rivetwise import ReadingScale, Stress, numbers_in, quote, split_quantity

ClassValue = Literal["upper", "middle"]

_EDGE = r"[-+]?(?:\d[\d.,]*|\.\d+)(?:[eE][-+]?\d+)?"
_UNIT = r"(?: ?(?P<unit>[^\d\s.,+-].*))?"
_BETWEEN = re.compile(
    rf"[>≥]?=? ?(?P<low>{_EDGE}) ?(?P<first>[^\W\d][\w/]*|%)?? ?(?:-|to|bis|\.\.\.?|…) ?"
    rf"[<≤]?=? ?(?P<high>{_EDGE}){_UNIT}"
)
_INTERVAL = re.compile(rf"[\[(\]] ?(?P<low>{_EDGE})(?:, | ?; ?|,)(?P<high>{_EDGE}) ?[\])\[]{_UNIT}")
_BELOW = re.compile(rf"(?:<=?|≤) ?(?P<high>{_EDGE}){_UNIT}")
_OPEN = re.compile(rf"(?:(?:>=?|≥) ?{_EDGE}|{_EDGE} ?\+)(?: ?[^\d\s.,+-]\D*\d?)?")
_DASHES = str.maketrans("−–—", "---")


class Edges(NamedTuple):
    """Of a class [MPa]. A single value is both."""

    low: float
    high: float

    def at(self, where: ClassValue) -> float:
        return self.high if where == "upper" else (self.low + self.high) / 2


def is_open(cell: str) -> bool:
    """Is it a last class such as `>100`?"""
    return bool(_OPEN.fullmatch(cell))


def is_class(cell: str) -> bool:
    return _parts(cell) is not None


@dataclass
class StressReader:
    unit: str | None
    """For numbers that have none."""
    modulus: float | None
    read_strain: bool = False

    def edges(self, cell: str, unit: str = "") -> Edges:
        """Read a value or a class, or raise ValueError. `unit` is that of its header."""
        if is_open(cell):
            raise ValueError(
                f"the class {quote(cell)} has no upper edge; give it one, as in '100-120'"
            )
        if not (parts := _parts(cell)):
            value = self._stress(cell, cell, unit)
            return Edges(value, value)
        own = parts.get("unit") or ""
        low, high = (
            self._stress(f"{_plain(parts.get(edge) or '0', cell)} {its}".strip(), cell, unit)
            for edge, its in (("low", parts.get("first") or own), ("high", own))
        )
        if low >= high:
            raise ValueError(f"the class {quote(cell)} must run upward, as in '0-20'")
        return Edges(low, high)

    def _stress(self, text: str, cell: str, header_unit: str) -> float:
        number, own = split_quantity(text)
        if not (unit := own or header_unit or self.unit):
            if self.modulus:
                raise ValueError(f"{quote(cell)} has no unit; add one, as in 'unit: µm/m'")
            return _bare(text, cell)
        if (scale := ReadingScale.of_unit(unit)) is None:
            raise ValueError(f"{quote(unit)} is no unit of stress or strain, such as MPa or µm/m")
        if self.unit and scale != ReadingScale.of_unit(self.unit):
            raise ValueError(f"the table says that it is in {unit}, not {self.unit}")
        if scale.quantity == "stress":
            return number * scale.size
        if self.modulus is None:
            raise ValueError("this is a strain, so add the modulus, as in 'modulus: 210 GPa'")
        self.read_strain = True
        return number * scale.size * self.modulus


def _parts(cell: str) -> dict[str, str | None] | None:
    text = cell[:100].translate(_DASHES)
    if re.match(r"\d+[ -]\d+/\d|[-+]?[\d.]+[eE][-+]\d+(?![-\d])(?! ?(?:-|to))", text):
        return None  # 1-1/2 and 1e-3 are numbers
    match = _BETWEEN.fullmatch(text) or _INTERVAL.fullmatch(text) or _BELOW.fullmatch(text)
    return match.groupdict() if match else None


def _plain(edge: str, cell: str) -> str:
    found = numbers_in(edge)
    if len(meanings := set(found.values())) != 1:
        raise ValueError(
            f"{quote(cell)} could be read two ways; write its edges as in '1000-1500' or '0.5-1.5'"
        )
    return meanings.pop()


def _bare(text: str, cell: str) -> float:
    """A bare number is in the bridge file's units, which its cell remembers."""
    if not hasattr(cell, "reworded"):
        raise ValueError(f"{quote(cell)} has no unit; add one, as in 'unit: MPa'")
    return _stresses().validate_python(cell.reworded(text))


@cache
def _stresses() -> TypeAdapter[float]:
    return TypeAdapter(Stress)
