"""Influence lines for the sagging moment in a beam on rigid supports [N·mm per N]."""

from collections.abc import Sequence

import numpy as np

from rivetwise.mechanics import OutOfRange
from rivetwise.mechanics.moving_loads.lines import Line

PIECES_A_SPAN = 200
"""Straight pieces then follow a continuous beam's curved line to within 0.01 % of its peak."""


def simple_span_moment(*, span: float, at: float) -> Line:
    """Return the line of the section `at` from the first support: by statics, a triangle."""
    if not 0 <= at <= span:
        raise OutOfRange("the section must lie between the supports")
    return Line(np.array([0, at, span]), np.array([0, at * (span - at) / span, 0]))


def span_holding(spans: Sequence[float], at: float) -> int:
    return min(int(np.searchsorted(np.cumsum(spans), at)), len(spans) - 1)


def continuous_moment(*, spans: Sequence[float], stiffnesses: Sequence[float], at: float) -> Line:
    """Return the line of a continuous beam, by Clapeyron's equation of three moments.

    Each span has one bending stiffness, of which only the ratios count.
    """
    if len(spans) < 2 or not 0 <= at <= sum(spans):
        raise OutOfRange("the section must lie on a beam of two spans or more")
    lengths = np.array(spans)
    supports = np.concatenate(([0], lengths.cumsum()))
    own = span_holding(spans, at)
    share = (at - supports[own]) / lengths[own]
    flexibility = lengths / np.array(stiffnesses)

    # The equations are symmetric, so one solution gives the weight of every support's load term.
    inner = flexibility[1:-1]
    equations = np.diag(2 * (flexibility[:-1] + flexibility[1:]))
    equations += np.diag(inner, 1) + np.diag(inner, -1)
    weights = np.zeros(len(supports))
    weights[own : own + 2] = 1 - share, share
    weights = np.pad(np.linalg.solve(equations, weights[1:-1]), 1)

    grid = np.linspace(supports[:-1], supports[1:], PIECES_A_SPAN + 1)
    positions = np.union1d(grid, [at])
    loaded = np.searchsorted(supports[1:-1], positions)
    a = (positions - supports[loaded]) / lengths[loaded]
    terms = weights[loaded] * (2 - a) + weights[loaded + 1] * (1 + a)
    restraint = flexibility[loaded] * a * (1 - a) * terms
    free = (loaded == own) * np.minimum(a * (1 - share), share * (1 - a))
    moments = lengths[loaded] * (free - restraint)
    moments[[0, -1]] = 0
    return Line(positions, moments)
