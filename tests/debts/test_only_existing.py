"""People pay only those they owe, and at most what they owe."""

import random
from collections import Counter

import pytest

from quod.debts import _existing, settle
from quod.verify import verify
from tests.debts.oracles import (
    assert_clears,
    balances_of,
    fewest_along_debts,
    random_debts,
    triples,
)


def assert_within(result, debts):
    owed = Counter()
    for debtor, creditor, amount in debts:
        owed[debtor, creditor] += amount
        owed[creditor, debtor] -= amount
    assert all(amount <= owed[a, b] for a, b, amount in triples(result))
    assert_clears(result, balances_of(debts))


def test_a_payment_may_not_exceed_its_debt():
    debts = [("B", "A", 20), ("C", "A", 20), ("C", "B", 60)]
    assert triples(settle(debts)) == [("C", "A", 40), ("C", "B", 40)]
    result = settle(debts, only_existing=True)
    assert (triples(result), result.minimality) == (debts, "certified")


def test_cycles_cancel():
    assert settle([(1, 2, 5), (2, 3, 5), (3, 1, 5)], only_existing=True).payments == ()


@pytest.mark.parametrize("scale", [1, 2**64 + 1])
def test_against_brute_force(scale):
    rng = random.Random(scale)
    for _ in range(120):
        debts = random_debts(rng, rng.randint(3, 6), rng.randint(1, 14), rng.choice([2, 5, 30]))
        debts = [(a, b, amount * scale) for a, b, amount in debts]
        result = settle(debts, only_existing=True)
        assert_within(result, debts)
        assert (len(result.payments), result.optimal) == (fewest_along_debts(debts), True)
        assert verify(result.certificate)


def test_shaking_loses_nothing(monkeypatch):
    rng = random.Random(3)
    ledgers = [random_debts(rng, 8, 30, 50) for _ in range(5)]
    expected = [settle(debts, only_existing=True) for debts in ledgers]
    monkeypatch.setattr(_existing, "_QUICK_STEPS", 0)
    monkeypatch.setattr(_existing, "_SHAKING_STEPS", 30_000)
    assert [settle(debts, only_existing=True) for debts in ledgers] == expected


def test_row_order_and_payments_made_change_nothing():
    rng = random.Random(1)
    for _ in range(40):
        debts = random_debts(rng, 7, 20, rng.choice([3, 20]))
        plan = triples(settle(debts, only_existing=True))
        assert triples(settle(debts[::-1], only_existing=True)) == plan
        for made in plan:
            after = settle([*debts, (made[1], made[0], made[2])], only_existing=True)
            assert triples(after) == [payment for payment in plan if payment != made]


@pytest.mark.parametrize("time_limit", [0, 0.3])
@pytest.mark.parametrize("people", [30, 500])
def test_too_large_to_prove(people, time_limit):
    debts = random_debts(random.Random(2), people, 6 * people, 10_000)
    result = settle(debts, only_existing=True, time_limit=time_limit)
    assert_within(result, debts)
    assert result.lower_bound < len(result.payments) <= len(debts)
    assert verify(result.certificate)


def test_no_table_is_filled_once_the_time_is_up(monkeypatch):
    monkeypatch.delattr("quod._kernels.debts.pack_by_table")
    debts = random_debts(random.Random(5), 26, 80, 10**9)
    assert not settle(debts, only_existing=True, time_limit=0).optimal
