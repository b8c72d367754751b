"""The checkers against forgeries."""

import copy
import itertools
import math
import random

import gmpy2
import pytest

from quod.certificate import Certificate
from quod.primes import prove
from quod.verify import verify
from quod.verify._elliptic import multiple
from quod.verify._fields import Rejected
from quod.verify._number import is_small_prime
from quod.verify.prime import check_step, exceeds_curve_bound
from tests.primes.helpers import plain_sieve, proof
from tests.support import mutated


def reason(n, steps):
    verdict = verify(Certificate("prime", {"n": n}, {"steps": steps}))
    assert not verdict.holds
    return verdict.reason


def honest():
    certificate = copy.deepcopy(proof(200))
    return certificate.claim["n"], certificate.evidence["steps"]


def add(first, second, a, p):
    """The textbook group law modulo a prime, with None at infinity."""
    if first is None or second is None:
        return first or second
    (x1, y1), (x2, y2) = first, second
    if x1 == x2 and (y1 + y2) % p == 0:
        return None
    slope = (3 * x1 * x1 + a) * pow(2 * y1, -1, p) if x1 == x2 else (y2 - y1) * pow(x2 - x1, -1, p)
    x = (slope * slope - x1 - x2) % p
    return x, (slope * (x1 - x) - y1) % p


def times(k, point, a, p):
    total = None
    for bit in f"{k:b}":
        total = add(add(total, total, a, p), point if bit == "1" else None, a, p)
    return total


def curve_with_point_of_order(order, p, rng):
    while True:
        a, x, y = (rng.randrange(1, p) for _ in range(3))
        is_smooth = (4 * a**3 + 27 * (y * y - x**3 - a * x) ** 2) % p
        if is_smooth and times(order, (x, y), a, p) is None:
            return a, x, y


def accepts(step):
    try:
        return all(map(is_small_prime, check_step(step)))
    except Rejected:
        return False


def test_multiples_against_the_textbook_law():
    rng = random.Random(1)
    for p, k in [(101, k) for k in range(1, 250)] + [
        (2**89 - 1, rng.getrandbits(200)) for _ in range(20)
    ]:
        a, x, y = (rng.randrange(1, p) for _ in range(3))
        found = multiple(k, (x, y), a, p)
        if found is None:
            assert any(times(j, (x, y), a, p) is None for j in range(1, min(k, 250) + 1))
        else:
            assert found == times(k, (x, y), a, p)


def test_the_bound_on_q_is_exact():
    for root in (2, 3, 10, 10**20):
        assert not exceeds_curve_bound((root + 1) ** 2, root**4)
        assert exceeds_curve_bound((root + 1) ** 2, root**4 - 1)
        assert exceeds_curve_bound((root + 1) ** 2 + 1, root**4)


def test_a_singular_curve():
    # y² = x³ − 3x + 2 has a node. Its smooth points do form a group, of order n ± 1.
    n, point = 2 * 509 + 1, (2, 2)
    assert times(n - 1, point, -3, n) is None
    step = {"type": "curve", "n": n, "t": 2, "s": 2, "q": 509, "a": -3, "x": 2, "y": 2}
    assert "singular" in reason(n, [step])


def test_q_too_small():
    """All else holds for this composite, as the point has order 7 modulo both factors."""
    rng, (p, r) = random.Random(2), (101, 103)
    n, curves = p * r, [curve_with_point_of_order(7, m, rng) for m in (p, r)]
    a, x, y = (u * r * pow(r, -1, p) + v * p * pow(p, -1, r) for u, v in zip(*curves, strict=True))
    step = {
        "type": "curve",
        "n": n,
        "t": n + 1 - 7 * 1486,
        "s": 1486,
        "q": 7,
        "a": a,
        "x": x,
        "y": y,
    }
    assert "q is too small" in reason(n, [step])


def test_a_point_that_vanishes_modulo_just_one_factor():
    """P has order q modulo r and order s modulo p. So s·q·P is zero modulo n, and s·P is not."""
    rng, (p, r, s, q) = random.Random(3), (5, 199, 5, 197)
    n, curves = p * r, [curve_with_point_of_order(k, m, rng) for k, m in ((s, p), (q, r))]
    a, x, y = (u * r * pow(r, -1, p) + v * p * pow(p, -1, r) for u, v in zip(*curves, strict=True))
    step = {"type": "curve", "n": n, "t": n + 1 - s * q, "s": s, "q": q, "a": a, "x": x, "y": y}
    assert "vanishes modulo a factor" in reason(n, [step])


