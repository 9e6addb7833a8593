import hashlib
import json
import math
import re
import shutil

import pytest
import yaml
from pypdf import PdfReader

import rivetwise
from rivetwise.core.report.content import view

SIGNED = {"prepared": "The assessor", "checked": "The checker", "approved": "The owner"}


@pytest.fixture(scope="module")
def pages(sample, pages_of):
    return pages_of(sample / "report.pdf")


@pytest.fixture(scope="module")
def reader(sample):
    return PdfReader(sample / "report.pdf")


def sheet_of(name, pages, reader):
    """The pages from a sheet's bookmark to the next bookmark."""
    marks = [m for entry in reader.outline for m in (entry if isinstance(entry, list) else [entry])]
    index = next(i for i, mark in enumerate(marks) if mark.title.endswith(f" {name}"))
    first, last = (reader.get_destination_page_number(mark) for mark in marks[index : index + 2])
    return " ".join(pages[first:last])


def test_the_cover_names_the_structure_in_any_script_and_the_ruleset(pages):
    for word in ("Łódź", "Γέφυρα", "Ёлки", "Cầu Đồng", "(papers, version 1)", "The assessor"):
        assert word in pages[0]


def test_every_page_is_numbered_and_marked_as_a_draft_until_all_are_named(pages):
    assert "Nobody is named yet for: checked, approved" in pages[0]
    for number, text in enumerate(pages, 1):
        assert f"Page {number} of {len(pages)}" in text
        assert "DRAFT" in text
    assert all(text.startswith("Most Łódź") for text in pages[1:])


def test_the_contents_and_the_bookmarks_lead_to_their_headings(pages, reader):
    sections = [mark for mark in reader.outline if not isinstance(mark, list)][1:]
    assert len(sections) >= 7
    for mark in sections:
        number = reader.get_destination_page_number(mark) + 1
        assert mark.title in pages[number - 1]
        assert re.search(rf"{re.escape(mark.title)} ?\.+ ?{number}\b", pages[1])


def test_the_summary_is_one_page_with_the_actions_in_order_of_urgency(pages):
    summary = pages[2]
    assert "Of 3 details, 1 fails, 1 is not assessed and 1 needs attention" in summary
    # 2025-09-12, and 0.4746 years rounded down to 173 days.
    assert "Overdue since 2026-03-04" in summary
    actions = summary.partition("Actions, the most urgent first")[2]
    places = [actions.index(word) for word in ("Fail", "Not assessed", "Overdue", "Attention")]
    assert places == sorted(places)
    assert "2 Details and their inspections" in pages[3]


def test_a_sheet_holds_the_numbers_of_the_attached_result(sample, pages, reader, attachments_of):
    result = json.loads(attachments_of(sample / "report.pdf")["result.json"])
    values = result["details"][0]["analyses"]["hole_crack"]["values"]
    sheet = sheet_of("B1", pages, reader)
    assert f"{math.floor(values['years']['value'] * 1000) / 1000} years" in sheet
    assert f"{math.floor(values['cycles']['value'] / 1000) / 100}×10⁵ cycles" in sheet
    assert f"{values['reference_range']['value']:.4g} MPa" in sheet
    for step in result["details"][0]["analyses"]["hole_crack"]["working"]:
        assert step["title"][:14] in sheet
    assert "Van Maarschalkerwaart" in sheet


def test_a_sheet_has_a_sketch_with_its_sizes_and_a_plot(pages, reader):
    sheet = sheet_of("B1", pages, reader)
    for words in ("W = 220", "d = 50", "initial = 28", "Scale 1:", "Crack size a [mm]"):
        assert words in sheet


def test_a_detail_that_fails_is_told_what_would_help(pages, reader):
    assert "What would help" in sheet_of("=1+1", pages, reader)
    assert "detects no crack, it would pass" in sheet_of("B1", pages, reader)
    assert "What would help" not in sheet_of("odd", pages, reader)


def test_the_register_has_departures_and_unused_facts(pages):
    register = " ".join(pages[3:5])
    for words in ("Departures from the ruleset", "no reason given", "Stated but not used"):
        assert words in register


def test_a_users_text_stays_text(pages, reader):
    assert "<script>alert(1)</script> {{ 7*7 }} &amp;" in sheet_of("B1", pages, reader)


def test_it_is_pdf_a_3_with_its_fonts_inside(reader):
    root = reader.trailer["/Root"]
    assert re.search(rb'part(="|>)3', root["/Metadata"].get_data())
    assert root["/OutputIntents"]
    assert {file.get_object()["/AFRelationship"] for file in root["/AF"]} >= {"/Source", "/Data"}
    for font in reader.pages[0]["/Resources"]["/Font"].values():
        descriptor = font.get_object()["/DescendantFonts"][0].get_object()["/FontDescriptor"]
        assert "/FontFile2" in descriptor
        assert "Report" in descriptor["/FontName"]


