"""A column's name, its unit, and whether it tells the time."""

import re
import unicodedata
from collections.abc import Collection, Sequence
from itertools import pairwise
from typing import Literal

from rivetwise import Cell, Column, is_unit, numbers_in
from rivetwise.plugins.formats.cells import as_text, is_gap, is_stamp, is_value

ROWS_SAMPLED = 30
_UNIT_IN_TITLE = re.compile(r"(.*?)\s*(?:\[([^\[\]]*)\]|\(([^()]*)\))")
_UNIT_WITHIN = re.compile(r"(?<!/)[\[({<]([^\[\](){}<>]+)[\])}>]")
_MULTIPLIER = re.compile(r"(?<![^\W_])(?:[x*] ?|(?=10\^))(?:10|1e)[-+^\d]*|× ?\d\S*", re.IGNORECASE)
_WIDE_BRACKETS = str.maketrans("（）［］", "()[]")
_UNIT_AFTER_WORD = re.compile(r"(.+?)(?: in |, | / )(\S+)")
_SECONDS = {
    **dict.fromkeys(("s", "sec", "secs", "sek", "second", "seconds", "sekunden"), 1.0),
    **dict.fromkeys(("ms", "msec", "millisecond", "milliseconds"), 1e-3),
    **dict.fromkeys(("us", "µs", "μs"), 1e-6),
    **dict.fromkeys(("min", "minute", "minutes"), 60.0),
    **dict.fromkeys(("h", "hr", "hour", "hours"), 3600.0),
    **dict.fromkeys(("d", "day", "days"), 86400.0),
}
_TIME_WORD = (
    r"(?:(?:elapsed|relative|rel|test)_)?"
    r"(?:t|time|timestamp|time_stamp|date_?time|elapsed|zeit|tid|tijd|temps|tiempo|tempo|czas)"
)
_TIME_NAME = re.compile(rf"(?!t_){_TIME_WORD}_[a-zµμ]+|{_TIME_WORD}")
_CLOCK_NAME = re.compile(rf"{_TIME_WORD}(?:_?\d+(?:_.*)?|_(?:{'|'.join(_SECONDS)}))?|x_value")
"""Where each channel has its own clock, they are numbered."""
_COUNTER_NAMES = {"index", "sample", "record", "scan", "row", "no", "nr", "unnamed_0"}
_REMARK_NAMES = {"comment", "comments", "note", "notes", "remark", "remarks"}


def column_from(title: str, unit: str = "", cells: Sequence[Cell] = ()) -> Column:
    """Return a column from its title, its entry in a row of units, and its first cells."""
    title = " ".join(title.splitlines())
    name, own_unit = _split_title(title)
    unit = _bare(unit)
    if unit and own_unit and not is_unit(own_unit):
        name = title
    elif is_unit(unit) and own_unit and _spelling(unit) != _spelling(own_unit):
        unit = f"{own_unit} or {unit}"
    else:
        unit = own_unit or unit
    if unit and (multiplier := _MULTIPLIER.search(name)):
        unit = f"{multiplier[0]} {unit}"
    named = Column(name, unit, title=title)
    if named.key in _REMARK_NAMES or (not title and all(cell == "" for cell in cells)):
        return Column(name, unit, title=title, role="text")
    return Column(
        name, unit, title=title, role=_role(named, [cell for cell in cells if not is_gap(cell)])
    )


def seconds_in(column: Column) -> float | None:
    """Return the length of a time column's unit, if its header gives one."""
    if column.unit:
        # µS is a spelling of microstrain.
        return None if column.unit[1:] == "S" else _SECONDS.get(column.unit.lower())
    stem, _, last = column.key.rpartition("_")
    if column.name.startswith("T_min"):  # a least temperature
        return None
    spelt_out = not stem and last.endswith("seconds")
    return _SECONDS.get(last) if spelt_out or _TIME_NAME.fullmatch(stem) else None


