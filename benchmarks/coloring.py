"""Three-colouring beside python-sat's CaDiCaL. Both read the file and solve, in this process."""

import functools
import gzip
import tempfile
import warnings
from pathlib import Path

from pysat.solvers import Cadical195

import quod.coloring._algebraic
import quod.coloring._cadical  # noqa: F401  (imported now, so that no run pays for it)
from benchmarks._dimacs import instances
from benchmarks.harness import Table, time_call
from quod.coloring import color
from quod.formats import read_graph, write_graph
from quod.graphs import families


def by_quod(path: Path, method: str = "auto") -> bool | None:
    return color(read_graph(path), 3, method=method).colorable


def by_cadical(path: Path) -> bool:
    """The usual direct encoding, after a reader that is as lean as plain Python allows."""
    data = path.read_bytes()
    data = gzip.decompress(data) if path.suffix == ".gz" else data
    edges = _binary_edges(data) if ".b" in path.suffixes else _text_edges(data)
    with Cadical195() as solver:
        for v in {v for edge in edges for v in edge}:
            solver.add_clause([3 * v + 1, 3 * v + 2, 3 * v + 3])
        for u, v in edges:
            if u != v:
                for c in (1, 2, 3):
                    solver.add_clause([-3 * u - c, -3 * v - c])
        return solver.solve()


def _text_edges(data: bytes) -> list[tuple[int, int]]:
    rows = (line.split() for line in data.split(b"\n") if line.startswith(b"e"))
    return [(int(row[1]), int(row[2])) for row in rows]


def _binary_edges(data: bytes) -> list[tuple[int, int]]:
    length, rest = data.split(b"\n", 1)
    at, edges, v = int(length), [], 0
    while at < len(rest):
        for i, byte in enumerate(rest[at : at + v // 8 + 1]):
            if byte:
                edges += ((8 * i + bit, v) for bit in range(8) if byte & 0x80 >> bit)
        at, v = at + v // 8 + 1, v + 1
    return edges


def run(full: bool) -> None:
    warnings.simplefilter("ignore")
    with tempfile.TemporaryDirectory() as folder:
        _families(Path(folder), full)
    table = Table("`color -k 3` on the DIMACS files", "CaDiCaL")
    for path in instances():
        ours, peer = (functools.partial(solve, path) for solve in (by_quod, by_cadical))
        table.add(path.name, time_call(ours, 5), time_call(peer, 5))
    table.print_geometric_mean()


def _families(folder: Path, full: bool) -> None:
    table = Table("`color -k 3` where the obstruction is a parity", "CaDiCaL")
    cap = 120 if full else 10
    for name, graph, method, with_peer in [
        ("cone (15, 6)", families.cone(15, 6), "auto", True),
        ("cone (19, 8)", families.cone(19, 8), "auto", True),
        ("cone (101, 49), nulla", families.cone(101, 49), "nulla", full),
        ("Kneser (13, 5), nulla", families.kneser(13, 5), "nulla", True),
    ]:
        path = folder / "graph.col"
        write_graph(graph, path)
        peer = time_call(functools.partial(by_cadical, path), 1, cap) if with_peer else None
        table.add(name, time_call(functools.partial(by_quod, path, method), 5), peer)
