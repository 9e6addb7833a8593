"""The normal component of a tensor, in the fixed direction in which it ranges most.

On a hole's free wall that is the hoop direction. Unlike a principal value, it keeps its sign.
"""

import math
from itertools import product

import numpy as np

from rivetwise.mechanics import Array

_MATRIX = [[0, 3, 5], [3, 1, 4], [5, 4, 2]]
_STARTS = np.array(
    [way for way in product(range(-2, 3), repeat=3) if way > (0, 0, 0) and math.gcd(*way) == 1]
)
"""49 directions, spread over a half sphere."""
ROUNDS = 2


def along_critical_direction(components: Array) -> Array:
    """Return [step, point], from [step, point, 6] in the order xx, yy, zz, xy, yz, xz."""
    tensors = components[..., _MATRIX]
    worst = np.zeros(tensors.shape[:2])
    for start in _STARTS:
        history = _climbed(tensors, np.tile(start / np.linalg.norm(start), (tensors.shape[1], 1)))
        worst = np.where(np.ptp(history, axis=0) >= np.ptp(worst, axis=0), history, worst)
    return worst


def _climbed(tensors: Array, directions: Array) -> Array:
    """Turn to the principal direction of the change between the extremes; the range only grows."""
    points = np.arange(tensors.shape[1])
    for _ in range(ROUNDS):
        history = _normal(tensors, directions)
        change = tensors[history.argmax(axis=0), points] - tensors[history.argmin(axis=0), points]
        values, vectors = np.linalg.eigh(change)
        directions = vectors[points, :, np.abs(values).argmax(axis=1)]
    return _normal(tensors, directions)


def _normal(tensors: Array, directions: Array) -> Array:
    weights = directions[:, :, None] * directions[:, None]
    return np.asarray(np.einsum("spij,pij->sp", tensors, weights))
