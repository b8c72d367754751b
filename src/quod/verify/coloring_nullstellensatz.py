"""A Nullstellensatz identity g = Σ βᵢ·fᵢ that rules out k colours.

Over a field whose characteristic does not divide k there are k distinct roots of unity, in its
closure. A colouring would put them on the vertices and make every fᵢ vanish. The monomial g, which
is 1 in the plain form, cannot vanish at roots of unity.
"""

from typing import Any

from quod.verify._coloring_claim import describe, read_claim, require_enough_edges
from quod.verify._fields import field, require
from quod.verify._graph import matches
from quod.verify._identity import Polynomial, check_identity, read_field, root_polynomial

__all__ = ["INPUT", "VERSIONS", "check", "describe", "matches"]

INPUT = "graph"
VERSIONS = (1,)


def check(claim: Any, evidence: Any) -> None:
    graph, k = read_claim(claim)
    characteristic = read_field(field(evidence, "field"))
    require(k >= 1, "there are no polynomials for 0 colours")
    require_enough_edges(graph, k)
    require(
        not characteristic or k % characteristic, f"the field lacks {k} distinct roots of unity"
    )

    def polynomial(term: Any) -> Polynomial:
        return root_polynomial(field(term, "polynomial"), graph.clique(field(term, "variables")), k)

    check_identity(evidence, characteristic, len(graph.names), polynomial)
