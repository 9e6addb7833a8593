"""The tie to scale, and the paper's figures for it. Their abscissa is half the gap, ours all."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from rivetwise import (
    Array,
    Axis,
    Circle,
    Dimension,
    Figure,
    Label,
    Marker,
    Message,
    Outline,
    Plot,
    Series,
    Sketch,
    Value,
)
from rivetwise.mechanics.corrosion import Tie
from rivetwise.mechanics.corrosion.fibre_beam import WIDEST_GAP, BeamState, FibreBeam
from rivetwise.mechanics.corrosion.hinges import STAGES, HingedFlat, Point, Shape
from rivetwise.plugins.corrosion.tie import within_range

GAP = Axis("Gap between the flats", "mm")
PRESSURE = Axis("Peak rust pressure", "MPa")
PAPERS_FIGURES = {5: 0.0, 6: 0.25, 7: 0.5, 8: 0.75}
"""The force ratio of each."""
Part = Outline | Circle | Dimension | Label
OVERHANG = 0.15
"""Of the pitch: how much of each neighbouring bay is drawn."""


def closed_form(tie: Tie, hinged: HingedFlat, hole: float | None) -> Iterator[Figure]:
    yield _sketch(tie, hinged.shape, hole)
    if tie.force_ratio < 1:
        knees = hinged.knees(tie.force_ratio)
        curve = hinged.curve(tie.force_ratio, 1.2 * max(tie.gap, knees[-1].gap))
        yield Plot(
            Message(
                "Pressure against gap at the tie's own force, ν = {ratio:.3g}",
                ratio=tie.force_ratio,
            ),
            GAP,
            PRESSURE,
            [_series(f"Shape {hinged.shape}", curve)],
            markers=[Marker("First hinge", x=knees[0][0], y=knees[0][1]), _surveyed(tie)],
        )


def both_models(tie: Tie, beam: FibreBeam, strain_limit: float) -> Iterator[Plot]:
    beams = {"Fibre, with holes": beam, "Fibre, no holes": replace(beam, hole=0)}
    with within_range():
        for number, ratio in PAPERS_FIGURES.items():
            yield _pressure_against_gap(tie, beams, ratio, number)
        yield _force_against_gap(tie, beams, strain_limit)


def _pressure_against_gap(tie: Tie, beams: dict[str, FibreBeam], ratio: float, number: int) -> Plot:
    widest = 1.15 * max(HingedFlat(tie.flat, "B").hinge_gap(0), tie.gap)
    gaps = min(widest, WIDEST_GAP * tie.flat.pitch) * np.linspace(0, 1, 25) ** 2
    title = Message(
        "Pressure against gap at ν = {ratio:g}, as in the paper's Fig. {number}",
        ratio=ratio,
        number=number,
    )
    series = []
    for label, beam in beams.items():
        if beam.yields_in_tension(ratio):
            title += ". This force alone yields the section at the holes"
        else:
            series.append(_series(label, [beam.at_gap(ratio, gap) for gap in gaps]))
    for shape in STAGES:
        series.append(_series(f"Shape {shape}", HingedFlat(tie.flat, shape).curve(ratio, widest)))
    return Plot(title, GAP, PRESSURE, series, markers=[_surveyed(tie)])


def _force_against_gap(tie: Tie, beams: dict[str, FibreBeam], strain_limit: float) -> Plot:
    shares = np.sin(np.linspace(0, np.pi / 2, 21))
    series = []
    for label, beam in beams.items():
        ratios = shares * beam.net_share
        series.append(Series(label, [beam.at_strain(r, strain_limit).gap for r in ratios], ratios))
    for shape in STAGES:
        gaps = [HingedFlat(tie.flat, shape).hinge_gap(share) for share in shares]
        series.append(Series(f"Shape {shape}", gaps, shares))
    return Plot(
        "Residual capacity against gap, as in the paper's Fig. 10",
        GAP,
        Axis("Force ratio ν"),
        series,
        markers=[_surveyed(tie), Marker("This tie", x=tie.gap, y=tie.force_ratio)],
    )


def _series(label: str, points: Sequence[Point | BeamState]) -> Series:
    return Series(label, [point.gap for point in points], [point.pressure for point in points])


def _surveyed(tie: Tie) -> Marker:
    return Marker("Surveyed gap", x=tie.gap)


def _sketch(tie: Tie, shape: Shape, hole: float | None) -> Sketch:
    parts = [*_from_the_side(tie, shape), *_from_above(tie, hole)]
    return Sketch("One pitch of the tie with its surveyed gap, from the side and from above", parts)


def _from_the_side(tie: Tie, shape: Shape) -> list[Part]:
    pitch, thickness = tie.flat.pitch, tie.flat.thickness
    along = np.linspace(-OVERHANG, 1 + OVERHANG, 79)
    inner = tie.gap / 2 * np.abs(np.sin(np.pi * along)) ** (2 if shape == "A" else 1)
    top, space = tie.gap / 2 + thickness, pitch / 16
    return [
        *(_band(along * pitch, side * inner, side * (inner + thickness)) for side in (1, -1)),
        *(
            Outline([(x, -top - space / 2), (x, top + space / 2)], style="hidden")
            for x in (0, pitch)
        ),
        Dimension((0, top), (pitch, top), space, label="L"),
        Label((0, -top - 1.2 * space), Message("h = {h:.3g}", h=Value(thickness, "mm"))),
        Label((pitch / 2, -top - 1.2 * space), Message("gap {gap:.3g}", gap=Value(tie.gap, "mm"))),
    ]


def _from_above(tie: Tie, hole: float | None) -> list[Part]:
    pitch, width = tie.flat.pitch, tie.flat.width
    top = -tie.gap / 2 - tie.flat.thickness - pitch / 6
    ends = np.array([-OVERHANG, 1 + OVERHANG]) * pitch
    right = float(ends[1])
    return [
        _band(ends, np.full(2, top - width), np.full(2, top)),
        *(Circle((x, top - width / 2), hole) for x in (0, pitch) if hole),
        Dimension((right, top - width), (right, top), -pitch / 16, label="b"),
    ]


def _band(x: Array, one_edge: Array, other_edge: Array) -> Outline:
    xs, ys = np.r_[x, x[::-1]], np.r_[one_edge, other_edge[::-1]]
    return Outline(list(zip(xs.tolist(), ys.tolist(), strict=True)), style="plate")
