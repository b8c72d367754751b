"""Brute force and seeded ledgers, sharing nothing with the solvers."""

import functools
import itertools
from collections import Counter
from decimal import Decimal


def fewest_payments(balances):
    """Hand the first balance to each person of the other sign in turn."""

    @functools.cache
    def fewest(amounts):
        if not amounts:
            return 0
        first, *rest = amounts
        handed = ([*rest[:i], x + first, *rest[i + 1 :]] for i, x in enumerate(rest) if x > 0)
        return 1 + min(fewest(tuple(sorted(filter(None, after)))) for after in handed)

    return fewest(tuple(sorted(filter(None, balances))))


def fewest_along_debts(debts):
    """The size of the smallest set of debts that can carry a plan."""
    net = Counter()
    for debtor, creditor, amount in debts:
        net[debtor, creditor] += amount
        net[creditor, debtor] -= amount
    arcs, balances = list((+net).items()), balances_of(debts)
    people = list(balances)
    sets = [s for k in range(len(people)) for s in itertools.combinations(people, k + 1)]
    # By the max-flow min-cut theorem, each set of people must be able to pay out what it owes.
    demands = [(set(s), owed) for s in sets if (owed := -sum(balances[p] for p in s)) > 0]
    for count in itertools.count():
        for chosen in itertools.combinations(arcs, count):
            if all(
                sum(limit for (a, b), limit in chosen if a in inside and b not in inside) >= owed
                for inside, owed in demands
            ):
                return count
    raise AssertionError


def balances_of(debts):
    balances = Counter()
    for debtor, creditor, amount in debts:
        balances[debtor] -= amount
        balances[creditor] += amount
    return dict(balances)


def triples(result):
    return [(p.payer, p.payee, p.amount) for p in result.payments]


def assert_clears(result, balances):
    def nonzero(amounts):
        return {person: Decimal(x) for person, x in amounts.items() if x}

    assert nonzero(balances_of((a, b, int(x)) for a, b, x in triples(result))) == nonzero(balances)
    assert all(payment.amount > 0 for payment in result.payments)
    if not result.only_existing:
        assert not {p.payer for p in result.payments} & {p.payee for p in result.payments}


def random_balances(rng, people, largest):
    amounts = [rng.choice([-1, 1]) * rng.randint(1, largest) for _ in range(people - 1)]
    return {f"p{i:02}": amount for i, amount in enumerate([*amounts, -sum(amounts)])}


def random_debts(rng, people, count, largest):
    return [(*rng.sample(range(people), 2), rng.randint(1, largest)) for _ in range(count)]
