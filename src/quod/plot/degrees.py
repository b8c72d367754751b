"""Pictures of a degree sequence against the Erdős–Gallai bound, and of the counts."""

import itertools
from collections.abc import Iterable

from quod._files import PathLike
from quod.degrees import SequenceCounts, count_regular, is_graphical
from quod.errors import InputError
from quod.plot.canvas import canvas

_MOST_MARKERS = 60
_BLUE, _RED, _GREY = "#2a6fb0", "#c0281c", "#777777"


def draw_inequalities(degrees: Iterable[int], path: PathLike) -> None:
    """Plot the sorted degrees, and both sides of each Erdős–Gallai inequality that can fail."""
    import numpy

    verdict = is_graphical(degrees)
    if verdict._degrees.exact:
        raise InputError("a degree is too large to draw")
    b = numpy.sort(numpy.frombuffer(verdict._degrees.packed, numpy.uint32))[::-1].astype(float)
    places = numpy.arange(1, len(b) + 1)
    k = places[b >= places]
    demand = numpy.cumsum(b)[: len(k)]
    capacity = numpy.cumsum(numpy.searchsorted(-b, -k, side="right") - 1)
    with canvas(path, 10, 4.5) as figure:
        left, right = figure.subplots(1, 2)
        left.plot(places, b, color=_BLUE, drawstyle="steps-mid", marker=_marker(len(b)))
        left.set(xlabel="vertex, by falling degree", ylabel="degree", ylim=(0, None))
        marker = _marker(len(k))
        right.plot(k, capacity, color=_GREY, marker=marker, label="the most that can be met")
        right.plot(k, demand, color=_BLUE, marker=marker, label="sum of the k largest degrees")
        if (failing := demand > capacity).any():
            right.scatter(k[failing], demand[failing], color=_RED, zorder=3, label="fails")
        right.set(xlabel="k")
        right.legend()
        for axis in (left.xaxis, left.yaxis, right.xaxis, right.yaxis):
            axis.get_major_locator().set_params(integer=True)
        figure.suptitle(f"Not graphical: {verdict.reason}" if verdict.reason else "Graphical")


def draw_counts(counts: SequenceCounts, path: PathLike) -> None:
    """Plot the graphical share of all sequences by length, and the split if there is one."""
    if counts.modulus:
        raise InputError("residues cannot be drawn")
    lengths = range(1, counts.n + 1)
    shares = [counts.by_length[n] / count_regular(n) for n in lengths]
    with canvas(path, 10 if counts.by_largest else 6.5, 4.5) as figure:
        growth, *others = itertools.chain(
            *figure.subplots(1, 1 + bool(counts.by_largest), squeeze=False)
        )
        growth.plot(lengths, shares, color=_BLUE, marker=_marker(counts.n))
        growth.set(xlabel="n", ylabel="G(n) / R(n)", ylim=(0, None))
        growth.set_title("The graphical share of non-increasing sequences")
        for split in others:
            parts = [count / counts.graphical for count in counts.by_largest or ()]
            split.bar(range(counts.n), parts, color=_BLUE)
            split.set(xlabel="largest degree", ylabel="share")
            split.set_title(f"Graphical sequences of length {counts.n}")
        for axes in (growth, *others):
            axes.xaxis.get_major_locator().set_params(integer=True)


def _marker(points: int) -> str:
    return "o" if points <= _MOST_MARKERS else ""
