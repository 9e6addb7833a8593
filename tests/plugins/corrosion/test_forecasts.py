import math
from datetime import date

import pytest

from rivetwise import InputError

YIELD_GAP = 2.073
"""Of the paper's tie at 84 kN, from an independent fibre beam."""
LATE_C3 = 0.050 * 0.575 * 20**-0.425
"""mm a year, by ISO 9224."""


def surveys(name, **by_year):
    return [{"date": f"{year[1:]}-06-01", name: value} for year, value in by_year.items()]


def test_two_surveys_of_loss_give_the_date_and_the_next_survey(member):
    found = member(surveys=surveys("section_loss", y2021="4 %", y2023="5 %"))
    assert found["corrosion"]["rate"] == pytest.approx(0.005)
    assert found["corrosion"]["limit_date"] == "2033-05-29"  # 3650 days on
    assert found["corrosion"]["years_to_limit"] == pytest.approx(7, abs=0.01)
    assert found.survey.due == date(2028, 5, 30)  # 1825 days on
    assert "2033-05-29" in found.faults["section-loss-forecast"]


def test_two_surveys_of_gap_give_the_date_by_the_stricter_model(tie):
    found = tie(surveys=surveys("gap", y2016=0.5, y2026=1.0))
    years = (YIELD_GAP - 1) / 0.05
    assert found["swelling_forecast"]["years_to_limit"] == pytest.approx(years, rel=5e-3)
    assert found.survey.interval == 6
    assert found.status == "pass"


def test_a_tie_assessed_as_forecast_is_at_its_limit(tie):
    rates = {"gap_rate": "0.02 mm/year", "loss_rate": "0.5 %/year"}
    years = tie(gap=1, section_loss=0.02, **rates)["swelling_forecast"]["years_to_limit"]
    then = tie(gap=1 + 0.02 * years, section_loss=0.02 + 0.005 * years)
    assert years < 0.9 * (YIELD_GAP - 1) / 0.02
    assert then["swelling_fibre"]["utilisation"] == pytest.approx(1, abs=1e-4)


def test_a_tie_that_stays_tight_lasts_until_loss_yields_it(tie):
    found = tie(gap=0, gap_rate="0 mm/year", section_loss=0, loss_rate="1 %/year")
    years = 100 * (1 - 84 / 259.2)
    assert found["swelling_forecast"]["years_to_limit"] == pytest.approx(years, rel=1e-3)


def test_thinning_alone_is_forecast_where_it_comes_before_the_loss_limit(tie):
    found = tie(gap=0, axial_force="246.24 kN", section_loss="1 %", loss_rate="0.5 %/year")
    # The force is 95 % of the net resistance, 2 × 54 × 10 × 240 N, so 5 % may go.
    assert found["swelling_forecast"]["years_to_limit"] == pytest.approx(8, abs=0.05)
    assert "Rust thins the flats" in found.faults["tie-forecast"]
    assert "A gap that opens brings it there sooner" in found.notes
    light = tie(gap=0, section_loss="1 %", loss_rate="0.5 %/year")
    assert "years_to_limit" not in light["swelling_forecast"]


def test_a_category_forecasts_a_gap_with_no_section_loss_stated(tie):
    found = tie(gap=1, corrosivity="C3")
    years = (YIELD_GAP - 1) / (2 * (6 - 1) * LATE_C3)
    assert found["swelling_forecast"]["years_to_limit"] == pytest.approx(years, rel=5e-3)
    assert "corrosion" not in found.detail.analyses


@pytest.mark.parametrize(
    ("gaps", "rate"),
    [
        pytest.param({"y2006": 0.2, "y2016": 0.3, "y2026": 1.0}, 0.07, id="quickening: the latest"),
        pytest.param({"y2006": 0.2, "y2016": 0.9, "y2026": 1.0}, 0.04, id="slowing: the whole"),
    ],
)
def test_three_surveys_take_the_faster_rate_in_any_order(tie, gaps, rate):
    found = tie(surveys=surveys("gap", **gaps)[::-1], gap_rate="1 mm/year")
    assert found["swelling_forecast"]["rate"] == pytest.approx(rate, rel=1e-3)
    assert "not by the stated gap_rate" in found.notes


@pytest.mark.parametrize(
    ("facts", "rate"),
    [
        ({"loss_rate": "0.2 %/year"}, 0.002),
        ({"corrosion_rate": "50 µm/year", "thickness": 10}, 0.01),
        ({"corrosion_rate": "0.05 mm/year", "thickness": 10, "exposed_faces": 1}, 0.005),
        ({"corrosivity": "c3", "thickness": 10}, 2 * LATE_C3 / 10),
    ],
)
def test_one_survey_takes_the_stated_rate_or_category(member, facts, rate):
    found = member(surveys=surveys("section_loss", y2025="4 %"), **facts)
    assert found["corrosion"]["years_to_limit"] == pytest.approx(0.06 / rate - 1)


