"""Finds what calamine leaves out of .xlsx and .ods files: errors, units and per cent."""

import html
import re
import zipfile
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import PurePosixPath
from xml.etree import ElementTree

from rivetwise import InputError
from rivetwise.core.contracts.cells import is_unit

MOST_CELLS = 50_000_000
_PER_CENT = "× 100"
_LITERAL = re.compile(r'"([^"]*)"|\\(.)|[_*].')
_CELL = rb"<(?:\w+:)?c "
_ERROR = re.compile(_CELL + rb"""([^>]*\bt=["']e["'][^>]*)(?<!/)>(.*?)</(?:\w+:)?c>""", re.DOTALL)
_UNCALCULATED = re.compile(
    _CELL + rb"([^>]*)(?<!/)>\s*<f\b[^>]*(?:/>|>([^<]*)</f>)\s*(?:<v ?/>|<v></v>)?\s*</c>"
)
_STYLED = re.compile(_CELL + rb"""[^>]*?\bs=["'](\d{1,9})["'][^>]*""")
_PLACE = re.compile(rb"""\br=["']([A-Z]+)(\d+)""")
_FAR_COLUMN = re.compile(rb' r="([A-Z]{2,3})\d+"[^>]*(?<!/)>')
MOST_MARKS = 4_000_000
_TABLE = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"
_TYPE = "{urn:oasis:names:tc:opendocument:xmlns:office:1.0}value-type"
_ODS_ERROR = re.compile(r"#\S+[!?]|#N/?[AVBD]|Err:\d{3}")


@dataclass
class Marks:
    """What a sheet shows besides its values."""

    errors: dict[int, dict[int, str]] = field(default_factory=dict)
    """The text of each error or uncalculated formula, by line and column."""
    per_cent: set[tuple[int, int]] = field(default_factory=set)
    """The line and column of each number that is shown a hundred times as large."""
    units: dict[int, set[str]] = field(default_factory=dict)
    """By column, the units that formats such as `0.0 "ksi"` show beside the numbers."""


def xlsx_marks(archive: zipfile.ZipFile, file: str) -> dict[str, Marks]:
    styles: dict[int, str] = {}
    if "xl/styles.xml" in archive.namelist():
        styles = _styles_with_units(ElementTree.fromstring(archive.read("xl/styles.xml")))
    found = {}
    for name, part in _sheet_parts(archive).items():
        xml, where = archive.read(part), f"{file}: sheet '{name}'"
        _refuse_vast(xml, where)
        marks = found[name] = Marks(_errors_in(xml, where))
        for cell in _STYLED.finditer(xml if styles else b""):
            if (unit := styles.get(int(cell[1]))) and (place := _PLACE.search(cell[0])):
                if unit == _PER_CENT:
                    marks.per_cent.add((int(place[2]), _column_index(place[1])))
                elif not cell[0].endswith(b"/"):
                    marks.units.setdefault(_column_index(place[1]), set()).add(unit)
    return found


def _styles_with_units(styles: ElementTree.Element) -> dict[int, str]:
    units = {"9": _PER_CENT, "10": _PER_CENT}
    for one in styles.iterfind("{*}numFmts/{*}numFmt"):
        units[one.attrib["numFmtId"]] = _unit_shown(one.attrib["formatCode"])
    used = (units.get(one.get("numFmtId", "")) for one in styles.iterfind("{*}cellXfs/{*}xf"))
    return {index: unit for index, unit in enumerate(used) if unit}


def _unit_shown(code: str) -> str:
    """Return the unit that a format adds. A comma after its digits divides by a thousand."""
    bare = _LITERAL.sub("", code)
    if "%" in bare:
        return _PER_CENT
    text = "".join(map("".join, _LITERAL.findall(code.partition(";")[0]))).strip()
    plain = re.fullmatch(r" *(?:General|[#0?,. /]*[#0?]) *", bare.partition(";")[0])
    return text if plain and is_unit(text) else ""


def column_letters(index: int) -> str:
    before, last = divmod(index, 26)
    return (column_letters(before - 1) if before else "") + chr(ord("A") + last)


