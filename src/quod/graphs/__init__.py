"""Simple graphs: named families, canonical form, generation and subgraph search."""

import importlib
from typing import TYPE_CHECKING

from quod.graphs.graph import Graph, as_graph

__all__ = [
    "AutomorphismGroup",
    "CanonicalForm",
    "Conditions",
    "Graph",
    "as_graph",
    "automorphism_group",
    "canonical_form",
    "count_graphs",
    "find_isomorphism",
    "find_subgraph",
    "generate_graph6",
    "generate_graphs",
    "is_isomorphic",
]

if TYPE_CHECKING:
    from quod.graphs.conditions import Conditions
    from quod.graphs.generation import count_graphs, generate_graph6, generate_graphs
    from quod.graphs.isomorphism import (
        AutomorphismGroup,
        CanonicalForm,
        automorphism_group,
        canonical_form,
        find_isomorphism,
        is_isomorphic,
    )
    from quod.graphs.subgraphs import find_subgraph
else:

    def __getattr__(name: str) -> object:
        # Every subject imports Graph, and most would pay for the rest without using it.
        if name in __all__:
            for topic in ("isomorphism", "subgraphs", "conditions", "generation"):
                module = importlib.import_module(f"{__name__}.{topic}")
                if hasattr(module, name):
                    return getattr(module, name)
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")

    def __dir__() -> list[str]:
        return sorted({*globals(), *__all__})
