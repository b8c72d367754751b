"""Slow and obvious answers to compare against."""

from quod.formats import from_graph6
from quod.graphs import Graph
from quod.verify import verify
from tests.support import stored

MOSER_SPINDLE = Graph(["ab", "ac", "bc", "bd", "cd", "ae", "af", "ef", "eg", "fg", "dg"])
# Degree 1 settles it only with cutters and an alternative target together.
NEEDS_A_TARGET = from_graph6("M_kdF?qHGuQ@Q_S@_")


def colorable(order, edges, k):
    earlier = [[min(edge) for edge in edges if max(edge) == v] for v in range(order)]

    def extend(colors):
        if len(colors) == order:
            return True
        taken = {colors[u] for u in earlier[len(colors)]}
        fresh = max(colors, default=-1) + 1
        return any(extend([*colors, c]) for c in range(min(k, fresh + 1)) if c not in taken)

    return extend([])


def is_colorable(graph, k):
    return colorable(graph.order, graph.index_edges, k)


def chromatic(graph):
    return next(k for k in range(graph.order + 1) if is_colorable(graph, k))


def assert_certified(result):
    """Large certificates skip the trip through JSON, which would take most of the tests' time."""
    if result.graph.size > 1000:
        verdict = verify(result.certificate)
    else:
        verdict = verify(stored(result.certificate), result.graph)
    assert verdict.holds, verdict.reason