def _column_index(letters: bytes) -> int:
    return sum((letter - 64) * 26**power for power, letter in enumerate(letters[::-1])) - 1


def _sheet_parts(archive: zipfile.ZipFile) -> dict[str, str]:
    links = ElementTree.fromstring(archive.read("xl/_rels/workbook.xml.rels"))
    targets = {link.attrib["Id"]: link.attrib["Target"] for link in links}
    return {
        sheet.attrib["name"]: str(PurePosixPath("/xl", targets[link])).lstrip("/")
        for sheet in ElementTree.fromstring(archive.read("xl/workbook.xml")).iterfind(".//{*}sheet")
        for key, link in sheet.attrib.items()
        if key.endswith("}id")
    }


def _errors_in(xml: bytes, where: str) -> dict[int, dict[int, str]]:
    texts = {}
    if b"<f" in xml:
        for attributes, formula in _UNCALCULATED.findall(xml):
            if b't="str"' not in attributes:
                texts[attributes] = f"={html.unescape(formula.decode())} (never calculated)"
    if b'"e"' in xml or b"'e'" in xml:
        for attributes, content in _ERROR.findall(xml):
            error = re.search(rb">(#[^<]*)<", content)
            texts[attributes] = error[1].decode() if error else "#VALUE!"
    found: dict[int, dict[int, str]] = {}
    for attributes, text in texts.items():
        if not (place := _PLACE.search(attributes)):
            raise InputError(f"a cell holds {text}", where=where)
        found.setdefault(int(place[2]), {})[_column_index(place[1])] = text
    return found


def _refuse_vast(xml: bytes, where: str) -> None:
    """Refuse a stray cell in a far corner, since calamine fills the whole rectangle in memory."""
    width = max(map(_column_index, set(_FAR_COLUMN.findall(xml))), default=25) + 1
    last = _PLACE.search(xml, max(xml.rfind(b"<c ", 0, xml.rfind(b"</c>")), 0))
    if last and int(last[2]) * width > MOST_CELLS:
        raise InputError(
            f"the cells in use reach row {int(last[2])} and column {column_letters(width - 1)},"
            " which is too many. Delete any stray ones, or save the table as CSV.",
            where=where,
        )


def ods_marks(archive: zipfile.ZipFile) -> dict[str, Marks]:
    found: dict[str, Marks] = {}
    marks, line, marked = Marks(), 1, 0
    with archive.open("content.xml") as content:
        for _, element in ElementTree.iterparse(content):
            if element.tag == f"{_TABLE}table":
                found[element.attrib[f"{_TABLE}name"]], marks, line = marks, Marks(), 1
            elif element.tag == f"{_TABLE}table-row":
                lines = range(line, line + _repeats(element, "rows"))
                for columns, error in _marked(element):
                    if (marked := marked + len(lines) * len(columns)) > MOST_MARKS:
                        raise ValueError("it repeats a cell too often")
                    _mark(marks, lines, columns, error)
                line = lines.stop
                element.clear()
    return found


def _marked(row: ElementTree.Element) -> Iterator[tuple[range, str | None]]:
    """Yield each run of like cells that holds an error, with its text, or else a per cent."""
    columns = range(0)
    for cell in row:
        columns = range(columns.stop, columns.stop + _repeats(cell, "columns"))
        shown = cell.findtext("{*}p", "").strip()
        if f"{_TABLE}formula" in cell.attrib and _ODS_ERROR.fullmatch(shown):
            yield columns, shown if shown.startswith("#") else "#VALUE!"
        elif cell.get(_TYPE) == "percentage":
            yield columns, None


def _mark(marks: Marks, lines: range, columns: range, error: str | None) -> None:
    for line in lines:
        if error:
            marks.errors.setdefault(line, {}).update(dict.fromkeys(columns, error))
        else:
            marks.per_cent.update((line, column) for column in columns)


def _repeats(element: ElementTree.Element, what: str) -> int:
    return int(element.get(f"{_TABLE}number-{what}-repeated", 1))
