"""Moving loads: influence lines of beams, and the history that a vehicle leaves on one."""

from rivetwise.mechanics.moving_loads.beams import continuous_moment, simple_span_moment
from rivetwise.mechanics.moving_loads.lines import Line
from rivetwise.mechanics.moving_loads.passages import AxleLoads, count_passage, extremes, passage
from rivetwise.mechanics.moving_loads.simultaneous_presence import simultaneous_passage

__all__ = [
    "AxleLoads",
    "Line",
    "continuous_moment",
    "count_passage",
    "extremes",
    "passage",
    "simple_span_moment",
    "simultaneous_passage",
]
