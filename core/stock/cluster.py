"""Runs jobs on a Dask cluster.

Dask blames a worker's death on every job that it held, and gives the guilty one to the next worker.
So each worker hands its bridges to a process of its own, whose death costs only one.
"""

import multiprocessing
import queue
import threading
from collections.abc import Iterator, Sequence
from contextlib import suppress
from typing import Any

from rivetwise.core.errors import InputError
from rivetwise.core.stock.job import Done, Job
from rivetwise.core.stock.local import Worker
from rivetwise.core.text import quote

SECONDS_TO_CONNECT = 10
SECONDS_WITHOUT_WORKERS = 60
SECONDS_BETWEEN_CHECKS = 0.2

_ONE_AT_A_TIME = threading.Lock()
_idle: list[Worker] = []


def run_alone(job: Job) -> Done:
    import psutil
    from distributed import get_worker

    most = get_worker().memory_manager.memory_limit
    with _ONE_AT_A_TIME:
        worker = _started(job)
        while not worker.pipe.poll(SECONDS_BETWEEN_CHECKS):
            with suppress(psutil.Error):  # Dask's own watch sees no child.
                if most and psutil.Process(worker.pid).memory_info().rss > most:
                    worker.end(0)
                    limit = f"its Dask worker's limit of {most / 1e9:.3g} GB"
                    return Done(job.name, error=f"It needs more memory than {limit}.")
        done = worker.answer()
        if not worker.pipe.closed:
            _idle.append(worker)
        return done


def _started(job: Job) -> Worker:
    if _idle and not (worker := _idle.pop()).pipe.poll():  # An idle one speaks only by dying.
        worker.give(job)
        return worker
    # A daemon may have no child, lest that outlive it. Ours ends with its parent.
    multiprocessing.current_process().daemon = False
    return Worker(job)


def run_on_cluster(jobs: Sequence[Job], address: str) -> Iterator[Done]:
    with _connect(address) as client:
        lost = []
        for job, done, answered in _run_all(client, jobs):
            if answered:
                yield done
            else:
                lost.append((job, done))
        # If Dask's worker died all the same, only a run alone tells whose fault that was.
        for job, done in lost:
            yield next(_run_all(client, [job]))[1] if _has_workers(client) else done


def _run_all(client: Any, jobs: Sequence[Job]) -> Iterator[tuple[Job, Done, bool]]:
    """Yield each job, its outcome, and whether a worker gave that."""
    finished: queue.SimpleQueue[Any] = queue.SimpleQueue()
    pending = dict(zip(client.map(run_alone, jobs, pure=False), jobs, strict=True))
    for future in pending:
        future.add_done_callback(finished.put)
    while pending:
        try:
            future = finished.get(timeout=SECONDS_WITHOUT_WORKERS)
        except queue.Empty:
            if not _has_workers(client):
                break
        else:
            job = pending.pop(future)
            yield job, _answer(future, job), future.status == "finished"
            future.release()
    for job in pending.values():
        yield job, Done(job.name, error="The cluster had no worker left for it."), False


def _connect(address: str) -> Any:
    try:
        from distributed import Client
    except ImportError:
        raise InputError("--scheduler needs Dask: pip install 'rivetwise[cluster]'") from None
    if not address.strip():  # Dask would start a cluster of its own.
        raise InputError("--scheduler needs an address, as in tcp://HOST:8786")
    try:
        return Client(address, timeout=SECONDS_TO_CONNECT, set_as_default=False)
    except (OSError, ValueError) as error:
        raise InputError(f"no Dask scheduler answers at {quote(address)}: {error}") from None


def _has_workers(client: Any) -> bool:
    try:
        return bool(client.nthreads())
    except Exception:  # The scheduler is gone too.
        return False


def _answer(future: Any, job: Job) -> Done:
    try:
        done: Done = future.result()
    except Exception as error:
        return Done(job.name, error=f"The cluster lost it: {type(error).__name__}: {error}")
    return done
