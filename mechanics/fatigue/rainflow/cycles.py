"""What a rainflow count gives."""

from dataclasses import dataclass
from typing import Literal

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Residue = Literal["half", "repeat"]


@dataclass(frozen=True, eq=False)
class Cycles:
    """One entry for each cycle or half cycle, in the signal's unit and in no set order."""

    ranges: Floats
    means: Floats
    counts: Floats
    """1 for a closed cycle, and 0.5 for a half cycle."""

    def __post_init__(self) -> None:
        for array in (self.ranges, self.means, self.counts):
            array.flags.writeable = False


def between(starts: Floats, ends: Floats, count: float) -> Cycles:
    """Return the cycles that run from each of `starts` to the matching one of `ends`."""
    return Cycles(np.abs(ends - starts), (starts + ends) / 2, np.full(len(starts), count))


def joined(*parts: Cycles) -> Cycles:
    return Cycles(
        np.concatenate([part.ranges for part in parts]),
        np.concatenate([part.means for part in parts]),
        np.concatenate([part.counts for part in parts]),
    )
