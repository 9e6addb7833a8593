"""Counts the cycles at points all round each hole."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np

from rivetwise import Point, Spectrum
from rivetwise.mechanics.fatigue import Residue
from rivetwise.plugins.frames.joints.layout import Floats, Layout
from rivetwise.plugins.frames.joints.levels import Solution
from rivetwise.plugins.frames.joints.trips import Trip
from rivetwise.plugins.traffic.passage import count_passage

_DEPTHS = {0.0: "back face", 0.5: "mid-thickness", 1.0: "front face"}


@dataclass(frozen=True)
class Peak:
    """Where and when the range round one hole is largest: of strain, where that is solved."""

    hole: int
    trip: int
    level: int
    angle: int
    steps: tuple[int, int]
    """Those of the lowest and the highest value."""
    size: float
    stress_range: float
    height: float
    """The point's z."""
    label: str

    @property
    def rank(self) -> float:
        """The size, less the noise that would choose between two holes that are alike."""
        return float(f"{self.size:.4g}")


def hole_name(layout: Layout, hole: int) -> str:
    rivet, plate = layout.holes[hole]
    return f"hole {layout.rivets[rivet].name} in {layout.plates[plate].name}"


def find_peaks(solution: Solution) -> list[Peak]:
    trips = range(len(solution.trips))
    return [
        max((_peak(solution, trip, hole) for trip in trips), key=lambda peak: peak.size)
        for hole in range(len(solution.layout.holes))
    ]


def stress_spectrum(solution: Solution, peak: Peak, residue: Residue) -> Spectrum:
    hoops = [solution.stress(trip, peak.hole) for trip in range(len(solution.trips))]
    return _spectrum([hoop[:, peak.level, peak.angle] for hoop in hoops], solution.trips, residue)


def count_points(solution: Solution, residue: Residue) -> Iterator[Point]:
    layout, hoop_of = solution.layout, solution.strain or solution.stress
    quantity: Literal["stress", "strain"] = "strain" if solution.strain else "stress"
    for hole, (_, plate) in enumerate(layout.holes):
        hoops = [hoop_of(trip, hole) for trip in range(len(solution.trips))]
        name, material = hole_name(layout, hole), layout.plates[plate].steel.name
        for level, angle in np.ndindex(hoops[0].shape[1:]):
            spectrum = _spectrum([one[:, level, angle] for one in hoops], solution.trips, residue)
            _, label = _locate(layout, plate, hoops[0], level, angle)
            yield Point(name, label, spectrum, quantity=quantity, material=material)


def _peak(solution: Solution, trip: int, hole: int) -> Peak:
    stress = solution.stress(trip, hole)
    hoop = solution.strain(trip, hole) if solution.strain else stress
    ranges = np.ptp(hoop, axis=0)
    level, angle = divmod(int(ranges.argmax()), ranges.shape[1])
    history = hoop[:, level, angle]
    steps = int(history.argmin()), int(history.argmax())
    sizes = float(ranges.max()), float(np.ptp(stress[:, level, angle]))
    place = _locate(solution.layout, solution.layout.holes[hole][1], hoop, level, angle)
    return Peak(hole, trip, level, angle, steps, *sizes, *place)


def _locate(layout: Layout, number: int, hoop: Floats, level: int, angle: int) -> tuple[float, str]:
    _, levels, angles = hoop.shape
    plate, z = layout.plates[number], float(np.linspace(*layout.span(number), levels)[level])
    share = round((z - plate.bottom) / (plate.top - plate.bottom), 3)
    depth = _DEPTHS.get(share, f"{100 * share:g} % from the back face")
    return z, f"{360 * angle / angles:g}°, {depth}"


def _spectrum(histories: Sequence[Floats], trips: Sequence[Trip], residue: Residue) -> Spectrum:
    counted = [count_passage(history, residue) for history in histories]
    return Spectrum(
        np.concatenate([cycles.ranges for cycles in counted]),
        np.concatenate([c.counts * trip.count for c, trip in zip(counted, trips, strict=True)]),
        np.concatenate([cycles.means for cycles in counted]),
    )
