"""What the engine offers a plugin's command."""

import glob
import os
from collections.abc import Sequence
from functools import cached_property
from pathlib import Path
from typing import TypeVar

from rivetwise.core.contracts.tables import ReadOptions, Source, Table, TableFormat
from rivetwise.core.errors import InputError
from rivetwise.core.files.inputs import matches_of
from rivetwise.core.files.outputs import check_output, write_whole
from rivetwise.core.registry import load_registry
from rivetwise.core.tables import open_source, read_table

T = TypeVar("T")


class CommandContext:
    """Reads files as a `Context` does, with no bridge. It never writes over one that it gave."""

    def __init__(self) -> None:
        self._inputs: set[Path] = set()

    def files(self, pattern: Path) -> Sequence[Path]:
        """Return the file, or the files that a glob matches, sorted by name."""
        plain = os.path.lexists(pattern) or not glob.has_magic(str(pattern))
        if not (paths := [pattern] if plain else matches_of(pattern, Path())):
            raise InputError(f"no file matches '{pattern}'")
        self._inputs.update(paths)
        return paths

    def source(self, path: Path, options: ReadOptions | None = None) -> Source:
        """Open a record or a long table, in any installed format."""
        self._inputs.add(path)
        return open_source(path, self._formats, options or ReadOptions())

    def table(self, path: Path, sheet: str | None = None) -> Table:
        """Return a table as text, from any installed format."""
        self._inputs.add(path)
        return read_table(path, self._formats, sheet=sheet)

    def record(self, kind: type[T], name: str) -> T:
        """Return an installed record, such as a material or a vehicle."""
        return load_registry().get(kind, name)

    def check_output(self, path: Path, suffixes: Sequence[str]) -> None:
        """Refuse, before any long work, what `write` would refuse, or a name with another end."""
        check_output(path, self._inputs)
        if path.suffix.lower() not in suffixes:
            raise InputError(f"cannot write '{path}': end its name in one of {', '.join(suffixes)}")

    def write(self, path: Path, data: bytes) -> None:
        """Write a file whole or not at all."""
        write_whole(path, data, self._inputs)

    @cached_property
    def _formats(self) -> Sequence[TableFormat]:
        return load_registry(TableFormat).all(TableFormat)
