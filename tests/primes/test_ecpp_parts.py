"""The arithmetic under the prover, each part against an independent answer."""

import contextlib
import math
import random

import flint
import gmpy2
import pytest
from gmpy2 import mpz

from quod._kernels import ecpp as kernel
from quod.primes._ecpp import class_field, discriminants
from quod.primes._ecpp.atkin import _is_fundamental
from quod.primes._ecpp.class_group import reduced_forms, tower
from quod.primes._ecpp.links import NotPrime
from quod.primes._ecpp.orders import traces
from quod.primes._ecpp.powers import Workers, patient_power, to_bytes
from quod.primes._ecpp.roots import Residues
from quod.primes._trial import rough_parts
from quod.runner import Deadline
from tests.primes.helpers import plain_sieve, random_prime


def split_prime(discriminant, rng):
    """A prime of the form t² + |D|v²."""
    while not gmpy2.is_prime(
        n := rng.getrandbits(50) ** 2 - discriminant * rng.getrandbits(40) ** 2
    ):
        pass
    return n


def test_powers_in_lanes(simd):
    rng = random.Random(1)
    with contextlib.closing(Workers(2, Deadline())) as workers:
        for bits in (64, 450, *range(486, 530, 7), 1000, 3322, 5499, 5500, 15_999):
            moduli = [
                2**bits - 1,
                2 ** (bits - 1) + 1,
                (2**bits // (2**23 - 1) << 22) % 2**bits | 1,
            ]
            moduli += [rng.getrandbits(bits - rng.randrange(30)) | 1 for _ in range(9)]
            bases = [3, -8, 1021, 2**16, -(2**16), 1, 0]
            powers = [
                (rng.choice(bases), rng.getrandbits(rng.choice([0, 90])), mpz(n)) for n in moduli
            ]
            assert workers.powers(powers) == [pow(*power) for power in powers]


def test_the_kernel_refuses_limbs_that_would_round():
    with pytest.raises(OverflowError):
        kernel.montgomery_powers([(3, b"\1", b"", b"\1")], 23, 256, math.inf)


def test_a_patient_power_of_a_huge_modulus():
    n = mpz(3) ** 100_000
    assert patient_power(5, mpz(2**70 + 12345), n, Deadline()) == pow(5, 2**70 + 12345, n)


def test_euclid_stops_on_two_consecutive_remainders():
    rng = random.Random(2)
    pairs = [(rng.getrandbits(bits), rng.getrandbits(bits - 3)) for bits in range(60, 900, 11)]
    pairs += [
        gmpy2.fib2(1000),
        (2**500, 1),
        (2**500, 2**500 - 1),
        (2**128, 0),
        (2**640 - 1, 2**639),
    ]
    for pair in pairs:
        a, b = sorted(pair, reverse=True)
        bits = a.bit_length() // 2
        end = [int.from_bytes(x, "little") for x in kernel.descend(to_bytes(a), to_bytes(b), bits)]
        while a > end[0]:
            a, b = b, a % b
        assert [a, b] == end
        assert a > 2**bits


def test_traces_against_brute_force():
    for n in plain_sieve(3000)[60::7]:
        for d in (-3, -4, -7, -8, -15, -20, -23, -163):
            if gmpy2.jacobi(d, n) == 1:
                sizes = range(-math.isqrt(4 * n), math.isqrt(4 * n) + 1)
                expected = [
                    t
                    for t in sizes
                    if (4 * n - t * t) % d == 0 and gmpy2.is_square((t * t - 4 * n) // d)
                ]
                assert sorted(traces(mpz(n), d, Residues(n).square_root(d))) == expected


def test_class_numbers_and_towers():
    table = memoryview(kernel.class_numbers(1500, math.inf)).cast("H")
    fundamental = list(filter(_is_fundamental, range(-3, -1500, -1)))
    assert [-d for d in fundamental if table[-d] == 1] == [3, 4, 7, 8, 11, 19, 43, 67, 163]
    for d in fundamental:
        forms, indices = tower(d)
        assert sorted(forms) == reduced_forms(d)
        assert len(forms) == math.prod(indices) == table[-d]


@pytest.mark.parametrize(
    "d", [-7, -8, -15, -23, -47, -71, -84, -199, -420, -1155, -3299, -4027, -9240]
)
def test_the_tower_gives_a_root_of_the_hilbert_polynomial(d):
    rng, hilbert = random.Random(d), flint.fmpz_poly.hilbert_class_poly(d)
    for _ in range(4):
        n = split_prime(d, rng)
        assert hilbert(int(class_field.j_invariant(d, Residues(n), rng))) % n == 0


@pytest.mark.parametrize("n", [random_prime(90, seed) for seed in range(12)] + [3 * 2**189 + 1])
def test_roots(n):
    rng, residues = random.Random(n), Residues(n)
    for degree in (1, 2, 3, 3, 4, 5, 7):
        roots = [rng.randrange(n) for _ in range(degree)]
        assert residues.square_root(roots[0] ** 2 % n) in (roots[0], n - roots[0])
        polynomial = math.prod(flint.fmpz_poly([-root, 1]) for root in roots)
        assert residues.polynomial_root([int(c) % n for c in polynomial.coeffs()], rng) in roots


def test_arithmetic_modulo_a_composite_raises():
    n = random_prime(60) * random_prime(61)
    for attempt in (
        lambda r: r.square_root(4),
        lambda r: r.polynomial_root([1] * 6, random.Random()),
    ):
        with pytest.raises(NotPrime):
            attempt(Residues(n))


def test_batched_trial_division():
    rng = random.Random(4)
    numbers = [1, 2**90, 97**3 * 101, *(rng.getrandbits(50) for _ in range(40))]
    expected = [
        math.prod(int(p) ** e for p, e in flint.fmpz(n).factor() if p > 100) for n in numbers
    ]
    assert rough_parts(numbers, [gmpy2.primorial(90), 97], Deadline()) == expected


def test_rounds_offer_new_fundamental_discriminants_of_the_principal_genus():
    n = mpz(random_prime(300))
    offered = [
        entry
        for _, found in zip(range(6), discriminants.rounds(n, Deadline()), strict=False)
        for entry in found
    ]
    assert len({entry.value for entry in offered}) == len(offered) > 100
    for value, factors, _ in offered:
        assert _is_fundamental(value)
        assert math.prod(factors) == value
        assert all(gmpy2.jacobi(p, n) == 1 for p in factors)
