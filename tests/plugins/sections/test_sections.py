"""The bridge file's sections, with numbers by hand. All sizes are made up."""

import json

import pytest

from rivetwise import CrossSectionEntry, InputError

RIVETS = {"hole_diameter": 20, "head_diameter": 32, "back_mark": 55, "pitch": 100}
GIRDER = {"shape": "i", "web": "600 x 10", "angles": "100 x 100 x 10", "rivets": RIVETS}
GIRDER |= {"covers": ["240 x 10"]}
AREA, NET_AREA = 6000 + 4 * 1900 + 2 * 2400, 18400 - 2 * 20 * 30 - 4 * 20 * 20
IY = (240 * 620**3 - 30 * 600**3 - 180 * 580**3 - 20 * 400**3) / 12
CHANNEL = {"web": "300 x 10", "flange": "100 x 16", "area": "59 cm^2", "centroid": 27}
CHANNEL |= {"iy": "8000 cm^4", "iz": "500 cm^4"}
ANGLE = {"shape": "parts", "parts": {"L": {"angle": "80 x 120 x 10", "toes": "up-left"}}}
ANGLE |= {"holes": [{"through": ["L"], "z": 60}], "rivets": {"hole_diameter": 20}}
AXLE = {"type": "traffic", "dynamic_factor": 1}
AXLE |= {"vehicles": [{"axles": ["200 kN"], "spacings": [], "repeats": "1000/day"}]}
DETAIL = {"id": "B1", "kind": "rivet-hole", "material": "early-mild-steel", "loading": "axle"}
BAR = {"type": "bar", "section": "girder", "material": "early-mild-steel"}
TRUSS = {
    "plane": True,
    "length_unit": "m",
    "nodes": {"A": [0, 0, 0], "B": [4, 0, 0], "C": [8, 0, 0], "D": [4, 0, 3]},
    "members": {name: BAR | {"nodes": list(name)} for name in ("AB", "BC", "AD", "DC", "BD")},
    "supports": {"A": ["x", "z"], "C": ["z"]},
    "tracks": {"main": {"nodes": ["A", "B", "C"], "transfer": "nodes"}},
}
SPAN = {"type": "simple-span", "span": "8 m", "section": "girder"}
CHORD = {"type": "frame", "frame": "truss", "member": "AB"}


@pytest.fixture
def bridge(assess):
    def run(section=GIRDER, line=SPAN, facts=None, **more):
        data = {"ruleset": "eurocode-rail", "sections": {"girder": section}}
        data |= {"loadings": {"axle": AXLE | {"influence": line}}}
        return assess(data | {"details": [DETAIL | (facts or {"section": "girder"})]} | more)

    return run


def step(worked, symbol):
    return next(one.result.value for one in worked.calculation.working if one.symbol == symbol)


def test_a_span_and_a_detail_take_their_numbers_from_a_section(bridge):
    result = bridge()
    values = json.loads(result.to_json())["sections"]["girder"]["values"]
    found = [values[key]["value"] for key in ("area", "net_area", "iy", "wy")]
    assert found == pytest.approx([AREA, NET_AREA, IY, IY / 310])
    plate = {"width": 240, "thickness": 10, "edge_distance": 60, "holes": 2, "hole_diameter": 20}
    by_hand = bridge(
        line={"type": "simple-span", "span": "8 m", "section_modulus": f"{IY / 310} mm^3"},
        facts=plate | {"head_diameter": 32, "net_factor": IY / values["net_iy"]["value"]},
    )
    named, stated = (one.details["B1"].analyses for one in (result, by_hand))
    assert named.keys() == stated.keys()
    for name, analysis in stated.items():
        for key, value in analysis.values.items():
            assert named[name].values[key].value == pytest.approx(value.value)


