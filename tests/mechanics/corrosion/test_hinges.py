import numpy as np
import pytest
from scipy.integrate import cumulative_trapezoid

from rivetwise.mechanics.corrosion import Flat
from rivetwise.mechanics.corrosion.hinges import STAGES, HingedFlat

PAPERS_FLAT = Flat(width=70, thickness=10, pitch=350, modulus=210000, yield_strength=240)
X = np.linspace(0, 0.5, 20001)
COSINE, SINE = (1 - np.cos(2 * np.pi * X)) / 2, np.sin(np.pi * X)


def integral(y):
    return cumulative_trapezoid(y, X, initial=0)


def half_beam(load, clamped):
    """Return the sagging moment and the middle's deflection, from Eq. 3 with L = EI = 1."""
    moment = integral(integral(load)[-1] - integral(load))
    moment -= 2 * integral(moment)[-1] if clamped else 0
    return moment, integral(integral(moment)[-1] - integral(moment))[-1]


def test_hinges_form_at_the_load_printed_in_table_1():
    assert STAGES["A"][0].load == pytest.approx(18.41, abs=0.005)


@pytest.mark.parametrize(
    ("ratio", "sixteenths"), [(0, 16), (0.25, 15), (0.5, 12), (0.75, 7), (1, 0)]
)
def test_tension_leaves_the_moment_printed_in_table_2(ratio, sixteenths):
    assert HingedFlat(PAPERS_FLAT, "A").moment(ratio) == pytest.approx(420000 * sixteenths / 16)


def test_shape_a_meets_the_beam_equation_integrated_again():
    clamped, clamped_deflection = half_beam(COSINE, clamped=True)
    pinned, pinned_deflection = half_beam(COSINE, clamped=False)
    first = -1 / clamped[0]
    added = (1 - first * clamped[-1]) / pinned[-1]
    assert STAGES["A"][0] == pytest.approx((first, first * clamped_deflection))
    assert STAGES["A"][1] == pytest.approx((added, added * pinned_deflection))


def test_shape_b_meets_the_beam_equation_integrated_again():
    moment, deflection = half_beam(SINE, clamped=False)
    assert STAGES["B"][0] == pytest.approx((1 / moment[-1], deflection / moment[-1]))


@pytest.mark.parametrize("shape", ["A", "B"])
def test_residual_capacity_inverts_the_first_hinge(shape):
    hinged = HingedFlat(PAPERS_FLAT, shape)
    for ratio in np.random.default_rng(1).uniform(0, 1, 20):
        assert hinged.residual_ratio(hinged.hinge_gap(ratio)) == pytest.approx(ratio)
    assert hinged.residual_ratio(2 * hinged.hinge_gap(0)) == 0
