"""Real processes, and a real Dask cluster on loopback."""

import json
import multiprocessing
import os
import subprocess
import sys
import time
from contextlib import ExitStack
from datetime import date
from pathlib import Path

import pytest

from rivetwise.core.stock.cluster import run_on_cluster
from rivetwise.core.stock.job import Job, software_in_use
from rivetwise.core.stock.local import run_locally
from rivetwise.core.stock.run import Request, assess_stock

BIN = Path(sys.executable).parent


def wait_for(condition, seconds=120):
    deadline = time.monotonic() + seconds
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.02)


def test_a_dead_worker_costs_only_its_bridge(add_bridge, tmp_path, monkeypatch):
    monkeypatch.setattr(os, "environ", os.environ.copy())
    sizes = {"a": 1, "b": 2000, "c": 1}
    paths = [add_bridge(f"{name}.yaml", details=size) for name, size in sizes.items()]
    answers = run_locally([Job(p.parent, p.name, None, False, software_in_use()) for p in paths], 1)
    others = set(multiprocessing.active_children())
    assert next(answers).summary
    (worker,) = set(multiprocessing.active_children()) - others
    worker.kill()
    lost, last = answers
    assert (lost.name, lost.summary) == ("b.yaml", None)
    assert "worker died" in lost.error
    assert last.summary["status"] == "pass"


@pytest.fixture
def start(tmp_path):
    with ExitStack() as stack:

        def started(program, *arguments):
            process = subprocess.Popen(
                [BIN / program, *map(str, arguments)],
                cwd=tmp_path,
                stdout=subprocess.DEVNULL,
                stderr=subprocess.DEVNULL,
            )
            stack.enter_context(process)
            stack.callback(process.kill)
            return process

        yield started


def test_a_cluster_that_loses_a_worker_gives_the_same_register(
    add_bridge, start, command, tmp_path
):
    from distributed import Client

    for number in range(30):
        add_bridge(f"{number}.yaml", edge=45 + number, details=40)
    on_loopback = ("--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0")
    card = tmp_path / "scheduler.json"
    start("dask", "scheduler", *on_loopback, "--port", 0, "--scheduler-file", card)
    wait_for(lambda: card.exists() and card.read_text().rstrip().endswith("}"))
    address = json.loads(card.read_text())["address"]
    options = (*on_loopback, "--nthreads", 1, "--no-nanny", "--local-directory", tmp_path)
    workers = [start("dask", "worker", address, *options) for _ in range(2)]
    with Client(address) as client:
        client.wait_for_workers(2, timeout=120)

    same = ("stock", "stock", "--as-of", "2026-07-01", "-o")
    run = start("rivetwise", *same, "far", "--scheduler", address)
    wait_for((tmp_path / "far/.journal").exists)
    workers[0].kill()
    assert (tmp_path / "far/.journal").read_text().count("\n") < 30
    assert run.wait(180) == 0
    assert command(*same, "near").returncode == 0
    far, near = ((tmp_path / name / "register.json").read_text() for name in ("far", "near"))
    assert far == near
    assert len(json.loads(far)["bridges"]) == 30


def test_on_a_cluster_a_bridge_that_dies_costs_no_other(add_bridge):
    from distributed import LocalCluster

    sizes = {"a": 1, "b": 2000, "c": 1}
    paths = [add_bridge(f"{name}.yaml", details=size) for name, size in sizes.items()]
    jobs = [Job(p.parent, p.name, None, False, software_in_use()) for p in paths]
    others = set(multiprocessing.active_children())
    options = {"host": "127.0.0.1", "protocol": "tcp", "dashboard_address": None}
    with LocalCluster(n_workers=1, threads_per_worker=1, processes=False, **options) as cluster:
        answers = run_on_cluster(jobs, cluster.scheduler_address)
        first = next(answers)
        (process,) = set(multiprocessing.active_children()) - others
        process.kill()
        rest = list(answers)
    assert first.summary
    assert [(done.name, "died" in done.error) for done in rest] == [
        ("b.yaml", True),
        ("c.yaml", False),
    ]
    for process in set(multiprocessing.active_children()) - others:
        process.kill()


def test_a_folder_that_cannot_be_reached_is_in_the_register(tmp_path):
    (tmp_path / "north").symlink_to("unmounted")
    register, _ = assess_stock(Request(tmp_path, tmp_path / "out", None, False, date.min), list)
    assert [(row.file, row.status) for row in register.bridges] == [("north", "not-assessed")]
