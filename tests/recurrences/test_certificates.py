import itertools
import random

import pytest

from quod.certificate import Certificate
from quod.recurrences import find
from quod.verify import verify
from tests.recurrences.brute import is_uniform, whole_period
from tests.support import mutated


def altered(found, primes=None, **claim):
    original = found.certificate
    evidence = original.evidence if primes is None else {"primes": [{"prime": q} for q in primes]}
    return Certificate(original.kind, original.claim | claim, evidence)


@pytest.mark.parametrize("polynomial", ["x^2+x+1", "x^3+x+1"])
def test_of_all_recurrences_only_uniform_ones_pass(polynomial):
    found = find(polynomial)
    everything = itertools.product(range(4), repeat=found.degree + 2)
    passed = [a for a in everything if verify(altered(found, coefficients=a))]
    assert len(passed) == 2**found.degree
    assert all(is_uniform(a, found.start, 5) for a in passed)


def test_whatever_mutation_is_accepted_is_true():
    original, rng, rejected = find(degree=4, seed=1).certificate, random.Random(2), 0
    for _ in range(400):
        changed = mutated(original, rng)
        if not verify(changed):
            rejected += 1
            continue
        a, start = changed.claim["coefficients"], list(map(int, changed.claim["start"]))
        assert is_uniform(a, start, 3)
        assert not changed.claim["full_period"] or len(whole_period(a, start, 3)) == 15 * 8
    assert rejected > 250


def test_forged_claims_of_the_full_period():
    order_5 = find("x^4+x^3+x^2+x+1")
    for primes, reason in [
        ([3, 5], "not primitive"),
        ([5], "missing"),
        ([15], "not prime"),
        ([5, 5], "out of range"),
    ]:
        assert reason in verify(altered(order_5, primes, full_period=True)).reason
    assert "not prime" in verify(altered(find(degree=11), [2047])).reason
    assert "not prime" in verify(altered(find(degree=6), [7, 9])).reason
    assert "short period" in verify(altered(find(7), start=[0, 1, 2, 3])).reason


def test_a_large_prime_needs_its_proof():
    found = find(degree=178)
    primes = [entry["prime"] for entry in found.certificate.evidence["primes"]]
    assert "no step proves" in verify(altered(found, primes)).reason


def test_a_reducible_polynomial_is_rejected():
    # (x³ + x + 1)(x³ + x² + 1) divides x^64 − x, so only Rabin's gcd exposes it.
    claim = {"polynomial": [6, 5, 4, 3, 2, 1, 0], "start": [0] * 7 + [1], "full_period": False}
    lifts = ([a0, a1, 0, 0, 0, 0, 0, 1] for a0 in (1, 3) for a1 in (1, 3))
    reasons = {verify(altered(find(7), **claim, coefficients=a)).reason for a in lifts}
    assert "P is reducible" in reasons
    assert None not in reasons
