import math
from datetime import date, timedelta
from statistics import NormalDist

import numpy as np
import pytest

from rivetwise import InputError

VISUAL = [("2020-06-01", "visual"), ("2026-05-01", "visual")]
UNITS = "mm, N/mm^1.5"
NO_SCATTER = {"median": 1, "sigma_ln": 0}
# With F = 1 and m = 3, G = 2 (a0^-½ − af^-½) / π^1.5.
WIDE_PLATE = {
    "geometry": "centre-crack",
    "initial_length": {"median": 2, "sigma_ln": 0},
    "facts": {"width": 1e5, "edge_distance": 5e4},
}
MEDIAN_YEARS = 2 * (12**-0.5 - 35**-0.5) / math.pi**1.5 / (2e-13 * 24**3 * 140_000)
SIGMA = math.hypot(0.35, 3 * 0.12)


def notes(detail):
    return " ".join(note.text for note in detail.analyses["risk"].calculation.notes)


@pytest.mark.parametrize(
    ("looks", "settings"),
    [
        pytest.param([], {"stress": 28}, id="never inspected"),
        pytest.param(VISUAL, {"stress": 34}, id="looked at"),
        pytest.param([("2018-01-01", "radiography"), *VISUAL], {"stress": 42}, id="two methods"),
        pytest.param([VISUAL[0], ("2024-06-01", "visual", 9)], {"stress": 34}, id="a find"),
        pytest.param(
            [("2021-06-01", "visual", 5), ("2025-06-01", "visual", 12)],
            {"stress": 34},
            id="two sizings",
        ),
        pytest.param(
            VISUAL,
            {
                "stress": 38,
                "initial_length": {"median": 0.5, "sigma_ln": 1.2},
                "paris_c": {"median": 2e-13, "sigma_ln": 0.03, "units": UNITS},
                "stress_scatter": NO_SCATTER,
            },
            id="the length scatters most",
        ),
        pytest.param(
            [],
            {"start": "2026-06-01", "initial_length": {"median": 6, "sigma_ln": 0.8}},
            id="long cracks from today",
        ),
    ],
)
def test_the_quadrature_agrees_with_plain_monte_carlo(values, monte_carlo, looks, settings):
    ours = values(*looks, target=0.05, **settings)
    years, weights = monte_carlo(*looks, **settings)
    for time, chance in ((1, ours["failure_probability"]), (ours["years"], 0.05)):
        failed = years <= time
        drawn = np.average(failed, weights=weights)
        error = np.linalg.norm(weights * (failed - drawn)) / weights.sum()
        assert error < 0.05 * drawn
        assert chance == pytest.approx(drawn, abs=3 * error + 0.005 * drawn)


@pytest.mark.parametrize("target", [0.5, 1e-2, 1e-4, 1e-7, 1e-9])
def test_a_known_length_gives_the_lognormal_s_quantile(values, target):
    found = values(start="2026-06-01", target=target, **WIDE_PLATE)
    score = NormalDist().inv_cdf(target)
    assert found["years"] == pytest.approx(MEDIAN_YEARS * math.exp(SIGMA * score), rel=0.002)
    assert found["target_index"] == pytest.approx(-score)


@pytest.mark.parametrize("year", [2018, 2010, 1980, 1910])
def test_survival_is_evidence(values, year):
    life = NormalDist(math.log(MEDIAN_YEARS), SIGMA)
    age = (np.datetime64("2026-06-01") - np.datetime64(f"{year}-06-01")).astype(int) / 365
    before, after = (life.cdf(math.log(time)) for time in (age, age + 1))
    found = values(start=f"{year}-06-01", **WIDE_PLATE)
    chance = (after - before) / (1 - before)
    assert found["failure_probability"] == pytest.approx(chance, rel=0.01)
    assert found["reliability_index"] == pytest.approx(-NormalDist().inv_cdf(chance), abs=0.005)
    assert found["record_probability"] == pytest.approx(1 - before, rel=0.001)


def test_with_no_scatter_it_is_paris_s_life(values):
    certain = {"median": 2e-13, "sigma_ln": 0, "units": UNITS}
    found = values(start="2026-06-01", paris_c=certain, stress_scatter=None, **WIDE_PLATE)
    assert found["years"] == pytest.approx(MEDIAN_YEARS, rel=0.002)