def test_a_broken_chain():
    n, steps = honest()
    assert "chain is broken" in reason(n, steps[:1] + steps[2:])
    assert "chain is broken" in reason(n, steps[::-1])
    assert "chain is broken" in reason(n + 2, steps)
    assert "no step proves" in reason(n, steps[:-1])


def test_a_composite_at_the_end():
    """The step itself is sound: with q doubled, the point still has q·(s·P) = 0."""
    for seed in itertools.count():
        n = int(gmpy2.next_prime(2**64 + 1000 * seed))
        step = prove(n).certificate.evidence["steps"][0]
        if step["s"] % 4 == 0:
            forged = {**step, "s": step["s"] // 2, "q": step["q"] * 2}
            if "ends in" in (why := reason(n, [forged])):
                break
    assert "which is not prime" in why
    assert "not prime" in reason(3825123056546413051, [])


def test_the_wrong_point_or_order():
    n, steps = honest()
    for key, expected in (("x", "order q"), ("a", "order q"), ("t", "s·q"), ("q", "s·q")):
        assert expected in reason(n, [{**steps[0], key: steps[0][key] + 2}, *steps[1:]])


def test_no_step_proves_a_small_composite():
    rng, primes, proved = random.Random(5), plain_sieve(1200), set()
    for n in [
        *range(5, 1000, 6),
        *range(7, 1000, 6),
        1105,
        1729,
        2465,
        2821,
        5459,
        5777,
        6601,
        8911,
    ]:
        below, above = ([q for q in primes if m % q == 0] for m in (n - 1, n + 1))
        subsets = itertools.chain(*(itertools.combinations(below, k) for k in (1, 2, 3)))
        steps = [
            {"type": "n-1", "factors": [{"q": q, "base": base} for q in subset]}
            for subset in subsets
            for base in (2, 3, 5, 7, n - 1)
        ]
        steps += [
            {"type": "n+1", "q": q, "P": 1, "Q": big_q} for q in above for big_q in range(-3, 6)
        ]
        for t in rng.sample(range(-math.isqrt(4 * n), math.isqrt(4 * n)), 4):
            q = max(q for q in [1, *primes] if (n + 1 - t) % q == 0)
            point = {key: rng.randrange(n) for key in "axy"}
            steps.append({"type": "curve", "t": t, "s": (n + 1 - t) // q, "q": q, **point})
        proved |= {(n, step["type"]) for step in steps if accepts({**step, "n": n})}
    assert {n for n, _ in proved} <= set(primes)
    assert {kind for _, kind in proved} == {"curve", "n-1", "n+1"}


def test_two_factors_that_are_1_modulo_the_factored_part():
    n, base = 23 * 89, 2  # 2 has order 11 modulo both, but 11³ < n
    assert "too small" in reason(n, [{"type": "n-1", "n": n, "factors": [{"q": 11, "base": base}]}])
    n = 59 * 233  # 29³ > n
    base = next(b for b in range(2, n) if pow(b, 29, n) == 1 and math.gcd(b - 1, n) == 1)
    assert "two factors" in reason(
        n, [{"type": "n-1", "n": n, "factors": [{"q": 29, "base": base}]}]
    )


@pytest.mark.parametrize("n", [2**89 - 1, 2**67 - 1, 3 * 2**70, 1, 97])
def test_mutations_never_prove_a_false_claim(n):
    rng, certificate, rejected = random.Random(n), prove(n).certificate, 0
    for _ in range(200):
        forged = mutated(certificate, rng)
        if verify(forged):
            assert bool(gmpy2.is_prime(int(forged.claim["n"]))) == (forged.kind == "prime")
        else:
            rejected += 1
    assert rejected > 20


@pytest.mark.parametrize(
    "evidence", [{"factor": 1}, {"factor": 97}, {"factor": 5}, {"witness": 97}, {"witness": 5}, {}]
)
def test_a_prime_cannot_be_refuted(evidence):
    assert not verify(Certificate("not-prime", {"n": 97}, evidence))


def test_the_claim_must_be_about_the_input():
    assert "another number" in verify(proof(150), about=7).reason


def test_a_stored_version_1_certificate_holds():
    text = (
        '{"format":"quod-certificate","version":1,"kind":"prime",'
        '"claim":{"n":"618970019642690137449562111"},"evidence":{"steps":[{"type":"curve",'
        '"n":"618970019642690137449562111","t":-45656439196037,"s":50217427,'
        '"q":"12325801153506646087","a":"86944763785185617023626080",'
        '"x":"25601214104585000409457677","y":"592116084552152756475616871"}]}}'
    )
    assert verify(Certificate.from_json(text), about=2**89 - 1).holds
