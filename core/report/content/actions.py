"""What must be done, the most urgent first."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date

from rivetwise.core.report.content.inspections import Planned, is_overdue
from rivetwise.core.report.phrases import STATUS_WORDS, day, listed
from rivetwise.core.report.printer import Printer
from rivetwise.core.result.model import DetailResult, Finding
from rivetwise.core.result.ranking import unmet

MOST_LETTERS_OF_IDS = 32
_ORDER = ("fail", "not-assessed", "overdue", "attention", "due")
_WITHOUT_ACTION = {
    "not-assessed": "Assess it by other means, or supply what is missing.",
    "fail": "The ruleset names no action: decide on one.",
    "attention": "The ruleset names no action: decide on one.",
}


@dataclass(frozen=True)
class Action:
    urgency: str
    """A status, `overdue` or `due`."""
    label: str
    action: str
    reason: str
    """That of the most urgent detail, which is the first."""
    clause: str
    ids: Sequence[str]

    @property
    def details(self) -> str:
        return listed(self.ids, MOST_LETTERS_OF_IDS)


def actions(
    ranked: Sequence[DetailResult], planned: Sequence[Planned], assessed: date, printer: Printer
) -> list[Action]:
    found = [*_from_findings(ranked, printer), *_from_schedule(planned, assessed)]
    return sorted(found, key=lambda action: _ORDER.index(action.urgency))


def _from_findings(ranked: Sequence[DetailResult], printer: Printer) -> list[Action]:
    alike: dict[tuple[str, str], dict[str, Finding]] = {}
    for detail in ranked:
        for finding in unmet(detail):
            key = finding.outcome, finding.action or finding.rule
            alike.setdefault(key, {}).setdefault(detail.id, finding)
    return [_action(findings, printer) for findings in alike.values()]


def _action(findings: dict[str, Finding], printer: Printer) -> Action:
    name, first = next(iter(findings.items()))
    reason = printer.prose(what_is_wrong(first))
    if any(other.message != first.message for other in findings.values()):
        reason = f"{name}: {reason}"
    action = printer.prose(first.action) or _WITHOUT_ACTION[first.outcome]
    label = STATUS_WORDS[first.outcome]
    return Action(first.outcome, label, action, reason, first.clause, list(findings))


def what_is_wrong(finding: Finding) -> str:
    return finding.message or f"The rule “{finding.title or finding.rule}” is not met."


def _from_schedule(planned: Sequence[Planned], assessed: date) -> list[Action]:
    alike: dict[tuple[bool, str], list[Planned]] = {}
    for detail, plan in planned:
        if plan.due and plan.due <= assessed:
            alike.setdefault((is_overdue(plan, assessed), plan.method), []).append((detail, plan))
    return [_inspect_now(pairs, overdue) for (overdue, _), pairs in alike.items()]


def _inspect_now(pairs: list[Planned], overdue: bool) -> Action:
    first = pairs[0][1]
    details = list(dict.fromkeys(detail.id for detail, _ in pairs))
    if overdue:
        reason = f"{'It' if len(pairs) == 1 else 'The first'} fell due on {day(first.due)}."
    elif first.calculation.at_once:
        reason = first.calculation.reason
    elif all(plan.last is None for _, plan in pairs):
        reason = "No such inspection is on record, and the intervals presume one."
    else:
        reason = "It is due on the date of this assessment."
    action = f"Inspect now. Method: {first.method.replace('-', ' ')}."
    urgency, label = ("overdue", "Overdue") if overdue else ("due", "Due now")
    return Action(urgency, label, action, reason, "", details)
