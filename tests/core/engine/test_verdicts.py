import json

import pytest

from rivetwise import InputError


def notes(result, kind):
    return " ".join(note.text for note in result.details[0].notes if note.kind == kind)


def with_mood(mood):
    return {"analyses": {"pulled": {"with": {"mood": mood}}}}


@pytest.mark.parametrize(("pull", "status"), [("100 kN", "pass"), ("100.1 kN", "fail")])
def test_a_rule_sets_the_status(rod, pull, status):
    assert rod(pull=pull).status == status


def test_a_finding_shows_what_it_read(rod):
    (finding,) = rod(pull="120 kN").details[0].findings
    assert finding.message == "It carries 120 MPa."
    assert finding.evidence == {"pulled.stress": (120, "MPa"), "parameters.limit": (100, "MPa")}


def test_the_structure_takes_its_worst_detail(rod):
    uncovered = {"id": "X", "kind": "bearing"}
    assert rod(others=[uncovered]).status == "not-assessed"
    assert rod(others=[uncovered], pull="200 kN").status == "fail"
    mild = {"rules": {"strong": {"otherwise": "attention"}}}
    assert rod(mild, others=[uncovered], pull="200 kN").status == "not-assessed"


@pytest.mark.parametrize(
    ("over", "reason"),
    [
        ({"rules": {"strong": None}}, "no-rule"),
        ({"analyses": {"pulled": {"for": "false"}}}, "no-analysis"),
        ({"analyses": {"pulled": {"supplementary": True}}}, "no-analysis"),
        (with_mood("refuses"), "pulled"),
    ],
)
def test_nothing_passes_by_default(rod, over, reason):
    finding = rod(over).details[0].findings[0]
    assert (finding.rule, finding.outcome) == (reason, "not-assessed")


@pytest.mark.parametrize("require", ["pulled.stress", "'yes, fine'", "none", "[1]"])
def test_a_requirement_must_be_true_or_false(rod, require):
    with pytest.raises(InputError, match="not true or false"):
        rod({"rules": {"strong": {"require": require}}})


@pytest.mark.parametrize("mood", ["raises", "nan"])
def test_a_faulty_plugin_costs_one_detail_and_is_named(rod, monkeypatch, mood):
    monkeypatch.delenv("RIVETWISE_DEBUG")
    sound = {"id": "R2", "kind": "rod", "pull": "1 kN", "area": "1000 mm2"}
    result = rod(others=[sound], overrides={"pulled": {"mood": mood}})
    assert [detail.status for detail in result.details] == ["not-assessed", "pass"]
    assert "plugin 'toy' (toy-package 1.0)" in result.details[0].findings[0].message


def test_a_rule_that_reads_an_analysis_of_other_details_is_an_error(rod):
    with pytest.raises(InputError, match=r"detail X, rule strong.*pulled is defined"):
        rod({"rules": {"strong": {"when": None}}}, others=[{"id": "X", "kind": "bearing"}])


def test_a_missing_fact_is_an_error_unless_the_analysis_is_optional(rod):
    with pytest.raises(InputError, match=r"bridge.yaml:\d+: detail R1: area: missing"):
        rod(area=None)
    result = rod({"analyses": {"pulled": {"optional": True}}}, area=None)
    assert result.status == "not-assessed"
    assert "add area" in notes(result, "note")


def test_an_assumption_is_reported_only_where_it_is_used(rod):
    assume = {"assume": {"area": {"value": "400 mm2", "clause": "The least rod"}, "width": 10}}
    result = rod(assume, area=None)
    assert result.details[0].analyses["pulled"].values["stress"].value == 125
    assert notes(result, "assumption") == (
        "area is not stated, and is taken as 400 mm^2. The least rod."
    )
    assert not notes(rod(assume), "assumption")


def test_assumptions_cannot_rest_on_each_other(rod):
    assume = {"area": "{{ detail.width }}", "width": "{{ detail.area }}"}
    with pytest.raises(InputError, match="rests on itself"):
        rod({"assume": assume}, area=None)


def test_unused_facts_are_listed(rod):
    assert notes(rod(width=220, extra={"line": "main"}), "unused").endswith("width, extra.line.")


def test_an_override_is_a_departure_with_its_reason(rod):
    result = rod(overrides={"pulled": {"factor": 3, "reason": "Tested"}})
    assert result.status == "fail"
    assert (
        notes(result, "departure") == "In pulled, factor is 3, in place of the ruleset's: Tested."
    )
    assert result.details[0].analyses["pulled"].calculation.working[0].source == "Override: Tested"
    assert "no reason given" in notes(rod(overrides={"pulled": {"factor": 1}}), "departure")


def test_an_override_for_another_ruleset_is_unused_and_any_other_is_an_error(rod):
    assert "hole_crack" in notes(rod(overrides={"hole_crack": {"bound": "lower"}}), "unused")
    with pytest.raises(InputError, match="Did you mean 'pulled'"):
        rod(overrides={"puled": {"factor": 1}})
    with pytest.raises(InputError, match="Did you mean 'factor'"):
        rod(overrides={"pulled": {"factr": 1}})


def parameters_of(result):
    return json.loads(result.to_json())["ruleset"]["parameters"]


def test_the_result_knows_which_parameters_it_rests_on(rod):
    def used(result):
        return {name for name, one in parameters_of(result).items() if one["used"]}

    assert used(rod()) == {"limit", "factor"}
    assert used(rod(overrides={"pulled": {"factor": 1}})) == {"limit"}
    assert rod().details[0].analyses["pulled"].calculation.working[0].source == "Toy 2"


def test_details_do_not_share_settings_that_depend_on_them(rod):
    over = {"analyses": {"pulled": {"with": {"factor": "{{ detail.extra.k }}"}}}}
    other = {"id": "R2", "kind": "rod", "pull": "50 kN", "area": "1000 mm2", "extra": {"k": 3}}
    result = rod(over, others=[other], extra={"k": 1})
    assert [one.analyses["pulled"].values["stress"].value for one in result.details] == [50, 150]


def test_a_ruleset_for_another_use_is_refused(rod):
    with pytest.raises(InputError, match="is for road bridges"):
        rod({"uses": "road"})


def test_the_remedy_is_the_least_reduction_that_passes(rod):
    (remedy,) = rod(pull="160 kN").remedies("R1")
    assert (remedy.status, remedy.reduction) == ("pass", 0.38)  # 100 / 160 is 37.5 % less.
    assert rod().remedies("R1") == []


def test_lower_traffic_does_not_undo_the_damage_to_date(assess):
    loading = {"type": "history", "values": [0, 135, 0], "repeats": "6000/day"}
    detail = {"id": "N", "kind": "notch", "material": "early-mild-steel", "notch_factor": 2.4}
    result = assess({"loadings": {"a": loading}, "details": [detail | {"loading": "a"}]})
    assert result.details[0].analyses["initiation"].values["damage_to_date"].value > 1
    assert [remedy.status for remedy in result.remedies("N") if remedy.kind == "stress"] == [None]


def test_a_remedy_that_cannot_be_assessed_is_not_said_to_be_useless(rod):
    when_light = {"when": "pulled.stress < 100", "require": "detail.width > 0"}
    assert rod({"rules": {"wide": when_light}}, pull="160 kN").remedies("R1") == []
