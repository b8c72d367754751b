import subprocess

import networkx as nx
import pytest
from hypothesis import given

from quod import InputError, LimitError
from quod.formats import from_graph6, to_graph6, to_sparse6
from quod.graphs import Graph, as_graph, families
from tests.graph_support import small_graphs
from tests.support import needs

K2 = families.complete(2)


@pytest.mark.parametrize("line", ["A_", "A_\n", ">>graph6<<A_", ":An", ">>sparse6<<:An", b"A_\r\n"])
def test_spellings_of_one_edge(line):
    assert from_graph6(line) == K2


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("C.", "column 2: '.' cannot occur"),
        ("~", "column 2: the line is cut short"),
        ("D?", "column 3: the graph6 line is cut short"),
        ("A__", "column 3: the graph6 line is too long"),
        ("A~", "padding"),
        ("&AO", "directed graphs are not supported"),
        (":An??", "goes past its 2 vertices"),
    ],
)
def test_errors_give_the_position(line, message):
    with pytest.raises(InputError, match=message):
        from_graph6(line)


def test_a_huge_order_is_refused():
    with pytest.raises(LimitError):
        from_graph6(":~~~~~~~~")


@given(small_graphs(17))
def test_agrees_with_networkx(graph):
    assert as_graph(nx.from_graph6_bytes(to_graph6(graph).encode())) == graph
    assert as_graph(nx.from_sparse6_bytes(to_sparse6(graph).encode())) == graph
    assert from_graph6(nx.to_sparse6_bytes(graph.to_networkx())) == graph
    assert from_graph6(to_graph6(graph)) == from_graph6(to_sparse6(graph)) == graph


@needs("nauty-copyg")
def test_bytes_equal_nautys():
    graphs = [
        families.random_graph(order, p, seed)
        for order in (0, 1, 2, 4, 8, 16, 62, 63, 64, 65)
        for p in (0, 0.1, 0.5, 1)
        for seed in range(6)
    ]
    # The next-to-last vertex ends the list, which changes sparse6's padding.
    graphs += [Graph.from_indices(n, [(u, n - 2)]) for n in (4, 8, 16) for u in range(n - 2)]
    dense, sparse = [to_graph6(g) for g in graphs], [to_sparse6(g) for g in graphs]

    def copyg(flag, lines):
        text = "".join(f"{line}\n" for line in lines)
        return subprocess.check_output(["nauty-copyg", "-q", flag], input=text, text=True).split()

    assert copyg("-s", dense) == sparse
    assert copyg("-g", sparse) == dense
    assert list(map(from_graph6, dense)) == list(map(from_graph6, sparse)) == graphs


def test_the_long_form_of_the_order():
    graph = Graph.from_indices(258048, [(0, 258047)])
    assert to_sparse6(graph).startswith(":~~???~??")
    assert from_graph6(to_sparse6(graph)) == graph
