"""`Ledger` against solving afresh."""

import itertools
import random
from collections import Counter
from decimal import Decimal

import pytest
from hypothesis import settings
from hypothesis import strategies as st
from hypothesis.stateful import RuleBasedStateMachine, invariant, rule

from quod import InputError, LimitError
from quod.debts import Ledger, _departure, paper, settle
from quod.debts._budget import Budget
from quod.verify import verify
from tests.debts.oracles import assert_clears, fewest_payments, random_balances, triples

PEOPLE = st.sampled_from("abcdefgh")


def smallest_usable_group(balances, person):
    others = [p for p in balances if p != person and balances[p]]
    for size in itertools.count():
        for group in itertools.combinations(others, size):
            rest = [balances[p] for p in others if p not in group]
            if sum(rest) == 0 and size + fewest_payments(rest) == fewest_payments(
                balances.values()
            ):
                return size + 1
    raise AssertionError


class Changes(RuleBasedStateMachine):
    method = "auto"

    def __init__(self):
        super().__init__()
        self.ledger = Ledger(method=self.method)
        self.balances = {}
        self.owed = Counter()

    def move(self, debtor, creditor, amount):
        self.balances[debtor] = self.balances.get(debtor, 0) - amount
        self.balances[creditor] = self.balances.get(creditor, 0) + amount
        self.owed[debtor, creditor] += amount
        self.owed[creditor, debtor] -= amount

    @rule(person=PEOPLE)
    def insert_person(self, person):
        self.ledger.insert_person(person)
        self.balances.setdefault(person, 0)

    @rule(debts=st.lists(st.tuples(PEOPLE, PEOPLE, st.integers(1, 6)), min_size=1, max_size=5))
    def insert_debts(self, debts):
        for debtor, creditor, amount in debts:
            if debtor != creditor:
                self.ledger.insert_debt(debtor, creditor, amount)
                self.move(debtor, creditor, amount)

    @rule(debtor=PEOPLE, creditor=PEOPLE)
    def remove_debt(self, debtor, creditor):
        if {debtor, creditor} <= self.balances.keys():
            amount = self.owed[debtor, creditor]
            assert self.ledger.remove_debt(debtor, creditor) == amount
            self.move(creditor, debtor, amount)

    @rule(first=PEOPLE, second=PEOPLE)
    def offset(self, first, second):
        if {first, second} <= self.balances.keys():
            a, b = self.balances[first], self.balances[second]
            amount = min(abs(a), abs(b)) if a * b < 0 else 0
            assert self.ledger.offset(first, second) == amount
            self.move(first, second, amount if a > 0 else -amount)

    @rule(person=PEOPLE)
    def remove_person(self, person):
        if person not in self.balances:
            with pytest.raises(InputError, match="not in the ledger"):
                self.ledger.remove_person(person)
            return
        before = fewest_payments(self.balances.values())
        size = smallest_usable_group(self.balances, person)
        payments = self.ledger.remove_person(person)
        group = {person} | {p.payer for p in payments} | {p.payee for p in payments}
        assert len(group) == size
        for payment in payments:
            self.move(payment.payee, payment.payer, int(payment.amount))
        assert self.balances.pop(person) == 0
        assert len(payments) + fewest_payments(self.balances.values()) == before
        self.owed = Counter({pair: x for pair, x in self.owed.items() if not group & set(pair)})

    @invariant()
    def agrees_with_solving_afresh(self):
        assert self.ledger.balances == self.balances
        result, afresh = self.ledger.query(), settle(self.balances)
        assert_clears(result, self.balances)
        assert len(result.payments) == len(afresh.payments) == result.lower_bound
        assert self.method != "auto" or result == afresh


class DynamicChanges(Changes):
    method = "dynamic"


TestChanges, TestDynamicChanges = Changes.TestCase, DynamicChanges.TestCase
TestChanges.settings = TestDynamicChanges.settings = settings(
    max_examples=30, stateful_step_count=25
)


@pytest.mark.parametrize("method", ["auto", "dynamic"])
def test_example_8(method):
    ledger = Ledger("EUR", method=method)
    for debt in [(1, 2, 10), (2, 3, 5), (3, 1, 5)]:
        ledger.insert_debt(*debt)
    assert triples(ledger.query()) == [(1, 2, Decimal("5.00"))]
    assert verify(ledger.query().certificate)
    ledger.record_payment(1, 2, "5.00")
    assert (ledger.query().payments, len(ledger), 3 in ledger) == ((), 3, True)


@pytest.mark.parametrize("method", ["auto", "dynamic"])
def test_clearing_pairs_would_spoil_a_departure(method):
    # With the pair ±1 cleared, "a" would be left in a group of four.
    ledger = Ledger(method=method)
    balances = {"a": 10, "b": -9, "c": -1, "d": 1, "e": 3, "f": -4}
    for person, balance in balances.items():
        ledger.insert_debt("hub", person, balance)
    assert {payment.payer for payment in ledger.remove_person("a")} == {"b", "c"}


def test_departures_beyond_the_table(monkeypatch):
    rng = random.Random(1)
    cases = [list(random_balances(rng, 16, rng.choice([30, 200])).values()) for _ in range(30)]
    cases = [balances for balances in cases if all(balances)]
    expected = [len(_departure.smallest_group(balances, 0, Budget())) for balances in cases]
    monkeypatch.setattr(_departure, "fits_table", lambda _: False)
    assert [len(_departure.smallest_group(b, 0, Budget())) for b in cases] == expected


def test_a_failed_update_changes_nothing(monkeypatch):
    monkeypatch.setattr(paper, "MAX_PEOPLE", 3)
    ledger = Ledger(method="dynamic")
    ledger.insert_debt("a", "b", 1)
    with pytest.raises(LimitError):
        ledger.insert_debt("c", "d", 1)
    for debt in [("a", "a", 1), ("a", "c", 0.5), ("a", "c", "€1")]:
        with pytest.raises(InputError):
            ledger.insert_debt(*debt)
    assert ledger.balances == {"a": -1, "b": 1}
    assert triples(ledger.query()) == [("a", "b", 1)]
