"""Members, against statics by hand and against the same place written as a detail."""

import json

import pytest

from rivetwise import InputError

RIVETS = {"hole_diameter": 23, "head_diameter": 36, "back_mark": 55, "pitch": 120}
GIRDER = {"shape": "i", "web": "1200 x 12", "angles": "100 x 100 x 12", "rivets": RIVETS}
GIRDER |= {"covers": ["300 x 12", "300 x 12"]}
BAR = {"shape": "i", "web": "260 x 10", "angles": "100 x 100 x 12", "rivets": RIVETS}
TRAINS = {
    "line_speed": "80 km/h",
    "periods": [
        {"until": 1960, "vehicles": [{"name": "uic778-2/train-4", "repeats": "20/day"}]},
        {"vehicles": [{"name": "en1991-2/type-5", "repeats": "20/day"}]},
    ],
}
AXLE = {"vehicles": [{"axles": ["200 kN"], "spacings": [], "repeats": "1000/day"}]}
AXLE |= {"dynamic_factor": 1}
BEAM = {"id": "G1", "section": "girder", "material": "early-mild-steel", "span": "12 m"}
BEAM |= {"dead_load": "9 kN/m", "traffic": "line"}
# A king-post truss: the post carries the load at midspan alone, and its top half nothing.
NODES = {"A": [0, 0, 0], "B": [4, 0, 0], "C": [8, 0, 0], "D": [4, 0, 3], "E": [4, 0, 5]}
BARS = ("AB", "BC", "AD", "DC", "BD", "DE", "AE")
TRUSS = {
    "plane": True,
    "length_unit": "m",
    "nodes": NODES,
    "members": {
        name: {"nodes": list(name), "type": "bar", "section": "bar", "material": "early-mild-steel"}
        for name in BARS
    },
    "supports": {"A": ["x", "z"], "C": ["z"]},
    "tracks": {"main": {"nodes": ["A", "B", "C"], "transfer": "nodes"}},
}
ALL = {"frame": "truss", "traffic": "line"}


@pytest.fixture
def bridge(assess):
    def run(*members, traffic=AXLE, ruleset="eurocode-rail", files=None, **more):
        data = {"ruleset": ruleset, "sections": {"girder": GIRDER, "bar": BAR}}
        data |= {"traffic": {"line": traffic}, "members": list(members)}
        if any("frame" in member for member in members):
            data["frames"] = {"truss": TRUSS}
        return assess(data | more, files=files)

    return run


def number(detail, place):
    analysis, name = place.split(".")
    return detail.analyses[analysis].values[name].value


def section(result, name, value):
    return json.loads(result.to_json())["sections"][name]["values"][value]["value"]


def test_a_simple_span_is_worst_in_its_tension_flange_at_midspan(bridge):
    result = bridge(BEAM)
    member, modulus = result.detail("G1"), section(result, "girder", "net_wy")
    assert member.member.place == "at 6 m, bottom fibre" == number(member, "fatigue.worst_place")
    assert member.member.places_screened >= 18
    assert number(member, "fatigue.max_range") == pytest.approx(200e3 * 12e3 / 4 / modulus)
    total = (200e3 * 12e3 / 4 + 9 * 12e3**2 / 8) / modulus
    assert number(member, "net_stress.max_stress") == pytest.approx(total)


@pytest.mark.parametrize("ruleset", ["papers", "eurocode-rail", "arema"])
def test_a_member_gives_what_its_place_gives_as_a_detail(bridge, ruleset):
    traffic = {"traffic": "line", "distribution": 0.5, "girder_spacing": "2 m"}
    short = BEAM | traffic | {"span": "6 m", "stress_factor": 2.5}
    first = bridge(short, traffic=TRAINS, ruleset=ruleset)
    at = first.detail("G1").member.place.split(",")[0].removeprefix("at ")
    x = float(at.removesuffix(" m")) * 1000
    line = {"type": "simple-span", "span": "6 m", "at": at, "section": "girder"}
    detail = {"id": "D", "kind": "rivet-hole", "material": "early-mild-steel", "section": "girder"}
    dead = 2.5 * 9 * x * (6000 - x) / 2 / section(first, "girder", "wy")
    detail |= {"loading": "own", "stress_factor": 2.5, "dead_stress": dead}
    loadings = {"own": {"type": "traffic", "influence": line} | traffic}
    result = bridge(short, traffic=TRAINS, ruleset=ruleset, loadings=loadings, details=[detail])
    by_hand, member = result.details
    assert "hole_crack" in member.analyses
    assert (member.status, member.inspection.due) == (by_hand.status, by_hand.inspection.due)
    for name, analysis in by_hand.analyses.items():
        for key, (value, _) in analysis.values.items():
            expected = pytest.approx(value, rel=1e-6) if isinstance(value, float) else value
            assert member.analyses[name].values[key].value == expected


def test_the_end_of_a_cover_governs_where_it_stops_too_soon(bridge):
    member = bridge(BEAM | {"covers": [{"cover": 2, "from": "5 m", "to": "7 m"}]}).detail("G1")
    assert member.member.place == "at 5 m, where a cover ends, bottom fibre"


def test_thickness_that_is_lost_shortens_the_life(bridge):
    rusty = BEAM | {"id": "G2", "thickness_lost": {"bottom-cover-2": 4}}
    sound, rusted = bridge(BEAM | {"distribution": 2}, rusty | {"distribution": 2}).details
    assert number(rusted, "fatigue.damage_to_date") > 1.1 * number(sound, "fatigue.damage_to_date")


