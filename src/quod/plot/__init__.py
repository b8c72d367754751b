"""Pictures of results. They need the extra ``plot``."""

from quod.plot.graphs import draw_graph

__all__ = ["draw_graph"]