def test_a_net_factor_stands_for_the_plates_ratio_in_dead_stress_too(bridge):
    def damage(**facts):
        result = bridge(facts={"hole_diameter": 20, "dead_stress": -40} | facts)
        return result.details["B1"].analyses["fatigue"].values["damage_to_date"].value

    assert damage(width=500, net_factor=1.25) == pytest.approx(damage(width=100))
    assert damage(width=500) < damage(width=100)
    with pytest.raises(InputError, match="net_factor: must be greater than or equal to 1"):
        damage(width=100, net_factor=0.8)


@pytest.mark.parametrize(("more", "kg_per_m"), [({}, AREA * 7850e-6), ({"mass": "400 kg/m"}, 400)])
def test_a_frames_members_weigh_their_steel_unless_a_mass_is_stated(bridge, more, kg_per_m):
    result = bridge(GIRDER | more, CHORD, frames={"truss": TRUSS})
    at_midspan = (4 + 4 + 5 + 5) / 2 + 3
    force = at_midspan * kg_per_m * 9.80665 / 2 * 4 / 3
    assert step(result.loadings["axle"], r"\sigma_G") == pytest.approx(force / AREA)
    nodes, members, *_ = result.entries["frames"]["truss"].calculation.listings
    assert [cell.value for cell in nodes.rows[2]] == ["C", 8000, 0, 0, "z"]
    assert len(members.rows) == 5


def test_a_fault_in_a_frame_that_nothing_uses_is_only_a_warning(bridge):
    result = bridge(frames={"truss": TRUSS | {"nodes": "absent.csv"}})
    assert "absent.csv" in result.entries["frames"]["truss"].calculation.notes[0].text


@pytest.mark.parametrize(
    ("keys", "area", "holes"),
    [
        ({"shape": "angles", "angles": "100 x 100 x 10", "spacing": 12}, 3800, 400),
        ({"shape": "tee", "web": "300 x 12", "angles": "100 x 100 x 10"}, 7400, 640),
        ({"shape": "i", "depth": 400, "angles": "100 x 100 x 10", "lacing": "60 x 8"}, 7600, 800),
        (GIRDER | {"depth": 612}, AREA, AREA - NET_AREA),
        (
            GIRDER | {"shape": "box", "spacing": 300, "covers": [], "battens": "200 x 8"},
            19600,
            2400,
        ),
        (
            {"shape": "channels", "channel": CHANNEL, "spacing": 200, "lacing": "60 x 8"},
            11800,
            1280,
        ),
        (ANGLE, 1900, 200),
        (
            {"shape": "tee", "web": "100 x 10", "flange": "160 x 12"}
            | {"rivets": {"hole_diameter": 20, "gauge": 90}},
            2800,
            480,
        ),
    ],
)
def test_each_shape_has_its_area_and_its_holes(keys, area, holes):
    section = CrossSectionEntry(**{"rivets": RIVETS} | keys).built()
    assert (section.area, section.area - section.net_area) == pytest.approx((area, holes))


@pytest.mark.parametrize(("toes", "arm"), [("out", 177), ("in", 123)])
def test_channels_have_their_stated_properties(toes, arm):
    keys = {"channel": CHANNEL | {"toes": toes}, "spacing": 300, "rivets": {"hole_diameter": 20}}
    pair = CrossSectionEntry(shape="channels", **keys).built()
    assert (pair.iy, pair.iz) == pytest.approx((1.6e8, 2 * (5e6 + 5900 * arm**2)))


@pytest.mark.parametrize(
    ("angles", "units"), [("6 x 4 x 3/8", "us"), ("6×4×3/8 in", "si"), ('6" X 4" X 0.375"', "si")]
)
def test_sizes_may_be_in_inches(bridge, angles, units):
    rivets = {"hole_diameter": "15/16 in", "back_mark": "2 1/2 in"}
    pair = {"shape": "angles", "angles": angles, "spacing": 0, "rivets": rivets}
    values = bridge(pair, facts={"section": "girder", "fibre": "top"}, units=units).entries
    area = values["sections"]["girder"].calculation.values["area"].value
    assert area == pytest.approx(2 * 9.625 * 0.375 * 25.4**2)


