"""Lays a report's inputs out in a folder of their own, as they lay round the bridge file."""

import hashlib
import re
import shutil
from collections.abc import Iterator, Mapping, Sequence
from fnmatch import fnmatchcase
from pathlib import Path, PurePosixPath

from rivetwise.core.errors import InputError, Problems
from rivetwise.core.files.inputs import Inputs, Role
from rivetwise.core.report.attachments import ListedInput, Manifest
from rivetwise.core.text import quote

MOST_FOLDERS_UP = 40


def unpack(
    manifest: Manifest, attached: Mapping[str, bytes], root: Path, records: "Records"
) -> "Unpacked":
    files = [file for file in manifest.inputs if file.role != "installed-ruleset"]
    bridges = [file for file in files if file.role == "bridge"]
    if len(bridges) != 1:
        raise InputError("its list of inputs must name one bridge file")
    folder = root.joinpath(*["_"] * max(_steps(file.name)[0] for file in files))
    places: dict[Path, tuple[str, ...]] = {}
    problems = Problems()
    for file in files:
        up, down = _steps(file.name)
        place = (folder.parents[up - 1] if up else folder).joinpath(*down)
        places[place] = down
        try:
            with problems.gathering():
                _write(file, place, attached, records)
        except OSError as error:
            problems.add(f"cannot unpack {quote(file.name)}: {error.strerror}")
    problems.raise_any()
    return Unpacked(folder / bridges[0].name, root, places)


def _steps(name: str) -> tuple[int, tuple[str, ...]]:
    """Return how many folders up a name leads, and its way down from there."""
    path = PurePosixPath(name)
    up = path.parts.count("..")
    down = path.parts[up:]
    unsafe = path.is_absolute() or re.search(r"[\\\0]|(^|/)[A-Za-z]:", name)
    if unsafe or ".." in down or not down or up > MOST_FOLDERS_UP:
        raise InputError(f"the input's name {quote(name)} is not a relative path")
    return up, down


def _write(
    file: ListedInput, place: Path, attached: Mapping[str, bytes], records: "Records"
) -> None:
    place.parent.mkdir(parents=True, exist_ok=True)
    if file.attachment is None:
        shutil.copyfile(records.find(file), place)
    elif file.attachment in attached:
        place.write_bytes(attached[file.attachment])
    else:
        raise InputError(f"the attachment {quote(file.attachment)} has been removed")


class Records:
    """Finds the records that a report names only by their hash, in the folders that a user gave."""

    def __init__(self, beside: Path, folders: Sequence[Path]) -> None:
        self._beside = beside.resolve()
        self._by_size: dict[int, list[Path]] = {}
        for folder in folders:
            for path in folder.rglob("*") if folder.is_dir() else [folder]:
                if path.is_file():
                    self._by_size.setdefault(path.stat().st_size, []).append(path)

    def find(self, file: ListedInput) -> Path:
        for path in self._candidates(file):
            with path.open("rb") as content:
                if hashlib.file_digest(content, "sha256").hexdigest() == file.sha256:
                    return path
        raise InputError(
            f"the record {quote(file.name)} is too large to be attached, and no file at hand has "
            f"its SHA-256, {file.sha256}. Name the folder that holds it with --records"
        )

    def _candidates(self, file: ListedInput) -> Iterator[Path]:
        own = (self._beside / file.name).resolve()
        if own.is_relative_to(self._beside) and own.is_file() and own.stat().st_size == file.size:
            yield own
        name = PurePosixPath(file.name).name
        yield from sorted(self._by_size.get(file.size, ()), key=lambda path: path.name != name)


class Unpacked(Inputs):
    """A file that its author named by its whole path is found among those that were unpacked."""

    def __init__(self, bridge: Path, root: Path, places: Mapping[Path, tuple[str, ...]]) -> None:
        super().__init__(bridge.parent, root)
        self.bridge = bridge
        self._places = places

    def read(self, path: Path, role: Role, name: str = "") -> bytes:
        return super().read(path if role == "installed-ruleset" else self._moved(path), role, name)

    def record(self, path: Path) -> Path:
        return super().record(self._moved(path))

    def matching(self, pattern: Path) -> list[Path]:
        if pattern.is_relative_to(self.folder) and pattern.parent.is_dir():
            return super().matching(pattern)
        return [self.record(path) for path in self._ending_like(pattern) or [pattern]]

    def _moved(self, path: Path) -> Path:
        unpacked = path in self._places or (path.is_relative_to(self.folder) and path.is_file())
        return path if unpacked else next(iter(self._ending_like(path)), path)

    def _ending_like(self, pattern: Path) -> list[Path]:
        """Return the files whose way down ends the pattern; of those, the longest."""
        lengths = {
            place: len(down)
            for place, down in self._places.items()
            if len(down) <= len(pattern.parts)
            and all(
                step == wanted or fnmatchcase(step, wanted)
                for step, wanted in zip(down, pattern.parts[-len(down) :], strict=True)
            )
        }
        longest = max(lengths.values(), default=0)
        return sorted(place for place, length in lengths.items() if length == longest)
