"""Does work on a stranger's file in a process of its own, with a limit on its time and memory."""

import math
import os
import pickle
import signal
import subprocess
import sys
import threading
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from time import process_time, sleep
from typing import Any, TypeVar, cast

from rivetwise.core.errors import InputError, PluginError

T = TypeVar("T")
MEMORY_BYTES = 2_000_000_000
"""On top of what the process has when it starts, where the system can hold it to that."""
PATIENCE = 1 if sys.platform == "win32" else 10
"""The limit is on the processor's time where that can be set, so a busy machine refuses nothing."""


def confined(
    work: Callable[..., T], *arguments: object, seconds: float, what: str, hint: str = ""
) -> T:
    """Return what a module's own function gives. `what` names the file, for a refusal."""
    too_slow = InputError(f"it takes longer than the limit of {seconds:.0f} s{hint}", where=what)
    try:
        ended = subprocess.run(
            [sys.executable, "-P", "-m", __name__],
            input=pickle.dumps((work, arguments, seconds)),
            capture_output=True,
            timeout=seconds * PATIENCE,
            check=False,
        )
    except subprocess.TimeoutExpired:
        raise too_slow from None
    if sys.platform != "win32" and ended.returncode == -signal.SIGXCPU:
        raise too_slow
    if ended.returncode:
        cause = ended.stderr.decode(errors="replace").strip().rpartition("\n")[2][:200]
        if "MemoryError" in cause:
            cause = f"it needs more than the limit of {MEMORY_BYTES // 10**9} GB of memory"
        raise InputError(f"it cannot be used: {cause or 'its reader was stopped'}", where=what)
    outcome = pickle.loads(ended.stdout)
    if isinstance(outcome, Exception):
        raise outcome
    return cast(T, outcome)


def _set_limits(seconds: float) -> None:
    if sys.platform == "win32":
        return
    import resource

    limits = {resource.RLIMIT_CORE: 0, resource.RLIMIT_CPU: math.ceil(process_time() + seconds)}
    with suppress(OSError):
        pages = int(Path("/proc/self/statm").read_text().split()[5])
        # Not the address space, in which a long record is mapped, and threads reserve much.
        limits[resource.RLIMIT_DATA] = pages * resource.getpagesize() + MEMORY_BYTES
    for kind, most in limits.items():
        with suppress(ValueError):  # A lower limit is in force already.
            resource.setrlimit(kind, (most, resource.getrlimit(kind)[1]))


def end_with_parent() -> None:
    """A run that is killed must leave nothing at work. On Windows an orphan ends with its job."""
    parent = os.getppid()

    def watch() -> None:
        while os.getppid() == parent:
            sleep(0.5)
        os._exit(1)

    threading.Thread(target=watch, daemon=True).start()


def _serve() -> None:
    end_with_parent()
    work, arguments, seconds = pickle.load(sys.stdin.buffer)
    _set_limits(seconds)
    answer = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)  # Libraries print too, and not only through Python.
    outcome: Any
    try:
        outcome = work(*arguments)
    except (InputError, PluginError) as refusal:
        outcome = refusal
    with answer:
        pickle.dump(outcome, answer)


if __name__ == "__main__":
    _serve()
