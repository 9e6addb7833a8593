import pytest
import yaml

from rivetwise import InputError, assess

LINE = {"type": "simple-span", "span": "10 m", "section_modulus": "2e7 mm^3"}
STEAM = {"vehicles": [{"name": "uic778-2/train-4", "repeats": "20/day"}], "line_speed": "60 km/h"}
TODAY = {"mix": "en1991-2/standard"}
TRAFFIC = {"line_speed": "100 km/h", "growth": "1 %", "periods": [{"until": 1960, **STEAM}, TODAY]}
WAGON = {"axles": ["100 kN", "100 kN"], "spacings": ["5 m"]}


@pytest.fixture
def assessed(tmp_path):
    def run(traffic, **loadings):
        hole = {"kind": "rivet-hole", "material": "early-mild-steel", "width": 200}
        hole |= {"thickness": 12, "hole_diameter": 20}
        bridge = {
            "format": 1,
            "ruleset": "eurocode-rail",
            "structure": {"name": "A", "use": "railway", "built": 1905, "assessed": "2026-06-01"},
            "traffic": {"line": traffic},
            "loadings": loadings,
            "details": [{"id": name, "loading": name, **hole} for name in loadings],
        }
        (tmp_path / "bridge.yaml").write_text(yaml.safe_dump(bridge), "utf-8")
        return assess(tmp_path / "bridge.yaml")

    return run


def test_a_named_traffic_gives_what_separate_loadings_give(assessed):
    own = {"type": "traffic", "influence": LINE, "distribution": 0.5}
    periods = [{"until": 1960, "loading": "steam"}, {"loading": "today"}]
    result = assessed(
        TRAFFIC,
        steam=own | STEAM,
        today=own | TODAY | {"line_speed": "100 km/h"},
        apart={"type": "periods", "periods": periods, "growth": "1 %"},
        named=own | {"traffic": "line"},
        as_periods=own | {"traffic": "line", "type": "periods"},
    )
    details = {one.id: one for one in result.details}
    for name in ("named", "as_periods"):
        assert result.loadings[name].values == result.loadings["apart"].values
        assert details[name].analyses.keys() == details["apart"].analyses.keys()
        assert (
            details[name].analyses["fatigue"].values == details["apart"].analyses["fatigue"].values
        )


@pytest.mark.parametrize(
    ("traffic", "own", "told"),
    [
        (TRAFFIC, TODAY, "mix belongs in one of them"),
        (STEAM, TODAY, "state mix there"),
        ({"periods": [{"mix": "standard"}]}, {}, "periods.0.mix"),
        ({"periods": [{"until": 1960}, TODAY]}, {}, "no traffic in this period"),
        (TRAFFIC | {"tonnage": "5 Mt"}, {}, "tonnage belongs"),
    ],
)
def test_faults_are_named(assessed, traffic, own, told):
    with pytest.raises(InputError, match=told):
        assessed(traffic, one={"type": "traffic", "influence": LINE, "traffic": "line", **own})


def test_a_consist_is_its_axles_in_a_row(load, span):
    cars = [{"axles": ["200 kN"]}, WAGON | {"count": 2}, WAGON | {"gap": "2 m"}]
    whole = {
        "axles": ["200 kN"] + ["100 kN"] * 6,
        "spacings": [f"{x} m" for x in (3, 5, 3, 5, 2, 5)],
    }
    coupled, written = (
        load(influence=span, vehicles=[train | {"repeats": "1/day"}]).spectrum
        for train in ({"consist": cars, "gap": "3 m"}, whole)
    )
    assert coupled.ranges.tolist() == written.ranges.tolist()


@pytest.mark.parametrize(
    ("cars", "told"),
    [([WAGON | {"count": 2}], "gap: 3.5 m"), ([{"name": "en1991-2/lm71"}], "can't be coupled")],
)
def test_a_consist_needs_real_vehicles_and_their_gaps(load, span, cars, told):
    with pytest.raises(InputError, match=told):
        load(influence=span, vehicles=[{"consist": cars, "repeats": "1/day"}])


def test_a_consist_keeps_the_doubts_of_its_parts(load, span):
    train = {"consist": [{"name": "uic778-2/train-4"}], "repeats": "1/day"}
    assert any(note.kind == "unchecked" for note in load(influence=span, vehicles=[train]).notes)


def test_tonnage_scales_the_passages(load, span, axle):
    loading = load(influence=span, vehicles=[axle("98.1 kN")], tonnage="2 Mt/year")
    assert loading.values["annual_passages"].value == pytest.approx(2e6 / 10)
