"""The degree sequences of connected graphs to order 6 that no graceful graph has.

The generator gives every connected graph, and the labeller decides each. As a cross-check, the
sequences that occur must be those that `realize` can give a connected graph.
"""

from collections import defaultdict

from quod.degrees import graphical_sequences, realize
from quod.graceful import label
from quod.graphs import generate_graphs
from quod.verify import verify

for order in range(2, 7):
    labelings = defaultdict(list)
    for graph in generate_graphs(order, connected=True):
        labelings[tuple(sorted(graph.degrees, reverse=True))].append(label(graph))

    sequences = [tuple(s) for s in graphical_sequences(order) if realize(s, connected=True).graph]
    if set(sequences) != set(labelings):
        raise SystemExit(f"the two lists of order {order} differ")

    for sequence in sorted(sequences):
        if all(result.graceful is False for result in labelings[sequence]):
            proofs = [result.certificate for result in labelings[sequence]]
            certified = all(proof and verify(proof).holds for proof in proofs)
            print(*sequence, "(certified)" if certified else "(computed)")
