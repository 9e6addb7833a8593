"""Damage models, inspection policies and loading types, and the case that each is given."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date
from typing import Any, Generic, Protocol

from rivetwise.core.contracts.bridge import Inspection
from rivetwise.core.contracts.context import Context, DeclarationT, FactsT, SettingsT
from rivetwise.core.contracts.geometry import Crack
from rivetwise.core.contracts.loading import Loading
from rivetwise.core.contracts.type_checks import require_declarations, require_type
from rivetwise.core.contracts.working import Calculation, Note, Value
from rivetwise.core.fields import Declaration, Nothing


@dataclass(frozen=True, kw_only=True, eq=False)
class Analysis(Calculation):
    """What a damage model finds. It decides no verdict: rules do, from its `values`."""

    handover: Any = None
    """Anything that an inspection policy needs of it. The result doesn't keep this."""


class Case(Protocol):
    """One detail of a bridge. What is asked of it counts as used; what is absent is asked for."""

    @property
    def id(self) -> str: ...

    @property
    def context(self) -> Context: ...

    @property
    def installed(self) -> date:
        """When the detail began to carry load: its own date, or else the structure's."""

    @property
    def inspections(self) -> Sequence[Inspection]:
        """Oldest first, and none after the assessment date."""

    @property
    def loading(self) -> Loading: ...

    @property
    def status_only(self) -> bool:
        """True in a trial for "what would help": a slow model may save work that no rule reads."""

    def methods_as_good_as(self, method: str) -> Sequence[str]:
        """Return a method of inspection, and those that the ruleset ranks above it."""

    def facts(self, declaration: type[DeclarationT]) -> DeclarationT:
        """Return further facts, such as those of the geometry that the settings chose."""

    def crack(self, geometry: str) -> Crack:
        """Return the detail's crack by any installed geometry. Pass its working and notes on."""

    def material(self, properties: type[DeclarationT], name: str | None = None) -> DeclarationT:
        """Return properties of the detail's material. The report marks estimates by itself."""

    def peek_material(self, name: str) -> Any:
        """Return one property, or None, for a warning. No result may rest on it."""

    def analyses(self, model: str | None = None) -> Mapping[str, Analysis]:
        """Return the analyses that have run on this detail, by id: all, or one model's."""

    def source_of(self, *settings: str) -> str:
        """Return the clauses, or the override, that these settings came from."""

    def note(self, note: Note) -> None:
        """Add a note to the detail, from code that several models share."""


@dataclass(frozen=True, kw_only=True)
class DamageModel(Generic[FactsT, SettingsT]):
    """An analysis of one detail.

    `run` raises `InputError` for wrong input, and `NotAssessable` outside the method's range.
    """

    name: str
    summary: str
    source: str
    facts: type[FactsT]
    settings: type[SettingsT]
    properties: Sequence[type[Declaration]] = ()
    """Each declaration that it may pass to `Case.material`."""
    gives: Mapping[str, str]
    """The label of each value that it may return, the most telling first."""
    run: Callable[[Case, FactsT, SettingsT], Analysis]
    slow: bool = False
    """It takes a second or so, and so what would help its details is sought only for a report."""

    def __post_init__(self) -> None:
        require_declarations(self.name, self.properties, facts=self.facts, settings=self.settings)


@dataclass(frozen=True, kw_only=True, eq=False)
class Plan(Calculation):
    """How often to inspect, how and why. The engine works out the date."""

    interval: float
    """In years. Zero means that no interval is safe, and `math.inf` that any is."""
    later_interval: float | None = None
    """Where `interval` holds only once: the shortest after it, or 0 if that is not yet known."""
    method: str
    reason: str
    accepts: Sequence[str] | None = None
    """The past inspections that count; by default, those at least as good as `method`."""
    since: date | None = None
    """The date from which the interval counts, where that isn't the last inspection."""
    look_for: str = ""
    """Where to look and for what, in words for the inspector."""
    crack_length: Value | None = None
    """The length of crack that must be found, as `look_for` measures it."""
    entered_in: str = "inspections"
    """The listed fact that takes what is found, such as `surveys`. The field sheet has its keys."""
    at_once: bool = False
    """It is a special inspection, made once and now. Its `interval` is then zero."""

    def __post_init__(self) -> None:
        super().__post_init__()
        for years in (self.interval, self.later_interval or 0):
            if isinstance(years, Value):
                raise TypeError("an interval is a plain number of years, not a Value")
        if not (self.later_interval or 0) >= 0:
            raise ValueError("its later interval is negative or not a number")
        if self.crack_length is not None:
            require_type("`crack_length`", self.crack_length, Value)


@dataclass(frozen=True, kw_only=True)
class InspectionPolicy(Generic[FactsT, SettingsT]):
    """An entry of a ruleset's `schedule`. It runs after the detail's analyses."""

    name: str
    summary: str
    source: str = ""
    facts: type[FactsT]
    settings: type[SettingsT]
    gives: Mapping[str, str] = field(default_factory=dict)
    plan: Callable[[Case, FactsT, SettingsT], Plan]

    def __post_init__(self) -> None:
        require_declarations(self.name, facts=self.facts, settings=self.settings)


@dataclass(frozen=True, kw_only=True)
class LoadingType(Generic[SettingsT]):
    """A `type` of the bridge file's `loadings`. A ruleset may give defaults for its settings."""

    name: str
    summary: str
    settings: type[SettingsT]
    run: Callable[[SettingsT, Context], Loading]
    gives: Mapping[str, str] = field(default_factory=dict)
    """The label of each further value that it may return."""
    source: str = ""
    slow: bool = False
    """It may take minutes, so it is not run by `check`, or once the input is known to be wrong."""
    check: Callable[[SettingsT, Context], None] | None = None
    """Runs in its place then, to raise the faults that can be found quickly."""
    defaults_from: str | None = None
    """Another type, whose defaults in the ruleset hold for the settings that the two share."""

    def __post_init__(self) -> None:
        require_declarations(self.name, settings=self.settings)


@dataclass(frozen=True, kw_only=True)
class FactSet:
    """Facts or material properties that rulesets read, and that no one model owns."""

    name: str
    summary: str
    facts: type[Declaration] = Nothing
    properties: Sequence[type[Declaration]] = ()

    def __post_init__(self) -> None:
        require_declarations(self.name, self.properties, facts=self.facts)


@dataclass(frozen=True)
class Relief:
    """Marks a fact that an owner can change to make a detail pass.

    The report lowers a number, such as a tie's force, along with the stress of future traffic.
    For a `Method`, it tries each of the usual ones.
    """
