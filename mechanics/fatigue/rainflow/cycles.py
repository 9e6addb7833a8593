"""Rainflow cycles, and the four-point rule that closes them, in NumPy.

Two neighbouring reversals make a closed cycle when both lie between the reversals on either side.
Taking such pairs out in any order leaves the same cycles and the same residue. So a signal may be
cut anywhere, and many pairs may be taken out at once.
"""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from rivetwise.mechanics import Array

Residue = Literal["half", "repeat"]
FEWEST_FOR_A_SWEEP = 64
LEAST_SHARE_SWEPT = 1 / 32


@dataclass(frozen=True, eq=False)
class Cycles:
    """One entry for each cycle or half cycle, in the signal's unit and in no set order."""

    ranges: Array
    means: Array
    counts: Array
    """1 for a closed cycle, and 0.5 for a half cycle."""

    def __post_init__(self) -> None:
        for array in (self.ranges, self.means, self.counts):
            array.flags.writeable = False


def between(starts: Array, ends: Array, count: float) -> Cycles:
    """Return the cycles that run from each of `starts` to the matching one of `ends`."""
    return Cycles(np.abs(ends - starts), (starts + ends) / 2, np.full(len(starts), count))


def joined(*parts: Cycles) -> Cycles:
    return Cycles(
        np.concatenate([part.ranges for part in parts]),
        np.concatenate([part.means for part in parts]),
        np.concatenate([part.counts for part in parts]),
    )


def reversals(signal: Array) -> Array:
    """Return the first sample, each peak and valley, and the last sample."""
    if len(signal) < 2:
        return signal
    moves = signal[1:] != signal[:-1]
    if not moves.all():
        signal = signal.compress(np.concatenate(([True], moves)))
    rises = signal[1:] > signal[:-1]
    turns = np.ones(len(signal), dtype=bool)
    turns[1:-1] = rises[1:] != rises[:-1]
    return signal.compress(turns)


def close_cycles(signal: Array) -> tuple[Cycles, Array]:
    """Return the closed cycles of `signal`, and the reversals that stay open."""
    points = reversals(signal)
    pairs = []
    while len(points) >= FEWEST_FOR_A_SWEEP:
        starts, ends, points = _sweep(points)
        pairs.append((starts, ends))
        if len(starts) < LEAST_SHARE_SWEPT * len(points):
            break
    starts, ends, points = _stack(points)
    if pairs:
        starts, ends = map(np.concatenate, zip(*pairs, (starts, ends), strict=True))
    return between(starts, ends, 1.0), points


def count_residue(points: Array, residue: Residue) -> Cycles:
    """Count the reversals that stayed open: as half cycles, or closed by their own repetition."""
    if residue == "half" or len(points) < 2:
        return between(points[:-1], points[1:], 0.5)
    top = int(points.argmax())
    closed, largest = close_cycles(np.concatenate((points[top:], points[: top + 1])))
    return joined(closed, between(largest[:1], largest[1:2], 1.0))


def _sweep(points: Array) -> tuple[Array, Array, Array]:
    """Take out at once all the pairs that are closed as the points stand."""
    outward = points.copy()
    outward[int(points[0] > points[1]) :: 2] *= -1
    closed = (outward[3:] >= outward[1:-2]) & (outward[:-3] >= outward[2:-1])
    # Equal ranges in a row share their points, so only every other one can go.
    crowded = np.zeros_like(closed)
    crowded[1:] = closed[:-1]
    crowded[:-1] |= closed[1:]
    closed[1::2] &= ~crowded[1::2]
    taken = np.zeros(len(points), dtype=bool)
    taken[1:-2] = closed
    taken[2:-1] |= closed
    first = np.flatnonzero(closed)
    return points[1:].take(first), points[2:].take(first), points.compress(~taken)


def _stack(points: Array) -> tuple[Array, Array, Array]:
    """Take out the pairs one by one, which suits few points and deeply nested cycles."""
    starts, ends = [], []
    stack: list[float] = []
    for point in points.tolist():
        while len(stack) >= 3:
            before, start, end = stack[-3:]
            if not (before <= end < start <= point or before >= end > start >= point):
                break
            starts.append(start)
            ends.append(end)
            del stack[-2:]
        stack.append(point)
    return np.array(starts), np.array(ends), np.array(stack)
