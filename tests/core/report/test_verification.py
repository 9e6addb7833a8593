import json
import shutil

import pytest
from pypdf import PdfReader, PdfWriter
from pypdf.annotations import FreeText

from rivetwise import InputError
from rivetwise.core.report import attachments
from rivetwise.core.report.document import Document
from rivetwise.core.report.pdf import PangoMissing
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
def pages_as_they_were(sample, monkeypatch):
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
    assert [text[:12] for text in found.in_pages] == ["page 1 has a", "page 3 reads"]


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
    assess, girder, attachments_of, tmp_path, monkeypatch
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


def test_without_pango_the_result_is_still_compared(sample, monkeypatch):
    def missing(self):
        raise PangoMissing("no Pango")

    monkeypatch.setattr(Document, "pdf", missing)
    found = verify_report(sample / "report.pdf")
    assert (found.in_result, found.in_pages) == ([], None)
