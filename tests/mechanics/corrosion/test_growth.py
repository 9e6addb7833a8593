import math

import numpy as np
import pytest

from rivetwise.mechanics.corrosion import CorrosionLaw
from rivetwise.mechanics.corrosion.growth import Growth, largest_fall

LATE_C3 = 0.050 * 0.575 * 20**-0.425
"""mm a year, by ISO 9224."""


def test_a_law_inverts_itself_before_and_after_it_steadies():
    law = CorrosionLaw(0.05, 0.575, 20)
    assert law.amount(50) == pytest.approx(0.05 * 20**0.575 + 30 * LATE_C3)
    for age in np.random.default_rng(1).uniform(0, 40, 20):
        assert law.age_at(law.amount(age)) == pytest.approx(age)


def test_steady_growth_meets_a_falling_limit_where_the_two_lines_cross():
    growth = Growth(CorrosionLaw(0.1), age=0, start=1, start_time=-2)
    # 1.2 + 0.1 t = 3 − 0.05 t
    assert growth.time_at_limit(lambda t: 3 - 0.05 * t, math.inf) == pytest.approx(12, abs=1e-4)
    assert growth.time_at_limit(lambda t: 3 - 0.05 * t, 5) == 5


def test_a_fall_is_measured_from_the_highest_value_before_it():
    assert largest_fall([1.0, 1.5, 1.3, 1.1, 1.6]) == (0.4, 3)
