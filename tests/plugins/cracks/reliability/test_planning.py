import random
from datetime import date, timedelta

import numpy as np
import pytest

TODAY = date(2026, 6, 1)
LOOKED = ("2026-05-01", "visual")
BRIEF = {"horizon": "1 year"}


def plan_of(detail):
    (entry,) = (one for one in detail.schedule if one.id == "risk")
    return entry


def on(day):
    return {"structure": {"name": "Later", "use": "railway", "built": 1905, "assessed": str(day)}}


def table(entry, title):
    (listing,) = (one for one in entry.calculation.listings if one.title.startswith(title))
    return [[cell.value for cell in row] for row in listing.rows]


def test_each_planned_interval_uses_up_the_target(study, monte_carlo):
    entry = plan_of(study(LOOKED, stress=30, target=0.01, plan={}))
    rows = table(entry, "The coming")
    assert rows[0][0] == str(entry.due)
    assert len(rows) > 3
    assert entry.calculation.later_interval == min(row[2] for row in rows)
    for number in (1, len(rows)):
        day, _, interval = rows[number - 1]
        years, weights = monte_carlo(LOOKED, *(row[:2] for row in rows[:number]), stress=30)
        since = (date.fromisoformat(day) - TODAY).days / 365
        drawn = np.average(years <= since + interval, weights=weights * (years > since))
        assert drawn == pytest.approx(0.01, rel=0.05)


def test_the_plan_is_what_a_new_assessment_gives(study, values):
    day, method, interval = table(plan_of(study(LOOKED, plan={})), "The coming")[0]
    assert values(LOOKED, (day, method), bridge=on(day))["years"] == pytest.approx(
        interval, rel=0.01
    )


def test_with_the_worst_start_the_plan_allows_for_cracks_that_begin_meanwhile(study, values):
    given = {"stress": 34, "start": "worst"}
    entry = plan_of(study(LOOKED, plan={"method": "radiography"}, **given))
    rows = table(entry, "The coming")
    for number in (1, len(rows)):
        day, _, interval = rows[number - 1]
        again = values(LOOKED, *(row[:2] for row in rows[:number]), bridge=on(day), **given)
        assert again["years"] == pytest.approx(interval, rel=0.05)
    bought = values(LOOKED, (str(TODAY), "radiography"), **given)["years"]
    assert table(entry, "The resulting inspection")[-1][1] == pytest.approx(bought, rel=0.05)


def test_every_usual_method_is_compared(study, values):
    rows = {row[0]: row[1:] for row in table(plan_of(study(plan={})), "The resulting inspection")}
    assert list(rows) == ["visual", "magnetic-particle", "ultrasound", "radiography"]
    assert rows["ultrasound"][0] == "no detection curve"
    for method in ("visual", "radiography"):
        assert rows[method][0] == pytest.approx(values((str(TODAY), method))["years"])
    assert rows["radiography"][2] < rows["visual"][2]


@pytest.mark.parametrize(
    ("more", "method", "holds"),
    [
        ({}, "visual", True),
        ({"facts": {"hidden": True}}, "radiography", True),
        ({"facts": {"inspection_method": "radiography"}}, "radiography", True),
        ({"plan": {"shortest_interval": "6 years"}}, "radiography", True),
        ({"plan": {"shortest_interval": "25 years", "horizon": "90 years"}}, "radiography", False),
    ],
)
def test_it_takes_the_first_method_that_holds_the_target(study, more, method, holds):
    found = plan_of(study(**{"plan": {}} | more)).calculation
    assert (found.method, found.values["holds_target"].value) == (method, holds)
    assert any(note.kind == "warning" for note in found.notes) != holds


def test_a_crack_that_nothing_can_see_is_not_assessed(study):
    blind = {"visual": {"x0": 8, "b": 3}, "radiography": {"x0": 2, "b": 2, "beyond": "head"}}
    assert study(plan={}, facts={"hidden": True}, detection=blind).status == "not-assessed"


def test_a_known_crack_is_sized_again_and_one_too_long_has_no_interval(study):
    known = plan_of(study(("2026-05-01", "radiography", 9), plan={})).calculation
    assert (known.method, known.listings, known.later_interval) == ("radiography", (), 0)
    assert plan_of(study(("2026-05-01", "visual", 20), plan={})).due == date(2026, 5, 1)


