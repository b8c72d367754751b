"""The graph inside a claim: vertex names, and edges as pairs of positions in that list."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

from quod.errors import InputError
from quod.verify._fields import Rejected, array, field, integers, require, string


@dataclass(frozen=True)
class ClaimedGraph:
    names: list[str]
    edges: set[tuple[int, int]]  # each as (smaller, larger)

    def __str__(self) -> str:
        return f"the graph with {len(self.names)} vertices and {len(self.edges)} edges"

    def adjacent(self, u: int, v: int) -> bool:
        return (min(u, v), max(u, v)) in self.edges

    def vertices(self, value: Any, what: str) -> list[int]:
        """Read a list of this graph's vertices from the evidence."""
        return integers(value, what, 0, len(self.names) - 1)


def claimed_graph(data: Any) -> ClaimedGraph:
    """Read ``data["graph"]``, which must be a simple graph."""
    graph = field(data, "graph")
    names = [string(name, "a vertex name") for name in array(field(graph, "vertices"), "vertices")]
    require(len(set(names)) == len(names), "two vertices have the same name")
    edges = set()
    for edge in array(field(graph, "edges"), "edges"):
        u, v = array(edge, "an edge", 2)
        if not (type(u) is type(v) is int and 0 <= u < len(names) and 0 <= v < len(names)):
            raise Rejected("an edge ends outside the graph")
        if u == v:
            raise Rejected("an edge is a loop")
        edges.add((u, v) if u < v else (v, u))
    return ClaimedGraph(names, edges)


def matches(claim: Any, graph: Any) -> bool:
    """Whether a Quod or networkx graph has the claim's vertex names and edges, in any order."""
    names = getattr(graph, "vertices", getattr(graph, "nodes", None))
    if names is None:
        raise InputError(f"this certificate is about a graph, not a {type(graph).__name__}")
    claimed = claimed_graph(claim)
    named_edges = ((claimed.names[u], claimed.names[v]) for u, v in claimed.edges)
    same_names = sorted(map(str, names)) == sorted(claimed.names)
    return same_names and _edge_set(graph.edges) == _edge_set(named_edges)


def _edge_set(edges: Iterable[Any]) -> set[frozenset[str]]:
    return {frozenset((str(u), str(v))) for u, v, *_ in edges if u != v}
