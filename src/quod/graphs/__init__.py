"""Simple graphs: named families, canonical form and subgraph search."""

from quod.graphs.graph import Graph, as_graph
from quod.graphs.isomorphism import (
    AutomorphismGroup,
    CanonicalForm,
    automorphism_group,
    canonical_form,
    find_isomorphism,
    is_isomorphic,
)
from quod.graphs.subgraphs import find_subgraph

__all__ = [
    "AutomorphismGroup",
    "CanonicalForm",
    "Graph",
    "as_graph",
    "automorphism_group",
    "canonical_form",
    "find_isomorphism",
    "find_subgraph",
    "is_isomorphic",
]
