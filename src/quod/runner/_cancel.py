"""Stopping the kernels that run in a pool's threads, which Ctrl-C never reaches."""

import threading

from quod.errors import UndecidedError

_thread = threading.local()


def obey(cancelled: threading.Event) -> None:
    """Make this thread's kernels end once the event is set."""
    _thread.cancelled = cancelled


def check() -> None:
    """Raise if this thread's pool has been shut down. Every kernel calls this as it runs."""
    cancelled = getattr(_thread, "cancelled", None)
    if cancelled is not None and cancelled.is_set():
        raise UndecidedError("the job was stopped")
