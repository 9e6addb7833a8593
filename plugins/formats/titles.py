"""What the lines above a header say of the data."""

import re

from rivetwise import quote
from rivetwise.core.tables.cells import as_text, readings
from rivetwise.core.tables.columns import is_counter
from rivetwise.core.tables.header import Header

_SECONDS = {"s": 1.0, "sec": 1.0, "ms": 1e-3, "min": 60.0}
_HERTZ = {"hz": 1.0, "khz": 1e3}
_SAMPLING = re.compile(
    r"\W*(?:sampl(?:e|ing)[ _]?(?:rate|frequency|interval|period)|abtastrate|messrate)[ :=]*"
    r"(?:[\[(](?P<before>\w+)[\])][ :=]*)?(?P<number>\d[\d.,]*) ?(?P<after>[a-z]*)",
    re.IGNORECASE,
)
_UNUSUAL_UNIT = re.compile(
    r"(?<![\w/])(?<!\d )"
    r"(?:[kp]si|inch(?:es)?|(?:kN/)?cm[2²]?|[kG]Pa|microstrain|[µμ](?:ε|m/m))(?!\w)"
)


def stated_step(header: Header) -> tuple[float, str] | None:
    """For a file with no clock, return the step [s] that a title states, and that title."""
    if any(column.role == "time" and not is_counter(column) for column in header.columns):
        return None
    found = [match for title in _titles(header) if (match := _SAMPLING.fullmatch(title))]
    if len(found) != 1 or len(numbers := set(readings(found[0]["number"]).values())) != 1:
        return None
    number, unit = float(numbers.pop()), (found[0]["before"] or found[0]["after"]).lower()
    if not 0 < number < 1e9 or unit not in _SECONDS | _HERTZ:
        return None
    step = number * _SECONDS[unit] if unit in _SECONDS else 1 / (number * _HERTZ[unit])
    return step, f"its line {quote(found[0][0])}"


def unit_left_unread(header: Header, file: str) -> str | None:
    """Return a warning if a title says `in ksi`, since bare numbers are read without it."""
    if any(column.unit for column in header.columns):
        return None
    names = [column.title for column in header.columns]
    for title in _titles(header):
        if (match := _UNUSUAL_UNIT.search(title)) and not any(match[0] in name for name in names):
            return (
                f"A title in {file} names the unit {quote(match[0])}, but units are read only from"
                f" the headers. If the numbers are in it, add [{match[0]}] to theirs."
            )
    return None


def _titles(header: Header) -> list[str]:
    return sorted(" ".join(map(as_text, cells)).strip()[:300] for cells in header.above)
