"""The files beside a bridge file, and the plugins that were asked to read them."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import TypeVar, cast

from rivetwise.core import limits
from rivetwise.core.contracts.extras import Resources
from rivetwise.core.contracts.tables import ReadOptions, Source, Table, TableFormat
from rivetwise.core.contracts.working import Note
from rivetwise.core.errors import Problems
from rivetwise.core.fields import Declaration
from rivetwise.core.files.inputs import Inputs
from rivetwise.core.files.table_rows import Entry, Layout, entries_of
from rivetwise.core.registry import Provider, Registry
from rivetwise.core.tables.opening import open_source
from rivetwise.core.tables.table import MOST_CELLS, read_table
from rivetwise.core.text import UnitSystem
from rivetwise.core.validation import fields_by_key, validated

DeclarationT = TypeVar("DeclarationT", bound=Declaration)
T = TypeVar("T")


class Workspace:
    """Remembers each file and each plugin that it hands out, for the result to name."""

    def __init__(self, registry: Registry, inputs: Inputs, units: UnitSystem) -> None:
        self.registry = registry
        self.inputs = inputs
        self.units = units
        self.notes: list[Note] = []
        self.plugins: set[Provider] = set()

    @property
    def folder(self) -> Path:
        return self.inputs.folder

    def installed(self, kind: type[T]) -> Sequence[T]:
        if kind is TableFormat:
            return [cast(T, self._counted(one)) for one in self.registry.all(TableFormat)]
        return self.registry.all(kind)

    def _counted(self, reader: TableFormat) -> TableFormat:
        """Every format is asked about a file, but only the one that opens it is used."""

        def opened(path: Path, options: ReadOptions) -> Source:
            return self.record(TableFormat, reader.name).open(path, options)

        return replace(reader, open=opened)

    def record(self, kind: type[T], name: str) -> T:
        record = self.registry.get(kind, name)
        self.plugins.add(provider := self.registry.provider_of(record))
        self.registry.refuse_clashes([provider])
        return record

    def used_plugins(self) -> list[Provider]:
        """Return those that were handed out, and those whose rulesets were read."""
        rulesets = [file.path for file in self.inputs if file.role == "installed-ruleset"]
        used = self.plugins | {
            self.registry.provider_of(one)
            for one in self.registry.all(Resources)
            if one.rulesets and any(path.is_relative_to(one.rulesets) for path in rulesets)
        }
        self.registry.refuse_clashes(used)
        return sorted(used, key=lambda provider: provider.plugin)

    def record_report_file(self, path: Path) -> None:
        """An installed ruleset's logo or template has one name, wherever it is installed."""
        for one in self.registry.all(Resources):
            if one.rulesets and path.resolve().is_relative_to(folder := one.rulesets.resolve()):
                name = path.resolve().relative_to(folder).as_posix()
                self.inputs.read(path, "installed-ruleset", name)
                return
        self.inputs.record(path)

    def files(self, pattern: Path) -> Sequence[Path]:
        return self.inputs.matching(pattern)

    def table(self, path: Path, sheet: str | None = None, most_cells: int = MOST_CELLS) -> Table:
        path = self.inputs.record(path)
        table = read_table(path, self.installed(TableFormat), sheet=sheet, most_cells=most_cells)
        self.notes += [Note("warning", _naming(path, note)) for note in table.notes]
        return table

    def source(self, path: Path, options: ReadOptions) -> Source:
        return open_source(self.inputs.record(path), self.installed(TableFormat), options)

    def entries(self, path: Path, layout: Layout, sheet: str | None = None) -> list[Entry]:
        table = self.table(path, sheet, limits.TABLE_CELLS)
        entries, notes = entries_of(table, layout, path, self.units)
        self.notes += notes
        return entries

    def rows(
        self, path: Path, row: type[DeclarationT], sheet: str | None = None
    ) -> Sequence[DeclarationT]:
        rows, problems = [], Problems()
        for entry in self.entries(path, Layout(fields_by_key(row)), sheet):
            with problems.gathering():
                rows.append(validated(row, entry))
        problems.raise_any()
        return rows


def _naming(path: Path, note: str) -> str:
    return note if path.name in note else f"{path.name}: {note}"
