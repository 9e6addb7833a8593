"""docs/api.md is the public API, and docs/report.md says what a template may use."""

import builtins
import collections.abc
import re
import runpy
import typing
from pathlib import Path

import pytest

from rivetwise.mechanics import fatigue, moving_loads, sections

ROOT = Path(__file__).parents[2]
REPORT = (ROOT / "docs" / "report.md").read_text("utf-8").partition("## Templates")[2]
OF_LIBRARIES = {"ArrayLike", "NDArray", "np", "Path", "PathLike", "date", "ModuleType"}
OF_LIBRARIES |= {
    "KW_ONLY",
    "StringConstraints",
    *dir(builtins),
    *dir(typing),
    *dir(collections.abc),
}


@pytest.fixture(scope="module")
def tool():
    return runpy.run_path(str(ROOT / "tools" / "api.py"))


def test_the_page_is_that_of_todays_source(tool):
    written = tool["PAGE"].read_text("utf-8")
    assert written.splitlines() == tool["api"]().splitlines(), "run: python tools/api.py"
    assert tool["PUBLIC"] <= tool["defined"]().keys()


def test_each_name_in_a_signature_is_on_the_page_or_in_the_library(tool):
    ours = [name for name in tool["mentioned"]() if name not in OF_LIBRARIES]
    assert "NoteKind" in ours
    assert set(ours) - tool["defined"]().keys() <= {
        *fatigue.__all__,
        *moving_loads.__all__,
        *sections.__all__,
    }


def rows(heading):
    table = REPORT.partition(f"\n| {heading} |")[2].partition("\n\n")[0]
    return [line.split("|")[1:3] for line in table.splitlines()[2:]]


def test_the_promised_blocks_are_the_templates():
    promised = {name for _, names in rows("Blocks") for name in re.findall(r"`(\w+)`", names)}
    template = (ROOT / "templates" / "report.html").read_text("utf-8")
    assert promised == set(re.findall(r"{% block (\w+)", template))


def test_each_promised_variable_prints(assess, tmp_path):
    printed = []
    for what, has in rows("Variable"):
        one = re.search("`(.*?)`", what)[1] + "[0]" * ("Each" in what)
        printed += [f"<p id=own>{{{{ {one}.{name} }}}}" for name in re.findall(r"`(\w+)`", has)]
    own = '{% extends "report.html" %}{% block sheet %}' + "".join(printed) + "{% endblock %}"
    ruleset = {"extends": "papers", "report": {"template": "own.html"}}
    bridge = {"ruleset": ruleset, "details": [{"id": "B1", "kind": "bearing"}]}
    assess(bridge, files={"own.html": own}).write(tmp_path / "report.html")
    assert (tmp_path / "report.html").read_text("utf-8").count("<p id=own>") == len(printed) > 30
