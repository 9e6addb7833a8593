"""A long train's history, from the changes of slope where an axle meets a corner of the line."""

from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np
from numpy.typing import NDArray

from rivetwise.mechanics import Array
from rivetwise.mechanics.moving_loads.lines import Line

Integers = NDArray[np.int64]
MOST_MEETINGS_KEPT = 60_000
ROUNDING = 1e-10


@dataclass(frozen=True, eq=False)
class Changes:
    """A line as its changes at each corner: [corner], or [corner, column]."""

    places: Array
    jumps: Array
    kinks: Array
    """The changes of slope."""

    @cached_property
    def shortest(self) -> float:
        return min(np.diff(self.places).tolist(), default=0.0)


def changes_of(line: Line) -> Changes:
    places = np.unique(line.positions)
    left, right = line.at(places, "left"), line.at(places)
    slopes = ((left[1:] - right[:-1]).T / np.diff(places)).T
    jumps = np.zeros_like(right)
    if line.jumps:
        first, last = (np.searchsorted(line.positions, places, side) for side in ("left", "right"))
        left, jumps = line.ordinates[first], line.ordinates[last - 1]
        left[0] = jumps[-1] = 0.0
        jumps -= left
    return Changes(places, jumps, np.diff(slopes, axis=0, prepend=0, append=0))


@dataclass(frozen=True, eq=False)
class Meetings:
    """Each axle at each corner, in the order in which they happen."""

    steps: Array
    """The first axle's distinct positions."""
    starts: Integers
    """Each step's first meeting."""
    corners: Integers
    axles: Integers

    @cached_property
    def fronts(self) -> Array:
        """Each meeting's step, and the last one again."""
        return self.steps.repeat(np.diff(self.starts, append=len(self.corners) + 1))

    @cached_property
    def runs(self) -> Array:
        """From each step to the next, and none after the last."""
        return np.diff(self.steps, append=self.steps[-1])


def meetings_of(places: Array, offsets: Array) -> Meetings:
    """The order doesn't depend on the ordinates, so it serves all the lines of one frame."""
    small = len(places) * len(offsets) <= MOST_MEETINGS_KEPT
    return (_meetings if small else _meetings.__wrapped__)(places.tobytes(), offsets.tobytes())


@lru_cache(maxsize=48)
def _meetings(places: bytes, offsets: bytes) -> Meetings:
    fronts = np.add.outer(np.frombuffer(offsets), np.frombuffer(places))
    order = fronts.argsort(axis=None, kind="stable")
    ordered = fronts.ravel()[order]
    starts = np.flatnonzero(np.diff(ordered, prepend=-np.inf))
    axles, corners = np.divmod(order, fronts.shape[1])
    return Meetings(ordered[starts], starts, corners, axles)


def swept(line: Changes, loads: Array, offsets: Array) -> tuple[Array, Array, Array]:
    """Return the steps, and the effect just before and just after each, on a line of one column."""
    met = meetings_of(line.places, offsets)
    weights = loads.take(met.axles)
    slopes = np.add.reduceat(weights * line.kinks.take(met.corners), met.starts).cumsum()
    moves, jumps = np.zeros(len(slopes)), None
    np.multiply(slopes[:-1], met.runs[:-1], out=moves[1:])
    if line.jumps.any():
        jumps = np.add.reduceat(weights * line.jumps.take(met.corners), met.starts)
        moves += jumps
    right = moves.cumsum()
    left = right if jumps is None else right - jumps
    # Where no axle is on the line, the sums' rounding must not pass for a stress.
    rounding = ROUNDING * max(right.max(), -right.min())
    for side in (right,) if jumps is None else (left, right):
        side[np.abs(side) < rounding] = 0.0
    return met.steps, left, right
