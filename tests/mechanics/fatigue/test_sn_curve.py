import math

import numpy as np
import pytest

from rivetwise.mechanics.fatigue import SnCurve, equivalent_range
from rivetwise.mechanics.fatigue.sn_curve import counted_ranges

CATEGORY_160 = SnCurve.from_category(160, cycles=2e6, slopes=[3, 5], ends=[5e6, 1e8])


def endurance(curve, stress_range):
    damage = curve.damage(np.array([float(stress_range)]))[0]
    return 1 / damage if damage else math.inf


def test_category_160_has_the_knee_and_cut_off_of_the_blueprints_library():
    assert [branch.end for branch in CATEGORY_160.branches] == pytest.approx(
        [117.889, 64.754], abs=0.0005
    )


@pytest.mark.parametrize(
    ("stress_range", "cycles"),
    [(320, 250_000), (201.587, 1e6), (160, 2e6), (89.343, 2e7), (60, math.inf), (0, math.inf)],
)
def test_category_160_endures_the_cycles_of_the_blueprints_library(stress_range, cycles):
    assert endurance(CATEGORY_160, stress_range) == pytest.approx(cycles, rel=3e-5)


def test_shear_category_100_has_one_slope_and_a_cut_off():
    curve = SnCurve.from_category(100, cycles=2e6, slopes=[5], ends=[1e8])
    assert curve.cutoff == pytest.approx(45.730505, abs=5e-7)
    assert (endurance(curve, 100), endurance(curve, 40)) == (pytest.approx(2e6), math.inf)


@pytest.mark.parametrize(
    ("first", "knee_cycles", "second", "knee", "cutoff"),
    [
        pytest.param(5, 2e6, 9, 1.000, 0.647, id="EN 1993-1-9:2025 Fig. 8.1a"),
        pytest.param(3, 2e6, 5, 1.000, 0.457, id="Fig. 8.1b"),
        pytest.param(3, 5e6, 5, 0.737, 0.405, id="Fig. 8.2a"),
        pytest.param(3, 1e7, 5, 0.585, 0.369, id="Fig. 8.2b"),
        pytest.param(5, 1e7, 9, 0.725, 0.561, id="Fig. 8.3"),
    ],
)
def test_any_slopes_and_knee_give_the_printed_ratios(first, knee_cycles, second, knee, cutoff):
    curve = SnCurve.from_category(100, cycles=2e6, slopes=[first, second], ends=[knee_cycles, 1e8])
    ends = [branch.end / 100 for branch in curve.branches]
    assert ends == pytest.approx([knee, cutoff], abs=0.0005)


def test_miners_sum_of_the_blueprints_library():
    curve = SnCurve.from_category(100, cycles=10, slopes=[3])
    ranges = np.array([curve.range_at(cycles) for cycles in (10, 20, 30)])
    assert curve.miner_sum(ranges, [5, 4, 3]) == pytest.approx(0.8)


@pytest.mark.parametrize("seed", range(10))
def test_a_curve_is_unbroken_and_a_larger_range_never_does_less_damage(seed):
    random = np.random.default_rng(seed)
    ends = np.sort(10 ** random.uniform(6.4, 9, size=random.integers(1, 6)))
    slopes = random.uniform(2, 12, len(ends))
    curve = SnCurve.from_category(random.uniform(36, 160), cycles=2e6, slopes=slopes, ends=ends)
    assert (np.diff(curve.damage(np.linspace(0, 400, 2000))) >= 0).all()
    for cycles in 10 ** random.uniform(4, np.log10(ends[-1]), size=20):
        assert endurance(curve, curve.range_at(cycles)) == pytest.approx(cycles)


@pytest.mark.parametrize(("ratio", "k"), [(-2, 0.4), (-1, 0.4), (0, 0.4), (0.2, 0.6), (0.8, 0.6)])
def test_the_counted_range_is_the_range_over_the_mean_stress_factor(ratio, k):
    high, low = 80.0, 80.0 * ratio
    ranges, means = np.array([high - low]), np.array([(high + low) / 2])
    counted = counted_ranges(ranges, means, compression_share=0.4, minimum_share=0.6)
    assert counted == pytest.approx(ranges / ((1 - ratio) / (1 - k * ratio)))


def test_the_equivalent_range_is_the_cubic_mean_worked_by_hand():
    assert equivalent_range([10, 20], [8, 1], slope=3) == pytest.approx(math.cbrt(16000 / 9))
    assert equivalent_range([], [], slope=3) == 0


@pytest.mark.parametrize("stress_range", [math.nan, math.inf, -1])
def test_a_range_that_is_no_range_is_refused(stress_range):
    with pytest.raises(ValueError, match="finite"):
        CATEGORY_160.miner_sum([100, stress_range], [1, 1])


@pytest.mark.parametrize(
    ("slopes", "ends", "words"),
    [
        ([3, 5], [], "an end for each"),
        ([3, 5], [1e8, 5e6], "below the one"),
        ([-3], [], "positive"),
    ],
)
def test_a_curve_that_makes_no_sense_is_refused(slopes, ends, words):
    with pytest.raises(ValueError, match=words):
        SnCurve.from_category(71, cycles=2e6, slopes=slopes, ends=ends)
