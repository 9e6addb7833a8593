import math
from pathlib import Path

import pytest

import rivetwise
from rivetwise import InputError, Plot
from rivetwise.core.files.inputs import Inputs
from rivetwise.core.registry import load_registry
from rivetwise.core.rules.resolve import resolve_ruleset

EXAMPLES = Path(__file__).parents[3] / "examples"


@pytest.mark.parametrize(("shape", "hinge", "collapse"), [("A", 0.845, 1.046), ("B", 0.453, 0.453)])
def test_the_papers_tie_hinges_where_eq_11_18_and_21_say(tie, shape, hinge, collapse):
    values = tie(gap=1.5, overrides={"swelling": {"shape": shape}})["swelling"]
    assert values["hinge_pressure"] == pytest.approx(hinge, abs=5e-4)
    assert values["collapse_pressure"] == pytest.approx(collapse, abs=5e-4)


@pytest.mark.parametrize(
    ("with_holes", "second_order", "pressure"),
    [(False, False, 0.8024), (False, True, 0.8692), (True, False, 0.5844), (True, True, 0.6341)],
)
def test_the_settings_meet_an_independent_fibre_beam(tie, with_holes, second_order, pressure):
    settings = {"with_holes": with_holes, "second_order": second_order}
    values = tie(gap=1, overrides={"swelling_fibre": settings})["swelling_fibre"]
    assert values["yield_pressure"] == pytest.approx(pressure, rel=1e-3)


def test_an_elastic_rod_pries_with_the_resultant_of_eq_2(tie):
    settings = {"with_holes": False, "second_order": False}
    values = tie(gap=0.5, overrides={"swelling_fibre": settings})["swelling_fibre"]
    load = 0.25 * 210000 * 70 * 10**3 / 12 / 350**4 / (1 / 768 + 1 / (16 * math.pi**4))
    assert values["plastic_strain"] == 0
    assert values["prying_force"] == pytest.approx(load * 350 / 2, rel=2e-3)


def test_either_model_governs_when_it_is_the_stricter(tie):
    holed = tie(gap=1.5, axial_force="168 kN")
    assert holed.faults.keys() == {"tie-capacity-fibre"}
    assert holed["swelling_forecast"]["governing_model"] == "fibre beam"
    no_holes = {"swelling_fibre": {"with_holes": False}}
    plain = tie(gap=3.08, axial_force="1 kN", overrides=no_holes)
    assert plain.faults.keys() == {"tie-capacity"}
    assert plain["swelling_forecast"]["governing_model"] == "closed form, shape A"
    assert holed.status == plain.status == "fail"
    assert "not at rupture" in holed.notes


@pytest.mark.parametrize("force", ["259.2 kN", "336 kN", "1e9 kN"])
@pytest.mark.parametrize("gap", [0, 0.2, 500])
def test_a_yielded_net_section_is_a_finding(tie, force, gap):
    found = tie(gap=gap, axial_force=force, gap_rate="0.1 mm/year")
    assert found.status == "fail"
    assert "tensile yield resistance of 259 kN" in found.faults["tie-squash"]
    assert "prying_force" not in found["swelling_fibre"]
    assert found.survey.interval == 0


@pytest.mark.parametrize("force", ["0 kN", "84 kN", "259 kN"])
@pytest.mark.parametrize("gap", [12, 70, 1e6])
def test_a_gap_far_beyond_yield_is_a_finding(tie, force, gap):
    found = tie(gap=gap, axial_force=force)
    assert found.status == "fail"
    assert "far beyond yield" in found.faults["tie-gap"]
    assert found["swelling_fibre"]["residual_capacity"] == 0
    assert found["swelling_fibre"]["plastic_strain"] == math.inf


def test_section_loss_raises_the_stress_in_both_models(tie):
    thinned, pulled = tie(gap=1, section_loss="4 %"), tie(gap=1, axial_force="87.5 kN")
    for analysis in ("swelling", "swelling_fibre"):
        assert thinned[analysis]["utilisation"] == pytest.approx(pulled[analysis]["utilisation"])


def test_units_do_not_change_a_result(tie):
    metric = tie(width=76.2, thickness=12.7, gap=1.27, axial_force="88.96443 kN")
    inches = tie(width="3 in", thickness="1/2 in", gap="0.05 in", axial_force="20 kip")
    assert inches["swelling_fibre"] == pytest.approx(metric["swelling_fibre"], rel=1e-5)


@pytest.mark.parametrize(
    ("facts", "reason"), [({"axial_force": "-5 kN"}, "compression"), ({"pitch": 25}, "beams")]
)
def test_a_tie_outside_the_method_is_not_assessed(tie, facts, reason):
    found = tie(gap=1, **facts)
    assert found.status == "not-assessed"
    assert reason in found.faults["swelling_fibre"]


@pytest.mark.parametrize(
    ("facts", "message"),
    [
        ({"gap": None}, "gap: give the opening"),
        ({"hole_diameter": None}, "hole_diameter: missing"),
        ({"hole_diameter": 70}, "smaller than the width"),
        ({"axial_force": 84}, "needs a unit"),
        ({"section_loss": 12}, "12 %"),
        ({"surveys": [{"date": "2027-01-01", "gap": 1}]}, "correct its date"),
        ({"surveys": [{"date": "2020-01-01"}]}, "needs a gap or a section_loss"),
    ],
)
def test_bad_facts_are_refused(tie, facts, message):
    with pytest.raises(InputError, match=message):
        tie(**{"gap": 1} | facts)


@pytest.mark.parametrize("gap", [0, 1.5, 500])
def test_the_papers_figures_are_drawn_with_the_surveyed_gap(tie, gap):
    plots = list(tie(gap=gap).detail.analyses["swelling_fibre"].calculation.figures())
    assert [plot.title.split("Fig. ")[1] for plot in plots] == ["5", "6", "7", "8", "10"]
    for plot in plots:
        assert isinstance(plot, Plot)
        assert len(plot.series) == 4
        assert plot.markers[0].x == gap


def test_the_remedy_is_the_force_that_the_tie_can_carry(tie):
    found = tie(gap=1.5, axial_force="168 kN")
    needed = 1 - found["swelling_fibre"]["residual_capacity"] / 168e3
    assert found.result.remedies("T")[0].reduction == math.ceil(100 * needed) / 100


def test_every_installed_ruleset_judges_ties_and_section_loss_by_the_papers():
    registry = load_registry()
    assert "papers" in registry.rulesets
    for name in registry.rulesets:
        rules = resolve_ruleset(name, registry, Inputs(Path())).policy.rules
        for rule in ("tie-capacity", "tie-capacity-fibre", "section-loss"):
            assert "the paper's criterion" in rules[rule].clause.text


def test_the_truss_runs_from_tight_to_failing():
    result = rivetwise.assess(EXAMPLES / "truss-ties" / "bridge.yaml")
    statuses = [detail.status for detail in result.details]
    assert statuses == ["pass", "pass", "attention", "fail", "fail"]
