"""Shrinking a subgraph that is not k-colourable until every one of its edges is needed."""

from collections import defaultdict

from quod.coloring._parts import Edge, Obstruction, Part, sorted_edge
from quod.coloring._portfolio import decide
from quod.errors import UndecidedError
from quod.runner.limits import Deadline


def minimize(obstruction: Obstruction, k: int, deadline: Deadline) -> tuple[Obstruction, bool]:
    """The smallest obstruction reached by the deadline, and whether it is edge-critical."""
    if obstruction.proof == "clique":
        return obstruction, True
    needed: set[Edge] = set()
    while untried := (edges := {sorted_edge(*edge) for edge in obstruction.edges}) - needed:
        edge = max(untried)
        rest = Part.from_edges(sorted(edges - {edge}))
        try:
            outcome = decide(rest, k, deadline)
        except UndecidedError:
            return obstruction, False
        if isinstance(outcome, Obstruction):
            obstruction = outcome
        else:
            colors = defaultdict(int, zip(rest.origin, outcome, strict=True))
            _mark_needed(edge, colors, edges, needed)
    return obstruction, True


def _mark_needed(edge: Edge, colors: dict[int, int], edges: set[Edge], needed: set[Edge]) -> None:
    """`colors` is proper but for `edge`. Recolouring an end may move the one clash to another."""
    around = defaultdict(list)
    for u, v in edges:
        around[u].append(v)
        around[v].append(u)
    needed.add(edge)
    pending = [(edge, colors)]
    while pending:
        clash, colors = pending.pop()
        for end in clash:
            by_color = defaultdict(list)
            for other in around[end]:
                by_color[colors[other]].append(other)
            for color, (other, *more) in by_color.items():
                if not more and (moved := sorted_edge(end, other)) not in needed:
                    needed.add(moved)
                    pending.append((moved, colors | {end: color}))
