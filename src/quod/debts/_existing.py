"""The fewest payments if people pay only those they owe, and at most what they owe.

Money may now have to pass through others, so this is a flow with a fixed charge on each debt that
is used. Paying every debt in full is one plan; rerouting shortens it, and branch and bound finds
the shortest for each connected circle of up to 64 people.
"""

import contextlib
import itertools
import random
from collections import defaultdict, deque
from collections.abc import Iterable, Mapping
from typing import TypeAlias

from quod._kernels import debts as kernel
from quod.debts._budget import PYTHON_STEP, Budget
from quod.debts._groups import WIDE, as_words, clear_pairs, counting_bound
from quod.debts._partition import best_partition
from quod.debts._plans import Plan
from quod.errors import UndecidedError

Pair: TypeAlias = tuple[int, int]
Debts: TypeAlias = Mapping[Pair, int]
"""What is owed or paid, by (debtor, creditor)."""

_MOST_PEOPLE = 64
_QUICK_STEPS = 3_000_000
_SHAKING_STEPS = 500_000  # for each debt
_STEPS_A_SHAKE = 100_000
_NEARBY = 300  # the people that one attempt at rerouting may visit


def fewest_along(debts: Debts, budget: Budget) -> tuple[Plan, int]:
    """A short plan, and a proved lower bound on the length of any."""
    forced, circles = _split_up(debts)
    plan = [(*pair, debts[pair]) for pair in forced]
    lower_bound = len(forced)
    for index, circle in enumerate(circles):
        share = budget.part(budget.steps // min(2, len(circles) - index))
        paid, bound = _settle_circle(circle, share)
        plan += ((*pair, amount) for pair, amount in paid.items())
        lower_bound += bound
    return plan, lower_bound


def limits_bound(debts: Debts) -> int:
    """At least this many payments: each debtor needs enough debts to carry their balance.

    The same holds for the creditors.
    """
    balances = _balances(debts)
    bounds = []
    for side, sign in ((0, -1), (1, 1)):
        limits = defaultdict(list)
        for pair, limit in debts.items():
            limits[pair[side]].append(limit)
        bounds.append(
            sum(
                carried < sign * balances[person]
                for person, own in limits.items()
                for carried in itertools.accumulate(sorted(own, reverse=True), initial=0)
            )
        )
    return max(bounds)


def _balances(debts: Debts) -> dict[int, int]:
    balances: dict[int, int] = defaultdict(int)
    for (debtor, creditor), amount in debts.items():
        balances[debtor] -= amount
        balances[creditor] += amount
    return balances


def _split_up(debts: Debts) -> tuple[list[Pair], list[Debts]]:
    """The debts that are a person's only one and so are paid in full, and the circles left."""
    links: dict[int, dict[int, Pair]] = defaultdict(dict)
    for pair in debts:
        links[pair[0]][pair[1]] = links[pair[1]][pair[0]] = pair
    forced = []
    for person in list(links):
        while len(links[person]) == 1:
            other, pair = links[person].popitem()
            del links[other][person]
            forced.append(pair)
            person = other
    circles: list[Debts] = []
    for start in sorted(links):
        pairs, waiting = set(), [start]
        while waiting:
            for other, pair in links.pop(waiting.pop(), {}).items():
                pairs.add(pair)
                waiting.append(other)
        if pairs:
            circles.append({pair: debts[pair] for _, pair in sorted((debts[p], p) for p in pairs)})
    return forced, sorted(circles, key=len)


def _settle_circle(debts: Debts, budget: Budget) -> tuple[Debts, int]:
    """`debts` come smallest first, which is the order in which they are given up."""
    balances = _balances(debts)
    amounts = [balance for balance in balances.values() if balance]
    if not amounts:
        return {}, 0
    fits = len(balances) <= _MOST_PEOPLE and 2 * sum(debts.values()) < WIDE
    exact = fits and not budget.exhausted
    if exact:
        groups = best_partition(amounts, budget.part(budget.steps // 4)).ceiling
    else:
        pairs, rest = clear_pairs(amounts)
        groups = len(pairs) + counting_bound(rest)
    bound = max(len(amounts) - groups, limits_bound(debts))
    flow = _Flow(debts, debts, budget)
    with contextlib.suppress(UndecidedError):
        flow.thin_out()
    if not exact:
        return flow.paid, bound
    search = _Search(debts, groups, flow.paid)
    with contextlib.suppress(UndecidedError):
        try:
            search.exhaust(bound, budget.part(_QUICK_STEPS))
        except UndecidedError:
            search.shake(bound, budget.part(min(budget.steps // 2, _SHAKING_STEPS * len(debts))))
            search.exhaust(bound, budget)
        bound = len(search.paid)
        search.choose_first(budget)
    return search.paid, bound


class _Flow:
    """Payments that clear the balances, and stay so while they are rerouted."""

    def __init__(self, limits: Debts, paid: Debts, budget: Budget) -> None:
        self.paid = dict(paid)
        self._limits, self._budget = limits, budget
        self._open: dict[int, dict[int, Pair]] = defaultdict(dict)
        for pair in paid:
            self._open[pair[0]][pair[1]] = self._open[pair[1]][pair[0]] = pair

    def thin_out(self) -> None:
        """Give up payments, small ones first, for as long as that works."""
        before = 0
        while before != len(self.paid):
            before = len(self.paid)
            for pair in sorted(self.paid, key=self.paid.__getitem__):
                if pair in self.paid:
                    self.reduce(pair)

    def reduce(self, pair: Pair) -> None:
        """Send as much of this payment as possible by way of the other open ones."""
        while pair in self.paid and (path := self._detour(pair)):
            changes = [(pair, -1), *path]
            amount = min(self._room(*change) for change in changes)
            for changed, sign in changes:
                self.paid[changed] += sign * amount
                if self.paid[changed] == 0:
                    del self.paid[changed]
                    self.close(changed)

    def close(self, pair: Pair) -> None:
        """Leave this payment as it is from now on."""
        del self._open[pair[0]][pair[1]], self._open[pair[1]][pair[0]]

    def _room(self, pair: Pair, sign: int) -> int:
        return self._limits[pair] - self.paid[pair] if sign > 0 else self.paid[pair]

    def _detour(self, avoided: Pair) -> list[tuple[Pair, int]]:
        """A shortest way from debtor to creditor: payments to raise (+1) and to lower (−1)."""
        start, end = avoided
        ways: dict[int, list[tuple[Pair, int]]] = {start: []}
        waiting = deque([start])
        while waiting and len(ways) < _NEARBY:
            person = waiting.popleft()
            self._budget.spend((3 + len(self._open[person])) * PYTHON_STEP)
            for other, pair in self._open[person].items():
                step = pair, 1 if pair[0] == person else -1
                if other not in ways and pair != avoided and self._room(*step):
                    ways[other] = [*ways[person], step]
                    if other == end:
                        return ways[end]
                    waiting.append(other)
        return []


class _Search:
    """The kernel's branch and bound on one circle, and the best payments so far."""

    def __init__(self, debts: Debts, groups: int, paid: Debts) -> None:
        self.paid = paid
        self._debts, self._groups = debts, groups
        balances = _balances(debts)
        # The kernel counts cuts from the last person down, and the large ones tell most.
        people = sorted(balances, key=lambda person: (abs(balances[person]), person))
        self._number = {person: number for number, person in enumerate(people)}
        self._balances = as_words(balances[person] for person in people)

    def exhaust(self, bound: int, budget: Budget) -> None:
        """Shorten the plan until it is proved shortest."""
        while len(self.paid) > bound and self._try([], self._debts, len(self.paid) - 1, budget):
            pass

    def shake(self, bound: int, budget: Budget) -> None:
        """Keep all but a few payments, and replace those by fewer, or else by others."""
        rng = random.Random(0)
        while len(self.paid) > bound and not budget.exhausted:
            loose = rng.sample(list(self.paid), min(len(self.paid), rng.randint(2, 7)))
            kept = [pair for pair in self.paid if pair not in loose]
            others = [pair for pair in self._debts if pair not in self.paid] + loose[1:]
            with contextlib.suppress(UndecidedError):
                step = budget.part(_STEPS_A_SHAKE)
                if not self._try(kept, others, len(self.paid) - 1, step):
                    self._try(kept, others, len(self.paid), step)

    def choose_first(self, budget: Budget) -> None:
        """Take the shortest plan that avoids the small debts most, then pays least along them.

        Like the first plan among all payments, it stays the same when one payment is made.
        """
        order = list(self._debts)
        needed: list[Pair] = []
        for index, pair in enumerate(order):
            later = order[index + 1 :]
            if pair in self.paid and not self._try(needed, later, len(self.paid), budget):
                needed.append(pair)
        flow = _Flow(self._debts, self.paid, budget)
        for pair in needed:
            flow.reduce(pair)
            flow.close(pair)
        self.paid = flow.paid

    def _try(self, forced: list[Pair], optional: Iterable[Pair], most: int, budget: Budget) -> bool:
        """Take a plan of at most this many payments, the forced ones included, if there is one."""
        pairs = [*forced, *optional]
        budget.spend(2 * len(pairs) * PYTHON_STEP)
        debtors, creditors = ([self._number[pair[side]] for pair in pairs] for side in (0, 1))
        arcs = self._balances, debtors, creditors, as_words(self._debts[pair] for pair in pairs)
        if words := budget.run(kernel.pay_along, *arcs, most, len(forced), self._groups):
            amounts = (high * 2**64 + low for high, low in words)
            self.paid = {pair: x for pair, x in zip(pairs, amounts, strict=True) if x}
        return bool(words)
