"""The cycles of one vehicle on many influence lines that share their positions, compiled.

It counts as `passage` and `count_passage` do, for a vehicle with axles only.
"""

import numpy as np

from rivetwise.mechanics import Array
from rivetwise.mechanics.fatigue import Cycles, Residue
from rivetwise.mechanics.fatigue.rainflow.compiled import compiled
from rivetwise.mechanics.moving_loads.lines import Line
from rivetwise.mechanics.moving_loads.passages import (
    TICKS_PER_MM,
    TIE,
    Direction,
    MovingLoad,
    Runner,
    can_sweep,
    passage,
    ticks,
    ways_of,
)
from rivetwise.mechanics.moving_loads.sweep import (
    ROUNDING,
    Changes,
    Integers,
    changes_of,
    meetings_of,
)
from rivetwise.mechanics.moving_loads.wim import add_turn, count_points, denoise


class ManyLines:
    def __init__(self, lines: Line, direction: Direction, residue: Residue) -> None:
        ways = (lines.mirrored() if backward else lines for backward in ways_of(direction))
        self._ways = [changes_of(Line(ticks(x.positions), x.ordinates)) for x in ways]
        self._worse, self._repeat = direction == "worse", residue == "repeat"

    def cycles(self, vehicle: MovingLoad) -> tuple[Integers, Array]:
        """Return each cycle's column, and its range, mean and count in one passage."""
        loads, offsets = np.array(vehicle.axles, dtype=float), ticks(np.array(vehicle.offsets))
        ways = [self._one_way(way, loads, offsets) for way in self._ways]
        columns = np.concatenate([way[0] for way in ways])
        cycles = np.concatenate([way[1] for way in ways])
        if not self._worse:
            return columns, cycles * np.array([1, 1, 1 / len(ways)])
        backward = ways[1][2] > TIE * ways[0][2]
        kept = np.concatenate((~backward[ways[0][0]], backward[ways[1][0]]))
        return columns[kept], cycles.compress(kept, axis=0)

    def _one_way(self, way: Changes, loads: Array, offsets: Array) -> tuple[Integers, Array, Array]:
        met = meetings_of(way.places, offsets)
        jumps, kinks = np.ascontiguousarray(way.jumps), np.ascontiguousarray(way.kinks)
        turns = _turns(met.starts, met.runs, met.corners, loads.take(met.axles), jumps, kinks)
        return _counted(*turns, self._repeat)


def turning_runner(line: Line) -> Runner:
    """As `line_runner` for one column, but a history holds only its ends, peaks and valleys."""
    ways = [changes_of(Line(ticks(x.positions), x.ordinates)) for x in (line, line.mirrored())]

    def run(vehicle: MovingLoad, _speed: float | None, backward: bool) -> Line:
        way, offsets = ways[backward], ticks(np.array(vehicle.offsets))
        if not can_sweep(way, offsets):
            return passage(line.mirrored() if backward else line, vehicle)
        met, loads = meetings_of(way.places, offsets), np.array(vehicle.axles, dtype=float)
        places, effects = _turns_of_one(
            met.fronts, met.corners, met.axles, loads, way.jumps, way.kinks
        )
        return Line(places / TICKS_PER_MM, effects)

    return run


def compiled_cycles(effect: Array, residue: Residue) -> Cycles:
    """As `count_passage`."""
    cycles, _ = _counted_one(effect, residue == "repeat")
    return Cycles(*cycles.T.copy())


def compiled_severity(effect: Array, residue: Residue) -> float:
    """As `cubed_ranges`, for one column."""
    return _counted_one(effect, residue == "repeat")[1]


@compiled
def _counted_one(effect: Array, repeat: bool) -> tuple[Array, float]:
    points, spare = np.empty(len(effect) + 2), np.empty(len(effect) + 2)
    points[0], count = effect[0], 1
    for sample in effect:
        count = add_turn(points, count, sample)
    cycles = np.empty((count + 1, 3))
    end, _, cubes = denoise(cycles, 0, count_points(points, count, spare, repeat, cycles, 0), 1.0)
    return cycles[:end], cubes


@compiled
def _turns_of_one(
    fronts: Array, corners: Integers, axles: Integers, loads: Array, jumps: Array, kinks: Array
) -> tuple[Array, Array]:
    places, effects = np.empty(2 * len(fronts)), np.empty(2 * len(fronts))
    places[0], effects[0] = fronts[0], 0.0
    count, effect, slope, leap, way = 1, 0.0, 0.0, 0.0, 0.0
    for at in range(len(corners)):
        corner, load = np.uint64(corners[at]), loads[np.uint64(axles[at])]
        run = fronts[at + 1] - fronts[at]
        slope += load * kinks[corner]
        leap += load * jumps[corner]
        if leap != 0 and (run or at + 1 == len(corners)):
            if leap * way <= 0:
                places[count], effects[count] = fronts[at], effect
                count, way = count + 1, np.sign(leap)
            effect, leap = effect + leap, 0.0
        if slope * way <= 0 and slope * run != 0:
            places[count], effects[count] = fronts[at], effect
            count, way = count + 1, np.sign(slope)
        effect += slope * run
    places[count], effects[count] = fronts[-1], 0.0
    found = effects[: count + 1].copy()
    found[np.abs(found) < ROUNDING * np.abs(found).max()] = 0.0
    return places[: count + 1].copy(), found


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
    effects, slopes, leaps, ways = np.zeros(width), np.zeros(width), np.zeros(width), np.ones(width)
    points[0] = 0.0
    for step in range(len(starts)):
        end, run = starts[step + 1] if step + 1 < len(starts) else len(loads), runs[step]
        leaping = False
        for at in range(starts[step], end):
            if jumping[corners[at]]:
                leaping = True
                leaps += loads[at] * jumps[corners[at]]
            if at < end - 1:
                _add(slopes, loads[at], kinks, corners[at])
        if leaping:
            _note_turns(leaps, 0.0, effects, ways, points, counts)
            effects += leaps
            leaps[:] = 0.0
        corner, load, turning = np.uint64(corners[end - 1]), loads[end - 1], 0
        for column in range(width):
            slopes[column] = slope = slopes[column] + load * kinks[corner, column]
            turning += slope * ways[column] < 0
            effects[column] += run * slope
        if turning and run:
            _note_turns(slopes, run, effects, ways, points, counts)
    for column in range(width):
        # The effect ends at zero but for rounding, which must not turn the last piece round.
        points[counts[column], column] = 0.0
        counts[column] += points[counts[column] - 1, column] * ways[column] < 0
    return points, counts


@compiled
def _add(slopes: Array, load: float, kinks: Array, corner: int) -> None:
    for column in range(len(slopes)):
        slopes[column] += load * kinks[np.uint64(corner), column]


@compiled
def _note_turns(
    moves: Array, run: float, effects: Array, ways: Array, points: Array, counts: Integers
) -> None:
    """Note the turn of each column that moves against its way, and has gone `run` beyond it."""
    for column in range(len(moves)):
        if moves[column] * ways[column] < 0:
            points[counts[column], column] = turn = effects[column] - run * moves[column]
            # A column that starts by falling has not turned.
            counts[column] += counts[column] > 1 or ways[column] < 0 or turn > 0
            ways[column] = -ways[column]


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
