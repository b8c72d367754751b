"""Easy factorisation: all prime factors up to a bound, for many numbers at once."""

import contextlib
import functools
import itertools
import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any

from quod._integers import to_decimal, whole_number
from quod.errors import UndecidedError
from quod.primes._sieve.listing import iter_primes
from quod.runner import Deadline, Progress, run_shards
from quod.runner.limits import job_count
from quod.verify._number import SMALL, is_small_prime

EASY_BOUND = 2**26

_MAX_BOUND = 2**32
_SLICE = 2**22
_BATCH_BITS = 2**22
_RUN = 32  # the primes that Python multiplies faster than a tree does
# Below this size it is cheaper to reduce as the primes come than to build their whole product.
_SHORT_MODULUS_BITS = 2**13


@dataclass(frozen=True)
class Factorization:
    """`n` is the product of the proved `factors`, as (prime, exponent), and the `cofactor`.

    The cofactor is 1, or it has no prime factor up to the bound. It is then composite for certain,
    or a probable prime: a candidate for `prove`.
    """

    n: int
    factors: tuple[tuple[int, int], ...]
    cofactor: int
    cofactor_is_probable_prime: bool

    def __str__(self) -> str:
        terms = [f"{p}^{exponent}" if exponent > 1 else str(p) for p, exponent in self.factors]
        if self.cofactor != 1 or not terms:
            kind = "probable prime" if self.cofactor_is_probable_prime else "composite"
            terms.append(to_decimal(self.cofactor) + (f" ({kind})" if self.cofactor > 1 else ""))
        return " * ".join(terms)


def easy_factors(
    numbers: Iterable[int],
    *,
    bound: int = EASY_BOUND,
    jobs: int | None = None,
    time_limit: float | None = None,
    progress: Progress | None = None,
) -> tuple[Factorization, ...]:
    """Divide the primes up to `bound` out of each number, and test what is left.

    A batch costs little more than one number: the product of the primes is reduced modulo the
    product of the numbers, and then down a tree. The number 0 is left as its own cofactor.

    >>> [str(entry) for entry in easy_factors([360, 7393, 12 * (2**89 - 1)], bound=1000)]
    ['2^3 * 3^2 * 5', '7393', '2^2 * 3 * 618970019642690137449562111 (probable prime)']
    """
    from quod.primes._ecpp.orders import rough_parts
    from quod.primes._ecpp.powers import Workers

    numbers = [whole_number(number, "a number to factor") for number in numbers]
    bound = whole_number(bound, "the bound", 2, _MAX_BOUND)
    jobs, deadline = job_count(jobs), Deadline(time_limit)
    results: list[Factorization] = []
    try:
        with contextlib.closing(Workers(jobs, deadline)) as workers:
            for batch in _batches(numbers):
                positive = [number or 1 for number in batch]
                rough = rough_parts(positive, _primorial_modulo(positive, bound, jobs, deadline))
                verdicts = _probable_primes(rough, workers)
                results += map(_factorization, batch, map(int, rough), verdicts)
                if progress is not None:
                    progress(len(results), len(numbers))
    except UndecidedError:
        done = f"{len(results)} of {len(numbers)} numbers factored"
        raise UndecidedError(f"the time limit was reached with {done}") from None
    return tuple(results)


def _batches(numbers: Sequence[int]) -> list[list[int]]:
    ends = itertools.accumulate(number.bit_length() for number in numbers)
    groups = itertools.groupby(zip(ends, numbers, strict=True), lambda pair: pair[0] // _BATCH_BITS)
    return [[number for _, number in group] for _, group in groups]


def _primorial_modulo(numbers: Sequence[int], bound: int, jobs: int, deadline: Deadline) -> Any:
    """The product of the primes up to the bound, modulo that of the numbers, slice by slice."""
    import gmpy2

    bound, modulus = min(bound, math.isqrt(max(numbers))), _product(numbers)

    def reduced(start: int, _: Deadline) -> Any:
        stop = min(start + _SLICE - 1, bound)
        if modulus.bit_length() > _SHORT_MODULUS_BITS:
            with gmpy2.context(allow_release_gil=True):
                return _prime_product(start, stop) % modulus
        total, primes = 1 % modulus, iter_primes(start, stop)
        while (run := math.prod(itertools.islice(primes, _RUN))) > 1:
            total = total * run % modulus
        return total

    slices = run_shards(reduced, range(0, bound + 1, _SLICE), jobs=jobs, deadline=deadline)
    return functools.reduce(lambda total, part: total * part % modulus, slices)


@functools.lru_cache(maxsize=EASY_BOUND // _SLICE)
def _prime_product(start: int, stop: int) -> Any:
    return _product(list(iter_primes(start, stop)))


def _product(numbers: Sequence[int]) -> Any:
    from gmpy2 import mpz

    if len(numbers) <= _RUN:
        return mpz(math.prod(numbers))
    return _product(numbers[: len(numbers) // 2]) * _product(numbers[len(numbers) // 2 :])


def _probable_primes(numbers: Sequence[Any], workers: Any) -> list[bool]:
    """Fermat's test in lanes weeds out nearly all composites, and Baillie–PSW the rest."""
    import gmpy2

    large = sorted({n for n in numbers if n >= SMALL})
    powers = workers.powers([(3, n - 1, n) for n in large])
    passed = {n for n, power in zip(large, powers, strict=True) if power == 1}
    return [is_small_prime(n) or (n in passed and gmpy2.is_strong_bpsw_prp(n)) for n in numbers]


def _factorization(n: int, cofactor: int, is_probable_prime: bool) -> Factorization:
    if n == 0:
        return Factorization(0, (), 0, False)
    factors = _smooth_factors(n // cofactor)
    if is_probable_prime and cofactor < SMALL:
        return Factorization(n, (*factors, (cofactor, 1)), 1, False)
    return Factorization(n, tuple(factors), cofactor, is_probable_prime)


def _smooth_factors(n: int) -> list[tuple[int, int]]:
    """Trial division, which need not go past the second largest prime."""
    factors, primes = [], iter_primes()
    while n > 1 and not is_small_prime(n):
        p, exponent = next(p for p in primes if n % p == 0), 0
        while n % p == 0:
            n, exponent = n // p, exponent + 1
        factors.append((p, exponent))
    return [*factors, (n, 1)] if n > 1 else factors