def test_covers_stop_short_and_parts_lose_thickness():
    entry = CrossSectionEntry(**GIRDER)
    assert entry.cover_counts == (1, 1)
    bare = entry.built(bottom_covers=0, lost={"web": 2, "top-angles": 1, "bottom-cover-1": 3})
    assert bare.area == pytest.approx(AREA - 2400 - 1200 - 2 * 190)
    assert bare.corner("bottom-left").plate.name == "bottom-left-angle, outstanding leg"
    thin = entry.built(lost={"bottom-cover-1": 3})
    assert entry.facts_at(thin.corner("bottom-left"))["thickness"] == 7
    for lost in ({"flange": 1}, {"web": 10}, {"web": -1}):
        with pytest.raises(InputError, match="The parts are: web, top-left-angle"):
            entry.built(lost=lost)
    with pytest.raises(InputError, match="given twice"):
        entry.built(lost={"angles": 1, "top-left-angle": 2})


@pytest.mark.parametrize(
    ("keys", "field", "reason"),
    [
        ({"rivets": RIVETS | {"back_mark": 95}}, "rivets.back_mark", "is off top-left-angle"),
        ({"rivets": RIVETS | {"back_mark": 15}}, "rivets.back_mark", "in the corner"),
        ({"rivets": RIVETS | {"back_mark": 24}}, "rivets.back_mark", "runs into the corner"),
        ({"rivets": RIVETS | {"back_mark": 88}}, "rivets.back_mark", "overhangs"),
        ({"rivets": RIVETS | {"stagger": 60}}, "rivets", "at most half"),
        ({"rivets": RIVETS | {"gauge": 60}}, "rivets.gauge", "no place"),
        ({"web": "180 x 10"}, "angles", "overlap"),
        ({"depth": 720}, "rivets.back_mark", "is off web"),
        ({"depth": 590}, "depth", "less than the web"),
        ({"covers": ["240 x 10", "130 x 10"]}, "covers.1", "misses its rivets"),
        ({"top_covers": ["240 x 10"]}, "top_covers", "not both"),
        ({"spacing": 300}, "spacing", "no place"),
        ({"web": "10 x 600"}, "web", "thickness comes last"),
        ({"angles": "100 x 10"}, "angles", "100 x 100 x 12"),
        ({"angles": "6 x 4 x 3/8"}, "angles", "units: us"),
    ],
)
def test_an_impossible_section_is_refused_at_its_line(bridge, tmp_path, keys, field, reason):
    with pytest.raises(InputError) as caught:
        bridge(GIRDER | keys)
    (problem,) = caught.value.problems
    assert (problem.field, reason in problem.message) == (field, True), problem
    lines = (tmp_path / "bridge.yaml").read_text("utf-8").splitlines()
    key = "130 x 10" if field == "covers.1" else field.rpartition(".")[2]
    assert key in lines[int(problem.where.rpartition(":")[2]) - 1]


def own_sections(**members):
    return {"frames": {"truss": TRUSS | members}, "line": CHORD}


BEAM = {"AB": BAR | {"nodes": ["A", "B"], "type": "beam"}}


@pytest.mark.parametrize(
    ("keys", "reason"),
    [
        (own_sections(sections={"girder": {"area": "1 m^2"}}), "rename or remove one"),
        (own_sections(members=TRUSS["members"] | BEAM) | {"section": ANGLE}, "'type: bar'"),
        ({"section": ANGLE}, "inclined principal axes"),
        ({"line": SPAN | {"section": "girdr"}}, "Did you mean 'girder'"),
        ({"line": SPAN | {"section_modulus": "1e6 mm^3"}}, "either section_modulus"),
        ({"facts": {"section": "girdr"}}, "B1: section: .*Did you mean 'girder'"),
        ({"facts": {"fibre": "top"}}, "needs the section"),
        ({"section": GIRDER | {"covers": [], "top_covers": ["240 x 10"]}}, "add 'fibre: bottom'"),
    ],
)
def test_a_section_that_is_wrongly_used_is_refused(bridge, keys, reason):
    with pytest.raises(InputError, match=reason):
        bridge(**keys)
