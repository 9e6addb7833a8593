"""Plane meshes of quadrilaterals, which the solid mesh is extruded from."""

import threading
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any

import numpy as np

from rivetwise.plugins.frames.joints.layout import Floats, Point, cross
from rivetwise.plugins.frames.joints.tools import import_extra

Quads = Floats
"""The corners of each quadrilateral: [quad, corner, x or y]."""

_QUAD = 3  # gmsh's element type
_one_at_a_time = threading.Lock()  # gmsh keeps one global model


def grid(points: Floats) -> Quads:
    """Return the cells of a structured grid of points[i, j, x or y], anticlockwise."""
    corners = (points[:-1, :-1], points[1:, :-1], points[1:, 1:], points[:-1, 1:])
    return _anticlockwise(np.stack(corners, axis=2).reshape(-1, 4, 2))


def circle(centre: Point, radius: float, segments: int, heading: float) -> Floats:
    """Return points round a circle, with the first repeated at the end."""
    angles = heading + np.linspace(0, 2 * np.pi, segments + 1)
    return np.column_stack(
        [centre[0] + radius * np.cos(angles), centre[1] + radius * np.sin(angles)]
    )


def rings(inner: Floats, outer: Floats, fractions: Floats) -> Quads:
    """Return the rings between two closed loops with as many points, parted at `fractions`."""
    return grid(inner + fractions[:, None, None] * (outer - inner))


def halved(loop: Floats) -> Floats:
    """Return a loop with a new point in the middle of each side."""
    return np.insert(loop, range(1, len(loop)), (loop[:-1] + loop[1:]) / 2, axis=0)


def disc(centre: Point, radius: float, segments: int, heading: float) -> Quads:
    """Return a square grid bent into a disc, whose rim has the points of `circle`."""
    side = np.linspace(-1, 1, segments // 4 + 1)
    u, v = np.meshgrid(side, side, indexing="ij")
    reach = np.maximum(np.abs(u), np.abs(v))
    safe = np.where(reach > 0, reach, 1)
    angle = np.where(
        np.abs(u) >= np.abs(v),
        np.where(u > 0, v / safe, 4 - v / safe),
        np.where(v > 0, 2 - u / safe, u / safe - 2),
    )
    # Inner loops stay nearly square, which keeps the cells on the diagonals well shaped.
    points = reach**3 * np.exp(0.25j * np.pi * angle) + (1 - reach**2) * 0.9 * (u + 1j * v)
    points = points * radius * np.exp(1j * heading) + complex(*centre)
    return grid(np.stack([points.real, points.imag], axis=-1))


def fill(outline: Sequence[Point], openings: Sequence[Floats], size: float) -> Quads:
    """Mesh a polygon with gmsh. Each side of an opening is split in two, as by `halved`."""
    with _gmsh() as gmsh:
        loops = [_add_loop(gmsh, np.array(outline), whole_sides=False)]
        loops += [_add_loop(gmsh, opening[:-1], whole_sides=True) for opening in openings]
        gmsh.model.geo.addPlaneSurface(loops)
        gmsh.model.geo.synchronize()
        options = {
            "MeshSizeMax": 2 * size,
            "MeshSizeFromPoints": 0,
            "MinimumLineNodes": 2,
            "RecombineAll": 1,
            "RecombinationAlgorithm": 0,
            "RecombineMinimumQuality": 0.3,
            "SubdivisionAlgorithm": 1,  # splits what is left of the triangles into quadrilaterals
        }
        for name, value in options.items():
            gmsh.option.setNumber(f"Mesh.{name}", value)
        gmsh.model.mesh.generate(2)
        tags, coordinates, _ = gmsh.model.mesh.getNodes()
        _, corners = gmsh.model.mesh.getElementsByType(_QUAD)
    points = np.zeros((int(tags.max()) + 1, 2))
    points[tags] = coordinates.reshape(-1, 3)[:, :2]
    return _anticlockwise(points[corners.reshape(-1, 4)])


@contextmanager
def _gmsh() -> Iterator[Any]:
    gmsh = import_extra("gmsh")
    with _one_at_a_time:
        gmsh.initialize(readConfigFiles=False, interruptible=False)
        try:
            gmsh.option.setNumber("General.Terminal", 0)
            yield gmsh
        finally:
            gmsh.finalize()


def _add_loop(gmsh: Any, corners: Floats, *, whole_sides: bool) -> int:
    geo = gmsh.model.geo
    points = [geo.addPoint(x, y, 0) for x, y in corners]
    lines = [geo.addLine(a, b) for a, b in zip(points, [*points[1:], points[0]], strict=True)]
    if whole_sides:
        for line in lines:
            geo.mesh.setTransfiniteCurve(line, 2)
    return int(geo.addCurveLoop(lines))


def areas(quads: Quads) -> Floats:
    """Return the area of each quadrilateral; negative if it runs clockwise."""
    return cross(quads[:, 2] - quads[:, 0], quads[:, 3] - quads[:, 1]) / 2


def _anticlockwise(quads: Quads) -> Quads:
    return np.where(areas(quads)[:, None, None] < 0, quads[:, ::-1], quads)
