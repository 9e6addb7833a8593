import re

import pytest

from rivetwise import InputError

DETAILS = "ID,Kind,Material,Loading,Notch factor\nN,notch,early-mild-steel,s,2\n"
TABLES = {
    "details": DETAILS,
    "inspections": "ID,Date,Method\nN,2026-04-12,visual\n",
    "surveys": "ID,Date,Section loss\nN,2026-04-12,2 %\n",
    "defects": "ID,Description,Action\nN,A loose rivet,Replace it\n",
}


@pytest.fixture
def with_column(assess):
    def run(table, header, cell):
        names, row = TABLES[table].splitlines()
        files = {"details.csv": DETAILS, f"{table}.csv": f"{names},{header}\n{row},{cell}\n"}
        spectrum = {"type": "spectrum", "ranges": [25], "cycles": [1000], "per": "1 year"}
        bridge = {"loadings": {"s": spectrum}, "details": "details.csv", table: f"{table}.csv"}
        result = assess(bridge, files=files)
        return [*result.notes, *result.details[0].notes]

    return run


@pytest.mark.parametrize("table", TABLES)
def test_a_harmless_column_is_listed_as_unused(with_column, table):
    notes = with_column(table, "Inspector", "AB")
    assert [one.kind for one in notes if "inspector" in one.text.lower()] == ["unused"]


@pytest.mark.parametrize(("header", "cell"), [("SCF", "1.4"), ("Findings", "A crack at rivet 3")])
def test_a_column_that_may_matter_gets_a_warning(with_column, header, cell):
    notes = with_column("inspections", header, cell)
    assert [one.kind for one in notes if header in one.text] == ["warning"]


@pytest.mark.parametrize(
    ("table", "header", "cell"),
    [
        ("inspections", "Length [mm]", "12"),
        ("inspections", "Crack found", "yes"),
        ("inspections", "Beyond haed", "12"),
        ("surveys", "Measured gap", "3"),
        ("defects", "Critcal", "no"),
        ("details", "Dead load stress", "40"),
        ("details", "Thickness in", "1"),
        ("details", "Extre.line", "main"),
    ],
)
def test_a_near_miss_is_refused_and_each_hint_is_accepted(with_column, table, header, cell):
    with pytest.raises(InputError, match="unknown column") as refusal:
        with_column(table, header, cell)
    hints = re.findall(r"'([^']+)'", str(refusal.value))
    assert hints
    for hint in hints:
        with_column(table, hint, cell)
