"""NumPy's .npy and .npz files. Nothing in them is ever unpickled."""

import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import IO, Any

import numpy as np
from numpy.lib import format as npy

from rivetwise import InputError, ReadOptions, Source
from rivetwise.plugins.formats.arrays import SLICE, ArraySource, Slice, column_of
from rivetwise.plugins.formats.columns import ROWS_SAMPLED
from rivetwise.plugins.formats.read_errors import read_errors_refused

MOST_COLUMNS = 1000
BYTES_AT_ONCE = 1 << 23


@dataclass(frozen=True)
class _Place:
    """Where one column lies among an array's bytes."""

    member: str | None
    title: str
    dtype: np.dtype[Any]
    offset: int
    stride: int
    length: int


def open_numpy(path: Path, options: ReadOptions) -> Source:
    with read_errors_refused(path, "NumPy file"):
        members: list[str | None] = [None]
        if zipfile.is_zipfile(path) and not _starts_as_array(path):
            with zipfile.ZipFile(path) as archive:
                members = [name for name in archive.namelist() if name.endswith(".npy")]
        places = [place for member in members for place in _places(path, member)]
    if not places:
        raise InputError("the file holds no array of samples", where=path.name)
    return _NumpySource(path, places)


class _NumpySource(ArraySource):
    def __init__(self, path: Path, places: list[_Place]) -> None:
        columns = [
            column_of(place.title, "", next(_slices(path, place, ROWS_SAMPLED))) for place in places
        ]
        super().__init__(path, columns)
        self._places = places

    def length(self, column: int) -> int:
        return self._places[column].length

    def slices(self, column: int) -> Iterator[Slice]:
        return _slices(self.path, self._places[column], SLICE)


def _starts_as_array(path: Path) -> bool:
    with path.open("rb") as file:
        return file.read(6) == npy.MAGIC_PREFIX


@contextmanager
def _opened(path: Path, member: str | None) -> Iterator[IO[bytes]]:
    if member is None:
        with path.open("rb") as file:
            yield file
    else:
        with zipfile.ZipFile(path) as archive, archive.open(member) as packed:
            yield packed


def _places(path: Path, member: str | None) -> list[_Place]:
    with _opened(path, member) as file:
        old = npy.read_magic(file) == (1, 0)
        shape, by_column, dtype = (npy.read_array_header_1_0 if old else npy.read_array_header_2_0)(
            file
        )
        start = file.tell()
    if not shape or 0 in shape:
        return []
    shape = tuple(size for size in shape if size > 1) or (1,)
    too_wide = len(shape) == 2 and (bool(dtype.names) or min(shape) > MOST_COLUMNS)
    if dtype.hasobject or len(shape) > 2 or too_wide:
        raise InputError(
            f"an array of the shape {shape} and the type {dtype} is no record."
            " Save plain numbers, with a column for each channel.",
            where=path.name,
        )
    name, size = (member or "").removesuffix(".npy"), dtype.itemsize
    if dtype.fields:
        fields = dtype.fields.items()
        return [
            _Place(member, key, kind, start + at, size, shape[0]) for key, (kind, at, *_) in fields
        ]
    if len(shape) == 1:
        return [_Place(member, name, dtype, start, size, shape[0])]
    # Time runs along the longer side.
    length, width = max(shape), min(shape)
    across, along = (length, 1) if by_column == (shape[0] >= shape[1]) else (1, width)
    return [
        _Place(
            member,
            name and f"{name} {i + 1}",
            dtype,
            start + i * across * size,
            along * size,
            length,
        )
        for i in range(width)
    ]


def _slices(path: Path, place: _Place, size: int) -> Iterator[Slice]:
    """Read, and don't map: a mapped file's pages count as the process's memory."""
    at_once = max(BYTES_AT_ONCE // place.stride, 1)
    with read_errors_refused(path, "NumPy file"), _opened(path, place.member) as file:
        file.seek(place.offset)
        for first in range(0, place.length, size):
            part = np.empty(min(size, place.length - first), place.dtype)
            for start in range(0, len(part), at_once):
                count = min(at_once, len(part) - start)
                data = file.read(count * place.stride)
                part[start : start + count] = np.ndarray(count, place.dtype, data, 0, place.stride)
            yield part
