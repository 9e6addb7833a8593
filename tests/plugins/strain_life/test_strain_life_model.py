"""The model in the engine. Expected lives are solved here by bisection, or printed by Liu et al."""

import math

import numpy as np
import pytest
from scipy.optimize import brentq

from rivetwise import InputError

E, K, N = 195800, 722, 0.15
SIGMA_F, B, EPSILON_F, C = 656, -0.087, 0.59, -0.58
STEEL = {
    "modulus": E,
    "cyclic": {"k": K, "n": N},
    "strain_life": {"sigma_f": SIGMA_F, "b": B, "epsilon_f": EPSILON_F, "c": C},
}
WEAK = STEEL | {"strain_life": STEEL["strain_life"] | {"sigma_f": 400}}
A_YEAR = 2.19e6


def strain_of(stress):
    return stress / E + (stress / K) ** (1 / N)


def neuber(elastic):
    return brentq(lambda stress: stress * strain_of(stress) - elastic**2 / E, 0, elastic)


def strain_at(cycles, mean=0):
    return (SIGMA_F - mean) / E * (2 * cycles) ** B + EPSILON_F * (2 * cycles) ** C


def years_where(gap):
    return 10 ** brentq(lambda power: gap(10**power), 0, 30) / A_YEAR


def history(*values, **more):
    return {"type": "history", "values": list(values), "repeats": "6000/day"} | more


def own_model(**more):
    usual = {"type": "fe-results", "file": "holes.csv", "dead_load": "excluded"}
    return usual | {"repeats": "6000/day"} | more


@pytest.fixture
def notch(assess):
    def notch(loading, table="", mean_stress=None, **facts):
        detail = {"id": "N", "kind": "notch", "material": "steel", "loading": "truck"} | facts
        if mean_stress:
            detail["overrides"] = {"initiation": {"mean_stress": mean_stress}}
        bridge = {"materials": {"steel": STEEL, "weak": WEAK}, "loadings": {"truck": loading}}
        return assess(bridge | {"details": [detail]}, files={"holes.csv": table}).details[0]

    return notch


def value(detail, name):
    return detail.analyses["initiation"].values[name].value


def notes(detail, kind):
    return " ".join(note.text for note in detail.all_notes() if note.kind == kind)


@pytest.mark.parametrize(
    ("basis", "facts", "stress"),
    [
        ("gross", {"notch_factor": 2.4}, neuber(2.4 * 150)),
        ("gross", {"notch_factor": 2, "stress_factor": 1.2}, neuber(2.4 * 150)),
        ("net", {"notch_factor": 3, "width": 100, "hole_diameter": 20}, neuber(2.4 * 150)),
        ("local-elastic", {}, neuber(150)),
        ("local-elastic", {"notch_factor": 3}, neuber(150)),
        ("local", {}, 150),
    ],
)
def test_each_basis_reaches_the_notch_in_its_own_way(notch, basis, facts, stress):
    detail = notch(history(0, 200, -100, 0, basis=basis), **facts)
    expected = years_where(lambda cycles: strain_at(cycles) - strain_of(stress))
    assert value(detail, "life") == pytest.approx(expected, rel=1e-6)
    assert value(detail, "local_stress_range") == pytest.approx(2 * stress)


def test_a_gross_stress_is_never_taken_as_local(notch):
    with pytest.raises(InputError, match="Give a notch_factor"):
        notch(history(0, 90, 0))


def test_morrow_and_swt_take_the_peak_from_neubers_rule(notch):
    amplitude, peak = neuber(2.4 * 45), neuber(2.4 * 150)
    strain = strain_of(amplitude)
    gaps = {
        "morrow": lambda cycles: strain_at(cycles, peak - amplitude) - strain,
        "swt": lambda cycles: SIGMA_F * (2 * cycles) ** B * strain_at(cycles) - peak * strain,
    }
    for name, gap in gaps.items():
        detail = notch(history(0, 90, 0), mean_stress=name, notch_factor=2.4, dead_stress=60)
        assert value(detail, "life") == pytest.approx(years_where(gap), rel=1e-6)


def test_compression_earns_credit_only_with_a_stated_dead_stress(notch):
    def life(peak, **facts):
        detail = notch(history(0, peak, 0), mean_stress="swt", notch_factor=3, **facts)
        return value(detail, "life")

    assert life(-90) == pytest.approx(life(90))
    assert life(-90, dead_stress=0) == math.inf


def test_a_dead_stress_on_steps_that_hold_the_dead_load_is_warned_of(notch):
    loading, table = own_model(basis="local", dead_load="included"), "Step,P [MPa]\n1,50\n2,200\n"
    assert not notes(notch(loading, table, "swt"), "warning")
    twice = notch(loading, table, "swt", notch_factor=3, dead_stress=-10)
    assert "counts it a second time" in notes(twice, "warning")


