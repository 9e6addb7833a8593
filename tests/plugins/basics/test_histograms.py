"""Made-up histograms. Each has 500, 60 and 4 cycles at 20, 40 and 60 MPa."""

import pytest

from rivetwise import InputError

CUBIC_MEAN = ((500 * 20**3 + 60 * 40**3 + 4 * 60**3) / 564) ** (1 / 3)
DETAIL = {"id": "N", "kind": "notch", "material": "early-mild-steel", "notch_factor": 2}
CLASSES = "Range [MPa],Cycles\n0-20,500\n20-40,60\n40-60,4\n"
STRAINS = "Range [µm/m],Cycles\n0-100,500\n100-200,60\n200-300,4\n"
MATRIX = "Range\\Mean [MPa],-10,10\n20,400,100\n40,,60\n60,4,0\n"


@pytest.fixture
def loading(assess):
    def read(text, **settings):
        spectrum = {"type": "spectrum", "file": "s.csv", "per": "1 year"} | settings
        bridge = {"loadings": {"s": spectrum}, "details": [DETAIL | {"loading": "s"}]}
        return assess(bridge, files={"s.csv": text})._assessment.result.loadings["s"]

    return read


def numbers(loading):
    values = loading.calculation.values
    return values["annual_cycles"].value, values["equivalent_range"].value


@pytest.mark.parametrize(
    ("text", "settings"),
    [
        (CLASSES, {}),
        (STRAINS, {"modulus": "200 GPa"}),
        (MATRIX, {}),
        ("Range\\Mean [MPa];-2,5;2,5;Total\n20;400;100;500\n40;;60;60\n60;4;0;4\n", {}),
        (CLASSES.replace("Cycles", "Cycles/year"), {"per": None}),
        ("Class;Count\n<20 MPa;500\n20 to 40 MPa;60\n40,0 – 60,0 MPa;4\n>60 MPa;0\n", {}),
        ('Range,n\n"(0.0, 20.0]",500\n"(20.0, 40.0]",60\n"(40.0, 60.0]",4\n', {}),
        ("From [MPa],To [MPa],Cycles,Gauge\n0,20,500,A\n20,40,60,A\n40,60,4,A\n", {}),
        ("Range,Cycles\n10-30,500\n30-50,60\n50-70,4\n", {"class_value": "middle"}),
        ("From,To,Cycles\n-10,10,500\n30,-10,60\n0,60,4\n", {"matrix": "from-to"}),
        ("Mean/Range [MPa],0-20,20-40,40-60\n-10-0,400,0,4\n0-10,100,60,0\n", {}),
        ("Range/Mean [MPa],-10,10\n0-20,400,100\n20-40,0,60\n40-60,4,0\n", {}),
        ("From\\To [MPa],0,20,60\n0,0,250,4\n20,250,0,0\n60,0,60,0\n", {}),
        (",-10,10\n20,400,100\n40,0,60\n60,4,0\n", {"matrix": "range-mean", "unit": "MPa"}),
    ],
)
def test_a_histogram_in_any_form(loading, text, settings):
    assert numbers(loading(text, **settings)) == pytest.approx((564, CUBIC_MEAN))


def test_the_upper_edge_is_said(loading):
    assert any("upper edge" in note.text for note in loading(CLASSES).calculation.notes)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (CLASSES + ">60,1\n", "no upper edge"),
        (CLASSES + "0-20,7\n", "given twice"),
        (CLASSES.replace("Cycles", "Cycles/day"), "another time"),
        (STRAINS, "modulus"),
        ("Cycles,Strain range\n500,100\n", "modulus"),
        ("Bin,Cycles\n1,500\n2,60\n", "a class's number"),
        ("Amplitude [MPa],Cycles\n10,500\n", "twice as large"),
        ("From,To,Cycles\n0,50,5\n10,80,6\n", "matrix: from-to"),
        (MATRIX.replace("\\Mean", ""), "matrix: range-mean"),
        (MATRIX.replace(" [MPa]", ""), "no unit"),
        ("Range,Cycles,Unit\n3,500,ksi\n", "in brackets"),
        ("Range,Cycles,Half cycles\n30,500,3\n", "Did you mean 'cycles'"),
    ],
)
def test_a_doubtful_histogram_is_refused(loading, text, words):
    with pytest.raises(InputError, match=words):
        loading(text)
