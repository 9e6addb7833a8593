"""Uneven growth, and the way past the final size to failure."""

import math

import numpy as np
import pytest
from scipy.optimize import brentq

from rivetwise.mechanics.fracture.solver.strip import Strip

HOLE = {"geometry": "hole-cracks"}
SECTION_6 = {"edge_distance": 45, "ranges": [75]}


@pytest.mark.parametrize(
    ("settings", "facts", "by_finite_elements"),
    [
        ({}, {}, 321640),
        ({"initial_size": 10.5, "final_size": 35}, {}, 5733900),
        ({}, {"load_share": 0.5, "gauge": 80}, 304760),
        ({"pattern": "one-sided", "final_size": 40}, {}, 1419700),
        ({"pattern": "two-tip", "far_size": 15, "final_size": 40}, {}, 971610),
    ],
)
def test_cracks_at_a_hole_last_as_finite_elements_say(rivet, settings, facts, by_finite_elements):
    crack = rivet(HOLE | settings, edge_distance=45, **facts)
    assert crack["cycles"] == pytest.approx(by_finite_elements, rel=0.015)


@pytest.mark.parametrize("far", [10.1, 15, 28])
def test_two_tips_end_where_small_steps_of_each_lead(rivet, far):
    strip = Strip(width=130, edge_distance=45, hole_radius=10)

    def per_mm(near, state):
        rates = 4e-13 * (25 * np.array(strip.tips(near, state[0]))[:, 0]) ** 3
        return np.array([rates[1], 1]) / rates[0]

    state, step = np.array([far, 0.0]), 0.1
    for near in np.linspace(28, 40, 120, endpoint=False):
        state += step * per_mm(near + step / 2, state + step / 2 * per_mm(near, state))
    settings = HOLE | {"pattern": "two-tip", "far_size": far, "final_size": 40}
    crack = rivet(settings, width=130, edge_distance=45)
    assert (crack["final_far_size"], crack["cycles"]) == pytest.approx(state, rel=3e-3)


@pytest.mark.parametrize("geometry", ["hole-cracks", "eccentric-crack"])
def test_equal_tips_in_the_middle_of_a_strip_grow_alike(rivet, geometry):
    apart = rivet({"geometry": geometry, "pattern": "two-tip", "far_size": 28}, width=100)
    assert apart["final_far_size"] == pytest.approx(33, rel=1e-3)
    alike = rivet({"geometry": geometry}, width=100)
    assert apart["cycles"] == pytest.approx(alike["cycles"], rel=3e-3)


def test_a_crack_through_to_the_edge_goes_on_as_an_edge_crack(rivet):
    crack = rivet(HOLE | {"to_failure": True}, **SECTION_6)
    assert crack["edge_crack_size"] == pytest.approx(2 * 45, rel=0.01)
    sizes = {"initial_size": crack["edge_crack_size"], "final_size": 0.9 * 220}
    from_edge = rivet(sizes, kind="corroded-edge", hole_diameter=None, ranges=[75])
    assert crack["edge_crack_cycles"] == pytest.approx(from_edge["cycles"])
    assert crack["arrest_cycles"] == 0
    assert "upper bound" in crack.notes


def test_a_single_crack_waits_in_the_hole_for_the_strain_life_of_its_notch(rivet):
    steel = {
        "modulus": "210 GPa",
        "cyclic": {"k": 700, "n": 0.15},
        "strain_life": {"sigma_f": 600, "b": -0.087, "epsilon_f": 0.59, "c": -0.58},
    }
    crack = rivet(HOLE | {"pattern": "one-sided", "to_failure": True}, steel=steel, **SECTION_6)
    # Brown and Srawley's F is 1.501 at a/W = 55/220.
    elastic = 1.501 * 75 * math.sqrt(55 / 10)

    def strain(stress):
        return stress / 210e3 + (stress / 700) ** (1 / 0.15)

    local = strain(brentq(lambda stress: stress * strain(stress) - elastic**2 / 210e3, 1, 600))
    reversals = brentq(lambda n: 600 / 210e3 * n**-0.087 + 0.59 * n**-0.58 - local, 1, 1e12)
    assert crack["edge_crack_size"] == pytest.approx(55)
    assert crack["arrest_cycles"] == pytest.approx(reversals / 2, rel=0.05)
    stages = ("cycles_to_edge", "arrest_cycles", "edge_crack_cycles")
    assert crack["cycles_to_failure"] == pytest.approx(sum(crack[stage] for stage in stages))
    assert "strain-life model" in crack.notes


def test_a_crack_is_not_followed_past_its_neighbours(rivet):
    crack = rivet(HOLE | {"to_failure": True}, gauge=80)
    assert "cycles_to_failure" not in crack
    assert "not followed through the edge" in crack.notes
