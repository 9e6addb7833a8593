import io
import random

import pytest
import xlsxwriter

import rivetwise
from rivetwise import InputError

BRIDGE = """\
format: 1
structure: {name: Brücke, use: railway, built: 1905, assessed: 2026-06-01}
loadings:
  measured: {type: spectrum, ranges: [25], cycles: [8.9e5], per: 1 year}
details:
  - id: B1
    kind: rivet-hole
    material: early-mild-steel
    loading: measured
    width: 220
    edge_distance: 50
    hole_diameter: 20
"""
TABLED = BRIDGE.partition("details:")[0] + "details: details.csv\n"
HEADER = "ID;Kind;Material;Loading;Width [cm];Edge distance;Hole diameter"


def years(result):
    return result.details[0].analyses["hole_crack"].values["years"].value


def refusal(assess, bridge, files=None):
    with pytest.raises(InputError) as caught:
        assess(bridge, files=files)
    return str(caught.value)


@pytest.mark.parametrize("name", ["010", "NO", "12:30", "1e3", "1.10", "true"])
def test_an_id_stays_as_typed(assess, name):
    assert assess(BRIDGE.replace("B1", name)).details[0].id == name


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_a_file_saved_on_windows_reads_the_same(assess, tmp_path, encoding):
    (saved := tmp_path / "saved.yaml").write_bytes(BRIDGE.replace("\n", "\r\n").encode(encoding))
    result = rivetwise.assess(saved)
    assert (result.structure.name, years(result)) == ("Brücke", years(assess(BRIDGE)))


def test_units_do_not_change_a_result(assess):
    rng, expected = random.Random(2), years(assess(BRIDGE))
    lengths = {"mm": 1, "cm": 10, "m": 1000, "in": 25.4, "ft": 304.8}
    for _ in range(8):
        text = BRIDGE.replace("[25]", rng.choice(["[25 N/mm2]", "[0.025 GPa]", "[2.5e7 Pa]"]))
        text = text.replace("1 year", rng.choice(["365 days", "12 months", "8760 h"]))
        for size in (220, 50, 20):
            unit = rng.choice(list(lengths))
            text = text.replace(f": {size}\n", f": {size / lengths[unit]!r} {unit}\n")
        assert years(assess(text + rng.choice(["", "units: us"]))) == pytest.approx(expected)


def test_bare_numbers_are_inches_and_ksi_in_us_units(assess):
    text = BRIDGE.replace("[25]", f"[{25 / 6.894757}]") + "units: us"
    for size in (220, 50, 20):
        text = text.replace(f": {size}\n", f": {size / 25.4}\n")
    assert years(assess(text)) == pytest.approx(years(assess(BRIDGE)), rel=1e-5)


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("edge_distance", "edge_distanse", [":11: detail B1", "Did you mean 'edge_distance'"]),
        ("width: 220", "width: 220 MPa", [":10:", "width", "can't be converted"]),
        ("width: 220", "width: -220", [":10:", "greater than 0"]),
        ("width: 220", "width: 22,5", [":10:", "two ways"]),
        ("width: 220", "width: .nan", [":10:", "not a number"]),
        ("width: 220", "width: 220\n    width: 200", [":11:", "given twice"]),
        ("    width: 220\n", "", ["B1: width: missing"]),
        ("    width", "\twidth", [":10:", "not tabs"]),
        ("built: 1905", "built: 1905,5", [":2:", "'5' stands alone", "a point for decimals"]),
        ("Brücke", "Brücke, north", [":2:", "'north' stands alone", "quotes"]),
        ("1 year", "1 year, basis:net", [":4:", "a space after its colon"]),
        ("[8.9e5]", "[890,000]", [":4:", "'890,000' could be read two ways"]),
        ("[8.9e5]", "[89 %]", [":4:", "give their number"]),
        ("[25]", "[12,5, 25]", [":4:", "'12,5' could be read two ways"]),
        ("format: 1", "format: 1\nruleset: {extends: papers, units: us}", [":2:", "in place"]),
        ("per: 1 year", "per: 1", [":4:", "needs a unit"]),
        ("type: spectrum", "type: spectrun", [":4:", "Did you mean 'spectrum'"]),
        ("loading: measured", "loading: mesured", [":9:", "Did you mean 'measured'"]),
        ("mild-steel", "mild", [":8:", "Did you mean 'early-mild-steel'"]),
        ("format: 1", "format: 2", [":1:", "upgrade"]),
        ("loadings:", "loading:", [":3:", "Did you mean 'loadings'"]),
        ("built: 1905", "built: 2030", [":2:", "after it is assessed"]),
        ("2026-06-01", "01/06/2026", [":2:", "two ways"]),
        ("id: B1", "id: !!python/object:os.system x", [":6:", "not allowed"]),
        ("format: 1", "format: 1\nruleset: paper", [":2:", "Did you mean 'papers'"]),
        ("format: 1", "format: 1\nsign_off: {checkd: X}", [":2:", "Did you mean 'checked'"]),
    ],
)
def test_a_mistake_is_refused_at_its_line(assess, old, new, words):
    message = refusal(assess, BRIDGE.replace(old, new))
    assert [word for word in words if word not in message] == []


