"""The files that an assessment read, each with its SHA-256."""

import glob
import hashlib
import os
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path
from typing import Annotated, Literal

from pydantic import Field

from rivetwise.core import limits
from rivetwise.core.errors import InputError, suggest

Role = Literal["bridge", "ruleset", "installed-ruleset", "data"]


@dataclass(frozen=True)
class InputFile:
    name: str
    """Relative to the bridge file, so that the result is the same wherever its folder is."""
    role: Role
    sha256: str
    size: int
    path: Annotated[Path, Field(exclude=True)]
    content: Annotated[bytes | None, Field(exclude=True)] = field(default=None, repr=False)
    """A YAML file as it was read."""


class Inputs:
    """With a `root`, no file outside it can be read, but for installed rulesets."""

    def __init__(self, folder: Path, root: Path | None = None) -> None:
        self.folder = folder
        self._root = root
        # By name too: a link may be pointed elsewhere later.
        self._files: dict[tuple[str, Path], InputFile] = {}
        self.patterns: dict[Path, tuple[Path, ...]] = {}

    def __iter__(self) -> Iterator[InputFile]:
        return iter(self._files.values())

    def read(self, path: Path, role: Role, name: str = "") -> bytes:
        """Return a YAML file's bytes."""
        with self._opening(path, role), path.open("rb") as file:
            content = file.read(limits.FILE_BYTES + 1)
        if len(content) > limits.FILE_BYTES:
            raise InputError(
                f"the file is larger than the limit of {limits.FILE_BYTES // 10**6} MB; "
                "put the details in a table",
                where=str(path),
            )
        if role == "installed-ruleset":
            content = with_unix_line_ends(path, content)
        digest = hashlib.sha256(content).hexdigest()
        name = name or self.name_of(path)
        file_read = InputFile(name, role, digest, len(content), path, content)
        self._files[name, path.resolve()] = file_read
        return content

    def matching(self, pattern: Path) -> list[Path]:
        """Record and return a data file, or the files that a glob matches."""
        paths = [pattern]
        if not os.path.lexists(pattern) and glob.has_magic(self.name_of(pattern)):
            self._check_root(pattern)
            paths = matches_of(pattern, self.folder)
            self.patterns[pattern] = tuple(paths)
            if not paths:
                raise InputError(f"no file matches '{self.name_of(pattern)}'")
        for path in paths:
            self.record(path)
        return paths

    def record(self, path: Path) -> Path:
        """Record a data file, and return where to read it."""
        name = self.name_of(path)
        with self._opening(path, "data"):
            if (name, path.resolve()) in self._files:
                return path
            with path.open("rb") as file:
                digest = hashlib.file_digest(file, "sha256").hexdigest()
                size = file.tell()
        self._files[name, path.resolve()] = InputFile(name, "data", digest, size, path)
        return path

    @contextmanager
    def _opening(self, path: Path, role: Role) -> Iterator[None]:
        try:
            if role != "installed-ruleset":
                self._check_root(path)
            if not path.is_file():
                raise InputError(_not_a_file(path))
            yield
        except OSError as error:
            raise InputError(f"cannot read '{path}': {error.strerror}") from error

    def _check_root(self, path: Path) -> None:
        if self._root and not path.resolve().is_relative_to(self._root.resolve()):
            raise InputError(f"'{self.name_of(path)}' is outside the folder that may be read")

    def name_of(self, path: Path) -> str:
        try:
            return Path(os.path.relpath(path, self.folder)).as_posix()
        except ValueError:  # on another drive
            return path.as_posix()


def with_unix_line_ends(path: Path, content: bytes) -> bytes:
    """An installed text is the same one, though Git gave it Windows line ends."""
    is_text = path.suffix.lower() in (".yaml", ".yml", ".html", ".css", ".svg", ".csv", ".md")
    return content.replace(b"\r\n", b"\n") if is_text and b"\0" not in content else content


def matches_of(pattern: Path, folder: Path) -> list[Path]:
    """The bridge's own folder is no part of the pattern, though its name may hold brackets."""
    relative = pattern.relative_to(folder) if pattern.is_relative_to(folder) else pattern
    names = glob.glob(str(relative), root_dir=folder)  # noqa: PTH207 - it may be absolute
    # A link that leads nowhere is kept, to be refused by name.
    paths = (folder / name for name in names)
    return sorted(path for path in paths if path.is_file() or not path.exists())


def _not_a_file(path: Path) -> str:
    if path.exists():
        return f"'{path}' is not a file"
    if path.is_symlink():
        return f"'{path}' is a link to '{path.readlink()}', which cannot be reached"
    beside = [other.name for other in path.parent.iterdir()] if path.parent.is_dir() else []
    hint = suggest(path.name, beside)
    return f"there is no file '{path}'" + (f". {hint}" if hint.endswith("?") else "")
