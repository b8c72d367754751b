"""A progress bar on the terminal, for jobs that turn out to be slow."""

import contextlib
import sys
import threading
from collections.abc import Iterator

from quod.runner.limits import Progress

_DELAY = 1.0
_REFRESH = 0.2


@contextlib.contextmanager
def progress_bar(description: str, *, streaming: bool = False) -> Iterator[Progress]:
    """Yield a `Progress` callback. The bar appears after a second, and only on a terminal.

    A command that is `streaming` results gets no bar if they go to the terminal too.
    """
    state: list[tuple[float, float | None]] = [(0, None)]

    def report(done: float, total: float | None) -> None:
        state[0] = (done, total)

    if not sys.stderr.isatty() or (streaming and sys.stdout.isatty()):
        yield report
        return
    finished = threading.Event()
    painter = threading.Thread(target=_paint, args=(description, state, finished), daemon=True)
    painter.start()
    try:
        yield report
    finally:
        finished.set()
        painter.join()


def _paint(
    description: str, state: list[tuple[float, float | None]], finished: threading.Event
) -> None:
    if finished.wait(_DELAY):
        return
    from rich import progress
    from rich.console import Console

    with progress.Progress(
        progress.TextColumn("{task.description}", markup=False),
        progress.BarColumn(),
        progress.TaskProgressColumn(),
        progress.TimeElapsedColumn(),
        progress.TimeRemainingColumn(),
        console=Console(stderr=True),
        auto_refresh=False,
        transient=True,
        redirect_stdout=False,
        redirect_stderr=False,
    ) as bar:
        task = bar.add_task(description, total=None)
        while not finished.wait(_REFRESH):
            done, total = state[0]
            text = f"{description} ({done:,.0f})" if done and total is None else description
            bar.update(task, description=text, completed=done, total=total, refresh=True)
