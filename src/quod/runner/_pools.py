"""The three executors that run shards: threads, processes and a Dask cluster.

Leaving a local pool ends its work at once, which `concurrent.futures` alone does not do.
"""

import contextlib
import os
import re
import signal
import sys
import threading
from collections.abc import Callable, Iterator
from concurrent import futures
from typing import NamedTuple

from quod._extras import import_extra
from quod.errors import InputError, QuodError, quote
from quod.runner import _cancel

_CONNECT_SECONDS = 10
_ADDRESS = re.compile(r"(?:(?:tcp|tls)://)?(?:[\w.-]+|\[[0-9a-fA-F:.]+\]):([0-9]{1,5})")


class Pool(NamedTuple):
    executor: futures.Executor
    workers: Callable[[], int]
    """How many shards can run at once. A cluster grows and shrinks."""


@contextlib.contextmanager
def thread_pool(jobs: int) -> Iterator[Pool]:
    cancelled = threading.Event()
    executor = futures.ThreadPoolExecutor(jobs, initializer=_cancel.obey, initargs=(cancelled,))
    try:
        yield Pool(executor, lambda: jobs)
    finally:
        cancelled.set()
        executor.shutdown(wait=False, cancel_futures=True)


@contextlib.contextmanager
def process_pool(jobs: int) -> Iterator[Pool]:
    import multiprocessing

    # A fork starts at once, and does not run the user's script again.
    context = multiprocessing.get_context("fork" if sys.platform == "linux" else "spawn")
    executor = futures.ProcessPoolExecutor(jobs, context, initializer=_serve_parent)
    try:
        yield Pool(executor, lambda: jobs)
    except futures.BrokenExecutor as error:
        raise QuodError("a worker process was killed, perhaps for lack of memory") from error
    finally:
        for process in list(executor._processes.values()):  # No public way before Python 3.14.
            process.kill()
        executor.shutdown(cancel_futures=True)


@contextlib.contextmanager
def cluster_pool(address: str) -> Iterator[Pool]:
    distributed = import_extra("distributed", "cluster")
    # Dask starts a cluster of its own for an empty address, and hangs on some malformed ones.
    match = _ADDRESS.fullmatch(address) if isinstance(address, str) else None
    if not match or int(match[1]) > 65535:
        raise InputError(f"{quote(address)} is not an address such as tcp://127.0.0.1:8786")
    if address.startswith("tls:") and not distributed.Security().tls_client_cert:
        raise InputError("a tls address needs a client certificate in Dask's configuration")
    try:
        client = distributed.Client(address, timeout=_CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError) as error:
        raise InputError(f"no Dask scheduler answers at {quote(address)}") from error
    with client:
        try:
            executor = client.get_executor(pure=False)
            yield Pool(executor, lambda: max(1, sum(client.nthreads().values())))
        except (futures.CancelledError, OSError, distributed.KilledWorker) as error:
            raise QuodError(f"the Dask cluster at {quote(address)} gave up the job") from error
        except RuntimeError as error:
            if "deserialization" not in str(error):
                raise
            cause = "cannot load the job; install the same Quod on its scheduler and its workers"
            raise QuodError(f"the Dask cluster at {quote(address)} {cause}") from error


def _serve_parent() -> None:
    """Leave Ctrl-C to the parent, and do not outlive it."""
    import multiprocessing

    def exit_with_parent() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=exit_with_parent, daemon=True).start()
