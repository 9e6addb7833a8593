"""What a weigh-in-motion table gives. Its size doesn't grow with the table's length."""

from collections.abc import Sequence
from dataclasses import dataclass

from rivetwise import Calculation
from rivetwise.common.traffic.running import Passage
from rivetwise.mechanics.fatigue import Cycles


@dataclass(frozen=True, kw_only=True, eq=False)
class WimResult(Calculation):
    cycles: Cycles
    """Those of all the vehicles, with their counts for one average passage."""
    samples: Sequence[Passage]
    """The worst vehicle of each class, with the passages of the whole class."""
    weights: Sequence[tuple[float, float]]
    """Each weight [N], with its passages a year."""
    largest_factor: float
