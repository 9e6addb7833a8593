"""The inspections to come, as rounds for an owner."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import date

from rivetwise.core.report.phrases import day, listed, words
from rivetwise.core.report.printer import Printer
from rivetwise.core.result.model import DetailResult, PlannedInspection
from rivetwise.core.result.ranking import section_of

Planned = tuple[DetailResult, PlannedInspection]


@dataclass(frozen=True)
class Round:
    """Details that are inspected alike, and on one date."""

    due: str
    title: str
    method: str
    interval: str
    details: str


def first_due(details: Iterable[DetailResult]) -> list[Planned]:
    planned = [(detail, plan) for detail in details for plan in detail.schedule]
    return sorted(planned, key=lambda pair: (pair[1].due or date.max, pair[1].interval))


def where(detail: DetailResult, printer: Printer) -> str:
    """A member's location ends with its worst place."""
    if not detail.member:
        return detail.location
    return ", ".join(filter(None, (section_of(detail), printer.prose(detail.location))))


def is_overdue(plan: PlannedInspection, assessed: date) -> bool:
    return plan.due is not None and plan.due < assessed


def due_text(plan: PlannedInspection, assessed: date) -> str:
    if plan.due is None:
        return "never"
    if plan.due > assessed:
        return day(plan.due)
    return f"{day(plan.due)} ({'overdue' if plan.due < assessed else 'now'})"


def interval_text(plan: PlannedInspection, printer: Printer) -> str:
    if plan.calculation.at_once:
        return "at once"
    first, later = printer.interval(plan.interval), plan.calculation.later_interval
    if later is None or not plan.interval:
        return first
    return f"{first}, then {printer.interval(later) if later else 'assess again'}"


def rounds(planned: Sequence[Planned], assessed: date, printer: Printer) -> list[Round]:
    alike: dict[tuple[str, str, str, str], list[str]] = {}
    for detail, plan in planned:
        key = (
            due_text(plan, assessed),
            plan.title,
            words(plan.method),
            interval_text(plan, printer),
        )
        alike.setdefault(key, []).append(detail.id)
    return [Round(*key, listed(ids, 24)) for key, ids in alike.items()]
