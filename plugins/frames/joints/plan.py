"""Meshes one plate in plan: regular rings round each hole, and quadrilaterals between them."""

import math
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from rivetwise.plugins.frames.joints import quads
from rivetwise.plugins.frames.joints.layout import (
    TOUCHING,
    Floats,
    Layout,
    Point,
    Rivet,
    distance_to_outline,
)

CELL_REACH = 2.0
"""The rings round a hole end within about this many diameters of its centre."""


@dataclass(frozen=True)
class Density:
    segments: int
    """Round each hole; a multiple of 8."""
    rings: int
    """Under each head."""
    layers: int
    """Through a plate."""
    size: float
    """Of the largest element between the rivets, in rivet diameters."""


# Each is the usual mesh and the finer one. Eight-node bricks need more segments for one accuracy.
LINEAR_MESHES = Density(16, rings=3, layers=2, size=2.0), Density(24, rings=4, layers=4, size=1.4)
CONTACT_MESHES = Density(24, rings=3, layers=2, size=2.0), Density(32, rings=4, layers=4, size=1.4)


def mesh_plan(layout: Layout, plate: int, density: Density) -> quads.Quads:
    rivets = [rivet for rivet in layout.rivets if plate in rivet.plates]
    outline = layout.plates[plate].outline
    fill = _gridded if _suits_a_grid(layout, outline, rivets) else _unstructured
    between, openings = fill(layout, outline, rivets, density)
    # The stress falls steeply from the wall, so each ring is twice as thick as the one within.
    fractions = (2.0 ** np.arange(density.rings + 1) - 1) / (2**density.rings - 1)
    parts, radius = [between], collar_radius(layout)
    for rivet, opening in zip(rivets, openings, strict=True):
        collar = quads.circle(rivet.centre, radius, density.segments, rivet.heading)
        parts.append(quads.rings(wall(layout, rivet, density), collar, fractions))
        parts.append(quads.rings(collar, opening, np.linspace(0, 1, density.segments // 8)))
    return np.concatenate(parts)


def wall(layout: Layout, rivet: Rivet, density: Density) -> Floats:
    return quads.circle(rivet.centre, layout.diameter / 2, density.segments, rivet.heading)


def collar_radius(layout: Layout) -> float:
    """Return how far the round rings reach: to the rim of the head, where there is room."""
    return min(layout.head_diameter / 2, 0.7 * least_room(layout))


def least_room(layout: Layout) -> float:
    return min(_room(layout, rivet) for rivet in layout.rivets)


def _room(layout: Layout, rivet: Rivet) -> float:
    """Return the distance to the nearest edge, or halfway to the nearest rivet."""
    edges = [distance_to_outline(rivet.centre, layout.plates[i].outline) for i in rivet.plates]
    others = [math.dist(rivet.centre, r.centre) / 2 for r in layout.rivets if r is not rivet]
    return min(edges + others)


def _unstructured(
    layout: Layout, outline: tuple[Point, ...], rivets: list[Rivet], density: Density
) -> tuple[quads.Quads, list[Floats]]:
    reaches = [min(0.88 * _room(layout, r), CELL_REACH * layout.diameter) for r in rivets]
    reaches = [max(reach, 1.25 * collar_radius(layout)) for reach in reaches]
    openings = [
        quads.circle(rivet.centre, reach, density.segments // 2, rivet.heading)
        for rivet, reach in zip(rivets, reaches, strict=True)
    ]
    between = quads.fill(outline, openings, density.size * layout.diameter)
    return between, [quads.halved(opening) for opening in openings]


def _turn(heading: float) -> Floats:
    """Return the matrix that takes rows of points into axes along and across a heading."""
    return np.array([[np.cos(heading), -np.sin(heading)], [np.sin(heading), np.cos(heading)]])


def _suits_a_grid(layout: Layout, outline: tuple[Point, ...], rivets: list[Rivet]) -> bool:
    """A grid needs a rectangle, with rivets in well-spaced lines parallel to its sides."""
    turn = _turn(rivets[0].heading)
    corners = np.array(outline) @ turn
    sides = np.abs(corners - np.roll(corners, 1, axis=0))
    centres = np.array([rivet.centre for rivet in rivets]) @ turn
    gaps = np.abs(centres[:, None] - centres)
    return bool(
        len(corners) == 4
        and (sides.min(axis=1) < TOUCHING).all()
        and all(abs(math.sin(2 * (r.heading - rivets[0].heading))) < 1e-9 for r in rivets)
        and ((gaps < 1e-7) | (gaps > 2.5 * collar_radius(layout))).all()
    )


def _gridded(
    layout: Layout, outline: tuple[Point, ...], rivets: list[Rivet], density: Density
) -> tuple[quads.Quads, list[Floats]]:
    turn, half = _turn(rivets[0].heading), density.segments // 8
    corners, centres = np.array(outline) @ turn, np.array([r.centre for r in rivets]) @ turn
    xs, ys = (_grid_lines(corners[:, i], centres[:, i], layout.diameter, density) for i in (0, 1))
    points = np.stack(np.meshgrid(xs, ys, indexing="ij"), axis=-1) @ turn.T
    kept, openings = np.ones((len(xs) - 1, len(ys) - 1), dtype=bool), []
    # Round a square of the grid, from the middle of its first side.
    angles = np.linspace(0, 8 * half, 8 * half + 1)
    steps = [np.interp(angles / half, (0, 1, 3, 5, 7, 8), way) * half for way in _ROUND_A_SQUARE]
    for rivet, (x, y) in zip(rivets, centres, strict=True):
        i, j = np.abs(xs - x).argmin(), np.abs(ys - y).argmin()
        kept[i - half : i + half, j - half : j + half] = False
        loop = points[i + steps[0].round().astype(int), j + steps[1].round().astype(int)][:-1]
        quarters = round((rivet.heading - rivets[0].heading) / (np.pi / 2))
        loop = np.roll(loop, -2 * half * quarters, axis=0)
        openings.append(np.vstack([loop, loop[:1]]))
    return quads.grid(points)[kept.ravel()], openings


_ROUND_A_SQUARE = ((1, 1, -1, -1, 1, 1), (0, 1, 1, -1, -1, 0))


def _grid_lines(corners: Floats, centres: Floats, diameter: float, density: Density) -> Floats:
    """Return one axis's lines: a cell about each line of rivets, and strips in what is left."""
    _, first = np.unique(centres.round(5), return_index=True)
    stops = [corners.min(), *centres[first], corners.max()]
    half, lines = density.segments // 8, [stops[0]]
    for number, (start, end) in enumerate(pairwise(stops)):
        before, after = number > 0, number < len(stops) - 2
        cells, reach = before + after, CELL_REACH * diameter
        left = end - start - cells * reach
        if left < reach / 3:  # too little for a strip of its own
            reach, left = (end - start) / cells, 0.0
        strips = math.ceil(left / (density.size * diameter))
        widths = [reach / half] * half * before + [left / max(strips, 1)] * strips
        lines += list(start + np.cumsum(widths + [reach / half] * half * after))
    return np.array(lines)
