"""One bridge under one ruleset: what all its details share."""

from collections.abc import Callable, Hashable, Sequence
from functools import cached_property
from pathlib import Path
from typing import Any, TypeVar, cast

from rivetwise.core.contracts.context import DeclarationT, Section
from rivetwise.core.contracts.loading import Loading
from rivetwise.core.contracts.tables import ReadOptions, Source, Table
from rivetwise.core.contracts.working import Note
from rivetwise.core.engine.loadings import Loadings
from rivetwise.core.engine.materials import Materials
from rivetwise.core.engine.provenance import Read, Trail
from rivetwise.core.errors import InputError, suggest
from rivetwise.core.files.bridge import Bridge
from rivetwise.core.files.workspace import Workspace
from rivetwise.core.rules.expressions import Scope
from rivetwise.core.rules.resolve import Ruleset
from rivetwise.core.rules.values import View, absent, seen
from rivetwise.core.text import quote
from rivetwise.core.validation import located

T = TypeVar("T")


class BridgeContext:
    """The engine's side of `Context`."""

    def __init__(self, bridge: Bridge, ruleset: Ruleset, workspace: Workspace) -> None:
        self.bridge = bridge
        self.ruleset = ruleset
        self.registry = workspace.registry
        self.structure = bridge.structure
        self.methods = ruleset.methods
        self.folder = workspace.folder
        self.materials = Materials(bridge.materials, workspace)
        self.loadings = Loadings(bridge.loadings, self)
        self.constants: dict[int, tuple[Any, str, Trail] | None] = {}
        """By `id`, each setting that is the same for all details, with its clauses and trail."""
        self.warnings: list[str] = []
        """Of the ruleset's mistakes that show only as it is used."""
        self._workspace = workspace
        self._made: dict[Hashable, Any] = {}

    def files(self, pattern: Path) -> Sequence[Path]:
        return self._workspace.files(pattern)

    def table(self, path: Path, sheet: str | None = None) -> Table:
        return self._workspace.table(path, sheet)

    def source(self, path: Path, options: ReadOptions | None = None) -> Source:
        return self._workspace.source(path, options or ReadOptions())

    def rows(
        self, path: Path, row: type[DeclarationT], sheet: str | None = None
    ) -> Sequence[DeclarationT]:
        return self._workspace.rows(path, row, sheet)

    def installed(self, kind: type[T]) -> Sequence[T]:
        return self._workspace.installed(kind)

    def record(self, kind: type[T], name: str) -> T:
        return self._workspace.record(kind, name)

    def loading(self, name: str) -> Loading:
        return self.loadings.get(name).loading

    def material(
        self, name: str, properties: type[DeclarationT]
    ) -> tuple[DeclarationT, Sequence[Note]]:
        found, trail = self.materials.read(name, properties)
        return found, [mark for mark in trail if isinstance(mark, Note)]

    def entry(self, section: str, name: str, declaration: type[DeclarationT]) -> DeclarationT:
        entries = self.bridge.sections[section]
        if name not in entries:
            raise InputError(f"`{section}` has no {quote(name)}. {suggest(name, entries)}")
        if isinstance(found := entries[name], InputError):
            raise InputError(found.problems)
        self.record(Section, section)
        return cast(DeclarationT, found)

    def names(self, section: str) -> Sequence[str]:
        return list(self.bridge.sections.get(section, ()))

    def in_entry(self, section: str, name: str, error: InputError) -> InputError:
        return located(error, f"{section}.{name}", self.bridge.typed_sections[section][name])

    def once(self, key: Hashable, make: Callable[[], T]) -> T:
        if key not in self._made:
            self._made[key] = make()
        return cast(T, self._made[key])

    def general_scope(self, trail: Trail) -> Scope:
        """Return what an expression sees before any detail is chosen."""
        parameters = self.ruleset.policy.parameters

        def parameter(name: str) -> object:
            if name not in parameters:
                return absent(lambda: ValueError(f"there is no parameter {quote(name)}"))
            trail.append(Read("parameters", name, parameters[name].value))
            return parameters[name].value

        scope = Scope(structure=self._structure_seen, parameters=View(parameter))
        scope.warnings = self.warnings
        return scope

    @cached_property
    def _structure_seen(self) -> object:
        return seen(dict(self.structure))
