"""The result of one bridge, as plain data. Its JSON and its JSON Schema come from these classes.

The JSON has each field that is not `Internal`, and each property that is a `computed_field`.
"""

# mypy: disable-error-code="prop-decorator"
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from datetime import date
from typing import Annotated, Any, Literal, TypeVar

from pydantic import Field, GetPydanticSchema, PlainSerializer, computed_field
from pydantic_core import core_schema

from rivetwise.core.contracts.bridge import Inspection, Structure
from rivetwise.core.contracts.loading import Loading
from rivetwise.core.contracts.material import Standing
from rivetwise.core.contracts.members import XYZ
from rivetwise.core.contracts.model import Analysis, Plan
from rivetwise.core.contracts.report import ReportSettings, Signatory
from rivetwise.core.contracts.working import Calculation, Listing, Note, Step, Value
from rivetwise.core.files.inputs import InputFile
from rivetwise.core.registry import Provider
from rivetwise.core.text import UnitSystem

T = TypeVar("T")
_UNREAD = GetPydanticSchema(lambda *_: core_schema.any_schema())
Internal = Annotated[T, _UNREAD, Field(exclude=True)]
Stated = Annotated[
    T, _UNREAD, PlainSerializer(lambda one: one.model_dump(exclude_none=True), dict[str, Any])
]
Years = Annotated[float, PlainSerializer(lambda years: Value(years, "year"), Value)]
Plain = Any
"""A word, number, flag or date; `{"value": 84, "unit": "kN"}`; or a list or mapping of these."""

Status = Literal["fail", "not-assessed", "attention", "pass"]
WORST_FIRST: tuple[Status, ...] = ("fail", "not-assessed", "attention", "pass")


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
    standing: Literal["stated", "derived", "assumed", "unused"]


@dataclass(frozen=True)
class MaterialProperty:
    material: str
    name: str
    value: Plain
    source: str
    standing: Standing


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
    calculation: Internal[Calculation | None]

    @computed_field
    @property
    def values(self) -> Mapping[str, Value]:
        return self.calculation.values if self.calculation else {}

    @computed_field
    @property
    def working(self) -> list[Step]:
        return list(self.calculation.working) if self.calculation else []

    @computed_field
    @property
    def listings(self) -> list[Listing]:
        return list(self.calculation.listings) if self.calculation else []

    @computed_field
    @property
    def notes(self) -> list[Note]:
        return list(self.calculation.notes) if self.calculation else []

    def __getstate__(self) -> dict[str, Any]:
        """A plugin's figures are made when they are first needed, which is now."""
        if (calculation := self.calculation) and callable(calculation.figures):
            calculation = replace(calculation, figures=list(calculation.figures()))
        if isinstance(calculation, Analysis):
            calculation = replace(calculation, handover=None)
        return vars(self) | {"calculation": calculation}


@dataclass(frozen=True, kw_only=True)
class AnalysisResult(Worked):
    calculation: Internal[Analysis]
    model: str
    clause: str
    covers: str = ""
    """The limit state that it checks."""
    supplementary: bool = False
    slow: Internal[bool] = False
    superseded: str = ""
    """Why its result no longer applies; empty if it does."""


@dataclass(frozen=True, kw_only=True)
class LoadingResult(Worked):
    calculation: Internal[Loading | None]
    """None if it could not be worked out. The result's notes then say why."""
    type: str

    @computed_field
    @property
    def basis(self) -> str | None:
        return self.calculation.basis if self.calculation else None


@dataclass(frozen=True, kw_only=True)
class InspectionDue:
    id: str
    """That of its entry in the ruleset's `schedule`."""
    calculation: Internal[Plan]
    last: date | None
    """The date from which it counts. With none, it is due on the assessment date."""
    due: date | None
    """None if the interval has no end."""

    @computed_field
    @property
    def interval(self) -> Years:
        """In years."""
        return self.calculation.interval

    @computed_field
    @property
    def later_interval(self) -> Years | None:
        return self.calculation.later_interval

    @computed_field
    @property
    def method(self) -> str:
        return self.calculation.method

    @computed_field
    @property
    def reason(self) -> str:
        return self.calculation.reason


@dataclass(frozen=True, kw_only=True)
class PlannedInspection(InspectionDue, Worked):
    policy: str
    clause: str
    last_inspection: date | None = None
    """The last by a method that counts."""

    @computed_field
    @property
    def look_for(self) -> str:
        return self.calculation.look_for

    @computed_field
    @property
    def crack_length(self) -> Value | None:
        return self.calculation.crack_length

    @property
    def recurring_interval(self) -> float:
        """The one that holds after the next inspection."""
        return self.interval if self.later_interval is None else self.later_interval


