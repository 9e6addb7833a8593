"""The parts of a result."""

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date
from typing import Any, Literal

from rivetwise.core.contracts.bridge import Inspection
from rivetwise.core.contracts.loading import Loading, years_between
from rivetwise.core.contracts.material import Standing
from rivetwise.core.contracts.model import Analysis, Plan
from rivetwise.core.contracts.results import Status as Status
from rivetwise.core.contracts.working import Note, Value

WORST_FIRST: tuple[Status, ...] = ("fail", "not-assessed", "attention", "pass")

Plain = Any
"""A word, number, flag or date; `{"value": 84, "unit": "kN"}`; or a list or mapping of these."""


def worst(statuses: Iterable[Status]) -> Status:
    return min(statuses, key=WORST_FIRST.index, default="not-assessed")


@dataclass(frozen=True)
class Finding:
    """A rule's outcome; or, as `not-assessed`, the reason why there is none."""

    rule: str
    outcome: Status
    title: str = ""
    clause: str = ""
    message: str = ""
    action: str = ""
    requirement: str = ""
    """The rule's `require`, as it is written."""
    evidence: Mapping[str, Value] = field(default_factory=dict)
    """What that read, by name, as in `hole_crack.years`."""


@dataclass(frozen=True)
class Fact:
    name: str
    value: Plain
    standing: Literal["stated", "assumed", "unused"]


@dataclass(frozen=True)
class MaterialProperty:
    material: str
    name: str
    value: Plain
    source: str
    standing: Standing


@dataclass(frozen=True)
class Parameter:
    name: str
    value: Plain
    clause: str
    checked: bool
    known: str
    """How an unchecked value is known."""
    used: bool
    """Whether any result rests on it."""


@dataclass(frozen=True, kw_only=True)
class Worked:
    """What an analysis, a loading and a planned inspection have in common."""

    id: str
    title: str
    source: str
    """Where the method is published."""
    settings: Mapping[str, Plain]
    labels: Mapping[str, str]
    """Of its values, the most telling first."""


@dataclass(frozen=True, kw_only=True)
class AnalysisResult(Worked):
    model: str
    clause: str
    calculation: Analysis
    covers: str = ""
    """The limit state that it checks."""
    supplementary: bool = False
    superseded: str = ""
    """Why its result no longer applies, if it doesn't."""

    @property
    def values(self) -> Mapping[str, Value]:
        return self.calculation.values


@dataclass(frozen=True, kw_only=True)
class LoadingResult(Worked):
    type: str
    calculation: Loading | None
    """None if it could not be worked out. The result's notes then say why."""

    @property
    def values(self) -> Mapping[str, Value]:
        return self.calculation.values if self.calculation else {}


@dataclass(frozen=True, kw_only=True)
class PlannedInspection(Worked):
    policy: str
    clause: str
    calculation: Plan
    last: date | None
    """The date from which it counts. With none, it is due on the assessment date."""
    due: date | None
    """None if the interval has no end."""
    last_inspection: date | None = None
    """The last by a method that counts."""

    def as_values(self, assessed: date) -> dict[str, Value | date]:
        """Return what rules may read. One that was never made counts as overdue."""
        since = self.last_inspection
        dates = {"due": self.due, "last_inspection": since}
        years = years_between(since, assessed) if since else math.inf
        return {
            **self.calculation.values,
            **{name: day for name, day in dates.items() if day},
            "interval": Value(self.interval, "year"),
            "method": Value(self.method),
            "overdue": Value(bool(self.due and (self.last is None or self.due < assessed))),
            "years_since_inspection": Value(years, "year"),
        }

    @property
    def interval(self) -> float:
        return self.calculation.interval

    @property
    def recurring_interval(self) -> float:
        """The one that holds after the next inspection."""
        later = self.calculation.later_interval
        return self.interval if later is None else later

    @property
    def method(self) -> str:
        return self.calculation.method


@dataclass(frozen=True, kw_only=True)
class DetailResult:
    id: str
    kind: str
    location: str
    status: Status
    material: str | None
    loading: str | None
    facts: Sequence[Fact]
    properties: Sequence[MaterialProperty]
    """Those that were read."""
    inspections: Sequence[Inspection]
    analyses: Mapping[str, AnalysisResult]
    """The supplementary ones last."""
    findings: Sequence[Finding]
    """The worst first."""
    schedule: Sequence[PlannedInspection]
    """The first due, and of those the most frequent, first."""
    notes: Sequence[Note]
    """Its own. Each analysis and planned inspection has more in its `calculation`."""
    crack_detected: bool = False

    @property
    def valid_analyses(self) -> dict[str, AnalysisResult]:
        return {name: one for name, one in self.analyses.items() if not one.superseded}

    @property
    def inspection(self) -> PlannedInspection | None:
        return self.schedule[0] if self.schedule else None

    def all_notes(self) -> list[Note]:
        worked: tuple[AnalysisResult | PlannedInspection, ...] = (
            *self.valid_analyses.values(),
            *self.schedule,
        )
        own = (note for part in worked for note in part.calculation.notes)
        return list(dict.fromkeys((*self.notes, *own)))


def by_urgency(detail: DetailResult) -> tuple[int, bool, date, float]:
    """Sorts by the worst status, then a detected crack, the first due and the shortest interval."""
    first = detail.inspection
    when = (first.due or date.max, first.interval) if first else (date.max, math.inf)
    return WORST_FIRST.index(detail.status), not detail.crack_detected, *when


@dataclass(frozen=True)
class Remedy:
    """A change with which a detail that doesn't pass was assessed again."""

    kind: Literal["stress", "method", "inspection"]
    status: Status | None
    """The status with the change; None if no change of this kind was found to help."""
    text: str
    reduction: float | None = None
    """The share by which the load must fall from the assessment date on."""
    method: str | None = None
