"""Deciding whether some amounts split into a given number of groups.

After the pairs are cleared, few people go to the table. For more, weights bound the number of
groups. Where they leave room, only groups that are nearly as light as possible can take part:
meeting in the middle lists these, and branch and bound combines them. If the list is too long,
there is usually a split to be had by following the linear programme.
"""

import contextlib
from collections.abc import Sequence

from quod._kernels import debts as kernel
from quod.debts._budget import PYTHON_STEP, Budget
from quod.debts._groups import Crowd, Partition, clear_pairs, counting_bound, without
from quod.debts._table import LARGEST, Table, fits_table
from quod.debts._weights import UNIT, Weighing, can_weigh, weigh
from quod.errors import UndecidedError

_QUICK_STEPS = 4_000_000
_SHORT_LIST = 30_000
_LONG_LIST = 1_500_000
_DIVES = 4


def split(amounts: Sequence[int], groups: int, budget: Budget) -> Partition | None:
    """A partition into at least this many groups, or None if there is none.

    Raises `UndecidedError` if the budget does not suffice.
    """
    return _split(amounts, groups, budget, thorough=True)


def split_weighed(
    weighing: Weighing, groups: int, budget: Budget, thorough: bool = True
) -> Partition | None:
    """`split`, for a crowd that has been weighed."""
    if groups > weighing.most_groups:
        return None
    with contextlib.suppress(UndecidedError):
        return _combine(weighing, groups, budget.part(_QUICK_STEPS), _SHORT_LIST)
    crowd = weighing.crowd
    amounts = [a for a, count in zip(*crowd, strict=True) for _ in range(count)]
    for level, group in weighing.suggested[: _DIVES if thorough else 1]:
        copies = max(1, int(level) - 1)
        with contextlib.suppress(UndecidedError):
            rest = without(amounts, group * copies)
            share = budget.part(budget.steps // 4) if thorough else budget
            if found := _split(rest, groups - copies, share, thorough=False):
                return [group.copy() for _ in range(copies)] + found
    if not thorough:
        raise UndecidedError("the quick search found nothing")
    if fits_table(amounts, LARGEST):
        return _enough(Table(amounts, budget).partition(), groups)
    return _combine(weighing, groups, budget, _LONG_LIST)


def _split(amounts: Sequence[int], groups: int, budget: Budget, thorough: bool) -> Partition | None:
    budget.spend(len(amounts) * 5 * PYTHON_STEP)
    pairs, rest = clear_pairs(amounts)
    groups -= len(pairs)
    if groups > counting_bound(rest):
        return None
    if groups <= 1:
        return [*pairs, rest] if rest else pairs
    if fits_table(rest):
        found = _enough(Table(rest, budget).partition(), groups)
    elif can_weigh(rest):
        weighing = weigh(Crowd.of(rest), budget.part(budget.steps // 2), groups)
        found = split_weighed(weighing, groups, budget, thorough)
    else:
        raise UndecidedError("there are too many different balances for an exact search")
    return found and pairs + found


def _combine(weighing: Weighing, groups: int, budget: Budget, most: int) -> Partition | None:
    crowd = weighing.crowd
    found = budget.run(kernel.split_into, *crowd, weighing.weights, groups, UNIT, most)
    return [crowd.at(group) for group in found] or None


def _enough(partition: Partition, groups: int) -> Partition | None:
    return partition if len(partition) >= groups else None
