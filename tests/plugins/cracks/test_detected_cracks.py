"""Cracks that inspections found."""

from datetime import date, timedelta

import pytest

from rivetwise import InputError

EDGE = {"kind": "corroded-edge", "hole_diameter": None, "edge_distance": None}


def look(day, method="visual", **length):
    return {"date": day, "method": method} | length


def years_between(rivet, start, end):
    return rivet({"initial_size": start, "final_size": end})["years"]


@pytest.mark.parametrize("length", [{"beyond_head": 9}, {"beyond_hole": 14}])
def test_a_find_starts_the_growth_at_its_size_and_date(rivet, length):
    crack = rivet(inspections=[look("2025-12-01", **length)])
    assert crack["found_size"] == crack["initial_size"] == 24
    assert crack["years"] == pytest.approx(years_between(rivet, 24, 33))
    assert crack["remaining_life"] == pytest.approx(crack["years"] - 182 / 365)
    assert years_between(rivet, 24, crack["size_today"]) == pytest.approx(182 / 365, rel=1e-3)
    assert crack.outcomes["crack-found"] == "attention"


def test_a_small_find_never_lengthens_the_interval(rivet):
    crack = rivet(inspections=[look("2026-05-01", beyond_head=2)])
    assert crack.plan.interval == rivet().plan.interval < crack["years"]


def test_a_large_find_shortens_the_interval(rivet):
    crack = rivet(inspections=[look("2026-05-01", beyond_head=16)])
    years = years_between(rivet, 31, 33)
    assert crack.plan.interval == pytest.approx(years)
    assert crack.plan.due == date(2026, 5, 1) + timedelta(days=int(years * 365))


def test_a_later_look_that_missed_it_does_not_stop_the_crack(rivet):
    find = look("2026-04-20", beyond_head=16)
    crack = rivet(inspections=[find, look("2026-05-20")])
    assert crack.plan.due == rivet(inspections=[find]).plan.due
    assert "taken to be still there" in crack.notes


def test_an_old_find_may_have_reached_the_final_size_by_now(rivet):
    crack = rivet(inspections=[look("2020-05-01", beyond_head=9)])
    assert (crack["remaining_life"], crack["at_final_size"], crack.status) == (0, True, "fail")


@pytest.mark.parametrize("facts", [{}, {"gauge": 60}, {"edge_distance": 31}])
@pytest.mark.parametrize("beyond_head", [20, 80])
def test_from_35_mm_it_fails_even_outside_the_geometrys_range(rivet, beyond_head, facts):
    crack = rivet(inspections=[look("2026-05-01", beyond_head=beyond_head)], **facts)
    assert crack["years"] == 0
    assert crack.status == crack.outcomes["hole-crack-repair"] == "fail"


@pytest.mark.parametrize("facts", [{"gauge": 60}, {"kind": "rocker-bearing"}, {"ranges": [0]}])
def test_a_find_is_a_finding_whatever_the_analysis_does(rivet, facts):
    crack = rivet(inspections=[look("2026-05-01", beyond_head=0)], **facts)
    assert crack.outcomes["crack-found"] == "attention"


def test_a_find_in_a_part_that_was_since_replaced_is_left_behind(rivet):
    crack = rivet(
        installed=2021, inspections=[look("2020-05-01", beyond_head=20), look("2026-05-01")]
    )
    assert (crack.status, crack["initial_size"]) == ("pass", 28)


@pytest.mark.parametrize(("days", "outcome"), [(100, "attention"), (900, "pass")])
def test_two_sizings_give_the_real_rate_which_counts_only_if_it_is_faster(rivet, days, outcome):
    last = date(2026, 5, 25)
    first = look(str(last - timedelta(days=days)), beyond_head=5)
    crack = rivet(inspections=[first, look(str(last), beyond_head=9)])
    assumed = years_between(rivet, 20, 24)
    ratio = assumed / (days / 365)
    assert crack["measured_rate"] == pytest.approx(4 / (days / 365))
    assert crack["assumed_rate"] == pytest.approx(4 / assumed)
    assert crack["rate_ratio"] == pytest.approx(ratio)
    assert crack["years"] == pytest.approx(years_between(rivet, 24, 33) / max(ratio, 1))
    assert crack.outcomes["hole-crack-rate"] == outcome


def test_sizing_it_again_soon_does_not_hide_how_fast_it_grew(rivet):
    looks = [look("2026-02-01", beyond_head=5), look("2026-05-18", beyond_head=9)]
    crack = rivet(inspections=[*looks, look("2026-05-25", beyond_head=9)])
    assert crack["rate_ratio"] == pytest.approx(years_between(rivet, 20, 24) / (113 / 365))
    assert crack.outcomes["hole-crack-rate"] == "attention"


def test_a_crack_never_shrinks(rivet):
    looks = [look("2026-03-01", beyond_head=9), look("2026-05-01", beyond_head=6)]
    crack = rivet(inspections=looks)
    assert (crack["found_size"], crack["measured_rate"]) == (24, 0)
    assert "measured less" in crack.notes


def test_growth_that_the_loading_cannot_explain_is_not_assessed_and_fails(rivet):
    looks = [look("2025-03-01", beyond_head=5), look("2026-05-01", beyond_head=9)]
    crack = rivet({"threshold": "400 N/mm^1.5"}, inspections=looks)
    assert (crack.outcomes["hole_crack"], crack.status) == ("not-assessed", "fail")
    assert "give it no growth" in crack.messages


def test_a_find_at_an_edge_is_measured_from_the_edge(rivet):
    crack = rivet(**EDGE, inspections=[look("2026-05-01", beyond_hole=15)])
    assert crack["initial_size"] == 15
    with pytest.raises(InputError, match="as beyond_hole"):
        rivet(**EDGE, inspections=[look("2026-05-01", beyond_head=15)])


@pytest.mark.parametrize(("day", "said"), [("2026-06-02", "after"), ("1904-12-31", "before")])
def test_an_inspection_outside_the_bridges_life_is_refused(rivet, day, said):
    with pytest.raises(InputError, match=f"B1.*{day}.*{said}"):
        rivet(inspections=[look(day)])
