import math
from datetime import date

import pytest

from rivetwise import InputError

AGE = (date(2026, 6, 1) - date(1905, 1, 1)).days / 365
CURVE = {"category": 50, "reference_cycles": "2e6", "branches": [{"slope": 3}]}
FACTORS = {"gamma_mf": 1, "gamma_ff": 1, "failure_damage": 1}


def steady(stress_range, cycles=5000, **more):
    return {
        "type": "spectrum",
        "ranges": [stress_range],
        "cycles": [cycles],
        "per": "1 year",
    } | more


def history(*values):
    return {"type": "history", "values": [*values], "repeats": "5000/year"}


def eras(*periods, growth=0):
    entries = [{"until": until, "loading": name} for until, name in periods]
    return {"type": "periods", "periods": entries, "growth": growth}


@pytest.fixture
def detail(assess):
    """With no holes, 5000 cycles of 50 MPa do a damage of 1/400 a year."""

    def run(loading, settings=None, others=None, schedule=None, **facts):
        ruleset = {
            "analyses": {"life": {"model": "s-n", "with": CURVE | FACTORS | (settings or {})}},
            "rules": {"left": {"require": "life.remaining_life > 0"}},
        }
        if schedule:
            ruleset["schedule"] = {"look": {"policy": "remaining-life", "with": schedule}}
        plate = {"id": "A", "kind": "plate", "loading": "own", "width": 200, "hole_diameter": 20}
        loadings = {"own": loading} | (others or {})
        details = [plate | {"holes": 0} | facts]
        return assess({"ruleset": ruleset, "loadings": loadings, "details": details}).details[0]

    return run


def value(detail, name):
    return detail.analyses["life"].values[name].value


def range_felt(detail):
    return 50 * math.cbrt(400 * value(detail, "annual_damage"))


def test_a_steady_loading_gives_the_life_of_the_curve(detail):
    found = detail(steady(50))
    lives = [value(found, name) for name in ("damage_to_date", "remaining_life", "total_life")]
    assert lives == pytest.approx([AGE / 400, 400 - AGE, 400])


@pytest.mark.parametrize(
    ("meaning", "facts", "factor"),
    [
        ({}, {"holes": None}, 200 / 180),
        ({}, {"holes": 3}, 200 / 140),
        ({"basis": "net"}, {"holes": 3}, 1),
        ({}, {"stress_factor": 1.2, "section_loss": "20 %"}, 1.5),
        ({"includes": ["section-loss"]}, {"section_loss": "20 %"}, 1),
    ],
)
def test_the_range_is_on_what_is_left_of_the_net_section(detail, meaning, facts, factor):
    assert range_felt(detail(steady(50, **meaning), **facts)) == pytest.approx(50 * factor)


@pytest.mark.parametrize(
    ("loading", "dead_stress", "counted"),
    [
        pytest.param(history(0, 30, -60, 0), 10, 40 + 0.6 * 50, id="partly compressive"),
        pytest.param(history(0, 30, -60, 0), 0, 30 + 0.6 * 60, id="a dead stress of zero"),
        pytest.param(history(0, 30, -60, 0), -40, 0.6 * 90, id="wholly compressive"),
        pytest.param(history(0, 30, -60, 0), 70, 90, id="wholly tensile"),
        pytest.param(history(0, 30, -60, 0), None, 90, id="no dead stress"),
        pytest.param(steady(90), -200, 90, id="unknown means"),
    ],
)
def test_compression_needs_known_means_and_a_dead_stress(detail, loading, dead_stress, counted):
    found = detail(loading, {"compression_share": 0.6}, dead_stress=dead_stress)
    assert range_felt(found) == pytest.approx(counted)


def test_a_tensile_mean_lowers_the_strength_and_so_must_be_stated(detail):
    found = detail(history(0, 50, 0), {"minimum_share": 0.6}, dead_stress=20)
    assert range_felt(found) == pytest.approx(70 - 0.6 * 20)
    with pytest.raises(InputError, match="dead_stress"):
        detail(history(0, 50, 0), {"minimum_share": 0.6})


def test_the_partial_factor_moves_the_cut_off_too(detail):
    curve = {"branches": [{"slope": 3, "end_range": 30}]}
    assert value(detail(steady(25), curve), "remaining_life") == math.inf
    assert range_felt(detail(steady(25), curve | {"gamma_mf": 1.25})) == pytest.approx(31.25)


