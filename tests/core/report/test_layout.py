"""The demo's pages, as Poppler measures them."""

import subprocess
from collections import namedtuple
from itertools import combinations
from pathlib import Path
from xml.etree import ElementTree

import pytest

import rivetwise

DEMO = Path(__file__).parents[3] / "examples" / "demo" / "bridge.yaml"
XHTML = "{http://www.w3.org/1999/xhtml}"
SIDE, HEAD, FOOT = 36, 46, 45
"""The least margins, in points."""
HEADING_HEIGHT = 10.5
"""Of the smallest heading's words. Body text has 9.8."""
Word = namedtuple("Word", "left top right bottom text")


def measured(path):
    """Yield each page's width, and the words between its running head and its foot."""
    xml = subprocess.run(["pdftotext", "-bbox", path, "-"], capture_output=True, check=True).stdout
    for page in ElementTree.fromstring(xml).iter(f"{XHTML}page"):
        words = [Word(*map(float, word.attrib.values()), word.text) for word in page]
        foot = float(page.get("height")) - FOOT
        yield float(page.get("width")), [word for word in words if HEAD < word.top < foot]


def overlap(one, other):
    across = min(one.right, other.right) - max(one.left, other.left)
    return across > 2 and min(one.bottom, other.bottom) - max(one.top, other.top) > 5.5


@pytest.fixture(scope="module")
def pages(tmp_path_factory):
    path = tmp_path_factory.mktemp("demo") / "demo.pdf"
    rivetwise.assess(DEMO).write(path)
    return list(measured(path))


def test_no_word_leaves_the_page_or_lies_on_another(pages):
    for width, words in pages:
        assert [word for word in words if word.left < SIDE or word.right > width - SIDE] == []
        assert [pair for pair in combinations(words, 2) if overlap(*pair)] == []


def test_no_page_is_nearly_empty_or_ends_with_a_heading(pages):
    for _, words in pages[1:]:
        last = max(words, key=lambda word: word.top)
        # The last is the form for the one survey, which the surveyor takes alone.
        assert last.bottom > 200 or words is pages[-1][1]
        assert last.bottom - last.top < HEADING_HEIGHT, last


def test_a_long_schedule_leaves_the_summary_one_page(assess, pages_of, tmp_path):
    entry = {"policy": "fixed", "title": "Inspection of the eyebars' pins"}
    schedule = {f"s{n}": entry | {"with": {"interval": f"{n} years"}} for n in range(2, 27)}
    detail = {
        "id": "B1",
        "kind": "any",
        "inspections": [{"date": "2026-01-01", "method": "visual"}],
    }
    assess({"ruleset": {"schedule": schedule}, "details": [detail]}).write(tmp_path / "r.pdf")
    assert "more in section 2" in pages_of(tmp_path / "r.pdf")[2]
