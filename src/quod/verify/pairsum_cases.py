"""A case tree that finds every way to label a graph with sums that are powers of 2, or none.

A *space* holds each label as a vector of coefficients on free parameters; at the root, each label
is its own parameter. The nodes come in preorder:

- A relation lists multiples of edge sums that add up to 0 throughout the space. Sums are positive,
  so one sign alone is impossible. Otherwise two terms have the same 2-adic valuation. Each pair is
  a case with a subtree, in a smaller space, and may assume that no earlier pair's equation holds.
- "dead": two labels coincide, an edge's sum is 0, or an earlier pair's equation holds.
- "family": the edge sums follow the claim's next pattern.
"""

import itertools
import math
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple, TypeAlias

from quod.verify._fields import Rejected, array, field, integer, integers, require
from quod.verify._graph import ClaimedGraph, claimed_graph, graph_in_words, matches
from quod.verify.pairsum_labels import LABELLING, read_labels

__all__ = ["INPUT", "VERSIONS", "check", "describe", "matches"]

INPUT = "graph"
VERSIONS = (1,)

_MOST_EDGES = 1000
_LARGEST_SHIFT = 10_000

Edge: TypeAlias = tuple[int, int]
Relation: TypeAlias = Sequence[tuple[Edge, int]]
Pattern: TypeAlias = list[tuple[Edge, int, int]]  # each edge's sum is 2^shift times a parameter


class Space(NamedTuple):
    basis: list[dict[int, int]]  # for each parameter, its coefficient in each vertex's label
    excluded: list[Relation]

    def totals(self, relation: Relation) -> list[int]:
        return [sum(c * (row[u] + row[v]) for (u, v), c in relation) for row in self.basis]

    def obeys(self, relation: Relation) -> bool:
        return not any(sum(c * (row[u] + row[v]) for (u, v), c in relation) for row in self.basis)


def describe(claim: Any) -> str:
    count, graph = len(array(field(claim, "families"), "families")), graph_in_words(claim)
    if not count:
        return f"{graph.capitalize()} has no {LABELLING}."
    if count == 1:
        return f"On {graph}, {LABELLING} exist, and all follow one pattern of sums."
    return f"On {graph}, {LABELLING} follow one of {count} patterns of sums, and each occurs."


def check(claim: Any, evidence: Any) -> None:
    graph = claimed_graph(claim)
    edges = [_edge(graph, edge) for edge in array(field(evidence, "edges"), "edges")]
    require(len(edges) <= _MOST_EDGES, "the subgraph is too large to check")
    patterns = iter(_patterns(graph, claim, evidence, edges))
    vertices = sorted({v for edge in edges for v in edge})
    pending = [iter([Space([{v: int(u == v) for v in vertices} for u in vertices], [])])]
    nodes = iter(array(field(evidence, "tree"), "the tree"))
    while pending:
        if (space := next(pending[-1], None)) is None:
            pending.pop()
        elif (node := next(nodes, None)) == "dead":
            require(_is_dead(space, vertices, edges), "a case is closed without a reason")
        elif node == "family":
            pattern = next(patterns, None)
            require(pattern is not None, "the tree has more families than the claim")
            require(all(map(space.obeys, _relations(pattern or []))), "a case escapes its pattern")
        else:
            require(node is not None, "a case is missing")
            relation = [_term(term, edges) for term in array(node, "a node")]
            require(relation and space.obeys(relation), "a relation does not follow")
            pending.append(_cases(space, relation))
    require(list(nodes) == [], "the tree has nodes to spare")


def _cases(space: Space, relation: Relation) -> Iterator[Space]:
    if len({coefficient > 0 for _, coefficient in relation}) == 1:
        return
    excluded = space.excluded
    for (first, a), (second, b) in itertools.combinations(relation, 2):
        equation = [(first, a & -a), (second, -(b & -b))]  # c & -c is the power of 2 in c
        yield Space(_restricted(space.basis, space.totals(equation)), excluded)
        excluded = [*excluded, equation]


def _restricted(basis: list[dict[int, int]], totals: list[int]) -> list[dict[int, int]]:
    """A basis of the subspace where a linear form is 0, given its value on each basis vector."""
    if not any(totals):
        return basis
    pivot = min((i for i, total in enumerate(totals) if total), key=lambda i: abs(totals[i]))
    smaller = []
    for i, (row, total) in enumerate(zip(basis, totals, strict=True)):
        if not total:
            smaller.append(row)
        elif i != pivot:
            mixed = {v: totals[pivot] * x - total * basis[pivot][v] for v, x in row.items()}
            common = math.gcd(*mixed.values())
            smaller.append({v: x // common for v, x in mixed.items()})
    return smaller


def _is_dead(space: Space, vertices: list[int], edges: list[Edge]) -> bool:
    labels = {tuple(row[v] for row in space.basis) for v in vertices}
    return (
        len(labels) < len(vertices)
        or any(map(space.obeys, reversed(space.excluded)))
        or any(space.obeys([(edge, 1)]) for edge in edges)
    )


def _patterns(graph: ClaimedGraph, claim: Any, evidence: Any, edges: list[Edge]) -> list[Pattern]:
    """The claim's patterns, each confirmed to occur."""
    families = array(field(claim, "families"), "families")
    examples = array(field(evidence, "examples"), "examples", len(families))
    listed = [_edge(graph, edge) for edge in claim["graph"]["edges"]]
    require(not families or edges == listed, "the families must be those of the whole graph")
    patterns = []
    for family, example in zip(families, examples, strict=True):
        pattern = []
        for edge, entry in zip(edges, array(family, "a family", len(edges)), strict=True):
            parameter, shift = integers(array(entry, "a sum", 2), "a sum", 0, _LARGEST_SHIFT)
            pattern.append((edge, parameter, shift))
        point = Space([dict(enumerate(read_labels(graph, example)))], [])
        require(all(map(point.obeys, _relations(pattern))), "an example breaks its pattern")
        patterns.append(pattern)
    return patterns


def _relations(pattern: Pattern) -> Iterator[Relation]:
    first: dict[int, tuple[Edge, int]] = {}
    for edge, parameter, shift in pattern:
        other, other_shift = first.setdefault(parameter, (edge, shift))
        yield [(edge, 1 << other_shift), (other, -(1 << shift))]


def _edge(graph: ClaimedGraph, value: Any) -> Edge:
    u, v = graph.clique(array(value, "an edge", 2))
    return u, v


def _term(value: Any, edges: list[Edge]) -> tuple[Edge, int]:
    edge, coefficient = array(value, "a term", 2)
    if not (coefficient := integer(coefficient, "a coefficient")):
        raise Rejected("a coefficient is 0")
    return edges[integer(edge, "an edge", 0, len(edges) - 1)], coefficient
