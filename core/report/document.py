"""One report, in each of its forms. The page and the PDF share all their work."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from rivetwise.core.errors import InputError
from rivetwise.core.registry import load_registry
from rivetwise.core.report.attachments import Attachments, content_of
from rivetwise.core.report.content.view import build_report
from rivetwise.core.report.drawing.picture import data_uri
from rivetwise.core.report.page import OwnTemplate, fill, fill_own
from rivetwise.core.report.pdf import PangoMissing, Pdf, as_pdf
from rivetwise.core.report.subprocess_limits import confined
from rivetwise.core.result.model import BridgeResult

LARGEST_OWN_FILE = 2_000_000
TEMPLATE_SECONDS, LAYOUT_SECONDS = 10, 60
SECONDS_A_DETAIL = 0.02
"""Added to the time in which an owner's template must be filled. Layout gets 20 times that."""
SECONDS_A_SHEET = 5
CHARACTERS_A_SECOND = 200_000
"""The least speed at which the page is parsed."""
_PICTURES = {
    rb"\x89PNG": "image/png",
    rb"\xff\xd8\xff": "image/jpeg",
    rb"(?s).{0,2000}<svg[\s>]": "image/svg+xml",
}


@dataclass(frozen=True)
class Document:
    result: BridgeResult
    all_sheets: bool = False
    folders: Sequence[Path] = ()
    """Of templates, in place of the installed ones."""

    @cached_property
    def _attachments(self) -> Attachments:
        return Attachments(self.result, self.all_sheets)

    @cached_property
    def html(self) -> str:
        own = self._own_template()
        report = build_report(self.result, self._attachments, self._logo(), self.all_sheets)
        folders = self.folders or load_registry().template_folders
        usual = fill(report, folders)
        if own is None:
            return usual
        seconds = TEMPLATE_SECONDS + SECONDS_A_DETAIL * len(self.result.details)
        seconds += len(usual) // CHARACTERS_A_SECOND
        return confined(fill_own, report, folders, own, usual, seconds=seconds, what=own.name)

    def pdf(self) -> bytes:
        return self.laid_out.content

    @cached_property
    def laid_out(self) -> Pdf:
        parts = self.html, self._attachments.files(), self.result.structure.assessed
        if not (own := self.result.ruleset.report.files):
            return as_pdf(*parts)
        each = SECONDS_A_SHEET if self.all_sheets else 20 * SECONDS_A_DETAIL
        seconds = LAYOUT_SECONDS + each * len(self.result.details)
        names = " or ".join(map(str, own))
        try:
            return confined(as_pdf, *parts, seconds=seconds, what=names)
        except PangoMissing:
            raise
        except InputError as error:
            raise error.about("", names) from None

    def _own_file(self, path: Path) -> bytes:
        # A report that is verified has its files in another folder.
        alike = [file for file in self.result.inputs if file.path.name == path.name]
        file = next((f for f in self.result.inputs if f.path.resolve() == path.resolve()), None)
        file = file or alike[0]
        if file.size > LARGEST_OWN_FILE:
            limit = f"the limit of {LARGEST_OWN_FILE // 10**6} MB"
            raise InputError(f"the file is larger than {limit}", where=str(path))
        return content_of(file)

    def _own_template(self) -> OwnTemplate | None:
        if not (path := self.result.ruleset.report.template):
            return None
        content = self._own_file(path)
        try:
            utf_16 = content.startswith((b"\xff\xfe", b"\xfe\xff"))
            return OwnTemplate(str(path), content.decode("utf-16" if utf_16 else "utf-8-sig"))
        except UnicodeDecodeError:
            raise InputError("save the template as UTF-8", where=str(path)) from None

    def _logo(self) -> str:
        if not (path := self.result.ruleset.report.logo):
            return ""
        content = self._own_file(path)
        for start, media_type in _PICTURES.items():
            if re.match(start, content):
                return data_uri(media_type, content)
        raise InputError("a logo must be a PNG, JPEG or SVG picture", where=str(path))
