"""Finds a ruleset, and lays it over those that it extends."""

import os
import re
from collections.abc import Mapping
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path
from typing import Any

from rivetwise.core import limits
from rivetwise.core.errors import InputError, Problems, suggest
from rivetwise.core.fields import resolve_path
from rivetwise.core.files.inputs import InputFile, Inputs, Role
from rivetwise.core.files.merging import stated
from rivetwise.core.files.yaml_reader import check_format, read_document
from rivetwise.core.registry import Registry
from rivetwise.core.rules.checks import analysis_order, check_ruleset
from rivetwise.core.rules.comparisons import words_compared
from rivetwise.core.rules.layering import Layer, entries, flattened, ids_in, unread_parameters
from rivetwise.core.rules.mistakes import misspelt_kinds, numbers_without_units
from rivetwise.core.rules.schema import RulesetFile, names_in
from rivetwise.core.text import Origin, Text, quote, where_is
from rivetwise.core.validation import validated

DEFAULT_RULESET = "papers"

RulesetSource = str | Path | dict[str, Any]
"""A name, a path, or a ruleset written in a bridge file."""


@dataclass(frozen=True)
class Ruleset:
    id: str
    title: str
    version: str
    extends: tuple[str, ...]
    """The title and version of each ruleset below it."""
    written_in: str | None
    """Its file, or "the bridge file"; None if it is an installed one."""
    policy: RulesetFile
    methods: tuple[str, ...]
    order: tuple[str, ...]
    """The analyses, each after those that it reads."""
    typed: dict[str, Any]
    """All the layers as one, in the text that was typed."""
    removed: frozenset[str]
    """Analyses that a layer took out. Inherited expressions find them undefined."""
    words: Mapping[str, set[str]]
    """By a name such as `detail.kind`, the words that expressions compare it with."""
    warnings: tuple[str, ...]
    reading_status: frozenset[int]
    """By `id`, the rules and entries of the schedule that wait for the others' status."""
    registry: Registry
    """In which a fact means what the plugins that this ruleset names say."""

    def written(self, name: str, section: str = "analyses") -> object:
        """Return an entry's settings as typed, to place a fault in them."""
        return self.typed[section][name].get("with")


def resolve_ruleset(source: RulesetSource, registry: Registry, inputs: Inputs) -> Ruleset:
    if isinstance(source, str) and source in registry.rulesets:
        ruleset, files = _installed(str(source), registry)
        if all(inputs.read(one.path, one.role, one.name) == one.content for one in files):
            return ruleset
    return _resolved(source, registry, inputs)


@lru_cache(maxsize=16)
def _installed(name: str, registry: Registry) -> tuple[Ruleset, list[InputFile]]:
    """A stock's bridges share one, and resolving it takes a third of the time of each."""
    inputs = Inputs(Path())
    return _resolved(name, registry, inputs), list(inputs)


def _resolved(source: RulesetSource, registry: Registry, inputs: Inputs) -> Ruleset:
    files, problems = _Layers(registry, inputs), Problems()
    layers = files.of(source)
    if registry.clashes:
        registry = registry.favouring(re.findall(r"[\w-]+", repr((source, layers))))
    typed = flattened(layers, registry, problems)
    removed = frozenset(ids_in(layers, "analyses") - entries(typed, "analyses").keys())
    with problems.gathering():
        policy = validated(RulesetFile, typed)
        check_ruleset(policy, typed, layers, registry)
    problems.raise_any()
    unread = [
        f"No expression reads the ruleset's parameter {quote(name)}, so it changes nothing."
        for name in unread_parameters(layers)
    ]
    mistakes = [*misspelt_kinds(policy), *numbers_without_units(policy, registry)]
    name = "in-place" if isinstance(source, dict) else Path(source).stem
    untitled = "A ruleset written in the bridge file" if isinstance(source, dict) else name
    below = [layer for layer in layers[:-1] if "version" in layer]
    written_in = files.written_in(layers[-1])
    posing = [
        f"The ruleset in {place} has the id of the installed '{taken}', but is not that one. "
        "Give it an id of its own."
        for layer in layers
        if (place := files.written_in(layer))
        and (taken := str(layer.get("id", name if layer is layers[-1] else "")).lower())
        in registry.rulesets
    ]
    return Ruleset(
        id=policy.id or name,
        written_in=written_in,
        title=policy.title or untitled,
        version=policy.version or "",
        extends=tuple(f"{layer.get('id', '?')} {layer['version']}" for layer in below),
        registry=registry,
        policy=policy,
        methods=policy.methods or _installed(DEFAULT_RULESET, registry)[0].methods,
        order=analysis_order(policy),
        typed=typed,
        removed=removed,
        words=words_compared(policy),
        warnings=(*files.warnings, *posing, *unread, *mistakes),
        reading_status=frozenset(
            id(entry)
            for section in (policy.rules, policy.schedule)
            for entry in section.values()
            if "status" in names_in(entry) - policy.analyses.keys()
        ),
    )