def test_traffic_that_changes_and_grows(values):
    spectrum = {"type": "spectrum", "ranges": [24], "per": "1 year"}
    periods = [{"until": "2030-05-31", "loading": "shut"}, {"loading": "open"}]
    loadings = {
        "shut": spectrum | {"cycles": [1e-6]},
        "open": spectrum | {"cycles": [140_000]},
        "it": {"type": "periods", "periods": periods, "growth": "2 %"},
    }
    rate = math.log(1.02)
    years = 4 + math.log1p(rate * MEDIAN_YEARS / 1.02**4) / rate
    found = values(bridge={"loadings": loadings}, target=0.5, **WIDE_PLATE)
    assert found["years"] == pytest.approx(years, rel=0.002)


def test_c_in_other_units_and_a_second_run_give_the_same(values):
    in_metres = {"median": 2e-13 * 1000**0.5, "sigma_ln": 0.35, "units": "m, MPa√m"}
    assert values(*VISUAL) == values(*VISUAL)
    assert values(*VISUAL, paris_c=in_metres) == pytest.approx(values(*VISUAL))


@pytest.mark.parametrize(
    ("looks", "facts"),
    [
        pytest.param(VISUAL, {"hidden": True}, id="a look at a covered crack"),
        pytest.param([("1999-01-01", "radiography")], {}, id="before the start"),
    ],
)
def test_what_cannot_see_the_crack_earns_nothing(values, looks, facts):
    assert values(*looks, facts=facts)["years"] == pytest.approx(values()["years"])


def test_a_double_entry_or_a_miss_of_a_known_crack_earns_nothing(values):
    assert values(*VISUAL, VISUAL[1]) == values(*VISUAL)
    find = "2024-06-01", "visual", 9
    assert values(find, ("2026-05-01", "radiography")) == values(find)


def ago(days, method="visual"):
    return str(date(2026, 6, 1) - timedelta(days)), method


@pytest.mark.parametrize(
    ("looks", "credited", "more"),
    [
        ([ago(30), ago(0)], [ago(0)], {}),
        ([ago(31), ago(0)], [ago(31), ago(0)], {}),
        ([ago(31), ago(0)], [ago(0)], {"repeat_window": "60 days"}),
        ([ago(day) for day in range(70)], [ago(62), ago(31), ago(0)], {}),
        ([ago(9), ago(0, "hands-on")], [ago(0)], {}),
        ([ago(9, "radiography"), ago(0)], [ago(9, "radiography"), ago(0)], {}),
    ],
)
def test_repeats_by_one_method_count_as_one(values, monte_carlo, looks, credited, more):
    found = values(*looks, stress=40, target=0.05, **more)
    years, weights = monte_carlo(*credited, stress=40)
    assert np.average(years <= found["years"], weights=weights) == pytest.approx(0.05, rel=0.03)


def test_a_poorer_repeat_takes_nothing_from_a_hands_on_inspection(values):
    curves = {"detection": {"visual": {"x0": 8, "b": 3}, "hands-on": {"x0": 3, "b": 3}}}
    close = ago(20, "hands-on")
    alone = values(close, **curves)["years"]
    assert alone > values(ago(20), **curves)["years"]
    assert values(ago(30), close, ago(10), **curves)["years"] == pytest.approx(alone, rel=1e-3)


def test_a_crack_measured_daily_is_measured_once_unless_it_grows(values):
    last = (*ago(0), 9)
    once = values(last, stress=34)["rate_ratio"]
    assert values((*ago(2), 9), (*ago(1), 9), last, stress=34)["rate_ratio"] == once
    assert values((*ago(20), 6), last, stress=34)["rate_ratio"] != once


def test_a_short_detected_crack_is_no_better_than_none(values, monte_carlo):
    found = values(("2026-05-01", "visual", 1), stress=34)
    years, weights = monte_carlo(VISUAL[1], stress=34)
    drawn = np.average(years <= 1, weights=weights)
    assert found["failure_probability"] == pytest.approx(drawn, rel=0.05)


@pytest.mark.parametrize(("start", "age"), [("2026-06-01", None), ("2025-06-01", 1)])
def test_a_crack_that_does_not_fit_grows_from_its_measured_size(study, start, age):
    """From 12 mm to 24 mm in a year is far beyond the prior, so it goes on at that rate."""
    detail = study((*ago(0), 9), start=start, target=0.5, sizing_error=0.1, **WIDE_PLATE)
    whole = MEDIAN_YEARS / (12**-0.5 - 35**-0.5) if age is None else age / (12**-0.5 - 24**-0.5)
    years = detail.analyses["risk"].values["years"].value
    assert years == pytest.approx(whole * (24**-0.5 - 35**-0.5), rel=0.005)
    assert "grown from its measured size of 24 mm" in notes(detail)


