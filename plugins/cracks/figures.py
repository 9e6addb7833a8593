"""The crack in its plate, its growth, and its way across the failure assessment diagram."""

from collections.abc import Iterator

import numpy as np

from rivetwise import (
    Axis,
    Circle,
    Crack,
    Dimension,
    Figure,
    Label,
    Marker,
    Outline,
    Plot,
    Series,
    Sketch,
)
from rivetwise.plugins.cracks.critical_size import Fracture
from rivetwise.plugins.cracks.growth import Growth
from rivetwise.plugins.cracks.growth_patterns import CrackTips, far_start
from rivetwise.plugins.cracks.life import GrowthStudy, Run
from rivetwise.plugins.cracks.to_failure import Failure

Shape = Outline | Circle | Dimension | Label
YEARS = Axis("Years at today's traffic", "year")
SIZE = Axis("Crack size a", "mm")


def draw(life: GrowthStudy) -> Iterator[Figure]:
    run = life.run
    if life.crack.width:
        yield _sketch(life, life.crack.width)
    if run.growth and run.tips and np.isfinite(run.growth.steady_years[-1]):
        yield _growth(life, run.growth, run.tips)
    if life.fracture and life.fracture.toughness and run.tips and run.critical is not None:
        yield _diagram(life.fracture, run, run.tips, run.critical)
    if life.failure and np.isfinite(sum(life.failure.stage_years)):
        yield _to_failure(life.failure)


def _sketch(life: GrowthStudy, width: float) -> Sketch:
    """The nearer edge is at x = 0, and the crack lies along y = 0."""
    crack, run = life.crack, life.run
    gap = width / 14
    half = max(1.6 * gap, 1.3 * (crack.head_radius or crack.hole_radius))
    shapes: list[Shape] = [
        Outline([(0, -half), (width, -half), (width, half), (0, half)], style="plate"),
        Dimension((0, -half), (width, -half), -(1 if crack.from_edge else 2) * gap, label="W"),
        Label((0.8 * width, 0), "Δσ"),
    ]
    for side in (1, -1):
        shapes.append(
            Outline([(0.8 * width, side * half / 3), (0.8 * width, side * half)], style="arrow")
        )
    origin, toward = (0.0, 1) if crack.from_edge else (crack.edge, -1)
    start, final = (origin + toward * min(size, crack.edge) for size in (run.start, run.final))
    if not crack.from_edge:
        shapes += _rivet(crack, far_start(crack, life.settings, run.start))
        shapes.append(Dimension((0, -half), (origin, -half), -gap, label="d"))
    shapes += [
        Outline([(origin + toward * crack.hole_radius, 0), (start, 0)], style="crack"),
        Outline([(start, 0), (final, 0)], style="hidden"),
    ]
    for row, (size, label) in enumerate(((run.start, "initial"), (run.final, "limiting")), start=1):
        left, right = sorted((origin, origin + toward * size))
        if size <= crack.edge:
            shapes.append(Dimension((left, 0), (right, 0), half + row * gap, label=label))
    return Sketch(
        f"The plate and the crack that {'was detected' if life.found else 'is assumed'}", shapes
    )


def _rivet(crack: Crack, far: float) -> Iterator[Shape]:
    centre = (crack.edge, 0.0)
    if crack.hole_radius:
        yield Circle(centre, 2 * crack.hole_radius)
    if crack.head_radius:
        yield Circle(centre, 2 * crack.head_radius, style="hidden")
    if far > crack.hole_radius:
        tip = min(crack.edge + far, crack.width or 0.0)
        yield Outline([(crack.edge + crack.hole_radius, 0), (tip, 0)], style="crack")


def _growth(life: GrowthStudy, growth: Growth, tips: CrackTips) -> Plot:
    years, sizes = growth.steady_years, growth.path.sizes
    series = [Series("Crack", years, sizes)]
    if life.settings.pattern == "two-tip":
        series = [Series("Near tip", years, sizes), Series("Far tip", years, tips.far_size(sizes))]
    markers = [Marker("Limiting size", y=life.run.final)]
    if life.found and life.run.timing.remaining and (size := life.run.timing.size_today) > sizes[0]:
        markers.append(Marker("Assessment date", x=float(np.interp(size, sizes, years)), y=size))
    return Plot("Growth of the crack", YEARS, SIZE, series, markers=markers)


def _diagram(fracture: Fracture, run: Run, tips: CrackTips, critical: float) -> Plot:
    ratios = np.linspace(0, fracture.diagram.cut_off, 300)
    start = min(max(run.start, tips.crack.smallest), tips.crack.largest)
    sizes = np.linspace(start, critical, 40)
    state = fracture.state(tips, sizes)
    across, up = state.load_ratio, state.intensity / (fracture.toughness or np.inf)
    markers = [Marker("Critical size", x=float(across[-1]), y=float(up[-1]))]
    if start == run.start:
        markers.append(Marker("Initial size", x=float(across[0]), y=float(up[0])))
    else:
        across, up = across[-1:], up[-1:]
    return Plot(
        "Failure assessment diagram",
        Axis("Load ratio Lr"),
        Axis("Fracture ratio Kr"),
        [Series("Limit", ratios, fracture.diagram.limit(ratios)), Series("Crack", across, up)],
        markers=markers,
    )


def _to_failure(failure: Failure) -> Plot:
    first, (to_edge, arrest, _) = failure.to_edge, failure.stage_years
    series = [Series("From the hole's centre", first.steady_years, first.path.sizes)]
    if failure.arrest:
        series.append(Series("Arrested", [to_edge, to_edge + arrest], [failure.arrest.size] * 2))
    if last := failure.as_edge_crack:
        series.append(
            Series("From the edge", to_edge + arrest + last.steady_years, last.path.sizes)
        )
    return Plot("Growth to failure", YEARS, SIZE, series)
