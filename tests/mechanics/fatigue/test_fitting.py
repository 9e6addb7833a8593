"""Tests are made from known constants, which the fit must find again."""

import numpy as np
import pytest

from rivetwise.mechanics import OutOfRange
from rivetwise.mechanics.fatigue.fitting import (
    elastic_line,
    fit_life_line,
    hardening_points,
    power_law,
    widest_branch,
)

E, K, N = 200e3, 760.0, 0.16
STRESS = np.linspace(0, 620, 400)
STRAIN = STRESS / E + (STRESS / K) ** (1 / N)
REVERSALS = np.array([1e3, 1e4, 1e5, 1e6])


def test_scatter_in_the_lives_leaves_the_mean_line():
    amplitudes, lives = np.tile(700 * REVERSALS**-0.09, 2), np.append(REVERSALS * 3, REVERSALS / 3)
    assert fit_life_line(amplitudes=amplitudes, reversals=lives) == pytest.approx((700, -0.09))


def test_lives_that_rise_with_the_amplitude_are_out_of_range():
    with pytest.raises(OutOfRange, match="don't fall"):
        fit_life_line(amplitudes=REVERSALS**0.1, reversals=REVERSALS)


def test_a_ramberg_osgood_curve_gives_its_constants():
    assert elastic_line(STRAIN, STRESS)[0] == pytest.approx(E, rel=0.01)
    assert power_law(*hardening_points(STRAIN, STRESS, E)) == pytest.approx((K, N))


def test_an_elastic_test_has_no_hardening():
    with pytest.raises(OutOfRange, match="too little plastic strain"):
        hardening_points(STRESS / E, STRESS, E)


def test_the_last_of_the_widest_branches_is_taken():
    strain = np.array([0, 1, -1, 2, -2, 2, -1, 1]) / 100
    assert widest_branch(strain, 300 * np.sign(strain)) == (4, 5)
