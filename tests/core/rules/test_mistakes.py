"""A ruleset's likely mistakes get a warning, and what rules may read of each other."""

import pytest

from rivetwise import InputError

PLATE = {"id": "A", "kind": "rivet-hole", "material": "early-mild-steel", "loading": "own"}
PLATE |= {"width": 220, "edge_distance": 50, "hole_diameter": 20}
PLATE |= {"inspections": [{"date": "2026-05-01", "method": "visual"}]}
QUIET = {"type": "spectrum", "ranges": [12], "cycles": [2e4], "per": "1 year"}


@pytest.fixture
def under(assess):
    def run(ruleset, **facts):
        ruleset = {"extends": "papers"} | ruleset
        return assess({"ruleset": ruleset, "loadings": {"own": QUIET}, "details": [PLATE | facts]})

    return run


def warnings(result):
    return [note.text for note in result.notes if note.kind == "warning"]


def rule_for(when):
    return {"rules": {"own": {"when": when, "require": "false"}}}


@pytest.mark.parametrize(
    ("ruleset", "typed", "meant"),
    [
        (rule_for("detail.kind == 'rivet-holes'"), "rivet-holes", "rivet-hole"),
        (rule_for("detail.kind in ['gusset', 'notches']"), "notches", "notch"),
        (rule_for("detail.kind in ['eyebar', 'eyebars']"), "eyebars", "eyebar"),
        (
            {"analyses": {"edge_crack": {"for": "detail.kind == 'coroded-edge'"}}},
            "coroded-edge",
            "corroded-edge",
        ),
        (
            rule_for("detail.kind in parameters.kinds") | {"parameters": {"kinds": ["rivit-hole"]}},
            "rivit-hole",
            "rivet-hole",
        ),
    ],
)
def test_a_near_miss_of_a_kind(under, ruleset, typed, meant):
    (warning,) = warnings(under(ruleset))
    assert warning.index(f"'{typed}'") < warning.index(f"'{meant}'")
    assert "bridge.yaml:" in warning


def test_an_owners_own_kinds_get_none(under):
    assert warnings(under(rule_for("detail.kind in ['gusset-a', 'gusset-b', 'notched-bar']"))) == []


def every(interval, value):
    entry = {"policy": "fixed", "with": {"interval": interval}}
    return {"parameters": {"every": value}, "schedule": {"own": entry}}


@pytest.mark.parametrize(
    "ruleset",
    [
        every("{{ parameters.every }}", 18),
        every("{{ parameters.every[detail.kind] }}", {"value": {"rivet-hole": 18}}),
        {
            "parameters": {"every": 18},
            "rules": {"own": {"require": "hole_crack.years > parameters.every"}},
        },
    ],
)
def test_a_number_with_no_unit_says_how_it_was_read(under, ruleset):
    (warning,) = warnings(under(ruleset))
    assert "18 is read as 18 years" in warning


def test_a_number_with_its_unit_gets_none(under):
    assert warnings(under(every("{{ parameters.every }}", "18 months"))) == []


def test_check_warns_with_no_bridge_and_no_test(command, tmp_path):
    (tmp_path / "rules.yaml").write_text(
        "format: 1\nextends: eurocode-rail\nparameters: {speed: 80}\n"
        "loadings: {traffic: {line_speed: '{{ parameters.speed }}'}}\n"
        "rules: {own: {when: \"detail.kind == 'rivet-holes'\", require: 'false'}}\n"
    )
    done = command("check", "rules.yaml")
    said = " ".join(done.stderr.split())
    assert done.returncode == 0
    assert "rules.yaml:3: line_speed has no unit, so 80 is read as 80 mm/s" in said
    assert "rules.yaml:5: the ruleset tests for the kind 'rivet-holes'" in said


def test_derived_values_may_not_read_each_other_in_a_circle(under):
    with pytest.raises(InputError, match="values read each other"):
        under({"derived": {"one": "derived.other", "other": "derived.one"}})


def test_an_owners_failing_rule_makes_the_detail_due_at_once(under):
    detail = under(rule_for("true")).detail("A")
    assert [one.rule for one in detail.findings[:2]] == ["own", "interim-measure"]
    assert (detail.inspection.id, str(detail.inspection.due)) == (
        "special_inspection",
        "2026-06-01",
    )


def test_a_supplementary_rule_does_not_pass_a_detail_that_no_other_judges(under):
    settings = {"geometry": "edge-crack", "initial_size": 5, "final_size": 9}
    analysis = {"model": "paris", "for": "detail.kind == 'bar'", "with": settings}
    ruleset = {"analyses": {"own": analysis}, "crack_growth": {"edge": None}}
    detail = under(ruleset, kind="bar").detail("A")
    outcomes = {one.rule: one.outcome for one in detail.findings}
    assert (outcomes["net-yield"], outcomes["no-rule"]) == ("pass", "not-assessed")


def test_inherited_rules_may_test_for_the_values_of_a_model_that_is_replaced(under):
    ruleset = {"analyses": {"initiation": {"model": "net-stress"}}}
    ruleset["rules"] = dict.fromkeys(("initiation-life", "initiation-margin"))
    guarded = {"when": "initiation.life is defined", "require": "initiation.life > 5"}
    assert under(ruleset | {"rules": ruleset["rules"] | {"own": guarded}}).status == "pass"
    with pytest.raises(InputError, match="initiation has no 'life'"):
        under(ruleset | {"rules": ruleset["rules"] | {"own": {"require": "initiation.life > 5"}}})
