"""Finds what calamine leaves out of .xlsx and .ods files: errors, units, per cent and merges."""

import html
import re
import zipfile
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import PurePosixPath
from xml.etree import ElementTree

from rivetwise import InputError, is_unit
from rivetwise.plugins.formats.sheet_extent import (
    PLACE,
    SMALL_AREA,
    Extent,
    column_index,
    refuse_vast,
    without_blanks,
    xlsx_extent,
)

_PER_CENT = "× 100"
_LITERAL = re.compile(r'"([^"]*)"|\\(.)|[_*].')
_CELL = rb"<(?:\w+:)?c "
_ERROR = re.compile(_CELL + rb"""([^>]*\bt=["']e["'][^>]*)(?<!/)>(.*?)</(?:\w+:)?c>""", re.DOTALL)
_UNCALCULATED = re.compile(
    _CELL + rb"([^>]*)(?<!/)>\s*<(?:\w+:)?f\b[^>]*(?:/>|>([^<]*)</(?:\w+:)?f>)\s*"
    rb"(?:<(?:\w+:)?v ?/>|<(?:\w+:)?v>(0?)</(?:\w+:)?v>)?\s*</(?:\w+:)?c>"
)
_TO_CALCULATE = re.compile(rb"""fullCalcOnLoad=["'](?:1|true)""")
_STYLED = re.compile(_CELL + rb"""[^>]*?\bs=["'](\d{1,9})["'][^>]*""")
MOST_MARKS = 4_000_000
_TABLE = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"
_OFFICE = "{urn:oasis:names:tc:opendocument:xmlns:office:1.0}"
_TYPE, _FORMULA = f"{_OFFICE}value-type", f"{_TABLE}formula"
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
    merged: list[tuple[tuple[int, int], tuple[int, int]]] = field(default_factory=list)
    """In .ods, the first and the last row and column of each merged cell, from 0."""
    extent: Extent = field(default_factory=Extent)
    """In .xlsx, where a sheet is loaded only if it is read."""


def xlsx_marks(archive: zipfile.ZipFile, file: str) -> tuple[dict[str, Marks], dict[str, bytes]]:
    """Return each sheet's marks, and the parts to read in place of those with stray blanks."""
    pending = bool(_TO_CALCULATE.search(archive.read("xl/workbook.xml")))
    styles: dict[int, str] = {}
    if "xl/styles.xml" in archive.namelist():
        styles = _styles_with_units(ElementTree.fromstring(archive.read("xl/styles.xml")))
    found, trimmed = {}, {}
    for name, part in _sheet_parts(archive).items():
        xml, where = archive.read(part), f"{file}: sheet '{name}'"
        if (extent := xlsx_extent(xml)).is_sparse(SMALL_AREA):
            xml = trimmed[part] = without_blanks(xml, archive)
            extent = xlsx_extent(xml)
        marks = found[name] = Marks(_errors_in(xml, where, pending), extent=extent)
        for cell in _STYLED.finditer(xml if styles else b""):
            if (unit := styles.get(int(cell[1]))) and (place := PLACE.search(cell[0])):
                if unit == _PER_CENT:
                    marks.per_cent.add((int(place[2]), column_index(place[1])))
                elif not cell[0].endswith(b"/"):
                    marks.units.setdefault(column_index(place[1]), set()).add(unit)
    return found, trimmed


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


def _sheet_parts(archive: zipfile.ZipFile) -> dict[str, str]:
    links = ElementTree.fromstring(archive.read("xl/_rels/workbook.xml.rels"))
    targets = {link.attrib["Id"]: link.attrib["Target"] for link in links}
    return {
        sheet.attrib["name"]: str(PurePosixPath("/xl", targets[link])).lstrip("/")
        for sheet in ElementTree.fromstring(archive.read("xl/workbook.xml")).iterfind(".//{*}sheet")
        for key, link in sheet.attrib.items()
        if key.endswith("}id")
    }


def _errors_in(xml: bytes, where: str, pending: bool) -> dict[int, dict[int, str]]:
    """A program that can't calculate stores 0, and marks the workbook as `pending`."""
    texts = {}
    if b"<f" in xml or b":f>" in xml:
        for attributes, formula, zero in _UNCALCULATED.findall(xml):
            if pending if zero else b't="str"' not in attributes:
                texts[attributes] = f"={html.unescape(formula.decode())} (never calculated)"
    if b'"e"' in xml or b"'e'" in xml:
        for attributes, content in _ERROR.findall(xml):
            error = re.search(rb">(#[^<]*)<", content)
            texts[attributes] = error[1].decode() if error else "#VALUE!"
    found: dict[int, dict[int, str]] = {}
    for attributes, text in texts.items():
        if not (place := PLACE.search(attributes)):
            raise InputError(f"a cell holds {text}", where=where)
        found.setdefault(int(place[2]), {})[column_index(place[1])] = text
    return found


def ods_marks(archive: zipfile.ZipFile, file: str) -> dict[str, Marks]:
    found: dict[str, Marks] = {}
    extents: dict[str, Extent] = {}
    marks, extent, line, marked = Marks(), Extent(), 1, 0
    with archive.open("content.xml") as content:
        for _, element in ElementTree.iterparse(content):
            if element.tag == f"{_TABLE}table":
                name = element.attrib[f"{_TABLE}name"]
                found[name], extents[name] = marks, extent
                marks, extent, line = Marks(), Extent(), 1
            elif element.tag == f"{_TABLE}table-row":
                lines = range(line, line + _repeats(element, "rows"))
                for columns, cell in _filled(element):
                    # A cell that is repeated costs the file nothing, so it counts once.
                    extent.add(lines[-1], columns.stop, min(len(columns), 10))
                    if (down := int(cell.get(f"{_TABLE}number-rows-spanned", 1))) > 1:
                        marks.merged.append(((line - 1, columns[0]), (line + down - 2, columns[0])))
                    if (error := _ods_error(cell)) or cell.get(_TYPE) == "percentage":
                        if (marked := marked + len(lines) * len(columns)) > MOST_MARKS:
                            raise ValueError("it repeats a cell too often")
                        _mark(marks, lines, columns, error)
                line = lines.stop
                element.clear()
    refuse_vast((f"{file}: sheet '{name}'", one) for name, one in extents.items())
    return found


def _filled(row: ElementTree.Element) -> Iterator[tuple[range, ElementTree.Element]]:
    """Yield each run of like cells that holds anything."""
    columns = range(0)
    for cell in row:
        columns = range(columns.stop, columns.stop + _repeats(cell, "columns"))
        if _FORMULA in cell.attrib or any(key.startswith(_OFFICE) for key in cell.attrib):
            yield columns, cell


def _ods_error(cell: ElementTree.Element) -> str | None:
    if (formula := cell.get(_FORMULA)) is None:
        return None
    shown = cell.findtext("{*}p")
    if shown is None and not any(key.startswith(_OFFICE) and key != _TYPE for key in cell.attrib):
        return f"={formula.partition('=')[2]} (never calculated)"
    if _ODS_ERROR.fullmatch(shown := (shown or "").strip()):
        return shown if shown.startswith("#") else "#VALUE!"
    return None


def _mark(marks: Marks, lines: range, columns: range, error: str | None) -> None:
    for line in lines:
        if error:
            marks.errors.setdefault(line, {}).update(dict.fromkeys(columns, error))
        else:
            marks.per_cent.update((line, column) for column in columns)


def _repeats(element: ElementTree.Element, what: str) -> int:
    return int(element.get(f"{_TABLE}number-{what}-repeated", 1))
