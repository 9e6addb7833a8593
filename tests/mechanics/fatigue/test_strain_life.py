import numpy as np
import pytest
from scipy.optimize import brentq

from rivetwise.mechanics.fatigue.strain_life import BLOCK, CyclicCurve, StrainLifeCurve

CYCLIC = CyclicCurve(195800, 722, 0.15)
LIFE = StrainLifeCurve(195800, 656, -0.087, 0.59, -0.58)


@pytest.mark.parametrize("seed", range(10))
def test_neuber_agrees_with_bisection_for_any_metal(seed):
    random = np.random.default_rng(seed)
    modulus, k, n = random.uniform([70e3, 300, 0.02], [220e3, 2000, 0.6])
    elastic = 10 ** random.uniform(-2, 4, 10)
    expected = [
        brentq(lambda s, e=e: s * (s / modulus + (s / k) ** (1 / n)) - e**2 / modulus, 0, 2 * e)
        for e in elastic
    ]
    assert CyclicCurve(modulus, k, n).neuber(elastic) == pytest.approx(expected, rel=1e-9)


def test_the_cyclic_curve_inverts_in_tension_and_compression_across_blocks():
    stress = np.random.default_rng(1).uniform(-900, 900, (3, BLOCK))
    np.testing.assert_allclose(CYCLIC.stress(CYCLIC.strain(stress)), stress, rtol=1e-10)


def test_the_order_of_an_array_in_memory_changes_nothing():
    elastic = np.arange(1.0, 13.0).reshape(3, 4) * 100
    np.testing.assert_allclose(CYCLIC.neuber(elastic.T), CYCLIC.neuber(elastic).T)


def test_the_life_curve_inverts():
    cycles = np.geomspace(0.5, 1e30, 200)
    np.testing.assert_allclose(LIFE.cycles(LIFE.strain(cycles)), cycles, rtol=1e-9)


def test_nothing_in_gives_no_stress_and_an_infinite_life():
    assert CYCLIC.neuber(0) == 0
    assert CYCLIC.neuber([]).size == 0
    assert LIFE.cycles([0, 1e-300]).tolist() == [np.inf, np.inf]
    assert LIFE.cycles_swt([1e-3], [-5]).tolist() == [np.inf]


def test_morrow_changes_only_the_elastic_term():
    strain = (656 - 100) / 195800 * 2e6**-0.087 + 0.59 * 2e6**-0.58
    assert LIFE.cycles(strain, 100) == pytest.approx(1e6)


def test_swt_is_the_plain_curve_when_the_peak_is_basquins_amplitude():
    assert LIFE.cycles_swt(LIFE.strain(1e5), 656 * 2e5**-0.087) == pytest.approx(1e5)


@pytest.mark.parametrize("strain", [np.nan, np.inf, -1e-3])
def test_a_strain_that_is_no_amplitude_is_refused(strain):
    with pytest.raises(ValueError, match="amplitude"):
        LIFE.cycles([1e-3, strain])
