"""The claim that a graph can, or cannot, be coloured with k colours."""

from typing import Any

from quod.verify._fields import field, integer
from quod.verify._graph import ClaimedGraph, claimed_graph, graph_in_words


def read_claim(claim: Any) -> tuple[ClaimedGraph, int]:
    return claimed_graph(claim), _colors(claim)


def _colors(claim: Any) -> int:
    return integer(field(claim, "k"), "k", 0, 2**53)


def in_words(claim: Any, verb: str) -> str:
    k = _colors(claim)
    return (
        f"{graph_in_words(claim).capitalize()} {verb} be coloured with {k} colour{'s' * (k != 1)}."
    )


def describe(claim: Any) -> str:
    """The claim of every proof that the colours are too few."""
    return in_words(claim, "cannot")
