"""Installed materials and a bridge file's own, as sheets of properties with their sources."""

import math
from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import partial
from typing import Any, TypeVar

from rivetwise.core.contracts.bridge import Name
from rivetwise.core.contracts.material import Material, Property, Standing
from rivetwise.core.contracts.messages import Message
from rivetwise.core.contracts.working import Note
from rivetwise.core.engine.plugin_faults import blaming
from rivetwise.core.engine.provenance import Trail, in_words
from rivetwise.core.errors import InputError, MissingFact, NotAssessable, Problem, Problems, suggest
from rivetwise.core.fields import Declaration
from rivetwise.core.files.table_rows import Entry
from rivetwise.core.files.workspace import Workspace
from rivetwise.core.result.model import MaterialProperty
from rivetwise.core.text import quote, where_is
from rivetwise.core.validation import located, validated

DeclarationT = TypeVar("DeclarationT", bound=Declaration)
LONGEST_CHAIN = 20
_DOUBTS = {"unchecked": "is unchecked", "estimate": "is an estimate", "assumption": "is assumed"}


class MaterialBasics(Declaration):
    """What a bridge file's material says beside its properties."""

    base: Name | None = None
    """The material that gives the properties which this one doesn't state."""
    source: str = "Stated in the bridge file"
    """Where the stated properties come from."""
    estimates: tuple[str, ...] | dict[str, str] = ()
    """The stated properties that are estimates: a list, or each with its reason."""
    assumptions: tuple[str, ...] | dict[str, str] = ()
    """The stated properties that are assumed, likewise."""


@dataclass(frozen=True)
class Sheet:
    name: str
    values: dict[str, Any] = field(default_factory=dict)
    properties: dict[str, MaterialProperty] = field(default_factory=dict)
    rests_on: dict[str, list[str]] = field(default_factory=dict)
    """For each estimate, the numbers that it was made from."""
    _marks: dict[str, Trail] = field(default_factory=dict, init=False)

    def marks(self, name: str) -> Trail:
        """Return what a result that rests on a property must show."""
        if name not in self._marks:
            names = *self.rests_on.get(name, ()), name
            self._marks[name] = [mark for one in names for mark in self._own(one)]
        return self._marks[name]

    def _own(self, name: str) -> Trail:
        entry = self.properties[name]
        if entry.standing == "checked":
            return [entry]
        text = Message(
            "In the material {material}, {name} ({value}) {doubt}: {source}.",
            material=self.name,
            name=name,
            value=in_words(entry.value, nested=False),
            doubt=_DOUBTS[entry.standing],
            source=entry.source.rstrip("."),
        )
        return [entry, Note(entry.standing, text)]


def _no_nan(estimate: object) -> object:
    if isinstance(estimate, float) and math.isnan(estimate):
        raise ValueError("an estimate is not a number")
    return estimate


class _Watched(dict[str, Any]):
    def __init__(self, values: Mapping[str, Any]) -> None:
        super().__init__(values)
        self.read: list[str] = []

    def __getitem__(self, key: str) -> Any:
        self.read.append(key)
        return super().__getitem__(key)


