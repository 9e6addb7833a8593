"""Starts a program that cannot outlive this one, however this one ends."""

import subprocess
import sys
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import Any

# Its input closes when we end, even by a kill. It then ends the group that it leads.
_WATCH = "import os, signal, sys; sys.stdin.read(); os.killpg(os.getpid(), signal.SIGKILL)"


@contextmanager
def running(command: Sequence[str | Path], **options: Any) -> Iterator["subprocess.Popen[bytes]"]:
    with ExitStack() as stack:
        if sys.platform != "win32":
            watch = [sys.executable, "-I", "-S", "-c", _WATCH]
            leader = subprocess.Popen(watch, stdin=subprocess.PIPE, process_group=0)
            options["process_group"] = stack.enter_context(leader).pid
        process = stack.enter_context(subprocess.Popen(command, **options))
        stack.callback(process.kill)
        yield process
