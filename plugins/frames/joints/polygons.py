"""Convex outlines in the plane."""

import numpy as np

from rivetwise.plugins.frames.joints.layout import TOUCHING, Floats, Point, cross

Polygon = tuple[Point, ...]


def as_points(rows: Floats) -> Polygon:
    return tuple((x, y) for x, y in rows.round(9).tolist())


def hull(points: Floats) -> Polygon:
    """Return the corners of the convex outline round some points, anticlockwise."""
    ordered = np.unique(points.round(6), axis=0)
    corners: list[Floats] = []
    for side in (ordered, ordered[::-1]):
        chain: list[Floats] = []
        for point in side:
            while len(chain) > 1 and cross(chain[-1] - chain[-2], point - chain[-2]) < 0.01:
                chain.pop()
            chain.append(point)
        corners += chain[:-1]
    return as_points(np.array(corners).reshape(-1, 2))


def overlap(first: Polygon, second: Polygon) -> bool:
    """Return whether two anticlockwise outlines share any area."""
    return not (_beyond_an_edge(first, second) or _beyond_an_edge(second, first))


def _beyond_an_edge(outline: Polygon, other: Polygon) -> bool:
    starts = np.array(outline)
    edges = np.roll(starts, -1, axis=0) - starts
    edges /= np.linalg.norm(edges, axis=1, keepdims=True)
    inward = cross(edges[:, None], np.array(other) - starts[:, None])
    return bool((inward.max(axis=1) < TOUCHING).any())


def reach_within(outline: Floats, half_width: float) -> float:
    """Return the largest x of an outline, of the part of it with |y| ≤ half_width."""
    starts, ends = outline, np.roll(outline, -1, axis=0)
    reached = list(outline[np.abs(outline[:, 1]) <= half_width, 0])
    for y in (-half_width, half_width):
        crossing = (starts[:, 1] - y) * (ends[:, 1] - y) < 0
        (x0, y0), (x1, y1) = starts[crossing].T, ends[crossing].T
        reached += list(x0 + (x1 - x0) * (y - y0) / (y1 - y0))
    return float(max(reached, default=-np.inf))
