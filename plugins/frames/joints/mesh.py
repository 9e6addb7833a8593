"""Meshes a joint's layout with hexahedra.

Plate number i is body i. The rivets follow, each as one body of a shank and its heads.
"""

import math
from functools import partial

import numpy as np

from rivetwise.plugins.frames.joints import quads
from rivetwise.plugins.frames.joints.layout import (
    TOUCHING,
    Cut,
    Floats,
    Indices,
    Layout,
    Rivet,
    Stub,
    on_line,
)
from rivetwise.plugins.frames.joints.plan import Density, collar_radius, mesh_plan, wall
from rivetwise.plugins.frames.joints.solid import (
    Bricks,
    Solid,
    Where,
    extrude,
    quadratic,
    stack,
    weld,
)

STUB_GROWTH = 1.6
RIM_OF_HEAD = 0.3
"""A head's rim is this share of its height, since a brick cannot taper to nothing."""


def mesh_plates(layout: Layout, density: Density) -> Solid:
    """Return the plates alone, in twenty-node bricks that follow the curve of each hole."""
    return quadratic(weld(_plates(layout, density)), partial(_bend_round_holes, layout))


def mesh_with_rivets(layout: Layout, density: Density) -> Solid:
    """Return plates and rivets in eight-node bricks, with which contact is ten times faster."""
    rivets = {
        rivet_body(layout, number): _rivet(layout, rivet, density)
        for number, rivet in enumerate(layout.rivets)
    }
    return weld(_plates(layout, density) | rivets)


def rivet_body(layout: Layout, rivet: int) -> int:
    return len(layout.plates) + rivet


def grip(layout: Layout, rivet: Rivet) -> tuple[float, float]:
    """Return the lowest and the highest z of the meshed part of a shank."""
    spans = [layout.span(plate) for plate in rivet.plates if plate in layout.modelled]
    return min(bottom for bottom, _ in spans), max(top for _, top in spans)


def radius_from(rivet: Rivet, points: Floats) -> Floats:
    radius: Floats = np.linalg.norm(points[..., :2] - rivet.centre, axis=-1)
    return radius


def angle_round(rivet: Rivet, points: Floats) -> Floats:
    """Return the angle [rad] of points about a rivet, from the joint's x axis."""
    return np.arctan2(points[..., 1] - rivet.centre[1], points[..., 0] - rivet.centre[0])


def on_wall(layout: Layout, rivet: Rivet) -> Where:
    return lambda points: np.abs(radius_from(rivet, points) - layout.diameter / 2) < TOUCHING


def at_level(z: float) -> Where:
    return lambda points: np.abs(points[..., 2] - z) < TOUCHING


def cut_nodes(solid: Solid, cut: Cut) -> Indices:
    on_cut = partial(on_line, line=cut.edge)
    return np.concatenate([solid.nodes_of(plate, on_cut) for plate in cut.plates])


def _plates(layout: Layout, density: Density) -> dict[int, Bricks]:
    return {number: _plate(layout, number, density) for number in layout.modelled}


def _plate(layout: Layout, number: int, density: Density) -> Bricks:
    plate, plan = layout.plates[number], mesh_plan(layout, number, density)
    levels = _levels(layout, number, density)
    bricks = [extrude(plan, levels)]
    if plate.stub:
        bricks += _stub(plate.stub, plan, levels, (plate.bottom + plate.top) / 2)
    return np.concatenate(bricks)


def _levels(layout: Layout, number: int, density: Density) -> Floats:
    plate, (bottom, top) = layout.plates[number], layout.span(number)
    layers = round(density.layers * (top - bottom) / (plate.top - plate.bottom))
    return np.linspace(bottom, top, layers + 1)


def _stub(stub: Stub, plate: quads.Quads, levels: Floats, middle: float) -> list[Bricks]:
    """Sweep the plate's edge out to the cut, in elements that lengthen as they go."""
    start, end = np.array(stub.edge)
    width = math.dist(start, end)
    across = (end - start) / width
    corners = plate.reshape(-1, 2)
    offsets = np.unique(((corners[on_line(corners, stub.edge)] - start) @ across).round(6))
    lengths = [width / (len(offsets) - 1)]
    while sum(lengths) < stub.length:
        lengths.append(min(lengths[-1] * STUB_GROWTH, 0.75 * width))
    stations = np.cumsum([0, *lengths]) * stub.length / sum(lengths)

    def strip(offsets: Floats) -> quads.Quads:
        return quads.grid(
            start + stations[:, None, None] * stub.outward + np.outer(offsets, across)
        )

    bricks = [extrude(strip(offsets), levels)]
    if stub.flange_width:
        above = np.linspace(levels[-1], middle + stub.flange_width / 2, 3)[1:]
        below = 2 * middle - above[::-1] if levels[0] < middle else np.empty(0)
        for edges in ([-stub.flange_thickness, 0], [width, width + stub.flange_thickness]):
            bricks.append(extrude(strip(np.array(edges)), np.concatenate([below, levels, above])))
    return bricks


def _rivet(layout: Layout, rivet: Rivet, density: Density) -> Bricks:
    """Return a shank that fits its holes neatly, under half-round heads."""
    radius = layout.head_diameter / 2
    shank = quads.disc(rivet.centre, layout.diameter / 2, density.segments, rivet.heading)
    rim = quads.circle(rivet.centre, radius, density.segments, rivet.heading)
    plan = np.concatenate(
        [shank, quads.rings(wall(layout, rivet, density), rim, np.array([0, 3 / 7, 1]))]
    )
    dome = np.sqrt(
        np.maximum(radius**2 - radius_from(rivet, plan) ** 2, (RIM_OF_HEAD * radius) ** 2)
    )
    rise = np.array([0, 0.3, 1])[:, None, None] * dome
    bottom, top = grip(layout, rivet)
    plates = [plate for plate in rivet.plates if plate in layout.modelled]
    bricks = [extrude(shank, _levels(layout, plate, density)) for plate in plates]
    bricks.append(stack(plan, top + rise))
    if not layout.mirrored:
        bricks.append(stack(plan, bottom - rise[::-1]))
    return np.concatenate(bricks)


def _bend_round_holes(layout: Layout, ends: Floats) -> Floats:
    middles: Floats = ends.mean(axis=1)
    collar = collar_radius(layout)
    for rivet in layout.rivets:
        first, second = radius_from(rivet, ends).T
        curved = (np.abs(first - second) < TOUCHING) & (first < collar + TOUCHING)
        stretch = first[curved] / radius_from(rivet, middles[curved])
        middles[curved, :2] = rivet.centre + (middles[curved, :2] - rivet.centre) * stretch[:, None]
    return middles
