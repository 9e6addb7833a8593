"""The cycles of one vehicle on many influence lines that share their positions, compiled.

It counts as `passage` and `count_passage` do, for a vehicle with axles only.
"""

import numpy as np

from rivetwise.mechanics import Array
from rivetwise.mechanics.fatigue import Residue
from rivetwise.mechanics.fatigue.rainflow.compiled import compiled
from rivetwise.mechanics.moving_loads.lines import Line
from rivetwise.mechanics.moving_loads.passages import TIE, Direction, MovingLoad, ticks, ways_of
from rivetwise.mechanics.moving_loads.sweep import Changes, Integers, changes_of, meetings_of
from rivetwise.mechanics.moving_loads.wim import count_points, denoise


class ManyLines:
    def __init__(self, lines: Line, direction: Direction, residue: Residue) -> None:
        ways = (lines.mirrored() if backward else lines for backward in ways_of(direction))
        self._ways = [changes_of(Line(ticks(x.positions), x.ordinates)) for x in ways]
        self._worse, self._repeat = direction == "worse", residue == "repeat"

    def cycles(self, vehicle: MovingLoad) -> tuple[Integers, Array]:
        """Return each cycle's column, and its range, mean and count in one passage."""
        loads, offsets = np.array(vehicle.axles, dtype=float), ticks(np.array(vehicle.offsets))
        ways = [self._one_way(way, loads, offsets) for way in self._ways]
        columns, cycles = (np.concatenate([way[part] for way in ways]) for part in (0, 1))
        if not self._worse:
            return columns, cycles * (1, 1, 1 / len(ways))
        backward = ways[1][2] > TIE * ways[0][2]
        kept = np.concatenate((~backward[ways[0][0]], backward[ways[1][0]]))
        return columns[kept], cycles.compress(kept, axis=0)

    def _one_way(self, way: Changes, loads: Array, offsets: Array) -> tuple[Integers, Array, Array]:
        met = meetings_of(way.places, offsets)
        jumps, kinks = np.ascontiguousarray(way.jumps), np.ascontiguousarray(way.kinks)
        turns = _turns(met.starts, met.runs, met.corners, loads.take(met.axles), jumps, kinks)
        return _counted(*turns, self._repeat)


@compiled
def _turns(
    starts: Integers, runs: Array, corners: Integers, loads: Array, jumps: Array, kinks: Array
) -> tuple[Array, Integers]:
    """Return the peaks and valleys [turn, column], and how many each column has.

    All columns take each step together, so that the processor can work on several at once.
    """
    width = kinks.shape[1]
    jumping = np.abs(jumps).sum(axis=1) > 0
    points, counts = np.empty((2 * len(starts) + 2, width)), np.ones(width, np.int64)
    effects, slopes, leaps = np.zeros(width), np.zeros(width), np.zeros(width)
    # A column that starts by falling finds a turn at zero, which takes its first point's place.
    ways = np.ones(width)
    points[0] = 0.0
    for step in range(len(starts)):
        leaping = False
        for at in range(starts[step], starts[step + 1] if step + 1 < len(starts) else len(loads)):
            corner, load = np.uint64(corners[at]), loads[at]
            for column in range(width):
                slopes[column] += load * kinks[corner, column]
            if jumping[corner]:
                leaping = True
                for column in range(width):
                    leaps[column] += load * jumps[corner, column]
        if leaping:
            for column in range(width):
                if leaps[column] * ways[column] < 0:
                    points[counts[column], column] = effects[column]
                    counts[column] += counts[column] > 1 or effects[column] != 0
                    ways[column] = -ways[column]
                effects[column] += leaps[column]
                leaps[column] = 0.0
        turning, run = 0, runs[step]
        for column in range(width):
            turning += slopes[column] * ways[column] < 0
        if turning and run:
            for column in range(width):
                if slopes[column] * ways[column] < 0:
                    points[counts[column], column] = effects[column]
                    counts[column] += counts[column] > 1 or effects[column] != 0
                    ways[column] = -ways[column]
        for column in range(width):
            effects[column] += run * slopes[column]
    for column in range(width):
        # The effect ends at zero but for rounding, which must not turn the last piece round.
        if points[counts[column] - 1, column] * ways[column] < 0:
            points[counts[column], column] = 0.0
            counts[column] += 1
    return points, counts


@compiled
def _counted(turns: Array, counts: Integers, repeat: bool) -> tuple[Integers, Array, Array]:
    """Return each cycle's column, the cycles, and each column's Σ n Δσ³."""
    points, spare = np.empty(counts.max() + 2), np.empty(counts.max() + 2)
    cycles = np.empty((counts.sum() + len(counts), 3))
    columns, cubes, stored = np.empty(len(cycles), np.int64), np.empty(len(counts)), 0
    for column, count in enumerate(counts):
        for turn in range(count):
            points[turn] = turns[turn, column]
        end = count_points(points, count, spare, repeat, cycles, stored)
        end, _, cubes[column] = denoise(cycles, stored, end, 1.0)
        columns[stored:end], stored = column, end
    return columns[:stored], cycles[:stored], cubes
