import pytest

from rivetwise import InputError

TRUCK = {"axles": ["60 kN", "170 kN", "170 kN"], "spacings": ["5.2 m", "1.3 m"]}
TRUCK |= {"repeats": "6000/day"}
DIAGONAL = "position [m],stress [MPa/kN]\n0,0\n3,-0.05\n7.5,0\n12,0.14\n18,0\n"


def cycles(loading):
    found = {}
    for size, count in zip(loading.spectrum.ranges, loading.spectrum.counts, strict=True):
        found[round(size, 6)] = found.get(round(size, 6), 0) + count
    return pytest.approx(found)


@pytest.mark.parametrize(
    ("direction", "cubes"),
    [("forward", 3.5361e11), ("backward", 3.9544e11), ("worse", 3.9544e11), ("both", 3.74525e11)],
)
def test_direction(load, table, direction, cubes):
    line = {"type": "table", "file": table(DIAGONAL)}
    loading = load(influence=line, vehicles=[TRUCK], direction=direction)
    assert loading.spectrum.moment(3) == pytest.approx(cubes, rel=1e-4)


def test_each_vehicle_takes_its_own_worse_way(load, table):
    turned = TRUCK | {"axles": TRUCK["axles"][::-1], "spacings": TRUCK["spacings"][::-1]}
    loading = load(influence={"type": "table", "file": table(DIAGONAL)}, vehicles=[TRUCK, turned])
    assert loading.spectrum.moment(3) == pytest.approx(2 * 3.9544e11, rel=1e-4)


def test_the_top_fibre_is_pressed(load, span, axle):
    spectrum = load(influence=span | {"fibre": "top", "at": "2 m"}, vehicles=[axle()]).spectrum
    assert [*spectrum.ranges, *spectrum.means] == pytest.approx([16, -8])


def test_the_listed_axles_add_up_to_the_peak(load, span):
    loading = load(influence=span | {"at": "3 m"}, mix="en1991-2/standard")
    (axles,) = (one for one in loading.listings if one.title.startswith("The axles"))
    assert sum(row[-1].value for row in axles.rows) == pytest.approx(loading.spectrum.max_range)


@pytest.mark.parametrize(
    ("text", "settings"),
    [
        ("x [ft];s [ksi/kip]\n0;0\n10;0,161290\n20;0\n", {}),
        ("x,a,b\n0,0,0\n5,9,0.25\n10,9,0\n11,0,\n", {"column": "b", "unit": "MPa/kN"}),
        ("x,N [kN/kN]\n10,0\n5,1.25\n0,0\n", {"area": "5000 mm^2"}),
        ("x,M [kN·m/kN]\n0,0\n5,2.5\n10,0\n", {"section_modulus": "1e7 mm^3"}),
        ("x,e [microstrain/kN]\n0,0\n5,1.25\n10,0\n", {"modulus": "200 GPa"}),
    ],
)
def test_a_table_may_hold_any_effect(load, table, axle, text, settings):
    units = {} if "[ft]" in text else {"position_unit": "m"}
    line = {"type": "table", "file": table(text), **units, **settings}
    assert load(influence=line, vehicles=[axle()]).spectrum.max_range == pytest.approx(25, 1e-5)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("x [m],s\n0,0\n5,1\n9,0\n", "influence.unit: .* has no unit"),
        ("x [m],s [MPa]\n0,0\n5,1\n9,0\n", "such as MPa/kN"),
        ("x [m],s [MPa/kN]\n0,0\n5,1\n4,1\n9,0\n", "table.csv:4: the positions turn back"),
        ("x [m],s [MPa/kN]\n0,0\n3,\n5,1\n9,0\n", "table.csv:3: this row needs both"),
        ("x [m],s [MPa/kN]\n0,0\n3,1\n4,1\n5,#REF!\n9,0\n", "table.csv:5: .* spreadsheet's error"),
        ("x [mm],s [MPa/kN]\n0,0\n5,1\n9,0\n", "check the positions' unit"),
        ("x [m],a,b\n0,0,0\n5,1,1\n9,0,0\n", "say which column"),
    ],
)
def test_a_doubtful_table_is_refused(load, table, axle, text, message):
    with pytest.raises(InputError, match=message):
        load(influence={"type": "table", "file": table(text)}, vehicles=[axle()])


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ({}, "there is no traffic"),
        ({"mix": "en1991-2/flm4-long"}, "repeats: .*gives only shares"),
        ({"mix": "en1991-2/type-1"}, "belongs under 'vehicles'"),
        ({"vehicles": [{"name": "en1991-2/typ-5", "repeats": "1/day"}]}, "Did you mean"),
        ({"vehicles": [TRUCK | {"spacings": ["1 m"]}]}, "3 axles need 2 spacings"),
        ({"vehicles": [TRUCK], "repeats": "1/day"}, "give each vehicle its own"),
        ({"vehicles": [TRUCK], "gate": "500 MPa"}, "drops every cycle"),
        ({"vehicles": [TRUCK], "second_track": {"distribution": 1}}, "share of the passages meet"),
    ],
)
def test_unclear_traffic_is_refused(load, span, settings, message):
    with pytest.raises((InputError, ValueError), match=message):
        load(influence=span, **settings)


