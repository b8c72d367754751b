"""Readers and writers. Text is decompressed and decoded once, in `quod.formats.text`."""

from quod.formats.certificates import read_certificate
from quod.formats.graph6 import from_graph6, to_graph6, to_sparse6
from quod.formats.graphs import GRAPH_FORMATS, read_graph, read_graphs, write_graph, write_graphs
from quod.formats.numbers import parse_integer

__all__ = [
    "GRAPH_FORMATS",
    "from_graph6",
    "parse_integer",
    "read_certificate",
    "read_graph",
    "read_graphs",
    "to_graph6",
    "to_sparse6",
    "write_graph",
    "write_graphs",
]
