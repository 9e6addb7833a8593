"""Which details govern. This orders verdicts, and makes none."""

import math
import re
from collections.abc import Mapping, Sequence
from datetime import date
from itertools import chain, zip_longest

from rivetwise.core.contracts.working import Value
from rivetwise.core.result.model import WORST_FIRST, DetailResult, Finding, Plain, Worked

ALL_SHEETS_UP_TO = 50
GOVERNING_SHEETS = 12
ALL_MEMBERS_UP_TO = 4

_COMPARISON = re.compile(r"([\w.]+) ?([<>])=? ?([\w.]+)")

Part = Worked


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


def fatigue_of(detail: DetailResult) -> Mapping[str, Value]:
    """Return the values of its first sum of damage, if it has one."""
    summed = (one.values for one in detail.valid_analyses.values())
    return next((values for values in summed if "damage_to_date" in values), {})


def unmet(detail: DetailResult) -> list[Finding]:
    return [finding for finding in detail.findings if finding.outcome != "pass"]


def _urgency(detail: DetailResult) -> tuple[int, bool, float, float, list[float]]:
    """The worst status; a detected crack; the shortest life or interval; the nearest to a limit."""
    years = [plan.interval for plan in detail.schedule if not plan.calculation.at_once]
    years += [float(value.value) for _, value in headlines(detail) if value.unit == "year"]
    usage = max(map(_usage, detail.findings), default=0.0)
    rank = WORST_FIRST.index(detail.status), not detail.crack_detected
    if detail.member:
        # Alike members share the ratios of their rivets' layout, so the lives tell them apart.
        damage = fatigue_of(detail).get("damage_to_date", Value(0.0)).value
        times = [*sorted(years), math.inf]
        return *rank, times[0], 0.0, [*times, -float(damage), -usage]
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
    if all_sheets:
        return list(ranked)
    chosen = _of_details([one for one in ranked if not one.member])
    chosen |= _of_members([one for one in ranked if one.member])
    return [detail for detail in ranked if detail.id in chosen]


def _reasons(detail: DetailResult) -> list[tuple[str, str]]:
    reasons = [("analysis", name) for name in detail.valid_analyses]
    return [*reasons, *((finding.outcome, finding.rule) for finding in unmet(detail))]


def _of_details(ranked: Sequence[DetailResult]) -> set[str]:
    """Of many details: the worst of each analysis and of each unmet rule, then the next worst."""
    if len(ranked) <= ALL_SHEETS_UP_TO:
        return {detail.id for detail in ranked}
    alike: dict[tuple[str, str], list[str]] = {}
    for detail in ranked:
        for reason in _reasons(detail):
            alike.setdefault(reason, []).append(detail.id)
    chosen = {ids[0] for ids in alike.values()}
    for name in chain.from_iterable(zip_longest(*alike.values())):
        if name and len(chosen) < GOVERNING_SHEETS:
            chosen.add(name)
    return chosen


def _of_members(ranked: Sequence[DetailResult]) -> set[str]:
    """The worst of each group, unless it is redundant and passes; and of each kind of finding."""
    if len(ranked) <= ALL_MEMBERS_UP_TO:
        return {one.id for one in ranked}
    worst = {reason: one.id for one in reversed(ranked) for reason in _reasons(one)}
    chosen = {ranked[0].id, *worst.values()}
    for first, *_ in alike_members(ranked):
        if first.status != "pass" or not is_redundant(first):
            chosen.add(first.id)
    return chosen


def fact_of(detail: DetailResult, name: str) -> Plain:
    return next((fact.value for fact in detail.facts if fact.name == name), None)


def is_redundant(detail: DetailResult) -> bool:
    return fact_of(detail, "redundant") is True


def section_of(detail: DetailResult) -> str:
    return str(detail.member.settings.get("section", "")) if detail.member else ""


def alike_members(ranked: Sequence[DetailResult]) -> list[list[DetailResult]]:
    """Return those of one frame, section, member type and redundancy together, the worst first."""
    groups: dict[tuple[object, ...], list[DetailResult]] = {}
    for one in ranked:
        if one.member:
            kind = one.member.type, fact_of(one, "member_type"), is_redundant(one)
            groups.setdefault((one.member.group, section_of(one), *kind), []).append(one)
    return list(groups.values())


def by_urgency(detail: DetailResult) -> tuple[int, bool, date, float]:
    """Sorts by the worst status, then a detected crack, the first due and the shortest interval."""
    first = detail.inspection
    when = (first.due or date.max, first.interval) if first else (date.max, math.inf)
    return WORST_FIRST.index(detail.status), not detail.crack_detected, *when
