"""The claim that a graph can, or cannot, be coloured with k colours."""

from typing import Any

from quod.errors import counted
from quod.verify._fields import field, integer, require
from quod.verify._graph import ClaimedGraph, claimed_graph, graph_in_words


def read_claim(claim: Any) -> tuple[ClaimedGraph, int]:
    return claimed_graph(claim), _colors(claim)


def require_enough_edges(graph: ClaimedGraph, k: int) -> None:
    """A graph that needs k + 1 colours has an edge for each pair of them.

    No proof relies on this. It keeps a short claim with a huge k from making huge work.
    """
    require(k * (k + 1) <= 2 * len(graph.edges), f"so few edges never need {k + 1} colours")


def _colors(claim: Any) -> int:
    return integer(field(claim, "k"), "k", 0, 2**53)


def in_words(claim: Any, verb: str) -> str:
    colors = counted(_colors(claim), "colour")
    return f"{graph_in_words(claim).capitalize()} {verb} be coloured with {colors}."


def describe(claim: Any) -> str:
    """The claim of every proof that the colours are too few."""
    return in_words(claim, "cannot")
