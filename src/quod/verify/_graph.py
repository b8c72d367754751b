"""The graph inside a claim: vertex names, and edges as pairs of positions in that list."""

import itertools
from dataclasses import dataclass
from typing import Any

from quod.errors import InputError
from quod.verify._fields import Rejected, array, field, integers, require, string


@dataclass(frozen=True)
class ClaimedGraph:
    names: list[str]
    edges: set[tuple[int, int]]  # each as (smaller, larger)

    def __str__(self) -> str:
        return _in_words(len(self.names), len(self.edges))

    def adjacent(self, u: int, v: int) -> bool:
        return (min(u, v), max(u, v)) in self.edges

    def vertices(self, value: Any, what: str) -> list[int]:
        """Read a list of this graph's vertices from the evidence."""
        return integers(value, what, 0, len(self.names) - 1)

    def clique(self, value: Any) -> list[int]:
        """Read a list of vertices that must all be adjacent, and so distinct."""
        vertices = self.vertices(value, "a clique")
        for u, v in itertools.combinations(vertices, 2):
            if not self.adjacent(u, v):
                raise Rejected(f"{self.names[u]} and {self.names[v]} are not adjacent")
        return vertices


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
    require(len(edges) == len(graph["edges"]), "an edge is repeated")
    return ClaimedGraph(names, edges)


def graph_in_words(data: Any) -> str:
    """What `claimed_graph` would print, without the cost of reading each edge."""
    graph = field(data, "graph")
    return _in_words(*(len(array(field(graph, key), key)) for key in ("vertices", "edges")))


def _in_words(order: int, size: int) -> str:
    vertices = "1 vertex" if order == 1 else f"{order} vertices"
    return f"the graph with {vertices} and {size} edge{'s' * (size != 1)}"


def matches(claim: Any, graph: Any) -> bool:
    """Whether a Quod or networkx graph has the claim's vertex names and edges, in any order."""
    names = getattr(graph, "vertices", getattr(graph, "nodes", None))
    if names is None:
        raise InputError(f"this certificate is about a graph, not a {type(graph).__name__}")
    claimed = claimed_graph(claim)
    if sorted(map(str, names)) != sorted(claimed.names):
        return False
    position = {name: i for i, name in enumerate(claimed.names)}
    index = {name: position[str(name)] for name in names}
    pairs = ((index[edge[0]], index[edge[1]]) for edge in graph.edges)
    return {(u, v) if u < v else (v, u) for u, v in pairs if u != v} == claimed.edges