def test_the_damage_to_date_runs_from_the_details_own_date(notch):
    detail = notch(history(0, 200, 0, basis="local"), installed="2016-06-03")
    assert value(detail, "damage_to_date") == pytest.approx(10 / value(detail, "life"))
    assert value(detail, "remaining_life") == pytest.approx(value(detail, "life") - 10)


def test_each_period_does_its_own_damage(assess):
    periods = [{"until": "2016-01-01", "loading": "old"}, {"loading": "new"}]
    loadings = {
        "old": history(0, 200, 0, basis="local"),
        "new": history(0, 240, 0, basis="local"),
        "life": {"type": "periods", "periods": periods},
    }
    detail = {"id": "N", "kind": "notch", "material": "steel", "loading": "life", "installed": 1996}
    found = assess({"materials": {"steel": STEEL}, "loadings": loadings, "details": [detail]})
    old, new = (years_where(lambda n, s=s: strain_at(n) - strain_of(s)) for s in (100, 120))
    expected = 7305 / 365 / old + 3804 / 365 / new
    assert value(found.details[0], "damage_to_date") == pytest.approx(expected, rel=1e-3)


def test_life_falls_as_stress_rises(assess):
    factors = np.sort(np.random.default_rng(1).uniform(0.2, 6, 30)).tolist()
    usual = {"kind": "notch", "material": "steel", "loading": "truck", "notch_factor": 2.4}
    details = [usual | {"id": f"N{i}", "stress_factor": k} for i, k in enumerate(factors)]
    loadings = {"truck": history(0, 70, 25, 95, -40, 30, 0)}
    result = assess({"materials": {"steel": STEEL}, "loadings": loadings, "details": details})
    assert np.all(np.diff([value(detail, "life") for detail in result.details]) < 0)


def test_the_damage_of_one_truck_gives_the_lives_of_table_2(notch):
    printed = {
        1: (8.526e-9, 53.6),
        12: (6.730e-9, 67.8),
        13: (7.878e-9, 58.0),
        15: (9.858e-9, 46.3),
    }
    table = "Step,Hole,Angle,Strain\n" + "".join(
        f"1,{hole},{angle},{share * 2 * strain_at(1 / damage)}\n"
        for hole, (damage, _) in printed.items()
        for angle, share in ((0, 0.3), (45, 1), (90, 0.8))
    )
    detail = notch(own_model(basis="local", unit="strain", modulus=E), table, installed=2026)
    listing = detail.analyses["initiation"].calculation.listings[0]
    rows = [dict(zip(listing.columns, row, strict=True)) for row in listing.rows]
    assert [row["Place"].value for row in rows] == ["hole 15", "hole 1", "hole 13", "hole 12"]
    for row in rows:
        damage, life = printed[int(row["Place"].value.removeprefix("hole "))]
        assert row["Damage a passage"].value == pytest.approx(damage)
        assert row["Life"].value == pytest.approx(life, abs=0.051)
    assert detail.status == "fail"
    assert "The worst place is hole 15, at 45°." in detail.findings[0].message


def test_the_worst_hole_may_be_the_less_stressed_one_in_a_weaker_steel(notch):
    groups = {"beam": {"points": ["P"]}, "gusset": {"points": ["Q"], "material": "weak"}}
    table = "step,P [MPa],Q [MPa]\n1,250,220\n2,0,0\n"
    detail = notch(own_model(basis="local-elastic", groups=groups), table)
    assert value(detail, "worst_group") == "gusset"


def test_a_cycle_beyond_fatigue_and_a_scaled_true_stress_are_warned_of(notch):
    warnings = notes(notch(history(0, 900, 0, basis="local"), stress_factor=1.2), "warning")
    assert "no longer fatigue" in warnings
    assert "multiplied by 1.2" in warnings


def test_estimated_constants_are_marked_and_wrought_iron_gets_none(notch):
    loading = history(0, 90, 0)
    detail = notch(loading, notch_factor=3, material="hercilio-luz-steel")
    assert "uniform material law" in notes(detail, "estimate")
    with pytest.raises(InputError, match="strain_life"):
        notch(loading, notch_factor=3, material="wrought-iron")


def test_a_record_of_the_true_strain_stays_a_strain_past_the_yield(notch):
    record = {"type": "record", "file": "holes.csv", "channel": "SG", "modulus": "210 GPa"}
    table = "Time [s],SG [microstrain]\n0,0\n1,2000\n2,-2000\n3,0\n"
    detail = notch(record | {"repeats": "6000/day", "basis": "local"}, table)
    assert value(detail, "life") == pytest.approx(years_where(lambda n: strain_at(n) - 0.002))
    assert "the real margin can be far smaller" in notes(detail, "assumption")


