import numpy as np
import pytest
import xlsxwriter

from rivetwise import InputError
from rivetwise.core.tables import text_file

SHEAR = "x [m],s [MPa/kN]\n0,0.01\n4,-0.08\n4,0.12\n7,0.02\n8,0.05\n12,0\n"
BEAM = {"type": "continuous", "spans": ["8 m", "11 m"], "at": "4 m", "fibre": "bottom"}
BEAM |= {"section_modulus": "1e7 mm^3"}
HEADER = "Lane,W1 [kN],W2 [kN],W3 [kN],S1 [m],S2 [m]\n"
# No two of these axles are on the 10 m span at once, so each kN makes a cycle of 0.25 MPa.
ROWS = "1,40,100,0,12.5,0\n2,80,80,200,11,11\n1,8,8,,10,\n"
COLUMNS = {"axles": "W*", "spacings": "S*", "covers": "1 year"}
CUBES = 10**3 + 25**3 + 2 * 20**3 + 50**3 + 2 * 2**3


@pytest.fixture
def weigh(load, span, table):
    def run(text=HEADER + ROWS, traffic=None, **settings):
        settings = {"file": table(text), **COLUMNS, **settings}
        return load(**{"influence": span, "weigh_in_motion": settings, **(traffic or {})})

    return run


def lorries(count, seed):
    random = np.random.default_rng(seed)
    for axles in random.integers(2, 7, count):
        loads, spacings = random.integers(20, 200, axles), random.integers(2, 14, axles - 1) / 2
        yield loads.tolist(), spacings.tolist(), int(random.integers(30, 230))


@pytest.mark.parametrize("direction", ["worse", "forward", "backward", "both"])
@pytest.mark.parametrize("residue", ["repeat", "half"])
@pytest.mark.parametrize("line", ["span", "shear", "beam"])
def test_a_table_gives_what_its_vehicles_give_one_by_one(
    load, weigh, table, span, annex_d, line, residue, direction
):
    lines = {"span": span, "beam": BEAM, "shear": {"type": "table", "file": table(SHEAR, "l.csv")}}
    traffic = {"influence": lines[line], "direction": direction, "residue": residue}
    traffic |= {"dynamic_factor": annex_d, "determinant_length": "9 m", "distribution": 0.6}
    text, vehicles = "W1,W2,W3,W4,W5,W6,S1,S2,S3,S4,S5,v\n", []
    for loads, spacings, speed in lorries(40, seed=len(direction)):
        padding = [0] * (6 - len(loads))
        text += ",".join(map(str, [*loads, *padding, *spacings, *padding, speed])) + "\n"
        vehicle = {"axles": [f"{x} kN" for x in loads], "spacings": [f"{x} m" for x in spacings]}
        vehicles.append(vehicle | {"speed": f"{speed} km/h", "repeats": "1/year"})
    units = {"load_unit": "kN", "length_unit": "m", "speed_unit": "km/h"}
    ours, listed = weigh(text, traffic, speed="v", **units), load(vehicles=vehicles, **traffic)

    def summary(loading):
        one = loading.spectrum
        values = (loading.values[name].value for name in ("annual_weight", "dynamic_factor"))
        return one.annual_cycles, one.max_range, one.moment(3), one.counts @ one.means, *values

    assert summary(ours) == pytest.approx(summary(listed), rel=1e-9)
    assert ours.spectrum.moment(5) == pytest.approx(listed.spectrum.moment(5), rel=1e-4)


@pytest.mark.parametrize(
    "text",
    [
        HEADER + ROWS,
        "Site 12, week 3\n\n" + HEADER + ROWS + "\n" + "Total,128,188,200,,\n",
        (HEADER + ROWS).replace(",", ";").replace(".", ",").replace("\n", "\r\n"),
        (HEADER + ROWS).replace(",", "\t"),
        (HEADER + ROWS).replace(",", ";"),
        HEADER + ROWS.replace("\n2", "\n" + HEADER + "2"),
        "W1 [kN];W2 [kN];W3 [kN];S1 [mm];S2 [mm]\n40,0;100;;12.500;\n80;80;200;11.000;11.000\n"
        "8;8;;10.000;\n",
    ],
)
def test_a_table_reads_the_same_however_it_is_saved(weigh, text):
    assert weigh(text).spectrum.moment(3) == pytest.approx(CUBES)


def test_a_workbook(weigh, tmp_path):
    with xlsxwriter.Workbook(tmp_path / "week.xlsx", {"strings_to_numbers": True}) as book:
        sheet = book.add_worksheet()
        for row, line in enumerate((HEADER + ROWS).splitlines()):
            sheet.write_row(row, 0, line.split(","))
    loading = weigh(file=tmp_path / "week.xlsx", only={"Lane": 2})
    assert loading.spectrum.moment(3) == pytest.approx(2 * 20**3 + 50**3)


def test_wheels_in_kilograms_add_up_to_axles(weigh):
    text = "L_1,L_2,R_1,R_2,D1,Gross [t]\n1000,4000,1000,6000,12000,12\n"
    units = {"load_unit": "kg", "length_unit": "mm", "gross_weight": "Gross"}
    assert weigh(text, axles="L_* + R_*", spacings="D*", **units).spectrum.max_range == (
        pytest.approx(98.0665 / 4)
    )
    with pytest.raises(InputError, match="from its gross weight"):
        weigh(text, axles="L_*", spacings="D*", **units)


