"""Pictures of graceful labelings and permutations."""

import itertools
import math
from collections.abc import Sequence
from typing import Any

from quod._files import PathLike
from quod.graceful import Labeling
from quod.plot.canvas import canvas
from quod.plot.graphs import draw_on

_MOST_DIFFERENCES = 130
_BLUE, _RED = "#2a6fb0", "#c0281c"


def draw_labeling(labeling: Labeling, path: PathLike) -> None:
    """Draw the graph with its labels in the vertices and their differences on the edges."""
    graph, labels = labeling.graph, labeling.labels
    with canvas(path) as figure:
        axes = figure.subplots()
        place = draw_on(axes, graph, labels=labels)
        if labels is None:
            axes.set_title(f"Not graceful: {labeling.reason}" if labeling.reason else "Undecided")
            return
        axes.set_title("A graceful labeling; the differences are in red")
        taken = list(place.values())
        for u, v in graph.edges if graph.size <= _MOST_DIFFERENCES else ():
            x, y = _clear_spot(place[u], place[v], taken)
            taken.append((x, y))
            _write_difference(axes, x, y, abs(labels[u] - labels[v]), graph.size)


def draw_permutation(permutation: Sequence[int], path: PathLike) -> None:
    """Plot a permutation's labels by position, with the difference on each step."""
    n = len(permutation)
    with canvas(path, min(16, max(6, n / 4)), 6) as figure:
        axes = figure.subplots()
        axes.plot(range(n), permutation, color=_BLUE, marker="o", markersize=4, linewidth=1)
        for i, (u, v) in enumerate(
            itertools.pairwise(permutation if n <= _MOST_DIFFERENCES else ())
        ):
            _write_difference(axes, i + 0.5, (u + v) / 2, abs(u - v), n)
        axes.set(xlabel="position", ylabel="label", title=f"A graceful permutation of length {n}")
        for axis in (axes.xaxis, axes.yaxis):
            axis.get_major_locator().set_params(integer=True)


def _clear_spot(start: Any, end: Any, taken: list[Any]) -> tuple[float, float]:
    """The point along an edge that is furthest from all vertices and earlier differences."""
    spots = [
        (start[0] + share * (end[0] - start[0]), start[1] + share * (end[1] - start[1]))
        for share in (0.5, 0.4, 0.6, 0.3, 0.7)
    ]
    return max(spots, key=lambda spot: min(math.dist(spot, other) for other in taken))


def _write_difference(axes: Any, x: float, y: float, difference: int, crowd: int) -> None:
    backdrop = {"facecolor": "white", "edgecolor": "none", "pad": 0.6}
    size = 10 if crowd <= 30 else 7
    axes.text(x, y, str(difference), color=_RED, size=size, ha="center", va="center", bbox=backdrop)
