"""The problem without names or currencies.

amounts    non-zero integers that sum to zero: the balances, in the smallest unit
group      some of the amounts, which sum to zero; k people in a group settle in k − 1 payments
partition  groups that use every amount once; n people in g groups settle in n − g payments

The payments of any plan connect the people into groups, so the fewest payments come from the
partition with the most groups.
"""

import math
from collections import Counter
from collections.abc import Iterable, Sequence
from typing import NamedTuple, TypeAlias

Group: TypeAlias = list[int]
Partition: TypeAlias = list[Group]

NARROW = 2**62
WIDE = 2**126
"""Bounds on the summed magnitudes, below which the 64-bit and 128-bit kernels cannot overflow."""


class Crowd(NamedTuple):
    """Amounts with the equal ones merged: the distinct amounts, rising, and their counts."""

    amounts: tuple[int, ...]
    counts: tuple[int, ...]

    @classmethod
    def of(cls, amounts: Iterable[int]) -> "Crowd":
        tally = Counter(amounts)
        distinct = tuple(sorted(tally))
        return cls(distinct, tuple(tally[amount] for amount in distinct))

    @property
    def volume(self) -> int:
        return sum(abs(a) * count for a, count in zip(self.amounts, self.counts, strict=True))

    @property
    def subsets(self) -> int:
        return math.prod(count + 1 for count in self.counts)

    def at(self, positions: Iterable[int]) -> Group:
        return [self.amounts[position] for position in positions]


def clear_pairs(amounts: Iterable[int]) -> tuple[Partition, list[int]]:
    """The pairs of opposite amounts, and the rest, rising.

    Some best partition has all these pairs: if x and −x lie in two groups, then the pair and
    the rest of the two groups are two groups as well (Verhoeff).

    >>> clear_pairs([5, -5, 5, -2, -3])
    ([[-5, 5]], [-3, -2, 5])
    """
    tally = Counter(sorted(amounts))
    pairs: Partition = []
    for amount in [amount for amount in tally if amount > 0 and -amount in tally]:
        paired = min(tally[amount], tally[-amount])
        tally[amount] -= paired
        tally[-amount] -= paired
        pairs += [[-amount, amount] for _ in range(paired)]
    return pairs, list(tally.elements())


def counting_bound(unpaired: Sequence[int]) -> int:
    """At most this many groups: each needs a debtor, a creditor and, without pairs, 3 people."""
    creditors = len([amount for amount in unpaired if amount > 0])
    return min(creditors, len(unpaired) - creditors, len(unpaired) // 3)


def without(amounts: Iterable[int], taken: Iterable[int]) -> list[int]:
    """The difference of two multisets."""
    return list((Counter(amounts) - Counter(taken)).elements())


def cut_at_zero_sums(amounts: Iterable[int]) -> Partition:
    """Start a new group each time that the running sum is zero.

    >>> cut_at_zero_sums([1, -1, 2, 3, -5])
    [[1, -1], [2, 3, -5]]
    """
    partition: Partition = []
    total = 0
    for amount in amounts:
        if total == 0:
            partition.append([])
        partition[-1].append(amount)
        total += amount
    return partition


def as_words(amounts: Iterable[int]) -> list[tuple[int, int]]:
    """Amounts as the 128-bit kernels take them."""
    return [divmod(amount, 2**64) for amount in amounts]
