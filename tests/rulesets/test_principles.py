"""A verdict claims no more than was checked, under every built-in ruleset."""

import json
import math
from datetime import date, timedelta

import pytest

TODAY = date(2026, 6, 1)
ROAD = ("eurocode-road", "aashto-mbe")
AUTHORITIES = ("eurocode-rail", "eurocode-rail-risk", "arema", *ROAD)
EVERY = ("papers", *AUTHORITIES)
RECENT = {"date": "2026-04-20", "method": "hands-on"}
PLATE = {"kind": "rivet-hole", "material": "early-mild-steel", "width": 220, "edge_distance": 50}
PLATE |= {"hole_diameter": 20, "head_diameter": 30, "inspections": [RECENT], "dead_stress": 30}
TIE = {"kind": "built-up-tie", "material": "early-mild-steel", "width": 70, "thickness": 10}
TIE |= {"pitch": 350, "hole_diameter": 16, "axial_force": "84 kN", "inspections": [RECENT]}
CRACKED = PLATE | {"inspections": [RECENT | {"beyond_head": 4}]}
MATERIALS = {
    "tough": {"base": "early-mild-steel", "toughness": "200 MPa√m"},
    "brittle": {"base": "early-mild-steel", "toughness": "40 MPa√m"},
}


def yearly(stress_range, cycles, **more):
    return {
        "type": "spectrum",
        "ranges": [stress_range],
        "cycles": [cycles],
        "per": "1 year",
    } | more


QUIET = yearly(12, 2e4)


def without(facts, *names):
    return {name: value for name, value in facts.items() if name not in names}


@pytest.fixture
def whole(assess):
    def run(ruleset, facts, loading=QUIET, loadings=None, files=None, **more):
        use = "road" if ruleset in ROAD else "railway"
        bridge = {
            "structure": {"name": "Span", "use": use, "built": 1905, "assessed": str(TODAY)},
            "materials": MATERIALS,
            "loadings": ({"own": loading} if loading else {}) | (loadings or {}),
            "details": [{"id": "A"} | ({"loading": "own"} if loading else {}) | facts],
        }
        return assess(bridge | more, ruleset, files)

    return run


@pytest.fixture
def under(whole):
    return lambda *arguments, **more: whole(*arguments, **more).detail("A")


def unmet(detail):
    return {one.rule: one for one in detail.findings if one.outcome != "pass"}


def plans(detail):
    return {one.id: one for one in detail.schedule}


def said(detail, kind):
    return " ".join(note.text for note in detail.all_notes() if note.kind == kind)


@pytest.mark.parametrize("ruleset", EVERY)
def test_a_quiet_detail_passes_and_one_above_yield_is_seen_to_at_once(under, ruleset):
    assert under(ruleset, PLATE).status == "pass"
    for dead in (400, -260):
        failing = under(ruleset, PLATE | {"dead_stress": dead})
        assert unmet(failing)["net-yield"].outcome == "fail"
        assert "restrict the traffic, prop" in unmet(failing)["interim-measure"].action
        assert failing.inspection.due <= TODAY


@pytest.mark.parametrize(
    ("facts", "loading", "gross"),
    [
        ({"dead_stress": 100}, yearly(60, 10, means=[20]), 100 + 50),
        ({"dead_stress": -100}, yearly(60, 10, means=[20]), 100 + 10),
        ({"dead_stress": -100}, yearly(60, 10), 100 + 60),
        ({"dead_stress": 100, "section_loss": "20 %"}, yearly(60, 10), 160 / 0.8),
        ({"dead_stress": 100, "peak_stress": 190}, yearly(60, 10), 190),
        ({"dead_stress": 100}, yearly(66, 10, basis="net"), 160),
        ({"kind": "notch", "notch_factor": 3}, yearly(180, 10, basis="local-elastic"), 30 + 60),
    ],
)
def test_the_net_stress_by_hand(under, facts, loading, gross):
    values = under("papers", PLATE | facts, loading).analyses["net_stress"].values
    assert values["max_stress"].value == pytest.approx(gross * 220 / 200)


def test_with_no_dead_stress_the_live_stress_alone_is_checked_and_said_to_be(under):
    detail = under("eurocode-rail", without(PLATE, "dead_stress"), yearly(220, 1))
    assert "live load alone is 242 MPa" in unmet(detail)["net-yield"].message
    assert "live stress alone is set against yield" in said(detail, "assumption")


