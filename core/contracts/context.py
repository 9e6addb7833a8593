"""What the engine offers a plugin while it runs."""

from collections.abc import Callable, Hashable, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Protocol

from typing_extensions import TypeVar

from rivetwise.core.contracts.bridge import Structure
from rivetwise.core.contracts.loading import Loading
from rivetwise.core.contracts.tables import ReadOptions, Source, Table
from rivetwise.core.contracts.type_checks import require_declarations
from rivetwise.core.contracts.working import Calculation, Note
from rivetwise.core.errors import InputError
from rivetwise.core.fields import Declaration

DeclarationT = TypeVar("DeclarationT", bound=Declaration)
# With a default, a hook may be annotated with a bare `DamageModel`.
FactsT = TypeVar("FactsT", bound=Declaration, default=Any)
SettingsT = TypeVar("SettingsT", bound=Declaration, default=Any)
T = TypeVar("T")


class Context(Protocol):
    """The bridge that is being assessed. Every file opened through it is named in the result."""

    @property
    def structure(self) -> Structure: ...

    @property
    def folder(self) -> Path:
        """The bridge file's folder."""

    @property
    def methods(self) -> Sequence[str]:
        """The methods of inspection that the ruleset ranks, the poorest first."""

    def files(self, pattern: Path) -> Sequence[Path]:
        """Return the file, or the files that a glob matches, sorted by name."""

    def table(self, path: Path, sheet: str | None = None) -> Table:
        """Return a CSV or Excel table as text."""

    def source(self, path: Path, options: ReadOptions | None = None) -> Source:
        """Open a record or a long table, to be read piece by piece. Pass its `notes` on."""

    def rows(
        self, path: Path, row: type[DeclarationT], sheet: str | None = None
    ) -> Sequence[DeclarationT]:
        """Return a table whose columns are the fields of `row`, with units from its header."""

    def loading(self, name: str) -> Loading:
        """Return another of the bridge's loadings."""

    def material(
        self, name: str, properties: type[DeclarationT]
    ) -> tuple[DeclarationT, Sequence[Note]]:
        """Return a material's properties, and the notes that a result resting on them needs."""

    def entry(self, section: str, name: str, declaration: type[DeclarationT]) -> DeclarationT:
        """Return one entry of a `Section`, such as a frame. `declaration` is its `entry`."""

    def names(self, section: str) -> Sequence[str]:
        """Return the names of a `Section`'s entries; none, if it isn't installed."""

    def in_entry(self, section: str, name: str, error: InputError) -> InputError:
        """Return an error whose fields are those of one entry of a `Section`, with their lines."""

    def installed(self, kind: type[T]) -> Sequence[T]:
        """Return every installed record of a kind."""

    def record(self, kind: type[T], name: str) -> T:
        """Return an installed record, such as a geometry or a vehicle."""

    def once(self, key: Hashable, make: Callable[[], T]) -> T:
        """Return `make()`, worked out once for this assessment. All plugins share the keys."""


@dataclass(frozen=True, kw_only=True)
class Section:
    """A top-level key of the bridge file, such as `frames`, that maps names to entries."""

    name: str
    summary: str
    entry: type[Declaration]
    describe: Callable[[str, Context], Calculation] | None = None
    """Given an entry's name, gives what the result and the report say of it, once."""
    gives: Mapping[str, str] = field(default_factory=dict)
    """The label of each value that `describe` may return."""

    def __post_init__(self) -> None:
        require_declarations(self.name, entry=self.entry)
