"""K along the growth of a crack whose two tips are unequal."""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from numpy.polynomial import Chebyshev, chebyshev

from rivetwise.mechanics import Array, OutOfRange
from rivetwise.mechanics.fracture.intensity import RivetedStrip, solver_for, with_rivet
from rivetwise.mechanics.fracture.laws import Rate

NODES = 19
"""The sizes at which the crack is solved. A series through them gives the rest."""
FAR_TOLERANCE = 1e-4

OfSize = Callable[[Array], Array]


class UnequalTips(NamedTuple):
    """Functions of the near tip's size. K is for unit loads."""

    tension: OfSize
    forces: OfSize
    far_size: OfSize
    far_unit_k: OfSize | None


def node_sizes(strip: RivetedStrip, start: float, end: float) -> Array:
    limits = _spread(strip, np.array([start, end]))
    at = limits.mean() + np.diff(limits) / 2 * chebyshev.chebpts2(NODES)
    return np.asarray((strip.hole_radius + strip.edge_distance * np.exp(at)) / (1 + np.exp(at)))


def _spread(strip: RivetedStrip, sizes: Array) -> Array:
    """K is a smooth function of this, even next to the hole and to the edge."""
    return np.asarray(np.log((sizes - strip.hole_radius) / (strip.edge_distance - sizes)))


def unequal_tips(strip: RivetedStrip, nears: Array, fars: Array) -> UnequalTips:
    """Return series through the solutions at these pairs of sizes."""
    k = np.array([solver_for(strip).tips(*sizes) for sizes in zip(nears, fars, strict=True)])

    def through(values: Array) -> OfSize:
        series = Chebyshev.fit(_spread(strip, nears), np.log(values), NODES - 1)
        return lambda sizes: np.asarray(np.exp(series(_spread(strip, sizes))))

    has_far_tip = fars[0] > strip.hole_radius
    far_k = through(with_rivet(strip, k[:, 1, 0], k[:, 1, 1])) if has_far_tip else None
    return UnequalTips(through(k[:, 0, 0]), through(k[:, 0, 1]), through(fars), far_k)


def follow_far_tip(
    strip: RivetedStrip, nears: Array, far: float, largest: float, rate: Rate
) -> Array:
    """Return the far tip's size at each of `nears`. Past `largest`, it keeps that size's K.

    It integrates d(far) / d(near), the ratio of the tips' rates, in logarithms of their lengths.
    """
    from scipy.integrate import solve_ivp

    radius = strip.hole_radius

    def slope(log_near: float, log_far: Array) -> float:
        near = math.exp(log_near)
        far = math.exp(min(log_far[0], math.log(largest - radius)))
        k = np.array(solver_for(strip).tips(radius + near, radius + max(far, least)))
        near_rate, far_rate = rate(with_rivet(strip, k[:, 0], k[:, 1]))
        if far_rate and not near_rate:
            raise OutOfRange(
                "the far tip grows while the near one is below the threshold; "
                "use the pattern symmetric, or no threshold"
            )
        if math.isinf(far_rate):
            raise OutOfRange("the far tip becomes unstable; use the pattern symmetric")
        return float(far_rate / near_rate * near / far) if far_rate else 0.0

    logs, least = np.log(nears - radius), far - radius
    found = solve_ivp(
        slope, logs[[0, -1]], [math.log(least)], t_eval=logs, rtol=1e-9, atol=FAR_TOLERANCE
    )
    if not found.success:
        raise OutOfRange(f"the far tip could not be followed: {found.message}")
    return np.asarray(radius + np.exp(found.y[0]))
