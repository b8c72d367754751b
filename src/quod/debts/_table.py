"""Exact answers from a table over all subsets, in O(n·2ⁿ) time and 2ⁿ⁻¹ bytes.

The table leaves one person out, the *anchor*, and holds the most disjoint groups within each
subset of the others. Whoever is in none of those groups belongs with the anchor. Equal amounts
are interchangeable, so m of them take m + 1 states instead of 2ᵐ.
"""

from collections.abc import Sequence

from quod._kernels import debts as kernel
from quod.debts._budget import Budget
from quod.debts._groups import (
    WIDE,
    Crowd,
    Group,
    Partition,
    as_words,
    cut_at_zero_sums,
    without,
)

QUICK = 2**26
"""The subsets of 26 people: a table for this many is filled without trying anything else."""
LARGEST = 2**30

_MOST_PEOPLE = 500  # The number of groups must fit a byte.
_SUBSETS_A_STEP = 16


def fits_table(amounts: Sequence[int], subsets: int = QUICK) -> bool:
    if len(amounts) > _MOST_PEOPLE:
        return False
    crowd = Crowd.of(amounts)
    return crowd.subsets <= subsets and crowd.volume < WIDE


class Table:
    """The best partitions of some amounts, seen from one of them."""

    def __init__(self, amounts: Sequence[int], budget: Budget, anchor: int | None = None) -> None:
        self._anchor = min(amounts, key=amounts.count) if anchor is None else anchor
        self._amounts = amounts
        self._others = crowd = Crowd.of(without(amounts, [self._anchor]))
        budget.require(crowd.subsets // _SUBSETS_A_STEP)  # before the memory is taken
        self._most, self._without, self._fullest, self._chain = budget.run(
            kernel.pack_by_table, as_words(crowd.amounts), crowd.counts
        )

    def partition(self) -> Partition:
        """One of the best partitions."""
        return cut_at_zero_sums([*self._others.at(self._chain), self._anchor])

    def companions(self) -> set[int]:
        """The amounts that share a group with the anchor in some best partition."""
        groups_without = zip(self._others.amounts, self._without, strict=True)
        return {amount for amount, groups in groups_without if groups == self._most}

    def smallest_group(self) -> Group:
        """The smallest group that the anchor has in any best partition."""
        elsewhere = zip(self._others.amounts, self._fullest, strict=True)
        return without(self._amounts, (a for a, count in elsewhere for _ in range(count)))
