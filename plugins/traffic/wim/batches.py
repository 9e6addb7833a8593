"""Turns a table's rows into vehicles, and finds those that can't be right."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from rivetwise import Array, InputError, Message, Value
from rivetwise.core.contracts.tables import NumberRows
from rivetwise.mechanics.moving_loads.passages import MOST_AXLES
from rivetwise.plugins.traffic.wim.layout import Layout, added_up

HEAVIEST_AXLE = 600e3
SPACINGS = 200.0, 50e3
FASTEST = 500e6 / 3600
WEIGHT_TOLERANCE = 0.05
Flags = NDArray[np.bool_]
Integers = NDArray[np.int64]


@dataclass(frozen=True, eq=False)
class Batch:
    """Vehicles, with their axles in one long row."""

    lines: Integers
    """Each vehicle's place in the file."""
    sizes: Integers
    """How many axles each has."""
    loads: Array
    gaps: Array
    """Each axle's distance from the one before, and 0 for a vehicle's first."""
    speeds: Array
    """0 where it is not known."""

    @cached_property
    def starts(self) -> Integers:
        return np.asarray(self.sizes.cumsum() - self.sizes)

    @cached_property
    def weights(self) -> Array:
        return np.add.reduceat(self.loads, self.starts)

    def any_axle(self, flags: Flags) -> Flags:
        return np.logical_or.reduceat(flags, self.starts)

    def only(self, keep: Flags) -> "Batch":
        axles = keep.repeat(self.sizes)
        sizes, speeds = self.sizes[keep], self.speeds[keep]
        return Batch(self.lines[keep], sizes, self.loads[axles], self.gaps[axles], speeds)


Faults = dict[str, Flags]
"""The vehicles that have each fault."""


def batches(
    blocks: Iterable[NumberRows], layout: Layout, *, by_position: bool
) -> Iterator[tuple[Batch, Faults]]:
    filled = (rows for rows in blocks if len(rows.lines))
    for rows in _whole_vehicles(filled, layout) if layout.axle_number else filled:
        with np.errstate(invalid="ignore", over="ignore"):
            found = _batch(rows, layout, by_position)
        yield found


def _batch(rows: NumberRows, layout: Layout, by_position: bool) -> tuple[Batch, Faults]:
    loads, lengths = added_up(layout.loads, rows.numbers), added_up(layout.lengths, rows.numbers)
    if layout.axle_number:
        firsts = _firsts(rows, layout)
        sizes = np.diff(firsts, append=len(loads))
        loads, lengths = loads[:, 0], lengths[:, 0]
    else:
        firsts = np.arange(len(loads))
        sizes, loads, lengths = _unpadded(loads, lengths)
    gaps = np.diff(lengths, prepend=0) if by_position else lengths
    gaps[sizes.cumsum() - sizes] = 0
    speeds = (
        added_up(layout.speed, rows.numbers)[firsts, 0] if layout.speed else np.zeros(len(firsts))
    )
    batch = Batch(rows.lines[firsts], sizes, loads, gaps, speeds)
    return batch, _faults(batch) | _disagreements(batch, rows, firsts, layout)


def _unpadded(loads: Array, lengths: Array) -> tuple[Integers, Array, Array]:
    """A row's vehicle ends at its last axle that has a load or a distance."""
    lengths = np.pad(lengths, ((0, 0), (loads.shape[1] - lengths.shape[1], 0)))
    numbers = np.arange(1, loads.shape[1] + 1)
    sizes = (((loads != 0) | (lengths != 0)) * numbers).max(axis=1).clip(min=1)
    real = numbers <= sizes[:, np.newaxis]
    return sizes, loads[real], lengths[real]


def _faults(batch: Batch) -> Faults:
    spaced = (batch.gaps >= SPACINGS[0]) & (batch.gaps <= SPACINGS[1])
    spaced[batch.starts] = True
    heavy = Message("an axle is above {most:g} (check load_unit)", most=Value(HEAVIEST_AXLE, "N"))
    badly_spaced = Message(
        "a spacing is missing, or is not from {least:g} to {most:g} (check length_unit)",
        least=Value(SPACINGS[0] / 1000, "m"),
        most=Value(SPACINGS[1] / 1000, "m"),
    )
    fast = Message(
        "its speed is negative, is no number or is above {most:g} (check speed_unit)",
        most=Value(FASTEST * 3600 / 1e6, "km/h"),
    )
    return {
        "an axle's load is missing, is no number or is not above zero": batch.any_axle(
            ~(batch.loads > 0) | np.isinf(batch.loads)
        ),
        heavy: batch.any_axle(batch.loads > HEAVIEST_AXLE),
        badly_spaced: batch.any_axle(~spaced),
        "it has only one axle": batch.sizes < 2,
        fast: ~((batch.speeds >= 0) & (batch.speeds <= FASTEST)),
    }


def _disagreements(batch: Batch, rows: NumberRows, firsts: Integers, layout: Layout) -> Faults:
    faults = {}
    if layout.gross_weight:
        gross = added_up(layout.gross_weight, rows.numbers)[firsts, 0]
        agrees = np.abs(gross / batch.weights.clip(min=1) - 1) <= WEIGHT_TOLERANCE
        faults[f"its axles are over {WEIGHT_TOLERANCE * 100:g} % from its gross weight"] = ~agrees
    if layout.axle_number:
        numbers = added_up(layout.axle_number, rows.numbers)[:, 0]
        expected = np.arange(len(numbers)) - firsts.repeat(batch.sizes) + 1
        faults["its axles are not numbered 1, 2, 3"] = batch.any_axle(numbers != expected)
    return faults


def _firsts(rows: NumberRows, layout: Layout) -> Integers:
    return np.union1d([0], np.flatnonzero(added_up(layout.axle_number, rows.numbers) == 1))


def _whole_vehicles(blocks: Iterable[NumberRows], layout: Layout) -> Iterator[NumberRows]:
    """A block's last vehicle may go on in the next, so it waits."""
    waiting = None
    for rows in blocks:
        if waiting:
            numbers = {i: np.append(x, rows.numbers[i]) for i, x in waiting.numbers.items()}
            rows = NumberRows(np.append(waiting.lines, rows.lines), numbers)
        firsts = _firsts(rows, layout)
        if np.diff(firsts, append=len(rows.lines)).max() > MOST_AXLES:
            raise InputError(
                f"a vehicle has over {MOST_AXLES:,} axles; this column must start again at 1 "
                "for each vehicle",
                field="axle_number",
            )
        if firsts[-1]:
            yield _part(rows, slice(firsts[-1]))
        waiting = _part(rows, slice(firsts[-1], None))
    if waiting:
        yield waiting


def _part(rows: NumberRows, part: slice) -> NumberRows:
    return NumberRows(
        rows.lines[part], {index: column[part] for index, column in rows.numbers.items()}
    )
