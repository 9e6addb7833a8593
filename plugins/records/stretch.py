"""A file, or a run of its segments at one rate: which rows have a reading, and which a time."""

import math
from collections import Counter
from collections.abc import Iterator

import numpy as np

from rivetwise import Block, InputError, Message
from rivetwise.plugins.records.timing import EVEN, Timeline

FEWEST_STRIDES = 10
REGULAR = 0.9
"""The share of the rows that must follow a pattern."""


class Stretch:
    def __init__(self, name: str, stated_step: float | None) -> None:
        self.timeline = Timeline(name)
        self.readings = 0
        self._stated_step = stated_step
        self._strides: Counter[int] = Counter()
        """How many rows lie from one filled cell to the next."""
        self._filled = self._last_filled = 0
        self._timed = self._untimed = self._untimed_above = self._untimed_below = 0
        self._untimed_jumps = False

    def goes_on_with(self, block: Block) -> bool:
        own, step = self._stated_step, block.step
        return own == step or bool(own and step and 1 / EVEN < step / own < EVEN)

    def add(self, block: Block, readings: int) -> None:
        self._add_cells(block, whole=readings == len(block.values))
        self._add_times(block)
        self.timeline.add(block)
        self.readings += readings

    def _add_cells(self, block: Block, *, whole: bool) -> None:
        before, count = self.timeline.samples, len(block.values)
        if whole:
            first, last = before, before + count - 1
            self._strides[1] += count - 1
        elif count := len(rows := before + np.flatnonzero(~np.isnan(block.values))):
            first, last = int(rows[0]), int(rows[-1])
            strides = np.diff(rows)
            longer, counts = np.unique(strides[strides > 1], return_counts=True)
            self._strides.update(dict(zip(longer.tolist(), counts.tolist(), strict=True)))
            self._strides[1] += len(strides) - int(counts.sum())
        else:
            return
        if self._filled:
            self._strides[first - self._last_filled] += 1
        self._filled, self._last_filled = self._filled + count, last

    def _add_times(self, block: Block) -> None:
        if block.times is None:
            return
        if (timed := np.isfinite(block.times)).all():
            self._timed, self._untimed_below = self._timed + len(timed), 0
            return
        steps = np.abs(np.diff(block.values[filled := np.isfinite(block.values)]))
        between_timed = timed[filled][1:] & timed[filled][:-1]
        self._untimed_jumps |= bool(steps.max(initial=0) > 2 * steps[between_timed].max(initial=0))
        timed = timed[timed | filled]
        self._untimed += int(np.count_nonzero(~timed))
        if not self._timed:
            self._untimed_above += int(timed.argmax()) if timed.any() else len(timed)
        below = int(timed[::-1].argmax()) if timed.any() else self._untimed_below + len(timed)
        self._timed, self._untimed_below = self._timed + int(timed.sum()), below

    @property
    def stride(self) -> float:
        """The rows for each reading: more than 1 for a slower channel among faster ones."""
        total = self._strides.total()
        if total < FEWEST_STRIDES or (usual := self._strides.most_common(1)[0][0]) == 1:
            return 1.0
        # One rate need not be a multiple of the other, and a clock may jitter.
        near = {rows: n for rows, n in self._strides.items() if abs(rows - usual) <= 1 + usual / 50}
        count = sum(near.values())
        return (
            sum(rows * n for rows, n in near.items()) / count if count >= REGULAR * total else 1.0
        )

    @property
    def regular_blanks(self) -> int:
        """The empty cells in which no reading was due."""
        rows = self.timeline.samples
        return rows - max(math.floor(rows / self.stride + 1e-9), self._filled)

    @property
    def step(self) -> float | None:
        """The time from one reading to the next."""
        return step * self.stride if (step := self.timeline.step) else None

    @property
    def spacing(self) -> float | None:
        """The same, but also where the blanks between the readings are not regular."""
        if self.timeline.clock == "unknown" or not (step := self.timeline.step):
            return None
        strides = sorted(self._strides)
        counts = np.cumsum([self._strides[rows] for rows in strides])
        return step * strides[int(np.searchsorted(counts, counts[-1] / 2))] if strides else step

    def refuse_summary_rows(self) -> None:
        """Some loggers stamp only every tenth row, and then a row without a time is no sign."""
        for rows, end in ((self._untimed_above, "start"), (self._untimed_below, "end")):
            # One row that follows on from its neighbour has only lost its time.
            if rows > (0 if self._untimed_jumps else 1) and self._times_each_row():
                raise InputError(
                    f"at the {end} of the record, {rows:,} {'rows have' if rows > 1 else 'row has'}"
                    " a number but no time, as a maximum, a mean or another summary would. Delete"
                    " such rows, or give each its time.",
                    where=self.timeline.name,
                )

    def warnings(self) -> Iterator[str]:
        if self._untimed and self._times_each_row():
            yield Message(
                "In {file}, {count:,} of the readings {have} no time. Such a row is counted, so"
                " delete it if it is a summary.",
                file=self.timeline.name,
                count=self._untimed,
                have="has" if self._untimed == 1 else "have",
            )
        yield from self.timeline.warnings()

    def _times_each_row(self) -> bool:
        between = self._untimed - self._untimed_above - self._untimed_below
        return self._timed > 2 and between <= (1 - REGULAR) * self._timed
