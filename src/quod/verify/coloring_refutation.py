"""A SAT refutation of k-colourability, by reverse unit propagation (RUP) with hints.

The variable v·k + c + 1 says that vertex v has colour c. The evidence only *names* its axioms;
the clauses are built here, from the graph. If a colouring exists, one exists whose colours first
appear in the order 0, 1, 2, … along any given list of vertices, and that one satisfies them all.
"""

from collections.abc import Iterator
from typing import Any

from quod.verify._coloring_claim import describe, read_claim, require_enough_edges
from quod.verify._fields import array, field, integers, require
from quod.verify._graph import ClaimedGraph, matches

__all__ = ["INPUT", "VERSIONS", "check", "describe", "matches"]

INPUT = "graph"
VERSIONS = (1,)


def check(claim: Any, evidence: Any) -> None:
    graph, k = read_claim(claim)
    require_enough_edges(graph, k)
    clauses = [frozenset(clause) for clause in _axioms(graph, k, evidence)]
    for number, lemma in enumerate(array(field(evidence, "lemmas"), "lemmas")):
        literals, hints = array(lemma, "a lemma", 2)
        clause = frozenset(integers(literals, "a lemma"))
        require(0 not in clause, "0 is not a literal")
        require(_follows(clause, array(hints, "hints"), clauses), f"lemma {number} does not follow")
        clauses.append(clause)
    require(frozenset() in clauses, "the empty clause is never derived")


def _axioms(graph: ClaimedGraph, k: int, evidence: Any) -> Iterator[list[int]]:
    def has(vertex: int, color: int) -> int:
        return vertex * k + color + 1

    vertices = graph.vertices(field(evidence, "vertices"), "vertices")
    require(len(set(vertices)) == len(vertices), "a vertex axiom is repeated")
    for v in vertices:
        yield [has(v, color) for color in range(k)]
    for axiom in array(field(evidence, "edges"), "edges"):
        u, v, color = integers(array(axiom, "an edge axiom", 3), "an edge axiom", 0)
        require(graph.adjacent(u, v) and color < k, "an edge axiom is not about this graph")
        yield [-has(u, color), -has(v, color)]
    order = graph.vertices(field(evidence, "order"), "order")
    for axiom in array(field(evidence, "precedences"), "precedences"):
        position, color = integers(array(axiom, "a precedence", 2), "a precedence", 0)
        require(position < len(order) and 0 < color < k, "a precedence is out of range")
        # Colour c − 1 appears earlier, and it cannot appear before position c − 1.
        earlier = order[color - 1 : position]
        yield [-has(order[position], color), *(has(v, color - 1) for v in earlier)]


def _follows(clause: frozenset[int], hints: Any, clauses: list[frozenset[int]]) -> bool:
    """Suppose that the clause is false. Each hint must force a literal, until one is false too."""
    false, count = set(clause), len(clauses)
    for hint in hints:
        if type(hint) is not int or not 0 <= hint < count:
            return False
        unsettled = clauses[hint] - false
        if len(unsettled) != 1:
            return not unsettled
        (forced,) = unsettled
        false.add(-forced)
    return False
