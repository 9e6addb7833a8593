"""The cycles of many weigh-in-motion (WIM) vehicles, each alone on one influence line, compiled.

It counts as `passage` and `count_passage` do. The effect's slope changes only where an axle meets a
corner of the line, so each passage is walked from one such step to the next.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from rivetwise.mechanics import Array
from rivetwise.mechanics.fatigue.rainflow.compiled import compiled
from rivetwise.mechanics.moving_loads.lines import Line
from rivetwise.mechanics.moving_loads.passages import NOISE, TIE, ticks
from rivetwise.mechanics.moving_loads.sweep import changes_of

Integers = NDArray[np.int64]


class Corners(NamedTuple):
    """A line as its changes. Each array is [way, corner]."""

    places: Array
    """In ticks, ending with infinity."""
    jumps: Array
    kinks: Array
    """The changes of slope."""


def corners_of(*ways: Line) -> Corners:
    changes = (changes_of(Line(ticks(line.positions), line.ordinates)) for line in ways)
    found = [(one.places, one.jumps, one.kinks) for one in changes]
    width = max(len(places) for places, _, _ in found) + 1
    table = np.full((3, len(ways), width), np.inf)
    for way, rows in enumerate(found):
        table[:, way, : len(rows[0])] = rows
    return Corners(*table)


@compiled
def run_batch(
    corners: Corners, loads: Array, gaps: Array, sizes: Integers, worse: bool, repeat: bool
) -> tuple[Array, Array]:
    """Return the cycles as rows of range, mean and count, and each vehicle's largest range.

    `gaps` are in ticks. With `worse`, only the worse way counts; else the ways share a passage.
    """
    ways, width = corners.places.shape
    points = np.empty(2 * width * sizes.max() + 4)
    spare = np.empty_like(points)
    state = np.empty((2, sizes.max()))
    reached = np.empty(sizes.max(), dtype=np.int64)
    cycles = np.empty((ways * (2 * width * len(loads) + 4 * len(sizes)), 3))
    largest = np.zeros(len(sizes))
    start = stored = 0
    for vehicle, size in enumerate(sizes):
        axles, spacings = loads[start : start + size], gaps[start : start + size]
        first, to_beat = stored, -1.0
        for way in range(ways):
            count = _walk(corners, way, axles, spacings, state, reached, points)
            end = count_points(points, count, spare, repeat, cycles, stored)
            end, top, cubes = denoise(cycles, stored, end, 1.0 if worse else 1 / ways)
            if not worse:
                stored, largest[vehicle] = end, max(top, largest[vehicle])
            elif cubes > to_beat:
                stored = _move(cycles, stored, end, first)
                to_beat, largest[vehicle] = TIE * cubes, top
        start += size
    return cycles[:stored], largest


@compiled
def _walk(
    corners: Corners,
    way: int,
    loads: Array,
    gaps: Array,
    state: Array,
    reached: Integers,
    points: Array,
) -> int:
    """Write one passage's peaks and valleys into `points`, and return how many there are."""
    places, jumps, kinks = corners
    offset = 0.0
    for axle in range(len(loads)):
        offset += gaps[axle]
        state[0, axle], state[1, axle], reached[axle] = offset, offset + places[way, 0], 0
    points[0] = effect = slope = 0.0
    count, leading, now = 1, 0, places[way, 0]
    while True:
        jump, then = 0.0, np.inf
        for axle in range(leading, len(loads)):
            if state[1, axle] == now:
                corner = reached[axle]
                jump += loads[axle] * jumps[way, corner]
                slope += loads[axle] * kinks[way, corner]
                reached[axle], state[1, axle] = corner + 1, state[0, axle] + places[way, corner + 1]
            then = min(then, state[1, axle])
            if reached[axle] == 0:
                break
        if then == np.inf:
            return add_turn(points, count, 0.0)
        leading += state[1, leading] == np.inf
        if jump != 0:
            effect += jump
            count = add_turn(points, count, effect)
        effect += slope * (then - now)
        count, now = add_turn(points, count, effect), then


@compiled
def add_turn(points: Array, count: int, effect: float) -> int:
    """Add a sample to the reversals, in place of the last if it goes on the same way."""
    last = points[count - 1]
    if effect == last:
        return count
    if count > 1 and (effect > last) == (last > points[count - 2]):
        count -= 1
    points[count] = effect
    return count + 1


@compiled
def count_points(
    points: Array, count: int, spare: Array, repeat: bool, cycles: Array, end: int
) -> int:
    """Write the rainflow cycles from the row `end` on, and return where they end."""
    count, end = _close(points, count, cycles, end)
    if repeat:
        top = points[:count].argmax()
        spare[0], turned = points[top], 1
        for step in range(1, count + 1):
            turned = add_turn(spare, turned, points[(top + step) % count])
        _, end = _close(spare, turned, cycles, end)
        return _store(cycles, end, spare[0], spare[1], 1.0) if turned > 1 else end
    for index in range(count - 1):
        end = _store(cycles, end, points[index], points[index + 1], 0.5)
    return end


@compiled
def _close(points: Array, count: int, cycles: Array, end: int) -> tuple[int, int]:
    """Take out the closed cycles by the four-point rule. What stays open moves to the front."""
    kept = 0
    for index in range(count):
        point = points[index]
        while kept >= 3:
            before, one, other = points[kept - 3], points[kept - 2], points[kept - 1]
            if not (before <= other < one <= point or before >= other > one >= point):
                break
            end = _store(cycles, end, one, other, 1.0)
            kept -= 2
        points[kept] = point
        kept += 1
    return kept, end


@compiled
def _store(cycles: Array, row: int, one: float, other: float, count: float) -> int:
    cycles[row, 0], cycles[row, 1], cycles[row, 2] = abs(one - other), (one + other) / 2, count
    return row + 1


@compiled
def denoise(cycles: Array, start: int, end: int, share: float) -> tuple[int, float, float]:
    """Drop rounding noise and weight the rest. Return their end, largest range and Σ n Δσ³."""
    top = cubes = 0.0
    for row in range(start, end):
        top = max(top, cycles[row, 0])
    kept = start
    for row in range(start, end):
        if cycles[row, 0] > NOISE * top:
            cubes += cycles[row, 2] * cycles[row, 0] ** 3
            cycles[row, 2] *= share
            kept = _move(cycles, row, row + 1, kept)
    return kept, top, cubes


@compiled
def _move(cycles: Array, start: int, end: int, to: int) -> int:
    for row in range(start, end):
        for column in range(3):
            cycles[to + row - start, column] = cycles[row, column]
    return to + end - start
