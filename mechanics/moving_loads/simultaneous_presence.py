"""Vehicles that are on two tracks or lanes of a bridge at once."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

import numpy as np

from rivetwise.mechanics.fatigue import Residue
from rivetwise.mechanics.moving_loads.lines import Line, added
from rivetwise.mechanics.moving_loads.passages import cubed_ranges

NO_SHARE = 1e-9


def simultaneous_passage(one: Line, other: Line, residue: Residue = "repeat") -> Line:
    """Return the sum of two histories, timed for the largest Σ n Δσ³.

    It tries their highest peaks at once, their lowest at once, and one after the other.
    """
    shifts = [
        one.positions[peak(one.ordinates)] - other.positions[peak(other.ordinates)]
        for peak in (np.argmax, np.argmin)
    ]
    shifts.append(one.positions[-1] - other.positions[0] + one.length / 100)
    candidates = [added(one, other.shifted(shift)) for shift in shifts]
    return max(candidates, key=lambda history: cubed_ranges(history.ordinates, residue))


def pairs_by_rank(
    first: Sequence[float], second: Sequence[float]
) -> Iterator[tuple[int, int, float]]:
    """Yield a vehicle of each track, and that pair's share of the simultaneous passages.

    Each track's counts run from its worst vehicle down. Worst goes with worst, which is on the
    safe side of a random pairing.
    """
    ends = [end / end[-1] for end in map(np.cumsum, (first, second))]
    for start, stop in pairwise(np.unique([0, *ends[0], *ends[1]])):
        if stop - start > NO_SHARE:
            one, other = (int(np.searchsorted(end, (start + stop) / 2)) for end in ends)
            yield one, other, float(stop - start)
