import itertools
import math
import random
import types
from array import array

import pytest

from quod import QuodError
from quod._kernels import proofs
from quod.coloring import _cadical, _sat, color
from quod.graphs import families
from tests.coloring.oracles import MOSER_SPINDLE, assert_certified


def test_the_kernels_solver_agrees_with_truth_tables():
    rng, answers = random.Random(1), set()
    for _ in range(300):
        n = rng.randint(3, 8)
        clauses = [
            [v * rng.choice((1, -1)) for v in rng.sample(range(1, n + 1), width)]
            for width in rng.choices((1, 2, 3), (1, 4, 40), k=rng.randint(2 * n, 6 * n))
        ]
        formula = array("i", [x for clause in clauses for x in (*clause, 0)]).tobytes()
        models = itertools.product(*((v, -v) for v in range(1, n + 1)))
        expected = any(not any(map(set(model).isdisjoint, clauses)) for model in models)
        satisfiable, true, log = proofs.decide(n, formula, 10**9, math.inf)
        assert satisfiable == expected
        answers.add(satisfiable)
        if satisfiable:
            assert all(any((abs(x) in true) == (x > 0) for x in clause) for clause in clauses)
        else:
            assert proofs.trim(n, formula, log, math.inf)[0]
    assert answers == {True, False}


def test_an_easy_formula_does_not_start_cadical(monkeypatch):
    monkeypatch.setattr(_cadical, "Solver", None)
    result = color(families.queen(6), 6)
    assert result.proof == "sat"
    assert_certified(result)


def test_the_documented_log_stands_in_for_the_undocumented_one(monkeypatch):
    graph = families.cone(9, 4)  # It has literals of two bytes.
    expected = color(graph, 3, method="sat").certificate
    without_flush = types.SimpleNamespace(import_module=lambda name: object())
    monkeypatch.setattr(_cadical, "importlib", without_flush)
    assert color(graph, 3, method="sat").certificate == expected


@pytest.mark.parametrize("log", [b"", b"a\x00", b"1 2 0\n0\n", b"a\xff\xff\x01\x00", b"a\x02"])
def test_a_bad_log_is_an_error_and_no_answer(monkeypatch, log):
    monkeypatch.setattr(_cadical.Solver, "log", lambda _: log)
    with pytest.raises(QuodError, match="could not be confirmed"):
        color(families.cone(7, 2), 3, method="sat")


@pytest.mark.parametrize("model", [[], range(1, 22)])
def test_a_bad_model_is_an_error_and_no_answer(monkeypatch, model):
    monkeypatch.setattr(_cadical.Solver, "solve", lambda *_: True)
    monkeypatch.setattr(_cadical.Solver, "true_variables", lambda _: model)
    with pytest.raises(QuodError, match="not a colouring"):
        color(MOSER_SPINDLE, 3, method="sat")


def test_clauses_that_do_not_fit_are_not_built(monkeypatch):
    monkeypatch.setattr(_sat, "memory_budget", lambda _: 10**6)
    result = color(families.complete(100), 99, method="sat")
    assert result.colorable is None
    assert "490,050 clauses" in result.reason
