import json
import re
import shutil
import subprocess

import pytest
from pypdf import PdfReader, PdfWriter
from pypdf.annotations import FreeText, Link
from pypdf.generic import DictionaryObject, NameObject, NumberObject, RectangleObject

from rivetwise import InputError
from rivetwise.core.report import attachments
from rivetwise.core.report.document import Document
from rivetwise.core.report.pdf import PangoMissing
from rivetwise.core.verification import rerun
from rivetwise.core.verification.rerun import verify_report

BRIDGE = "input-1-bridge.yaml"


@pytest.fixture
def altered(sample, attachments_of, tmp_path):
    """Return the sample with its attachments, or its pages, changed."""

    def alter(change=lambda files: None, change_pages=lambda writer: None):
        files, writer = attachments_of(sample / "report.pdf"), PdfWriter()
        change(files)
        writer.append(PdfReader(sample / "report.pdf"))
        change_pages(writer)
        for name, content in files.items():
            writer.add_attachment(name, content)
        writer.write(tmp_path / "altered.pdf")
        return tmp_path / "altered.pdf"

    return alter


@pytest.fixture
def unconfined(monkeypatch):
    """Works in this process, which is quicker, and where a patch holds."""
    monkeypatch.setattr(rerun, "confined", lambda work, *arguments, **_: work(*arguments))


@pytest.fixture
def pages_as_they_were(sample, monkeypatch, unconfined):
    """Spares the layout, where a test is about the attachments."""
    monkeypatch.setattr(Document, "pdf", lambda self: (sample / "report.pdf").read_bytes())


def edited(name, old, new):
    def change(files):
        assert old in files[name]
        files[name] = files[name].replace(old, new)

    return change


def test_a_report_alone_in_a_folder_is_the_same(sample, command, tmp_path):
    shutil.copy(sample / "report.pdf", tmp_path)
    run = command("verify", "report.pdf")
    assert (run.returncode, run.stderr) == (0, "")
    assert "byte for byte" in run.stdout
    assert [path.name for path in tmp_path.iterdir()] == ["report.pdf"]


def test_a_changed_verdict_is_named_first(altered, command):
    run = command(
        "verify", altered(edited("result.json", b'"status": "fail"', b'"status": "pass"'))
    )
    assert run.returncode == 1
    assert "details.=1+1.status: 'pass' in the report, 'fail' now" in run.stdout
    assert "The pages are the same" in run.stdout


def test_a_changed_input_is_named_with_what_follows_from_it(altered, pages_as_they_were):
    found = verify_report(altered(edited(BRIDGE, b"50 mm", b"60 mm"))).in_result
    assert found[0] == "the attached 'bridge.yaml' is not the file that was assessed"
    assert any(text.startswith("details.B1.analyses.hole_crack.values.years") for text in found)


def test_changed_pages_are_named_though_the_attachments_are_true(altered, pages_as_they_were):
    def change(writer):
        writer.add_annotation(0, FreeText(text="Pass", rect=(50, 500, 200, 550)))
        writer.pages[2].merge_page(writer.pages[1])

    found = verify_report(altered(change_pages=change))
    assert found.in_result == []
    assert [text[:12] for text in found.in_pages] == [
        "page 1 has a",
        "page 3 reads",
        "page 3 has a",
    ]


@pytest.mark.parametrize(
    "name", ["/{}/out.csv", "a/../../out.csv", "../" * 99 + "out.csv", "C:out.csv"]
)
def test_an_inputs_name_cannot_lead_out_of_the_folder(altered, tmp_path, name):
    name = name.format(tmp_path).encode()
    with pytest.raises(InputError, match="is not a relative path"):
        verify_report(altered(edited("manifest.json", b"../data/trains.csv", name)))


def test_an_attached_bridge_cannot_read_a_file_of_this_machine(altered, tmp_path):
    (tmp_path / "private.csv").write_text("Range [MPa],Cycles\n25,890000\n")
    change = edited(BRIDGE, b"../data/trains.csv", str(tmp_path / "private.csv").encode())
    with pytest.raises(InputError, match="outside the folder that may be read"):
        verify_report(altered(change))


@pytest.mark.parametrize(
    ("change", "refusal"),
    [
        (dict.clear, "not a Rivetwise report"),
        (lambda files: files.pop(BRIDGE), "has been removed"),
        (lambda files: files.update({"result.json": b"[" * 100_000}), "is damaged"),
        (edited("manifest.json", b'"ruleset": null', b'"ruleset": "../own.yaml"'), "not installed"),
    ],
)
def test_a_report_that_cannot_be_run_is_refused(altered, change, refusal):
    with pytest.raises(InputError, match=f"altered.pdf: .*{refusal}"):
        verify_report(altered(change))


