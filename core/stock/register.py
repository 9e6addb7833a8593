"""The register: bridges by urgency, what is overdue, and the inspections of each year."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from datetime import date

from rivetwise.core.result.model import WORST_FIRST, Status
from rivetwise.core.stock.summary import Inspection, Summary
from rivetwise.core.units import DAYS_A_YEAR

YEARS_AHEAD = 10


@dataclass(frozen=True, kw_only=True)
class BridgeRow:
    rank: int
    file: str
    name: str = ""
    reference: str = ""
    status: Status = "not-assessed"
    error: str = ""
    """Why the file has no result."""
    ruleset: str = ""
    assessed: date | None = None
    details: Mapping[Status, int]
    governing_detail: str = ""
    finding: str = ""
    action: str = ""
    warnings: Sequence[str] = ()
    next_inspection: date | None = None
    method: str = ""
    overdue: int = 0
    report: str = ""


@dataclass(frozen=True)
class OverdueRow:
    """A bridge's overdue inspections by one method, which one visit can make."""

    file: str
    name: str
    method: str
    since: date
    details: Sequence[str]


@dataclass(frozen=True)
class YearRow:
    year: int
    bridges: int
    inspections: int
    by_method: Mapping[str, int]


@dataclass(frozen=True)
class Register:
    as_of: date
    bridges: Sequence[BridgeRow]
    overdue: Sequence[OverdueRow]
    years: Sequence[YearRow]
    other_files: Sequence[str]
    """YAML that is no bridge file, such as a ruleset."""


@dataclass(frozen=True)
class Stock:
    summaries: dict[str, Summary]
    errors: dict[str, str]
    reports: dict[str, str]
    other_files: list[str]


def register_of(stock: Stock, today: date) -> Register:
    def urgency(file: str) -> tuple[int, str, float, str]:
        if file in stock.errors:
            return WORST_FIRST.index("not-assessed"), "", 0, file
        summary = stock.summaries[file]
        first = ((one["due"], one["interval"]) for one in summary["inspections"])
        due, interval = next(first, (str(date.max), 0.0))
        return WORST_FIRST.index(summary["status"]), due, interval, file

    files = sorted([*stock.summaries, *stock.errors], key=urgency)
    overdue = [row for file, one in stock.summaries.items() for row in _overdue(file, one, today)]
    return Register(
        as_of=today,
        bridges=[_row(rank, file, stock, today) for rank, file in enumerate(files, start=1)],
        overdue=sorted(overdue, key=lambda row: (row.since, row.file, row.method)),
        years=_years(stock.summaries, today),
        other_files=sorted(stock.other_files),
    )


def _row(rank: int, file: str, stock: Stock, today: date) -> BridgeRow:
    if file in stock.errors:
        return BridgeRow(rank=rank, file=file, error=stock.errors[file], details={})
    summary, now = stock.summaries[file], today.isoformat()
    first = next(iter(summary["inspections"]), None)
    return BridgeRow(
        rank=rank,
        file=file,
        name=summary["name"],
        reference=summary["reference"],
        status=summary["status"],
        ruleset=summary["ruleset"],
        assessed=date.fromisoformat(summary["assessed"]),
        details=summary["details"],
        governing_detail=summary["governing_detail"],
        finding=summary["finding"],
        action=summary["action"],
        warnings=summary["warnings"],
        next_inspection=date.fromisoformat(first["due"]) if first else None,
        method=first["method"] if first else "",
        overdue=len({one["detail"] for one in summary["inspections"] if one["due"] < now}),
        report=stock.reports.get(file, ""),
    )


def _overdue(file: str, summary: Summary, today: date) -> Iterator[OverdueRow]:
    by_method, now = defaultdict[str, list[Inspection]](list), today.isoformat()
    for one in summary["inspections"]:
        if one["due"] < now:
            by_method[one["method"]].append(one)
    for method, late in by_method.items():
        details = list(dict.fromkeys(one["detail"] for one in late))
        yield OverdueRow(file, summary["name"], method, date.fromisoformat(late[0]["due"]), details)


def _years(summaries: Mapping[str, Summary], today: date) -> list[YearRow]:
    """What is overdue counts as made today. Each inspection then recurs at its interval."""
    years = range(today.year, today.year + YEARS_AHEAD)
    ends = [date(year + 1, 1, 1).toordinal() for year in years]
    methods, bridges = [Counter[str]() for _ in years], [0 for _ in years]
    for summary in summaries.values():
        visited = set()
        for one in summary["inspections"]:
            first = max(date.fromisoformat(one["due"]), today).toordinal()
            for index, count in _recurrences(first, one["recurs"], ends):
                methods[index][one["method"]] += count
                visited.add(index)
        for index in visited:
            bridges[index] += 1
    return [
        YearRow(year, visits, counts.total(), dict(sorted(counts.items())))
        for year, visits, counts in zip(years, bridges, methods, strict=True)
    ]


def _recurrences(first: int, interval: float, ends: Sequence[int]) -> Iterator[tuple[int, int]]:
    """Yield each year's index and count. With no safe interval, only the first look is counted."""
    days, before = math.floor(interval * DAYS_A_YEAR), 0
    for index, end in enumerate(ends):
        if first < end and (total := (end - 1 - first) // days + 1 if days else 1) > before:
            yield index, total - before
            before = total
