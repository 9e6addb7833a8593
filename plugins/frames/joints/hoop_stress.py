"""Reads the hoop stress or strain on the wall of a hole."""

import numpy as np

from rivetwise.plugins.frames.joints.layout import Floats, Indices, Layout
from rivetwise.plugins.frames.joints.mesh import angle_round, on_wall
from rivetwise.plugins.frames.joints.solid import Solid

ANGLES = 32
"""Points round each hole. No peak lies more than a per cent above the nearest."""


def hoop(solid: Solid, layout: Layout, hole: int, tensors: Floats) -> Floats:
    """Return [step, level, angle] from tensors[step, node, component], from the rivet's heading."""
    wall = _wall_nodes(solid, layout, hole)
    angles = angle_round(layout.rivets[layout.holes[hole][0]], solid.nodes[wall])
    xx, yy, _, xy, *_ = np.moveaxis(_unbiased(tensors[:, wall], solid.is_quadratic), -1, 0)
    sin, cos = np.sin(angles), np.cos(angles)
    return _resampled(xx * sin**2 + yy * cos**2 - 2 * xy * sin * cos)


def _wall_nodes(solid: Solid, layout: Layout, hole: int) -> Indices:
    """Return the corner nodes as [level, angle]."""
    number, plate = layout.holes[hole]
    rivet = layout.rivets[number]
    nodes = solid.nodes_of(plate, on_wall(layout, rivet), corners_only=True)
    points = solid.nodes[nodes]
    turned = (angle_round(rivet, points) - rivet.heading + 1e-6) % (2 * np.pi)
    levels = points[:, 2].round(4)
    return nodes[np.lexsort((turned, levels))].reshape(len(np.unique(levels)), -1)


def _unbiased(tensors: Floats, quadratic: bool) -> Floats:
    """Undo what the solver's nodal averages do to a field f that curves round the wall.

    With nodes h apart, a straight line through two Gauss points gives f − h²f″/12 at a corner, and
    the mean over two eight-node bricks gives f + h²f″/6. Either is some 5 % of an open hole's peak.
    """
    curving = np.roll(tensors, 1, axis=2) - 2 * tensors + np.roll(tensors, -1, axis=2)
    return tensors + curving * (1 / 12 if quadratic else -1 / 6)


def _resampled(values: Floats) -> Floats:
    """Return the Fourier series through an even number of values, at `ANGLES` points."""
    count = values.shape[-1]
    terms = np.fft.rfft(values) / count
    terms[..., 1:-1] *= 2
    waves = np.exp(2j * np.pi * np.outer(np.arange(count // 2 + 1), np.arange(ANGLES) / ANGLES))
    return np.asarray((terms @ waves).real)
