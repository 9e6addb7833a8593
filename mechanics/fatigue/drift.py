"""Takes slow drift out of a signal that arrives in pieces.

The zero line joins the medians of consecutive windows. Unlike a mean or a high-pass filter, a
median is not drawn towards a train that fills less than half a window, so its range is kept.
"""

from collections.abc import Iterable, Iterator

import numpy as np

from rivetwise.mechanics import Array

SHORTEST_WINDOW = 10
LONGEST_WINDOW = 4_000_000
_AT_ONCE = 1 << 19


def without_drift(blocks: Iterable[Array], window: int) -> Iterator[Array]:
    """Yield the signal less its zero line. It must fill two windows of `window` samples."""
    medians: Array = np.empty(0)
    held: list[Array] = []
    done = seen = windows = 0
    for block in blocks:
        held.append(block)
        seen += len(block)
        if seen // window > max(windows, 1):
            signal = np.concatenate(held)
            whole = signal[windows * window - done : seen // window * window - done]
            medians = np.concatenate((medians[-2:], np.median(whole.reshape(-1, window), axis=1)))
            windows = seen // window
            ready = windows * window - (window + 1) // 2 - done
            held = [signal[ready:].copy()]
            yield from _levelled(signal[:ready], done, medians, windows, window)
            done += ready
    yield from _levelled(np.concatenate(held), done, medians, windows, window)


def _levelled(
    signal: Array, first: int, medians: Array, windows: int, window: int
) -> Iterator[Array]:
    """`medians` are those of the last windows. Beyond their centres, the line runs straight on."""
    for start in range(0, len(signal), _AT_ONCE):
        part = signal[start : start + _AT_ONCE]
        place = (np.arange(len(part)) + first + start - (window - 1) / 2) / window
        left = np.floor(place).clip(max(windows - len(medians), 0), windows - 2)
        index = left.astype(np.int64) - (windows - len(medians))
        yield part - (medians[index] + (place - left) * np.diff(medians)[index])
