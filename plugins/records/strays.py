"""Refuses numbers that are no readings of the gauge, where no label gives them away."""

import math

import numpy as np

from rivetwise import Array, Block, InputError

FEWEST_READINGS = 20
SUMMARY_ROWS = 8
ROWS_KEPT = 200


class Strays:
    def __init__(self, name: str) -> None:
        self._name = name
        self._first_time = self._last_time = math.nan
        self._parts = [_Extent()]
        """The readings before the clock starts again, and those after."""
        self._body, self._tail = _Extent(), np.empty(0)

    def add(self, block: Block, readings: Array) -> None:
        if block.times is None:
            self._add_untimed(readings)
            return
        times, values = block.times, block.values
        if math.isnan(self._first_time):
            self._first_time = float(times[0])
        if len(self._parts) == 1 and not times.min() > self._first_time:
            back = np.diff(times, prepend=self._last_time) < 0
            if len(restarts := np.flatnonzero(back & (times == self._first_time))):
                before, after = np.split(values, restarts[:1])
                self._parts[0].add(before[np.isfinite(before)])
                self._parts.append(_Extent())
                readings = after[np.isfinite(after)]
        self._parts[-1].add(readings)
        self._last_time = float(times[-1])

    def _add_untimed(self, readings: Array) -> None:
        self._body.add(readings[:-ROWS_KEPT])
        tail = np.concatenate((self._tail, readings[-ROWS_KEPT:]))
        self._body.add(tail[:-ROWS_KEPT])
        self._tail = tail[-ROWS_KEPT:]

    def refuse(self) -> None:
        if self._is_stacked():
            raise InputError(
                "the clock starts again, and the readings then lie at another level, so they seem"
                " to be another gauge's. Give each gauge a column or a file of its own. If they are"
                " one gauge's, bring them to one zero.",
                where=self._name,
            )
        if self._ends_in_a_summary():
            raise InputError(
                "the last rows repeat the record's largest and smallest readings, as a summary"
                " would. Delete those rows; or, if they are readings, add a column of times.",
                where=self._name,
            )

    def _is_stacked(self) -> bool:
        one, other = self._parts[0], self._parts[-1]
        apart = one.high < other.low or other.high < one.low
        return apart and min(one.count, other.count) >= FEWEST_READINGS

    def _ends_in_a_summary(self) -> bool:
        above, last = self._tail[:-SUMMARY_ROWS], self._tail[-SUMMARY_ROWS:]
        if len(above) < FEWEST_READINGS:
            return False
        low, high = min(self._body.low, above.min()), max(self._body.high, above.max())
        if not (low < high and low in last and high in last):
            return False
        # The signal itself must be too smooth to have swung so.
        usual = np.abs(np.diff(above)).max()
        return bool(
            np.abs(np.diff(last)).max() > 2 * usual and SUMMARY_ROWS * usual < 2 * (high - low)
        )


class _Extent:
    def __init__(self) -> None:
        self.low, self.high, self.count = math.inf, -math.inf, 0

    def add(self, values: Array) -> None:
        self.low = values.min(initial=self.low)
        self.high = values.max(initial=self.high)
        self.count += len(values)