def factor_for(years, amplitude):
    """Return the factor on an elastic amplitude that gives this life, by Neuber's rule."""
    strain = strain_at(years * A_YEAR)
    return math.sqrt(E * strain * brentq(lambda s: strain_of(s) - strain, 0, K)) / amplitude


@pytest.mark.parametrize("peak", [40, 80, 300])
def test_the_margin_of_one_cycle_follows_from_the_curves(notch, peak):
    detail = notch(history(0, peak, 0), notch_factor=2.4, installed="2016-06-03")
    expected = factor_for(60, 1.2 * peak) - 1
    assert value(detail, "stress_margin") == pytest.approx(expected, abs=1e-5)
    assert ("initiation-margin" in [one.rule for one in detail.findings]) == (expected > 0)
    assert "half of such details crack sooner" in notes(detail, "assumption")


@pytest.mark.parametrize("growth", ["0 %", "3 %", "-2 %"])
@pytest.mark.parametrize(
    ("mean_stress", "dead"),
    [("none", None), *((name, dead) for name in ("morrow", "swt") for dead in (None, 60, -100))],
)
def test_the_stress_raised_by_the_margin_leaves_the_required_life(
    assess, growth, mean_stress, dead
):
    peaks = {"2010-01-01": 75, "2040-01-01": 60, "2090-01-01": 70, "2100-01-01": 99}
    loadings = {day: history(0, peak, 25, 50, -20, 0) for day, peak in peaks.items()}
    periods = [*({"until": day, "loading": day} for day in peaks), {"loading": "2010-01-01"}]
    loadings["life"] = {"type": "periods", "periods": periods, "growth": growth}
    detail = {"id": "N", "kind": "notch", "material": "steel", "loading": "life", "installed": 1996}
    detail |= {"notch_factor": 2.4, "overrides": {"initiation": {"mean_stress": mean_stress}}}
    detail["overrides"]["initiation"]["failure_damage"] = 0.5
    detail |= {"dead_stress": dead} if dead else {}

    def found(name, factor):
        bridge = {"materials": {"steel": STEEL}, "loadings": loadings}
        return value(assess(bridge | {"details": [detail | factor]}).details[0], name)

    margin = found("stress_margin", {})
    assert 50 <= found("remaining_life", {"stress_factor": 1 + margin}) < 50.02


def test_the_least_margin_need_not_be_at_the_shortest_life(assess):
    # The flatter curve gives the longer life at a low stress, and the shorter at a high one.
    flat = STEEL | {"strain_life": STEEL["strain_life"] | {"sigma_f": 250, "b": -0.05}}
    groups = {"beam": {"points": ["P"]}, "gusset": {"points": ["Q"], "material": "flat"}}
    detail = {"id": "N", "kind": "notch", "material": "steel", "loading": "truck"}
    bridge = {
        "materials": {"steel": STEEL, "flat": flat},
        "loadings": {"truck": own_model(basis="local", groups=groups)},
        "details": [detail | {"installed": "2016-06-03"}],
    }
    found = assess(bridge, files={"holes.csv": "step,P [MPa],Q [MPa]\n1,120,120\n2,0,0\n"})
    strain = 250 / E * (120 * A_YEAR) ** -0.05 + EPSILON_F * (120 * A_YEAR) ** C
    expected = brentq(lambda stress: strain_of(stress) - strain, 0, K) / 60 - 1
    assert value(found.details[0], "worst_group") == "beam"
    assert value(found.details[0], "stress_margin") == pytest.approx(expected, abs=1e-5)


@pytest.mark.parametrize("dead", [-90, 90])
def test_the_margin_leaves_alone_a_dead_load_that_the_steps_hold(notch, dead):
    def raised(factor):
        loading = own_model(basis="local-elastic", dead_load="included")
        return notch(loading, f"Step,P [MPa]\n1,{dead}\n2,{dead + 120 * factor}\n", "swt")

    margin = value(raised(1), "stress_margin")
    assert value(raised(1 + margin), "remaining_life") == pytest.approx(50, abs=0.02)


def test_a_peak_that_traffic_would_lower_hides_no_failure(notch):
    # From five times the stress on, this cycle is wholly compressive and does no damage.
    detail = notch(history(-30, -130, -30), mean_stress="swt", notch_factor=2, dead_stress=150)
    assert detail.status == "fail"
    assert value(detail, "stress_margin") < 0


def test_the_search_ends_at_a_margin_of_ten(notch):
    detail = notch(history(0, -90, 0), mean_stress="swt", notch_factor=3, dead_stress=0)
    assert value(detail, "stress_margin") == 10
