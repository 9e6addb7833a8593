import pytest

from rivetwise import InputError

GIRDER = {"area": "90000 mm^2", "iy": "4e10 mm^4", "wy": "5e7 mm^3", "mass": "2500 kg/m"}
BEAM = {"type": "beam", "section": "girder", "material": "steel"}
SPAN = {
    "length_unit": "m",
    "plane": True,
    "nodes": {"A": [0, 0, 0], "M": [10, 0, 0], "B": [20, 0, 0]},
    "sections": {"girder": GIRDER},
    "members": {"AM": {"nodes": ["A", "M"], **BEAM}, "MB": {"nodes": ["M", "B"], **BEAM}},
    "supports": {"A": ["x", "z"], "B": ["z"]},
    "tracks": {"main": {"nodes": ["A", "M", "B"], "transfer": "direct"}},
}
MIDSPAN = {"type": "frame", "frame": "span", "member": "AM", "at": 1, "fibre": "bottom"}
CLOSED_FORM = {"type": "simple-span", "span": "20 m", "section_modulus": "5e7 mm^3"}
IN_TIME = {"transient": {"damping": "2 %"}}


@pytest.fixture
def run(assess):
    def values(frame=SPAN, files=None, **traffic):
        detail = {"id": "D", "kind": "rivet-hole", "material": "steel", "loading": "it"}
        bridge = {
            "materials": {"steel": {"base": "early-mild-steel", "modulus": 200000}},
            "frames": {"span": frame},
            "loadings": {"it": {"type": "traffic", "influence": MIDSPAN, **traffic}},
            "details": [detail | {"width": 220, "edge_distance": 50, "hole_diameter": 20}],
        }
        found = assess(bridge, files=files).loadings["it"].values
        return [found[name].value for name in ("max_range", "equivalent_range", "annual_cycles")]

    return values


@pytest.mark.parametrize("name", ["en1991-2/type-5", "en1991-2/lm71", "arema/cooper-e80"])
def test_a_frame_of_one_span_gives_the_closed_form(run, name):
    traffic = {"vehicles": [{"name": name, "repeats": "1/day"}], "distribution": 0.5}
    assert run(**traffic) == pytest.approx(run(influence=CLOSED_FORM, **traffic), rel=1e-6)


def test_a_slow_vehicle_in_time_is_static_and_takes_no_dynamic_factor(run):
    truck = {"name": "liu/brazilian-truck", "repeats": "1/day", "speed": "5 km/h"}
    moving = run(vehicles=[truck], dynamic_factor=1.5, **IN_TIME)
    assert moving[0] == pytest.approx(run(vehicles=[truck])[0], rel=0.005)


def test_a_hanger_goes_slack_under_the_factored_load(run, axle):
    """A load on the span lifts the overhang, until the rod at its tip has no tension left."""
    rod = {"nodes": ["C", "T"], "type": "bar", "section": "rod", "material": "steel"}
    frame = SPAN | {
        "nodes": SPAN["nodes"] | {"C": [30, 0, 0], "T": [30, 0, 5]},
        "sections": {"girder": GIRDER, "rod": {"area": "5000 mm^2"}},
        "members": SPAN["members"]
        | {"BC": {"nodes": ["B", "C"], **BEAM}, "CT": rod | {"tension_only": True}},
        "supports": SPAN["supports"] | {"T": ["x", "z"]},
    }
    light, heavy = (run(frame, vehicles=[axle(f"{load} kN")])[0] for load in (10, 1000))
    assert run(frame, vehicles=[axle("500 kN")], dynamic_factor=2)[0] == pytest.approx(heavy)
    assert 102 * light < heavy < 1000e3 * 20e3 / 4 / 5e7


@pytest.mark.parametrize(
    ("traffic", "message"),
    [
        ({"vehicles": [{"axles": ["9 kN"], "repeats": "1/day"}]}, "needs the speed of Vehicle 1"),
        ({"vehicles": [{"name": "arema/cooper-e80", "repeats": "1/day"}]}, "can't be run in time"),
        ({"mix": "en1991-2/light", "influence": CLOSED_FORM}, "needs an influence of the type"),
        (
            {"weigh_in_motion": {"file": "w.csv", "axles": "W*", "spacings": "S", "covers": "1 d"}},
            "weighed vehicles run only over an influence line",
        ),
    ],
)
def test_what_cannot_run_in_time_is_refused(run, traffic, message):
    with pytest.raises(InputError, match=message):
        run(files={"w.csv": "W1,W2,S\n1,1,1\n"}, **traffic, **IN_TIME)


@pytest.mark.parametrize(
    ("influence", "message"),
    [
        ({"type": "simple-spam"}, "influence: there is no type 'simple-spam'. Did you mean"),
        ({"span": "20 m"}, "influence: needs 'type'"),
        (CLOSED_FORM | {"span": "20"}, "influence.span: '20' needs a unit"),
    ],
)
def test_a_wrong_influence_line_gets_one_message(run, influence, message):
    with pytest.raises(InputError, match=message) as refusal:
        run(influence=influence, mix="en1991-2/light")
    assert len(refusal.value.problems) == 1