@pytest.mark.parametrize("content", [b"", b"%PDF-1.7\nand no more"])
def test_a_file_that_is_no_pdf_is_bad_input(command, tmp_path, content):
    (tmp_path / "r.pdf").write_bytes(content)
    run = command("verify", "r.pdf")
    assert run.returncode == 2
    assert run.stderr.startswith("r.pdf: ")
    assert "Traceback" not in run.stderr


def test_a_large_record_is_named_by_its_hash_and_found_by_it(
    assess, girder, attachments_of, tmp_path, monkeypatch, unconfined
):
    """The record and the chosen ruleset are named by their whole paths, which are gone later."""
    monkeypatch.setattr(attachments, "LARGEST_ATTACHED", 10)
    gauge = {"type": "record", "file": str(tmp_path / "logs/day-*.csv"), "repeats": "60/day"}
    files = {f"logs/day-{n}.csv": f"Stress [MPa]\n0\n2{n}\n5\n12\n0\n" for n in (1, 2)}
    files["rules/own.yaml"] = "format: 1\nextends: papers\n"
    result = assess(girder(loadings={"trains": gauge}), tmp_path / "rules/own.yaml", files)
    result.write(report := tmp_path / "sent" / "r.pdf")
    listed = json.loads(attachments_of(report)["manifest.json"])["inputs"]
    assert [file["attachment"] for file in listed if file["role"] == "data"] == [None, None]
    (tmp_path / "logs").rename(tmp_path / "archive")
    shutil.rmtree(tmp_path / "rules")
    with pytest.raises(InputError, match=r"day-1.csv' is too large to be attached.*--records"):
        verify_report(report)
    assert verify_report(report, [tmp_path / "archive"]).same_bytes


def test_without_pango_the_result_is_still_compared(sample, monkeypatch, unconfined):
    def missing(self):
        raise PangoMissing("no Pango")

    monkeypatch.setattr(Document, "pdf", missing)
    found = verify_report(sample / "report.pdf")
    assert (found.in_result, found.in_pages) == ([], None)


def field(rect, kind="/Sig"):
    entries = {"/Subtype": NameObject("/Widget"), "/FT": NameObject(kind), "/V": DictionaryObject()}
    entries["/Rect"] = RectangleObject(rect)
    return DictionaryObject({NameObject(key): value for key, value in entries.items()})


def test_only_a_signature_clear_of_the_words_may_be_added(sample, altered, pages_as_they_were):
    """Poppler says where the words are."""
    words = ["pdftotext", "-bbox", "-l", "1", sample / "report.pdf", "-"]
    boxes = subprocess.run(words, capture_output=True, text=True, check=True).stdout

    def corner_of(word):
        right, down = re.search(rf'xMax="(\S+)" yMax="(\S+)">{word}<', boxes).groups()
        return float(right), 842 - float(down)

    def change(writer):
        x, y = corner_of("Signature")
        writer.add_annotation(0, field((x - 30, y - 34, x + 42, y - 5)))
        x, y = corner_of("Fail")
        writer.add_annotation(0, field((x - 5, y + 5, x, y + 10)))
        writer.add_annotation(1, field((0, 0, 0, 0)))
        writer.add_annotation(1, field((0, 0, 9, 9), "/Tx"))
        writer.add_annotation(
            1, Link(rect=(0, 0, 600, 800), border=[0, 0, 400], target_page_index=0)
        )
        writer.pages[2].cropbox = RectangleObject((0, 780, 595, 842))
        writer.pages[3][NameObject("/Rotate")] = NumberObject(180)
        writer.root_object[NameObject("/OCProperties")] = DictionaryObject()

    found = verify_report(altered(change_pages=change))
    expected = (
        "the file has gained layers",
        "page 1 has words or a figure covered by a digital signature, 2 × 2 mm",
        "page 2 has annotations laid over it: form field, link",
        "page 3 is cropped",
        "page 4 is cropped, turned",
    )
    assert all(map(str.startswith, found.in_pages, expected)), found.in_pages
    assert len(found.in_pages) == len(expected)
    assert found.signatures[0].startswith("Page 1 has a digital signature, 25 × 10 mm")
    assert found.signatures[2] == "Page 2 has an invisible digital signature."


def test_a_swapped_font_is_a_difference(altered, pages_as_they_were):
    def change(writer):
        fonts = writer.pages[0]["/Resources"]["/Font"].values()
        one, other, *_ = (f["/DescendantFonts"][0]["/FontDescriptor"] for f in fonts)
        one[NameObject("/FontFile2")] = other.raw_get("/FontFile2")

    assert "other pictures or fonts" in verify_report(altered(change_pages=change)).in_pages[0]


def test_the_inputs_are_run_under_a_limit(altered):
    many = edited(BRIDGE, b"details:\n", b"details:\n" + b"".join(
        b"- {id: N%d, kind: bearing}\n" % number for number in range(15_000)
    ))  # fmt: skip
    with pytest.raises(InputError, match=r"longer than the limit of 1 s.*--time-limit"):
        verify_report(altered(many), seconds=1)
