"""Simple graphs and their named families."""

from quod.graphs.graph import Graph, as_graph

__all__ = ["Graph", "as_graph"]
