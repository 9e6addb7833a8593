"""The probability of failure, against a closed form and Monte Carlo. F is 1 and m is 3."""

import math

import numpy as np
import pytest

from rivetwise.mechanics.reliability import (
    Lognormal,
    PodCurve,
    failure_probability,
    reliability_index,
)

CRACK = {"factor": np.ones_like, "final_size": 30, "c": Lognormal(2e-13, 0.5), "m": 3}
PER_C = (50 * math.sqrt(math.pi)) ** 3 / 2
"""By so much, times C, does 1 / √a fall in a cycle of 50 MPa."""


@pytest.mark.parametrize("index", [0, 2, 4])
def test_with_a_certain_length_the_life_is_lognormal(index):
    cycles = (1 - 30**-0.5) / (2e-13 * PER_C) * math.exp(-0.5 * index)
    found = failure_probability(
        **CRACK, initial_length=Lognormal(1, 0), stress_range=50, cycles=cycles
    )
    assert reliability_index(found) == pytest.approx(index, abs=0.005)


def test_an_inspection_that_detects_nothing_counts_as_monte_carlo_says():
    random = np.random.default_rng(1)
    root = random.lognormal(0, 0.4, 500_000) ** -0.5
    fall = random.lognormal(math.log(2e-13), 0.5, root.size) * PER_C
    lives = (root - 30**-0.5) / fall
    weights = (lives > 5e6) / (1 + ((root - 5e6 * fall) ** -2 / 4) ** 2)
    found = failure_probability(
        **CRACK,
        initial_length=Lognormal(1, 0.4),
        stress_range=50,
        cycles=9e6,
        survived=5e6,
        inspections=[(5e6, PodCurve(x0=4, b=2))],
    )
    assert found == pytest.approx(np.average(lives < 9e6, weights=weights), rel=0.02)
