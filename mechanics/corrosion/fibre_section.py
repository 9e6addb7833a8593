"""A rectangle of elastic, perfectly plastic fibres, pulled and then bent.

Under a steady pull and a growing curvature no fibre unloads, so the sum over the fibres has a
closed form. `pull` is over the yield resistance, `curvature` over 2 fy / (E h), a moment over
b h² fy / 4, and a strain over fy / E.
"""

import math

import numpy as np

from rivetwise import Array


def bending(curvature: Array, pull: Array) -> tuple[Array, Array]:
    """Return the moment and its slope: elastic, then yielded on one face, then on both."""
    spare = 1 - pull
    bent = np.maximum(np.abs(curvature), spare)
    core = np.sqrt(spare / bent)
    one_face = bent * spare <= 1
    moment = np.where(one_face, spare * (2 - 4 / 3 * core), spare * (1 + pull) - 1 / (3 * bent**2))
    slope = 2 / 3 * np.where(one_face, core, 1 / bent) ** 3
    return moment * curvature / bent, slope


def plastic_strain(curvature: Array, pull: Array) -> Array:
    """Return the plastic strain of the outer fibre on the stretched face."""
    spare = 1 - pull
    bent = np.maximum(np.abs(curvature), spare)
    one_face = 2 * bent * (1 - np.sqrt(spare / bent))
    return np.where(bent * spare <= 1, one_face, bent * (1 + pull) - 1)


def curvature_at(strain: float, pull: float) -> float:
    """Return the curvature at which the outer fibre has this plastic strain."""
    spare = 1 - pull
    one_face = (math.sqrt(spare) + math.sqrt(spare + 2 * strain)) ** 2 / 4
    return one_face if one_face * spare <= 1 else (1 + strain) / (1 + pull)
