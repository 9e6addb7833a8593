"""The failure assessment diagram, the limit load, and toughness from Charpy energy."""

import math

import numpy as np
import pytest
from scipy.optimize import linprog

from rivetwise.mechanics import OutOfRange
from rivetwise.mechanics.fracture.failure_assessment import (
    ROOT_METRE,
    FailureAssessmentDiagram,
    charpy_toughness,
    plastic_limit_width,
)


def limit(load_ratio, plateau):
    steel = FailureAssessmentDiagram(
        modulus=210e3, yield_strength=240, tensile_strength=360, plateau=plateau
    )
    return float(steel.limit(np.array([load_ratio]))[0])


@pytest.mark.parametrize(
    ("load_ratio", "plateau", "worked_out"),
    [
        (0, False, 1),
        (0.5, False, 1.125**-0.5 * (0.3 + 0.7 * math.exp(-0.6 / 64))),
        (1, False, 0.5586),
        (1.1, False, 0.5586 * 1.1**-4.5),
        (0.9, True, 1.405**-0.5),
        (1, True, (25.9375 + 1 / 51.875) ** -0.5),
        (1.25, False, 0),
    ],
)
def test_option_1_gives_the_values_of_its_formulas(load_ratio, plateau, worked_out):
    assert limit(load_ratio, plateau) == pytest.approx(worked_out, abs=1e-4)


@pytest.mark.parametrize("load_ratio", [0.9, 1.05])
def test_an_unknown_plateau_takes_the_lower_curve(load_ratio):
    assert limit(load_ratio, None) == min(limit(load_ratio, True), limit(load_ratio, False))


@pytest.mark.parametrize(("start", "end"), [(0, 30), (12, 78), (70, 130), (150, 190)])
def test_the_limit_load_is_the_most_that_fibres_at_yield_carry_with_no_moment(start, end):
    places = np.arange(0.25, 200, 0.5)
    arms = places[(places < start) | (places > end)] - 100
    best = linprog(-np.full(arms.size, 0.5), A_eq=[arms], b_eq=[0], bounds=(-1, 1))
    cut, eccentricity = np.array(end - start), np.array((start + end) / 2 - 100)
    found = plastic_limit_width(width=200, cut=cut, eccentricity=eccentricity)
    assert found == pytest.approx(-best.fun, rel=1e-4)


@pytest.mark.parametrize(("energy", "thickness", "worked_out"), [(16, 25, 48), (9, 25 / 16, 52)])
def test_charpy_energy_gives_annex_js_lower_bound(energy, thickness, worked_out):
    toughness = charpy_toughness(energy=energy, thickness=thickness)
    assert toughness / ROOT_METRE == pytest.approx(worked_out)


def test_a_thin_plate_stays_under_the_upper_shelfs_limit():
    assert charpy_toughness(energy=25, thickness=8) / ROOT_METRE == pytest.approx(68.5)


@pytest.mark.parametrize("energy", [2, 40])
def test_the_charpy_correlation_is_not_extended(energy):
    with pytest.raises(OutOfRange, match="range of 3 J to 27 J"):
        charpy_toughness(energy=energy, thickness=12)
