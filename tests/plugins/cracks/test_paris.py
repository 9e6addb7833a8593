"""The `paris` model and its geometries, from a bridge file to the result."""

import math
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
from scipy.integrate import quad

from rivetwise import InputError

EXAMPLE = Path(__file__).parents[3] / "examples/crack-growth/bridge.yaml"
HOLE = {"geometry": "hole-cracks"}
LOADED = {"load_share": 0.5, "gauge": 80}
NO_HOLE = {"edge_distance": None, "hole_diameter": None}


def cycles_with(factor, start=28, end=33, stress=25):
    return quad(
        lambda a: 1 / (4e-13 * (factor(a) * stress * (math.pi * a) ** 0.5) ** 3), start, end
    )[0]


def test_the_papers_example_is_inspected_twice_a_year(rivet):
    crack = rivet(inspections=[{"date": "2026-05-01", "method": "visual"}])
    assert (crack["initial_size"], crack["final_size"]) == (28, 33)
    assert crack["reference_range"] == pytest.approx(15, abs=0.5)
    assert crack["cycles"] == pytest.approx(4.33e5, rel=0.03)
    assert crack["years"] == crack.plan.interval == pytest.approx(0.5, abs=0.05)
    assert (crack.status, crack.plan.method) == ("pass", "visual")


@pytest.mark.parametrize(
    ("width", "distance", "printed", "plain", "with_hole", "loaded"),
    [
        (80, 40, 11, 11.39, 10.81, 10.99),
        (160, 40, 13, 11.96, 11.63, 11.62),
        (220, 40, 14, 12.58, 12.34, 12.32),
        (220, 45, 15, 13.96, 13.60, 13.81),
        (220, 50, 15, 14.89, 14.48, 14.82),
        (300, 40, 14, 13.15, 12.96, 12.96),
    ],
)
def test_figure_7_gives_the_values_of_converged_finite_elements(
    rivet, width, distance, printed, plain, with_hole, loaded
):
    plate = {"width": width, "edge_distance": distance}
    found = [rivet(**plate), rivet(HOLE, **plate), rivet(**plate, **LOADED)]
    ranges = [crack["reference_range"] for crack in found]
    assert ranges == pytest.approx([plain, with_hole, loaded], rel=0.005)
    assert 0.96 < printed / ranges[0] < 1.12


@pytest.mark.parametrize(("diameter", "overstated"), [(20, 0.17), (26, 0.30)])
def test_the_plain_crack_overstates_life_in_a_narrow_strip(rivet, diameter, overstated):
    plate = {"width": 80, "edge_distance": 40, "hole_diameter": diameter, "head_diameter": 30}
    ratio = rivet(**plate)["cycles"] / rivet(HOLE, **plate)["cycles"]
    assert ratio - 1 == pytest.approx(overstated, abs=0.015)


def test_the_centre_crack_follows_tadas_secant_formula(rivet):
    def factor(size):
        depth = size / 50
        return (1 - 0.025 * depth**2 + 0.06 * depth**4) / math.cos(math.pi * depth / 2) ** 0.5

    crack = rivet({"geometry": "centre-crack"}, width=100)
    assert crack["cycles"] == pytest.approx(cycles_with(factor), rel=0.005)


def test_a_centre_crack_off_the_centre_gets_a_warning(rivet):
    assert "overstates its life" in rivet({"geometry": "centre-crack"}).notes


def test_a_corroded_edge_follows_brown_and_srawleys_polynomial(rivet):
    factor = np.polynomial.Polynomial([1.122, -0.231, 10.55, -21.71, 30.382])
    crack = rivet(kind="corroded-edge", width=60, **NO_HOLE)
    expected = cycles_with(lambda size: factor(size / 60), 13, 18)
    assert crack["cycles"] == pytest.approx(expected, rel=0.02)


def test_a_spectrum_acts_through_its_cubic_mean(rivet):
    mixed = rivet(ranges=[10, 40], cycles=[7e5, 1e5])
    assert mixed["equivalent_range"] == pytest.approx((71e8 / 8e5) ** (1 / 3))
    assert mixed["years"] == pytest.approx(rivet(ranges=[10], cycles=[7.1e6])["years"])


@pytest.mark.parametrize("seed", range(5))
def test_life_falls_with_stress_a_nearer_edge_the_hole_and_the_rivets_load(rivet, seed):
    random = np.random.default_rng(seed)
    distance, factor = random.uniform((36, 1.05), (90, 3)).tolist()
    plate = {"width": distance * random.uniform(2, 15), "edge_distance": distance}
    years = rivet(**plate)["years"]
    assert rivet(**plate, stress_factor=factor)["years"] == pytest.approx(years / factor**3)
    assert rivet(**plate | {"edge_distance": distance - 2})["years"] < years
    assert rivet(HOLE, **plate)["years"] < years
    assert rivet(**plate, load_share=0.5, gauge=random.uniform(66, 150))["years"] <= years


def test_units_do_not_change_the_life(rivet):
    steel = {"paris": {"c": 1.26491e-11, "m": 3, "units": "m, MPa√m"}}
    other = rivet(steel=steel, ranges=["3.625943 ksi"], width="22 cm", edge_distance="1.968504 in")
    assert other["years"] == pytest.approx(rivet()["years"], rel=1e-5)


def test_the_lower_bound_of_c_gives_four_times_the_life(rivet):
    assert rivet({"bound": "lower"})["years"] == pytest.approx(4 * rivet()["years"])


def test_an_edge_distance_past_the_middle_is_to_the_other_edge(rivet):
    assert rivet(edge_distance=170)["years"] == rivet(edge_distance=50)["years"]