def test_yield_counts_in_the_traffic_to_come_and_in_the_past(under):
    loadings = {"light": QUIET, "heavy": yearly(200, 1)}

    def rules(first, until, then):
        periods = [{"until": until, "loading": first}, {"loading": then}]
        loading = {"type": "periods", "periods": periods}
        return unmet(under("eurocode-rail", PLATE, loading, loadings))

    assert rules("light", 2040, "heavy")["net-yield"].outcome == "fail"
    assert list(rules("heavy", 1960, "light")) == ["net-yield-past"]


def test_a_stress_with_no_yield_strength_passes_nothing(under):
    assert under("eurocode-rail", without(PLATE, "material")).status == "not-assessed"


@pytest.mark.parametrize("ruleset", EVERY)
def test_a_detected_crack_is_measured_within_six_months_and_repaired(under, ruleset):
    detail = under(ruleset, CRACKED | {"material": "tough"})
    assert detail.status == "attention"
    assert detail.inspection.due == date(2026, 4, 20) + timedelta(182)
    assert "Repair it by 2028-04-19" in unmet(detail)["crack-found"].action


@pytest.mark.parametrize("ruleset", EVERY)
def test_a_crack_in_untested_steel_or_under_unknown_load_is_not_assessed(under, ruleset):
    untested = under(ruleset, CRACKED)
    unloaded = under(ruleset, without(CRACKED, "dead_stress") | {"material": "tough"})
    assert untested.status == unloaded.status == "not-assessed"
    assert unmet(untested)["crack-fracture"].action.startswith("Test the steel's toughness")
    assert unmet(unloaded)["crack-fracture"].action.startswith("Calculate or measure the dead")
    assert untested.inspection.due == TODAY


def test_six_months_with_february_in_them_are_those_of_the_calendar(under):
    found = [{"date": "2026-02-10", "method": "visual", "beyond_head": 4}]
    detail = under("papers", PLATE | {"material": "tough", "inspections": found})
    assert detail.inspection.due == date(2026, 8, 10)


def test_a_fast_crack_is_measured_and_repaired_within_half_of_its_life(under):
    detail = under("papers", CRACKED | {"material": "tough"}, yearly(40, 9e5))
    half = detail.analyses["hole_crack"].values["years"].value / 2
    plan = plans(detail)["crack_measurement"]
    assert plan.interval == pytest.approx(half)
    assert half < 0.5
    assert str(plan.due) in unmet(detail)["crack-found"].action


def test_collapse_needs_no_toughness(under):
    # A central cut of 2a leaves W − 2a, which carries the mean of 235 and 335 MPa.
    facts = CRACKED | {"width": 100, "dead_stress": 138}
    detail = under("papers", facts)
    size = detail.analyses["hole_crack"].values["collapse_size"].value
    assert size == pytest.approx(50 * (1 - 150 / 285), rel=1e-4)
    longer = under("papers", facts | {"inspections": [RECENT | {"beyond_head": 9}]})
    assert "collapses plastically" in unmet(longer)["hole-crack-size"].message
    assert longer.status == "fail"


def test_collapse_limits_a_missed_crack_too(under):
    detail = under("papers", PLATE | {"width": 100, "dead_stress": 100})
    values = detail.analyses["hole_crack"].values
    assert values["collapse_size"].value == pytest.approx(50 * (1 - 112 / 285), rel=1e-4)
    assert values["years_to_collapse"].value < values["years"].value
    assert plans(detail)["cracks"].interval == pytest.approx(values["years_to_collapse"].value / 2)


def test_an_interval_never_ends_on_the_day_of_fracture(under):
    limited = 0
    for dead in range(50, 80, 3):
        detail = under("papers", PLATE | {"material": "brittle", "dead_stress": dead})
        values = detail.analyses["hole_crack"].values
        if 28 < values["critical_size"].value < 33:
            limited += 1
            assert plans(detail)["cracks"].interval == pytest.approx(values["years"].value / 2)
    assert limited


def test_a_high_stress_in_untested_steel_asks_for_a_test(under):
    assert list(unmet(under("papers", PLATE | {"dead_stress": 110}))) == ["crack-toughness"]


def test_no_life_until_cracking_is_printed_for_a_cracked_detail(assess, tmp_path):
    cracked = CRACKED | {"id": "Z", "loading": "own", "material": "tough", "notch_factor": 2}
    loose = PLATE | {"id": "A", "loading": "busy", "rivet_condition": "poor"}
    loadings = {"own": QUIET, "busy": yearly(60, 2e4)}
    result = assess(
        {"materials": MATERIALS, "loadings": loadings, "details": [loose, cracked]}, "arema"
    )
    result.write(tmp_path / "report.html")
    page = (tmp_path / "report.html").read_text("utf-8")
    first, second = page.split('<article class="sheet"')[1:]
    assert "Crack present: the S-N assessment no longer applies" in first
    assert "Remaining life" not in first
    assert "fatigue.remaining_life" not in first
    assert "Remaining life" in second


