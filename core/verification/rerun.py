"""From a PDF to the list of what differs."""

import hashlib
import json
import tempfile
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path
from typing import Any

from pydantic import ValidationError

from rivetwise.core.engine.assessment import assess_file
from rivetwise.core.errors import InputError
from rivetwise.core.registry import load_registry
from rivetwise.core.report.attachments import MANIFEST, RESULT, RULESET, Manifest, resolved_ruleset
from rivetwise.core.report.document import Document
from rivetwise.core.report.pdf import PangoMissing
from rivetwise.core.report.subprocess_limits import confined
from rivetwise.core.result.json import as_json
from rivetwise.core.result.model import BridgeResult
from rivetwise.core.text import quote
from rivetwise.core.verification import differences
from rivetwise.core.verification.reading import attachments_of, ink_on, shown_by
from rivetwise.core.verification.unpacking import Records, Unpacked, unpack

LARGEST_PDF = 200_000_000
READING_SECONDS, RUNNING_SECONDS = 30, 60
SECONDS_A_PAGE = 2
MOST_PAGES = 100_000


@dataclass(frozen=True)
class Verification:
    result: BridgeResult
    """Of the new run."""
    in_result: Sequence[str]
    """What differs in the inputs and in the result."""
    in_pages: Sequence[str] | None
    """None if this machine can't make a PDF to compare."""
    same_bytes: bool = False
    signatures: Sequence[str] = ()
    """Where each digital signature lies."""


def verify_report(
    path: Path, record_folders: Sequence[Path] = (), seconds: float = RUNNING_SECONDS
) -> Verification:
    """Nothing is read but the PDF, the records that match its hashes, and what is installed."""
    try:
        content = _read(path)
        attached = confined(attachments_of, content, seconds=READING_SECONDS, what=str(path))
        with tempfile.TemporaryDirectory(prefix="rivetwise-") as root:
            manifest, _ = _described(attached)
            records = Records(path.parent, record_folders)
            inputs = unpack(manifest, attached, Path(root).resolve(), records)
            hint = " to run again. If you trust its sender, allow more with --time-limit"
            result, found, fresh = confined(
                _made_again, attached, inputs, seconds=seconds, what=str(path), hint=hint
            )
        if fresh is None:
            return Verification(result, found, None)
        if fresh == content:
            return Verification(result, found, [], same_bytes=True)
        in_pages, signatures = _in_pages(content, fresh, str(path))
        return Verification(result, found, in_pages, signatures=signatures)
    except InputError as error:
        raise error.about("", str(path)) from None


def _made_again(
    attached: Mapping[str, bytes], inputs: Unpacked
) -> tuple[BridgeResult, list[str], bytes | None]:
    """Return the new result, what differs in it, and the new PDF if one can be made here."""
    manifest, reported = _described(attached)
    result = _run_again(manifest, inputs)
    found = [
        *_in_attachments(manifest, attached, result),
        *differences.in_results(reported, json.loads(as_json(result), parse_int=float)),
    ]
    try:
        return result, found, Document(result, manifest.all_sheets).pdf()
    except PangoMissing:
        return result, found, None


def _read(path: Path) -> bytes:
    if not path.is_file():
        raise InputError("there is no such file")
    try:
        with path.open("rb") as file:
            content = file.read(LARGEST_PDF + 1)
    except OSError as error:
        raise InputError(f"cannot read it: {error.strerror}") from error
    if len(content) > LARGEST_PDF:
        raise InputError(f"the file is larger than the limit of {LARGEST_PDF // 10**6} MB")
    if b"%PDF-" not in content[:1024]:
        raise InputError("this is not a PDF")
    return content


def _described(attached: Mapping[str, bytes]) -> tuple[Manifest, Any]:
    if MANIFEST not in attached or RESULT not in attached:
        raise InputError(
            "it carries no result and inputs. It is not a Rivetwise report, or it was printed "
            "to a new PDF, which drops them"
        )
    try:
        manifest = Manifest.model_validate_json(attached[MANIFEST])
        return manifest, json.loads(attached[RESULT], parse_int=float)
    except (ValidationError, ValueError, RecursionError):
        message = f"its {MANIFEST} or {RESULT} is damaged, or is from a newer Rivetwise"
        raise InputError(message) from None


def _run_again(manifest: Manifest, inputs: Unpacked) -> BridgeResult:
    chosen: str | Path | None = manifest.ruleset
    if chosen and chosen not in load_registry().rulesets:
        if not any(file.name == chosen for file in manifest.inputs if file.role == "ruleset"):
            raise InputError(f"its ruleset {quote(chosen)} is not installed here")
        chosen = inputs.folder / chosen
    try:
        return assess_file(inputs.bridge, chosen or None, inputs).with_remedies(manifest.all_sheets)
    except InputError as error:
        inside = f"{inputs.folder}/"
        raise InputError(
            replace(problem, where=problem.where.replace(inside, "the attached "))
            for problem in error.problems
        ) from None


def _in_attachments(
    manifest: Manifest, attached: Mapping[str, bytes], result: BridgeResult
) -> Iterator[str]:
    if manifest.version != (version := result.versions.rivetwise):
        yield f"it was written by Rivetwise {quote(manifest.version)}, and this is {version}"
    here = {one.name: one.sha256 for one in result.inputs if one.role == "installed-ruleset"}
    for file in manifest.inputs:
        if file.role == "installed-ruleset" and here.get(file.name) != file.sha256:
            yield f"it was made with another {quote(file.name)} than the one installed here"
        content = attached.get(file.attachment or "")
        if content is not None and hashlib.sha256(content).hexdigest() != file.sha256:
            yield f"the attached {quote(file.name)} is not the file that was assessed"
    listed = {MANIFEST, RESULT, RULESET, *(file.attachment for file in manifest.inputs)}
    yield from (f"the attachment {quote(n)} has been added" for n in attached if n not in listed)
    if attached.get(RULESET) != resolved_ruleset(result):
        yield f"the attached {RULESET} is not the ruleset as it resolves here"


def _in_pages(content: bytes, fresh: bytes, name: str) -> tuple[list[str], list[str]]:
    """Return what differs, and where the signatures lie."""
    expected = shown_by(fresh, MOST_PAGES)
    seconds = READING_SECONDS + SECONDS_A_PAGE * len(expected.pages)
    shown = confined(shown_by, content, len(expected.pages) + 1, seconds=seconds, what=name)
    signatures = [
        f"Page {number} has {signature}."
        for number, page in enumerate(shown.pages, 1)
        for signature in page.annotations.signatures
    ]
    return list(differences.in_pages(shown, expected, partial(ink_on, fresh))), signatures