@dataclass(frozen=True, kw_only=True)
class MemberResult:
    """What a member has beside a detail's result, which is that of its worst place."""

    type: str
    group: str | None
    """The frame, or the like, that it belongs to."""
    settings: Mapping[str, Plain]
    """Of its type, such as its section and its span."""
    place: str
    """The worst."""
    places_screened: int
    places_assessed: int
    """Those that might govern, and so went through the whole ruleset."""
    axis: tuple[XYZ, XYZ] | None


@dataclass(frozen=True, kw_only=True)
class DetailResult:
    id: str
    kind: str
    location: str
    status: Status
    crack_detected: bool = False
    material: str | None
    loading: str | None
    facts: list[Fact]
    properties: list[MaterialProperty]
    """Those that were read."""
    inspections: list[Stated[Inspection]]
    analyses: Mapping[str, AnalysisResult]
    """Those that gave an answer, by their ids in the ruleset, the supplementary ones last."""
    findings: list[Finding]
    """The worst first."""
    schedule: list[PlannedInspection]
    """The first due, and of those the most frequent, first."""
    notes: list[Note]
    """Its own. Each analysis and planned inspection has more."""
    member: MemberResult | None = None

    @computed_field(return_type=InspectionDue | None)
    @property
    def inspection(self) -> PlannedInspection | None:
        """The first of the schedule."""
        return self.schedule[0] if self.schedule else None

    @property
    def valid_analyses(self) -> dict[str, AnalysisResult]:
        """Those that are not superseded."""
        return {name: one for name, one in self.analyses.items() if not one.superseded}

    def all_notes(self) -> list[Note]:
        worked: tuple[Worked, ...] = (*self.valid_analyses.values(), *self.schedule)
        return list(dict.fromkeys((*self.notes, *(note for one in worked for note in one.notes))))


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


@dataclass(frozen=True)
class Parameter:
    value: Plain
    clause: str
    checked: bool
    known: str
    """How an unchecked value is known."""
    used: bool
    """Whether any result rests on it."""


@dataclass(frozen=True, kw_only=True)
class RulesetResult:
    id: str
    title: str
    version: str
    extends: list[str]
    written_in: str | None = None
    """Its file, or "the bridge file"; None if it is an installed one."""
    chosen: str | None
    """The name or the input that was asked for in place of the bridge file's own."""
    parameters: Mapping[str, Parameter]
    report: Internal[ReportSettings]
    resolved: Internal[Mapping[str, Any]] = field(repr=False)
    """All its layers as one, in the text that was typed."""


@dataclass(frozen=True)
class Scope:
    """`covers` has the limit states that were checked, each with its number of details."""

    covers: Mapping[str, int]
    not_checked: list[str]
    left_out: Mapping[str, str] = field(default_factory=dict)
    """The members of a frame that were not assessed, each with the reason."""


@dataclass(frozen=True)
class Versions:
    rivetwise: str
    plugins: list[Provider]
    """Those that were used."""


@dataclass(frozen=True, kw_only=True)
class BridgeResult:
    """What `rivetwise assess --json` prints."""

    format: Literal[1] = 1
    status: Status
    scope: Scope
    structure: Stated[Structure]
    units: UnitSystem
    """Of the report."""
    sign_off: Mapping[str, Annotated[Signatory, _UNREAD]]
    ruleset: RulesetResult
    loadings: Mapping[str, LoadingResult]
    entries: Internal[Mapping[str, Mapping[str, Worked]]] = field(default_factory=dict)
    """By a key of the bridge file, such as `sections`, what it holds. So it stands in the JSON."""
    details: list[DetailResult]
    remedies: Mapping[str, list[Remedy]] = field(default_factory=dict)
    """What would help, by the id of each detail for which it was sought."""
    notes: list[Note]
    """Those that belong to no one detail or loading."""
    inputs: list[InputFile]
    versions: Versions


def warnings_of(result: BridgeResult) -> list[str]:
    """Return each warning, after the loading or the detail that it is about."""
    notes = [("", note) for note in result.notes]
    for key, entries in result.entries.items():
        notes += [(f"{key}.{one.id}: ", note) for one in entries.values() for note in one.notes]
    for name, loading in result.loadings.items():
        notes += [(f"loading {name}: ", note) for note in loading.notes]
    for detail in result.details:
        notes += [(f"detail {detail.id}: ", note) for note in detail.all_notes()]
    return [subject + note.text for subject, note in notes if note.kind == "warning"]
