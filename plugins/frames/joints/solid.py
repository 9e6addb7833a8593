"""A mesh of hexahedra, in bodies that share no nodes."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components
from scipy.spatial import KDTree

from rivetwise.plugins.frames.joints.layout import TOUCHING, Floats, Indices

Bricks = Floats
"""The corners of each hexahedron: [brick, corner, x, y or z]."""
Where = Callable[[Floats], NDArray[np.bool_]]
"""Picks points by their coordinates."""

# CalculiX and VTK number a brick's corners and edges alike. The faces are CalculiX's S1 to S6.
_EDGES = np.array(
    [(0, 1), (1, 2), (2, 3), (3, 0), (4, 5), (5, 6), (6, 7), (7, 4), (0, 4), (1, 5), (2, 6), (3, 7)]
)
_FACES = np.array(
    [
        (0, 1, 2, 3, 8, 9, 10, 11),
        (4, 7, 6, 5, 15, 14, 13, 12),
        (0, 4, 5, 1, 16, 12, 17, 8),
        (1, 5, 6, 2, 17, 13, 18, 9),
        (2, 6, 7, 3, 18, 14, 19, 10),
        (3, 7, 4, 0, 19, 15, 16, 11),
    ]
)


@dataclass(frozen=True)
class Solid:
    nodes: Floats
    elements: Indices
    """Eight corners, followed in a quadratic mesh by the middles of the twelve edges."""
    body: Indices
    """Of each element."""

    @property
    def is_quadratic(self) -> bool:
        return bool(self.elements.shape[1] > 8)

    def nodes_of(self, body: int, where: Where, *, corners_only: bool = False) -> Indices:
        nodes = np.unique(self.elements[self.body == body, : 8 if corners_only else None])
        return nodes[where(self.nodes[nodes])]

    def faces_of(self, body: int, where: Where) -> Indices:
        """Return [element, side] for each face whose four corners are all picked."""
        elements = np.flatnonzero(self.body == body)
        picked = where(self.nodes)[self.elements[elements][:, _FACES[:, :4]]].all(axis=2)
        rows, sides = np.nonzero(picked)
        return np.column_stack([elements[rows], sides])

    def face_nodes(self, faces: Indices) -> Indices:
        local = _FACES[faces[:, 1], : 8 if self.is_quadratic else 4]
        return np.take_along_axis(self.elements[faces[:, 0]], local, axis=1)


def extrude(quads: Floats, levels: Sequence[float] | Floats) -> Bricks:
    """Return the bricks made by raising plane quadrilaterals through rising levels of z."""
    heights = np.broadcast_to(np.asarray(levels)[:, None, None], (len(levels), len(quads), 4))
    return stack(quads, heights)


def stack(quads: Floats, heights: Floats) -> Bricks:
    """As `extrude`, with a height for each [level, quad, corner]."""
    plan = np.broadcast_to(quads, (*heights.shape, 2))
    sheets = np.concatenate([plan, heights[..., None]], axis=-1)
    return np.concatenate([sheets[:-1], sheets[1:]], axis=2).reshape(-1, 8, 3)


def weld(bodies: dict[int, Bricks]) -> Solid:
    """Number the nodes, joining the bricks of each body where their corners meet."""
    nodes, elements, numbers, count = [], [], [], 0
    for number, bricks in bodies.items():
        corners = bricks.reshape(-1, 3)
        pairs = KDTree(corners).query_pairs(TOUCHING, output_type="ndarray")
        links = coo_array((np.ones(len(pairs)), pairs.T), shape=(len(corners), len(corners)))
        _, labels = connected_components(links, directed=False)
        _, first = np.unique(labels, return_index=True)
        nodes.append(corners[first])
        elements.append(labels.reshape(-1, 8).astype(np.int64) + count)
        numbers.append(np.full(len(bricks), number))
        count += len(first)
    return Solid(np.concatenate(nodes), np.concatenate(elements), np.concatenate(numbers))


def quadratic(solid: Solid, bend: Callable[[Floats], Floats]) -> Solid:
    """Add a node to each edge, where `bend` puts it, given [edge, end, coordinate]."""
    edges, which = np.unique(
        np.sort(solid.elements[:, _EDGES], axis=2).reshape(-1, 2), axis=0, return_inverse=True
    )
    middles = bend(solid.nodes[edges])
    elements = np.hstack([solid.elements, which.reshape(-1, 12) + len(solid.nodes)])
    return Solid(np.vstack([solid.nodes, middles]), elements, solid.body)


def integrate(
    solid: Solid, faces: Indices, field: Callable[[Floats], Floats]
) -> tuple[Indices, Floats]:
    """Return nodes, and ∫ N · field dA at each: the nodal loads of a traction on quadratic faces.

    `field` takes points[..., 3] and gives any number of components for each.
    """
    nodes = solid.face_nodes(faces)
    abscissae, weights = np.polynomial.legendre.leggauss(3)
    s, t = (axis.ravel() for axis in np.meshgrid(abscissae, abscissae))
    corners = solid.nodes[nodes]
    shapes = _shapes(s, t)
    # A central difference is exact for a quadratic.
    along_s = (_shapes(s + 0.5, t) - _shapes(s - 0.5, t)) @ corners
    along_t = (_shapes(s, t + 0.5) - _shapes(s, t - 0.5)) @ corners
    area = np.linalg.norm(np.cross(along_s, along_t), axis=-1) * np.outer(weights, weights).ravel()
    loads = np.einsum("gn,fg,fgc->fnc", shapes, area, field(shapes @ corners))
    loaded, which = np.unique(nodes.ravel(), return_inverse=True)
    totals = np.zeros((len(loaded), loads.shape[-1]))
    np.add.at(totals, which, loads.reshape(-1, loads.shape[-1]))
    return loaded, totals


def _shapes(s: Floats, t: Floats) -> Floats:
    """Return the eight shape functions of a serendipity face, as [point, node]."""
    signs = ((-1, -1), (1, -1), (1, 1), (-1, 1))
    corners = [(1 + a * s) * (1 + b * t) * (a * s + b * t - 1) / 4 for a, b in signs]
    bulge_s, bulge_t = (1 - s**2) / 2, (1 - t**2) / 2
    middles = [bulge_s * (1 - t), bulge_t * (1 + s), bulge_s * (1 + t), bulge_t * (1 - s)]
    return np.column_stack(corners + middles)
