"""Lays a page out as PDF/A-3. The same page and attachments give the same bytes."""

import gc
import io
import logging
import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, redirect_stdout
from datetime import date, datetime, time
from typing import Any, NamedTuple

from rivetwise.core.errors import InputError
from rivetwise.core.report.attachments import Attachment
from rivetwise.core.report.fonts import font_faces
from rivetwise.core.text import printable

_OBJECTS_BETWEEN_COLLECTIONS = 200_000
MOST_GLYPHS_NAMED = 10


class PangoMissing(InputError):
    """This machine cannot make a PDF."""


class Pdf(NamedTuple):
    content: bytes
    warnings: list[str]


def load_weasyprint() -> Any:
    try:
        # It prints its own advice, where `--json` promises the result alone.
        with redirect_stdout(io.StringIO()):
            import weasyprint
    except OSError as error:
        raise PangoMissing(
            "a PDF needs the Pango library, which is missing. Install it:\n"
            "  Debian, Ubuntu: sudo apt-get install libpango-1.0-0 libpangoft2-1.0-0 "
            "libharfbuzz-subset0\n"
            "  macOS: brew install pango\n"
            "  Windows, in the UCRT64 shell of MSYS2: pacman -S mingw-w64-ucrt-x86_64-pango\n"
            "Until then, -o report.html, -o report.xlsx and --json still work"
        ) from error
    return weasyprint


def as_pdf(page: str, attachments: Sequence[Attachment], dated: date) -> Pdf:
    weasyprint = load_weasyprint()
    from weasyprint.text.fonts import FontConfiguration
    from weasyprint.urls import FatalURLFetchingError, URLFetcher

    fonts, when = FontConfiguration(), datetime.combine(dated, time())
    attached = [
        weasyprint.Attachment(
            file_obj=io.BytesIO(file.content),
            name=file.name,
            description=file.description,
            created=when,
            modified=when,
            relationship=file.relationship,
        )
        for file in attachments
    ]
    only_data = URLFetcher(allowed_protocols=["data"], fail_on_errors=True)
    with _failing_on_errors() as log, _collecting_seldom():
        try:
            content: bytes = weasyprint.HTML(string=page, url_fetcher=only_data).write_pdf(
                stylesheets=[weasyprint.CSS(string=font_faces(), font_config=fonts)],
                font_config=fonts,
                pdf_variant="pdf/a-3b",
                attachments=attached,
            )
        except FatalURLFetchingError as error:
            raise InputError(f"a report may fetch nothing: {printable(str(error)[:200])}") from None
    return Pdf(content, [_lacking(sorted(log.lacking))] if log.lacking else [])


def _lacking(codes: Sequence[int]) -> str:
    named = ", ".join(f"{chr(code)} (U+{code:04X})" for code in codes[:MOST_GLYPHS_NAMED])
    more = f" and {len(codes) - MOST_GLYPHS_NAMED} more" if codes[MOST_GLYPHS_NAMED:] else ""
    return (
        f"No font here has {named}{more}. The PDF shows a box for each, and so is not valid "
        "PDF/A. Install a font that has them, or write them in other letters."
    )


class _Errors(logging.Handler):
    def __init__(self) -> None:
        super().__init__(logging.WARNING)
        self.lacking: set[int] = set()
        self.messages: list[str] = []

    def emit(self, record: logging.LogRecord) -> None:
        message = record.getMessage()
        if record.levelno >= logging.ERROR:
            self.messages.append(message)
        elif glyph := re.match(r"(?s)\.notdef glyph.*U\+([0-9A-F]+)", message):
            self.lacking.add(int(glyph[1], 16))


@contextmanager
def _failing_on_errors() -> Iterator[_Errors]:
    """WeasyPrint only logs a picture that it can't draw, and leaves a blank."""
    logger, errors = logging.getLogger("weasyprint"), _Errors()
    logger.addHandler(errors)
    try:
        yield errors
    finally:
        logger.removeHandler(errors)
    if errors.messages:
        message = errors.messages[0]
        brief = message if len(message) < 300 else f"{message[:100]} … {message[-150:]}"
        raise InputError(f"the report cannot be laid out whole: {printable(brief)}")


@contextmanager
def _collecting_seldom() -> Iterator[None]:
    """Layout makes millions of lasting objects, which Python would search again and again."""
    usual = gc.get_threshold()
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS, *usual[1:])
    try:
        yield
    finally:
        gc.set_threshold(*usual)