@pytest.mark.parametrize(
    ("ruleset", "loading", "lapsed"),
    [("papers", yearly(25, 8.9e5), "attention")]
    + [(name, yearly(50, 1e5), "fail") for name in ("eurocode-rail", "arema", *ROAD)],
)
def test_a_verdict_that_rests_on_an_inspection_is_void_without_it(under, ruleset, loading, lapsed):
    old = [{"date": "2015-01-01", "method": "hands-on"}]
    assert under(ruleset, PLATE, loading).status not in (lapsed, "fail")
    assert under(ruleset, PLATE | {"inspections": old}, loading).status == lapsed
    assert under(ruleset, PLATE | {"inspections": []}, loading).status == lapsed
    assert under(ruleset, PLATE | {"hidden": True}, loading).status == lapsed


def test_an_overdue_general_inspection_changes_no_status(under):
    old = [{"date": "2001-01-01", "method": "visual"}]
    detail = under("eurocode-rail", PLATE | {"inspections": old})
    assert (detail.status, detail.inspection.due) == ("pass", date(2006, 12, 31))


def test_an_old_survey_needs_attention_and_an_undated_one_is_todays(under):
    old = under("papers", TIE | {"surveys": [{"date": "1995-06-01", "gap": 1}]}, None)
    assert list(unmet(old)) == ["rust-survey"]
    undated = under("papers", TIE | {"gap": 0.3, "gap_rate": "0.01 mm/year"}, None)
    assert undated.status == "pass"
    assert plans(undated)["rust"].due == TODAY + timedelta(6 * 365)


@pytest.mark.parametrize("ruleset", AUTHORITIES)
def test_there_is_no_way_round_the_standards_curve(under, ruleset):
    heavy = yearly(70, 2e5)
    damage = under(ruleset, PLATE, heavy).analyses["fatigue"].values["damage_to_date"]
    for kind in ("notch", "corroded-edge"):
        other = under(ruleset, PLATE | {"kind": kind, "notch_factor": 2.4}, heavy)
        assert other.analyses["fatigue"].values["damage_to_date"] == damage
    tie = under(ruleset, TIE | {"gap": 0}, heavy)
    assert unmet(tie)["crack-growth-step"].outcome == "fail"
    local = under(ruleset, PLATE, yearly(100, 1e3, basis="local-elastic"))
    bare = under(ruleset, without(PLATE, "hole_diameter") | {"kind": "notch", "notch_factor": 2})
    assert list(unmet(local)) == list(unmet(bare)) == ["fatigue-checked"]


def test_a_quiet_corroded_edge_passes_on_its_gross_section(under):
    edge = without(PLATE, "hole_diameter", "head_diameter", "edge_distance")
    detail = under("eurocode-rail", edge | {"kind": "corroded-edge"})
    assert (detail.status, detail.analyses["fatigue"].values["max_range"].value) == ("pass", 12)


@pytest.mark.parametrize("typed", [["E′", 36], "e' / 36 MPa", ["E prime", "36"], "E’; 36"])
def test_each_ruleset_takes_its_own_category(under, typed):
    weld = PLATE | {"kind": "tack-weld", "detail_category": typed}
    strengths = {"eurocode-road": 36, "aashto-mbe": math.cbrt(3.9e8 / 2e6) * 6.894757}
    for ruleset, strength in strengths.items():
        detail = under(ruleset, weld)
        assert detail.analyses["fatigue"].values["category"].value == pytest.approx(strength)


def test_a_category_that_is_not_applied_passes_nothing(under):
    overridden = {"detail_category": 36, "overrides": {"fatigue": {"category": 71}}}
    for facts in ({"detail_category": "E′"}, overridden):
        assert list(unmet(under("eurocode-rail", PLATE | facts))) == ["detail-category"]


@pytest.mark.parametrize("ruleset", AUTHORITIES)
def test_a_life_needs_a_week_of_record(under, ruleset):
    history = {"type": "history", "values": [0, 12, 0]}
    assert under(ruleset, PLATE, history | {"covers": "7 days"}).status == "pass"
    assert list(unmet(under(ruleset, PLATE, history | {"covers": "6 days"}))) == ["record-length"]
    passage = history | {"repeats": "60/day"}
    assert list(unmet(under(ruleset, PLATE, passage))) == ["record-passages"]
    assert under(ruleset, PLATE | {"stress_source": "other"}, passage).status == "pass"