def test_two_spans_have_the_moments_of_the_handbook(bridge):
    """Under one load the greatest sagging is 0.2074 P L, and the hogging 0.0962 P L."""
    beam = {key: value for key, value in BEAM.items() if key not in ("span", "dead_load")}
    result = bridge(beam | {"spans": "10 m + 10 m", "distribution": 3})
    loading = result.loadings["member G1"]
    # At 0.5 L the sagging is 0.2031 P L, and the other span gives half of the hogging.
    moment = (0.2031 + 0.0962 / 2) * 600e3 * 10e3
    largest = number(result.detail("G1"), "fatigue.max_range")
    assert largest == pytest.approx(moment / section(result, "girder", "net_wy"), rel=1e-3)
    assert loading.values["determinant_length"].value == pytest.approx(12e3)


def test_each_bar_of_a_truss_has_the_force_of_statics(bridge):
    result = bridge(ALL)
    forces = {"AB": 200 / 2 * 4 / 3, "AD": 200 / 2 * 5 / 3, "BD": 200, "DE": 0}
    for name, force in forces.items():
        stress = force * 1e3 / section(result, "bar", "net_area")
        assert number(result.detail(name), "fatigue.max_range") == pytest.approx(stress)
    assert [detail.id for detail in result.details] == list(BARS)


@pytest.mark.parametrize("ruleset", ["papers", "eurocode-rail", "arema"])
def test_an_unstressed_member_may_pass(bridge, ruleset):
    seen = {"inspections": [{"date": "2026-05-01", "method": "visual"}]}
    assert bridge(ALL | seen, ruleset=ruleset).detail("DE").status == "pass"


def test_traffic_that_never_comes_passes_nothing(bridge):
    idle = AXLE | {"vehicles": [AXLE["vehicles"][0] | {"repeats": "0/day"}]}
    assert {detail.status for detail in bridge(ALL, traffic=idle).details} == {"not-assessed"}


def test_one_member_wins_over_the_frame_in_any_order_and_records_add_up(bridge):
    visit = {"date": "2020-01-01", "method": "visual"}
    own = {"id": "BD", "distribution": 2, "inspections": [visit | {"beyond_head": 3}]}
    log = [{"id": "BD", "date": "2025-01-01", "method": "visual", "beyond_head": 4}]
    whole = ALL | {"distribution": 1, "inspections": [visit | {"date": "2010-01-01"}]}
    result = bridge(own, whole, inspections=log)
    post = result.detail("BD")
    assert [one.date.year for one in post.inspections] == [2010, 2020, 2025]
    assert (post.crack_detected, result.detail("AB").crack_detected) == (True, False)
    assert result.loadings["member BD"].values["distribution"].value == 2


def test_those_that_are_left_out_are_named(bridge):
    result = bridge(ALL | {"id": "BD"}, ALL | {"id": "DE", "leave_out": "A mast"})
    left_out = json.loads(result.to_json())["scope"]["left_out"]
    assert [detail.id for detail in result.details] == ["BD"]
    assert left_out.keys() == set(BARS) - {"BD"}
    assert left_out["DE"] == "A mast"


def test_a_table_gives_the_same_as_a_list(bridge):
    table = "ID;Section;Material;Span [m];Dead load [kN/m];Traffic\n"
    table += "G1;girder;early-mild-steel;12;9;line\n"
    covers = {"covers": [{"cover": 2, "from": "5 m", "to": "7 m"}]}
    tabled = bridge("members.csv", {"id": "G1"} | covers, files={"members.csv": table})
    listed = bridge(BEAM | covers)
    assert json.loads(tabled.to_json())["details"] == json.loads(listed.to_json())["details"]


def test_a_place_that_yields_fails_a_member_whose_fatigue_is_worst_elsewhere(bridge):
    """With no cover on top, the compression flange is the more stressed."""
    lopsided = {key: value for key, value in GIRDER.items() if key != "covers"}
    sections = {"girder": lopsided | {"bottom_covers": ["300 x 12"]}}
    member = bridge(BEAM | {"dead_load": "65 kN/m"}, sections=sections).detail("G1")
    assert "bottom" in member.member.place
    (finding,) = (one for one in member.findings if one.rule == "net-yield")
    assert (member.status, finding.outcome) == ("fail", "fail")
    assert finding.message.startswith("At another place (at 6 m, top fibre)")


@pytest.mark.parametrize(
    ("members", "words"),
    [
        ([BEAM | {"section": "gider"}], r"bridge.yaml:\d+: member G1: section: .*'girder'"),
        ([BEAM | {"traffic": "lien"}], r"member G1: traffic: .*'line'"),
        ([BEAM | {"distrbution": 1}], "unknown field. Did you mean 'distribution'"),
        ([BEAM, BEAM], "given twice"),
        ([BEAM | {"dead_load": "0.5 kN/m"}], "the steel alone weighs"),
        ([BEAM | {"covers": [{"cover": 1, "from": "2 m", "to": "9 m"}]}], "an inner one has ended"),
        ([BEAM | {"covers": [{"cover": 3, "from": "2 m", "to": "9 m"}]}], "has 2 at the top"),
        ([BEAM | {"covers": [{"cover": 2, "from": "2 m", "to": "13 m"}]}], "beyond the member"),
        ([{"id": "G1", "section": "girder"}], "say how it carries its load"),
        ([ALL, {"id": "BDD", "redundant": True}], "no frame has a member 'BDD'. Did you mean 'BD'"),
        ([ALL | {"section": "girder"}], "no member of 'truss' has it"),
        ([ALL, {"id": "BD", "section": "girder"}], "change it there"),
        ([ALL | {"dead_load": "9 kN/m"}], "doesn't take it"),
        ([ALL | {"frame": "trus"}], "Did you mean 'truss'"),
    ],
)
def test_a_mistake_is_refused(bridge, members, words):
    with pytest.raises(InputError, match=words):
        bridge(*members)
