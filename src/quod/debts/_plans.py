"""From groups to payments. People are numbered in the order of their names.

Of all the shortest plans, Quod takes the *first*: the first debtor pays as much as possible to the
earliest creditor that a shortest plan allows, and so on. That maximises the table of payments in
dictionary order. Taking one payment away from two tables does not change which is the larger, so
once a payment is made, the first plan of what remains is the rest of the plan.
"""

import contextlib
import heapq
import itertools
from collections.abc import Iterable, Sequence
from typing import TypeAlias

from quod._kernels import debts as kernel
from quod.debts._budget import PYTHON_STEP, Budget
from quod.debts._exact import split
from quod.debts._groups import NARROW, Partition
from quod.debts._table import Table, fits_table
from quod.errors import UndecidedError

Plan: TypeAlias = list[tuple[int, int, int]]
"""Payments, as (debtor, creditor, amount)."""


def largest_first(balances: Sequence[int]) -> Plan:
    """The greedy plan: whoever owes most pays whoever is owed most, again and again."""
    # An entry is person − n·amount: a heap of integers is faster than one of pairs.
    n = len(balances)
    debtors = sorted(i + n * balance for i, balance in enumerate(balances) if balance < 0)
    creditors = sorted(i - n * balance for i, balance in enumerate(balances) if balance > 0)
    plan = []
    while debtors:
        debt, debtor = divmod(heapq.heappop(debtors), n)
        credit, creditor = divmod(heapq.heappop(creditors), n)
        plan.append((debtor, creditor, -max(debt, credit)))
        if debt < credit:
            heapq.heappush(debtors, debtor + n * (debt - credit))
        elif credit < debt:
            heapq.heappush(creditors, creditor + n * (credit - debt))
    return plan


def greedy(balances: Sequence[int]) -> Plan:
    """The shorter of the two usual greedy plans: `largest_first`, or sorting only once."""
    by_size = sorted(range(len(balances)), key=lambda person: -abs(balances[person]))
    return min(largest_first(balances), in_turn(balances, by_size), key=len)


def greedy_length(balances: Sequence[int]) -> int:
    if sum(map(abs, balances)) >= NARROW:
        return len(greedy(balances))
    return kernel.greedy_length(balances)


def in_turn(balances: Sequence[int], group: Iterable[int]) -> Plan:
    """The debtors, in turn, pay the creditors, in turn. Successive groups stay apart."""
    people = list(group)
    creditors = (person for person in people if balances[person] > 0)
    plan = []
    creditor = credit = 0
    for debtor in people:
        debt = -balances[debtor]
        while debt > 0:
            if credit == 0:
                creditor = next(creditors)
                credit = balances[creditor]
            amount = debt if debt < credit else credit
            plan.append((debtor, creditor, amount))
            debt, credit = debt - amount, credit - amount
    return plan


def plan_for(balances: Sequence[int], partition: Partition) -> Plan:
    """Settle each group of a partition of the non-zero balances."""
    # Of the people with equal balances, the earlier ones go to the earlier groups.
    amounts = list(itertools.chain.from_iterable(partition))
    places = sorted(range(len(amounts)), key=amounts.__getitem__)
    holders = sorted(itertools.compress(itertools.count(), balances), key=balances.__getitem__)
    people = [0] * len(amounts)
    for place, person in zip(places, holders, strict=True):
        people[place] = person
    bounds = itertools.pairwise(itertools.accumulate(map(len, partition), initial=0))
    groups = (sorted(people[start:end]) for start, end in bounds)
    return in_turn(balances, itertools.chain.from_iterable(groups))


def first_plan(balances: Sequence[int], best: Partition, budget: Budget) -> Plan:
    """The first of the shortest plans, given a best partition.

    If the budget runs out, the plan is as short, but perhaps not the first.
    """
    walk = _Walk(balances, best, budget)
    with contextlib.suppress(UndecidedError):
        for debtor, balance in enumerate(balances):
            if balance < 0:
                walk.settle(debtor)
    return walk.plan + plan_for(walk.balances, walk.partition)


class _Walk:
    """The payments so far, the balances that they leave, and a best partition of those."""

    def __init__(self, balances: Sequence[int], best: Partition, budget: Budget) -> None:
        self.balances = list(balances)
        self.partition = [group.copy() for group in best]
        self.plan: Plan = []
        self._budget = budget
        self._companions: set[int] | None = None

    def settle(self, debtor: int) -> None:
        # A creditor who is refused stays so: each payment only narrows the choice.
        refused = set()
        for creditor, credit in enumerate(self.balances):
            debt = self.balances[debtor]
            if debt == 0:
                return
            if credit <= 0 or credit in refused:
                continue
            if not self._join(debt, credit):
                refused.add(credit)
                continue
            amount = min(-debt, credit)
            self.plan.append((debtor, creditor, amount))
            self.balances[debtor] += amount
            self.balances[creditor] -= amount
            self._companions = None

    def _join(self, debt: int, credit: int) -> bool:
        """Replace two amounts by their sum, if a best partition has them in one group."""
        self._budget.spend(len(self.balances) * PYTHON_STEP)
        joined = [debt + credit] if debt + credit else []
        for group in self.partition:
            if debt in group and credit in group:
                group.remove(debt)
                group.remove(credit)
                group += joined
                self.partition = [group for group in self.partition if group]
                return True
        amounts = [amount for group in self.partition for amount in group]
        if self._companions is None and fits_table(amounts):
            self._companions = Table(amounts, self._budget, debt).companions()
        if self._companions is not None and credit not in self._companions:
            return False
        amounts.remove(debt)
        amounts.remove(credit)
        found = split(amounts + joined, len(self.partition) - (not joined), self._budget)
        if found is not None:
            self.partition = found
        return found is not None
