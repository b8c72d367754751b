"""Chromatic numbers of the DIMACS files beside OR-Tools CP-SAT, with the cost of checking.

Each side has one core and the same time for each file: 30 s with ``--full``, and otherwise 1 s.
"""

import functools
import time
import warnings
from pathlib import Path

from benchmarks._dimacs import instances
from benchmarks.harness import Timing, time_call
from quod.certificate import Certificate
from quod.coloring import chromatic_number
from quod.formats import read_graph
from quod.verify import verify


def by_quod(path: Path, seconds: float) -> tuple[int, int, str | None, float, float]:
    """The bounds, the proof, and the seconds taken to solve and to load and check."""
    started = time.perf_counter()
    result = chromatic_number(read_graph(path), time_limit=seconds)
    solving = time.perf_counter() - started
    text = result.certificate.to_json()
    started = time.perf_counter()
    if not verify(Certificate.from_json(text), result.graph):
        raise SystemExit(f"the certificate for {path.name} does not hold")
    return result.lower, result.upper, result.proof, solving, time.perf_counter() - started


def by_cp_sat(path: Path, seconds: float) -> tuple[int, int]:
    """The assignment model, given the customary help: a greedy bound and a greedy clique."""
    import networkx as nx
    from ortools.sat.python import cp_model

    graph = read_graph(path).to_networkx()
    start = nx.greedy_color(graph, "smallest_last")
    colors, clique = range(max(start.values()) + 1), []
    for v in sorted(graph, key=graph.degree, reverse=True):
        if all(u in graph[v] for u in clique):
            clique.append(v)
    if len(clique) == len(colors):
        return len(clique), len(colors)
    model = cp_model.CpModel()
    has = {v: [model.new_bool_var("") for _ in colors] for v in graph}
    used = [model.new_bool_var("") for _ in colors]
    for v in graph:
        model.add_exactly_one(has[v])
        for c in colors[len(clique) :]:
            model.add_implication(has[v][c], used[c])
    for members in _clique_cover(graph):
        for c in colors:
            model.add_at_most_one(has[v][c] for v in members)
    for c, v in enumerate(clique):
        model.add_bool_and(has[v][c], used[c])
    for c in colors[1:]:
        model.add_implication(used[c], used[c - 1])
    model.minimize(sum(used))
    solver = cp_model.CpSolver()
    solver.parameters.max_time_in_seconds = seconds
    solver.parameters.num_workers = 1
    found = solver.solve(model) in (cp_model.OPTIMAL, cp_model.FEASIBLE)
    lower = max(len(clique), round(solver.best_objective_bound))
    return lower, round(solver.objective_value) if found else len(colors)


def _clique_cover(graph: object) -> list[list[int]]:
    """Cliques that hold every edge. They make a smaller and tighter model than the edges do."""
    uncovered = {v: set(graph[v]) for v in graph}
    around = {v: set(graph[v]) for v in graph}
    cover = []
    for v in graph:
        while uncovered[v]:
            members, candidates = [v], around[v]
            while candidates:
                members.append(min(candidates & uncovered[v] or candidates))
                candidates = candidates & around[members[-1]]
            for u in members:
                uncovered[u].difference_update(members)
            cover.append(members)
    return cover


def _bounds(timing: Timing) -> str:
    lower, upper = timing.answer[:2]
    return str(lower) if lower == upper else f"{lower}–{upper}"


def run(full: bool) -> None:
    from ortools.sat.python import cp_model  # noqa: F401  (so that no run pays for the import)

    warnings.simplefilter("ignore")
    seconds, closed = 30 if full else 1, [0, 0]
    print(f"\nχ within {seconds} s\n")
    print("| Input | Quod | Proof | Solving | Checking | CP-SAT | Its time |")
    print("| --- | ---: | --- | ---: | ---: | ---: | ---: |")
    for path in instances():
        ours, peer = (
            time_call(functools.partial(f, path, seconds), 1) for f in (by_quod, by_cp_sat)
        )
        lower, upper, proof, solving, checking = ours.answer
        if lower > peer.answer[1] or upper < peer.answer[0]:
            raise SystemExit(f"{path.name}: Quod says {_bounds(ours)}, CP-SAT {_bounds(peer)}")
        closed[0] += lower == upper
        closed[1] += peer.answer[0] == peer.answer[1]
        cells = [path.name, _bounds(ours), proof, f"{solving:.2f} s", f"{checking:.2f} s"]
        print("|", " | ".join([*cells, _bounds(peer), f"{peer.wall:.2f} s"]), "|", flush=True)
    print(f"\nClosed: Quod {closed[0]}, CP-SAT {closed[1]}, of {len(instances())}")
