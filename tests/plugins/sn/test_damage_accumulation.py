import math

import numpy as np
import pytest

from rivetwise import Spectrum
from rivetwise.plugins.sn.damage_accumulation import YearlySum

TRAFFIC = Spectrum(np.array([1.0]), np.array([1.0]))


def life_of(summation, annual_damage):
    return summation.life(lambda _: annual_damage, 1.0)


@pytest.mark.parametrize(
    ("age", "used", "remaining"), [(62, 23_525_589, 28.5175), (62.01, 23_529_319, 28.512756)]
)
def test_the_two_girder_bridge_of_nsba_guide_b010(age, used, remaining):
    summation = YearlySum(TRAFFIC, TRAFFIC, age, 600 / 1606, 0.01, 5100 / 1606)
    assert 365 * 1606 * summation.used == pytest.approx(used, abs=1)
    life = life_of(summation, 365 * 1606 / 42_951_538)
    assert life.remaining == pytest.approx(remaining, abs=1e-4)


@pytest.mark.parametrize("seed", range(20))
def test_the_closed_form_meets_a_sum_year_by_year(seed):
    random = np.random.default_rng(seed)
    age, to_come = random.integers(1, 120), random.integers(1, 200)
    opening, growth = random.uniform(0.05, 1.5), random.uniform(-0.01, 0.04)
    limit = (1 + growth) ** random.integers(1, 100) if growth > 0 else math.inf
    past = np.geomspace(opening, 1, age + 1).sum()
    future = np.minimum((1 + growth) ** np.arange(1, to_come + 1), limit).sum()
    life = life_of(YearlySum(TRAFFIC, TRAFFIC, age, opening, growth, limit), 1 / (past + future))
    assert life == pytest.approx((past / (past + future), to_come, age + to_come))


@pytest.mark.parametrize("opening", [0.2, 1.0, 1.4])
def test_a_life_that_is_used_says_at_what_age_it_ended(opening):
    first_30 = np.geomspace(opening, 1, 81)[:31].sum()
    life = life_of(YearlySum(TRAFFIC, TRAFFIC, 80, opening), 1 / first_30)
    assert (life.remaining, life.total) == (0, pytest.approx(30))


def test_traffic_that_dies_away_never_uses_the_life():
    assert life_of(YearlySum(TRAFFIC, TRAFFIC, 10, growth=-0.1), 0.01).remaining == math.inf
