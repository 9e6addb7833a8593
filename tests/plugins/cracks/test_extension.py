"""Growth laws chosen by `law`, and the result of a crack model that isn't `paris`."""

import math
from datetime import date
from types import SimpleNamespace

import pytest

from rivetwise import (
    Analysis,
    CrackGrowth,
    CrackLife,
    DamageModel,
    GrowthLaw,
    GrowthRate,
    InputError,
    Nothing,
    hookimpl,
)
from rivetwise.core.engine.assessment import assess_file
from rivetwise.core.files.inputs import Inputs
from rivetwise.core.registry import Provider, Registry, installed_plugins

STAGES = {"c_a": 2.1e-17, "m_a": 5.1, "c_b": 1.29e-12, "m_b": 2.88, "units": "mm, N/mm^1.5"}
THRESHOLD = {"threshold": "63 N/mm^1.5"}
WALKER = {"law": {"type": "walker", "gamma": 0.5}}
DETECTED = [{"date": "2026-05-01", "method": "visual", "beyond_head": 9}]


@pytest.mark.parametrize(
    ("short", "law"),
    [
        ({"bound": "lower"} | THRESHOLD, {"type": "paris", "bound": "lower"} | THRESHOLD),
        ({"two_stage": STAGES}, {"type": "two-stage"} | STAGES),
    ],
)
def test_the_short_forms_are_built_in_laws(rivet, short, law):
    cycles = {"ranges": [4, 25], "cycles": [1e7, 1e4]}
    assert rivet({"law": law}, **cycles)["years"] == rivet(short, **cycles)["years"]


@pytest.mark.parametrize(("dead", "factor"), [(0, 1), (50, 1), (50, 1.2)])
def test_walkers_law_shortens_the_life_by_the_stress_ratio(rivet, dead, factor):
    """With γ = 0.5, Δσ becomes √(Δσ σmax). The load factor is not on the dead stress."""
    plain = rivet({"load_factor": factor})["years"]
    crack = rivet(WALKER | {"load_factor": factor}, dead_stress=dead)
    assert crack["years"] == pytest.approx(plain / (1 + dead / (25 * factor)) ** 1.5, rel=1e-6)


@pytest.mark.parametrize(
    ("settings", "said"),
    [
        (WALKER, "dead_stress.*stress ratio"),
        (WALKER | THRESHOLD, "leave out paris, two_stage, threshold and bound"),
        ({"law": {"type": "walkr"}}, "walker"),
        ({"law": {"type": "walker"}}, "gamma"),
    ],
)
def test_a_law_that_lacks_something_is_refused(rivet, settings, said):
    with pytest.raises(InputError, match=said):
        rivet(settings)


def test_the_reliability_model_refuses_another_law(rivet):
    crack = rivet(WALKER, dead_stress=50, ruleset={"extends": "eurocode-rail-risk"}, ranges=[45])
    assert crack.outcomes["risk"] == "not-assessed"
    assert "can use only Paris's law" in crack.messages
    assert crack.plan.interval == pytest.approx(crack["years"])


def steady(case, facts, settings):
    """A crack that grows by 2 mm a year. It overlooks one that radiography detected."""
    detected = None
    if any(one.found and one.method == "visual" for one in case.inspections):
        detected = CrackLife(
            initial_size=24, final_size=25, years=0.5, measured=date(2026, 5, 1), remaining=0.415
        )
    missed = CrackLife(initial_size=27, final_size=33, years=3)
    growth = CrackGrowth(crack=case.crack("hole-cracks"), missed=missed, detected=detected)
    return Analysis(values=growth.values if case.id == "valued" else {}, handover=growth)


def law(name, per_cycle):
    rate = GrowthRate(per_cycle=per_cycle, uses_ratio=False)
    return GrowthLaw(name=name, summary="-", source="-", settings=Nothing, build=lambda *_: rate)


