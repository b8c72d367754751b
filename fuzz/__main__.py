"""Run fuzz targets, each in a process of its own, and exit 1 on a finding.

A target keeps its corpus, findings and log in build/fuzz/NAME. Earlier findings are tried first,
and are forgotten once they pass.
"""

import argparse
import hashlib
import os
import re
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from fuzz.target import Target, all_targets

ROOT = Path(__file__).resolve().parent.parent
DEFAULT_RUN_SECONDS = 240  # Starting the processes takes the rest of five minutes.
SECONDS_AN_INPUT = 20
MEGABYTES = 2000


def main() -> int:
    parser = argparse.ArgumentParser(prog="python -m fuzz", description=__doc__)
    parser.add_argument("names", nargs="*", metavar="NAME", help="MODULE, KEY or MODULE.KEY")
    parser.add_argument(
        "--seconds", type=int, metavar="S", help="for each target (default: 5 minutes for all)"
    )
    parser.add_argument(
        "--jobs", type=int, default=os.cpu_count(), metavar="N", help="(default: the cores)"
    )
    args = parser.parse_args()
    targets = all_targets()
    if unknown := set(args.names).difference(*map(_spellings, targets)):
        parser.error(f"{min(unknown)} is none of {', '.join(targets)}")
    chosen = [name for name in targets if not args.names or _spellings(name) & set(args.names)]
    seconds = max(1, args.seconds or DEFAULT_RUN_SECONDS * args.jobs // len(targets))
    folders = [_prepare(name, targets[name]) for name in chosen]
    failed = False
    with ThreadPoolExecutor(args.jobs) as pool:
        for folder, clean in zip(
            folders, pool.map(lambda folder: _fuzz(folder, seconds), folders), strict=True
        ):
            print(f"{folder.name:<36} {_summary(folder, clean)}", flush=True)
            failed |= not clean
    return int(failed)


def _spellings(name: str) -> set[str]:
    return {name, *name.split(".", 1)}


def _prepare(name: str, target: Target) -> Path:
    folder = ROOT / "build" / "fuzz" / name
    for part in ("corpus", "findings"):
        (folder / part).mkdir(parents=True, exist_ok=True)
    for seed in target.seeds():
        (folder / "corpus" / hashlib.sha1(seed).hexdigest()).write_bytes(seed)
    return folder


def _fuzz(folder: Path, seconds: int) -> bool:
    """Whether the target survived."""
    command = [
        *(sys.executable, "-m", "fuzz._worker", folder.name),
        *(str(folder / "corpus"), str(folder / "findings")),
        f"-artifact_prefix={folder / 'findings'}/",
        f"-max_total_time={seconds}",
        f"-timeout={SECONDS_AN_INPUT}",
        f"-rss_limit_mb={MEGABYTES}",
    ]
    with open(folder / "log", "wb") as log:
        process = subprocess.run(
            command, cwd=ROOT, stdin=subprocess.DEVNULL, stdout=log, stderr=log
        )
    if process.returncode == 0:
        for finding in (folder / "findings").iterdir():
            finding.rename(folder / "corpus" / finding.name)
    # Without coverage the search is blind, and its silence means little.
    return process.returncode == 0 and b" cov: " in (folder / "log").read_bytes()


def _summary(folder: Path, clean: bool) -> str:
    log = (folder / "log").read_text(errors="replace")
    if clean:
        runs, edges = re.findall(r"#(\d+)\s+DONE\s+cov: (\d+)", log)[-1]
        return f"ok, {int(runs):,} inputs, {edges} branches"
    cause = re.search(r"Uncaught Python exception: ===\n(.*)|ERROR: libFuzzer: (.*)", log)
    words = (cause[1] or cause[2]) if cause else "the process failed, or measured no coverage"
    return f"FINDING {words[:80]!a}; see {(folder / 'log').relative_to(ROOT)}"


if __name__ == "__main__":
    sys.exit(main())