def test_every_fault_is_told_at_once(assess):
    text = BRIDGE.replace("    width: 220\n", "").replace("loadings:", "colour: red\nloadings:")
    text = text.replace(
        "details:", "  other: {type: spectrum, file: gone.csv, per: 1 day}\ndetails:"
    )
    message = refusal(assess, text + "  - {id: B1, kind: notch, notch_factor: high}")
    for words in ("colour", "width: missing", "gone.csv", "given twice", "notch_factor"):
        assert words in message


def test_a_wrong_structure_hides_no_other_fault(assess):
    text = BRIDGE.replace("railway", "rail").replace("1 year", "1") + "materials: {a: {bse: x}}"
    message = refusal(assess, text)
    for words in ("Did you mean 'railway'", "needs a unit", "Did you mean 'base'"):
        assert words in message


def test_a_list_may_be_typed_without_spaces(assess):
    text = BRIDGE.replace("[25]", "[25,25]").replace("[8.9e5]", "[800000,90000]")
    assert years(assess(text)) == pytest.approx(years(assess(BRIDGE)))


def test_a_slip_in_the_kind_does_not_pass_on_another_analysis(assess):
    detail = assess(BRIDGE.replace("rivet-hole", "rivet_hole\n    notch_factor: 2")).details[0]
    assert (detail.status, "initiation" in detail.analyses) == ("not-assessed", True)
    assert "Did you mean 'rivet-hole'" in detail.findings[0].message


def test_the_roles_of_one_ruleset_do_not_bar_another(assess):
    text = BRIDGE + "ruleset: {extends: papers, report: {roles: [seen]}}\nsign_off: {seen: X}"
    assert list(assess(text)._assessment.result.sign_off) == ["seen"]
    assert "'seen'" in assess(text, "papers").notes[0].text


def test_a_table_gives_what_the_list_gives(assess):
    row = "007;rivet-hole;early-mild-steel;measured;22,0;50;20;main"
    table = f"Span 2\n\n{HEADER};Extra.line\n{row}\n;;\n"
    result = assess(TABLED, files={"details.csv": table})
    assert (result.details[0].id, years(result)) == ("007", years(assess(BRIDGE)))
    assert ("extra.line", "main") in [(one.name, one.value) for one in result.details[0].facts]


@pytest.mark.parametrize(
    ("column", "cell", "words"),
    [
        ("Stress factr", "1,2", "Did you mean 'stress_factor'"),
        ("Stress factor", "high", "'high' is not a number"),
        ("Width [mm]", "220", "given twice"),
        ("Section loss [%]", "0,12", "could be 0.12 %"),
        ("Extra.line", "#REF!", "a spreadsheet's error"),
        ("Inspections.date", "2025-01-01", "a table of their own"),
        ("Thickness in", "1", "as in 'thickness [in]'"),
        ("ADTT [1000]", "2", "no unit"),
        ("Permanent [MPa]", "40", "extra.permanent"),
    ],
)
def test_a_slip_in_a_table_names_its_row(assess, column, cell, words):
    table = f"{HEADER};{column}\nB1;rivet-hole;early-mild-steel;measured;22;50;20;{cell}\n"
    message = refusal(assess, TABLED, {"details.csv": table})
    assert "details.csv:2" in message
    assert words in message


def test_a_column_of_remarks_is_kept_as_a_free_fact(assess):
    table = f"{HEADER};Remarks\nB1;rivet-hole;early-mild-steel;measured;22;50;20;Painted in 2019\n"
    last = assess(TABLED, files={"details.csv": table}).details[0].facts[-1]
    assert (last.name, last.value, last.standing) == ("extra.remarks", "Painted in 2019", "unused")


def test_a_workbook_is_read_as_it_shows(assess):
    content = io.BytesIO()
    with xlsxwriter.Workbook(content) as book:
        sheet, per_cent = book.add_worksheet(), book.add_format({"num_format": "0.0%"})
        more = ["DeadStress", "Section loss [%]", "Loss rate [%/year]", "Stress factor [%]"]
        sheet.write_row(0, 0, HEADER.split(";") + more)
        for row in (1, 2):
            cells = [f"B{row}", "rivet-hole", "early-mild-steel", "measured", 22, 50, 20, "-", 6]
            sheet.write_row(row, 0, cells)
            sheet.write(row, 9, 0.002, per_cent)
        sheet.write(1, 8, 0.04, per_cent)
        sheet.merge_range(1, 10, 2, 10, 1.2, per_cent)
    result = assess(TABLED.replace(".csv", ".xlsx"), files={"details.xlsx": content.getvalue()})
    for detail, loss in zip(result.details, (0.04, 0.06), strict=True):
        facts = {fact.name: fact.value for fact in detail.facts}
        found = (facts["section_loss"], facts["loss_rate"]["value"], facts["stress_factor"])
        assert found == pytest.approx((loss, 0.002, 1.2))
        assert "dead_stress" not in facts


def test_a_spectrums_columns_have_their_usual_other_names(assess):
    text = BRIDGE.replace("ranges: [25], cycles: [8.9e5]", "file: s.csv")
    result = assess(text, files={"s.csv": "Stress range (MPa),Count\n25,890000\n"})
    assert years(result) == years(assess(BRIDGE))


def test_a_logged_inspection_is_not_shared_through_an_alias(assess):
    text = BRIDGE.replace("  - id", "  - &one\n    inspections: []\n    id")
    text += "  - {<<: *one, id: B2}\ninspections: log.csv"
    result = assess(text, files={"log.csv": "Detail,Date,Method\nB2,2026-01-05,Visual\n"})
    assert [len(detail.inspections) for detail in result.details] == [0, 1]
