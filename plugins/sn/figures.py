"""The design curve, with the cycles of a century against it."""

from collections.abc import Iterator

import numpy as np

from rivetwise import Array, Axis, Figure, Marker, Plot, Series, Spectrum
from rivetwise.common.stress import NetSectionFacts
from rivetwise.plugins.sn.curve import Curve
from rivetwise.plugins.sn.damage import Damage
from rivetwise.plugins.sn.sketch import net_section

FEWEST_CYCLES, MOST_CYCLES = 1e4, 1e9
YEARS_DRAWN = 100
MOST_STEPS_DRAWN = 200


def draw(damage: Damage, today: Spectrum, plate: NetSectionFacts | None) -> Iterator[Figure]:
    if plate:
        yield net_section(plate)
    gamma_mf = damage.settings.gamma_mf
    cycles, ranges = _corners(damage.curve)
    series = [Series("S-N curve, factored", cycles, ranges / gamma_mf)]
    exceeded, levels = _exceedance(damage, today, floor=ranges.min() / gamma_mf / 3)
    if len(levels):
        series.append(Series(f"Today's traffic for {YEARS_DRAWN} years", exceeded, levels))
    markers = []
    if damage.limit:
        markers.append(Marker("Fatigue limit", y=damage.limit / gamma_mf))
    if damage.limit and damage.settings.peak and damage.peak:
        markers.append(Marker("Range set against it", y=damage.peak))
    yield Plot(
        "The S-N curve and the traffic",
        Axis("Cycles of this range or more", log=True),
        Axis("Net stress range", "MPa", log=True),
        series,
        markers=markers,
    )


def _corners(curve: Curve) -> tuple[Array, Array]:
    top = max(curve.lines[0].range_at(FEWEST_CYCLES), curve.lines[0].end)
    points = []
    for line in curve.lines:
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
