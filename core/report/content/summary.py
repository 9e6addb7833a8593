"""The one page that an owner reads."""

import math
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace

from rivetwise.core.report.content import coverage
from rivetwise.core.report.content.actions import Action, what_is_wrong
from rivetwise.core.report.content.inspections import Planned, Round, is_overdue, where
from rivetwise.core.report.content.register import KINDS, Entry
from rivetwise.core.report.content.summary_layout import ROOM, fitting, panel_height, scope_height
from rivetwise.core.report.phrases import STATUS_WORDS, counted, day, shortened
from rivetwise.core.report.printer import Printer
from rivetwise.core.result.model import (
    WORST_FIRST,
    BridgeResult,
    DetailResult,
    PlannedInspection,
    Remedy,
    Status,
)
from rivetwise.core.result.ranking import headlines, unmet
from rivetwise.core.text import UnitSystem

MOST_ROWS = 25
MOST_CHECKS = 10
_VERBS: dict[Status, tuple[str, str]] = {
    "fail": ("fails", "fail"),
    "not-assessed": ("is not assessed", "are not assessed"),
    "attention": ("needs attention", "need attention"),
    "pass": ("passes", "pass"),
}


@dataclass(frozen=True)
class Verdict:
    status: Status
    label: str
    text: str
    covers: str
    not_checked: str


@dataclass(frozen=True)
class Panel:
    lead: str
    lines: Sequence[str]


@dataclass(frozen=True)
class Summary:
    governing: Panel
    next_inspection: Panel
    actions: Sequence[Action]
    """Those that fit."""
    whole: bool
    """Whether every action is here, in full."""
    more_actions: int
    rounds: Sequence[Round]
    more_rounds: int
    register: str


def verdict(result: BridgeResult) -> Verdict:
    counts, total = Counter(detail.status for detail in result.details), len(result.details)
    noun = coverage.noun_of(result)
    if total == 1:
        text = f"The one {noun} {_VERBS[result.status][0]}."
    elif len(counts) == 1:
        text = f"{'Both' if total == 2 else f'All {total}'} {noun}s {_VERBS[result.status][1]}."
    else:
        parts = [f"{n} {_VERBS[status][n > 1]}" for status in WORST_FIRST if (n := counts[status])]
        text = f"Of {total} {noun}s, {_and(parts)}." if parts else "There are no details."
    label = STATUS_WORDS[result.status]
    covers, not_checked = scope(result)
    not_checked = f"{not_checked} {coverage.left_out_briefly(result)}".strip()
    return Verdict(result.status, label, text + _if_inspected(result), covers, not_checked)


def scope(result: BridgeResult) -> tuple[str, str]:
    """Return a sentence on what the verdict covers, and one on what it doesn't."""
    total = len(result.details)
    checks = [
        shortened(words, 80) + f" ({count} of {total})" * (count < total)
        for words, count in result.scope.covers.items()
    ]
    if len(checks) > MOST_CHECKS:
        checks[MOST_CHECKS:] = [counted(len(checks) - MOST_CHECKS, "more check")]
    noun = coverage.noun_of(result)
    details = f"the one listed {noun}" if total == 1 else f"the {total} listed {noun}s"
    covers = f"for {_and(checks)}" if checks else "and no check could be made"
    not_checked = f"Not checked: {_and(result.scope.not_checked)}."
    covers = f"This verdict covers only {details}, {covers}. {coverage.screened(result)}"
    return covers.strip(), not_checked


def _if_inspected(result: BridgeResult) -> str:
    """An overdue general inspection changes no status, but nobody should overlook it."""
    assessed = result.structure.assessed
    dates = [plan.due for detail in result.details for plan in detail.schedule if plan.due]
    if not dates or min(dates) > assessed:
        return ""
    return f" An inspection is {'overdue' if min(dates) < assessed else 'due now'}."


def _and(parts: Sequence[str]) -> str:
    return " and ".join(filter(None, (", ".join(parts[:-1]), parts[-1])))