def test_one_measured_passage_stays_one_inside_periods(under):
    gauge = {"type": "record", "file": "g.csv", "unit": "MPa", "repeats": "60/day"}
    periods = {"type": "periods", "periods": [{"loading": "gauge"}]}
    detail = under("arema", PLATE, periods, {"gauge": gauge}, {"g.csv": "SG1\n0\n5\n12\n4\n0\n"})
    assert list(unmet(detail)) == ["record-passages"]


@pytest.mark.parametrize(("share", "status"), [(0.90, "pass"), (0.92, "attention")])
def test_an_infinite_life_needs_a_tenth_in_hand(under, share, status):
    limit = 71 * 0.4 ** (1 / 3) / 1.35 / 1.1
    detail = under("eurocode-rail", PLATE, yearly(share * limit, 1e6))
    assert detail.analyses["fatigue"].values["remaining_life"].value == math.inf
    assert detail.status == status


@pytest.mark.parametrize("ruleset", EVERY)
def test_a_dead_gauge_is_no_safe_bridge(under, ruleset):
    for facts in (PLATE, PLATE | {"kind": "notch", "notch_factor": 3}, TIE | {"gap": 0}):
        assert under(ruleset, facts, yearly(25, 0)).status == "not-assessed"


def test_a_gauge_that_opposes_its_dead_stress_gets_a_warning(under):
    history = {"type": "history", "values": [0, 5, -40, 0], "covers": "7 days"}
    assert "reversed gauge" in said(under("eurocode-rail", PLATE, history), "warning")
    assert not said(under("eurocode-rail", PLATE | {"dead_stress": -30}, history), "warning")


@pytest.mark.parametrize("ruleset", EVERY)
def test_what_is_on_record_counts(under, ruleset):
    loose = {"description": "Three loose rivets", "action": "Replace them"}
    for facts, status in (
        ({"rivet_condition": "poor"}, "attention"),
        ({"condition_rating": 5}, "pass"),
        ({"condition_rating": 4}, "attention"),
        ({"condition_rating": 2}, "fail"),
        ({"gap": 3}, "attention"),
        ({"defects": [loose]}, "attention"),
        ({"defects": [loose | {"critical": True}]}, "fail"),
    ):
        assert under(ruleset, PLATE | facts).status == status, facts


def test_defects_come_from_a_table_each_with_its_action(under):
    table = "ID;Description;Action\nA;Loose rivets;Replace them\nA;Pack rust.;Clean it\n"
    detail = under("papers", PLATE, files={"defects.csv": table}, defects="defects.csv")
    finding = unmet(detail)["defects-recorded"]
    assert finding.message == "On record: Loose rivets. Pack rust."
    assert finding.action == "Replace them. Clean it."


def test_a_remark_is_never_printed_as_nothing_found(whole, tmp_path):
    result = whole("papers", PLATE | {"inspections": [RECENT | {"remarks": "Two rivets loose"}]})
    result.write(tmp_path / "report.html")
    page = (tmp_path / "report.html").read_text("utf-8")
    assert "Nothing found" not in page
    assert "No crack recorded" in page
    assert "Two rivets loose" in said(result.detail("A"), "warning")


def test_the_scope_is_on_the_cover_the_summary_and_the_terminal(whole, command, tmp_path):
    result = whole("eurocode-rail", PLATE)
    covers = "covers only the one listed detail, for fatigue life and net stress against yield."
    unchecked = "stability, connections, bearings and any detail that is not listed."
    terminal = " ".join(
        command(
            "assess", "bridge.yaml", "-o", "r.html", "--ruleset", "eurocode-rail"
        ).stdout.split()
    )
    body = (tmp_path / "r.html").read_text("utf-8").partition("<body>")[2]
    for sentence in (covers, unchecked):
        assert sentence in terminal
        assert body.count(sentence) == 2
    assert "Verdict on the structure" not in body
    assert json.loads(result.to_json())["scope"]["not_checked"][0].startswith("strength")


def test_less_stress_is_said_to_lengthen_the_interval(whole):
    result = whole(
        "eurocode-rail", PLATE | {"inspections": [RECENT | {"date": str(TODAY)}]}, yearly(50, 1e5)
    )
    (text,) = (one.text for one in result.remedies("A") if one.kind == "stress")
    interval = plans(result.detail("A"))["cracks"].interval
    assert "not help" not in text
    assert float(text.split(" to ")[-1].split()[0]) == pytest.approx(interval / 0.8**3, rel=0.01)


