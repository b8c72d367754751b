import itertools
import math
import subprocess
from collections import Counter

import flint
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from quod import InputError, UndecidedError
from quod.certificate import Certificate
from quod.recurrences import METHODS, UniformRecurrence, Z4Matrix, find
from quod.recurrences._binary import is_irreducible
from quod.recurrences._selection import candidates
from quod.runner import Deadline
from quod.verify import verify
from tests.recurrences.brute import is_uniform, plain_terms, whole_period
from tests.support import needs, stored


def irreducible_by_flint(polynomial):
    _, factors = flint.nmod_poly([int(bit) for bit in f"{polynomial:b}"[::-1]], 2).factor()
    return [power for _, power in factors] == [1]


SMALL = [p for p in range(4, 128) if irreducible_by_flint(p)]


@pytest.mark.parametrize("polynomial", SMALL)
def test_whole_periods_single_out_the_selected_candidate(polynomial):
    found = find(polynomial)
    uniform = [a for a in candidates(polynomial) if is_uniform(a, found.start, 3)]
    assert uniform == [found.coefficients]
    assert {find(polynomial, method=method).coefficients for method in METHODS} == set(uniform)
    for bits in range(1, 6):
        period = whole_period(found.coefficients, found.start, bits)
        assert set(Counter(period).values()) == {len(period) >> bits}
        assert found.primitive == (len(period) == (2**found.degree - 1) << bits)
        assert found.period(bits) == (len(period) if found.primitive else None)


@pytest.mark.parametrize("polynomial", [0b111, 0b1011])
def test_a_start_is_accepted_just_if_it_is_uniform_with_the_full_period(polynomial):
    found = find(polynomial)
    for start in itertools.product(range(-1, 2), repeat=found.degree + 2):
        good = is_uniform(found.coefficients, start, 3)
        if good and len(whole_period(found.coefficients, start, 1)) == found.period(1):
            assert verify(find(polynomial, start=start).certificate)
        else:
            with pytest.raises(InputError, match="start"):
                find(polynomial, start=start)


@given(st.integers(2, 200), st.data())
def test_irreducibility_agrees_with_flint(degree, data):
    lower_terms = data.draw(st.integers(1, degree))
    first = 2**degree + data.draw(st.integers(0, 2**lower_terms - 1))
    for polynomial in range(first, first + 8):
        assert is_irreducible(polynomial, Deadline()) == irreducible_by_flint(polynomial)


def test_a_product_of_two_large_factors_of_one_degree_is_reducible():
    a, b = (find(degree=45, seed=seed).polynomial for seed in (1, 2))
    product = 0
    for shift in (i for i in range(46) if a >> i & 1):
        product ^= b << shift
    with pytest.raises(InputError, match="not irreducible"):
        find(product)


def test_a_dense_polynomial():
    dense = next(filter(irreducible_by_flint, itertools.count(3**63)))
    assert verify(find(dense).certificate, about=dense)


@pytest.mark.parametrize("degree", [2, 12, 39, 40, 64, 89, 101, 128, 178, 192, 521])
def test_found_polynomials_are_proved_primitive(degree):
    found = find(degree=degree, seed=degree)
    assert (found.degree, found.primitive) == (degree, True)
    assert irreducible_by_flint(found.polynomial)
    assert UniformRecurrence.from_certificate(stored(found.certificate)) == found
    assert find(found.polynomial, method="derivative").coefficients == found.coefficients


@needs("gp")
def test_pari_confirms_primitivity():
    found = [find(degree=degree) for degree in (30, 60, 72, 100)]
    script = "".join(f"print(fforder(ffgen(Mod(1,2)*({f.polynomial_text}))))\n" for f in found)
    orders = subprocess.run(["gp", "-qf"], input=script, text=True, capture_output=True).stdout
    assert list(map(int, orders.split())) == [2**f.degree - 1 for f in found]


def test_published_factors_complete_the_proof():
    unaided = find(degree=227)
    assert unaided.primitive is None
    assert unaided.period(8) is None
    aided = find(degree=227, factors=[26986333437777017])
    assert aided.primitive
    assert verify(stored(aided.certificate))


def test_the_default_method_at_the_papers_size():
    found = find(degree=894)
    assert verify(found.certificate)
    assert find(found.polynomial, method="derivative").coefficients == found.coefficients


def test_the_papers_exponent_does_not_tell_the_candidates_apart():
    def is_identity(a, exponent):
        return Z4Matrix.companion(a) ** exponent == Z4Matrix.identity(5)

    pair = [a for a in candidates(0b1011) if sum(a) % 4 == 1]
    assert not any(is_identity(a, 2 ** (5 + 1) - 2) for a in pair)
    assert sum(is_identity(a, 2 ** (3 + 1) - 2) for a in pair) == 1


@pytest.mark.parametrize("bits", [1, 8, 9, 32, 63, 64, 65, 200])
@pytest.mark.parametrize("degree", [3, 14, 50])
def test_streams_obey_the_recurrence(degree, bits):
    found = find(degree=degree, seed=1)
    expected = list(itertools.islice(plain_terms(found.coefficients, found.start, bits), 600))
    array = found.to_numpy(600, bits)
    assert array.tolist() == expected
    assert array.dtype == (object if bits > 64 else f"u{2 ** math.ceil(math.log2(-(-bits // 8)))}")
    for skip in (1, degree + 2, 411):
        assert list(itertools.islice(found.stream(bits, skip=skip), 99)) == expected[skip:][:99]


def test_long_streams_and_long_jumps():
    found = find(degree=10, seed=2)
    period = found.to_numpy(found.period(8), 8)
    assert set(np.bincount(period)) == {1023}
    assert np.array_equal(found.to_numpy(50, 8, skip=200_000), period[200_000:][:50])
    large = find(degree=127, seed=3)
    halfway = large.to_numpy(9, 64, skip=large.period(64) // 2)
    assert np.array_equal(halfway, large.to_numpy(9, 64) ^ np.uint64(2**63))


@pytest.mark.parametrize(
    "call",
    [
        find,
        lambda: find(7, degree=2),
        lambda: find("x+1"),
        lambda: find("x^2+x"),
        lambda: find(degree=10**6),
        lambda: find(7, method="guess"),
        lambda: find(7, start=[1]),
        lambda: find(degree=11, factors=[3]),
        lambda: find(7, start=1),
        lambda: find(7, factors=3),
        lambda: find(7).stream(0),
        lambda: find("x^1279+x^216+1", method="derivative").stream(4096, skip=1),
        lambda: find(7).to_numpy(2**50),
        lambda: UniformRecurrence.from_certificate("r.json"),
        lambda: find(7).to_numpy(-1),
        lambda: UniformRecurrence.from_certificate(Certificate("uniform-recurrence", {}, {})),
    ],
)
def test_bad_arguments(call):
    with pytest.raises(InputError):
        call()


def test_the_time_limit():
    with pytest.raises(UndecidedError):
        find(degree=9000, time_limit=0.05)
    with pytest.raises(UndecidedError):
        next(find(7).blocks(skip=5, time_limit=0))