@pytest.fixture(scope="module")
def registry():
    model = DamageModel(
        name="steady",
        summary="-",
        source="-",
        facts=Nothing,
        settings=Nothing,
        gives=CrackGrowth.GIVES,
        run=steady,
    )
    laws = [
        law("even", lambda delta_k, ratio: 0 * delta_k + 1e-5),
        law("backward", lambda delta_k, ratio: -delta_k),
        law("brittle", lambda delta_k, ratio: delta_k * math.inf),
    ]
    plugin = SimpleNamespace(
        rivetwise_damage_models=hookimpl(lambda: [model]),
        rivetwise_growth_laws=hookimpl(lambda: laws),
    )
    return Registry([*installed_plugins(), (Provider("outside"), plugin)])


@pytest.fixture
def outside(write_bridge, registry):
    def run(ruleset, **facts):
        detail = {"id": "B1", "kind": "rivet-hole", "material": "early-mild-steel", "loading": "it"}
        detail |= {"width": 220, "edge_distance": 50, "hole_diameter": 20, "head_diameter": 30}
        load = {"type": "spectrum", "ranges": [25], "cycles": [1e5], "per": "1 year"}
        bridge = {"ruleset": ruleset, "loadings": {"it": load}, "details": [detail | facts]}
        path = write_bridge(bridge)
        return assess_file(path, None, Inputs(path.parent), registry=registry).result.details[0]

    return run


def planned_by(policy, **settings):
    schedule = {"mine": {"policy": policy, "with": settings}}
    return {"analyses": {"wear": {"model": "steady"}}, "schedule": schedule}


def by_law(name):
    return {"hole_crack": {"law": {"type": name}}}


def test_an_outside_law_sets_the_life_and_the_interval(outside):
    detail = outside("papers", overrides=by_law("even"))
    (plan,) = (one for one in detail.schedule if one.id == "cracks")
    assert plan.interval == pytest.approx(5 / 1e-5 / 1e5)


def test_an_outside_law_is_raised_to_the_measured_rate(outside):
    """It gives 1 mm a year, and the crack grew by 3."""
    earlier = {"date": "2025-05-01", "method": "visual", "beyond_head": 6}
    detail = outside("papers", overrides=by_law("even"), inspections=[earlier, *DETECTED])
    assert detail.analyses["hole_crack"].values["years"].value == pytest.approx((33 - 24) / 3)


@pytest.mark.parametrize(("name", "status"), [("backward", "not-assessed"), ("brittle", "fail")])
def test_a_law_with_no_finite_rate_never_passes(outside, name, status):
    assert outside("papers", overrides=by_law(name)).status == status


def test_crack_growth_plans_from_any_model_under_any_id(outside):
    plan = outside(planned_by("crack-growth", safety_factor=2)).inspection
    assert (plan.interval, plan.calculation.crack_length.value) == (1.5, 12)
    assert "from 27 mm to 33 mm" in plan.calculation.reason


@pytest.mark.parametrize(
    ("policy", "more"),
    [
        ("crack-growth", {}),
        ("detected-crack", {"longest_interval": "1 year", "repair_within": "2 years"}),
    ],
)
def test_both_policies_follow_its_detected_crack(outside, policy, more):
    plan = outside(planned_by(policy, safety_factor=2, **more), inspections=DETECTED).inspection
    assert (plan.interval, plan.due) == (0.25, date(2026, 7, 31))


def test_a_model_that_overlooks_a_detected_crack_gets_no_interval(outside):
    inspections = [DETECTED[0] | {"method": "radiography"}]
    detail = outside(planned_by("crack-growth"), inspections=inspections)
    assert not detail.schedule
    assert any("no analysis gave its growth life" in one.message for one in detail.findings)


def test_its_values_are_those_that_rules_read(outside):
    detail = outside(planned_by("crack-growth"), id="valued", inspections=DETECTED)
    values = {name: one.value for name, one in detail.analyses["wear"].values.items()}
    assert values.keys() == CrackGrowth.GIVES.keys()
    assert (values["least_years"], values["found_size"], values["at_final_size"]) == (
        0.5,
        24,
        False,
    )
