"""The findings of the paper's figures, in the example that computes them."""

import runpy
from itertools import pairwise
from pathlib import Path

import pytest

import rivetwise

EXAMPLE = Path(__file__).parents[3] / "examples/cracks-at-holes"


@pytest.fixture(scope="module")
def value():
    result = rivetwise.assess(EXAMPLE / "paper.yaml")

    def of(detail, name="cycles"):
        (analysis,) = (x for x in result.detail(detail).analyses.values() if x.model == "paris")
        return analysis.values[name].value

    return of


@pytest.mark.parametrize(
    "details",
    [
        pytest.param(["220/40", "220/45", "220/50"], id="Fig. 3: edge distance"),
        pytest.param(["80/40", "160/40", "220/40", "300/40"], id="Fig. 3: width"),
        pytest.param(["W 80", "W 160", "W 220", "W 300"], id="Fig. 4: width"),
        *(
            pytest.param([f"d {d} loaded", f"d {d} unloaded"], id=f"Fig. 6: {d}")
            for d in (40, 45, 50)
        ),
    ],
)
def test_life_rises_in_the_papers_order(value, details):
    assert all(value(shorter) < value(longer) for shorter, longer in pairwise(details))


@pytest.mark.parametrize("life", ["cycles_to_edge", "cycles_to_failure"])
def test_figure_10_uneven_growth_is_the_more_favourable(value, life):
    assert 1.2 * value("symmetric", life) < value("two-tip", life) < value("one-sided", life) / 1.2


def test_figure_11_half_the_c_gives_twice_the_life(value):
    life = "cycles_to_failure"
    assert value("C 2e-13", life) == pytest.approx(2 * value("C 4e-13", life))


def test_the_script_tabulates_and_draws_every_figure(tmp_path, capsys):
    runpy.run_path(EXAMPLE / "compare.py")["main"](tmp_path / "figures.svg")
    printed, drawn = capsys.readouterr().out, (tmp_path / "figures.svg").read_text("utf-8")
    for number in (3, 4, 6, 10, 11):
        assert f"Fig. {number}:" in printed
        assert f"Fig. {number}:" in drawn
