"""CaDiCaL in short slices, so that it obeys deadlines and Ctrl-C, with its proof trimmed."""

import time
from array import array
from collections.abc import Iterable
from concurrent.futures import ThreadPoolExecutor
from typing import Any

import pysolvers
from pysat.solvers import Cadical195

from quod._kernels import proofs
from quod.runner.limits import Deadline

_FIRST_SLICE = 500  # conflicts
_SLICE_SECONDS = 0.4


class Solver:
    """One formula. Clauses are numbered in the order in which they were given."""

    def __init__(self, variables: int, clauses: Iterable[list[int]], deadline: Deadline) -> None:
        self._solver: Any = Cadical195(with_proof=True)
        self._variables = variables
        self._deadline = deadline
        self._formula = array("i")
        self._conflicts = _FIRST_SLICE
        try:
            for number, clause in enumerate(clauses):
                if not number % 4096:
                    self._deadline.check()
                self._solver.add_clause(clause)
                self._formula.fromlist(clause)
                self._formula.append(0)
        except BaseException:
            self.close()
            raise

    def solve(self, seconds: float) -> bool | None:
        """Work for about this long, and for at least one slice. None means not yet decided."""
        share = Deadline(seconds)
        # On the main thread python-sat answers Ctrl-C with a longjmp that wrecks the solver.
        with ThreadPoolExecutor(1) as thread:
            while True:
                self._deadline.check()
                started = time.monotonic()
                self._solver.conf_budget(self._conflicts)
                status: bool | None = thread.submit(self._solver.solve_limited).result()
                if status is not None:
                    return status
                growth = _SLICE_SECONDS / (time.monotonic() - started + 1e-6)
                self._conflicts = max(50, int(self._conflicts * min(2.0, growth)))
                if share.expired:
                    return None

    def true_variables(self) -> list[int]:
        return [literal for literal in self._solver.get_model() if literal > 0]

    def refutation(self) -> tuple[list[int], bytes]:
        """The numbers of the clauses that the refutation uses, and its packed lemmas."""
        # get_proof() would decode the log byte by byte in Python, which takes longer than solving.
        pysolvers.flushpr(self._solver.prfp)
        self._solver.prfile.seek(0)
        log = self._solver.prfile.read()
        return proofs.trim(self._variables, self._formula.tobytes(), log, self._deadline.remaining)

    def close(self) -> None:
        # Unflushed, the log's tail would go at exit to whichever file then has its descriptor.
        pysolvers.flushpr(self._solver.prfp)
        self._solver.delete()


def unpack_lemmas(packed: bytes) -> list[list[list[int]]]:
    """Each lemma as its literals and its hints."""
    numbers, lists, start = memoryview(packed).cast("i"), [], 0
    while start < len(numbers):
        end = start + 1 + numbers[start]
        lists.append(numbers[start + 1 : end].tolist())
        start = end
    return [lists[i : i + 2] for i in range(0, len(lists), 2)]
