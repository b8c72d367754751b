from collections.abc import Callable, Sequence

class Plan:
    def walk(
        self,
        seeds: bytes,
        order: int,
        seconds: float,
        cursor: bytes = ...,
        part: tuple[int, int] = ...,
        write: bool = ...,
        max_graphs: int = ...,
        max_steps: int = ...,
        keep: Callable[[int, bytes], bool] | None = ...,
    ) -> tuple[dict[int, int], bytes, int, bytes]:
        """Counts by size, graph6 lines, the number of seeds finished, and the cursor if paused."""

def make_plan(
    order: int,
    min_size: int,
    max_size: int,
    min_degree: int,
    max_degree: int,
    connectivity: int,
    girth: int,
    square_free: bool,
    bipartite: bool,
    forbidden: Sequence[tuple[Sequence[int], bool]],
    /,
) -> Plan: ...
def edges_of(line: bytes, /) -> bytes:
    """The packed edges of a graph6 line that `walk` wrote."""

def line_of(order: int, edges: bytes, /) -> bytes:
    """The graph6 line of a graph of up to 64 vertices."""