def test_an_overdue_inspection_is_what_would_help(whole):
    result = whole("papers", PLATE | {"inspections": []})
    assert result.remedies("A")[0].text.endswith("detects no crack, it would pass.")


@pytest.mark.parametrize("ruleset", ["papers", "eurocode-rail"])
def test_a_ties_force_counts_under_any_name_and_is_no_less_than_its_stresses(under, ruleset):
    tie = TIE | {"edge_distance": 35, "axial_force": "400 kN"}
    assert under(ruleset, tie | {"kind": "rivet-hole"}).status == "not-assessed"
    assert (
        under(ruleset, tie | {"kind": "hanger", "detail_category": 71, "gap": 0}).status == "fail"
    )
    loaded = under(
        ruleset, tie | {"axial_force": "84 kN", "gap": 1.5, "dead_stress": 60}, yearly(120, 1)
    )
    assert loaded.analyses["swelling"].values["axial_force"].value == pytest.approx(180 * 1400)


def test_only_a_bolted_hole_takes_a_better_category_than_the_rivets(under):
    for bolted, category in ((False, 71), (True, 90)):
        facts = PLATE | {"kind": "splice", "detail_category": 90, "bolted": bolted}
        assert (
            under("eurocode-rail", facts).analyses["fatigue"].values["category"].value == category
        )


def test_a_crack_that_is_not_shown_to_be_safe_is_repaired_now_and_a_missed_date_stays(under):
    assert "now, on 2026-06-01" in unmet(under("papers", CRACKED))["crack-found"].action
    old = [{"date": "2015-05-01", "method": "visual", "beyond_head": 4}]
    forgotten = unmet(under("papers", PLATE | {"material": "tough", "inspections": old}))
    assert "was due by 2017-04-30" in forgotten["crack-found"].action
    assert "fell due on 2015-10-30" in forgotten["crack-measurement"].message


def test_a_peak_at_the_notch_that_points_to_yield_passes_nothing(under):
    notch = {"kind": "notch", "material": "early-mild-steel"}
    loading = yearly(100, 100, means=[1200], basis="local-elastic")
    assert list(unmet(under("papers", notch, loading))) == ["notch-yield"]


def test_facts_that_dont_suit_an_incidental_analysis_cost_only_that_detail(under):
    detail = under("papers", PLATE | {"kind": "corroded-edge", "edge_distance": 8})
    assert "not inside a plate" in unmet(detail)["hole_crack"].message


@pytest.mark.parametrize(("base", "status"), [("papers", "attention"), ("eurocode-rail", "fail")])
def test_an_owners_own_schedule_still_needs_its_inspection(assess, base, status):
    own = {"policy": "fixed", "for": "hole_crack is defined", "with": {"interval": "1 year"}}
    detail = PLATE | {"id": "A", "loading": "own"}
    detail["inspections"] = [{"date": "1990-01-01", "method": "visual"}]
    bridge = {"ruleset": {"extends": base, "schedule": {"cracks": None, "own": own}}}
    assert (
        assess(bridge | {"loadings": {"own": yearly(45, 4e4)}, "details": [detail]}).status
        == status
    )


@pytest.mark.parametrize("name", ["papers", "eurocode-rail", "aashto-mbe"])
def test_the_rules_judge_a_cracks_growth_under_any_id(assess, name):
    """Its limiting size reaches the edge of the plate."""
    settings = {"geometry": "eccentric-crack", "initial_size": 20, "final_size": 45}
    own = {"hole_crack": None, "mine": {"model": "paris", "with": settings}}
    detail = {"id": "A", "kind": "rivet-hole", "material": "early-mild-steel", "loading": "one"}
    detail |= {"width": 220, "edge_distance": 40, "hole_diameter": 20}
    bridge = {
        "structure": {"name": "A", "use": "road" if "aashto" in name else "railway"}
        | {"built": 1905, "assessed": "2026-06-01"},
        "ruleset": {"extends": name, "analyses": own},
        "loadings": {"one": {"type": "spectrum", "ranges": [60], "cycles": [1e6], "per": "1 year"}},
        "details": [detail],
    }
    result = assess(bridge).details[0]
    assert ("hole-crack-room", "fail") in [(one.rule, one.outcome) for one in result.findings]
    assert "cracks" in [one.id for one in result.schedule]
