"""Reads dates and times of day as seconds."""

import math
import re
from collections.abc import Sequence
from contextlib import suppress
from datetime import date
from functools import lru_cache
from itertools import pairwise

import numpy as np

from rivetwise import Array
from rivetwise.core.contracts.cells import Cell
from rivetwise.core.contracts.tables import Clock
from rivetwise.plugins.formats.cells import STAMP, as_text, is_gap
from rivetwise.plugins.formats.numbers import BadCell

DAY = 86400.0
MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")


class StampReader:
    """Reads one column from top to bottom, since a date may depend on those before it."""

    def __init__(self, first: str) -> None:
        match = STAMP.fullmatch(first)
        dated = bool(match and match["date"])
        short = bool(match and not dated and not match["third"] and not match["noon"])
        # A spreadsheet cuts a time to 35:15.6, but a bare 35:15 may be hours or minutes.
        self._minutes_first = short and bool(match and match["part"])
        self.clock: Clock = "date" if dated else "seconds"
        if short and not self._minutes_first:
            self.clock = "unknown"
        self._dates: dict[str, float] = {"": 0.0}
        self._last = math.nan

    def read(self, cells: Sequence[Cell]) -> Array:
        parts = [self._split(as_text(cell)) for cell in cells]
        self._learn([day for day in dict.fromkeys(day for day, _ in parts) if day])
        seconds = np.array([self._dates[day] + time for day, time in parts], dtype=np.float64)
        return seconds if self.clock == "date" else self._unwrapped(seconds)

    def _split(self, text: str) -> tuple[str, float]:
        match = STAMP.fullmatch(text)
        if not match:
            if is_gap(text):
                return "", math.nan
            raise BadCell(text, "is not a date or a time, as the others in its column are")
        if self.clock == "date" and not match["date"]:
            return "", math.nan
        return match["date"] or "", _time_of(match, self._minutes_first) if match["first"] else 0.0

    def _learn(self, days: list[str]) -> None:
        """Read 01/02/2024 in the order, day or month first, that keeps the dates closest."""
        if all(day in self._dates for day in days):
            return
        known = list(self._dates)[1:][-2:]
        days = known + [day for day in days if day not in known]
        seconds = min(([_midnight(day, first) for day in days] for first in (0, 1)), key=_travel)
        shift = self._dates[known[-1]] - seconds[len(known) - 1] if known else 0.0
        for day, second in zip(days, seconds, strict=True):
            self._dates.setdefault(day, second + (shift if math.isfinite(shift) else 0.0))

    def _unwrapped(self, seconds: Array) -> Array:
        """A clock with no date starts again at midnight, or on the hour."""
        known = np.isfinite(seconds)
        if not known.any():
            return seconds
        turn = 3600.0 if self._minutes_first else DAY
        times = seconds[known]
        if math.isfinite(self._last):
            times += turn * max(0, math.ceil((self._last - times[0]) / turn - 0.5))
        times[1:] += turn * np.cumsum(np.diff(times) < -turn / 2)
        seconds[known], self._last = times, times[-1]
        return seconds


def moment_of(text: str) -> float | None:
    """Return the seconds since 1970 of a date and time in a file's header, if it is one.

    LabVIEW writes the start of 1904 for data that has no time.
    """
    reader = StampReader(text)
    with suppress(BadCell):
        if reader.clock == "date" and (seconds := reader.read([text])[0]) > 0:
            return float(seconds)
    return None


def _time_of(match: re.Match[str], minutes_first: bool) -> float:
    first, second = int(match["first"]), int(match["second"])
    part = float("0." + (match["part"] or "0"))
    if minutes_first and not match["third"]:
        return 60 * first + second + part
    if match["noon"]:
        first = first % 12 + 12 * (match["noon"].lower() == "pm")
    zone = 3600 * int(match["hours"] or 0) + 60 * int(match["minutes"] or 0)
    local = 3600 * first + 60 * second + int(match["third"] or 0) + part
    return local + zone if match["sign"] == "-" else local - zone


@lru_cache(maxsize=1024)
def _midnight(text: str, day_at: int) -> float:
    """Return NaN for a date that cannot be read so."""
    words = re.split(r"[-/. ]", text.lower())
    if len(words[0]) == 4:
        year, month, day = words
    else:
        day_at = 0 if "." in text else day_at
        day, month, year = words[day_at], words[1 - day_at], words[2]
    try:
        number = int(month) if month.isdigit() else MONTHS.index(month[:3]) + 1
        then = date(int(year) + 2000 * (len(year) <= 2), number, int(day))
    except ValueError:
        return math.nan
    return (then - date(1970, 1, 1)).days * DAY


def _travel(seconds: list[float]) -> tuple[int, float]:
    known = [second for second in seconds if math.isfinite(second)]
    return -len(known), sum(abs(after - before) for before, after in pairwise(known))
