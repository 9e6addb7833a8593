"""Turns a text file of any encoding and line end into UTF-8 lines, a chunk at a time."""

import codecs
import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from rivetwise.core.errors import InputError

HEAD_BYTES = 1 << 18
CHUNK_BYTES = 1 << 22
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF8: "utf-8",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_CODE_PAGES = ["cp1252", "cp1250", "cp1251", "cp1253", "gb18030", "cp932", "cp949", "big5"]
_NOT_WESTERN = re.compile(r"[^\0-\x7f]{4}|[¦¨¬¯¸¤ƒ†‡ˆ˜\ufffd]|[a-z][¹³¿£¥][a-z]")
_CONTROLS = re.compile(r"[\x01-\x08\x0e-\x19\x1c-\x1f]")
_STRAY_BYTES = {
    0xDC00 + byte: bytes([byte]).decode("cp1252", "replace") for byte in range(128, 256)
}


@dataclass(frozen=True)
class TextChunk:
    """A few megabytes of a `TextFile`."""

    data: bytes
    """Whole lines in UTF-8, each ended by a line feed."""
    first_line: int
    lines: int
    progress: float
    """The share of the file that has been read."""


class TextFile:
    """A text file of any common encoding, line end and length."""

    path: Path
    code_page: str | None
    """The encoding, if it had to be presumed."""

    def __init__(self, path: Path) -> None:
        self.path = path
        with path.open("rb") as file:
            head = file.read(HEAD_BYTES)
        self.code_page = None if _unicode_encoding(head) else _code_page(head)
        self._encoding = _unicode_encoding(head) or self.code_page or "utf-8"

    @staticmethod
    def decoded(head: bytes) -> str:
        """Return a file's first bytes as text, well enough to recognise its format."""
        return head.decode(_unicode_encoding(head) or "utf-8", "replace").removeprefix("\ufeff")

    @staticmethod
    def recognises(head: bytes) -> bool:
        """Say from a file's first bytes whether it is text."""
        text = TextFile.decoded(head)
        controls = len(_CONTROLS.findall(text))
        return controls <= len(text) / 100 and "\0" * 4 not in text.rstrip("\0")

    def lines(self) -> Iterator[str]:
        """Yield every line, without its end."""
        return (line for chunk in self.chunks() for line in chunk.data.decode().split("\n")[:-1])

    def head(self) -> list[str]:
        """Return the first lines."""
        return next(self.chunks(), TextChunk(b"", 1, 0, 1)).data.decode().split("\n")[:-1]

    def chunks(self) -> Iterator[TextChunk]:
        """Yield the whole file, for a parser that is quicker than Python."""
        line, rest = 1, b""
        for data, progress in self._utf8():
            data = rest + data
            # A last carriage return may be half of a line end, so it waits.
            cut = (data.rfind(b"\n") + 1) or (data.rstrip(b"\r").rfind(b"\r") + 1)
            if progress < 1:
                data, rest = data[:cut], data[cut:]
            if len(rest) > CHUNK_BYTES:
                raise InputError(
                    "this line is too long for a table", where=f"{self.path.name}:{line}"
                )
            if data := _with_line_feeds(data.removeprefix(codecs.BOM_UTF8)):
                lines = int(np.count_nonzero(np.frombuffer(data, np.uint8) == ord("\n")))
                yield TextChunk(data, line, lines, progress)
                line += lines

    def _utf8(self) -> Iterator[tuple[bytes, float]]:
        errors = "surrogateescape" if self._encoding == "utf-8" else "replace"
        decoder = codecs.getincrementaldecoder(self._encoding)(errors)
        narrow = not self._encoding.startswith(("utf-16", "utf-32"))
        # A logger may still be writing, so only what is there now is read.
        size, done = self.path.stat().st_size, 0
        with self.path.open("rb") as file:
            while data := file.read(min(CHUNK_BYTES if done else HEAD_BYTES, size - done)):
                done += len(data)
                if not (narrow and data.isascii() and not decoder.getstate()[0]):
                    data = _encoded(decoder.decode(data, final=done == size))
                yield data, done / size


def _encoded(text: str) -> bytes:
    try:
        return text.encode()
    except UnicodeEncodeError:
        return text.translate(_STRAY_BYTES).encode()


def _with_line_feeds(data: bytes) -> bytes:
    if b"\r" in data:
        data = data.replace(b"\r\n", b"\n")
    if b"\r" in data:
        data = data.replace(b"\r\n", b"\n").replace(b"\r", b"\n")
    return data if data.endswith(b"\n") or not data else data + b"\n"


def _unicode_encoding(head: bytes) -> str | None:
    for mark, encoding in _MARKS.items():
        if head.startswith(mark):
            return encoding
    for encoding, high, low in (("utf-16-le", 1, 0), ("utf-16-be", 0, 1)):
        if head[high::2].count(0) > len(head) / 3 and head[low::2].count(0) <= len(head) / 100:
            return encoding
    return None


def _code_page(head: bytes) -> str | None:
    """Return None for UTF-8, even with a stray byte, and else the likeliest Windows code page."""
    if head.isascii():
        return None
    text = codecs.getincrementaldecoder("utf-8")("surrogateescape").decode(head)
    strays = len(re.findall("[\udc80-\udcff]", text))
    if 2 * strays <= len(re.findall(r"[^\0-\x7f]", text)):
        return None
    if not _NOT_WESTERN.search(head.decode("cp1252", "replace")):
        return "cp1252"
    from charset_normalizer import from_bytes

    wordy = b"\n".join(line for line in head.splitlines()[:2000] if not line.isascii())
    match = from_bytes(wordy, cp_isolation=_CODE_PAGES).best()
    return match.encoding if match else "cp1252"