def test_a_crack_from_before_the_start_that_must_have_failed_is_certain_to(values):
    assert values(("1995-05-01", "visual", 15), stress=60, start=2026)["failure_probability"] == 1


def test_an_inspection_is_never_said_to_have_found_nothing(study):
    remarked = {"inspections": [{"date": "2026-05-01", "method": "visual", "remarks": "Loose"}]}
    shown = study(facts=remarked).analyses["risk"].calculation
    assert shown.listings[-1].rows[0][-1].value == "no crack recorded"
    assert next(iter(shown.figures())).series[-1].label == "Visual: no crack recorded"


def test_the_worst_start_covers_every_start_that_fits_the_record(study, values):
    looks = [("2022-05-01", "radiography")]
    early = study(*looks, stress=34, start=None)
    assert "may have begun later" in notes(early)
    worst = values(*looks, stress=34, start="worst")
    for year in (1995, 2005, 2015, 2025):
        assert worst["years"] < 1.03 * values(*looks, stress=34, start=f"{year}-01-01")["years"]


def test_the_worst_start_may_be_the_earliest_that_fits(values, monte_carlo):
    """After a recent radiograph, the older the crack the worse, until its record is under 5 %."""
    look, drawn = ("2026-05-01", "radiography"), []
    for year in range(1970, 1990, 2):
        years, weights = monte_carlo(look, stress=31, start=f"{year}-01-01", samples=400_000)
        if weights.mean() >= 0.05:
            drawn.append(np.average(years <= 1, weights=weights))
    assert 0 < len(drawn) < 10
    found = values(look, stress=31, start="worst")["failure_probability"]
    assert found == pytest.approx(max(drawn), rel=0.12)


def test_a_year_alone_starts_on_its_first_day(values):
    assert values(start=2000)["start"] == "2000-01-01"


@pytest.mark.parametrize(
    "more", [{"facts": {"edge_distance": 34}}, {"initial_length": {"median": 26, "sigma_ln": 0.1}}]
)
def test_with_no_room_to_grow_failure_is_certain(values, more):
    for found in (values(**more), values(("2026-05-01", "visual", 20))):
        assert (found["failure_probability"], found["years"]) == (1, 0)


def test_a_critical_size_cuts_the_final_size(study):
    steel = {"brittle": {"base": "early-mild-steel", "toughness": "45 MPa√m"}}
    facts = {"material": "brittle", "peak_stress": 125}
    analyses = study(geometry="eccentric-crack", facts=facts, bridge={"materials": steel}).analyses
    critical = analyses["hole_crack"].values["critical_size"].value
    assert analyses["risk"].values["final_size"].value == pytest.approx(critical)
    assert critical < 33


@pytest.mark.parametrize(
    ("looks", "more", "message"),
    [
        ([("2020-06-01", "ultrasound")], {}, "'ultrasound' of 2020-06-01 has no detection curve"),
        ([], {"plan": {"method": "ultrasound"}}, "'ultrasound' of the plan has no detection curve"),
        ([], {"start": "2030-01-01"}, "after the assessment date"),
        ([], {"start": "soon"}, "start: .*is not a date"),
        ([], {"paris_c": {"median": 1e-6, "sigma_ln": 0, "units": UNITS}}, "Check C and its units"),
        ([], {"paris_c": {"median": 2e-13, "sigma_ln": 0}}, "units"),
        ([], {"stress_scatter": {"distribution": "weibull", "sigma_ln": 0}}, "lognormal"),
        ([], {"detection": {"visuel": {"x0": 8, "b": 3}}}, "Did you mean 'visual'"),
    ],
)
def test_bad_input_is_refused(study, looks, more, message):
    with pytest.raises(InputError, match=message):
        study(*looks, **more)


@pytest.mark.parametrize(
    ("looks", "more", "message"),
    [
        ([], {"stress": 150}, "long ago"),
        ([], {"initial_length": {"median": 0.01, "sigma_ln": 0}}, "outside the geometry's range"),
    ],
)
def test_what_the_assumptions_cannot_explain_is_not_assessed(study, looks, more, message):
    detail = study(*looks, **more)
    assert "risk" not in detail.analyses
    assert any(x.outcome == "not-assessed" and message in x.message for x in detail.findings)
