import pytest

from rivetwise import InputError


@pytest.fixture
def values_of(assess):
    def run(files=None, **loading):
        bridge = {"loadings": {"a": loading}, "details": [{"id": "X", "kind": "other"}]}
        found = assess(bridge, files=files).loadings["a"].values
        return {name: value.value for name, value in found.items()}

    return run


def test_a_spectrum_is_scaled_to_a_year(values_of):
    found = values_of(type="spectrum", ranges=[10, 20, 90], cycles=[700, 100, 0], per="7 days")
    assert found.pop("duration") == pytest.approx(7 / 365)
    assert found == pytest.approx(
        {"annual_cycles": 800 * 365 / 7, "max_range": 20, "equivalent_range": 1875 ** (1 / 3)}
    )


def test_a_spectrum_from_a_table_takes_the_headers_unit(values_of):
    files = {"s.csv": "Δσ [ksi];No. of cycles;Remarks\n2,5;100;freight\n"}
    found = values_of(files, type="spectrum", file="s.csv", per="1 year")
    assert found["max_range"] == pytest.approx(17.2369, abs=5e-5)


def test_a_loading_with_no_cycles_gets_a_warning(assess):
    idle = {"type": "spectrum", "ranges": [80], "cycles": [0], "per": "1 year"}
    result = assess({"loadings": {"a": idle}, "details": [{"id": "X", "kind": "other"}]})
    assert "The loading has no stress cycles." in result.to_json()


@pytest.mark.parametrize(("residue", "cubes"), [(None, 150**3), ("half", 2.25e6)])
def test_a_passage_that_recurs_closes_its_residue(values_of, residue, cubes):
    found = values_of(type="history", values=[0, 100, -50, 0], repeats="1/year", residue=residue)
    assert found["annual_cycles"] * found["equivalent_range"] ** 3 == pytest.approx(cubes)


@pytest.mark.parametrize(
    ("loading", "words"),
    [
        ({"type": "spectrum", "ranges": [1, 2], "cycles": [1], "per": "1 day"}, "2 ranges and 1"),
        ({"type": "spectrum", "ranges": [-1], "cycles": [1], "per": "1 day"}, "ranges.0"),
        ({"type": "history", "values": [0, 1]}, "either repeats"),
        ({"type": "history", "values": [0, 1], "repeats": 6000}, "needs a unit"),
        ({"type": "periods", "periods": [{"loading": "a"}]}, "made of itself"),
    ],
)
def test_a_slip_in_a_loading_is_refused(values_of, loading, words):
    with pytest.raises(InputError, match=f"loading a: .*{words}"):
        values_of(**loading)
