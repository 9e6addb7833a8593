"""MATLAB's .mat files up to version 7, which are read whole. Version 7.3 is HDF5."""

import warnings
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np
from scipy.io import loadmat

from rivetwise import ReadOptions, Source
from rivetwise.plugins.formats.read_errors import read_errors_refused
from rivetwise.plugins.formats.variables import NO_PLAIN_ARRAY, SAVE_PLAIN, Variable, VariableSource


def open_matlab(path: Path, options: ReadOptions) -> Source:
    with read_errors_refused(path, "MATLAB file"), path.open("rb") as file:
        with warnings.catch_warnings(action="ignore"):
            saved = loadmat(file)
        named = ((name, value) for name, value in saved.items() if not name.startswith("__"))
        variables = [one for name, value in named for one in _variables((name,), value)]
        return VariableSource(path, variables)


def _variables(path: tuple[str, ...], value: Any) -> Iterator[Variable]:
    # scipy gives a subclass for an object, and the text of its error for what it couldn't read.
    if type(value) is not np.ndarray:
        yield Variable(path, fault=NO_PLAIN_ARRAY)
    elif value.dtype.names or value.dtype.hasobject:
        for number, entry in enumerate(value.ravel(order="F"), 1):
            own = (*path[:-1], f"{path[-1]}({number})") if value.size > 1 else path
            if value.dtype.names:
                for field in value.dtype.names:
                    yield from _variables((*own, field), entry[field])
            elif entry is not None:
                yield from _variables(own, entry)
    elif value.dtype.kind in "fiu":
        yield Variable(path, value.shape, value.__getitem__)
    elif value.dtype.kind == "c" and value.size > 1:
        yield Variable(path, fault=f"holds complex numbers. {SAVE_PLAIN}")
