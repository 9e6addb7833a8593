"""Counts the cycles at points all round each hole."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np

from rivetwise import Point, Spectrum
from rivetwise.mechanics.fatigue import Residue
from rivetwise.mechanics.moving_loads.passages import count_passage
from rivetwise.plugins.frames.joints.layout import Floats, Layout
from rivetwise.plugins.frames.joints.levels import Solution

_DEPTHS = {0.0: "back face", 0.5: "mid-thickness", 1.0: "front face"}


@dataclass(frozen=True)
class Peak:
    """Where and when the range round one hole is largest: of strain, where that is solved."""

    hole: int
    history: int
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
    histories = range(len(solution.histories))
    return [
        max((_peak(solution, history, hole) for history in histories), key=lambda peak: peak.size)
        for hole in range(len(solution.layout.holes))
    ]


def stress_spectrum(solution: Solution, peak: Peak, residue: Residue) -> Spectrum:
    hoops = [solution.stress(history, peak.hole) for history in range(len(solution.histories))]
    return _spectrum(solution, hoops, peak.level, peak.angle, residue)


def count_points(solution: Solution, residue: Residue) -> Iterator[Point]:
    layout, hoop_of = solution.layout, solution.strain or solution.stress
    quantity: Literal["stress", "strain"] = "strain" if solution.strain else "stress"
    for hole, (_, plate) in enumerate(layout.holes):
        hoops = [hoop_of(history, hole) for history in range(len(solution.histories))]
        name, material = hole_name(layout, hole), layout.plates[plate].steel.name
        for level, angle in np.ndindex(hoops[0].shape[1:]):
            spectrum = _spectrum(solution, hoops, level, angle, residue)
            _, label = _locate(layout, plate, hoops[0], level, angle)
            yield Point(name, label, spectrum, quantity=quantity, material=material)


def _peak(solution: Solution, history: int, hole: int) -> Peak:
    stress = solution.stress(history, hole)
    hoop = solution.strain(history, hole) if solution.strain else stress
    ranges = np.ptp(hoop, axis=0)
    level, angle = divmod(int(ranges.argmax()), ranges.shape[1])
    at_peak = hoop[:, level, angle]
    steps = int(at_peak.argmin()), int(at_peak.argmax())
    sizes = float(ranges.max()), float(np.ptp(stress[:, level, angle]))
    place = _locate(solution.layout, solution.layout.holes[hole][1], hoop, level, angle)
    return Peak(hole, history, level, angle, steps, *sizes, *place)


def _locate(layout: Layout, number: int, hoop: Floats, level: int, angle: int) -> tuple[float, str]:
    _, levels, angles = hoop.shape
    plate, z = layout.plates[number], float(np.linspace(*layout.span(number), levels)[level])
    share = round((z - plate.bottom) / (plate.top - plate.bottom), 3)
    depth = _DEPTHS.get(share, f"{100 * share:g} % from the back face")
    return z, f"{360 * angle / angles:g}°, {depth}"


def _spectrum(
    solution: Solution, hoops: Sequence[Floats], level: int, angle: int, residue: Residue
) -> Spectrum:
    counted = [count_passage(hoop[:, level, angle], residue) for hoop in hoops]
    pairs = zip(counted, solution.histories, strict=True)
    return Spectrum(
        np.concatenate([cycles.ranges for cycles in counted]),
        np.concatenate([cycles.counts * history.count for cycles, history in pairs]),
        np.concatenate([cycles.means for cycles in counted]),
    )
