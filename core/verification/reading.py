"""Reads a stranger's PDF. It can make a reader loop or swell, so call these `confined`."""

import hashlib
import io
import logging
from typing import NamedTuple

from pypdf import PageObject, PdfReader

from rivetwise.core.errors import InputError
from rivetwise.core.text import quote

ALL_ATTACHMENTS = 500_000_000
"""Bytes, when they are unpacked."""
_HARMLESS_ANNOTATIONS = ("/Link", "/Widget")
"""The links of the contents, and the field of a digital signature."""


class Page(NamedTuple):
    lines: list[str]
    drawing: str
    """A hash of the instructions that draw it."""
    annotations: int


def _open(content: bytes) -> PdfReader:
    logging.getLogger("pypdf").setLevel(logging.CRITICAL)
    reader = PdfReader(io.BytesIO(content))
    if reader.is_encrypted:
        raise InputError("the PDF is encrypted; verify the report as it was written")
    return reader


def attachments_of(content: bytes) -> dict[str, bytes]:
    found: dict[str, bytes] = {}
    size = 0
    for file in _open(content).attachment_list:
        name = str(file.alternative_name or file.name)
        if name in found:
            raise InputError(f"two attachments are named {quote(name)}")
        found[name] = bytes(file.content)
        if (size := size + len(found[name])) > ALL_ATTACHMENTS:
            limit = f"the limit of {ALL_ATTACHMENTS // 10**6} MB"
            raise InputError(f"its attachments are larger than {limit}")
    return found


def pages_of(content: bytes, most: int) -> list[Page]:
    return [_page(page) for page in _open(content).pages[:most]]


def _page(page: PageObject) -> Page:
    lines = [" ".join(line.split()) for line in page.extract_text().splitlines() if line.strip()]
    stream = page.get_contents()
    drawing = hashlib.sha256(b"" if stream is None else stream.get_data()).hexdigest()
    kinds = [note.get_object().get("/Subtype") for note in page.annotations or ()]
    return Page(lines, drawing, sum(kind not in _HARMLESS_ANNOTATIONS for kind in kinds))
