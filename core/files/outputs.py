"""Outputs are written whole or not at all, and never over an input."""

import os
import secrets
import sys
from collections.abc import Iterable
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import BinaryIO

from rivetwise.core.errors import InputError


def check_output(path: Path, inputs: Iterable[Path] = ()) -> None:
    if path.is_dir():
        raise InputError(f"'{path}' is a folder; name a file to write")
    if path.exists() and any(source.exists() and path.samefile(source) for source in inputs):
        raise InputError(f"'{path}' is an input; write to another file")
    if path.exists() and not path.is_file():
        raise InputError(f"'{path}' is not an ordinary file; write to another")


def write_whole(path: Path, data: bytes, inputs: Iterable[Path] = ()) -> None:
    check_output(path, inputs)
    target = path.resolve()
    try:
        target.parent.mkdir(parents=True, exist_ok=True)
        _clear_partial_files(target.parent)
        try:
            _write(target, data)
        except FileNotFoundError:  # Another run cleared it, in the instant when it had no lock.
            _write(target, data)
    except OSError as error:
        hint = "; is it open in another program?" if isinstance(error, PermissionError) else ""
        raise InputError(f"cannot write '{path}': {error.strerror}{hint}") from error


def _write(target: Path, data: bytes) -> None:
    partial = target.with_name(f".{secrets.token_hex(8)}.partial")
    try:
        with partial.open("xb") as file:
            with suppress(OSError):  # Some network drives have no locks.
                _lock(file)
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        partial.replace(target)
    finally:
        partial.unlink(missing_ok=True)


@cache
def _clear_partial_files(folder: Path) -> None:
    """Remove what killed runs left, once for each folder. A living run holds a lock on its own."""
    for partial in folder.glob("." + "[0-9a-f]" * 16 + ".partial"):
        with suppress(OSError):
            with partial.open("r+b") as file:
                _lock(file)
            partial.unlink()


def _lock(file: BinaryIO) -> None:
    if sys.platform != "win32":  # There, an open file cannot be removed.
        import fcntl

        fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