def governing(detail: DetailResult, remedies: Sequence[Remedy], printer: Printer) -> Panel:
    lines = [shortened(where(detail, printer), 90)]
    for finding in unmet(detail)[:1]:
        lines.append(shortened(printer.prose(what_is_wrong(finding)), 260))
        lines.append(shortened(finding.clause, 90) and f"Clause: {shortened(finding.clause, 90)}")
    if detail.status == "pass":
        noun = "member" if detail.member else "detail"
        lines.append(f"It meets every rule. No {noun} has a shorter life or interval.")
        for label, value in headlines(detail)[:3]:
            lines.append(f"{shortened(label, 60)}: {shortened(printer.value(value), 30)}")
    helpful = [remedy for remedy in remedies if remedy.status]
    lines += [shortened(printer.prose(remedy.text), 160) for remedy in helpful[:1]]
    return Panel(shortened(detail.id, 60), list(filter(None, lines)))


def next_inspection(planned: Sequence[Planned], result: BridgeResult, printer: Printer) -> Panel:
    if not planned or not (due := planned[0][1].due):
        return Panel("None is planned", ["The ruleset sets no date for any of these details."])
    (detail, plan), assessed = planned[0], result.structure.assessed
    lead = day(due) if due > assessed else f"Now, {day(due)}"
    if is_overdue(plan, assessed):
        lead = f"Overdue since {day(due)}"
    what = f"{shortened(plan.title, 60)}, at {shortened(detail.id, 40)}."
    what += f" Method: {shortened(plan.method.replace('-', ' '), 40)}. {_then(plan, printer)}"
    lines = [what.strip(), shortened(printer.prose(plan.calculation.reason), 240)]
    others = {d.id for d, p in planned if p.due and p.due <= max(due, assessed)} - {detail.id}
    if others:
        verb = "is" if len(others) == 1 else "are"
        lines.append(
            f"{counted(len(others), f'other {coverage.noun_of(result)}')} {verb} due by then too."
        )
    return Panel(lead, list(filter(None, lines)))


def _then(plan: PlannedInspection, printer: Printer) -> str:
    years = plan.recurring_interval
    if plan.calculation.at_once:
        return ""
    if not plan.interval:
        return "No interval is safe."
    if not years:
        return "Then assess it again."
    if math.isinf(years):
        return "It need not be repeated."
    return f"Then at least once in {printer.interval(years)}."


def summary(
    verdict: Verdict,
    panels: tuple[Panel, Panel],
    actions: Sequence[Action],
    rounds: Sequence[Round],
    register: Sequence[Entry],
    units: UnitSystem,
) -> Summary:
    room = ROOM[units] - max(panel_height(panel.lead, panel.lines) for panel in panels)
    room -= scope_height(verdict.covers, verdict.not_checked)
    brief = [_brief(action) for action in actions[:MOST_ROWS]]
    short = [_brief_round(each) for each in rounds[:MOST_ROWS]]
    shown, scheduled = fitting(brief, short, room)
    whole = brief[:shown] == list(actions) and all(a.details == ", ".join(a.ids) for a in actions)
    return Summary(
        *panels,
        actions=brief[:shown],
        whole=whole,
        more_actions=len(actions) - shown,
        rounds=short[:scheduled],
        more_rounds=len(rounds) - scheduled,
        register=_tally(register),
    )


def _brief(action: Action) -> Action:
    return replace(
        action, action=shortened(action.action, 180), reason=shortened(action.reason, 240)
    )


def _brief_round(each: Round) -> Round:
    title, method = shortened(each.title, 60), shortened(each.method, 30)
    return replace(each, title=title, method=method)


def _tally(register: Sequence[Entry]) -> str:
    counts: Counter[str] = Counter(entry.kind for entry in register)
    nouns = {kind: name.lower() for kind, (name, _) in KINDS.items()} | {"unused": "unused fact"}
    parts = [counted(counts[kind], noun) for kind, noun in nouns.items() if counts[kind]]
    return _and(parts) if parts else ""
