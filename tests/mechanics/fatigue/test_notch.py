import numpy as np
import pytest

from rivetwise.mechanics.fatigue import CyclicCurve, StrainLifeCurve
from rivetwise.mechanics.fatigue.notch import NotchCycles, least_margin


def test_a_trial_beyond_morrows_range_counts_as_a_failure():
    """At 11 times the stress, where the search starts, the mean is far above σf'."""
    curves = CyclicCurve(200e3, 700, 0.15), StrainLifeCurve(200e3, 650, -0.09, 0.6, -0.6)
    amplitude, mean = 1.2 * 100, 1.2 * 150
    # The life at 1.2 times the stress, by bisection.
    strain = amplitude / 200e3 + (amplitude / 700) ** (1 / 0.15)
    low, high = 1.0, 1e12
    for _ in range(200):
        reversals = (low * high) ** 0.5
        curve = (650 - mean) / 200e3 * reversals**-0.09 + 0.6 * reversals**-0.6
        low, high = (reversals, high) if curve > strain else (low, reversals)
    one = np.ones(1)
    cycles = NotchCycles(*curves, "stress", 100 * one, one, "morrow", 150 * one)
    assert least_margin([[(cycles, reversals / 2)]], 1.0)[1] == pytest.approx(0.2, abs=1e-5)
