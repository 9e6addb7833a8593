"""The coming inspections by one method, each on the last day that the target allows."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

from rivetwise import DAYS_A_YEAR
from rivetwise.plugins.cracks.reliability.detection import MethodPod
from rivetwise.plugins.cracks.reliability.failure_probability import Forecast

MOST_INSPECTIONS = 200
CATCHING_UP = 2
"""So many intervals at first may be short: one inspection seldom makes up for years without any."""


@dataclass(frozen=True)
class Programme:
    """Times are in years from the assessment date. Every inspection is taken to detect no crack."""

    pod: MethodPod
    times: Sequence[float]
    """The inspections, and then the time by which one more is due."""
    holds: bool
    """Whether it reaches the horizon with no interval that is too short."""

    @property
    def inspections(self) -> Sequence[float]:
        return self.times[:-1]

    @property
    def intervals(self) -> list[float]:
        return [after - before for before, after in pairwise(self.times)]


def programme(
    forecast: Forecast, pod: MethodPod, first: float, horizon: float, shortest: float
) -> Programme:
    times = [_whole_days(first)]
    while times[-1] < horizon:
        forecast = forecast.none_detected(pod, times[-1])
        times.append(_whole_days(forecast.due))
        too_short = times[-1] - times[-2] < shortest and len(times) > CATCHING_UP + 1
        if too_short or len(times) > MOST_INSPECTIONS:
            return Programme(pod, times, holds=False)
    return Programme(pod, times, holds=True)


def _whole_days(years: float) -> float:
    return years if math.isinf(years) else math.floor(years * DAYS_A_YEAR + 1e-6) / DAYS_A_YEAR
