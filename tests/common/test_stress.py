"""A loss of a fifth must do to each model what a stress 1.25 times as high does."""

from datetime import date
from types import SimpleNamespace

import numpy as np
import pytest

from rivetwise import Loading, Spectrum
from rivetwise.common.stress import detail_stress
from rivetwise.common.surveys import SurveyFacts

MODELS = {
    "paris": ("papers", "hole_crack", "years", {}),
    "strain-life": ("papers", "initiation", "life", {"kind": "notch", "notch_factor": 2.4}),
    "s-n": ("eurocode-rail", "fatigue", "annual_damage", {}),
}


@pytest.fixture(params=MODELS)
def outcome(request, assess):
    ruleset, analysis, value, more = MODELS[request.param]

    def run(stress, includes=(), **facts):
        loading = {"type": "spectrum", "ranges": [stress], "cycles": [1e5], "per": "1 year"}
        hole = {"id": "H", "kind": "rivet-hole", "material": "early-mild-steel", "loading": "l"}
        hole |= {"width": 220, "edge_distance": 50, "hole_diameter": 20, **more, **facts}
        bridge = {"loadings": {"l": loading | {"includes": list(includes)}}, "details": [hole]}
        return assess(bridge, ruleset).details[0].analyses[analysis].calculation.values[value].value

    return run


def test_section_loss_raises_the_stress(outcome):
    assert outcome(60) != pytest.approx(outcome(75), rel=0.1)
    assert outcome(60, section_loss="20 %") == pytest.approx(outcome(75))


def test_the_largest_surveyed_loss_counts(outcome):
    rows = [
        {"date": "2015-01-01", "section_loss": 0.2},
        {"date": "2025-01-01", "section_loss": 0.1},
    ]
    assert outcome(60, surveys=rows) == pytest.approx(outcome(75))


def test_a_loss_that_the_loading_includes_is_counted_once(outcome):
    assert outcome(75, ["section-loss"], section_loss="20 %") == pytest.approx(outcome(75))


@pytest.mark.parametrize(
    ("includes", "stated", "dead"),
    [((), None, 50), (("section-loss",), None, 40), (("section-loss",), 20, 25)],
)
def test_only_a_loadings_own_dead_stress_can_include_the_loss(includes, stated, dead):
    facts = {"section_loss": 0.2, "dead_stress": stated}
    spectrum = Spectrum(np.array([10.0]), np.array([1.0]))
    case = SimpleNamespace(
        loading=Loading(spectrum=spectrum, dead_stress=40, includes=frozenset(includes)),
        facts=lambda kind: kind(**{k: v for k, v in facts.items() if k in kind.model_fields}),
        context=SimpleNamespace(structure=SimpleNamespace(assessed=date(2026, 6, 1))),
        note=lambda _: None,
        peek_material=lambda _: None,
    )
    assert detail_stress(case, "gross").dead_stress(case) == pytest.approx(dead)


def test_a_model_reads_the_largest_reading_of_each_day_and_then_the_stated_one():
    rows = [("2020-05-01", 0.04), ("2010-05-01", 0.06), ("2020-05-01", 0.05)]
    surveys = [{"date": day, "section_loss": loss} for day, loss in rows]
    facts, today = SurveyFacts(surveys=surveys, section_loss=0.03), date(2026, 6, 1)
    context = SimpleNamespace(structure=SimpleNamespace(assessed=today))
    case = SimpleNamespace(installed=date(1905, 1, 1), context=context)
    assert facts.readings(case, "section_loss") == [
        (date(2010, 5, 1), 0.06, True),
        (date(2020, 5, 1), 0.05, True),
        (today, 0.03, False),
    ]
    assert facts.readings(case, "gap") == []
    assert facts.largest_loss(case) == 0.06