def test_newly_bare_metal_follows_the_power_law(member):
    found = member(section_loss=0, thickness=10, corrosivity="C5", bare_since="2025-06-01")
    years = ((0.5 + 0.2) / 0.2) ** (1 / 0.575) - 1
    assert found["corrosion"]["years_to_limit"] == pytest.approx(years)


def test_a_category_opens_a_gap_and_is_marked_as_an_estimate(tie):
    found = tie(gap=1, section_loss=0, corrosivity="C3")
    assert found["swelling_forecast"]["rate"] == pytest.approx(2 * 5 * LATE_C3)
    assert "No growth law for pack rust" in found.notes
    assert found.unchecked >= {"rust_expansion", "first_year_corrosion"}


@pytest.mark.parametrize(
    "rows",
    [
        [{"date": "2025-06-01", "gap": 1, "section_loss": 0.02}],
        [{"date": f"2025-0{month}-01", "gap": 1, "section_loss": 0.02} for month in (5, 6)],
    ],
)
def test_with_no_rate_nothing_is_forecast_and_a_note_says_so(tie, rows):
    found = tie(surveys=rows)
    for analysis, name in (("swelling_forecast", "gap"), ("corrosion", "section loss")):
        assert "years_to_limit" not in found[analysis]
        assert f"Nothing is forecast for the {name}" in found.notes
    assert found.survey.interval == 6
    assert not found.unchecked


def test_level_surveys_never_reach_the_limit_but_are_repeated(tie):
    found = tie(surveys=surveys("gap", y2015=1, y2020=1, y2025=1))
    assert found["swelling_forecast"]["years_to_limit"] == math.inf
    assert (found.status, found.survey.interval) == ("pass", 6)


def test_a_date_beyond_the_calendar_is_left_out(tie):
    values = tie(gap=1, gap_rate="1e-9 mm/year")["swelling_forecast"]
    assert values["years_to_limit"] > 1e9
    assert "limit_date" not in values


def test_a_shrinking_gap_is_a_finding_and_earns_no_credit(tie):
    found = tie(surveys=surveys("gap", y2015=1.5, y2025=1.1))
    assert found.status == "attention"
    assert "shrinking, by 0.4 mm on 2025-06-01" in found.faults["tie-surveys"]
    assert found["swelling"]["gap"] == found["swelling_fibre"]["gap"] == 1.5
    assert "years_to_limit" not in found["swelling_forecast"]


def test_a_stated_rate_runs_from_the_last_of_shrinking_surveys(tie):
    found = tie(surveys=surveys("gap", y2015=1.5, y2025=1.1), gap_rate="0.1 mm/year")
    years = (YIELD_GAP - 1.5) / 0.1 - 1
    assert found["swelling_forecast"]["years_to_limit"] == pytest.approx(years, rel=1e-2)


def test_a_shrinking_loss_is_a_finding_and_earns_no_credit(member):
    found = member(surveys=surveys("section_loss", y2015="11 %", y2025="6 %"))
    assert found.faults.keys() >= {"section-loss", "section-loss-surveys"}


def test_old_surveys_whose_forecast_has_passed_the_limit_fail(tie, member):
    gap = tie(surveys=surveys("gap", y2000=1.0, y2005=1.5))
    assert gap.faults.keys() == {"tie-forecast-now", "rust-survey"}
    assert gap.survey.due < date(2010, 1, 1)
    loss = member(surveys=surveys("section_loss", y2000="4 %", y2005="6 %"))
    assert (gap.status, loss.status) == ("fail", "fail")


def test_a_fresh_gap_does_not_hide_the_growth_of_an_old_loss(tie):
    old = surveys("section_loss", y2000="1 %", y2005="2 %")
    found = tie(gap=2.05, gap_rate="0 mm/year", surveys=old)
    assert found.faults.keys() == {"tie-forecast-now", "rust-survey"}


@pytest.mark.parametrize(
    ("facts", "message"),
    [
        ({"corrosivity": "C3", "thickness": 10}, "section_loss: a forecast starts"),
        ({"section_loss": 0, "corrosivity": "C3"}, "thickness"),
        ({"section_loss": 0, "corrosivity": "C7"}, "C5"),
        ({"section_loss": 0, "loss_rate": 0.2}, "needs a unit"),
        ({"section_loss": 0, "corrosivity": "C3", "corrosion_rate": "1 mm/year"}, "not both"),
        ({"section_loss": 0, "corrosivity": "C3", "bare_since": 2030}, "bare_since"),
    ],
)
def test_bad_rates_are_refused(member, facts, message):
    with pytest.raises(InputError, match=message):
        member(**facts)
