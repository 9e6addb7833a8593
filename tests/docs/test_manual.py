"""Runs the manual's examples, and follows its links."""

import re
import shlex
import textwrap
from pathlib import Path

import pytest

from rivetwise import InputError

ROOT = Path(__file__).parents[2]
PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/**/*.md"))]
HOLE = """\
- id: B1
  kind: rivet-hole
  material: early-mild-steel
  width: 220
  edge_distance: 50
  dead_stress: 30
  hole_diameter: 20
  loading: spectrum
"""
LOADING = "loadings: {spectrum: {type: spectrum, ranges: [25], cycles: [1e5], per: 1 year}}\n"
# The examples on these pages are an analysis's settings.
SETTINGS_OF = {"crack-growth": ("papers", "hole_crack"), "s-n": ("eurocode-rail", "fatigue")}


def blocks(page, languages):
    return re.findall(rf"^```({languages})\n(.*?)^```", page.read_text("utf-8"), re.M | re.S)


def completed(page, text):
    """Return a whole bridge file and its ruleset, from an example that shows part of either."""
    keys = set(re.findall(r"^(\w+):", text, re.M))
    if "extends" in keys:
        return f"{LOADING}details:\n{HOLE}", text if "format" in keys else f"format: 1\n{text}"
    if text.startswith("- id:"):
        return f"details:\n{text}", "format: 1\nextends: papers"
    if page.stem in SETTINGS_OF and "details" not in keys:
        ruleset, analysis = SETTINGS_OF[page.stem]
        override = f"  overrides:\n    {analysis}:\n{textwrap.indent(text, ' ' * 6)}"
        return f"{LOADING}details:\n{HOLE}{override}", f"format: 1\nextends: {ruleset}"
    details = "" if "details" in keys else "details: [{id: B1, kind: other}]"
    return text + details, "format: 1\nextends: papers"


@pytest.mark.parametrize(
    ("page", "text"),
    [
        pytest.param(page, text, id=f"{page.stem}-{number}")
        for page in PAGES
        for number, (_, text) in enumerate(blocks(page, "yaml"))
        if page.stem not in ("plugins", "submodel")  # Their own tests install and solve.
    ],
)
def test_a_yaml_example_lacks_nothing_but_the_readers_own_files(page, text, assess, tmp_path):
    bridge, ruleset = completed(page, text)
    faults = []
    try:
        assess(bridge, tmp_path / "rules.yaml", {"rules.yaml": ruleset})
    except InputError as error:
        faults = [str(one) for one in error.problems if "no file" not in one.message]
    assert faults == []


def test_the_first_assessment_runs_as_written(command, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for language, text in blocks(ROOT / "docs/first-assessment.md", "sh|python"):
        if language == "python":
            exec(text, {})
        for line in text.splitlines() if language == "sh" else ():
            done = command(*shlex.split(line)[1:])
            assert done.returncode == 0, (line, done.stderr)
    assert (tmp_path / "span/again.json").exists()


def test_the_example_ruleset_holds_its_own_test(command, tmp_path):
    (tmp_path / "rules.yaml").write_text(blocks(ROOT / "docs/rulesets.md", "yaml")[0][1], "utf-8")
    assert "1 of 1" in command("check", "rules.yaml").stdout


def test_the_counting_example_gives_the_standards_cycles():
    names = {}
    exec(blocks(ROOT / "docs/records.md", "python")[0][1], names)
    assert (names["cycles"].counts.sum(), names["cycles"].ranges.max()) == (4, 9)  # ASTM E1049


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.stem)
def test_links_lead_somewhere(page):
    def leads_somewhere(link):
        name, _, anchor = link.partition("#")
        target = page.parent / name if name else page
        if not (anchor and target.is_file()):
            return target.exists()
        headings = re.findall(r"^#+ (.*)", target.read_text("utf-8"), re.M)
        return anchor in {re.sub(r"[^\w -]", "", one.lower()).replace(" ", "-") for one in headings}

    links = re.findall(r'(?:\]\(|src=")(?!https?:)([^)" ]+)', page.read_text("utf-8"))
    assert [link for link in links if not leads_somewhere(link)] == []
