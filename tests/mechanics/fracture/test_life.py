"""Growth laws and the life integral, against closed forms and sums over single cycles."""

import math

import numpy as np
import pytest

from rivetwise.mechanics import OutOfRange
from rivetwise.mechanics.fracture import ParisLaw, RivetedStrip, TwoStageLaw, WalkerLaw, crack_life
from rivetwise.mechanics.fracture.laws import block_rate

PARIS = ParisLaw(c=4e-13, m=3)
WIDE = {"factor": np.ones_like, "initial_size": 10, "final_size": 40}
UNDER_1_MPA = 2 * (10**-0.5 - 40**-0.5) / (4e-13 * math.pi**1.5)


def test_a_spectrum_acts_as_its_cubic_mean():
    cycles = crack_life(law=PARIS, **WIDE, ranges=[20, 60], counts=[9, 1])
    assert cycles == pytest.approx(UNDER_1_MPA / (0.9 * 20**3 + 0.1 * 60**3), rel=1e-6)


@pytest.mark.parametrize("ratio", [-1, 0, 0.6])
def test_walkers_law_with_gamma_of_a_half_goes_by_the_root_of_range_times_peak(ratio):
    cycles = crack_life(law=WalkerLaw(at_zero=PARIS, gamma=0.5), **WIDE, ranges=40, ratios=ratio)
    assert cycles == pytest.approx(UNDER_1_MPA / (40 * 40 / (1 - ratio)) ** 1.5, rel=1e-6)


def test_the_life_ends_where_a_law_has_the_crack_unstable():
    def law(delta_k, ratio):
        return np.where(delta_k < 40 * math.sqrt(math.pi * 40), PARIS(delta_k), np.inf)

    cycles = crack_life(law=law, **WIDE | {"final_size": 70}, ranges=40)
    assert cycles == pytest.approx(UNDER_1_MPA / 40**3, rel=1e-3)


@pytest.mark.parametrize("rate", [-1e-6, math.nan])
def test_a_rate_that_is_no_growth_is_refused(rate):
    with pytest.raises(OutOfRange, match="negative or not a number"):
        crack_life(law=lambda delta_k, _: np.full_like(delta_k, rate), **WIDE, ranges=40)


@pytest.mark.parametrize("wrong", [{"final_size": 5}, {"ranges": -1}, {"counts": 0}, {"ratios": 1}])
def test_impossible_input_is_refused(wrong):
    with pytest.raises(ValueError, match=r"sizes must be|needs some cycles"):
        crack_life(law=PARIS, **WIDE | {"ranges": 40} | wrong)


def test_a_strip_gives_the_life_of_finite_elements_and_no_f_beyond_its_range():
    strip = RivetedStrip(width=220, edge_distance=45, hole_radius=10)
    cycles = crack_life(law=PARIS, factor=strip.factor, initial_size=28, final_size=33, ranges=25)
    assert cycles == pytest.approx(321640, rel=0.015)
    with pytest.raises(OutOfRange, match=r"up to 44\.55 mm"):
        strip.factor(np.array([45.0]))


@pytest.mark.parametrize("threshold", [0, 100, 250])
@pytest.mark.parametrize("steep", [False, True])
@pytest.mark.parametrize("as_function", [False, True])
def test_a_blocks_rate_is_the_sum_over_every_cycle(steep, threshold, as_function):
    random = np.random.default_rng(3)
    ranges, counts = random.uniform(0, 60, 200), random.uniform(0, 1e4, 200)
    unit_k, main = np.linspace(1.3, 26, 30), {"c": 5.86e-13, "m": 2.88, "threshold": threshold}
    law = TwoStageLaw(**main, c_a=4.8e-18, m_a=5.1) if steep else ParisLaw(**main)

    def one_cycle(delta_k):
        if delta_k < threshold:
            return 0
        return min(5.86e-13 * delta_k**2.88, 4.8e-18 * delta_k**5.1 if steep else np.inf)

    expected = [counts @ [one_cycle(stress * k) for stress in ranges] for k in unit_k]
    rate = block_rate(law.__call__ if as_function else law, ranges, counts)
    np.testing.assert_allclose(rate(unit_k), expected, rtol=1e-9)