def test_the_result_the_inputs_and_the_ruleset_are_attached(sample, pages, attachments_of):
    attached = attachments_of(sample / "report.pdf")
    assert attached["result.json"] == (sample / "report.json").read_bytes()
    for name in ("bridge/bridge.yaml", "data/trains.csv"):
        content = (sample / name).read_bytes()
        assert content in attached.values()
        assert hashlib.sha256(content).hexdigest() in "".join(pages)
    assert (
        yaml.safe_load(attached["resolved-ruleset.yaml"])["analyses"]["hole_crack"]["model"]
        == "paris"
    )


def test_the_same_inputs_give_the_same_bytes_in_another_folder(sample, command, tmp_path):
    for name in ("bridge", "data"):
        shutil.copytree(sample / name, tmp_path / name)
    outputs = [f"-oagain.{form}" for form in ("pdf", "html", "xlsx")]
    run = command("assess", "bridge/bridge.yaml", *outputs, env={"TZ": "Asia/Tokyo"})
    assert run.returncode == 0, run.stderr
    for form in ("pdf", "html", "xlsx"):
        assert (tmp_path / f"again.{form}").read_bytes() == (sample / f"report.{form}").read_bytes()


def test_si_is_on_a4(reader):
    assert [round(size) for size in reader.pages[0].mediabox[2:]] == [595, 842]


def test_us_units_are_on_letter_and_a_signed_report_is_no_draft(assess, girder, pages_of, tmp_path):
    assess(girder(units="us", sign_off=SIGNED)).write(tmp_path / "us.pdf")
    assert list(PdfReader(tmp_path / "us.pdf").pages[0].mediabox[2:]) == [612, 792]
    text = " ".join(pages_of(tmp_path / "us.pdf"))
    # 220 mm, 25 MPa, and 13 mm rounded down.
    for words in ("W = 8.661", "3.626 ksi", "0.511 in", "Crack size a [in]"):
        assert words in text
    assert not re.search(r"\d (mm|MPa)\b", text.partition("Basis of the assessment Ruleset")[0])
    assert "DRAFT" not in text


@pytest.mark.parametrize("units", ["si", "us"])
def test_the_summary_keeps_to_its_page_however_much_there_is_to_say(
    assess, pages_of, tmp_path, monkeypatch, units
):
    monkeypatch.setattr(view, "with_sheets", lambda ranked, _: ranked[:1])
    wordy = "Whatever WAS MEASURED must be measured again, " * 9
    rule = {"require": "false", "message": wordy, "action": wordy, "clause": wordy}
    ruleset = {
        "rules": {f"r{n}": rule | {"when": f"detail.extra.n == {n}"} for n in range(12)},
        "schedule": {
            "look": {
                "title": wordy,
                "policy": "fixed",
                "with": {"interval": "{{ 0.3 + detail.extra.n }}", "reason": wordy},
            }
        },
    }
    ruleset["schedule"]["look"]["with"]["method"] = "magnetic-particle"
    details = [
        {"id": f"WIDE MEMBER {n} " * 3, "kind": "any", "location": wordy, "extra": {"n": n % 12}}
        for n in range(12)
    ]
    assess({"units": units, "ruleset": ruleset, "details": details}).write(tmp_path / "r.pdf")
    pages = pages_of(tmp_path / "r.pdf")
    assert "more in section 3" in pages[2]
    assert "inspection schedule" in pages[2].lower()
    assert "Before signing" in pages[2] or "Before signing" not in pages[3]
    assert "Every detail, the most urgent first" in pages[3]


def test_without_pango_the_other_forms_still_work(write_bridge, girder, command, tmp_path):
    (tmp_path / "absent" / "weasyprint").mkdir(parents=True)
    failure = "print('advice'); raise OSError(\"cannot load library 'libpango-1.0-0'\")"
    (tmp_path / "absent" / "weasyprint" / "__init__.py").write_text(failure)
    bridge, env = write_bridge(girder()), {"PYTHONPATH": str(tmp_path / "absent")}
    refused = command("assess", bridge, env=env)
    assert (refused.returncode, refused.stdout) == (2, "")
    assert "apt-get install libpango-1.0-0" in refused.stderr
    assert json.loads(command("assess", bridge, "--json", "-o", "r.html", env=env).stdout)[
        "details"
    ]
    assert "B1" in (tmp_path / "r.html").read_text("utf-8")


def test_an_input_that_changed_since_is_not_attached(sample, tmp_path):
    shutil.copytree(sample, tmp_path / "copy")
    result = rivetwise.assess(tmp_path / "copy/bridge/bridge.yaml")
    (tmp_path / "copy/data/trains.csv").write_text("Range [MPa],Cycles\n5,890000\n")
    with pytest.raises(rivetwise.InputError, match="has changed since it was assessed"):
        result.write(tmp_path / "r.json", tmp_path / "r.pdf")
    assert not list(tmp_path.glob("r.*"))
