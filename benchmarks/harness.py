"""Timing a function or a command in a process of its own, and printing it beside a peer's."""

import multiprocessing
import os
import platform
import resource
import shutil
import signal
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from multiprocessing.connection import Connection
from pathlib import Path

QUOD = (sys.executable, "-m", "quod")


class Unavailable(Exception):
    """A peer or the reference data is not on this machine."""


@dataclass(frozen=True)
class Timing:
    """Medians in seconds. A run that was `capped` has no answer, and its times are the cap."""

    answer: object
    wall: float
    cpu: float
    peak_mb: float
    capped: bool = False


def data_folder() -> Path:
    if not os.environ.get("QUOD_DATA"):
        raise Unavailable("QUOD_DATA does not name the folder of reference data")
    return Path(os.environ["QUOD_DATA"])


def program(name: str) -> str:
    if (path := shutil.which(name)) is None:
        raise Unavailable(f"{name} is not installed")
    return path


def describe_machine() -> str:
    cpuinfo = Path("/proc/cpuinfo")
    lines = cpuinfo.read_text().splitlines() if cpuinfo.exists() else []
    models = (line.partition(":")[2].strip() for line in lines if line.startswith("model name"))
    model = next(models, platform.machine())
    return f"{model}, {os.cpu_count()} cores, Python {platform.python_version()}"


def time_call(function: Callable[[], object], repeats: int = 3, cap: float | None = None) -> Timing:
    """Time `function` in a forked child, whose peak memory includes the interpreter's."""
    context = multiprocessing.get_context("fork")
    receiver, sender = context.Pipe(duplex=False)
    child = context.Process(target=_repeat_call, args=(function, repeats, sender))
    child.start()
    sender.close()
    runs = []
    try:
        for _ in range(repeats):
            if cap is not None and not receiver.poll(cap):
                return Timing(None, cap, cap, float("nan"), capped=True)
            runs.append(receiver.recv())
    finally:
        child.kill()
        child.join()
    return _median(runs)


def time_command(
    argv: Sequence[object],
    answer: Callable[[str], object] | None = str.strip,
    repeats: int = 3,
    cap: float | None = None,
    stdin: str = "",
) -> Timing:
    """Time a command, start-up included. `answer` reads its output; None discards the output."""
    runs = []
    for _ in range(repeats):
        with tempfile.NamedTemporaryFile("r") as report:
            # GNU time, because a child's own peak would start from this process's size.
            command = [program("time"), "-f", "%M", "-o", report.name, *map(str, argv)]
            wall, cpu = time.perf_counter(), _cpu_seconds()
            output = _run(command, stdin, cap, keep_output=answer is not None)
            wall, cpu = time.perf_counter() - wall, _cpu_seconds() - cpu
            if output is None:
                return Timing(None, wall, wall, float("nan"), capped=True)
            peak_mb = int(report.read().split()[-1]) / 1024
        runs.append(Timing(answer(output) if answer else None, wall, cpu, peak_mb))
    return _median(runs)


class Table:
    """A Markdown table of Quod beside a peer. A ratio above 1 means that Quod is faster."""

    def __init__(self, title: str, peer: str) -> None:
        self.wall_ratios: list[float] = []
        print(f"\n{title}\n")
        print(f"| Input | Quod | {peer} | Per core | Wall clock | Quod MB | {peer} MB |")
        print("| --- |" + " ---: |" * 6, flush=True)

    def add(self, name: str, ours: Timing, peer: Timing | None = None) -> None:
        """Print a row. Differing answers end the benchmark."""
        cells = [name, _duration(ours), "", "", "", _megabytes(ours), ""]
        if peer is not None:
            if not (ours.capped or peer.capped) and ours.answer != peer.answer:
                raise SystemExit(f"{name}: Quod says {ours.answer!r}, the peer {peer.answer!r}")
            self.wall_ratios.append(peer.wall / ours.wall)
            bound = "> " if peer.capped else "< " if ours.capped else ""
            ratios = (peer.cpu / ours.cpu, peer.wall / ours.wall)
            cells[2:5] = [_duration(peer), *(f"{bound}{_figure(ratio)}×" for ratio in ratios)]
            cells[6] = _megabytes(peer)
        print("| " + " | ".join(cells) + " |", flush=True)

    def print_geometric_mean(self) -> None:
        mean = statistics.geometric_mean(self.wall_ratios)
        print(f"\nGeometric mean of the wall-clock ratios: {_figure(mean)}×", flush=True)


def _repeat_call(function: Callable[[], object], repeats: int, sender: Connection) -> None:
    for _ in range(repeats):
        wall, cpu = time.perf_counter(), _cpu_seconds()
        answer = function()
        wall, cpu = time.perf_counter() - wall, _cpu_seconds() - cpu
        peak_mb = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024
        sender.send(Timing(answer, wall, cpu, peak_mb))


def _run(command: list[str], stdin: str, cap: float | None, keep_output: bool) -> str | None:
    stdout = subprocess.PIPE if keep_output else subprocess.DEVNULL
    with subprocess.Popen(
        command, stdin=subprocess.PIPE, stdout=stdout, text=True, process_group=0
    ) as process:
        try:
            output, _ = process.communicate(stdin, timeout=cap)
        except subprocess.TimeoutExpired:
            return None
        finally:
            if process.poll() is None:
                os.killpg(process.pid, signal.SIGKILL)
    if process.returncode:
        raise subprocess.CalledProcessError(process.returncode, command)
    return output or ""


def _cpu_seconds() -> float:
    children = resource.getrusage(resource.RUSAGE_CHILDREN)
    return time.process_time() + children.ru_utime + children.ru_stime


def _median(runs: list[Timing]) -> Timing:
    wall = statistics.median(run.wall for run in runs)
    cpu = statistics.median(run.cpu for run in runs)
    return Timing(runs[0].answer, wall, cpu, max(run.peak_mb for run in runs))


def _figure(value: float) -> str:
    return f"{value:,.0f}" if value >= 100 else f"{value:.3g}"


def _duration(timing: Timing) -> str:
    text = f"{_figure(timing.wall)} s" if timing.wall >= 1 else f"{_figure(timing.wall * 1e3)} ms"
    return f"> {text}" if timing.capped else text


def _megabytes(timing: Timing) -> str:
    return "" if timing.capped else f"{timing.peak_mb:,.0f}"
