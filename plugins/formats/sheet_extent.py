"""Keeps a stray cell from filling the memory, since calamine stores a sheet's whole rectangle."""

import io
import re
import struct
import zipfile
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path
from xml.etree import ElementTree

from rivetwise import InputError

SMALL_AREA = 500_000
MOST_EMPTY_CELLS = 2_500_000
CELLS_FOR_A_ROW = 8
"""A row costs as much memory as so many cells, even if it is empty."""
CELLS_FOR_EACH_FILLED = 30
MOST_CELLS = 50_000_000
_FILLED = re.compile(rb"<(?:\w+:)?c\b([^>]*)(?<!/)>(.*?)</(?:\w+:)?c>", re.DOTALL)
_FAR_COLUMN = re.compile(rb"""\sr=["']([A-Z]{2,3})\d+["'][^>]*(?<!/)>""")
PLACE = re.compile(rb"""\br=["']([A-Z]+)(\d+)""")
_XLS_CELLS = {0x0006, 0x00BD, 0x00D6, 0x00FD, 0x0203, 0x0204, 0x0205, 0x027E}
"""The records FORMULA, MULRK, RSTRING, LABELSST, NUMBER, LABEL, BOOLERR and RK."""
_XLS_RUN, _XLS_END = 0x00BD, 0x000A


def column_letters(index: int) -> str:
    before, last = divmod(index, 26)
    return (column_letters(before - 1) if before else "") + chr(ord("A") + last)


def column_index(letters: bytes) -> int:
    return sum((letter - 64) * 26**power for power, letter in enumerate(letters[::-1])) - 1


@dataclass
class Extent:
    """How far a sheet's filled cells reach."""

    rows: int = 0
    columns: int = 0
    filled: int = 0

    def add(self, row: int, column: int, cells: int = 1) -> None:
        """`row` and `column` count from 1."""
        self.rows, self.columns = max(self.rows, row), max(self.columns, column)
        self.filled += cells

    def is_sparse(self, allowed: int) -> bool:
        most = min(max(allowed, CELLS_FOR_EACH_FILLED * self.filled), MOST_CELLS)
        return self.rows * self.columns > most


def refuse_vast(extents: Iterable[tuple[str, Extent]]) -> None:
    """Each sheet comes with its place. They are in memory at once, so they share the limit."""
    sparse = [(where, one) for where, one in extents if one.is_sparse(0)]
    areas = [one.rows * (one.columns + CELLS_FOR_A_ROW) for _, one in sparse]
    if sum(areas) > MOST_EMPTY_CELLS:
        where, worst = sparse[areas.index(max(areas))]
        raise InputError(
            f"the cells in use reach row {worst.rows} and column"
            f" {column_letters(worst.columns - 1)}, which is too many. Delete any stray ones, or"
            " save the table as CSV.",
            where=where,
        )


def xlsx_extent(xml: bytes) -> Extent:
    """A long sheet is judged by its last row and its furthest column, which is quicker."""
    if len(xml) > SMALL_AREA // 10 and (
        last := PLACE.search(xml, xml.rfind(b"<c ", 0, xml.rfind(b"</c>")))
    ):
        width = max(map(column_index, set(_FAR_COLUMN.findall(xml))), default=25) + 1
        rough = Extent(int(last[2]), width, xml.count(b"</c>"))
        if rough.filled and not rough.is_sparse(SMALL_AREA):
            return rough
    extent = Extent()
    for cell in _FILLED.finditer(xml):
        if place := PLACE.search(cell[1]):
            extent.add(int(place[2]), column_index(place[1]) + 1)
    return extent


def without_blanks(xml: bytes, archive: zipfile.ZipFile) -> bytes:
    """Take out the cells that hold only spaces, which nobody can see to delete."""
    blank: set[bytes] = set()
    if "xl/sharedStrings.xml" in archive.namelist():
        texts = ElementTree.fromstring(archive.read("xl/sharedStrings.xml"))
        blank = {b"%d" % i for i, text in enumerate(texts) if not "".join(text.itertext()).strip()}

    def kept(cell: re.Match[bytes]) -> bytes:
        text = re.sub(rb"<[^>]*>", b"", cell[2]).strip()
        shared = re.search(rb"""\bt=["']s["']""", cell[1])
        empty = text in blank if shared else not text and not re.search(rb"<(?:\w+:)?f\b", cell[2])
        return b"" if empty and PLACE.search(cell[1]) else cell[0]

    return _FILLED.sub(kept, xml)


def repacked(archive: zipfile.ZipFile, parts: dict[str, bytes]) -> io.BytesIO:
    """Return the workbook with some parts replaced."""
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as copy:
        for name in archive.namelist():
            copy.writestr(name, parts.get(name) or archive.read(name))
    packed.seek(0)
    return packed


def refuse_vast_xls(path: Path) -> None:
    import olefile

    with olefile.OleFileIO(str(path)) as file:
        name = next((one for one in ("Workbook", "Book") if file.exists(one)), None)
        stream: bytes = file.openstream(name).read() if name else b""
    extents, at = [Extent()], 0
    while at + 8 <= len(stream):
        kind, length, row, column = struct.unpack_from("<4H", stream, at)
        if kind in _XLS_CELLS:
            cells = (length - 6) // 6 if kind == _XLS_RUN else 1
            extents[-1].add(row + 1, column + cells, cells)
        elif kind == _XLS_END:
            extents.append(Extent())
        at += 4 + length
    refuse_vast((path.name, extent) for extent in extents)