def test_one_past_range_above_the_fatigue_limit_ends_the_infinite_life(detail):
    limit, loading = {"limit_range": 55}, eras((1920, "past"), (None, "today"))
    light = detail(loading, limit, {"past": steady(54, 1), "today": steady(50)})
    heavy = detail(loading, limit, {"past": steady(56, 1), "today": steady(50)})
    assert (value(light, "infinite_life"), value(light, "damage_to_date")) == (True, 0)
    assert value(heavy, "annual_damage") == pytest.approx(1 / 400)


@pytest.mark.parametrize("stress_range", [50, 53])
def test_a_rise_in_stress_lifts_ranges_over_the_fatigue_limit_and_no_further(detail, stress_range):
    settings = {"limit_range": 52, "stress_rise": "10 %"}
    found = detail(steady(stress_range, 5000), settings)
    raised = 1.1 * min(stress_range, 52)
    assert value(found, "raised_damage") == pytest.approx(AGE / 400 * (raised / 50) ** 3)


def test_periods_count_from_installation_and_growth_from_the_assessment(detail):
    loading = eras((1960, "past"), (None, "today"), growth="2 %")
    found = detail(loading, others={"past": steady(100), "today": steady(50)}, installed=1950)
    used = (8 * 3652 + (date(2026, 6, 1) - date(1960, 1, 1)).days) / 365
    rate = math.log(1.02)
    assert value(found, "damage_to_date") == pytest.approx(used / 400)
    assert value(found, "remaining_life") == pytest.approx(math.log1p(rate * (400 - used)) / rate)


def test_a_detail_that_never_meets_a_cycle_is_not_assessed(detail):
    others = {"past": steady(50), "closed": steady(50, 0)}
    loading = eras((1990, "past"), (None, "closed"))
    assert detail(loading, others=others).status == "pass"
    assert detail(loading, others=others, installed=2000).status == "not-assessed"


def test_like_cycles_stand_on_one_line(detail):
    (listing,) = detail(history(0, 50, 0, 50, 0, 40, 0)).analyses["life"].calculation.listings
    assert [(row[0].value, row[2].value) for row in listing.rows] == [(50, 10000), (40, 5000)]


def test_each_level_has_its_own_sum_and_factors(detail):
    settings = {"failure_damage": None, "levels": {"low": 1, "mean": 2}, "level": "low"}
    settings |= {"range_factors": {"Doubt": 1.25}, "factors_left_out": {"mean": ["Doubt"]}}
    found = detail(steady(50), settings)
    (listing,) = found.analyses["life"].calculation.listings
    assert [row[3].value for row in listing.rows] == pytest.approx([400 / 1.25**3, 800])
    assert value(found, "total_life") == pytest.approx(400 / 1.25**3)


@pytest.mark.parametrize(
    ("cycles", "settings", "interval"),
    [
        (5000, {"safety_factor": 2}, (400 - AGE) / 2),
        (5000, {"safety_factor": 2, "longest_interval": "6 years"}, 6),
        (5000, {"safety_factor": 2, "round_up_to": "2 years"}, 140),
        (2e6 / (AGE + 1), {"safety_factor": 2, "round_up_to": "2 years"}, 1),
        (50_000, {"safety_factor": 2, "round_up_to": "2 years"}, 0),
    ],
)
def test_the_interval_is_a_share_of_the_life_and_never_more(detail, cycles, settings, interval):
    found = detail(steady(50, cycles), schedule={"analysis": "life"} | settings)
    assert found.inspection.interval == pytest.approx(interval)


@pytest.mark.parametrize(
    ("loading", "settings", "facts", "words"),
    [
        (steady(50, basis="local"), {}, {}, "give the detail a gross or net loading"),
        (steady(50), {}, {"holes": 10}, "leave nothing of a width"),
        (steady(50), {"category": "71 ksi"}, {}, "category"),
        (steady(50), {"failure_damage": None}, {}, "give failure_damage"),
        (steady(50), {"levels": {"mean": 2}, "level": "maen"}, {}, "Did you mean 'mean'"),
        (steady(50), {"opening_share": 0.5}, {}, "need 'summation: yearly'"),
        (steady(50), {"summation": "yearly", "growth_limit": 0.5}, {}, "less than today's"),
    ],
)
def test_bad_input_is_refused(detail, loading, settings, facts, words):
    with pytest.raises(InputError, match=words):
        detail(loading, settings, **facts)