def time_column(
    columns: Sequence[Column], channel: int, stamped: Collection[int] = ()
) -> int | None:
    """Return the column that times a channel: the surest clock, or its like nearest before it.

    `stamped` are the columns that hold times of day.
    """

    def doubt(index: int) -> tuple[bool, ...]:
        # A unit of time alone doesn't make a clock: `Scan duration [ms]` is none.
        column, stamps = columns[index], index in stamped
        named = _CLOCK_NAME.fullmatch(column.key)
        return (
            not (stamps or seconds_in(column)),
            is_counter(column),
            not named,
            not (named or stamps),
        )

    times = [i for i, column in enumerate(columns) if column.role == "time" and i != channel]
    if not times:
        return None
    first = min(times, key=doubt)
    alike = [i for i in times if doubt(i) == doubt(first) and _akin(columns[i], columns[first])]
    return min(alike, key=lambda i: (i > channel, abs(i - channel)))


def is_counter(column: Column) -> bool:
    return column.key in _COUNTER_NAMES or not (column.name or column.unit)


def _akin(one: Column, other: Column) -> bool:
    """Are they named as the clocks of two channels are, such as `SG1 time` and `SG2 time`?"""
    words = [set(re.findall(r"[^\W\d_]+", column.key)) for column in (one, other)]
    named = all(_CLOCK_NAME.fullmatch(column.key) for column in (one, other))
    return named or (one.unit == other.unit and (words[0] == words[1] or bool(words[0] & words[1])))


def _split_title(title: str) -> tuple[str, str]:
    title = title.translate(_WIDE_BRACKETS)
    if re.search(r"\w\(\d+(?:,\d+)*\)$", title):  # a place in an array, as in SG(2)
        return title, ""
    last = _UNIT_IN_TITLE.fullmatch(title)
    name, unit = (last[1], _bare(last[2] or last[3] or "")) if last else (title, "")
    for match in () if is_unit(unit) else _UNIT_WITHIN.finditer(title):
        # In `σ(t) top`, the t is no tonne.
        if is_unit(match[1]) and (len(match[1]) > 1 or match[0][0] != "("):
            return (title[: match.start()].rstrip() + title[match.end() :]).strip(), match[1]
    if last:
        return name, unit
    if (worded := _UNIT_AFTER_WORD.fullmatch(title)) and is_unit(worded[2]):
        return worded[1], worded[2]
    return title, ""


def _bare(unit: str) -> str:
    if unit[:1] + unit[-1:] in ("[]", "()"):
        unit = unit[1:-1]
    return unit.strip(" -–")


def _spelling(unit: str) -> str:
    return unicodedata.normalize("NFKC", unit).lower().replace("μ", "u")


def _role(column: Column, cells: Sequence[Cell]) -> Literal["channel", "time", "text"]:
    if 2 * sum(map(is_stamp, cells)) > len(cells):
        return "time"
    if 2 * sum(map(is_value, cells)) < len(cells):
        return "text"
    steps = _steps(cells)
    if not column.name and not column.unit:
        steps = steps[: ROWS_SAMPLED - 1]
        even = len(steps) > 1 and min(steps) > 0 and max(steps) < 1.5 * min(steps)
        return "time" if even else "channel"
    named_so = column.key in _COUNTER_NAMES or _TIME_NAME.fullmatch(column.key)
    timed = seconds_in(column) or (named_so and not is_unit(column.unit))
    back = sum(step < 0 for step in steps)
    newest_first = all(step <= 0 for step in steps)
    return "time" if timed and (newest_first or 10 * back <= len(steps) + 9) else "channel"


def _steps(cells: Sequence[Cell]) -> list[float]:
    texts = [as_text(cell) for cell in cells]
    numbers = [float(min(found.values(), key=float)) for found in map(numbers_in, texts) if found]
    return [after - before for before, after in pairwise(numbers)]
