"""Colouring as satisfiability. The variable v·k + c + 1 says that vertex v may take colour c.

Colours can be renamed in the order in which they first appear along any list of vertices. So a
vertex of that list may take colour c > 0 only if an earlier one takes c − 1. The list starts with a
clique, which fixes that clique's colours.
"""

from collections import Counter
from collections.abc import Iterator, Sequence
from typing import Any

from quod.coloring._cadical import Solver, unpack_lemmas
from quod.coloring._parts import Colors, Obstruction, Part
from quod.runner.limits import Deadline

_LISTED_PER_FREE_COLOR = 6
_MOST_LISTED_BEYOND_CLIQUE = 60


class SatSearch:
    """A resumable search for a k-colouring of a part with at least one vertex, k ≥ 1."""

    def __init__(self, part: Part, k: int, clique: Sequence[int], deadline: Deadline) -> None:
        self._part, self._k = part, k
        clique = clique[:k]
        self._order = _symmetry_order(part, k, clique)
        self._precedences = [
            (position, color)
            for position in range(len(self._order))
            for color in range(min(position, len(clique)) + 1, k)
        ]
        self._solver = Solver(part.graph.order * k, self._clauses(), deadline)

    def run(self, seconds: float) -> Colors | Obstruction | None:
        satisfiable = self._solver.solve(seconds)
        if satisfiable is None:
            return None
        return self._coloring() if satisfiable else self._obstruction()

    def close(self) -> None:
        self._solver.close()

    def _clauses(self) -> Iterator[list[int]]:
        graph, k, order = self._part.graph, self._k, self._order
        for v in range(graph.order):
            yield list(range(v * k + 1, v * k + k + 1))
        for u, v in graph.index_edges:
            first, second = -u * k - 1, -v * k - 1
            for color in range(k):
                yield [first - color, second - color]
        for position, color in self._precedences:
            earlier = (v * k + color for v in order[color - 1 : position])
            yield [-(order[position] * k + color + 1), *earlier]

    def _coloring(self) -> Colors:
        colors = [0] * self._part.graph.order
        for variable in self._solver.true_variables():
            vertex, color = divmod(variable - 1, self._k)
            colors[vertex] = color
        return colors

    def _obstruction(self) -> Obstruction:
        graph, origin, k = self._part.graph, self._part.origin, self._k
        used, packed = self._solver.refutation()
        vertices, edges, precedences = [], [], []
        for number in used:
            edge, color = divmod(number - graph.order, k)
            if edge < 0:
                vertices.append(origin[number])
            elif edge < graph.size:
                edges.append([*self._part.original(graph.index_edges[edge]), color])
            else:
                precedences.append(list(self._precedences[(edge - graph.size) * k + color]))
        order = self._part.original(self._order)

        def original(literal: int) -> int:
            vertex, color = divmod(abs(literal) - 1, k)
            return (origin[vertex] * k + color + 1) * (1 if literal > 0 else -1)

        def evidence() -> dict[str, Any]:
            lemmas = unpack_lemmas(packed)
            for lemma in lemmas:
                lemma[0] = list(map(original, lemma[0]))
            axioms = {"vertices": vertices, "edges": edges, "precedences": precedences}
            return {"order": order, **axioms, "lemmas": lemmas}

        return Obstruction("sat", sorted({(u, v) for u, v, _ in edges}), evidence)


def _symmetry_order(part: Part, k: int, clique: Sequence[int]) -> list[int]:
    """The clique, then each time the vertex with the most neighbours among those listed."""
    adjacency = part.graph.adjacency
    extra = min(_LISTED_PER_FREE_COLOR * (k - len(clique) - 1), _MOST_LISTED_BEYOND_CLIQUE)
    order = list(clique)
    pull = Counter(u for v in order for u in adjacency[v]) if extra > 0 else Counter()
    for _ in range(extra):
        if not (candidates := pull.keys() - order):
            break
        order.append(max(candidates, key=lambda v: (pull[v], len(adjacency[v]), -v)))
        pull.update(adjacency[order[-1]])
    return order
