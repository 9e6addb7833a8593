"""One vehicle over an influence line, exactly.

Under axles the effect is straight between the steps at which an axle meets a corner of the line,
so those steps hold every peak. A spread load bends each piece into a parabola, whose top is added.
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import accumulate
from typing import Literal, Protocol

import numpy as np

from rivetwise.mechanics import Array
from rivetwise.mechanics.fatigue import Cycles, Residue, count_cycles
from rivetwise.mechanics.moving_loads.lines import Line, Side, interleaved
from rivetwise.mechanics.moving_loads.sweep import Changes, changes_of, swept

TICKS_PER_MM = 1000
"""Whole micrometres add up exactly, so an axle that should stand on a jump does stand on it."""
NOISE = 1e-4
"""A cycle below this share of its passage's range comes from rounding, or from the straight pieces
that stand for a curved line."""
TIE = 1 + 1e-6
"""On a symmetric line the two ways differ only by rounding, and the forward one is reported."""
MOST_AXLES = 2000
FEWEST_AXLES_SWEPT = 8
SHORTEST_PIECE_SWEPT = 1e-6
"""Of the whole run. A steeper piece would leave its rounding in the slopes that follow."""
Direction = Literal["worse", "forward", "backward", "both"]
Spread = tuple[float, float, float]
"""A uniform load [N/mm], and its start and end behind the first axle, which may be infinite."""


class MovingLoad(Protocol):
    """An `AxleLoads`, or a `rivetwise.Vehicle`."""

    @property
    def axles(self) -> Sequence[float]: ...
    @property
    def offsets(self) -> Sequence[float]: ...
    @property
    def spread(self) -> Sequence[Spread]: ...
    @property
    def adverse_only(self) -> bool: ...
    @property
    def follower(self) -> tuple[float, float] | None: ...


@dataclass(frozen=True, kw_only=True)
class AxleLoads:
    """The `axles` [N] of a train or a lorry, front to back, and their `spacings` [mm]."""

    axles: Sequence[float]
    spacings: Sequence[float]
    spread: Sequence[Spread] = ()
    adverse_only: bool = False
    """A load model whose parts act only where they add to the effect."""
    follower: tuple[float, float] | None = None
    """A lighter copy that counts in `extremes`: its share of the loads, and its least distance."""

    def __post_init__(self) -> None:
        if len(self.spacings) != len(self.axles) - 1 or min(self.spacings, default=1) <= 0:
            raise ValueError("give one spacing above zero between each axle and the next")

    @property
    def offsets(self) -> list[float]:
        return list(accumulate(self.spacings, initial=0.0))


Runner = Callable[[MovingLoad, float | None, bool], Line]
"""Gives the history that a vehicle leaves at a speed, if known, forward or (True) backward."""


def line_runner(line: Line) -> Runner:
    ways = line, line.mirrored()
    return lambda vehicle, _speed, backward: passage(ways[backward], vehicle)


def ways_of(direction: Direction) -> tuple[bool, ...]:
    """Return whether each way that must be run is the backward one."""
    return {"forward": (False,), "backward": (True,)}.get(direction, (False, True))


def passage(line: Line, vehicle: MovingLoad) -> Line:
    """Return the effect against the first axle's position, as the vehicle runs up the line."""
    if not vehicle.adverse_only:
        return _history(line, vehicle)
    least, most = extremes(line, vehicle)
    places = np.linspace(line.positions[0], line.positions[-1], 4)
    return Line(places, np.stack((0 * most, most, least, 0 * most)))


def extremes(line: Line, vehicle: MovingLoad) -> tuple[Array, Array]:
    """Return the least and the largest effect that a load model can have, by column."""
    if line.ordinates.ndim > 1:
        columns = [extremes(Line(line.positions, y), vehicle) for y in line.ordinates.T]
        least, most = np.transpose(columns)
        return least, most
    return np.array(-_largest(line.scaled(-1), vehicle)), np.array(_largest(line, vehicle))


def count_passage(effect: Array, residue: Residue = "repeat") -> Cycles:
    """Return the cycles of one passage, less its rounding noise."""
    cycles = count_cycles(effect, residue=residue)
    real = cycles.ranges > NOISE * cycles.ranges.max(initial=0.0)
    return Cycles(cycles.ranges[real], cycles.means[real], cycles.counts[real])


