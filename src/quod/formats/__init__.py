"""Readers and writers. Text is decompressed and decoded once, in `quod.formats.text`."""

from typing import TYPE_CHECKING

from quod._lazy import lazy_exports

__all__ = [
    "GRAPH_FORMATS",
    "from_graph6",
    "parse_integer",
    "read_certificate",
    "read_graph",
    "read_graphs",
    "to_graph6",
    "to_pari",
    "to_primo",
    "to_sparse6",
    "write_graph",
    "write_graphs",
]

if TYPE_CHECKING:
    from quod.formats.certificates import read_certificate
    from quod.formats.graph6 import from_graph6, to_graph6, to_sparse6
    from quod.formats.graphs import (
        GRAPH_FORMATS,
        read_graph,
        read_graphs,
        write_graph,
        write_graphs,
    )
    from quod.formats.numbers import parse_integer
    from quod.formats.pari import to_pari
    from quod.formats.primo import to_primo
else:
    # Every command imports this package, and most need one reader at most.
    __getattr__, __dir__ = lazy_exports(globals(), "numbers certificates pari primo graph6 graphs")
