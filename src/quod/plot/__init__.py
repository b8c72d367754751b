"""Pictures of results. They need the extra ``plot``; each subject's are in a module of its own."""

from quod.plot.graphs import draw_graph

__all__ = ["draw_graph"]
