"""Watches a signal for the faults of a gauge: no life, clipping and lone spikes."""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from rivetwise import Array, Message
from rivetwise.plugins.records.conversion import spelt_reading

STUCK_SAMPLES = 100
STUCK_SHARE = 0.2
SPIKE = 8
"""A lone spike is this many times the steps beside it, and the record's mean step."""
SPIKE_SHARE = 0.25
"""Of the record's whole range. A lower spike does little harm."""
BESIDE = 3
WIDEST = 2
"""Readings in a spike."""
_CARRIED = 2 * BESIDE + WIDEST + 1


class _Spike(NamedTuple):
    """The tallest is the largest, and of equals the earliest."""

    height: float
    earliness: int
    """The number of its first reading, negated."""
    reading: float
    width: int


_NO_SPIKE = _Spike(0.0, 0, 0.0, 0)


class _Limit:
    """The highest or the lowest reading, and the flat stretches at it."""

    def __init__(self, sign: int) -> None:
        self.sign = sign
        self.value = -sign * math.inf
        self.flats = 0
        self.steepest = 0.0
        """The largest step onto a flat. A true peak is flat only where the signal is slow."""

    def add(self, signal: Array, extreme: float, carried: int) -> None:
        if self.sign * extreme > self.sign * self.value:
            self.value, self.flats, self.steepest = extreme, 0, 0.0
        if extreme == self.value:
            signal = signal[max(carried - 3, 0) :]
            at = signal == extreme
            before = signal[:-3][~at[:-3] & at[1:-2] & at[2:-1] & at[3:]]
            self.flats += len(before)
            self.steepest = float(np.abs(before - extreme).max(initial=self.steepest))


class GaugeFaults:
    def __init__(self) -> None:
        self.samples = 0
        self.first = math.nan
        self._low, self._high = _Limit(-1), _Limit(1)
        self._tail: Array = np.empty(0)
        self._travel = 0.0
        self._resolution = math.inf
        self._flat = self._longest_flat = 0
        self._spike = _NO_SPIKE

    @property
    def span(self) -> float:
        return self._high.value - self._low.value

    def add(self, readings: Array) -> None:
        if not len(readings):
            return
        if not self.samples:
            self.first = float(readings[0])
        carried = len(self._tail)
        signal = np.concatenate((self._tail, readings))
        self._low.add(signal, float(readings.min()), carried)
        self._high.add(signal, float(readings.max()), carried)
        steps = np.abs(np.diff(signal))
        self._watch_steps(steps[max(carried - 1, 0) :])
        self._watch_spikes(signal, steps, self.samples - carried)
        self.samples += len(readings)
        self._tail = signal[-_CARRIED:].copy()

    def warnings(self, unit: str) -> Iterator[str]:
        if self.span == 0:
            reading = spelt_reading(self.first, unit)
            yield Message("The gauge looks dead: every reading is {reading}.", reading=reading)
            return
        if (stuck := self._longest_flat + 1) >= max(STUCK_SAMPLES, STUCK_SHARE * self.samples):
            yield Message(
                "The gauge may have been dead for a time: {stuck:,} readings in a row are the"
                " same, which is {share:.0f} % of the record.",
                stuck=stuck,
                share=100 * stuck / self.samples,
            )
        for limit in filter(self._clips, (self._high, self._low)):
            yield Message(
                "The signal looks clipped: it is cut off flat at {reading}."
                " The true ranges may be larger.",
                reading=spelt_reading(limit.value, unit),
            )
        if spike := self._lone_spike():
            yield Message(
                "Reading {number:,}, {reading}, is a lone spike{pair}. It is counted, as are any"
                " lower ones. If it is a fault, delete it or name it as an error code.",
                number=-spike.earliness,
                reading=spelt_reading(spike.reading, unit),
                pair=" with the next" * (spike.width > 1),
            )

    def _watch_steps(self, steps: Array) -> None:
        self._travel += float(steps.sum())
        if (least := steps.min(initial=math.inf)) == 0:
            moves = np.flatnonzero(steps != 0)
            flats = np.diff(moves, prepend=-1 - self._flat, append=len(steps)) - 1
            self._flat, self._longest_flat = int(flats[-1]), max(self._longest_flat, flats.max())
            least = steps.take(moves).min(initial=math.inf)
        elif len(steps):
            self._flat = 0
        self._resolution = min(self._resolution, float(least))

    def _watch_spikes(self, signal: Array, steps: Array, samples_before: int) -> None:
        """The tail is looked at again with the next block, when all its neighbours are known."""
        tall = steps[1:] > max(self._spike.height, SPIKE_SHARE * self.span / 2)
        peaks = 2 + np.flatnonzero(tall & (steps[1:] > SPIKE * steps[:-1]))
        peaks = peaks[peaks > BESIDE] if samples_before else np.concatenate(([0, 1], peaks))
        peaks = peaks[peaks < len(signal) - WIDEST - BESIDE]
        self._spike = max(self._spike, *_spikes(signal, peaks, samples_before))

    def _lone_spike(self) -> _Spike | None:
        if self.samples < _CARRIED:
            return None
        at_end = np.arange(_CARRIED - WIDEST - BESIDE, _CARRIED)
        spike = max(self._spike, *_spikes(self._tail, at_end, self.samples - _CARRIED))
        own_steps = 1 if -spike.earliness in (1, self.samples + 1 - spike.width) else 2
        mean_step = (self._travel - own_steps * spike.height) / (self.samples - 1 - own_steps)
        stands_out = spike.height > SPIKE * max(mean_step, self._resolution)
        return spike if stands_out and spike.height > SPIKE_SHARE * self.span else None

    def _clips(self, limit: _Limit) -> bool:
        at_rest = limit.value == 0 or limit.value == self.first == self._tail[-1]
        abrupt = limit.steepest > 4 * self._resolution
        again = limit.flats >= 3 and self.span > 100 * self._resolution
        return (abrupt or again) and not at_rest


def _spikes(signal: Array, peaks: NDArray[np.int64], samples_before: int) -> Iterator[_Spike]:
    """Yield, for each width, the tallest lone spike that starts at one of `peaks`."""
    for width in range(1, WIDEST + 1):
        starts = peaks[peaks + width <= len(signal)]
        # At the record's start or end, the one neighbour stands for both.
        before = signal[np.where(starts > 0, starts - 1, width)]
        after = signal[np.where(starts + width < len(signal), starts + width, starts - 1)]
        heights = np.min([np.abs(signal[starts + i] - before) for i in range(width)], axis=0)
        lone = heights > SPIKE * np.abs(after - before)
        for offset in (*range(-BESIDE - 1, -1), *range(width, width + BESIDE)):
            starts, heights = starts[lone], heights[lone]
            at = starts + offset
            step = signal.take(at + 1, mode="clip") - signal.take(at, mode="clip")
            lone = heights > SPIKE * np.abs(step)
        if not lone.any():
            yield _NO_SPIKE
            continue
        top = int((heights * lone).argmax())
        start = int(starts[top])
        yield _Spike(float(heights[top]), -(samples_before + start + 1), signal[start], width)
