"""Picks the few steps of a passage at which the holes' stresses turn."""

from itertools import pairwise

import numpy as np

from rivetwise.mechanics.moving_loads.passages import count_passage
from rivetwise.plugins.frames.joints.layout import Floats

RANGE_KEPT = 0.99
DAMAGE_KEPT = 0.9
SLOPE = 5
"""Of Σ Δσ^m, which stands for damage. Long lives are steeper, so they lose less than it does."""
QUIET = 0.25
"""A place with less than this share of the largest range is no reason for another step."""


def extreme_steps(signals: Floats) -> list[int]:
    """Return few steps, the first and last among them, that keep each range of [step, place]."""
    signals = _scaled(signals)
    steps = [0, len(signals) - 1]
    while True:
        kept = signals[steps]
        beyond = np.maximum(signals - kept.max(axis=0), kept.min(axis=0) - signals).max(axis=1)
        if beyond.max() <= (1 - RANGE_KEPT) / 2:
            return steps
        steps = sorted([*steps, int(beyond.argmax())])


def turning_steps(signals: Floats, most: int) -> list[int]:
    """Return steps that keep each place's damage too. It gives up with more than `most`."""
    steps, signals = extreme_steps(signals), _scaled(signals)
    needed = DAMAGE_KEPT * _damages(signals)
    while len(steps) <= most and (short := _damages(signals[steps]) < needed).any():
        missed = [_largest_missed(signals[a : b + 1, short], a) for a, b in pairwise(steps)]
        steps = sorted({*steps, *max(missed)[1:]})
    return steps


def _scaled(signals: Floats) -> Floats:
    """Return the places that matter, each with a range of 1."""
    ranges = np.ptp(signals, axis=0)
    lively = ranges >= QUIET * ranges.max()
    return np.asarray(signals[:, lively] / (ranges[lively] if ranges.any() else 1))


def _damages(signals: Floats) -> Floats:
    counted = (count_passage(signal) for signal in signals.T)
    return np.array([cycles.counts @ cycles.ranges**SLOPE for cycles in counted])


def _largest_missed(signals: Floats, first: int) -> tuple[float, int, int]:
    """Return the furthest that a signal runs against its way between two steps, and from where to
    where."""
    rising = signals * np.where(signals[-1] < signals[0], -1, 1)
    back = np.maximum.accumulate(rising) - rising
    end, place = divmod(int(back.argmax()), back.shape[1])
    return float(back.max()), first + int(rising[: end + 1, place].argmax()), first + end