def installed_analyses(registry: Registry) -> set[str]:
    """Return the ids of the analyses of every installed ruleset."""
    every = (_Layers(registry, Inputs(Path())).of(name) for name in registry.rulesets)
    return {name for layers in every for name in ids_in(layers, "analyses")}


def _length(typed: object) -> int:
    if isinstance(typed, dict):
        return sum(len(key) + _length(value) for key, value in typed.items())
    return 1 + (sum(map(_length, typed)) if isinstance(typed, list) else len(str(typed)))


def _check_in_place(layer: Layer) -> None:
    """It is read with the bridge file, so it can't have a format or units of its own."""
    for key, value in stated(layer).items():
        origin = key.origin if isinstance(key, Text) else Origin("")
        if key == "format":
            check_format(value, origin)
        if key == "units" and str(value).lower() != origin.units:
            message = f"written in place, it has the bridge file's, which are {origin.units}"
            raise InputError(message, where=where_is(key), field="ruleset.units")


class _Layers:
    """The files of a ruleset, lowest first. One that is extended twice counts once."""

    def __init__(self, registry: Registry, inputs: Inputs) -> None:
        self._registry = registry
        self._inputs = inputs
        self._layers: list[dict[str, Any]] = []
        self._started: set[Path] = set()
        self._finished: set[Path] = set()
        self._length = 0
        self._places: dict[int, str | None] = {}
        self.warnings: list[str] = []

    def of(self, source: RulesetSource) -> list[dict[str, Any]]:
        if isinstance(source, dict):
            _check_in_place(source)
            self._add(source, None)
        else:
            self._add_file(source, None)
        return self._layers

    def written_in(self, layer: Layer) -> str | None:
        return self._places.get(id(layer), "the bridge file")

    def _add(self, layer: dict[str, Any], library: Path | None) -> None:
        self._length += _length(layer)
        if self._length > limits.RULESET_LENGTH:
            message = f"the ruleset is past the limit of {limits.RULESET_LENGTH} characters"
            raise InputError(message, where=where_is(layer))
        parents = layer.get("extends") or []
        for parent in parents if isinstance(parents, list) else [parents]:
            if not isinstance(parent, Text):
                where = where_is(layer, ("extends",))
                raise InputError("expected a name or a path", where=where, field="extends")
            self._add_file(parent, library)
        self._layers.append(layer)

    def _add_file(self, source: str | Path, library: Path | None) -> None:
        """`library` is the folder of installed rulesets in which the naming file lies."""
        try:
            path, library = self._find(source, library)
            role: Role = "installed-ruleset" if library else "ruleset"
            name = path.relative_to(library).as_posix() if library else ""
            content = self._inputs.read(path, role, name)  # Under each of its names.
            if path.resolve() in self._finished:
                return
            self._start(path, source)
        except InputError as error:
            raise error.about("", where_is(source)) from None
        origin = Origin(name or str(path), path.parent, confined=True)
        document = read_document(content, origin)
        self.warnings += document.warnings
        self._places[id(document.data)] = None if library else self._inputs.name_of(path)
        self._add(document.data, library)
        self._finished.add(path.resolve())

    def _start(self, path: Path, source: str | Path) -> None:
        if path.resolve() in self._started:
            raise InputError(f"{quote(source)} extends itself", field="extends")
        self._started.add(path.resolve())
        if len(self._started) > limits.RULESET_FILES:
            raise InputError(f"the ruleset is past the limit of {limits.RULESET_FILES} files")

    def _find(self, source: str | Path, library: Path | None) -> tuple[Path, Path | None]:
        installed = self._registry.rulesets
        if isinstance(source, str) and source in installed:
            return installed[source], installed[source].parent
        try:
            path = resolve_path(source) if isinstance(source, Text) else Path(source)
        except ValueError as error:
            raise InputError(str(error)) from None
        if path.suffix.lower() not in (".yaml", ".yml") and not os.path.isfile(path):  # noqa: PTH113 - it never raises
            raise InputError(
                f"there is no ruleset {quote(source)}. {suggest(path.name, installed)}"
            )
        return path, library
