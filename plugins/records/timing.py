"""Works out the time that a record covers, and finds where its clock jumps or runs back."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from rivetwise import Array, Block, Clock, Message, significant_figures

JUMP = 3
"""A step of more than this many usual ones is a jump. Rounded times alone can double a step."""
EVEN = 1.01
"""Steps that differ by less than this factor go into one class, which is quicker."""
_CLASS_SHIFT = 49
"""Dropping these bits of a float leaves eight classes for each doubling."""
_LEAST_STEP, _MOST_STEP = 2.0**-40, 2.0**60
_CLASSES = 8 * 100 + 1
_SPANS = (("days", 86400), ("hours", 3600), ("min", 60))


def spelt_duration(seconds: float) -> str:
    name, size = next((span for span in _SPANS if seconds >= 2 * span[1]), ("s", 1))
    return f"{significant_figures(seconds / size)} {name}"


class Timeline:
    """The steps between one file's times, sorted into classes so that none need be kept."""

    def __init__(self, name: str) -> None:
        self.name = name
        self.clock: Clock = "unknown"
        self.samples = 0
        self.first = self.last = math.nan
        self._last_sample = 0
        self._counts, self._sums = np.zeros(_CLASSES), np.zeros(_CLASSES)
        self._longest = (0.0, 0)
        self._first_tick = self._last_tick = 0
        self._backward, self._first_backward = 0, 0

    def add(self, block: Block) -> None:
        before, self.samples = self.samples, self.samples + len(block.values)
        if block.times is None or not (known := np.isfinite(block.times)).any():
            return
        self.clock = block.clock
        times, numbers = block.times, np.arange(before + 1, self.samples + 1)
        if not (whole := known.all()):
            times, numbers = times[known], numbers[known]
        steps = np.diff(times, prepend=self.last)
        if not whole or self._last_sample != before:
            steps /= np.diff(numbers, prepend=self._last_sample)
        if math.isnan(self.first):
            self.first, steps, numbers = float(times[0]), steps[1:], numbers[1:]
        self.last = float(times[-1])
        self._last_sample = int(numbers[-1]) if len(numbers) else before + int(known.argmax()) + 1
        if len(steps):
            self._tally(steps, numbers)

    def _tally(self, steps: Array, numbers: NDArray[np.int64]) -> None:
        if steps[longest := steps.argmax()] > self._longest[0]:
            self._longest = float(steps[longest]), int(numbers[longest])
        if steps[longest] > 0:
            ticks = steps > 0
            self._first_tick = self._first_tick or int(numbers[ticks.argmax()])
            self._last_tick = int(numbers[::-1][ticks[::-1].argmax()])
        if 0 < steps[longest] <= EVEN * steps.min():
            self._counts[_class_of(steps[longest])] += len(steps)
            self._sums[_class_of(steps[longest])] += steps.sum()
            return
        if (back := steps < 0).any():
            self._first_backward = self._first_backward or int(numbers[back.argmax()])
            self._backward += int(back.sum())
            steps = steps[~back]
        classes = _class_of(steps)
        self._counts += np.bincount(classes, minlength=_CLASSES)
        self._sums += np.bincount(classes, steps, minlength=_CLASSES)

    @property
    def step(self) -> float | None:
        """The mean time from sample to sample, jumps apart."""
        regular = slice(1, self._first_jump_class())
        total, ticks = float(self._sums[regular].sum()), float(self._counts[regular].sum())
        if (still := float(self._counts[0])) <= ticks:
            return total / (ticks + still) if total else None
        # A coarse clock times only the samples between its first tick and its last.
        between = self._last_tick - self._first_tick
        return total * (ticks - 1) / ticks / between if ticks > 1 else None

    @property
    def usual_step(self) -> float:
        """The median of the steps that move. A coarse clock stamps many samples alike."""
        moving = self._counts[1:].cumsum()
        middle = 1 + int(np.searchsorted(moving, moving[-1] / 2))
        return float(self._sums[middle] / self._counts[middle]) if moving[-1] else math.inf

    def warnings(self) -> Iterator[str]:
        jumps = slice(self._first_jump_class(), None)
        if count := int(self._counts[jumps].sum()):
            (longest, sample), total = self._longest, self.spelt(self._sums[jumps].sum())
            yield Message(
                "Time jumps {often} in {file}, by {total} in all. The longest jump, of {longest},"
                " is before sample {sample:,}.",
                often=_times(count),
                file=self.name,
                total=total,
                longest=self.spelt(longest),
                sample=sample,
            )
        if self._backward:
            yield Message(
                "Time runs back {often} in {file}, first at sample {sample:,}. The samples are"
                " counted in the file's order, as one gauge's.",
                often=_times(self._backward),
                file=self.name,
                sample=self._first_backward,
            )

    def spelt(self, time: float) -> str:
        return significant_figures(time) if self.clock == "unknown" else spelt_duration(time)

    def _first_jump_class(self) -> int:
        return 1 + int(_class_of(JUMP * self.usual_step))


def warnings_between(timelines: Sequence[Timeline]) -> Iterator[str]:
    """Yield what is amiss where one file follows another. A clock with no date may start anew."""
    pairs = [
        (before, after, after.first - before.last)
        for before, after in pairwise(line for line in timelines if line.samples)
        if before.clock == after.clock == "date" or after.first > before.last
    ]
    jumps = [pair for pair in pairs if pair[2] > JUMP * pair[0].usual_step]
    if jumps:
        before, after, longest = max(jumps, key=lambda pair: pair[2])
        yield Message(
            "Time jumps {often} between files. The longest jump, of {longest}, is from {before} to"
            " {after}.",
            often=_times(len(jumps)),
            longest=before.spelt(longest),
            before=before.name,
            after=after.name,
        )
    if overlaps := [pair for pair in pairs if pair[2] < 0]:
        before, after, step = overlaps[0]
        yield Message(
            "Time runs back {often} between files: {after} starts {overlap} before {before} ends."
            " What they share is counted twice.",
            often=_times(len(overlaps)),
            overlap=before.spelt(-step),
            before=before.name,
            after=after.name,
        )


def _class_of(steps: Array | float) -> NDArray[np.int64]:
    """Class 0 holds the steps that don't move."""
    bits = np.asarray(np.clip(steps, _LEAST_STEP, _MOST_STEP)).view(np.int64)
    return np.asarray((bits - np.float64(_LEAST_STEP).view(np.int64)) >> _CLASS_SHIFT)


def _times(count: int) -> str:
    return "once" if count == 1 else f"{count:,} times"
