"""Real processes that die: the command itself, and a worker of a real Dask cluster."""

import logging
import os
import signal
import socket
import subprocess
import time

import pytest

from quod import QuodError
from quod.errors import InputError
from quod.graphs import count_graphs
from quod.runner import Checkpoint, _pools, run_shards
from tests.support import QUOD

COUNT = ["graphs", "generate", "-ct", "12", "--count"]


def wait_until(condition, seconds=60):
    end = time.monotonic() + seconds
    while not condition():
        assert time.monotonic() < end
        time.sleep(0.002)


def test_the_same_command_resumes_after_any_stop(quod, tmp_path):
    folder = tmp_path / "progress"

    def records():
        return {path.name: path.stat().st_ino for path in folder.glob("*.record")}

    for stop in (signal.SIGKILL, signal.SIGINT):
        enough = len(records()) + 10
        command = [*QUOD, *COUNT, "--checkpoint", folder, "--jobs", "2"]
        with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
            wait_until(lambda enough=enough: len(records()) >= enough)
            process.send_signal(stop)
    before = records()
    assert quod(*COUNT, "--checkpoint", folder, "--jobs", 1).out == "1144061\n"
    assert before.items() <= records().items()
    other = quod("graphs", "generate", "-ct", 11, "--count", "--checkpoint", folder)
    other.assert_refused("another job", "'order' is '12'")


def test_a_resumed_listing_is_whole(quod, tmp_path):
    command = ["graphs", "generate", "-c", 8, "--checkpoint", "progress"]
    whole = quod(*command).out
    assert len(whole.split()) == 11_117
    for path in sorted(tmp_path.glob("progress/round-0.[0-9]*"))[::2]:
        path.unlink()
    assert quod(*command).out == whole


@pytest.fixture(scope="module")
def cluster():
    distributed = pytest.importorskip("distributed")
    with distributed.LocalCluster(
        n_workers=2,
        threads_per_worker=1,
        host="127.0.0.1",
        dashboard_address="127.0.0.1:0",
        scheduler_kwargs={"dashboard": False},
        silence_logs=logging.CRITICAL,
    ) as running:
        yield running


def test_a_cluster_gives_the_same_bytes(quod, cluster):
    command = ["graphs", "generate", "-c", 7]
    assert quod(*command, "--scheduler", cluster.scheduler_address).out == quod(*command).out


def test_a_cluster_that_cannot_load_the_job_says_so(cluster):
    class NotInstalled:
        def __reduce__(self):
            return __import__, ("a_module_that_the_cluster_lacks",)

    with pytest.raises(QuodError, match="install the same Quod"):
        list(run_shards(max, [NotInstalled()], scheduler=cluster.scheduler_address))


def test_a_worker_killed_in_mid_run_loses_nothing(cluster, tmp_path):
    victims = [next(iter(cluster.workers.values())).pid]

    def kill_one(done, total):
        if done > total / 4 and victims:
            os.kill(victims.pop(), signal.SIGKILL)

    address = cluster.scheduler_address
    counts = count_graphs(8, scheduler=address, checkpoint=tmp_path, progress=kill_one)
    assert not victims
    assert counts == count_graphs(8)
    assert counts.total() == 12_346


def test_an_error_on_a_worker_comes_back(cluster, tmp_path):
    store = Checkpoint(tmp_path, "inverses", {})
    address = cluster.scheduler_address
    results = run_shards(lambda n, _: 1 / n, [1, 0], scheduler=address, checkpoint=store)
    with pytest.raises(ZeroDivisionError):
        list(results)
    assert "shard.1" not in store


def test_a_scheduler_that_does_not_answer(monkeypatch):
    pytest.importorskip("distributed")
    monkeypatch.setattr(_pools, "_CONNECT_SECONDS", 0.3)
    with socket.socket() as reserved:  # Bound, but not listening.
        reserved.bind(("127.0.0.1", 0))
        with pytest.raises(InputError, match="no Dask scheduler answers"):
            count_graphs(5, scheduler=f"tcp://127.0.0.1:{reserved.getsockname()[1]}")


@pytest.mark.parametrize("address", ["", "bogus://127.0.0.1:1", "127.0.0.1:99999", "127.0.0.1"])
def test_a_malformed_address(quod, address):
    pytest.importorskip("distributed")
    quod("graphs", "generate", 5, "--scheduler", address).assert_refused("not an address")


def test_tls_without_a_certificate(quod):
    pytest.importorskip("distributed")
    quod("graphs", "generate", 5, "--scheduler", "tls://127.0.0.1:1").assert_refused("certificate")
