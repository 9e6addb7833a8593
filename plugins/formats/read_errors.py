"""Turns whatever a library raises at a broken file into a refusal."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from rivetwise import InputError


@contextmanager
def read_errors_refused(path: Path, kind: str, otherwise: str = "cut short") -> Iterator[None]:
    try:
        yield
    except InputError:
        raise
    except BaseException as error:
        # Each library in Rust has a class of its own for a panic, which is no Exception.
        if not isinstance(error, Exception) and type(error).__name__ != "PanicException":
            raise
        message = f"this {kind} is damaged or {otherwise} ({str(error)[:200]})"
        raise InputError(message, where=path.name) from error
