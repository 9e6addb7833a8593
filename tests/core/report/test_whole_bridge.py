"""The report of a bridge with members."""

import csv
import itertools
import re
from datetime import date, timedelta
from types import SimpleNamespace

import pytest
import yaml
from python_calamine import CalamineWorkbook

import rivetwise
from rivetwise.core.cli.summary import print_summary
from rivetwise.core.contracts.model import Plan
from rivetwise.core.report.content.visits import site_visits, tasks
from rivetwise.core.report.drawing.key import draw_key
from rivetwise.core.report.drawing.key_views import Bar, views_of
from rivetwise.core.report.printer import Printer
from rivetwise.core.result.ranking import governing_first, with_sheets

RIVETS = {"hole_diameter": 23, "head_diameter": 36, "back_mark": 55, "pitch": 120}
BAR = {"shape": "i", "web": "260 x 10", "angles": "100 x 100 x 12", "rivets": RIVETS}
SECTIONS = {"AB": "tie", "BC": "tie", "AD": "strut", "DC": "strut", "BD": "post"}
SECTIONS |= {"DE": "post", "AE": "strut"}
TRUSS = {
    "plane": True,
    "length_unit": "m",
    "nodes": {"A": [0, 0, 0], "B": [4, 0, 0], "C": [8, 0, 0], "D": [4, 0, 3], "E": [4, 0, 5]},
    "members": {
        name: {"nodes": list(name), "type": "bar", "section": one, "material": "early-mild-steel"}
        for name, one in SECTIONS.items()
    },
    "supports": {"A": ["x", "z"], "C": ["z"]},
    "tracks": {"main": {"nodes": ["A", "B", "C"], "transfer": "nodes"}},
}
AXLE = {"axles": ["200 kN"], "spacings": [], "repeats": "1000/day"}
SEEN = [{"date": "2026-05-01", "method": "visual"}]
BRIDGE = {
    "format": 1,
    "ruleset": "eurocode-rail",
    "structure": {"name": "Made up", "use": "railway", "built": 1905, "assessed": "2026-06-01"},
    "sections": dict.fromkeys(SECTIONS.values(), BAR),
    "traffic": {"line": {"vehicles": [AXLE], "dynamic_factor": 1}},
    "frames": {"truss": TRUSS},
    "members": [
        {"frame": "truss", "traffic": "line", "inspections": SEEN},
        {"frame": "truss", "section": "strut", "redundant": True},
        {"id": "BC", "distribution": 1.2},
        {"id": "BD", "distribution": 3},
        {"id": "AE", "leave_out": "It only stays the mast"},
    ],
}
TODAY = date(2026, 6, 1)


def assessed(folder, **more):
    (folder / "bridge.yaml").write_text(yaml.safe_dump(BRIDGE | more))
    return rivetwise.assess(folder / "bridge.yaml")


@pytest.fixture(scope="module")
def truss(tmp_path_factory):
    folder = tmp_path_factory.mktemp("truss")
    result = assessed(folder)
    result.write(folder / "r.html", folder / "r.xlsx")
    return SimpleNamespace(
        result=result, folder=folder, page=(folder / "r.html").read_text("utf-8")
    )


def rows_of(truss, sheet):
    return CalamineWorkbook.from_path(truss.folder / "r.xlsx").get_sheet_by_name(sheet).to_python()


def test_the_worst_of_each_group_has_a_sheet_unless_it_is_redundant_and_passes(truss):
    shown = with_sheets(governing_first(truss.result.details), all_sheets=False)
    assert [one.id for one in shown] == ["BD", "BC"]
    assert len(with_sheets(truss.result.details, all_sheets=True)) == 6
    assert re.search(r"worst of its group.*?Pass:</b> AB\.", truss.page, re.DOTALL)


def test_a_loading_is_on_its_members_sheet_and_the_model_is_given_once(truss):
    assert truss.page.count("<code>member BD</code>") == 1
    assert 'id="loadings"' not in truss.page
    for name in ("tie", "strut", "post", "line", "truss"):
        assert truss.page.count(f"<h4>{name}</h4>") == 1


def test_every_form_says_what_was_screened_and_left_out(truss, capsys):
    print_summary(truss.result._assessment.result)
    summary = truss.page.partition('<section class="summary">')[2].partition("</section>")[0]
    for text in (capsys.readouterr().out, str(rows_of(truss, "Summary")), summary):
        assert "In 6 members, 6 places were screened" in " ".join(text.split())
        assert re.search("AE. It only stays the mast", text)


