"""The four-point rule, compiled, for long signals.

Whether noise turns at the next sample can't be predicted, so a loop that branches on it spends its
time on wrong guesses. These loops write every candidate, and move on only past those that count.
They work on pieces that fit the processor's first cache. Unsigned indices spare numba's check for
negative ones.
"""

from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba
import numpy as np
from numpy.typing import NDArray

from rivetwise.mechanics import Array

PIECE = 2048
FEWEST_FOR_A_SWEEP = 24
LEAST_SHARE_SWEPT = 1 / 16
Flags = NDArray[np.bool_]
Function = TypeVar("Function", bound=Callable[..., Any])


def compiled(function: Function) -> Function:
    try:
        return cast(Function, numba.njit(cache=True, nogil=True)(function))
    except RuntimeError:  # there is no folder in which the cache may be written
        return cast(Function, numba.njit(nogil=True)(function))


@compiled
def close_into(signal: Array, ranges: Array, means: Array, stack: Array) -> tuple[int, int]:
    """Write the closed cycles, and leave the open reversals in `stack`. Return how many of each.

    There are -1 cycles if a sample is not finite. The outputs need room for half the signal, and
    the stack for all of it.
    """
    points, flags = np.empty(PIECE), np.empty(PIECE, np.bool_)
    places = np.empty(PIECE, np.uint64)
    closed = height = 0
    for first in range(0, len(signal), PIECE):
        piece = signal[first : first + PIECE]
        if not _all_finite(piece):
            return -1, 0
        count = _reversals(piece, points, flags)
        while count >= FEWEST_FOR_A_SWEEP:
            swept = _sweep(points[:count], flags, places, ranges[closed:], means[closed:])
            closed, count = closed + swept, count - 2 * swept
            if swept < LEAST_SHARE_SWEPT * count:
                break
        closed, height = _push(points[:count], stack, height, ranges, means, closed)
    return closed, height


@compiled
def _all_finite(piece: Array) -> bool:
    finite = True
    for i in range(len(piece)):
        finite &= abs(piece[i]) < np.inf
    return finite


@compiled
def _keep(values: Array, wanted: Flags, kept: Array) -> int:
    """Close up the wanted values in `kept`, which may be the same array."""
    count = np.uint64(0)
    for i in range(len(values)):
        kept[count] = values[i]
        count += np.uint64(wanted[i])
    return int(np.int64(count))


@compiled
def _reversals(piece: Array, points: Array, flags: Flags) -> int:
    """Write the first sample, each peak and valley, and the last sample."""
    flags[0], always_moves = True, True
    for i in range(len(piece) - 1):
        flags[i + 1] = moves = piece[i + 1] != piece[i]
        always_moves &= moves
    if not always_moves:
        piece = points[: _keep(piece, flags, points)]
    for i in range(len(piece) - 2):
        flags[i + 1] = (piece[i + 1] > piece[i]) != (piece[i + 2] > piece[i + 1])
    flags[len(piece) - 1] = True
    return _keep(piece, flags, points)


@compiled
def _sweep(
    points: Array, flags: Flags, places: NDArray[np.uint64], ranges: Array, means: Array
) -> int:
    """Take out the pairs that are closed as the points stand. Return how many there were."""
    for i in range(len(points) - 3):
        before, start, end, after = points[i], points[i + 1], points[i + 2], points[i + 3]
        rising = (before <= end) & (end < start) & (start <= after)
        flags[i] = rising | ((before >= end) & (end > start) & (start >= after))
    # Equal ranges in a row share their points, so only the first of them goes.
    count, last = np.uint64(0), False
    for i in range(len(points) - 3):
        places[count] = i + 1
        count += np.uint64(flags[i] > last)
        last = flags[i]
    flags[: len(points)] = True
    for cycle in range(count):
        at = places[cycle]
        following = at + np.uint64(1)
        start, end = points[at], points[following]
        ranges[cycle], means[cycle] = abs(end - start), (start + end) / 2
        flags[at] = flags[following] = False
    _keep(points, flags, points)
    return int(np.int64(count))


@compiled
def _push(
    points: Array, stack: Array, height: int, ranges: Array, means: Array, closed: int
) -> tuple[int, int]:
    """Add points to the open reversals one by one. Where pieces meet, a point may be no turn."""
    for point in points:
        if height and point == stack[height - 1]:
            continue
        if height >= 2 and (point > stack[height - 1]) == (stack[height - 1] > stack[height - 2]):
            height -= 1
        while height >= 3:
            before, start, end = stack[height - 3], stack[height - 2], stack[height - 1]
            if not (before <= end < start <= point or before >= end > start >= point):
                break
            ranges[closed], means[closed] = abs(end - start), (start + end) / 2
            closed, height = closed + 1, height - 2
        stack[height] = point
        height += 1
    return closed, height
