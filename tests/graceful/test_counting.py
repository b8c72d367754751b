"""Counts against brute force, the paper and OEIS A006967."""

import itertools
from collections import Counter

import pytest

from quod import InputError, LimitError, UndecidedError
from quod.graceful import COUNT_METHODS, count_permutations


def brute_force(n):
    """Grow permutations from the left, which shares nothing with the search by differences."""
    paths = [(first,) for first in range(n)]
    for _ in range(n - 1):
        paths = [
            (*path, label)
            for path in paths
            for used in [{abs(u - v) for u, v in itertools.pairwise(path)}]
            for label in range(n)
            if label not in path and abs(label - path[-1]) not in used
        ]
    return paths


@pytest.mark.parametrize("method", COUNT_METHODS)
@pytest.mark.parametrize("n", range(1, 10))
def test_every_choice_of_ends_against_brute_force(n, method):
    ends = Counter((path[0], path[-1]) for path in brute_force(n))
    assert count_permutations(n, method=method).count == ends.total()
    for a in range(n):
        starting = sum(ends[a, b] for b in range(n))
        assert count_permutations(n, a, method=method).count == starting
        assert count_permutations(n, last=a, method=method).count == starting
        for b in range(n):
            assert count_permutations(n, a, b, method=method).count == ends[a, b]


def test_the_kernel_agrees_with_the_paper_on_each_vector_path(simd):
    for ends in [(), (4,), (3, 14), (2, 5)]:
        expected = count_permutations(19, *ends, method="paper").count
        assert count_permutations(19, *ends).count == expected


def test_first_labels_add_up():
    assert sum(count_permutations(24, a).count for a in range(24)) == 315235872


def test_a006967_to_35(sequence):
    published = sequence("A006967")
    assert [count_permutations(n).count for n in range(36)] == [published[n] for n in range(36)]


def test_a_count_past_64_bits_on_three_threads():
    assert count_permutations(43, jobs=3).count == 19563451130134939776  # OEIS A006967


@pytest.mark.slow
@pytest.mark.parametrize("n", range(36, 57))
def test_a006967_to_56(n, sequence):
    assert count_permutations(n).count == sequence("A006967")[n]


def test_labels_past_the_64th_and_at_the_limit():
    assert count_permutations(128, 0).count == 1
    assert count_permutations(128, 127, 63).count == 1
    assert count_permutations(100, 2).count == count_permutations(100, 97).count > 0


def test_the_empty_permutation():
    assert int(count_permutations(0)) == 1


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ((-1,), "at least 0"),
        ((2.5,), "must be an integer"),
        (("7",), "must be an integer"),
        ((True,), "must be an integer"),
        ((7, 7), "labels 0 to 6"),
        ((7, 0, -1), "at least 0"),
        ((7, 1.0), "must be an integer"),
        ((0, 0), "no endpoint"),
        ((129,), "at most 128"),
    ],
)
def test_bad_arguments(arguments, message):
    with pytest.raises(InputError, match=message):
        count_permutations(*arguments)


def test_unknown_method():
    with pytest.raises(InputError, match="kernel, paper"):
        count_permutations(5, method="guess")


@pytest.mark.parametrize("method", COUNT_METHODS)
def test_limits(method):
    with pytest.raises(UndecidedError, match="differences to go"):
        count_permutations(40, method=method, time_limit=0)
    with pytest.raises(LimitError, match="memory"):
        count_permutations(40, method=method, memory_limit=100_000)


def test_a_hopeless_count_is_refused_before_it_starts():
    with pytest.raises(LimitError, match="fits neither"):
        count_permutations(128, progress=lambda *_: pytest.fail("it started"))