@pytest.mark.parametrize("traffic", [{"ranges": [0]}, {"cycles": [0]}])
def test_with_no_stress_the_life_is_endless(rivet, traffic):
    crack = rivet(**traffic)
    assert crack["years"] == crack["cycles"] == math.inf
    assert "no stress cycles" in crack.notes


def test_a_threshold_judges_each_cycle_alone(rivet):
    """ΔK runs from 11 to 13 times the range, so only the rare cycles of 60 MPa count."""
    crack = rivet({"threshold": "170 N/mm^1.5"}, ranges=[8, 60], cycles=[5e6, 1e3])
    assert crack["equivalent_range"] < 9
    assert crack["years"] == pytest.approx(rivet(ranges=[60], cycles=[1e3])["years"], rel=1e-6)


def test_two_stages_act_as_the_steep_one_at_low_stress_and_the_other_at_high(rivet):
    units = {"units": "mm, N/mm^1.5"}
    law = {"two_stage": {"c_a": 4.8e-18, "m_a": 5.1, "c_b": 5.86e-13, "m_b": 2.88} | units}
    for stress, c, m in [(10, 4.8e-18, 5.1), (40, 5.86e-13, 2.88)]:
        alone = rivet({"paris": {"c": c, "m": m} | units}, ranges=[stress])
        assert rivet(law, ranges=[stress])["years"] == pytest.approx(alone["years"], rel=1e-6)


@pytest.mark.parametrize("distance", [31, 33, 25])
def test_a_final_size_that_reaches_the_edge_fails(rivet, distance):
    crack = rivet(edge_distance=distance)
    assert (crack["years"], crack["final_size"], crack.plan.interval) == (0, 33, 0)
    assert crack.status == crack.outcomes["hole-crack-room"] == "fail"


def test_a_crack_that_starts_at_its_final_size_has_no_years_and_fails(rivet):
    crack = rivet({"initial_size": 33})
    assert (crack["years"], crack["at_final_size"], crack.status) == (0, True, "fail")


@pytest.mark.parametrize(
    ("settings", "facts", "reason"),
    [
        ({"initial_size": 5}, {}, "runs from the hole's centre"),
        ({"final_size": 49.9}, {}, "0.99 of the edge distance"),
        (None, {"load_share": 0.5, "gauge": 60}, "half the gauge"),
        (None, {"width": 6000}, "edge distance / width is 0.00833"),
        (HOLE | {"final_size": 45}, {"hole_diameter": 80}, "hole radius / edge distance is 0.8"),
        (None, {"kind": "corroded-edge", "width": 19} | NO_HOLE, "0.9 of the width"),
    ],
)
def test_nothing_is_extrapolated(rivet, settings, facts, reason):
    crack = rivet(settings, **facts)
    assert crack.status == "not-assessed"
    assert reason in crack.messages


@pytest.mark.parametrize(
    ("settings", "facts", "said"),
    [
        (None, {"edge_distance": 245}, "edge_distance: .*not inside a plate"),
        (None, {"edge_distance": 8}, "edge_distance: .*not inside a plate"),
        (None, {"head_diameter": 15}, "head_diameter: .*smaller than its hole"),
        (None, {"load_share": 0.5}, "gauge: .*needs the gauge"),
        ({"geometry": "hole-crack"}, {}, "Did you mean 'hole-cracks'"),
        ({"pattern": "two-tip"}, {}, "needs a far_size"),
        ({"pattern": "two-tip", "far_size": 30}, {}, "far_size: .*above the initial_size"),
        ({"threshold": 63}, {}, "needs a unit"),
        ({"geometry": "table"}, {}, "needs F against a"),
        ({"geometry": "edge-crack", "pattern": "one-sided"}, {}, "no F for each tip"),
    ],
)
def test_what_cannot_be_is_refused(rivet, settings, facts, said):
    with pytest.raises(InputError, match=f"bridge.yaml:.*B1.*{said}"):
        rivet(settings, **facts)


@pytest.mark.parametrize(
    "table",
    [
        {"geometry_factors": [{"size": 40, "factor": 1.6}, {"size": 20, "factor": 1.2}]},
        {"geometry_file": "f.csv", "files": {"f.csv": "Size [cm];Factor\n2;1,2\n4;1,6\n"}},
    ],
)
def test_a_users_table_is_joined_by_straight_lines_and_never_extended(rivet, table):
    crack = rivet({"geometry": "table"}, **table)
    assert crack["cycles"] == pytest.approx(cycles_with(lambda size: 0.8 + size / 50))
    beyond = rivet({"geometry": "table", "final_size": 41}, **table)
    assert beyond.status == "not-assessed"
    assert "the table's last size" in beyond.messages


def test_the_papers_method_loads_no_heavy_package():
    script = (
        "import sys, rivetwise; rivetwise.assess(sys.argv[1]).to_json();"
        "print(*{'scipy', 'numba', 'matplotlib', 'pint'} & set(sys.modules))"
    )
    run = subprocess.run([sys.executable, "-c", script, EXAMPLE], capture_output=True, check=True)
    assert run.stdout.split() == []


def test_a_plate_too_narrow_for_any_crack_is_refused(assess):
    spectrum = {"type": "spectrum", "ranges": [25], "cycles": [1000], "per": "1 year"}
    edge = {"id": "E", "kind": "corroded-edge", "material": "early-mild-steel", "width": 1e-300}
    with pytest.raises(InputError, match=r"width: .* too narrow"):
        assess({"loadings": {"a": spectrum}, "details": [edge | {"loading": "a"}]})
