"""One detail while it is assessed: what plugins may ask of it."""

from collections.abc import Callable, Mapping, Sequence
from datetime import date
from functools import cache, cached_property
from typing import Any

from rivetwise.core.contracts.bridge import Inspection
from rivetwise.core.contracts.context import DeclarationT
from rivetwise.core.contracts.geometry import Crack, Geometry
from rivetwise.core.contracts.loading import Loading
from rivetwise.core.contracts.messages import Message
from rivetwise.core.contracts.model import Analysis
from rivetwise.core.contracts.working import Note
from rivetwise.core.engine.context import BridgeContext
from rivetwise.core.engine.plugin_faults import guarded_crack
from rivetwise.core.engine.provenance import Read, Trail, in_words
from rivetwise.core.errors import InputError, MissingFact
from rivetwise.core.fields import Declaration
from rivetwise.core.files.details import Detail
from rivetwise.core.result.model import AnalysisResult, PlannedInspection
from rivetwise.core.rules.settings import worked_out
from rivetwise.core.validation import validated


@cache
def _names_in(declaration: type[Declaration]) -> tuple[str, ...]:
    return tuple(declaration.model_fields)


class DetailCase:
    """The engine's side of `Case`. `changed` stands between it and its loading."""

    def __init__(
        self,
        detail: Detail,
        context: BridgeContext,
        changed: Callable[[Loading], Loading] | None = None,
        *,
        status_only: bool = False,
    ) -> None:
        self.detail = detail
        self.id = detail.id
        self.context = context
        self.status_only = status_only
        self.trail: Trail = []
        self.values = dict(detail.facts)
        self.plain = dict(detail.plain)
        self.results: dict[str, AnalysisResult] = {}
        self.schedule: dict[str, PlannedInspection] = {}
        self.sources: Mapping[str, str] = {}
        """Of the settings of the plugin that is running."""
        self._changed = changed
        self._assume = context.ruleset.policy.assume
        self._assumed: dict[str, Trail | None] = {}
        self.scope = context.general_scope(self.trail)

    def knows(self, name: str) -> bool:
        """Is the fact stated, or else assumed? Either way, it now counts as used."""
        self.trail.append(Read("facts", name))
        if name in self._assume and name not in self.detail.facts:
            self._assume_once(name)
        return name in self.values

    def missing(self, name: str) -> MissingFact:
        meaning = " ".join((self.context.registry.facts.fields[name].description or "").split())
        return MissingFact(f"missing; add it. {meaning}".strip(), field=name)

    def required(self, name: str) -> Any:
        if not self.knows(name):
            raise self.missing(name)
        return self.values[name]

    def _assume_once(self, name: str) -> None:
        assumption = self._assume[name]
        if name in self._assumed:
            if (marks := self._assumed[name]) is None:
                raise InputError("the ruleset's assumption for it rests on itself", field=name)
            self.trail += marks
            return
        self._assumed[name], start = None, len(self.trail)
        try:
            if (value := worked_out(assumption.value, self.scope, name)) is not None:
                values, plain = self.context.registry.facts.read({name: value})
                self.values |= values
                self.plain |= plain
                why = f" {assumption.clause.rstrip('.')}." if assumption.clause else ""
                said = {"name": name, "value": in_words(plain[name]), "why": why}
                text = Message("{name} is not stated, and is taken as {value}.{why}", **said)
                self.note(Note("assumption", text))
        finally:
            del self._assumed[name]
        self._assumed[name] = self.trail[start:]

    @property
    def installed(self) -> date:
        known = self.knows("installed")
        day: date = self.values["installed"] if known else self.context.structure.built
        return day

    @cached_property
    def inspections(self) -> Sequence[Inspection]:
        return sorted(self.values.get("inspections", ()), key=lambda inspection: inspection.date)

    @cached_property
    def crack_detected(self) -> bool:
        """A crack in a part that has since been replaced doesn't count."""
        return any(one.found and one.date >= self.installed for one in self.inspections)

    @property
    def loading(self) -> Loading:
        worked = self.context.loadings.get(self.required("loading"))
        self.trail += worked.trail
        return self._changed(worked.loading) if self._changed else worked.loading

    def methods_as_good_as(self, method: str) -> Sequence[str]:
        ranked = self.context.methods
        return ranked[ranked.index(method) :] if method in ranked else (method,)

    def facts(self, declaration: type[DeclarationT]) -> DeclarationT:
        given, unassumable = {}, []
        for name in _names_in(declaration):
            try:
                if self.knows(name):
                    given[name] = self.values[name]
            except MissingFact as error:
                unassumable.append(error)
        if unassumable:
            raise MissingFact(problem for error in unassumable for problem in error.problems)
        return validated(declaration, given, typed=self.detail.typed)

    def crack(self, geometry: str) -> Crack:
        context = self.context
        record = context.record(Geometry, geometry)
        facts = self.facts(record.facts)
        return guarded_crack(context.registry, record, lambda: record.build(facts, context))

    def material(self, properties: type[DeclarationT], name: str | None = None) -> DeclarationT:
        found, marks = self.context.materials.read(name or self.required("material"), properties)
        self.trail += marks
        return found

    def peek_material(self, name: str) -> Any:
        material = self.values.get("material")
        return self.context.materials.sheet(material).values.get(name) if material else None

    def analyses(self, model: str | None = None) -> Mapping[str, Analysis]:
        results = self.results.items()
        return {name: one.calculation for name, one in results if model in (None, one.model)}

    def source_of(self, *settings: str) -> str:
        return "; ".join(dict.fromkeys(filter(None, map(self.sources.get, settings))))

    def note(self, note: Note) -> None:
        self.trail.append(note)
