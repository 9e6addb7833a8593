"""Plans one detail's inspections."""

import math
from calendar import monthrange
from datetime import date, timedelta

from rivetwise.core.contracts.model import InspectionPolicy, Plan
from rivetwise.core.engine.case import DetailCase
from rivetwise.core.engine.loadings import labels_of
from rivetwise.core.engine.plugin_faults import guarded
from rivetwise.core.engine.selection import holds, prepare
from rivetwise.core.errors import InputError, NotAssessable, Problems
from rivetwise.core.result.model import Finding, PlannedInspection
from rivetwise.core.rules.schema import ScheduleEntry
from rivetwise.core.units import DAYS_A_YEAR
from rivetwise.core.validation import located

# 18 months less a float's last bit must not lose a day.
_SLACK_DAYS = 1e-7


def plan(case: DetailCase, *, by_status: bool = False) -> list[Finding]:
    """Fill `case.schedule`, and return a finding for each entry that has no answer."""
    ruleset, detail = case.context.ruleset, case.detail
    findings, problems = [], Problems()
    for name, entry in ruleset.policy.schedule.items():
        try:
            if (id(entry) in ruleset.reading_status) == by_status and holds(entry.applies, case):
                case.schedule[name] = _planned(name, entry, case)
        except NotAssessable as error:
            findings.append(Finding(name, "not-assessed", entry.title, message=error.reason))
        except InputError as error:
            written = ruleset.written(name, "schedule")
            problems.take(located(error, detail.subject, detail.typed, written))
    problems.raise_any()
    return findings


def _planned(name: str, entry: ScheduleEntry, case: DetailCase) -> PlannedInspection:
    context = case.context
    policy = context.record(InspectionPolicy, entry.policy)
    ready = prepare(entry, policy, case, {})
    found = guarded(
        context.registry, policy, Plan, lambda: policy.plan(case, ready.facts, ready.settings)
    )
    inspected = _last_inspection(found, case)
    last = found.since or inspected
    return PlannedInspection(
        id=name,
        policy=policy.name,
        title=entry.title or policy.summary,
        source=policy.source,
        clause=ready.clause,
        settings=ready.plain,
        labels=labels_of(found.values, policy.gives),
        calculation=found,
        last=last,
        due=due_date(last, found.interval, context.structure.assessed),
        last_inspection=inspected,
    )


def _last_inspection(found: Plan, case: DetailCase) -> date | None:
    accepted = case.methods_as_good_as(found.method) if found.accepts is None else found.accepts
    dates = (one.date for one in case.inspections if one.method in accepted)
    return max((day for day in dates if day >= case.installed), default=None)


def due_date(last: date | None, interval: float, today: date) -> date | None:
    """An interval presumes an inspection: with no `last`, it is due today."""
    if math.isinf(interval):
        return None
    if last is None:
        return today
    days = math.floor(interval * DAYS_A_YEAR + _SLACK_DAYS)
    if 0 < interval < 1 and math.isclose(months := round(12 * interval), 12 * interval):
        days = min(days, _days_in_months(last, months))
    return last + timedelta(days) if days <= (date.max - last).days else None


def _days_in_months(start: date, months: int) -> int:
    """With February in them, six months of the calendar are less than half of 365 days."""
    years, month = divmod(start.month - 1 + months, 12)
    first = date(start.year + years, month + 1, 1)
    return (first - start).days + min(start.day, monthrange(first.year, first.month)[1]) - 1
