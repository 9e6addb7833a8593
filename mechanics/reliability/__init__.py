"""The probability that a fatigue crack reaches its limiting size, given inspections."""

from rivetwise.mechanics.reliability.failure import PodCurve, failure_probability, reliability_index
from rivetwise.mechanics.reliability.prior import Lognormal

__all__ = ["Lognormal", "PodCurve", "failure_probability", "reliability_index"]
