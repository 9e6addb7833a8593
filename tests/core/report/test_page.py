import re
import shutil
from dataclasses import replace

import numpy as np
import pytest
from playwright.sync_api import sync_playwright

from rivetwise import Analysis, Axis, Contour, Listing, Note, Step, Value
from rivetwise.core.report.content.inspections import interval_text
from rivetwise.core.report.content.listings import tables
from rivetwise.core.report.content.summary import next_inspection
from rivetwise.core.report.printer import Printer
from rivetwise.core.report.writing import write_outputs
from rivetwise.core.result import ranking

MISFITS = """() => [...document.querySelectorAll('td, th, p, h1, h2, h3, h4')]
    .filter(e => e.scrollWidth > e.clientWidth + 1).map(e => e.textContent)"""


def test_a_browser_shows_the_one_file_whole_and_fetches_and_runs_nothing(sample):
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
        tab, events = browser.new_page(), []
        tab.on("request", lambda sent: sent.url.startswith("data:") or events.append(sent.url))
        tab.on("dialog", lambda dialog: events.append(dialog.dismiss()))
        tab.on("console", lambda message: events.append(message.text))
        tab.goto((sample / "report.html").as_uri())
        assert events == [(sample / "report.html").as_uri()]
        assert "Γέφυρα" in tab.title()
        assert tab.locator("script").count() == 0
        assert tab.get_by_text("<script>alert(1)</script> {{ 7*7 }} &amp;").first.is_visible()
        widths = tab.evaluate("[...document.images].map(image => image.naturalWidth)")
        assert len(widths) >= 3
        assert min(widths) > 100
        assert tab.evaluate(MISFITS) == []
        assert tab.evaluate("[...document.links].every(a => document.querySelector(a.hash))")
        tab.locator(".all-details").get_by_text("B1").click()
        assert abs(tab.locator(":target").bounding_box()["y"]) < 2
        assert tab.locator(":target").inner_text().endswith("B1")
        assert all(
            re.fullmatch(r"\S [A-Z][a-z ]+", b) for b in tab.locator(".badge").all_inner_texts()
        )
        browser.close()


def test_a_third_partys_analysis_gets_a_whole_section_with_no_template(assess, girder, tmp_path):
    terms = {"F": Value(84000.0, "N"), "A": Value(700.0, "mm^2")}
    corners, triangle = np.array([[0.0, 0], [9, 0], [0, 9]]), np.array([[0, 1, 2]])
    own = Analysis(
        values={"shear": Value(120.0, "MPa")},
        working=[
            Step(
                "Shear in a rivet", r"\tau", Value(120.0, "MPa"), "[[F]] / [[A]]", terms, "Book, 3"
            )
        ],
        listings=[Listing("Each rivet", ["Rivet", "Force"], [[Value("R1"), terms["F"]]])],
        notes=[Note("estimate", "The rivets share the force evenly.")],
        figures=[Contour("Shear field", Axis("Shear", "MPa"), corners, triangle, np.arange(3.0))],
    )
    result = assess(girder())
    part = replace(
        result.details[0].analyses["hole_crack"], calculation=own, labels={"shear": "Rivet shear"}
    )
    detail = replace(result.details[0], analyses={"shear": part})
    changed = replace(result._assessment.result, details=[detail])
    write_outputs(changed, [tmp_path / "r.html", tmp_path / "r.pdf"])
    text = " ".join(re.sub("<[^>]+>", "", (tmp_path / "r.html").read_text("utf-8")).split())
    for words in ("Rivet shear: 120 MPa", "τ = F / A = 84 kN / (700 mm²) τ = 120 MPa Book, 3"):
        assert words in text
    for words in ("Force [kN]", "Shear field", "Estimates The rivets share the force evenly"):
        assert words in text


@pytest.fixture
def many(girder):
    details = [{"id": f"D{n}", "stress_factor": 0.5 + n / 400} for n in range(200)]
    details[17]["kind"], details[40]["edge_distance"] = "bearing", "31 mm"
    return girder(*details)


def sheets_in(html):
    return re.findall(r'<h3 id="sheet-\d+">.*?</span> (.+?)</h3>', html)


def test_of_hundreds_all_are_in_the_tables_and_the_governing_get_sheets(page, many):
    html = page(many)
    sheets = sheets_in(html)
    assert sheets[:4] == ["D40", "D17", "D199", "D198"]
    assert len(sheets) == ranking.GOVERNING_SHEETS
    for table in ("all-details", "actions", "visits"):
        rows = "".join(re.findall(f'<table class="{table}">.*?</table>', html, re.S))
        assert len(set(re.findall(r"\b(D\d+)[<,]", rows))) == 200


def test_of_many_loadings_those_that_a_sheet_rests_on_get_a_section(page, many):
    spectrum = many["loadings"]["trains"]
    periods = [{"until": 1960, "loading": "steam"}, {"loading": "today"}]
    many["loadings"] = dict.fromkeys(["steam", "today", *"abcdefghij"], spectrum)
    many["loadings"]["trains"] = {"type": "periods", "periods": periods}
    html = page(many)
    assert re.findall(r'<h3 id="loading-\d+">.*?</span> (.+?)</h3>', html) == [
        "steam",
        "today",
        "trains",
    ]
    assert "<b>10 more</b>" in html


def test_all_sheets_can_be_asked_for(page, girder, monkeypatch):
    monkeypatch.setattr(ranking, "ALL_SHEETS_UP_TO", 1)
    monkeypatch.setattr(ranking, "GOVERNING_SHEETS", 1)
    bridge = girder({"id": "A"}, {"id": "B", "stress_factor": 2})
    assert sheets_in(page(bridge)) == ["B"]
    assert sheets_in(page(bridge, all_sheets=True)) == ["B", "A"]


def test_an_unchecked_parameter_is_in_the_register_only_if_it_was_used(page, girder):
    doubt = {"checked": False, "known": "from a lecture"}
    parameters = {"crack_extension": doubt, "edge_initial_size": doubt}
    html = page(girder(ruleset={"extends": "papers", "parameters": parameters}))
    register = html.partition('<table class="register">')[2].partition("</table>")[0]
    assert "crack_extension" in register
    assert "from a lecture" in register
    assert "edge_initial_size" not in html


def test_a_listing_too_wide_for_the_page_goes_on_in_a_second_table():
    columns = ["Rivet", *(f"Force {n}" for n in range(16))]
    listing = Listing("Wide", columns, [[Value("R1"), *[Value(1.2345e9, "N")] * 16]])
    first, second = tables(listing, Printer("si"))
    assert (second.title, second.rows[0][0]) == ("Wide, continued", "R1")
    assert len(first.columns) + len(second.columns) == len(columns) + 1


@pytest.mark.parametrize(
    ("later", "then", "row"),
    [
        (2.0, "Then at least once in 2\u00a0years.", "6\u00a0years, then 2\u00a0years"),
        (0.0, "Then assess it again.", "6\u00a0years, then assess again"),
    ],
)
def test_an_interval_that_holds_only_once_is_not_repeated(assess, girder, later, then, row):
    result = assess(girder())
    detail = result.detail("B1")
    plan = next(one for one in detail.schedule if one.id == "routine")
    plan = replace(plan, calculation=replace(plan.calculation, later_interval=later))
    assert then in next_inspection([(detail, plan)], result, Printer("si")).lines[0]
    assert interval_text(plan, Printer("si")) == row
