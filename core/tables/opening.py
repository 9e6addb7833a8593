"""Finds a file's format from its content."""

from collections.abc import Iterable
from pathlib import Path

from rivetwise.core.contracts.tables import ReadOptions, Source, TableFormat
from rivetwise.core.errors import InputError, PluginError, suggest

BYTES_TO_RECOGNISE = 4096


def open_source(path: Path, formats: Iterable[TableFormat], options: ReadOptions) -> Source:
    """Open a record or a table with the format that recognises it."""
    head = _head(path)
    formats = list(formats)
    found = [candidate for candidate in formats if candidate.recognises(head)]
    found = [candidate for candidate in found if not candidate.general] or found
    if not found:
        known = ", ".join(sorted(candidate.name for candidate in formats))
        raise InputError(
            f"the file is in none of the installed formats ({known}). Export it as one of them.",
            where=path.name,
        )
    if len(found) > 1:
        names = " and ".join(sorted(candidate.name for candidate in found))
        raise PluginError(f"the formats {names} each claim {path.name}")
    source = found[0].open(path, options)
    if options.decimal:
        source.decimal = options.decimal
    return source


def _head(path: Path) -> bytes:
    try:
        if not path.is_file():
            raise InputError(_not_a_file(path))
        with path.open("rb") as file:
            head = file.read(BYTES_TO_RECOGNISE)
    except OSError as error:
        raise InputError(f"cannot read {path}: {error.strerror}") from error
    if not head:
        raise InputError("the file is empty", where=path.name)
    return head


def _not_a_file(path: Path) -> str:
    if path.exists():
        return f"{path} is not a file"
    beside = [other.name for other in path.parent.glob("*") if other.is_file()]
    return f"there is no file {path}. {suggest(path.name, beside) if beside else ''}".rstrip()