def test_the_plots_mark_each_inspection(study):
    detail = study(("2020-06-01", "visual"), LOOKED, plan={})
    risk, entry = detail.analyses["risk"], plan_of(detail)
    (past,), (coming,) = risk.calculation.figures(), entry.calculation.figures()
    line, marks = past.series
    assert marks.x == pytest.approx([2020.42, 2026.33], abs=0.01)
    today = np.interp(past.markers[0].x, line.x, line.y)
    assert today == pytest.approx(risk.values["reliability_index"].value, abs=0.01)
    marks = coming.series[-1]
    assert marks.y == pytest.approx([3.09] * len(table(entry, "The coming")), abs=0.01)


@pytest.mark.parametrize("looks", [[], [("2018-06-01", "visual")]])
def test_the_date_counts_from_the_last_inspection_or_the_start(study, monte_carlo, looks):
    entry = plan_of(study(*looks, stress=30, target=0.01, plan=BRIEF))
    last = date.fromisoformat(looks[0][0] if looks else "2000-06-01")
    assert entry.last == last
    assert entry.due < TODAY
    years, weights = monte_carlo(*looks, stress=30, since=last)
    failed = years <= (entry.due - TODAY).days / 365
    assert np.average(failed, weights=weights) == pytest.approx(0.01, rel=0.05)
    assert table(entry, "The coming")[0][0] == str(TODAY)


@pytest.mark.parametrize(
    ("looks", "more"),
    [
        ([], {"start": "worst"}),
        ([LOOKED], {"start": "worst"}),
        ([LOOKED], {"facts": {"edge_distance": 34}}),
        ([(*LOOKED, 9)], {}),
        ([(*LOOKED, 9)], {"start": "2026-01-01"}),
    ],
)
def test_assessing_again_does_not_move_the_date(study, looks, more):
    traffic = {"type": "spectrum", "ranges": [30], "cycles": [140_000], "per": "1 year"}
    growing = {"type": "periods", "periods": [{"loading": "now"}], "growth": "3 %"}
    loadings = {"loadings": {"now": traffic, "it": growing}}
    first, second = (
        plan_of(study(*looks, plan=BRIEF, bridge=on(day) | loadings, **more)).due
        for day in (TODAY, "2046-06-01")
    )
    assert first == second < date(2046, 6, 1)


def test_only_what_can_see_the_crack_restarts_the_interval(study):
    looks = ("2020-06-01", "radiography"), LOOKED
    bare, hidden = (plan_of(study(*looks, plan=BRIEF, facts={"hidden": x})) for x in (False, True))
    assert set(bare.calculation.accepts) == {"visual", "hands-on", "radiography"}
    assert list(hidden.calculation.accepts) == ["radiography"]
    assert (bare.last, hidden.last) == (date(2026, 5, 1), date(2020, 6, 1))


def test_a_planned_repeat_replaces_the_inspection_before_it(study, values):
    rows = table(plan_of(study(("2026-05-20", "visual"), plan=BRIEF)), "The resulting inspection")
    assert rows[0][1] == pytest.approx(values((str(TODAY), "visual"))["years"], rel=1e-3)


def test_hands_on_is_an_alternative_only_if_asked_for_or_with_its_own_curve(study):
    asked = plan_of(study(plan=BRIEF | {"method": "hands-on"}))
    rows = {row[0]: row[1:] for row in table(asked, "The resulting inspection")}
    assert (asked.calculation.method, rows["hands-on"]) == ("hands-on", rows["visual"])
    own = plan_of(study(plan=BRIEF, detection={"hands-on": {"x0": 4, "b": 3}}))
    assert own.calculation.method == "hands-on"


@pytest.mark.parametrize("seed", [0, 6])  # With 6, a coarse search for the worst start fails.
def test_a_slightly_worse_input_never_gives_a_later_date(study, seed):
    draw = random.Random(seed)
    days = [TODAY - timedelta(draw.randint(0, 4000)) for _ in range(2)]
    given = {
        "stress": draw.uniform(16, 34),
        "target": 1e-3,
        "day": days[0],
        "method": "radiography",
    }
    given |= {"installed": date(draw.randint(1910, 1990), 1, 1), "edge_distance": 45}

    def due(stress, target, day, method, **facts):
        looks = [(str(days[1]), "visual"), *([(str(day), method)] if day else [])]
        more = {"stress": stress, "target": target, "facts": facts, "start": "worst"}
        return plan_of(study(*looks, plan={"horizon": "1 day"}, **more)).due

    base = due(**given)
    for worse in (
        {"stress": given["stress"] * 1.001},
        {"installed": given["installed"] - timedelta(200)},
        {"edge_distance": 44.9},
        {"target": 0.99e-3},
        {"hidden": True},
        {"day": days[0] - timedelta(3)},
        {"day": None},
        {"method": "visual"},
    ):
        assert due(**given | worse) <= base, worse
