import json
import os
import shutil
import zipfile
from dataclasses import replace
from datetime import date

import pytest
from playwright.sync_api import sync_playwright
from pypdf import PdfReader
from python_calamine import CalamineWorkbook

from rivetwise import InputError
from rivetwise.core.report.spreadsheet import Worksheet, as_xlsx
from rivetwise.core.stock import run
from rivetwise.core.stock.job import run_job
from rivetwise.core.stock.register import Stock, register_of
from rivetwise.core.stock.run import Request, assess_stock
from rivetwise.core.stock.summary import summary_of
from rivetwise.plugins.cracks import model

TRICK = "=1+1<script>document.title='run'</script>"


@pytest.fixture
def stock(tmp_path):
    """Run in this process, and return the register and the files that were assessed."""

    def assess(ruleset=None, pdf=False, most=None):
        redone = []

        def runner(jobs):
            for job in jobs:
                if len(redone) == most:
                    raise KeyboardInterrupt
                redone.append(job.name.removeprefix("line/"))
                yield run_job(job)

        request = Request(tmp_path / "stock", tmp_path / "out", ruleset, pdf, date(2026, 7, 1))
        return assess_stock(request, runner)[0], redone

    return assess


@pytest.fixture
def mixed(add_bridge):
    add_bridge("a.yaml", "Sound")
    add_bridge("b.yaml", TRICK, seen="2025-01-01")
    add_bridge("c.yaml", "Close to the edge", edge=31)
    add_bridge("d.yaml").write_text("format: 1\nstructure: [")
    add_bridge("rules.yaml").write_text("format: 1\nextends: papers")


@pytest.mark.usefixtures("mixed")
def test_the_command_ranks_by_urgency_and_a_bad_file_costs_only_itself(command, tmp_path):
    done = command("stock", "stock", "-o", "out", "--jobs", 2, "--as-of", "2026-07-01")
    assert done.returncode == 2
    assert "line/d.yaml:" in done.stderr
    register = json.loads((tmp_path / "out/register.json").read_text())
    ranked = [(row["file"][5], row["status"], row["overdue"]) for row in register["bridges"]]
    assert ranked == [
        ("c", "fail", 1),
        ("d", "not-assessed", 0),
        ("b", "attention", 1),
        ("a", "pass", 0),
    ]
    assert (register["overdue"][0]["since"], register["other_files"]) == (
        "2025-06-23",
        ["line/rules.yaml"],
    )


@pytest.mark.parametrize(("later", "years"), [(4, [2028, 2032]), (0, [2028])])
def test_a_later_interval_takes_over_from_the_first(assess, later, years):
    result = assess({"details": [{"id": "B1", "kind": "other"}]})
    first = result.details[0].schedule[0]
    plan = replace(first.calculation, interval=9, later_interval=later)
    planned = replace(first, calculation=plan, due=date(2028, 6, 1))
    summary = summary_of(
        replace(result._assessment.result, details=[replace(result.details[0], schedule=[planned])])
    )
    register = register_of(Stock({"a.yaml": summary}, {}, {}, []), date(2026, 6, 1))
    assert [row.year for row in register.years if row.inspections] == years


def test_inspections_recur_through_the_years(add_bridge, stock):
    add_bridge("a.yaml")
    cracks = [date.fromordinal(date(2026, 5, 1).toordinal() + 173 * n).year for n in range(1, 30)]
    expected = {year: cracks.count(year) + (year == 2032) for year in range(2026, 2036)}
    assert {row.year: row.inspections for row in stock()[0].years} == expected


def test_only_what_changed_is_redone(add_bridge, stock, tmp_path, monkeypatch):
    add_bridge("a.yaml")
    add_bridge("b.yaml")
    (rules := tmp_path / "rules.yaml").write_text("format: 1\nextends: papers\n")
    first, _ = stock()
    assert stock() == (first, [])
    add_bridge("b.yaml", edge=51)
    assert stock()[1] == ["b.yaml"]
    both, record = ["a.yaml", "b.yaml"], tmp_path / "stock/spectrum.csv"
    before = record.stat()
    record.write_text("Range,Cycles\n26,890000\n")
    os.utime(record, ns=(before.st_atime_ns, before.st_mtime_ns))
    assert stock()[1] == both
    assert (stock(str(rules))[1], stock(str(rules))[1]) == (both, [])
    rules.write_text("format: 1\nextends: papers\nversion: '2'\n")
    assert stock(str(rules))[1] == both
    monkeypatch.setattr(run, "software_in_use", lambda: "a later version")
    register, redone = stock(str(rules))
    assert redone == both
    assert "other versions" in register.bridges[0].error


