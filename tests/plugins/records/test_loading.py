import json
from pathlib import Path

import pytest

import rivetwise
from rivetwise import InputError

DETAIL = {
    "id": "B1",
    "kind": "rivet-hole",
    "material": "early-mild-steel",
    "loading": "gauge",
    "width": 220,
    "edge_distance": 50,
    "hole_diameter": 20,
}
EXAMPLE = Path(__file__).parents[3] / "examples" / "measured-record" / "bridge.yaml"


def passage(unit="MPa", size=1):
    readings = "".join(f"{i},{x * size}\n" for i, x in enumerate((10, 110, -40, 10)))
    return f"Time [h],SG1 {unit and f'[{unit}]'}\n{readings}"


@pytest.fixture
def assessed(assess):
    def run(text=None, files=None, **settings):
        gauge = {"type": "record", "file": "gauge.csv", "longest_step": "1 day"} | settings
        bridge = {"loadings": {"gauge": gauge}, "details": [DETAIL]}
        return assess(bridge, files=files or {"gauge.csv": text or passage()})

    return run


@pytest.fixture
def spectrum(assessed):
    return lambda *text, **settings: (
        assessed(*text, **settings).loadings["gauge"].calculation.spectrum
    )


@pytest.mark.parametrize(
    ("settings", "cubes"),
    [
        ({"repeats": "2/day"}, 150**3 * 730),
        ({"repeats": "2/day", "residue": "half"}, 2.25e6 * 730),
        ({"covers": "1 day"}, 2.25e6 * 365),
        ({"per": "1 day"}, 2.25e6 * 365),
        ({"sample_rate": "1/day"}, 2.25e6 * 365 / 4),
        ({}, 2.25e6 * 365 * 6),
        ({"gate": 120}, 150**3 / 2 * 365 * 6),
    ],
)
def test_a_record_is_scaled_to_a_year(spectrum, settings, cubes):
    assert spectrum(**settings).moment(3) == pytest.approx(cubes)


@pytest.mark.parametrize(
    ("unit", "size", "settings"),
    [
        ("N/mm²", 1, {}),
        ("ksi", 1 / 6.894757293, {}),
        *((unit, 5, {}) for unit in ("µm/m", "um\\m", "με", "microstrain", "uStrain", "µin/in")),
        ("mm/m", 5e-3, {}),
        ("%", 5e-4, {}),
        ("", 5e-6, {"unit": "m/m"}),
        ("µε", 5, {"unit": "um/m"}),
        ("mV/V", 0.01, {"calibration": "500 µm/m"}),
    ],
)
def test_units_never_change_a_result(spectrum, unit, size, settings):
    found = spectrum(passage(unit, size), modulus="200 GPa", **settings)
    assert found.max_range == pytest.approx(150)


@pytest.mark.parametrize(("zero", "mean"), [("start", 25), (-5, 40), ("0.01 GPa", 25)])
def test_means_are_known_only_from_a_stated_zero(spectrum, zero, mean):
    assert spectrum(repeats="1/day").means is None
    assert spectrum(repeats="1/day", zero=zero).means == pytest.approx([mean])


@pytest.mark.parametrize(
    ("text", "settings", "words"),
    [
        (passage(""), {}, "unit: the file gives no unit"),
        (passage("mV/V"), {}, "gives the unit 'mV/V'"),
        (passage("µm/m"), {}, "modulus: the record is of strain"),
        (passage("µm/m"), {"unit": "MPa"}, "in 'µm/m', not 'MPa'"),
        (passage(), {"unit": "kN"}, "not a unit of stress or strain"),
        (passage(), {"calibration": "5"}, "needs a unit"),
        (passage(), {"zero": "first"}, "neither 'start' nor a reading"),
        (passage(), {"covers": "1 day", "repeats": "1/day"}, "not both"),
        (passage(), {"file": "week-*.csv"}, "no file matches"),
        ("SG1 [MPa]\n0\n1\n", {}, "covers: the file doesn't say how much time"),
        ("SG1 [MPa]\n0\n1\n3,o\n2\n", {}, "gauge.csv:4.*'3,o'"),
    ],
)
def test_what_is_not_known_is_asked_for(assessed, text, settings, words):
    with pytest.raises(InputError, match=words):
        assessed(text, **settings)


def test_a_dead_gauge_passes_nothing(assessed):
    result = assessed("SG1 [MPa]\n7\n7\n7\n", covers="1 day")
    assert result.status == "not-assessed"
    assert "looks dead" in result.to_json()


def test_a_range_above_yield_is_a_warning(assessed):
    notes = assessed(passage(size=3)).details[0].all_notes()
    assert any(note.kind == "warning" and "yield" in note.text for note in notes)


def test_a_glob_is_one_record(spectrum):
    files = {"week-1.csv": "SG1 [MPa]\n0\n10\n", "week-2.csv": "SG1 [MPa]\n20\n30\n"}
    assert spectrum(files=files, file="week-*.csv", covers="14 days").max_range == 30


@pytest.mark.parametrize("zero", [(), ("--zero", "start")])
def test_the_spectrum_that_count_writes_gives_the_same_loading(
    command, assess, spectrum, tmp_path, zero
):
    direct = spectrum(passage("µm/m", 5), modulus="200 GPa", covers="1 day")
    done = command("count", "gauge.csv", "--modulus", "200 GPa", *zero, "-o", "out.csv", "--json")
    assert json.loads(done.stdout)["values"]["max_range"] == {"value": 150, "unit": "MPa"}
    gauge = {"type": "spectrum", "file": "out.csv", "per": "1 day"}
    result = assess({"loadings": {"gauge": gauge}, "details": [DETAIL]})
    again = result.loadings["gauge"].calculation.spectrum
    assert again.moment(3) == pytest.approx(direct.moment(3))
    assert again.means == (pytest.approx([25, 50, -25]) if zero else None)


def test_the_example_runs():
    result = rivetwise.assess(EXAMPLE)
    assert result.loadings["stringer"].values["missing"].value > 0
    assert all(detail.analyses for detail in result.details)


@pytest.mark.parametrize(
    ("step", "processing", "settings", "words"),
    [
        (600, "Smp", {}, "too slow to hold a passage"),
        (2, "Smp", {"covers": "7 days"}, "too slow to hold a passage"),
        (60, "Smp", {"repeats": "1/day"}, "too slow to hold a passage"),
        (1, "Avg", {}, "averages or other statistics"),
        (2, "Smp", {"repeats": "1/day"}, None),
        (600, "Smp", {"longest_step": "10 min"}, None),
        (0.01, "Avg", {}, None),
    ],
)
def test_a_slow_record_is_no_traffic(assessed, step, processing, settings, words):
    rows = "".join(f"{i * step},{x}\n" for i, x in enumerate((10, 110, -40, 10)))
    text = f"TOA5,Made up\nTime,SG1\ns,MPa\n,{processing}\n{rows}"
    result = assessed(text, **{"longest_step": None} | settings)
    assert (result.status == "not-assessed") == bool(words)
    assert not words or words in result.to_json()
