"""The smallest group that can settle up, so that one of them may leave, at no extra payment."""

import itertools
from collections import Counter
from collections.abc import Sequence

from quod._kernels import debts as kernel
from quod.debts._budget import Budget
from quod.debts._exact import split
from quod.debts._groups import Crowd, Group, without
from quod.debts._partition import best_partition
from quod.debts._table import Table, fits_table
from quod.debts._weights import can_weigh
from quod.errors import UndecidedError

_MOST_CANDIDATES = 500_000


def smallest_group(balances: Sequence[int], leaver: int, budget: Budget) -> list[int]:
    """The people of a smallest group that the leaver has in any best partition."""
    own = balances[leaver]
    wanted = Counter(_smallest([balance for balance in balances if balance], own, budget))
    group = []
    for person in itertools.chain([leaver], range(leaver), range(leaver + 1, len(balances))):
        if wanted[balances[person]] > 0:
            wanted[balances[person]] -= 1
            group.append(person)
    return group


def _smallest(amounts: list[int], own: int, budget: Budget) -> Group:
    if -own in amounts:
        return [own, -own]
    if fits_table(amounts):
        return Table(amounts, Budget(), own).smallest_group()
    bracket = best_partition(amounts, budget)
    if not bracket.optimal:
        raise UndecidedError("no plan was proved optimal within the time limit")
    known = min((group for group in bracket.partition if own in group), key=len)
    if len(known) == 3 or bracket.ceiling == 1:
        return known
    if not can_weigh(amounts):
        raise UndecidedError("there are too many different balances for an exact search")
    crowd = Crowd.of(amounts)
    # Every person counts 1, so the groups come smallest first.
    even = [1] * len(crowd.amounts)
    for size in range(3, len(known)):
        found = budget.run(kernel.light_groups, *crowd, even, size + 1, _MOST_CANDIDATES, True)
        for group in map(crowd.at, found):
            if len(group) == size and own in group:
                rest = without(amounts, group)
                if split(rest, bracket.ceiling - 1, budget) is not None:
                    return group
    return known
