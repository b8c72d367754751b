"""Comparisons used, beside the bounds. Counts do not depend on the machine."""

import functools

from benchmarks._liars import costliest_values, liars
from quod.lies import lower_bound, maximum, minmax, optimal_comparisons, play


def run(full: bool) -> None:
    n = 10_000
    _header(
        f"Comparisons for each of {n:,} items",
        "Lies",
        "Maximum",
        "Both: lower bound",
        "Both: paper's adversary",
        "Both: worst liar",
        "Two tournaments",
    )
    for lies in (0, 1, 2, 4, 8, 16, 32) if full else (0, 1, 2, 8):
        values = costliest_values(n, lies)
        counts = (
            play(maximum, n, lies, "maximum").comparisons,
            lower_bound(n, lies),
            play(minmax, n, lies).comparisons,
            max(minmax(values, less, lies=lies).comparisons for _, less in liars(values, lies)),
            play(functools.partial(minmax, method="tournaments"), n, lies).comparisons,
        )
        _row(lies, *(f"{count / n:.3f}" for count in counts))
    _header(
        "Both ends of a few items",
        "Items",
        "Lies",
        "Lower bound",
        "Optimum",
        "Quod against the adversary",
    )
    for size, lies in [(3, 1), (3, 2), (3, 3), (4, 1), (4, 2), (4, 3), (5, 1)]:
        ours = play(minmax, size, lies).comparisons
        _row(size, lies, lower_bound(size, lies), optimal_comparisons(size, lies), ours)


def _header(title: str, *columns: str) -> None:
    print(f"\n{title}\n")
    _row(*columns)
    _row(*("---:" for _ in columns))


def _row(*cells: object) -> None:
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)
