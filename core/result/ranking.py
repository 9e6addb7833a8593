"""Which details govern. This orders verdicts, and makes none."""

import math
import re
from collections.abc import Sequence
from datetime import date
from itertools import chain, zip_longest

from rivetwise.core.contracts.working import Value
from rivetwise.core.result.model import (
    WORST_FIRST,
    AnalysisResult,
    DetailResult,
    Finding,
    LoadingResult,
    PlannedInspection,
)

ALL_SHEETS_UP_TO = 50
GOVERNING_SHEETS = 12

_COMPARISON = re.compile(r"([\w.]+) ?([<>])=? ?([\w.]+)")

Part = AnalysisResult | LoadingResult | PlannedInspection


def labelled(part: Part) -> list[tuple[str, str, Value]]:
    """Return the name, the label and the value of all that a part gives, the most telling first."""
    values = part.values
    names = dict.fromkeys(name for name in (*part.labels, *values) if name in values)
    return [(name, part.labels.get(name, name), values[name]) for name in names]


def headlines(detail: DetailResult) -> list[tuple[str, Value]]:
    """Return the most telling value of each analysis."""
    parts = detail.valid_analyses.items()
    found = [(id, *one[1:]) for id, part in parts for one in labelled(part)[:1]]
    labels = [label for _, label, _ in found]
    return [(f"{label} ({id})" if labels.count(label) > 1 else label, v) for id, label, v in found]


def unmet(detail: DetailResult) -> list[Finding]:
    return [finding for finding in detail.findings if finding.outcome != "pass"]


def _urgency(detail: DetailResult) -> tuple[int, bool, float, float, list[float]]:
    """The worst status; a detected crack; the shortest life or interval; the nearest to a limit."""
    years = [plan.interval for plan in detail.schedule if not plan.calculation.at_once]
    years += [float(value.value) for _, value in headlines(detail) if value.unit == "year"]
    usage = max(map(_usage, detail.findings), default=0.0)
    rank = WORST_FIRST.index(detail.status), not detail.crack_detected
    return *rank, min(years, default=math.inf), -usage, sorted(years)


def _usage(finding: Finding) -> float:
    """Return the share of its limit that is taken, where a rule simply compares two numbers."""
    if not (found := _COMPARISON.fullmatch(finding.requirement)):
        return 0.0
    sides = found[1], found[3]
    try:
        numbers = [float(finding.evidence[s].value if s in finding.evidence else s) for s in sides]
    except ValueError:
        return 0.0
    lower, upper = numbers if found[2] == "<" else numbers[::-1]
    return lower / upper if 0 < upper < math.inf else 0.0


def governing_first(details: Sequence[DetailResult]) -> list[DetailResult]:
    return sorted(details, key=_urgency)


def with_sheets(ranked: Sequence[DetailResult], all_sheets: bool) -> list[DetailResult]:
    """Of many details: the worst of each analysis and of each unmet rule, then the next worst."""
    if all_sheets or len(ranked) <= ALL_SHEETS_UP_TO:
        return list(ranked)
    alike: dict[tuple[str, str], list[str]] = {}
    for detail in ranked:
        reasons = [("analysis", name) for name in detail.valid_analyses]
        for reason in (*reasons, *((f.outcome, f.rule) for f in unmet(detail))):
            alike.setdefault(reason, []).append(detail.id)
    chosen = {ids[0] for ids in alike.values()}
    for name in chain.from_iterable(zip_longest(*alike.values())):
        if name and len(chosen) < GOVERNING_SHEETS:
            chosen.add(name)
    return [detail for detail in ranked if detail.id in chosen]


def by_urgency(detail: DetailResult) -> tuple[int, bool, date, float]:
    """Sorts by the worst status, then a detected crack, the first due and the shortest interval."""
    first = detail.inspection
    when = (first.due or date.max, first.interval) if first else (date.max, math.inf)
    return WORST_FIRST.index(detail.status), not detail.crack_detected, *when
