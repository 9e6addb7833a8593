"""Holds any number of cycles in a fixed room.

Cycles are kept as they are while they are few. Beyond that they share the cells of the finest grid
that has room for them. A cell keeps its count, its Σ n Δσ³ and its average mean, and the largest
cycle stays apart. Each grid's cells are made of whole cells of the finer ones, so the outcome
doesn't depend on the pieces in which the cycles came.
"""

import math
from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from rivetwise.mechanics import Array
from rivetwise.mechanics.fatigue.rainflow.cycles import Cycles

MOST_CLASSES = 100_000
MEAN_WIDTH = 32
"""A cell's width in means, over its width in ranges. Damage depends far less on the mean."""
SKEW = 1 / (MEAN_WIDTH * 8.37)
"""Staggers the cells, so that a cut-off falls high in some and low in others, and errors cancel."""
IN_CLASSES = (
    "The cycles are many, so they are held in fine classes. Their number, their largest range and"
    " Σ n Δσ³ stay exact."
)
_KEY_BITS = 29
Integers = NDArray[np.int64]


class Tally:
    def __init__(self, *, by_mean: bool, room: int = MOST_CLASSES) -> None:
        self._by_mean, self._room = by_mean, room
        self._waiting: list[Cycles] = []
        self._largest: Array = np.empty((3, 0))
        self._exponent = -1000
        self._keys: Integers = np.empty(0, np.int64)
        self._sums: Array = np.empty((3, 0))

    @property
    def is_exact(self) -> bool:
        return not len(self._keys) and self._waiting_count() <= self._room

    def add(self, cycles: Cycles) -> None:
        self._waiting.append(cycles)
        if self._waiting_count() > 3 * self._room:
            self._sort_waiting()

    def cycles(self) -> Cycles:
        """Return the cycles or their classes, the largest range first."""
        if self.is_exact:
            ranges, means, counts = self._stacked()
        else:
            self._sort_waiting()
            counts, cubes, moments = self._sums
            # Rounding may not lift a class above the largest cycle.
            sizes = np.minimum(np.cbrt(cubes / counts), self._largest[0])
            ranges, means, counts = np.hstack((self._largest, (sizes, moments / counts, counts)))
        order = np.lexsort((counts, means, -ranges))
        return Cycles(ranges[order], means[order], counts[order])

    def _waiting_count(self) -> int:
        return sum(len(cycles.counts) for cycles in self._waiting)

    def _stacked(self) -> Array:
        parts = [tuple(self._largest)]
        parts += [(one.ranges, one.means, one.counts) for one in self._waiting]
        stacked = np.empty((3, self._largest.shape[1] + self._waiting_count()))
        for index, row in enumerate(stacked):
            np.concatenate([part[index] for part in parts], out=row)
        return stacked

    def _sort_waiting(self) -> None:
        cycles, self._waiting = self._stacked(), []
        ties = np.flatnonzero(cycles[0] == cycles[0].max())
        top = ties[np.lexsort(cycles[:, ties])[-1]]
        self._largest = cycles[:, [top]]
        cycles[:, top] = cycles[:, 0]
        ranges, means, counts = cycles[:, 1:]
        reach = max(self._largest[0, 0], np.abs(cycles[1]).max() if self._by_mean else 0.0)
        self._coarsen(math.frexp(reach)[1] - _KEY_BITS - self._exponent)
        keys, sums = self._placed(ranges, means, counts)
        self._merge(np.concatenate((self._keys, keys)), np.hstack((self._sums, sums)))
        keys, halvings = self._keys, 0
        while len(keys) >= self._room:
            keys, halvings = _distinct(_halved(keys, 1)), halvings + 1
        self._coarsen(halvings)

    def _placed(
        self, ranges: Array, means: Array, counts: Array
    ) -> tuple[Integers, Sequence[Array]]:
        """Return the keys of some cycles' cells, and what each adds to the sums."""
        scale = math.ldexp(1, -self._exponent)
        sums = (counts, counts * ranges * ranges * ranges, counts * means)
        if self._by_mean:
            rows = np.floor((ranges + SKEW * means) * scale).astype(np.int64)
            return _packed(rows, np.floor(means * (scale / MEAN_WIDTH)).astype(np.int64)), sums
        rows = (ranges * scale).astype(np.int64)
        if self._largest[0, 0] * scale > len(rows):
            return rows << 32, sums
        # With fewer cells than cycles, it is quicker to add them up first.
        cells: list[Array] = [np.asarray(np.bincount(rows, one), float) for one in sums]
        used = np.flatnonzero(cells[0])
        return used << 32, [amounts[used] for amounts in cells]

    def _coarsen(self, halvings: int) -> None:
        if halvings > 0:
            self._exponent += halvings
            self._merge(_halved(self._keys, min(halvings, 32)), self._sums)

    def _merge(self, keys: Integers, sums: Array) -> None:
        self._keys, cells = _cells_of(keys)
        self._sums = np.stack([np.bincount(cells, row, len(self._keys)) for row in sums])


def _cells_of(keys: Integers) -> tuple[Integers, Integers]:
    """Return the distinct keys, and each key's place among them. A small grid needs no sorting."""
    rows, columns = keys >> 32, keys << 32 >> 32
    top, left = int(rows.min(initial=0)), int(columns.min(initial=0))
    height, width = int(rows.max(initial=0)) - top + 1, int(columns.max(initial=0)) - left + 1
    if height * width > 4 * len(keys):
        return np.unique(keys, return_inverse=True)
    places = (rows - top) * width + (columns - left)
    is_used = np.zeros(height * width, dtype=bool)
    is_used[places] = True
    used_rows, used_columns = np.divmod(np.flatnonzero(is_used), width)
    return _packed(used_rows + top, used_columns + left), (is_used.cumsum() - 1).take(places)


def _packed(rows: Integers, columns: Integers) -> Integers:
    return (rows << 32) | (columns & 0xFFFFFFFF)


def _halved(keys: Integers, times: int) -> Integers:
    return _packed(keys >> 32 >> times, keys << 32 >> 32 >> times)


def _distinct(keys: Integers) -> Integers:
    keys = np.sort(keys, kind="stable")
    return keys.compress(np.concatenate(([True], keys[1:] != keys[:-1])))
