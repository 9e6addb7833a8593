"""A line of straight pieces: an influence line, or the history that a passage leaves."""

from dataclasses import dataclass
from functools import cached_property
from typing import Literal

import numpy as np

from rivetwise.mechanics import Array

Side = Literal["left", "right"]


@dataclass(frozen=True, eq=False)
class Line:
    """Straight between its positions, which never fall, and zero outside them.

    A position given twice is a jump. `ordinates` is [position], or [position, column].
    """

    positions: Array
    ordinates: Array

    @property
    def length(self) -> float:
        return float(self.positions[-1] - self.positions[0])

    @cached_property
    def range(self) -> float:
        return float(max(self.ordinates.max(), 0.0) - min(self.ordinates.min(), 0.0))

    @cached_property
    def jumps(self) -> bool:
        ends = self.ordinates[[0, -1]]
        return bool(ends.any() or (np.diff(self.positions) == 0).any())

    def scaled(self, factor: float) -> "Line":
        return Line(self.positions, self.ordinates * factor)

    def shifted(self, distance: float) -> "Line":
        return Line(self.positions + distance, self.ordinates)

    def mirrored(self) -> "Line":
        """Return the line as it is met from its far end."""
        return self._mirror

    @cached_property
    def _mirror(self) -> "Line":
        ends = self.positions[0] + self.positions[-1]
        return Line(ends - self.positions[::-1], self.ordinates[::-1])

    def positive_part(self) -> "Line":
        """Return a line of one column with its negative ordinates set to zero."""
        x, y = self.positions, self.ordinates
        before = np.flatnonzero(y[:-1] * y[1:] < 0)
        zeros = x[before] + np.diff(x)[before] * y[before] / (y[before] - y[before + 1])
        return Line(np.insert(x, before + 1, zeros), np.insert(y.clip(min=0), before + 1, 0.0))

    def at(self, places: Array, side: Side = "right") -> Array:
        """Return the ordinates just to one side of each place."""
        piece = np.searchsorted(self.positions, places, side)
        start, ordinate, slope = self._pieces
        return ordinate[piece] + slope[piece] * self._per_column(places - start[piece])

    def area_to(self, places: Array) -> Array:
        """Return the area under the line up to each place."""
        piece = np.searchsorted(self.positions, places, "right")
        start, ordinate, slope = self._pieces
        run = self._per_column(places - start[piece])
        return self._areas[piece] + run * (ordinate[piece] + slope[piece] * run / 2)

    @cached_property
    def _pieces(self) -> tuple[Array, Array, Array]:
        """The start, first ordinate and slope of each piece, with an empty one at either end."""
        x, y = self.positions, self.ordinates
        widths = self._per_column(np.diff(x))
        slopes = np.diff(y, axis=0) / np.where(widths > 0, widths, np.inf)
        nothing = np.zeros_like(y[:1])
        return (
            np.concatenate((x[:1], x)),
            np.concatenate((nothing, y[:-1], nothing)),
            np.concatenate((nothing, slopes, nothing)),
        )

    @cached_property
    def _areas(self) -> Array:
        y = self.ordinates
        strips = self._per_column(np.diff(self.positions)) * (y[:-1] + y[1:]) / 2
        return np.concatenate((np.zeros_like(y[:2]), strips.cumsum(axis=0)))

    def _per_column(self, values: Array) -> Array:
        return values if self.ordinates.ndim == 1 else values[:, np.newaxis]


def interleaved(places: Array, left: Array, right: Array) -> Line:
    """Return the line that has these ordinates on the two sides of each place."""
    if left is right:
        return Line(places, left)
    if left.ndim == 1:
        jumps = np.flatnonzero(left != right)
        return Line(np.insert(places, jumps, places[jumps]), np.insert(right, jumps, left[jumps]))
    ordinates = np.stack((left, right), axis=1).reshape(-1, *left.shape[1:])
    keep = np.ones(len(ordinates), dtype=bool)
    keep[1::2] = (left != right).reshape(len(places), -1).any(axis=1)
    return Line(places.repeat(2)[keep], ordinates[keep])


def added(first: Line, second: Line) -> Line:
    places = np.union1d(first.positions, second.positions)
    left = first.at(places, "left") + second.at(places, "left")
    return interleaved(places, left, first.at(places) + second.at(places))
