"""What a weigh-in-motion table leaves, in a room that doesn't grow with its length."""

from collections.abc import Sequence
from dataclasses import dataclass

from rivetwise import Calculation
from rivetwise.common.traffic.running import Passage
from rivetwise.mechanics.fatigue import Cycles


@dataclass(frozen=True, kw_only=True, eq=False)
class Weighed(Calculation):
    cycles: Cycles
    """Those of all the vehicles, with their counts for one average passage."""
    samples: Sequence[Passage]
    """The worst vehicle of each class, with the passages of the whole class."""
    weights: Sequence[tuple[float, float]]
    """Each weight [N], with its passages a year."""
    largest_factor: float
