"""The cycles, weights and sample vehicles that are kept of a weigh-in-motion table."""

from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from rivetwise import Array, Vehicle
from rivetwise.common.traffic.running import Traffic
from rivetwise.mechanics.fatigue import Cycles
from rivetwise.mechanics.fatigue.rainflow.tally import Tally
from rivetwise.mechanics.moving_loads.lines import Line
from rivetwise.mechanics.moving_loads.passages import ticks, ways_of
from rivetwise.mechanics.moving_loads.wim import corners_of, run_batch
from rivetwise.plugins.traffic.wim.batches import Batch

STEPS_AT_ONCE = 500_000
SAMPLE_WIDTH = 0.05
SPEED_STEP = 1e6 / 3600
"""Speeds are rounded up to 1 km/h, so that few dynamic factors need working out."""
WEIGHT_STEP = 100.0


@dataclass
class Sample:
    """The vehicle with the largest range in its class, and how many the class has."""

    vehicle: Vehicle
    range: float
    count: int


class VehicleStatistics:
    def __init__(
        self, traffic: Traffic, line: Line, factor_at: Callable[[float | None], float]
    ) -> None:
        line = line.scaled(traffic.distribution)
        ways = [line.mirrored() if backward else line for backward in ways_of(traffic.direction)]
        self._corners = corners_of(*(ways[:1] if _symmetric(line) else ways))
        self._options = traffic.direction == "worse", traffic.residue == "repeat"
        self._factor_at = factor_at
        self.vehicles = 0
        self.heaviest_axle = 0.0
        self.largest_factor = 1.0
        self.tally = Tally(by_mean=True)
        self.samples: dict[int, Sample] = {}
        self.weights: Counter[float] = Counter()

    def add(self, batch: Batch, file: str) -> None:
        loads, gaps = batch.loads * self._factors(batch).repeat(batch.sizes), ticks(batch.gaps)
        largest = []
        for vehicles, axles in self._parts(batch):
            cycles, ranges = run_batch(
                self._corners, loads[axles], gaps[axles], batch.sizes[vehicles], *self._options
            )
            self.tally.add(Cycles(*cycles.T.copy()))
            largest.append(ranges)
        self._sample(batch, np.concatenate(largest), file)
        self.vehicles += len(batch.sizes)
        self.heaviest_axle = max(self.heaviest_axle, float(batch.loads.max()))
        weights, counts = np.unique(np.round(batch.weights / WEIGHT_STEP), return_counts=True)
        self.weights.update(dict(zip(weights * WEIGHT_STEP, counts.tolist(), strict=True)))

    def _factors(self, batch: Batch) -> Array:
        speeds, which = np.unique(_rounded_up(batch.speeds), return_inverse=True)
        factors = np.array([self._factor_at(speed or None) for speed in speeds.tolist()])
        self.largest_factor = max(self.largest_factor, float(factors.max()))
        return factors[which]

    def _parts(self, batch: Batch) -> Iterator[tuple[slice, slice]]:
        """Yield a few vehicles and their axles at a time, since each step may close a cycle."""
        parts = batch.starts * self._corners.places.size // STEPS_AT_ONCE
        starts = np.append(batch.starts, len(batch.loads))
        for first, last in pairwise([*np.unique(parts, return_index=True)[1], len(parts)]):
            yield slice(first, last), slice(starts[first], starts[last])

    def _sample(self, batch: Batch, ranges: Array, file: str) -> None:
        classes = np.floor(np.log(ranges.clip(min=1e-6)) / SAMPLE_WIDTH).astype(int)
        order = np.argsort(-ranges)
        keys, tops, counts = np.unique(classes[order], return_index=True, return_counts=True)
        for key, top, count in zip(keys.tolist(), order[tops], counts.tolist(), strict=True):
            if key not in self.samples:
                self.samples[key] = Sample(_vehicle(batch, top, file), ranges[top], 0)
            sample = self.samples[key]
            sample.count += count
            if ranges[top] > sample.range:
                sample.range, sample.vehicle = ranges[top], _vehicle(batch, top, file)


def _rounded_up(speeds: Array) -> Array:
    return np.asarray(np.ceil(speeds / SPEED_STEP - 1e-9).clip(min=0) * SPEED_STEP)


def _symmetric(line: Line) -> bool:
    other = line.mirrored()
    same_places = np.array_equal(ticks(line.positions), ticks(other.positions))
    return same_places and np.allclose(line.ordinates, other.ordinates, 0, 1e-9 * line.range)


def _vehicle(batch: Batch, index: int, file: str) -> Vehicle:
    axles = slice(batch.starts[index], batch.starts[index] + batch.sizes[index])
    return Vehicle(
        name=f"{file}, row {batch.lines[index]}",
        summary="A weigh-in-motion vehicle",
        source=file,
        checked=True,
        axles=batch.loads[axles].tolist(),
        spacings=batch.gaps[axles][1:].tolist(),
        speed=float(_rounded_up(batch.speeds[index])) or None,
    )
