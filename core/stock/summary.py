"""What the register keeps of a bridge's result."""

import math
from collections import Counter
from typing import TypedDict

from rivetwise.core.result.model import (
    WORST_FIRST,
    BridgeResult,
    PlannedInspection,
    Status,
    warnings_of,
)
from rivetwise.core.result.ranking import by_urgency


class Inspection(TypedDict):
    detail: str
    method: str
    interval: float
    """In years."""
    recurs: float
    """The interval after the next inspection; 0 if there is none to count on."""
    due: str


class Summary(TypedDict):
    name: str
    reference: str
    ruleset: str
    assessed: str
    status: Status
    details: dict[Status, int]
    governing_detail: str
    finding: str
    action: str
    warnings: list[str]
    inspections: list[Inspection]
    """The first due first."""


def summary_of(result: BridgeResult) -> Summary:
    governing = min(result.details, key=by_urgency)
    counts = Counter(detail.status for detail in result.details)
    inspections = [
        _inspection(detail.id, one)
        for detail in result.details
        for one in detail.schedule
        if one.due
    ]
    return {
        "name": result.structure.name,
        "reference": result.structure.reference or "",
        "ruleset": f"{result.ruleset.id} {result.ruleset.version}".strip(),
        "assessed": result.structure.assessed.isoformat(),
        "status": result.status,
        "details": {status: counts[status] for status in WORST_FIRST},
        "governing_detail": governing.id,
        "finding": governing.findings[0].message,
        "action": governing.findings[0].action,
        "warnings": warnings_of(result),
        "inspections": sorted(inspections, key=lambda one: (one["due"], one["interval"])),
    }


def _inspection(detail: str, planned: PlannedInspection) -> Inspection:
    recurs = planned.recurring_interval
    return {
        "detail": detail,
        "method": planned.method,
        "interval": planned.interval,
        "recurs": recurs if math.isfinite(recurs) else 0,
        "due": str(planned.due),
    }