def cubed_ranges(effect: Array, residue: Residue = "repeat") -> float:
    """Return Σ n Δσ³ of one passage, summed over its columns."""
    counted = (count_passage(column, residue) for column in effect.reshape(len(effect), -1).T)
    return sum(float(cycles.counts @ cycles.ranges**3) for cycles in counted)


def _largest(line: Line, vehicle: MovingLoad) -> float:
    history = _history(line.positive_part() if vehicle.adverse_only else line, vehicle)
    if vehicle.follower is None:
        return max(float(history.ordinates.max()), 0.0)
    share, distance = vehicle.follower
    return max(_with_follower(way, share, distance) for way in (history, history.mirrored()))


def _with_follower(history: Line, share: float, distance: float) -> float:
    """Return the largest effect with a lighter copy at least `distance` behind."""
    places = np.union1d(history.positions, history.positions + distance)
    own, behind = (
        np.maximum(history.at(at, "left"), history.at(at)) for at in (places, places - distance)
    )
    return float(np.max(own + share * np.maximum.accumulate(behind.clip(min=0))))


def _history(line: Line, vehicle: MovingLoad) -> Line:
    offsets = ticks(np.array(vehicle.offsets))
    if line.ordinates.ndim == 1 and not vehicle.spread and can_sweep(_changes(line), offsets):
        steps, left, right = swept(_changes(line), np.array(vehicle.axles, dtype=float), offsets)
        return interleaved(steps / TICKS_PER_MM, left, right)
    return _axle_by_axle(line, vehicle, offsets)


def can_sweep(line: Changes, offsets: Array) -> bool:
    run = offsets[-1] + line.places[-1] - line.places[0]
    return bool(len(offsets) >= FEWEST_AXLES_SWEPT and line.shortest > SHORTEST_PIECE_SWEPT * run)


@lru_cache(maxsize=4)
def _changes(line: Line) -> Changes:
    return changes_of(Line(ticks(line.positions), line.ordinates))


def _axle_by_axle(line: Line, vehicle: MovingLoad, offsets: Array) -> Line:
    fine = Line(ticks(line.positions), line.ordinates)
    spread = [_in_ticks(load, fine.length, offsets[-1]) for load in vehicle.spread]
    edges = [edge for load in spread for edge in load[1:]]
    steps = np.unique(np.add.outer(fine.positions, np.concatenate((offsets, edges))))

    def effect(places: Array, side: Side) -> Array:
        total = np.zeros((len(places), *line.ordinates.shape[1:]))
        firsts = np.searchsorted(places, fine.positions[0] + offsets, "left")
        lasts = np.searchsorted(places, fine.positions[-1] + offsets, "right")
        for load, offset, first, last in zip(vehicle.axles, offsets, firsts, lasts, strict=True):
            total[first:last] += load * fine.at(places[first:last] - offset, side)
        for intensity, start, end in spread:
            total += intensity * (fine.area_to(places - start) - fine.area_to(places - end))
        return total

    if spread:
        middles = effect((steps[:-1] + steps[1:]) / 2, "right")
        tops = _tops(steps, effect(steps[:-1], "right"), middles, effect(steps[1:], "left"))
        steps = np.union1d(steps, tops)
    right = effect(steps, "right")
    left = effect(steps, "left") if fine.jumps else right
    return interleaved(steps / TICKS_PER_MM, left, right)


def ticks(distances: Array) -> Array:
    return np.round(distances * TICKS_PER_MM)


def _in_ticks(load: Spread, line_length: float, last_axle: float) -> Spread:
    """An endless load is cut where it has covered the whole line, and more would change nothing."""
    start, end = ticks(np.array(load[1:]))
    if start == -math.inf:
        start = min(end, 0) - line_length
    if end == math.inf:
        end = max(start, last_axle) + line_length
    return load[0] / TICKS_PER_MM, start, end


def _tops(steps: Array, starts: Array, middles: Array, ends: Array) -> Array:
    """Return where the parabola through three ordinates of a piece turns inside that piece."""
    bend = (starts - 2 * middles + ends).reshape(len(starts), -1)
    rise = (ends - starts).reshape(bend.shape)
    piece, column = np.nonzero(np.abs(rise) < 2 * np.abs(bend))
    share = 0.5 - rise[piece, column] / (4 * bend[piece, column])
    return np.round(steps[piece] + share * np.diff(steps)[piece])