def test_a_plugins_fault_is_not_remembered(add_bridge, stock, monkeypatch):
    add_bridge("a.yaml")
    with monkeypatch.context() as broken:
        broken.delenv("RIVETWISE_DEBUG")
        broken.setattr(model, "growth_study", None)
        assert stock()[0].bridges[0].status == "not-assessed"
    assert stock()[0].bridges[0].status == "pass"


def test_a_warning_reaches_the_register(add_bridge, stock, tmp_path):
    add_bridge("a.yaml")
    (tmp_path / "stock/spectrum.csv").write_text("Range,Cycles\n400,1\n")
    assert "above the yield strength" in stock()[0].bridges[0].warnings[0]
    assert "above the yield strength" in (tmp_path / "out/register.html").read_text("utf-8")


def test_the_register_is_not_written_over_an_input(add_bridge, stock, tmp_path):
    path = add_bridge("a.yaml")
    path.write_text(path.read_text().replace("../spectrum.csv", "../../out/register.xlsx"))
    (tmp_path / "out").mkdir()
    table = Worksheet("Spectrum", {"Range": 9, "Cycles": 9}, [(25, 890_000)])
    content = as_xlsx([table], title="", dated=date(2026, 1, 1))
    (tmp_path / "out/register.xlsx").write_bytes(content)
    with pytest.raises(InputError, match="is an input"):
        stock()
    assert (tmp_path / "out/register.xlsx").read_bytes() == content


def test_a_new_file_under_a_glob_is_a_change(add_bridge, stock):
    path = add_bridge("a.yaml")
    record = "type: record, file: 'day-*.csv', unit: MPa, covers: 2 days"
    path.write_text(
        path.read_text().replace("type: spectrum, file: ../spectrum.csv, per: 1 year", record)
    )
    path.with_name("day-1.csv").write_text("0\n20\n0\n15\n0\n")
    assert (stock()[1], stock()[1]) == (["a.yaml"], [])
    path.with_name("day-2.csv").write_text("0\n40\n0\n")
    assert stock()[1] == ["a.yaml"]


def test_a_run_that_was_cut_short_goes_on_where_it_stopped(add_bridge, stock, tmp_path):
    for name in "abc":
        add_bridge(f"{name}.yaml")
    with pytest.raises(KeyboardInterrupt):
        stock(most=2)
    journal = tmp_path / "out/.journal"
    journal.write_bytes(journal.read_bytes()[:-20])
    assert stock()[1] == ["b.yaml", "c.yaml"]


def test_a_report_is_written_on_request_and_again_if_it_is_lost(add_bridge, stock, tmp_path):
    add_bridge("a.yaml", "Mill race")
    assert stock()[0].bridges[0].report == ""
    report = tmp_path / "out" / stock(pdf=True)[0].bridges[0].report
    assert "Mill race" in PdfReader(report).pages[0].extract_text()
    assert stock(pdf=True)[1] == []
    report.unlink()
    assert stock(pdf=True)[1] == ["a.yaml"]


@pytest.mark.usefixtures("mixed")
def test_a_name_is_no_formula_in_the_workbook(stock, tmp_path):
    stock()
    path = tmp_path / "out/register.xlsx"
    assert CalamineWorkbook.from_path(path).get_sheet_by_name("Bridges").to_python()[3][1] == TRICK
    with zipfile.ZipFile(path) as book:
        assert not any(b"<f>" in book.read(name) for name in book.namelist())


@pytest.mark.usefixtures("mixed")
def test_the_page_sorts_in_a_browser_and_runs_no_name(stock, tmp_path):
    stock()
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
        page = browser.new_page()
        page.goto((tmp_path / "out/register.html").as_uri())
        table = page.locator("table").first

        def ranks_by(title):
            table.get_by_role("button", name=title).click()
            return table.locator("tbody td:first-child").all_inner_texts()

        assert ranks_by("Next inspection") == ["3", "1", "4", "2"]
        assert ranks_by("Next inspection") == ["4", "1", "3", "2"]
        assert ranks_by("Status")[:2] == ["1", "2"]
        assert TRICK in table.inner_text()
        assert page.title().startswith("Register")
        browser.close()
