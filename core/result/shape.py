"""The keys of a result in JSON, from which `rivetwise schema result` is made."""

from datetime import date
from typing import Any, Literal, NotRequired

from typing_extensions import TypedDict

from rivetwise.core.contracts.material import Standing
from rivetwise.core.contracts.working import NoteKind
from rivetwise.core.files.inputs import Role
from rivetwise.core.result.parts import Status


class Quantity(TypedDict):
    """In mm, MPa, kN and years. What is endless has no value, and is `unbounded`."""

    value: float | bool | str | None
    unit: NotRequired[str]
    unbounded: NotRequired[Literal[True]]
    negative: NotRequired[Literal[True]]


class Note(TypedDict):
    kind: NoteKind
    text: str


class Step(TypedDict):
    """A line of working. Each `[[symbol]]` of the LaTeX `formula` is a key of `terms`."""

    title: str
    symbol: str
    result: Quantity
    formula: str
    terms: dict[str, Quantity]
    source: str


class Listing(TypedDict):
    title: str
    columns: list[str]
    rows: list[list[Quantity]]


class Worked(TypedDict):
    title: str
    source: str
    settings: dict[str, Any]
    values: dict[str, Quantity]
    working: list[Step]
    listings: list[Listing]
    notes: list[Note]


class Loading(Worked):
    type: str
    basis: str | None


class Analysis(Worked):
    model: str
    clause: str
    superseded: str
    """Why its result no longer applies; empty if it does."""


class Inspection(TypedDict):
    id: str
    interval: Quantity
    later_interval: Quantity | None
    method: str
    due: date | None
    last: date | None
    reason: str


class Planned(Inspection, Worked):
    policy: str
    clause: str
    look_for: str
    crack_length: Quantity | None


class Finding(TypedDict):
    rule: str
    outcome: Status
    title: str
    clause: str
    message: str
    action: str
    requirement: str
    evidence: dict[str, Quantity]


class Fact(TypedDict):
    name: str
    value: Any
    standing: Literal["stated", "assumed", "unused"]


class Property(TypedDict):
    material: str
    name: str
    value: Any
    source: str
    standing: Standing


class Detail(TypedDict):
    id: str
    kind: str
    location: str
    status: Status
    crack_detected: bool
    material: str | None
    loading: str | None
    facts: list[Fact]
    properties: list[Property]
    inspections: list[dict[str, Any]]
    analyses: dict[str, Analysis]
    findings: list[Finding]
    schedule: list[Planned]
    inspection: Inspection | None
    notes: list[Note]


class Parameter(TypedDict):
    value: Any
    clause: str
    checked: bool
    known: str
    used: bool


class Ruleset(TypedDict):
    id: str
    title: str
    version: str
    extends: list[str]
    chosen: str | None
    parameters: dict[str, Parameter]


class Input(TypedDict):
    name: str
    role: Role
    sha256: str
    size: int


class Plugin(TypedDict):
    plugin: str
    package: str
    version: str


class Versions(TypedDict):
    rivetwise: str
    plugins: list[Plugin]


class Scope(TypedDict):
    """`covers` has the limit states that were checked, each with its number of details."""

    covers: dict[str, int]
    not_checked: list[str]


class Result(TypedDict):
    """What `rivetwise assess --json` prints."""

    format: Literal[1]
    status: Status
    scope: Scope
    structure: dict[str, Any]
    units: Literal["si", "us"]
    sign_off: dict[str, dict[str, Any]]
    ruleset: Ruleset
    loadings: dict[str, Loading]
    details: list[Detail]
    notes: list[Note]
    inputs: list[Input]
    versions: Versions
