"""An outline of a signal of any length, for a plot in which no peak is lost."""

import numpy as np

from rivetwise import Array

MOST_STRETCHES = 800


class Envelope:
    """The lowest and the highest reading of each stretch. Stretches double as the signal grows."""

    def __init__(self) -> None:
        self._width, self._samples = 1, 0
        self._lows, self._highs = np.full(MOST_STRETCHES, np.inf), np.full(MOST_STRETCHES, -np.inf)

    def add(self, readings: Array) -> None:
        if not len(readings):
            return
        before, self._samples = self._samples, self._samples + len(readings)
        while self._samples > self._width * MOST_STRETCHES:
            self._width *= 2
            empty = np.full(MOST_STRETCHES // 2, np.inf)
            self._lows = np.concatenate((self._lows.reshape(-1, 2).min(axis=1), empty))
            self._highs = np.concatenate((self._highs.reshape(-1, 2).max(axis=1), -empty))
        touched = np.arange(before // self._width, (self._samples - 1) // self._width + 1)
        starts = (touched * self._width - before).clip(0)
        for extreme, held in ((np.minimum, self._lows), (np.maximum, self._highs)):
            held[touched] = extreme(held[touched], extreme.reduceat(readings, starts))

    def line(self) -> tuple[Array, Array]:
        """Return the readings' numbers and values, down and up through each stretch."""
        used = np.flatnonzero(np.isfinite(self._lows))
        values = np.column_stack((self._lows[used], self._highs[used])).ravel()
        return np.repeat(1.0 + used * self._width, 2), values
