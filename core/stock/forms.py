"""The register as JSON, as a workbook and as a page."""

from collections.abc import Sequence
from dataclasses import dataclass

from jinja2 import Environment, StrictUndefined
from pydantic_core import to_json

from rivetwise.core.registry import load_registry
from rivetwise.core.report.spreadsheet import Cell, Worksheet, as_xlsx
from rivetwise.core.result.model import WORST_FIRST
from rivetwise.core.stock.register import BridgeRow, Register
from rivetwise.core.text import printable

_BRIDGE_COLUMNS = {
    "Rank": 7,
    "Bridge": 28,
    "Reference": 12,
    "Status": 13,
    "Next inspection": 12,
    "Method": 14,
    "Details overdue": 10,
    "Details": 9,
    "Not passing": 10,
    "Governing detail": 12,
    "Finding": 60,
    "Action": 40,
    "Warnings": 50,
    "Ruleset": 16,
    "Assessed": 12,
    "File": 30,
    "Report": 30,
}


@dataclass(frozen=True)
class Sheet:
    title: str
    note: str
    columns: dict[str, int]
    """With each one's width in a workbook."""
    rows: Sequence[Sequence[Cell]]


def _bridges(register: Register) -> Sheet:
    note = "The worst status first, and then the first due."
    return Sheet("Bridges", note, _BRIDGE_COLUMNS, [_cells(row) for row in register.bridges])


def _cells(row: BridgeRow) -> Sequence[Cell]:
    total, more = sum(row.details.values()), len(row.warnings) - 1
    counts = (None,) * 3 if row.error else (row.overdue, total, total - row.details["pass"])
    warning = "".join(row.warnings[:1]) + (f" (And {more} more.)" if more > 0 else "")
    who = (row.rank, row.name or row.file, row.reference, row.status)
    why = (row.governing_detail, row.error or row.finding, row.action, warning)
    whence = (row.ruleset, row.assessed, row.file, row.report)
    return (*who, row.next_inspection, row.method, *counts, *why, *whence)


def _overdue(register: Register) -> Sheet:
    return Sheet(
        "Overdue",
        "A detail that was never inspected has been due since its assessment.",
        {"Bridge": 28, "Method": 16, "Due since": 12, "Number": 9, "Details": 70, "File": 30},
        [
            (row.name, row.method, row.since, len(row.details), ", ".join(row.details), row.file)
            for row in register.overdue
        ],
    )


def _years(register: Register) -> Sheet:
    methods = sorted({method for row in register.years for method in row.by_method})
    return Sheet(
        "Inspections by year",
        "One for each detail and entry of its schedule, recurring at its shortest planned "
        "interval. What is overdue counts as made today, and with no safe interval, once.",
        {"Year": 8, "Bridges": 10, "Inspections": 12} | dict.fromkeys(methods, 18),
        [
            (row.year, row.bridges, row.inspections, *(row.by_method.get(m, 0) for m in methods))
            for row in register.years
        ],
    )


def _sheets(register: Register) -> list[Sheet]:
    return [_bridges(register), _overdue(register), _years(register)]


def as_json(register: Register) -> bytes:
    return to_json({"format": 1, **vars(register)}, indent=1) + b"\n"


def as_page(register: Register) -> bytes:
    source = load_registry().template("stock/register.html").read_text("utf-8")
    template = Environment(autoescape=True, undefined=StrictUndefined).from_string(source)
    page = template.render(register=register, sheets=_sheets(register), statuses=WORST_FIRST)
    return printable(page).encode()


def as_workbook(register: Register) -> bytes:
    sheets = _sheets(register)
    notes: list[Sequence[Cell]] = [("As of", register.as_of), *((s.title, s.note) for s in sheets)]
    notes += [("No bridge file", name) for name in register.other_files]
    pages = [Worksheet(sheet.title, sheet.columns, sheet.rows) for sheet in sheets]
    pages.append(Worksheet("Notes", {"About": 22, "Note": 100}, notes))
    return as_xlsx(pages, title="Register of bridges", dated=register.as_of)


FORMS = {"register.json": as_json, "register.xlsx": as_workbook, "register.html": as_page}
