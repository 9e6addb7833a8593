"""Gathers a bridge's inspections into visits. One may be brought forward, but never put off."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date

from rivetwise.core.report.content.inspections import Planned, Round, is_overdue
from rivetwise.core.report.phrases import counted, day, words
from rivetwise.core.report.printer import Printer
from rivetwise.core.units import DAYS_A_YEAR

MOST_BROUGHT_FORWARD = 0.5
"""Of its interval."""


@dataclass(frozen=True)
class SiteVisit:
    number: int
    by: date
    when: str
    planned: list[Planned]


def site_visits(planned: Sequence[Planned], assessed: date) -> list[SiteVisit]:
    """`planned` has the first due first. One inspection serves all that ask for its method."""
    visits: list[SiteVisit] = []
    joined: dict[tuple[str, str, str], SiteVisit] = {}
    for detail, plan in planned:
        if plan.due is None:
            continue
        key = detail.id, plan.method, plan.calculation.entered_in
        if key not in joined:
            slack = MOST_BROUGHT_FORWARD * plan.interval * DAYS_A_YEAR
            if not visits or (plan.due - visits[-1].by).days > slack:
                by = max(plan.due, assessed)
                state = " (overdue)" if is_overdue(plan, assessed) else " (now)" * (by == assessed)
                when = "At once" if is_overdue(plan, assessed) else day(by)
                visits.append(SiteVisit(len(visits) + 1, by, when + state, []))
            joined[key] = visits[-1]
        joined[key].planned.append((detail, plan))
    return visits


def tasks(visit: SiteVisit) -> list[list[Planned]]:
    """Split it by method and by interval, so that a routine inspection keeps its own pace."""
    own: dict[tuple[str, str], list[Planned]] = {}
    for detail, plan in visit.planned:
        own.setdefault((plan.method, detail.id), []).append((detail, plan))
    by_method: dict[str, list[list[Planned]]] = {}
    for pairs in sorted(own.values(), key=_recurring):
        found = by_method.setdefault(pairs[0][1].method, [])
        if not found or (1 - MOST_BROUGHT_FORWARD) * _recurring(pairs) > _recurring(found[-1]):
            found.append([])
        found[-1] += pairs
    return [task for found in by_method.values() for task in found]


def _recurring(planned: Sequence[Planned]) -> float:
    """One that is made once, at once, never recurs."""
    years = (plan.recurring_interval for _, plan in planned if not plan.calculation.at_once)
    return min(years, default=math.inf)


def ids_of(planned: Sequence[Planned]) -> list[str]:
    return list(dict.fromkeys(detail.id for detail, _ in planned))


def shortest_interval(task: Sequence[Planned], printer: Printer) -> str:
    if math.isinf(years := _recurring(task)):
        return "only once"
    safe = all(plan.interval for _, plan in task if not plan.calculation.at_once)
    return "assess again" if safe and not years else printer.interval(years)


def visit_rounds(visits: Sequence[SiteVisit], noun: str, printer: Printer) -> list[Round]:
    return [
        Round(
            visit.when,
            f"Visit {visit.number}",
            words(planned[0][1].method),
            shortest_interval(planned, printer),
            ids[0] if len(ids := ids_of(planned)) == 1 else counted(len(ids), noun),
        )
        for visit in visits
        for planned in tasks(visit)
    ]
