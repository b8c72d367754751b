"""Every 4-critical triangle-free graph to order 12, each with a checked proof that χ = 4.

A graph is 4-critical if it needs 4 colours, and 3 suffice once any edge is removed. Such a graph is
2-connected and has no degree below 3, so only those are generated.
"""

from quod.coloring import chromatic_number, color
from quod.formats import to_graph6
from quod.graphs import Graph, automorphism_group, generate_graphs
from quod.verify import verify


def is_critical(graph: Graph) -> bool:
    if color(graph, 3).colorable:
        return False
    smaller = [color(Graph(set(graph.edges) - {edge}), 3) for edge in graph.edges]
    return all(result.colorable and verify(result.certificate).holds for result in smaller)


for order in range(4, 13):
    candidates = generate_graphs(order, biconnected=True, triangle_free=True, min_degree=3)
    for graph in filter(is_critical, candidates):
        result = chromatic_number(graph)
        checked = "holds" if verify(result.certificate, graph).holds else "FAILS"
        print(
            f"{to_graph6(graph)}: {order} vertices, {graph.size} edges, "
            f"{automorphism_group(graph).order} automorphisms; "
            f"the proof of χ = {result.value} {checked}"
        )
