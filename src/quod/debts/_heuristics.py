"""Many groups among many people, without a promise that they are the most.

Small groups are peeled off first, since each group saves one payment whatever its size. Then a few
groups at a time are pooled and searched exactly for a split into one more.
"""

import contextlib
import itertools
import math
import random
from collections import Counter
from collections.abc import Sequence

from quod._kernels import debts as kernel
from quod.debts._budget import PYTHON_STEP, Budget
from quod.debts._exact import split
from quod.debts._groups import NARROW, Crowd, Partition, without
from quod.debts._weights import light_groups
from quod.errors import UndecidedError

_FEWEST_TO_PEEL = 12
_FEWEST_TO_CARVE = 26
_SAMPLE_SIZES = (20, 26, 32, 36)
_FIRST_WINDOW = {4: 256, 5: 64, 6: 64, 7: 32, 8: 32}
_MOST_STORED = 1_000_000
_MOST_STREAMED = 20_000_000
_POOL_SIZES = (22, 32, 36, 40)
_POOL_STEPS = 15_000_000
_PATIENCE = 300
_STEPS_A_LOOKUP = 2


def peel(amounts: Sequence[int], budget: Budget) -> Partition:
    """Groups of 3, 4 and so on up to 8, then larger ones, and one group of those who are left."""
    rest = sorted(amounts, key=abs, reverse=True)
    partition: Partition = []
    if sum(map(abs, rest)) < NARROW:
        for size in range(3, 9):
            if len(rest) >= _FEWEST_TO_PEEL:
                rest = _peel_size(rest, size, budget.part(budget.steps // 2), partition)
        rest = _carve(rest, budget.part(budget.steps // 2), partition)
    return [*partition, rest] if rest else partition


def improve(partition: Partition, ceiling: int, budget: Budget) -> Partition:
    """Split pools of groups further, until `ceiling` groups are reached or nothing helps."""
    rng = random.Random(0)
    partition = partition.copy()
    failures = 0
    while len(partition) < ceiling and failures < _PATIENCE and not budget.exhausted:
        chosen = _choose_pool(partition, _POOL_SIZES[failures % len(_POOL_SIZES)], rng)
        pool = [amount for index in chosen for amount in partition[index]]
        failures += 1
        with contextlib.suppress(UndecidedError):
            if better := split(pool, len(chosen) + 1, budget.part(_POOL_STEPS)):
                for index in sorted(chosen, reverse=True):
                    partition[index] = partition[-1]
                    partition.pop()
                partition += better
                failures = 0
    return partition


def triple_bound(unpaired: Sequence[int], budget: Budget) -> int:
    """At most this many groups: a person who is in no zero-sum triple needs three others."""
    tally = Counter(unpaired)
    steps_each = len(tally) * _STEPS_A_LOOKUP
    in_triples = len(unpaired)
    if len(tally) * steps_each <= budget.steps:
        with contextlib.suppress(UndecidedError):
            for amount, count in tally.items():
                budget.deadline.check()
                if tally.keys().isdisjoint(map((-amount).__sub__, tally)):
                    budget.spend(steps_each)
                    in_triples -= count
    triples = in_triples // 3
    return triples + (len(unpaired) - 3 * triples) // 4


def _peel_size(rest: list[int], size: int, budget: Budget, partition: Partition) -> list[int]:
    """Add groups of one size to the partition, and return those who are left.

    Amounts of like magnitude cancel most often, so the search starts with narrow windows.
    """
    width = _FIRST_WINDOW.get(size, len(rest))
    while _affordable(min(width, len(rest)), size) and not budget.exhausted:
        left: list[int] = []
        for start in range(0, len(rest), width):
            window = rest[start : start + width]
            found: list[list[int]] = []
            with contextlib.suppress(UndecidedError):
                budget.spend(len(window) * PYTHON_STEP // 2)
                found = budget.run(kernel.peel, window, size, budget.steps // len(rest) + 1)
            partition += ([window[i] for i in group] for group in found)
            for taken in itertools.chain.from_iterable(found):
                window[taken] = 0
            left += filter(None, window)
        if width >= len(rest):
            return left
        rest, width = left, 2 * width
    return rest


def _carve(rest: list[int], budget: Budget, partition: Partition) -> list[int]:
    """Add groups around single people of the rarer sign, and return those who are left.

    When a few have paid for many, no group is small. So one of the few takes on others until a
    little is missing, and meeting in the middle makes up exactly that from a random sample.
    """
    rng = random.Random(0)
    few, many = sorted(([a for a in rest if a > 0], [a for a in rest if a < 0]), key=len)
    passed_over: list[int] = []
    with contextlib.suppress(UndecidedError):
        while few and len(few) + len(passed_over) > 1 and len(few) + len(many) > _FEWEST_TO_CARVE:
            attempts = (_group_around(few[-1], many, size, rng, budget) for size in _SAMPLE_SIZES)
            if others := next(filter(None, attempts), None):
                partition.append([few.pop(), *others])
                many = without(many, others)
            else:
                passed_over.append(few.pop())
    return few + passed_over + many


def _group_around(
    amount: int, many: list[int], sample_size: int, rng: random.Random, budget: Budget
) -> list[int] | None:
    budget.spend(len(many) * PYTHON_STEP)
    fitting = [other for other in many if abs(other) <= abs(amount)]
    rng.shuffle(fitting)
    sample, taken = fitting[:sample_size], []
    middle = abs(sum(sample)) // 2
    for other in fitting[sample_size:]:
        if abs(amount) - abs(other) >= middle:
            taken.append(other)
            amount += other
    crowd = Crowd.of([amount, *sample])
    found = light_groups(crowd, [1] * len(crowd.amounts), sample_size + 2, budget)
    return taken + without(crowd.at(found[0]), [amount]) if found else None


def _affordable(people: int, size: int) -> bool:
    stored, streamed = math.comb(people, size // 2), math.comb(people, size - size // 2)
    return size == 3 or (stored <= _MOST_STORED and streamed <= _MOST_STREAMED)


def _choose_pool(partition: Partition, people: int, rng: random.Random) -> list[int]:
    """Random groups with about this many people. Large ones have most to give."""
    drawn = rng.sample(range(len(partition)), min(len(partition), people))
    drawn.sort(key=lambda index: -len(partition[index]) * (1 + rng.random()))
    chosen: list[int] = []
    for index in drawn:
        if len(partition[index]) <= people or not chosen:
            chosen.append(index)
            people -= len(partition[index])
    return chosen