def test_one_row_for_each_axle_across_the_reader_s_pieces(weigh, monkeypatch):
    monkeypatch.setattr(text_file, "HEAD_BYTES", 101)
    monkeypatch.setattr(text_file, "CHUNK_BYTES", 101)
    text = "axle,at [m],load [kN]\n" + "1,2,100\n2,4,100\n3,20,40\n" * 50
    loading = weigh(text, axle_number="axle", axles="load", spacings=None, positions="at")
    assert loading.spectrum.moment(3) == pytest.approx(50 * (40**3 + 10**3))
    assert loading.values["annual_passages"].value == pytest.approx(50)


@pytest.mark.parametrize(
    ("settings", "passages"),
    [
        ({"covers": "1 day"}, 3 * 365),
        ({"only": {"lane": "01"}}, 2),
        ({"only": {"Lane": [1, 2]}, "lightest": "35 kN"}, 2),
        ({"covers": None, "repeats": "10/day"}, 3650),
    ],
)
def test_passages(weigh, settings, passages):
    assert weigh(**settings).values["annual_passages"].value == pytest.approx(passages)


def test_several_files_and_listed_vehicles_add_up(weigh, table, axle):
    second = table(HEADER + ROWS, "table-2.csv")
    loading = weigh(traffic={"vehicles": [axle(repeats="1/year")]}, file=second.with_name("t*.csv"))
    assert loading.spectrum.moment(3) == pytest.approx(2 * CUBES + 25**3)
    assert loading.values["weighed"].value is False


@pytest.mark.parametrize(
    "row",
    [
        "1,40,-9,0,3,0",
        "1,40,,50,3,3",
        "1,40,50,60,3,",
        "1,40,50,,3,3",
        "1,40,9999,0,3,0",
        "1,40,fault,0,3,0",
        "1,40,50,inf,3,3",
        "1,0,0,0,0,0",
        "1,,,,,",
    ],
)
def test_a_faulty_vehicle_is_refused_or_else_replaced(weigh, row):
    text = HEADER + ROWS * 3 + row + "\n"
    with pytest.raises(InputError, match=r"1 of 10 vehicles(.|\n)*table\.csv:11"):
        weigh(text)
    loading = weigh(text, faulty="replace")
    assert loading.spectrum.moment(3) == pytest.approx(3 * CUBES * 10 / 9)
    assert any(note.kind == "warning" and "1 of 10" in note.text for note in loading.notes)


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ({"axles": "Weight*"}, r"weigh_in_motion\.axles: no column"),
        ({"axles": ["W1", "W2"]}, "2 columns of axles need 1 of spacings"),
        ({"axles": ["W1", "W2", "W2"]}, "named twice"),
        ({"load_unit": "kg"}, "says that it is in kN"),
        ({"only": {"Lane": 3}}, "leaves no row"),
        ({"lightest": "500 kN"}, "every vehicle is lighter"),
        ({"covers": None}, "give either covers"),
        ({"text": HEADER.replace("kN", "kg") + ROWS}, "heaviest axle is only"),
        ({"text": HEADER.replace("[m]", "[mm]") + ROWS, "faulty": "replace"}, "too many"),
        ({"text": "W1 [kN];W2 [kN];S1 [m]\n50;50;1.300\n"}, "thousands or for decimals"),
    ],
)
def test_an_unclear_table_is_refused(weigh, settings, message):
    with pytest.raises((InputError, ValueError), match=message):
        weigh(**settings)


def test_two_weighed_lanes_meet(weigh, table):
    other = {"file": table(HEADER + ROWS, "other.csv"), **COLUMNS, "only": {"Lane": 2}}
    traffic = {"second_track": {"weigh_in_motion": other, "distribution": 0.5}, "meeting": 0.1}
    loading = weigh(traffic=traffic, only={"Lane": 1})
    assert loading.spectrum.max_range == pytest.approx(25 + 50 / 2)
    assert loading.values["second_annual_passages"].value == pytest.approx(1)
    assert loading.values["weighed"].value is True


def test_a_named_column_is_the_exact_one_and_never_the_first_of_two(load, weigh, table):
    text = "LANE,lane,W1 [kN],W2 [kN],S1 [m]\n1,2,40,40,12\n2,1,100,100,12\n"
    assert weigh(text, only={"lane": "1"}).spectrum.max_range == pytest.approx(25)
    with pytest.raises(InputError, match="'Lane' may mean several columns"):
        weigh(text, only={"Lane": "1"})
    file = table("x [m],SG1 [MPa/kN],sg1 [MPa/kN]\n0,0,0\n5,0.1,0.5\n10,0,0\n", "line.csv")
    line = {"type": "table", "file": file, "column": "sg1"}
    assert weigh(text, {"influence": line}).spectrum.max_range == pytest.approx(50)
    with pytest.raises(InputError, match="'Sg1' may mean several columns"):
        weigh(text, {"influence": line | {"column": "Sg1"}})
