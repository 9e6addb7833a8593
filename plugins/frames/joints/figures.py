"""The pictures of a joint and of its results."""

from collections.abc import Iterator

import numpy as np

from rivetwise import Axis, Circle, Contour, Dimension, Label, Outline, Plot, Series, Sketch
from rivetwise.plugins.frames.joints.holes import Peak, hole_name
from rivetwise.plugins.frames.joints.layout import Floats, Indices, Layout, distance_to_outline
from rivetwise.plugins.frames.joints.levels import Solution
from rivetwise.plugins.frames.joints.mesh import at_level, radius_from
from rivetwise.plugins.frames.joints.paraview import extreme_fields

AT_REST = 0.01
"""The share of its range within which the end of a history is not drawn."""
CLOSE_UP = 1.4
"""A close-up has the faces that come within so many diameters of a hole's centre."""

_HALVES = [(0, 1, 2), (0, 2, 3)]
_SIXTHS = [(0, 4, 7), (1, 5, 4), (2, 6, 5), (3, 7, 6), (4, 5, 6), (4, 6, 7)]


def sketch(layout: Layout, name: str) -> Sketch:
    shapes: list[Outline | Circle | Dimension | Label] = []
    for plate in reversed(layout.plates):
        shapes.append(Outline(plate.outline, style="line" if plate.stub else "plate"))
        if plate.stub:
            shapes.append(Dimension(*plate.stub.edge, -layout.diameter, label=plate.name))
    held = [cut.edge for cut in layout.cuts if not layout.plates[cut.plates[0]].stub]
    shapes += [Outline(edge, style="crack") for edge in held]
    shapes += [Circle(rivet.centre, layout.diameter) for rivet in layout.rivets]
    shapes += [Label(rivet.centre, rivet.name) for rivet in layout.rivets]
    title = f"Joint {name}, from the front and without its stubs"
    return Sketch(f"{title}; the bold edge is held" if held else title, shapes)


def hoop_plot(solution: Solution, screening: Solution, peak: Peak, *, in_time: bool) -> Plot:
    """A nonlinear solution has only turning points, so the linear history is drawn through them."""
    history, hoop = solution.histories[peak.history], solution.stress(peak.history, peak.hole)
    series = [Series(history.name, history.positions, hoop[:, peak.level, peak.angle])]
    if solution.strain:
        number = [one.number for one in screening.histories].index(history.number)
        linear = screening.stress(number, peak.hole)
        level = round(peak.level * (linear.shape[1] - 1) / (hoop.shape[1] - 1))
        series = [
            Series(
                "Linear level", screening.histories[number].positions, linear[:, level, peak.angle]
            ),
            Series("Nonlinear, at the turning points", series[0].x, series[0].y, style="points"),
        ]
    end = _end_of_motion(np.asarray(series[0].x), np.asarray(series[0].y))
    return Plot(
        f"Hoop stress at {hole_name(solution.layout, peak.hole)}, {peak.label}",
        Axis("Time", "s") if in_time else Axis("Travel of the first axle", "m"),
        Axis("Stress", "MPa"),
        [_until(one, end, scale=1 if in_time else 1e-3) for one in series],
    )


def contours(solution: Solution, peaks: list[Peak], worst: Peak) -> Iterator[Contour]:
    """Yield the worst cycle in the worst plate, round its hole, and in a plate riveted to it."""
    layout, nodes = solution.layout, solution.solid.nodes
    ranges = extreme_fields(solution, worst)["von_mises_range"]
    number, plate = layout.holes[worst.hole]
    others = set(layout.rivets[number].plates) - {plate}
    mate = max((p for p in peaks if layout.holes[p.hole][1] in others), key=lambda p: p.rank)

    def contour(place: str, peak: Peak, faces: Indices) -> Contour:
        parts = faces[:, _SIXTHS if solution.solid.is_quadratic else _HALVES]
        used, triangles = np.unique(parts, return_inverse=True)
        return Contour(
            f"The largest cycle {place}: {peak.label.split(', ')[1]}",
            Axis("Von Mises of the range", "MPa"),
            nodes[used, :2],
            triangles.reshape(-1, 3),
            ranges[used],
        )

    faces = _level_faces(solution, worst)
    near = radius_from(layout.rivets[number], nodes[faces]).min(axis=1)
    yield contour(f"in {layout.plates[plate].name}", worst, faces)
    close = faces[near < CLOSE_UP * layout.diameter]
    yield contour(f"round {hole_name(layout, worst.hole)}", worst, close)
    name = layout.plates[layout.holes[mate.hole][1]].name
    yield contour(f"in {name}", mate, _level_faces(solution, mate))


def _end_of_motion(positions: Floats, stress: Floats) -> float:
    moving = np.flatnonzero(np.abs(stress - stress[-1]) >= AT_REST * np.ptp(stress))
    return float(positions[moving[-1]] + 0.1 * (positions[moving[-1]] - positions[0]))


def _until(series: Series, end: float, scale: float) -> Series:
    x, y = np.asarray(series.x), np.asarray(series.y)
    return Series(series.label, x[x <= end] * scale, y[x <= end], style=series.style)


def _level_faces(solution: Solution, peak: Peak) -> Indices:
    """Return the nodes of the faces that cover a peak's level of its plate, but not the stub."""
    solid, plate = solution.solid, solution.layout.holes[peak.hole][1]
    faces = solid.face_nodes(solid.faces_of(plate, at_level(peak.height)))
    _, once = np.unique(np.sort(faces, axis=1), axis=0, return_index=True)
    centres = solid.nodes[faces[once, :4], :2].mean(axis=1)
    outline = solution.layout.plates[plate].outline
    return faces[once][[distance_to_outline((x, y), outline) > 0 for x, y in centres]]
