import math

import numpy as np
import pytest

from rivetwise import InputError
from rivetwise.mechanics.fatigue.rainflow import count_cycles
from rivetwise.plugins.sn.curve import Branch, build_curve
from rivetwise.plugins.sn.cycles import counted_ranges

DIRECT = [Branch(slope=3, end_cycles=5e6), Branch(slope=5, end_cycles=1e8)]


def endured(curve, stress_range):
    damage = curve.damage(np.array([float(stress_range)]))[0]
    return 1 / damage if damage else math.inf


def test_category_160_has_the_knee_and_cut_off_of_the_blueprints_library():
    curve = build_curve(160, 2e6, DIRECT)
    assert [line.end for line in curve.lines] == pytest.approx([117.889, 64.754], abs=0.0005)


@pytest.mark.parametrize(
    ("stress_range", "cycles"),
    [(320, 250_000), (201.587, 1e6), (160, 2e6), (89.343, 2e7), (60, math.inf), (0, math.inf)],
)
def test_category_160_endures_the_cycles_of_the_blueprints_library(stress_range, cycles):
    assert endured(build_curve(160, 2e6, DIRECT), stress_range) == pytest.approx(cycles, rel=3e-5)


def test_shear_category_100_has_one_slope_and_a_cut_off():
    curve = build_curve(100, 2e6, [Branch(slope=5, end_cycles=1e8)])
    assert curve.cutoff == pytest.approx(45.730505, abs=5e-7)
    assert (endured(curve, 100), endured(curve, 40)) == (pytest.approx(2e6), math.inf)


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
    branches = [Branch(slope=first, end_cycles=knee_cycles), Branch(slope=second, end_cycles=1e8)]
    ends = [line.end / 100 for line in build_curve(100, 2e6, branches).lines]
    assert ends == pytest.approx([knee, cutoff], abs=0.0005)


def test_miners_sum_of_the_blueprints_library():
    curve = build_curve(100, 10, [Branch(slope=3)])
    ranges = np.array([curve.range_at(cycles) for cycles in (10, 20, 30)])
    assert np.array([5, 4, 3]) @ curve.damage(ranges) == pytest.approx(0.8)


def test_half_cycles_do_the_damage_of_py_fatigues_manual():
    cycles = count_cycles(100 + 200 * np.sin(np.pi * np.linspace(0, 10, 101)), residue="half")
    branches = [Branch(slope=3, constant=10**10.970, end_cycles=1e7), Branch(slope=5)]
    damage = cycles.counts @ build_curve(None, 2e6, branches).damage(cycles.ranges)
    assert damage == pytest.approx(0.0031716971435032985, rel=1e-9)


@pytest.mark.parametrize("seed", range(10))
def test_a_curve_is_unbroken_and_a_larger_range_never_does_less_damage(seed):
    random = np.random.default_rng(seed)
    ends = np.sort(10 ** random.uniform(6.4, 9, size=random.integers(1, 6)))
    branches = [Branch(slope=random.uniform(2, 12), end_cycles=end) for end in ends]
    curve = build_curve(random.uniform(36, 160), 2e6, branches)
    assert (np.diff(curve.damage(np.linspace(0, 400, 2000))) >= 0).all()
    for cycles in 10 ** random.uniform(4, np.log10(ends[-1]), size=20):
        assert endured(curve, curve.range_at(cycles)) == pytest.approx(cycles)


@pytest.mark.parametrize(
    ("category", "branches", "words"),
    [
        (None, DIRECT, "give a category"),
        (71, [Branch(slope=3), Branch(slope=5)], "every branch but the last"),
        (71, DIRECT[::-1], "from the highest ranges down"),
    ],
)
def test_a_curve_that_makes_no_sense_is_refused(category, branches, words):
    with pytest.raises(InputError, match=words):
        build_curve(category, 2e6, branches)


@pytest.mark.parametrize(("ratio", "k"), [(-2, 0.4), (-1, 0.4), (0, 0.4), (0.2, 0.6), (0.8, 0.6)])
def test_the_counted_range_is_the_range_over_the_mean_stress_factor(ratio, k):
    high, low = 80.0, 80.0 * ratio
    ranges, means = np.array([high - low]), np.array([(high + low) / 2])
    counted = counted_ranges(ranges, means, compression_share=0.4, minimum_share=0.6)
    assert counted == pytest.approx(ranges / ((1 - ratio) / (1 - k * ratio)))
