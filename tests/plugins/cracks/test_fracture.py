"""The critical size, and what it does to the final size."""

import math

import pytest
from scipy.optimize import brentq

from rivetwise import InputError
from rivetwise.mechanics.fracture.solver.strip import Strip

STEEL = {"modulus": "210 GPa", "yield_strength": 240, "tensile_strength": 360}


def tough(toughness):
    return STEEL | {"toughness": f"{toughness} MPa√m", "yield_plateau": False}


def test_with_no_toughness_the_final_size_stands_and_the_report_says_so(rivet):
    crack = rivet()
    assert (crack["final_size"], crack["fracture_checked"]) == (33, False)
    assert "critical_size" not in crack
    assert "Fracture was not checked" in crack.notes


@pytest.mark.parametrize(("toughness", "stress"), [(40, 60), (60, 100), (200, 110)])
def test_a_centre_cracks_critical_size_is_where_it_meets_the_diagram(rivet, toughness, stress):
    def margin(size):
        depth, load_ratio = size / 100, stress / (1 - size / 100) / 240
        factor = (1 - 0.025 * depth**2 + 0.06 * depth**4) / math.cos(math.pi * depth / 2) ** 0.5
        inside = min(load_ratio, 1)
        limit = (1 + inside**2 / 2) ** -0.5 * (0.3 + 0.7 * math.exp(-0.6 * inside**6))
        limit *= max(load_ratio, 1) ** -4.5 * (load_ratio < 1.25)
        return toughness * limit - factor * stress * math.sqrt(math.pi * size / 1000)

    crack = rivet(steel=tough(toughness), width=200, edge_distance=100, peak_stress=stress)
    assert crack["critical_size"] == pytest.approx(brentq(margin, 10, 95), rel=2e-3)
    assert (crack["final_size"], crack["fracture_checked"]) == (33, True)


def test_a_very_tough_plate_collapses_when_its_net_section_flows(rivet):
    crack = rivet(steel=tough(5000), width=100, peak_stress=90)
    assert crack["critical_size"] == pytest.approx(50 * (1 - 90 / 300), rel=1e-4)


@pytest.mark.parametrize("final_size", [45, 60])
@pytest.mark.parametrize("pattern", ["symmetric", "one-sided"])
def test_the_final_size_is_never_above_the_critical_one(rivet, pattern, final_size):
    settings = {"geometry": "hole-cracks", "pattern": pattern, "final_size": final_size}
    crack = rivet(settings, steel=tough(40), peak_stress=85)
    assert 28 < crack["final_size"] == crack["critical_size"] < 45
    same = rivet(settings | {"final_size": crack["critical_size"]})
    assert crack["years"] == pytest.approx(same["years"], rel=1e-3)
    assert f"in place of {final_size} mm" in crack.notes


def test_a_crack_that_is_critical_before_it_can_be_seen_fails(rivet):
    crack = rivet(steel=tough(30), peak_stress=120)
    assert crack["critical_size"] < 28
    assert (crack["years"], crack["at_final_size"], crack.status) == (0, True, "fail")


def test_a_crack_found_past_its_final_size_still_gets_its_critical_size(rivet):
    find = [{"date": "2026-05-01", "method": "visual", "beyond_head": 19}]
    found, assumed = (rivet(steel=tough(60), peak_stress=85, inspections=i) for i in (find, []))
    assert found["critical_size"] == assumed["critical_size"]


def test_the_dead_stress_and_the_highest_cycle_stand_in_for_a_peak_stress(rivet):
    added = rivet(steel=tough(50), dead_stress=40, ranges=[10, 45], cycles=[1e6, 10])
    stated = rivet(steel=tough(50), peak_stress=85)
    assert added["critical_size"] == pytest.approx(stated["critical_size"])


def test_a_toughness_with_no_dead_stress_can_fail_a_crack_but_not_clear_it(rivet):
    crack, loaded = rivet(steel=tough(50)), rivet(steel=tough(50), peak_stress=25)
    assert crack["critical_size"] == loaded["critical_size"]
    assert (crack["fracture_checked"], loaded["fracture_checked"]) == (False, True)
    assert "State the dead_stress" in crack.notes


def test_section_loss_raises_the_peak_stress(rivet):
    rusty = rivet(steel=tough(50), peak_stress=76, section_loss="5 %")
    sound = rivet(steel=tough(50), peak_stress=80)
    assert rusty["critical_size"] == pytest.approx(sound["critical_size"])


def test_charpy_energy_gives_the_toughness_only_inside_its_range(rivet):
    plate = {"thickness": 25, "peak_stress": 85}
    crack = rivet(steel={"charpy_energy": "16 J"}, **plate)
    assert crack["toughness"] == pytest.approx(48 * math.sqrt(1000))
    assert rivet(steel={"charpy_energy": "60 J"}, **plate).status == "not-assessed"


@pytest.mark.parametrize(
    ("steel", "facts", "said"),
    [
        ({"charpy_energy": "16 J"}, {"peak_stress": 85}, "thickness"),
        ({"toughness": 50}, {"peak_stress": 85}, "toughness: .*needs a unit"),
    ],
)
def test_what_fracture_needs_is_asked_for(rivet, steel, facts, said):
    with pytest.raises(InputError, match=said):
        rivet(steel=steel, **facts)


@pytest.mark.parametrize(("stress", "far"), [(110, 15), (120, 27), (100, None), (125, None)])
def test_uneven_cracks_that_are_critical_already_get_their_real_critical_size(rivet, stress, far):
    """With a yield plateau, the diagram's limit below Lr = 1 is (1 + Lr²/2)^−0.5."""
    way = {"pattern": "two-tip", "far_size": far} if far else {"pattern": "one-sided"}
    steel = tough(25) | {"yield_plateau": True}
    crack = rivet({"geometry": "hole-cracks"} | way, steel=steel, peak_stress=stress)
    strip = Strip(width=220, edge_distance=50, hole_radius=10)

    def margin(near):
        other = min(far or 10, near)
        cut, off_centre = near + other, 60 + (near - other) / 2
        load_ratio = stress / 240 * 220 / (math.sqrt(220**2 - 4 * cut * off_centre) - cut)
        intensity = stress * max(tip.tension for tip in strip.tips(near, other))
        return 25 * math.sqrt(1000 / (1 + load_ratio**2 / 2)) - intensity

    assert crack["critical_size"] == pytest.approx(brentq(margin, 10.05, 28), rel=3e-3)
    assert (crack["years"], crack.status) == (0, "fail")


@pytest.mark.parametrize(("peak", "warned"), [(60, True), (75, False)])
def test_a_peak_stress_below_the_loads_gets_a_warning(rivet, peak, warned):
    crack = rivet(steel={"toughness": "45 MPa√m"}, dead_stress=50, peak_stress=peak)
    loads_alone = rivet(steel={"toughness": "45 MPa√m"}, dead_stress=50)
    assert crack["critical_size"] <= loads_alone["critical_size"] * 1.01
    assert ("dead stress reach 75 MPa" in crack.notes) == warned
