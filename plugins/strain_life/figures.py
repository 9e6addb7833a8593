"""The model's plots."""

import re
from collections.abc import Iterator, Sequence

import numpy as np

from rivetwise import Axis, Marker, Message, Plot, Series
from rivetwise.mechanics.fatigue.notch import NotchCycles
from rivetwise.plugins.strain_life.life import Life

MOST_CYCLES_DRAWN = 30
_ANGLE = re.compile(r"(-?\d+(?:\.\d+)?)\s*°")


def draw(worst: Life, lives: Sequence[Life]) -> Iterator[Plot]:
    if worst.cycles.annual_damage > 0:
        yield _life_curve(worst.cycles)
    yield from _round_the_hole(worst, lives)


def _life_curve(cycles: NotchCycles) -> Plot:
    """Cycles that do under a thousandth of the worst one's damage would only stretch the axis."""
    drawn = np.argsort(-cycles.damages)[:MOST_CYCLES_DRAWN]
    drawn = drawn[cycles.damages[drawn] > 1e-3 * cycles.damages.max()]
    lives = cycles.lives[drawn]
    span = np.geomspace(min(1e3, lives.min() / 10), max(1e9, lives.max() * 10), 120)
    corrected = "" if cycles.correction == "none" else ", with their mean stress"
    return Plot(
        "Strain-life curve",
        Axis("Cycles to a crack", log=True),
        Axis("Strain amplitude", log=True),
        [
            Series("At zero mean stress", span, cycles.curve.strain(span)),
            Series(
                f"The most damaging cycles{corrected}", lives, cycles.strains[drawn], style="points"
            ),
        ],
    )


def _round_the_hole(worst: Life, lives: Sequence[Life]) -> Iterator[Plot]:
    """Points at one angle, such as those through a plate's thickness, show their largest."""
    largest: dict[float, float] = {}
    for life in lives:
        if life.point.group == worst.point.group and (found := _ANGLE.search(life.point.label)):
            angle = float(found[1])
            largest[angle] = max(largest.get(angle, 0.0), life.strain_range)
    if len(largest) > 2 and (at := _ANGLE.search(worst.point.label)):
        angles = sorted(largest)
        yield Plot(
            Message("Strain range round {group}", group=worst.point.group),
            Axis("Angle, degrees"),
            Axis("Largest strain range"),
            [Series(worst.point.group, angles, [largest[angle] for angle in angles])],
            markers=[Marker("Shortest life", x=float(at[1]), y=worst.strain_range)],
        )
