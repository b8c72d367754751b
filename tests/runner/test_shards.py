import errno
import math
import os
import threading
import time

import pytest

from quod.errors import InputError, QuodError, UndecidedError
from quod.runner import Checkpoint, Deadline, run_shards

POOLS = [{"jobs": 1}, {"jobs": 3}, {"jobs": 2, "processes": True}]


def uneven_square(n, deadline):
    time.sleep(0.003 * (n % 3 == 0))
    return (n, n * n)


def fail_at_seven(n, deadline):
    if n == 7:
        raise InputError("seven")
    return (n, n * n)


def sleep_from_three(n, deadline):
    time.sleep(60 * (n >= 3))


def die(n, deadline):
    os._exit(1)


SQUARES = [(n, n * n) for n in range(20)]


@pytest.mark.parametrize("pool", POOLS)
@pytest.mark.parametrize("lookahead", [1, 1024])
def test_results_come_in_order(pool, lookahead):
    heard = []
    results = run_shards(
        uneven_square, range(20), progress=lambda *p: heard.append(p), lookahead=lookahead, **pool
    )
    assert list(results) == SQUARES
    assert heard == [(done, 20) for done in range(21)]
    assert list(run_shards(uneven_square, [], **pool)) == []


@pytest.mark.parametrize("pool", POOLS)
def test_a_resumed_run_computes_only_what_is_missing(pool, tmp_path):
    store = Checkpoint(tmp_path, "squares", {})
    with pytest.raises(InputError, match="seven"):
        list(run_shards(fail_at_seven, range(20), checkpoint=store, **pool))
    missing = [n for n in range(20) if f"shard.{n}" not in store]
    assert 7 in missing
    assert len(missing) < 20
    computed = []

    def work(n, deadline):
        computed.append(n)
        return (n, n * n)

    assert list(run_shards(work, range(20), checkpoint=store, jobs=2)) == SQUARES
    assert sorted(computed) == missing


def test_a_full_disk_loses_nothing(tmp_path, monkeypatch):
    store = Checkpoint(tmp_path, "squares", {})
    room = iter(range(6))

    def fsync(descriptor):
        if next(room, None) is None:
            raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))

    with monkeypatch.context() as patch:
        patch.setattr(os, "fsync", fsync)
        with pytest.raises(InputError, match="No space left"):
            list(run_shards(uneven_square, range(20), checkpoint=store))
    store = Checkpoint(tmp_path, "squares", {})
    assert len(store.names()) == 6
    assert list(run_shards(uneven_square, range(20), checkpoint=store)) == SQUARES


def test_other_shards_are_another_job_unless_the_stage_differs(tmp_path):
    store = Checkpoint(tmp_path, "squares", {})
    list(run_shards(uneven_square, [1, 2], checkpoint=store))
    with pytest.raises(InputError, match="another job"):
        run_shards(uneven_square, [2, 1], checkpoint=store)
    again = run_shards(uneven_square, [2, 1], checkpoint=store, stage="second")
    assert list(again) == [(2, 4), (1, 1)]


def test_the_deadline_ends_busy_processes():
    results = run_shards(sleep_from_three, range(9), jobs=2, processes=True, deadline=Deadline(1))
    with pytest.raises(UndecidedError, match="of 9 shards finished"):
        list(results)


@pytest.mark.parametrize("jobs", [1, 2])
def test_work_is_told_the_time_left(jobs):
    def work(n, deadline):
        return deadline.remaining

    assert list(run_shards(work, [0, 1], jobs=jobs)) == [math.inf] * 2
    assert max(run_shards(work, [0, 1], jobs=jobs, deadline=Deadline(500))) <= 500


def test_a_slow_reader_holds_the_work_back():
    begun = []
    results = run_shards(lambda n, deadline: begun.append(n), range(10**6), jobs=2, lookahead=8)
    next(results)
    results.close()
    assert len(begun) <= 10


def test_a_killed_process_is_an_error():
    with pytest.raises(QuodError, match="worker process was killed"):
        list(run_shards(die, range(4), jobs=2, processes=True))


def test_python_work_in_a_thread_ends_with_its_pool():
    began, ended = threading.Event(), threading.Event()

    def work(shard, deadline):
        if shard == 0:
            return began.wait(30)
        began.set()
        try:
            while True:
                deadline.check()
                time.sleep(0.001)
        finally:
            ended.set()

    results = run_shards(work, [0, 1], jobs=2, deadline=Deadline(60))
    assert next(results)
    results.close()
    assert ended.wait(30)


def test_a_time_limit_beyond_any_float_is_none():
    assert Deadline(10**400).remaining == Deadline().remaining
