import pytest

from rivetwise import InputError

AXLE = [{"axles": ["100 kN"], "repeats": "1/year"}]


@pytest.fixture
def line(load, table):
    def run(text, **settings):
        return load(influence={"type": "table", "file": table(text), **settings}, vehicles=AXLE)

    return run


@pytest.mark.parametrize(
    "text",
    [
        "x,s\n0 m,0\n250 cm,0.2 MPa/kN\n5 m,0\n",
        "Node;x [m];s [MPa/100kN];Remarks\n1;0;0;a\n2;2,5;20;b\n3;5;0;c\n",
    ],
)
def test_a_line_with_units_in_its_cells_or_further_columns(line, text):
    assert line(text).spectrum.max_range == pytest.approx(20)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("Node,stress\n1,0\n2,0.2\n3,0\n", "position"),
        ("Knot,Lage,stress\n1,0,0\n2,2.5,0.2\n3,5,0\n", "position"),
        ("x,stress [ksi]\n0,0\n2,0.2\n4,0\n", "in ksi"),
        ("x,stress\n0 m,0\n2,0.2\n4 m,0\n", "no unit"),
    ],
)
def test_a_doubtful_line_is_refused(line, text, words):
    with pytest.raises(InputError, match=words):
        line(text, position_unit="m", unit="MPa/kN")


@pytest.mark.parametrize(
    "text", ["W1,W2,S1\n4 t,10000 kg,12 m\n", "W1 [100 kg],W2 [100 kg],S1 [dm]\n40,100,120\n"]
)
def test_axle_loads_with_their_units(load, span, table, text):
    weighed = {"file": table(text), "axles": "W*", "spacings": "S*", "covers": "1 year"}
    assert load(influence=span, weigh_in_motion=weighed).spectrum.max_range == pytest.approx(
        98.0665 * 0.25
    )
