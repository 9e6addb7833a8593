"""Runs jobs on this machine's cores.

The standard pools lose all their pending work when one process dies. Here each process holds one
job, so a death names its bridge and costs no other.
"""

import gc
import multiprocessing
import os
import signal
from collections.abc import Iterator, Sequence
from contextlib import suppress
from multiprocessing.connection import Connection, wait

from rivetwise.core.report.subprocess_limits import end_with_parent
from rivetwise.core.stock.job import Done, Job, run_job

_THREAD_LIMITS = ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "POLARS_MAX_THREADS")
_SECONDS_TO_END = 5


def cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


class Worker:
    """A process that assesses one bridge at a time."""

    def __init__(self, job: Job) -> None:
        context = multiprocessing.get_context("spawn")
        self.pipe, far_end = context.Pipe()
        self._process = context.Process(target=_serve, args=(far_end,), daemon=True)
        self._process.start()
        self.pid = self._process.pid
        far_end.close()
        self.give(job)

    def give(self, job: Job) -> None:
        self.job = job
        with suppress(OSError):  # Its death shows when the answer is read.
            self.pipe.send(job)

    def answer(self) -> Done:
        try:
            done: Done = self.pipe.recv()
        except (EOFError, OSError):
            self.end()
            reason = f"Its worker died, with the exit code {self._process.exitcode}."
            return Done(self.job.name, error=f"{reason} It may have run out of memory.")
        return done

    def end(self, seconds: float = _SECONDS_TO_END) -> None:
        self.pipe.close()
        self._process.join(seconds)
        self._process.kill()
        self._process.join()


def run_locally(jobs: Sequence[Job], processes: int) -> Iterator[Done]:
    for name in _THREAD_LIMITS:
        os.environ.setdefault(name, str(max(cores() // processes, 1)))
    waiting = list(reversed(jobs))
    busy: list[Worker] = []
    try:
        while waiting or busy:
            while waiting and len(busy) < processes:
                busy.append(Worker(waiting.pop()))
            ready = wait([worker.pipe for worker in busy])
            for worker in [one for one in busy if one.pipe in ready]:
                done = worker.answer()
                if waiting and not worker.pipe.closed:
                    worker.give(waiting.pop())
                else:
                    worker.end(0)
                    busy.remove(worker)
                yield done
    finally:
        for worker in busy:
            worker.end(0)


def _serve(pipe: Connection) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    end_with_parent()
    gc.set_threshold(100_000)
    with suppress(EOFError, OSError):
        while True:
            pipe.send(run_job(pipe.recv()))
