import itertools
import random

import networkx as nx
import pytest

from quod.errors import UndecidedError
from quod.graphs import find_subgraph


@pytest.mark.parametrize("induced", [False, True])
@pytest.mark.parametrize("padding", [0, 70], ids=["words", "lists"])
def test_containment_agrees_with_networkx(induced, padding):
    rng = random.Random(4)
    answers = set()
    for _ in range(150):
        host = nx.gnp_random_graph(rng.randint(0, 8), rng.random(), seed=rng)
        pattern = nx.gnp_random_graph(rng.randint(0, 6), rng.random(), seed=rng)
        if padding:  # Isolated vertices cannot host a pattern that has none.
            pattern.remove_nodes_from(list(nx.isolates(pattern)))
        matcher = nx.isomorphism.GraphMatcher(host, pattern)
        expected = (
            matcher.subgraph_is_isomorphic() if induced else matcher.subgraph_is_monomorphic()
        )
        host.add_nodes_from(range(100, 100 + padding))
        embedding = find_subgraph(host, pattern, induced=induced)
        assert (embedding is not None) == expected
        answers.add(expected)
        if expected:
            assert len(set(embedding.values())) == len(pattern)
            for u, v in itertools.combinations(pattern, 2):
                if induced or pattern.has_edge(u, v):
                    assert host.has_edge(embedding[u], embedding[v]) == pattern.has_edge(u, v)
    assert answers == {False, True}


def test_large_hosts_and_patterns():
    grid = nx.grid_2d_graph(60, 60)
    assert find_subgraph(grid, nx.cycle_graph(7)) is None
    assert len(find_subgraph(grid, nx.grid_2d_graph(5, 6), induced=True)) == 30
    assert find_subgraph(nx.turan_graph(27, 9), nx.complete_graph(10), time_limit=60) is None


def test_the_time_limit():
    with pytest.raises(UndecidedError):
        find_subgraph(nx.complete_bipartite_graph(20, 20), nx.cycle_graph(21), time_limit=0.05)
