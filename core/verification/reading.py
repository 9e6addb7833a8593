"""Reads a stranger's PDF. It can make a reader loop or swell, so call these `confined`."""

import io
import logging
from typing import NamedTuple

from pypdf import PageObject, PdfReader

from rivetwise.core.errors import InputError
from rivetwise.core.text import quote
from rivetwise.core.verification.annotations import Annotations, annotations_of, beyond_signatures
from rivetwise.core.verification.ink import Box, ink
from rivetwise.core.verification.objects import Digests, entry

ALL_ATTACHMENTS = 500_000_000
"""Bytes, when they are unpacked."""
_BOXES = ("/MediaBox", "/CropBox", "/BleedBox", "/TrimBox", "/ArtBox")
_READ_APART = (*_BOXES, "/Rotate", "/Contents", "/Resources", "/Annots")
_UNSEEN_IN_PAGE = ("/Type", "/Parent", "/StructParents", "/Tabs", "/LastModified", "/PieceInfo")
_UNSEEN_IN_FILE = (
    *("/Type", "/Pages", "/Version", "/Extensions", "/Metadata", "/Lang", "/AF", "/OutputIntents"),
    *("/Outlines", "/PageMode", "/PageLayout", "/ViewerPreferences", "/MarkInfo", "/PieceInfo"),
    *("/Names", "/Dests", "/EmbeddedFiles", "/StructTreeRoot"),
    # What signing adds.
    *("/AcroForm", "/Perms", "/DSS", "/Legal"),
)


class Page(NamedTuple):
    lines: list[str]
    drawing: str
    """A hash of the instructions that draw it, and of the pictures and fonts that they use."""
    view: dict[str, str]
    """All else that bears on how it is shown, such as its cropping."""
    annotations: Annotations


class Shown(NamedTuple):
    pages: list[Page]
    extras: set[str]
    """The file's entries that may change what a viewer shows, such as scripts and layers."""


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


def shown_by(content: bytes, most_pages: int) -> Shown:
    reader, digests = _open(content), Digests()
    pages = [_page(page, digests) for page in reader.pages[:most_pages]]
    root = reader.root_object
    extras = {*root, *entry(root, "/Names", {})}.difference(_UNSEEN_IN_FILE)
    if isinstance(entry(root, "/OpenAction"), list):  # It only says where to start reading.
        extras.remove("/OpenAction")
    return Shown(pages, set(map(str, extras)) | beyond_signatures(entry(root, "/AcroForm", {})))


def ink_on(content: bytes, number: int) -> list[Box]:
    """Return where a page of our own report prints something. Pages count from 1."""
    return list(ink(_open(content).pages[number - 1]))


def _page(page: PageObject, digests: Digests) -> Page:
    lines = [" ".join(line.split()) for line in page.extract_text().splitlines() if line.strip()]
    stream = page.get_contents()
    drawing = digests.drawn(b"" if stream is None else stream.get_data(), page.get("/Resources"))
    others = page.keys() - {*_READ_APART, *_UNSEEN_IN_PAGE}
    view = {str(key): digests.of(page[key]) for key in others}
    boxes = page.mediabox, page.cropbox, page.bleedbox, page.trimbox, page.artbox
    view |= {key: digests.of(box) for key, box in zip(_BOXES, boxes, strict=True)}
    view["/Rotate"] = str(page.rotation % 360)
    return Page(lines, drawing, view, annotations_of(page, digests))