def test_the_field_sheet_of_members_reads_back(truss, tmp_path):
    columns, *rows = rows_of(truss, "Field sheet")
    row = next(row for row in rows if row[0] == "AB")
    row[columns.index("Date")], row[columns.index("Beyond head [mm]")] = "2026-05-30", 4
    with (tmp_path / "seen.csv").open("w", newline="", encoding="utf-8") as file:
        csv.writer(file).writerows([columns, *rows])
    again = assessed(tmp_path, inspections="seen.csv")
    assert [one.id for one in again.details if one.crack_detected] == ["AB"]


def test_a_visit_brings_inspections_forward_by_half_an_interval_at_most():
    def planned(name, days, years):
        plan = Plan(interval=years, method="visual", reason="")
        due = TODAY + timedelta(days)
        return SimpleNamespace(id=name), SimpleNamespace(
            due=due, interval=years, recurring_interval=years, method="visual", calculation=plan
        )

    given = [("a", -30, 1), ("b", 182, 1), ("c", 183, 1), ("d", 1200, 6), ("e", 2000, 6)]
    visits = site_visits([planned(*one) for one in given], TODAY)
    found = [((x.by - TODAY).days, [detail.id for detail, _ in x.planned]) for x in visits]
    assert found == [(0, ["a", "b"]), (183, ["c", "d"]), (2000, ["e"])]
    assert "overdue" in visits[0].when
    assert [len(task) for visit in visits for task in tasks(visit)] == [2, 1, 1, 1]


def test_a_member_that_cannot_be_screened_is_listed_with_the_reason(tmp_path):
    members = TRUSS["members"] | {"DE": TRUSS["members"]["DE"] | {"section": "rod"}}
    frame = TRUSS | {"members": members, "sections": {"rod": {"area": "900 mm^2"}}}
    only = [{"frame": "truss", "id": name, "traffic": "line"} for name in ("DE", "AE")]
    assessed(tmp_path, frames={"truss": frame}, members=only).write(tmp_path / "r.html")
    page = (tmp_path / "r.html").read_text("utf-8")
    assert "Of 2 members, 1 is not assessed" in page
    assert "Not assessed, and not drawn: DE." in page
    assert re.search("<th>DE</th><td>rod</td><td>[^<]*no plates or rivets", page)


def box_truss(panels, turn=1, name="m{}"):
    """Two trusses with a floor, bracing above and below, and a sway frame."""
    axes = [((0, 0, 0), (0, 1, 1))]
    for x, (a, b) in itertools.product(range(panels), ((0, 1), (1, 0))):
        axes += [((x, a, z), (x + 1, a, z)) for z in (0, 1)]
        axes += [((x, a, z), (x + 1, b, z)) for z in (0, 1)]
        axes += [((x, a, 0), (x, a, 1)), ((x, a, 1), (x + 1, a, 0))]
    axes += [((x, 0, 0), (x, 1, 0)) for x in range(panels)]

    def placed(x, y, z):
        at = complex(x, y) * turn * 5000
        return at.real, at.imag, z * 6000

    return [
        Bar(name.format(n), n, "pass", (placed(*start), placed(*end)))
        for n, (start, end) in enumerate(axes, 1)
    ]


@pytest.mark.parametrize("turn", [1, 1j, 0.8 + 0.6j])
def test_a_frame_is_split_into_the_same_views_whichever_way_it_runs(turn):
    views = [(view.kind, len(view.bars)) for view in views_of(box_truss(4, turn))]
    assert views == [*[("elevation", 16)] * 2, ("plan", 12), ("plan", 8), ("section", 1)]


@pytest.mark.parametrize(
    ("name", "as_drawn"), [("m{}", "m{}"), ("<a very long name> " * 6 + "{}", "#{}")]
)
def test_the_key_names_each_member_once_and_keeps_to_the_page(name, as_drawn):
    bars = box_truss(20, name=name)
    views = draw_key({"truss": bars}, Printer("si")).views
    drawn = [text for view in views for text in re.findall(">([^<]+)</text>", view.svg)]
    assert sorted(drawn) == sorted(as_drawn.format(bar.number) for bar in bars)
    assert max(view.width for view in views) <= 176.01
