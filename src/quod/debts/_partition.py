"""The strategy: the most groups that a budget finds, and the fewest that it rules out."""

import contextlib
from collections.abc import Sequence
from typing import NamedTuple

from quod.debts._budget import Budget
from quod.debts._exact import split_weighed
from quod.debts._groups import Crowd, Partition, clear_pairs, counting_bound
from quod.debts._heuristics import improve, peel, triple_bound
from quod.debts._table import LARGEST, Table, fits_table
from quod.debts._weights import can_weigh, weigh
from quod.errors import UndecidedError

_FIRST_GUESS_STEPS = 10_000_000


class Bracket(NamedTuple):
    """A partition, and a proved ceiling on the number of groups in any partition."""

    partition: Partition
    ceiling: int

    @property
    def optimal(self) -> bool:
        return len(self.partition) == self.ceiling


def best_partition(amounts: Sequence[int], budget: Budget) -> Bracket:
    """What a quick table can answer is answered exactly, whatever the budget.

    >>> best_partition([4, 3, -2, -2, -3], Budget())
    Bracket(partition=[[-3, 3], [-2, -2, 4]], ceiling=2)
    """
    pairs, rest = clear_pairs(amounts)
    if counting_bound(rest) <= 1:
        partition, ceiling = ([rest], 1) if rest else ([], 0)
    elif fits_table(rest):
        partition = Table(rest, budget.overdraft()).partition()
        ceiling = len(partition)
    else:
        partition, ceiling = _search(rest, budget)
    return Bracket(pairs + partition, len(pairs) + ceiling)


def _search(amounts: list[int], budget: Budget) -> Bracket:
    weighable = can_weigh(amounts)
    ceiling = min(counting_bound(amounts), triple_bound(amounts, budget.part(budget.steps // 2)))
    partition = peel(amounts, budget.part(_FIRST_GUESS_STEPS) if weighable else budget)
    if len(partition) < ceiling and weighable:
        weighing = weigh(Crowd.of(amounts), budget.part(budget.steps // 2))
        ceiling = min(ceiling, weighing.most_groups)
        # From the top down, since the search is quickest where the weights leave least room.
        for groups in range(ceiling, len(partition), -1):
            with contextlib.suppress(UndecidedError):
                if found := split_weighed(weighing, groups, budget.part(budget.steps * 2 // 3)):
                    partition = found
                    break
                ceiling = groups - 1
    elif len(partition) < ceiling and fits_table(amounts, LARGEST):
        with contextlib.suppress(UndecidedError):
            partition = Table(amounts, budget).partition()
            ceiling = len(partition)
    return Bracket(improve(partition, ceiling, budget), ceiling)
