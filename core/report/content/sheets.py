"""The sheet of one detail."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import date

from rivetwise.core.contracts.bridge import Inspection
from rivetwise.core.contracts.working import Value
from rivetwise.core.report.content.calculations import Pair, Worked, notes, small_print, worked
from rivetwise.core.report.content.inspections import due_text, interval_text
from rivetwise.core.report.content.member_sheets import MemberSheet
from rivetwise.core.report.phrases import STATUS_WORDS, day, words
from rivetwise.core.report.printer import WORKING_DIGITS, Printer, as_value
from rivetwise.core.result.model import (
    DetailResult,
    Fact,
    Finding,
    Plain,
    PlannedInspection,
    Remedy,
    Status,
)
from rivetwise.core.result.ranking import Part, headlines

LONGEST_BESIDE_ANOTHER = 56
_LIMIT = re.compile(r"(?<![\w.])\d+(?:\.\d+)?(?:e-?\d+)?")


@dataclass(frozen=True)
class Stated:
    name: str
    value: str
    standing: str
    """Empty where it is plainly stated, or checked."""
    source: str = ""

    @property
    def long(self) -> bool:
        return len(self.value) > LONGEST_BESIDE_ANOTHER or "\n" in self.value


@dataclass(frozen=True)
class Judged:
    outcome: Status
    label: str
    title: str
    message: str
    action: str
    requirement: str
    evidence: str
    clause: str


@dataclass(frozen=True)
class Plan:
    title: str
    method: str
    interval: str
    last: str
    due: str
    reason: str
    look_for: str
    clause: str


@dataclass(frozen=True)
class Sheet:
    anchor: str
    id: str
    location: str
    status: Status
    label: str
    loading: str | None
    headlines: Sequence[Pair]
    facts: Sequence[Stated]
    properties: Sequence[Stated]
    inspections: Sequence[tuple[str, str, str, str]]
    notes: Sequence[Pair]
    small_print: Sequence[Pair]
    calculations: Sequence[tuple[str, Worked]]
    """The analyses and the planned inspections, each with its clause."""
    findings: Sequence[Judged]
    remedies: Sequence[str]
    plans: Sequence[Plan]
    member: MemberSheet | None = None


def sheet(
    detail: DetailResult,
    anchor: str,
    remedies: Sequence[Remedy] | None,
    assessed: date,
    printer: Printer,
    member: MemberSheet | None = None,
) -> Sheet:
    leading = [(label, printer.value(value)) for label, value in headlines(detail)]
    if detail.crack_detected:
        leading.insert(0, ("Crack", "present"))
    if plan := detail.inspection:
        leading.append(
            (f"Next inspection ({words(plan.method).lower()})", due_text(plan, assessed))
        )
    return Sheet(
        anchor=anchor,
        id=detail.id,
        location=printer.prose(detail.location) if member else detail.location,
        status=detail.status,
        label=STATUS_WORDS[detail.status],
        loading=detail.loading,
        headlines=leading,
        facts=[
            Stated(fact.name, _in_lines(fact.value, printer), fact.standing.replace("stated", ""))
            for fact in (Fact("kind", detail.kind, "stated"), *detail.facts)
        ],
        properties=_properties(detail, printer),
        inspections=[past_inspection(inspection, printer) for inspection in detail.inspections],
        notes=notes(detail.notes, printer),
        small_print=small_print(
            (n for n in detail.notes if n.kind in ("assumption", "note")), printer
        ),
        calculations=[] if member else [(x, worked(one, printer)) for x, one in parts_of(detail)],
        findings=[judged(finding, printer) for finding in detail.findings],
        remedies=_remedies(detail, remedies, printer),
        plans=[_plan(plan, assessed, printer) for plan in detail.schedule],
        member=member,
    )


def parts_of(detail: DetailResult) -> list[tuple[str, Part]]:
    """Return all that has working of its own, each with its clause."""
    analyses = [(one.clause, one) for one in detail.valid_analyses.values()]
    return [*analyses, *(("", plan) for plan in detail.schedule if not _is_looked_up(plan))]


def _remedies(detail: DetailResult, found: Sequence[Remedy] | None, printer: Printer) -> list[str]:
    if found is None and detail.status in ("fail", "attention"):
        return ["It was not sought for this detail, as the result is a stored copy."]
    return [printer.prose(remedy.text) for remedy in found or ()]


def _in_lines(value: Plain, printer: Printer) -> str:
    """Dated entries, such as surveys, get a line each."""
    entries = value if isinstance(value, list | tuple) else ()
    if entries and all(isinstance(entry, Mapping) and not as_value(entry) for entry in entries):
        return "\n".join(map(printer.plain, entries))
    return printer.plain(value)


def _properties(detail: DetailResult, printer: Printer) -> list[Stated]:
    return [
        Stated(
            each.name if each.material == detail.material else f"{each.name} ({each.material})",
            printer.plain(each.value),
            "" if each.standing == "checked" else each.standing,
            each.source,
        )
        for each in detail.properties
    ]


def past_inspection(inspection: Inspection, printer: Printer) -> tuple[str, str, str, str]:
    found = "No crack recorded" if inspection.remarks else "Nothing found"
    for length, origin in (
        (inspection.beyond_head, "head"),
        (inspection.beyond_hole, "hole or edge"),
    ):
        if length is not None:
            found = (
                f"Crack, {printer.value(Value(length, 'mm'), WORKING_DIGITS)} beyond the {origin}"
            )
    return day(inspection.date), words(inspection.method), found, inspection.remarks or ""


def judged(finding: Finding, printer: Printer) -> Judged:
    limits = [float(number) for number in _LIMIT.findall(finding.requirement)]
    evidence = printer.compared(finding.evidence, limits)
    return Judged(
        outcome=finding.outcome,
        label=STATUS_WORDS[finding.outcome],
        title=printer.prose(finding.title or finding.rule),
        message=printer.prose(finding.message),
        action=printer.prose(finding.action),
        requirement=finding.requirement,
        evidence="; ".join(f"{name}\u00a0=\u00a0{text}" for name, text in evidence.items()),
        clause=finding.clause,
    )


def _is_looked_up(plan: PlannedInspection) -> bool:
    """An interval that is simply stated needs no section of its own."""
    shown = plan.calculation
    worked_out = any(s.formula or s.result != (plan.interval, "year") for s in shown.working)
    return not (worked_out or shown.values or shown.listings or shown.figures or shown.notes)


def _plan(plan: PlannedInspection, assessed: date, printer: Printer) -> Plan:
    sources = [step.source for step in plan.calculation.working if _is_looked_up(plan)]
    if not any(plan.clause in source for source in sources):
        sources.insert(0, plan.clause)
    return Plan(
        title=plan.title,
        method=words(plan.method),
        interval=interval_text(plan, printer),
        last=day(plan.last) or "no inspection",
        due=due_text(plan, assessed),
        reason=printer.prose(plan.calculation.reason),
        look_for=printer.prose(plan.calculation.look_for),
        clause="; ".join(filter(None, sources)),
    )