class Materials:
    def __init__(self, own: Mapping[str, Entry], workspace: Workspace) -> None:
        self._own = own
        self._workspace = workspace
        self._vocabulary = workspace.registry.properties
        self._sheets: dict[str, Sheet] = {}
        self._read: dict[tuple[str, type], tuple[Any, Trail]] = {}

    def check(self, problems: Problems) -> None:
        for name in self._own:
            with problems.gathering(), suppress(NotAssessable):
                self.sheet(name)

    def sheet(self, name: str) -> Sheet:
        if name not in self._sheets:
            self._sheets[name] = self._filled(name, self._properties(name, ()))
        return self._sheets[name]

    def read(self, name: str, declaration: type[DeclarationT]) -> tuple[DeclarationT, Trail]:
        if (name, declaration) not in self._read:
            sheet = self.sheet(name)
            values = {k: v for k, v in sheet.values.items() if k in declaration.model_fields}
            try:
                found = validated(declaration, values, typed=self._own.get(name, {}))
            except MissingFact as error:
                lacks = (self.lack(name, problem.field) for problem in error.problems)
                raise MissingFact(lacks) from None
            except InputError as error:
                raise error.about(f"material {name}") from None
            self._read[name, declaration] = found, [m for key in values for m in sheet.marks(key)]
        return self._read[name, declaration]

    def lack(self, name: str, missing: str) -> Problem:
        meaning = " ".join((self._vocabulary.fields[missing].description or "").split())
        how = "add it" if name in self._own else f"state it in a material with 'base: {name}'"
        message = f"'{name}' has no {missing}, and none is guessed; {how}. {meaning}"
        return Problem(message.strip(), field="material")

    def _properties(self, name: str, above: tuple[str, ...]) -> dict[str, Property]:
        if name not in self._own or (above and name == above[-1] and name in self._installed):
            if name not in self._installed:
                known = {*self._installed, *self._own} - set(above)
                message = f"there is no material {quote(name)}. {suggest(name, known)}"
                raise InputError(message, field="base" if above else "material")
            return self._guarded(self._workspace.record(Material, name))
        if name in above or len(above) > LONGEST_CHAIN:
            raise InputError(f"{quote(name)} is its own base, or has too many", field="base")
        try:
            return self._own_properties(name, above)
        except InputError as error:
            raise InputError(located(error, f"material {name}", self._own[name]).problems) from None

    def _guarded(self, material: Material) -> dict[str, Property]:
        """A fault in an installed material is its plugin's, and not the bridge file's."""
        blame = partial(blaming, self._workspace.registry, material)

        def guarded(estimate: Callable[[Mapping[str, Any]], Any]) -> Callable[..., Any]:
            return lambda values: blame(lambda: _no_nan(estimate(values)))

        blame(lambda: self._require_sound(material))
        return {
            key: replace(one, value=guarded(one.value)) if callable(one.value) else one
            for key, one in material.properties.items()
        }

    def _require_sound(self, material: Material) -> None:
        read = {k: p.value for k, p in material.properties.items() if k in self._vocabulary.fields}
        try:
            self._vocabulary.read({k: value for k, value in read.items() if not callable(value)})
        except InputError as error:
            raise ValueError(str(error)) from None

    @property
    def _installed(self) -> list[str]:
        return [material.name for material in self._workspace.installed(Material)]

    def _own_properties(self, name: str, above: tuple[str, ...]) -> dict[str, Property]:
        typed, keys = self._own[name], MaterialBasics.model_fields
        basics = validated(MaterialBasics, {k: v for k, v in typed.items() if k in keys})
        given = {k: v for k, v in typed.items() if k not in keys}
        self._vocabulary.read(given, keys)
        own = {key: Property(value, basics.source, "checked") for key, value in given.items()}
        doubted: dict[Standing, Any] = {
            "estimate": basics.estimates,
            "assumption": basics.assumptions,
        }
        for standing, names in doubted.items():
            for key in names:
                if key not in given:
                    message = f"{quote(key)} is not stated here. {suggest(key, given)}"
                    raise InputError(message, where=where_is(typed, (f"{standing}s",)))
                reason = names[key] if isinstance(names, dict) else basics.source
                own[key] = Property(given[key], reason, standing)
        return (self._properties(basics.base, (*above, name)) if basics.base else {}) | own

    def _filled(self, name: str, properties: Mapping[str, Property]) -> Sheet:
        """A property that no installed model reads is left out."""
        sheet = Sheet(name)
        known = {k: one for k, one in properties.items() if k in self._vocabulary.fields}
        for key, one in known.items():
            if not callable(one.value):
                self._enter(sheet, key, one.value, one)
        measured = dict(sheet.values)
        for key, one in known.items():
            watched = _Watched(measured)
            if callable(one.value) and (estimate := one.value(watched)) is not None:
                with suppress(InputError):  # An estimate out of range is none.
                    self._enter(sheet, key, estimate, one)
                    sheet.rests_on[key] = watched.read
        return sheet

    def _enter(self, sheet: Sheet, key: str, value: object, origin: Property) -> None:
        values, plain = self._vocabulary.read({key: value})
        sheet.values.update(values)
        sheet.properties[str(key)] = MaterialProperty(
            sheet.name, str(key), plain[key], origin.source, origin.standing
        )
