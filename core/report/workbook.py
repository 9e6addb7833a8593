"""The report as a workbook. Its numbers are in the report's units, and are not rounded."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial

from rivetwise.core.contracts.working import Calculation, Note, Value
from rivetwise.core.report import formulas
from rivetwise.core.report.content import coverage, inspections, register, summary, view, visits
from rivetwise.core.report.content.actions import actions
from rivetwise.core.report.content.calculations import numbers_of, or_warning
from rivetwise.core.report.content.field_sheet import INSPECTIONS, LOOK_FOR, Form, forms
from rivetwise.core.report.content.sheets import judged, past_inspection
from rivetwise.core.report.phrases import STATUS_WORDS
from rivetwise.core.report.printer import Printer, as_value
from rivetwise.core.report.spreadsheet import LONGEST_NAME, Cell, Worksheet, as_xlsx
from rivetwise.core.result.model import BridgeResult, DetailResult, Plain
from rivetwise.core.result.ranking import (
    Part,
    fatigue_of,
    governing_first,
    headlines,
    labelled,
    section_of,
    with_sheets,
)

Rows = Iterator[Sequence[Cell]]
SHORT, MIDDLE, LONG = 13, 26, 60
MOST_COLUMNS = 12
_PART = {"Detail or loading": MIDDLE, "Part": SHORT}
_QUANTITY = {"Value": SHORT, "Unit": SHORT}


def as_workbook(result: BridgeResult, all_sheets: bool) -> bytes:
    sheets = _Tables(result, all_sheets).sheets()
    structure = result.structure
    return as_xlsx(
        sheets, title=structure.name, dated=structure.assessed, letter=result.units == "us"
    )


class _Tables:
    def __init__(self, result: BridgeResult, all_sheets: bool) -> None:
        self.result, self.printer = result, Printer(result.units)
        self.assessed = result.structure.assessed
        self.ranked = governing_first(result.details)
        self.shown = with_sheets(self.ranked, all_sheets)
        self.remedies = result.remedies
        self.planned = inspections.first_due(self.ranked)
        self.members = coverage.has_members(result)
        self.visits = visits.site_visits(self.planned, self.assessed) if self.members else []

    def sheets(self) -> Iterator[Worksheet]:
        yield Worksheet("Summary", {"Item": MIDDLE, "Value": 2 * LONG}, self._summary())
        columns = {"Urgency": SHORT, "Action": LONG, "Why": LONG, "Clause": MIDDLE}
        yield Worksheet("Actions", columns | {"Details": MIDDLE}, self._actions())
        columns = {"ID": SHORT, "Kind": SHORT, "Location": MIDDLE, "Status": SHORT}
        columns |= {"Main result": MIDDLE, **_QUANTITY, "Next due": SHORT, "What would help": LONG}
        yield Worksheet("Details", columns, self._details())
        if self.members:
            yield from self._of_members()
        columns = {"ID": SHORT, "Outcome": SHORT, "Rule": MIDDLE, "Message": LONG, "Action": LONG}
        columns |= {"Requires": MIDDLE, "Where": LONG, "Clause": MIDDLE}
        yield Worksheet("Findings", columns, self._findings())
        columns = {"ID": SHORT, "Inspection": MIDDLE, "Method": SHORT, "Interval [years]": SHORT}
        columns |= {"Later interval [years]": SHORT}
        columns |= {"Counted from": SHORT, "Due": SHORT, "Overdue": SHORT, "Reason": LONG}
        yield Worksheet("Schedule", columns | {"Clause": MIDDLE}, self._schedule())
        columns = {"Kind": SHORT, "Entry": 2 * LONG, "Applies to": MIDDLE}
        yield Worksheet("Register", columns, self._register())
        columns = {"ID": SHORT, "Name": MIDDLE, "Value": MIDDLE, "Unit": SHORT, "Standing": SHORT}
        yield Worksheet("Facts", columns | {"Source": LONG}, self._facts())
        yield Worksheet(
            "Values", _PART | {"Name": MIDDLE, "Label": LONG} | _QUANTITY, self._values()
        )
        columns = _PART | {"Step": LONG, "Symbol": SHORT, "In symbols": MIDDLE, "In numbers": LONG}
        columns |= _QUANTITY | {"Source": LONG}
        yield Worksheet("Working", columns, self._of_each("working", self._working))
        cells = {f"Column {number}": SHORT for number in range(1, MOST_COLUMNS + 1)}
        columns = _PART | {"Table": LONG} | cells
        yield Worksheet("Tables", columns, self._of_each("tables", self._listings))
        yield Worksheet("Basis", {"Item": MIDDLE, "Value": LONG, "Source": LONG}, self._basis())
        yield from map(_field_sheet, forms(self.planned, self.assessed, self.printer, self.visits))

    def _of_members(self) -> Iterator[Worksheet]:
        columns = {"ID": SHORT, "Frame": SHORT, "Section": SHORT, "Worst place": MIDDLE}
        names = "Status", "Remaining life [years]", "Damage to date", "Next due", "Places screened"
        columns |= dict.fromkeys((*names, "Places assessed"), SHORT) | {"Why left out": LONG}
        yield Worksheet("Members", columns, self._members())
        columns = {"Visit": SHORT, "By": SHORT, "ID": SHORT, "Inspection": MIDDLE, "Method": SHORT}
        yield Worksheet("Visits", columns | {"Due": SHORT}, self._visits())

    def _members(self) -> Rows:
        for detail in self.ranked:
            if member := detail.member:
                values, plan = fatigue_of(detail), detail.inspection
                found = (values.get(name) for name in ("remaining_life", "damage_to_date"))
                numbers = (one.value if one else None for one in found)
                named = (
                    detail.id,
                    member.group,
                    section_of(detail),
                    self.printer.prose(member.place),
                )
                places = member.places_screened, member.places_assessed
                due = plan.due if plan else None
                yield *named, STATUS_WORDS[detail.status], *numbers, due, *places
        for name, reason in self.result.scope.left_out.items():
            yield name, None, None, None, "Left out", *[None] * 5, reason

    def _visits(self) -> Rows:
        for visit in self.visits:
            for detail, plan in visit.planned:
                yield visit.number, visit.by, detail.id, plan.title, plan.method, plan.due

    def _quantity(self, value: Value) -> tuple[Cell, Cell]:
        return self.printer.converted(value)

    def _plain(self, given: Plain) -> tuple[Cell, Cell]:
        value = as_value(given)
        return self._quantity(value) if value else (self.printer.plain(given), None)

    def _summary(self) -> Rows:
        result, first = self.result, self.ranked[0]
        verdict, signatures = summary.verdict(result), view.signatures(result)
        yield "Report", result.ruleset.report.title
        yield "Structure", result.structure.name
        yield from view.particulars(result)
        yield "Verdict", f"{verdict.label}. {verdict.text}"
        yield "Scope", " ".join(summary.scope(result))
        for reason, ids in coverage.left_out(result).items():
            yield "Left out", f"{', '.join(ids)}: {reason}"
        governing = summary.governing(first, self.remedies.get(first.id, ()), self.printer)
        coming = summary.next_inspection(self.planned, result, self.printer)
        for title, panel in (("What governs", governing), ("Next inspection", coming)):
            yield title, "\n".join((panel.lead, *panel.lines))
        yield from ((role, f"{name} {when}".strip()) for role, name, when in signatures)
        if not all(name for _, name, _ in signatures):
            yield "DRAFT", "Not all who sign are named yet."

    def _actions(self) -> Rows:
        for each in actions(self.ranked, self.planned, self.assessed, self.printer):
            yield each.label, each.action, each.reason, each.clause, ", ".join(each.ids)

    def _details(self) -> Rows:
        for detail in self.ranked:
            label, value = next(iter(headlines(detail)), ("", Value("")))
            due = detail.inspection.due if detail.inspection else None
            helps = " ".join(remedy.text for remedy in self.remedies.get(detail.id, ()))
            named = (
                detail.id,
                detail.kind,
                inspections.where(detail, self.printer),
                STATUS_WORDS[detail.status],
            )
            yield *named, label, *self._quantity(value), due, self.printer.prose(helps)

    def _findings(self) -> Rows:
        for detail in self.ranked:
            for each in (judged(finding, self.printer) for finding in detail.findings):
                said = each.label, each.title, each.message, each.action
                yield detail.id, *said, each.requirement, each.evidence, each.clause

    def _schedule(self) -> Rows:
        for detail, plan in self.planned:
            intervals = plan.interval, plan.calculation.later_interval
            when = plan.last, plan.due, inspections.is_overdue(plan, self.assessed)
            reason = self.printer.prose(plan.calculation.reason)
            yield detail.id, plan.title, plan.method, *intervals, *when, reason, plan.clause

    def _register(self) -> Rows:
        for entry in register.entries(self.result, self.printer):
            yield register.KINDS[entry.kind][0], entry.text, ", ".join(entry.subjects)

    def _facts(self) -> Rows:
        for detail in self.result.details:
            for fact in detail.facts:
                yield detail.id, fact.name, *self._plain(fact.value), fact.standing
            for each in detail.properties:
                yield detail.id, each.name, *self._plain(each.value), each.standing, each.source
            for inspection in detail.inspections:
                text = "; ".join(filter(None, past_inspection(inspection, self.printer)))
                yield detail.id, "inspection", text, None, "stated"

    def _parts(self, details: Sequence[DetailResult]) -> Iterator[tuple[str, Part]]:
        for key, held in self.result.entries.items():
            yield from ((key, part) for part in held.values())
        others = {x.loading for x in self.result.details if x.member} - {x.loading for x in details}
        for name, loading in self.result.loadings.items():
            if name not in others:
                yield f"Loading {name}", loading
        for detail in details:
            yield from ((detail.id, part) for part in detail.valid_analyses.values())
            yield from ((detail.id, part) for part in detail.schedule)

    def _values(self) -> Rows:
        for subject, part in self._parts(self.result.details):
            for name, label, value in labelled(part):
                yield subject, part.id, name, label, *self._quantity(value)

    def _of_each(self, what: str, rows: Callable[[Calculation], Rows]) -> Rows:
        """Yield the rows of each part that has a sheet, or a warning if they can't be made."""
        for subject, part in self._parts(self.shown):
            faults: list[Note] = []
            made = or_warning(part, faults, what, partial(rows, part.calculation or Calculation()))
            yield from ((subject, part.id, *row) for row in made)
            yield from ((subject, part.id, fault.text) for fault in faults)

    def _working(self, calculation: Calculation) -> Rows:
        for step in calculation.working:
            numbers = formulas.as_text(step.formula, numbers_of(step, self.printer))
            symbols = formulas.as_text(step.symbol), formulas.as_text(step.formula)
            title, result = self.printer.prose(step.title), self._quantity(step.result)
            yield title, *symbols, numbers, *result, step.source

    def _listings(self, calculation: Calculation) -> Rows:
        """Each table follows a row of its columns' names. A row's units are in those."""
        for listing in calculation.listings:
            title = self.printer.prose(listing.title)
            rows = [list(map(self.printer.converted, row)) for row in listing.rows]
            units = [{c.unit for c in cells if c.unit} for cells in zip(*rows, strict=True)]
            names = zip(listing.columns, units, strict=bool(rows))
            yield title, *(f"{n} [{min(u)}]" if len(u) == 1 else n for n, u in names)
            for row in rows:
                cells = zip(row, units, strict=True)
                yield title, *(c.value if len(u) < 2 else f"{c.value} {c.unit}" for c, u in cells)

    def _basis(self) -> Rows:
        yield from view.software(self.result)
        for each in view.parameters(self.result, self.printer):
            yield each.name, each.value, ": ".join(filter(None, (each.standing, each.source)))
        yield from ((file.name, file.sha256, "SHA-256") for file in self.result.inputs)


def _field_sheet(form: Form) -> Worksheet:
    name = "Field sheet" if form.key == INSPECTIONS else f"Field {form.key}"[:LONGEST_NAME]
    wider = {"Where": MIDDLE, LOOK_FOR: LONG, "Remarks": MIDDLE}
    widths = {column: wider.get(column, SHORT) for column in (*form.told, *form.blanks)}
    rows = ([visit.get(column) for column in widths] for visit in form.visits)
    return Worksheet(name, widths, rows, {"Date": "yyyy-mm-dd", "Remarks": "@"})