def test_a_gate_says_what_it_drops(load, span, axle):
    loading = load(influence=span, vehicles=[axle(), axle("50 kN")], gate="20 MPa")
    assert cycles(loading) == {25: 1000}
    assert [note.kind for note in loading.notes if "11 %" in note.text] == ["warning"]


def test_passages_that_meet_add_their_peaks(load, span, axle):
    second = {"distribution": 0.4, "repeats": "500/year"}
    loading = load(influence=span, vehicles=[axle()], second_track=second, meeting="12 %")
    assert cycles(loading) == {25: 940, 10: 440, 35: 60}


def test_the_worst_meet_the_worst(load, span, axle):
    second = {
        "distribution": 1,
        "vehicles": [axle("40 kN", "1500/year"), axle("80 kN", "500/year")],
    }
    loading = load(
        influence=span, vehicles=[axle(), axle("200 kN")], second_track=second, meeting=1
    )
    assert cycles(loading) == {70: 500, 60: 500, 35: 1000}


def test_tracks_that_pull_opposite_ways_make_one_large_cycle(load, span, axle):
    second = {"influence": span | {"fibre": "top"}}
    loading = load(influence=span, vehicles=[axle()], second_track=second, meeting=0.1)
    assert cycles(loading) == {25: 1800, 50: 100}


def test_the_reference_gives_each_track_and_the_fifth_power_mean(load, span, axle):
    values = load(
        influence=span,
        vehicles=[axle(), axle("200 kN")],
        second_track={"distribution": 0.5},
        meeting=0,
        reference={"vehicle": "en1991-2/lm71", "exponent": 5},
    ).values
    ranges = [values[f"reference_range{which}"].value for which in ("", "_second", "_both")]
    assert ranges == pytest.approx([185.52, 92.76, 278.28])
    assert values["equivalent_weight"].value == pytest.approx(1e5 * 16.5**0.2)


@pytest.mark.parametrize(
    ("change", "named"), [({}, True), ({"scale": 0.5}, False), ({"axles": ["9 kN"]}, False)]
)
def test_only_an_unchanged_vehicle_is_named(load, span, change, named):
    truck = {"name": "aashto/fatigue-truck", "repeats": "1/day"} | change
    assert ("only_vehicle" in load(influence=span, vehicles=[truck], use="road").values) == named


def test_trains_on_a_road_bridge_get_a_warning(load, span):
    notes = load(influence=span, mix="en1991-2/light", use="road").notes
    assert any(note.kind == "warning" and "railway vehicles" in note.text for note in notes)


def test_a_line_of_the_corroded_section_says_so(load, span, axle):
    assert load(influence=span, vehicles=[axle()], includes=["section-loss"]).includes
    assert not load(influence=span, vehicles=[axle()]).includes


@pytest.mark.parametrize(
    ("line", "vehicle", "doubted"),
    [
        ({}, {}, False),
        ({"span": "10 mm"}, {}, True),
        ({"section_modulus": "1e7 cm^3"}, {}, True),
        ({}, {"load": "100 N"}, True),
        ({}, {"repeats": "0/day"}, True),
    ],
)
def test_a_slip_that_leaves_no_stress_is_warned_of(load, span, axle, line, vehicle, doubted):
    notes = load(influence=span | line, vehicles=[axle(**vehicle)]).notes
    assert any(note.kind == "warning" for note in notes) == doubted


def test_a_modulus_in_gigapascals_needs_its_unit(load, table, axle):
    line = {"type": "table", "file": table("x [m],e [µε/kN]\n0,0\n5,1\n10,0\n"), "modulus": 210}
    with pytest.raises(ValueError, match="no metal's modulus"):
        load(influence=line, vehicles=[axle()])
