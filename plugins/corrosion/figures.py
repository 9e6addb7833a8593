"""The paper's figures, for the tie at hand. Its abscissa is half the gap; ours is the whole."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from rivetwise import Axis, Figure, Marker, Plot, Series
from rivetwise.plugins.corrosion.beam import WIDEST_GAP, FibreBeam, State
from rivetwise.plugins.corrosion.hinges import STAGES, HingedRod, Point
from rivetwise.plugins.corrosion.sketch import sketch
from rivetwise.plugins.corrosion.tie import Tie

GAP = Axis("Gap between the rods", "mm")
PRESSURE = Axis("Peak rust pressure", "MPa")
PAPERS_FIGURES = {5: 0.0, 6: 0.25, 7: 0.5, 8: 0.75}
"""The force ratio of each."""


def closed_form(tie: Tie, hinged: HingedRod, hole: float | None) -> Iterator[Figure]:
    yield sketch(tie, hinged.shape, hole)
    if tie.force_ratio < 1:
        knees = hinged.knees(tie.force_ratio)
        curve = hinged.curve(tie.force_ratio, 1.2 * max(tie.gap, knees[-1].gap))
        yield Plot(
            f"Pressure against gap at the tie's own force, ν = {tie.force_ratio:.3g}",
            GAP,
            PRESSURE,
            [_series(f"Shape {hinged.shape}", curve)],
            markers=[Marker("First hinge", x=knees[0][0], y=knees[0][1]), _surveyed(tie)],
        )


def both_models(tie: Tie, beam: FibreBeam, strain_limit: float) -> Iterator[Plot]:
    beams = {"Fibre, with holes": beam, "Fibre, no holes": replace(beam, hole=0)}
    for number, ratio in PAPERS_FIGURES.items():
        yield _pressure_against_gap(tie, beams, ratio, number)
    yield _force_against_gap(tie, beams, strain_limit)


def _pressure_against_gap(tie: Tie, beams: dict[str, FibreBeam], ratio: float, number: int) -> Plot:
    widest = 1.15 * max(HingedRod(tie.rod, "B").hinge_gap(0), tie.gap)
    gaps = min(widest, WIDEST_GAP * tie.rod.pitch) * np.linspace(0, 1, 25) ** 2
    title = f"Pressure against gap at ν = {ratio:g}, as in the paper's Fig. {number}"
    series = []
    for label, beam in beams.items():
        if beam.is_squashed(ratio):
            title += ". This force alone yields the section at the holes"
        else:
            series.append(_series(label, [beam.at_gap(ratio, gap) for gap in gaps]))
    for shape in STAGES:
        series.append(_series(f"Shape {shape}", HingedRod(tie.rod, shape).curve(ratio, widest)))
    return Plot(title, GAP, PRESSURE, series, markers=[_surveyed(tie)])


def _force_against_gap(tie: Tie, beams: dict[str, FibreBeam], strain_limit: float) -> Plot:
    shares = np.sin(np.linspace(0, np.pi / 2, 21))
    series = []
    for label, beam in beams.items():
        ratios = shares * beam.net_share
        series.append(Series(label, [beam.at_strain(r, strain_limit).gap for r in ratios], ratios))
    for shape in STAGES:
        gaps = [HingedRod(tie.rod, shape).hinge_gap(share) for share in shares]
        series.append(Series(f"Shape {shape}", gaps, shares))
    return Plot(
        "Force at first plasticisation against gap, as in the paper's Fig. 10",
        GAP,
        Axis("Force ratio ν"),
        series,
        markers=[_surveyed(tie), Marker("This tie", x=tie.gap, y=tie.force_ratio)],
    )


def _series(label: str, points: Sequence[Point | State]) -> Series:
    return Series(label, [point.gap for point in points], [point.pressure for point in points])


def _surveyed(tie: Tie) -> Marker:
    return Marker("Surveyed gap", x=tie.gap)
