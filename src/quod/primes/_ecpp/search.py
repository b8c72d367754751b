"""The best-first search for a chain of links, and the proof that it leads to.

Every probable prime found so far waits in a queue, ranked by the work that is left below it plus
the cost of the curves above it. The best one makes an attempt, and goes back into the queue with
a penalty and fresh discriminants. So the search backtracks by itself, and no node is ever used up.
"""

import contextlib
import heapq
from collections.abc import Callable
from typing import Any, NamedTuple

from quod.errors import UndecidedError
from quod.primes._ecpp.curves import curve_step
from quod.primes._ecpp.links import Link, NotPrime
from quod.primes._ecpp.orders import LinkFinder, distance, toll
from quod.primes._ecpp.powers import Workers
from quod.primes._stoppable import in_own_process
from quod.runner import Checkpoint, Deadline, run_shards
from quod.verify._fields import Rejected
from quod.verify._number import SMALL, is_small_prime
from quod.verify.prime import check_step

# In bits to descend: the cheapest curve, and the price of an attempt after the best discriminants.
_STEP_TOLL = 7
_RETRY_PENALTY = 14
# Below this size, starting processes takes longer than finding the curves.
_PROCESS_BITS = 700
# From this size on, a curve can take seconds in single calls to FLINT.
_OWN_PROCESS_BITS = 2500
# The share of the time that the search takes, and how its work grows with the size.
_SEARCH_SHARE = 0.6
_GROWTH = 4


class _Node(NamedTuple):
    rank: float
    n: int
    attempts: int
    chain: tuple[Link, ...]
    tolls: float


class Prover:
    """One proof. `report` hears the estimated share of the work that is done."""

    def __init__(
        self,
        n: int,
        *,
        seed: int,
        jobs: int,
        deadline: Deadline,
        checkpoint: Checkpoint | None,
        scheduler: str | None,
        report: Callable[[float], None],
    ) -> None:
        self._n, self._seed, self._jobs, self._deadline = n, seed, jobs, deadline
        self._checkpoint, self._scheduler, self._report = checkpoint, scheduler, report
        self._queue = [_Node(distance(n) ** _GROWTH, n, 0, (), 0)]
        self._finders: dict[int, LinkFinder] = {}
        self._attempts = 0
        self._failed: set[Link] = set()

    def steps(self) -> list[dict[str, Any]]:
        """The checked steps from n to below 2⁶⁴. Raises `NotPrime` if n turns out composite."""
        workers = Workers(self._jobs, self._deadline)
        while True:
            with contextlib.closing(workers):  # before the curves fork their processes
                chain = self._next_chain(workers)
            steps = self._curves(chain)
            if all(steps):
                return [step for step in steps if step]
            # A pseudoprime has slipped through, so the search goes on without it.
            self._failed.update(link for link, step in zip(chain, steps, strict=True) if not step)

    def _next_chain(self, workers: Workers) -> tuple[Link, ...]:
        lowest = self._n
        while self._queue:
            node = heapq.heappop(self._queue)
            if self._failed and not self._failed.isdisjoint(node.chain):
                continue
            if node.n < SMALL:
                if is_small_prime(node.n):
                    return node.chain
                continue
            lowest = min(lowest, node.n)
            self._report(_SEARCH_SHARE * (1 - self._weight(lowest)))
            try:
                links = self._attempt(node, workers)
            except NotPrime:
                continue
            except UndecidedError as error:
                reached = f"{lowest.bit_length()} of {self._n.bit_length()} bits"
                raise UndecidedError(f"{error} with the search down to {reached}") from None
            bit = _GROWTH * node.n.bit_length() ** (_GROWTH - 1)  # the work of one bit, here
            retry = node._replace(rank=node.rank + _RETRY_PENALTY * bit, attempts=node.attempts + 1)
            heapq.heappush(self._queue, retry)
            for link in links:
                tolls = node.tolls + (_STEP_TOLL + toll(link)) * bit
                rank = tolls + distance(link.q) ** _GROWTH
                heapq.heappush(self._queue, _Node(rank, link.q, 0, (*node.chain, link), tolls))
        raise NotPrime

    def _attempt(self, node: _Node, workers: Workers) -> list[Link]:
        """Attempts are deterministic, so a resumed search replays the recorded ones."""
        name = f"attempt.{self._attempts}"
        self._attempts += 1
        if self._checkpoint is not None:
            n, attempts, links = self._checkpoint.get(name, (0, 0, ()))
            if (n, attempts) == (node.n, node.attempts):
                return [Link(node.n, *link[1:]) for link in links]
        finder = self._finders.pop(node.n, None) or LinkFinder(node.n, workers)
        links = finder.attempt(node.attempts)
        if not links:  # its stored square roots are likely to be wanted again
            self._finders[node.n] = finder
        if self._checkpoint is not None:
            self._checkpoint.put(name, (node.n, node.attempts, [tuple(link) for link in links]))
        return list(links)

    def _curves(self, chain: tuple[Link, ...]) -> list[dict[str, Any] | None]:
        shards = [(self._seed, *link) for link in chain]
        stage = f"curve.{sum(link.q for link in chain) % 2**64:x}"  # each chain has its own
        recorded = set() if self._checkpoint is None else set(self._checkpoint.names())
        alone = self._jobs == 1 and self._scheduler is None
        results = run_shards(
            _stoppable_curve_step if alone else curve_step,
            shards,
            jobs=self._jobs if self._n.bit_length() >= _PROCESS_BITS else 1,
            processes=True,
            scheduler=self._scheduler,
            checkpoint=self._checkpoint,
            stage=stage,
            deadline=self._deadline,
        )
        steps = []
        with contextlib.closing(results):
            for index, step in enumerate(results):
                link = chain[index]
                if f"{stage}.{index}" in recorded and not _proves(step, link):
                    step = _stoppable_curve_step(shards[index], self._deadline)
                steps.append(step)
                self._report(1 - (1 - _SEARCH_SHARE) * self._weight(link.q))
        return steps

    def _weight(self, n: int) -> float:
        return (n.bit_length() / self._n.bit_length()) ** _GROWTH


def _stoppable_curve_step(shard: tuple[int, ...], deadline: Deadline) -> dict[str, Any] | None:
    if Link(*shard[1:]).n.bit_length() < _OWN_PROCESS_BITS:
        return curve_step(shard, deadline)
    return in_own_process(curve_step, shard, deadline)


def _proves(step: Any, link: Link) -> bool:
    """A checkpoint saves work, but is not trusted."""
    try:
        return check_step(step) == [link.q] and step["n"] == link.n
    except Rejected:
        return False
