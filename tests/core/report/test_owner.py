"""An owner's logo, wording and template."""

import io
import re
from datetime import date

import pytest
from PIL import Image
from pypdf import PdfReader

from rivetwise import InputError
from rivetwise.core.contracts.report import ReportSettings
from rivetwise.core.registry import load_registry
from rivetwise.core.report import document
from rivetwise.core.report.pdf import as_pdf
from rivetwise.core.report.template_check import check_template

EXTENDS = '{% extends "report.html" %}\n'
BRIDGE = {"ruleset": "rules/owner.yaml", "details": [{"id": "B1", "kind": "bearing"}]}


def owner(report, **files):
    ruleset = f"format: 1\nid: owner\nextends: papers\nreport: {report}\n"
    return {"rules/owner.yaml": ruleset} | {
        f"rules/{n.replace('_', '.')}": t for n, t in files.items()
    }


def templated(text):
    return owner("{template: own.html}", own_html=text)


def test_an_owner_sets_the_logo_the_wording_and_a_block(assess, pages_of, command, tmp_path):
    Image.new("RGB", (60, 20), "navy").save(logo := io.BytesIO(), "PNG")
    settings = (
        "{title: Nachrechnung, organisation: A made-up railway, logo: logo.png, template: own.html,"
        " roles: [aufgestellt], wording: {summary: Übersicht, footer: 'Form \"7\" } <b>'}}"
    )
    block = "{% block sheet %}Asset {{ sheet.id }} of {{ report.name }}{{ super() }}{% endblock %}"
    files = owner(settings, logo_png=logo.getvalue(), own_html="\ufeff" + EXTENDS + block)
    assess(BRIDGE, files=files).write(tmp_path / "r.pdf")
    pages = pages_of(tmp_path / "r.pdf")
    for words in ("Nachrechnung", "A made-up railway", "Aufgestellt", 'Form "7" } <b>'):
        assert words in pages[0]
    assert "1 Übersicht" in pages[2]
    assert re.search("Asset B1 of Test span .*Findings", " ".join(pages))
    assert PdfReader(tmp_path / "r.pdf").pages[0].images[0].image.size == (60, 20)
    verified = command("verify", "r.pdf").stdout
    assert "byte for byte" in verified
    for words in ("it is written in rules/owner.yaml", "not an installed one: it is own.html"):
        assert words in verified
        assert words in pages[0]


def test_the_verdict_and_the_draft_mark_outlast_every_block(page):
    blocks = ("letterhead", "title", "particulars", "sign_off", "summary", "sheet", "guide")
    emptied = "".join(f"{{% block {name} %}}{{% endblock %}}" for name in blocks)
    html = page(BRIDGE, templated(EXTENDS + emptied))
    assert "Findings" not in html
    assert html.count("The one detail is not assessed") >= 2
    assert "<b>DRAFT</b>" in html


@pytest.mark.parametrize(
    ("body", "refusal"),
    [
        ("{{ report.nmae }}", r"own.html:3: .*no attribute 'nmae'"),
        ("{% if %}", r"own.html:3: Expected an expression"),
        ("{{ report.__class__.__init__ }}", "unsafe"),
        ("{{ report.rows.clear() }}", "unsafe"),
        ("{% include '../README.md' %}", "no installed template"),
        ("<img src='picture.png'>", "src='picture.png' is not allowed"),
        ("<p style='background: url(picture.png)'>", "is not allowed"),
        ("<style>@import 'more.css';</style>", "is not allowed"),
        ("<script>print()</script>", "<script> is not allowed"),
        ("{{ 'a' * 30000000 }}", "adds more than the limit"),
        ("{{ ('a' * 10**10) | length }}", "memory"),
    ],
)
def test_a_template_that_oversteps_is_refused_by_name(page, tmp_path, body, refusal):
    (tmp_path / "report.html").write_text("earlier")
    with pytest.raises(InputError, match=refusal):
        page(BRIDGE, templated(f"{EXTENDS}{{% block appendix %}}\n{body}{{% endblock %}}"))
    assert (tmp_path / "report.html").read_text() == "earlier"


@pytest.mark.parametrize(
    ("files", "refusal"),
    [
        (templated("<h1>Pass</h1>"), 'start it with {% extends "report.html" %}'),
        (templated(EXTENDS + "{% block sumary %}{% endblock %}"), "own.html:2: .*mean 'summary'"),
        (owner("{logo: ../bridge.yaml}"), "outside the ruleset's folder"),
        (owner("{logo: logo.png}"), "there is no file"),
        (owner("{logo: logo.png}", logo_png="text"), "must be a PNG, JPEG or SVG"),
    ],
)
def test_a_mistake_is_named(page, files, refusal):
    with pytest.raises(InputError, match=refusal):
        page(BRIDGE, files)


