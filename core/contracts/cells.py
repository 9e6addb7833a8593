"""What one cell holds: a number, a quantity, a gap or text."""

import re
import unicodedata
from collections.abc import Iterable
from functools import lru_cache
from typing import Literal

from rivetwise.core.text import quote

Cell = str | float
"""Text as it was typed, or a number that the file stores as one."""
DecimalMark = Literal[".", ","]

MARKS: tuple[DecimalMark, DecimalMark] = (".", ",")
_NUMBER = {
    mark: re.compile(
        rf"[+-]?(?:(?:\d+|[1-9]\d{{0,2}}(?P<group>[{other} '’])\d{{3}}(?:(?P=group)\d{{3}})*)"
        rf"(?:[{mark}]\d+|\.(?<!{re.escape(other)}))?|[{mark}]\d+)(?:[eE][+-]?\d+|D[+-]\d\d)?",
        re.ASCII,
    )
    for mark, other in (MARKS, MARKS[::-1])
}
_QUANTITY = re.compile(r"(.*?\d)(\s*[^\d\s.,].*)")
_GAP = re.compile(
    r"|[+-]?(?:[qs]?nan(?:\(\w*\))?|inf(?:inity)?|∞|1[.,]#(?:qnan|snan|ind|inf)0*)"
    r"|n/?a|n\.a\.|<na>|null|none|-+|[–—]"
    r"|#(?:n/a|nv|n/b|n/d|[^\W\d_][\w/¡¿ ]*[!?])|#[¡¿]\S+[!?]|err:\d{3}",
    re.IGNORECASE,
)
_SHEET_ERROR = re.compile(r"#(?:N/A|NV|[A-Z][A-Z/0]+[!?])")
_UNCALCULATED = " (never calculated)"
_UNIT_PART = (
    r"(?:[µμumckMG]?(?:m|s|N|Nm|Pa|V|g|Hz|ε|[eE]ps|[sS]train|[sS]tr)|[µμu][eES]|°[CF]?|deg ?[CF]?"
    r"|(?i:mpa|kn|[kp]si|kips?|lbf?|in|inch|ft|sec|seconds?|min|hours?|days?|years?|mph|ppm"
    r"|micro ?strains?|kgf|tonf|tonnes?|lbs|km?ph|[kp]sf|weeks?|months?|yr)|daN|dm|k?Nmm|tf|kp"
    r"|[%‰thdCK])(?:\^?[234²³])?"
)
_JOINT = r"(?:[/\\·* ]|(?<=\w\w)-|/\d+ ?|[*· ]?√)"
_UNIT = re.compile(
    rf"(?:1/|[cC]ycles/)?{_UNIT_PART}(?:{_JOINT}{_UNIT_PART}|[*· ]?sqrt\({_UNIT_PART}\))*"
)


def sheet_fault(text: str) -> str | None:
    """Say what is wrong, if a spreadsheet gave the cell no value."""
    if text.startswith("=") and text.endswith(_UNCALCULATED):
        return (
            f"the formula {quote(text.removesuffix(_UNCALCULATED))} was never calculated. Open the"
            " workbook, recalculate it all and save it; or type the value."
        )
    if _SHEET_ERROR.fullmatch(text):
        return f"{quote(text)} is a spreadsheet's error; mend the cell"
    return None


def as_text(cell: Cell) -> str:
    return cell if isinstance(cell, str) else repr(cell).removesuffix(".0")


@lru_cache(maxsize=4096)
def numbers_in(text: str) -> dict[DecimalMark, str]:
    """Return the number in Python's spelling, under each decimal mark that makes it one.

    `1,234` gives `{".": "1234", ",": "1.234"}`, and a word gives nothing. Don't change the result.
    """
    if not text.isascii():
        # Only spaces and full-width forms: NFKC as a whole would read 10³ as 103.
        text = re.sub(r"[\s！-ｚ]", lambda found: unicodedata.normalize("NFKC", found[0]), text)
        text = text.replace("−", "-").replace("–", "-")
    found = {}
    for mark, pattern in _NUMBER.items():
        if match := pattern.fullmatch(text):
            digits = text.replace(match["group"], "") if match["group"] else text
            found[mark] = digits.replace(",", ".").replace("D", "E")
    return found


def marks_shown(texts: Iterable[str]) -> set[DecimalMark]:
    """Return the decimal marks of those numbers that can be read in only one way."""
    return {mark for text in texts if len(found := numbers_in(text)) == 1 for mark in found}


def split_unit(text: str) -> tuple[str, str]:
    """Return `1,5 m` as its number and the rest, and any other text whole."""
    match = _QUANTITY.fullmatch(text) if text[:1] in "+-−0123456789" and len(text) < 80 else None
    if match and numbers_in(match[1]) and is_unit(match[2].strip().removeprefix("/")):
        return match[1], match[2]
    return text, ""


def cell_kind(cell: Cell) -> Literal["number", "quantity", "gap", "text"]:
    """Say what a cell holds. A quantity is a number with its unit; a gap is empty, a spelling of
    NaN, or a spreadsheet's error; and a date is text."""
    if not isinstance(cell, str) or numbers_in(cell):
        return "number"
    if _GAP.fullmatch(cell):
        return "gap"
    return "quantity" if split_unit(cell)[1] else "text"


def is_unit(text: str) -> bool:
    """Is it a unit that a table's header may give, such as `kN`, `µm/m` or `°C`?"""
    return bool(_UNIT.fullmatch(text))
