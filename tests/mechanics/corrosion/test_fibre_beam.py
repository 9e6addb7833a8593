import math
from dataclasses import replace

import numpy as np
import pytest

from rivetwise.mechanics import OutOfRange
from rivetwise.mechanics.corrosion import Flat, fibre_section
from rivetwise.mechanics.corrosion.fibre_beam import WIDEST_GAP, FibreBeam
from rivetwise.mechanics.corrosion.hinges import HingedFlat

PAPERS_FLAT = Flat(width=70, thickness=10, pitch=350, modulus=210000, yield_strength=240)
PLAIN = FibreBeam(PAPERS_FLAT, hole=0, second_order=False)
HINGED = HingedFlat(PAPERS_FLAT, "A")


def random_beams(seed, count):
    random = np.random.default_rng(seed)
    for _ in range(count):
        thickness, width = random.uniform(4, 30), random.uniform(30, 400)
        pitch = thickness * math.exp(random.uniform(math.log(3), math.log(200)))
        steel = {"modulus": 200e3, "yield_strength": random.uniform(150, 500)}
        flat = Flat(width=width, thickness=thickness, pitch=pitch, **steel)
        hole = random.choice([0, 1, 1]) * random.uniform(0.02, 0.9) * min(width, pitch)
        yield FibreBeam(flat, hole, random.random() < 0.6), random


@pytest.mark.parametrize("pull", [0, 0.3, 0.9])
def test_the_section_meets_fibres_that_are_stepped_one_by_one(pull):
    heights = np.linspace(-1, 1, 2001)
    weights = np.r_[0.5, np.ones(1999), 0.5] / 2000
    plastic = np.zeros_like(heights)
    for curvature in np.geomspace(0.02, 20, 40):
        low, high = -50, 50
        for _ in range(45):
            stretch = (low + high) / 2
            stress = np.clip(stretch + curvature * heights - plastic, -1, 1)
            low, high = (stretch, high) if weights @ stress < pull else (low, stretch)
        plastic = stretch + curvature * heights - stress
        moment, _ = fibre_section.bending(curvature, pull)
        assert moment == pytest.approx(2 * weights @ (stress * heights), rel=1e-4)
        assert fibre_section.plastic_strain(curvature, pull) == pytest.approx(plastic[-1], abs=1e-3)
        if plastic[-1] > 0.01:
            assert fibre_section.curvature_at(plastic[-1], pull) == pytest.approx(
                curvature, rel=1e-3
            )


@pytest.mark.parametrize("ratio", [0, 0.25, 0.5, 0.75])
def test_it_meets_the_closed_form_while_elastic(ratio):
    knee, state = HINGED.knees(ratio)[0], PLAIN.at_gap(ratio, 0.4)
    assert state.plastic_strain == 0
    assert state.pressure / 0.4 == pytest.approx(knee.pressure / knee.gap, rel=2e-3)
    assert state.moment == pytest.approx(state.pressure * 70 * 350**2 / 18.41, rel=1e-3)


@pytest.mark.parametrize("ratio", [0, 0.25, 0.5, 0.75])
def test_it_rises_to_the_collapse_pressure_of_the_closed_form(ratio):
    collapse = HINGED.knees(ratio)[-1].pressure
    pressures = [PLAIN.at_gap(ratio, gap).pressure for gap in (3, 6, 12, 60)]
    assert pressures == sorted(pressures)
    assert pressures[1] < 0.99 * collapse
    assert pressures[-1] == pytest.approx(collapse, rel=1e-4)


def test_the_second_order_moment_meets_the_elastic_tie():
    """E I v'''' − N v'' = f (1 − cos 2πx/L) / 2, solved by hand for clamped ends."""
    flat = replace(PAPERS_FLAT, pitch=1000)
    pull, stiffness, wave = 0.5 * 70 * 10 * 240, 210000 * flat.inertia, 2 * math.pi / 1000
    k = math.sqrt(pull / stiffness)
    uniform = 1000**2 / (8 * pull) - 1000 / (2 * pull * k) * math.tanh(k * 1000 / 4)
    deflection = uniform / 2 + 1 / (stiffness * wave**4 + pull * wave**2)
    state = FibreBeam(flat, 0, second_order=True).at_gap(0.5, 1.0)
    assert state.pressure == pytest.approx(0.5 / deflection / 70, rel=2e-3)


def test_the_papers_finite_elements_lie_between_a_round_hole_and_none():
    """Fig. 9 gives 0.82 MPa at ν = 1/4, with the holes smeared in a way that it doesn't state."""
    holed, plain = (FibreBeam(PAPERS_FLAT, hole, True).at_strain(0.25, 0.002) for hole in (16, 0))
    assert holed.pressure < 0.82 < plain.pressure


def test_more_stations_change_the_gap_by_under_half_a_percent():
    for beam, random in random_beams(1, 15):
        ratio = random.uniform(0, 0.95) * beam.net_share
        finer = replace(beam, stations=300).at_strain(ratio, 0.002)
        assert beam.at_strain(ratio, 0.002).gap == pytest.approx(finer.gap, rel=5e-3)


def test_more_force_yields_at_a_smaller_gap_and_the_capacity_inverts_that():
    for beam, random in random_beams(2, 20):
        ratios = np.sort(random.uniform(0, 0.99, 3)) * beam.net_share
        gaps = [beam.at_strain(ratio, 0.002).gap for ratio in ratios]
        assert gaps == sorted(gaps, reverse=True)
        assert beam.residual_ratio(gaps[1], 0.002) == pytest.approx(ratios[1], abs=1e-5)
        assert beam.at_gap(ratios[1], gaps[1]).plastic_strain == pytest.approx(0.002, rel=1e-3)
        assert beam.residual_ratio(0, 0.002) == beam.net_share


def test_it_finds_equilibrium_near_the_yield_resistance_and_far_beyond_yield():
    for beam, random in random_beams(3, 100):
        ratio = beam.net_share * (1 - 10 ** random.uniform(-3.99, 0))
        gap = WIDEST_GAP * beam.flat.pitch * 10 ** random.uniform(-3, 0)
        state = beam.at_gap(ratio, gap)
        assert state.gap == pytest.approx(gap)
        assert state.pressure > 0
        left = beam.net_share * (1 - (ratio / beam.net_share) ** 2) * beam.flat.plastic_moment
        assert 0 < state.moment <= left * (1 + 1e-6)


@pytest.mark.parametrize(
    "beyond",
    [
        pytest.param(lambda: replace(PAPERS_FLAT, pitch=25), id="too stocky for a beam"),
        pytest.param(lambda: HINGED.hinge_gap(-0.1), id="compression, in closed form"),
        pytest.param(lambda: PLAIN.at_strain(-0.1, 0.002), id="compression"),
        pytest.param(lambda: PLAIN.at_gap(1, 1), id="yielded by the force alone"),
        pytest.param(lambda: PLAIN.at_gap(0, 71), id="too wide a gap"),
    ],
)
def test_a_tie_outside_the_method_is_out_of_range(beyond):
    with pytest.raises(OutOfRange):
        beyond()
