import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from quod import InputError, UndecidedError
from quod.recurrences import Z4Matrix, _planes


def random_entries(*shape):
    return np.random.default_rng(shape).integers(0, 4, shape, np.uint8)


def product(a, b):
    return (a.astype(np.float32) @ b.astype(np.float32)).astype(np.int64) % 4


SHAPES = [(1, 1, 1), (5, 31, 64), (9, 65, 63), (70, 129, 513), (3, 700, 260), (2100, 33, 10)]


@pytest.mark.parametrize(("rows", "inner", "columns"), [*SHAPES, (0, 3, 2), (2, 0, 3), (2, 3, 0)])
def test_products_equal_numpys(simd, rows, inner, columns):
    a, b = random_entries(rows, inner), random_entries(inner, columns)
    assert Z4Matrix(a) @ Z4Matrix(b) == Z4Matrix(product(a, b))


@pytest.mark.parametrize("jobs", [2, 7])
def test_threads_change_nothing(monkeypatch, jobs):
    monkeypatch.setattr(_planes, "_WORK_PER_THREAD", 1)
    for rows, inner, columns in SHAPES:
        a, b = random_entries(rows, inner), random_entries(inner, columns)
        assert np.array_equal(Z4Matrix(a).multiply(b, jobs=jobs), product(a, b))


@pytest.mark.parametrize("shape", [(256, 512, 256), (301, 333, 450), (200, 256, 129)])
def test_strassens_recursion_with_padding(monkeypatch, shape):
    monkeypatch.setattr(_planes, "STRASSEN_FROM", 128)
    a, b = random_entries(*shape[:2]), random_entries(*shape[1:])
    assert Z4Matrix(a) @ b == Z4Matrix(product(a, b))


@pytest.mark.slow
def test_a_product_large_enough_for_strassen_passes_freivalds_test():
    size = _planes.STRASSEN_FROM + 1
    a, b = Z4Matrix(random_entries(size, size)), Z4Matrix(random_entries(size, size + 1))
    probes = random_entries(size + 1, 40)
    assert (a @ b) @ probes == a @ (b @ probes)


@given(st.integers(1, 6), st.integers(0, 2**300))
def test_powers_equal_plain_squaring(size, exponent):
    entries, expected = random_entries(size, size), np.eye(size, dtype=int)
    for bit in f"{exponent:b}":
        expected = expected @ expected @ (entries if bit == "1" else np.eye(size, dtype=int)) % 4
    assert np.array_equal(Z4Matrix(entries) ** exponent, expected)


@pytest.mark.parametrize("size", [1, 2, 64, 65, 150])
def test_inverses(size):
    lower = np.tril(random_entries(size, size), -1) + 3 * np.eye(size, dtype=int)
    matrix = Z4Matrix(lower[::-1]) @ lower.T
    assert matrix**-5 @ matrix**5 == Z4Matrix.identity(size)
    with pytest.raises(InputError, match="determinant is even"):
        (matrix @ np.diag([1] * (size - 1) + [2])) ** -1


def test_sums_and_mixed_operands():
    a, b = random_entries(7, 70), random_entries(70, 7).T
    assert np.array_equal(Z4Matrix(a) + b, (a + b) % 4)
    assert np.array_equal(Z4Matrix(a) - b, (a - b) % 4)
    assert np.array_equal(-Z4Matrix(a), (4 - a) % 4)
    assert a @ Z4Matrix(b.T) == Z4Matrix(product(a, b.T))
    assert len({Z4Matrix(a), Z4Matrix(a + 4), Z4Matrix(b)}) == 2


@pytest.mark.parametrize(
    ("entries", "expected"),
    [
        ([[-1, 2**63 + 1]], [[3, 1]]),
        ([[10**40 + 2, 7.0]], [[2, 3]]),
        (np.array([[-5, 127]], np.int8), [[3, 3]]),
        (np.array([[-6.0, 2.0**52 + 1]]), [[2, 1]]),
        (np.array([[True, False]]), [[1, 0]]),
    ],
)
def test_entries_of_any_type_are_reduced_exactly(entries, expected):
    assert Z4Matrix(entries).to_numpy().tolist() == expected


@pytest.mark.parametrize(
    "entries", [[1, 2], [[1], [1, 2]], [[0.5]], [["1"]], np.array([[np.nan]]), np.array([[1e20]])]
)
def test_what_is_no_matrix_of_integers_is_refused(entries):
    with pytest.raises(InputError):
        Z4Matrix(entries)


def test_shapes_and_time_are_checked():
    wide = Z4Matrix([[1, 2]])
    for call in (lambda: wide @ wide, lambda: wide**2, lambda: wide + Z4Matrix([[1]])):
        with pytest.raises(InputError, match="1×2"):
            call()
    with pytest.raises(UndecidedError):
        Z4Matrix([[1]]).power(2**99, time_limit=0)
    with pytest.raises(UndecidedError):
        Z4Matrix([[1]]).inverse(time_limit=0)


@pytest.mark.parametrize("size", [1, 2, 64, 65, 130])
def test_identity_and_companion(size):
    assert Z4Matrix.identity(size) == Z4Matrix(np.eye(size))
    expected = np.eye(size, k=1, dtype=int)
    expected[-1] = range(-3, size - 3)
    assert Z4Matrix.companion(range(-3, size - 3)) == Z4Matrix(expected)


def test_a_product_too_large_to_hold_is_refused():
    with pytest.raises(InputError, match="memory"):
        Z4Matrix(np.ones((1 << 21, 1), np.uint8)) @ np.ones((1, 1 << 23), np.uint8)
