"""Worker processes, and a real Dask cluster on loopback."""

import socket
import subprocess
import sys
from pathlib import Path

import psutil
import pytest

from framework.errors import InputError, RidecaseError
from framework.explore import runner as runner_module
from framework.explore.sweep import FARE, finished_part, sweep
from framework.study.hosting import HOSTED_VARIABLE
from tests.explore.small import Stop, fresh, small_study, stop_at, warm

GRID = {FARE: (0.3, 0.4, 0.5)}
WORKER = """
import asyncio, sys
from distributed import Worker

async def main():
    options = dict(host="127.0.0.1", dashboard=False, dashboard_address="127.0.0.1:0", nthreads=1, death_timeout=20)
    async with Worker(sys.argv[1], name=sys.argv[2], local_directory=sys.argv[3], **options) as worker:
        await worker.finished()

asyncio.run(main())
"""


@pytest.fixture
def cluster(tmp_path):
    """A scheduler on 127.0.0.1, with no dashboard and no workers yet."""
    distributed = pytest.importorskip("distributed")
    options = {"host": "127.0.0.1", "scheduler_port": 0, "dashboard_address": None, "protocol": "tcp://"}
    web = {"dashboard": False, "dashboard_address": "127.0.0.1:0"}
    with distributed.LocalCluster(n_workers=0, scheduler_kwargs=web, **options) as started:
        yield started


def test_processes_give_the_same_figures_and_resume_after_a_cancel(monkeypatch):
    study = small_study()
    expected = sweep(warm(study), GRID).table
    monkeypatch.setattr(runner_module, "WORTH_PROCESSES", 0)
    monkeypatch.setattr(runner_module, "core_count", lambda: 2)
    with fresh(study) as runner:
        with pytest.raises(Stop):
            sweep(runner, GRID, stop_at(0.3))
        workers = [child for child in psutil.Process().children() if "popen_loky" in " ".join(child.cmdline())]
        assert workers and len(finished_part(runner, GRID).cells) < 3
        assert sweep(runner, GRID).table.equals(expected)
    assert not any(worker.is_running() for worker in workers)


def test_a_cluster_gives_the_same_figures_though_a_worker_is_lost(cluster, tmp_path):
    study, scheduler, lost = small_study(), cluster.scheduler, []
    workers = {
        name: subprocess.Popen(
            [sys.executable, "-c", WORKER, cluster.scheduler_address, name, str(tmp_path)],
            cwd=Path(__file__).resolve().parents[2],
            stderr=subprocess.DEVNULL,
        )
        for name in ("first", "second")
    }

    def lose_a_busy_worker(share, message):
        busy = [worker.name for worker in list(scheduler.workers.values()) if worker.processing]
        if share > 0 and busy and not lost:
            lost.append((share, len(scheduler.worker_plugins)))
            workers[busy[0]].kill()

    try:
        cluster.wait_for_workers(2, timeout=120)
        before = len(scheduler.worker_plugins)
        with fresh(study, scheduler=cluster.scheduler_address) as runner:
            swept = sweep(runner, GRID, lose_a_busy_worker)
            with pytest.raises(InputError, match=r"With survey\.headcount = 2: The headcount"):
                sweep(runner, {"survey.headcount": (2,)})
        assert len(scheduler.workers) == 1
    finally:
        for worker in workers.values():
            worker.kill()
            worker.wait()
    ((share_at_loss, plugins),) = lost
    assert share_at_loss < 1
    assert (plugins, len(scheduler.worker_plugins)) == (before + 1, before), "the study is sent once, and removed"
    assert swept.table.equals(sweep(warm(study), GRID).table)


def test_a_scheduler_with_no_workers_is_reported(cluster, monkeypatch):
    monkeypatch.setattr("framework.explore.cluster.NO_WORKERS_S", 0.1)
    runner = fresh(small_study(), scheduler=cluster.scheduler_address)
    with pytest.raises(RidecaseError, match="has no workers"), runner:
        sweep(runner, GRID)


def test_a_scheduler_that_goes_away_is_reported(cluster, monkeypatch):
    def close_it(share, message):
        if message.startswith("Waiting for a worker"):
            cluster.close()

    monkeypatch.setattr("framework.explore.cluster.CONNECT_S", 1)
    runner = fresh(small_study(), scheduler=cluster.scheduler_address)
    with pytest.raises(RidecaseError, match="stopped answering"), runner:
        sweep(runner, GRID, close_it)


def test_an_unreachable_scheduler_is_reported(monkeypatch):
    pytest.importorskip("distributed")
    monkeypatch.setattr("framework.explore.cluster.CONNECT_S", 0.2)
    with socket.socket() as closed:
        closed.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{closed.getsockname()[1]}"
        with pytest.raises(InputError, match=f"No Dask scheduler answers at {address}"):
            sweep(fresh(small_study(), scheduler=address), GRID)


@pytest.mark.parametrize("address", ["", "127.0.0.1", "tcp://127.0.0.1:port", "tcp://127.0.0.1:99999"])
def test_a_malformed_address_is_refused_without_connecting(address, monkeypatch):
    pytest.importorskip("distributed")
    monkeypatch.setattr("framework.explore.cluster.Client", None)
    with pytest.raises(InputError, match="Write it as tcp://HOST:PORT"):
        sweep(fresh(small_study(), scheduler=address), GRID)


def test_a_scheduler_needs_the_extra_and_is_refused_when_hosted(monkeypatch):
    monkeypatch.setattr(runner_module, "find_spec", lambda name: None)
    with pytest.raises(InputError, match=r"ridecase\[cluster\]"):
        fresh(small_study(), scheduler="tcp://127.0.0.1:1")
    monkeypatch.setenv(HOSTED_VARIABLE, "1")
    with pytest.raises(InputError, match="shared server"):
        fresh(small_study(), scheduler="tcp://127.0.0.1:1")
