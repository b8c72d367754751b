from collections.abc import Sequence

def canonical_form(
    order: int, edges: bytes, colours: Sequence[int], seconds: float, /
) -> tuple[list[int], bytes]:
    """The vertex at each canonical position, and the relabelled edges."""

def automorphisms(
    order: int, edges: bytes, colours: Sequence[int], seconds: float, /
) -> tuple[list[dict[int, int]], list[int], list[int]]:
    """Generators, the least vertex in each vertex's orbit, and factors of the group's order."""

def canonical_lines(lines: bytes, seconds: float, /) -> bytes | None:
    """The canonical forms; None unless all are whole, bare graph6 lines of up to 64 vertices."""

def find_subgraph(
    host_order: int, host: bytes, order: int, pattern: bytes, induced: bool, seconds: float, /
) -> list[int] | None:
    """The image of each vertex of the pattern."""