def test_a_template_cannot_hang_the_program(page, monkeypatch):
    monkeypatch.setattr(document, "TEMPLATE_SECONDS", 2)
    loops = "{% for a in range(99999) %}" * 3 + "{% endfor %}" * 3
    with pytest.raises(InputError, match=r"own.html: it takes longer than the limit of 2 s"):
        page(BRIDGE, templated(f"{EXTENDS}{{% block appendix %}}{loops}{{% endblock %}}"))


def test_a_logo_cannot_pull_a_file_into_the_pdf(assess, tmp_path):
    Image.new("RGB", (9, 9)).save(private := tmp_path / "private.png")
    image = f'<image href="{private.as_uri()}" width="9" height="9"/>'
    logo = f'<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9">{image}</svg>'
    result = assess(BRIDGE, files=owner("{logo: logo.svg}", logo_svg=logo))
    with pytest.raises(InputError, match=r"logo.svg: "):
        result.write(tmp_path / "r.pdf")


@pytest.mark.parametrize("target", ["rules/owner.yaml", "bridge.yaml"])
def test_check_tries_the_template(write_bridge, command, target):
    write_bridge(BRIDGE, templated(EXTENDS + "{% block sheet %}{{ sheet.di }}{% endblock %}"))
    done = command("check", target)
    assert done.returncode == 2
    assert re.search(r"own.html:2: .*no attribute 'di'", done.stderr)


def test_the_check_of_a_template_runs_every_block(tmp_path):
    folders = load_registry().template_folders
    blocks = re.findall(r"{% block (\w+)", (folders[0] / "report.html").read_text("utf-8"))
    own = "".join(f"{{% block {name} %}}[{name}]{{% endblock %}}" for name in blocks)
    (tmp_path / "own.html").write_text(EXTENDS + own)
    html = check_template(ReportSettings(template=tmp_path / "own.html"), folders)
    assert [name for name in blocks if f"[{name}]" not in html] == []


def test_a_ruleset_that_takes_an_installed_ones_name_runs_and_is_shown_up(page):
    posing = {"id": "papers", "title": "The methods of the three papers", "extends": "papers"}
    html = page(BRIDGE | {"ruleset": posing})
    assert "not an installed one: it is written in the bridge file" in html.split("</header>")[0]
    assert "Give it an id of its own" in html
    assert "not an installed one" not in page(BRIDGE | {"ruleset": "papers"})


@pytest.fixture
def unconfined_page(page, monkeypatch):
    monkeypatch.setattr(document, "confined", lambda work, *arguments, **_: work(*arguments))
    return lambda text: page(BRIDGE, templated(text))


def block(name, text):
    return f"{{% block {name} %}}{text}{{% endblock %}}"


@pytest.mark.parametrize(
    ("text", "refusal"),
    [
        (block("title", "<!--") + block("sign_off", "-->"), "removes the verdict and .*draft mark"),
        (block("title", "<div hidden>"), "changes or removes the verdict"),
        (block("appendix", "<body hidden>"), "changes or removes"),
        (block("title", '<span class="running-state">Pass</span>'), "foot of each page"),
        (block("style", "@media print { header > p { display: none } }"), "could hide"),
        (block("style", ".verdict p::after { content: 'All is well' }"), "change the verdict"),
        (block("style", "@page { @bottom-left { content: 'Pass' } }"), "foot of each page"),
        (block("style", r"p { background: u\72l(a.png) }"), "is not allowed"),
        (block("appendix", '<!--><meta http-equiv="refresh" content="0">-->'), "http-equiv="),
        (block("appendix", "<svg><style><script>1</script></style></svg>"), "<script> is not"),
    ],
)
def test_a_template_cannot_get_round_the_checks(unconfined_page, text, refusal):
    with pytest.raises(InputError, match=f"own.html: .*{refusal}"):
        unconfined_page(EXTENDS + text)


def test_a_house_style_and_a_templates_own_variables_are_allowed(unconfined_page):
    style = (
        "body { font-family: serif; color: {{ green }} } .cover { display: flex } "
        ".verdict { border-color: #063 } .letterhead img { position: absolute; top: 0 } "
        ".guide { display: none } h2::before { content: '§' }"
    )
    assert "color: #063" in unconfined_page(
        EXTENDS + "{% set green = '#063' %}" + block("style", style)
    )


def test_a_letter_that_no_font_has_is_warned_of():
    laid_out = as_pdf("<p>A \U0010fff0</p>", [], date(2026, 6, 1))
    assert re.search(r"U\+10FFF0.*not valid PDF/A", laid_out.warnings[0])
