"""The rise in the traffic's stress that would leave just the required life."""

import math
from collections.abc import Callable, Iterable, Sequence
from functools import partial

from rivetwise.mechanics import OutOfRange
from rivetwise.mechanics.fatigue.notch import NotchCycles

LARGEST_MARGIN = 10.0
"""The search ends here, so this margin means "at least"."""
TOLERANCE = 1e-6

Exposure = Sequence[tuple[NotchCycles, float]]
"""Each traffic that a point carries, with its years."""


def least_margin(exposures: Iterable[Exposure], failure_damage: float) -> tuple[int, float]:
    """Return the index and the margin of the point that has the least.

    That need not be the point with the shortest life. Put that first all the same: then most of
    the others take one trial each.
    """
    worst, least = 0, LARGEST_MARGIN
    for index, exposure in enumerate(exposures):
        excess = partial(_excess, exposure, failure_damage)
        if excess(bound := math.log1p(least)) > 0:
            worst, least = index, math.expm1(_zero_below(bound, excess))
    return worst, least


def _excess(exposure: Exposure, failure_damage: float, log_factor: float) -> float:
    """Return ln(D / D_f), which is nearly a straight line in the logarithm of the stress."""
    factor = math.exp(log_factor)
    try:
        damage = sum(cycles.scaled(factor).annual_damage * years for cycles, years in exposure)
    except OutOfRange:  # Morrow's mean has reached σf', so no life can be shown.
        return math.inf
    return math.log(damage / failure_damage) if damage else -math.inf


def _zero_below(high: float, rising: Callable[[float], float]) -> float:
    """Return a point at the zero or just below it, by secants that fall back on bisection."""
    low, x, slope = math.log(TOLERANCE), min(high, 0.0), 10.0
    y, secants = rising(x), 12
    while True:
        low, high = (low, x) if y > 0 else (x, high)
        # Aimed a little low, so as to end on the safe side.
        step = -y / slope - TOLERANCE / 2 if slope > 0 and secants > 0 else math.nan
        if high - low < TOLERANCE or (abs(step) < TOLERANCE and -1e-3 < y <= 0):
            return low
        trial = x + step if low < x + step < high else (low + high) / 2
        found = rising(trial)
        x, y, slope, secants = trial, found, (found - y) / (trial - x), secants - 1
