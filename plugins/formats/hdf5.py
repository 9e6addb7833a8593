"""HDF5 files, MATLAB's version 7.3 among them. Nothing outside the file is ever read."""

import math
import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import h5py
import numpy as np

from rivetwise import ReadOptions, Source
from rivetwise.plugins.formats.arrays import Slice
from rivetwise.plugins.formats.read_errors import read_errors_refused
from rivetwise.plugins.formats.variables import (
    NO_PLAIN_ARRAY,
    SAVE_PLAIN,
    Index,
    Variable,
    VariableSource,
)

_ELSEWHERE = "is kept in another file, which is not read. Name that file, or copy the data in."
_OWN_FILTERS = {1, 2, 3, 4, 5, 6, h5py.h5z.FILTER_LZF}
"""For any other, the library would load a program from the disk."""
_MATLAB_NUMBERS = re.compile(r"double|single|u?int\d+")
_UNIT_KEYS = ("units", "unit", "unit_string")
_SCALE_KEY = re.compile(r"scal(?:e|ing)|gain|slope|multiplier|conversion|calibration|sensitivity")


def open_hdf5(path: Path, options: ReadOptions) -> Source:
    with read_errors_refused(path, "HDF5 file"), _opened(path) as file:
        return VariableSource(path, list(_members(path, file, (), {file.id})))


def _opened(path: Path) -> Any:
    return h5py.File(path, "r", locking=False)


def _members(file: Path, group: Any, above: tuple[str, ...], seen: set[Any]) -> Iterator[Variable]:
    for name in group:
        path, link = (*above, name), group.get(name, getlink=True)
        if isinstance(link, h5py.ExternalLink):
            yield Variable(path, fault=_ELSEWHERE)
        # A soft link is only a second name, and may lead through an external one.
        if not isinstance(link, h5py.HardLink) or name in ("#refs#", "#subsystem#"):
            continue
        member = group[name]
        kind = "".join(_texts(member.attrs.get("MATLAB_class")))
        if kind in ("char", "logical") or "MATLAB_empty" in member.attrs or member.id in seen:
            continue
        seen.add(member.id)
        plain = kind in ("", "struct") or _MATLAB_NUMBERS.fullmatch(kind)
        if not plain or "MATLAB_sparse" in member.attrs:
            yield Variable(path, fault=NO_PLAIN_ARRAY)
        elif isinstance(member, h5py.Group):
            yield from _members(file, member, path, seen)
        elif isinstance(member, h5py.Dataset):
            yield from _variables(file, member, path)


def _variables(file: Path, dataset: Any, path: tuple[str, ...]) -> Iterator[Variable]:
    # Even the shape of a virtual dataset may be looked up in its sources.
    if dataset.is_virtual or dataset.external:
        yield Variable(path, fault=_ELSEWHERE)
        return
    if not dataset.shape or dataset.size < 2:
        return
    if fault := _fault(dataset):
        yield Variable(path, fault=fault)
        return
    fields = dataset.dtype.names or (None,)
    units = _units(dataset)
    for index, field in enumerate(fields):
        dtype = dataset.dtype[field] if field else dataset.dtype
        own = (*path, field) if field else path
        if dtype.kind in "fiu" or (h5py.check_string_dtype(dtype) and dataset.ndim == 1):
            reader = _Reader(file, dataset.name, field, *_packing(dataset))
            # One unit for a whole table doesn't say which of its columns it is for.
            mine = units if not field else [units[index]] if len(units) == len(fields) else []
            yield Variable(own, dataset.shape, reader, mine)
        else:
            yield Variable(own, fault=f"holds no plain numbers. {SAVE_PLAIN}")


def _fault(dataset: Any) -> str:
    storage = dataset.id.get_create_plist()
    if {storage.get_filter(i)[0] for i in range(storage.get_nfilters())} - _OWN_FILTERS:
        return "is compressed by a filter that is not built in. Save it with gzip, or with none."
    if dataset.dtype.names == ("real", "imag"):
        return f"holds complex numbers. {SAVE_PLAIN}"
    written = dataset.id.get_storage_size() > 0
    if written and dataset.chunks:
        sides = zip(dataset.shape, dataset.chunks, strict=True)
        whole = dataset.id.get_num_chunks() >= math.prod(-(-size // chunk) for size, chunk in sides)
        fill = dataset.fillvalue if dataset.dtype.kind in "fiu" else 0
        written = whole or math.isnan(fill) or fill in _packing(dataset)[2]
    return "" if written else "was not written to its end. Cut it to the readings that were taken."


def _packing(dataset: Any) -> tuple[float, float, list[float]]:
    """Return the factor, the offset and the codes for a gap, as netCDF's conventions name them."""
    attrs = dataset.attrs
    factor, offset = attrs.get("scale_factor", 1), attrs.get("add_offset", 0)
    gaps = [
        code for key in ("_FillValue", "missing_value") for code in np.ravel(attrs.get(key, []))
    ]
    return float(np.asarray(factor).item()), float(np.asarray(offset).item()), gaps


def _units(dataset: Any) -> list[str]:
    keys = {key.lower(): key for key in dataset.attrs}
    units = next((_texts(dataset.attrs[keys[key]]) for key in _UNIT_KEYS if key in keys), [])
    units = [unit.partition(" since ")[0] for unit in units]
    # No rule says whether such a factor has been applied, so the unit has to be asked for.
    for holder in (dataset, dataset.parent, dataset.file):
        for key in holder.attrs:
            if _SCALE_KEY.search(key.lower()) and (key != "scale_factor" or holder is not dataset):
                value = np.asarray(holder.attrs[key])
                if value.dtype.kind in "fiu" and (value != 1).any():
                    return [f"{unit}, perhaps before its {key}" for unit in units or ["raw"]]
    return units


def _texts(value: Any) -> list[str]:
    entries = [] if value is None else np.ravel(value).tolist()
    entries = [one.decode(errors="replace") if isinstance(one, bytes) else one for one in entries]
    return [one.strip() for one in entries if isinstance(one, str)]


@dataclass(frozen=True)
class _Reader:
    file: Path
    name: str
    field: str | None
    factor: float
    offset: float
    gaps: list[float]

    def __call__(self, index: Index) -> Slice:
        with read_errors_refused(self.file, "HDF5 file"), _opened(self.file) as file:
            dataset = file[self.name]
            part: Slice = (dataset.fields(self.field) if self.field else dataset)[index]
        if part.dtype.kind not in "fiu" or (self.factor, self.offset, self.gaps) == (1, 0, []):
            return part
        scaled = part.astype(np.float64) * self.factor + self.offset
        return np.where(np.isin(part, self.gaps), np.nan, scaled)
