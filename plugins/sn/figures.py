"""The net section, and the design curve with the cycles of a century against it."""

from collections.abc import Iterator

import numpy as np

from rivetwise import (
    Array,
    Axis,
    Circle,
    Dimension,
    Figure,
    Marker,
    Message,
    Outline,
    Plot,
    Series,
    Sketch,
    Spectrum,
)
from rivetwise.common.stress import NetSectionFacts
from rivetwise.mechanics.fatigue import SnCurve
from rivetwise.plugins.sn.damage import Damage

FEWEST_CYCLES, MOST_CYCLES = 1e4, 1e9
YEARS_DRAWN = 100
MOST_STEPS_DRAWN = 200


def draw(damage: Damage, today: Spectrum, plate: NetSectionFacts | None) -> Iterator[Figure]:
    if plate:
        yield _net_section(plate)
    gamma_mf = damage.settings.gamma_mf
    cycles, ranges = _corners(damage.curve)
    series = [Series("S-N curve, factored", cycles, ranges / gamma_mf)]
    exceeded, levels = _exceedance(damage, today, floor=ranges.min() / gamma_mf / 3)
    if len(levels):
        label = Message("Today's traffic for {years} years", years=YEARS_DRAWN)
        series.append(Series(label, exceeded, levels))
    markers = []
    if damage.limit:
        markers.append(Marker("Fatigue limit (CAFL)", y=damage.limit / gamma_mf))
    if damage.limit and damage.settings.peak and damage.peak:
        markers.append(Marker("Maximum stress range", y=damage.peak))
    yield Plot(
        "The S-N curve and the traffic",
        Axis("Cycles of this range or more", log=True),
        Axis("Net stress range", "MPa", log=True),
        series,
        markers=markers,
    )


def _corners(curve: SnCurve) -> tuple[Array, Array]:
    top = max(curve.branches[0].range_at(FEWEST_CYCLES), curve.branches[0].end)
    points = []
    for line in curve.branches:
        end = line.end or min(line.range_at(MOST_CYCLES), top)
        points += [(line.cycles_at(top), top), (line.cycles_at(end), end)]
        top = end
    points.append((max(MOST_CYCLES, points[-1][0]), top))
    cycles, ranges = np.transpose(points)
    return cycles, ranges


def _exceedance(damage: Damage, today: Spectrum, floor: float) -> tuple[Array, Array]:
    """Return the corners of a staircase. Ranges below `floor` would only stretch the axis."""
    cycles = damage.cycles[today]
    order = np.argsort(-cycles.counted)
    levels = cycles.counted[order] * damage.range_factor
    totals = np.cumsum(cycles.counts[order]) * YEARS_DRAWN
    if not (shown := int(np.count_nonzero(levels > min(floor, levels.max(initial=0) / 2)))):
        return np.empty(0), np.empty(0)
    kept = np.unique(np.geomspace(1, shown, MOST_STEPS_DRAWN).round().astype(int)) - 1
    ends = np.repeat(totals[kept], 2)
    across = np.concatenate([[min(FEWEST_CYCLES, totals[0] / 2)], ends])
    down = np.append(np.repeat(levels[kept], 2), min(floor, levels[shown - 1] * 0.9))
    return across, down


def _net_section(plate: NetSectionFacts) -> Sketch:
    """Where the holes lie doesn't enter the method, so they are spread evenly."""
    width, hole, gap = plate.width, plate.hole_diameter, plate.width / 14
    half = max(2.2 * gap, hole)
    centres = [width * (index + 0.5) / plate.holes for index in range(plate.holes)]
    shapes: list[Outline | Circle | Dimension] = [
        Outline([(0, -half), (width, -half), (width, half), (0, half)], style="plate"),
        Outline([(0, 0), (width, 0)], style="hidden"),
        *(Circle((x, 0), hole) for x in centres),
        *(
            Outline([(0.9 * width, s * half / 2), (0.9 * width, s * half)], style="arrow")
            for s in (1, -1)
        ),
        *(
            Dimension((x - hole / 2, 0), (x + hole / 2, 0), half + gap, label="d₀")
            for x in centres[:1]
        ),
        Dimension((0, -half), (width, -half), -gap, label="W"),
    ]
    return Sketch("The net section, with its holes drawn evenly spaced", shapes)
